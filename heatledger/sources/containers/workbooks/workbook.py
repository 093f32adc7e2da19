"""xlsx, xls and ods workbooks: which sheets hold readings."""

import fnmatch
import re
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from heatledger.core.readings import ReadSummary, Sink, column_key
from heatledger.sources.cells import words
from heatledger.sources.cells.numbers import is_number
from heatledger.sources.containers.archives import DAMAGE
from heatledger.sources.containers.delimited.text_table import detect_separator, split_rows
from heatledger.sources.containers.joining import Piece, join
from heatledger.sources.containers.row_table import RowTable
from heatledger.sources.containers.spool import Spool
from heatledger.sources.containers.workbooks.sheet_xml import Place, far_corner, formula_errors, sheet_xml
from heatledger.sources.containers.workbooks.typed_cells import sheet_rows
from heatledger.sources.layouts.sheets.years import month_of
from heatledger.sources.options import ReadOptions
from heatledger.sources.rows.table_reader import read_any_table
from heatledger.sources.table import HEAD_LINES, MOST_COLUMNS, ParseError, Row
from heatledger.sources.times.stamp_shapes import is_date

MOST_CELLS = 30_000_000  # from A1 to a sheet's far corner, each of which takes memory, filled or not
_SUMMARIES = {"summary", "overview", "totals", "total", "resumo", "resumen", "resume", "synthese", "totais", "totales"}
_SUMMARIES |= {"zusammenfassung", "ubersicht", "summe", "gesamt", "dashboard", "recap"}
_ROWS_OF_A_TABLE = 10  # with two numbers each: more than notes have


def read_workbook(path: Path, options: ReadOptions, sink: Sink) -> ReadSummary:
    pieces: list[Piece] = []
    left_out: dict[str, str] = {}
    doubtful: list[tuple[str, RowTable]] = []
    refusals: list[ParseError] = []
    with tempfile.TemporaryFile() as file:

        def read(name: str, table: RowTable, options: ReadOptions) -> None:
            spool = Spool(file)
            try:
                summary = read_any_table(table, options, spool, name)
            except ParseError as refusal:
                raise refusal.within(f'sheet "{name}"', "row") from None
            if spool.has_numbers or options.sheet:
                pieces.append(Piece(name, name, spool, summary))
            else:
                left_out[name] = "no numbers"

        for name, rows in sheets_of(path, options, left_out):
            table = table_of(rows, options)
            try:
                read(name, table, options)
            except ParseError as refusal:
                if options.sheet or _holds_readings(table.head):
                    doubtful.append((name, table))
                else:
                    left_out[name] = "no table of readings"
                    refusals.append(refusal)
        # One sheet's dates may leave day and month in doubt where the others' do not.
        orders = {piece.summary.detected.get("dayfirst") for piece in pieces} - {None}
        if options.dayfirst is None and len(orders) == 1:
            options = replace(options, dayfirst=orders == {"true"})
        for name, table in doubtful:
            try:
                read(name, table, options)
            except ParseError as refusal:
                others = " To leave this sheet out, set `sheet` to the others." if pieces and not options.sheet else ""
                raise ParseError(f"{refusal}{others}") from None
        if not pieces:
            causes = ", ".join(f'"{name}" ({cause})' for name, cause in left_out.items())
            raise refusals[0] if refusals else ParseError(f"no sheet holds readings{': ' * bool(causes)}{causes}.")
        summaries = [piece for piece in pieces if _is_summary(piece.name) and not options.sheet]
        if len(summaries) < len(pieces):
            left_out |= {piece.name: "a summary" for piece in summaries}
        summary = join([piece for piece in pieces if piece.name not in left_out], "sheet", sink)
    causes = ", ".join(f'"{name}" ({cause})' for name, cause in left_out.items())
    notes = [f"Sheets not read: {causes}. To choose the sheets, set `sheet`."] if left_out else []
    return replace(summary, notes=(*notes, *summary.notes))


