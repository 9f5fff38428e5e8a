import lzma
import os
import random
import resource
import shutil
import signal
import subprocess
import zlib
from pathlib import Path

import h5py
import pytest
from program import (JOBS, REGIONS, ROOT, SMALL_PAPER, TOWNS, process_of_rank, read_json, refusal,
                     run, running, solve, wait_for, write)

SAVED = [TOWNS, "-m", 3, "--checkpoint", "run.h5"]
ENDLESS = [REGIONS, "-m", 5, "--time-limit", 1000, "--checkpoint", "run.h5", "-o", "result.json"]


def generations_saved():
    if not Path("run.h5").exists():
        return -1
    with h5py.File("run.h5", locking=False) as file:
        return int(file["generations"][()])


@pytest.mark.parametrize("algorithm", ["gahc", "aco", "mixed"])
@pytest.mark.parametrize("preset", ["tuned", "paper"])
def test_signalled_and_restarted_runs_end_as_uninterrupted_ones(algorithm, preset):
    problem = ([REGIONS, "--generations", 130] if preset == "tuned" else
               [REGIONS, "--generations", 60, "--population", 60, "--ants", 8,
                "--ga-generations", 2, "--climb-steps", 1, "--aco-climb-steps", 1])
    options = [*problem, "-m", 5, "--algorithm", algorithm, "--preset", preset, "--threads", 1]
    whole = solve(*options, ranks=2)
    arguments = [*options, "--checkpoint", "run.h5", "--checkpoint-every", 0, "-o", "parts.json"]
    for rank in (1, 0):
        before = generations_saved()
        with running(*arguments, ranks=2) as mpirun:
            wait_for(lambda: generations_saved() > max(before, 0))
            os.kill(process_of_rank(mpirun, rank), signal.SIGUSR1)
            assert mpirun.wait(60) == 75
        arguments = ["--restart", "run.h5"]
    run(*arguments, ranks=2)
    assert read_json("parts.json")["routes"] == whole["routes"]


@pytest.mark.parametrize("number, rank", [(signal.SIGTERM, 2), (signal.SIGINT, 1),
                                          (signal.SIGUSR1, None)])
def test_a_signal_to_one_rank_or_to_mpirun_saves_all(number, rank):
    with running(*ENDLESS, ranks=3) as mpirun:
        wait_for(Path("result.json").exists)
        assert read_json("result.json")["stop"] == "running"
        run("report", "run.h5", "-o", "live.html")
        os.kill(mpirun.pid if rank is None else process_of_rank(mpirun, rank), number)
        assert mpirun.wait(60) == 75
    assert read_json("result.json")["stop"] == "signal"
    assert "signal" in run("inspect", "run.h5").stdout
    run("verify", REGIONS, "result.json")


def test_ctrl_c_on_mpirun_leaves_a_valid_result_and_checkpoint():
    with running(*ENDLESS, "--threads", 1, ranks=2) as mpirun:
        wait_for(Path("result.json").exists)
        mpirun.send_signal(signal.SIGINT)
        mpirun.wait(60)
    run("verify", REGIONS, "result.json")
    run("--restart", "run.h5", "--generations", 1, ranks=2)


def test_a_finished_run_is_extended_on_other_ranks_from_a_moved_folder():
    Path("old").mkdir()
    run(REGIONS, "-m", 5, "--generations", 10, "--checkpoint", "old/run.h5", "-o", "old/r.json",
        "--algorithm", "mixed", ranks=3)
    os.rename("old", "new")
    lengths = [read_json("new/r.json")["longest"]]
    assert "already met its limit" in run("--restart", "new/run.h5").stderr
    for generations, ranks, threads in (60, 1, 2), (120, 4, 1):
        run("--restart", "new/run.h5", "--generations", generations, "--threads", threads,
            ranks=ranks)
        lengths.append(read_json("new/r.json")["longest"])
    assert lengths[0] > lengths[1] >= lengths[2]


