"""The named suites. Each takes the data folder and a folder for generated instances."""

import csv
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from .instances import generated_case, listed_cases, public_towns_case, uniform_set
from .jobs import fleet_cases, matrix_twin_cases, twin_cases
from .model import Case, Suite, Variant
from .shapes import (LARGE_SHAPES, SIDE, SMALL_SHAPES, Shape, grid_towns_case,
                     random_towns_case, shaped_case)


def standard_cases(data: Path, *names: str) -> list[Case]:
    return [case for case in listed_cases(data, "minmax77.csv") if case.name in names]


def mtsplib(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "mtsplib.csv"), with_release(*one_core(5)), seeds=10)


def paper(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "mtsplib.csv"),
                 [Variant(name, options=f"--preset paper --algorithm {name}")
                  for name in ("gahc", "aco")])


def minmax77(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "minmax77.csv"), with_release(*one_core(1, 10)), seeds=3)


def records(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "minmax77.csv"), one_core(60))


def peers(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "peers_60s.csv"),
                 [Variant("1s", 1, ranks=1), Variant("10s-2-ranks", 10),
                  Variant("60s", 60, ranks=1)])


def contributions(_: Path, out: Path) -> Suite:
    """Each part left out in turn, with equal counted work. Never tune on these instances."""
    changes = {"gahc": "", "no-crossing": "--max-population 1", "no-migration": "--migrants 0",
               "aco": "--algorithm aco", "no-pheromones": "--algorithm aco --pheromone-influence 0",
               "no-merging": "--algorithm aco --pheromone-share 0",
               "merging-only": "--algorithm aco --migrants 0",
               "no-exchange": "--algorithm aco --migrants 0 --pheromone-share 0"}
    shapes = [Shape("uniform", 1300, 2, "corner"), Shape("uniform", 1700, 3, "centre")]
    return Suite([shaped_case(out, shape) for shape in shapes],
                 [Variant(name, ranks=4, options=f"--generations 150 {change}")
                  for name, change in changes.items()], seeds=30)


def tsp(data: Path, _: Path) -> Suite:
    huge = ("d18512", "pla85900", "usa13509")
    cases = [case for case in listed_cases(data, "tsplib_optima.csv") if case.name not in huge]
    return Suite(cases, [Variant("default", 10)])


def with_release(*variants: Variant) -> list[Variant]:
    return [*variants, *(replace(variant, name=f"release-{variant.name}", released=True)
                         for variant in variants)]


def tour(data: Path, name: str) -> Case:
    return next(case for case in listed_cases(data, "tsplib_optima.csv") if case.name == name)


def shared_tour(data: Path, name: str, salesmen: int) -> Case:
    """Measured from an equal share of the optimal tour, which no solution reaches."""
    case = tour(data, name)
    return replace(case, name=f"{name}_{salesmen}", salesmen=salesmen,
                   best_known=f"{int(case.best_known) / salesmen:.2f}")


def one_core(*seconds: float) -> list[Variant]:
    return [Variant(f"1-core-{each:g}s", each, ranks=1) for each in seconds]


def scaling(data: Path, _: Path) -> Suite:
    return Suite([tour(data, "pla85900"), shared_tour(data, "pla85900", 20)],
                 [*one_core(40, 20, 10), Variant("2-ranks", 10),
                  Variant("2-threads", 10, ranks=1, threads=2), Variant("8-ranks", 4, ranks=8),
                  Variant("32-ranks", 2, ranks=32),
                  Variant("release-2-ranks", 10, released=True)], seeds=3)


def scaling_medium(data: Path, _: Path) -> Suite:
    return Suite([shared_tour(data, "d18512", 10)],
                 [*one_core(16, 8, 4, 2), *with_release(Variant("8-ranks", 2, ranks=8))], seeds=3)


def long_tours(data: Path, _: Path) -> Suite:
    return Suite([tour(data, "pla85900"), tour(data, "d18512")],
                 with_release(Variant("60s", 60), Variant("15s", 15)), seeds=3)


def half_time(data: Path, _: Path) -> Suite:
    cases = [*standard_cases(data, "pcb3038_5", "fnl4461_10", "rl5915_10"),
             shared_tour(data, "usa13509", 3), shared_tour(data, "d18512", 10),
             shared_tour(data, "pla85900", 20)]
    return Suite(cases, [Variant("release-10s", 10, ranks=1, released=True), *one_core(5)], seeds=3)


def anytime(_: Path, out: Path) -> Suite:
    variants = [variant for seconds in (2, 6) for variant in (
        *one_core(seconds), Variant(f"stopped-{seconds}s", 3600, ranks=1, signal_at=seconds))]
    release = Variant("release-stopped-6s", 3600, ranks=1, released=True, signal_at=6)
    return Suite([generated_case(out, 100_000, salesmen) for salesmen in (1, 20)],
                 [*variants, release], seeds=3)


def fleet_cost(_: Path, out: Path) -> Suite:
    """Equal work, so compare the seconds."""
    plain = generated_case(out, 5000, 10)
    cases = [plain, replace(plain, name="speed", options=("--speed", "2")),
             replace(plain, name="open", options=("--open",)),
             replace(generated_case(out, 5000, 10, service=True), name="service")]
    return Suite(cases, with_release(Variant("counted", ranks=1, options="--generations 300")),
                 seeds=3)


