"""From the arguments of solve() to what the solver takes."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from typing import Any

from . import _core
from ._core import InputError
from ._instance import Instance, is_square_frame, roads_of, set_source
from ._options import Option, give, give_all, is_path
from ._result import Result
from ._tables import is_table


def _set_initial(call: _core.Call, initial: Any) -> None:
    if isinstance(initial, Result):
        call.hold("initial", initial.format("json"))
        give(call, "initial", "initial")
    elif is_path(initial):
        give(call, "initial", initial)
    else:
        try:
            for route in initial:
                call.add_initial_route([operator.index(row) for row in route])
        except TypeError:
            raise InputError("initial must be a Result, a file, or lists of row numbers") from None


def make_call(stops: Any, matrix: Any, details: Mapping[str, Any], initial: Any,
              options: Mapping[str, Any], known: Mapping[str, Option]) -> _core.Call:
    """`details` are further arguments for Instance(), and None where they are not given."""
    call = _core.Call()
    # A long list of links has no matrix, so it is not read into an Instance first.
    is_network = options.get("shortest_paths") and is_table(matrix) and not is_square_frame(matrix)
    if stops is None and (is_path(matrix) or isinstance(matrix, Instance) or is_network):
        stops, matrix = matrix, None
    is_whole = is_path(stops) or is_table(stops) or isinstance(stops, Instance)
    if is_whole or (stops is None and matrix is None):
        for name, value in details.items():
            if value is not None:
                raise InputError(f"{name} is for arrays; a file, table or Instance has its own")
    elif stops is None:
        stops, matrix = Instance(matrix=matrix, **details), None
    else:
        stops = Instance(stops, **details)

    if isinstance(stops, Instance):
        call.set_instance(stops._native)
    elif stops is not None:
        set_source(call, stops)
    if is_path(matrix) or is_network:
        give(call, "matrix", matrix)
    elif matrix is not None:
        call.set_roads(roads_of(matrix))
        give(call, "matrix", "matrix")
    if initial is not None:
        _set_initial(call, initial)
    give_all(call, options, known)
    return call
