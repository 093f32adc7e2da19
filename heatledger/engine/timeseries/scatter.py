"""How much a series scatters, whatever its trends and steps."""

import numpy as np

from heatledger.engine.arrays import Array

_MAD_TO_SIGMA = 1.4826
_MOST_CORRELATION = 0.9


def scatter(values: Array) -> float:
    """The standard deviation of the noise, from the median size of the steps between neighbours.

    >>> round(scatter(np.random.default_rng(1).normal(0, 2, 5000) + np.linspace(0, 50, 5000)))
    2
    """
    if len(values) < 3:
        return 0.0
    steps = np.diff(values)
    return float(_MAD_TO_SIGMA * np.median(np.abs(steps - np.median(steps))) / np.sqrt(2))


def lag_correlation(residuals: Array) -> float:
    """Of each residual with the next. Held between 0 and 0.9, so that it only ever widens an uncertainty."""
    total = float(residuals @ residuals)
    return float(np.clip(residuals[:-1] @ residuals[1:] / total, 0, _MOST_CORRELATION)) if total else 0.0


def variance_inflation(correlation: float) -> float:
    """How many correlated points are worth one independent point."""
    return (1 + correlation) / (1 - correlation)
