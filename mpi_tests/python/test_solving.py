import ast
import datetime
import inspect
import math
import pickle
import re
import subprocess
import sys
from pathlib import Path

import mtsp_island
import numpy as np
import pandas as pd
import program
import pytest
from mtsp_island import Instance, SolverWarning, read, read_result, solve, solve_many
from program import JOBS, ROOT, TOWNS

POINTS = np.random.default_rng(1).random((40, 2)) * 100
SQUARE = [[0, 0], [3, 0], [3, 4], [0, 4]]
QUICK = {"generations": 2, "threads": 1}
QUICK_FLAGS = ["--generations", 2, "--threads", 1]
DELIVERY = JOBS / "delivery.csv"


def ids_of(written):
    return [[str(node) for node in route["nodes"]] for route in written["routes"]]


def test_the_readme_example_runs():
    [code] = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
    assert len(code.splitlines()) == 5
    printed = subprocess.check_output([sys.executable, "-c", code], text=True, timeout=60)
    longest, routes = printed.split(maxsplit=1)
    assert float(longest) > 0
    assert sorted(row for route in ast.literal_eval(routes) for row in route[1:-1]) == [
        *range(1, 100)]
    assert "<svg" in Path("routes.html").read_text()


def test_a_rectangle_has_its_known_optimum():
    result = solve(SQUARE, salesmen=2, **QUICK)
    assert result.longest == 12 and result.lower_bound <= 12 and result.total == 18
    assert sorted(map(sorted, result.routes)) == [[0, 0, 1], [0, 0, 2, 3]]


@pytest.mark.parametrize("flags, keywords", [
    (["-m", 3, "--seed", 7], {"salesmen": np.int64(3), "seed": 7.0}),
    (["--depot", "1,5", "--end", 9, "--speed", 2], {"depot": [0, 4], "end": 8, "speed": 2}),
    (["--depot", "2,3", "--open", "--allow-idle", "--rounding", "tsplib"],
     {"depot": np.array([1, 2]), "open": True, "allow_idle": np.True_, "rounding": "tsplib"}),
    (["-m", 2, "--preset", "paper", "--algorithm", "aco", "--ants", 20, "--evaporation", 0.25],
     {"salesmen": 2, "preset": "paper", "algorithm": "aco", "ants": 20, "evaporation": 0.25}),
    (["-m", 2, "--runs", 3, "--time-limit", "5m"],
     {"salesmen": 2, "runs": 3, "time_limit": datetime.timedelta(minutes=5)})])
def test_an_array_gives_the_programs_routes(flags, keywords):
    np.savetxt("points.csv", POINTS, delimiter=",", header="x,y", comments="")
    written = program.solve("points.csv", *flags, *QUICK_FLAGS)
    result = solve(np.asfortranarray(POINTS), **keywords, **QUICK)
    assert result.route_ids == ids_of(written) and result.longest == written["longest"]
    assert [[str(row + 1) for row in route] for route in result.routes] == result.route_ids


def test_a_file_a_table_and_a_run_file_give_the_programs_routes():
    expected = ids_of(program.solve("--config", JOBS / "delivery.toml", *QUICK_FLAGS))
    table = pd.read_csv(DELIVERY)
    for stops in (DELIVERY, read(DELIVERY), pickle.loads(pickle.dumps(read(table))), table,
                  table.set_index("name"), table.fillna("").to_dict("records")):
        result = solve(stops, salesmen=3, depot="Warehouse", speed="18km/h", **QUICK)
        assert result.route_ids == expected and "six pallets" in result.format("csv")
    assert solve(config=JOBS / "delivery.toml", **QUICK).route_ids == expected
    arrays = solve(table[["lat", "lon"]].to_numpy(), metric="great_circle", service=table.service,
                   ids=table["name"], salesmen=3, speed="18km/h", **QUICK)
    assert arrays.route_ids == expected


def test_a_matrix_goes_in_as_a_file_an_array_or_a_table():
    written = program.solve("--config", JOBS / "one_way.toml", *QUICK_FLAGS)
    table = pd.read_csv(JOBS / "one_way.csv", index_col=0)
    links = table.stack().rename_axis(["from", "to"]).reset_index(name="distance")
    for matrix in JOBS / "one_way.csv", table, table[table.columns[::-1]], links:
        assert solve(matrix=matrix, salesmen=2, open=True, **QUICK).route_ids == ids_of(written)
    plain = solve(matrix=table.to_numpy().tolist(), salesmen=2, open=True, **QUICK)
    assert [list(table.index[route]) for route in plain.routes] == ids_of(written)

    stops = pd.DataFrame({"name": table.index, "x": POINTS[:10, 0], "y": POINTS[:10, 1]})
    for points, matrix in ((stops, table.iloc[::-1]), (POINTS[:10], table.to_numpy()),
                           (POINTS[:10], JOBS / "one_way.csv")):
        drawn = solve(points, matrix=matrix, salesmen=2, open=True, **QUICK)
        assert drawn.longest == written["longest"] and "<svg" in drawn.format("svg")


