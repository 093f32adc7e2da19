"""Money in a study file: sums, prices and yearly amounts, all in one currency."""

import re
from dataclasses import dataclass, field

from heatledger.config.units import UnitError, looks_like_quantity, parse_unit
from heatledger.core.quantities import (
    ENERGY,
    MASS,
    NORMAL_VOLUME,
    NUMBER,
    TIME,
    VOLUME,
    Dimension,
    Quantity,
    Unit,
    money,
)
from heatledger.engine.constants import DAY
from heatledger.studies.design.inputs import YEAR, Input, Measured
from heatledger.studies.design.outcome import Result

LONGEST_LIFE = 200  # years; more is a calendar year or a slip of the unit
_BEST_BOILER = 1.11  # on the lower heating value: natural gas with all its water condensed
PRICING = ("price", "hours", "boiler_efficiency", "lhv")  # the keys that turn a rate into money a year
_PER = re.compile(r"/|\bper\b")
_COST_KEYS = ("quantity", "factor", "cost_index")


@dataclass
class Purse:
    """Reads amounts of money. The first currency that it meets is the only one that it takes."""

    results: dict[str, Result] = field(default_factory=dict)  # which a file may name in place of a value
    currency: str = ""
    declared: bool = False  # the file names its currency, so a bare number is an amount of it

    def declare(self, entry: Input) -> None:
        """Take a `currency` key, if it is given."""
        if entry:
            unit = entry.need(entry.unit())
            if not (code := unit.dimension.currency) or unit.dimension != money(code) or unit.scale != 1:
                entry.reject("write a currency's code, such as EUR or USD")
            self.currency, self.declared = code, True

    def named(self, entry: Input) -> bool:
        """Whether the entry names a result in place of a value."""
        return bool(self.results) and not looks_like_quantity(entry.need(entry.text()))

    def quantity(self, entry: Input, signed: bool = False) -> Quantity:
        """A value, or the result that it names."""
        if not self.named(entry):
            return entry.measure(zero=True, signed=signed)
        quantity = self.result(entry, entry.word("result", list(self.results)))
        if quantity.si < 0 and not signed:
            entry.refuse(f"`{entry.text()}` is negative, so it cannot be priced here")
        return quantity

    def result(self, entry: Input, name: str) -> Quantity:
        result = self.results[name]
        if isinstance(result.value, str):
            entry.reject(f"`{name}` is text, not a number")
        if result.value is None:
            entry.refuse(f"`{name}` has no value for these inputs")
        return Quantity(result.value, parse_unit(result.column.unit))

    def per(self, entry: Input, quantity: Quantity) -> Dimension:
        """What a price is for: NUMBER for a plain sum."""
        dimension = quantity.unit.dimension
        if not quantity.unit.text and (self.declared or not quantity.number):
            return NUMBER
        if not dimension.currency:
            entry.reject(f"this needs money, with its currency, such as {self.currency or 'EUR'}")
        self.currency = self.currency or dimension.currency
        if dimension.currency != self.currency:
            entry.reject(f"this is in {dimension.currency}, but the rest is in {self.currency}. Use one currency.")
        return money(self.currency) / dimension

    def price(self, entry: Input, of: Dimension = NUMBER, signed: bool = False) -> float:
        """A sum, or a price for one SI unit of something."""
        quantity = self.quantity(entry, signed)
        if self.per(entry, quantity) != of:
            wanted = "a sum of money" if of == NUMBER else f"a price per {of}"
            example = f", such as {self.currency}/{of.example}" if of != NUMBER and of.example else ""
            entry.reject(f"this needs {wanted}{example}, not {quantity.unit.text or 'a bare number'}")
        return quantity.si

    def yearly(self, entry: Input, signed: bool = False) -> float:
        """A year's amount of money, from `1200 EUR` or `100 EUR/month`."""
        quantity = self.quantity(entry, signed)
        per = self.per(entry, quantity)
        if per not in (NUMBER, TIME):
            entry.reject(f"this needs money a year, such as {self.currency}/year, not {quantity.unit.text}")
        if self.named(entry) or not quantity.unit.text:
            if per == TIME and not is_yearly(quantity):
                entry.reject(f"this result is in {quantity.unit.text}. Write {{of: {entry.text()}, hours: …}}.")
            entry.need_whole_year()
            return quantity.si * (YEAR if per == TIME else 1)
        if per == TIME and _period(quantity) < DAY and not isinstance(entry.chosen, Measured):
            entry.reject(f"write a year's amount: {quantity.unit.text} does not say for how many hours")
        return entry.per_year(money(self.currency), signed=signed)[0] * YEAR

    def upkeep(self, entry: Input, investment: float) -> float:
        """A year's running cost, as money or as a share of the investment."""
        return entry.fraction() * investment if is_share(entry) else self.yearly(entry)

    def cost(self, entry: Input) -> float:
        """A sum; `{price, quantity, factor, cost_index}`; or named parts, each any of these."""
        if not entry.is_mapping:
            return self.price(entry)
        if not is_priced(entry):
            return sum(self.cost(part) for part in named_parts(entry))
        entry.keys(*_COST_KEYS, required=("price",))
        size = self.quantity(entry["quantity"]) if entry["quantity"] else Quantity(1.0, parse_unit(""))
        cost = self.price(entry["price"], size.unit.dimension) * size.si
        return cost * entry["factor"].value(default=1.0) * escalation(entry["cost_index"])

    def use(self, entry: Input, hours: Input) -> float:
        """A year's money for the entry's `of`. With no `hours` of its own, it runs the hours given here."""
        rate = self.rate(entry["of"])
        return self.worth(entry, rate, hours_of(entry, rate, hours))

    def rate(self, entry: Input) -> Quantity:
        """A power or flow, or a year's amount: `120 MWh` and `10 MWh/month` both become so much a year."""
        quantity = self.quantity(entry)
        dimension = quantity.unit.dimension
        if self.named(entry):
            return quantity
        if dimension == NUMBER:
            entry.reject("write a power, a flow or a year's amount with its unit, such as 20 kW or 120 MWh")
        if dimension in _amounts(dimension) or _period(quantity) == parse_unit("month").scale:
            si, of = entry.per_year(*_amounts(dimension))
            return Quantity(si, Unit(_PER.split(quantity.unit.text)[0].strip() + "/year", 1.0, 0.0, of / TIME))
        if isinstance(entry.chosen, Measured):
            entry.doubt_short_span(entry.chosen)
        return quantity

    def worth(self, entry: Input, rate: Quantity, hours: Input, usual_price: Input | None = None) -> float:
        """A year's money for a power, a flow or a yearly amount, by the entry's `price`, `boiler_efficiency`, `lhv`."""
        of = rate.unit.dimension * TIME
        if of not in _amounts(of):
            entry.reject(f"{rate.unit.dimension} cannot be priced. Name a power, a flow, or an amount or money a year.")
        amount = yearly_amount(rate, hours)
        for key in ("boiler_efficiency", "lhv"):
            if entry[key] and of != ENERGY:
                entry[key].reject(f"applies to heat, not to a value in {rate.unit.text}. Remove this key.")
        if of.currency:
            if entry["price"]:
                entry["price"].reject(f"has no effect on a value in {rate.unit.text}. Remove this key.")
            self.per(entry, rate)
            return amount
        amount /= boiler_efficiency(entry)
        if entry["lhv"]:
            lhv = entry["lhv"].measure(ENERGY / MASS, ENERGY / NORMAL_VOLUME, ENERGY / VOLUME)
            amount, of = amount / lhv.si, ENERGY / lhv.unit.dimension
        return amount * self.price(entry["price"] or usual_price or entry["price"], of)


