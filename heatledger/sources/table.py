"""A table of text cells: what a file format hands over to be turned into readings."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Ints, Mask, Texts

HEAD_LINES = 400  # beyond the lines that the options say to pass over
MOST_COLUMNS = 16_384  # as many as a spreadsheet has
_PADDING = " \t\r\n\xa0\u202f\u200b\u3000\ufeff"


class ParseError(Exception):
    """Why a file cannot be read for certain, and what would settle it. The caller adds the file's name."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause)
        self.line = line

    def within(self, part: str, line_word: str) -> "ParseError":
        """The same, said of the workbook or archive that has this part."""
        return ParseError(f"{part}, {line_word} {self.line}: {self}" if self.line else f"{part}: {self}")


class NoTable(ParseError):
    """Nothing in the file looks like a reading."""


class ReadAgain(Exception):
    """The rows given so far are void: ask the table for its blocks again."""


def check_width(columns: int, line: int | None = None) -> None:
    if columns > MOST_COLUMNS:
        raise ParseError(
            f"{columns:,} columns are over the limit of {MOST_COLUMNS:,}. Export fewer tags to a file.", line
        )


def trimmed(cell: str) -> str:
    return cell.strip(_PADDING)


class Row(NamedTuple):
    line: int
    cells: list[str]  # trimmed

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Block:
    """Consecutive rows, held by column."""

    lines: Ints
    widths: Ints  # cells in each row
    torn: Mask  # rows whose cells could not be told apart
    cells_at: Callable[[int, int, int], Texts]  # of a column, from a row up to a row; "" past a row's end
    unended: bool = False  # the last row is the file's last, and has no line end
    start: int = 0

    @classmethod
    def from_cells(cls, lines: Ints, widths: Ints, torn: Mask, cells: Texts, unended: bool = False) -> "Block":
        """From all the cells in reading order, followed by one empty cell."""
        starts = np.cumsum(widths) - widths

        def cells_at(index: int, start: int, stop: int) -> Texts:
            return arrays.take(cells, np.where(index < widths[start:stop], starts[start:stop] + index, len(cells) - 1))

        return cls(lines, widths, torn, cells_at, unended)

    @classmethod
    def from_rows(cls, rows: Sequence[Row]) -> "Block":
        return cls.from_cells(
            np.array([row.line for row in rows], np.int64),
            np.array([len(row.cells) for row in rows], np.int64),
            np.zeros(len(rows), bool),
            arrays.from_strings([*(cell for row in rows for cell in row.cells), ""]),
        )

    @classmethod
    def from_columns(cls, columns: Sequence[Texts], line: int, unended: bool = False) -> "Block":
        """Rows of one width, on the lines from this one on."""
        rows, width = len(columns[0]), len(columns)

        def cells_at(index: int, start: int, stop: int) -> Texts:
            if index >= width:
                return arrays.from_nul_ended("\0" * (stop - start))
            return columns[index].slice(start, stop - start)

        return cls(np.arange(line, line + rows), np.full(rows, width), np.zeros(rows, bool), cells_at, unended)

    def __len__(self) -> int:
        return len(self.lines)

    def column(self, index: int) -> Texts:
        return self.cells_at(index, self.start, self.start + len(self))

    def rows(self, which: Ints) -> list[Row]:
        if not len(which):
            return []
        first, stop, widths = int(which.min()), int(which.max()) + 1, self.widths[which]
        rows = [Row(line, []) for line in self.lines[which].tolist()]
        for index in range(widths.max()):
            having = np.flatnonzero(widths > index)
            cells = arrays.take(self.cells_at(index, self.start + first, self.start + stop), which[having] - first)
            for at, cell in zip(having.tolist(), cells.to_pylist(), strict=True):
                rows[at].cells.append(trimmed(cell))
        return rows

    def part(self, start: int, stop: int) -> "Block":
        rows = slice(start, stop)
        unended = self.unended and stop == len(self)
        return Block(self.lines[rows], self.widths[rows], self.torn[rows], self.cells_at, unended, self.start + start)


class Table(Protocol):
    """Rows of text cells that can be gone through more than once."""

    head: list[Row]  # the first rows: enough to hold the titles, the header and some data
    separator: str  # between cells, where a row is shown
    detected: dict[str, str]
    notes: list[str]

    def blocks(self, first_line: int) -> Generator[Block]:
        """The rows from this line on. May raise ReadAgain."""
