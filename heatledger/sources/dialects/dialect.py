"""What a vendor's module says about an export, and what it is given to judge by."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from heatledger.sources.cells import arrays, words
from heatledger.sources.cells.arrays import Texts
from heatledger.sources.cells.numbers import is_blank
from heatledger.sources.table import Block, Row, Table, trimmed

Column = Callable[[int], Texts]


@dataclass(frozen=True)
class Candidate:
    """A row that may be an export's header."""

    table: Table
    row: Row

    def named(self, *terms: str) -> str | None:
        """The name of the first of these columns that the row has."""
        names = {words.term(cell): cell for cell in reversed(self.row.cells)}
        return next((names[term] for term in terms if term in names), None)

    def cells(self, name: str) -> set[str]:
        """What a column holds in the first rows."""
        index = self.row.cells.index(name)
        return {row.cell(index) for row in self.table.head if row.line > self.row.line} - {name, ""}


@dataclass(frozen=True)
class Codes:
    """A column of quality codes."""

    column: str | None  # None when this export lacks it
    is_good: Callable[[str], bool]


@dataclass(frozen=True)
class Dialect:
    """Columns are held by name, since a joined log may have them in another order."""

    name: str = ""
    time: tuple[str, ...] = ()
    tag: str | None = None
    values: tuple[str, ...] = ()  # of which each row fills one
    codes: tuple[Codes, ...] = ()  # a reading is good if all say so
    milliseconds: str | None = None
    ignored: tuple[str, ...] = ()  # columns that are no tags
    outage: str | None = None  # a pattern for the tags of rows at which all logging stopped
    bookkeeping: str | None = None  # a pattern for a cell of rows that hold no readings
    missing: str | None = None  # a state word that would otherwise pass for an empty cell
    units: Mapping[int, str] | None = None
    settings: Mapping[str, object] = field(default_factory=dict)  # source keys, unless the plant file sets them
    notes: tuple[str, ...] = ()

    def is_bookkeeping(self, row: Row) -> bool:
        return bool(self.bookkeeping) and any(re.fullmatch(str(self.bookkeeping), cell, re.I) for cell in row.cells)

    def is_outage(self, tag: str) -> bool:
        return bool(self.outage and re.fullmatch(self.outage, tag, re.I))

    def value_cells(self, cells: Texts, names: list[str], column: Column) -> Texts:
        for index in places(names, self.values[1:]):
            cells = pc.if_else(pc.match_substring_regex(cells, r"(?i)^\s*(null|\\N)?\s*$"), column(index), cells)
        return cells

    def statuses(self, names: list[str], column: Column) -> NDArray[np.object_] | None:
        """The status of each row that is not good, and None for the others."""
        status = None
        for codes in self.codes:
            for index in places(names, [codes.column]):
                texts, which = arrays.distinct(column(index))
                cells = list(map(_code, texts))
                faults = [None if codes.is_good(cell) else _status(names[index], cell) for cell in cells]
                if any(faults):
                    own = np.array(faults, object)[which]
                    status = own if status is None else np.where(status.astype(bool), status, own)
        return status

    def microseconds(self, names: list[str], block: Block) -> arrays.Ints | None:
        """What to add to each row's time."""
        for index in places(names, [self.milliseconds]):
            texts, which = arrays.distinct(block.column(index))
            counts = (re.fullmatch(r"\s*([0-9]{1,3})(?:[.,]0*)?\s*", text) for text in texts)
            return np.array([1000 * int(found[1]) if found else 0 for found in counts], np.int64)[which]
        return None


def places(names: list[str], wanted: Iterable[str | None]) -> list[int]:
    terms = [words.term(name) for name in wanted if name]
    own = [words.term(name) for name in names] if terms else []
    return [own.index(term) for term in terms if term in own]


def present(*names: str | None) -> tuple[str, ...]:
    return tuple(name for name in names if name)


def _code(text: str) -> str:
    """192 however a spreadsheet has rewritten it: 192,00 or 1.92E+02."""
    cell = "" if is_blank(text) else unicodedata.normalize("NFKC", trimmed(text))
    if re.fullmatch(r"[-+]?[0-9]+(?:[.,][0-9]*)?(?:[eE][-+]?[0-9]+)?", cell):
        return f"{float(cell.replace(',', '.')):.15g}"
    return cell


def _status(column: str, cell: str) -> str:
    speaks = words.words_in(cell) and cell.lower() not in ("true", "false")
    return cell if speaks else f"{column} {cell or 'empty'}"
