"""One table to readings, whatever kind of file it came from."""

from dataclasses import replace

from heatledger.core.readings import ReadSummary, Sink
from heatledger.sources.containers.row_table import RowTable, all_rows
from heatledger.sources.dialects.dialect import Dialect, places
from heatledger.sources.dialects.recognition import find_dialect
from heatledger.sources.layouts.header import find_header
from heatledger.sources.layouts.sheets import across, named_years, slots, yearless
from heatledger.sources.layouts.sheets.years import YearHints
from heatledger.sources.options import ReadOptions
from heatledger.sources.rows.extraction import read_table
from heatledger.sources.table import ParseError, Row, Table

ACROSS = "periods across the columns"


def read_any_table(table: Table, options: ReadOptions, sink: Sink, name: str = "") -> ReadSummary:
    """A sheet's name may give the year or the month of its rows."""
    hints = YearHints(options.year, name)
    head = [row for row in table.head if row.line >= (options.header_row or 0)]
    told, open_to_guess = options.layout == "across", not options.layout and not options.time_column
    if (told or open_to_guess) and slots.run_across(head):
        return _read_turned(table, *slots.turned(all_rows(table), hints, told), options, sink)
    if told or (open_to_guess and across.runs_across(head)):
        return _read_across(table, options, sink, hints)
    if open_to_guess and (years := named_years.header_of(head)):
        return _read_turned(table, *named_years.turned(all_rows(table), years), options, sink)
    dialect, options = find_dialect(table, options)
    if not dialect.time and not options.time_format and (index := yearless.yearless_column(table.head)) is not None:
        rows, notes = yearless.completed(all_rows(table), index, hints)
        table = RowTable(rows, table.separator, table.detected, table.notes + notes, options.header_row or 0)
    return _read(table, dialect, options, sink)


def _read(table: Table, dialect: Dialect, options: ReadOptions, sink: Sink) -> ReadSummary:
    header = find_header([row for row in table.head if not dialect.is_bookkeeping(row)] or table.head, options)
    if dialect.units is not None:
        header = replace(header, units=dict(dialect.units), aliases=[])
    explained = [*dialect.ignored, *dialect.values[1:], *(codes.column for codes in dialect.codes)]
    return read_table(
        table, replace(header, explained=frozenset(places(header.names, explained))), dialect, options, sink
    )


def _read_across(table: Table, options: ReadOptions, sink: Sink, hints: YearHints) -> ReadSummary:
    rows = all_rows(table)
    if not any(map(across.period_columns, rows)):
        raise ParseError("no row has months or dates across its columns. Change or remove `layout`.")
    return _read_turned(table, *across.turned(rows, hints), options, sink)


def _read_turned(table: Table, long: list[Row], notes: list[str], options: ReadOptions, sink: Sink) -> ReadSummary:
    if len(long) == 1:
        raise ParseError("there are no figures under the months or dates.", long[0].line)
    time, tag, value, _ = across.NAMES
    stated = replace(
        options,
        header_row=long[0].line,
        first_data_row=long[1].line,
        layout="long",
        time_column=(time,),
        tag_column=tag,
        value_column=value,
        status_column="",
    )
    summary = _read(RowTable(long, table.separator, table.detected, table.notes + notes), Dialect(), stated, sink)
    detected = {key: text for key, text in summary.detected.items() if not key.endswith("_column")}
    return replace(summary, detected=detected | {"layout": ACROSS})
