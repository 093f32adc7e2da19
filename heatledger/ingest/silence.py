"""Watches each source for going silent. This rests on the clock and on when files came, so its history is kept."""

import math
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise
from typing import Any

import pyarrow as pa

from heatledger.core.messages import Message, joined, phrase
from heatledger.core.periods import DAY, SECOND, Month, start_of, to_local, to_time
from heatledger.core.tables import ALERTS, QUALITY, RUNS, SILENCES
from heatledger.core.tables.rows import rows_of
from heatledger.ingest.source_files import source_of
from heatledger.plant.historians import HistorianSource
from heatledger.plant.model import Plant
from heatledger.plant.sources import Source
from heatledger.store.catalogue import Pieces, find_pieces
from heatledger.store.manifest import Export
from heatledger.store.parquet import PublishedTables

BEHIND_OTHERS = 3 * DAY
SPACINGS = 2.5
LIVE_WITHIN = 60 * DAY  # of its load, a reading shows that the source follows the clock
HISTORIAN_WAIT = 2 * DAY
FILE_WAIT = 45 * DAY  # until its loads show a rhythm
SHORTEST_FILE_WAIT = 4 * DAY  # a long weekend
RHYTHM_MARGIN = 1.5
RHYTHM_LOADS = 8


@dataclass(frozen=True)
class _Latest:
    """A tag's last reading and its usual spacing, in microseconds."""

    time: int
    spacing: float


@dataclass(frozen=True)
class _Load:
    """What one run brought of a source: when, and the time that its readings reach. None if it held none."""

    time: int
    reach: int | None


def now() -> int:
    return time.time_ns() // 1000


def rule_of(source: Source) -> str:
    return f"{source.name if isinstance(source, HistorianSource) else source.name or source.path}.silent"


def watched_sources(plant: Plant) -> dict[str, Source]:
    """By rule. Sources that share a name are watched as one, by the first `silent_after` among them."""
    found: dict[str, Source] = {}
    for source in sorted(plant.sources, key=lambda source: source.silent_after is None):
        found.setdefault(rule_of(source), source)
    return {rule: each for rule, each in found.items() if each.silent_after != math.inf and rule not in plant.rules}


def find_silences(
    plant: Plant, exports: Sequence[Export], pieces: Pieces, quality: pa.Table, earlier: PublishedTables
) -> pa.Table:
    """The earlier silences, with those that have opened or closed since."""
    return SILENCES.from_rows(_silences(plant, exports, pieces, quality, earlier))


def silence_changed(plant: Plant, published: PublishedTables) -> bool:
    """The clock can open an alert with no new input."""
    exports = published.manifest.exports
    found = _silences(plant, exports, find_pieces(plant, exports), published[QUALITY], published)
    return [{column: row.get(column) for column in SILENCES.columns} for row in found] != published.rows(SILENCES)


def _silences(
    plant: Plant, exports: Sequence[Export], pieces: Pieces, quality: pa.Table, earlier: PublishedTables
) -> list[dict[str, Any]]:
    watch = _Watch(plant, exports, pieces, quality, earlier)
    rows, sources = earlier.rows(SILENCES), watched_sources(plant)
    found = {rule: watch.check(rule, source) for rule, source in sources.items()}
    for row in (row for row in rows if row["closed"] is None):
        source, (last, silence) = sources.get(row["rule"]), found.pop(row["rule"], (None, None))
        resumed = last is not None and last > row["last"]
        if source and last is not None and not resumed and source.silent_after == row["silent_after"]:
            continue
        if silence:
            row |= {**silence, "opened": row["opened"]}
            continue
        row["closed"] = max(row["opened"], watch.day(last if last and resumed else watch.now))
        ending = Message("The plant file now allows that.")
        if last and resumed:
            ending = Message("They now reach {last}.", last=watch.day(last))
        name = row["rule"].removesuffix(".silent")
        stopped = Message("The readings of {source} stopped on {since}.", source=name, since=row["since"])
        row["message"] = joined(" ", [stopped, ending])
    return [*rows, *(silence for _, silence in found.values() if silence)]


def with_silences(alerts: pa.Table, silences: pa.Table) -> pa.Table:
    rows = [*rows_of(alerts), *rows_of(silences)]
    return ALERTS.from_rows(sorted(rows, key=lambda row: (row["opened"], row["rule"])))


def _latest_readings(quality: pa.Table, loaded: int) -> dict[str, _Latest]:
    """A rejected reading is no sign of life: a historian goes on writing that its interface is down.

    Nor is an excluded one that is dated after the last load.
    """
    months: dict[str, list[tuple[int, int, int]]] = {}
    for row in rows_of(quality.select(["tag", "effect", "readings", "first", "last"])):
        if row["effect"] == "used" or (row["effect"] == "excluded" and to_time(row["first"]) <= loaded):
            months.setdefault(row["tag"], []).append((to_time(row["last"]), to_time(row["first"]), row["readings"]))
    latest = {}
    for tag, own in months.items():
        lasts, firsts, counts = zip(*sorted(own)[-6:], strict=True)
        spacing = (lasts[-1] - min(firsts)) / (sum(counts) - 1) if sum(counts) > 1 else 31 * DAY
        latest[tag] = _Latest(lasts[-1], spacing)
    return latest


