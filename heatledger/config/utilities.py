"""The `utilities` and `costs` of a pinch or network problem."""

import re

from heatledger.config.entries import Entry
from heatledger.config.stream_values import read_approach, read_film, read_side, read_temperature, read_type
from heatledger.config.units import UnitError, parse_quantity
from heatledger.core.quantities import AREA, ENERGY, NUMBER, POWER, TIME, Dimension, money
from heatledger.engine.networks.model import CostLaw, Costs, Utility

_YEAR = 365.25 * 86_400  # s; the year of the units
_PER_YEAR = re.compile(r"\b(?:years?|yr|a)\b")
_LAW = ("fixed", "per_area", "exponent")


def read_utilities(entry: Entry, shift: float) -> tuple[Utility, ...]:
    """A list of utilities. `shift` is the share of the approach, in K, of those with no `dt` of their own."""
    found: dict[str, Utility] = {}
    priced = any(item["price"] for item in entry.items())
    for item in entry.items():
        item.expect("type", "target", "h", "price", "dt", "hours", required=["name", "supply"])
        if priced and item.is_mapping and not item["price"]:
            item.fail("add its `price`, as other utilities have one. Write 0 if it is free.")
        name, supply = item["name"].text(), read_temperature(item["supply"])
        target = read_temperature(item["target"]) if item["target"] else supply
        stated, own, film, price = (
            read_type(item["type"]),
            read_approach(item["dt"]),
            read_film(item["h"]),
            _price(item),
        )
        if name is None or supply is None or target is None:
            continue
        if name in found:
            item.fail(f'there is already a utility named "{name}"')
        elif (hot := read_side(item, supply, target, stated)) is not None:
            found[name] = Utility(name, hot, supply, target, shift if own is None else own, film, price)
    return tuple(found.values())


def read_costs(entry: Entry) -> Costs | None:
    """A unit's yearly cost, `fixed + per_area × area^exponent`. `heater` and `cooler` override any of the three."""
    if not entry:
        return None
    entry.expect("fixed", "exponent", "heater", "cooler", required=["per_area"])
    usual = _law(entry, CostLaw(0.0, 0.0, 1.0))
    for kind in ("heater", "cooler"):
        entry[kind].expect(*_LAW)
    return Costs(usual, _law(entry["heater"], usual), _law(entry["cooler"], usual))


def read_currency(root: Entry) -> str | None:
    """The one currency of a problem: its `currency`, and that of any price or cost that is written with a unit."""
    currency = root["currency"].text()
    laws = (root["costs"], root["costs"]["heater"], root["costs"]["cooler"])
    for entry in [item["price"] for item in root["utilities"].items()] + [law[key] for law in laws for key in _LAW]:
        try:
            own = parse_quantity(entry.text() or "").unit.dimension.currency
        except UnitError:
            continue
        if own and currency and own != currency:
            entry.fail(f"this is in {own}, but other money is in {currency}. Use one currency.")
        currency = currency or own
    return currency


def _price(item: Entry) -> float:
    """For a watt and a year. A price of energy needs the hours in a year for which the plant runs."""
    entry = item["price"]
    price, per = _money(entry)
    if per == ENERGY and item["hours"]:
        hours = item["hours"].quantity(NUMBER, TIME, positive=True)
        seconds = 0.0 if hours is None else hours.si * (1 if hours.unit.dimension == TIME else 3600)
        if seconds > 366 * 86_400:
            item["hours"].fail("a year has at most 8784 hours")
        return price * seconds
    if item["hours"]:
        item["hours"].fail("this goes only with a price of energy, such as 40 EUR/MWh")
    if per is None or per == POWER:
        return price / 1e3 if per is None else price
    if per != ENERGY:
        entry.fail("write a price like 80 EUR/kW/year, or like 40 EUR/MWh with `hours`")
    elif not _PER_YEAR.search(entry.text() or ""):
        entry.fail("a price of energy needs `hours`, the hours in a year for which the plant runs")
    return price * _YEAR


def _money(entry: Entry) -> tuple[float, Dimension | None]:
    """An amount in SI units and what it is paid for, which is None for a bare number."""
    if (quantity := entry.quantity()) is None:
        return 0.0, None
    if quantity.number < 0:
        entry.fail(f"{entry.node.value} must be zero or more")
    if currency := quantity.unit.dimension.currency:
        return quantity.si, money(currency) / quantity.unit.dimension
    if quantity.unit.text:
        entry.fail("write a bare number, or a unit with a currency, such as EUR")
    return quantity.number, None


def _law(entry: Entry, usual: CostLaw) -> CostLaw:
    exponent = entry["exponent"].number(positive=True) or usual.exponent
    if exponent > 2:
        entry["exponent"].fail("an exponent is usually from 0.5 to 1, and at most 2")
    fixed = _yearly(entry["fixed"], NUMBER, exponent) if entry["fixed"] else usual.fixed
    per_area = _yearly(entry["per_area"], AREA, exponent) if entry["per_area"] else usual.per_area
    return CostLaw(fixed, per_area, exponent)


def _yearly(entry: Entry, per: Dimension, exponent: float) -> float:
    amount, written = _money(entry)
    if written not in (None, per, per * TIME):
        entry.fail(f"write a yearly cost, like 500 EUR{'/m2' * (per == AREA)}/year")
    elif written is not None and per == AREA and exponent != 1 and "m2" not in (entry.text() or "").replace("²", "2"):
        entry.fail("with an exponent other than 1, give this cost for areas in m2")
    return amount * _YEAR if written == per * TIME else amount
