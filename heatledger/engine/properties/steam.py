"""Saturated and superheated steam by IAPWS-IF97, through tables built once from CoolProp.

Pressures are absolute. The tables run from 0 °C to 21 MPa on the saturation line, and to 800 °C above it;
outside, results are NaN. Enthalpy counts from liquid water at its triple point, as in printed steam tables.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from heatledger.engine.arrays import Array
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.properties.coolprop import load_coolprop

_TRIPLE_POINT = 273.16  # K
_HIGHEST_SATURATION = 643.0  # K, just over 21 MPa; nearer the critical point the tables would lose accuracy
_HOTTEST_STEAM = 1073.15  # K; the end of IF97's region 2


@dataclass(frozen=True, eq=False)
class _Saturation:
    temperature: Array
    log_pressure: Array
    liquid: Array
    vapour: Array


@dataclass(frozen=True, eq=False)
class _Superheat:
    """Enthalpy above dry saturated steam, by saturation temperature and the share of the way from there to 800 °C."""

    saturation: Array
    share: Array
    enthalpy: Array


def saturation_temperature(pressure: ArrayLike) -> Array:
    """Boiling point in K at a pressure in Pa.

    >>> round(float(saturation_temperature(10e6)), 2)
    584.15
    """
    table = _saturation()
    with np.errstate(divide="ignore", invalid="ignore"):
        return _look_up(np.log(np.asarray(pressure, dtype=np.float64)), table.log_pressure, table.temperature)


def saturation_pressure(temperature: ArrayLike) -> Array:
    """Vapour pressure in Pa at a temperature in K.

    >>> round(float(saturation_pressure(373.15)))
    101418
    """
    table = _saturation()
    return np.exp(_look_up(temperature, table.temperature, table.log_pressure))


def latent_heat(pressure: ArrayLike) -> Array:
    """Heat of evaporation in J/kg at a pressure in Pa.

    >>> round(float(latent_heat(501_325.0)) / 1000)
    2108
    """
    table = _saturation()
    return _look_up(saturation_temperature(pressure), table.temperature, table.vapour - table.liquid)


def saturated_liquid_enthalpy(temperature: ArrayLike) -> Array:
    """Enthalpy in J/kg of water at its boiling point, for a temperature in K.

    >>> round(float(saturated_liquid_enthalpy(353.15)) / 1000)
    335
    """
    table = _saturation()
    return _look_up(temperature, table.temperature, table.liquid)


def steam_enthalpy(pressure: ArrayLike, temperature: ArrayLike | None = None, dryness: ArrayLike = 1.0) -> Array:
    """Enthalpy in J/kg of steam at a pressure in Pa and a temperature in K.

    With no temperature, or one at or below the boiling point, the steam is saturated: ``h' + dryness × (h" − h')``.
    Above the boiling point it is superheated, and `dryness` plays no part. A temperature of NaN gives NaN.

    >>> round(float(steam_enthalpy(1e6)) / 1000), round(float(steam_enthalpy(1e6, 573.15)) / 1000)
    (2777, 3052)
    """
    dryness = np.asarray(dryness, dtype=np.float64)
    if np.any((dryness < 0) | (dryness > 1)):
        raise ValueError("The dryness of steam must be between 0 and 1.")
    table = _saturation()
    boiling = saturation_temperature(pressure)
    dry = _look_up(boiling, table.temperature, table.vapour)
    saturated = dry - (1 - dryness) * (dry - saturated_liquid_enthalpy(boiling))
    if temperature is None:
        return np.asarray(saturated)
    temperature = np.asarray(temperature, dtype=np.float64)
    return np.where(temperature <= boiling, saturated, dry + _superheat_enthalpy(boiling, temperature))


def _look_up(x: ArrayLike, known_x: Array, known_y: Array) -> Array:
    return np.asarray(np.interp(np.asarray(x, dtype=np.float64), known_x, known_y, left=np.nan, right=np.nan))


def _superheat_enthalpy(boiling: Array, temperature: Array) -> Array:
    table = _superheat()
    share = (temperature - boiling) / (_HOTTEST_STEAM - boiling)
    row = np.searchsorted(table.saturation[1:-1], boiling)
    column = np.searchsorted(table.share[1:-1], share)
    down = (boiling - table.saturation[row]) / np.diff(table.saturation)[row]
    across = np.where(share <= 1, share - table.share[column], np.nan) / np.diff(table.share)[column]
    with np.errstate(invalid="ignore"):
        near, far = (
            table.enthalpy[r, column] * (1 - across) + table.enthalpy[r, column + 1] * across for r in (row, row + 1)
        )
        return np.asarray(near + down * (far - near))


def _if97(output: str, temperature: Array, other: str, value: Array | float) -> Array:
    return np.asarray(load_coolprop().PropsSI(output, "T", temperature, other, value, "IF97::Water"))


@cache
def _saturation() -> _Saturation:
    temperature = np.linspace(_TRIPLE_POINT, _HIGHEST_SATURATION, 3700)
    columns = (np.log(_if97("P", temperature, "Q", 0.0)), *(_if97("H", temperature, "Q", q) for q in (0.0, 1.0)))
    # CoolProp stops at the triple point, but feedwater at 0 °C is a usual datum. The margin absorbs rounding.
    coldest = ZERO_CELSIUS - 1e-6
    back = (coldest - temperature[0]) / (temperature[1] - temperature[0])
    return _Saturation(np.append(coldest, temperature), *(np.append(y[0] + back * (y[1] - y[0]), y) for y in columns))


@cache
def _superheat() -> _Superheat:
    # Points crowd where enthalpy bends most: near the critical point, and just above the saturation line.
    saturation = _HIGHEST_SATURATION - (_HIGHEST_SATURATION - _TRIPLE_POINT) * np.linspace(1, 0, 120) ** 2
    share = np.linspace(0, 1, 100) ** 2
    temperature = np.minimum(saturation[:, None] + np.outer(_HOTTEST_STEAM - saturation, share[1:]), _HOTTEST_STEAM)
    pressure = np.repeat(_if97("P", saturation, "Q", 1.0), share.size - 1)
    superheated = _if97("H", temperature.ravel(), "P", pressure).reshape(temperature.shape)
    above_dry = superheated - _if97("H", saturation, "Q", 1.0)[:, None]
    return _Superheat(saturation, share, np.pad(above_dry, ((0, 0), (1, 0))))