@pytest.mark.parametrize("option", [["--seed", 2], ["-m", 4], ["--preset", "paper"], ["--open"],
                                    ["--depot", 2], ["--rounding", "tsplib"], ["--migrants", 9],
                                    ["--max-population", 3], ["--speed", 2]])
def test_a_contradicting_option_is_refused_by_name(option):
    run(*SAVED, "--generations", 1)
    assert option[0].replace("-m", "--salesmen") in refusal("--restart", "run.h5", *option).replace(
        "-m", "--salesmen")


def test_only_the_same_instance_may_be_named_again():
    run(*SAVED, "--generations", 1)
    run(*SAVED, "--generations", 2, "--resume", "--seed", 1)
    assert generations_saved() == 2
    assert "regions.tsp" in refusal(REGIONS, "--restart", "run.h5")


def test_another_runs_checkpoint_is_replaced_only_on_request():
    run(*SAVED, "--generations", 1)
    before = Path("run.h5").read_bytes()
    assert "--overwrite" in refusal(*SAVED)
    assert Path("run.h5").read_bytes() == before
    run(*SAVED, "--generations", 0, "--overwrite")
    assert not Path("run.h5.prev").exists()
    assert "no checkpoint" in refusal(*SAVED, "--checkpoint", write("notes.txt", "mine"))


def test_any_damage_is_noticed_and_the_previous_checkpoint_used():
    run(*SAVED, "--generations", 10)
    sound = Path("run.h5").read_bytes()
    generator = random.Random(1)
    damaged = [b"", sound[:100], sound[:-1], sound + b"x", bytes(len(sound))]
    for place in [0, 35, 40, 60, 300, 520, *generator.sample(range(len(sound)), 20)]:
        damaged.append(sound[:place] + bytes([sound[place] ^ 16]) + sound[place + 1:])
    for content in damaged:
        Path("run.h5").write_bytes(content)
        Path("alone.h5").write_bytes(content)
        assert "using the previous checkpoint" in run("inspect", "run.h5").stderr
        assert "alone.h5" in refusal("--restart", "alone.h5")
    assert solve("--restart", "run.h5")["run"]["generations"] == 10


def reseal(path, number=2):
    body = Path(path).read_bytes()[512:]
    text = (f"mtsp_island checkpoint\nformat {number}\nrun #x\nbytes {len(body) + 512}\n"
            f"crc32 {zlib.crc32(b'x' + body):08x}\n")
    Path(path).write_bytes(text.encode().ljust(512, b"\0") + body)


def test_foreign_and_newer_files_are_named_as_such():
    h5py.File("other.h5", "w").close()
    assert "not a checkpoint" in refusal("--restart", "other.h5", ranks=2)
    run(*SAVED, "--generations", 1)
    reseal("run.h5", number=4)
    assert "format 4" in refusal("--restart", "run.h5")


@pytest.mark.parametrize("name, replacement", [
    ("islands/0/population", {"shape": (10**6, 10**6), "chunks": (1, 9), "dtype": "i4"}),
    ("islands/0/population", {"data": [1, 2, 3]}),
    ("best/route_sizes", {"data": [-5, 10**9]}),
    ("instance/starts", {"data": [10**6]}),
    ("state", {"data": "{}"}),
])
def test_nonsense_under_a_sound_checksum_is_refused(name, replacement):
    run(*SAVED, "--generations", 1)
    os.remove("run.h5.prev")
    with h5py.File("run.h5", "r+") as file:
        del file[name]
        file.create_dataset(name, **replacement)
    reseal("run.h5")
    assert "checksum" not in refusal("--restart", "run.h5")


