import csv
import html
import json
import os
import re
import shutil
import subprocess
import xml.etree.ElementTree as xml
from pathlib import Path

import pytest
from program import JOBS, TOWNS, read_json, run, scattered_points, solve, write

HOSTILE = ["</script><script>document.title='run'</script>", "=SUM(A1)", "<img src=x>&amp;", '"q"']

# Drives the page as a user would, and leaves what it saw in the title.
PROBE = """<script>
const seen = {title: document.title, errors, images: document.images.length};
const map = document.getElementById("map");
seen.rows = document.querySelectorAll("#lengths tbody tr").length;
seen.sheets = [...document.querySelectorAll(".sheet")].map(sheet =>
  [...sheet.querySelectorAll("tbody tr")].map(row => [...row.cells].map(cell => cell.textContent)));
seen.colours = new Set([...document.querySelectorAll(".bar i")].map(i => i.style.background)).size;
seen.longest = document.querySelectorAll("#lengths .longest").length;
seen.curves = document.querySelectorAll("#chart path, #chart polyline").length;
seen.command = document.getElementById("command").textContent;
if (map) {
  const pixels = map.getContext("2d").getImageData(0, 0, map.width, map.height).data;
  seen.inked = pixels.filter((value, index) => index % 4 == 3 && value).length;
  seen.visible = +map.dataset.visible;
  seen.numbers = +map.dataset.numbers;
  seen.scale = map.dataset.scale;
  window.requestAnimationFrame = draw => setTimeout(draw);
  const selected = () => document.querySelectorAll("#lengths .selected").length;
  document.querySelector("#lengths tbody tr").click();
  seen.selected = [selected()];
  const corner = map.getBoundingClientRect();
  for (const type of ["pointerdown", "pointerup"]) {
    map.dispatchEvent(new PointerEvent(type, {clientX: corner.left, clientY: corner.top}));
  }
  seen.selected.push(selected());
  for (let click = 0; click < 3; ++click) document.getElementById("zoom-in").click();
}
setTimeout(() => {
  seen.zoomed = map && +map.dataset.visible;
  document.title = JSON.stringify(seen);
}, 100);
</script>"""


def browse(page, action):
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser:
        pytest.skip("Chromium is not installed")
    return subprocess.run(
        [browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         f"--user-data-dir={Path('profile').resolve()}", "--window-size=1300,900",
         *(["--no-sandbox"] if os.geteuid() == 0 else []), "--virtual-time-budget=5000",
         action, Path(page).resolve().as_uri()],
        capture_output=True, text=True, timeout=180, check=True).stdout


def in_browser(page):
    text = Path(page).read_text()
    assert not re.search(r"(src|href)=\"?(https?:)?//", text)
    watch = "<script>const errors = []; onerror = message => errors.push(message);</script>"
    write("probed.html", text.replace("<body>", "<body>" + watch).replace("</body>", PROBE))
    dom = browse("probed.html", "--dump-dom")
    seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", dom)[1]))
    assert seen["errors"] == []
    return seen


def hostile_stops():
    with open("stops.csv", "w", newline="") as file:
        rows = [(name, 50 + index, 179 - 3 * index**2, name, "007")
                for index, name in enumerate(HOSTILE)]
        header = ("name", "lat", "lon", HOSTILE[2], "Role")
        csv.writer(file).writerows([header, ("home", 49, 170), *rows])
    return "stops.csv"


