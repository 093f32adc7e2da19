"""The subcritical Rankine cycle of any of CoolProp's working fluids, and its match with a source of heat."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from heatledger.engine.arrays import Array
from heatledger.engine.exchangers.sizing import celsius
from heatledger.engine.limits import ImpossibleError, outside_range
from heatledger.engine.properties.coolprop import load_coolprop
from heatledger.engine.properties.fluids import ATMOSPHERE, Fluid, library_fluid_names

NEAR_CRITICAL = 0.9  # of the critical pressure; above it a kelvin moves the vapour's state a long way
WET = 0.995  # vapour fraction; less liquid than this is within the uncertainty of a turbine's efficiency
_CURVE_POINTS = 60  # in each of the preheater, boiler and superheater
_EXPANSION_POINTS = 24


@dataclass(frozen=True)
class WorkingFluid:
    name: str  # as CoolProp spells it
    critical_temperature: float  # K


@dataclass(frozen=True)
class State:
    temperature: float  # K
    pressure: float  # Pa
    enthalpy: float  # J/kg
    entropy: float  # J/kg/K
    density: float  # kg/m3


@dataclass(frozen=True, eq=False)
class Cycle:
    """Works and heats are in J for each kg of working fluid."""

    pump_inlet: State
    pump_outlet: State
    turbine_inlet: State
    turbine_outlet: State
    least_dryness: float  # anywhere along the expansion
    heating_enthalpy: Array  # from the pump's outlet to the turbine's inlet
    heating_temperature: Array
    warnings: tuple[str, ...]

    @property
    def heat(self) -> float:
        return self.turbine_inlet.enthalpy - self.pump_outlet.enthalpy

    @property
    def turbine_work(self) -> float:
        return self.turbine_inlet.enthalpy - self.turbine_outlet.enthalpy

    @property
    def pump_work(self) -> float:
        return self.pump_outlet.enthalpy - self.pump_inlet.enthalpy

    @property
    def rejected(self) -> float:
        return self.turbine_outlet.enthalpy - self.pump_inlet.enthalpy

    @property
    def share_to_come(self) -> Array:
        """At each point of the heating curve, the share of the heat that the fluid has yet to gain."""
        return (self.turbine_inlet.enthalpy - self.heating_enthalpy) / self.heat


@dataclass(frozen=True)
class HeatSource:
    """One phase that cools in counterflow with the working fluid."""

    fluid: Fluid
    flow: float  # kg/s
    inlet: float  # K

    def heat_above(self, temperature: Array | float) -> Array:
        """What it gives, in W, in cooling to a temperature."""
        return self.flow * (self.fluid.enthalpy(self.inlet) - self.fluid.enthalpy(temperature))

    def temperature_after(self, heat: Array, coldest: float) -> Array:
        """In K, once it has given a heat in W that leaves it no colder than `coldest`."""
        grid = np.linspace(self.inlet, coldest, 2000)
        return np.asarray(np.interp(heat, self.heat_above(grid), grid))


def working_fluid_names() -> list[str]:
    return [name for name in library_fluid_names() if "::" not in name and name != "steam"]


def working_fluid(name: str) -> WorkingFluid | None:
    """The pure fluid or fixed blend of that name or alias, in any letter case.

    >>> working_fluid("heptane").name
    'n-Heptane'
    """
    spelt = {known.lower(): known for known in working_fluid_names()} | {"steam": "water"}
    for spelling in (spelt.get(name.lower(), name), name.upper()):
        try:
            state = load_coolprop().AbstractState("HEOS", spelling)
            return WorkingFluid(state.name(), state.T_critical())
        except ValueError:  # unknown, or a mixture, which has no single name
            continue
    return None


def rankine_cycle(
    fluid: WorkingFluid,
    evaporation: float,
    condensation: float,
    pump_efficiency: float,
    turbine_efficiency: float,
    superheat: float = 0.0,
) -> Cycle:
    """Pump, evaporator, turbine and condenser with no pressure drops, from temperatures in K.

    Saturated liquid leaves the condenser. ``h2 = h1 + (h2s − h1)/ηp`` and ``h4 = h3 − ηt (h3 − h4s)``.
    For a blend, `evaporation` is the dew point and `condensation` the bubble point.

    Reference: Borgnakke and Sonntag, Fundamentals of Thermodynamics, on power cycles with phase change.

    >>> cycle = rankine_cycle(working_fluid("Toluene"), 413.15, 313.15, 0.6, 0.9)
    >>> round((cycle.turbine_work - cycle.pump_work) / cycle.heat, 4)
    0.1821
    """
    state = load_coolprop().AbstractState("HEOS", fluid.name)
    if evaporation >= fluid.critical_temperature:
        raise ImpossibleError(
            f"{fluid.name} cannot evaporate at {celsius(evaporation)}, which is not below its critical temperature "
            f"of {celsius(fluid.critical_temperature)}"
        )
    if condensation >= evaporation:
        raise ImpossibleError(
            f"{fluid.name} must condense below its evaporation at {celsius(evaporation)}, "
            f"not at {celsius(condensation)}"
        )
    if condensation < state.Tmin():
        raise ImpossibleError(
            f"{fluid.name} cannot condense at {celsius(condensation)}: it freezes, or its data end, "
            f"at {celsius(state.Tmin())}"
        )
    try:
        return _solve(state, evaporation, condensation, pump_efficiency, turbine_efficiency, superheat)
    except ImpossibleError:
        raise
    except ValueError:
        raise ImpossibleError(
            f"CoolProp cannot solve the states of {fluid.name} between {celsius(condensation)} and "
            f"{celsius(evaporation + superheat)}; its critical point is at {celsius(fluid.critical_temperature)}"
        ) from None


def most_heat(cycle: Cycle, source: HeatSource, approach: float, least_outlet: float) -> float:
    """The most heat in W that leaves the source `approach` hotter than the cycle all along, and at `least_outlet`.

    At each point, the heat that the cycle has yet to gain must come from the source above that temperature plus the
    approach. The tightest point is often where boiling starts, but near the critical point it is in the preheater.
    """
    hottest = cycle.turbine_inlet.temperature
    if source.inlet <= hottest + approach:
        raise ImpossibleError(
            f"the source at {celsius(source.inlet)} cannot heat the vapour to {celsius(hottest)} with an approach "
            f"of {approach:g} K: " + ("the temperatures cross" if source.inlet <= hottest else "it is too cold")
        )
    if source.inlet <= least_outlet:
        raise ImpossibleError(f"the source enters at {celsius(source.inlet)}, which is not above its least outlet")
    temperatures, shares = cycle.heating_temperature[:-1], cycle.share_to_come[:-1]
    # A flue gas's curve has a corner at its dew point, which may be the pinch and may fall between two points.
    if temperatures[0] < (corner := (source.fluid.dew_point or 0.0) - approach) < temperatures[-1]:
        shares = np.append(shares, np.interp(corner, temperatures, shares))
        temperatures = np.append(temperatures, corner)
    most = float(np.min(source.heat_above(np.maximum(temperatures + approach, least_outlet)) / shares))
    if not np.isfinite(most):
        raise ImpossibleError("the source's temperatures lie beyond the data of its fluid")
    return most


def _read(state: Any, inputs: int, first: float, second: float, phase: int | None = None) -> State:
    # Beside the saturation line, pressure and temperature alone do not tell the solver which side is meant.
    if phase is not None:
        state.specify_phase(phase)
    state.update(inputs, first, second)
    state.unspecify_phase()
    return State(state.T(), state.p(), state.hmass(), state.smass(), state.rhomass())


def _solve(state: Any, evaporation: float, condensation: float, pump: float, turbine: float, superheat: float) -> Cycle:
    coolprop = load_coolprop()
    liquid = _read(state, coolprop.QT_INPUTS, 0.0, condensation)
    dew = _read(state, coolprop.QT_INPUTS, 1.0, evaporation)
    low, high = liquid.pressure, dew.pressure
    if high <= low:
        raise ImpossibleError(f"{state.name()} would evaporate at no higher a pressure than it condenses at")
    bubble = _read(state, coolprop.PQ_INPUTS, high, 0.0)
    ideal = _read(state, coolprop.PSmass_INPUTS, high, liquid.entropy).enthalpy - liquid.enthalpy
    if liquid.enthalpy + ideal / pump >= bubble.enthalpy:
        raise ImpossibleError("the pump's losses alone would bring the liquid to the boil")
    pumped = _read(state, coolprop.HmassP_INPUTS, liquid.enthalpy + ideal / pump, high)

    preheating = np.linspace(pumped.temperature, bubble.temperature, _CURVE_POINTS)[1:-1]
    superheating = np.linspace(evaporation, evaporation + superheat, _CURVE_POINTS)[1:] if superheat else np.empty(0)
    path = [pumped, *(_read(state, coolprop.PT_INPUTS, high, t, coolprop.iphase_liquid) for t in preheating)]
    boiling = np.linspace((bubble.enthalpy, bubble.temperature), (dew.enthalpy, evaporation), _CURVE_POINTS)
    vapours = [_read(state, coolprop.PT_INPUTS, high, t, coolprop.iphase_gas) for t in superheating]
    curve = np.array(
        [*((s.enthalpy, s.temperature) for s in path), *boiling, *((s.enthalpy, s.temperature) for s in vapours)]
    )
    if np.any(np.diff(curve[:, 0]) <= 0):
        raise ValueError("the solver left the branch that was asked for")
    vapour = vapours[-1] if vapours else dew

    # From near the critical point, a fluid that leaves the turbine dry may have passed through mist on the way.
    expansion = [_expand(state, vapour, p, turbine) for p in np.geomspace(high, low, _EXPANSION_POINTS + 1)[1:]]
    exhaust = _read(state, coolprop.HmassP_INPUTS, expansion[-1][0], low)
    dryness = min(1.0, *(fraction for _, fraction in expansion))
    warnings = _warnings(state, vapour, low, dryness)
    return Cycle(liquid, pumped, vapour, exhaust, dryness, curve[:, 0], curve[:, 1], warnings)


def _expand(state: Any, inlet: State, pressure: float, efficiency: float) -> tuple[float, float]:
    """The enthalpy at a lower pressure, and the vapour fraction there, which is above 1 for superheated vapour."""
    coolprop = load_coolprop()
    liquid, vapour = (_read(state, coolprop.PQ_INPUTS, pressure, quality) for quality in (0.0, 1.0))
    latent = vapour.enthalpy - liquid.enthalpy
    if inlet.entropy <= vapour.entropy:
        ideal = liquid.enthalpy + latent * (inlet.entropy - liquid.entropy) / (vapour.entropy - liquid.entropy)
    else:
        ideal = _read(state, coolprop.PSmass_INPUTS, pressure, inlet.entropy).enthalpy
    enthalpy = inlet.enthalpy - efficiency * (inlet.enthalpy - ideal)
    return enthalpy, (enthalpy - liquid.enthalpy) / latent


def _warnings(state: Any, vapour: State, low: float, dryness: float) -> tuple[str, ...]:
    name = state.name()
    found = outside_range(f"The equation of state of {name}", "T in K", vapour.temperature, high=state.Tmax())
    if dryness < WET:
        found += (
            f"The expansion of {name} is wet: the vapour fraction falls to {100 * dryness:.1f} %. Droplets erode a "
            "turbine and lower its efficiency. Add `superheat`.",
        )
    if low < ATMOSPHERE:
        found += (f"{name} condenses under vacuum, at {low / 1e5:.3g} bar absolute, so air can leak in.",)
    if (reduced := vapour.pressure / state.p_critical()) > NEAR_CRITICAL:
        found += (
            f"{name} evaporates at {100 * reduced:.0f} % of its critical pressure, where a small change of "
            "temperature moves the turbine's inlet a long way.",
        )
    return found
