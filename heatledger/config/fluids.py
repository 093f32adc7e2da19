"""The `fluids` of a plant file, and the property tables behind any stream's fluid."""

import functools
import threading
from collections.abc import Mapping
from dataclasses import dataclass

from heatledger.config.disk_cache import disk_cached
from heatledger.config.entries import Entry, suggestion
from heatledger.config.fuels import FIRING_KEYS, MEASURES, read_firing, read_measure, read_share, read_shares
from heatledger.config.units import UnitError, parse_quantity, parse_unit
from heatledger.core.quantities import CONDUCTIVITY, DENSITY, PRESSURE, SPECIFIC_HEAT, VISCOSITY, Dimension
from heatledger.engine.combustion.firing import burn
from heatledger.engine.combustion.flue_gas import GASES, flue_gas_fluid
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.properties.fluids import ATMOSPHERE, Fluid, library_fluid, library_fluid_names, table_fluid

_PROPERTIES = {"cp": SPECIFIC_HEAT, "density": DENSITY, "viscosity": VISCOSITY, "conductivity": CONDUCTIVITY}
_GAS_PRESSURES = (0.4e5, 20e5)  # Pa; from a high mountain to where a gas is no longer nearly ideal
_tabulating = threading.Lock()
Table = tuple[tuple[float, ...], tuple[float, ...]]  # temperatures and values


@dataclass(frozen=True)
class LibraryFluid:
    name: str
    pressure: float | None = None


@dataclass(frozen=True)
class OwnFluid:
    cp: float | Table
    density: float | Table | None = None
    viscosity: float | Table | None = None
    conductivity: float | Table | None = None


@dataclass(frozen=True)
class FlueGas:
    amounts: tuple[tuple[str, float], ...]  # mol of each gas, in proportion
    pressure: float


AnyFluid = LibraryFluid | OwnFluid | FlueGas


def properties_of(fluid: AnyFluid) -> Fluid:
    with _tabulating:  # or months that begin together would each build the same tables
        return _properties_of(fluid)


@functools.cache
def _properties_of(fluid: AnyFluid) -> Fluid:
    if isinstance(fluid, LibraryFluid):
        return library_fluid(fluid.name, fluid.pressure)
    if isinstance(fluid, FlueGas):
        return flue_gas_fluid(dict(fluid.amounts), fluid.pressure)
    return table_fluid(fluid.cp, fluid.density, fluid.viscosity, fluid.conductivity)


def read_fluid(entry: Entry) -> OwnFluid | FlueGas | None:
    if entry["fuel"] or entry["composition"]:
        amounts = _read_burnt(entry) if entry["fuel"] else _read_mixture(entry)
        pressure = read_gas_pressure(entry["pressure"])
        return FlueGas(tuple(amounts.items()), pressure) if amounts and pressure else None
    entry.expect("density", "viscosity", "conductivity", required=["cp"])
    return read_own_properties(entry)


def read_own_properties(entry: Entry) -> OwnFluid | None:
    given = {key: read_property(entry[key], dimension) for key, dimension in _PROPERTIES.items() if entry[key]}
    cp = given.pop("cp", None)
    return None if cp is None or None in given.values() else OwnFluid(cp, **given)


def find_fluid(entry: Entry, own: Mapping[str, OwnFluid | FlueGas | None], pressure: float | None) -> AnyFluid | None:
    """The fluid that a stream names: the plant's own, or else CoolProp's."""
    name = entry.text()
    if name is None or name in own:
        return own.get(name or "")
    fluid = LibraryFluid(name, pressure)
    if name in ("water", "air") and pressure is None:  # known to exist, so CoolProp need not load yet
        return fluid
    try:
        disk_cached("CoolProp", ("has the fluid", name, pressure), lambda: bool(properties_of(fluid)))
    except ValueError as error:
        hint = suggestion(name, [*own, *library_fluid_names()], most=6)
        named_itself = f'"{name}"' in hint
        entry.fail(str(error) if named_itself else f"{str(error).rstrip('.')}. {hint}")
        return None
    return fluid


def read_gas_pressure(entry: Entry) -> float | None:
    """Of a flue gas, in Pa."""
    pressure = entry.si(PRESSURE) if entry else ATMOSPHERE
    if pressure and not _GAS_PRESSURES[0] <= pressure <= _GAS_PRESSURES[1]:
        entry.fail("a flue gas is modelled from 0.4 to 20 bar absolute. Write a draught like `-2 mbarg`.")
        return None
    return pressure


def _read_mixture(entry: Entry) -> dict[str, float] | None:
    entry.expect("composition", "pressure")
    shares = read_shares(entry["composition"], GASES)
    if shares and not any(share for name, share in shares.items() if name != "H2O"):
        entry["composition"].fail("this is water alone. Use the fluid `steam`.")
        return None
    return shares


def _read_burnt(entry: Entry) -> dict[str, float] | None:
    entry.expect("fuel", *MEASURES, "co", *FIRING_KEYS, "pressure")
    firing, co = read_firing(entry), read_share(entry["co"], 0.0)
    given = [measure for measure in MEASURES if entry[measure]]
    if len(given) != 1:
        entry.fail("give one of `o2`, `co2` and `excess_air`")
        return None
    value = read_measure(entry, given[0])
    try:
        return None if firing is None or value is None or co is None else burn(firing, given[0], value, co).gas
    except ImpossibleError as error:
        entry[given[0]].fail(str(error))
        return None


def read_property(entry: Entry, dimension: Dimension) -> float | Table | None:
    if not entry.is_mapping:
        return entry.si(dimension)
    entry.expect(required=["unit", "table"])
    unit = entry["unit"].unit(dimension)
    points = {}
    for row in entry["table"].children():
        value = row.number(positive=True)
        try:
            celsius = parse_quantity(row.name)
        except UnitError:
            celsius = None
        if celsius is None or celsius.unit.text or not row:
            row.fail("write each row as a temperature in °C, with no unit, and a value, like `20: 4.18`")
        elif unit and value:
            points[parse_unit("degC").to_si(celsius.number)] = unit.to_si(value)
    if entry["table"].is_mapping and not entry["table"].node.value:
        entry["table"].fail("give at least one row, like `20: 4.18`")
    return (tuple(sorted(points)), tuple(points[t] for t in sorted(points))) if points else None
