"""The search for the fewest salesmen as a phase of a run. Its optima are checked in unit/solver."""

import lzma
import signal
from pathlib import Path

import h5py
import pytest
from program import REGIONS, ROOT, read_json, run, running, solve, wait_for, write

LONG = [REGIONS, "--max-length", 20000, "--time-limit", 3600, "--threads", 1, "--checkpoint",
        "run.h5", "-o", "result.json"]


def sizes_tried():
    if not Path("run.h5").exists():
        return set()
    with h5py.File("run.h5", locking=False) as file:
        return set(file.get("sizing", {})) - {"probe"}


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_preempted_run_is_unfinished_and_goes_on_where_it_was(ranks):
    with running(*LONG, "--checkpoint-every", 0.1, "--trace", "trace.csv", ranks=ranks) as program:
        wait_for(lambda: len(sizes_tried()) > 1 and read_json("result.json")["feasible"])
        program.send_signal(signal.SIGUSR1)
        assert program.wait(60) == 75
    stopped, tried = read_json("result.json"), sizes_tried()
    assert stopped["stop"] == "signal" and not stopped["optimal"] and stopped["salesmen"] < 30
    assert Path("run.log").read_text().count("regions: 2001 nodes") == 1
    assert len(Path("trace.csv").read_text().splitlines()) > 2
    run("verify", REGIONS, "result.json")
    run("inspect", "run.h5")

    with running("--restart", "run.h5", ranks=ranks) as program:
        wait_for(lambda: "Continuing" in Path("run.log").read_text())
        program.send_signal(signal.SIGUSR1)
        assert program.wait(60) == 75
    assert sizes_tried() >= tried and read_json("result.json")["salesmen"] <= stopped["salesmen"]
    limit = read_json("result.json")["run"]["seconds"] + 1
    ended = solve("--restart", "run.h5", "--time-limit", limit)
    assert ended["stop"] == "time_limit" and ended["salesmen"] <= stopped["salesmen"]


def test_a_run_that_version_0_1_left_with_a_salesman_for_each_stop_goes_on():
    fixture = ROOT / "mpi_tests/fixtures/checkpoint-2-unsized.h5.xz"
    Path("run.h5").write_bytes(lzma.decompress(fixture.read_bytes()))
    assert "(optimal)" in run("inspect", "run.h5").stdout
    assert solve("--restart", "run.h5")["salesmen"] == 3


def test_a_plan_is_optimal_only_if_fewer_salesmen_are_proved_too_few():
    # The far stop alone sets the longest route, with any number of salesmen.
    write("two.csv", "x,y\n0,0\n10,0\n-10,0\n")
    assert solve("two.csv", "--max-length", 21, "--generations", 5)["optimal"]
    # Initial routes are at their bound, but time is up before any smaller fleet is tried.
    write("line.csv", "x,y\n0,0\n" + "".join(f"{x},0\n" for x in range(1, 9)))
    run("line.csv", "-m", 8, "--generations", 1, "-o", "eight.json")
    hurried = solve("line.csv", "--max-length", 16, "--initial", "eight.json", "--time-limit", 0)
    assert hurried["salesmen"] == 8 and hurried["lower_bound"] == hurried["longest"]
    assert not hurried["optimal"] and hurried["stop"] == "time_limit"
    patient = solve("line.csv", "--max-length", 16, "--initial", "eight.json", "--generations", 5)
    assert patient["salesmen"] == 1 and patient["optimal"]
