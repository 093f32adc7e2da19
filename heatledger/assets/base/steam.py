"""The state of steam, which a stream or a meter may carry."""

from dataclasses import dataclass

from heatledger.assets.base.lineage import Parts, given, quantity
from heatledger.assets.base.site import Site
from heatledger.config.disk_cache import disk_cached
from heatledger.config.entries import Entry
from heatledger.config.tags import Tags, read_value
from heatledger.core.periods import Month
from heatledger.core.quantities import PRESSURE, TEMPERATURE
from heatledger.core.signals import AlignedSignals, align
from heatledger.core.tags import Input
from heatledger.engine.arrays import Array
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.properties.steam import (
    latent_heat,
    saturated_liquid_enthalpy,
    saturation_temperature,
    steam_enthalpy,
)

_STEAM_PRESSURES = (611.7, 22.0e6)  # Pa: from water's triple point to just under its critical point


@dataclass(frozen=True)
class Steam:
    """`feedwater` is the temperature of the liquid, whether it is about to boil or has condensed."""

    pressure: Input
    feedwater: Input | None = None
    temperature: Input | None = None

    @property
    def tags(self) -> list[str]:
        return [value for value in (self.pressure, self.feedwater, self.temperature) if isinstance(value, str)]


def read_steam(entry: Entry, tags: Tags, liquid: str = "feedwater", beside: Entry | None = None) -> Steam | None:
    """`beside` is the liquid's temperature, where that is written next to `steam` and not within it."""
    if not entry:
        return None
    entry.expect(liquid, "temperature", required=["pressure"])
    pressure = read_value(entry["pressure"], tags, PRESSURE)
    water = beside or entry[liquid]
    feedwater, temperature = (read_value(each, tags, TEMPERATURE) for each in (water, entry["temperature"]))
    if isinstance(pressure, float):
        if not _STEAM_PRESSURES[0] <= pressure <= _STEAM_PRESSURES[1]:
            entry["pressure"].fail("water boils only between 0.007 and 220 bar absolute")
        elif isinstance(feedwater, float) or isinstance(temperature, float):
            _check_against_boiling(entry, water, pressure, feedwater, temperature)
    return None if pressure is None else Steam(pressure, feedwater, temperature)


def _check_against_boiling(entry: Entry, water: Entry, pressure: float, feedwater: object, temperature: object) -> None:
    boiling = disk_cached("CoolProp", ("water boils at", pressure), lambda: float(saturation_temperature(pressure)))
    fact = f"water boils at {boiling - ZERO_CELSIUS:.1f} °C at this pressure"
    if isinstance(feedwater, float) and not ZERO_CELSIUS <= feedwater <= boiling + 1:
        water.fail(f"{water.name} must be liquid, and {fact}")
    if isinstance(temperature, float) and temperature < boiling - 1:
        entry["temperature"].fail(f"is too low for steam: {fact}")


def heat_of_steam(steam: Steam, steps: AlignedSignals) -> Array:
    """In J/kg, above the liquid."""
    pressure = steps[steam.pressure]
    enthalpy = steam_enthalpy(pressure, None if steam.temperature is None else steps[steam.temperature])
    if steam.feedwater is None:
        return enthalpy - steam_enthalpy(pressure) + latent_heat(pressure)
    return enthalpy - saturated_liquid_enthalpy(steps[steam.feedwater])


def steam_parts(site: Site, steam: Steam) -> Parts:
    yield from given(site, "steam pressure, absolute", steam.pressure, "bar")
    yield from given(site, "steam temperature", steam.temperature, "degC")
    yield from given(site, "liquid temperature", steam.feedwater, "degC")
    if not steam.tags:
        any_time = align({}, Month.at(0, "UTC"))
        yield quantity("heat of the steam", float(heat_of_steam(steam, any_time).flat[0]), "kJ/kg")
