"""A fuel's analysis and how it is fired, as plant files and studies both write them."""

from collections.abc import Iterable
from typing import Any, get_args

from heatledger.config.entries import Entry
from heatledger.core.quantities import ENERGY, MASS, NORMAL_VOLUME, NUMBER
from heatledger.engine.combustion.firing import Firing, Measure
from heatledger.engine.combustion.fuels import SPECIES, Basis, Fuel, analysed_fuel, gas_fuel, with_heating_value
from heatledger.engine.limits import ImpossibleError

MEASURES: tuple[Measure, ...] = get_args(Measure)
FIRING_KEYS = ("basis", "air_humidity")
SUM_TOLERANCE = 0.01  # by which shares may miss 100 %, as rounded analyses do
MOST_MISMATCH = 0.25  # between a stated heating value and the analysis's; beyond it, a unit or a basis is wrong
_MOST_HUMIDITY = 0.2  # kg/kg; saturated air at 65 °C, so more is a relative humidity
_BASES = get_args(Basis)
_HEATING_KEYS = ("lhv", "hhv")


def read_share(entry: Entry, default: float | None = None) -> float | None:
    """From `3 %`, `200 ppm` or 0.03."""
    if not entry:
        return default
    if (quantity := entry.quantity(NUMBER)) is None:
        return None
    if quantity.si > 1 and not quantity.unit.text:
        entry.fail(f"write {quantity.number:g} with its unit, % or ppm")
    elif not 0 <= quantity.si <= 1:
        entry.fail("must be from 0 to 100 %")
    else:
        return quantity.si
    return None


def read_shares(entry: Entry, names: Iterable[str], beside: float = 0.0, hint: str = "") -> dict[str, float] | None:
    """Parts that make a whole, with so much `beside` them."""
    known = list(names)
    entry.expect(*known)
    read = {child.name: read_share(child) if child.name in known else None for child in entry.children()}
    shares = {name: share for name, share in read.items() if share is not None}
    if any(entry[name] for name in read if name not in shares) or not entry.is_mapping:
        return None
    total = sum(shares.values()) + beside
    if abs(total - 1) > SUM_TOLERANCE + 1e-9 or not any(shares.values()):
        entry.fail(f"the shares add up to {100 * total:.4g} %, not 100 %.{hint}")
        return None
    return shares


def read_fuel(entry: Entry) -> Fuel | None:
    """A gas by `composition`, or a solid or liquid by `ultimate` analysis."""
    if not entry.is_mapping or bool(entry["composition"]) == bool(entry["ultimate"]):
        entry.fail("give a gas's `composition`, like {CH4: 95 %, N2: 5 %}, or else an `ultimate` analysis")
        return None
    try:
        fuel = _read_gas(entry) if entry["composition"] else _read_analysed(entry)
        return _read_heating_value(entry, fuel) if fuel else None
    except ImpossibleError as error:
        entry.fail(str(error))
        return None


def read_firing(entry: Entry) -> Firing | None:
    """From an entry's `fuel` and its `FIRING_KEYS`."""
    fuel = read_fuel(entry["fuel"]) if entry["fuel"] else None
    wet = entry["basis"].choice("basis", ["dry", "wet"]) == "wet"
    humidity = read_share(entry["air_humidity"], 0.0)
    if humidity and (humidity > _MOST_HUMIDITY or "%" in (entry["air_humidity"].text() or "")):
        entry["air_humidity"].fail("give water per dry air, like `8 g/kg`, and not a relative humidity")
        return None
    return None if fuel is None or humidity is None else Firing(fuel, wet, humidity)


def read_measure(entry: Entry, measure: Measure) -> float | None:
    """The value of `o2`, `co2` or `excess_air`. The last may pass 100 %, or be negative where there is CO."""
    if measure != "excess_air":
        return read_share(entry[measure])
    quantity = entry[measure].quantity(NUMBER)
    if quantity and quantity.si >= 1 and not quantity.unit.text:
        entry[measure].fail("write it in per cent: an air ratio of 1.2 is `20 %`")
        return None
    return quantity.si if quantity else None


def _read_gas(entry: Entry) -> Fuel | None:
    entry.expect("composition", *_HEATING_KEYS)
    shares = read_shares(entry["composition"], SPECIES)
    return gas_fuel(shares) if shares else None


def _read_analysed(entry: Entry) -> Fuel | None:
    entry.expect("ultimate", "basis", "moisture", "ash", *_HEATING_KEYS, "heating_value_basis")
    if not entry["basis"]:
        entry.fail(f"add the `basis` of the analysis: {' or '.join(_BASES)}")
    basis = entry["basis"].choice("basis", _BASES)
    moisture, ash = (read_share(entry[key], 0.0) for key in ("moisture", "ash"))
    if basis is None or moisture is None or ash is None:
        return None
    if basis != "as fired" and not entry["moisture"]:
        entry.fail("add `moisture`, the water's share of the fuel as fired, even if it is `0 %`")
    elif basis == "dry ash-free" and (entry["ultimate"]["ash"] or not entry["ash"]):
        entry.fail("on this basis, give `ash` beside `ultimate` and not in it, as a share of the dry fuel")
    elif basis != "dry ash-free" and entry["ash"]:
        entry["ash"].fail("on this basis, the ash goes inside `ultimate`")
    elif max(moisture, ash) >= 1:
        entry.fail("nothing is left to burn beside the moisture and the ash")
    else:
        beside, hint = (moisture, " As fired, `moisture` counts too.") if basis == "as fired" else (0.0, "")
        if shares := read_shares(entry["ultimate"], (*"CHONS", "ash"), beside, hint):
            return analysed_fuel({"ash": sum(shares.values()) * ash / (1 - ash)} | shares, moisture)
    return None


def _read_heating_value(entry: Entry, fuel: Fuel) -> Fuel | None:
    given = [key for key in _HEATING_KEYS if entry[key]]
    basis: Any = entry["heating_value_basis"].choice("basis", _BASES)
    if not given:
        if basis:
            entry["heating_value_basis"].fail("applies only to a stated `lhv` or `hhv`")
        return fuel
    if len(given) > 1:
        entry["hhv"].fail("give only one of `lhv` and `hhv`: the other follows from the fuel's hydrogen")
        return None
    if not entry["heating_value_basis"] and entry["ultimate"]:
        basis = entry["basis"].text()
        if basis != "as fired" and (fuel.moisture or (basis != "dry" and fuel.ash)):
            entry[given[0]].fail(f"say what this is per kg of: add `heating_value_basis`, as {' or '.join(_BASES)}")
            return None
    dimensions = (ENERGY / MASS, ENERGY / NORMAL_VOLUME) if fuel.normal_density else (ENERGY / MASS,)
    if (quantity := entry[given[0]].quantity(*dimensions, positive=True)) is None:
        return None
    per_kg = quantity.si if quantity.unit.dimension == ENERGY / MASS else quantity.si / (fuel.normal_density or 1)
    stated = with_heating_value(fuel, per_kg, given[0] == "hhv", basis or "as fired")
    if abs(stated.hhv / fuel.hhv - 1) > MOST_MISMATCH:
        entry[given[0]].fail(
            f"this makes the LHV {stated.lhv / 1e6:.4g} MJ/kg as fired, where the analysis gives "
            f"{fuel.lhv / 1e6:.4g}. Check the unit, the basis and the analysis."
        )
        return None
    return stated
