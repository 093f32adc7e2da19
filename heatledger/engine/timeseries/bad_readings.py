"""Readings that look wrong: a sensor that has stopped moving, a lone spike, a change of unit."""

import numpy as np
from numpy.typing import NDArray

from heatledger.engine.arrays import Array, Index

Mask = NDArray[np.bool_]

FROZEN_READINGS = 6  # the fewest equal readings in a row that can count as frozen
FROZEN_RUNS = 10  # times as long as the sensor usually stays on one value
OFF = 0.02  # of the usual high value; a flow or a power that low is switched off
SPIKE_STEPS = 8  # times the large steps between readings
SPIKE_NEIGHBOURS = 4  # times the largest of the three steps on either side
SPIKE_SIZE = 0.1  # of the signal's usual span
THOUSANDFOLD = (500.0, 2000.0)
_SAMPLE = 4096  # readings that are enough to judge what is usual


def _usual(values: Array, share: float | list[float]) -> Array:
    step = len(values) // _SAMPLE | 1  # odd, so that it does not fall in with a daily rhythm
    return np.asarray(np.quantile(values[::step], share, method="lower"))


def is_off(value: Array, among: Array) -> Mask:
    """Whether a flow or a power is as good as zero, beside its other readings."""
    return np.asarray(np.abs(value) <= OFF * _usual(np.abs(among), 0.99))


def frozen_runs(seconds: Array, value: Array, longer_than: float) -> tuple[Index, Index]:
    """The first and last index of each run of equal readings that is too long for this sensor.

    >>> [end.tolist() for end in frozen_runs(np.arange(10.0), np.array([1.0, 2, 5, 5, 5, 5, 5, 5, 3, 4]), 4)]
    [[2], [7]]
    """
    same = value[1:] == value[:-1]
    lasting = same
    for _ in range(FROZEN_READINGS - 2):
        lasting = lasting[1:] & lasting[:-1]
    if not lasting.any():  # a live signal has nearly as many runs as readings, and they need not be listed
        return np.empty(0, np.intp), np.empty(0, np.intp)
    changes = np.flatnonzero(~same)
    first, last = np.append(0, changes + 1), np.append(changes, len(value) - 1)
    long = np.flatnonzero(last - first + 1 >= FROZEN_READINGS)
    long = long[seconds[last[long]] - seconds[first[long]] >= longer_than]
    readings = last - first + 1
    if len(long) and len(first) > 3 and (usual := np.median(readings)) > 1:  # a coarse or a switched signal
        long = long[readings[long] >= FROZEN_RUNS * usual]
    return first[long], last[long]


def spikes(value: Array) -> Index:
    """Readings, alone or in twos, that leap away from a calm signal and straight back.

    >>> spikes(np.array([20.0, 20.1, 19.9, 20.0, 95.0, 20.1, 20.0, 19.9])).tolist()
    [4]
    """
    if len(value) < 2 * SPIKE_NEIGHBOURS:
        return np.empty(0, np.intp)
    step = np.diff(value)
    size = np.abs(step)
    share = min(0.95, 1 - 4 / len(size))  # in a short record, the spike's own steps must not set what is usual
    low, middle, high = _usual(value, [1 - share, 0.5, share])
    least = max(SPIKE_STEPS * _usual(size, share), SPIKE_SIZE * max(high - low, abs(middle) / 10))
    leaps = np.flatnonzero(size > least)
    away, back = leaps[:-1], leaps[1:]
    pairs = (back - away <= 2) & (step[away] * step[back] < 0)
    away, back = away[pairs], back[pairs]
    if not len(away):
        return away
    calm = np.pad(size, 3)[np.concatenate([away[:, None] + [0, 1, 2], back[:, None] + [4, 5, 6]], axis=1)].max(axis=1)
    height = np.minimum(size[away], size[back])
    lone = (height > SPIKE_NEIGHBOURS * calm) & (np.abs(value[back + 1] - value[away]) < height / SPIKE_NEIGHBOURS)
    return np.union1d(away[lone] + 1, back[lone])


def thousandfold(level: Array) -> Mask:
    """The levels that are about 1000 times the usual one, or a thousandth of it. NaN is no level.

    >>> thousandfold(np.array([4.0, 5.0, 0.0, 4500.0, 6.0])).tolist()
    [False, False, False, True, False]
    """
    known = level > 0
    if known.sum() < 2:
        return np.zeros(len(level), bool)
    ordered = np.sort(level[known])
    lower, upper = ordered[(len(ordered) - 1) // 2], ordered[len(ordered) // 2]
    usual = lower if level[known][0] <= lower else upper  # in a tie, the record's first unit is the usual one
    ratio = np.where(known, level, np.nan) / usual
    ratio = np.maximum(ratio, 1 / ratio)
    odd = (ratio >= THOUSANDFOLD[0]) & (ratio <= THOUSANDFOLD[1])
    return np.asarray(ratio >= THOUSANDFOLD[0] / 5 if odd.any() else odd)  # load moves some of them out of the band
