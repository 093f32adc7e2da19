"""A table of streams, in any kind of file, as the entries that a YAML list of streams would give."""

from heatledger.config.document import Node
from heatledger.config.entries import Entry, ValidationErrors
from heatledger.core.errors import InputError
from heatledger.sources.cells.numbers import is_blank, is_number
from heatledger.sources.table import ParseError, Row
from heatledger.studies.lists.cells import read_cells
from heatledger.studies.lists.files import Grid, read_grids
from heatledger.studies.lists.header import Column, is_unit, plain
from heatledger.studies.lists.stream_header import TEXT_KEYS, is_header, read_header

_TOTALS = {"total", "totals", "subtotal", "sum", "summe", "gesamt", "soma", "suma", "somme", "totais", "totales"}
_TOTALS |= {"grandtotal", "average", "mean", "net", "totalhot", "totalcold"}


def read_stream_table(mistakes: ValidationErrors, sheet: str | None = None) -> tuple[list[Entry], list[str]]:
    """The rows of the file that `mistakes` belongs to, and notes on what was left out."""
    path = mistakes.file
    try:
        grid, notes = _the_table(list(read_grids(path, sheet)))
        rows = _rows(grid, mistakes, notes)
    except ParseError as refusal:
        raise InputError(f"{path}:{refusal.line}: {refusal}" if refusal.line else f"{path}: {refusal}") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    mistakes.raise_if_any()
    entries = [
        Entry(Node({key: Node(text, line) for key, text in cells.items()}, line), _shown(cells["name"]), mistakes)
        for line, cells in rows
    ]
    return entries, notes


def _shown(name: str) -> str:
    return name.replace("$${", "${")


def _the_table(grids: list[Grid]) -> tuple[Grid, list[str]]:
    tables = [grid for grid in grids if any(map(is_header, grid.rows))]
    if not tables:
        raise ParseError(
            "no row names the columns `supply` and `target`. Write a header like: name, supply, target, cp."
        )
    if len(tables) > 1:
        raise ParseError(
            f"{' and '.join(grid.part for grid in tables)} each hold a stream table. Save one alone, or choose a sheet "
            "with the keys `streams` and `sheet` of a problem file."
        )
    others = [grid.part for grid in grids if grid is not tables[0]]
    notes = [f"Not read, with no stream table: {', '.join(others)}."] if others else []
    if tables[0].guessed:
        notes.append("Text that is not UTF-8 was read as cp1252. If names look wrong, save the file as UTF-8.")
    return tables[0], notes


def _rows(grid: Grid, mistakes: ValidationErrors, notes: list[str]) -> list[tuple[int, dict[str, str]]]:
    """A header may come again, as above the cold streams; the rows below then follow it."""
    starts = [at for at, row in enumerate(grid.rows) if is_header(row)]
    titles = grid.rows[: starts[0]]
    found: list[tuple[int, dict[str, str]]] = []
    for start, stop in zip(starts, [*starts[1:], len(grid.rows)], strict=True):
        header, *below = grid.rows[start:stop]
        columns = read_header(header, below.pop(0) if below and is_units_row(below[0]) else None)
        if unread := [f'"{c.header}"' for c in columns if c.key is None and c.header]:
            notes.append(f"Columns not read: {', '.join(unread)}.")
        rows = []
        for row in below:
            if row.line in grid.torn or (any(row.cells[len(columns) :]) and not _is_remark(row, columns)):
                cause = "a quote is not closed" if row.line in grid.torn else "this row has more cells than the header"
                mistakes.found.append((row.line, f"{cause}. Put quotes around a cell that holds the separator."))
            elif _is_remark(row, columns):
                notes.append(f'Line {row.line} is no stream, and is left out: "{next(filter(None, row.cells))}".')
                titles = titles if any(map(is_number, row.cells)) else [*titles, row]
            else:
                rows.append(row)
        cells = read_cells(columns, rows, titles, grid.separator, mistakes) if rows else []
        _refuse_spans_as_approaches(cells, header)
        is_sound = not mistakes.found  # a cell that is no number has been reported as such
        for row, filled in zip(rows, cells, strict=True):
            if "name" not in filled:
                named = any(column.key == "name" for column in columns)
                goes_on = named and found and found[-1][1].get("target") == filled.get("supply")
                filled["name"] = found[-1][1]["name"] if goes_on else f"line {row.line}"
            for key in (key for key in ("supply", "target") if key not in filled and is_sound):
                mistakes.found.append((row.line, f"{_shown(filled['name'])}: give a temperature under `{key}`"))
            found.append((row.line, filled))
    return found


def is_units_row(row: Row) -> bool:
    cells = [cell.strip("[](){} ") for cell in row.cells if not is_blank(cell)]
    if any(cell[:1].isdigit() or is_number(cell) for cell in cells):
        return False
    return (len(cells) > 1 and any(map(is_unit, cells))) or (len(cells) == 1 and not row.cells[0])


def _is_remark(row: Row, columns: list[Column]) -> bool:
    """A comment, a heading, or a total."""
    first = next(filter(None, row.cells))
    ends = [row.cell(column.index) for column in columns if column.key in ("supply", "target")]
    numbers = [row.cell(column.index) for column in columns if column.key not in (None, *TEXT_KEYS)]
    if plain(first) in _TOTALS or (plain(first.split()[0]) in _TOTALS and all(map(is_blank, ends))):
        return True
    if first.startswith("#") and not first[1:2].isdigit():
        return not first.endswith(("!", "?", "N/A"))
    alone = (
        sum(map(bool, row.cells)) == 1 and not first[0].isdigit() and sum(map(str.isdigit, first)) < 0.3 * len(first)
    )
    return alone or (all(map(is_blank, numbers)) and not any(map(is_number, row.cells)) and len(row.cells) > 1)


def _refuse_spans_as_approaches(rows: list[dict[str, str]], header: Row) -> None:
    """Many tables have a column ΔT that is only supply less target."""
    numbers = [
        [float(row[key].split()[0]) for key in ("supply", "target", "dt")]
        for row in rows
        if {"supply", "target", "dt"} <= row.keys()
    ]
    spans = sum(abs(abs(supply - target) - abs(dt)) <= 0.01 * abs(dt) for supply, target, dt in numbers)
    if len(numbers) > 1 and spans > 0.75 * len(rows):
        raise ParseError(
            "the column `dt` holds each stream's change of temperature, but would be read as its share of the "
            "approach. Remove or rename it.",
            header.line,
        )
