import shutil
import subprocess
from pathlib import Path

import h5py
import pytest
from private_network import private_network, what_is_missing
from program import PROGRAM, REGIONS, read_json, run, scattered_points, solve, wait_for

MISSING = what_is_missing()
pytestmark = pytest.mark.skipif(MISSING is not None, reason=f"several hosts need {MISSING}")
PROBLEM = ["regions.tsp", "-m", 5, "--algorithm", "mixed", "--threads", 1]


@pytest.fixture(autouse=True)
def instance_on_the_first_host(scratch_folder):
    shutil.copy(REGIONS, "regions.tsp")


def start(network, ranks, *arguments):
    with open("run.log", "w") as log:
        return subprocess.Popen([*network.mpirun(ranks), PROGRAM, *map(str, arguments)],
                                stdin=subprocess.DEVNULL, stdout=log, stderr=log)


def saved():
    with h5py.File("run.h5", locking=False) as file:
        return file["best/lengths"][:].max(), int(file["generations"][()])


def test_hosts_with_delay_find_the_routes_that_one_host_does():
    options = [*PROBLEM, "--generations", 30]
    with private_network(4, delay_ms=10) as network:
        seen = subprocess.check_output([*network.mpirun(4), "sh", "-c", "echo $(hostname) $(ls)"],
                                       text=True, timeout=120)
        assert sorted(seen.splitlines()) == ["host1 regions.tsp", "host2", "host3", "host4"]
        assert start(network, 4, *options, "-o", "spread.json").wait(120) == 0
    spread = read_json("spread.json")
    assert spread["run"]["communication_seconds"] > 0.02
    assert spread["routes"] == solve(*options, ranks=4)["routes"]


def test_a_run_on_one_host_goes_on_exactly_on_two_that_share_memory():
    options = [scattered_points("large.csv", 12_000), "-m", 6, "--threads", 1]
    run(*options, "--generations", 17, "--checkpoint", "run.h5", ranks=3)
    with private_network(2) as network:
        assert start(network, 3, "--restart", "run.h5", "--generations", 40,
                     "-o", "spread.json").wait(120) == 0
    on_threads = solve(*options[:-1], 3, "--generations", 40)
    assert read_json("spread.json")["routes"] == on_threads["routes"]


@pytest.mark.parametrize("host_lost", [False, True], ids=["link cut", "host lost"])
def test_a_restart_after_an_outage_loses_nothing_saved(host_lost):
    with private_network(3, delay_ms=1) as network:
        mpirun = start(network, 3, *PROBLEM, "--time-limit", 1000, "--checkpoint", "run.h5",
                       "--checkpoint-every", 0.2, "--stall-timeout", 4, "-o", "result.json")
        wait_for(lambda: Path("run.h5").exists() and saved()[1] > 0)
        longest, generations = saved()
        network.set_link(3, up=False)
        if host_lost:
            network.kill_all_on(3)
        assert mpirun.wait(60) != 0
        assert "error: rank 2 on host3 has been silent" in Path("run.log").read_text()
        assert saved()[0] <= longest and saved()[1] >= generations

        longest, generations = saved()
        if not host_lost:
            network.set_link(3, up=True)
            # mpirun waits for ever for a daemon that tried the link too soon.
            wait_for(lambda: network.reaches(3, 1) and network.reaches(1, 3))
        assert start(network, 2 if host_lost else 3, "--restart", "run.h5",
                     "--generations", generations + 5).wait(120) == 0
    assert f"from generation {generations}," in Path("run.log").read_text()
    assert read_json("result.json")["longest"] <= longest
    run("verify", "regions.tsp", "result.json")
