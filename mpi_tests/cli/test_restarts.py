"""What a restart keeps of the run's files and options."""

import os
import shutil
import signal
from pathlib import Path

import h5py
import pytest
from program import REGIONS, TOWNS, process_of_rank, read_json, run, running, solve, wait_for

ENDLESS = [REGIONS, "-m", 5, "--time-limit", 1000, "--threads", 1, "--checkpoint", "run.h5"]


def longest_saved():
    with h5py.File("run.h5", locking=False) as file:
        return file["best/lengths"][:].max()


def longest_in_table():
    header, *rows = (line.split(",") for line in Path("routes.csv").read_text().splitlines())
    return max(float(row[header.index("length")]) for row in rows)


@pytest.mark.parametrize("outputs", [["-o", "result.json"], []], ids=["json", "no json"])
def test_a_killed_run_does_not_lose_the_routes_that_it_has_written(outputs):
    with running(*ENDLESS, "-o", "routes.csv", *outputs) as program:
        wait_for(Path("routes.csv").exists)
        wait_for(lambda: longest_in_table() < 0.999 * longest_saved())
        program.kill()
    written = longest_in_table()
    run("--restart", "run.h5", "--time-limit", 0)
    assert max(longest_in_table(), longest_saved()) <= written * (1 + 1e-9)
    assert not list(Path().glob(".*.json"))


def test_an_older_checkpoint_neither_spoils_the_result_nor_changes_the_search():
    problem = [REGIONS, "-m", 5, "--threads", 1]
    run(*problem, "--generations", 10, "--checkpoint", "run.h5", "-o", "parts.json")
    shutil.copy("run.h5", "older.h5")
    run("--restart", "run.h5", "--generations", 40)
    best = read_json("parts.json")["longest"]
    shutil.copy("older.h5", "run.h5")
    run("--restart", "run.h5")
    assert read_json("parts.json")["longest"] == best
    run("--restart", "run.h5", "--generations", 60)
    assert read_json("parts.json")["routes"] == solve(*problem, "--generations", 60)["routes"]


def test_a_result_file_that_is_damaged_or_of_another_problem_is_replaced():
    run(TOWNS, "-m", 3, "--generations", 1, "--checkpoint", "run.h5", "-o", "result.json")
    run(TOWNS, "-m", 9, "--generations", 5, "-o", "other.json")
    for text in "{", Path("other.json").read_text():
        Path("result.json").write_text(text)
        assert solve("--restart", "run.h5")["salesmen"] == 3


def test_the_trace_goes_on_beside_a_moved_checkpoint():
    Path("old").mkdir()
    run(REGIONS, "-m", 5, "--generations", 10, "--checkpoint", "old/run.h5", "--trace", "old/t.csv")
    os.rename("old", "new")
    before = Path("new/t.csv").read_text()
    run("--restart", "new/run.h5", "--generations", 30)
    after = Path("new/t.csv").read_text()
    assert after.startswith(before) and after != before and after.count("seconds") == 1
    os.remove("new/t.csv")
    os.mkdir("new/t.csv")
    assert "name another trace" in run("--restart", "new/run.h5").stderr


def test_the_stall_timeout_holds_after_a_restart():
    run(*ENDLESS, "--time-limit", 0, "--stall-timeout", 2, ranks=2)
    with running("--restart", "run.h5", "--time-limit", 1000, ranks=2) as mpirun:
        wait_for(lambda: "Continuing" in Path("run.log").read_text())
        os.kill(process_of_rank(mpirun, 1), signal.SIGSTOP)
        assert mpirun.wait(60) == 1
    assert "giving up" in Path("run.log").read_text()
