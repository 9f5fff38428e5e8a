"""Plans with windows, shifts, pairs and skills: how they are shown, checked, saved and resumed."""

import csv
import datetime
import json
import lzma
import os
import re
import signal
from pathlib import Path

import pytest
from program import (JOBS, ROOT, process_of_rank, read_json, refusal, run, running, solve,
                     wait_for, write)

ERRANDS = ["--config", JOBS / "errands.toml", "--time-limit", 100, "--threads", 1]
FIXTURES = ROOT / "mpi_tests/fixtures"
# A minute apart, but for the last, which closes too soon. Only one order keeps the windows.
LANE = """name,lat,lon,service,window,demand,deliver_to
Home,0,0,0,8:00-18:00,0,
<i>Mill</i>,0,0.01,10,9:00-9:05,3,Bakery
Bakery,0,0.02,5,10:00-10:30,1,
=Far,0,1,0,8:00-8:30,0,
"""


def lane(*options):
    return [write("lane.csv", LANE), "--rules", "all", "-m", 1, "--speed", "66.717km/h",
            "--generations", 1, *options]


def test_every_output_has_the_times_the_loads_and_the_stop_left_out():
    formats = ["csv", "html", "geojson", "gpx", "svg"]
    result = solve(*lane("--allow-unserved"), *(f"--output=a.{name}" for name in formats))
    route, = result["routes"]
    assert (result["format"], result["optimal"]) == (2, True)
    assert route["arrivals"] == pytest.approx([544, 545, 556, 607], abs=1e-3)
    assert route["waits"] == pytest.approx([0, 0, 44, 0], abs=1e-3)
    reason = "it closes at 8:30, but cannot be reached before 9:40"
    assert result["unserved"] == [{"id": "=Far", "reason": reason}]
    with open("a.csv") as file:
        rows = [[row[key] for key in ("id", "arrival", "leave", "load", "reason")]
                for row in csv.DictReader(file)]
    assert rows[1:] == [["<i>Mill</i>", "9:05:00", "9:15:00", "4", ""],
                        ["Bakery", "9:16:00", "10:05:00", "0", ""],
                        ["Home", "10:07:00", "10:07:00", "0", ""], ["'=Far", "", "", "", reason]]
    texts = {name: Path(f"a.{name}").read_text() for name in formats}
    for name in "html", "geojson", "gpx":
        assert "arrive 9:16, wait 44 min, leave 10:05, window 10:00–10:30" in texts[name]
    for name in formats[1:]:
        assert reason in texts[name] and "<i>Mill" not in texts[name]
    assert "<td>9:16</td><td>44 min</td><td>10:05</td><td>10:00–10:30</td>" in texts["html"]
    run("report", "result.json", *(f"--output=b.{name}" for name in formats), "-o", "b.xlsx")
    assert {name: Path(f"b.{name}").read_text() for name in formats} == texts
    sheets = pytest.importorskip("openpyxl").load_workbook("b.xlsx")
    assert sheets.sheetnames == ["Route 1", "Unserved"]
    assert sheets["Route 1"]["J3"].value in (datetime.time(9, 5), datetime.timedelta(minutes=545))


def test_rules_that_cannot_be_met_are_refused_with_their_stops():
    assert "stop =Far cannot be served: it closes at 8:30" in refusal(*lane())
    table = write("two.csv", "name,x,y,window\nD,0,0,\nEast,9,0,9-10\nWest,-9,0,9-10\n")
    message = refusal(table, "--rules", "all", "-m", 1, ranks=2)
    assert "at least 2 salesmen, not 1: no two of the stops East, West can share" in message


@pytest.mark.parametrize("change, fault", [
    (lambda result: None, "Valid: .* 1 unserved"),
    (lambda result: result["routes"][0]["waits"].reverse(), "Invalid: the wait of route 1 at"),
    (lambda result: result["unserved"].clear(), "Invalid: no route visits Night club"),
    (lambda result: result["fleet"]["skills"].reverse(), "Invalid: .* without the skill cooling"),
])
def test_verify_takes_the_rules_from_a_result_of_format_2(change, fault):
    result = read_json(FIXTURES / "result-2.json")
    change(result)
    done = run("verify", JOBS / "errands.csv", write("result.json", json.dumps(result)),
               code=int(fault.startswith("Invalid")))
    assert re.match(fault, done.stdout) and "warning" not in done.stderr


def test_a_checkpoint_of_format_3_opens_whole_and_its_result_is_a_start():
    old = read_json(FIXTURES / "result-2.json")
    Path("run.h5").write_bytes(lzma.decompress((FIXTURES / "checkpoint-3.h5.xz").read_bytes()))
    run("report", "run.h5", "-o", "saved.json")
    saved = read_json("saved.json")
    for part in "routes", "fleet", "stops", "units", "unserved", "lower_bound":
        assert saved[part] == old[part]
    new = solve("--restart", "run.h5", JOBS / "errands.csv", "--generations", 12)
    assert new["run"]["generations"] == 12 and new["longest"] <= old["longest"] * (1 + 1e-9)
    done = run(*ERRANDS, "--initial", "saved.json", "--generations", 0, "-o", "again.json")
    assert "warning" not in done.stderr and read_json("again.json")["optimal"]


def test_ranks_that_are_stopped_and_restarted_end_with_the_same_plan():
    with running(*ERRANDS, "--generations", 10**6, "--checkpoint", "run.h5", "-o", "parts.json",
                 ranks=2) as program:
        wait_for(Path("run.h5").exists)
        os.kill(process_of_rank(program, 1), signal.SIGUSR1)
        assert program.wait(60) == 75
    run("verify", JOBS / "errands.csv", "parts.json")
    generations = ["--generations", read_json("parts.json")["run"]["generations"] + 3]
    run("--restart", "run.h5", *generations, ranks=2)
    whole, parts = solve(*ERRANDS, *generations, ranks=2), read_json("parts.json")
    assert (parts["routes"], parts["unserved"]) == (whole["routes"], whole["unserved"])
