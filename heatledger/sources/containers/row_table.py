"""A table that is held in memory."""

from collections.abc import Generator
from dataclasses import dataclass, field

import numpy as np

from heatledger.sources.table import HEAD_LINES, Block, ReadAgain, Row, Table

ROWS_IN_A_BLOCK = 20_000


@dataclass
class RowTable:
    rows: list[Row]
    separator: str
    detected: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    passed_over: int = 0  # lines that the options say are above the data
    head: list[Row] = field(init=False)

    def __post_init__(self) -> None:
        self.head = self.rows[: HEAD_LINES + self.passed_over]

    def blocks(self, first_line: int) -> Generator[Block]:
        rows = [row for row in self.rows if row.line >= first_line]
        for start in range(0, len(rows), ROWS_IN_A_BLOCK):
            yield Block.from_rows(rows[start : start + ROWS_IN_A_BLOCK])


def all_rows(table: Table) -> list[Row]:
    """Those that are not empty, with the titles and the header."""
    try:
        below = [row for block in table.blocks(table.head[-1].line + 1) for row in block.rows(np.arange(len(block)))]
    except ReadAgain:
        return all_rows(table)
    return [row for row in table.head + below if any(row.cells)]
