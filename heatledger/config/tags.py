"""The `tags` of a plant file, and the keys elsewhere that take a tag or a constant."""

import dataclasses
import math
import re
from collections.abc import Mapping
from typing import Any

from heatledger.config.entries import Entry, suggestion
from heatledger.config.units import looks_like_quantity
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.quantities import TEMPERATURE, TIME, Dimension, Unit
from heatledger.core.tags import Accuracy, Input, Spacing, Tag

Tags = Mapping[str, Tag | None]  # None: named in the file, but with a mistake already reported

USUAL_KELVINS = 0.3  # a Pt100 of class B in its pocket, with its transmitter
USUAL_SHARE = 0.02  # a flow meter as installed
_KEYS_BY_KIND = {
    "sample": ("between", "max_gap", "cutoff", "frozen_after", "heating_base", "cooling_base"),
    "counter": ("rollover", "drops", "max_rate"),
    "amount": ("stamp", "period"),
}
_SUSPICIONS = {"sample": ("frozen", "spike", "odd unit"), "counter": ("jump",), "amount": ("odd unit",)}


def read_tag(entry: Entry, source_names: list[str]) -> Tag | None:
    special = [key for keys in _KEYS_BY_KIND.values() for key in keys]
    entry.expect("column", "kind", "source", "range", "sentinels", "reject", "accuracy", *special, required=["unit"])
    unit = entry["unit"].unit()
    kind: Any = entry["kind"].choice("kind", _KEYS_BY_KIND) if entry["kind"] else "sample"
    for owner, keys in _KEYS_BY_KIND.items():
        for key in keys:
            if entry[key] and kind not in (owner, None):
                entry[key].fail(f"applies only to `kind: {owner}`. Set that kind, or remove the key.")
    if unit and kind in ("counter", "amount") and (unit.dimension == TEMPERATURE or is_rate(unit)):
        entry["unit"].fail(f"{unit.text} does not add up, so it is no {kind}. Use `kind: sample`, or a unit like kWh.")
        return None
    sentinels = [in_tag_unit(item, unit) for item in entry["sentinels"].items()]
    rollover = in_tag_unit(entry["rollover"], unit)
    if rollover is not None and rollover <= 0:
        entry["rollover"].fail("must be above zero")
    if unit and entry["cutoff"] and not is_rate(unit):
        entry["cutoff"].fail(f"applies only to a flow or a power, and {unit.text} is neither")
    suspicions = [item.choice("suspicion", _SUSPICIONS[kind]) for item in entry["reject"].items() if kind]
    settings: dict[str, Any] = {
        "accuracy": _read_accuracy(entry["accuracy"], unit, kind),
        "degree_days": _read_bases(entry, unit),
        "reject": tuple(filter(None, suspicions)),
        "frozen_after": entry["frozen_after"].si(TIME),
        "cutoff": in_tag_unit(entry["cutoff"], unit),
        "max_rate": entry["max_rate"].si(unit.dimension / TIME) if unit else None,
        "source": entry["source"].choice("source", source_names),
        "hold": entry["between"].choice("way", ["linear", "hold"]) == "hold",
        "max_gap": entry["max_gap"].si(TIME),
        "range": _read_range(entry["range"], unit),
        "sentinels": tuple(value for value in sentinels if value is not None) if entry["sentinels"] else None,
        "rollover": rollover,
        "always_resets": entry["drops"].choice("way", ["detect", "reset"]) == "reset",
        "stamp_at_end": entry["stamp"].choice("stamp", ["start", "end"]) == "end",
        "period": _read_spacing(entry["period"]),
    }
    column = entry["column"].text() or entry.name
    return Tag(entry.name, column, unit, kind, **settings) if unit and kind else None


