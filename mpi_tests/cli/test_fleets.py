"""The fleet options as users give them. Their optima are checked in unit/solver."""

import csv
import math
import random
from pathlib import Path
from xml.etree import ElementTree

import pytest
from program import JOBS, TOWNS, read_json, refusal, run, solve, write

QUICK = ["--generations", 10, "--threads", 1]


@pytest.fixture
def stops():
    generator = random.Random(4)
    rows = [f"S{row},{48 + generator.random() / 5:.4f},{11 + generator.random() / 5:.4f},"
            f"{1 + row % 4},{ {5: 2, 9: 1}.get(row, '')}\n" for row in range(25)]
    return write("stops.csv", "name,lat,lon,demand,van\n" + "".join(rows))


def lists_of(result):
    return [route["nodes"] for route in result["routes"]]


OPTIONS = [
    "-m 3 --speed 20,30,50km/h --capacity 22 --pin van",
    "-m 3 --capacity 9,12,7 --reload --end S3 --min-stops 5",
    "-m 3 --start-anywhere --max-stops 9",
    "-m 3 --start-anywhere --allow-idle --max-stops 0,30,30",
    "-m 3 --no-depot --tie-break balance",
    "-m 3 --choose-depot --depot S0,S1,S2,S4 --capacity 10 --reload",
    "--max-length 50",
    "--max-length 2h --speed 20,30,25,10km/h",
]


@pytest.mark.parametrize("options", OPTIONS)
def test_a_fleet_reaches_every_output_and_survives_a_restart_on_ranks(stops, options):
    given = [stops, *options.split(), "--algorithm", "mixed", "--threads", 2]
    outputs = [word for kind in ("csv", "svg", "html", "geojson", "tour")
               for word in ("-o", f"out.{kind}")]
    whole = solve(*given, "--generations", 20, *outputs, ranks=2)
    assert whole["feasible"] and whole["lower_bound"] <= whole["longest"]
    assert run("verify", stops, "result.json").stdout.startswith("Valid")
    ElementTree.parse("out.svg")
    with open("out.csv") as file:
        rows = list(csv.DictReader(file))
    assert [row["id"] for row in rows] == [node for nodes in lists_of(whole) for node in nodes]
    assert max(float(row["length"]) for row in rows) == pytest.approx(whole["longest"])
    run("report", "result.json", "-o", "again.csv", "-o", "again.html")
    assert Path("again.csv").read_text() == Path("out.csv").read_text()
    assert solve(stops, *options.split(), "--initial", "result.json",
                 "--generations", 0)["longest"] <= whole["longest"] * (1 + 1e-12)

    run(*given, "--generations", 10, "--checkpoint", "run.h5", ranks=2)
    resumed = solve(*given, "--generations", 20, "--restart", "run.h5", ranks=2)
    assert lists_of(resumed) == lists_of(whole)
    assert "cannot change" in refusal("--restart", "run.h5", "--max-stops", 24)


def test_a_fleet_table_names_places_and_limits_its_salesmen(stops):
    write("fleet.csv", "Name;Start;Speed (km/h);Capacity;Max stops;Count;Colour\n"
                       "<b>Bike;S1;12,5;;4;;red\nVan;;40;30;;2;\n")
    write("stops.csv", Path(stops).read_text().replace(",1\n", ",van 2\n"))
    write("run.toml", 'instance = "stops.csv"\nfleet = "fleet.csv"\npin = "van"\ncapacity = 8\n')
    done = run("--config", "run.toml", *QUICK, "-o", "result.json", "-o", "out.html")
    result = read_json("result.json")
    assert "'Colour' is ignored" in done.stderr and "not honoured" not in done.stderr
    assert [route["name"] for route in result["routes"]] == ["<b>Bike", "Van 1", "Van 2"]
    assert [nodes[0] for nodes in lists_of(result)] == ["S1", "S0", "S0"]
    assert result["fleet"]["capacities"] == [8, 30, 30]
    assert result["fleet"]["speeds"] == pytest.approx([12.5 / 60, 40 / 60, 40 / 60])
    assert "S5" in lists_of(result)[1] and "S9" in lists_of(result)[2]
    assert "<b>Bike" not in Path("out.html").read_text()
    assert "lists 3" in refusal("--config", "run.toml", "-m", 2)


def test_the_example_fleet_is_feasible():
    assert solve("--config", JOBS / "vans.toml", *QUICK)["feasible"]


