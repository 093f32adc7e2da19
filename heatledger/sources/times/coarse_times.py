"""Dates that say too little: the rest of a row's time is in a column that is not read as a time."""

import re
from collections.abc import Sequence

from heatledger.sources.cells import words
from heatledger.sources.layouts.sample import Sample
from heatledger.sources.table import Block, ParseError
from heatledger.sources.times.stamp_shapes import without_midnight
from heatledger.sources.times.time_columns import TimeColumns

SHARED_SHARE = 0.25  # of rows with another's date; a few corrected entries stay below it
_WHOLE_DAYS = re.compile(r"[0-9]{4,6}|[0-9]{8}|(?=.*[^0-9.,]|.*\..*\.)(?!.*[0-9][:hT][0-9]).{5,}")


def refuse_if_coarse(sample: Sample, times: TimeColumns, tags: Sequence[int]) -> None:
    """Rows that differ under one date would pass for duplicates, of which a run keeps one."""
    if len(times.parts) > 1 and any(before == " " for before, _ in times.parts):  # there is a time of day
        return
    stamps = [without_midnight(cell.strip()) for cell in times.cells(Block.from_rows(sample.rows)).to_pylist()]
    rows = [(stamp, row) for stamp, row in zip(stamps, sample.rows, strict=True) if re.search("[0-9]", stamp)]
    if not rows or not all(_WHOLE_DAYS.fullmatch(stamp) for stamp, _ in rows):
        return
    parts = [name for name in sample.names if words.term(name) in words.PARTS_OF_A_YEAR]
    if parts and all(len(stamp) == 4 for stamp, _ in rows):
        raise ParseError(
            f'the rows are dated by a year and "{parts[0]}", which is not read as a time. Add a column with the first '
            "day of each period.",
            rows[0][1].line,
        )
    different = {tuple(row.cells): (stamp, row) for stamp, row in reversed(rows)}
    first: dict[tuple[str, ...], int] = {}
    shared = [
        (stamp, row.line)
        for stamp, row in sorted(different.values(), key=lambda dated: dated[1].line)
        if first.setdefault((stamp, *map(row.cell, tags)), row.line) != row.line
    ]
    if len(shared) >= max(2, SHARED_SHARE * len(different)):
        raise ParseError(
            f'many rows share a date, such as "{shared[0][0]}", and have no time of day, so only one of each would '
            "count. If a column tells them apart, such as a shift or a meter, set `tag_column` to it; or add each "
            "row's time. If they are repeats, set `time_column` on this source.",
            shared[0][1],
        )
