"""Cases from the tables of a data folder, and generated ones."""

import csv
import gzip
import itertools
import random
from pathlib import Path

from .model import Case
from .shapes import SIDE, towns_case, write_table


def listed_cases(data: Path, table: str) -> list[Case]:
    with (data / table).open(newline="") as file:
        rows = list(csv.DictReader(file))
    cases = []
    for row in rows:
        name = Path(row["file"]).stem
        if "optimum" in row:
            cases.append(Case(name, data, row["file"], 1, row["optimum"], ("--rounding", "tsplib")))
        elif "depots" in row:
            cases.append(Case(name, data, row["file"], int(row["salesmen"]), row["best_known"],
                              ("--depot", row["depots"].replace(" ", ","))))
        else:
            name += "" if name.endswith(f"_{row['salesmen']}") else f"_{row['salesmen']}"
            cases.append(Case(name, data, row["file"], int(row["salesmen"]), row["best_known"]))
    return cases


def public_towns_case(data: Path, folder: Path, name: str, towns: int, optimum: str) -> Case:
    """Copies of a TSPLIB instance, each with its first node as a depot."""
    rows = (line.split() for line in (data / f"tsplib/{name}.tsp").read_text().splitlines())
    town = [(float(row[1]), float(row[2])) for row in rows if len(row) == 3 and row[0].isdigit()]
    return towns_case(folder, f"{towns}x{name}", town, [0] * towns, optimum,
                      ("--rounding", "tsplib"))


def uniform_set(data: Path, folder: Path, cities: int, salesmen: int) -> list[Case]:
    with gzip.open(data / f"uniform/n{cities}.csv.gz", "rt") as file:
        rows = list(csv.DictReader(file))
    cases = []
    for number, points in itertools.groupby(rows, lambda row: row["instance"]):
        name = f"uniform{cities}_{number}"
        write_table(folder / f"{name}.csv", "x,y",
                    ((float(point["x"]), float(point["y"])) for point in points))
        cases.append(Case(name, folder, f"{name}.csv", salesmen))
    return cases


def generated_case(folder: Path, cities: int, salesmen: int, service: bool = False) -> Case:
    """Uniform cities round a central depot, written row by row since there may be millions."""
    generator = random.Random(cities)
    name = f"uniform{cities}{'_service' if service else ''}"
    with (folder / f"{name}.csv").open("w") as file:
        column, cell = (",service", f",{SIDE // 200}") if service else ("", "")
        file.write(f"x,y{column}\n{SIDE // 2},{SIDE // 2}{cell}\n")
        for _ in range(cities):
            file.write(f"{generator.uniform(0, SIDE):.0f},{generator.uniform(0, SIDE):.0f}{cell}\n")
    return Case(f"{name}_{salesmen}", folder, f"{name}.csv", salesmen)
