"""What an exchanger's four temperatures say about it, with no need of flows or fluid properties."""

from enum import StrEnum
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from heatledger.engine.arrays import Array

_ROUNDING = 1e-9  # K; what unit conversion may leave between two equal temperatures
_CROSSFLOW_ROWS, _CROSSFLOW_COLUMNS = 192, 384  # cells over √Cr and over ln(1 + counterflow NTU)
_CROSSFLOW_MOST_NTU = 100.0  # of the counterflow exchanger with the same temperatures: over 99 % effective


class Arrangement(StrEnum):
    """How the two streams pass each other."""

    COUNTERFLOW = "counterflow"
    PARALLEL = "parallel"
    SHELL_AND_TUBE = "shell and tube"  # TEMA E shells, each with an even number of tube passes
    CROSSFLOW = "crossflow"  # both streams unmixed
    CROSSFLOW_HOT_MIXED = "crossflow, hot mixed"
    CROSSFLOW_COLD_MIXED = "crossflow, cold mixed"


def log_mean(end_a: ArrayLike, end_b: ArrayLike) -> Array:
    """Log-mean of an exchanger's two end temperature differences, ``(a − b) / ln(a / b)``, in K.

    NaN where an end is not positive: the temperatures cross.

    >>> float(log_mean(8.0, 8.0)), round(float(log_mean(20.0, 10.0)), 3)
    (8.0, 14.427)
    """
    a, b = np.asarray(end_a, dtype=np.float64), np.asarray(end_b, dtype=np.float64)
    with np.errstate(all="ignore"):
        smaller, spread = np.minimum(a, b), np.abs(a - b)
        mean = np.where(spread == 0, smaller, spread / np.log1p(spread / smaller))
    return np.where(smaller > 0, mean, np.nan)


def effectiveness(hot_in: ArrayLike, hot_out: ArrayLike, cold_in: ArrayLike, cold_out: ArrayLike) -> Array:
    """The larger temperature change over the difference of the inlets, from 0 to 1. Temperatures in K.

    NaN where no exchanger could give the temperatures: a side changes the wrong way, or passes the other's inlet.

    >>> float(effectiveness(400.0, 380.0, 300.0, 360.0))
    0.6
    """
    inlets, fall, rise = _differences(hot_in, hot_out, cold_in, cold_out)
    larger = np.maximum(fall, rise)
    with np.errstate(invalid="ignore"):
        return np.where(larger <= inlets + _ROUNDING, np.minimum(larger / inlets, 1.0), np.nan)


def mean_temperature_difference(
    hot_in: ArrayLike,
    hot_out: ArrayLike,
    cold_in: ArrayLike,
    cold_out: ArrayLike,
    arrangement: Arrangement | str,
    shells: int = 1,
) -> Array:
    """F × LMTD in K, so that UA is the heat over this. Temperatures in K; `shells` are equal and in series.

    NaN where the arrangement cannot give the temperatures with any area, where a side changes the wrong way,
    and for unmixed crossflow where even counterflow would need an NTU above 100.

    Reference: Bowman, Mueller and Nagle, Trans. ASME 62 (1940) 283. Their relations are rewritten here as
    log-means, which stay exact when a side is isothermal and when the two sides change equally.

    >>> round(float(mean_temperature_difference(403.15, 383.15, 288.15, 358.15, "shell and tube")), 2)
    63.16
    """
    arrangement = Arrangement(arrangement)
    if shells < 1 or shells != int(shells):
        raise ValueError(f"The number of shells must be a whole number of at least 1, not {shells}.")
    if shells > 1 and arrangement is not Arrangement.SHELL_AND_TUBE:
        raise ValueError(f'Only a shell and tube exchanger has shells, and this one is "{arrangement}".')
    inlets, fall, rise = _differences(hot_in, hot_out, cold_in, cold_out)
    with np.errstate(all="ignore"):
        match arrangement:
            case Arrangement.COUNTERFLOW:
                return log_mean(_end(inlets - rise), _end(inlets - fall))
            case Arrangement.PARALLEL:
                return log_mean(inlets, _end(inlets - fall - rise))
            case Arrangement.SHELL_AND_TUBE:
                return _shell_and_tube(inlets, fall, rise, shells)
            case Arrangement.CROSSFLOW:
                return _unmixed_crossflow(inlets, fall, rise)
            case Arrangement.CROSSFLOW_HOT_MIXED:
                return _mixed_crossflow(inlets, mixed=fall, unmixed=rise)
            case Arrangement.CROSSFLOW_COLD_MIXED:
                return _mixed_crossflow(inlets, mixed=rise, unmixed=fall)