def islands(data: Path, _: Path) -> Suite:
    work = "--generations 130"
    layouts = {"random": (1, 2, 8, 32), "none": (8, 32), "ring": (8, 32)}
    variants = [Variant(f"{ranks}-{name}", ranks=ranks, options=f"{work} --topology {name}")
                for name, counts in layouts.items() for ranks in counts]
    return Suite(standard_cases(data, "pcb1173_5", "nrw1379_10", "u2152_5"), variants)


def million(_: Path, out: Path) -> Suite:
    """The reference is Beardwood, Halton and Hammersley's estimate of the optimal tour."""
    case = replace(generated_case(out, 1_000_000, 1), best_known=f"{0.7124 * 1000 * SIDE:.0f}")
    return Suite([case], with_release(Variant("2-threads", 60, ranks=1, threads=2)), seeds=3)


def ten_million(_: Path, out: Path) -> Suite:
    return Suite([generated_case(out, 10_000_000, 100)],
                 [Variant("2-threads", 60, ranks=1, threads=2)])


def generated(_: Path, out: Path) -> Suite:
    cases = [*(shaped_case(out, shape) for shape in SMALL_SHAPES),
             grid_towns_case(out, 25, 14), random_towns_case(out, 12, 800)]
    return Suite(cases, [*with_release(Variant("2s", 2)), Variant("10s", 10)], seeds=3)


def generated_large(_: Path, out: Path) -> Suite:
    return Suite([*(shaped_case(out, shape) for shape in LARGE_SHAPES),
                  random_towns_case(out, 60, 1500)], with_release(Variant("10s", 10)), seeds=3)


def towns(data: Path, out: Path) -> Suite:
    copies = (("pr1002", 9, "259045"), ("pcb442", 100, "50778"), ("pr2392", 36, "378032"))
    return Suite([public_towns_case(data, out, *copy) for copy in copies],
                 with_release(Variant("10s", 10)), seeds=3)


def multidepot43(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "multidepot43.csv"), with_release(*one_core(5, 30)), seeds=3)


def uniform100(data: Path, out: Path) -> Suite:
    return Suite(uniform_set(data, out, 100, 5), with_release(*one_core(0.1)), seeds=3)


def uniform200(data: Path, out: Path) -> Suite:
    return Suite(uniform_set(data, out, 200, 10), with_release(*one_core(0.5)), seeds=3)


def whizzkids(data: Path, _: Path) -> Suite:
    return Suite([Case("whizzkids96", data, "whizzkids96.atsp", 4, "1183")],
                 with_release(*one_core(10)), seeds=10)


def lasting(seconds: float, cases: list[Case]) -> list[Case]:
    """For a variant of one second."""
    return [replace(case, time_scale=seconds,
                    twin=case.twin and replace(case.twin, time_scale=seconds)) for case in cases]


def twins(_: Path, out: Path) -> Suite:
    everything = "pole+repeats+pin"
    cases = [*lasting(1, twin_cases(out, 200, 5, everything)),
             *lasting(4, twin_cases(out, 2000, 10, "repeats", everything)),
             *lasting(4, matrix_twin_cases(out, 2000, 1)),
             *lasting(6, twin_cases(out, 30_000, 20, "degrees", "date_line", "pole")),
             *lasting(8, twin_cases(out, 100_000, 10, "pin"))]
    return Suite(cases, with_release(Variant("1-core", 1, ranks=1)), seeds=3)


def twins_million(_: Path, out: Path) -> Suite:
    return Suite(twin_cases(out, 1_000_000, 100, "date_line+pin"), one_core(30), seeds=3)


def fleet_scaling(_: Path, out: Path) -> Suite:
    return Suite(fleet_cases(out, 50_000, 20),
                 [*one_core(16, 8, 4), *with_release(Variant("8-ranks", 2, ranks=8))], seeds=3)


def fleet_scaling_large(_: Path, out: Path) -> Suite:
    return Suite(fleet_cases(out, 500_000, 100),
                 [*one_core(80, 40, 20), Variant("8-ranks", 10, ranks=8)], seeds=3)


def atsp(data: Path, _: Path) -> Suite:
    with (data / "atsp/best.csv").open(newline="") as file:
        cases = [Case(row["file"].partition(".")[0], data / "atsp", row["file"], 1,
                      row["optimal_tour_length"]) for row in csv.DictReader(file)]
    return Suite(cases, with_release(*one_core(2)), seeds=3)


def ortec(data: Path, _: Path) -> Suite:
    files = sorted((data / "ortec").glob("ORTEC-*"), key=lambda file: file.stat().st_size)
    return Suite([Case(f"{file.name.split('-')[-2]}_{salesmen}", file.parent, file.name, salesmen)
                  for file, salesmen in zip(files, (5, 8, 10))],
                 [*with_release(*one_core(1)), *one_core(60)], seeds=3)


SUITES: dict[str, Callable[[Path, Path], Suite]] = {
    suite.__name__: suite
    for suite in (mtsplib, paper, minmax77, records, peers, contributions, tsp, scaling,
                  scaling_medium, long_tours, half_time, anytime, fleet_cost, islands, million,
                  ten_million, generated, generated_large, towns, multidepot43, uniform100,
                  uniform200, whizzkids, twins, twins_million, fleet_scaling, fleet_scaling_large,
                  atsp, ortec)}
