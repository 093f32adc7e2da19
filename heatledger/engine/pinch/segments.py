"""A real fluid's heating or cooling curve, cut into straight segments that never promise too much recovery."""

import math
from itertools import pairwise

import numpy as np

from heatledger.engine.arrays import Array
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.properties.coolprop import load_coolprop
from heatledger.engine.properties.fluids import library_fluid, library_fluid_names

TOLERANCE = 0.1  # K; the most by which a segment lies off the fluid's curve
_NEAR_BOILING = 0.5  # K; nearer than this, a rounded temperature or pressure does not tell the phase
_SAMPLES = 400  # in each phase

Point = tuple[float, float]  # enthalpy in J/kg, and temperature in K


def fluid_curve(
    name: str,
    pressure: float,
    supply: float,
    target: float,
    supply_vapour: float | None = None,
    target_vapour: float | None = None,
) -> list[Point]:
    """The ends of the segments, from supply to target, at an absolute pressure in Pa.

    A hot stream's segments are never warmer than the fluid, and a cold one's never colder. An end at the boiling
    point needs its vapour fraction. Raises ValueError with the cause.
    """
    if "::" in name:
        if supply_vapour is not None or target_vapour is not None:
            raise ValueError(f"{name} is always liquid, so it takes no vapour fraction")
        enthalpy, temperature, hot = _liquid(name, pressure, supply, target)
    else:
        enthalpy, temperature, hot = _pure(name, pressure, (supply, supply_vapour), (target, target_vapour))
    if enthalpy[-1] <= enthalpy[0]:
        raise ValueError("its supply and its target are the same state, so it has no duty")
    if hot:
        return _below(enthalpy, temperature)[::-1]
    return [(-h, -t) for h, t in _below(-enthalpy[::-1], -temperature[::-1])[::-1]]


def _liquid(name: str, pressure: float, supply: float, target: float) -> tuple[Array, Array, bool]:
    fluid = library_fluid(name, pressure)
    _check_range(name, fluid.valid_range, supply, target)
    temperature = np.linspace(min(supply, target), max(supply, target), _SAMPLES)
    return fluid.enthalpy(temperature), temperature, supply > target


def _pure(name: str, pressure: float, *ends: tuple[float, float | None]) -> tuple[Array, Array, bool]:
    """Enthalpies and temperatures from cold to hot, and whether the stream runs the other way."""
    coolprop = load_coolprop()
    spelt = {known.lower(): known for known in library_fluid_names()} | {"steam": "Water"}
    try:
        state = coolprop.AbstractState("HEOS", spelt.get(name.lower(), name))
    except ValueError:
        raise ValueError(f'no fluid named "{name}"') from None
    _check_range(name, (state.Tmin() - 0.02, state.Tmax()), *(t for t, _ in ends))
    boiling: list[Point] = []
    if state.trivial_keyed_output(coolprop.iP_triple) < pressure < state.p_critical():
        for fraction in (0.0, 1.0):
            state.update(coolprop.PQ_INPUTS, pressure, fraction)
            boiling.append((state.hmass(), state.T()))

    def single_phase(t: float) -> Point:
        if boiling:
            state.specify_phase(coolprop.iphase_liquid if t < boiling[0][1] else coolprop.iphase_gas)
        state.update(coolprop.PT_INPUTS, pressure, t)
        return state.hmass(), t

    def end(which: str, t: float, vapour: float | None) -> Point:
        where = f"{name} at {pressure / 1e5:g} bar absolute"
        if not boiling:
            if vapour is not None:
                raise ValueError(f"{where} does not boil, so it takes no vapour fraction")
            return single_phase(t)
        (h_liquid, bubble), (h_vapour, dew) = boiling
        near = bubble - _NEAR_BOILING < t < dew + _NEAR_BOILING
        boils = f"{where} boils at {bubble - ZERO_CELSIUS:.2f} °C"
        if near and vapour is None:
            raise ValueError(f"{boils}, so its {which} may be liquid or vapour. Give `{which}_vapour`, from 0 to 1")
        if vapour is None:
            return single_phase(t)
        if not near:
            raise ValueError(f"{boils}, not at its {which}. Correct one of them, or remove `{which}_vapour`")
        return h_liquid + vapour * (h_vapour - h_liquid), bubble + vapour * (dew - bubble)

    first, last = end("supply", *ends[0]), end("target", *ends[1])
    low, high = sorted((first, last))
    if name.lower() == "steam" and boiling and high[0] <= boiling[0][0]:
        raise ValueError(
            f"at this pressure, steam is water below {boiling[0][1] - ZERO_CELSIUS:.2f} °C. Check the pressure"
        )
    corners = [low, *(point for point in boiling if low[0] < point[0] < high[0]), high]
    points = [low]
    for start, stop in pairwise(corners):
        if not (boiling and boiling[0][0] <= start[0] and stop[0] <= boiling[1][0]) and stop[1] > start[1]:
            points += map(single_phase, np.linspace(start[1], stop[1], _SAMPLES)[1:-1].tolist())
        points.append(stop)
    enthalpy, temperature = np.array(points).T
    if high != low and not (np.diff(enthalpy) > 0).all():
        raise ValueError(f"CoolProp's enthalpy of {name} does not rise steadily at this pressure")
    return enthalpy, temperature, first[0] > last[0]


def _check_range(name: str, valid: tuple[float, float], *temperatures: float) -> None:
    if not all(valid[0] <= t <= valid[1] for t in temperatures):
        raise ValueError(
            f"the data for {name} run only from {valid[0] - ZERO_CELSIUS:.0f} to {valid[1] - ZERO_CELSIUS:.0f} °C"
        )


def _below(x: Array, y: Array) -> list[Point]:
    """A line between the ends of a rising curve, which is nowhere above it and within the tolerance of it.

    It follows the lowest ray from the first point until that meets the lowest ray into the last.
    """
    ends = [(float(x[0]), float(y[0])), (float(x[-1]), float(y[-1]))]
    leaving, arriving = ((y[1:] - y[0]) / (x[1:] - x[0])).min(), ((y[-1] - y[:-1]) / (x[-1] - x[:-1])).max()
    line = list(ends)
    if not math.isclose(leaving, arriving, rel_tol=1e-9, abs_tol=1e-15):
        run = (arriving * (x[-1] - x[0]) - (y[-1] - y[0])) / (arriving - leaving)
        if 1e-9 < run / (x[-1] - x[0]) < 1 - 1e-9:
            line.insert(1, (float(x[0] + run), float(y[0] + leaving * run)))
    flat = np.diff(y) == 0
    kinks = np.flatnonzero(flat[1:] != flat[:-1]) + 1
    if not kinks.size and (y - np.interp(x, *np.array(line).T)).max() <= TOLERANCE:
        return line
    cut = int(kinks[0] if kinks.size else np.abs(y - np.interp(x, *np.array(ends).T))[1:-1].argmax() + 1)
    return _below(x[: cut + 1], y[: cut + 1])[:-1] + _below(x[cut:], y[cut:])
