import fcntl
import os
import pty
import re
import struct
import subprocess
import termios
from pathlib import Path

import pytest
from program import (JOBS, REGIONS, SMALL_PAPER, TOWNS, command, public_data, read_json, run, solve,
                     write)

SQUARE = "x,y\n0,0\n3,0\n3,4\n0,4\n"


def test_no_arguments_solve_the_example():
    done = run(ranks=2)
    assert done.stdout.count("Longest route") == 1
    assert "2 ranks" in done.stderr and "To solve your own" in done.stderr
    assert "\r" not in done.stderr


def test_result_has_every_promised_field():
    result = solve(write("square.csv", SQUARE), "-m", 2, "--generations", 20, "--seed", 7, ranks=2)
    assert (result["format"], result["salesmen"], result["instance"]["nodes"]) == (1, 2, 4)
    assert (result["longest"], result["total"], result["amplitude"]) == (12, 18, 6)
    assert result["gap"] == pytest.approx(12 / result["lower_bound"] - 1)
    assert sorted(sorted(route["nodes"]) for route in result["routes"]) == [[1, 1, 2], [1, 1, 3, 4]]
    expected = {"algorithm": "gahc", "preset": "tuned", "seed": 7, "ranks": 2, "generations": 0}
    assert expected.items() <= result["run"].items()
    assert 0 <= result["run"]["seconds_to_best"] <= result["run"]["seconds"]


@pytest.mark.parametrize("job", ["delivery", "one_way"])
def test_a_small_job_is_proved_optimal_on_any_ranks_and_after_a_restart(job):
    options = ["--config", JOBS / f"{job}.toml"]
    alone = solve(*options)
    assert alone["optimal"] and alone["gap"] == 0 and alone["run"]["generations"] == 0
    assert solve(*options, "--checkpoint", "run.h5", ranks=8)["routes"] == alone["routes"]
    again = solve("--restart", "run.h5", ranks=2)
    assert again["optimal"] and again["routes"] == alone["routes"]


def test_the_gap_is_worded_as_a_limit_and_rounded_up():
    options = [TOWNS, "-m", 3, "--generations", 10]
    shown = re.search(r"at most ([\d.]+)% above the optimum", run(*options).stdout)
    assert 0 <= float(shown[1]) - 100 * solve(*options)["gap"] < 0.01


def test_eil76_reaches_its_best_known_value():
    instance = public_data("tsplib/eil76.tsp")
    assert "195.72" in run(instance, "-m", 3, "--generations", 60, ranks=8).stdout


@pytest.mark.parametrize("preset", [["tuned"], ["paper", *SMALL_PAPER]])
def test_the_stated_command_repeats_the_routes_over_any_transport(preset):
    first = solve(REGIONS if preset == ["tuned"] else TOWNS, "-m", 5, "--generations", 25, "--open",
                  "--algorithm", "mixed", "--threads", 2, "--preset", *preset, ranks=3)
    words = first["run"]["command"].split("mtsp_island ", 1)
    assert words[0] == "mpirun -n 3 "
    tcp = ["--mca", "pml", "ob1", "--mca", "btl", "self,tcp"]
    again = solve(*words[1].split(), ranks=3, mpi=tcp)
    assert again["routes"] == first["routes"]


@pytest.mark.parametrize("job", ["towns", "delivery", "one_way", "cluster"])
def test_shipped_run_files_solve_and_verify(job):
    solve("--config", JOBS / f"{job}.toml", "--generations", 10, ranks=2)
    assert "Valid" in run("verify", "--config", JOBS / f"{job}.toml", "result.json").stdout


def test_run_file_yields_to_the_command_line_and_names_files_beside_itself():
    Path("my #1, jobs").mkdir()
    write("my #1, jobs/a #2, b.csv", 'name,x,y\nfar,9,9\n"Hub #1, north",0,0\nnear,1,1\n')
    config = write("my #1, jobs/run.toml", """\ufeff# comment\r
        instance = "a #2, b.csv"  # another\r
        m = 1
        depot = 'Hub #1, north'
        generations = 1_0
        seed = 3
        allow_idle = true
        output = [
          "one.json",  # first
          "two, too.csv",
        ]""")
    run("--config", config, "--seed", 4)
    result = read_json("my #1, jobs/one.json")
    assert result["run"]["seed"] == 4 and result["fleet"]["allow_idle"]
    assert result["routes"][0]["nodes"][0] == "Hub #1, north"
    assert Path("my #1, jobs/two, too.csv").exists()


