"""A source's key `silent_after`."""

import math

from heatledger.config.entries import Entry
from heatledger.core.quantities import TIME


def read_silent_after(source: Entry) -> float | None:
    """In seconds: infinite for `off`, and None where it is left to the source's own rhythm."""
    entry = source["silent_after"]
    return math.inf if (entry.text() or "").lower() in ("off", "false") else entry.si(TIME)
