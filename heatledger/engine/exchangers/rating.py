"""What an exchanger would pass with another UA."""

import numpy as np

from heatledger.engine.arrays import Array
from heatledger.engine.exchangers.arrangements import Arrangement, mean_temperature_difference

_HALVINGS = 36


def heat_ratio(
    temperatures: Array,
    ua_ratio: Array,
    arrangement: Arrangement,
    shells: int = 1,
) -> Array:
    """The heat at `ua_ratio` times the UA over the heat now, with the same flows and inlets.

    The rows of `temperatures` are the hot inlet and outlet, and the cold inlet and outlet.

    Balanced counterflow has ε = NTU / (1 + NTU), so doubling an NTU of 1 gives (2/3) / (1/2):

    >>> ends = np.array([[380.0], [340.0], [300.0], [340.0]])
    >>> heat_ratio(ends, np.array([2.0]), Arrangement.COUNTERFLOW).round(4).tolist()
    [1.3333]
    """
    hot_in, hot_out, cold_in, cold_out = temperatures

    def difference(ratio: Array) -> Array:
        outlets = hot_in + ratio * (hot_out - hot_in), cold_in + ratio * (cold_out - cold_in)
        return mean_temperature_difference(hot_in, outlets[0], cold_in, outlets[1], arrangement, shells)

    ones = np.ones(np.broadcast(hot_in, ua_ratio).shape)
    wanted = ua_ratio / difference(ones)
    low, high = np.minimum(ones, ua_ratio), np.maximum(ones, ua_ratio)  # heat moves less than UA does
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        too_little = middle < wanted * difference(middle)  # false where the temperatures would cross
        low, high = np.where(too_little, middle, low), np.where(too_little, high, middle)
    return np.where(np.isfinite(wanted), (low + high) / 2, np.nan)
