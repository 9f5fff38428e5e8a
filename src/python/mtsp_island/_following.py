"""Following a search from the caller's thread: warnings, progress, callbacks and Ctrl-C."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable

from . import _core
from ._core import Progress
from ._options import warn
from ._result import Result

# Python looks for signals between waits of this length.
_WAIT_SECONDS = 0.05
# Set-up cannot be cut short, so after this long an interrupted search is left to end by itself.
_PATIENCE_SECONDS = 0.6


class Bar:
    """One line of standard error, redrawn in place. Terminals and notebooks both show that."""

    def __init__(self, batch_size: int | None) -> None:
        self._batch_size = batch_size
        self._line = self._shown = ""
        self._due = 0.0

    def update(self, search: _core.Search, now: Progress | None) -> None:
        if self._batch_size is not None:
            share = search.solved() / max(self._batch_size, 1)
            figures = f"{search.solved()} of {self._batch_size} solved"
        elif now is not None:
            spent = (now.seconds, now.time_limit), (now.generations, now.generation_limit)
            share = max((done / limit for done, limit in spent if limit), default=0)
            gap = f"  gap {now.longest / now.lower_bound - 1:.2%}" if now.lower_bound > 0 else ""
            figures = f"{now.seconds:.1f} s  best {now.longest:.6g}{gap}"
        else:
            return
        self._line = f"[{'#' * round(20 * min(share, 1)):-<20}] {figures}"
        if time.monotonic() >= self._due:
            self._draw("")

    def close(self) -> None:
        if self._line:
            self._draw("\n")

    def _draw(self, end: str) -> None:
        if end or self._line != self._shown:
            print("\r" + self._line.ljust(len(self._shown)), end=end, file=sys.stderr, flush=True)
        self._shown, self._due = self._line, time.monotonic() + 0.1


def _attend(search: _core.Search, callback: Callable[[Progress], object] | None,
            bar: Bar | None) -> None:
    while not search.is_over():
        event = search.next(_WAIT_SECONDS)
        if isinstance(event, tuple):
            text, is_warning = event
            if is_warning:
                warn(text)
            else:
                print(text, file=sys.stderr)
            continue
        if bar is not None:
            bar.update(search, event)
        if callback is not None and event is not None:
            answer = callback(event)
            if answer is not None and not answer:
                search.stop()


def _wind_down(search: _core.Search) -> None:
    search.stop()
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not search.is_over() and (search.must_be_awaited() or time.monotonic() < deadline):
        search.next(_WAIT_SECONDS)


def run(calls: list[_core.Call], *, batch_workers: int | None = None, progress: bool = False,
        callback: Callable[[Progress], object] | None = None, ranks: object = None) -> list[Result]:
    """One result for each call. What it raises has those that there are as its `result`."""
    is_batch = batch_workers is not None
    bar = Bar(len(calls) if is_batch else None) if progress else None
    reports = callback is not None or (progress and not is_batch)
    search = _core.Search(calls, batch_workers, bool(reports), callback is not None, ranks)
    try:
        calls.clear()
        _attend(search, callback, bar)
        if failure := search.conclude():
            raise OSError(failure)
        return [Result(native) for native in search.results() if native is not None]
    except BaseException as error:
        _wind_down(search)
        so_far = [native and Result(native) for native in search.results()]
        setattr(error, "result", so_far if is_batch else so_far[0])
        raise
    finally:
        if bar is not None:
            bar.close()
