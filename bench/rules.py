#!/usr/bin/env python3
"""Measures plans with windows and pairs, on one core but for `scaling`."""

import argparse
import csv
import gzip
import json
import math
import random
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, stdev
from typing import Any

from harness.model import Variant
from harness.solver import run_logged


@dataclass(frozen=True)
class Bench:
    arguments: argparse.Namespace
    folder: Path

    def solve(self, job: Path, seconds: float, options: str = "", seed: int = 0,
              stop: str = "", ranks: int = 1) -> Any:
        """The result, after `verify` has agreed with it; None if it breaks a rule."""
        program, result = str(self.arguments.program.resolve()), self.folder / "result.json"
        stated = ["--rules", "all", *options.split()]
        launcher = f"mpirun --oversubscribe --bind-to none -n {ranks}".split() if ranks > 1 else []
        seconds = Variant("", seconds, ranks=ranks).wall_seconds()
        try:
            run_logged([*launcher, program, str(job), *stated, "--threads", "1",
                        "--time-limit", str(seconds), "--seed", str(self.arguments.seed + seed),
                        *stop.split(), "-o", str(result)], self.folder, self.folder / "log")
        except RuntimeError:
            if "not feasible" in (self.folder / "log").read_text():
                return None
            raise
        subprocess.run([program, "verify", str(job), str(result), *stated],
                       check=True, capture_output=True)
        return json.loads(result.read_text())

    def longest(self, job: Path, seconds: float, options: str = "", seed: int = 0) -> float:
        result = self.solve(job, seconds, options, seed)
        return math.inf if result is None else float(result["longest"])

    def listed(self, name: str) -> list[tuple[Path, dict[str, str]]]:
        folder = self.arguments.data.resolve() / name
        with (folder / "best.csv").open(newline="") as file:
            return [(folder / row["file"], row) for row in csv.DictReader(file)]

    def seconds(self, usual: float) -> float:
        return float(self.arguments.seconds or usual)


def tsptw(bench: Bench) -> None:
    rows = bench.listed("tsptw")[::bench.arguments.stride]
    valid = optimal = known = 0
    for job, row in rows:
        longest = bench.longest(job, bench.seconds(1), "-m 1 --objective finish")
        valid += longest < math.inf
        if best := row["makespan_of_that_tour_on_this_file"]:
            known += 1
            optimal += longest <= float(best) + 0.005
    print(f"{valid} of {len(rows)} valid, {optimal} of {known} optimal")


def fewest(bench: Bench, names: list[str], large: bool, seconds: float) -> None:
    for name in names:
        used = best = 0
        for job, row in bench.listed(name)[::bench.arguments.stride]:
            if (name == "sartori_buriol" or int(row["customers"]) > 150) == large:
                result = bench.solve(job, bench.seconds(seconds), "--fewest")
                count = sum(len(route["nodes"]) > 2 for route in result["routes"])
                used, best = used + count, best + int(row["best_vehicles"])
                if large or count != int(row["best_vehicles"]):
                    print(f"{job.name}: {count}, best known {row['best_vehicles']}", flush=True)
        print(f"{name}: {used} vehicles, best known {best}")


def spare(bench: Bench) -> None:
    """With 3% more vehicles than the best known. Each run stops at its first valid plan."""
    for name in ("vrptw", "li_lim", "sartori_buriol"):
        for job, row in bench.listed(name):
            if name == "sartori_buriol" or int(row["customers"]) > 150:
                salesmen = math.ceil(1.03 * int(row["best_vehicles"]))
                result = bench.solve(job, bench.seconds(20), f"-m {salesmen}", stop="--target 1e9")
                print(f"{job.name}, {salesmen} vehicles:",
                      f"{result['run']['seconds']:.2f} s" if result else "no plan", flush=True)


