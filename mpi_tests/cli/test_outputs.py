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
seen.longest = document.querySelectorAll("#lengths .longest").length;
seen.curves = document.querySelectorAll("#chart path, #chart polyline").length;
seen.command = document.getElementById("command").textContent;
if (map) {
  const pixels = map.getContext("2d").getImageData(0, 0, map.width, map.height).data;
  seen.inked = pixels.filter((value, index) => index % 4 == 3 && value).length;
  seen.visible = +map.dataset.visible;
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


def in_browser(page):
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if not browser:
        pytest.skip("Chromium is not installed")
    text = Path(page).read_text()
    assert not re.search(r"(src|href)=\"?(https?:)?//", text)
    watch = "<script>const errors = []; onerror = message => errors.push(message);</script>"
    write("probed.html", text.replace("<body>", "<body>" + watch).replace("</body>", PROBE))
    dom = subprocess.run(
        [browser, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         f"--user-data-dir={Path('profile').resolve()}", "--window-size=1300,900",
         *(["--no-sandbox"] if os.geteuid() == 0 else []), "--virtual-time-budget=5000",
         "--dump-dom", Path("probed.html").resolve().as_uri()],
        capture_output=True, text=True, timeout=180, check=True).stdout
    seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", dom)[1]))
    assert seen["errors"] == []
    return seen


def hostile_stops():
    with open("stops.csv", "w", newline="") as file:
        rows = [(name, 50 + index, 179 - 3 * index**2) for index, name in enumerate(HOSTILE)]
        csv.writer(file).writerows([("name", "lat", "lon"), ("home", 49, 170), *rows])
    return "stops.csv"


def test_names_stay_text_in_every_format():
    outputs = [f"--output=out.{kind}" for kind in ("csv", "svg", "geojson", "tour", "html")]
    result = solve(hostile_stops(), "-m", 2, "--generations", 5, *outputs)
    stops = [node for route in result["routes"] for node in route["nodes"]]
    assert set(stops) == {"home", *HOSTILE}

    with open("out.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["id"] for row in rows] == [name.replace("=SUM", "'=SUM") for name in stops]
    assert float(rows[-1]["length"]) == pytest.approx(result["routes"][-1]["length"])

    tags = {element.tag.split("}")[1] for element in xml.parse("out.svg").iter()}
    assert tags & {"path", "polyline"} and not tags & {"script", "img"}

    points = [feature for feature in read_json("out.geojson")["features"]
              if feature["geometry"]["type"] == "Point"]
    places = {point["properties"]["id"]: point["geometry"]["coordinates"] for point in points}
    assert places["=SUM(A1)"] == [176, 51] and HOSTILE[0] in places

    tour = Path("out.tour").read_text().split("TOUR_SECTION")[1].split()
    assert sorted(tour) == ["-1"] * 3 + ["1", "1", "2", "3", "4", "5", "EOF"]

    seen = in_browser("out.html")
    assert seen["title"].startswith("stops") and seen["images"] == 0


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
