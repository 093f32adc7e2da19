"""Fluid properties as tables over temperature, from CoolProp or from the user's own values."""

import math
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from heatledger.engine.arrays import Array
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.properties.coolprop import load_coolprop

ATMOSPHERE = 101_325.0  # Pa
LIQUID_PRESSURE = 1e6  # Pa; usual in plant loops, and 10 bar more changes water's cp by 0.05 %
NORMAL_TEMPERATURE = ZERO_CELSIUS  # K; the "N" of Nm3 (DIN 1343)
ROOM_TEMPERATURE = 293.15  # K; where a pure fluid's phase is decided
EXTENSION_BELOW = 25.0  # K; idle sensors read below freezing
EXTENSION_ABOVE = 60.0  # K; solar glycol passes the 100 °C at which CoolProp's data end
GAS_CONSTANT = 8.314462618  # J/mol/K

_STEP = 0.25  # K between a library table's points
_HOTTEST_LIQUID = 0.963  # of the critical temperature, at which cp diverges; 350 °C for water
_OFF_SATURATION = 1.0001  # a pressure ratio that keeps CoolProp's solver on one side of the saturation line
_MOST_FAILURES = 0.05  # share of a table's points at which CoolProp's solvers may fail, to be interpolated over
_BLOCK = 16_384  # points looked up at once, so that the intermediate arrays stay in the processor's cache
_INCOMPRESSIBLE = "INCOMP::"
# Demonstrations, a gas, slurries whose cp holds the heat of melting, and a fit whose enthalpy falls at its hot end.
_LEFT_OUT = ("Example", "Air", "Ice", "FoodIce", "LiqNa")
_CONCENTRATION = re.compile(r"(?P<base>.+?)\s*(?:-\s*(?P<percent>\d*\.?\d+)\s*%|\[(?P<fraction>\d*\.?\d+)\])")

Property = float | tuple[Sequence[float] | Array, Sequence[float] | Array]
"""A constant, or temperatures in K and the values at them."""

_Table = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class Fluid:
    """One phase of a fluid at one pressure. Each method takes temperatures in K, and gives NaN for NaN.

    `valid_range` is where the source has data, in K. `normal_density` is in kg/Nm3, at 0 °C and 101325 Pa,
    and None unless the fluid is a gas. `lacks` names those of density, viscosity and conductivity that are unknown.
    `dew_point` is a flue gas's, in K: below it, the enthalpy allows for the water that condenses, and cp does not.
    """

    valid_range: tuple[float, float]
    normal_density: float | None
    lacks: frozenset[str]
    _enthalpy: _Table = field(repr=False)
    _density: _Table = field(repr=False)
    _cp: _Table = field(repr=False)
    _viscosity: _Table = field(repr=False)
    _conductivity: _Table = field(repr=False)
    dew_point: float | None = None

    def enthalpy(self, t: ArrayLike) -> Array:
        """Specific enthalpy in J/kg. Only differences have a meaning."""
        return self._enthalpy(np.asarray(t, dtype=np.float64))

    def density(self, t: ArrayLike) -> Array:
        """Density in kg/m3."""
        return self._density(np.asarray(t, dtype=np.float64))

    def cp(self, t: ArrayLike) -> Array:
        """Specific heat at constant pressure in J/kg/K."""
        return self._cp(np.asarray(t, dtype=np.float64))

    def viscosity(self, t: ArrayLike) -> Array:
        """Dynamic viscosity in Pa·s; 1 if unknown, so that it drops out of a ratio."""
        return self._viscosity(np.asarray(t, dtype=np.float64))

    def conductivity(self, t: ArrayLike) -> Array:
        """Thermal conductivity in W/m/K; 1 if unknown, so that it drops out of a ratio."""
        return self._conductivity(np.asarray(t, dtype=np.float64))


