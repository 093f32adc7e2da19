"""The unit in which a stored value is shown.

Only the US unit's name is chosen here. Its factor comes from parsing both names, so a name and a number cannot part.
"""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from typing import TypeVar

from heatledger.config.units import UnitError, parse_unit
from heatledger.core.quantities import TEMPERATURE, Unit
from heatledger.engine.arrays import Array

Value = TypeVar("Value", float, float | None, Array)

# By lower case. Money, toe, time and counts have no US form.
_US_WORDS = {
    **dict.fromkeys(("mwh", "gwh", "gj", "tj", "gcal"), "MMBtu"),
    **dict.fromkeys(("kwh", "mj", "mcal"), "kBtu"),
    **dict.fromkeys(("wh", "kj", "j", "kcal"), "Btu"),
    **dict.fromkeys(("t", "tonne", "tonnes", "kt"), "klb"),
    **dict.fromkeys(("k", "c", "degc", "degk", "oc", "celsius"), "degF"),
    **dict.fromkeys(("l", "hl", "litre", "litres", "liter", "liters"), "gal"),
    **dict.fromkeys(("bar", "mbar", "pa", "hpa", "kpa", "mpa"), "psi"),
    **dict.fromkeys(("barg", "mbarg", "kpag", "mpag"), "psig"),
    **{"bara": "psia", "kg": "lb", "m": "ft", "cm": "in", "mm": "in", "km": "mi", "tph": "klb/h", "lpm": "gal/min"},
}
_US_POWERS = {"w": "Btu", "kw": "kBtu", "mw": "MMBtu", "gw": "MMBtu"}  # each per hour
_CUSTOMARY = {
    **dict.fromkeys(("ft3/h", "gal/s"), "gal/min"),
    "kBtu/klb": "Btu/lb",
    "lb/s": "lb/h",
    "psi*s": "lb/ft/h",
}
_WORD = re.compile(r"[^\W\d]+?(?=CO2|[\W\d]|$)")


@dataclass(frozen=True)
class DisplayUnit:
    text: str
    factor: float = 1.0
    offset: float = 0.0

    def convert(self, value: Value) -> Value:
        return value if value is None else value * self.factor + self.offset

    def convert_spread(self, sigma: Value) -> Value:
        """An uncertainty, a change or any other difference of two values, which takes no offset."""
        return sigma if sigma is None else sigma * self.factor


@cache
def in_us_units(stored: str, difference: bool) -> DisplayUnit:
    """A unit that has no US form, or cannot be read, stays as it is."""
    if " per " in stored:  # a slope, in which neither side has an offset
        return _slope(*stored.split(" per ", 1))
    try:
        own = parse_unit(stored)
        us = parse_unit(_us_name(stored))
    except UnitError:
        return DisplayUnit(stored)
    if us.dimension != own.dimension or (us.scale, us.offset) == (own.scale, own.offset):
        return DisplayUnit(stored)
    shown = DisplayUnit(us.text, float(f"{own.scale / us.scale:.11g}"))  # 5/9 is parsed to twelve digits
    if own.dimension != TEMPERATURE:
        return shown if own.offset == us.offset else DisplayUnit(stored)
    return shown if difference or not us.offset else replace(shown, offset=_zero(own, us))


def _slope(above: str, below: str) -> DisplayUnit:
    """It stays as it is where "a per b/c" could be a/(b/c) or a/b/c, and the two would convert differently."""
    if " per " in below or in_us_units(below.partition("/")[2], True).factor != 1:
        return DisplayUnit(f"{above} per {below}")
    top, bottom = in_us_units(above, True), in_us_units(below, True)
    return DisplayUnit(f"{top.text} per {bottom.text}", top.factor / bottom.factor)


def is_temperature(stored: str) -> bool:
    try:
        return parse_unit(stored).dimension == TEMPERATURE
    except UnitError:
        return False


def _zero(own: Unit, us: Unit) -> float:
    return round(us.from_si(own.offset), 6)  # exactly 32, without the rounding of 5/9


def _us_name(stored: str) -> str:
    text = unicodedata.normalize("NFKC", re.sub(r"[°º˚]\s*|\bdeg[_ ]", "deg", stored))
    text = re.sub(r"\b(k?)(?:[NnSs] ?[mM]\^?3|m3 ?\([nN]\))", r"\1scf", text)
    text = re.sub(r"(?<=[a-zA-Z]) ?\(([ga])\)", r"\1", text)
    text = re.sub(r"(?:(?<=kg)|(?<=m2)|(?<=m3))(?=K\b)", "*", text)
    if (name := _WORD.sub(lambda word: _US_WORDS.get(word[0].lower(), word[0]), text)) == text and not _powers(text):
        return text
    top, *below = re.sub(r"(?<=\w)[ .·](?=degF)", "*", re.sub(r"[()]", "", name)).split("/")
    hours_above, hours_below = _powers("/".join(below)), _powers(top)
    name = "/".join(["h*" * hours_above + top, *["h"] * hours_below, *below])
    name = _WORD.sub(lambda word: _US_POWERS.get(word[0].lower(), word[0]), name)
    return _CUSTOMARY.get(name, name)


def _powers(text: str) -> int:
    return sum(word.lower() in _US_POWERS for word in _WORD.findall(text))
