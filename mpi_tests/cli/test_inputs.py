"""Files as people save them, read by the real program."""

import csv
import datetime
import json
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest
from program import JOBS, TOWNS, command, read_json, refusal, run, solve, write

INPUTS = Path(__file__).parent / "inputs"
CASES = list(csv.DictReader((INPUTS / "index.csv").read_text().splitlines()))
QUICK = ["--generations", 3, "--threads", 1]
STOPS = [("Yard", 40.4168, -3.7038, 0), ("Alder", 40.4531, -3.6883, 15),
         ("Birch", 40.39, -3.75, 10), ("Cedar", 40.43, -3.61, 5), ("Elm", 40.48, -3.72, 20),
         ("Fir", 40.37, -3.66, 30)]
# Of two routes through STOPS at 30 km/h, by exhaustive search.
MINUTES = 92.007688
# Where the index would take a message too, but the file is plain enough to be read.
READ_ANYWAY = ("hemisphere", "mx_upper", "mx_pivot", "service_head", "headxy")


def warnings(done):
    return "\n".join(line for line in done.stderr.splitlines() if line.startswith("warning"))


def table(name, header, rows):
    with open(name, "w", newline="") as file:
        csv.writer(file).writerows([header, *rows])
    return name


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_each_sample_has_its_outcome(case):
    name = write("in" + Path(case["file"]).suffix, (INPUTS / case["file"]).read_text())
    words = command([name, *case["options"].split(), *QUICK, "--quiet", "-o", "out.json"])
    done = subprocess.run(words, capture_output=True, text=True, timeout=120)
    assert done.returncode in ((3,) if case["file"] == "island_stop.csv" else (0, 2))
    if case["or_message"] and not case["file"].startswith(READ_ANYWAY):
        assert case["or_message"] in done.stderr
    else:
        assert read_json("out.json")["longest"] == pytest.approx(float(case["longest"]))


def test_a_run_says_how_it_read_the_file():
    rows = [(*stop, "side door") for stop in STOPS]
    header = ["Site", "GPS Lat", "GPS Lon", "Time on site (min)", "Note"]
    table("in.csv", ["Week 12"], [header, *rows])
    done = run("in.csv", "-m", 2, "--speed", "30km/h", *QUICK)
    for part in ("skipped line 1", "id = 'Site'", "lat = 'GPS Lat'", "as text: 'Note'",
                 "service = 'Time on site (min)'", "Depot 'Yard'", "in km", "lengths in min"):
        assert part in done.stderr
    assert "92.01 (1 h 32 min)" in done.stdout and not warnings(done)


def test_the_repeat_command_keeps_each_column_option():
    table("in.csv", ["Ort", "B, grad", "L", "Wartung"], STOPS)
    roles = ["lat=B, grad", "lon=L", "service=Wartung"]
    write("run.toml", f"column = {json.dumps(roles)}\nspeed = 30km/h\ntime-limit = 00:01:00")
    result = solve("in.csv", "-m", 2, "--config", "run.toml", *QUICK)
    assert result["longest"] == pytest.approx(MINUTES)
    assert "--column 'lat=B, grad' --column lon=L" in result["run"]["command"]
    assert result["run"]["settings"]["time-limit"] == "60"


def test_a_speed_is_converted_or_questioned():
    table("in.csv", ["name", "lat", "lon", "service (s)"], [(*s[:3], 60 * s[3]) for s in STOPS])
    result = solve("in.csv", "-m", 2, "--speed", f"{30 / 1.609344}mph", *QUICK)
    assert result["longest"] == pytest.approx(60 * MINUTES)
    assert "did you mean --speed 30km/h" in warnings(run("in.csv", "-m", 2, "--speed", 30, *QUICK))
    assert "km/h, mph" in refusal("in.csv", "-m", 2, "--speed", "30 knots")


def workbook(name):
    book = openpyxl.Workbook()
    book.active.append(["Deliveries", 2024])
    sheet = book.create_sheet("Monday")
    sheet.append(["Name", "Latitude", "Longitude", "Service", "Postcode", "Ordered"])
    for *place, minutes in STOPS:
        sheet.append([*place, datetime.time(0, minutes), 1067, datetime.date(2024, 5, 31)])
        sheet.cell(sheet.max_row, 5).number_format = "00000"
    sheet = book.create_sheet("Tuesday")
    for row in [["x", "y"], [0, 0], [], [1.125, "oops"], [2, "=1+1"]]:
        sheet.append(row)
    book.save(name)
    return name


