"""Jobs that meet with accidents. They mostly wait for Slurm, so all of them run side by side."""

import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from private_slurm import facts_of, needs_slurm, outcome, output_of, private_slurm, submit
from program import JOBS, wait_for

pytestmark = needs_slurm
PATIENCE = {"seconds": 240, "interval": 0.2}


class Job:
    """Two ranks, on a run that does not end by itself."""

    def __init__(self, folder, *options, **environment):
        self.folder = folder
        self.id = submit(["--ntasks=2", "--cpus-per-task=1", f"--chdir={folder}", "--output=log"],
                         "run.sbatch", JOBS / "cluster.toml", *options, MTSP_OUT=str(folder),
                         **environment)
        wait_for((folder / "run.h5").exists, **PATIENCE)

    def log(self):
        return (self.folder / "log").read_text()

    def ranks(self):
        pattern = f"^[^ ]*mtsp_island .*{self.folder}/run.h5"
        return [int(pid) for pid in output_of("pgrep", "-f", pattern).split()]

    def signal_a_rank(self, number):
        os.kill(self.ranks()[-1], number)

    def wait_until_resumed(self):
        wait_for(lambda: "Continuing" in self.log(), **PATIENCE)

    def check_that_it_resumes_once(self):
        self.wait_until_resumed()
        output_of("scancel", self.id)
        assert outcome(self.id)[::2] == ("CANCELLED", 1)


def a_killed_rank_is_made_up_for_only_so_often(folder):
    job = Job(folder, MTSP_MOST_FAILURES="2")
    job.signal_a_rank(signal.SIGKILL)
    job.wait_until_resumed()
    job.signal_a_rank(signal.SIGKILL)
    assert outcome(job.id) == ("FAILED", "1:0", 1)
    assert "giving up" in job.log()


def a_job_with_a_frozen_rank_resumes(folder):
    job = Job(folder, "--stall-timeout", 5)
    job.signal_a_rank(signal.SIGSTOP)
    job.check_that_it_resumes_once()
    assert "silent" in job.log()


def a_job_that_meets_its_time_limit_unsaved_resumes(folder):
    job = Job(folder, "--stall-timeout", 0, MTSP_LAUNCHER="mpirun")
    # With no rank awake, nothing answers the warning.
    for rank in job.ranks():
        os.kill(rank, signal.SIGSTOP)
    subprocess.run(["scontrol", "update", f"JobId={job.id}", "EndTime=now+1"], check=True)
    wait_for(lambda: facts_of(job.id)["Restarts"] == "1", **PATIENCE)
    output_of("scontrol", "update", f"JobId={job.id}", "TimeLimit=60")
    job.check_that_it_resumes_once()
    assert "TIME LIMIT" in job.log()


def a_task_of_a_sweep_requeues_only_itself(folder):
    array = submit(["--array=0-2", f"--chdir={folder}"], "sweep.sbatch", JOBS / "cluster.toml",
                   "--seeds", 1, 2, 3, MTSP_OUT=str(folder))
    wait_for(lambda: len(list(folder.glob("*.h5"))) == 3, **PATIENCE)
    assert facts_of(f"{array}_2")["JobId"] == array
    output_of("scancel", f"{array}_0")
    output_of("scancel", "--batch", "--signal=USR1", f"{array}_2")
    wait_for(lambda: "Continuing" in Path(folder, f"sweep-{array}_2.log").read_text(), **PATIENCE)
    states = [facts_of(f"{array}_{task}") for task in range(3)]
    output_of("scancel", array)
    assert [state["Restarts"] for state in states] == ["0", "0", "1"]
    assert [state["JobState"] for state in states[1:]] == ["RUNNING", "RUNNING"]


ACCIDENTS = [a_killed_rank_is_made_up_for_only_so_often, a_job_with_a_frozen_rank_resumes,
             a_job_that_meets_its_time_limit_unsaved_resumes,
             a_task_of_a_sweep_requeues_only_itself]


@pytest.fixture(scope="module")
def under_way(tmp_path_factory):
    with private_slurm(), ThreadPoolExecutor(len(ACCIDENTS)) as pool:
        yield {accident: pool.submit(accident, tmp_path_factory.mktemp("job"))
               for accident in ACCIDENTS}


@pytest.mark.parametrize("accident", ACCIDENTS)
def test_that(accident, under_way):
    under_way[accident].result()
