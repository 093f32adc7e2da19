"""A stream as the plant file describes it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

from heatledger.assets.base.asset import NOT_INTEGRATED, Asset
from heatledger.assets.base.steam import Steam, read_steam
from heatledger.config.entries import Entry
from heatledger.config.fluids import AnyFluid, FlueGas, OwnFluid, find_fluid, properties_of
from heatledger.config.tags import Tags, read_input, read_value
from heatledger.core.quantities import (
    COEFFICIENT,
    CONDUCTANCE,
    MASS,
    NORMAL_VOLUME,
    NUMBER,
    POWER,
    PRESSURE,
    TEMPERATURE,
    TIME,
    VOLUME,
)
from heatledger.core.tags import Input

S = TypeVar("S", bound="StreamSettings")

FLOWS = {MASS / TIME: "mass", VOLUME / TIME: "volume", NORMAL_VOLUME / TIME: "normal volume"}
_LONGEST_MONTH = 745  # hours


@dataclass(frozen=True)
class StreamSettings(Asset):
    """`flow_is` says what `flow` gives: a mass, volume or normal volume flow, a cp flow, or the duty itself."""

    hot: bool
    inlet: Input
    outlet: Input
    fluid: AnyFluid | None = None
    flow: Input | None = None
    flow_is: Literal["mass", "volume", "normal volume", "cp", "duty"] = "mass"
    flow_at_outlet: bool = False
    ignore_reverse: bool = False
    lender: StreamSettings | None = None  # the other side of its exchanger, when it has no flow of its own
    hours_per_month: float | None = None
    dt: float | None = None  # its own share of the approach in pinch studies
    steam: Steam | None = None  # then it condenses or boils, and `inlet` and `outlet` both hold its pressure
    soft: bool = False  # it calls for no utility, like gas that may be vented
    h: float | None = field(default=None, repr=False, metadata=NOT_INTEGRATED)
    in_study: bool = field(default=False, metadata=NOT_INTEGRATED)  # a pinch study lists it

    @property
    def own_tags(self) -> list[str]:
        own = [value for value in (self.flow, self.inlet, self.outlet) if isinstance(value, str)]
        return own + (self.steam.tags if self.steam else [])

    @property
    def tags(self) -> tuple[str, ...]:
        """The tags that its heat rests on; none for a constant stream."""
        return tuple(dict.fromkeys([*self.own_tags, *(self.lender.tags if self.lender else ())]))

    @property
    def running_hours(self) -> float | None:
        """The hours a month in which a constant stream runs, if they are stated."""
        return self.hours_per_month or (self.lender or self).hours_per_month


def read_stream(make: type[S], entry: Entry, tags: Tags, fluids: Mapping[str, OwnFluid | FlueGas | None]) -> S | None:
    if entry["steam"]:
        return _read_steam_stream(make, entry, tags)
    entry.expect(
        *("fluid", "pressure", "flow", "cp_flow", "duty", "flow_at", "reverse", "hours_per_month", "dt", "steam"),
        *("soft", "h"),
        required=["type", "inlet", "outlet"],
    )
    kind = entry["type"].choice("type", ["hot", "cold"])
    inlet, outlet = (read_value(entry[key], tags, TEMPERATURE) for key in ("inlet", "outlet"))
    fluid = find_fluid(entry["fluid"], fluids, entry["pressure"].si(PRESSURE))
    if isinstance(fluid, FlueGas) and entry["pressure"]:
        entry["pressure"].fail("give a flue gas's pressure with the gas, under `fluids`")
    flow = _read_flow(entry, tags, fluid)
    settings: dict[str, Any] = {
        "flow_at_outlet": entry["flow_at"].choice("place", ["inlet", "outlet"]) == "outlet",
        "ignore_reverse": entry["reverse"].choice("way", ["subtract", "ignore"]) == "ignore",
        "hours_per_month": read_hours(entry["hours_per_month"]),
        **_read_for_pinch(entry),
    }
    if kind is None or inlet is None or outlet is None or flow is None or (entry["fluid"] and fluid is None):
        return None
    if isinstance(inlet, float) and isinstance(outlet, float):
        if inlet != outlet and (inlet > outlet) != (kind == "hot"):
            change = "cools down" if kind == "hot" else "warms up"
            entry["outlet"].fail(f"a {kind} stream {change}. Swap inlet and outlet, or change the type.")
        if inlet == outlet and (entry["flow"] or entry["cp_flow"]):
            entry["outlet"].fail("equals the inlet, so a flow carries no heat. Give its `duty` instead.")
    if entry["hours_per_month"] and any(isinstance(value, str) for value in (inlet, outlet, flow[0])):
        entry["hours_per_month"].fail("applies only to a constant stream; a measured one runs when its tags say so")
    return make(entry.name, kind == "hot", inlet, outlet, fluid, *flow, **settings)


def _read_for_pinch(entry: Entry) -> dict[str, Any]:
    return {
        "dt": read_difference(entry["dt"]),
        "soft": bool(entry["soft"].typed(bool)),
        "h": entry["h"].si(COEFFICIENT),
    }


def _read_steam_stream(make: type[S], entry: Entry, tags: Tags) -> S | None:
    entry.expect("flow", "duty", "dt", "soft", "h", required=["type", "steam"])
    kind = entry["type"].choice("type", ["hot", "cold"])
    steam = read_steam(entry["steam"], tags, "feedwater" if kind == "cold" else "condensate")
    if entry["flow"] and entry["duty"]:
        entry["duty"].fail("give only one of `flow` and `duty`")
    key, dimension = ("duty", POWER) if entry["duty"] else ("flow", MASS / TIME)
    flow, settings = read_value(entry[key], tags, dimension), _read_for_pinch(entry)
    if kind is None or steam is None or (entry[key] and flow is None):
        return None
    flow_is: Any = "duty" if entry["duty"] else "mass"
    return make(entry.name, kind == "hot", steam.pressure, steam.pressure, None, flow, flow_is, steam=steam, **settings)


def _read_flow(entry: Entry, tags: Tags, fluid: AnyFluid | None) -> tuple[Input | None, Any] | None:
    given = [key for key in ("flow", "cp_flow", "duty") if entry[key]]
    if len(given) > 1:
        entry[given[1]].fail(f"give only one of {' and '.join(f'`{key}`' for key in given)}")
    if not given:
        return None, "mass"
    if given[0] != "flow":
        value = read_value(entry[given[0]], tags, CONDUCTANCE if given[0] == "cp_flow" else POWER)
        return None if value is None else (value, given[0].removesuffix("_flow"))
    if not entry["fluid"]:
        entry.fail("add the key `fluid`, like `fluid: water`, or give `cp_flow` in place of `flow`")
    if (found := read_input(entry["flow"], tags, *FLOWS)) is None:
        return None
    flow_is = FLOWS[found[1]]
    check_flow_fits(entry["flow"], flow_is, fluid)
    return found[0], flow_is


def check_flow_fits(entry: Entry, flow_is: str, fluid: AnyFluid | None) -> None:
    if flow_is == "volume" and isinstance(fluid, OwnFluid) and fluid.density is None:
        entry.fail("a volume flow needs the fluid's density. Add `density` to it under `fluids`.")
    if flow_is == "normal volume" and fluid and properties_of(fluid).normal_density is None:
        entry.fail("a flow in Nm3 needs a gas that CoolProp knows, like `air`, or a flue gas. Use a mass flow instead.")


def read_hours(entry: Entry) -> float | None:
    quantity = entry.quantity(NUMBER, TIME, positive=True)
    if quantity is None:
        return None
    hours = quantity.si / 3600 if quantity.unit.dimension == TIME else quantity.si
    if hours > _LONGEST_MONTH:
        entry.fail(f"no month has {hours:g} hours. For a year's hours, divide by 12.")
    return hours


def read_difference(entry: Entry) -> float | None:
    """A temperature difference in K, whether written in K, degC or degF."""
    quantity = entry.quantity(TEMPERATURE)
    if quantity and quantity.number < 0:
        entry.fail("cannot be negative")
    return None if quantity is None else quantity.number * quantity.unit.scale