def boiler_efficiency(entry: Input) -> float:
    return entry["boiler_efficiency"].fraction(default=1.0, zero=False, most=_BEST_BOILER)


def yearly_amount(rate: Quantity, hours: Input) -> float:
    """What a rate comes to in a year, in SI."""
    if not (is_yearly(rate) or hours):
        hours.reject(
            f"is missing. A value in {rate.unit.text} needs the hours that it runs in a year; "
            "a mean over all hours, idle ones too, takes 8760 h."
        )
    return rate.si * YEAR * (1.0 if is_yearly(rate) else hours.running_share())


def _amounts(like: Dimension) -> tuple[Dimension, ...]:
    """What can be bought or saved, with money in the currency of `like`."""
    return ENERGY, MASS, VOLUME, NORMAL_VOLUME, *([money(like.currency)] if like.currency else [])


def is_share(entry: Input) -> bool:
    """Whether a value is written like `25 %`, where a sum of money could stand."""
    if entry.is_mapping or not looks_like_quantity(entry.need(entry.text())):
        return False
    unit = entry.measure(signed=True).unit
    return unit.dimension == NUMBER and bool(unit.text)


def is_yearly(rate: Quantity) -> bool:
    """Whether a rate is a year's amount, like MWh/year, and not what flows while the plant runs, like kW."""
    return _period(rate) == YEAR