def table_fluid(
    cp: Property,
    density: Property | None = None,
    viscosity: Property | None = None,
    conductivity: Property | None = None,
) -> Fluid:
    """A fluid from the user's own cp (J/kg/K), density (kg/m3), viscosity (Pa·s) and conductivity (W/m/K).

    Values are linear between points and flat beyond the ends. Enthalpy is the exact integral of cp.
    With no density given, density is NaN.

    >>> brine = table_fluid(cp=([293.15, 333.15], [3730.0, 3870.0]), density=1040.0)
    >>> round(float(brine.enthalpy(333.15) - brine.enthalpy(293.15)))
    152000
    """
    specific_heat = _user_table("cp", cp)
    return Fluid(
        valid_range=(0.0, math.inf),
        normal_density=None,
        lacks=_unknown(density=density, viscosity=viscosity, conductivity=conductivity),
        _enthalpy=specific_heat.integral,
        _density=_Constant(math.nan) if density is None else _user_table("density", density),
        _cp=specific_heat,
        _viscosity=_Constant(1.0) if viscosity is None else _user_table("viscosity", viscosity),
        _conductivity=_Constant(1.0) if conductivity is None else _user_table("conductivity", conductivity),
    )


@lru_cache(maxsize=256)
def library_fluid(name: str, pressure: float | None = None) -> Fluid:
    """A fluid of CoolProp's, by name in any letter case, at an absolute pressure in Pa.

    The fluid never changes phase. `water` and the `INCOMP::` fluids are liquid and `steam` is vapour; any other
    has its phase at 20 °C and the given pressure, or 1 atm. A gas is by default at 1 atm. A liquid is by default
    at 10 bar, and just above its saturation pressure wherever that is higher.

    For 25 K below `valid_range` and 60 K above it, cp keeps its last value and the other properties follow the
    power of temperature that they had at that end. Further out, all are NaN.

    Reference: Bell, Wronski, Quoilin and Lemort, Ind. Eng. Chem. Res. 53 (2014) 2498.

    >>> water = library_fluid("water")
    >>> round(float(water.enthalpy(393.15) - water.enthalpy(363.15)) / 1000, 1)
    126.6
    """
    if pressure is not None and not 0 < pressure < math.inf:
        raise ValueError(f"The absolute pressure of {name} must be above zero, not {pressure:g} Pa.")
    name = name.strip()
    backend, separator, rest = name.rpartition("::")
    if backend.upper() == "INCOMP":
        return _incompressible(rest.strip(), pressure or LIQUID_PRESSURE)
    if separator:
        raise ValueError(f'"{name}": "{backend}::" is not supported. Name a pure fluid alone, or use "INCOMP::".')
    if name.lower() not in _pure_fluids():
        raise ValueError(f'No fluid named "{name}".')
    return _pure(name, pressure)


def library_fluid_names() -> list[str]:
    """Names that `library_fluid` takes, each solution at a sample concentration.

    >>> {"water", "steam", "Toluene", "INCOMP::T66", "INCOMP::MEG-30%"} <= set(library_fluid_names())
    True
    """
    names = ["water", "steam", "air", *sorted(set(_pure_fluids().values()) - {"Water", "Air"})]
    names += [_INCOMPRESSIBLE + liquid for liquid in _liquids("pure").values()]
    for solution in _liquids("solution").values():
        least, most = _concentration_range(solution)
        names.append(f"{_INCOMPRESSIBLE}{solution}-{round(50 * (least + most))}%")
    return names


@dataclass(frozen=True)
class _Constant:
    value: float

    def __call__(self, t: Array) -> Array:
        return np.where(np.isfinite(t), self.value, np.nan)


@dataclass(frozen=True, eq=False)
class _PointTable:
    """Linear between any points, and flat beyond them."""

    temperatures: Array
    values: Array

    def __call__(self, t: Array) -> Array:
        return np.where(np.isfinite(t), np.interp(t, self.temperatures, self.values), np.nan)

    def integral(self, t: Array) -> Array:
        """From the first point to `t`."""
        knots, values = self.temperatures, self.values
        if knots.size == 1:
            return np.asarray((t - knots[0]) * values[0])
        at_knots = np.append(0.0, np.cumsum(np.diff(knots) * (values[:-1] + values[1:]) / 2))
        below = np.searchsorted(knots[1:], t, side="right")
        return np.asarray(at_knots[below] + (t - knots[below]) * (values[below] + self(t)) / 2)


