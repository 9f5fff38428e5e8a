"""Problems from arrays, tables and files."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping, Sequence, Sized
from typing import Any, Optional, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._core import InputError
from ._options import encoded, is_path, warn
from ._tables import has_labels, is_frame, is_table, table_text

Numbers = NDArray[np.float64]
Windows = Union[ArrayLike, Sequence[Optional[Sequence[Optional[float]]]]]
Deliveries = Union[ArrayLike, Sequence[Optional[int]], Mapping[int, int]]
Skills = Iterable[Union[str, Iterable[object], None]]
Values = TypeVar("Values", bound=Sized)


class Instance:
    """The stops of a problem. They count from 0, and the first is the depot unless solve() is told
    otherwise. read() makes one from a file or a table. It pickles, and never changes.

    Args:
        points: An n x 2 or n x 3 array. Beside a matrix, the points serve only to draw.
        matrix: An n x n array of distances from row to column; infinity marks a missing link.
        metric: How far points are apart: "euclidean", "manhattan", "maximum", TSPLIB's "ceiling",
            "att", "geo", "geom", "xray1" and "xray2", or "great_circle" for (latitude, longitude).
        service: The time spent at each stop, or one for all.
        demand: What each stop takes, or one for all.
        ids: A name for each stop. Without them, result files number the stops from 1.
        name: For result files.
        salesmen: How many there are, unless solve() is told otherwise.
        windows: For each stop, when service may begin: (opens, closes) in the unit of the lengths.
            None or NaN is no limit.
        deliver_to: For each stop, the row to which its demand is carried, or -1 or None; or a dict
            of rows.
        skills: For each stop, the words that its salesman must have: a list, or one string.
        priority: What it costs to leave each stop out, under allow_unserved.
    """

    __module__ = "mtsp_island"

    def __init__(self, points: ArrayLike | None = None, *, matrix: ArrayLike | None = None,
                 metric: str | None = None, service: ArrayLike | None = None,
                 demand: ArrayLike | None = None, ids: Iterable[object] | None = None,
                 name: str | None = None, salesmen: int | None = None,
                 windows: Windows | None = None, deliver_to: Deliveries | None = None,
                 skills: Skills | None = None, priority: ArrayLike | None = None) -> None:
        if points is not None:
            native = _core.Instance.from_points(_points_of(points), str(metric or "euclidean"))
        elif matrix is None or is_path(matrix) or isinstance(matrix, Instance):
            raise InputError("an instance needs an array of points or of distances")
        elif metric is not None:
            raise InputError("metric is for points, but only a matrix is given")
        else:
            native = roads_of(matrix)
        if ids is not None:
            native.ids = _one_each([str(label) for label in ids], "ids", native.size)
        if service is not None:
            native.service = _per_stop(service, "service", native.size)
        if demand is not None:
            native.demand = _per_stop(demand, "demand", native.size)
        if windows is not None:
            native.windows = _windows_of(windows, native.size)
        if deliver_to is not None:
            native.deliver_to = _deliveries_of(deliver_to, native.size)
        if skills is not None:
            native.skills = _skills_of(skills, native.size)
        if priority is not None:
            native.priority = _per_stop(priority, "priority", native.size)
        if points is not None and matrix is not None:
            native.add_roads(roads_of(matrix))
        native.name = name or native.name or "instance"
        if salesmen is not None:
            native.salesmen = salesmen
        self._native = native

    @classmethod
    def _around(cls, native: _core.Instance) -> Instance:
        instance = cls.__new__(cls)
        instance._native = native
        return instance

    @property
    def name(self) -> str:
        """As result files give it."""
        return self._native.name

    @property
    def metric(self) -> str:
        """How distances are found; "matrix" if they are given."""
        return self._native.metric

    @property
    def salesmen(self) -> int | None:
        """Where the instance states their number."""
        return self._native.salesmen

    @property
    def ids(self) -> list[str]:
        """As result files name the stops."""
        return self._native.ids or [str(row + 1) for row in range(len(self))]

    @property
    def points(self) -> Numbers | None:
        """A copy of the coordinates. On a globe, the latitude comes first."""
        return self._native.points

    @property
    def matrix(self) -> Numbers | None:
        """A copy of the distances, if they are given and not computed."""
        return self._native.matrix

    @property
    def service(self) -> Numbers | None:
        """A copy of the service times."""
        return self._native.service

    @property
    def demand(self) -> Numbers | None:
        """A copy of the demands."""
        return self._native.demand

    @property
    def windows(self) -> Numbers | None:
        """A copy of the time windows, n x 2. Clock times count from midnight."""
        return self._native.windows

    @property
    def deliver_to(self) -> list[int] | None:
        """For each stop, the row to which its demand is carried, or -1."""
        return self._native.deliver_to or None

    @property
    def skills(self) -> list[list[str]] | None:
        """What each stop needs of its salesman."""
        return self._native.skills or None

    @property
    def priority(self) -> Numbers | None:
        """A copy of the priorities."""
        return self._native.priority

    def distance(self, start: int, end: int) -> float:
        """From one row to another, before speed and service times."""
        for row in start, end:
            if not 0 <= operator.index(row) < len(self):
                raise IndexError(f"there is no row {row}; they run from 0 to {len(self) - 1}")
        return self._native.distance(start, end)

    def __len__(self) -> int:
        return self._native.size

    def __repr__(self) -> str:
        return f"<Instance {self.name!r}: {len(self)} stops, {self.metric}>"


def _numbers_of(value: Any, name: str) -> Numbers:
    try:
        if np.iscomplexobj(value):
            raise TypeError("they are complex")
        if isinstance(value, np.ma.MaskedArray) and value.mask.any():
            raise TypeError("some are masked")
        return np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be an array of numbers: {error}") from None


def _points_of(value: Any) -> Numbers:
    points = _numbers_of(value, "points")
    if points.ndim != 2 or points.shape[1] not in (2, 3):
        advice = ("; solve_many() takes a batch" if points.ndim == 3 else
                  "; give distances as matrix=" if points.shape[:1] == points.shape[1:] else "")
        raise InputError(f"points has the shape {points.shape}, but must be n x 2 or n x 3{advice}")
    return points


def _one_each(values: Values, name: str, stops: int) -> Values:
    if len(values) != stops:
        raise InputError(f"{name} has {len(values)} values for {stops} stops")
    return values


def _per_stop(value: Any, name: str, stops: int) -> Numbers:
    values = _numbers_of(value, name)
    if values.ndim > 1:
        raise InputError(f"{name} has the shape {values.shape}, but must be a list or one number")
    return np.full(stops, values) if values.ndim == 0 else _one_each(values, name, stops)


def _windows_of(value: Any, stops: int) -> Numbers:
    if isinstance(value, (list, tuple)):
        value = [(None, None) if window is None else window for window in value]
    windows = _numbers_of(value, "windows")
    if windows.shape != (stops, 2):
        raise InputError(f"windows has the shape {windows.shape}, but must be {stops} x 2")
    return np.where(np.isnan(windows), [0, np.inf], windows)


def _deliveries_of(value: Any, stops: int) -> list[int]:
    if isinstance(value, Mapping):
        if strays := [row for row in value if row not in range(stops)]:
            raise InputError(f"deliver_to has the key {strays[0]!r}, which is no row")
        value = [value.get(row) for row in range(stops)]
    rows = _per_stop(value, "deliver_to", stops)
    rows = np.where(np.isnan(rows), -1, rows)
    if (wrong := np.flatnonzero(~np.isin(rows, np.arange(-1, stops)))).size:
        raise InputError(f"deliver_to[{wrong[0]}] is {rows[wrong[0]]:g}, but must be a row from 0 "
                         f"to {stops - 1}, or -1")
    return [int(row) for row in rows]


def _skills_of(value: Any, stops: int) -> list[list[str]]:
    def words(needed: Any) -> list[str]:
        if isinstance(needed, str):
            return needed.replace(",", " ").replace(";", " ").split()
        if isinstance(needed, Iterable):
            return [str(word) for word in needed]
        return [] if str(needed) in ("None", "nan", "<NA>") else [str(needed)]

    if isinstance(value, (str, Mapping)) or not isinstance(value, Iterable):
        raise InputError("skills must be a list with the words of each stop")
    return _one_each([words(needed) for needed in value], "skills", stops)


def set_source(call: _core.Call, source: Any, name: str = "table") -> None:
    """Makes a file, or a table in place of one, the call's instance."""
    if is_path(source):
        call.set_file(encoded(source, "the path"))
    else:
        call.hold(name, table_text(source, name))
        call.set_file(name.encode())
        call.give("decimal", [b"point"], False)


