"""Air and flue gas of a kilogram of fuel, by a balance of each element, and the heat that leaves with the gas."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from heatledger.engine.arrays import Array
from heatledger.engine.combustion.flue_gas import condensation_heat, mass_of, moles_of, sensible_enthalpy
from heatledger.engine.combustion.fuels import ATOMIC_MASS, SPECIES, WATER_MOLAR_MASS, Fuel
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.properties.fluids import ATMOSPHERE
from heatledger.engine.properties.steam import latent_heat, saturated_liquid_enthalpy, saturation_temperature

Measure = Literal["o2", "co2", "excess_air"]

AIR = {"O2": 0.21, "N2": 0.7807, "Ar": 0.0093}  # dry, with the 21 % by which flue-gas analyses are reckoned
AIR_MOLAR_MASS = float(mass_of(AIR))
FRESH_AIR_O2 = 0.209  # what an analyser shows in air
_CO_HEAT = SPECIES["CO"].formation - SPECIES["CO2"].formation  # J/mol
_CARBON_HEAT = -SPECIES["CO2"].formation  # J/mol
_ROUNDING = 1e-9  # mol/kg


@dataclass(frozen=True)
class Firing:
    """How a fuel is burnt, apart from how much air it gets."""

    fuel: Fuel
    wet: bool = False  # O2, CO2 and CO are shares of the wet gas, as a probe in the duct reads them
    humidity: float = 0.0  # kg of water with a kg of dry air
    unburnt: float = 0.0  # kg of carbon left in the ash of a kg of fuel

    @property
    def least_air(self) -> float:
        """Mol of dry air that burn a kg of fuel completely."""
        return self.fuel.oxygen_demand / AIR["O2"]

    def products(self, excess_air: ArrayLike, co: ArrayLike = 0.0) -> dict[str, Array]:
        """Mol of each gas from a kg of fuel. `co` is a share of the gas. Unchecked: an amount may be negative."""
        fuel, left = self.fuel, self.unburnt / ATOMIC_MASS["C"]
        air, share = self.least_air * (1 + np.asarray(excess_air, np.float64)), np.asarray(co, np.float64)
        gas = {
            "CO2": np.asarray(fuel.carbon - left),
            "H2O": fuel.hydrogen / 2 + air * self.humidity * AIR_MOLAR_MASS / WATER_MOLAR_MASS,
            "O2": air * AIR["O2"] - fuel.oxygen_demand + left,
            "N2": air * AIR["N2"] + fuel.nitrogen / 2,
            "Ar": air * AIR["Ar"] + fuel.argon,
            "SO2": np.asarray(fuel.sulphur),
        }
        # Each mol of CO takes the place of one of CO2, and leaves half a mol of O2 unused.
        monoxide = share * moles_of(gas, dry=not self.wet) / (1 - share / 2)
        return gas | {"CO2": gas["CO2"] - monoxide, "O2": gas["O2"] + monoxide / 2, "CO": monoxide}

    def excess_air(self, gas: str, share: ArrayLike, co: ArrayLike = 0.0) -> Array:
        """Air beyond the least, over the least, at which "O2" or "CO2" has that share of the gas. Unchecked.

        Every amount is linear in the air, so two points give the answer exactly.

        >>> from heatledger.engine.combustion.fuels import gas_fuel
        >>> round(float(Firing(gas_fuel({"CH4": 1.0})).excess_air("O2", 0.03)), 3)
        0.149
        """
        at_none, at_one = (
            found[gas] - np.asarray(share) * moles_of(found, dry=not self.wet)
            for found in (self.products(0.0, co), self.products(1.0, co))
        )
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.asarray(at_none / (at_none - at_one))

    def share(self, gas: str, excess_air: float, co: float = 0.0) -> float:
        """What an analyser would read."""
        found = self.products(excess_air, co)
        return float(found[gas] / moles_of(found, dry=not self.wet))


@dataclass(frozen=True)
class Burnt:
    """A kg of fuel, burnt."""

    firing: Firing
    excess_air: float
    gas: dict[str, float]  # mol

    @property
    def air(self) -> float:
        """Kg, with its humidity."""
        return self.firing.least_air * (1 + self.excess_air) * AIR_MOLAR_MASS * (1 + self.firing.humidity)


def burn(firing: Firing, measure: Measure, value: float, co: float = 0.0) -> Burnt:
    """The flue gas at a share of O2 or of CO2, or at an excess of air. Raises ImpossibleError if there is none.

    >>> from heatledger.engine.combustion.fuels import gas_fuel
    >>> round(burn(Firing(gas_fuel({"CH4": 1.0})), "excess_air", 0.0).air, 1)
    17.2
    """
    basis = "wet" if firing.wet else "dry"
    if firing.unburnt / ATOMIC_MASS["C"] > firing.fuel.carbon:
        raise ImpossibleError("the ash would hold more carbon than the fuel has")
    if measure == "o2":
        in_air = FRESH_AIR_O2 / (1 + firing.wet * firing.humidity * AIR_MOLAR_MASS / WATER_MOLAR_MASS)
        if value >= in_air:
            raise ImpossibleError(f"flue gas cannot hold {100 * value:g} % O2: air itself has {100 * in_air:.1f} %")
    if measure == "co2":
        most = firing.share("CO2", float(firing.excess_air("O2", 0.0, co)), co)
        if value > most + _ROUNDING:
            raise ImpossibleError(
                f"{100 * value:g} % CO2 is more than this fuel can give: "
                f"with no O2 left, its {basis} gas has {100 * max(most, 0):.2f} %"
            )
        if value <= 0:
            raise ImpossibleError("a gas with no CO2 does not tell the excess air. Give its O2.")
    excess = value if measure == "excess_air" else float(firing.excess_air(measure.upper(), value, co))
    gas = {name: float(amount) for name, amount in firing.products(excess, co).items()}
    if not np.isfinite(excess) or excess <= -1 or gas["CO2"] < -_ROUNDING:
        raise ImpossibleError(f"{100 * co:g} % CO in the {basis} gas needs more carbon than the fuel has")
    if gas["O2"] < -_ROUNDING:
        raise ImpossibleError(f"an excess air of {100 * excess:.3g} % is too little to burn the fuel")
    return Burnt(firing, excess, {name: max(amount, 0.0) for name, amount in gas.items()})


def stack_loss(
    gas: dict[str, Array] | dict[str, float], stack: ArrayLike, air: ArrayLike, pressure: float = ATMOSPHERE
) -> Array:
    """J of the lower heating value that leave with the gas, for fuel and air that enter at `air` K.

    Water that condenses gives its latent heat back, so the loss may be negative.
    """
    sensible = sensible_enthalpy(gas, stack) - sensible_enthalpy(gas, air)
    return np.asarray(sensible - condensation_heat(gas, stack, pressure))


def unburnt_loss(firing: Firing, monoxide: ArrayLike) -> Array:
    """J that so many mol of CO, and the carbon in the ash, would still give."""
    return np.asarray(np.asarray(monoxide) * _CO_HEAT + firing.unburnt / ATOMIC_MASS["C"] * _CARBON_HEAT)


def blowdown_share(rate: float, pressure: float, feedwater: float) -> float:
    """Of the heat that the water takes up, the share that is blown down. `rate` is of the feedwater.

    The rest leaves as dry saturated steam.

    >>> round(blowdown_share(0.05, 1e6, 353.15), 4)
    0.0091
    """
    boiling = float(saturation_temperature(pressure))
    if not np.isfinite(boiling):
        raise ImpossibleError(f"the steam tables do not reach {pressure / 1e5:g} bar")
    warming = float(saturated_liquid_enthalpy(boiling) - saturated_liquid_enthalpy(feedwater))
    if not warming >= 0:
        raise ImpossibleError(f"feedwater at this pressure is liquid only from 0 to {boiling - ZERO_CELSIUS:.1f} °C")
    return rate * warming / (warming + (1 - rate) * float(latent_heat(pressure)))