def test_an_instance_shows_what_it_holds():
    towns = read(TOWNS)
    assert towns.points.shape == (len(towns), 2) and towns.matrix is None
    assert towns.distance(0, 1) == pytest.approx(math.dist(*towns.points[:2]))
    with pytest.raises(IndexError):
        towns.distance(0, len(towns))
    assert solve(Instance(SQUARE, service=1, salesmen=2), **QUICK).longest == 14
    columns = read(pd.DataFrame({"a": [1, 2.5], "b": [3, 4]}), column={"x": "b", "y": "a"})
    assert columns.points.tolist() == [[3, 1], [4, 2.5]]


def test_every_option_of_the_program_is_a_keyword_with_a_type_and_a_docstring():
    flags = re.findall(r"^  (?:-\w, )?--([\w-]+)", program.run("--help").stdout, re.M)
    stub = ast.parse(Path(mtsp_island.__file__).with_name("_solve.pyi").read_text())
    [typed] = [node.args for node in stub.body if getattr(node, "name", "") == "solve"]
    assert len(flags) > 60 and typed.kwarg is None
    for keyword in (flag.replace("-", "_") for flag in flags):
        assert keyword in inspect.signature(solve).parameters and f"{keyword}: " in solve.__doc__
        assert any(one.arg == keyword and one.annotation for one in typed.kwonlyargs)


@pytest.mark.parametrize("stops, keywords, message", [
    (SQUARE, {"time_limit": -1}, "time_limit is -1, but must be from 0 to"),
    (SQUARE, {"algorithm": "ga"}, "algorithm is 'ga', but must be one of gahc, aco, mixed"),
    (SQUARE, {"salesmen": 2.5}, "salesmen is '2.5', but must be a whole number"),
    (SQUARE, {"salesmen": 4}, "more salesmen (4) than cities (3); use fewer, or allow_idle"),
    (SQUARE, {"salesmen": None}, "does not say how many salesmen there are; give salesmen="),
    (SQUARE, {"vehicles": 2}, "unknown option 'vehicles'; did you mean salesmen?"),
    (SQUARE, {"timelimit": 2}, "did you mean time_limit?"),
    (SQUARE, {"depot": 4}, "depot is 4, but must be from 0 to 3"),
    (SQUARE, {"depot": [0, "2"]}, "row numbers or IDs, not both"),
    (SQUARE, {"service": [1, 2]}, "service has 2 values for 4 stops"),
    (SQUARE, {"metric": "matrix"}, "must be one of euclidean"),
    (SQUARE, {"sheet": "Stops"}, "not being read from a file"),
    (SQUARE, {"initial": [[0, 1, 0], [0, 2, 9, 0]]}, "the initial solution does not fit"),
    (SQUARE, {"output": "routes.pdf"}, "the name must end in one of"),
    (SQUARE, {"output": "a\0.json"}, "null character"),
    (SQUARE, {"matrix": np.ones((3, 3))}, "the matrix has 3 rows for 4 stops"),
    (SQUARE, {"comm": 2}, "must be a communicator"),
    ([[0, 0], [1, 1], [2, math.nan]], {}, "node 2 has the coordinate nan"),
    ([[0, 0], [1]], {}, "points must be an array of numbers"),
    (np.ones((5, 5)), {}, "give distances as matrix="),
    (np.ones((0, 2)), {}, "the instance has 0 nodes"),
    (None, {"matrix": -np.ones((3, 3))}, "the distance from 0 to 1 is -1"),
    (None, {}, "there is nothing to solve"),
    (pd.DataFrame({"x": [0, None, 1], "y": [0, None, 1]}), {}, "row 1 is empty")])
