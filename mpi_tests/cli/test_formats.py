"""Workbooks, archives, arrays and networks, in and out of the real program."""

import csv
import subprocess
import zipfile
from xml.etree import ElementTree

import numpy as np
import openpyxl
import openpyxl.utils.escape
import pytest
from program import command, public_data, read_json, refusal, run, solve, write

QUICK = ["--generations", 3, "--threads", 1]
# Two salesmen need 2 * 5 and 2 * 10.
STOPS = [["name", "x", "y", "demand"], ["Yard", 0, 0, 0], ["A", 3, 4, "600 kg"],
         ["B", -6, -8, "200 kg"]]
NAMES = ["=1+1", "007", "<b>&\"'", "_x0041_", "Ünï 🚚"]


def book_of(name, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(name)
    return book


def test_each_shared_input_has_its_outcome(tmp_path):
    folder = public_data("../inputs")
    for case in csv.DictReader((folder / "index.csv").read_text().splitlines()):
        words = command([case["file"], *case["options"].split(), *QUICK, "--quiet", "-o",
                         tmp_path / "out.json"])
        done = subprocess.run(words, capture_output=True, text=True, timeout=120, cwd=folder)
        if case["longest"]:
            assert done.returncode == 0, done.stderr
            longest = read_json(tmp_path / "out.json")["longest"]
            assert longest == pytest.approx(float(case["longest"])), case["file"]
        else:
            assert case["or_message"] in done.stderr, case["file"]


def test_a_cells_format_says_what_it_measures():
    formats = ["[H]:MM", "[MM]", "[ss]", "[$-409]h:mm;@", "d hh:mm", "h:mm"]
    rows = [["x", "y", "Service_x000D__x000A_(min)"], *([n, n * n, 1 / 96] for n in range(6)),
            [9, 9, 0.25], [8, 1, 15]]
    book = book_of("in.xlsx", Stops=rows)
    for row, code in enumerate([*formats, '0.00" h"', "[Magenta]0"], 2):
        book["Stops"].cell(row, 3).number_format = code
    book.save("in.xlsx")
    with zipfile.ZipFile("in.xlsx") as old, zipfile.ZipFile("asian.xlsx", "w") as new:
        for part in old.namelist():
            new.writestr(part, old.read(part).replace(b'numFmtId="20"', b'numFmtId="32"'))
    assert solve("asian.xlsx", "-m", 2, *QUICK)["stops"]["service"] == [15] * 8


def test_the_fleet_may_be_a_second_sheet():
    vans = [["name", "capacity"], [None, "t"], ["Big", 0.7], ["Small", "300 kg"], ["Total", 1]]
    book_of("in.xlsx", Stops=STOPS, Vans=vans)
    assert "give --fleet-sheet Vans" in run("in.xlsx", "-m", 2, *QUICK, "--quiet").stderr
    for options in ["--fleet-sheet", "vans"], ["--fleet", "in.xlsx"]:
        result = solve("in.xlsx", *options, *QUICK)
        assert [(route["name"], route["length"]) for route in result["routes"]] == [
            ("Big", 10), ("Small", 20)]
        assert result["fleet"]["capacities"] == [700, 300]
    assert "'Stops', 'Vans'" in refusal("in.xlsx", "--fleet-sheet", "Cars")


def ods(rows):
    with zipfile.ZipFile("in.ods", "w") as file:
        file.writestr("content.xml", "<office:document-content><office:body><office:spreadsheet>"
                      f"<table:table table:name='S'>{rows}</table:table></office:spreadsheet>"
                      "</office:body></office:document-content>")
    return "in.ods"


def ods_row(*cells, repeats=1):
    def cell(value):
        attributes, shown = value if isinstance(value, tuple) else ("", value)
        return f"<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>"
    return (f"<table:table-row table:number-rows-repeated='{repeats}'>"
            f"{''.join(map(cell, cells))}</table:table-row>")


def test_an_ods_gives_values_and_not_what_it_shows():
    twice = "table:number-columns-repeated='2' office:value="
    rows = (f"<table:table-header-rows>{ods_row('name', 'x', 'y', 'service')}"
            "</table:table-header-rows>" + ods_row("Yard", (twice + "'0'", "0"))
            + ods_row("Old<text:s/><text:span>Mill</text:span>", (twice + "'1.25'", "1,3"),
                      ("office:time-value='PT01H30M00S'", "01:30"))
            + ods_row("", repeats=1048000))
    stops = solve(ods(rows), "-m", 1, *QUICK)["stops"]
    assert stops == {"id": ["Yard", "Old Mill"], "x": [0, 1.25], "y": [0, 1.25], "service": [0, 90]}
    assert "more than the limit" in refusal(ods(ods_row("x" * 999, repeats=10**6)), "-m", 1)


def test_a_kmz_is_its_kml():
    marks = "".join(f"<Placemark><Point><coordinates>{lon},0</coordinates></Point></Placemark>"
                    for lon in (0, 1))
    with zipfile.ZipFile("in.kmz", "w") as file:
        file.writestr("files/icon.png", "")
        file.writestr("doc.kml", f"<kml>{marks}</kml>")
    assert solve("in.kmz", "-m", 1, *QUICK)["longest"] == pytest.approx(2 * 111.19508)


def test_npy_is_read_in_every_plain_type_and_order():
    matrix = np.array([[0, 1, 9, 9], [9, 0, 2, 9], [9, 9, 0, 3], [40, 9, 9, 0]])
    for array in matrix.astype(">f4"), np.asfortranarray(matrix), matrix.astype("u1"):
        np.save("in.npy", array)
        assert solve("in.npy", "-m", 1, "--open", *QUICK)["routes"][0]["legs"] == [0, 1, 2, 3]
    np.save("in.npy", np.array([[0, 1], [-3, -3], [0, 1]], dtype="i2"))
    assert solve("in.npy", "-m", 1, *QUICK)["longest"] == 10
    for array, cause in [(np.zeros((2, 3, 2)), "shape '(2, 3, 2)'"),
                         (np.array([[None]]), "plain integers or floats")]:
        np.save("in.npy", array)
        assert cause in refusal("in.npy", "-m", 1)


def test_routes_through_streets_keep_their_junctions():
    write("streets.csv", "from,to,m,oneway\nYard,P,5,\nP,Shop,7,yes\nShop,Q,2,\nQ,Yard,20,\n")
    write("stops.csv", "name,x,y\nYard,0,0\nShop,1,1\n")
    problem = ["stops.csv", "--matrix", "streets.csv", "--shortest-paths"]
    route, = solve(*problem, "-m", 1, *QUICK, "--checkpoint", "run.h5")["routes"]
    assert route["length"] == 34 and route["junctions"] == ["Yard", "P", "Shop", "Q", "Yard"]
    run("verify", problem[0], "result.json", *problem[1:])
    for saved in "result.json", "run.h5":
        run("report", saved, "-o", "again.json", "-o", "again.html")
        assert read_json("again.json")["routes"] == [route]
        with open("again.html") as page:
            assert "Yard › P › Shop › Q › Yard" in page.read()


def test_gpx_and_xlsx_keep_text_as_text_and_are_read_back():
    with open("in.csv", "w", newline="") as file:
        csv.writer(file).writerows([["name", "lat", "lon", "note"],
                                    *([name, n, 1e-7 * n, name] for n, name in enumerate(NAMES))])
    write("fleet.csv", "name\nAnn/Bo: [north]\n" + "long" * 10)
    result = solve("in.csv", "--fleet", "fleet.csv", *QUICK, "-o", "a.gpx", "-o", "a.xlsx",
                   "-o", "a.csv")
    routes = [route["nodes"] for route in result["routes"]]
    assert routes == [[point.findtext("{*}name") for point in route.findall("{*}rtept")]
                      for route in ElementTree.parse("a.gpx").findall("{*}rte")]
    book = openpyxl.load_workbook("a.xlsx")
    assert book.sheetnames == ["1 Ann Bo   north ", ("2 " + "long" * 10)[:31]]
    for sheet, nodes, route in zip(book, routes, result["routes"]):
        assert {cell.data_type for cell in sheet["C"]} == {"s"}
        assert [openpyxl.utils.escape.unescape(cell.value) for cell in sheet["C"][1:]] == nodes
        assert sheet["I"][-1].value == pytest.approx(route["length"])
    for again in "a.gpx", "a.xlsx", "a.csv":
        back = solve(again, "-m", 2, *QUICK)
        assert sorted(back["stops"]["id"]) == sorted(NAMES)
        assert back["longest"] == pytest.approx(result["longest"])
