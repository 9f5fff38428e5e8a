"""The peak memory of a run's ranks, and what the solver expects of it beforehand."""

import contextlib
import re
import resource
import subprocess
import time
from pathlib import Path


def proportional_bytes(process: str) -> int:
    """Its share of each page that it maps, so that the sum counts shared memory once."""
    summary = Path(f"/proc/{process}/smaps_rollup").read_text()
    return 1024 * int(summary.split("Pss:")[1].split()[0])


def peak_megabytes(launcher: list[str], command: list[str]) -> float:
    """Summed over the ranks, and sampled in a twentieth of the time."""
    peak = 0
    with subprocess.Popen([*launcher, *command], stdout=subprocess.DEVNULL) as run:
        while run.poll() is None:
            began = time.process_time()
            with contextlib.suppress(OSError, IndexError):
                children = Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split()
                ranks = children if launcher else [str(run.pid)]
                peak = max(peak, sum(map(proportional_bytes, ranks)))
            time.sleep(max(0.1, 20 * (time.process_time() - began)))
    if run.returncode != 0:
        raise RuntimeError(f"{' '.join(command)} failed")
    return peak / 1e6


def estimated_megabytes(command: list[str], peak: float) -> float | None:
    """What one rank says that it needs, under ever lower limits; None if it never refuses."""
    for share in 0.9, 0.7, 0.5:
        limit = int(share * peak * 1e6)
        done = subprocess.run(
            [*command, "--generations", "1"], capture_output=True, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))
        if found := re.search(r"needs ([\d.]+) GB", done.stderr):
            return 1000 * float(found[1])
    return None
