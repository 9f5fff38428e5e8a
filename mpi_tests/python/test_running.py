import os
import signal
import subprocess
import sys
import textwrap
import threading
from pathlib import Path

import numpy as np
import program
import pytest
from mtsp_island import read_result, solve, solve_many
from program import TOWNS

POINTS = np.random.default_rng(1).random((200, 2))
ENDLESS = {"salesmen": 3, "time_limit": 600, "threads": 1}
PRELUDE = "import sys, numpy as np\nfrom mtsp_island import *\n"


def python(code, launcher=()):
    command = [*launcher, sys.executable, "-c", PRELUDE + textwrap.dedent(code)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_a_callback_sees_the_routes_on_the_callers_thread_and_can_stop_the_run():
    seen = []

    def callback(now):
        seen.append((threading.get_ident(), now))
        return None if len(seen) < 3 else np.False_

    result = solve(POINTS, callback=callback, **ENDLESS)
    assert result.stop == "signal" and len(seen) == 3
    for thread, now in seen:
        assert thread == threading.get_ident() and result.longest <= now.longest * (1 + 1e-12)
        assert sorted(row for route in now.routes for row in route[1:-1]) == [*range(1, 200)]


def test_a_callbacks_exception_comes_through_with_the_routes_so_far():
    with pytest.raises(ZeroDivisionError) as raised:
        solve(POINTS, callback=lambda now: 1 / 0, output="result.json", **ENDLESS)
    assert raised.value.result.routes == read_result("result.json").routes


def test_a_failed_write_does_not_lose_the_result():
    Path("out").mkdir()

    def remove_folder(now):
        os.rename("out", "gone")
        return False

    with pytest.raises(OSError, match="cannot write out/r.json") as raised, pytest.warns():
        solve(POINTS, callback=remove_folder, output="out/r.json", **ENDLESS)
    assert len(raised.value.result.routes) == 3


def test_bars_are_there_for_the_asking(capsys):
    solve(POINTS, salesmen=3, generations=2, threads=1, progress=True)
    assert "\r[####################] " in capsys.readouterr().err
    solve_many([POINTS] * 2, salesmen=3, generations=1, progress=True)
    assert capsys.readouterr().err.endswith("2 of 2 solved\n")


@pytest.mark.parametrize("is_batch", [False, True])
def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_search(is_batch):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        if is_batch:
            solve_many([POINTS] * 3, workers=2, **ENDLESS)
        else:
            solve(POINTS, checkpoint="run.h5", **ENDLESS)
    signal.signal(signal.SIGINT, previous)
    if is_batch:
        assert len(raised.value.result) == 3 and raised.value.result[2] is None
    else:
        assert read_result("run.h5").routes == raised.value.result.routes


def test_it_loads_no_mpi_survives_a_fork_and_lets_python_exit_under_a_daemon():
    printed = python("""
        import multiprocessing, threading
        points = np.random.default_rng(1).random((200, 2))
        def work(seed):
            return solve(points, salesmen=3, generations=1, threads=2, seed=seed)
        own = work(1)
        with multiprocessing.get_context("fork").Pool(1) as pool:
            print(pool.apply(work, [1]).routes == own.routes)
        print("libmpi" in open("/proc/self/maps").read())
        begun = threading.Event()
        threading.Thread(daemon=True, target=lambda: solve(
            points, salesmen=3, time_limit=600, callback=lambda now: begun.set())).start()
        begun.wait()
        """)
    assert printed.split() == ["True", "False"]


def test_each_rank_is_an_island_and_a_failure_on_one_reaches_all():
    pytest.importorskip("mpi4py")
    printed = python(f"""
        from mpi4py import MPI
        comm = MPI.COMM_WORLD
        stops = {str(TOWNS)!r} if comm.rank == 0 else None
        def outcome(stops, **options):
            try:
                result = solve(stops, comm=comm, threads=1, **options)
                return result.ranks, result.route_ids
            except Exception as error:
                return type(error).__name__
        outcomes = comm.gather([outcome([[1], [2]], salesmen=1), outcome(stops, salesmen=1000),
                                outcome(stops, salesmen=2, callback=lambda now: 1 / 0),
                                outcome(stops, salesmen=2, generations=12)])
        if comm.rank == 0:
            print(outcomes)
        """, ["mpirun", "--oversubscribe", "--bind-to", "none", "-n", "2"])
    written = program.solve(TOWNS, "-m", 2, "--generations", 12, "--threads", 1, ranks=2)
    solved = 2, [[str(node) for node in route["nodes"]] for route in written["routes"]]
    assert printed.strip() == str([["InputError", "InputError", failure, solved]
                                   for failure in ("ZeroDivisionError", "RunError")])
