"""The `exchangers` of a plant file."""

import dataclasses
from collections.abc import Mapping
from typing import Any

from heatledger.config.entries import Entry
from heatledger.core.quantities import AREA, COEFFICIENT, CONDUCTANCE, NUMBER, TEMPERATURE, money
from heatledger.engine.exchangers.arrangements import Arrangement
from heatledger.plant.heat_value import read_heat_value
from heatledger.plant.model import CleanPeriod, CleanPoint, Exchanger, HeatValue, Meter, RatedSide, Stream
from heatledger.plant.streams import FLOWS, Streams, check_flow_fits

_MOST_SHELLS = 20


def read_exchanger(
    entry: Entry, streams: Streams, meters: Mapping[str, Meter | None], usual: HeatValue | None
) -> Exchanger | None:
    upkeep = "cleanings", "limit", "cleaning_cost", "heat_value", "watch"
    entry.expect("arrangement", "shells", "area", "clean", "recovery", *upkeep, required=["hot", "cold"])
    hot, cold = (_read_side(entry[side], streams) for side in ("hot", "cold"))
    arrangement = Arrangement(entry["arrangement"].choice("arrangement", Arrangement) or "counterflow")
    shells = entry["shells"].typed(int)
    if shells is not None and (arrangement != "shell and tube" or not 1 <= shells <= _MOST_SHELLS):
        entry["shells"].fail(f"counts the shells in series, 1 to {_MOST_SHELLS}, of `arrangement: shell and tube`")
    area = entry["area"].si(AREA)
    clean = _read_clean(entry, area, hot, cold)
    settings = _read_upkeep(entry, read_heat_value(entry["heat_value"], meters) if entry["heat_value"] else usual)
    settings["recovery"] = entry["recovery"].typed(bool)
    if hot is None or cold is None:
        return None
    if hot.flow is None and cold.flow is None:
        entry.fail(f'neither "{hot.name}" nor "{cold.name}" has a flow. Give one of them `flow`, `cp_flow` or `duty`.')
    return Exchanger(entry.name, hot.name, cold.name, arrangement, shells or 1, area, clean, **settings)


def _read_side(entry: Entry, streams: Streams) -> Stream | None:
    stream = streams.get(entry.choice("stream", streams) or "")
    if stream and stream.hot != (entry.name == "hot"):
        entry.fail(f'"{stream.name}" is not a {entry.name} stream. Swap the two sides, or change its type.')
    return stream


def _read_upkeep(entry: Entry, value: HeatValue | None) -> dict[str, Any]:
    settings: dict[str, Any] = {
        "cleanings": tuple(sorted({day for item in entry["cleanings"].items() if (day := item.day())})),
        "heat_value": value,
        "watch": entry["watch"].typed(bool) is not False,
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


def lend_heat(section: Entry, exchangers: Entry, streams: Streams) -> dict[str, Stream | None]:
    """Let each stream with no flow take its heat from the other side of its exchanger."""
    lenders: dict[str, list[str]] = {}
    for entry in exchangers.children():
        hot, cold = (str(entry[side].node.value) for side in ("hot", "cold"))
        lenders.setdefault(hot, []).append(cold)
        lenders.setdefault(cold, []).append(hot)
    linked = dict(streams)
    for name, stream in streams.items():
        if stream is None or stream.flow is not None:
            continue
        others = lenders.get(name, [])
        if len(set(others)) != 1:
            cause = "is in no exchanger" if not others else "is in several exchangers"
            section[name].fail(f"has no flow and {cause}, so its heat is unknown. Add `flow`, `cp_flow` or `duty`.")
        elif (other := streams.get(others[0])) and other.flow is not None:
            linked[name] = dataclasses.replace(stream, heat_from=other.name)
    return linked
