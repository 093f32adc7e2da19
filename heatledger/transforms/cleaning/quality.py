"""What cleaning found, as tables: a quality flag on each reading that it changed, and counts by tag and month."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa

from heatledger.core.periods import Month, months_over
from heatledger.core.readings import GOOD
from heatledger.core.tables import QUALITY, QUALITY_FLAGS
from heatledger.engine.arrays import Index
from heatledger.transforms.cleaning.screening import CORRECTED, REPLACED, Screened


def quality_flags(screened: Screened) -> pa.Table:
    """A row for each stored reading whose status or value is no longer the one that it came with."""
    changes = [f for f in screened.findings if f.effect != "flagged" and not f.stored]
    if not changes:
        return QUALITY_FLAGS.empty()
    index = np.unique(np.concatenate([finding.index for finding in changes]))
    status, value = np.full(len(screened.time), GOOD, object), np.full(len(screened.time), np.nan)
    for finding in screened.findings:
        if finding.effect == CORRECTED:
            value[finding.index] = screened.value[finding.index]
        elif finding.effect in ("rejected", "excluded", REPLACED):
            status[finding.index] = REPLACED if finding.effect == REPLACED else finding.reason
    part = np.array(screened.parts, object)[screened.part[index]]
    return QUALITY_FLAGS.from_columns(
        part=part, row=screened.row[index], tag=screened.tag.name, status=status[index], value=value[index]
    )


def quality_of(screened: Screened, timezone: str) -> pa.Table:
    groups = [(GOOD, "used", np.flatnonzero(screened.good))]
    merged: dict[tuple[str, str], list[Index]] = {}
    for finding in screened.findings:
        merged.setdefault((finding.reason, finding.effect), []).append(finding.index)
    groups += [(reason, effect, np.unique(np.concatenate(index))) for (reason, effect), index in merged.items()]
    return QUALITY.from_rows(
        {"month": month.first_day, "tag": screened.tag.name, "reason": reason, "effect": effect, **counts}
        for reason, effect, index in groups
        if reason != "repeat"
        for month, counts in _by_month(screened, index, timezone)
    )


def _by_month(screened: Screened, index: Index, timezone: str) -> Iterator[tuple[Month, dict[str, Any]]]:
    time = screened.time[index]
    for month in months_over(time[0], time[-1], timezone) if len(time) else []:
        first, end = np.searchsorted(time, [month.start, month.end])
        if end > first:
            value = screened.received[index[first:end]]
            yield (
                month,
                {
                    "readings": int(end - first),
                    "first": int(time[first]),
                    "last": int(time[end - 1]),
                    "lowest": np.fmin.reduce(value),
                    "highest": np.fmax.reduce(value),
                },
            )
