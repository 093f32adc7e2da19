"""Siemens WinCC data logs: `VarName;TimeString;VarValue;Validity;Time_ms`."""

import re
from collections.abc import Iterator
from contextlib import closing
from datetime import date, timedelta

import numpy as np

from heatledger.sources.dialects.dialect import Candidate, Codes, Dialect
from heatledger.sources.table import ReadAgain, Row

_DAY_ZERO = date(1899, 12, 30)  # `Time_ms` counts millionths of a day from it, on the local clock
_ROWS_TRIED = 200  # of each block


def recognise(header: Candidate) -> Dialect | None:
    tag, value = header.named("varname"), header.named("varvalue")
    written, counted = header.named("timestring"), header.named("timems")
    if not (tag and value and (time := written or counted)):
        return None
    settings: dict[str, object] = {} if written else {"time_format": "serial millionths"}
    if written and counted:
        settings["dayfirst"] = _dayfirst(header, header.row.cells.index(written), header.row.cells.index(counted))
    return Dialect(
        "wincc",
        (time,),
        tag,
        (value,),
        (Codes(header.named("validity"), lambda code: code == "1"),),
        outage=r"\$RT_(?!COUNT)\w+\$",
        bookkeeping=r"\$RT_COUNT\$",
        settings=settings,
    )


def _dayfirst(header: Candidate, written: int, counted: int) -> bool | None:
    """`TimeString` follows the panel's language, but `Time_ms` says which day it means."""
    for row in _rows(header):
        text = re.match(r"([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]", row.cell(written))
        count = re.fullmatch(r"([0-9]{5})[0-9]{6}(?:[.,][0-9]*)?", row.cell(counted))
        if re.match("[0-9]{4}-", row.cell(written)):
            return None
        if text and count and (pair := (int(text[1]), int(text[2])))[0] != pair[1]:
            day = _DAY_ZERO + timedelta(int(count[1]))
            if sorted(pair) == sorted((day.day, day.month)):
                return pair[0] == day.day
    return None


def _rows(header: Candidate) -> Iterator[Row]:
    yield from header.table.head
    try:
        with closing(header.table.blocks(header.row.line + 1)) as blocks:
            for block in blocks:
                yield from block.rows(np.arange(len(block) - 1, -1, -(len(block) // _ROWS_TRIED + 1)))
    except ReadAgain:
        yield from _rows(header)
