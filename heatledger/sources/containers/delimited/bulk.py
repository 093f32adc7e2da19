"""Large, regular files split into cells by DuckDB's own reader."""

import re
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from heatledger.sources.containers.delimited.encoding import Encoding, read_text
from heatledger.sources.table import Block

CELLS_IN_A_BLOCK = 5_000_000
MOST_ROWS_IN_A_BLOCK = 250_000
AMPLE_ROWS = 5_000  # each column of a block has a fixed cost, about that of reading so many cells
_SETTINGS: dict[str, Any] = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    "memory_limit": "400MB",
    "temp_directory": "",
    "threads": 2,  # they only split; more would wait for the one thread that takes the rows
}


class Irregular(Exception):
    """The file has a line that is not one row of the usual width."""


def bulk_blocks(path: Path, encoding: Encoding, separator: str, first_line: int, width: int) -> Iterator[Block]:
    """Every cell comes as text: DuckDB's guesses about numbers and dates are not wanted."""
    import duckdb

    names = [f"c{index}" for index in range(width)]
    with _as_utf8(path, encoding) as (plain, line_feeds), duckdb.connect(config=_SETTINGS) as database:
        database.execute("SET enable_progress_bar = false")
        last_line, unended = _last_line(plain, line_feeds)
        query = f"""
            FROM read_csv(
                {_literal(plain.as_posix())}, columns = {dict.fromkeys(names, "VARCHAR")}, force_not_null = {names},
                delim = {_literal(separator)}, quote = '"', escape = '"', skip = {first_line - 1}, header = false,
                auto_detect = false, strict_mode = true, compression = 'none', hive_partitioning = false,
                buffer_size = {2**22}
            )"""
        line, rows = first_line, min(CELLS_IN_A_BLOCK // width + 1, MOST_ROWS_IN_A_BLOCK)
        try:
            for batch in _gathered(database.sql(query).to_arrow_reader(rows), min(rows, AMPLE_ROWS)):
                yield Block.from_columns(batch.columns, line, unended and line + len(batch) > last_line)
                line += len(batch)
        except (duckdb.Error, OSError, ValueError) as error:  # Arrow passes DuckDB's errors on as the last two
            raise Irregular from error
        if line != last_line + 1:  # DuckDB passed over empty lines, or a quote swallowed some
            raise Irregular


def _gathered(batches: Iterable[pa.RecordBatch], rows: int) -> Iterator[pa.RecordBatch]:
    """At least so many rows at a time. DuckDB ends a batch with each buffer, which a wide file soon fills."""
    held: list[pa.RecordBatch] = []
    for batch in batches:
        held.append(batch)
        if sum(map(len, held)) >= rows:
            batch, held = pa.concat_batches(held) if len(held) > 1 else batch, []
            yield batch
    if held:
        yield pa.concat_batches(held)


@contextmanager
def _as_utf8(path: Path, encoding: Encoding) -> Iterator[tuple[Path, int]]:
    """The file, or a copy if it has another encoding or a name that DuckDB would take for a pattern."""
    path = path.resolve()
    if encoding.line_feeds and not re.search(r"[*?\[\\\ud800-\udfff]", path.as_posix()):
        yield path, encoding.line_feeds
        return
    with tempfile.TemporaryDirectory(prefix="heatledger-") as folder:
        copy, line_feeds = Path(folder) / "text.csv", 0
        try:
            with copy.open("wb") as file:
                for piece in read_text(path, encoding, 2**18):
                    if "\0" in piece:
                        raise Irregular
                    data = piece.encode()
                    file.write(data)
                    line_feeds += int(np.count_nonzero(np.frombuffer(data, np.uint8) == 10))
        except OSError as error:  # no room for the copy
            raise Irregular from error
        yield copy, line_feeds


def _last_line(path: Path, line_feeds: int) -> tuple[int, bool]:
    """The number of the last line that is not empty, and whether it lacks a line end."""
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 4096, 0))
        tail = file.read()
    ends = tail[len(tail.rstrip(b"\r\n")) :].count(b"\n")
    return line_feeds - ends + 1, not ends


def _literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