@pytest.mark.parametrize("table, message", [
    ("a,b\n1,2\n", "needs a header"),
    ("name,speed\n", "no salesman"),
    ("name,speed\nA,fast\n", "line 2: the speed is 'fast'"),
    ("name,speed\nA,30km/h\nB,\n", "line 3: this salesman has no speed"),
    ("name,start\nA,S0\nB,Nowhere\n", "line 3: the start is 'Nowhere'"),
    ("name,count\nA,1.5\n", "whole number"),
    ("name\nA\nA\n", "line 3: the name 'A' is given to two"),
])
def test_a_bad_fleet_table_is_named_with_its_line(stops, table, message):
    assert message in refusal(stops, "--fleet", write("fleet.csv", table))


@pytest.mark.parametrize("options, message", [
    ("-m 2 --max-stops 11", "22 stops in all, but there are 24"),
    ("-m 2 --min-stops 13", "need 26 stops"),
    ("-m 5 --allow-idle --min-stops 9 --max-stops 10", "cannot be divided"),
    ("-m 2 --capacity 29", "the demand is 60 in all, but 2 salesmen carry only 58"),
    ("-m 2 --capacity 3 --reload", "stop S3 has a demand of 4"),
    ("-m 2 --capacity file", "states no capacity"),
    ("-m 2 --reload", "--reload needs --capacity"),
    ("-m 2 --speed 1,2,3", "3 values of --speed for 2 salesmen"),
    ("-m 1 --pin van", "stop S5 is pinned to salesman 2"),
    ("-m 2 --pin driver", "choose from are 'van'"),
    ("--max-length 5", "any route through"),
    ("-m 1 --max-length 50", "some route is at least"),
    ("-m 2 --max-length 8h", "not times"),
    ("-m 2 --no-depot --open", "--no-depot cannot be combined with --open"),
    ("-m 2 --start-anywhere --depot S1", "no depot"),
    ("-m 2 --choose-depot", "needs --depot"),
    ("-m 2 --max-stops 20 --preset paper", "--preset paper cannot honour --max-stops"),
])
def test_what_cannot_be_done_is_refused_with_its_cause(stops, options, message):
    assert message in refusal(stops, *options.split())


def test_an_attempt_that_breaks_a_limit_is_written_and_exits_with_3():
    write("heavy.csv", "x,y,demand\n0,0,0\n1,0,6\n0,1,6\n1,1,6\n")
    done = run("heavy.csv", "-m", 2, "--capacity", 10, *QUICK, "-o", "result.json", code=3)
    result = read_json("result.json")
    assert not result["feasible"] and not result["optimal"]
    assert "carries 12, above its capacity of 10" in result["violations"][0]
    assert result["violations"][0] in done.stderr
    assert "carries 12" in run("verify", "heavy.csv", "result.json", code=1).stdout


def test_demands_count_only_with_a_capacity():
    write("small.vrp", "TYPE: CVRP\nCAPACITY: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                       "1 0 0\n2 3 0\n3 3 4\nDEMAND_SECTION\n1 0\n2 4\n3 4\n")
    assert "without --capacity" in run("small.vrp", "-m", 1, *QUICK).stderr
    done = run("small.vrp", "-m", 1, "--capacity", "file", "--reload", *QUICK, "-o", "result.json")
    assert "honoured" not in done.stderr and read_json("result.json")["longest"] == 16


def test_the_fewest_salesmen_are_found_for_a_length():
    longest = solve(TOWNS, "-m", 3, "--generations", 40, "--threads", 1)["longest"]
    result = solve(TOWNS, "--max-length", longest * 1.01, *QUICK)
    assert result["salesmen"] == len(result["routes"]) == 3


def test_uneven_routes_and_a_missed_target_are_explained():
    ring = [f"{math.cos(step):.3f},{math.sin(step):.3f}\n" for step in range(20)]
    write("far.csv", "x,y\n0,0\n" + "".join(ring) + "0,4\n")
    done = run("far.csv", "-m", 5, "--target", 7, *QUICK)
    assert "--target 7 was not reached" in done.stderr
    assert "the trip to '22' sets the longest" in done.stderr
    assert "--tie-break balance" in done.stderr
    assert "uneven" not in run("far.csv", "-m", 5, "--tie-break", "balance", *QUICK).stderr


def test_a_plan_with_a_missing_link_names_the_stop_and_is_not_optimal():
    write("roads.csv", ",A,B,Isle\nA,0,1,inf\nB,1,0,inf\nIsle,inf,inf,0\n")
    done = run("roads.csv", "-m", 2, *QUICK, "-o", "result.json", code=3)
    result = read_json("result.json")
    assert "No route can reach and leave 'Isle'" in done.stderr
    assert not result["optimal"] and result["stop"] != "optimal"
