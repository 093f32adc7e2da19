"""A list of items, written in the study file or kept in a sheet, as one entry an item.

items: [{name: Fan, power: 11 kW}]
items: motors.csv
items: {file: plant.xlsx, sheet: Motors, columns: {Horas: hours (h/year)}, ignore: [Maker]}
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NoReturn, Self

from heatledger.config.document import Node
from heatledger.config.entries import suggestion
from heatledger.core.errors import InputError
from heatledger.sources.cells.numbers import is_number
from heatledger.sources.table import ParseError, Row
from heatledger.studies.design.inputs import Input, Reading
from heatledger.studies.design.outcome import Outcome
from heatledger.studies.design.sheet_rows import read_rows
from heatledger.studies.lists.cells import clean_text
from heatledger.studies.lists.files import Grid, read_grids
from heatledger.studies.lists.header import Column, HeaderMatcher, Layout, is_unit, plain, refuse_twins
from heatledger.studies.lists.streams import is_units_row

_LEAST_KEYS = 2  # that a row must name to be a header, since a title may be one of the words
_ADD_COLUMN = "Add a column of this name, or name yours under `columns`, like `{file: …, columns: {HP: power (hp)}}`."


@dataclass(kw_only=True)
class _Part(Reading):
    """The rows below one header."""

    origin: Input  # where the study names the sheet
    sheet: str
    headers: dict[str, str] = field(default_factory=dict)  # by key

    def place(self, key: str = "") -> str:
        column = f'column "{self.headers[key]}"' if key in self.headers else key
        return ", ".join(filter(None, (self.sheet, column)))


class _Cells(Input):
    """A row or a cell, whose mistakes name the sheet's file, line and column."""

    errors: _Part

    def __getitem__(self, key: str) -> Self:
        cell = super().__getitem__(key)
        cell.place = self.errors.place(key)
        return cell

    def reject(self, message: str) -> NoReturn:
        advice = "Fill in this cell." if self.name in self.errors.headers else _ADD_COLUMN
        super().reject(message.replace("Add this key.", advice))

    def refuse(self, cause: str) -> NoReturn:
        where = ", ".join(filter(None, (f"{self.errors.file.name}:{self.node.line}", self.place)))
        self.errors.origin.refuse(f"{where}: {cause}")


def read_items(entry: Input, layout: Layout, outcome: Outcome) -> list[Input]:
    """At least one item, with no keys but the layout's. What a sheet holds besides is reported in `outcome`."""
    entry.need(entry.node.value)
    listed = entry.items()
    if not entry["file"] and (not listed or any(item.is_mapping for item in listed)):
        for item in listed:
            item.keys(*layout.keys)
        return listed or entry.reject("list at least one item, or name a sheet")
    if entry.is_mapping:
        entry.keys("sheet", "columns", "ignore", required=("file",))
    path = (entry["file"] if entry.is_mapping else entry).path()
    try:
        return _read_sheet(entry, Reading(path), layout, outcome)
    except ParseError as refusal:
        raise InputError(f"{path}:{refusal.line}: {refusal}" if refusal.line else f"{path}: {refusal}") from None
    except OSError as error:
        entry.reject(f"{path} cannot be read: {error.strerror}.")


def _read_sheet(entry: Input, mistakes: Reading, layout: Layout, outcome: Outcome) -> list[Input]:
    headers = HeaderMatcher(layout, {child.name: entry.need(child.text()) for child in entry["columns"].children()})
    for child in entry["columns"].children():
        if headers.match(child.name)[0] is None:
            child.reject(f'no key named "{child.text()}". {suggestion(child.text() or "", layout.keys, most=40)}')
    ignored = {plain(entry.need(item.text())) for item in entry["ignore"].items()}
    notes: list[str] = []
    grid = _the_list(list(read_grids(mistakes.file, entry["sheet"].text())), headers, notes)
    starts = [at for at, row in enumerate(grid.rows) if _is_header(headers, row)]
    present = {name for at in starts for cell in grid.rows[at].cells for name in headers.names_of(cell)}
    for named in (*(child.key() for child in entry["columns"].children()), *entry["ignore"].items()):
        if plain(named.text() or "") not in present:
            named.reject(f"the sheet has no such column. {suggestion(named.text() or '', grid.rows[starts[0]].cells)}")
    items: list[Input] = []
    for start, stop in zip(starts, [*starts[1:], len(grid.rows)], strict=True):
        header, *below = grid.rows[start:stop]
        columns = _columns(headers, header, below.pop(0) if below and is_units_row(below[0]) else None, ignored)
        for column in columns:
            used = any(row.cell(column.index) for row in below)
            if column.key is None and used and not headers.names_of(column.header) & ignored:
                outcome.warn(
                    f'{mistakes.file.name}: column {column.index + 1}, "{clean_text(column.header)}", is not '
                    "understood and was not read. Give its key under `columns`, or list it under `ignore`. "
                    + suggestion(column.header, layout.keys, most=40)
                )
        keys = {column.key: column.header for column in columns if column.key}
        part = _Part(mistakes.file, doubts=entry.errors.doubts, origin=entry, sheet=grid.part, headers=keys)
        if layout.group and start and sum(map(bool, (title := grid.rows[start - 1]).cells)) == 1 and len(starts) > 1:
            below.insert(0, title)
        for line, cells in read_rows(grid, columns, below, layout, mistakes, notes):
            items.append(_Cells(Node({key: Node(text, line) for key, text in cells.items()}, line), part.place(), part))
            row = ", ".join(filter(None, (f"{mistakes.file.name}:{line}", grid.part)))
            entry.errors.rows[row] = "; ".join(f"{key} {text}" for key, text in cells.items())
    mistakes.raise_if_any()
    if not items:
        raise ParseError("there is no item below the header.", grid.rows[starts[0]].line)
    outcome.notes += [f"{mistakes.file.name}: {note}" for note in dict.fromkeys(notes)]
    return items


def _is_header(headers: HeaderMatcher, row: Row) -> bool:
    keys = {headers.match(cell)[0] for cell in row.cells} - {None}
    return len(keys) >= _LEAST_KEYS and not any(map(is_number, row.cells))


def _columns(headers: HeaderMatcher, row: Row, units: Row | None, ignored: set[str]) -> list[Column]:
    columns = headers.columns(row, units, ignored)
    for column in columns:
        if column.key in headers.layout.numbers and not is_unit(column.unit):
            advice = f'Correct it, or add `columns: {{"{column.header}": {column.key} (its unit)}}` to the study.'
            raise ParseError(f'column "{column.header}": "{column.unit}" is not a unit. {advice}', row.line)
    refuse_twins(columns, row, "List one under `ignore`.")
    return columns


def _the_list(grids: list[Grid], headers: HeaderMatcher, notes: list[str]) -> Grid:
    lists = [grid for grid in grids if any(_is_header(headers, row) for row in grid.rows)]
    if not lists:
        raise ParseError(f"no row names the columns. Write a header of keys from: {', '.join(headers.layout.keys)}.")
    if len(lists) > 1:
        raise ParseError(
            f"{' and '.join(g.part for g in lists)} each hold a list. Choose one: `{{file: …, sheet: …}}`."
        )
    if others := [grid.part for grid in grids if grid is not lists[0]]:
        notes.append(f"not read, with no list: {', '.join(others)}.")
    if lists[0].guessed:
        notes.append("text that is not UTF-8 was read as cp1252. If names look wrong, save the file as UTF-8.")
    return lists[0]
