"""The step beside ingest: what is new on each historian, into the store."""

import shutil
import time
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from datetime import timedelta
from pathlib import Path

from heatledger.core.messages import Message, phrase
from heatledger.core.notes import Note
from heatledger.core.periods import DAY, SECOND, months_over, start_of
from heatledger.core.readings import ReadSummary
from heatledger.core.runners import Runner
from heatledger.ingest.exports import Ingested
from heatledger.ingest.fetched_months import column_of, merge_month
from heatledger.plant.historians import HistorianSource
from heatledger.plant.model import Plant
from heatledger.sources.historians.faults import Fault, Outage, without_secrets
from heatledger.sources.historians.historian import connect
from heatledger.sources.historians.wall_clock import AMBIGUOUS, SKIPPED
from heatledger.sources.historians.windows import Fetched, Wanted, fetch_windows
from heatledger.store.catalogue import historians_of
from heatledger.store.manifest import Export, Span, replaced_name, spans_of
from heatledger.store.parts import PartWriter
from heatledger.store.paths import staging_folder

_CLOCK_WARNINGS = {
    AMBIGUOUS: phrase(
        "{source}: readings in the hour that autumn repeats were rejected, since nothing says which came first. "
        "Name a column that rises as rows are written as `columns.order`."
    ),
    SKIPPED: phrase(
        "{source}: readings in the hour that spring skips were rejected. If this clock never changes, every summer "
        "reading is an hour out: set the source's `timezone`."
    ),
}


@dataclass
class Outcome:
    """A historian's exports after a fetch. It holds no exception, since those may hold secrets."""

    exports: list[Export]
    errors: list[Note] = field(default_factory=list)
    outages: list[Note] = field(default_factory=list)


def now() -> int:
    return time.time_ns() // 1000


def fetch(plant: Plant, store: Path, state: Ingested, runner: Runner) -> None:
    """Add to what ingest found. A historian or a tag that fails is noted as an error, and does not stop the others."""
    for source in historians_of(plant):
        stored = [e for e in state.exports if e.kind != "file" and e.source == source.name]
        own = [export for export in stored if export.options == source.meaning]
        others = [export for export in stored if export.options != source.meaning]
        outcome = Outcome(own)
        if not _columns(plant, source):
            message = Message(
                "{source}: no tag is read from it. Give tags `source: {name}`.", source=source.name, name=source.name
            )
            state.notes.append(Note("warning", source.name, message))
        elif source.fetch:
            outcome = runner(f"fetch {source.name}", fetch_source, plant, store, source, own)
        state.new += [export.file for export in outcome.exports if export.kind == "fetched" and export not in own]
        exports = [*(export for export in state.exports if export not in own), *outcome.exports]
        # Files come last, and so win where both have a reading: a file is how an engineer corrects a historian.
        state.exports = sorted(exports, key=lambda e: (1,) if e.kind == "file" else (0, e.source, e.file, e.options))
        state.notes += [*outcome.errors, *outcome.outages, *_warnings(plant, source, outcome.exports, others)]
        state.outages += outcome.outages


def fetch_source(plant: Plant, store: Path, source: HistorianSource, exports: Sequence[Export]) -> Outcome:
    """Fetch into a folder apart, then rewrite only the months that differ."""
    end = now()
    if source.last_day:
        end = min(end, start_of(source.last_day + timedelta(1), plant.timezone))
    start = start_of(source.first_day, plant.timezone)
    overlap, window = round(source.overlap * SECOND), round(source.window * SECOND)
    wanted = Wanted(_columns(plant, source), _stored(exports), start, end, overlap, window)
    staging, fetched, units = staging_folder(store), Fetched(), {}
    writer = PartWriter(staging, plant.timezone)
    try:
        try:
            with connect(source.settings) as historian:
                fetched, units = fetch_windows(historian, wanted, writer), historian.units
        except Fault as fault:
            fetched.faults.append(fault)
        outcome = Outcome(_merge(store, source, exports, writer, fetched, units))
    finally:
        writer.restart()
        shutil.rmtree(staging, ignore_errors=True)
    failed = {fault.column for fault in fetched.faults}
    if None not in failed:
        cause = f"no readings since {source.first_day}. Check the name, and the tag's `source`."
        known = {*failed, *_stored(outcome.exports)}
        fetched.faults += [Fault(cause, column) for column in wanted.columns if column not in known]
    for found in fetched.faults:
        (outcome.outages if isinstance(found, Outage) else outcome.errors).append(_note(plant, source, found))
    return outcome


