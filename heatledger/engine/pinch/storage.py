"""A hot-water store that carries heat from the times when it is left over to those when it is needed.

The store is stratified: water goes in or comes out between one cold and one hot temperature, and loses nothing. It
takes only heat that could not be recovered at once. Heat crosses two approaches on its way through.
"""

from dataclasses import dataclass

import numpy as np

from heatledger.engine.arrays import Array
from heatledger.engine.pinch.cascade import LEVELS_PER_KELVIN, cascade, shifted_ends, to_levels
from heatledger.engine.timeseries.sampling import spread_over

COLDEST, HOTTEST = 278.15, 368.15  # K, of water in an open tank
LEAST_SPAN = 5.0  # K
_COARSE = 5  # K between the temperatures that are tried first
_TRIAL_STEPS = 150
_AS_GOOD = 0.999  # of the most heat; among such temperatures the widest span gives the smallest tank


class Leftovers:
    """Each step's grand composite curve. The arguments are those of `pinch_targets`, as (steps, streams)."""

    def __init__(self, supply: Array, target: Array, duty: Array, shift: Array) -> None:
        self.duty = duty
        self.warmer, self.cooler = (np.where(duty != 0, end, 0.0) for end in shifted_ends(supply, target, duty, shift))
        levels, surplus = cascade(to_levels(self.warmer), to_levels(self.cooler), duty)
        self.temperature, self.least = levels / LEVELS_PER_KELVIN, surplus.min(axis=1, keepdims=True)
        self.flow = surplus - self.least

    def _flow_at(self, temperature: Array) -> Array:
        """As (temperatures, steps)."""
        above = np.clip((self.warmer - temperature[:, None, None]) / np.maximum(self.warmer - self.cooler, 1e-9), 0, 1)
        return np.asarray(np.maximum((above * self.duty).sum(axis=2) - self.least.T, 0))

    def rates(self, cold: Array, hot: Array, shift: float) -> tuple[Array, Array]:
        """The most that each store could take and give in W, as (stores, steps), without more of any utility."""
        found = []
        for offset, edge, outer in ((shift, hot, cold), (-shift, cold, hot)):
            # The share of the store's heat that no longer flows down past each corner of the curve.
            share = (self.temperature - (edge + offset)[:, None, None]) / (outer - edge)[:, None, None]
            corners = np.where(share > 1e-6, self.flow / np.clip(share, 1e-6, 1), np.inf).min(axis=2)
            outers, which = np.unique(outer, return_inverse=True)
            found.append(np.minimum(corners, self._flow_at(outers + offset)[which]))
        return found[0], found[1]


def best_temperatures(
    supply: Array, target: Array, duty: Array, shift: Array, seconds: Array, own: float
) -> tuple[float, float]:
    """The cold and hot temperature at which a store could carry the most heat. `own` is its share of the approach."""
    chosen = np.arange(len(seconds))
    if len(seconds) > _TRIAL_STEPS:
        chosen, seconds = spread_over(seconds, _TRIAL_STEPS), np.ones(_TRIAL_STEPS)
    leftovers = Leftovers(supply[chosen], target[chosen], duty[chosen], shift)

    def best_of(colds: Array, hots: Array) -> tuple[float, float]:
        cold, hot = (grid.ravel() for grid in np.meshgrid(colds, hots))
        possible = (hot - cold >= LEAST_SPAN - 1e-6) & (cold >= COLDEST - 1e-6) & (hot <= HOTTEST + 1e-6)
        cold, hot = cold[possible], hot[possible]
        taken, given = leftovers.rates(cold, hot, own)
        carried = np.minimum(taken @ seconds, given @ seconds)
        best = int(np.argmax(np.where(carried >= _AS_GOOD * carried.max(), hot - cold, 0)))
        return float(cold[best]), float(hot[best])

    coarse, fine = np.arange(COLDEST, HOTTEST + 1, _COARSE), np.arange(1.0 - _COARSE, _COARSE)
    cold, hot = best_of(coarse, coarse)
    return best_of(cold + fine, hot + fine)


@dataclass(frozen=True)
class StoreSize:
    """In J. `capacity` is NaN if no store at these temperatures carries what is wanted; `most` is what one can."""

    capacity: float
    most: float


def size_store(offered: Array, wanted: Array, to_carry: float) -> StoreSize:
    """The least capacity that carries so much, from each step's heat on offer and in demand, in order of time.

    The record is taken to repeat, so the store starts as full as it ends.

    >>> round(size_store(np.array([3.0, 0, 3, 0]), np.array([0.0, 3, 0, 3]), 4).capacity, 6)
    2.0
    """
    net = (offered - wanted)[offered != wanted]
    most = float(min(net[net > 0].sum(), -net[net < 0].sum()))
    if not 0 < to_carry <= most * (1 + 1e-9):
        return StoreSize(np.nan, most)
    swings = np.add.reduceat(net, np.flatnonzero(np.append(True, np.diff(net > 0)))).tolist()
    low, high = 0.0, most
    while high - low > 1e-7 * high:
        middle = (low + high) / 2
        low, high = (low, middle) if _carried(swings, middle) >= to_carry * (1 - 1e-9) else (middle, high)
    return StoreSize(high, most)


def _carried(swings: list[float], capacity: float) -> float:
    level = given = 0.0
    for _ in range(2):  # the first round only finds how full it starts
        given = 0.0
        for swing in swings:
            after = min(max(level + swing, 0.0), capacity)
            given, level = given + max(level - after, 0.0), after
    return given
