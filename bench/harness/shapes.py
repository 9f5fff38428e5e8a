"""Generated instances of every shape that the solver is tuned on."""

import heapq
import math
import random
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .model import Case

SIDE = 1_000_000
Point = tuple[float, float]


@dataclass(frozen=True)
class Shape:
    # "uniform", "clustered", "rows", "globe" (clustered, in degrees) or "roads" (a one-way matrix).
    layout: str
    cities: int
    salesmen: int
    # "centre", "corner", "scattered" (one for each salesman) or "few" (one for every four).
    depots: str
    # "", "open" or "service".
    extra: str = ""

    @property
    def name(self) -> str:
        return f"{self.layout}{self.cities}_{self.salesmen}_{self.depots}_{self.extra}".strip("_")


def depot_option(rows: Iterable[int]) -> tuple[str, str]:
    return "--depot", ",".join(str(row + 1) for row in rows)


def write_table(path: Path, header: str, rows: Iterable[Iterable[float]]) -> None:
    lines = (",".join(f"{cell:.10g}" for cell in row) for row in rows)
    path.write_text("\n".join([header, *lines]).lstrip() + "\n")


def draw_points(count: int, clustered: bool, generator: random.Random) -> list[Point]:
    if not clustered:
        return [(generator.randrange(SIDE), generator.randrange(SIDE)) for _ in range(count)]
    clusters = [(generator.randrange(SIDE), generator.randrange(SIDE),
                 SIDE * generator.uniform(0.008, 0.04)) for _ in range(20)]
    weights = [generator.uniform(0.3, 1) ** 2 for _ in clusters]
    return [(round(generator.gauss(x, spread)), round(generator.gauss(y, spread)))
            for x, y, spread in generator.choices(clusters, weights, k=count)]


