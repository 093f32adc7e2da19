"""The `heat_value` of a plant or an exchanger: what it costs to make up for heat that is lost."""

from collections.abc import Mapping

from heatledger.assets.base.prices import HeatValue, read_per_energy, read_price
from heatledger.assets.meter.settings import MeterSettings
from heatledger.config.entries import Entry
from heatledger.core.quantities import MASS


def read_heat_value(entry: Entry, meters: Mapping[str, MeterSettings | None]) -> HeatValue | None:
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
    price, currency = read_price(entry["price"])
    emissions = read_per_energy(entry["emissions"], MASS, "emission factor")
    return HeatValue(None, efficiency, currency, bool(emissions), price, emissions)


def usual_heat_value(meters: Mapping[str, MeterSettings]) -> HeatValue | None:
    """With nothing said, lost heat is made up by the plant's one priced fuel or steam, if it has just one."""
    fuels = [meter for meter in meters.values() if meter.has_energy and meter.measures != "energy" and meter.currency]
    return _of_meter(fuels[0], 1.0) if len(fuels) == 1 else None


def _of_meter(meter: MeterSettings, efficiency: float) -> HeatValue:
    return HeatValue(meter.name, efficiency, meter.currency, "co2" in dict(meter.conversions))