def test_a_workbook_gives_its_first_table_with_times_dates_and_postcodes():
    result = solve(workbook("in.xlsx"), "-m", 2, "--speed", 0.5, *QUICK)
    assert result["longest"] == pytest.approx(MINUTES)
    assert [column["cells"][1] for column in result["stops"]["columns"]] == ["01067", "2024-05-31"]
    message = refusal("in.xlsx", "-m", 1, "--sheet", "tuesday")
    assert "sheet 'Tuesday', row 4: the coordinate 'oops'" in message and "row 5" in message
    assert "'Monday', 'Tuesday'" in refusal("in.xlsx", "-m", 1, "--sheet", "Friday")


@pytest.mark.parametrize("sheet, cause", [
    (lambda: "<a>" * 100 + "</a>" * 100, "nested deeper than the limit of 64"),
    (lambda: b" " * 200_000_001, "more than the limit of 200000000"),
    (lambda: "<a><sheetData><row r='2000000000'/></sheetData></a>", "is damaged"),
    (lambda: "<a><sheetData><row><c t='s'><v>999</v></c></row></sheetData></a>", "is damaged"),
    (lambda: "<a><sheetData>", "is damaged"),
])
def test_workbooks_past_a_limit_or_damaged_are_refused(sheet, cause):
    with zipfile.ZipFile(workbook("good.xlsx")) as good, \
            zipfile.ZipFile("bad.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bad:
        for part in good.namelist():
            bad.writestr(part, sheet() if part.endswith("sheet1.xml") else good.read(part))
    assert cause in refusal("bad.xlsx", "-m", 1)


def test_road_times_are_matched_by_id_or_by_order():
    header = ["name", "lat", "lon", "service (min)"]
    table("in.csv", header, [STOPS[0], STOPS[4], STOPS[1]])
    by_id = solve("in.csv", "--matrix", INPUTS / "mx_hhmm.csv", "-m", 2, *QUICK, "-o", "a.geojson")
    assert sorted(route["length"] for route in by_id["routes"]) == [7 + 20 + 8, 12 + 15 + 13]
    run("verify", "in.csv", "result.json", "--matrix", INPUTS / "mx_hhmm.csv")
    osrm = ["--matrix", INPUTS / "osrm_table.json", "-m", 4, *QUICK]
    assert "5 rows for 3 stops" in refusal("in.csv", *osrm)
    assert solve(table("in.csv", header, STOPS[:5]), *osrm)["longest"] == 7 + 20 * 60 + 8
    table("in.csv", ["name", "address"], [("Yard", "1 Mill Lane"), ("Oak", "2 Mill Lane")])
    assert "no row for 'Oak'" in refusal("in.csv", "--matrix", INPUTS / "mx_long.csv", "-m", 1)
    write("roads.csv", "Yard,Oak,4\nOak,Yard,5\nOak,Elm,1\n")
    assert solve("in.csv", "--matrix", "roads.csv", "-m", 1, *QUICK)["longest"] == 9
    assert "an input" in refusal("in.csv", "--matrix", "roads.csv", "-m", 1, "-o", "roads.csv")


@pytest.mark.parametrize("named", [True, False])
def test_initial_takes_tomorrows_list(named):
    header, *rows = csv.reader((JOBS / "delivery.csv").read_text().splitlines())
    first = 0 if named else 1
    options = ["--speed", 0.3, "--threads", 1]
    today = table("today.csv", header[first:], [row[first:] for row in rows[:-1]])
    solve(today, "-m", 3, *options, "--generations", 3)
    start = ["--initial", "result.json", "--generations", 0, "-o", "next.json"]
    assert not warnings(run(today, *options, *start))
    del rows[2]
    table("next.csv", header[first:], [row[first:] for row in rows])
    gone, added = warnings(run("next.csv", *options, *start)).splitlines()
    assert gone.endswith("'Café am Park'" if named else ": '3'")
    assert added.endswith("'Cinema'" if named else ": '15'")
    run("verify", "next.csv", "next.json")


@pytest.mark.parametrize("options, difference", [
    (["--speed", 2], "with --speed 1, not 2"),
    (["-m", 2], "for 3 salesmen, not 2"),
    (["-m", 5, "--open"], "without --open"),
    (["--depot", 7], "another --depot"),
])
def test_initial_warns_of_another_fleet(options, difference):
    solve(TOWNS, "-m", 3, *QUICK)
    done = run(TOWNS, "--initial", "result.json", *options, *QUICK, "-o", "next.json")
    assert difference in warnings(done)
    run("verify", TOWNS, "next.json")


def test_options_speak_the_users_language():
    result = solve(TOWNS, "-m", 3, "--time-limit", "1h30m", *QUICK)
    assert result["run"]["settings"]["time-limit"] == "5400"
    assert "such as 90s, 5m" in refusal(TOWNS, "-m", 3, "--time-limit", "5:00")
    for word in ("--vehicles", "--vans"):
        assert "did you mean --salesmen?" in refusal(TOWNS, word, 3)
    assert "did you mean" not in refusal(TOWNS, "--zebra")
