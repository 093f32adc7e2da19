"""Rows that give no readings: what each is, and the account of them."""

import re
from collections import defaultdict

from heatledger.core.readings import BrokenLine, column_key
from heatledger.sources.cells import words
from heatledger.sources.cells.numbers import is_blank, is_number
from heatledger.sources.layouts.header import Header, is_units
from heatledger.sources.table import ParseError, Row
from heatledger.sources.times.stamp_shapes import is_date

SHOWN = 10  # broken lines


def some_lines(lines: list[int]) -> str:
    more = f" and {len(lines) - 5} more" if len(lines) > 5 else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(map(str, lines[:5]))}{more}"


def keys_of(row: Row) -> frozenset[str]:
    return frozenset(column_key(cell) for cell in row.cells if cell)


def is_summary(row: Row) -> bool:
    label = next((cell for cell in row.cells if cell and not is_number(cell)), "")
    return not words.SUMMARY.isdisjoint(words.words_in(label)) and label in row.cells[:3] and not is_date(label)


def _shown(cell: str) -> str:
    """A workbook's 125e-1 as 12.5."""
    return repr(float(cell)) if re.fullmatch("-?[0-9]+e-[0-9]+", cell) else cell


class Account:
    """Of one pass over a table."""

    def __init__(self, separator: str) -> None:
        self._separator = separator
        self._left_out: dict[str, list[int]] = defaultdict(list)
        self.broken: list[BrokenLine] = []
        self.broken_count = 0
        self.title: Row | None = None  # the latest line that is only a few words

    def leave_out(self, kind: str, line: int) -> None:
        self._left_out[kind].append(line)

    def classify(self, row: Row, cause: str, header: Header, anchor: int, timeless: bool) -> None:
        """Count a row as broken, unless it has no time because it was never meant to hold readings."""
        if all(map(is_blank, row.cells)):
            return
        if timeless:
            if header.units and is_units(row, anchor) and not any(map(is_number, row.cells)):
                self._check_units(row, header, anchor)
                return
            if any(keys_of(row) == keys_of(other) for other in header.others):
                return
            if row.cells[0].startswith(("# ", "//")) or re.match("#[^!?]*$", row.cells[0]):
                return self.leave_out("comments", row.line)
            if is_summary(row) and not is_date(row.cell(anchor)):
                return self.leave_out("totals or other summaries", row.line)
            text = " ".join(row.cells)
            if sum(map(bool, row.cells)) == 1 and words.words_in(text) and not re.search("[0-9][-./:][0-9]", text):
                self.title = row
        self.broken_count += 1
        if len(self.broken) < SHOWN:
            self.broken.append(BrokenLine(row.line, self._separator.join(map(_shown, row.cells))[:200], cause))

    def _check_units(self, row: Row, header: Header, anchor: int) -> None:
        for index, unit in header.units.items():
            now = row.cell(index).strip("[]() ")
            if index != anchor and now and column_key(now) != column_key(unit.strip("[]() ")):
                name = header.names[index] if index < len(header.names) else f"column {index + 1}"
                raise ParseError(f'the unit of "{name}" changes from {unit} to {now}. Split the file here.', row.line)

    def notes(self) -> list[str]:
        return [f"Left out as {kind}: {some_lines(lines)}." for kind, lines in self._left_out.items()]
