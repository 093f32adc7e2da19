"""The steady heat and mass balance of a dryer or oven, whose gas is an ideal mixture at 1 atm."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from scipy.optimize import brentq

from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.properties.fluids import ATMOSPHERE, library_fluid
from heatledger.engine.properties.solvents import WATER, Liquid

AIR_MOLAR_MASS = 0.0289655  # kg/mol
DEW_POINT_MARGIN = 10.0  # K; a rule of thumb for the walls of hoods and ducts, which are colder than the gas
SAFE_SHARE_OF_LEL = 0.25  # NFPA 86, for an oven with no continuous monitor of solvent vapour
_LEL_FALL = 0.000784  # of the limit at 25 °C, for each K above it (NFPA 86)
_LEL_TEMPERATURE = 298.15  # K
_FREEZING = 273.16  # K


@dataclass(frozen=True)
class Air:
    """The air that passes through, from where it is drawn in to the exhaust."""

    dry_flow: float  # kg/s
    humidity: float  # kg of water for each kg of dry fresh air
    inlet: float  # K
    outlet: float  # K

    def heat(self, temperature: float) -> float:
        """In W, to bring it from the inlet to a temperature, with the vapour that it came with."""
        dry = library_fluid("air").enthalpy([self.inlet, temperature])
        vapour = WATER.vapour_enthalpy(temperature) - WATER.vapour_enthalpy(self.inlet)
        return self.dry_flow * (float(dry[1] - dry[0]) + self.humidity * vapour)


@dataclass(frozen=True)
class Gas:
    dry_flow: float  # kg/s of air
    vapours: Mapping[Liquid, float]  # kg/s, water among them
    temperature: float  # K

    @property
    def humidity(self) -> float:
        return self.vapours[WATER] / self.dry_flow

    def mole_fraction(self, liquid: Liquid) -> float:
        moles = self.dry_flow / AIR_MOLAR_MASS + sum(flow / each.molar_mass for each, flow in self.vapours.items())
        return self.vapours[liquid] / liquid.molar_mass / moles

    def saturation(self, liquid: Liquid) -> float:
        """Partial pressure over vapour pressure: for water, the relative humidity."""
        return self.mole_fraction(liquid) * ATMOSPHERE / liquid.vapour_pressure(self.temperature)

    @property
    def dew_point(self) -> float | None:
        """Of water, in K; None below freezing."""
        partial = self.mole_fraction(WATER) * ATMOSPHERE
        if partial <= WATER.vapour_pressure(_FREEZING):
            return None
        return float(brentq(lambda t: WATER.vapour_pressure(t) - partial, _FREEZING, 400.0))

    def share_of_lel(self, hottest: float) -> float:
        """Σ y / LEL by Le Chatelier's rule, with each limit lowered for the hottest place in the dryer."""
        left = 1 - _LEL_FALL * max(hottest - _LEL_TEMPERATURE, 0.0)
        shares = sum(self.mole_fraction(liquid) / liquid.lel for liquid in self.vapours if liquid.lel)
        if shares and left <= 0:
            raise ImpossibleError(f"no solvent has an explosive limit at {hottest:.0f} K: it burns")
        return shares / left if shares else 0.0


def humidity_ratio(relative_humidity: float, temperature: float) -> float:
    """In kg for each kg of dry air: (Mw / Ma) pw / (p - pw).

    >>> round(humidity_ratio(0.5, 298.15), 4)
    0.0099
    """
    partial = relative_humidity * WATER.vapour_pressure(temperature) if relative_humidity else 0.0
    if partial >= ATMOSPHERE:
        raise ImpossibleError(f"air at 1 atm cannot reach this relative humidity at {temperature - ZERO_CELSIUS:g} °C")
    return WATER.molar_mass / AIR_MOLAR_MASS * partial / (ATMOSPHERE - partial)


def exhaust(air: Air, evaporated: Mapping[Liquid, float], recirculated: float = 0.0) -> Gas:
    """What leaves by the stack when a share of the dryer's gas returns to its inlet, in place of fresh air.

    The dry air through the dryer stays the same, so less of it carries the same vapour away.

    >>> round(exhaust(Air(1.0, 0.01, 293.15, 353.15), {WATER: 0.02}, recirculated=0.5).humidity, 6)
    0.05
    """
    if recirculated >= 1:
        raise ImpossibleError("with all of the exhaust returned, no air carries the vapour away")
    fresh = air.dry_flow * (1 - recirculated)
    gas = Gas(fresh, {**evaporated, WATER: fresh * air.humidity + evaporated.get(WATER, 0.0)}, air.outlet)
    for liquid in gas.vapours:
        if (saturation := gas.saturation(liquid)) > 1 + 1e-9:
            raise ImpossibleError(
                f"the exhaust would be at {100 * saturation:.0f} % of saturation with {liquid.name}, so it cannot "
                "carry that much. It needs more fresh air or a higher temperature."
            )
    return gas


def mixed_inlet(air: Air, stack: Gas, recirculated: float) -> Gas:
    """Fresh air and returned gas before the heater, by their enthalpies, with nothing condensed."""
    returned = {liquid: flow * recirculated / (1 - recirculated) for liquid, flow in stack.vapours.items()}
    dry = library_fluid("air")

    def imbalance(t: float) -> float:
        given = air.dry_flow * recirculated * float(dry.enthalpy(air.outlet) - dry.enthalpy(t))
        given += sum(m * (each.vapour_enthalpy(air.outlet) - each.vapour_enthalpy(t)) for each, m in returned.items())
        return given - (1 - recirculated) * air.heat(t)

    temperature = air.inlet if math.isclose(air.inlet, air.outlet) else brentq(imbalance, air.inlet, air.outlet)
    return Gas(air.dry_flow, returned | {WATER: returned[WATER] + stack.dry_flow * air.humidity}, temperature)


def exhaust_warnings(gas: Gas, hottest: float, what: str) -> tuple[str, ...]:
    warnings = []
    if (dew_point := gas.dew_point) and gas.temperature - dew_point < DEW_POINT_MARGIN:
        warnings.append(
            f"{what} is near saturation, {gas.temperature - dew_point:.1f} K above its dew point. Drying slows, and "
            "water may condense in the hood and ducts."
        )
    if (share := gas.share_of_lel(hottest)) > SAFE_SHARE_OF_LEL:
        advice = (
            "It can explode."
            if share >= 1
            else f"NFPA 86 allows {100 * SAFE_SHARE_OF_LEL:g} %, or 50 % with continuous monitoring."
        )
        warnings.append(f"{what} is at {100 * share:.0f} % of the lower explosive limit. {advice}")
    return tuple(warnings)
