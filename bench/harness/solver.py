"""Runs mtsp_island and checks what it returns."""

import json
import math
import os
import signal
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from .model import Case, Measurement, Variant

AS_ROOT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
STOPPED_BY_SIGNAL = 75


def run_logged(command: list[str], folder: Path, log: Path,
               should_stop: Callable[[], bool] | None = None) -> float:
    """Returns the peak megabytes of the largest process."""
    with log.open("w") as output:
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output,
                                   stdin=subprocess.DEVNULL, env={**os.environ, **AS_ROOT})
    while not (ended := os.wait4(process.pid, os.WNOHANG if should_stop else 0))[0]:
        time.sleep(0.05)
        if should_stop and should_stop():
            os.kill(process.pid, signal.SIGUSR1)
            should_stop = None
    process.returncode = os.waitstatus_to_exitcode(ended[1])
    if process.returncode not in (0, STOPPED_BY_SIGNAL, -signal.SIGUSR1):
        raise RuntimeError(f"{' '.join(command)} failed; see {log}")
    return float(ended[2].ru_maxrss) * 1024 / 1e6


def read_trace(path: Path) -> list[tuple[float, float]]:
    whole_lines = path.read_text().split("\n")[1:-1] if path.exists() else []
    return [(float(cells[0]), float(cells[2])) for cells in (row.split(",") for row in whole_lines)]


@dataclass(frozen=True)
class Solver:
    program: Path
    stop_on_match: bool
    release: Path | None = None

    def verify(self, case: Case, result: Path) -> float:
        """The longest route, recomputed, to two decimals."""
        command = [str(self.program), "verify", case.file, str(result), "-m", str(case.salesmen)]
        done = subprocess.run([*command, *case.options], cwd=case.folder, capture_output=True,
                              text=True)
        if done.returncode != 0:
            raise RuntimeError(f"{result}: {done.stdout}{done.stderr}".strip())
        return float(done.stdout.split()[3].rstrip(","))

    def run(self, case: Case, variant: Variant, seed: int, stem: Path) -> Measurement:
        result_file, trace = Path(f"{stem}.json"), Path(f"{stem}.csv")
        trace.unlink(missing_ok=True)
        launcher = ["mpirun", "--oversubscribe", "--bind-to", "none", "-n", str(variant.ranks)]
        seconds = case.time_scale * variant.wall_seconds()
        program = self.release if variant.released else self.program
        command = [*(launcher if variant.ranks > 1 else []), str(program), case.file,
                   "-m", str(case.salesmen), *case.options, *variant.options.split(),
                   "--threads", str(variant.threads), "--seed", str(seed),
                   *(["--time-limit", f"{seconds:g}"] if variant.seconds else []),
                   "--trace", str(trace), "-o", str(result_file)]

        began = time.monotonic()

        def should_stop() -> bool:
            return time.monotonic() - began >= variant.signal_at or self.stop_on_match and any(
                case.is_matched_by(longest) for _, longest in read_trace(trace)[-1:])

        watched = self.stop_on_match or math.isfinite(variant.signal_at)
        megabytes = run_logged(command, case.folder, Path(f"{stem}.log"),
                               should_stop if watched else None)
        self.verify(case, result_file)
        result = json.loads(result_file.read_text())
        run = result["run"]
        return Measurement(result["longest"], run["seconds"], megabytes, read_trace(trace),
                           run["communication_seconds"] / run["seconds"], result["lower_bound"])
