"""When an alert opens and closes. Each period is judged from those before it alone, as a daily watch would."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from heatledger.engine.arrays import Array
from heatledger.engine.timeseries.scatter import scatter

SIGMAS = 3.0  # by which the mean of a run of periods must lie beyond a limit
SURE_AFTER = 10  # periods in a row beyond a limit, which need no such margin
NOISE_PERIODS = 60
NORMAL_AFTER = 5  # periods that it takes to know what is normal
SUSTAINED = 14
RECENT = 730  # so long that a slow decline does not drag the normal down with it
SIMILAR_LOAD = 0.15
_LOAD_MEMORY = 365
_LOAD_NEIGHBOURS = 30

Mask = NDArray[np.bool_]
# From a period's index and the mask of sound periods before it: its normal value, or NaN if it cannot be told.
Normal = Callable[[int, Mask], float]


@dataclass(frozen=True)
class Episode:
    """Indices of the first period beyond the limit, and of those that opened and closed the alert."""

    since: int
    opened: int
    normal: float  # when it opened
    recovering: int = 0  # the first of the periods that closed it
    closed: int | None = None


def episodes(
    value: Array, normal: Normal, drop: float, least: int, noise: Array | None = None, from_normal: bool = False
) -> list[Episode]:
    """Alerts on a value that falls below (1 − drop) × its normal, until it has come halfway back.

    A limit is a fixed normal with no drop. It takes `least` periods in a row to open or close an alert. They must
    also stand clear of the limit (or with `from_normal` of the normal) to open it, and of the alert's own level to
    close it, by the series' scatter or each period's `noise`. A lone period with no `noise` is taken at its word.

    >>> [(e.opened, e.closed) for e in episodes(np.repeat([9.0, 5, 9], 10), lambda *_: 7.0, 0, 2)]
    [(11, 21)]
    """
    found: list[Episode] = []
    sound = np.zeros(len(value), bool)
    unexplained = value - np.median(value[:NORMAL_AFTER]) if len(value) else value  # by the normal, once there is one
    run: list[tuple[int, float]] = []  # the periods in a row on the other side, each with how clear it stands
    for now in range(len(value)):
        current = found[-1] if found and found[-1].closed is None else None
        usual = normal(now, sound)
        if np.isnan(usual):
            sound[now] = current is None
            continue
        unexplained[now] = value[now] - usual
        limit = usual - abs(usual) * drop / (2 if current else 1)
        if (value[now] < limit) == (current is not None):
            sound[[*(index for index, _ in run), now]] = current is None
            run = []
            continue
        if current:
            run.append((now, float(value[now] - np.median(value[current.since : run[0][0] if run else now]))))
        else:
            run.append((now, float((usual if from_normal else limit) - value[now])))
        if len(run) >= least and (len(run) >= SURE_AFTER or _is_clear(run, unexplained, least, noise)):
            if current:
                found[-1] = replace(current, recovering=run[0][0], closed=now)
            else:
                found.append(Episode(run[0][0], now, usual))
            run = []
    return found


def _is_clear(run: list[tuple[int, float]], value: Array, least: int, noise: Array | None) -> bool:
    """The lower median of the latest periods decides, so that one outlier cannot."""
    index, size = (np.array(column) for column in zip(*run, strict=True))
    earlier = value[max(index[0] - NOISE_PERIODS, 0) : index[0] if index[0] >= NORMAL_AFTER else NORMAL_AFTER]
    usual = scatter(earlier) if least > 1 else 0.0
    sigmas = size / np.maximum(usual + 1e-100, 0 if noise is None else noise[index])
    counts = range(least, len(run) + 1)
    return any(np.quantile(sigmas[-count:], 0.5, method="lower") * np.sqrt(count) >= SIGMAS for count in counts)


def recent_normal(value: Array, periods: int = RECENT, after: int = NORMAL_AFTER) -> Normal:
    """The median of the latest sound periods."""

    def normal(now: int, sound: Mask) -> float:
        earlier = value[:now][sound[:now]][-periods:]
        return float(np.median(earlier)) if len(earlier) >= after else np.nan

    return normal


def best_normal(value: Array, most: float) -> Normal:
    """The best sustained level so far, up to `most`, so that a slow decline does not become the normal."""
    best = np.full(len(value) + 1, np.nan)
    for now in range(NORMAL_AFTER, min(SUSTAINED, len(value) + 1)):
        best[now] = np.median(value[:now])
    if len(value) >= SUSTAINED:
        best[SUSTAINED:] = np.maximum.accumulate(np.median(sliding_window_view(value, SUSTAINED), axis=1))
    best = np.minimum(best, most)
    return lambda now, sound: float(best[now])


def normal_at_load(value: Array, load: Array) -> Normal:
    """The median of the past year's sound periods with the most similar load, since efficiency moves with load."""

    def normal(now: int, sound: Mask) -> float:
        earlier = np.flatnonzero(sound[:now])[-_LOAD_MEMORY:]
        distance = np.abs(load[earlier] / load[now] - 1)
        nearest = np.argsort(distance, kind="stable")[:_LOAD_NEIGHBOURS]
        similar = earlier[nearest[distance[nearest] <= SIMILAR_LOAD]]
        return float(np.median(value[similar])) if len(similar) >= NORMAL_AFTER else np.nan

    return normal
