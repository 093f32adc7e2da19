"""Liquids that a dryer evaporates: water and solvents from CoolProp, or by constant properties."""

import math
from dataclasses import dataclass
from typing import Any

from scipy.constants import gas_constant

from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.properties.coolprop import load_coolprop
from heatledger.engine.properties.fluids import ATMOSPHERE

_DILUTE = 1e-6  # mol/m3, at which a vapour is an ideal gas
_SUPERCOOLING = 40.0  # K below the triple point; weather reports give the humidity of frosty air over liquid water


@dataclass(frozen=True)
class LibraryLiquid:
    name: str
    coolprop_name: str
    molar_mass: float  # kg/mol
    lel: float | None  # the lower explosive limit at 25 °C, as a mole fraction; None if it does not burn

    def vapour_enthalpy(self, temperature: float) -> float:
        """Of the ideal gas, in J/kg."""
        coolprop, state = load_coolprop(), self._state()
        state.specify_phase(coolprop.iphase_gas)
        state.update(coolprop.DmolarT_INPUTS, _DILUTE, temperature)
        return float(state.hmass())

    def liquid_enthalpy(self, temperature: float) -> float:
        state = self._state()
        if not state.Ttriple() - 0.011 <= temperature < state.T_critical():
            raise ImpossibleError(f"{self.name} is not a liquid at {temperature - ZERO_CELSIUS:g} °C")
        return float(self._saturated(temperature).hmass())

    def vapour_pressure(self, temperature: float) -> float:
        """In Pa; infinite above the critical point, where nothing condenses."""
        state = self._state()
        if temperature < state.Ttriple() - _SUPERCOOLING:
            raise ImpossibleError(f"there is no vapour pressure of {self.name} at {temperature - ZERO_CELSIUS:g} °C")
        if temperature >= 0.99 * state.T_critical():
            return math.inf
        if temperature >= (triple := state.Ttriple()):
            return float(self._saturated(temperature).p())
        # Clausius and Clapeyron's line, ln p against 1/T, continued.
        at_triple, above = self.vapour_pressure(triple), self.vapour_pressure(triple + 1)
        return float(at_triple * (above / at_triple) ** ((1 / triple - 1 / temperature) * triple * (triple + 1)))

    def _state(self) -> Any:
        return load_coolprop().AbstractState("HEOS", self.coolprop_name)

    def _saturated(self, temperature: float) -> Any:
        state = self._state()
        try:
            state.update(load_coolprop().QT_INPUTS, 0.0, max(temperature, state.Ttriple()))
        except ValueError:
            raise ImpossibleError(
                f"CoolProp finds no liquid {self.name} at {temperature - ZERO_CELSIUS:g} °C"
            ) from None
        return state


@dataclass(frozen=True)
class OwnLiquid:
    name: str
    molar_mass: float  # kg/mol
    lel: float | None
    boiling_point: float  # K, at 1 atm
    latent_heat: float  # J/kg, at the boiling point
    cp: float  # J/kg/K, of the liquid
    vapour_cp: float  # J/kg/K

    def vapour_enthalpy(self, temperature: float) -> float:
        return self.latent_heat + self.vapour_cp * (temperature - self.boiling_point)

    def liquid_enthalpy(self, temperature: float) -> float:
        return self.cp * (temperature - self.boiling_point)

    def vapour_pressure(self, temperature: float) -> float:
        """By Clausius and Clapeyron, from the boiling point."""
        slope = self.latent_heat * self.molar_mass / gas_constant
        return ATMOSPHERE * math.exp(min(max(slope * (1 / self.boiling_point - 1 / temperature), -100), 100))


Liquid = LibraryLiquid | OwnLiquid
WATER = LibraryLiquid("water", "Water", 0.018015268, None)
# Each explosive limit is the lower of IEC 60079-20-1's and NFPA 497's, as the `chemicals` package tabulates them.
# CoolProp lacks the last three. Their boiling points and latent heats are the CRC Handbook's, from the same package.
LIQUIDS: dict[str, Liquid] = {
    liquid.name: liquid
    for liquid in (
        WATER,
        LibraryLiquid("acetone", "Acetone", 0.058079, 0.025),
        LibraryLiquid("cyclohexane", "CycloHexane", 0.084159, 0.01),
        LibraryLiquid("ethanol", "Ethanol", 0.046068, 0.031),
        LibraryLiquid("heptane", "n-Heptane", 0.100202, 0.0085),
        LibraryLiquid("hexane", "n-Hexane", 0.086175, 0.01),
        LibraryLiquid("methanol", "Methanol", 0.032042, 0.06),
        LibraryLiquid("toluene", "Toluene", 0.092138, 0.01),
        LibraryLiquid("xylene", "m-Xylene", 0.106165, 0.009),
        OwnLiquid("ethyl acetate", 0.088106, 0.02, 350.2, 363e3, 2020.0, 1480.0),
        OwnLiquid("isopropanol", 0.060096, 0.02, 355.4, 663e3, 2950.0, 1770.0),
        OwnLiquid("methyl ethyl ketone", 0.072107, 0.014, 352.7, 434e3, 2270.0, 1640.0),
    )
}


def evaporation_heat(liquid: Liquid, inlet: float, outlet: float) -> float:
    """In J/kg, from liquid at `inlet` to dilute vapour at `outlet`. Where it evaporates in between does not matter.

    >>> round(evaporation_heat(WATER, 298.15, 298.15) / 1000)
    2443
    """
    return liquid.vapour_enthalpy(outlet) - liquid.liquid_enthalpy(inlet)
