import json
import os
import re
from pathlib import Path

import pytest
from program import JOBS, ROOT, TOWNS, refusal, run, solve, write

THREE = [TOWNS, "-m", 3]


@pytest.mark.parametrize("ranks", [None, 3])
@pytest.mark.parametrize("arguments, cause", [
    (["absent.tsp", "-m", 2], "absent.tsp"),
    (["broken.csv", "-m", 2], "broken.csv, line 3"),
    ([*THREE, "--time-limt", 1], "did you mean --time-limit?"),
    ([TOWNS, "-m", 0], "salesmen is 0"),
    ([TOWNS, "-m", 1000], "more salesmen"),
    ([*THREE, "-o", "no/such/folder.json"], "no/such/folder.json"),
])
def test_one_message_on_any_number_of_ranks(arguments, cause, ranks):
    write("broken.csv", "x,y\n0,0\n1,nan\n2,2\n")
    assert cause in refusal(*arguments, ranks=ranks)


@pytest.mark.parametrize("arguments, cause", [
    ([TOWNS], "give -m"),
    ([TOWNS, "-m", -1], "salesmen is -1"),
    ([TOWNS, "-m", "2.5"], "whole number"),
    ([*THREE, "--seed", -1], "--seed"),
    ([*THREE, "--seed"], "--seed"),
    ([*THREE, "--checkpoint", "--quiet"], "--checkpoint needs a value"),
    ([*THREE, "--time-limit", "nan"], "--time-limit"),
    ([*THREE, "--time", 5], "did you mean --time-limit?"),
    ([*THREE, "--topology", "star"], "ring, torus"),
    ([*THREE, "--depot", 999], "no node has the ID '999'"),
    ([*THREE, "--depot", "1,2"], "2 depots for 3 salesmen"),
    ([*THREE, "--open", "--end", 2], "open routes"),
    ([*THREE, "-o", "routes.docx"], ".geojson"),
    ([*THREE, "-o", "routes.geojson"], "latitudes"),
    ([*THREE, "--runs", 0], "--runs"),
    ([*THREE, "--resume"], "needs --checkpoint"),
    ([*THREE, "--checkpoint", "c.h5", "--checkpoint-every", -1], "--checkpoint-every"),
    ([*THREE, "--preset", "paper", "--population", 10**9], "lower --population or --ants"),
    ([*THREE, "--min-mutation-rate", 0.5], "but --max-mutation-rate is only 0.1"),
    ([*THREE, "--rounding", "up"], "--rounding is 'up', but must be one of exact, tsplib"),
    ([*THREE, "second.tsp"], "second.tsp"),
    (["verify", TOWNS], "INSTANCE RESULT"),
])
def test_options_are_refused_by_name(arguments, cause):
    assert cause in refusal(*arguments)


@pytest.mark.parametrize("text, cause", [
    ("seed = 1\nsalesman = 2", "line 2: unknown key 'salesman'; did you mean salesmen?"),
    ("\nseed = many", "line 2: seed is 'many'"),
    ("evaporation = 7", "line 1: evaporation is 7"),
    ("seed = 1\nseed = 2", "line 2: seed is given twice"),
    ("seed =", "line 1: seed needs a value"),
    ("[run]", "line 1: expected key = value"),
    ('depot = "1', "line 1: a quote is not closed"),
    ('output = ["a.json",', "line 1: the array"),
    ("allow-idle = true\nallow_idle = true", "line 2: allow-idle is given twice"),
    ("threads = 2.0", "line 1: threads is '2.0', but must be a whole number"),
    ("seed = [1, 2]", "line 1: seed takes one value, not 2"),
    ("run.seed = 1", "line 1: unknown key 'run.seed'"),
    ("\nruns = 0", "line 2: runs is 0, but must be 1 or more"),
    ("max-mutation-rate = 0", "line 1: max-mutation-rate is only 0"),
    ('trace = "a\\u0000b"', "line 1: trace holds a null character"),
])
def test_run_files_are_refused_by_line(text, cause):
    assert f"run.toml, {cause}" in refusal(*THREE, "--config", write("run.toml", text))


def test_an_output_never_replaces_an_input():
    text = (JOBS / "delivery.csv").read_text()
    os.symlink(write("stops.csv", text), "link.csv")
    assert "both an input and a result" in refusal("stops.csv", "-m", 2, "-o", "link.csv")
    assert Path("stops.csv").read_text() == text


def test_tasks_that_mpi_did_not_join_are_refused():
    assert "--mpi=pmix" in refusal(*THREE, env={**os.environ, "SLURM_STEP_NUM_TASKS": "4"})


@pytest.mark.parametrize("spoil, cause", [
    (lambda result: result["routes"][0]["nodes"].pop(1), "no route visits"),
    (lambda result: result["routes"][0]["nodes"].insert(1, 999), "999"),
    (lambda result: result["routes"][1]["nodes"].pop(), "does not end"),
    (lambda result: result["routes"].pop(), "2 routes for 3"),
    (lambda result: result["routes"][1].update(length=1), "route 2"),
    (lambda result: result.update(longest=result["longest"] - 0.001), "longest"),
    (lambda result: result.update(lower_bound=1e9), "lower bound"),
    (lambda result: result.update(optimal=True, gap=0), "stated to be optimal"),
    (lambda result: result.update(gap=0), "the gap is stated as 0"),
    (lambda result: result.update(gap=None), "the gap is stated as inf"),
    (lambda result: result.update(lower_bound=result["lower_bound"] + 1), "the gap"),
    (lambda result: (result.pop("lower_bound"), result.update(optimal=True)), "optimal"),
])
def test_verify_finds_each_kind_of_lie(spoil, cause):
    result = solve(*THREE, "--generations", 1, "--rounding", "tsplib")
    run("verify", TOWNS, "result.json")
    spoil(result)
    assert cause in run("verify", TOWNS, write("bad.json", json.dumps(result)), code=1).stdout


def test_verify_takes_a_proven_optimum_and_bare_routes():
    result = solve(TOWNS, "-m", 30, "--generations", 1000)
    assert result["optimal"]
    run("verify", TOWNS, "result.json")
    bare = {"routes": [{"nodes": route["nodes"]} for route in result["routes"]]}
    run("verify", TOWNS, write("bare.json", json.dumps(bare)))


def test_verify_holds_a_result_to_the_options_given():
    solve(*THREE, "--generations", 1, "--open")
    run("verify", TOWNS, "result.json", "-m", 4, code=1)
    run("verify", TOWNS, "result.json", "--open=false", code=1)
    assert "cut.json" in refusal("verify", TOWNS, write("cut.json", '{"routes": [{'))


def test_help_is_printed_once_and_every_option_is_in_the_manual():
    text = run("--help", ranks=2).stdout
    assert text.count("Usage:") == 1
    assert text.index("Examples") < text.index("--seed") < text.index("--population")
    manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    assert [name for name in re.findall(r"--[a-z-]+", text) if name not in manual] == []


def test_the_man_page_is_the_one_that_the_program_prints():
    page = run("--man", ranks=2).stdout
    assert page == (ROOT / "docs/mtsp_island.1").read_text(), "see the page's first line"
    flags = re.findall(r"--[a-z-]+", run("--help").stdout)
    assert [flag for flag in flags if flag.replace("-", "\\-") not in page] == []
