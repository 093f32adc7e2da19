"""Prices and other factors that hold from a date on, and what heat is worth."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from heatledger.config.entries import Entry
from heatledger.core.figure_set import Timeline
from heatledger.core.figure_specs import Factor
from heatledger.core.quantities import ENERGY, Dimension, Quantity, money
from heatledger.core.sums import Sums, sums_of
from heatledger.engine.arrays import Array


@dataclass(frozen=True)
class Rate:
    """So much of one quantity per unit of another, from a date on. `written` is how the plant file gives it."""

    start: date
    value: float
    per: str
    label: str
    written: Quantity


@dataclass(frozen=True)
class Price:
    daily: Array  # of a joule; NaN where unknown
    currency: str | None


@dataclass(frozen=True)
class HeatValue:
    """Lost heat costs what a meter's energy does, or the rates given here; either way over the efficiency."""

    meter: str | None
    efficiency: float
    currency: str | None
    has_co2: bool
    price: tuple[Rate, ...] = ()
    emissions: tuple[Rate, ...] = ()


@dataclass(frozen=True)
class Dated:
    start: date
    quantity: Quantity
    entry: Entry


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


def read_price(entry: Entry) -> tuple[tuple[Rate, ...], str | None]:
    """Return the dated prices of energy that a key gives, and their currency."""
    prices = read_dated(entry)
    currency = prices[0].quantity.unit.dimension.currency if prices else None
    if prices and not currency:
        entry.fail("needs a currency, like 45 EUR/MWh")
    return read_per_energy(entry, money(currency), "price") if currency else (), currency


def read_per_energy(entry: Entry, dimension: Dimension, label: str) -> tuple[Rate, ...]:
    values = [value for value in read_dated(entry) if value.entry.fits(value.quantity.unit, (dimension / ENERGY,))]
    return tuple(Rate(value.start, value.quantity.si, "energy", label, value.quantity) for value in values)


def rate_factors(rates: Sequence[Rate]) -> Iterator[Factor]:
    """Return each rate as it was written, with the days on which it holds."""
    lasts = [*(rate.start - timedelta(1) for rate in rates[1:]), None]
    for rate, last in zip(rates, lasts, strict=False):
        first = None if rate.start == date.min else rate.start
        yield Factor(rate.label, rate.written.number, rate.written.unit.text, first=first, last=last)


def per_joule_of_heat(value: HeatValue, kind: str, sums: Mapping[str, Sums], timeline: Timeline) -> Array:
    """Each day's `cost` or `co2` of a joule of heat. NaN where it is unknown."""
    if value.meter is None:
        return rate_by_day(value.price if kind == "cost" else value.emissions, timeline) / value.efficiency
    return per_energy(value.meter, kind, sums, timeline) / value.efficiency


def per_energy(meter: str, kind: str, sums: Mapping[str, Sums], timeline: Timeline) -> Array:
    """A meter's cost or CO2 per joule; NaN before its first dated factor.

    A day on which it counted nothing takes the last day on which it did, or else the first.
    """
    energy, other = (sums_of(sums, f"{meter}.{each}", len(timeline.days)) for each in ("energy", kind))
    counted = np.flatnonzero(energy.amount > 0)
    if not len(counted):
        return np.full(len(timeline.days), np.nan)
    latest = counted[np.maximum(np.searchsorted(counted, np.arange(len(timeline.days)), "right") - 1, 0)]
    return np.where(other.seconds[latest] > 0, other.over(energy.seconds)[latest] / energy.amount[latest], np.nan)


def rate_by_day(rates: Sequence[Rate], timeline: Timeline) -> Array:
    """Return the rate of each day; NaN before the first."""
    values = np.full(len(timeline.days), np.nan)
    for rate in rates:
        values[timeline.days >= np.datetime64(rate.start)] = rate.value
    return values