def _columns(plant: Plant, source: HistorianSource) -> list[str]:
    return list(dict.fromkeys(tag.column for tag in plant.tags.values() if source.serves(tag.source)))


def _stored(exports: Sequence[Export]) -> dict[str, Span]:
    return spans_of(part for export in exports if export.kind == "fetched" for part in export.parts)


def _merge(
    store: Path,
    source: HistorianSource,
    exports: Sequence[Export],
    writer: PartWriter,
    fetched: Fetched,
    units: dict[str, str],
) -> list[Export]:
    parts, by_name = writer.close(), {export.file: export for export in exports}
    summary = asdict(ReadSummary(detected={"historian": str(source.settings.meaning[0])}))
    blank = Export("", "", source.meaning, source.name, 0, [], summary)
    months = {str(month) for span in fetched.renewed.values() for month in months_over(*span, writer.timezone)}
    for month in sorted({*months, *(part.month for part in parts)}):
        name = f"{source.name} {month}"
        old = by_name.get(name, replace(blank, file=name, kind="fetched"))
        replaced = by_name.get(replaced_name(name), replace(blank, file=replaced_name(name), kind="replaced"))
        own = [part for part in parts if part.month == month]
        new, replaced = merge_month(store, writer.timezone, old, replaced, writer.store, own, fetched.renewed)
        if new is not old:
            found = {"units": {**old.summary["units"], **units}, "clock": _clock_faults(store, new)}
            new = replace(new, summary={**summary, **found})
        by_name |= {new.file: new, replaced.file: replaced}
    return [export for export in by_name.values() if export.parts]


def _clock_faults(store: Path, export: Export) -> list[str]:
    statuses = (column_of(store, export.parts, column).status for column in export.spans)
    return sorted({word for status in statuses if status is not None for word in _CLOCK_WARNINGS if word in status})


def _note(plant: Plant, source: HistorianSource, fault: Fault) -> Note:
    """It names no time, so that the same failure twice leaves the store as it is."""
    cause = without_secrets(str(fault), source.settings.access).rstrip(".")
    tags = [tag.name for tag in plant.tags.values() if tag.column == fault.column and source.serves(tag.source)]
    place = f'tags.{tags[0]}: "{fault.column}" on {source.name}' if tags else source.name
    advice = " What came whole is kept, and the next run fetches the rest." if isinstance(fault, Outage) else ""
    return Note(
        "error", tags[0] if tags else source.name, f"{plant.file.name}:{source.line}: {place}: {cause}.{advice}"
    )


def _warnings(plant: Plant, source: HistorianSource, own: Sequence[Export], others: Sequence[Export]) -> Iterator[Note]:
    for word, warning in _CLOCK_WARNINGS.items():
        if any(word in export.summary.get("clock", ()) for export in own):
            yield Note("warning", source.name, Message(warning, source=source.name))
    stored, before, start = _stored(own), _stored(others), start_of(source.first_day, plant.timezone)
    shorter = [
        column
        for column in _columns(plant, source)
        if column in before and (column not in stored or stored[column][0] > max(before[column][0], start) + DAY)
    ]
    if shorter:
        message = Message(
            "{source}: its keys changed, and the oldest readings of {columns} did not come again. They are stored, and "
            "count again under the former keys.",
            source=source.name,
            columns=", ".join(shorter),
        )
        yield Note("warning", source.name, message)
