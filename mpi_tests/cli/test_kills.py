"""SIGKILL at random moments. MTSP_KILLS sets how many."""

import os
import random
import signal
import time
from pathlib import Path

import h5py
from program import REGIONS, process_of_rank, read_json, run, running, solve, wait_for

PARTIAL = Path(".run.h5.partial")


def saved():
    with h5py.File("run.h5", locking=False) as file:
        return file["best/lengths"][:].max(), file["seconds"][()]


def test_every_restart_succeeds_and_loses_nothing():
    kills = int(os.environ.get("MTSP_KILLS", 20))
    generator = random.Random(kills)
    run(REGIONS, "-m", 5, "--algorithm", "mixed", "--time-limit", 0.1, "--checkpoint", "run.h5",
        "--checkpoint-every", 0, "-o", "result.json", ranks=3)
    torn_writes = 0
    # mpirun would otherwise wait a second before it ends the other ranks.
    os.environ["OMPI_MCA_odls_base_sigkill_timeout"] = "0"
    for kill in range(kills):
        longest, seconds = saved()
        with running("--restart", "run.h5", "--time-limit", 10**6, ranks=3) as mpirun:
            wait_for(lambda: "Continuing" in Path("run.log").read_text())
            victim = process_of_rank(mpirun, kill % 3)
            time.sleep(generator.uniform(0, 0.3))
            if kill % 2 == 0:
                wait_for(PARTIAL.exists, interval=0)
            os.kill(victim, signal.SIGKILL)
            assert mpirun.wait(60) != 0
        torn_writes += PARTIAL.exists()
        assert "warning" not in Path("run.log").read_text()
        assert saved()[0] <= longest and saved()[1] >= seconds
        assert read_json("result.json")["routes"]
    longest, seconds = saved()
    assert solve("--restart", "run.h5", "--time-limit", seconds + 0.1)["longest"] <= longest
    run("verify", REGIONS, "result.json")
    assert torn_writes > 0
    print(f"{kills} kills, {torn_writes} of them during a checkpoint write")
