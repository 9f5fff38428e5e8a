"""Cases from the tables of a data folder, and generated ones."""

import csv
import random
from pathlib import Path

from .model import Case

SIDE = 1_000_000


def listed_cases(data: Path, table: str) -> list[Case]:
    with (data / table).open(newline="") as file:
        rows = list(csv.DictReader(file))
    cases = []
    for row in rows:
        name = Path(row["file"]).stem
        if "optimum" in row:
            cases.append(Case(name, data, row["file"], 1, row["optimum"], ("--rounding", "tsplib")))
        else:
            name += "" if name.endswith(f"_{row['salesmen']}") else f"_{row['salesmen']}"
            cases.append(Case(name, data, row["file"], int(row["salesmen"]), row["best_known"]))
    return cases


def generated_case(folder: Path, cities: int, salesmen: int, clustered: bool = False,
                   remote: bool = False, service: bool = False) -> Case:
    generator = random.Random(cities)
    name = f"{'clustered' if clustered else 'uniform'}{cities}{'_remote' if remote else ''}"
    name += "_service" if service else ""
    centres = [(generator.uniform(0, SIDE), generator.uniform(0, SIDE)) for _ in range(20)]
    with (folder / f"{name}.csv").open("w") as file:
        column, cell = (",service", f",{SIDE // 200}") if service else ("", "")
        file.write(f"x,y{column}\n{-SIDE // 2 if remote else SIDE // 2},{SIDE // 2}{cell}\n")
        for _ in range(cities):
            x, y = (generator.gauss(centre, SIDE / 40) if clustered else generator.uniform(0, SIDE)
                    for centre in generator.choice(centres))
            file.write(f"{x:.0f},{y:.0f}{cell}\n")
    return Case(f"{name}_{salesmen}", folder, f"{name}.csv", salesmen)
