"""A one-node Slurm on loopback, in a temporary folder."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from program import ROOT, wait_for

needs_slurm = pytest.mark.skipif(os.geteuid() != 0 or not shutil.which("slurmctld"),
                                 reason="a private Slurm needs root and Slurm's daemons")
CPUS = 32
CONFIGURATION = """\
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
SlurmUser=root
AuthInfo=socket={folder}/munge.socket,cred_expire=5
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
ReturnToService=2
TmpFS={folder}
FirstJobId={ports[0]}
KillWait=5
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
NodeName={host} NodeAddr=127.0.0.1 CPUs={cpus}
PartitionName=all Nodes={host} Default=YES State=UP GraceTime=60
PartitionName=urgent Nodes={host} State=UP PriorityTier=2
"""


def output_of(*words):
    return subprocess.run([str(word) for word in words], capture_output=True, text=True).stdout


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextlib.contextmanager
def daemon(*words):
    process = subprocess.Popen(words)
    try:
        yield
    finally:
        process.terminate()
        process.wait(60)


@contextlib.contextmanager
def private_slurm():
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        Path(folder, "munge.key").write_bytes(os.urandom(128))
        Path(folder, "munge.key").chmod(0o600)
        Path(folder, "slurm.conf").write_text(CONFIGURATION.format(
            host=socket.gethostname().split(".")[0], folder=folder, cpus=CPUS,
            ports=(free_port(), free_port())))
        os.environ["SLURM_CONF"] = f"{folder}/slurm.conf"
        files = [f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed")]
        with daemon("munged", "--foreground", "--force", f"--socket={folder}/munge.socket", *files):
            wait_for(Path(folder, "munge.socket").exists)
            with daemon("slurmctld", "-D"), daemon("slurmd", "-D"):
                wait_for(lambda: "idle\n" in output_of("sinfo", "-h", "-o", "%T"), interval=0.2)
                try:
                    yield
                finally:
                    for job in output_of("squeue", "-h", "-o", "%A").split():
                        output_of("scancel", job)
                    wait_for(lambda: not output_of("squeue", "-h"), interval=0.2)


def submit(flags, script, *arguments, typed_in=None, **environment):
    """From the folder `typed_in`, the script is named by a relative path."""
    path = ROOT / "slurm" / script
    words = ["sbatch", "--parsable", *flags, os.path.relpath(path, typed_in) if typed_in else path,
             *arguments]
    return subprocess.check_output([str(word) for word in words], text=True, cwd=typed_in,
                                   env={**os.environ, **environment}).strip()


def facts_of(job):
    return dict(re.findall(r"(\w+)=(\S*)", output_of("scontrol", "show", "job", job)))


def outcome(job):
    """The state, exit code and number of restarts of a job, once it has left the queue."""
    wait_for(lambda: not output_of("squeue", "-h", "-j", job), seconds=240, interval=0.5)
    facts = facts_of(job)
    return facts["JobState"], facts["ExitCode"], int(facts["Restarts"])
