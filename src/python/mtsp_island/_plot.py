"""Drawing a result with matplotlib, which is imported only here."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core

_MOST_IN_LEGEND = 12


def _unwrapped(longitudes: NDArray[np.float64]) -> NDArray[np.float64]:
    """Keeps stops on both sides of the date line together."""
    eastward = longitudes % 360
    return eastward if np.ptp(eastward) < np.ptp(longitudes) - 1 else longitudes


def _draw_lengths(axes: Any, figures: dict[str, Any]) -> None:
    axes.bar(range(1, len(figures["lengths"]) + 1), figures["lengths"])
    axes.axhline(figures["lower_bound"], color="black", linestyle="--", label="lower bound")
    axes.xaxis.get_major_locator().set_params(integer=True)
    axes.set(xlabel="route", ylabel="length")
    axes.legend(loc="lower right")


def draw(result: _core.Result, axes: Any) -> Any:
    if axes is None:
        from matplotlib import pyplot
        axes = pyplot.subplots(constrained_layout=True)[1]
    figures = result.figures()
    title = f"{figures['name']}: longest route {result.readable(figures['longest'])}"
    axes.set_title(title.replace("$", r"\$"))
    if (drawing := result.map()) is None:
        _draw_lengths(axes, figures)
        return axes

    points, on_globe, colours, terminals = drawing
    x, y = (_unwrapped(points[:, 1]), points[:, 0]) if on_globe else (points[:, 0], points[:, 1])
    width = min(max(25 / math.sqrt(len(points)), 0.2), 1.5)
    for number, (route, length) in enumerate(zip(result.routes(), figures["lengths"])):
        axes.plot(x[route], y[route], color=colours[number], linewidth=width, marker="o",
                  markersize=2 * width if len(points) <= 2000 else 0,
                  label=f"{number + 1}: {result.readable(length)}")
    axes.scatter(x[terminals], y[terminals], marker="s", color="white", edgecolors="black",
                 zorder=3)
    if unserved := list(figures["unserved"]):
        axes.scatter(x[unserved], y[unserved], marker="x", color="#c1121f", label="not served")
    axes.set_aspect(1 / max(math.cos(math.radians(float(y.mean()))), 0.1) if on_globe else 1)
    if on_globe:
        axes.set(xlabel="longitude", ylabel="latitude")
    if len(colours) <= _MOST_IN_LEGEND:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return axes
