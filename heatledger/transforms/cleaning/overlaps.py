"""Where a later export covers an earlier one's time with other stamps: is it a correction, or more of the same log?

A log may be split over files in any way, so interleaved stamps alone replace nothing. It takes evidence.
"""

import numpy as np
from numpy.typing import NDArray

from heatledger.core.periods import DAY, HOUR, SECOND, Times
from heatledger.core.tags import Tag
from heatledger.engine.arrays import Array

Mask = NDArray[np.bool_]

OWN_RHYTHM_FROM = 10  # readings; fewer may be a list of single corrections
SAME_SPACING = 0.12  # by which the lengths of months, and of days, differ
REGULAR = 0.7  # of the intervals
SAME_TOTAL = 2.0  # times, within which a correction stays of what it corrects
ZIGZAG = 5.0  # times the steps within each export, beyond which the steps between them show two different series


def covered_samples(tag: Tag, later: Times, earlier: Times) -> Mask:
    """The earlier samples that lie between two of a correction's own, with no gap between those."""
    gaps = np.diff(later)
    longest = max(HOUR, 3 * float(np.median(gaps))) if len(later) >= OWN_RHYTHM_FROM else HOUR
    bridged = np.concatenate([[False], gaps <= (tag.max_gap * SECOND if tag.max_gap else longest), [False]])
    return np.asarray(bridged[np.searchsorted(later, earlier)])


def disputed_samples(later: tuple[Times, Array], earlier: tuple[Times, Array]) -> Mask:
    """The earlier samples among the later ones, if together they zigzag as the parts of one log would not."""
    if len(later[0]) < OWN_RHYTHM_FROM:
        return np.zeros(len(earlier[0]), bool)
    inside = (earlier[0] > later[0][0]) & (earlier[0] < later[0][-1])
    if inside.sum() < OWN_RHYTHM_FROM:
        return np.zeros(len(inside), bool)
    time, value = earlier[0][inside], earlier[1][inside]
    following = np.searchsorted(later[0], time)
    before, after = later[1][following - 1], later[1][following]
    apart = np.median(np.minimum(np.abs(value - before), np.abs(value - after)))
    own = max(np.median(np.abs(after - before)), np.median(np.abs(np.diff(value))))
    return np.asarray(inside & (len(np.unique(following)) >= OWN_RHYTHM_FROM // 2 and apart > ZIGZAG * own))


def covered_amounts(
    tag: Tag, later: tuple[Times, Array], earlier: tuple[Times, Array], differs: bool
) -> tuple[Mask, bool]:
    """The earlier amounts in the later ones' periods, and whether the later ones surely state the same again.

    They do if their sums are alike, and they either differ at a shared stamp or keep another clock.
    """
    sign = -1 if tag.stamp_at_end else 1
    time, others = np.sort(sign * later[0]), sign * earlier[0]
    if len(time) < 2:
        return np.zeros(len(others), bool), False
    gaps = np.diff(time)
    usual = float(np.median(gaps))
    last = _last_end(time[-1], sign, usual)
    ends = np.append(np.where(gaps <= 1.5 * usual, time[1:], time[:-1] + usual), last)
    period = np.searchsorted(time, others, "right") - 1
    inside = (period >= 0) & (others < ends[period])
    sums = abs(np.nansum(later[1])), abs(np.nansum(earlier[1][inside]))
    alike = sums[0] <= SAME_TOTAL * sums[1] and sums[1] <= SAME_TOTAL * sums[0]
    # Rows of one log lie whole steps apart. Those of another clock come much closer to each other than to their own.
    closest = np.diff(np.union1d(time, others)).min()
    same_rhythm = len(others) > 3 and abs(np.median(np.diff(np.sort(others))) / usual - 1) <= SAME_SPACING
    other_clock = closest < usual / 2 * (1 - SAME_SPACING) and same_rhythm and is_regular(np.sort(others))
    own_clock = len(time) > 3 and is_regular(time) and other_clock and not np.isin(others, time).any()
    if not differs and not own_clock:
        inside[:] = False
    return inside, bool(alike)


def _last_end(start: int, sign: int, usual: float) -> float:
    """Where the last period ends. A monthly one has its month's own length."""
    if not 27 * DAY <= usual <= 32 * DAY:
        return start + usual
    month = np.datetime64(sign * (int(start) + 14 * DAY), "us").astype("datetime64[M]")
    days = int(((month + 1).astype("datetime64[D]") - month.astype("datetime64[D]")).astype(int))
    return start + days * DAY


def is_regular(time: Times) -> bool:
    if len(time) < 3:
        return True
    gaps = np.diff(time)
    return bool(np.mean(np.abs(gaps / np.quantile(gaps, 0.5, method="lower") - 1) <= SAME_SPACING) >= REGULAR)
