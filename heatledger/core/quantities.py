"""Dimensions, units and quantities. `config.units` reads them from text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Number = TypeVar("Number", float, NDArray[np.float64])


@dataclass(frozen=True)
class Dimension:
    """Powers of the base dimensions. Normal volume and each currency count as one of their own."""

    powers: tuple[tuple[str, int], ...] = ()

    def __mul__(self, other: Dimension) -> Dimension:
        powers = dict(self.powers)
        for base, power in other.powers:
            powers[base] = powers.get(base, 0) + power
        return Dimension(tuple(sorted((base, power) for base, power in powers.items() if power)))

    def __pow__(self, exponent: int) -> Dimension:
        return Dimension() * Dimension(tuple((base, power * exponent) for base, power in self.powers))

    def __truediv__(self, other: Dimension) -> Dimension:
        return self * other**-1

    @property
    def currency(self) -> str | None:
        """The currency that this is an amount of, or a price in."""
        found = [base[1:] for base, power in self.powers if base.startswith("¤") and power == 1]
        return found[0] if len(found) == 1 else None

    def __str__(self) -> str:
        if self in _NAMES:
            return _NAMES[self][0]
        if self.currency and self == money(self.currency):
            return f"money in {self.currency}"
        parts = {**_NAMES, **({money(self.currency): (self.currency, "")} if self.currency else {})}
        for top in parts:
            if (bottom := top / self) in parts and NUMBER not in (top, bottom):
                return f"{parts[top][0]} per {parts[bottom][0]}"
        return " ".join(f"{base.lstrip('¤')}^{power}" for base, power in self.powers)

    @property
    def example(self) -> str | None:
        """A usual unit of this dimension."""
        return _NAMES[self][1] if self in _NAMES else self.currency if len(self.powers) == 1 else None


def _base(name: str) -> Dimension:
    return Dimension(((name, 1),))


def money(currency: str) -> Dimension:
    """The dimension of amounts in one currency."""
    return _base(f"¤{currency}")


NUMBER = Dimension()
MASS, LENGTH, TIME, TEMPERATURE = map(_base, ("mass", "length", "time", "temperature"))
NORMAL_VOLUME = _base("normal_volume")
AREA, VOLUME = LENGTH**2, LENGTH**3
ENERGY = MASS * AREA / TIME**2
POWER, PRESSURE, DENSITY = ENERGY / TIME, ENERGY / VOLUME, MASS / VOLUME
CONDUCTANCE = POWER / TEMPERATURE
COEFFICIENT = CONDUCTANCE / AREA
SPECIFIC_HEAT = ENERGY / MASS / TEMPERATURE
VISCOSITY, CONDUCTIVITY = PRESSURE * TIME, CONDUCTANCE / LENGTH

_NAMES = {
    ENERGY: ("energy", "MWh"),
    MASS: ("mass", "t"),
    VOLUME: ("volume", "m3"),
    NORMAL_VOLUME: ("normal volume", "Nm3"),
    AREA: ("area", "m2"),
    LENGTH: ("length", "m"),
    TIME: ("time", "h"),
    TEMPERATURE: ("temperature", "degC"),
    POWER: ("power", "kW"),
    PRESSURE: ("pressure or energy per volume", "barg"),
    MASS / TIME: ("mass flow", "kg/s"),
    VOLUME / TIME: ("volume flow", "m3/h"),
    NORMAL_VOLUME / TIME: ("normal volume flow", "Nm3/h"),
    DENSITY: ("density", "kg/m3"),
    CONDUCTANCE: ("power per kelvin", "kW/K"),
    COEFFICIENT: ("heat transfer coefficient", "W/m2/K"),
    COEFFICIENT**-1: ("fouling resistance", "m2*K/W"),
    SPECIFIC_HEAT: ("specific heat", "kJ/kg/K"),
    VISCOSITY: ("viscosity", "mPa*s"),
    CONDUCTIVITY: ("thermal conductivity", "W/m/K"),
    NUMBER: ("a plain number", "%"),
}


@dataclass(frozen=True)
class Unit:
    """SI value = value × scale + offset. Only temperatures and gauge pressures have an offset."""

    text: str
    scale: float
    offset: float
    dimension: Dimension
    per_toe: bool = False  # written per toe, which in an energy audit means per primary energy

    def to_si(self, value: Number) -> Number:
        return value * self.scale + self.offset

    def from_si(self, value: Number) -> Number:
        return (value - self.offset) / self.scale

    def as_difference(self) -> Unit:
        """The same unit for a difference, in which the offset cancels."""
        return Unit(self.text, self.scale, 0.0, self.dimension)


@dataclass(frozen=True)
class Quantity:
    """A number and the unit in which it was written."""

    number: float
    unit: Unit

    @property
    def si(self) -> float:
        return self.unit.to_si(self.number)
