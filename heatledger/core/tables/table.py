"""A table's definition, and the columns that several share."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from heatledger.core.messages import Message, to_json

if TYPE_CHECKING:
    import pyarrow as pa


@dataclass(frozen=True, eq=False)
class Table:
    """`columns` maps a name to its SQL type and its comment. NaN is stored as NULL.

    A cell that is a `Message` is stored as its English text. Its identifier and values go into the table's metadata,
    from which `rows_of` makes it a `Message` again.
    """

    name: str
    comment: str
    columns: Mapping[str, tuple[str, str]]

    @property
    def schema(self) -> pa.Schema:
        import pyarrow as pa  # not at the top: `heatledger sql` needs the comments alone, and must start quickly

        types = {"VARCHAR": pa.string(), "DOUBLE": pa.float64(), "BIGINT": pa.int64(), "BOOLEAN": pa.bool_()}
        types |= {"DATE": pa.date32(), "TIMESTAMPTZ": pa.timestamp("us", "UTC")}
        return pa.schema([(name, types[kind]) for name, (kind, _) in self.columns.items()])

    def empty(self) -> pa.Table:
        import pyarrow as pa

        schema = self.schema  # its own `empty_table` would import pandas
        return pa.Table.from_arrays([pa.nulls(0, field.type) for field in schema], schema=schema)

    def from_rows(self, rows: Iterable[Mapping[str, Any]]) -> pa.Table:
        """A column that a row leaves out is NULL."""
        import pyarrow as pa

        known = [{k: v for k, v in row.items() if not (isinstance(v, float) and math.isnan(v))} for row in rows]
        messages = {str(v): to_json(v) for row in known for v in map(row.get, self.columns) if isinstance(v, Message)}
        return _with_messages(pa.Table.from_pylist(known, self.schema), messages)

    def from_columns(self, **columns: Any) -> pa.Table:
        """Each column is a NumPy array, or one value for all rows."""
        import pyarrow as pa

        length = max(len(values) for values in columns.values() if getattr(values, "ndim", 0))
        arrays = [
            pa.array(values, field.type, from_pandas=True)
            if getattr(values := columns.get(field.name), "ndim", 0)
            else pa.repeat(pa.scalar(values, field.type), length)
            for field in self.schema
        ]
        return pa.Table.from_arrays(arrays, schema=self.schema)

    def join(self, tables: Iterable[pa.Table]) -> pa.Table:
        """A column that a table lacks is NULL."""
        import pyarrow as pa

        parts = [self.empty(), *tables]
        messages = {text: message for part in parts for text, message in messages_in(part).items()}
        return _with_messages(pa.concat_tables(parts, promote_options="default"), messages)


def messages_in(table: pa.Table) -> dict[str, Any]:
    """Return the messages of a table's cells as plain data, by their English text."""
    return dict(json.loads((table.schema.metadata or {}).get(b"messages", "{}")))


def _with_messages(table: pa.Table, messages: Mapping[str, Any]) -> pa.Table:
    return table.replace_schema_metadata({"messages": json.dumps(messages, sort_keys=True)}) if messages else table


MONTH = ("DATE", "The first day of the month.")
TAG = ("VARCHAR", "The tag's name in the plant file.")
EXCHANGER = ("VARCHAR", "The exchanger's name in the plant file.")
RUN = ("BIGINT", "The number of the run, from 1.")

Row = dict[str, Any]