def test_names_stay_text_in_every_format():
    outputs = [f"--output=out.{kind}" for kind in ("csv", "svg", "geojson", "tour", "html")]
    result = solve(hostile_stops(), "-m", 2, "--generations", 5, *outputs)
    stops = [node for route in result["routes"] for node in route["nodes"]]
    assert set(stops) == {"home", *HOSTILE}

    with open("out.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["id"] for row in rows] == [name.replace("=SUM", "'=SUM") for name in stops]
    assert (rows[1][HOSTILE[2]], rows[1]["input_Role"]) == (rows[1]["id"], "007")
    assert float(rows[-1]["length"]) == pytest.approx(result["routes"][-1]["length"])

    tags = {element.tag.split("}")[1] for element in xml.parse("out.svg").iter()}
    assert tags & {"path", "polyline"} and not tags & {"script", "img"}

    points = [feature for feature in read_json("out.geojson")["features"]
              if feature["geometry"]["type"] == "Point"]
    places = {point["properties"]["id"]: point["geometry"]["coordinates"] for point in points}
    assert places["=SUM(A1)"] == [176, 51] and HOSTILE[0] in places
    assert points[1]["properties"]["input_Role"] == "007"

    tour = Path("out.tour").read_text().split("TOUR_SECTION")[1].split()
    assert sorted(tour) == ["-1"] * 3 + ["1", "1", "2", "3", "4", "5", "EOF"]

    seen = in_browser("out.html")
    assert seen["title"].startswith("stops") and seen["images"] == 0
    assert seen["sheets"][0][1][1].startswith(f"{stops[1]} {HOSTILE[2]} {stops[1]}")


@pytest.mark.parametrize("saved", ["result.json", "run.h5"])
def test_a_saved_run_on_road_times_gives_the_drivers_sheet(saved):
    write("stops.csv", "name,Address,Stop time,demand\nYard,,,\nElm,4 Hill Road,0:20,3\n"
                       "Oak,9 Mill Lane,1 h,4\n")
    write("roads.csv", "from,to,minutes\nYard,Elm,50\nElm,Oak,6\nOak,Yard,280\nElm,Yard,1\n")
    solve("stops.csv", "--matrix", "roads.csv", "-m", 1, "--generations", 1, "--checkpoint",
          "run.h5", "-o", "direct.csv")
    run("report", saved, "-o", "page.html", "-o", "again.csv")
    assert Path("again.csv").read_text() == Path("direct.csv").read_text()
    assert in_browser("page.html")["sheets"] == [[
        ["start", "Yard", "", "", "", ""],
        ["1", "Elm Address 4 Hill Road", "50 min", "50 min", "20 min", "3"],
        ["2", "Oak Address 9 Mill Lane", "6 min", "1 h 16 min", "1 h 0 min", "7"],
        ["end", "Yard", "4 h 40 min", "6 h 56 min", "", ""]]]


def test_twenty_routes_are_told_apart_and_print_on_a_page_each():
    rows = (f"{52 + index % 17 / 100},{13 + index % 19 / 60},{index} Mill Lane\n"
            for index in range(160, 460))
    solve(write("stops.csv", "lat,lon,address\n" + "".join(rows)), "-m", 20, "--generations", 5,
          "-o", "page.html", "-o", "map.svg")
    seen = in_browser("page.html")
    assert (seen["colours"], seen["numbers"]) == (20, 20) and seen["scale"].endswith(" km")
    figure = xml.parse("map.svg")
    assert len(figure.findall(".//*[@id='legend']/{*}circle")) == 20
    assert len(figure.findall(".//*[@class='arrow']")) >= 20
    browse("page.html", "--print-to-pdf=page.pdf")
    pages = subprocess.check_output(["pdftotext", "page.pdf", "-"], text=True).split("\f")[-21:-1]
    assert [re.findall(r"Route (\d+) of", page) for page in pages] == [
        [str(route)] for route in range(1, 21)]


def test_the_csv_keeps_heights():
    write("in.tsp", "EDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 0 0 0\n2 1 2 7\n")
    run("in.tsp", "-m", 1, "--generations", 1, "-o", "out.csv")
    rows = csv.DictReader(Path("out.csv").read_text().splitlines())
    assert [row["z"] for row in rows] == ["0", "7", "0"]


def test_report_from_a_checkpoint_shows_map_lengths_islands_and_command():
    run(TOWNS, "-m", 4, "--generations", 30, "--checkpoint", "run.h5", ranks=3)
    run("report", "run.h5", "-o", "page.html")
    seen = in_browser("page.html")
    assert (seen["rows"], seen["longest"]) == (4, 1) and seen["curves"] >= 3
    assert seen["inked"] > 1000 and seen["zoomed"] < seen["visible"]
    assert seen["selected"] == [1, 0], "a row selects its route, and empty map clears it"
    assert seen["command"].startswith("mpirun -n 3 mtsp_island")


def test_report_without_coordinates_has_no_map():
    solve("--config", JOBS / "one_way.toml", "--generations", 10)
    run("report", "result.json")
    seen = in_browser("result.html")
    assert seen["rows"] == 2 and "inked" not in seen


def test_report_of_85900_cities_and_100_routes():
    solve(scattered_points("many.csv", 85900), "-m", 100, "--generations", 1)
    run("report", "result.json", "-o", "page.html")
    assert Path("page.html").stat().st_size < 4e6
    seen = in_browser("page.html")
    assert (seen["rows"], seen["visible"]) == (100, 85900) and 0 < seen["zoomed"] < 5000