@pytest.mark.parametrize("share", [0.01, 0.5, 0.9])
def test_a_failed_write_warns_and_leaves_the_last_checkpoint(share):
    run(*SAVED, "--generations", 1)
    before = Path("run.h5").read_bytes()
    limit = int(share * len(before))
    done = run("--restart", "run.h5", "--generations", 50, "--checkpoint-every", 0,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert "no checkpoint was written" in done.stderr and "50 generations" in done.stdout
    assert Path("run.h5").read_bytes() == before
    assert sorted(os.listdir()) == ["run.h5", "run.h5.prev"]


def test_a_result_that_cannot_be_written_is_still_printed():
    done = run(TOWNS, "-m", 3, "--generations", 1, "-o", "r.json", code=1,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
    assert "cannot write r.json" in done.stderr and "Route 3" in done.stdout


def test_h5py_and_h5dump_read_the_datasets():
    result = solve("--config", JOBS / "delivery.toml", "--generations", 5, "--algorithm", "mixed",
                   "--preset", "paper", *SMALL_PAPER, "--checkpoint", "run.h5", ranks=2)
    with h5py.File("run.h5") as file:
        ids = file["instance/ids"].asstr()[:]
        assert list(ids[file["best/nodes"][:]]) == sum((r["nodes"] for r in result["routes"]), [])
        assert sorted(file["islands/0/population"][0]) == list(range(1, 16))
        assert file["islands/1/pheromone_levels"][:].min() > 0
        assert set(file["history/island"]) == {0, 1}
    assert b"pheromone_levels" in subprocess.check_output(["h5dump", "run.h5"])


@pytest.mark.parametrize("name", ["tuned", "paper"])
def test_files_of_format_1_open_whole(name):
    fixtures = ROOT / "mpi_tests/fixtures"
    old = read_json(fixtures / f"result-1-{name}.json")
    run("verify", JOBS / "delivery.csv", fixtures / f"result-1-{name}.json")
    shutil.copy(fixtures / f"checkpoint-1-{name}.h5", "run.h5")
    run("report", "run.h5", "-o", "saved.json")
    saved = read_json("saved.json")
    for part in "routes", "fleet", "stops", "run", "lower_bound":
        assert saved[part] == old[part]
    new = solve("--restart", "run.h5", "--generations", 30, ranks=2)
    assert new["run"]["generations"] == 30 and new["longest"] <= old["longest"]


def test_large_islands_are_compressed_and_restart_exactly():
    options = [REGIONS, "-m", 5, "--algorithm", "mixed", "--threads", 1, "--preset", "paper",
               "--population", 400, "--ants", 8, "--ga-generations", 1, "--climb-steps", 1,
               "--aco-climb-steps", 1]
    run(*options, "--generations", 1, "--checkpoint", "run.h5", ranks=2)
    with h5py.File("run.h5") as file:
        assert "population_code" in file["islands/0"] and "legs_code" in file["islands/1"]
    run("--restart", "run.h5", "--generations", 2, ranks=2)
    run(*options, "--generations", 2, "--checkpoint", "whole.h5", ranks=2)
    with h5py.File("run.h5") as parts, h5py.File("whole.h5") as whole:
        name = "islands/0/route_sizes"
        assert len(parts[name]) > 100 and parts[name][:].tolist() == whole[name][:].tolist()


def test_files_of_format_2_open_whole():
    shutil.copy(ROOT / "mpi_tests/fixtures/checkpoint-2.h5", "run.h5")
    with h5py.File("run.h5") as file:
        assert "population_code" in file["islands/0"] and "legs_code" in file["islands/1"]
        longest = file["best/lengths"][:].max()
    assert solve("--restart", "run.h5", "--threads", 1, ranks=2)["longest"] <= longest


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("name, threads", [("mid-pass", 2), ("repeats", 1), ("matrix", 1)])
def test_searches_saved_in_format_2_run_on(name, threads, ranks):
    packed = ROOT / f"mpi_tests/fixtures/checkpoint-2-{name}.h5.xz"
    Path("run.h5").write_bytes(lzma.decompress(packed.read_bytes()))
    with h5py.File("run.h5") as file:
        longest = file["best/lengths"][:].max()
        generations = int(file["generations"][()]) + 60
    new = solve("--restart", "run.h5", "--threads", threads, "--generations", generations,
                ranks=ranks)
    assert new["run"]["generations"] == generations
    assert new["longest"] < longest if name == "mid-pass" else new["longest"] <= longest
