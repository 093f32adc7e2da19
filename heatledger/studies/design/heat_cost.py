"""What a boiler's heat costs, from its fuel bills and the steam that it made."""

import math

from heatledger.core.quantities import ENERGY, MASS, PRESSURE, TEMPERATURE, TIME, Quantity, money
from heatledger.engine.properties.steam import saturated_liquid_enthalpy, saturation_temperature, steam_enthalpy
from heatledger.studies.design.inputs import Input, Measured

_BILL_KEYS = ("fuel_cost", "steam_made")


def read_heat_price(entry: Input) -> tuple[float, str]:
    """A price for each J, and its currency."""
    price, currency = _priced(entry, "0.05 EUR/kWh")
    entry.measure(money(currency) / ENERGY, zero=True)
    return price.si, currency


def read_boiler_cost(entry: Input) -> tuple[float, str]:
    """The cost of each J that the steam gained, as a ratio of sums over the bills, and its currency."""
    entry.keys(*_BILL_KEYS, "bills", "temperature", required=("pressure", "feedwater"))
    bills = [entry]
    if entry["bills"]:
        if any(entry[key] for key in _BILL_KEYS):
            entry.reject("give `bills`, or `fuel_cost` and `steam_made`, not both")
        bills = list(entry["bills"].children()) or entry["bills"].reject("add a bill")
        for bill in bills:
            bill.keys(required=_BILL_KEYS)
    first, currency = _priced(bills[0]["fuel_cost"], "52000 EUR")
    # Rates over periods of unknown length cannot be added up, so only a lone pair may be rates.
    as_rates = first.unit.dimension == money(currency) / TIME and not entry["bills"]
    cost = steam = 0.0
    for bill in bills:
        cost += bill["fuel_cost"].value(money(currency) / TIME if as_rates else money(currency), zero=True)
        steam += bill["steam_made"].value(MASS / TIME if as_rates else MASS, zero=True)
        if len({node.total_of for key in _BILL_KEYS if isinstance(node := bill[key].chosen, Measured)}) > 1:
            bill.reject("`fuel_cost` and `steam_made` must cover the same period")
    if not steam:
        entry.reject("the boiler made no steam, so its heat has no cost")
    return cost / (steam * _enthalpy_rise(entry)), currency


def _priced(entry: Input, example: str) -> tuple[Quantity, str]:
    given = entry.measure(zero=True)
    return given, given.unit.dimension.currency or entry.reject(f"needs a currency, like {example}")


def _enthalpy_rise(entry: Input) -> float:
    pressure, feedwater = entry["pressure"].value(PRESSURE), entry["feedwater"].value(TEMPERATURE)
    boiling = float(saturation_temperature(pressure))
    temperature = entry["temperature"].value(TEMPERATURE, boiling)
    if feedwater > boiling:
        entry["feedwater"].refuse("the feedwater is hotter than water boils at the boiler's pressure")
    if temperature < boiling:
        entry["temperature"].refuse("is below the boiling point at this pressure. Leave it out for saturated steam.")
    rise = float(steam_enthalpy(pressure, temperature) - saturated_liquid_enthalpy(feedwater))
    if math.isnan(rise):
        entry.reject("lies outside the steam tables, which run from 0 to 800 °C and up to 210 bar")
    return rise
