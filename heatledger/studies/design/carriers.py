"""A year's use of one energy carrier, as primary energy, emissions and cost. All amounts are kept as rates."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from heatledger.config.entries import suggestion
from heatledger.core.quantities import ENERGY, MASS, NORMAL_VOLUME, VOLUME, Dimension, Quantity
from heatledger.studies.design.costs import Purse
from heatledger.studies.design.inputs import YEAR, Input
from heatledger.studies.design.outcome import Outcome

FACTOR_KEYS = ("primary", "emissions", "lhv", "density", "renewable")
_MEASURES = (ENERGY, MASS, VOLUME, NORMAL_VOLUME)
_Amounts = dict[Dimension, float]  # one amount, in each measure that is known


@dataclass(frozen=True)
class Use:
    name: str
    energy: float | None  # final energy; None without a heating value
    primary: float
    emissions: float
    cost: float | None
    renewable: bool
    bought: bool | None  # None: the file does not say


def read_use(entry: Input, carriers: Mapping[str, Input], purse: Purse, outcome: Outcome) -> Use:
    """The entry's own factors come before those of its carrier in the rules."""
    if entry.is_mapping:
        entry.keys("carrier", *FACTOR_KEYS, "price", "cost", "bought", required=("amount",))
    name = entry["carrier"].word("carrier", list(carriers), default=entry.name)
    carrier = carriers.get(name, entry)
    factors = {key: entry[key] or carrier[key] for key in FACTOR_KEYS}
    if not (factors["primary"] and factors["emissions"]):
        hint = "" if name in carriers else f" {suggestion(name, carriers)}"
        entry.reject(f'the rules lack factors for "{name}". Name a `carrier`, or give `primary` and `emissions`.{hint}')
    if not carrier["confirmed"].flag(default=True) and not (entry["primary"] and entry["emissions"]):
        outcome.warn(f"The factors for {name} are not confirmed. Check them, and give `primary` and `emissions`.")

    amount = entry["amount"] if entry.is_mapping else entry
    rate, measure = amount.per_year(*_MEASURES)
    factor = factors["primary"].measure(*(ENERGY / each for each in _MEASURES))
    if re.match(r"(?i)\w*(oe|ep)\b", amount.measure(zero=True).unit.text):
        rate, measure = rate / factor.si, ENERGY / factor.unit.dimension
        outcome.notes.append(f"The amount of {entry.name} is in oil equivalent, so it is taken as primary energy.")
    elif measure == ENERGY and factors["lhv"]:
        outcome.notes.append(
            f"The energy of {entry.name} is taken as its lower heating value; bills may use the higher."
        )
    amounts = _in_all_measures({measure: rate}, factors)
    primary = factor.si * _amount(entry, amounts, ENERGY / factor.unit.dimension, "primary")

    def times(key: str, value: Quantity, per: Dimension) -> float:
        return value.si * (primary if value.unit.per_toe else _amount(entry, amounts, per, key))

    emitted = factors["emissions"].measure(*(MASS / each for each in _MEASURES), zero=True)
    for key, value, example in (("primary", factor, "toe/t or toe/MWh"), ("emissions", emitted, "kg/toe or kg/kWh")):
        if not value.unit.text:
            factors[key].reject(f"write its unit, such as {example}")
    cost = None
    if entry["price"] or entry["cost"]:
        if entry.one_of("price", "cost") == "cost":
            cost = purse.yearly(entry["cost"]) / YEAR
        else:
            price = entry["price"].measure(zero=True)
            cost = times("price", price, purse.per(entry["price"], price))
    emissions = times("emissions", emitted, MASS / emitted.unit.dimension)
    bought = entry["bought"].flag() if entry["bought"] else True if cost else None
    renewable = factors["renewable"].flag(default=bought is False)
    return Use(entry.name, amounts.get(ENERGY), primary, emissions, cost, renewable, bought)


def _in_all_measures(amounts: _Amounts, factors: Mapping[str, Input]) -> _Amounts:
    """A density or a heating value works both ways, and each may need the other first."""
    links = []
    for key, top, bottoms in (("density", MASS, _MEASURES[2:]), ("lhv", ENERGY, _MEASURES[1:])):
        if factors[key]:
            link = factors[key].measure(*(top / each for each in bottoms))
            links.append((top, top / link.unit.dimension, link.si))
    for top, bottom, ratio in links * 2:
        if bottom in amounts:
            amounts.setdefault(top, amounts[bottom] * ratio)
        elif top in amounts:
            amounts[bottom] = amounts[top] / ratio
    return amounts


def _amount(entry: Input, amounts: _Amounts, measure: Dimension, key: str) -> float:
    if measure not in amounts:
        known = " or ".join(map(str, amounts))
        differ = " m3 and Nm3 differ." if VOLUME in (measure, *amounts) else ""
        entry.reject(
            f"`{key}` is per {measure}, but the amount is known only as {known}. "
            f"Add `density` or `lhv`, or change the unit.{differ}"
        )
    return amounts[measure]
