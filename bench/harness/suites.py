"""The named suites. Each takes the data folder and a folder for generated instances."""

from collections.abc import Callable
from pathlib import Path

from .instances import generated_case, listed_cases
from .model import Case, Suite, Variant


def standard_cases(data: Path, *names: str) -> list[Case]:
    return [case for case in listed_cases(data, "minmax77.csv") if case.name in names]


def mtsplib(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "mtsplib.csv"), [Variant("default", 10)], seeds=10)


def paper(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "mtsplib.csv"),
                 [Variant(name, options=f"--preset paper --algorithm {name}")
                  for name in ("gahc", "aco")])


def minmax77(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "minmax77.csv"), [Variant("default", 60)])


def peers(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "peers_60s.csv"),
                 [Variant("1s", 1, ranks=1), Variant("10s-2-ranks", 10),
                  Variant("60s", 60, ranks=1)])


def aco(data: Path, _: Path) -> Suite:
    return Suite(listed_cases(data, "peers_60s.csv"),
                 [Variant("aco", 60, options="--algorithm aco"),
                  Variant("no-merging", 60, options="--algorithm aco --pheromone-share 0"),
                  Variant("no-pheromones", 60, options="--algorithm aco --pheromone-influence 0")])


def tsp(data: Path, _: Path) -> Suite:
    huge = ("d18512", "pla85900", "usa13509")
    cases = [case for case in listed_cases(data, "tsplib_optima.csv") if case.name not in huge]
    return Suite(cases, [Variant("default", 10)])


def speedup(data: Path, _: Path) -> Suite:
    return Suite(standard_cases(data, "u2152_5", "pr2392_10", "pcb3038_5", "fnl4461_10"),
                 [Variant("1-rank", 1.7 * 3, ranks=1), Variant("2-ranks", 3),
                  Variant("2-threads", 3, ranks=1, threads=2)], seeds=6)


def islands(data: Path, _: Path) -> Suite:
    work = "--generations 130"
    layouts = {"random": (1, 2, 8, 32), "none": (8, 32), "ring": (8, 32)}
    variants = [Variant(f"{ranks}-{name}", ranks=ranks, options=f"{work} --topology {name}")
                for name, counts in layouts.items() for ranks in counts]
    return Suite(standard_cases(data, "pcb1173_5", "nrw1379_10", "u2152_5"), variants)


def large(data: Path, _: Path) -> Suite:
    tour = next(case for case in listed_cases(data, "tsplib_optima.csv") if case.name == "pla85900")
    share = Case("pla85900_20", data, tour.file, 20, f"{int(tour.best_known) / 20:.2f}")
    return Suite([share], [Variant("gahc", 60), Variant("aco", 60, options="--algorithm aco")])


def million(_: Path, out: Path) -> Suite:
    return Suite([generated_case(out, cities, 100) for cities in (100_000, 1_000_000)],
                 [Variant("default", 15)])


def generated(_: Path, out: Path) -> Suite:
    cases = [generated_case(out, 2000, salesmen, clustered, remote) for clustered in (False, True)
             for remote in (False, True) for salesmen in (2, 10, 100)]
    return Suite(cases, [Variant(name, 2, options=f"--algorithm {name}")
                         for name in ("gahc", "aco", "mixed")])


SUITES: dict[str, Callable[[Path, Path], Suite]] = {
    suite.__name__: suite
    for suite in (mtsplib, paper, minmax77, peers, aco, tsp, speedup, islands, large, million,
                  generated)}
