#!/usr/bin/env python3
"""Measures how soon small jobs are proved optimal, and the gaps of mixed speeds and of loops."""

import argparse
import json
import os
import random
import subprocess
import tempfile
from pathlib import Path
from statistics import mean
from typing import Any

SIZES = [(50, 3), (100, 5), (200, 10), (500, 5), (1000, 10), (3000, 20)]


def stops(count: int, clustered: bool, service: float, draw: random.Random) -> str:
    """A table of stops in a square of side 100, or in 60 towns there. The first is the depot."""
    towns = [(draw.uniform(5, 95), draw.uniform(5, 95), draw.uniform(0.5, 4)) for _ in range(60)]
    rows = ["x,y,service,demand"]
    for x, y, size in draw.choices(towns, k=count):
        x, y = (draw.gauss(x, size), draw.gauss(y, size)) if clustered else (
            draw.uniform(0, 100), draw.uniform(0, 100))
        rows.append(f"{x:.3f},{y:.3f},{service * draw.uniform(0.4, 1.6):.3f},{draw.randint(1, 9)}")
    return "\n".join(rows) + "\n"


def solve(program: Path, table: str, options: str) -> tuple[Any, float]:
    """The result, and the CPU time of the whole process."""
    with tempfile.TemporaryDirectory() as folder:
        job, result = Path(folder, "job.csv"), Path(folder, "result.json")
        job.write_text(table)
        before = os.times()
        subprocess.run([str(program), str(job), "-o", str(result), "--threads", "1", "--seed", "1",
                        *options.split()], check=True, capture_output=True)
        return json.loads(result.read_text()), sum(os.times()[2:4]) - sum(before[2:4])


def small(program: Path, seed: int) -> None:
    def rising(count: int, first: int) -> str:
        return ",".join(str(first + step) for step in range(count))

    for nodes, options in [
            (17, "-m 1"), (17, "-m 4"), (17, "-m 8 --tie-break balance"), (16, "-m 4 --no-depot"),
            (20, f"--depot {rising(4, 1)}"), (46, f"-m 4 --choose-depot --depot {rising(30, 1)}"),
            (17, f"--speed {rising(4, 2)}"), (17, f"--capacity {rising(4, 15)} --reload"),
            (17, "--max-length 300"), (17, f"--speed {rising(16, 5)} --allow-idle"),
            (17, f"--speed {rising(16, 5)} --allow-idle --tie-break balance"),
            (17, f"--speed {rising(16, 5)} --capacity {rising(16, 9)} --reload --allow-idle")]:
        runs = [solve(program, stops(nodes, False, 5, random.Random(seed + repeat)),
                      options + " --time-limit 5") for repeat in range(3)]
        print(f"{sum(result['optimal'] for result, _ in runs)} of 3 proved, in at most "
              f"{max(seconds for _, seconds in runs):.2f} s: {options}", flush=True)


def gaps(program: Path, seed: int) -> None:
    print("| Stops | Salesmen | Mixed speeds | With service | Loops |\n|---|---|---|---|---|")
    rows = []
    for count, salesmen in SIZES:
        draw = random.Random(seed + count)
        speeds = ",".join(map(str, [1, 2, *draw.choices([1, 1.5, 2, 3], k=salesmen - 2)]))
        rows.append([
            mean(solve(program, stops(count, clustered, service, draw),
                       f"-m {salesmen} {option} --time-limit {2 + count / 300}")[0]["gap"]
                 for clustered in (False, True))
            for option, service in [(f"--speed {speeds}", 0), (f"--speed {speeds}", 50 / count**.5),
                                    ("--no-depot", 0)]])
        print(f"| {count:,} | {salesmen} |", *(f"{gap:.1%} |" for gap in rows[-1]), flush=True)
    print("| Mean | |", *(f"{mean(column):.1%} |" for column in zip(*rows)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", choices=["small", "gaps"])
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--program", type=Path,
                        default=Path(__file__).resolve().parent.parent / "build/mtsp_island")
    arguments = parser.parse_args()
    {"small": small, "gaps": gaps}[arguments.suite](arguments.program, arguments.seed)