def draw_rows(count: int, generator: random.Random) -> list[Point]:
    """Bands of lines and small grids, as on a circuit board."""
    bands = round(math.sqrt(count) / 14)
    pitch = SIDE // bands // 24
    points: set[Point] = set()
    while len(points) < count:
        left, band = generator.randrange(SIDE // pitch), generator.randrange(bands)
        width, height = generator.choice([(1, 18), (1, 18), (2, 18), (14, 1), (4, 6)])
        bottom = 24 * band + generator.choice([0, 18 - height])
        points |= {((left + x) * pitch, (bottom + y) * pitch)
                   for x in range(width) for y in range(height)}
    return sorted(points)[:count]


def road_matrix(points: list[Point], generator: random.Random) -> list[list[int]]:
    """Driving times on a grid. Every fifth street is fast and two-way, the others one-way."""
    size = 41
    streets: list[list[tuple[int, int]]] = [[] for _ in range(size * size)]
    for line in range(size):
        for first, stride in (line * size, 1), (line, size):
            for one in range(first, first + stride * (size - 1), stride):
                seconds = generator.randint(10, 20) * (1 if line % 5 == 0 else 2)
                if line % 5 == 0 or line % 2 == 0:
                    streets[one].append((one + stride, seconds))
                if line % 5 == 0 or line % 2 == 1:
                    streets[one + stride].append((one, seconds))
    corners = [int(x * size / SIDE) * size + int(y * size / SIDE) for x, y in points]

    def times_from(origin: int) -> list[int]:
        reached: dict[int, int] = {}
        queue = [(0, origin)]
        while queue:
            time, corner = heapq.heappop(queue)
            if corner not in reached:
                reached[corner] = time
                for onward, seconds in streets[corner]:
                    heapq.heappush(queue, (time + seconds, onward))
        return [reached[corner] + 5 for corner in corners]

    rows = [times_from(corner) for corner in corners]
    for stop, row in enumerate(rows):
        row[stop] = 0
    return rows


def shaped_case(folder: Path, shape: Shape) -> Case:
    generator = random.Random(shape.name)
    count = {"scattered": shape.salesmen, "few": math.ceil(shape.salesmen / 4)}.get(shape.depots, 1)
    points = (draw_rows(count + shape.cities, generator) if shape.layout == "rows" else
              draw_points(count + shape.cities, shape.layout in ("clustered", "globe"), generator))
    points[0] = {"centre": (SIDE / 2, SIDE / 2), "corner": (0, 0)}.get(shape.depots, points[0])
    path = folder / f"{shape.name}.csv"
    if shape.layout == "roads":
        write_table(path, "", road_matrix(points, generator))
    elif shape.layout == "globe":
        write_table(path, "lat,lon", ((45 + 10 * y / SIDE, 15 * x / SIDE) for x, y in points))
    elif shape.extra == "service":
        longest = 3 * SIDE / math.sqrt(shape.cities)
        write_table(path, "x,y,service",
                    ((x, y, round(longest * generator.random() ** 3)) for x, y in points))
    else:
        write_table(path, "x,y", points)
    options = [*depot_option(salesman % count for salesman in range(shape.salesmen)),
               *(["--open"] if shape.extra == "open" else [])]
    return Case(shape.name, folder, path.name, shape.salesmen, options=tuple(options))


def towns_case(folder: Path, name: str, town: list[Point], depots: list[int],
               tour: str = "", options: tuple[str, ...] = ()) -> Case:
    """A copy of `town` for each of `depots`, 30% of its size apart. Touring each is a solution."""
    steps = [round(1.3 * (max(axis) - min(axis))) for axis in zip(*town)]
    across = math.ceil(math.sqrt(len(depots)))
    write_table(folder / f"{name}.csv", "x,y",
                ((x + copy % across * steps[0], y + copy // across * steps[1])
                 for copy in range(len(depots)) for x, y in town))
    rows = (copy * len(town) + depot for copy, depot in enumerate(depots))
    return Case(name, folder, f"{name}.csv", len(depots), tour, (*depot_option(rows), *options))


def grid_towns_case(folder: Path, towns: int, side: int) -> Case:
    """Each town is a grid with an even side, so its best tour has only legs of one step."""
    generator = random.Random(towns)
    town: list[Point] = [(100 * x, 100 * y) for x in range(side) for y in range(side)]
    return towns_case(folder, f"grid_towns{towns}x{len(town)}", town,
                      [generator.randrange(len(town)) for _ in range(towns)],
                      f"{100 * len(town)}.00")


def random_towns_case(folder: Path, towns: int, cities: int) -> Case:
    generator = random.Random(towns)
    return towns_case(folder, f"towns{towns}x{cities}", draw_points(cities, False, generator),
                      [generator.randrange(cities) for _ in range(towns)])


SMALL_SHAPES = [
    Shape("uniform", 100, 2, "centre"), Shape("uniform", 150, 5, "corner"),
    Shape("clustered", 200, 6, "centre"), Shape("uniform", 300, 15, "scattered"),
    Shape("roads", 400, 6, "scattered"), Shape("uniform", 500, 8, "scattered"),
    Shape("clustered", 1000, 10, "scattered"), Shape("uniform", 1000, 20, "centre", "open"),
    Shape("roads", 1000, 12, "centre"), Shape("globe", 2000, 12, "few"),
    Shape("uniform", 2000, 16, "few", "service"), Shape("clustered", 3000, 8, "corner"),
    Shape("uniform", 10_000, 2, "corner"), Shape("uniform", 10_000, 100, "centre"),
    Shape("uniform", 10_000, 100, "scattered"), Shape("uniform", 10_000, 1000, "scattered"),
    Shape("clustered", 10_000, 12, "centre"), Shape("clustered", 10_000, 30, "scattered")]
LARGE_SHAPES = [
    Shape("rows", 30_000, 10, "corner"),
    Shape("uniform", 100_000, 20, "corner"), Shape("clustered", 100_000, 50, "scattered"),
    Shape("uniform", 100_000, 1000, "scattered")]
