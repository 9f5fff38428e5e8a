"""Mean gap against time, a curve for each variant, as SVG."""

import html
import itertools
import math
from statistics import mean

from .model import Case, Outcome, references

LEFT, TOP, WIDTH, HEIGHT = 70, 20, 560, 320
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"]
HIGHEST_GAP = 10


def mean_curve(runs: list[Outcome], reference: dict[Case, float]) -> list[tuple[float, float]]:
    """Seconds and percent, from when every run has a solution."""
    first = max(0.01, *(run.curve[0][0] for run in runs))
    last = max(first, *(run.seconds + 1e-3 for run in runs))
    times = [first * (last / first) ** (step / 100) for step in range(101)]
    return [(time, mean(100 * (min(best for at, best in run.curve if at <= time)
                               / reference[run.case] - 1) for run in runs)) for time in times]


def label(x: float, y: float, text: str, anchor: str = "middle", colour: str = "#222") -> str:
    return (f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">'
            f"{html.escape(text)}</text>")


def svg(parts: list[str]) -> str:
    return ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 760 390" font-family="sans-serif"'
            ' font-size="13">\n<rect width="100%" height="100%" fill="white"/>\n'
            + "\n".join(parts) + "\n</svg>\n")


def convergence_svg(outcomes: list[Outcome]) -> str:
    reference = references(outcomes)
    curves = {variant: mean_curve([run for run in outcomes if run.variant == variant], reference)
              for variant in dict.fromkeys(run.variant for run in outcomes)}
    times, gaps = zip(*itertools.chain(*curves.values()))
    first, last = math.floor(math.log10(min(times))), math.floor(math.log10(max(times))) + 1
    low: int = math.floor(min(0, *gaps))
    high: int = math.ceil(max(min(max(gaps), HIGHEST_GAP), *(c[-1][1] for c in curves.values()), 1))

    def x(seconds: float) -> float:
        return LEFT + WIDTH * (math.log10(seconds) - first) / (last - first)

    def y(gap: float) -> float:
        return TOP + HEIGHT * (high - min(gap, high)) / (high - low)

    parts = [label(LEFT + WIDTH / 2, TOP + HEIGHT + 40, "seconds; mean gap to the reference")]
    for power in range(first, last + 1):
        parts += [f'<path d="M{x(10**power):.0f} {TOP}v{HEIGHT}" stroke="#ddd"/>',
                  label(x(10**power), TOP + HEIGHT + 18, f"{10**power:g}")]
    for gap in range(low, high + 1, 1 + (high - low) // 12):
        parts += [f'<path d="M{LEFT} {y(gap):.0f}h{WIDTH}" stroke="#ddd"/>',
                  label(LEFT - 8, y(gap) + 4, f"{gap}%", "end")]
    for row, ((name, curve), colour) in enumerate(zip(curves.items(), itertools.cycle(COLOURS))):
        points = " ".join(f"{x(time):.1f},{y(gap):.1f}" for time, gap in curve)
        parts += [f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>',
                  label(LEFT + WIDTH + 10, TOP + 14 + 18 * row, name, "start", colour)]
    return svg(parts)
