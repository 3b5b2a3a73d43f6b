"""The columns of a data frame, whichever library made it."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from math import nan
from typing import Any

from ._names import encode


def is_a(value: object, module: str, name: str) -> bool:
    """It imports nothing: a caller who has an object of that library has imported it."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def numbers(array: Any) -> list[Any]:
    """An array's values. A float32 stays one, since as a float it would gain digits."""
    is_short = array.dtype.kind == "f" and array.dtype.itemsize < 8
    return list(array if is_short else array.tolist())


@dataclass(frozen=True)
class Frame:
    labels: list[Any]
    rows: Sequence[Any]
    """What a message calls each row."""
    values: Callable[[int], list[Any]]

    def header(self) -> list[bytes]:
        return [encode(str(label)) for label in self.labels]

    def column(self, place: int) -> list[Any]:
        """With None where a value is missing."""
        values = self.values(place)
        return [None if value != value else value for value in values]  # NaN is unequal.


def frames(table: Any) -> list[Frame]:
    """The ways to see a table, best first, or none. pandas may keep columns in its index."""
    if is_a(table, "pandas", "DataFrame"):
        names = table.index.names
        levels = [name for name in names if name is not None and name not in table.columns]
        with_levels = [table.reset_index(levels)] if levels else []
        return [_of_pandas(each, table.index) for each in (*with_levels, table)]
    if is_a(table, "polars", "DataFrame"):
        return [Frame(table.columns, range(len(table)), lambda i: _of_polars(table.to_series(i)))]
    is_arrow = hasattr(table, "__arrow_c_stream__") and len(getattr(table, "shape", "..")) == 2
    if not (is_arrow or hasattr(table, "__dataframe__")):
        return []
    if not find_spec("pyarrow"):
        raise TypeError(f"reading a {type(table).__name__} needs the package pyarrow")
    import pyarrow.interchange

    arrow = (pyarrow.table if is_arrow else pyarrow.interchange.from_dataframe)(table)
    return [Frame(arrow.column_names, range(len(arrow)), lambda i: _of_arrow(arrow.column(i)))]


def _of_pandas(table: Any, rows: Sequence[Any]) -> Frame:
    def values(place: int) -> list[Any]:
        column = table.iloc[:, place]
        size = getattr(column.dtype, "itemsize", 8)
        if column.dtype.kind == "f" and size < 8:
            return numbers(column.to_numpy(f"f{size}", na_value=nan))
        cells = zip(column.tolist(), column.isna().tolist(), strict=True)
        return [None if missing else value for value, missing in cells]

    return Frame(list(table.columns), rows, values)


def _of_polars(column: Any) -> list[Any]:
    return numbers(column.to_numpy()) if str(column.dtype) == "Float32" else list(column.to_list())


def _of_arrow(column: Any) -> list[Any]:
    return numbers(column.to_numpy()) if str(column.type) == "float" else list(column.to_pylist())