def hours_of(entry: Input, rate: Quantity, usual: Input) -> Input:
    """The entry's own hours, or else the usual ones.

    A day's amount or a ledger's mean may hold the idle time already, so it never takes the usual ones.
    """
    if entry["hours"] and is_yearly(rate):
        entry["hours"].reject("has no effect on a year's amount. Remove this key.")
    measured = any(isinstance(part.chosen, Measured) for part in (entry["of"], entry["saving"], entry["before"]))
    return usual if usual and not (entry["hours"] or measured) and _period(rate) < DAY else entry["hours"]


def _period(rate: Quantity) -> float:
    """The seconds of the time that a unit ends in, like the hour of t/h; 0 if it ends in none."""
    *amount, last = _PER.split(rate.unit.text)
    try:
        unit = parse_unit(last)
    except UnitError:
        return 0.0
    return unit.scale if amount and unit.dimension == TIME else 0.0


def is_priced(entry: Input) -> bool:
    """Whether a mapping is one priced item, and not a set of named parts."""
    return any(entry[key] for key in ("price", *_COST_KEYS))


def named_parts(entry: Input) -> list[Input]:
    """The entries of a mapping whose names the user chose."""
    parts = list(entry.children())
    entry.errors.raise_if_any()
    return parts or entry.reject("is empty. Add entries like `name: value`.")


def escalation(entry: Input) -> float:
    """The ratio of a cost index now to its value when a price was quoted."""
    if not entry:
        return 1.0
    entry.keys(required=("then", "now"))
    return entry["now"].value() / entry["then"].value()


def read_years(entry: Input, zero: bool = False) -> float:
    """From `10`, `10 year` or `18 month`."""
    quantity = entry.measure(TIME, NUMBER, zero=zero)
    if quantity.unit.dimension == NUMBER and quantity.unit.text:
        entry.reject("write a time, such as 10 year")
    years = round(quantity.si / YEAR if quantity.unit.dimension == TIME else quantity.si, 9)
    if years > LONGEST_LIFE:
        entry.reject(f"cannot be above {LONGEST_LIFE} years. Count years from the start, which is year 0.")
    return years if years or zero else entry.reject("is too short")


def read_rate(entry: Input, default: float | None = None) -> float:
    """A yearly rate of interest or growth, which may be negative."""
    if default is not None and not entry:
        return default
    quantity = entry.measure(NUMBER, TIME**-1, signed=True)
    if quantity.unit.dimension != NUMBER and not is_yearly(quantity):
        entry.reject("write the rate for a year, such as 8 %")
    if abs(quantity.number) >= 1 and not quantity.unit.text:
        entry.reject(f"write {quantity.number:g} % with its percent sign")
    rate = quantity.si * (YEAR if is_yearly(quantity) else 1)
    return rate if -1 < rate <= 10 else entry.reject("must be above -100 % and at most 1000 %")
