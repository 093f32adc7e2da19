"""Units as plant engineers write them, reduced to a scale, an offset and a dimension.

Pint knows the units. This module tidies their spelling, adds those that Pint lacks, and refuses those that Pint
would read as something an engineer does not mean.
"""

from __future__ import annotations

import difflib
import functools
import math
import re
import unicodedata
from typing import TYPE_CHECKING, Any

from heatledger.config.disk_cache import disk_cached
from heatledger.core.quantities import (
    NUMBER,
    PRESSURE,
    TEMPERATURE,
    Dimension,
    Quantity,
    Unit,
    money,
)

if TYPE_CHECKING:
    import pint

ATMOSPHERE = 101325.0  # Pa, the zero of gauge pressures


class UnitError(ValueError):
    """A unit or quantity that cannot be read, with the reason."""


# Spellings that Pint lacks or reads otherwise (to Pint, C is a coulomb), by their lower case.
_SPELLINGS = {
    **dict.fromkeys(("c", "°c", "degc", "oc", "celsius"), "degC"),
    **dict.fromkeys(("f", "°f", "degf", "fahrenheit"), "degF"),
    **dict.fromkeys(("k", "°k", "degk"), "K"),
    **dict.fromkeys(("%", "pct"), "percent"),
    **dict.fromkeys(("h", "hr", "hrs"), "hour"),
    **dict.fromkeys(("toe", "tep"), "toe"),
    **dict.fromkeys(("kgoe", "kgep"), "kgoe"),
    **dict.fromkeys(("t", "tonne", "tonnes"), "tonne"),
    **dict.fromkeys(("pc", "pcs", "piece", "pieces", "unit", "units", "item", "items", "batch", "batches"), "count"),
    **{name.lower(): name for name in ("W", "kW", "MW", "Wh", "kWh", "MWh", "GWh", "kJ", "GJ", "kg", "hL", "kPa")},
    **{name.lower(): name for name in ("bar", "psi", "rpm", "min", "day", "gal", "lb", "lbs", "ppm", "kVA", "MMBtu")},
    **dict.fromkeys(("cv", "ps"), "metric_horsepower"),
    "btu": "Btu_it",
    "kbtu": "kBtu_it",
    "kcal": "kcal_it",
    "mcal": "Mcal_it",
    "gcal": "Gcal_it",
    "cal": "cal_it",
    "bara": "bar",
    "psia": "psi",
    "bbl": "oil_barrel",
}
_COMPOUNDS = {"gpm": "gal/min", "lpm": "L/min", "cfm": "ft3/min", "tph": "t/h", "scfm": "scf/min", "scfh": "scf/h"}
_COMPOUNDS |= {"mcf": "kscf", "mscf": "kscf", "ccf": "hscf"}
_AMBIGUOUS = {
    "ton": "write t for 1000 kg, short_ton for 2000 lb or refrigeration_ton",
    "tons": "write t for 1000 kg or short_ton for 2000 lb",
    "mt": "write t for tonnes or kt for thousands of tonnes",
    "mbtu": "write kBtu for a thousand Btu or MMBtu for a million",
    "mlb": "write klb for a thousand pounds",
    "th": "write therm, or Mcal for a thermie",
}
_GAUGE = re.compile(r"(m?bar|psi|kPa|MPa) ?(?:g|\(g\)|gauge)", re.IGNORECASE)
_SYMBOLS = {"US$": "USD", "R$": "BRL", "C$": "CAD", "A$": "AUD", "€": "EUR", "$": "USD", "£": "GBP", "¥": "JPY"}
_SYMBOLS |= {"₹": "INR", "zł": "PLN", "euros": "EUR", "euro": "EUR", "eur": "EUR", "usd": "USD", "gbp": "GBP"}
_CURRENCY = re.compile(r"([ckM]?)([A-Z]{3})")
_DEFINITIONS = (
    "normal_cubic_metre = [normal_volume] = ncm",  # at 0 °C and 1 atm
    "standard_cubic_metre = 273.15 / 288.15 * ncm = scm",  # at 15 °C and 1 atm
    "standard_cubic_foot = 0.028316846592 * 491.67 / 519.67 * ncm = scf",  # at 60 °F and 1 atm
    "MMBtu = 1e6 * Btu_it",
    "kgoe = 1e-3 * toe",
)
_COMMON = [*_SPELLINGS.values(), "m", "m3", "Nm3", "MJ", "barg", "L", "s", "t"]
MAX_LENGTH = 80


@functools.cache
def _registry() -> pint.UnitRegistry[float]:
    import pint

    registry: pint.UnitRegistry[float] = pint.UnitRegistry(on_redefinition="ignore")
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


