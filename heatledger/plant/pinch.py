"""The `pinch` studies of a plant file."""

import dataclasses
from collections.abc import Iterable
from typing import Any

from heatledger.config.entries import Entry
from heatledger.config.utilities import read_costs, read_currency, read_utilities
from heatledger.core.quantities import TEMPERATURE
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.plant.model import Exchanger, PinchStudy, Stream
from heatledger.plant.streams import Streams, read_difference, read_hours

MAX_STREAMS = 2000
_FREEZING, _HOTTEST_STORE = ZERO_CELSIUS, 473.15


def read_pinch(entry: Entry, streams: Streams, exchangers: Iterable[Exchanger]) -> PinchStudy | None:
    entry.expect(
        "hours_per_month", "recovered", "storage", "utilities", "costs", "currency", required=["dt_min", "streams"]
    )
    dt_min, hours = read_difference(entry["dt_min"]), read_hours(entry["hours_per_month"])
    items = entry["streams"].items()
    if entry["streams"] and not 1 <= len(items) <= MAX_STREAMS:
        entry["streams"].fail(f"list between 1 and {MAX_STREAMS} streams")
        return None
    names: list[str] = []
    for item in items:
        if (name := item.choice("stream", streams)) in names:
            item.fail(f'"{name}" is listed twice. Keep one.')
        elif name is not None:
            names.append(name)
    members = [stream for name in names if (stream := streams[name])]
    constant = [stream for stream in members if _is_constant(stream, streams)]
    if hours and len(members) == len(items) and not constant:
        entry["hours_per_month"].fail("applies only to constant streams, and all of these are measured. Remove it.")
    own_hours = {stream.hours_per_month for stream in constant}
    if hours is None and len(own_hours) == 1:
        hours = own_hours.pop()
    elif own_hours - {None, hours}:
        entry.fail("its constant streams must run the same hours. Give `hours_per_month` here, not on each stream.")
    settings: dict[str, Any] = {
        "exchangers": tuple(each.name for each in exchangers if each.hot in names and each.cold in names),
        "utilities": read_utilities(entry["utilities"], (dt_min or 0.0) / 2),
        "own_shift": frozenset(str(item["name"].node.value) for item in entry["utilities"].items() if item["dt"]),
        "currency": read_currency(entry),
        "costs": read_costs(entry["costs"]),
        **_read_storage(entry["storage"]),
    }
    return None if dt_min is None else PinchStudy(entry.name, dt_min, tuple(names), hours, **settings)


def _read_storage(entry: Entry) -> dict[str, Any]:
    entry.expect("share", "cold", "hot")
    share, cold, hot = entry["share"].number(positive=True), entry["cold"].si(TEMPERATURE), entry["hot"].si(TEMPERATURE)
    if share and share > 1:
        entry["share"].fail("give a share of at most 100 %, like `80 %`")
    if bool(entry["cold"]) != bool(entry["hot"]) or (cold and hot and not _FREEZING <= cold < hot <= _HOTTEST_STORE):
        entry.fail("give both `cold` and `hot`, the lower first, between 0 and 200 °C")
    return {"store_share": share or PinchStudy.store_share, "store_temperatures": (cold, hot) if cold and hot else None}


def share_hours(streams: dict[str, Stream], studies: Iterable[PinchStudy]) -> dict[str, Stream]:
    """A constant stream with no hours of its own runs those of the first study that gives it some."""
    shared = dict(streams)
    for study in studies:
        for name in study.streams:
            for stream in (shared[name], shared[shared[name].heat_from or name]):
                if stream.hours_per_month is None and _is_constant(stream, streams):
                    shared[stream.name] = dataclasses.replace(stream, hours_per_month=study.hours_per_month)
    return shared


def _is_constant(stream: Stream, streams: Streams) -> bool:
    lender = streams.get(stream.heat_from or "")
    return not stream.tags and (lender is None or _is_constant(lender, streams))
