"""Runs the peer MILS, of He, Hao and Xia."""

import json
import re
import time
from pathlib import Path

from .model import Case, Measurement, Variant
from .solver import Solver, run_logged

NO_TARGET = "0"
ITERATIONS = "10000"


def run_mils(binary: Path, solver: Solver, case: Case, variant: Variant, seed: int,
             stem: Path) -> Measurement:
    if not case.file.startswith("minmax77/") or not variant.seconds:
        raise RuntimeError("MILS runs only on the minmax77 files, in a suite with a time limit")
    answer, log, result = (Path(f"{stem}.{kind}") for kind in ("txt", "log", "json"))
    began = time.monotonic()
    megabytes = run_logged([str(binary), case.file, str(answer), NO_TARGET,
                            f"{variant.seconds:g}", ITERATIONS, str(seed)], case.folder, log)
    seconds = time.monotonic() - began
    routes = [[1, *(int(node) + 1 for node in re.findall(r"\d+", line) if node != "0"), 1]
              for line in re.findall(r"Route \d+:(.*)", answer.read_text())]
    result.write_text(json.dumps({"routes": [{"nodes": nodes} for nodes in routes]}))
    longest = solver.verify(case, result)
    curve = [(float(at), float(best))
             for at, best in re.findall(r"Time: (\S+) .*GloSol: (\S+)", log.read_text())]
    return Measurement(longest, seconds, megabytes, [*curve, (seconds, longest)])
