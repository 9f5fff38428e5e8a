"""The functions that take options. The build writes their stub, with every keyword spelled out."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import timedelta  # noqa: F401
from typing import Any, Literal, Protocol, Union  # noqa: F401

from numpy.typing import ArrayLike

from ._call import make_call
from ._core import InputError, Progress
from ._following import run
from ._instance import Deliveries, Instance, Skills, Windows, read_call
from ._options import BATCH_OPTIONS, OPTIONS, READ_OPTIONS, is_path, takes
from ._ranks import solve_on_ranks
from ._result import Result
from ._tables import is_frame, is_table


class Frame(Protocol):
    """A pandas DataFrame."""

    @property
    def iloc(self) -> Any: ...


FilePath = Union[str, "os.PathLike[str]"]
Table = Union[Frame, Mapping[str, Iterable[Any]], Sequence[Mapping[str, Any]]]
Stops = Union[Sequence[Sequence[float]], ArrayLike, Table, FilePath, Instance]


@takes(OPTIONS)
def solve(points: Stops | None = None, *, matrix: Stops | None = None, metric: str | None = None,
          service: ArrayLike | None = None, demand: ArrayLike | None = None,
          ids: Iterable[object] | None = None, name: str | None = None,
          windows: Windows | None = None, deliver_to: Deliveries | None = None,
          skills: Skills | None = None, priority: ArrayLike | None = None,
          initial: Result | FilePath | Iterable[Iterable[int]] | None = None,
          callback: Callable[[Progress], object] | None = None, progress: bool = False,
          comm: Any = None, **options: Any) -> Result:
    """Shares the cities among salesmen so that the longest route is as short as possible.

    The options are the program's, with _ for -. A list is a list, and None leaves the default.
    Where one takes stops, as `depot` does, a number is a row from 0 and a string is an ID.

    Args:
        points: An n x 2 or n x 3 array, a pandas table, a file or an Instance.
        matrix: Distances from row to column: alone, or for the points.
        metric, service, demand, ids, name, windows, deliver_to, skills, priority: For arrays; see
            Instance.
        initial: An earlier Result, its file, or routes. The result is never worse.
        callback: Called with a Progress after each epoch, on this thread. False stops the run.
        progress: Shows a bar on standard error.
        comm: An mpi4py communicator, all of whose ranks make this call. Each runs an island. Rank
            0's arguments count, and every rank gets the result.

    Raises:
        ValueError: For bad input, with the program's message.
        KeyboardInterrupt: Like any exception that ends a search, it has the best result so far,
            or None, as its attribute `result`.
        OSError: If a file cannot be written at the end.
    """
    def stated() -> Any:
        if not isinstance(progress, int):
            raise InputError("progress is True or False; a function is given as callback")
        if callback is not None and not callable(callback):
            raise InputError(f"callback is {callback!r}, but must be a function")
        details = {"metric": metric, "service": service, "demand": demand, "ids": ids, "name": name,
                   "windows": windows, "deliver_to": deliver_to, "skills": skills,
                   "priority": priority}
        return make_call(points, matrix, details, initial, options, OPTIONS)

    if comm is not None:
        return solve_on_ranks(comm, stated, progress, callback)
    return run([stated()], progress=progress, callback=callback)[0]


@takes(BATCH_OPTIONS)
def solve_many(batch: Iterable[Stops] | None = None, *, matrix: Iterable[Stops] | None = None,
               metric: str | None = None, workers: int | None = None, progress: bool = False,
               **options: Any) -> list[Result]:
    """Solves each instance of a batch, several at a time, and returns the results in its order.

    Every instance is checked before any is solved. Each has the whole of the limits, and one thread
    unless `threads` is given, so its result is that of solve(..., threads=1).

    Args:
        batch: A b x n x 2 array, or a list of anything that solve() takes.
        matrix: A b x n x n array, or a list of matrices: alone, or for the batch's points.
        metric: For arrays of points; see Instance.
        workers: How many are solved at once. By default they fill the CPUs.
        progress: Shows a bar on standard error.

    Raises:
        ValueError: For bad input, naming the instance as batch[i].
        KeyboardInterrupt: Its attribute `result` is the list so far, with None for the rest.
    """
    if workers is not None and not (hasattr(workers, "__index__") and 1 <= workers <= 4096):
        raise InputError(f"workers is {workers!r}, but must be from 1 to 4096")
    if batch is None and matrix is None:
        raise InputError("there is nothing to solve; give a batch of points or of matrices")
    for given in batch, matrix:
        if is_path(given) or is_frame(given) or not isinstance(given, (Iterable, type(None))):
            raise InputError("a batch is a list or an array of instances; solve() takes just one")
    stops = [] if batch is None else list(batch)
    matrices: list[Any] = [None] * len(stops) if matrix is None else list(matrix)
    if batch is not None and len(stops) != len(matrices):
        raise InputError(f"matrix has {len(matrices)} matrices for {len(stops)} instances")
    initial = options.pop("initial", None)
    calls = []
    for index, roads in enumerate(matrices):
        try:
            calls.append(make_call(stops[index] if stops else None, roads, {"metric": metric},
                                   initial, options, BATCH_OPTIONS))
        except InputError as error:
            raise type(error)(f"batch[{index}]: {error}") from None
    return run(calls, batch_workers=workers or 0, progress=progress)


@takes(READ_OPTIONS)
def read(source: FilePath | Table, *, matrix: Stops | None = None, **options: Any) -> Instance:
    """Reads a file in any of the program's formats, or a pandas table as if it were a CSV file.

    Args:
        source: The path or the table.
        matrix: Distances for its points, matched by ID or else by order.

    Raises:
        ValueError: With the program's message, which names the line and the cause.
    """
    if not is_path(source) and not is_table(source):
        raise InputError("read() takes a path or a table with a header; Instance() takes arrays")
    return Instance._around(read_call(make_call(source, matrix, {}, None, options, READ_OPTIONS)))