def mpdp(bench: Bench) -> None:
    job = bench.folder / "pairs.csv"
    for path, row in bench.listed("mpdp"):
        places = defaultdict(list)
        with gzip.open(path, "rt") as file:
            for node in csv.DictReader(file):
                places[node["instance"]].append(f"{node['x']},{node['y']}")
        lengths = []
        for own in list(places.values())[::bench.arguments.stride]:
            half = len(own) // 2
            job.write_text("id,x,y,deliver_to\n" + "".join(
                f"{node},{place},{node + half if 0 < node <= half else ''}\n"
                for node, place in enumerate(own)))
            lengths.append(bench.longest(job, bench.seconds(1), f"-m {row['vehicles']}"))
        print(f"{row['nodes_without_depot']} stops, {row['vehicles']} salesmen: {mean(lengths):.4f}"
              f" on {len(lengths)} instances, DPN {row['dpn_mean_longest_route']}", flush=True)


def ortec(bench: Bench) -> None:
    for job, _ in bench.listed("ortec"):
        print(job.name, *(f"{seconds:g} s: {bench.longest(job, seconds):.0f}"
                          for seconds in (1, 10, bench.seconds(300))), flush=True)


def wide(bench: Bench) -> None:
    """Windows that differ from stop to stop, and that are twice as wide as any route is long."""
    job = bench.folder / "wide.csv"
    for stops, salesmen, seconds in ((200, 5, 1), (2000, 10, 3), (50_000, 20, 8)):
        draw = random.Random(stops)
        places = [f"{draw.random():.6f},{draw.random():.6f}" for _ in range(stops + 1)]
        excesses = []
        for seed in range(3):
            job.write_text("x,y\n" + "".join(f"{place}\n" for place in places))
            plain = bench.longest(job, seconds, f"-m {salesmen}", seed)
            job.write_text("x,y,opens,closes\n" + "".join(
                f"{place},{draw.uniform(0, plain):.3f},{draw.uniform(3, 4) * plain:.3f}\n"
                for place in places))
            excesses.append(100 * (bench.longest(job, seconds, f"-m {salesmen}", seed) / plain - 1))
        print(f"{stops} stops: {mean(excesses):+.2f}% ± {stdev(excesses) / 3 ** 0.5:.2f}",
              flush=True)


def scaling(bench: Bench) -> None:
    """50,000 stops in pairs, with windows. Each of the 8 ranks gets its seconds of CPU time."""
    job, draw = bench.folder / "town.csv", random.Random(1)
    rows = ["id,x,y,service,demand,opens,closes,deliver_to", "0,250,250,0,0,0,3000,"]
    for pickup in range(1, 50_000, 2):
        x, y, opens = draw.uniform(0, 500), draw.uniform(0, 500), draw.randrange(400, 2000)
        rows += [f"{pickup},{x:.2f},{y:.2f},5,{draw.randint(1, 20)},{opens},{opens + 300},"
                 f"{pickup + 1}", f"{pickup + 1},{x + draw.uniform(-30, 30):.2f},"
                 f"{y + draw.uniform(-30, 30):.2f},5,0,{opens},{opens + 450},"]
    job.write_text("\n".join(rows) + "\n")
    options = "-m 1000 --capacity 100"
    first = bench.solve(job, 20, options, stop="--target 1e9")
    print("valid after", f"{first['run']['seconds']:.1f} s" if first else "more than 20 s")
    for ranks, seconds in ((1, 10), (1, 20), (1, 32), (8, 4)):
        result = bench.solve(job, seconds, options, ranks=ranks)
        print(f"{ranks} x {seconds} s:", result and f"{result['longest']:.1f}", flush=True)


SUITES: dict[str, Callable[[Bench], None]] = {
    "tsptw": tsptw, "solomon": lambda bench: fewest(bench, ["vrptw"], False, 3),
    "li_lim": lambda bench: fewest(bench, ["li_lim"], False, 10),
    "large": lambda bench: fewest(bench, ["vrptw", "li_lim", "sartori_buriol"], True, 60),
    "spare": spare, "mpdp": mpdp, "ortec": ortec, "wide": wide, "scaling": scaling}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", choices=SUITES)
    parser.add_argument("--data", type=Path, default=Path("data"))
    parser.add_argument("--program", type=Path, default=Path("build/mtsp_island"))
    parser.add_argument("--seconds", type=float, help="in place of the suite's longest time limit")
    parser.add_argument("--stride", type=int, default=1, help="take only every so many instances")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        SUITES[given.suite](Bench(given, Path(temporary)))
