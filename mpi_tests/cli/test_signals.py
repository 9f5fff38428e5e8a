"""Stop signals at many moments of every phase. MTSP_SIGNALS sets how many for each fleet."""

import itertools
import os
import random
import re
import signal
import time
from pathlib import Path

import pytest
from program import process_of_rank, read_json, run, running, solve, wait_for, write

STOP_SIGNALS = [signal.SIGUSR1, signal.SIGTERM, signal.SIGINT]
FILES = ["--checkpoint", "run.h5", "--resume", "-o", "parts.json", "-o", "parts.csv"]
# The stops, the ranks and the options. The largest search one solution in passes.
FLEETS = {
    "plain": (150, None, "-m 4"),
    "passes": (8000, 2, "-m 4"),
    "limits": (150, None, "-m 4 --speed 1,1,2,3 --max-stops 60 --pin van"),
    "reloads": (150, 2, "-m 3 --capacity 40 --reload"),
    "balance": (150, None, "-m 4 --tie-break balance --start-anywhere"),
    "loops": (150, None, "-m 4 --no-depot"),
    "depots": (150, None, "-m 3 --choose-depot --depot S0,S1,S2,S3"),
    "fewest": (150, 2, "--max-length 2400"),
    "fewest_of_a_list": (150, None, "--max-length 2400 --speed 1,1.2,1.4,2"),
}


def stops(count):
    generator = random.Random(count)
    rows = (f"S{row},{generator.randrange(1000) if row else 500},"
            f"{generator.randrange(1000) if row else 500},{1 + row % 4},{ {7: 2}.get(row, '')}\n"
            for row in range(count))
    return "name,x,y,demand,van\n" + "".join(rows)


def catches_signals(process):
    caught = re.search(r"SigCgt:\s*(\w+)", Path(f"/proc/{process}/status").read_text())[1]
    return all(int(caught, 16) >> (number - 1) & 1 for number in STOP_SIGNALS)


def signal_after(seconds, number, rank, arguments, ranks):
    """The exit code of a run that is signalled so long after it could first take a signal."""
    with running(*arguments, ranks=ranks) as program:
        try:
            process = wait_for(lambda: process_of_rank(program, rank)) if ranks else program.pid
            wait_for(lambda: program.poll() is not None or catches_signals(process), interval=0.001)
            time.sleep(seconds)
            os.kill(process, number)
        except (ProcessLookupError, FileNotFoundError):
            pass
        return program.wait(120)


@pytest.mark.parametrize("fleet", FLEETS)
def test_a_run_that_is_stopped_again_and_again_ends_as_one_that_is_not(fleet):
    count, ranks, options = FLEETS[fleet]
    problem = [write("stops.csv", stops(count)), *options.split(), "--generations", 60,
               "--threads", 1]
    whole = solve(*problem, ranks=ranks)
    step = whole["run"]["seconds"] / int(os.environ.get("MTSP_SIGNALS", 4))
    generator = random.Random(fleet)
    for stopped in itertools.count():
        # The waits grow, so that a run gets past its set-up on any machine.
        seconds = generator.uniform(0.5, 1) * step * stopped ** 0.7
        code = signal_after(seconds, STOP_SIGNALS[stopped % 3], stopped % 2, [*problem, *FILES],
                            ranks)
        if code != 75:
            break
        result = read_json("parts.json")
        assert result["stop"] == "signal" and not result["optimal"]
        run("verify", "stops.csv", "parts.json", code=0 if result["feasible"] else 1)
        run("report", "run.h5", "-o", "saved.csv")
        assert Path("saved.csv").read_text() == Path("parts.csv").read_text()
    assert code == 0 and stopped > 0, Path("run.log").read_text()
    assert read_json("parts.json")["routes"] == whole["routes"]
    assert not list(Path().glob(".*"))


@pytest.mark.parametrize("number", STOP_SIGNALS)
@pytest.mark.parametrize("fleet", ["plain", "fewest"])
def test_a_signal_while_reading_is_obeyed_after_the_first_solution(fleet, number):
    count, _, options = FLEETS[fleet]
    os.mkfifo("run.toml")
    arguments = [write("stops.csv", stops(count)), *options.split(), "--config", "run.toml", *FILES]
    with running(*arguments) as program:
        with open("run.toml", "w") as file:
            program.send_signal(number)
            file.write("generations = 20\n")
        assert program.wait(60) == 75
    assert read_json("parts.json")["run"]["generations"] == 0
    assert solve("--restart", "run.h5")["stop"] == "generations"


@pytest.mark.parametrize("number", STOP_SIGNALS)
def test_a_signal_during_the_last_writing_leaves_a_finished_run(number):
    # The routes that it prints are more than a pipe holds, so it cannot end before they are read.
    os.mkfifo("run.log")
    reader = os.open("run.log", os.O_RDONLY | os.O_NONBLOCK)
    rows = (f"{'stop' * 30}{row},{row % 37},{row // 37}\n" for row in range(1000))
    arguments = [write("stops.csv", "name,x,y\n" + "".join(rows)), "-m", 3, "--generations", 1]
    with running(*arguments, *FILES) as program, open(reader) as printed:
        wait_for(lambda: Path("parts.json").exists() and
                 read_json("parts.json")["stop"] == "generations", interval=0)
        program.send_signal(number)
        os.set_blocking(reader, True)
        assert "Route 3" in printed.read() and program.wait(60) == 0
    assert "Stop           generations" in run("inspect", "run.h5").stdout
