"""The `meters` of a plant file: how a tag's total turns into energy, primary energy, CO2 and cost."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from heatledger.config.disk_cache import disk_cached
from heatledger.config.entries import Entry
from heatledger.config.tags import Tags, is_rate, read_value
from heatledger.core.quantities import (
    ENERGY,
    MASS,
    NORMAL_VOLUME,
    PRESSURE,
    TEMPERATURE,
    TIME,
    VOLUME,
    Dimension,
    Quantity,
    money,
)
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.plant.model import Meter, Rate, Steam

_QUANTITIES = {"energy": ENERGY, "mass": MASS, "volume": VOLUME, "normal volume": NORMAL_VOLUME}
_STEAM_PRESSURES = (611.7, 22.0e6)  # Pa: from water's triple point to just under its critical point


@dataclass(frozen=True)
class Dated:
    start: date
    quantity: Quantity
    entry: Entry


def read_meter(entry: Entry, tags: Tags, meters: Entry) -> Meter | None:
    role_keys = "carrier", "bought", "heat", "part_of"
    entry.expect("steam", "density", "lhv", "primary", "emissions", "price", "feedwater", *role_keys, required=["tag"])
    role = _read_role(entry, meters)
    tag = tags.get(entry["tag"].choice("tag", tags) or "")
    steam = read_steam(entry["steam"], tags, beside=entry["feedwater"])
    if entry["feedwater"] and (not entry["steam"] or entry["steam"]["feedwater"]):
        entry["feedwater"].fail("belongs once to a meter with `steam`. Remove it here.")
    given = {key: read_dated(entry[key]) for key in ("density", "lhv", "primary", "emissions", "price")}
    if tag is None or any(entry[key] and not dated for key, dated in given.items()):
        return None
    if tag.kind == "sample" and not is_rate(tag.unit):
        entry["tag"].fail(
            f'"{tag.name}" is a sample in {tag.unit.text} and has no total. Give it `kind: counter` or `amount`.'
        )
        return None
    dimension = tag.unit.dimension * TIME if tag.kind == "sample" else tag.unit.dimension
    measures = next((name for name, known in _QUANTITIES.items() if known == dimension), "quantity")
    chain = _Chain({measures: dimension})
    mistakes_before = len(entry.errors.found)
    order = [("density", "mass"), ("lhv", "energy")]
    for key, result in reversed(order) if measures == "energy" else order:
        chain.link(result, given[key])
    if entry["steam"]:
        if entry["lhv"] or "mass" not in chain.known or measures == "energy":
            entry["steam"].fail("needs a tag that measures mass, like t or t/h, and no `lhv`")
        chain.known["energy"] = ENERGY
    currency = given["price"][0].quantity.unit.dimension.currency if given["price"] else None
    if given["price"] and not currency:
        entry["price"].fail("needs a currency, like 0.40 EUR/kg")
    if len(entry.errors.found) == mistakes_before:
        chain.convert("primary", ENERGY, given["primary"])
        chain.convert("co2", MASS, given["emissions"])
        if currency:
            chain.convert(f"cost {currency}", money(currency), given["price"])
    if len(entry.errors.found) > mistakes_before or (entry["steam"] and steam is None):
        return None
    if "energy" not in chain.known and not any(given[key] for key in ("primary", "emissions", "price")):
        entry.fail(f"nothing turns {tag.unit.text} into energy or cost. Add `lhv`, `steam` or `price`.")
    elif role["heat"] and "energy" not in chain.known:
        entry["heat"].fail(f"nothing turns {tag.unit.text} into energy. Add `lhv` or `steam`.")
    return Meter(entry.name, tag.name, measures, tuple(chain.conversions), steam, **role)


def _read_role(entry: Entry, meters: Entry) -> dict[str, Any]:
    if entry["part_of"] and entry["bought"]:
        entry["bought"].fail("a sub-meter is bought if its main is. Say it there.")
    return {
        "carrier": entry["carrier"].text(),
        "bought": entry["bought"].typed(bool),
        "heat": entry["heat"].typed(bool),
        "part_of": _read_main(entry, meters) if entry["part_of"] else None,
    }


def _read_main(entry: Entry, meters: Entry) -> str | None:
    mains = {each.name: each["part_of"].text() for each in meters.children()}
    main = above = entry["part_of"].choice("meter", mains)
    for _ in mains:
        if above == entry.name:
            entry["part_of"].fail("leads back to this meter. Name the main that it hangs from.")
            return None
        above = mains.get(above or "")
    return main


class _Chain:
    """The quantities that are known so far, and the conversions that led to them."""

    def __init__(self, known: dict[str, Dimension]) -> None:
        self.known = known
        self.conversions: list[tuple[str, tuple[Rate, ...]]] = []

    def link(self, result: str, values: list[Dated]) -> None:
        """A density or heating value works both ways: gas billed in kWh has a volume too."""
        if any(value.quantity.si <= 0 for value in values):
            values[0].entry.fail("must be above zero")
        elif result not in self.known:
            self.convert(result, _QUANTITIES[result], values)
        elif values:
            others = {_QUANTITIES[result] / d: name for name, d in _QUANTITIES.items() if name not in self.known}
            first = values[0].quantity.unit.dimension
            if all(v.entry.fits(v.quantity.unit, (first,) if first in others else tuple(others)) for v in values):
                rates = tuple(Rate(value.start, 1 / value.quantity.si, result) for value in values)
                self.conversions.append((others[first], rates))
                self.known[others[first]] = _QUANTITIES[others[first]]

    def convert(self, result: str, dimension: Dimension, values: list[Dated]) -> None:
        rates = [rate for value in values if (rate := self._rate(dimension, value))]
        if values:
            self.conversions.append((result, tuple(rates)))
        if values and result in (*_QUANTITIES, "primary"):
            self.known[result] = dimension

    def _rate(self, dimension: Dimension, value: Dated) -> Rate | None:
        unit = value.quantity.unit
        if unit.per_toe and "primary" in self.known and unit.dimension == dimension / ENERGY:
            return Rate(value.start, value.quantity.si, "primary")
        bases = {name: known for name, known in self.known.items() if name != "primary"}
        for name, known in bases.items():
            if unit.dimension == dimension / known:
                return Rate(value.start, value.quantity.si, name)
        needed = dimension / unit.dimension
        hint = "Change the unit."
        if {needed, *bases.values()} >= {VOLUME, NORMAL_VOLUME}:
            hint = "m3 and Nm3 differ: use the same one here and on the tag."
        elif needed in _QUANTITIES.values():
            hint = f"Add `{'lhv' if ENERGY in (needed, *bases.values()) else 'density'}`, or change the unit."
        wanted = f"{dimension} per {' or '.join(map(str, bases.values()))}"
        value.entry.fail(f"{unit.text or 'a bare number'} does not fit: this meter needs {wanted}. {hint}")
        return None


def read_dated(entry: Entry) -> list[Dated]:
    """One value for all time, or a value from each date on. Empty if any has a mistake."""
    if not entry.is_mapping:
        quantity = entry.quantity()
        return [Dated(date.min, quantity, entry)] if quantity else []
    values = []
    children = list(entry.children())
    for child in children:
        start, quantity = child.key().day(), child.quantity()
        if start and quantity:
            values.append(Dated(start, quantity, child))
        elif not child:
            child.fail("give the value that holds from this date on")
    if not children:
        entry.fail("give at least one date and value")
    return sorted(values, key=lambda value: value.start) if len(values) == len(children) else []


def read_steam(entry: Entry, tags: Tags, liquid: str = "feedwater", beside: Entry | None = None) -> Steam | None:
    """`beside` is the liquid's temperature, where that is written next to `steam` and not within it."""
    if not entry:
        return None
    entry.expect(liquid, "temperature", required=["pressure"])
    pressure = read_value(entry["pressure"], tags, PRESSURE)
    water = beside or entry[liquid]
    feedwater, temperature = (read_value(each, tags, TEMPERATURE) for each in (water, entry["temperature"]))
    if isinstance(pressure, float):
        if not _STEAM_PRESSURES[0] <= pressure <= _STEAM_PRESSURES[1]:
            entry["pressure"].fail("water boils only between 0.007 and 220 bar absolute")
        elif isinstance(feedwater, float) or isinstance(temperature, float):
            _check_against_boiling(entry, water, pressure, feedwater, temperature)
    return None if pressure is None else Steam(pressure, feedwater, temperature)


def _check_against_boiling(entry: Entry, water: Entry, pressure: float, feedwater: object, temperature: object) -> None:
    from heatledger.engine.properties.steam import saturation_temperature

    boiling = disk_cached("CoolProp", ("water boils at", pressure), lambda: float(saturation_temperature(pressure)))
    fact = f"water boils at {boiling - ZERO_CELSIUS:.1f} °C at this pressure"
    if isinstance(feedwater, float) and not ZERO_CELSIUS <= feedwater <= boiling + 1:
        water.fail(f"{water.name} must be liquid, and {fact}")
    if isinstance(temperature, float) and temperature < boiling - 1:
        entry["temperature"].fail(f"is too low for steam: {fact}")
