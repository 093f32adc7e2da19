"""A table's rows as Python values. Arrow's own way imports pandas as soon as it meets a time zone."""

from datetime import UTC
from typing import Any

import pyarrow as pa


def rows_of(table: pa.Table) -> list[dict[str, Any]]:
    """As `to_pylist`, for the store's tables, whose times are all in UTC."""
    columns = map(_values, table.columns)
    return [dict(zip(table.column_names, row, strict=True)) for row in zip(*columns, strict=True)]


def _values(column: pa.ChunkedArray) -> list[Any]:
    if not pa.types.is_timestamp(column.type):
        return list(column.to_pylist())
    plain = (time for chunk in column.chunks for time in chunk.view(pa.timestamp(column.type.unit)).to_pylist())
    return [time and time.replace(tzinfo=UTC) for time in plain]


def rounded(value: float, digits: int = 12) -> float:
    """Return a value to so many significant digits. More than 12 would show the rounding on the way to SI."""
    return float(f"{value:.{digits}g}") + 0.0