class _EvenTable:
    """Linear between evenly spaced points, so that a lookup needs no search, and NaN beyond them."""

    def __init__(self, temperatures: Array, values: Array) -> None:
        step = (temperatures[-1] - temperatures[0]) / (temperatures.size - 1)
        slopes = np.diff(values) / step
        # One cell of NaN at each end receives whatever is out of range.
        self._slopes = np.pad(slopes, 1, constant_values=np.nan)
        self._intercepts = np.pad(values[:-1] - slopes * temperatures[:-1], 1, constant_values=np.nan)
        self._origin = temperatures[0] - step
        self._cells_per_kelvin = 1 / step

    def __call__(self, t: Array) -> Array:
        points = t.reshape(-1)
        result = np.empty(points.shape)
        # NaN and infinity cast to an arbitrary cell, which is clipped to the table; the product is NaN all the same.
        with np.errstate(invalid="ignore", over="ignore"):
            for start in range(0, points.size, _BLOCK):
                block, out = points[start : start + _BLOCK], result[start : start + _BLOCK]
                cell = ((block - self._origin) * self._cells_per_kelvin).astype(np.intp)
                np.multiply(self._slopes.take(cell, mode="clip"), block, out=out)
                out += self._intercepts.take(cell, mode="clip")
        return result.reshape(t.shape)


def _unknown(**properties: object) -> frozenset[str]:
    return frozenset(name for name, given in properties.items() if given is None)


def _user_table(name: str, given: Property) -> _PointTable:
    pair = given if isinstance(given, tuple | list) else ([NORMAL_TEMPERATURE], [given])
    temperatures, values = (np.array(column, dtype=np.float64) for column in pair)
    if temperatures.ndim != 1 or temperatures.shape != values.shape or not values.size:
        raise ValueError(f"The table of {name} needs at least one point, and one value for each temperature.")
    if not np.all(np.isfinite(values) & (values > 0)):
        raise ValueError(f"A fluid's {name} must be a number above zero.")
    if not np.all(np.isfinite(temperatures) & (temperatures > 0)):
        raise ValueError(f"The temperatures in the table of {name} must be above absolute zero.")
    if np.unique(temperatures).size < temperatures.size:
        raise ValueError(f"The table of {name} has the same temperature twice.")
    order = np.argsort(temperatures)
    return _PointTable(temperatures[order], values[order])


@cache
def _pure_fluids() -> dict[str, str]:
    """CoolProp's name for each name and alias in lower case."""
    coolprop = load_coolprop()
    names = coolprop.get_global_param_string("FluidsList").split(",")
    aliases = {alias.lower(): name for name in names for alias in coolprop.get_aliases(name)}
    return aliases | {name.lower(): name for name in names} | {"steam": "Water"}


@cache
def _liquids(kind: str) -> dict[str, str]:
    """CoolProp's incompressible liquids, "pure" or "solution", by their names in lower case."""
    names = load_coolprop().get_global_param_string(f"incompressible_list_{kind}").split(",")
    return {name.lower(): name for name in sorted(names) if not name.startswith(_LEFT_OUT)}


def _concentration_range(solution: str) -> tuple[float, float]:
    coolprop = load_coolprop()
    state = coolprop.AbstractState("INCOMP", solution)
    return state.keyed_output(coolprop.ifraction_min), state.keyed_output(coolprop.ifraction_max)


