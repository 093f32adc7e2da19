"""A few steps that stand for a long record, at places that fall in with no shift or batch rhythm."""

import numpy as np
from numpy.typing import NDArray

from heatledger.engine.arrays import Array

_GOLDEN = (5**0.5 - 1) / 2  # of all numbers, its multiples come least near to repeating


def spread_over(seconds: Array, count: int) -> NDArray[np.intp]:
    """So many steps, in order, spread evenly over the time that all steps last.

    >>> spread_over(np.array([1.0, 0.0, 3.0]), 4).tolist()
    [0, 2, 2, 2]
    """
    passed = np.cumsum(seconds)
    return np.asarray(np.searchsorted(passed, passed[-1] * np.sort(_scattered(np.arange(1, count + 1)))))


def one_in_each_slice(seconds: Array, count: int) -> NDArray[np.intp]:
    """A step from each of so many equal slices of that time.

    >>> one_in_each_slice(np.ones(30), 3).tolist()
    [0, 16, 22]
    """
    slices = np.arange(count)
    return np.asarray(np.searchsorted(np.cumsum(seconds), (slices + _scattered(slices)) * (seconds.sum() / count)))


def _scattered(numbers: NDArray[np.intp]) -> Array:
    return np.asarray(numbers * _GOLDEN % 1)


def typical_load(heat: Array, seconds: Array) -> float:
    """The load at which the middle of all heat passes. Idle time, however long, hardly moves it."""
    if not len(heat):
        return 0.0
    order = np.argsort(heat)
    passed = np.cumsum((heat * seconds)[order])
    return float(heat[order[np.searchsorted(passed, passed[-1] / 2)]])


def typical_total(totals: Array) -> float:
    """Return the typical load of periods of equal length, such as the total of a usual running day.

    >>> typical_total(np.array([0.0, np.nan, 1, 1, 8, 9]))
    8.0
    """
    running = totals[totals > 0]
    return typical_load(running, np.ones(len(running)))
