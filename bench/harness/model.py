"""What a benchmark is made of."""

import json
import math
import os
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Case:
    name: str
    folder: Path
    file: str
    salesmen: int
    # As published, since its decimals decide what counts as a match. The solver never sees it.
    best_known: str = ""
    options: tuple[str, ...] = ()
    # The same job as plain points, whose runs it is measured from.
    twin: "Case | None" = None
    # Multiplies the time limit of every variant.
    time_scale: float = 1

    def excess(self, longest: float) -> float:
        """Over the best known value, after rounding to its decimals; NaN without one."""
        if not self.best_known:
            return math.nan
        return round(longest, len(self.best_known.partition(".")[2])) - float(self.best_known)

    def is_matched_by(self, longest: float) -> bool:
        return self.excess(longest) <= 0

    def is_beaten_by(self, longest: float) -> bool:
        return self.excess(longest) < 0


@dataclass(frozen=True)
class Variant:
    name: str
    # For each rank and thread; 0 for no time limit.
    seconds: float = 0
    ranks: int = 2
    threads: int = 1
    options: str = ""
    # Run by the last release.
    released: bool = False
    # The run is signalled to stop after this many seconds.
    signal_at: float = math.inf

    @property
    def cores(self) -> int:
        return self.ranks * self.threads

    def wall_seconds(self) -> float:
        """With more ranks than cores, longer, so that each still gets its seconds of CPU time."""
        return self.seconds * max(self.cores / len(os.sched_getaffinity(0)), 1)


@dataclass(frozen=True)
class Suite:
    cases: list[Case]
    variants: list[Variant]
    seeds: int = 1


@dataclass(frozen=True)
class Measurement:
    longest: float
    seconds: float
    # Of the largest process.
    megabytes: float
    # Seconds and longest route, at each improvement.
    curve: list[tuple[float, float]]
    waiting_share: float = 0
    lower_bound: float = 0

    def save(self, path: Path) -> None:
        path.write_text(json.dumps(vars(self)))


@dataclass(frozen=True, kw_only=True)
class Outcome(Measurement):
    case: Case
    variant: str

    @staticmethod
    def load(path: Path, case: Case, variant: str) -> "Outcome":
        return Outcome(**json.loads(path.read_text()), case=case, variant=variant)

    def seconds_to_match(self) -> float:
        return next((at for at, longest in self.curve if self.case.is_matched_by(longest)),
                    math.inf)


def references(outcomes: list[Outcome]) -> dict[Case, float]:
    """What gaps are measured from: the best known value, else the best of these runs."""
    return {case: float(case.best_known or min(run.longest for run in outcomes if run.case == case))
            for case in {run.case for run in outcomes}}
