"""Ranks that freeze, and ranks that only seem to."""

import os
import signal
import socket
import time
from pathlib import Path

import h5py
import pytest
from program import REGIONS, TOWNS, process_of_rank, read_json, run, running, solve, wait_for

ENDLESS = [REGIONS, "-m", 5, "--time-limit", 1000, "--checkpoint", "run.h5", "-o", "result.json"]


def log():
    return Path("run.log").read_text()


def longest_saved():
    with h5py.File("run.h5", locking=False) as file:
        return file["best/lengths"][:].max()


@pytest.mark.parametrize("rank", [0, 2])
def test_a_frozen_rank_is_named_and_the_run_can_go_on(rank):
    with running(*ENDLESS, "--stall-timeout", 3, ranks=3) as mpirun:
        wait_for(Path("result.json").exists)
        first = longest_saved()
        wait_for(lambda: read_json("result.json")["longest"] < first)
        os.kill(process_of_rank(mpirun, rank), signal.SIGSTOP)
        assert mpirun.wait(60) == 1
    for kind in "warning", "error":
        assert log().count(f"{kind}: rank {rank} on {socket.gethostname().split('.')[0]}") == 1
    run("verify", REGIONS, "result.json")
    kept = longest_saved()
    assert kept == (first if rank == 0 else read_json("result.json")["longest"])
    assert solve("--restart", "run.h5", "--generations", 1, ranks=3)["longest"] <= kept


def test_a_signal_ends_a_run_that_would_wait_for_ever():
    with running(*ENDLESS, "--stall-timeout", 0, ranks=3) as mpirun:
        wait_for(Path("result.json").exists)
        os.kill(process_of_rank(mpirun, 1), signal.SIGSTOP)
        wait_for(lambda: "warning: rank 1" in log())
        assert mpirun.poll() is None
        os.kill(process_of_rank(mpirun, 2), signal.SIGUSR1)
        assert mpirun.wait(60) == 1
    assert "error: rank 1" in log()


def test_suspending_every_rank_is_no_stall():
    with running(*ENDLESS, "--stall-timeout", 3, ranks=2) as mpirun:
        wait_for(Path("result.json").exists)
        ranks = [process_of_rank(mpirun, rank) for rank in (0, 1)]
        for number, seconds in (signal.SIGSTOP, 4), (signal.SIGCONT, 0.5):
            for rank in ranks:
                os.kill(rank, number)
            time.sleep(seconds)
        mpirun.send_signal(signal.SIGUSR1)
        assert mpirun.wait(60) == 75


def test_a_rank_that_is_long_busy_is_no_stall():
    os.mkfifo("slow.tsp")
    with running("slow.tsp", "-m", 3, "--generations", 1, "--stall-timeout", 2, ranks=2) as mpirun:
        # The program may open the file more than once.
        with open("slow.tsp", "w") as pipe:
            held = os.open("slow.tsp", os.O_RDONLY | os.O_NONBLOCK)
            time.sleep(5)
            pipe.write(TOWNS.read_text())
        assert mpirun.wait(60) == 0
        os.close(held)
