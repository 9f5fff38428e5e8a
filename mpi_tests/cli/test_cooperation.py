"""Instances large enough for all ranks and threads to search one solution."""

import os
import signal
from pathlib import Path

import pytest
from program import process_of_rank, read_json, run, running, scattered_points, solve, wait_for


@pytest.fixture
def large():
    return [scattered_points("large.csv", 9000), "-m", 6]


def test_ranks_and_threads_find_the_same_routes_and_beat_one_core(large):
    work = [*large, "--generations", 80]
    on_ranks = solve(*work, "--threads", 1, ranks=3)
    run("verify", "large.csv", "result.json")
    assert solve(*work, "--threads", 3)["routes"] == on_ranks["routes"]
    assert on_ranks["longest"] < solve(*work, "--threads", 1)["longest"]
    assert on_ranks["lower_bound"] > 0.8 * on_ranks["longest"]


def test_an_extended_run_equals_a_whole_one_and_goes_on_with_other_ranks(large):
    options = [*large, "--algorithm", "mixed", "--threads", 1]
    whole = solve(*options, "--generations", 100, ranks=2)
    run(*options, "--generations", 47, "--checkpoint", "run.h5", ranks=2)
    extended = solve("--restart", "run.h5", "--generations", 100, ranks=2)
    assert extended["routes"] == whole["routes"]
    wider = solve("--restart", "run.h5", "--generations", 300, ranks=3)
    assert wider["longest"] < whole["longest"]
    assert solve("--restart", "run.h5", "--generations", 320)["longest"] <= wider["longest"]


def test_a_long_run_is_good_early_and_saves_on_a_signal(large):
    good = solve(*large, "--generations", 100, "--threads", 1)["longest"]
    endless = [*large, "--time-limit", 3600, "--checkpoint", "run.h5", "-o", "long.json"]
    with running(*endless, ranks=2) as mpirun:
        wait_for(lambda: Path("long.json").exists() and read_json("long.json")["longest"] < good)
        os.kill(process_of_rank(mpirun, 1), signal.SIGUSR1)
        assert mpirun.wait(60) == 75
    run("verify", "large.csv", "long.json")
