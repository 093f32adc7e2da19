"""Fouling over time: the cleanings in a daily record, its growth between them, and when to clean next.

Fouling is given as a share of the clean resistance, so 0.25 means a cleanliness of 80 %. Time is in days.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from heatledger.engine.arrays import Array
from heatledger.engine.timeseries.scatter import lag_correlation, scatter, variance_inflation

SIDE_DAYS = 5  # running days on either side of a possible cleaning
LEAST_DAYS_AFTER = 2
LEAST_GAIN = 0.02  # of the clean resistance
GAIN_SIGMAS = 5.0  # times the daily scatter
LEAST_REMOVED = 0.25  # of the fouling before
FIT_DAYS = 7  # the fewest that a growth is fitted to
HORIZON = 3650  # days
_NOISE_DAYS = 30
_NEARBY_SIGMAS = 4.0  # times the scatter of so many days before or after a cleaning
_CURVE_EVIDENCE = 9.0  # chi-square by which a curve must beat a line: three standard deviations
_DRAWS = 1000


def find_cleanings(fouling: Array, *others: Array) -> list[int]:
    """The index of the first running day after each lasting drop of the fouling.

    At least half of the drop must show in each of the `others`, which are other ways to measure the same fouling.

    >>> find_cleanings(np.append(np.linspace(0, 0.3, 30), np.linspace(0, 0.1, 10)))
    [30]
    """
    count = len(fouling)
    if count < SIDE_DAYS + LEAST_DAYS_AFTER:
        return []
    padded = sliding_window_view(np.pad(fouling, SIDE_DAYS, constant_values=np.nan), SIDE_DAYS)
    splits = np.arange(3, count - LEAST_DAYS_AFTER + 1)
    before, after = padded[splits], padded[splits + SIDE_DAYS]
    # Lower and upper quartiles, so that the level before and after each hold for most of their days.
    dirty, clean = _quantile(before, 0.25), _quantile(after, 0.75)
    gain = np.nanmedian(before, axis=1) - np.nanmedian(after, axis=1)
    least = max(LEAST_GAIN, GAIN_SIGMAS * scatter(fouling))
    likely = (dirty - clean > least / 2) & (gain > least) & (gain > LEAST_REMOVED * dirty) & (dirty > least)
    for other in others:
        sides = sliding_window_view(np.pad(other, SIDE_DAYS, constant_values=np.nan), SIDE_DAYS)
        likely &= np.nanmedian(sides[splits], axis=1) - np.nanmedian(sides[splits + SIDE_DAYS], axis=1) > gain / 2
    spread = np.nansum(np.abs(before - np.nanmedian(before, axis=1)[:, None]), axis=1)
    spread += np.nansum(np.abs(after - np.nanmedian(after, axis=1)[:, None]), axis=1)
    found: list[int] = []
    for split in splits[likely][np.argsort(spread[likely], kind="stable")].tolist():
        # Days scatter more when it is fouled.
        nearby = max(map(scatter, (fouling[max(split - _NOISE_DAYS, 0) : split], fouling[split : split + _NOISE_DAYS])))
        is_clear = gain[split - splits[0]] > _NEARBY_SIGMAS * nearby
        if is_clear and all(abs(split - earlier) > SIDE_DAYS for earlier in found):
            found.append(split)
    return sorted(found)


def _quantile(rows: Array, share: float) -> Array:
    """Of each row's known values. `np.nanquantile` goes row by row, so it gets only the rows that need it."""
    found, has_gap = np.quantile(rows, share, axis=1), np.isnan(rows).any(axis=1)
    if has_gap.any():
        found[has_gap] = np.nanquantile(rows[has_gap], share, axis=1)
    return np.asarray(found)


