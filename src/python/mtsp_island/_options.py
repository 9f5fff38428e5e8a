"""The program's options as keywords. They all come from its tables."""

from __future__ import annotations

import datetime
import inspect
import numbers
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from . import _core
from ._core import InputError
from ._tables import is_table, table_text

Function = TypeVar("Function", bound=Callable[..., Any])


class SolverWarning(UserWarning):
    """Something in the input was ignored or assumed, or the run may disappoint."""

    __module__ = "mtsp_island"


class UnknownOption(InputError, TypeError):
    """Bad input, and also what Python raises for an unknown keyword."""


class Option(NamedTuple):
    name: str
    kind: str
    value_name: str
    choices: list[str]
    help: str
    default: str
    letter: str
    is_for_reading: bool

    def annotation(self) -> str:
        """In the names that _solve.py imports."""
        if self.kind == "flag":
            return "bool"
        if self.name == "pin":
            return "str | Iterable[int | str | None]"
        if self.choices and self.kind == "list":
            return "str | Iterable[str]"
        if self.choices:
            return f"Literal[{', '.join(map(repr, self.choices))}]"
        by_kind = {"path": "FilePath | Table" if self.name == "fleet" else "FilePath",
                   "paths": "FilePath | Iterable[FilePath]",
                   "nodes": "int | str | Iterable[int] | Iterable[str]",
                   "texts": "str | Iterable[str] | Mapping[str, str]",
                   "list": "float | str | Iterable[float | str]"}
        by_value = {"N": "int", "G": "int", "X": "float", "S": "float | str | timedelta",
                    "NAME": "str", "L": "float | str | timedelta"}
        return by_kind.get(self.kind, by_value.get(self.value_name, "float | str"))

    def description(self) -> str:
        choices = f": {', '.join(self.choices)}" if self.choices and self.kind != "flag" else ""
        return self.help + choices + (f" (default: {self.default})" if self.default else "")


OPTIONS = {row[0].replace("-", "_"): Option(*row) for row in _core.options()}
READ_OPTIONS = {keyword: option for keyword, option in OPTIONS.items() if option.is_for_reading}
BATCH_OPTIONS = {keyword: option for keyword, option in OPTIONS.items() if keyword not in (
    "output", "checkpoint", "checkpoint_every", "restart", "resume", "overwrite", "trace")}


def warn(text: str) -> None:
    """Blames the first caller outside the package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(text, SolverWarning, stacklevel=level)


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def encoded(text: str | bytes | os.PathLike[str], place: str) -> bytes:
    if b"\0" in (data := os.fsencode(text)):
        raise InputError(f"{place} holds a null character")
    return data


def _text_of(value: Any, keyword: str) -> bytes:
    if isinstance(value, datetime.timedelta):
        # A plain number would be a length.
        value = f"{value.total_seconds():f}s" if keyword == "max_length" else value.total_seconds()
    if isinstance(value, bool):
        value = str(value).lower()
    elif isinstance(value, float) and value.is_integer() and abs(value) < 2**63:
        value = int(value)
    text = encoded(value if is_path(value) else str(value), keyword)
    if not text:
        raise InputError(f"{keyword} needs a value")
    return text


def _plain(value: Any) -> Any:
    """Python's own numbers and lists in place of those of NumPy and pandas."""
    return value.tolist() if hasattr(value, "tolist") else value


def give(call: _core.Call, keyword: str, value: Any) -> None:
    option = OPTIONS[keyword]
    if option.kind == "path" and is_table(value):
        call.hold(keyword, table_text(value, keyword))
        value = keyword
    elif option.kind == "texts" and isinstance(value, Mapping):
        value = [f"{role}={header}" for role, header in value.items()]
    value = _plain(value)
    is_list = isinstance(value, Iterable) and not is_path(value)
    values = [_plain(item) for item in value] if is_list else [value]
    if keyword == "pin" and is_list:
        values = [0 if str(item) in ("", "None", "nan", "<NA>") else item for item in values]
    if option.kind in ("path", "paths") and not all(map(is_path, values)):
        raise InputError(f"{keyword} is {value!r}, but must name a file")
    rows = [option.kind == "nodes" and isinstance(item, numbers.Real) for item in values]
    if any(rows) and not all(rows):
        raise InputError(f"{keyword} is {value!r}, but must hold row numbers or IDs, not both")
    if values:
        call.give(option.name, [_text_of(item, keyword) for item in values], any(rows))


def give_all(call: _core.Call, given: Mapping[str, Any], known: Mapping[str, Option]) -> None:
    """None stands for an option that is not given."""
    for keyword, value in given.items():
        if keyword not in known:
            raise UnknownOption(_complaint_about(keyword, known))
        if value is not None:
            give(call, keyword, value)


def _complaint_about(keyword: str, known: Mapping[str, Option]) -> str:
    if keyword in OPTIONS:
        return f"{keyword} is an option of solve(), but not of this function"
    meant = next((option.name for option in known.values() if option.letter == keyword), "")
    meant = meant or _core.nearest_name(keyword.replace("_", "-"),
                                        [option.name for option in known.values()])
    advice = f"did you mean {meant.replace('-', '_')}?" if meant else "help() lists the options"
    return f"unknown option {keyword!r}; {advice}"


def takes(options: Mapping[str, Option]) -> Callable[[Function], Function]:
    """Spells out a function's **options in its signature and docstring, and so in its stub."""
    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        own = list(signature.parameters.values())[:-1]
        added = {key: option for key, option in options.items() if key not in signature.parameters}
        keywords = [inspect.Parameter(keyword, inspect.Parameter.KEYWORD_ONLY, default=None,
                                      annotation=f"{option.annotation()} | None")
                    for keyword, option in added.items()]
        setattr(function, "__signature__", signature.replace(parameters=own + keywords))
        lines = [f"    {keyword}: {option.description()}" for keyword, option in added.items()]
        function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "Options:", *lines])
        return function
    return decorate
