"""What a meter's figures rest on, and the dated rates that they share with the value of lost heat."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.quantities import Unit
from heatledger.flows.lineage.measured import steam_parts
from heatledger.flows.lineage.parts import Factor, Link, Parts, rounded
from heatledger.flows.lineage.written import Written
from heatledger.plant.model import Meter, Plant, Rate

_UNITS = {"energy": "MWh", "primary": "toe", "co2": "t", "mass": "t", "volume": "m3", "normal volume": "Nm3"}
_KEYS = {"energy": "lhv", "mass": "density", "primary": "primary", "co2": "emissions", "cost": "price"}
_LABELS = {
    "lhv": "lower heating value",
    "density": "density",
    "primary": "primary energy factor",
    "emissions": "emission factor",
    "price": "price",
}


def meter_parts(plant: Plant, figure: FigureSpec, written: Written) -> Parts:
    meter = plant.meters[figure.owner]
    result = f"cost {meter.currency}" if figure.kind == "cost" else figure.kind
    return _leading_to(result, plant, meter, written)


def _leading_to(result: str, plant: Plant, meter: Meter, written: Written) -> Parts:
    """The conversions that give a quantity, back to the tag or to another figure of the meter."""
    total = plant.figures.get(f"{meter.tag}.total") or plant.figures[f"{meter.tag}.mean"]
    if result == meter.measures:
        yield Link(total.name, "metered")
    elif result == "energy" and meter.steam:
        yield from _leading_to("mass", plant, meter, written)
        yield from steam_parts(plant, meter.steam)
    else:
        rates = dict(meter.conversions)[result]
        yield from dated(rates, result, written, [("meters", meter.name)], total.unit)
        for per in dict.fromkeys(rate.per for rate in rates):
            if per in ("energy", "primary"):
                yield Link(f"{meter.name}.{per}", "use")
            else:
                yield from _leading_to(per, plant, meter, written)


def dated(
    rates: Sequence[Rate], result: str, written: Written, places: Sequence[tuple[str, ...]], metered: Unit
) -> Iterator[Factor]:
    """Each rate with its days. `places` may write it, and `metered` is the unit of a quantity with no usual one."""
    lasts = [*(rate.start - timedelta(1) for rate in rates[1:]), None]
    for rate, last in zip(rates, lasts, strict=False):
        # A density or a heating value may be used backwards: gas that is billed in kWh has a volume too.
        is_inverse = result in ("volume", "normal volume") or (result, rate.per) == ("mass", "energy")
        top, bottom, value = (rate.per, result, 1 / rate.value) if is_inverse else (result, rate.per, rate.value)
        key = _KEYS["cost" if top.startswith("cost ") else top]
        first = None if rate.start == date.min else rate.start
        found = next(filter(None, (written.quantity((*place, key), [value]) for place in places)), None)
        if found:
            yield Factor(_LABELS[key], found.number, found.unit.text, first=first, last=last)
        else:
            above = parse_unit(_UNITS.get(top) or top.removeprefix("cost "))
            below = parse_unit(_UNITS[bottom]) if bottom in _UNITS else metered
            number = rounded(value * below.scale / above.scale)
            yield Factor(_LABELS[key], number, f"{above.text}/{below.text}", first=first, last=last)
