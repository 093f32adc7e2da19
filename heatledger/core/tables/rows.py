"""A table's rows as Python values. Arrow's own way imports pandas as soon as it meets a time zone."""

from collections.abc import Mapping
from datetime import UTC
from typing import Any

import pyarrow as pa

from heatledger.core.messages import Message, from_json
from heatledger.core.tables.table import messages_in


def rows_of(table: pa.Table) -> list[dict[str, Any]]:
    """As `to_pylist`, for the store's tables, whose times are all in UTC. Each message is a `Message` again."""
    messages = {text: from_json(data) for text, data in messages_in(table).items()}
    columns = [_values(column, messages) for column in table.columns]
    return [dict(zip(table.column_names, row, strict=True)) for row in zip(*columns, strict=True)]


def _values(column: pa.ChunkedArray, messages: Mapping[str, Message]) -> list[Any]:
    if messages and pa.types.is_string(column.type):
        return [messages.get(text, text) for text in column.to_pylist()]
    if not pa.types.is_timestamp(column.type):
        return list(column.to_pylist())
    plain = (time for chunk in column.chunks for time in chunk.view(pa.timestamp(column.type.unit)).to_pylist())
    return [time and time.replace(tzinfo=UTC) for time in plain]


def rounded(value: float, digits: int = 12) -> float:
    """Return a value to so many significant digits. More than 12 would show the rounding on the way to SI."""
    return float(f"{value:.{digits}g}") + 0.0