def _differences(
    hot_in: ArrayLike, hot_out: ArrayLike, cold_in: ArrayLike, cold_out: ArrayLike
) -> tuple[Array, Array, Array]:
    """The difference of the inlets, the hot side's fall and the cold side's rise; each NaN if of the wrong sign."""
    with np.errstate(invalid="ignore"):
        inlets, fall, rise = (
            np.subtract(warmer, cooler, dtype=np.float64)
            for warmer, cooler in ((hot_in, cold_in), (hot_in, hot_out), (cold_out, cold_in))
        )
    fall, rise = (np.where(change >= -_ROUNDING, np.maximum(change, 0.0), np.nan) for change in (fall, rise))
    return _end(inlets), fall, rise


def _end(difference: Array) -> Array:
    """NaN unless truly positive. The log-mean of 30 K and a rounding error is about 1 K, which looks like a result."""
    return np.where(difference > _ROUNDING, difference, np.nan)


def _shell_and_tube(inlets: Array, fall: Array, rise: Array, shells: int) -> Array:
    # The differences between shells form a geometric series, and the shells' duties follow it.
    # All shells have the same UA, so it is enough to solve the first.
    first, last = _end(inlets - rise), _end(inlets - fall)
    second = first * (last / first) ** (1 / shells)
    share = log_mean(first, second) / (shells * log_mean(first, last))
    middle, half_range = (first + second) / 2, share * np.hypot(fall, rise) / 2
    return log_mean(middle + half_range, _end(middle - half_range)) / (shells * share)


def _mixed_crossflow(inlets: Array, mixed: Array, unmixed: Array) -> Array:
    along_mixed = log_mean(inlets, _end(inlets - mixed))
    return log_mean(along_mixed, _end(along_mixed - unmixed))


def _unmixed_crossflow(inlets: Array, fall: Array, rise: Array) -> Array:
    counterflow = log_mean(_end(inlets - rise), _end(inlets - fall))
    larger = np.maximum(fall, rise)
    ntu = larger / counterflow
    reachable = ntu <= _CROSSFLOW_MOST_NTU
    y = np.where(reachable & (larger > 0), np.sqrt(np.minimum(fall, rise) / larger), 0.0) * _CROSSFLOW_ROWS
    x = np.where(reachable, np.log1p(ntu), 0.0) * (_CROSSFLOW_COLUMNS / np.log1p(_CROSSFLOW_MOST_NTU))
    row, column = (
        np.minimum(y.astype(np.intp), _CROSSFLOW_ROWS - 1),
        np.minimum(x.astype(np.intp), _CROSSFLOW_COLUMNS - 1),
    )
    table, across = _crossflow_log_factors(), x - column
    near, far = (table[r, column] * (1 - across) + table[r, column + 1] * across for r in (row, row + 1))
    return np.where(reachable, counterflow * np.exp(near + (y - row) * (far - near)), np.nan)


@cache
def _crossflow_log_factors() -> Array:
    """ln F of unmixed crossflow, over √Cr and ln(1 + counterflow NTU).

    Nusselt's exact series sums to an integral that loses no digits as the effectiveness nears 1:
    ``1 − ε = (2/π) ∫ sin²θ exp(−NTU q) / q dθ`` from 0 to π, with ``q = 1 − 2 √Cr cos θ + Cr``.
    """
    nodes, weights = np.polynomial.legendre.leggauss(64)
    half_way = (nodes + 1) / 2
    angle, weights = np.pi * half_way**2, 2 * half_way * weights  # crowded near 0, where the integrand peaks
    ntu = np.geomspace(1e-3, 1e4, 800)
    columns = np.linspace(0, np.log1p(_CROSSFLOW_MOST_NTU), _CROSSFLOW_COLUMNS + 1)
    table = np.zeros((_CROSSFLOW_ROWS + 1, columns.size))
    for row in range(1, _CROSSFLOW_ROWS + 1):
        root = row / _CROSSFLOW_ROWS
        least_q, extra_q = (1 - root) ** 2, 4 * root * np.sin(angle / 2) ** 2
        terms = weights * np.sin(angle) ** 2 / (least_q + extra_q)
        decay = np.exp(-np.minimum(np.outer(ntu, extra_q), 600.0))  # capped, as underflow is slow
        log_shortfall = np.log((decay * terms).sum(axis=1) / terms.sum()) - ntu * least_q
        odds = np.expm1(-log_shortfall[log_shortfall > -600])  # ε / (1 − ε)
        counterflow = odds if row == _CROSSFLOW_ROWS else np.log1p((1 - root**2) * odds) / (1 - root**2)
        table[row, 1:] = np.interp(columns[1:], np.log1p(counterflow), np.log(counterflow / ntu[: odds.size]))
    return table