def test_own_depots_and_ends_from_standard_input():
    table = "id,x,y,service\nA,0,0,0\nB,10,0,0\na,0,3,1\nb,10,4,2\nZ,5,0,0\n"
    result = solve("-", "--depot", "A,B", "--end", "A,Z", "--speed", 2, "--generations", 10,
                   input=table, ranks=2)
    assert [route["nodes"] for route in result["routes"]] == [["A", "a", "A"], ["B", "b", "Z"]]
    assert result["longest"] == pytest.approx((4 + 41**0.5) / 2 + 2)


def test_a_proven_optimum_stops_the_run():
    result = solve(TOWNS, "-m", 30, "--time-limit", 1000)
    assert result["stop"] == "optimal" and result["optimal"] and result["gap"] == 0


def test_an_unavoidable_missing_link_is_reported():
    matrix = write("m.csv", ",a,b,c\na,0,1,1\nb,inf,0,1\nc,inf,1,0\n")
    done = run(matrix, "-m", 1, "--generations", 10, "-o", "r.json", code=3)
    assert done.stderr.count("missing link") == 1 and "not feasible" in done.stdout
    assert read_json("r.json")["violations"] == ["the routes use 1 missing link"]
    assert "missing link" in run("verify", matrix, "r.json", code=1).stdout
    assert "left out" in run("table", "r.json").stderr


def test_initial_is_never_made_worse():
    good = solve(REGIONS, "-m", 4, "--generations", 60)
    again = solve(REGIONS, "--initial", "result.json", "--generations", 1, "--preset", "paper",
                  "--population", 10)
    assert again["longest"] <= good["longest"]


def test_runs_and_table_agree_with_single_runs():
    options = [REGIONS, "-m", 4, "--generations", 5, "--threads", 1]
    lengths = []
    for seed in (1, 2, 3):
        run(*options, "--seed", seed, "-o", f"{seed}.json")
        lengths.append(read_json(f"{seed}.json")["longest"])
    row = run(*options, "--runs", 3, "-o", "best.json").stdout.splitlines()[-1].split()
    assert [float(cell) for cell in row[3:7]] == pytest.approx(
        [3, min(lengths), max(lengths), sum(lengths) / 3])
    assert read_json("best.json")["longest"] == min(lengths)
    collected = run("table", "--csv", "1.json", "2.json", "3.json").stdout.splitlines()[-1]
    assert collected.split(",")[:-1] == row[:-1]


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_terminal_gets_a_live_bar(ranks):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 48, 0, 0))
    subprocess.run(command([TOWNS, "-m", 3, "--time-limit", 0.5], ranks), stderr=theirs, check=True,
                   stdout=subprocess.DEVNULL, env={**os.environ, "TERM": "xterm"})
    shown = os.read(ours, 10000).decode()
    assert "\r[" in shown and "gap" in shown and "left" in shown
    assert max(len(line) for line in re.findall(r"\r([^\r\n]*)\x1b\[K", shown)) < 48


def test_quiet_prints_only_the_result():
    done = run(TOWNS, "-m", 3, "--generations", 1, "--quiet")
    assert done.stderr == "" and "Route 3" in done.stdout


def test_bound_threads_get_a_warning_with_the_cure():
    done = run(TOWNS, "-m", 3, "--generations", 1, "--threads", 2,
               preexec_fn=lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]))
    assert "--bind-to none" in done.stderr and "use --threads 1" in done.stderr


def test_options_without_effect_get_a_warning():
    done = run(TOWNS, "-m", 3, "--generations", 1, "--algorithm", "mixed", "--config",
               write("run.toml", "ants = 5\nmax-population = 5"))
    assert "--algorithm mixed needs two ranks" in done.stderr
    assert "run.toml, line 1: ants has no effect under --preset tuned" in done.stderr
    assert "max-population" not in done.stderr
