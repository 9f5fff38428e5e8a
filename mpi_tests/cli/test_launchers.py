"""What the program makes of the way that it was started, and of the way that it is stopped."""

import os
import re
import shlex
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from program import PROGRAM, REGIONS, TOWNS, read_json, refusal, run, running, wait_for

BRIEF = [TOWNS, "-m", 3, "--generations", 1]
ENDLESS = [REGIONS, "-m", 5, "--time-limit", 1000]


def test_the_variables_of_another_mpi_are_noticed():
    message = refusal(*BRIEF, env={**os.environ, "PMI_SIZE": "3", "PMI_RANK": "0"})
    assert "another MPI" in message and "3 separate copies" in message


@pytest.mark.skipif(not shutil.which("mpiexec.mpich"), reason="MPICH is not installed")
def test_the_launcher_of_another_mpi_is_refused():
    done = subprocess.run(["mpiexec.mpich", "-launcher", "fork", "-n", "2", PROGRAM, "-o",
                           "r.json"], capture_output=True, text=True, timeout=120)
    assert done.returncode == 2 and "another MPI" in done.stderr and not Path("r.json").exists()


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="it takes two CPUs")
@pytest.mark.parametrize("setting", ["OMP_PROC_BIND=true", "OMP_PLACES=threads"])
def test_ranks_that_openmp_binds_to_one_cpu_are_warned_of(setting):
    arguments = [*BRIEF, "--threads", 1]
    assert "OMP_PROC_BIND" in run(*arguments, ranks=2, mpi=["-x", setting]).stderr
    assert "OMP_PROC_BIND" not in run(*arguments, ranks=2).stderr
    assert "OMP_PROC_BIND" not in run(*arguments, ranks=1, mpi=["-x", setting]).stderr


def test_the_printed_command_continues_every_island_and_another_warns():
    with running(*ENDLESS, "--checkpoint", "my run.h5", "-o", "result.json", ranks=3) as mpirun:
        wait_for(Path("result.json").exists)
        mpirun.send_signal(signal.SIGUSR1)
        assert mpirun.wait(60) == 75
    hint = re.search("To go on: (.*)", Path("run.log").read_text())[1]
    assert "prterun" not in hint and "--bind-to none -n 3" in hint
    done = subprocess.run([*shlex.split(hint), "--generations", "1"], capture_output=True,
                          text=True, check=True, timeout=120)
    assert "dropped" not in done.stderr and read_json("result.json")["run"]["ranks"] == 3
    assert "3 islands, and 2 of them are dropped" in run("--restart", "my run.h5").stderr


def test_a_signal_that_saves_nothing_is_a_failure():
    Path("folder").mkdir()
    with running(*ENDLESS, "--checkpoint", "folder/run.h5", ranks=2) as mpirun:
        wait_for(Path("folder/run.h5").exists)
        os.rename("folder", "moved")
        mpirun.send_signal(signal.SIGUSR1)
        assert mpirun.wait(60) == 1
    assert "folder/run.h5 could not be written" in Path("run.log").read_text()


def test_a_signal_ends_input_that_does_not():
    os.mkfifo("endless.toml")
    with running("--config", "endless.toml") as program, open("endless.toml", "w"):
        program.terminate()
        assert program.wait(60) == 1
    assert "while reading the input" in Path("run.log").read_text()


def test_a_trace_on_a_full_disk_warns_once():
    assert run(*BRIEF, "--trace", "/dev/full").stderr.count("cannot write /dev/full: No space") == 1
