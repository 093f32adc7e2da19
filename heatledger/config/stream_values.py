"""The values that streams and utilities of a pinch problem share. A bare number has the usual unit of its key."""

import unicodedata
from typing import Literal

from heatledger.config.entries import Entry
from heatledger.core.quantities import COEFFICIENT, CONDUCTANCE, POWER, TEMPERATURE, Unit
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.pinch.cascade import HIGHEST_TEMPERATURE

CELSIUS = Unit("degC", 1.0, ZERO_CELSIUS, TEMPERATURE)
KILOWATT = Unit("kW", 1e3, 0.0, POWER)
KILOWATT_PER_KELVIN = Unit("kW/K", 1e3, 0.0, CONDUCTANCE)
_FILM = Unit("kW/m2/K", 1e3, 0.0, COEFFICIENT)
_HIGHEST_FILM = 2e5  # W/m²K; above dropwise condensation, so a bare number beyond it was meant in W/m²K

_HOT = ("hot", "h", "source", "quente", "caliente", "chaud", "heiss", "warm", "hot stream", "hot utility")
_COLD = ("cold", "c", "sink", "frio", "fria", "fría", "froid", "kalt", "cold stream", "cold utility")
SAME_TEMPERATURE = 1e-6  # K


def read_amount(entry: Entry, bare: Unit, sign: Literal["positive", "not negative", "any"] = "any") -> float | None:
    """In SI units."""
    if (quantity := entry.quantity()) is None:
        return None
    unit = quantity.unit if quantity.unit.text else bare
    if not entry.fits(unit, (bare.dimension,)):
        return None
    value = (unit if bare.offset else unit.as_difference()).to_si(quantity.number)
    if (sign == "positive" and value <= 0) or (sign == "not negative" and value < 0):
        least = "above absolute zero" if bare.offset else "above zero" if sign == "positive" else "zero or more"
        entry.fail(f"{entry.node.value} must be {least}")
        return None
    return value


def read_temperature(entry: Entry) -> float | None:
    value = read_amount(entry, CELSIUS, "positive")
    if value is not None and value > HIGHEST_TEMPERATURE / 2:
        entry.fail(f"{entry.node.value} is hotter than any process. Check the number and its unit.")
        return None
    return value


def read_approach(entry: Entry) -> float | None:
    """A temperature difference, in K."""
    value = read_amount(entry, CELSIUS.as_difference(), "not negative")
    if value is not None and value > HIGHEST_TEMPERATURE / 10:
        entry.fail(f"{entry.node.value} is too large for an approach")
        return None
    return value


def read_film(entry: Entry) -> float | None:
    value = read_amount(entry, _FILM, "positive")
    if value is not None and value > _HIGHEST_FILM:
        entry.fail(f"{value / 1e3:g} kW/m2/K is more than any film gives. If it is in W/m2/K, write that unit.")
        return None
    return value


def read_type(entry: Entry) -> bool | None:
    """Whether `type` says hot."""
    if (text := entry.text()) is None:
        return None
    if (word := unicodedata.normalize("NFKC", text).strip(" .").casefold()) not in _HOT + _COLD:
        entry.fail(f'"{text}" is no type. Write hot for what gives heat, or cold for what takes it.')
        return None
    return word in _HOT


def read_side(entry: Entry, supply: float, target: float, stated: bool | None) -> bool | None:
    """Whether a stream or utility is hot, by its temperatures and by its `type`, which must agree."""
    if abs(supply - target) < SAME_TEMPERATURE:
        if stated is None and not entry["type"]:
            entry.fail("its supply equals its target, so give its `type`: hot if it gives heat, cold if it takes it")
        return stated
    if stated is not None and stated != (supply > target):
        entry.fail(
            f"its type is {'hot' if stated else 'cold'}, but it {'warms' if stated else 'cools'} from "
            f"{CELSIUS.from_si(supply):g} to {CELSIUS.from_si(target):g} °C. A hot one cools, and a cold one warms."
        )
        return None
    return supply > target
