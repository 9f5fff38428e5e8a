"""Speed-up: the time that one core needs for the same quality, over the time taken."""

import itertools
import math
from dataclasses import dataclass
from statistics import linear_regression, mean, stdev

from .model import Case, Outcome, Variant
from .plot import COLOURS, HEIGHT, LEFT, TOP, WIDTH, label, svg
from .table import markdown


@dataclass(frozen=True)
class SpeedUp:
    case: Case
    variant: Variant
    # For the mean longest route, and for one standard error more and less.
    value: float
    low: float
    high: float


def one_core_seconds(ladder: list[tuple[float, float]], longest: float) -> float:
    """Reads off a curve of seconds and mean longest route, and goes on past its ends."""
    above = sum(length > longest for _, length in ladder)
    # A line through the rungs on either side and the one before, which evens out their noise.
    first = min(max(above - 2, 0), max(len(ladder) - 3, 0))
    rungs = ladder[first:first + 3]
    slope, intercept = linear_regression([seconds ** -0.5 for seconds, _ in rungs],
                                         [length for _, length in rungs])
    inverse_root = (longest - intercept) / slope
    return inverse_root ** -2 if slope > 0 and inverse_root > 0 else math.inf


def speed_ups(outcomes: list[Outcome], variants: list[Variant]) -> list[SpeedUp]:
    """Of each variant on several cores, against the same program on one."""
    found = []
    for case, variant in itertools.product(dict.fromkeys(run.case for run in outcomes), variants):
        def lengths(of: Variant) -> list[float]:
            return [run.longest for run in outcomes if (run.case, run.variant) == (case, of.name)]

        ladder = sorted((rung.seconds, mean(lengths(rung))) for rung in variants
                        if rung.cores == 1 and rung.released == variant.released and lengths(rung))
        if variant.cores > 1 and len({seconds for seconds, _ in ladder}) > 2 and lengths(variant):
            own = lengths(variant)
            error = stdev(own) / math.sqrt(len(own)) if len(own) > 1 else 0
            value, low, high = (one_core_seconds(ladder, mean(own) + shift) / variant.seconds
                                for shift in (0, error, -error))
            found.append(SpeedUp(case, variant, value, low, high))
    return found


def speed_up_table(found: list[SpeedUp]) -> str:
    return markdown([["Case", "Variant", "Speed-up", "Within one standard error"],
                     *([one.case.name, one.variant.name, f"{one.value:.2f}",
                        f"{one.low:.2f} to {one.high:.2f}"] for one in found)])


def scaling_svg(found: list[SpeedUp]) -> str:
    """Speed-up against ranks, both on a scale of doublings."""
    top = math.ceil(math.log2(max(one.variant.cores for one in found)))

    def x(ranks: float) -> float:
        return LEFT + WIDTH * math.log2(ranks) / top

    def y(speed_up: float) -> float:
        return TOP + HEIGHT * (1 - min(max(math.log2(speed_up), 0), top) / top)

    parts = [label(LEFT + WIDTH / 2, TOP + HEIGHT + 40, "ranks; speed-up over one core"),
             f'<path d="M{LEFT} {TOP + HEIGHT}l{WIDTH} -{HEIGHT}" stroke="#999"/>']
    for count in (2**power for power in range(top + 1)):
        parts += [f'<path d="M{LEFT} {y(count):.0f}h{WIDTH}" stroke="#ddd"/>',
                  label(x(count), TOP + HEIGHT + 18, str(count)),
                  label(LEFT - 8, y(count) + 4, str(count), "end")]
    cases = dict.fromkeys(one.case for one in found)
    for row, (case, colour) in enumerate(zip(cases, itertools.cycle(COLOURS))):
        own = [(one.variant.ranks, one.value) for one in found
               if one.case == case and one.variant.threads == 1 and not one.variant.released]
        points = " ".join(f"{x(ranks):.0f},{y(value):.0f}" for ranks, value in [(1, 1.0), *own])
        parts += [f'<polyline points="{points}" fill="none" stroke="{colour}"'
                  ' stroke-width="2"/>',
                  label(LEFT + WIDTH + 10, TOP + 14 + 18 * row, case.name, "start", colour)]
    return svg(parts)