class _Watch:
    def __init__(
        self, plant: Plant, exports: Sequence[Export], pieces: Pieces, quality: pa.Table, earlier: PublishedTables
    ) -> None:
        exports = [export for export in exports if not export.withdrawn]
        self.plant, self.exports, self.now = plant, exports, now()
        self.latest = _latest_readings(quality, max((export.loaded for export in exports), default=0))
        self.rules = [rule_of(source) if (source := source_of(export, plant)) else None for export in exports]
        ends = [to_time(run["published"]) for run in earlier.rows(RUNS)]
        self.run_ends = [min((end for end in ends if end >= e.loaded), default=self.now) for e in exports]
        columns = {tag: {piece.column for piece in pieces.get(tag, [])} for tag in self.latest}
        self.reaches = [self._reach(export, columns) for export in exports]

    def _reach(self, export: Export, columns: Mapping[str, set[str]]) -> dict[str, int]:
        """How far an export took each tag when it came, even if a later version has replaced it since."""
        spans = export.spans if export.kind != "replaced" else {}
        return {
            tag: min(max(ends), self.latest[tag].time)
            for tag, own in columns.items()
            if self.plant.tags[tag].source in (None, export.source)
            and (ends := [spans[column][1] for column in own if column in spans])
        }

    def day(self, moment: float) -> date:
        return to_local(int(moment), self.plant.timezone).date()

    def check(self, rule: str, source: Source) -> tuple[int | None, dict[str, Any] | None]:
        """The time of a source's last reading, and its row if it is silent."""
        own = [number for number, each in enumerate(self.rules) if each == rule]
        tags = {tag for number in own for tag in self.reaches[number]}
        if not tags:
            return None, None
        latest = max((self.latest[tag] for tag in tags), key=lambda each: (each.time, -each.spacing))
        loads = self._loads(own)
        if not any(load.reach == latest.time for load in loads):  # another source has taken over its tags
            return latest.time, None
        until = self.now
        if isinstance(source, HistorianSource) and source.last_day:
            until = min(until, start_of(source.last_day + timedelta(1), self.plant.timezone))
        for deadline, reached, others_reach in self._tests(source, tags, latest, loads):
            if min(reached, until) > deadline:
                return latest.time, self._row(rule, source, latest, deadline, others_reach)
        return latest.time, None

    def _loads(self, own: Sequence[int]) -> list[_Load]:
        reaches: dict[int, list[int]] = {}
        for number in own:
            reaches.setdefault(self.run_ends[number], []).extend(self.reaches[number].values())
        return [_Load(end, max(found, default=None)) for end, found in sorted(reaches.items())]

    def _tests(
        self, source: Source, tags: set[str], latest: _Latest, loads: Sequence[_Load]
    ) -> Iterator[tuple[float, int, date | None]]:
        """When a reading was due, the time to hold against that, and the day that other sources reach."""
        stated = None if source.silent_after is None else source.silent_after * SECOND
        arrived = min(load.time for load in loads if load.reach == latest.time)
        loaded = max(load.time for load in loads if load.reach in (None, latest.time))  # an old year's does not count
        is_file = not isinstance(source, HistorianSource)
        if stated or not (is_file and self._is_last_month(latest, loaded)):
            others = self._others(tags, loaded)
            tolerance = stated or max(BEHIND_OTHERS, SPACINGS * latest.spacing)
            yield latest.time + tolerance, others, self.day(others)
        if arrived - latest.time > LIVE_WITHIN + latest.spacing or not (is_file or getattr(source, "fetch", True)):
            return
        if stated:
            yield latest.time + stated, self.now, None
        elif is_file:
            yield max(arrived + _wait(loads), latest.time + SPACINGS * latest.spacing), self.now, None
        else:
            yield latest.time + max(HISTORIAN_WAIT, SPACINGS * latest.spacing), self.now, None

    def _is_last_month(self, latest: _Latest, loaded: int) -> bool:
        """An export of the month just closed is complete, however far a historian has got into the next."""
        start = Month.at(loaded, self.plant.timezone).start
        return abs(start - latest.time) <= max(DAY, 1.1 * latest.spacing)

    def _others(self, tags: set[str], loaded: int) -> int:
        """How far the plant's other tags had got by a run."""
        known: Iterator[Mapping[str, int]] = (
            r for r, e in zip(self.reaches, self.run_ends, strict=True) if e <= loaded
        )
        return min(loaded, max((end for reach in known for tag, end in reach.items() if tag not in tags), default=0))

    def _row(
        self, rule: str, source: Source, latest: _Latest, deadline: float, others_reach: date | None
    ) -> dict[str, Any]:
        cause = Message("Check that its logger runs and that its exports still arrive.")
        if isinstance(source, HistorianSource):
            cause = Message("Check the historian, its interfaces and the connection to it.")
        name, since = rule.removesuffix(".silent"), self.day(latest.time)
        silent = Message("{source} has had no good reading since {since}.", source=name, since=since)
        if others_reach:
            text = phrase("{source} has had no good reading since {since}, while other readings went on to {others}.")
            silent = Message(text, source=name, since=since, others=others_reach)
        return {
            "rule": rule,
            "opened": self.day(deadline),
            "since": since,
            "cause": cause,
            "message": joined(" ", [silent, cause]),
            "last": latest.time,
            "silent_after": source.silent_after,
        }


def _wait(loads: Sequence[_Load]) -> float:
    """For the next file. Months that were loaded in quick succession still set a monthly rhythm."""
    fresh: list[tuple[int, int]] = []
    for load in loads:
        if load.reach and load.time - load.reach <= LIVE_WITHIN and (not fresh or load.reach > fresh[-1][1]):
            fresh.append((load.time, load.reach))
    gaps = [max(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(fresh[-RHYTHM_LOADS:])]
    return max(SHORTEST_FILE_WAIT, RHYTHM_MARGIN * max(gaps)) if len(gaps) > 1 else FILE_WAIT