def _incompressible_state(name: str) -> Any:
    coolprop = load_coolprop()
    match = _CONCENTRATION.fullmatch(name)
    base = (match["base"] if match else name).lower()
    if base in _liquids("pure"):
        if match:
            raise ValueError(f'"{_INCOMPRESSIBLE}{match["base"]}" is not a solution, and takes no concentration.')
        return coolprop.AbstractState("INCOMP", _liquids("pure")[base])
    if base not in _liquids("solution"):
        raise ValueError(f'No fluid named "{_INCOMPRESSIBLE}{name}".')

    solution = _liquids("solution")[base]
    least, most = _concentration_range(solution)
    fraction = math.nan if not match else float(match["fraction"] or float(match["percent"]) / 100)
    if not least - 1e-12 <= fraction <= most + 1e-12:
        raise ValueError(
            f'"{_INCOMPRESSIBLE}{name}" needs a concentration from {100 * least:g} to {100 * most:g} %, '
            f'as in "{_INCOMPRESSIBLE}{solution}-{round(50 * (least + most))}%".'
        )
    state = coolprop.AbstractState("INCOMP", solution)
    set_fractions = state.set_volu_fractions if state.using_volu_fractions() else state.set_mass_fractions
    set_fractions([min(max(fraction, least), most)])
    return state


def _incompressible(name: str, pressure: float) -> Fluid:
    coolprop = load_coolprop()
    state = _incompressible_state(name)
    coldest = state.Tmin()
    with suppress(ValueError):  # not every liquid has a freezing curve
        if coldest < (freezing := state.keyed_output(coolprop.iT_freeze)) < state.Tmax():
            coldest = freezing
    return _tabulate(_INCOMPRESSIBLE + name, state, coldest, state.Tmax(), _liquid_pressure(state, pressure))


def _pure(name: str, pressure: float | None) -> Fluid:
    coolprop = load_coolprop()
    library_name = _pure_fluids()[name.lower()]
    state, saturated = (coolprop.AbstractState("HEOS", library_name) for _ in range(2))
    if pressure is not None and pressure > state.pmax():
        raise ValueError(f"The data for {name} end at {state.pmax() / 1e5:g} bar, below {pressure / 1e5:g} bar.")
    critical = state.T_critical()
    if library_name == "Water":
        is_liquid = name.lower() != "steam"
    else:
        is_liquid = critical > ROOM_TEMPERATURE and (
            state.Tmin() > ROOM_TEMPERATURE or (pressure or ATMOSPHERE) > _boiling_pressure(saturated, ROOM_TEMPERATURE)
        )
    normal_density = None if is_liquid else _normal_density(saturated)

    if pressure is not None and pressure >= state.p_critical():  # one phase at every temperature
        return _tabulate(name, state, state.Tmin(), state.Tmax(), lambda _: pressure, normal_density)
    if is_liquid:
        state.specify_phase(coolprop.iphase_liquid)
        hottest = min(_HOTTEST_LIQUID * critical, state.Tmax())
        return _tabulate(name, state, state.Tmin(), hottest, _liquid_pressure(saturated, pressure or LIQUID_PRESSURE))

    gas_pressure = pressure or ATMOSPHERE
    coldest = state.Tmin()
    if gas_pressure > state.trivial_keyed_output(coolprop.iP_triple):
        try:
            saturated.update(coolprop.PQ_INPUTS, gas_pressure * _OFF_SATURATION, 1.0)
        except ValueError:
            raise ValueError(f"CoolProp finds no dew point for {name} at {gas_pressure / 1e5:g} bar.") from None
        coldest = max(coldest, saturated.T())
    state.specify_phase(coolprop.iphase_gas)
    return _tabulate(name, state, coldest, state.Tmax(), lambda _: gas_pressure, normal_density)


def _boiling_pressure(state: Any, temperature: float) -> float:
    """In Pa; 0 where CoolProp has none, as for most solutions and for cold oils."""
    try:
        state.update(load_coolprop().QT_INPUTS, 0.0, temperature)
    except ValueError:
        return 0.0
    return float(state.p())


def _liquid_pressure(state: Any, pressure: float) -> Callable[[float], float]:
    return lambda temperature: max(pressure, _OFF_SATURATION * _boiling_pressure(state, temperature))


def _normal_density(state: Any) -> float:
    """The real gas's, or by convention the ideal gas's for a vapour that would condense at 0 °C."""
    if state.Tmin() < NORMAL_TEMPERATURE and (
        state.T_critical() < NORMAL_TEMPERATURE or _boiling_pressure(state, NORMAL_TEMPERATURE) > ATMOSPHERE
    ):
        state.update(load_coolprop().PT_INPUTS, ATMOSPHERE, NORMAL_TEMPERATURE)
        return float(state.rhomass())
    return float(ATMOSPHERE * state.molar_mass() / (GAS_CONSTANT * NORMAL_TEMPERATURE))


