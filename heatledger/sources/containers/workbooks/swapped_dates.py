"""Dates that a spreadsheet program took in the wrong order.

Given 02/01/2024 and 13/01/2024 where it expects the month first, it makes 1 February of one and leaves the other
as text.
"""

import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from heatledger.sources.table import ParseError

_WRITTEN = re.compile(r"\s*([0-9]{1,2})[-/.]([0-9]{1,2})[-/.]([0-9]{4}|[0-9]{2})\b")
Day = tuple[int, int, int]


def refuse_swapped_dates(column: Sequence[object]) -> None:
    """Where just the dates that fit both orders are typed, and lie closer to the rest with day and month swapped."""
    typed: dict[int, Day] = {}
    written: dict[int, Day] = {}
    for line, cell in enumerate(column, 1):
        if isinstance(cell, date):
            if cell.day > 12:
                return
            typed[line] = cell.year, cell.month, cell.day
        elif isinstance(cell, str) and (found := _WRITTEN.match(cell)):
            month, day = sorted([int(found[1]), int(found[2])])
            if day <= 12:
                return
            written[line] = int(found[3]) + 2000 * (len(found[3]) == 2), month, day
    swapped = {line: (year, day, month) for line, (year, month, day) in typed.items()}
    if written and _path(swapped | written) < _path(typed | written):
        raise ParseError(
            "dates up to the 12th are typed and later ones are text, so the spreadsheet program seems to have swapped "
            "their day and month. Give Heatledger the original export, or import it again in the right order.",
            next(line for line in typed if typed[line] != swapped[line]),
        )


def _path(days: dict[int, Day]) -> int:
    """About how many days lie between one row and the next, in all."""
    numbers = [(year * 12 + month) * 31 + day for _, (year, month, day) in sorted(days.items())]
    return sum(abs(later - earlier) for earlier, later in pairwise(numbers))
