"""Which vendor wrote a table, and the source keys that follow from it."""

import importlib
from dataclasses import replace
from typing import Any, get_args

from heatledger.sources.dialects.dialect import Candidate, Dialect
from heatledger.sources.dialects.vendors import pi
from heatledger.sources.options import DialectName, ReadOptions
from heatledger.sources.table import ParseError, Table

_VENDORS = {
    name: importlib.import_module(f"heatledger.sources.dialects.vendors.{name}").recognise
    for name in get_args(DialectName)
    if name != "none"
}
_ROWS_TRIED = 30


def find_dialect(table: Table, options: ReadOptions) -> tuple[Dialect, ReadOptions]:
    """The dialect, and the options with its own filled in. What the plant file says wins."""
    if options.dialect == "none":
        return Dialect(), options
    rows = [row for row in table.head if any(row.cells) and options.header_row in (None, row.line)]
    for row in rows[:_ROWS_TRIED]:
        for name, recognise in _VENDORS.items():
            if options.dialect in (None, name) and (dialect := recognise(Candidate(table, row))):
                return _agreed(dialect, replace(options, header_row=row.line))
    if options.dialect not in (None, "pi"):
        raise ParseError(f"no row has the column names of a {options.dialect} export. Change or remove `dialect`.")
    return pi.recognise_states(Candidate(table, table.head[0])) or Dialect(options.dialect or ""), options


def _agreed(dialect: Dialect, options: ReadOptions) -> tuple[Dialect, ReadOptions]:
    settings: dict[str, Any] = {"time_column": dialect.time or None, "tag_column": dialect.tag, **dialect.settings}
    if dialect.values:
        settings |= {"value_column": dialect.values[0], "layout": None if dialect.tag else "wide"}
    if options.value_column:
        dialect = replace(dialect, values=())
    if options.time_column:
        settings.pop("time_format", None)
    if columns := [codes.column for codes in dialect.codes if codes.column]:
        settings["status_column"] = "" if options.good_status is None else columns[0]
    if options.status_column is not None or options.good_status is not None:
        dialect = replace(dialect, codes=(), notes=())
    return dialect, replace(options, **{key: value for key, value in settings.items() if getattr(options, key) is None})