def read_call(call: _core.Call) -> _core.Instance:
    native, warnings = call.read()
    for text in warnings:
        warn(text)
    return native


def is_square_frame(value: Any) -> bool:
    return (is_frame(value) and value.shape[0] == value.shape[1]
            and all(kind.kind in "fiu" for kind in value.dtypes))


def roads_of(matrix: Any) -> _core.Instance:
    """From anything that `matrix=` takes."""
    if isinstance(matrix, Instance):
        return matrix._native
    if is_path(matrix) or (is_table(matrix) and not is_square_frame(matrix)):
        call = _core.Call()
        set_source(call, matrix, "matrix")
        return read_call(call)
    labels = None
    if is_frame(matrix):
        if set(matrix.index) == set(matrix.columns) and matrix.columns.is_unique:
            matrix = matrix[list(matrix.index)]
        if has_labels(matrix.index) or is_table(matrix):
            labels = matrix.index if has_labels(matrix.index) else matrix.columns
    distances = _numbers_of(matrix, "matrix")
    if distances.ndim != 2 or distances.shape[0] != distances.shape[1]:
        raise InputError(f"matrix has the shape {distances.shape}, but must be square")
    native = _core.Instance.from_matrix(distances)
    if labels is not None:
        native.ids = [str(label) for label in labels]
    return native
