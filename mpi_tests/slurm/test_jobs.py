import os
import shutil
import subprocess
from pathlib import Path

import pytest
from private_slurm import CPUS, needs_slurm, outcome, output_of, private_slurm, submit
from program import JOBS, PROGRAM, REGIONS, ROOT, TOWNS, read_json, run, wait_for, write

pytestmark = needs_slurm


@pytest.fixture(scope="module", autouse=True)
def slurm():
    with private_slurm():
        yield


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


@pytest.mark.parametrize("launcher", ["mpirun", "srun"])
def test_a_plan_that_breaks_its_limits_does_not_requeue(launcher):
    write("roads.csv", ",A,B,Isle\nA,0,1,inf\nB,1,0,inf\nIsle,inf,inf,0\n")
    write("run.toml", 'instance = "roads.csv"\nsalesmen = 2\ngenerations = 1\n')
    job = submit(["--ntasks=2"], "run.sbatch", "run.toml", MTSP_LAUNCHER=launcher)
    assert outcome(job) == ("FAILED", "3:0", 0)
    assert not read_json(f"mtsp-{job}/run.json")["feasible"]


def test_a_job_that_is_still_counting_its_salesmen_requeues():
    write("run.toml", f'instance = "{REGIONS}"\nmax-length = 20000\ntime-limit = 3600\n')
    job = submit(["--ntasks=2", "--cpus-per-task=1"], "run.sbatch", "run.toml")
    log = Path(f"mtsp-{job}.log")
    wait_for(Path(f"mtsp-{job}/run.json").exists)
    subprocess.run(["scancel", "--batch", "--signal=USR1", job], check=True)
    wait_for(lambda: "Continuing" in log.read_text(), seconds=240, interval=0.2)
    output_of("scancel", job)
    assert outcome(job)[::2] == ("CANCELLED", 1)
    assert "(optimal)" not in log.read_text()


@pytest.mark.parametrize("script, lists", [
    ("run.sbatch", []), ("sweep.sbatch", ["--instances", "jobs/towns.tsp", "--"])])
def test_a_job_may_work_in_another_folder_than_it_was_submitted_from(script, lists):
    Path("real work").mkdir()
    Path("work").symlink_to("real work")
    job = submit([f"--chdir={Path.cwd()}/work/", "--array=0"], script, "jobs/towns.toml", *lists,
                 "--generations", 1, typed_in=ROOT, MTSP_OUT="out")
    assert outcome(job) == ("COMPLETED", "0:0", 0)
    run("verify", TOWNS, *Path("work/out").glob("*.json"))


# The real srun, at a site whose only working plugin has another name.
SITE_SRUN = """#!/bin/bash
case " $* " in
  *" --mpi=list "*) printf 'MPI plugin types are...\\n\\tnone\\n\\tpmi2\\n\\tsite\\n' ;;
  *" --mpi=site "*) exec {srun} "${{@/--mpi=site/--mpi=pmix}}" ;;
  *) exit 1 ;;
esac
"""


def test_srun_uses_the_plugin_that_the_site_has():
    Path(write("srun", SITE_SRUN.format(srun=shutil.which("srun")))).chmod(0o755)
    job = submit(["--ntasks=2"], "run.sbatch", JOBS / "towns.toml", "--generations", 1,
                 PATH=f"{Path.cwd()}:{os.environ['PATH']}", MTSP_LAUNCHER="srun")
    assert outcome(job) == ("COMPLETED", "0:0", 0)
    assert read_json(f"mtsp-{job}/run.json")["run"]["ranks"] == 2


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


@pytest.mark.parametrize("environment", [{}, {"SLURM_MPI_TYPE": "none"}], ids=["srun", "mpirun"])
def test_a_preempted_job_saves_and_resumes(environment):
    job = submit(["--ntasks=2", "--cpus-per-task=1"], "run.sbatch", JOBS / "cluster.toml",
                 **environment)
    log = Path(f"mtsp-{job}.log")
    wait_for(Path(f"mtsp-{job}/run.h5").exists)
    output_of("sbatch", "--partition=urgent", f"--ntasks={CPUS}", "--wrap=true")
    wait_for(lambda: "Continuing" in log.read_text(), seconds=240, interval=0.2)
    output_of("scancel", job)
    assert "Stopped by a signal" in log.read_text().split("Continuing")[0]
    assert ("using mpirun" in log.read_text()) == bool(environment)
    assert outcome(job)[::2] == ("CANCELLED", 1)


@pytest.mark.parametrize("launcher", ["mpirun", "srun"])
def test_ranks_may_be_given_per_node(launcher):
    job = submit(["--nodes=1", "--ntasks-per-node=3"], "run.sbatch", JOBS / "towns.toml",
                 "--generations", 1, MTSP_LAUNCHER=launcher)
    assert outcome(job)[0] == "COMPLETED"
    assert read_json(f"mtsp-{job}/run.json")["run"]["ranks"] == 3


def test_a_step_of_one_task_may_run_the_program_twice():
    subprocess.run(["srun", "-n1", "--mpi=pmix", "sh", "-c", '"$@" && "$@"', "sh", PROGRAM,
                    "--generations", "1"], check=True, timeout=120)
