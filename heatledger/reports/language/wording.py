"""Numbers and units as people print them, before `Words` gives them a language's marks."""

import math
import re
from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from statistics import median

DASH = "–"
_SPACE = "\N{NARROW NO-BREAK SPACE}"
_DIGITS = 3  # of a typical value: plant instruments are seldom better than 1 %
_MOST_DECIMALS = 7
_LEAST_DIGITS = 3  # to which messages are written, though they drop the zeros at the end
_POWERS = str.maketrans("23", "²³")


def decimals_for(values: Iterable[float | None], unit: str = "") -> int:
    """One number of decimals for a whole series, so that its digits line up."""
    if unit == "%":
        return 1
    sizes = [abs(value) for value in values if value and math.isfinite(value)]
    if not sizes:
        return 0
    typical = max(median(sizes), max(sizes) / 100)
    return min(max(_DIGITS - 1 - math.floor(math.log10(typical)), int(typical < 1000)), _MOST_DECIMALS)


def number(value: float | None, decimals: int = 0, signed: bool = False) -> str:
    if value is None or not math.isfinite(value):
        return DASH
    digits = f"{abs(value):,.{decimals}f}".replace(",", _SPACE)
    if not digits.strip("0."):
        return digits
    return ("−" if value < 0 else "+" if signed else "") + digits


def spread(uncertainty: float | None, decimals: int) -> str:
    """With the decimals of its value, or as many more as keep it from reading 0."""
    if not uncertainty or not math.isfinite(uncertainty):
        return ""
    needed = -math.floor(math.log10(uncertainty))
    if needed > decimals + 2:
        return f"±<{number(10.0 ** -(decimals + 2), decimals + 2)}"
    return f"±{number(uncertainty, max(decimals, needed))}"


def significant(value: float | None, digits: int = _DIGITS) -> str:
    """A lone value, never with an exponent."""
    if not value or not math.isfinite(value):
        return number(value)
    return number(value, max(digits - 1 - math.floor(math.log10(abs(value))), 0))


def p_value(value: float | None) -> str:
    return "<0.001" if value is not None and value < 0.001 else number(value, 3)


def reading(value: float | None) -> str:
    """A lone value, of any size."""
    return DASH if value is None else f"{value:,.6g}".replace(",", _SPACE).replace("-", "−")


def share(coverage: float | None) -> str:
    """Rounded down, so that only a whole period reads 100 %, and none reads as the limit that it missed."""
    if coverage is None:
        return DASH
    if 0 < coverage < 0.001:
        return f"<0.1{_SPACE}%"
    tenths = min(math.floor(coverage * 1000 + 1e-9), 1000 if coverage >= 1 else 999)
    return f"{tenths / 10:g}{_SPACE}%"


def unit_text(unit: str) -> str:
    if unit == "1":  # a plain number
        return ""
    if " per " in unit:
        return " per ".join(map(unit_text, unit.split(" per ")))
    text = re.sub(r"deg_?([CF])", r"°\1", unit.replace("**", "^"))
    text = re.sub(r"(?:(?<=m)|(?<=ft))\^?([23])(?!\d)", lambda found: found[1].translate(_POWERS), text)
    text = text.replace("CO2", "CO₂").replace("*", "·")
    top, *below = text.split("/")
    return f"{top}/({'·'.join(below)})" if len(below) > 1 and "(" not in text else text


def month_after(month: date) -> date:
    return (month + timedelta(days=31)).replace(day=1)


def rounded_like(converted: float, written: str, is_level: bool) -> str:
    """Return a converted value to as many digits as were written."""
    if is_level:
        decimals = max(len(written.partition(".")[2]), 1)
    else:
        digits = max(len(Decimal(written).as_tuple().digits), _LEAST_DIGITS)
        decimals = digits - 1 - math.floor(math.log10(abs(converted) or 1))
    sign = "+" if written.startswith("+") else ""
    return f"{Decimal(repr(round(converted, decimals))).normalize():{sign}f}"