def table_of(rows: list[Row], options: ReadOptions) -> RowTable:
    """A text file that was opened with the wrong separator has each of its lines in one cell."""
    passed_over = max(options.header_row or 0, options.first_data_row or 0)
    if len(rows[0].cells) > 1 or not any(row.cells[0] for row in rows):
        return RowTable(rows, ";", passed_over=passed_over)
    lines = [row.cells[0].replace("\n", " ") for row in rows]
    separator = detect_separator(lines[:HEAD_LINES])
    return RowTable(split_rows(lines, separator), separator, passed_over=passed_over)


def _is_summary(name: str) -> bool:
    return not _SUMMARIES.isdisjoint(words.words_in(name))


def sheets_of(path: Path, options: ReadOptions, left_out: dict[str, str]) -> Iterator[tuple[str, list[Row]]]:
    import python_calamine as calamine

    try:
        with path.open("rb") as file:  # given a path, calamine would go by its ending
            book = calamine.CalamineWorkbook.from_filelike(file)
        sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == calamine.SheetTypeEnum.WorkSheet]
        for sheet in _chosen(sheets, options.sheet):
            if not options.sheet and sheet.visible != calamine.SheetVisibleEnum.Visible:
                left_out[sheet.name] = "hidden"
            elif rows := _rows_of(book, sheet.name, path):
                yield sheet.name, rows
    except calamine.PasswordError:
        raise ParseError("the workbook has a password. Save a copy without one.") from None
    except (
        calamine.CalamineError,
        *DAMAGE,
        RuntimeError,
        OSError,
        ElementTree.ParseError,
        LookupError,
        UnicodeError,
    ) as error:
        raise ParseError(f"this is a damaged workbook, or another kind of document ({error}). Save it again.") from None
    except BaseException as error:
        if type(error).__name__ != "PanicException":  # calamine's own failure, whose class cannot be imported
            raise
        raise ParseError("the workbook is damaged, or has a vast number formatted as a date. Save it as CSV.") from None


def _rows_of(book: Any, name: str, path: Path) -> list[Row]:
    xml = sheet_xml(path, name)
    _refuse_if_vast(name, far_corner(xml))  # first, since calamine ends the process when it runs out of memory
    errors = formula_errors(xml)
    del xml
    sheet = book.get_sheet_by_name(name)
    _refuse_if_vast(name, sheet.end or (0, 0))
    return sheet_rows(sheet, errors)


def _refuse_if_vast(name: str, corner: Place) -> None:
    rows, columns = corner[0] + 1, corner[1] + 1
    if rows * columns > MOST_CELLS or columns > MOST_COLUMNS:
        raise ParseError(
            f'sheet "{name}" reaches to row {rows:,} and column {columns:,}, which is over the limit of {MOST_CELLS:,} '
            f"cells or {MOST_COLUMNS:,} columns. Delete any stray cell far from the table, or save the sheet as CSV."
        )


def _chosen(sheets: list[Any], wanted: tuple[str, ...] | None) -> list[Any]:
    def fits(sheet: Any, pattern: str) -> bool:
        return fnmatch.fnmatchcase(column_key(sheet.name), column_key(pattern))

    for pattern in wanted or ():
        if not any(fits(sheet, pattern) for sheet in sheets):
            raise ParseError(f'`sheet`: no sheet is named "{pattern}". There are: {", ".join(s.name for s in sheets)}.')
    return [sheet for sheet in sheets if not wanted or any(fits(sheet, pattern) for pattern in wanted)]


def _holds_readings(head: list[Row]) -> bool:
    """Whether a sheet that could not be read is a loss, and not a cover, notes or an empty form."""
    dated = figures = 0
    for row in head:
        times = sum(
            is_date(cell) or bool(month_of(cell) or re.fullmatch("[0-9]{1,2}/[0-9]{1,2}", cell)) for cell in row.cells
        )
        numbers = sum(map(is_number, row.cells))
        dated += bool(times and numbers) + 2 * (times > 2)
        figures += numbers > 1
    return (dated > 1 and any(is_number(cell) for row in head for cell in row.cells)) or figures >= _ROWS_OF_A_TABLE
