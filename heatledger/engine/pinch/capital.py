"""Targets for area, units and yearly cost, from streams that utilities have brought into balance."""

import math
from collections.abc import Sequence

import numpy as np

from heatledger.engine.arrays import Array
from heatledger.engine.exchangers.arrangements import log_mean
from heatledger.engine.networks.model import Stream
from heatledger.engine.pinch.cascade import LEVELS_PER_KELVIN, shifted_ends
from heatledger.engine.pinch.table import heat_above, interval_bounds, stream_columns

_NOTHING = 1e-7  # of all the streams' heat; less is the rounding of the utilities' duties
_TOUCHING = 1e-4  # K between the composite curves


def area_target(balanced: Sequence[Stream]) -> float:
    """In m², for vertical heat transfer between the composite curves; infinite if they touch. All need their `h`.

    The Bath formula, A = Σ intervals (1 / LMTD) Σ streams q / h. Reference: Townsend and Linnhoff, IChemE (1984).
    """
    if not balanced:
        return 0.0
    sides = [_side([stream for stream in balanced if stream.hot == hot]) for hot in (True, False)]
    cuts = np.union1d(sides[0][0], sides[1][0])
    wide = np.diff(cuts) > _NOTHING * cuts[-1]
    ends = np.stack((cuts[:-1][wide], cuts[1:][wide]))
    temperatures, resistance = [], np.zeros(ends.shape[1])
    for heat, temperature, weighted in sides:
        # A composite jumps where it has no stream, so each interval is read off the piece that holds its middle.
        at = np.clip(np.searchsorted(heat, ends.mean(axis=0)) - 1, 0, heat.size - 2)
        along = (ends - heat[at]) / np.diff(heat)[at]
        temperatures.append(temperature[at] + along * np.diff(temperature)[at])
        resistance += (along[1] - along[0]) * np.diff(weighted)[at]
    approach = temperatures[0] - temperatures[1]
    return math.inf if approach.min() < _TOUCHING else float((resistance / log_mean(*approach)).sum())


def _side(streams: Sequence[Stream]) -> tuple[Array, Array, Array]:
    """From the cold end: the composite's heat, its temperature, and its sum of q / h."""
    supply, target, duty, _ = stream_columns(streams)
    ends = np.maximum(supply, target), np.minimum(supply, target)
    bounds = interval_bounds(*ends)
    below = (1 - heat_above(*ends, bounds))[::-1] * np.abs(duty)
    films = np.array([stream.h for stream in streams], dtype=np.float64)
    return below.sum(axis=1), bounds[::-1] / LEVELS_PER_KELVIN, (below / films).sum(axis=1)


def regions(balanced: Sequence[Stream]) -> list[set[str]]:
    """The streams and utilities between each two pinches, those that utilities make included.

    A region needs one unit fewer than it has members (Hohmann, 1971). A stream's segments are one member.
    """
    if not balanced:
        return []
    supply, target, duty, shift = stream_columns(balanced)
    ends = shifted_ends(supply, target, duty, shift)
    above = heat_above(*ends, interval_bounds(*ends)) * duty
    nothing = _NOTHING * np.abs(duty).sum()
    cuts = np.union1d(np.flatnonzero(above.sum(axis=1) <= nothing), [0, len(above) - 1])
    present = np.abs(np.diff(above[cuts], axis=0)) > np.minimum(nothing, 1e-3 * np.abs(duty))
    found = [{s.segment_of or s.name for s, there in zip(balanced, row, strict=True) if there} for row in present]
    return [members for members in found if len(members) > 1]
