"""A Parquet file as a table. Its names are line 1, and its rows follow."""

from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Texts
from heatledger.sources.table import HEAD_LINES, Block, ParseError, Row, check_width, trimmed

CELLS_IN_A_BLOCK = 1_000_000


class ParquetTable:
    separator = ";"

    def __init__(self, path: Path, decimal: str | None) -> None:
        self._path, self._decimal = path, decimal or "."
        self.detected = {"format": "parquet"}
        self.notes: list[str] = []
        self._names: list[str] = []
        with closing(self.blocks(2)) as blocks:
            first = next(blocks, None)
        if first is None:
            raise ParseError("the file has no rows.")
        self.head = [Row(1, list(map(trimmed, self._names))), *first.rows(np.arange(min(len(first), HEAD_LINES)))]

    def blocks(self, first_line: int) -> Generator[Block]:
        line = 2
        with self._path.open("rb") as source:
            try:
                file = pq.ParquetFile(source)
                check_width(len(file.schema_arrow))
                self._names = [field.name for field in file.schema_arrow if _is_plain(field)]
                if others := [name for name in file.schema_arrow.names if name not in self._names and name[:2] != "__"]:
                    self.notes = [f"Columns of lists, records or bytes were not read: {', '.join(others)}."]
                for batch in file.iter_batches(CELLS_IN_A_BLOCK // (len(self._names) + 1) + 1, columns=self._names):
                    batch.validate(full=True)  # text that is not UTF-8 would fail later, when it is read
                    block = Block.from_columns([self._text(column) for column in batch.columns], line)
                    if len(block) > max(first_line - line, 0):
                        yield block.part(max(first_line - line, 0), len(block))
                    line += len(block)
            except (pa.ArrowException, OSError, UnicodeError) as error:
                raise ParseError(f"this Parquet file is damaged or cut short ({error}). Export it again.") from None

    def _text(self, column: Any) -> Texts:
        if pa.types.is_dictionary(column.type):
            column = column.dictionary_decode()
        if pa.types.is_timestamp(column.type):
            zoned = column.type.tz is not None
            cells = column.view(pa.timestamp(column.type.unit)).cast(pa.string())
            cells = arrays.joined(cells, "Z", arrays.from_nul_ended("\0" * len(cells))) if zoned else cells
        else:
            cells = column.cast(pa.string())
        if pa.types.is_floating(column.type) or pa.types.is_decimal(column.type):
            # An exponent shows that the point in 1.234 marks no thousands.
            cells = pc.replace_substring_regex(cells, r"(\.[0-9]{3})$", r"\1e0")
            cells = cells if self._decimal == "." else pc.replace_substring(cells, ".", self._decimal)
        return pc.coalesce(cells, arrays.from_strings([""])[0]) if cells.null_count else cells


def _is_plain(field: Any) -> bool:
    """Not pandas' own row numbers either."""
    if field.name.startswith("__index_level_") and pa.types.is_integer(field.type):
        return False
    kind = field.type
    return not (pa.types.is_nested(kind) or pa.types.is_binary(kind) or pa.types.is_large_binary(kind))
