"""A database's times with no offset, to UTC. Its rows have no order of their own to tell autumn's two passes apart."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np

from heatledger.core.periods import DAY, HOUR, Times
from heatledger.core.readings import GOOD, Readings

AMBIGUOUS = "ambiguous time"
SKIPPED = "skipped time"
EPOCH = datetime(1970, 1, 1)
MICROSECOND = timedelta(microseconds=1)
_STEP = HOUR // 4  # clocks change on a quarter of an hour


def is_at_clock_change(moment: datetime, zone: ZoneInfo) -> bool:
    return zone.utcoffset(moment.replace(fold=0)) != zone.utcoffset(moment.replace(fold=1))


def to_utc(local: Readings, zone: ZoneInfo, order: Mapping[int, Any]) -> Readings:
    """`order` gives, by index, what sorts the readings of a repeated hour as they were written, where that is known."""
    steps, which = np.unique(local.time // _STEP, return_inverse=True)
    early, late = (local.time - _offsets(steps, zone, fold)[which] for fold in (0, 1))
    if (early == late).all():
        return Readings(local.column, early, local.value, local.status)
    time = early.copy()
    status = np.full(len(time), GOOD, object) if local.status is None else local.status.copy()
    status[early > late] = SKIPPED
    time[early > late] += 1  # beside the true reading of an hour later, and not in its place
    repeated = np.flatnonzero(early < late)
    for day in np.unique(local.time[repeated] // DAY):
        hour = repeated[local.time[repeated] // DAY == day]
        if all(order.get(index) is not None for index in hour.tolist()):
            hour = np.array(sorted(hour.tolist(), key=order.__getitem__))
            steps_back = np.flatnonzero(np.diff(local.time[hour]) <= 0)
            if len(steps_back) <= 1:
                second = hour[steps_back[0] + 1 :] if len(steps_back) else hour[:0]
                time[second] = late[second]
                continue
        if len(hour) > 1:
            hour = hour[np.lexsort((local.value[hour], local.time[hour]))]
            second = hour[1:][np.diff(local.time[hour]) == 0]
            time[second], status[hour] = late[second], AMBIGUOUS
    return Readings(local.column, time, local.value, status)


def _offsets(steps: Times, zone: ZoneInfo, fold: int) -> Times:
    moments = ((EPOCH + step * _STEP * MICROSECOND).replace(fold=fold) for step in steps.tolist())
    return np.array([(zone.utcoffset(moment) or timedelta()) // MICROSECOND for moment in moments], np.int64)
