import csv
import math
import subprocess
import sys
import xml.etree.ElementTree as xml
from pathlib import Path

from program import PROGRAM, ROOT, public_data, read_json, run, write

RECORDS = sorted((ROOT / "bench/records").glob("*.json"))
MULTI_DEPOT_RECORDS = sorted((ROOT / "bench/records/multidepot43").glob("*.json"))


def test_a_suite_gives_a_table_a_plot_and_only_true_records():
    for name in "loose", "tight":
        write(f"{name}.csv", "x,y\n0,0\n3,0\n3,4\n0,4\n")
    write("mtsplib.csv", "file,salesmen,best_known\nloose.csv,2,12.1\ntight.csv,2,12.00\n")
    subprocess.run([sys.executable, ROOT / "bench/run", "mtsplib", "--solver", PROGRAM, "--out",
                    "out", "--seeds", "1", "--stop-on-match", "--records", "records"], check=True)
    assert "| 2/2 | 1 |" in Path("out/table.md").read_text()
    assert xml.parse("out/convergence.svg").find("{*}polyline") is not None
    assert [path.name for path in Path("records").iterdir()] == ["loose_2.json"]
    run("verify", "loose.csv", "records/loose_2.json")


def test_each_record_is_a_solution_below_the_best_known_value():
    rows = [line.split(",") for line in public_data("minmax77.csv").read_text().splitlines()]
    best_known = {Path(row[0]).stem: row[3] for row in rows}
    assert RECORDS
    for record in RECORDS:
        run("verify", public_data(f"minmax77/{record.stem}.txt"), record)
        assert round(read_json(record)["longest"], 2) < float(best_known[record.stem])


def rows_of(name):
    return list(csv.DictReader(public_data(name).read_text().splitlines()))


def test_each_multi_depot_record_holds_when_recomputed_without_the_program():
    listed = {Path(row["file"]).stem: row for row in rows_of("multidepot43.csv")}
    assert MULTI_DEPOT_RECORDS
    for record in MULTI_DEPOT_RECORDS:
        row = listed[record.stem]
        places = {int(node["id"]): (float(node["x"]), float(node["y"]))
                  for node in rows_of(row["file"])}
        depots = [int(depot) for depot in row["depots"].split()]
        routes = [route["nodes"] for route in read_json(record)["routes"]]
        assert [route[0] for route in routes] == [route[-1] for route in routes] == depots
        assert all(len(route) > 2 for route in routes)
        assert sorted(node for route in routes for node in route[1:-1]) == sorted(
            set(places) - set(depots))
        longest = max(sum(math.dist(places[a], places[b]) for a, b in zip(route, route[1:]))
                      for route in routes)
        assert math.isclose(longest, read_json(record)["longest"])
        assert round(longest, 3) < float(row["best_known"])
