"""Tables in memory, as the text that the program's readers take."""

from __future__ import annotations

import csv
import io
from collections.abc import Mapping
from typing import Any

from ._core import InputError


def is_frame(value: object) -> bool:
    """Whether it is a pandas DataFrame. This does not import pandas."""
    return hasattr(value, "iloc") and hasattr(value, "columns")


def is_table(value: Any) -> bool:
    """Whether it has named columns: a DataFrame, a dict of columns, or a list of dicts."""
    if is_frame(value):
        return any(isinstance(name, str) for name in value.columns)
    if isinstance(value, (list, tuple)):
        return bool(value) and all(isinstance(row, Mapping) for row in value)
    return isinstance(value, Mapping)


def has_labels(index: Any) -> bool:
    """Whether a pandas index names its rows. Mere numbers are what is left of earlier positions."""
    return index.name is not None or index.dtype.kind not in "iu"


def _rows_of(table: Any, name: str) -> tuple[list[Any], list[Any]]:
    if is_frame(table):
        header = list(table.columns)
        rows = table.astype(object).where(table.notna(), None).to_numpy().tolist()
        if has_labels(table.index) and table.index.name not in header:
            header.insert(0, table.index.name or ("index" if "id" in header else "id"))
            rows = [[label, *row] for label, row in zip(table.index, rows)]
        return header, rows
    if isinstance(table, Mapping):
        if len({len(column) for column in table.values()}) > 1:
            raise InputError(f"{name}: the columns differ in length")
        return list(table), list(zip(*table.values()))
    header = list(dict.fromkeys(key for row in table for key in row))
    return header, [[row.get(key) for key in header] for row in table]


def table_text(table: Any, name: str) -> str:
    """CSV with a header. `name` is for messages."""
    header, rows = _rows_of(table, name)
    for number, row in enumerate(rows):
        # A reader would skip it, and so shift the numbers of the rows below.
        if all(cell is None or (isinstance(cell, str) and not cell.strip()) for cell in row):
            raise InputError(f"{name}: row {number} is empty")
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n").writerows([header, *rows])
    return text.getvalue()
