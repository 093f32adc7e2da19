"""A pinch study as the plant file describes it."""

from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from heatledger.assets.base.asset import NOT_INTEGRATED, Asset
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.assets.exchanger.asset import Exchanger
from heatledger.assets.stream.asset import Stream
from heatledger.assets.stream.settings import read_difference, read_hours
from heatledger.config.entries import Entry
from heatledger.config.utilities import read_costs, read_currency, read_utilities
from heatledger.core.quantities import TEMPERATURE
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.networks.model import Costs, Utility

MAX_STREAMS = 2000
_FREEZING, _HOTTEST_STORE = ZERO_CELSIUS, 473.15


P = TypeVar("P", bound="PinchSettings")


@dataclass(frozen=True)
class PinchSettings(Asset):
    dt_min: float
    streams: tuple[str, ...]
    tags: tuple[str, ...]  # of all its streams
    hours_per_month: float | None = None
    exchangers: tuple[str, ...] = ()  # between two of its streams
    recovered: tuple[str, ...] = ()  # figures that add up to the heat really recovered, in place of theirs
    store_share: float = 0.8
    store_temperatures: tuple[float, float] | None = None  # cold and hot
    # These serve `heatledger pinch` and `network`, and change no figure.
    utilities: tuple[Utility, ...] = field(default=(), repr=False, metadata=NOT_INTEGRATED)
    own_shift: frozenset[str] = field(default=frozenset(), repr=False, metadata=NOT_INTEGRATED)
    costs: Costs | None = field(default=None, repr=False, metadata=NOT_INTEGRATED)
    currency: str | None = field(default=None, repr=False, metadata=NOT_INTEGRATED)

    def members(self, site: Site) -> list[Stream]:
        return [site.of(Stream)[name] for name in self.streams]

    def measuring_sides(self, site: Site) -> dict[str, int]:
        """Return the place among its streams of the one whose heat is each exchanger's."""
        return {name: self.streams.index(site.of(Exchanger)[name].measuring_side) for name in self.exchangers}


def read_pinch(make: type[P], entry: Entry, scope: Scope) -> P | None:
    streams, exchangers = scope.of(Stream), scope.valid(Exchanger).values()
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
    constant = [stream for stream in members if stream.is_constant]
    if hours and len(members) == len(items) and not constant:
        entry["hours_per_month"].fail("applies only to constant streams, and all of these are measured. Remove it.")
    own_hours = {stream.hours_per_month for stream in constant}
    if hours is None and len(own_hours) == 1:
        hours = own_hours.pop()
    elif own_hours - {None, hours}:
        entry.fail("its constant streams must run the same hours. Give `hours_per_month` here, not on each stream.")
    settings: dict[str, Any] = {
        "exchangers": tuple(each.name for each in exchangers if each.hot in names and each.cold in names),
        "recovered": scope.energies(entry["recovered"]),
        "utilities": read_utilities(entry["utilities"], (dt_min or 0.0) / 2),
        "own_shift": frozenset(str(item["name"].node.value) for item in entry["utilities"].items() if item["dt"]),
        "currency": read_currency(entry),
        "costs": read_costs(entry["costs"]),
        **_read_storage(entry["storage"]),
    }
    tags = tuple(dict.fromkeys(tag for stream in members for tag in stream.tags))
    return None if dt_min is None else make(entry.name, dt_min, tuple(names), tags, hours, **settings)


def _read_storage(entry: Entry) -> dict[str, Any]:
    entry.expect("share", "cold", "hot")
    share, cold, hot = entry["share"].number(positive=True), entry["cold"].si(TEMPERATURE), entry["hot"].si(TEMPERATURE)
    if share and share > 1:
        entry["share"].fail("give a share of at most 100 %, like `80 %`")
    if bool(entry["cold"]) != bool(entry["hot"]) or (cold and hot and not _FREEZING <= cold < hot <= _HOTTEST_STORE):
        entry.fail("give both `cold` and `hot`, the lower first, between 0 and 200 °C")
    return {
        "store_share": share or PinchSettings.store_share,
        "store_temperatures": (cold, hot) if cold and hot else None,
    }


def mark_streams(study: PinchSettings, scope: Scope) -> None:
    """Mark its streams as in a study. A constant one with no hours runs those of the first study with some."""
    streams = scope.of(Stream)
    for name in study.streams:
        if (stream := streams[name]) is None:
            continue
        if stream.is_constant and stream.lender and (lender := streams[stream.lender.name]):
            scope.add(replace(lender, hours_per_month=lender.hours_per_month or study.hours_per_month))
        hours = stream.hours_per_month or (study.hours_per_month if stream.is_constant else None)
        scope.add(replace(stream, hours_per_month=hours, in_study=True))
    for stream in [each for each in streams.values() if each and each.lender]:
        if stream.lender and (lender := streams[stream.lender.name]) is not stream.lender:
            scope.add(replace(stream, lender=lender))