def _sample(state: Any, temperatures: Array, pressure_at: Callable[[float], float]) -> Array:
    """Rows of enthalpy, cp, density, viscosity and conductivity; NaN where CoolProp has no usable answer."""
    inputs = load_coolprop().PT_INPUTS
    outputs = (state.hmass, state.cpmass, state.rhomass, state.viscosity, state.conductivity)
    samples = np.full((len(outputs), temperatures.size), np.nan)
    for column, temperature in enumerate(temperatures.tolist()):
        try:
            state.update(inputs, pressure_at(temperature), temperature)
        except ValueError:
            continue
        for row, output in enumerate(outputs):
            with suppress(ValueError):
                samples[row, column] = output()
    samples[~np.isfinite(samples)] = np.nan
    samples[1:][samples[1:] <= 0] = np.nan
    return samples


def _tabulate(
    name: str,
    state: Any,
    coldest: float,
    hottest: float,
    pressure_at: Callable[[float], float],
    normal_density: float | None = None,
) -> Fluid:
    points = np.linspace(coldest, hottest, max(math.ceil((hottest - coldest) / _STEP), 1) + 1)
    samples = _sample(state, points, pressure_at)
    solved = np.isfinite(samples[:3].sum(axis=0))
    found = np.flatnonzero(solved)
    if hottest <= coldest or found.size < 2 or solved[found[0] : found[-1] + 1].mean() < 1 - _MOST_FAILURES:
        raise ValueError(f"CoolProp cannot give the properties of {name} at this pressure.")
    valid = points[found[0] : found[-1] + 1]
    enthalpy, cp, density = (np.interp(valid, points[solved], row[solved]) for row in samples[:3])
    if np.any(np.diff(enthalpy) <= 0):
        raise ValueError(f"CoolProp's enthalpy of {name} does not rise steadily at this pressure.")

    step = valid[1] - valid[0]
    cells = np.arange(-(EXTENSION_BELOW // step) - 1, valid.size + EXTENSION_ABOVE // step + 1)
    grid = valid[0] + step * cells
    grid = grid[grid > 0]
    extended_cp = np.interp(grid, valid, cp)
    beyond = grid - np.clip(grid, valid[0], valid[-1])
    viscosity, conductivity = (_transport_table(grid, points, row) for row in samples[3:])
    return Fluid(
        valid_range=(float(valid[0]), float(valid[-1])),
        normal_density=normal_density,
        lacks=_unknown(viscosity=viscosity, conductivity=conductivity),
        _enthalpy=_EvenTable(grid, np.interp(grid, valid, enthalpy) + extended_cp * beyond),
        _density=_EvenTable(grid, _extended(grid, valid, density)),
        _cp=_EvenTable(grid, extended_cp),
        _viscosity=viscosity or _EvenTable(grid, np.ones_like(grid)),
        _conductivity=conductivity or _EvenTable(grid, np.ones_like(grid)),
    )


def _transport_table(grid: Array, points: Array, values: Array) -> _EvenTable | None:
    known = ~np.isnan(values)
    # For some liquids with no data CoolProp gives a constant in place of an error.
    if known.mean() < 0.5 or np.ptp(values[known]) == 0:
        return None
    return _EvenTable(grid, _extended(grid, points[known], values[known]))


def _extended(grid: Array, temperatures: Array, values: Array) -> Array:
    """Values on the grid, continued past each end as a power of temperature: positive, and right for a gas."""
    x, known_x, known_y = np.log(grid), np.log(temperatures), np.log(values)
    slopes = np.diff(known_y) / np.diff(known_x)
    beyond = slopes[0] * np.minimum(x - known_x[0], 0) + slopes[-1] * np.maximum(x - known_x[-1], 0)
    # A fit that turns steep at its very end must not run away.
    return np.asarray(np.exp(np.interp(x, known_x, known_y) + np.clip(beyond, -3.0, 3.0)))
