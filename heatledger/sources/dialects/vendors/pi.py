"""AVEVA PI, from DataLink or a query: states stand in place of numbers, and flags may follow each value."""

import re

from heatledger.sources.cells.quality import means_good
from heatledger.sources.dialects.dialect import Candidate, Codes, Dialect, present

CUT_SHORT = "resize to show all values"  # DataLink's last row, when its range was too small for the data
_STATE = re.compile(r"bad input|i/o timeout|pt created|intf shut|scan off|comm fail|calc failed|\[-1[0-9]{4}\].*", re.I)
_COUNT = "number of values:?"
_TRUE = {"true", "1", "-1", "yes", "wahr", "vrai", "verdadeiro", "verdadero"}


def recognise(header: Candidate) -> Dialect | None:
    """By its flag columns."""
    value, good, doubt = header.named("value"), header.named("good", "isgood"), header.named("questionable")
    others = present(header.named("substituted"), header.named("annotated"), header.named("annotations"))
    status = header.named("status")
    faults = header.cells(status) - {"0"} if status else set()
    numbered = bool(faults) and all(re.fullmatch("-[0-9]{3,5}", code) for code in faults)  # PI's system states
    if not (value and (good or doubt or others or numbered)):
        return None
    codes = (
        Codes(good, lambda flag: flag.lower() in _TRUE),
        Codes(doubt, lambda flag: flag.lower() not in _TRUE),  # a questionable value still has Good true
        Codes(status, lambda code: code in ("", "0") or means_good(code)),
    )
    tag = header.named("tag", "tagname", "name", "point", "pointname", "path", "attribute")
    return Dialect("pi", (), tag, (value,), codes, ignored=others, bookkeeping=_COUNT)


def recognise_states(header: Candidate) -> Dialect | None:
    """By its words, which need no more than any table's do."""
    cells = (cell for row in header.table.head for cell in row.cells[:60] if cell[-1:] > "9" or cell[:1] == "[")
    known = any(_STATE.fullmatch(cell) or re.fullmatch(f"{_COUNT}|{CUT_SHORT}", cell, re.I) for cell in cells)
    return Dialect("pi", bookkeeping=_COUNT) if known else None
