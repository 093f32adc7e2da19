"""Energy targets for many cases in one call, in °C and kW."""

import numpy as np
from numpy.typing import ArrayLike

from heatledger.core.errors import InputError
from heatledger.engine.arrays import Array
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.pinch.cascade import stream_arrays
from heatledger.engine.pinch.targets import Targets, pinch_targets

_BLOCK = 2**16  # entries converted at once, so that no copy of the whole input is made


def case_targets(
    supply: ArrayLike, target: ArrayLike, cp: ArrayLike | None, duty: ArrayLike | None, shift: ArrayLike
) -> Targets:
    """Targets depend only on differences of temperature and scale with heat, so the engine needs no other units."""
    if (cp is None) == (duty is None):
        raise InputError("give either `cp` in kW/K or `duty` in kW.")
    try:
        arrays = stream_arrays(supply, target, duty if cp is None else cp, shift)  # type: ignore[arg-type]
    except (TypeError, ValueError) as error:
        raise InputError(str(error)) from None
    if not (np.asarray(shift) >= 0).all():
        raise InputError("an approach must be zero or more.")
    tables = [np.atleast_2d(array) for array in arrays]
    cases, streams = tables[0].shape
    results, step = np.empty((3, cases)), max(_BLOCK // max(streams, 1), 1)
    for first in range(0, cases, step):
        starts, ends, given, shifts = (table[first : first + step] for table in tables)
        heat = _heat(starts - ends, given, cp is not None, first)
        if streams and not min(starts.min(), ends.min()) > -ZERO_CELSIUS:
            heat = np.where((np.minimum(starts, ends) > -ZERO_CELSIUS) | (given == 0), heat, np.nan)
        found = pinch_targets(starts, ends, heat, shifts)
        results[:, first : first + step] = found.hot_utility, found.cold_utility, found.recovery
    return Targets(*(result.reshape(arrays[0].shape[:-1]) for result in results))


def _heat(fall: Array, given: Array, is_cp: bool, first: int) -> Array:
    """Positive for a hot stream, and 0 for one that is off, whatever its temperatures."""
    wrong = given < 0 if is_cp else given * fall < 0
    if wrong.any():
        case, stream = np.argwhere(wrong)[0]
        rule = "`cp` must be zero or more" if is_cp else "`duty` must be positive if it cools, and negative if it warms"
        raise InputError(f"case {first + case}, stream {stream}: its {rule}.")
    if not is_cp:
        return given
    heat = given * fall
    heat[given == 0] = 0.0
    return heat
