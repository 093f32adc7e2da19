"""Campbell Scientific's TOA5: rows for the station, the names, the units and the processing, and then the data."""

from heatledger.sources.cells import words
from heatledger.sources.dialects.dialect import Candidate, Dialect, present
from heatledger.sources.times.stamp_shapes import is_date

_AT_END = "The logger stamps an average or a total at the end of its interval. For an amount, set `stamp: end`."


def recognise(header: Candidate) -> Dialect | None:
    time, record = header.named("timestamp"), header.named("record")
    above = [row for row in header.table.head if row.line < header.row.line]
    below = [row for row in header.table.head if row.line > header.row.line][:2]
    if not time or not below:
        return None
    index = header.row.cells.index(time)
    has_units = below[0].cell(index).upper() == "TS"
    if not (has_units or record or any(row.cell(0).upper() == "TOA5" for row in above)):
        return None
    units = {at: unit for at, unit in enumerate(below[0].cells) if unit} if has_units else None
    processing = [] if is_date(below[-1].cell(index)) else below[-1].cells
    notes = (_AT_END,) if {"avg", "tot"} & set(map(words.term, processing)) else ()
    if record and not all(cell.isdigit() for cell in header.cells(record) - {"RN", "rn"}) and not has_units:
        return None
    return Dialect("toa5", ignored=present(record), bookkeeping="TOA5", missing="NAN", units=units, notes=notes)
