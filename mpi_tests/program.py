"""Runs the real program, alone or under mpirun."""

import contextlib
import json
import os
import random
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = os.environ.get("MTSP_ISLAND", str(ROOT / "build/mtsp_island"))
JOBS = ROOT / "jobs"
TOWNS = JOBS / "towns.tsp"
REGIONS = JOBS / "regions.tsp"
SMALL_PAPER = ["--population", 200, "--ants", 30, "--ga-generations", 3]


def public_data(name):
    path = Path(os.environ.get("MTSP_DATA_DIR", ROOT.parent / "shared/data")) / name
    if not path.exists():
        pytest.skip(f"no public data at {path}")
    return path


def command(arguments, ranks=None, mpi=()):
    launcher = ["mpirun", "--oversubscribe", "--bind-to", "none", *mpi, "-n", ranks]
    return [str(word) for word in [*(launcher if ranks else []), PROGRAM, *arguments]]


def run(*arguments, ranks=None, code=0, mpi=(), **options):
    done = subprocess.run(command(arguments, ranks, mpi), capture_output=True, text=True,
                          timeout=120, **options)
    assert done.returncode == code, done.stdout + done.stderr
    return done


def refusal(*arguments, **options):
    """The one message of a run that ends with exit code 2 before any search."""
    done = run(*arguments, code=2, **options)
    messages = [line for line in done.stderr.splitlines() if line.startswith("mtsp_island: error")]
    assert len(messages) == 1 and "generation 0" not in done.stderr and not done.stdout
    return messages[0]


def read_json(path):
    return json.loads(Path(path).read_text())


def solve(*arguments, **options):
    run(*arguments, "-o", "result.json", **options)
    return read_json("result.json")


def write(name, text):
    Path(name).write_text(text)
    return name


def scattered_points(name, count):
    generator = random.Random(count)
    rows = (f"{generator.randrange(10**6)},{generator.randrange(10**6)}\n" for _ in range(count))
    return write(name, "x,y\n" + "".join(rows))


def wait_for(condition, seconds=60, interval=0.01):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(interval)
    return value


@contextlib.contextmanager
def running(*arguments, ranks=None):
    """A run in the background, whose output goes to run.log."""
    with open("run.log", "w") as log:
        process = subprocess.Popen(command(arguments, ranks), stdout=log, stderr=log,
                                   stdin=subprocess.DEVNULL)
    try:
        yield process
    finally:
        process.terminate()
        process.wait(timeout=60)


def process_of_rank(mpirun, rank):
    """None if it has not started yet, or has ended."""
    children = subprocess.run(["pgrep", "-P", str(mpirun.pid)], capture_output=True).stdout.split()
    marker = f"OMPI_COMM_WORLD_RANK={rank}".encode()
    return next((pid for pid in map(int, children)
                 if marker in Path(f"/proc/{pid}/environ").read_bytes().split(b"\0")), None)
