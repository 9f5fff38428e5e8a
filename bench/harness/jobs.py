"""Generated jobs as users state them: twins of plain points, fleets, and one-way streets."""

import math
import random
from dataclasses import replace
from pathlib import Path

from .model import Case
from .shapes import SIDE, Point, draw_points, write_table

EARTH_RADIUS_KM = 6371.0088
# Latitude and longitude of a job's centre.
CENTRES = {"degrees": (48.0, 11.0), "date_line": (-17.0, 180.0), "pole": (89.9, 0.0)}


def town_points(stops: int) -> list[Point]:
    """In kilometres: a depot at the origin, and clusters within about 50 km of it."""
    points = draw_points(stops, True, random.Random(stops))
    return [(0, 0), *((100 * x / SIDE - 50, 100 * y / SIDE - 50) for x, y in points)]


def on_globe(point: Point, centre: Point) -> Point:
    """As far from `centre`, and in the same direction, as `point` is from the origin."""
    angle, bearing = math.hypot(*point) / EARTH_RADIUS_KM, math.atan2(*point)
    latitude = math.radians(centre[0])
    north = math.sin(angle) * math.cos(bearing)
    up = math.sin(latitude) * math.cos(angle) + math.cos(latitude) * north
    turn = math.atan2(math.sin(angle) * math.sin(bearing),
                      math.cos(latitude) * math.cos(angle) - math.sin(latitude) * north)
    return math.degrees(math.asin(up)), (centre[1] + math.degrees(turn) + 180) % 360 - 180


def twin_cases(folder: Path, stops: int, salesmen: int, *kinds: str) -> list[Case]:
    """Plain points, and then the same job in each of `kinds`, such as "pole+repeats+pin"."""
    plain = Case(f"plain{stops}", folder, f"plain{stops}.csv", salesmen)
    points = town_points(stops)
    write_table(folder / plain.file, "x,y", points)
    cases = [plain]
    for kind in kinds:
        parts = kind.split("+")
        centre = next((CENTRES[part] for part in parts if part in CENTRES), None)
        places = [on_globe(point, centre) for point in points] if centre else points
        if "repeats" in parts:
            generator = random.Random(stops)
            places = places + [place for place in places[1:]
                               for _ in range(generator.choice((0, 0, 1, 2, 7, 39)))]
        case = Case(f"{kind}{stops}", folder, f"{kind}{stops}.csv", salesmen,
                    options=("--pin", "who") if "pin" in parts else (), twin=plain)
        rows = (f"{a:.12g},{b:.12g},{1 if row == 1 else ''}\n" for row, (a, b) in enumerate(places))
        (folder / case.file).write_text(("lat,lon" if centre else "x,y") + ",who\n" + "".join(rows))
        cases.append(case)
    return cases


def matrix_twin_cases(folder: Path, stops: int, salesmen: int) -> list[Case]:
    """A symmetric matrix in metres, and the same with one entry raised by 1."""
    points = town_points(stops)
    rows = [[round(1000 * math.dist(one, other)) for other in points] for one in points]
    plain = Case(f"matrix{stops}", folder, f"matrix{stops}.csv", salesmen)
    write_table(folder / plain.file, "", rows)
    rows[1][2] += 1
    raised = replace(plain, name=f"one_entry{stops}", file=f"one_entry{stops}.csv", twin=plain)
    write_table(folder / raised.file, "", rows)
    return [plain, raised]


def fleet_cases(folder: Path, stops: int, salesmen: int) -> list[Case]:
    """Uniform stops round a central depot: plain, and under each fleet option so that it binds."""
    generator = random.Random(stops)
    file = f"fleet{stops}.csv"
    pins = {stop: generator.randint(1, salesmen) for stop in generator.sample(range(stops), 10)}
    rows = (f"{x},{y},{generator.randint(1, 9)},{pins.get(stop, '')}\n"
            for stop, (x, y) in enumerate(draw_points(stops, False, generator)))
    (folder / file).write_text(f"x,y,demand,who\n{SIDE // 2},{SIDE // 2},0,\n" + "".join(rows))
    share = stops / salesmen
    options = {"plain": "",
               "speeds": "--speed " + ",".join(str(1 + index % 2) for index in range(salesmen)),
               "max_stops": f"--max-stops {1.04 * share:.0f}",
               "min_stops": f"--min-stops {0.96 * share:.0f}",
               "capacity": f"--capacity {5.2 * share:.0f}",
               "reload": f"--capacity {share / 5:.0f} --reload", "pins": "--pin who",
               "balance": "--tie-break balance", "start_anywhere": "--start-anywhere",
               "loops": "--no-depot", "choose_depot": "--choose-depot --depot 1,2,3,4"}
    return [Case(f"{name}{stops}", folder, file, salesmen, options=tuple(words.split()))
            for name, words in options.items()]