def _tidy(text: str) -> str:
    """One spelling for degrees, powers, products, gas volumes and currencies."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°")).replace("−", "-").strip()
    text = re.sub(r"(?i)(?:°|\bdeg(?:rees?)?)\s*([CFK])\b", r" deg\1", text)
    text = re.sub(r"(?i)[ _]?CO2(?:[ -]?eq?)?\b", "", text)
    text = re.sub(r"(?i)\s+per\s+", "/", text).replace("**", "").replace("^", "")
    text = re.sub(r"\b(k?)(?:N ?[mM]3|nm3|m3 ?\(?[nN]\b\)?)", r"\1ncm", text)
    text = re.sub(r"\b(k?)[Ss][mM]3", r"\1scm", text)
    text = re.sub(r"\bM([23])\b", r"m\1", text)
    text = re.sub(r"(?<=/)(\(?\s*(?:kg|m2|m3|m|lb))(?=K\b)", r"\1 ", text)
    for symbol, code in _SYMBOLS.items():
        text = re.sub(re.escape(symbol) + r"(?![a-z])", code, text)
    return re.sub(r"[A-Za-z]+", lambda word: _COMPOUNDS.get(word[0].lower(), word[0]), text).strip()


def _single(word: str) -> Unit:
    """One unit with no power, such as `kWh`."""
    if word.lower() in _AMBIGUOUS:
        raise UnitError(f'"{word}" has more than one meaning: {_AMBIGUOUS[word.lower()]}')
    name = word if word == "mW" else _SPELLINGS.get(word.lower(), word)
    if name == word and (currency := _CURRENCY.fullmatch(word)):
        return Unit(word, {"": 1.0, "c": 0.01, "k": 1e3, "M": 1e6}[currency[1]], 0.0, money(currency[2]))
    scale, offset, powers = disk_cached("pint", ("unit", name), lambda: _ask_pint(word, name))
    return Unit(name, scale, offset, NUMBER * Dimension(tuple(powers.items())))


def _ask_pint(word: str, name: str) -> tuple[float, float, dict[str, int]]:
    import pint

    registry = _registry()
    try:
        zero, one = (registry.Quantity(number, registry.get_name(name)).to_base_units() for number in (0.0, 1.0))
    except (pint.PintError, ValueError, ArithmeticError):
        close = difflib.get_close_matches(word, _COMMON, n=1)
        raise UnitError(f'no unit named "{word}"' + (f'. Did you mean "{close[0]}"?' if close else "")) from None
    exponents: Any = one.dimensionality
    powers = {base.strip("[]"): int(power) for base, power in exponents.items()}
    scale = float(f"{one.magnitude - zero.magnitude:.12g}" if zero.magnitude else one.magnitude)
    return scale, float(zero.magnitude), powers


@functools.lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read a unit. All that follows a slash divides, so `kJ/kg.K`, `kJ/(kg K)` and `kJ/kg/K` are the same."""
    text = text.strip()
    if text in ("", "1", "-"):
        return Unit(text, 1.0, 0.0, NUMBER)
    if len(text) > MAX_LENGTH:
        raise UnitError(f"a unit has at most {MAX_LENGTH} characters")
    if gauge := _GAUGE.fullmatch(text):
        return Unit(text, _single(gauge[1]).scale, ATMOSPHERE, PRESSURE)
    tidy = re.sub(r"(?i)\b(bar|psi|kPa|MPa) ?\(a\)", r"\1", _tidy(text))
    if re.search(r"/[^()]*\([^()]*/|/[^/]*\)[^/)]", tidy) or tidy.count("(") != tidy.count(")"):
        raise UnitError(f'cannot read the unit "{text}". Write it without brackets, like kJ/kg/K')
    scale, dimension, per_toe, singles = 1.0, NUMBER, False, []
    for index, group in enumerate(tidy.split("/")):
        word = r"\s*(?:(10*)(?![\d.,])\s*)?([^\W\d]+|%|°)(-?[1-4](?!\d))?[\s*.·⋅×-]*"
        group = group.replace("(", " ").replace(")", " ").strip()
        if index == 0 and group in ("", "1") and "/" in tidy:
            continue
        position = 0
        while position < len(group) or not position:
            if not (match := re.compile(word).match(group, position)):
                raise UnitError(f'cannot read the unit "{text}". Write it like m3/h, kJ/kg/K or EUR/MWh')
            single, sign = _single("degree" if match[2] == "°" else match[2]), -1 if index else 1
            power = sign * int(match[3] or 1)
            scale *= single.scale**power * float(match[1] or 1) ** sign
            dimension *= single.dimension**power
            per_toe |= power < 0 and single.text.endswith("oe")
            singles.append(single)
            position = match.end()
    if not 0 < scale < math.inf:
        raise UnitError(f'the unit "{text}" is too large or too small')
    offset = singles[0].offset if len(singles) == 1 and dimension == TEMPERATURE else 0.0
    return Unit(text, scale, offset, dimension, per_toe)


_QUANTITY = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)\s*(.*)", re.DOTALL)


def looks_like_quantity(text: str) -> bool:
    """Whether the text starts with a number."""
    return _QUANTITY.fullmatch(text.strip().replace("−", "-")) is not None


def parse_quantity(text: str) -> Quantity:
    """Read a number and its unit, such as `4 barg`."""
    match = _QUANTITY.fullmatch(text.strip().replace("−", "-"))
    if not match:
        raise UnitError(f'"{text}" does not start with a number')
    if re.match(r"[,'_.]?\d", match[2]) and not match[2].startswith("1/"):
        raise UnitError(f'write the number in "{text}" with a decimal point and no thousands mark')
    quantity = Quantity(float(match[1]), parse_unit(match[2]))
    if not math.isfinite(quantity.si):
        raise UnitError(f'"{text}" is too large')
    return quantity
