"""The `heat_value` of a plant or an exchanger: what it costs to make up for heat that is lost."""

from collections.abc import Mapping

from heatledger.config.entries import Entry
from heatledger.core.quantities import ENERGY, MASS, Dimension, money
from heatledger.plant.meters import read_dated
from heatledger.plant.model import HeatValue, Meter, Rate


def read_heat_value(entry: Entry, meters: Mapping[str, Meter | None]) -> HeatValue | None:
    if not entry:
        return None
    entry.expect("meter", "efficiency", "price", "emissions")
    efficiency = entry["efficiency"].number(positive=True) or 1.0
    if efficiency > 10:
        entry["efficiency"].fail(f"write it as a percentage, like {efficiency:g} %")
    if entry["meter"]:
        if entry["price"] or entry["emissions"]:
            entry["meter"].fail("give either a meter, or `price` and `emissions`")
        meter = meters.get(entry["meter"].choice("meter", meters) or "")
        if meter and not meter.has_energy:
            entry["meter"].fail(f'"{meter.name}" has no energy. Add `lhv` or `steam` to it.')
        return _of_meter(meter, efficiency) if meter else None
    prices = read_dated(entry["price"])
    currency = prices[0].quantity.unit.dimension.currency if prices else None
    if prices and not currency:
        entry["price"].fail("needs a currency, like 45 EUR/MWh")
    price = _rates(entry["price"], money(currency)) if currency else ()
    emissions = _rates(entry["emissions"], MASS)
    return HeatValue(None, efficiency, currency, bool(emissions), price, emissions)


def usual_heat_value(meters: Mapping[str, Meter]) -> HeatValue | None:
    """With nothing said, lost heat is made up by the plant's one priced fuel or steam, if it has just one."""
    fuels = [meter for meter in meters.values() if meter.has_energy and meter.measures != "energy" and meter.currency]
    return _of_meter(fuels[0], 1.0) if len(fuels) == 1 else None


def _of_meter(meter: Meter, efficiency: float) -> HeatValue:
    return HeatValue(meter.name, efficiency, meter.currency, "co2" in dict(meter.conversions))


def _rates(entry: Entry, dimension: Dimension) -> tuple[Rate, ...]:
    values = [value for value in read_dated(entry) if value.entry.fits(value.quantity.unit, (dimension / ENERGY,))]
    return tuple(Rate(value.start, value.quantity.si, "energy") for value in values)
