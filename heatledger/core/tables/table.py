"""A table's definition, and the columns that several share."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pyarrow as pa


@dataclass(frozen=True, eq=False)
class Table:
    """`columns` maps a name to its SQL type and its comment. NaN is stored as NULL."""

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
        return pa.Table.from_pylist(known, self.schema)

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
        import pyarrow as pa

        return pa.concat_tables([self.empty(), *tables])


MONTH = ("DATE", "The first day of the month.")
TAG = ("VARCHAR", "The tag's name in the plant file.")
EXCHANGER = ("VARCHAR", "The exchanger's name in the plant file.")
RUN = ("BIGINT", "The number of the run, from 1.")

Row = dict[str, Any]
