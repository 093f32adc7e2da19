"""The rows of text in a file of any kind that `sources` reads: one grid, or one for each sheet or member."""

import gzip
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

import numpy as np

from heatledger.sources.containers import archives
from heatledger.sources.containers.delimited.text_table import TextTable
from heatledger.sources.containers.kinds import Kind, kind_of
from heatledger.sources.containers.row_table import RowTable
from heatledger.sources.containers.workbooks import workbook
from heatledger.sources.options import ReadOptions
from heatledger.sources.table import Block, ParseError, ReadAgain, Row, Table

MOST_BYTES = 32 * 2**20  # of text; far more than any list of streams or equipment
MOST_ROWS = 100_000


@dataclass(frozen=True)
class Grid:
    part: str  # the sheet or member; empty for a plain file
    rows: list[Row]
    separator: str
    torn: frozenset[int] = frozenset()  # lines whose cells could not be told apart
    guessed: bool = False  # nothing in the file marks its code page


def read_grids(path: Path, sheet: str | None, allowance: archives.Allowance | None = None) -> Iterator[Grid]:
    allowance = allowance or archives.Allowance(path.stat().st_size)
    options = ReadOptions(sheet=(sheet,) if sheet else None)
    kind = kind_of(path, allowance)
    if kind is Kind.GZIP:
        with gzip.open(path) as packed, archives.unpacked(packed, allowance) as copy:
            yield from read_grids(copy, sheet, allowance)
    elif kind is Kind.ZIP:
        yield from _members(path, sheet, allowance)
    elif kind is Kind.WORKBOOK:
        for name, rows in workbook.sheets_of(path, options, {}):
            yield _grid(f'sheet "{name}"', workbook.table_of(rows, options))
    elif path.stat().st_size > MOST_BYTES:
        raise ParseError(f"this is over the limit of {MOST_BYTES // 2**20} MiB for a list.")
    elif kind is Kind.PARQUET:
        from heatledger.sources.containers.parquet import ParquetTable

        table = ParquetTable(path, None)
        yield Grid("", [table.head[0], *_grid("", table, 2).rows], table.separator)
    else:
        yield _grid("", TextTable(path, options))


def _members(path: Path, sheet: str | None, allowance: archives.Allowance) -> Iterator[Grid]:
    with archives.open_zip(path) as archive:
        for member in filter(archives.is_content, archive.infolist()):
            if PurePosixPath(member.filename).suffix.lower() not in archives.NOT_DATA:
                with archives.opened(archive, member) as packed, archives.unpacked(packed, allowance) as copy:
                    for grid in read_grids(copy, sheet, allowance):
                        yield replace(grid, part=f'"{member.filename}" {grid.part}'.strip())


def _blocks(table: Table, first_line: int) -> list[Block]:
    """A workbook's sheet is in memory already, and may be a log that only stands beside the list."""
    blocks: list[Block] = []
    with closing(table.blocks(first_line)) as remaining:
        for block in remaining:
            blocks.append(block)
            if sum(map(len, blocks)) > MOST_ROWS and not isinstance(table, RowTable):
                raise ParseError(f"this is over the limit of {MOST_ROWS:,} rows for a list.")
    return blocks


def _grid(part: str, table: Table, first_line: int = 1) -> Grid:
    try:
        blocks = _blocks(table, first_line)
    except ReadAgain:
        blocks = _blocks(table, first_line)
    rows = [row for block in blocks for row in block.rows(np.arange(len(block)))]
    torn = frozenset(line for block in blocks for line in block.lines[block.torn].tolist())
    return Grid(
        part, [row for row in rows if any(row.cells)], table.separator, torn, any("cp1252" in n for n in table.notes)
    )