def _read_accuracy(entry: Entry, unit: Unit | None, kind: str | None) -> Accuracy:
    if unit is None or (quantity := entry.quantity()) is None:
        is_temperature = unit is not None and unit.dimension == TEMPERATURE
        return Accuracy(fixed=USUAL_KELVINS) if is_temperature else Accuracy(share=USUAL_SHARE)
    if quantity.number < 0:
        entry.fail("cannot be negative")
    if quantity.unit.text == "%" and unit.text != "%":
        if unit.dimension == TEMPERATURE:
            entry.fail("give a temperature's accuracy in K, like `0.3 K`")
        return Accuracy(share=quantity.si)
    if kind != "sample":
        entry.fail("give the accuracy of a counter or an amount as a percentage, like `2 %`")
    return Accuracy(fixed=(in_tag_unit(entry, unit, difference=True) or 0.0) * unit.scale)


def _read_bases(entry: Entry, unit: Unit | None) -> tuple[tuple[str, float], ...]:
    bases = []
    for season in ("heating", "cooling"):
        key = entry[f"{season}_base"]
        if key and unit and unit.dimension != TEMPERATURE:
            key.fail("applies only to a temperature")
        elif base := key.si(TEMPERATURE):
            bases.append((season, base))
    return tuple(bases)


def is_rate(unit: Unit) -> bool:
    """Whether the unit is something per time, like kW or m3/h, and so has a total."""
    powers = dict(unit.dimension.powers)
    return powers.get("time") == -1 or (powers.get("time") == -3 and "temperature" not in powers)


def in_figure_unit(entry: Entry, figure: FigureSpec | None) -> float | None:
    """Return a limit in its figure's unit. On a difference of temperatures, 5 degC is 5 K."""
    is_difference = bool(figure and figure.dimension == TEMPERATURE and figure.is_difference)
    return in_tag_unit(entry, figure.unit if figure else None, difference=is_difference)


def in_tag_unit(entry: Entry, unit: Unit | None, difference: bool = False) -> float | None:
    """A bare number as it is, or a quantity converted to the tag's unit."""
    quantity = entry.quantity()
    if quantity is None or not quantity.unit.text or unit is None:
        return quantity.number if quantity else None
    value = quantity.number * quantity.unit.scale / unit.scale if difference else unit.from_si(quantity.si)
    return float(f"{value:.12g}") if entry.fits(quantity.unit, (unit.dimension,)) else None


def _read_range(entry: Entry, unit: Unit | None) -> tuple[float, float] | None:
    if not entry:
        return None
    if len(ends := entry.items()) != 2:
        entry.fail("give the lowest and the highest value, like [0, 120]. Write null for an open end.")
        return None
    low, high = (in_tag_unit(end, unit) for end in ends)
    low, high = -math.inf if low is None else low, math.inf if high is None else high
    if low >= high:
        entry.fail("give the lower value first")
    return low, high


def _read_spacing(entry: Entry) -> Spacing | None:
    text = entry.text() or ""
    if calendar := re.fullmatch(r"([1-9]\d?)?\s*(month|quarter|year)s?", text):
        return Spacing(months=int(calendar[1] or 1) * {"month": 1, "quarter": 3, "year": 12}[calendar[2]])
    seconds = entry.si(TIME)
    return Spacing(seconds=seconds) if seconds else None


def read_input(entry: Entry, tags: Tags, *dimensions: Dimension) -> tuple[Input, Dimension] | None:
    """A tag's name or a constant in SI, with its dimension. A counter or amount stands for its rate."""
    if (text := entry.text()) is None:
        return None
    if text in tags:
        if (tag := tags[text]) is None:
            return None
        unit = tag.unit
        if tag.kind != "sample" and unit.dimension / TIME in dimensions:
            unit = dataclasses.replace(unit, dimension=unit.dimension / TIME)
        return (text, unit.dimension) if entry.fits(unit, dimensions, f'tag "{text}" in ') else None
    if looks_like_quantity(text):
        quantity = entry.quantity(*dimensions, positive=True)
        return None if quantity is None else (quantity.si, quantity.unit.dimension)
    entry.fail(f'no tag named "{text}". {suggestion(text, tags)}')
    return None


def read_value(entry: Entry, tags: Tags, dimension: Dimension) -> Input | None:
    """A tag's name or a constant in SI, of one dimension."""
    found = read_input(entry, tags, dimension)
    return None if found is None else found[0]