@dataclass(frozen=True)
class Growth:
    """fouling = start + rate × τ × (1 − exp(−t / τ)), after Kern and Seaton. An infinite τ is a straight line.

    `draws` has rows of start, rate and τ that fit the days about as well, as often as they are likely.
    """

    start: float
    rate: float
    time_constant: float
    scatter: float
    draws: Array

    def __call__(self, days: Array) -> Array:
        return self.start + self.rate * _shape(days, self.time_constant)

    def day_of(self, level: float) -> float:
        """When the fouling reaches a level; infinite if it never does."""
        return float(_day_of(level, np.array([[self.start], [self.rate], [self.time_constant]]))[0])

    def range_of(self, level: float, level_sigma: float = 0.0) -> tuple[float, float]:
        """The same with 90 % confidence, where the measured level itself is uncertain too."""
        levels = level + level_sigma * np.random.default_rng(1).normal(size=self.draws.shape[1])
        days = np.sort(_day_of(levels, self.draws))
        best = self.day_of(level)
        return min(float(days[len(days) // 20]), best), max(float(days[-len(days) // 20]), best)


def _shape(days: Array, time_constant: float) -> Array:
    return days if np.isinf(time_constant) else -time_constant * np.expm1(-days / time_constant)


def _day_of(level: float | Array, curves: Array) -> Array:
    start, rate, tau = curves
    with np.errstate(all="ignore"):
        straight = np.where(rate > 0, (level - start) / rate, np.inf)
        days = np.where(np.isinf(tau), straight, -tau * np.log1p(-straight / tau))
    return np.where(level <= start, 0.0, np.where(np.isnan(days), np.inf, days))


def fit_growth(days: Array, fouling: Array, weight: Array) -> Growth:
    """A line, or an asymptotic curve where that fits clearly better. Needs FIT_DAYS points.

    >>> days = np.arange(60.0)
    >>> round(fit_growth(days, 0.3 * (1 - np.exp(-days / 20)), np.ones(60)).time_constant)
    20
    """
    root = np.sqrt(weight / weight.mean())
    span = float(days[-1])
    constants = [np.inf, *np.geomspace(span / 30, span * 30, 240)]
    designs = np.array([[root, root * _shape(days, tau)] for tau in constants])
    inverses = np.linalg.pinv(designs @ designs.transpose(0, 2, 1))
    fits = (inverses @ (designs @ (root * fouling))[:, :, None])[:, :, 0]
    residuals = root * fouling - np.einsum("kp,kpn->kn", fits, designs)
    squares = np.where((fits[:, 1] > 0) | np.isinf(constants), (residuals**2).sum(axis=1), np.inf)
    best = int(np.argmin(squares))
    variance = max(squares[best] / (len(days) - 3), 1e-12) * variance_inflation(lag_correlation(residuals[best]))
    misfit = (squares - squares[best]) / variance
    chosen = best if misfit[0] > _CURVE_EVIDENCE else 0

    likelihood = np.exp(-misfit / 2) * np.where(np.isinf(constants), len(constants), 1)  # a line gets even odds
    random = np.random.default_rng(1)
    drawn = random.choice(len(constants), _DRAWS, p=likelihood / likelihood.sum())
    spread = np.linalg.cholesky(inverses[drawn] * variance + 1e-30 * np.eye(2)) @ random.normal(size=(_DRAWS, 2, 1))
    draws = np.vstack([(fits[drawn] + spread[:, :, 0]).T, np.array(constants)[drawn]])
    start, rate = fits[chosen].tolist()
    return Growth(start, rate, float(constants[chosen]), float(np.sqrt(squares[chosen] / len(days))), draws)


def best_cycle(loss_rate: Callable[[Array], Array], cleaning_cost: float) -> float:
    """The days between cleanings that cost least on average; infinite if cleaning never pays.

    There the day's loss equals the cycle's mean cost, the cleaning included. For a loss of k·t that is √(2C/k):

    >>> best_cycle(lambda days: 2 * days, 2500)
    50.0
    """
    days = np.arange(1.0, HORIZON + 1)
    mean_cost = (cleaning_cost + np.cumsum(loss_rate(days - 0.5))) / days
    best = int(np.argmin(mean_cost))
    return float(days[best]) if best < HORIZON - 1 else np.inf
