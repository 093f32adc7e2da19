"""Plain tables for a terminal. A number is never cut short or wrapped to fit."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from heatledger.api.types import Sheet


def print_columns(headers: Sequence[Sequence[str]], rows: Sequence[Sequence[str]], right: Sequence[bool]) -> None:
    widths = [max(map(len, column)) for column in zip(*headers, *rows, strict=True)]
    for row in (*headers, ["-" * width for width in widths], *rows):
        cells = (cell.rjust(w) if r else cell.ljust(w) for cell, w, r in zip(row, widths, right, strict=True))
        print("  ".join(cells).rstrip())


def print_sheet(sheet: Sheet, titled: bool = True) -> None:
    print(f"\n{sheet.title}" if titled else "")
    print_columns([sheet.labels, sheet.units] if sheet.units else [sheet.labels], sheet.rows, sheet.numeric)
    for note in sheet.notes:
        print(note)
