"""A table of text, which the terminal and a page both show."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from heatledger.reports.document.blocks import Block, Column, Items, Paragraph, Section, Table
from heatledger.reports.language.words import Words


@dataclass(frozen=True)
class Sheet:
    """`words` is how many of the first columns hold text, or for each column whether it does. The rest are numbers."""

    title: str
    labels: Sequence[str]
    rows: Sequence[Sequence[str]]
    words: int | Sequence[bool] = 1
    notes: Sequence[str] = ()
    units: Sequence[str] = ()

    @property
    def numeric(self) -> list[bool]:
        if isinstance(self.words, int):
            return [at >= self.words for at in range(len(self.labels))]
        return [not is_text for is_text in self.words]


def section_of(say: Words, name: str, sheet: Sheet, *more: Block) -> Section:
    """Return a sheet as a section of a page. Its numbers get the language's marks here."""
    units = sheet.units or [""] * len(sheet.labels)
    columns = [
        Column(label, unit, not is_number)
        for label, unit, is_number in zip(sheet.labels, units, sheet.numeric, strict=True)
    ]
    rows = [
        [cell if column.words else say.marked(cell) for column, cell in zip(columns, row, strict=True)]
        for row in sheet.rows
    ]
    table = [Table(columns, rows)] if rows else []
    return Section(name, sheet.title, [*table, *(Paragraph([quoted(line)]) for line in sheet.notes), *more])


def listed(lines: Sequence[str], style: Literal["warning", "aside"]) -> list[Block]:
    return [Items([[quoted(line)] for line in lines], style)] if lines else []


def quoted(text: str) -> str:
    """Return a message with quotes in place of the backticks that it puts around a file's keys."""
    return re.sub(r"`([^`]*)`", r"“\1”", text)
