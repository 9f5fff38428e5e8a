"""Solving on the ranks of an mpi4py communicator. Nothing else in the package needs MPI."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from typing import Any, TypeVar

from . import _core
from ._core import InputError, Progress, RunError
from ._following import run
from ._result import Result

Value = TypeVar("Value")


def _together(comm: Any, work: Callable[[], Value]) -> Value:
    """If `work` raises on any rank, so does every other, and none is left waiting."""
    try:
        value = work()
    except BaseException as error:
        comm.allgather((isinstance(error, ValueError), str(error) or type(error).__name__))
        raise
    for rank, failure in enumerate(comm.allgather(None)):
        if failure is not None:
            is_bad_input, message = failure
            raise InputError(message) if is_bad_input else RunError(f"rank {rank}: {message}")
    return value


def _transport() -> Any:
    try:
        return importlib.import_module("._mpi", __package__)
    except ImportError as error:
        raise ImportError("comm= needs an mtsp_island that was built where MPI and Boost.MPI are "
                          f"installed, and both at run time ({error})") from None


def _check(comm: Any) -> None:
    if not hasattr(comm, "py2f"):
        raise InputError(f"comm is {comm!r}, but must be a communicator of mpi4py")
    mpi = importlib.import_module("mpi4py.MPI")
    if not isinstance(comm, mpi.Intracomm) or not comm or mpi.Is_finalized():
        raise InputError("comm= needs a running MPI and an intracommunicator that holds this rank")
    if mpi.Query_thread() < mpi.THREAD_SERIALIZED:
        raise InputError("comm= needs mpi4py.rc.thread_level 'serialized' or 'multiple'")


def solve_on_ranks(comm: Any, make_call: Callable[[], _core.Call], progress: bool,
                   callback: Callable[[Progress], object] | None) -> Result:
    _check(comm)
    transport = _together(comm, _transport)
    is_root = comm.rank == 0
    call = _together(comm, make_call if is_root else _core.Call)
    ranks = transport.join(comm.py2f())
    [own] = _together(comm, lambda: run([call], ranks=ranks, progress=progress and is_root,
                                        callback=callback if is_root else None))
    # Only rank 0 has the stops' names, and the history.
    shared: Result = comm.bcast(own if is_root else None)
    return own if is_root else shared
