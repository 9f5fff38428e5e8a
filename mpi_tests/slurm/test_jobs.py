import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from private_slurm import output_of, private_slurm
from program import JOBS, REGIONS, ROOT, TOWNS, read_json, run, wait_for

pytestmark = pytest.mark.skipif(os.geteuid() != 0 or not shutil.which("slurmctld"),
                                reason="a private Slurm needs root and Slurm's daemons")


@pytest.fixture(scope="module", autouse=True)
def slurm():
    with private_slurm():
        yield


def submit(flags, script, *arguments, **environment):
    words = ["sbatch", "--parsable", *flags, ROOT / "slurm" / script, *arguments]
    return subprocess.check_output([str(word) for word in words], text=True,
                                   env={**os.environ, **environment}).strip()


def outcome(job):
    """The state, exit code and number of restarts of a job, once it has left the queue."""
    wait_for(lambda: not output_of("squeue", "-h", "-j", job), seconds=240, interval=0.2)
    facts = dict(re.findall(r"(\w+)=(\S*)", output_of("scontrol", "show", "job", job)))
    return facts["JobState"], facts["ExitCode"], int(facts["Restarts"])


@pytest.mark.parametrize("launcher", ["mpirun", "srun"])
def test_a_signalled_job_requeues_resumes_and_finishes(launcher):
    job = submit(["--ntasks=2"], "run.sbatch", JOBS / "cluster.toml", "--time-limit", 6,
                 "-o", "a b; $(touch c).csv", MTSP_LAUNCHER=launcher)
    result_file = Path(f"mtsp-{job}/run.json")
    wait_for(result_file.exists)
    subprocess.run(["scancel", "--batch", "--signal=USR1", job], check=True)
    assert outcome(job) == ("COMPLETED", "0:0", 1)
    log = Path(f"mtsp-{job}.log").read_text()
    assert log.index("Stopped by a signal") < log.index("Requeueing") < log.index("Continuing")
    result = read_json(result_file)
    assert result["stop"] == "time_limit"
    assert (result["run"]["ranks"], result["run"]["threads"]) == (2, 2)
    run("verify", REGIONS, result_file)
    assert Path("a b; $(touch c).csv").exists() and not Path("c").exists()


def test_an_error_does_not_requeue():
    job = submit(["--ntasks=2"], "run.sbatch", JOBS / "towns.toml", "-m", 0)
    assert outcome(job) == ("FAILED", "2:0", 0)


def test_a_cancelled_job_saves_and_stays_cancelled():
    job = submit(["--ntasks=2"], "run.sbatch", JOBS / "cluster.toml")
    wait_for(Path(f"mtsp-{job}/run.h5").exists)
    subprocess.run(["scancel", job], check=True)
    state, _, restarts = outcome(job)
    assert (state, restarts) == ("CANCELLED", 0)
    run("inspect", f"mtsp-{job}/run.h5")


def test_a_sweep_covers_every_combination_and_makes_one_table():
    shutil.copy(TOWNS, "my towns.tsp")
    job = submit(["--array=1-3"], "sweep.sbatch", JOBS / "towns.toml", "--instances",
                 "my towns.tsp", REGIONS, "--salesmen", 2, 3, "--seeds", 1, 2, "--",
                 "--generations", 5)
    assert outcome(job)[0] == "COMPLETED"
    rows = run("table", *Path(f"sweep-{job}").glob("*.json")).stdout.splitlines()[1:]
    assert [row.split()[:4] for row in rows] == [
        [name, salesmen, "tuned-gahc", "2"] for name in ("regions", "towns") for salesmen in "23"]
