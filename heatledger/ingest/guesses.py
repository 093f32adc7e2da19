"""What a column probably is, from its header and its values."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np

from heatledger.config.tags import is_rate
from heatledger.config.units import UnitError, parse_unit
from heatledger.core.periods import HOUR, Times
from heatledger.core.quantities import (
    AREA,
    ENERGY,
    LENGTH,
    MASS,
    NORMAL_VOLUME,
    PRESSURE,
    TEMPERATURE,
    TIME,
    VOLUME,
    Unit,
)
from heatledger.engine.arrays import Array

# Words of English, Portuguese, Spanish, French and German, and the letters of instrument tags such as TT-101.
_UNIT_BY_WORD = (
    (r"temp\w*|t|t[tie]c?|vorlauf|rucklauf", "degC"),
    (r"flow\w*|caudal|vazao|debit|durchfluss|f[tie]c?", "m3/h"),
    (r"power|potencia|puissance|leistung", "kW"),
    (r"press\w*|presion|druck|pt|pic?", "barg"),
    (r"energ\w*|heat|calor|chaleur|warme\w*|electri\w*|strom", "kWh"),
    (r"steam|vapou?r|vapeur|dampf", "t"),
    (r"\w*gas|gaz", "m3"),
)
_COUNTER_WORDS = r"count\w*|meter|\w*zahler\w*|contador|compteur|index|reading|leitura|lectura|totali[sz]\w*|cum\w*"
_LEVEL_WORDS = r"level|nivel|niveau|\w*fullstand|stock|tank|l[ti]c?"
_ADDS_UP = (ENERGY, MASS, VOLUME, NORMAL_VOLUME, AREA, LENGTH, TIME)
_LONG_RISE = 8  # readings that rise in a row by chance too seldom to be amounts


@dataclass(frozen=True)
class Guess:
    name: str
    unit: str
    kind: str
    reasons: tuple[str, ...]
    max_gap_hours: int | None = None


def guess_tag(column: str, written_unit: str | None, time: Times, value: Array) -> Guess:
    """`time` and `value` are good readings in time order."""
    bare = re.sub(rf"\s*[(\[]\s*{re.escape(written_unit)}\s*[)\]]", "", column) if written_unit else column
    unit = _parsed(written_unit, strict=False)
    plain = unicodedata.normalize("NFKD", bare if unit else column).encode("ascii", "ignore").decode()
    words = re.findall(r"[A-Z]+(?![a-z])|[A-Za-z][a-z]*", plain)
    if unit:
        reason = "unit from the file"
    elif len(parts := re.split(r"[_ ]+", column.strip())) > 1 and (unit := _parsed(parts[-1], strict=True)):
        reason = "unit from the end of the name"
    elif text := next((text for pattern, text in _UNIT_BY_WORD if _has(words, pattern)), None):
        kelvin = text == "degC" and 255 < np.median(value) < 375 and value.min() > 230
        unit, reason = parse_unit("K" if kelvin else text), "unit assumed from the name: check it"
    else:
        unit, reason = parse_unit("1"), "unit unknown: set it"
    kind, why = _guess_kind(unit, words, time, value)
    name = re.sub(r"\W+", "_", unicodedata.normalize("NFC", bare if reason == "unit from the file" else column))
    name = name.strip("_") or "tag"
    reasons, hours = [reason, why], None
    gaps = np.diff(time)
    if kind == "sample" and len(gaps) > 3 and np.quantile(gaps, 0.9) > max(HOUR, 3 * np.median(gaps)):
        hours = int(np.ceil(np.quantile(gaps, 0.95) / HOUR))
        reasons.append("unevenly spaced, as if stored on change")
    return Guess(f"tag_{name}" if name[0].isdigit() else name, unit.text, kind, tuple(reasons), hours)


def _has(words: list[str], pattern: str) -> bool:
    return any(re.fullmatch(pattern, word.lower()) for word in words)


def _parsed(text: str | None, strict: bool) -> Unit | None:
    """Brackets may hold anything, and Pint knows a unit for most short words. Only a plant's kinds are believed."""
    try:
        unit = parse_unit(text or "")
    except UnitError:
        return None
    usual = unit.dimension in (*_ADDS_UP, TEMPERATURE, PRESSURE) or is_rate(unit) or unit.text == "%"
    if strict:
        known = re.fullmatch(r"(?i)[kmg]wh?|[mg]j|n?m[3³](/h)?|kg(/[hs])?|t/h|°[cf]|deg[cf]|barg?|hl|%", unit.text)
        return unit if known else None
    is_code = re.fullmatch(r"[A-Z]{1,2}[-.]?\d*", unit.text) and unit.text not in (
        "C",
        "F",
        "K",
        "W",
        "L",
        "MW",
        "GJ",
        "MJ",
        "M3",
    )
    return unit if unit.text and not is_code and (usual or unit.dimension.powers or unit.text == "°") else None


def _guess_kind(unit: Unit, words: list[str], time: Times, value: Array) -> tuple[str, str]:
    may_add_up = unit.dimension in _ADDS_UP or unit.dimension.currency is not None or unit.text == "1"
    if not may_add_up or is_rate(unit) or _has(words, _LEVEL_WORDS):
        return "sample", "a sample"
    steps = np.diff(value)
    rises, drops = int((steps > 0).sum()), int((steps < 0).sum())
    if rises and drops <= rises // 20 + (rises > _LONG_RISE):
        gentle = rises > 1 and np.median(steps[steps > 0]) < 0.05 * np.median(value)
        if rises >= _LONG_RISE or gentle or _has(words, _COUNTER_WORDS):
            return "counter", "a counter, since it only rises"
    if unit.text == "1" and len(time) > 1 and np.median(np.diff(time)) < 23 * HOUR:
        return "sample", "a sample"
    return "amount", "an amount for the period from its stamp, since it is no running total"