def test_bad_input_is_a_value_error_that_names_the_cause(stops, keywords, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        solve(stops, **{"salesmen": 2, **QUICK, **keywords})


def test_a_bad_file_has_the_programs_message():
    for path in program.write("bad.csv", "x,y\n0,0\n1,oops\n2,2\n"), "absent.tsp":
        with pytest.raises(ValueError) as raised:
            read(path)
        assert program.refusal(path, "-m", 1) == f"mtsp_island: error: {raised.value}"


def test_it_prints_nothing_and_warns_the_caller(capfd):
    with pytest.warns(SolverWarning, match="ants has no effect under preset='tuned'") as caught:
        solve(TOWNS, salesmen=2, ants=5, **QUICK)
    assert caught[0].filename == __file__ and capfd.readouterr() == ("", "")
    with pytest.warns(SolverWarning, match="missing link"):
        solve(matrix=[[0, math.inf], [1, 0]], salesmen=1, **QUICK)


def test_a_run_goes_on_from_earlier_routes():
    good = solve(POINTS, salesmen=3, **QUICK)
    good.write("good.json")
    for initial in good, good.routes, "good.json":
        result = solve(POINTS, initial=initial, preset="paper", population=20, **QUICK)
        assert result.longest <= good.longest * (1 + 1e-12)


def test_the_program_and_the_package_continue_each_others_checkpoints():
    whole = solve(TOWNS, salesmen=2, generations=6, threads=1)
    solve(TOWNS, salesmen=2, checkpoint="run.h5", **QUICK)
    program.run("--restart", "run.h5", "--generations", 4)
    assert read_result("run.h5").generations == 4
    assert solve(restart="run.h5", generations=6).routes == whole.routes
    assert solve(read(TOWNS), checkpoint="run.h5", resume=True).routes == whole.routes
    with pytest.raises(ValueError, match="is not the checkpoint's"):
        solve(POINTS, checkpoint="run.h5", resume=True)


def test_a_batch_gives_each_instances_own_routes_in_order():
    batch = np.random.default_rng(2).random((5, 25, 2))
    alone = [solve(points, salesmen=2, **QUICK) for points in batch]
    for workers in None, 3:
        results = solve_many(batch, salesmen=2, generations=2, workers=workers)
        assert [result.routes for result in results] == [result.routes for result in alone]
    matrices = np.linalg.norm(batch[:, :, None] - batch[:, None], axis=3)
    results = solve_many(matrix=matrices, salesmen=2, generations=2)
    for matrix, result in zip(matrices, results, strict=True):
        assert result.total == pytest.approx(
            sum(matrix[route[:-1], route[1:]].sum() for route in result.routes))
    assert solve_many([], salesmen=2) == []


def test_a_batch_is_checked_before_any_of_it_is_solved():
    with pytest.raises(ValueError, match=r"batch\[1\]: more salesmen") as raised:
        solve_many([POINTS, SQUARE], salesmen=5, time_limit=600)
    assert raised.value.result == [None, None]
    with pytest.raises(ValueError, match="output is an option of solve"):
        solve_many([POINTS], salesmen=5, output="routes.json")


@pytest.mark.parametrize("stops", [
    {"points": POINTS}, {"points": DELIVERY, "speed": "18km/h"}, {"matrix": JOBS / "one_way.csv"},
    {"matrix": np.random.default_rng(3).random((9, 9)), "depot": 4}])
def test_a_result_survives_pickling(stops):
    result = solve(**stops, salesmen=2, **QUICK)
    result.note = "mine"
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.routes, copy.lengths, copy.note) == (result.routes, result.lengths, "mine")
    assert np.array_equal(copy.history, result.history) and len(copy.history) > 0
    assert copy.settings == result.settings and copy.lower_bound == result.lower_bound
    for extension in "csv", "html":
        assert copy.format(extension) == result.format(extension)


def test_a_written_result_passes_the_programs_check():
    result = solve(TOWNS, salesmen=3, **QUICK)
    result.write(Path("result.json"))
    assert "Valid" in program.run("verify", TOWNS, "result.json").stdout
    with pytest.raises(ValueError, match="not latitudes and longitudes"):
        result.write("routes.geojson")
    with pytest.raises(FileNotFoundError):
        result.write("absent/routes.csv")


def test_a_result_plots_and_shows_in_a_notebook():
    name = "<script>$x^$"
    result = solve(POINTS, salesmen=3, name=name, **QUICK)
    axes = result.plot()
    axes.figure.savefig("routes.png")
    for line, route in zip(axes.lines, result.routes, strict=True):
        assert np.array_equal(line.get_xydata(), POINTS[route])
    assert "<svg" in result._repr_html_() and "<script>" not in result._repr_html_()

    undrawn = solve(matrix=JOBS / "one_way.csv", salesmen=2, **QUICK)
    assert [bar.get_height() for bar in undrawn.plot().patches] == undrawn.lengths
    assert undrawn._repr_html_().count("<tr>") == 3
