"""An exchanger as the plant file describes it."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any, TypeVar

from heatledger.assets.base.alerts import read_watch
from heatledger.assets.base.asset import NOT_INTEGRATED, Asset
from heatledger.assets.base.prices import HeatValue
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.assets.meter.asset import Meter
from heatledger.assets.meter.heat_value import read_heat_value
from heatledger.assets.stream.asset import Stream
from heatledger.assets.stream.settings import FLOWS, check_flow_fits
from heatledger.config.entries import Entry
from heatledger.core.quantities import AREA, COEFFICIENT, CONDUCTANCE, NUMBER, TEMPERATURE, money
from heatledger.engine.exchangers.arrangements import Arrangement

_MOST_SHELLS = 20
E = TypeVar("E", bound="ExchangerSettings")
Streams = Mapping[str, Stream | None]


@dataclass(frozen=True)
class CleanPeriod:
    first: date
    last: date


@dataclass(frozen=True)
class RatedSide:
    """One side of a data sheet. Its flow is in kg/s, m3/s or Nm3/s, or in W/K for a stream with no fluid."""

    flow: float | None = None
    flow_is: str = "mass"
    temperature: float | None = None


@dataclass(frozen=True)
class CleanPoint:
    ua: float
    hot: RatedSide = RatedSide()
    cold: RatedSide = RatedSide()
    exponent: float | None = None

    @property
    def has_flows(self) -> bool:
        return self.hot.flow is not None or self.cold.flow is not None


@dataclass(frozen=True)
class ExchangerSettings(Asset):
    hot: str  # the names of its streams
    cold: str
    arrangement: Arrangement
    shells: int
    tags: tuple[str, ...]  # of both streams
    both_metered: bool
    measuring_side: str  # the stream whose heat is the exchanger's: the cold one, unless only the hot one is measured
    area: float | None = field(default=None, metadata=NOT_INTEGRATED)
    clean: CleanPeriod | CleanPoint | None = field(default=None, metadata=NOT_INTEGRATED)
    cleanings: tuple[date, ...] = field(default=(), metadata=NOT_INTEGRATED)
    least_cleanliness: float = field(default=0.8, metadata=NOT_INTEGRATED)
    most_fouling: float | None = field(default=None, metadata=NOT_INTEGRATED)  # in place of the least cleanliness
    cleaning_cost: float | None = field(default=None, metadata=NOT_INTEGRATED)
    heat_value: HeatValue | None = field(default=None, metadata=NOT_INTEGRATED)
    is_watched: bool = field(default=True, metadata=NOT_INTEGRATED)
    recovery: bool | None = field(default=None, metadata=NOT_INTEGRATED)  # whether its heat is recovered, if stated

    def streams(self, site: Site) -> tuple[Stream, Stream]:
        """Return the hot stream and the cold one."""
        return site.of(Stream)[self.hot], site.of(Stream)[self.cold]


def read_exchanger(make: type[E], entry: Entry, scope: Scope) -> E | None:
    streams, meters = scope.of(Stream), scope.of(Meter)
    upkeep = "cleanings", "limit", "cleaning_cost", "heat_value", "watch"
    entry.expect("arrangement", "shells", "area", "clean", "recovery", *upkeep, required=["hot", "cold"])
    hot, cold = (_read_side(entry[side], streams) for side in ("hot", "cold"))
    arrangement = Arrangement(entry["arrangement"].choice("arrangement", Arrangement) or "counterflow")
    shells = entry["shells"].typed(int)
    if shells is not None and (arrangement != "shell and tube" or not 1 <= shells <= _MOST_SHELLS):
        entry["shells"].fail(f"counts the shells in series, 1 to {_MOST_SHELLS}, of `arrangement: shell and tube`")
    area = entry["area"].si(AREA)
    clean = _read_clean(entry, area, hot, cold)
    settings = _read_upkeep(
        entry, read_heat_value(entry["heat_value"], meters) if entry["heat_value"] else scope.heat_value
    )
    settings["recovery"] = entry["recovery"].typed(bool)
    if hot is None or cold is None:
        return None
    if hot.flow is None and cold.flow is None:
        entry.fail(f'neither "{hot.name}" nor "{cold.name}" has a flow. Give one of them `flow`, `cp_flow` or `duty`.')
    only_hot = cold.flow is None or (hot.flow is not None and hot.tags and not cold.tags)
    settings["tags"] = tuple(dict.fromkeys(hot.tags + cold.tags))
    settings["both_metered"] = hot.flow is not None and cold.flow is not None
    settings["measuring_side"] = hot.name if only_hot else cold.name
    return make(entry.name, hot.name, cold.name, arrangement, shells or 1, area=area, clean=clean, **settings)


def _read_side(entry: Entry, streams: Streams) -> Stream | None:
    stream = streams.get(entry.choice("stream", streams) or "")
    if stream and stream.hot != (entry.name == "hot"):
        entry.fail(f'"{stream.name}" is not a {entry.name} stream. Swap the two sides, or change its type.')
    return stream


def _read_upkeep(entry: Entry, value: HeatValue | None) -> dict[str, Any]:
    settings: dict[str, Any] = {
        "cleanings": tuple(sorted({day for item in entry["cleanings"].items() if (day := item.day())})),
        "heat_value": value,
        "is_watched": read_watch(entry),
    }
    if limit := entry["limit"].quantity(NUMBER, COEFFICIENT**-1, positive=True):
        is_cleanliness = limit.unit.dimension == NUMBER
        settings["least_cleanliness" if is_cleanliness else "most_fouling"] = limit.si
        if is_cleanliness and (limit.si >= 1 or limit.unit.text != "%"):
            entry["limit"].fail("give a cleanliness below 100 %, or a fouling resistance like 2e-4 m2*K/W")
        elif not is_cleanliness and not entry["area"]:
            entry["limit"].fail("a fouling resistance needs the exchanger's `area`. Add it, or give a cleanliness.")
    if entry["cleaning_cost"] and not (value and value.currency):
        entry["cleaning_cost"].fail("needs a price for lost heat. Add `heat_value: {price: 45 EUR/MWh}`.")
    elif value and value.currency:
        settings["cleaning_cost"] = entry["cleaning_cost"].si(money(value.currency))
    return settings


def _read_rated(entry: Entry, side: str, stream: Stream | None) -> RatedSide:
    temperature = entry[f"{side}_temperature"].si(TEMPERATURE)
    if stream is None or stream.inlet == stream.outlet:  # a condensing film hardly depends on the flow
        return RatedSide()
    if not entry[f"{side}_flow"] and (entry["hot_flow"] or entry["cold_flow"]):
        entry.fail(f"add the key `{side}_flow`: the clean U holds at both sides' flows")
    flow = entry[f"{side}_flow"].quantity(*(FLOWS if stream.fluid else [CONDUCTANCE]), positive=True)
    if flow is None:
        return RatedSide()
    flow_is = FLOWS.get(flow.unit.dimension, "cp")
    if stream.fluid:
        check_flow_fits(entry[f"{side}_flow"], flow_is, stream.fluid)
    return RatedSide(flow.si, flow_is, temperature)


def _read_clean(
    exchanger: Entry, area: float | None, hot: Stream | None, cold: Stream | None
) -> CleanPeriod | CleanPoint | None:
    entry = exchanger["clean"]
    if not entry:
        return None
    if entry["u"] or entry["ua"]:
        entry.expect(
            "u" if entry["u"] else "ua", "hot_flow", "cold_flow", "hot_temperature", "cold_temperature", "exponent"
        )
        if entry["u"] and not exchanger["area"]:
            entry["u"].fail("needs the exchanger's `area`. Add it, or give `ua` instead.")
        ua = (entry["u"].si(COEFFICIENT) or 0) * (area or 0) if entry["u"] else entry["ua"].si(CONDUCTANCE)
        exponent = entry["exponent"].number()
        if exponent is not None and not (0 <= exponent <= 1 and (entry["hot_flow"] or entry["cold_flow"])):
            entry["exponent"].fail("lies between 0 and 1, and needs `hot_flow` and `cold_flow`")
        return CleanPoint(ua or 0.0, _read_rated(entry, "hot", hot), _read_rated(entry, "cold", cold), exponent)
    entry.expect("u", "ua", required=["from", "to"])
    first, last = entry["from"].day(), entry["to"].day(last=True)
    if first and last and first > last:
        entry["to"].fail("lies before `from`")
    return CleanPeriod(first, last) if first and last else None


def lend_heat(exchangers: Entry, scope: Scope) -> None:
    """Let each stream with no flow take its heat from the other side of its exchanger."""
    lenders: dict[str, list[str]] = {}
    for entry in exchangers.children():
        hot, cold = (str(entry[side].node.value) for side in ("hot", "cold"))
        lenders.setdefault(hot, []).append(cold)
        lenders.setdefault(cold, []).append(hot)
    streams, section = dict(scope.of(Stream)), scope.root[Stream.section]
    for name, stream in streams.items():
        if stream is None or stream.flow is not None:
            continue
        others = lenders.get(name, [])
        if len(set(others)) != 1:
            cause = "is in no exchanger" if not others else "is in several exchangers"
            section[name].fail(f"has no flow and {cause}, so its heat is unknown. Add `flow`, `cp_flow` or `duty`.")
        elif (other := streams.get(others[0])) and other.flow is not None:
            scope.add(dataclasses.replace(stream, lender=other))
