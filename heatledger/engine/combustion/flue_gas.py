"""Flue gas as a mixture of ideal gases, whose water condenses below the dew point.

Amounts are in mol by species, for any quantity of gas. They may be arrays.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from heatledger.engine.arrays import Array
from heatledger.engine.combustion.fuels import NORMAL_MOLAR_VOLUME, SPECIES, WATER_MOLAR_MASS
from heatledger.engine.properties.coolprop import load_coolprop
from heatledger.engine.properties.fluids import ATMOSPHERE, GAS_CONSTANT, Fluid
from heatledger.engine.properties.steam import latent_heat, saturation_pressure, saturation_temperature

Amounts = Mapping[str, Array | float]

GASES = {
    "CO2": "CarbonDioxide",
    "H2O": "Water",
    "O2": "Oxygen",
    "N2": "Nitrogen",
    "Ar": "Argon",
    "SO2": "SulfurDioxide",
    "CO": "CarbonMonoxide",
}
COLDEST, HOTTEST = 220.0, 2000.0  # K; above this, dissociation matters
_STEP = 5.0  # K between a table's points
_TRANSPORT_LIKE = {"CO": "N2", "SO2": "CO2"}  # CoolProp lacks their own, and they are traces
_LIQUID_RANGE = (273.16, 640.0)  # K; of the steam tables
_DILUTE = 1e-3  # mol/m3
_MM_OF_MERCURY = 133.322  # Pa


@dataclass(frozen=True, eq=False)
class _Gas:
    cp: Array  # J/mol/K
    enthalpy: Array  # J/mol
    viscosity: Array
    conductivity: Array


_GRID = np.arange(COLDEST, HOTTEST + _STEP, _STEP, dtype=np.float64)


def mass_of(amounts: Amounts) -> Array:
    """In kg."""
    return np.asarray(sum(amount * SPECIES[name].molar_mass for name, amount in amounts.items()))


def moles_of(amounts: Amounts, dry: bool = False) -> Array:
    return np.asarray(sum(amount for name, amount in amounts.items() if not (dry and name == "H2O")))


def dew_point(amounts: Amounts, pressure: float = ATMOSPHERE) -> float | None:
    """Of the water, in K. None for a gas so dry that it lies below 0 °C.

    >>> round(dew_point({"N2": 0.81, "H2O": 0.19}) - 273.15, 1)
    59.2
    """
    found = float(saturation_temperature(pressure * amounts.get("H2O", 0.0) / moles_of(amounts)))
    return found if np.isfinite(found) else None


def acid_dew_point(water: float, trioxide: float) -> float:
    """Of sulphuric acid in K, from the partial pressures of H2O and SO3 in Pa.

    1000 / T = 2.276 − 0.0294 ln w − 0.0858 ln s + 0.0062 ln w ln s, with both pressures in mmHg.
    Reference: Verhoff and Banchero, Chem. Eng. Prog. 70 (1974) 71.

    >>> round(acid_dew_point(12_458, 0.3322))
    402
    """
    w, s = np.log(water / _MM_OF_MERCURY), np.log(trioxide / _MM_OF_MERCURY)
    return float(1000 / (2.276 - 0.0294 * w - 0.0858 * s + 0.0062 * w * s))


def condensed(amounts: Amounts, t: ArrayLike, pressure: float = ATMOSPHERE) -> Array:
    """Mol of water that have left the gas when it is saturated at `t`. Below 0 °C, no more is taken to leave."""
    share = saturation_pressure(np.clip(t, *_LIQUID_RANGE)) / pressure
    with np.errstate(divide="ignore", invalid="ignore"):
        held = np.where(share >= 1, np.inf, moles_of(amounts, dry=True) * share / (1 - share))
    return np.asarray(np.maximum(amounts.get("H2O", 0.0) - held, 0.0))


def sensible_enthalpy(amounts: Amounts, t: ArrayLike) -> Array:
    """In J, with all water as vapour. Only differences have a meaning. NaN beyond the tables."""
    return np.asarray(sum(amount * _at(t, _gas(name).enthalpy) for name, amount in amounts.items()))


def condensation_heat(amounts: Amounts, t: ArrayLike, pressure: float = ATMOSPHERE) -> Array:
    """In J: the latent heat of the water that is liquid at `t`."""
    per_kg = latent_heat(saturation_pressure(np.clip(t, *_LIQUID_RANGE)))
    return np.asarray(condensed(amounts, t, pressure) * WATER_MOLAR_MASS * per_kg)


def flue_gas_fluid(amounts: Mapping[str, float], pressure: float = ATMOSPHERE) -> Fluid:
    """The gas as a fluid, per kg of gas and condensate together. Its normal volume is that of the wet gas.

    Enthalpy and density allow for condensation. Cp, viscosity and conductivity are those of the gas before it, so
    `valid_range` starts at the dew point. The last two mix by Wilke, J. Chem. Phys. 18 (1950) 517, and by Mason and
    Saxena, Phys. Fluids 1 (1958) 361.

    >>> round(float(flue_gas_fluid({"N2": 0.71, "H2O": 0.19, "CO2": 0.10}).cp(450.0)))
    1146
    """
    mass, moles, dew = float(mass_of(amounts)), float(moles_of(amounts)), dew_point(amounts, pressure)
    gases = {name: _gas(name) for name, amount in amounts.items() if amount > 0}
    cp, viscosity, conductivity = np.zeros((3, len(_GRID)))
    for name, gas in gases.items():
        weight = amounts[name] / sum(amounts[other] * _interaction(name, other) for other in gases)
        cp += amounts[name] * gas.cp / mass
        viscosity += weight * gas.viscosity
        conductivity += weight * gas.conductivity

    def density(t: Array) -> Array:
        inside = np.where((t >= COLDEST) & (t <= HOTTEST), t, np.nan)
        return np.asarray(mass * pressure / ((moles - condensed(amounts, t, pressure)) * GAS_CONSTANT * inside))

    return Fluid(
        valid_range=(dew or _LIQUID_RANGE[0], HOTTEST),
        normal_density=mass / moles / NORMAL_MOLAR_VOLUME,
        lacks=frozenset(),
        _enthalpy=lambda t: (sensible_enthalpy(amounts, t) - condensation_heat(amounts, t, pressure)) / mass,
        _density=density,
        _cp=lambda t: _at(t, cp),
        _viscosity=lambda t: _at(t, viscosity),
        _conductivity=lambda t: _at(t, conductivity),
        dew_point=dew,
    )


def _interaction(name: str, other: str) -> Array:
    masses = SPECIES[name].molar_mass / SPECIES[other].molar_mass
    viscosities = _gas(name).viscosity / _gas(other).viscosity
    return np.asarray((1 + np.sqrt(viscosities) / masses**0.25) ** 2 / np.sqrt(8 * (1 + masses)))


def _at(t: ArrayLike, values: Array) -> Array:
    return np.asarray(np.interp(np.asarray(t, dtype=np.float64), _GRID, values, left=np.nan, right=np.nan))


@cache
def _gas(name: str) -> _Gas:
    coolprop = load_coolprop()
    state, like = (coolprop.AbstractState("HEOS", GASES[each]) for each in (name, _TRANSPORT_LIKE.get(name, name)))
    rows = []
    for temperature in _GRID.tolist():
        for each in (state, like):
            each.specify_phase(coolprop.iphase_gas)
            each.update(coolprop.DmolarT_INPUTS, _DILUTE, temperature)
        rows.append((state.cp0molar(), like.viscosity(), like.conductivity()))
    cp, viscosity, conductivity = np.array(rows).T
    return _Gas(cp, np.append(0.0, np.cumsum(_STEP * (cp[:-1] + cp[1:]) / 2)), viscosity, conductivity)
