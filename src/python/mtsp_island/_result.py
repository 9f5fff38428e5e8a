"""What a run returns."""

from __future__ import annotations

import functools
import html
import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._options import encoded, warn
from ._plot import draw

_HISTORY = np.dtype([("island", "i4"), ("generation", "i8"), ("seconds", "f8"), ("best", "f8"),
                     ("mean", "f8"), ("spread", "f8"), ("mutation_rate", "f8"),
                     ("migrants_accepted", "i8")])
_MOST_NODES_SHOWN = 20_000
_MOST_ROUTES_SHOWN = 20


class Result:
    """The best routes of a run. It pickles as its result JSON, which every later version reads.

    Attributes:
        name: The instance's.
        lengths: One for each route.
        longest, total, amplitude: The greatest length, their sum, and the greatest less the least.
        lower_bound: No solution has a shorter longest route.
        gap: longest / lower_bound - 1.
        optimal: Whether that is proved.
        feasible, violations: Whether the routes keep the fleet's limits, and each that they break.
        unserved: With allow_unserved, the reason for each row that is left out.
        missing_links: Legs of the routes that the matrix marks as missing.
        stop: "time_limit", "generations", "patience", "target", "optimal", or "signal" if it was
            asked to stop.
        seed, ranks, threads, generations, seconds, seconds_to_best: Of the run.
    """

    __module__ = "mtsp_island"

    name: str
    lengths: list[float]
    longest: float
    total: float
    amplitude: float
    lower_bound: float
    gap: float
    optimal: bool
    feasible: bool
    violations: list[str]
    unserved: dict[int, str]
    missing_links: int
    stop: str
    seed: int
    ranks: int
    threads: int
    generations: int
    seconds: float
    seconds_to_best: float

    def __init__(self, native: _core.Result) -> None:
        self._native = native
        vars(self).update(native.figures())

    @functools.cached_property
    def routes(self) -> list[list[int]]:
        """Row numbers from 0: each route's start, its cities and, unless it is open, its end."""
        return self._native.routes()

    @property
    def route_ids(self) -> list[list[str]]:
        """The routes as result files give them."""
        return [[self._native.id(row) for row in route] for route in self._native.routes()]

    @property
    def departures(self) -> list[float] | None:
        """With windows or shifts, when each route leaves."""
        return [departure for departure, _, _ in self._native.times()] or None

    @property
    def arrivals(self) -> list[list[float]] | None:
        """With windows or shifts, when each route reaches each of its nodes."""
        return [arrivals for _, arrivals, _ in self._native.times()] or None

    @property
    def waits(self) -> list[list[float]] | None:
        """With windows or shifts, how long each route waits at each of its nodes."""
        return [waits for _, _, waits in self._native.times()] or None

    @property
    def junctions(self) -> list[list[str]] | None:
        """With shortest_paths, the junctions that each route passes, its stops included."""
        return self._native.junctions() or None

    @property
    def settings(self) -> dict[str, str]:
        """The options of the search that were in force, by keyword."""
        return {name.replace("-", "_"): value for name, value in self._native.settings()}

    @property
    def history(self) -> NDArray[np.void]:
        """A structured array with a row for each island and sampled epoch, as in the JSON."""
        return np.array(self._native.history(), dtype=_HISTORY)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Replaces a .json, .csv, .xlsx, .tour, .geojson, .gpx, .svg or .html file atomically."""
        self._native.write(encoded(path, "the path"))

    def format(self, extension: str) -> str:
        """What write() would put into a file with that extension, such as "csv"."""
        if extension.lstrip(".").lower() == "xlsx":
            raise _core.InputError("a workbook is no text; use write()")
        return self._native.format(f"result.{extension.lstrip('.')}")

    def plot(self, ax: Any = None) -> Any:
        """Draws the routes with matplotlib or, without coordinates, their lengths.

        Returns the Axes: `ax`, or those of a new figure.
        """
        return draw(self._native, ax)

    def __getstate__(self) -> dict[str, Any]:
        native_names = {"_native", "routes", *self._native.figures()}
        added = {name: value for name, value in vars(self).items() if name not in native_names}
        return {"json": self.format("json"), "added": added}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Result.__init__(self, _core.Result.parse(state["json"]))
        vars(self).update(state["added"])

    def _summary(self) -> str:
        quality = "optimal" if self.optimal else f"gap {self.gap:.2%}"
        quality = quality if self.feasible else "not feasible"
        left_out = f", {len(self.unserved)} unserved" if self.unserved else ""
        return (f"{len(self.lengths)} routes, longest {self._native.readable(self.longest)} "
                f"({quality}), total {self._native.readable(self.total)}{left_out}")

    def __repr__(self) -> str:
        return f"<Result {self.name!r}: {self._summary()}>"

    def _repr_html_(self) -> str:
        heading = f"<p><b>{html.escape(self.name)}</b>: {html.escape(self._summary())}</p>"
        if self._native.nodes() <= _MOST_NODES_SHOWN and self._native.map() is not None:
            figure = self.format("svg").replace("<svg ", '<svg style="width:100%;height:auto" ', 1)
            return f'{heading}<div style="max-width:36em">{figure}</div>'
        rows = [f"<tr><td>{number}</td><td>{html.escape(self._native.readable(length))}</td></tr>"
                for number, length in enumerate(self.lengths[:_MOST_ROUTES_SHOWN], 1)]
        if len(rows) < len(self.lengths):
            rows.append("<tr><td>&hellip;</td><td></td></tr>")
        return f"{heading}<table><tr><th>Route</th><th>Length</th></tr>{''.join(rows)}</table>"


def read_result(path: str | os.PathLike[str]) -> Result:
    """Reads a result JSON, or the best result of a checkpoint. The run may still be going on."""
    native, warning = _core.Result.read(encoded(path, "the path"))
    if warning:
        warn(warning)
    return Result(native)
