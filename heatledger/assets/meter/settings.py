"""A meter as the plant file describes it."""

from dataclasses import dataclass, field
from typing import Any, TypeVar

from heatledger.assets.base.asset import NOT_INTEGRATED, Asset
from heatledger.assets.base.prices import Dated, Rate, read_dated
from heatledger.assets.base.site import Site
from heatledger.assets.base.steam import Steam, read_steam
from heatledger.config.entries import Entry
from heatledger.config.tags import Tags, is_rate
from heatledger.core.quantities import (
    ENERGY,
    MASS,
    NORMAL_VOLUME,
    TIME,
    VOLUME,
    Dimension,
    money,
)

_QUANTITIES = {"energy": ENERGY, "mass": MASS, "volume": VOLUME, "normal volume": NORMAL_VOLUME}


_LABELS = {
    "energy": "lower heating value",
    "mass": "density",
    "primary": "primary energy factor",
    "co2": "emission factor",
}
M = TypeVar("M", bound="MeterSettings")


@dataclass(frozen=True)
class MeterSettings(Asset):
    """`conversions` lead, in order, from the quantity that the tag `measures` to all that follow from it."""

    tag: str
    measures: str
    conversions: tuple[tuple[str, tuple[Rate, ...]], ...]
    steam: Steam | None = None
    # These say what it is summed with, and change no figure. None leaves it to be inferred.
    carrier: str | None = field(default=None, metadata=NOT_INTEGRATED)
    bought: bool | None = field(default=None, metadata=NOT_INTEGRATED)
    heat: bool | None = field(default=None, metadata=NOT_INTEGRATED)
    part_of: str | None = field(default=None, metadata=NOT_INTEGRATED)  # its main meter

    @property
    def is_fuel(self) -> bool:
        """Whether it has a heating value."""
        results = dict(self.conversions)
        from_energy = self.measures == "energy" and not results.keys().isdisjoint(("mass", "volume", "normal volume"))
        return from_energy or "energy" in results

    @property
    def has_energy(self) -> bool:
        return bool(self.steam) or "energy" in (self.measures, *dict(self.conversions))

    @property
    def currency(self) -> str | None:
        return next(
            (result.removeprefix("cost ") for result, _ in self.conversions if result.startswith("cost ")), None
        )


def meters_of(site: Site) -> dict[str, MeterSettings]:
    return {asset.name: asset for asset in site.all_assets() if isinstance(asset, MeterSettings)}


def read_meter(make: type[M], entry: Entry, tags: Tags, meters: Entry) -> M | None:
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
    return make(entry.name, tag.name, measures, tuple(chain.conversions), steam, **role)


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
                rates = tuple(Rate(v.start, 1 / v.quantity.si, result, _LABELS[result], v.quantity) for v in values)
                self.conversions.append((others[first], rates))
                self.known[others[first]] = _QUANTITIES[others[first]]

    def convert(self, result: str, dimension: Dimension, values: list[Dated]) -> None:
        rates = [rate for value in values if (rate := self._rate(dimension, value, _LABELS.get(result, "price")))]
        if values:
            self.conversions.append((result, tuple(rates)))
        if values and result in (*_QUANTITIES, "primary"):
            self.known[result] = dimension

    def _rate(self, dimension: Dimension, value: Dated, label: str) -> Rate | None:
        unit = value.quantity.unit
        if unit.per_toe and "primary" in self.known and unit.dimension == dimension / ENERGY:
            return Rate(value.start, value.quantity.si, "primary", label, value.quantity)
        bases = {name: known for name, known in self.known.items() if name != "primary"}
        for name, known in bases.items():
            if unit.dimension == dimension / known:
                return Rate(value.start, value.quantity.si, name, label, value.quantity)
        needed = dimension / unit.dimension
        hint = "Change the unit."
        if {needed, *bases.values()} >= {VOLUME, NORMAL_VOLUME}:
            hint = "m3 and Nm3 differ: use the same one here and on the tag."
        elif needed in _QUANTITIES.values():
            hint = f"Add `{'lhv' if ENERGY in (needed, *bases.values()) else 'density'}`, or change the unit."
        wanted = f"{dimension} per {' or '.join(map(str, bases.values()))}"
        value.entry.fail(f"{unit.text or 'a bare number'} does not fit: this meter needs {wanted}. {hint}")
        return None
