"""The order of a run. The same steps serve the Prefect flow and `--direct`."""

import logging
from dataclasses import dataclass, fields, replace
from pathlib import Path

from heatledger.core.notes import Note
from heatledger.core.periods import Month
from heatledger.core.runners import Runner
from heatledger.core.tables import NOTES, RESULTS
from heatledger.flows.step_cache import StepCache, digest
from heatledger.flows.validator import validator
from heatledger.ingest.exports import ingest
from heatledger.ingest.fetch import fetch
from heatledger.ingest.silence import silence_changed
from heatledger.notifications.notice import Notice
from heatledger.notifications.outbox import Outbox
from heatledger.plant.model import Plant
from heatledger.plant.sources import FileSource
from heatledger.store.catalogue import historians_of
from heatledger.store.locking import exclusive, refuse_orphans
from heatledger.store.manifest import Manifest, read_manifest, write_manifest
from heatledger.store.parquet import PublishedTables
from heatledger.store.paths import all_exist, report_index
from heatledger.store.work import compute_label, computed_months
from heatledger.upkeep.rendering import is_rendered, render
from heatledger.version import __version__

__all__ = ["RunSummary", "Runner", "run_pipeline"]

_CHANGE_NO_FIGURE = ("file", "sha256", "store", "sources", "notify", "schedule", "presentation")


@dataclass(frozen=True)
class RunSummary:
    """What a run did. `notes` of level "error" name the inputs that it could not use."""

    store: Path
    report: Path
    changed: bool
    loaded: tuple[str, ...]
    computed: tuple[str, ...]
    notes: tuple[Note, ...]
    outages: tuple[Note, ...] = ()  # those errors that are no mistake of the user's: a historian was down
    notices: tuple[Notice, ...] = ()  # those that it delivered


def run_pipeline(plant: Plant, store: Path, month: str | None, runner: Runner, monthly: bool = False) -> RunSummary:
    """Bring a store up to date with a plant's sources: every month that needs it, or the one named.

    With `monthly`, the notice of the month just closed is sent too.
    """
    store, only = store.resolve(), Month.parse(month, plant.timezone) if month is not None else None
    with exclusive(store, logging.getLogger("heatledger").warning):
        refuse_orphans(store)
        manifest = old = read_manifest(store) or Manifest()
        if not old.results:
            validator.prepare()
        ingested = ingest(plant, store, old, runner)
        fetch(plant, store, ingested, runner)
        steps = StepCache(store, runner, old.steps)
        settings = [getattr(plant, field.name) for field in fields(plant) if field.name not in _CHANGE_NO_FIGURE]
        loaded = [(export.file, export.sha256, export.options, export.source) for export in ingested.exports]
        historians = [(source.name, source.meaning, source.default) for source in historians_of(plant)]
        keys = [source.options for source in plant.sources if isinstance(source, FileSource)]
        tables = [table.name for table in RESULTS]  # a store that lacks one is out of date
        key = digest(__version__, tables, settings, loaded, keys, historians, ingested.notes)
        is_current = old.key in (key, digest(key, only)) and month in (None, *old.months)
        is_current = is_current and ingested.exports == old.exports  # one whose readings were lost may be back
        is_current = is_current and all_exist(store, old.files())
        is_current = is_current and not silence_changed(plant, PublishedTables(store, old))
        if not is_current:
            from heatledger.flows.updating import update  # only now, since it imports all that computes

            manifest = update(plant, old, ingested, steps, only, key)
        elif ingested.seen != old.seen:  # so that a renamed export is still known when it changes
            write_manifest(store, manifest := replace(old, seen=ingested.seen))
        outbox = Outbox(plant, store, manifest)
        if plant.notify:  # before the report, whose failure must not hold back an alert
            runner("notices", outbox.send_alerts)
        held = _report(plant, store, outbox.manifest, runner)
        if plant.notify and monthly:
            runner("monthly notice", outbox.send_report)
            held = _report(plant, store, outbox.manifest, runner)
        notes = tuple(Note(**row) for row in PublishedTables(store, manifest).rows(NOTES))
    computed = tuple(month for month in computed_months(steps.done) if compute_label(month) in steps.ran)
    return RunSummary(
        store=store,
        report=report_index(store),
        changed=not is_current,
        loaded=tuple(ingested.new),
        computed=computed,
        notes=(*held, *outbox.warnings, *notes),
        outages=tuple(ingested.outages),
        notices=tuple(outbox.sent),
    )


def _report(plant: Plant, store: Path, manifest: Manifest, runner: Runner) -> list[Note]:
    if is_rendered(store, manifest, plant.presentation):
        return []
    return runner("report", render, store, manifest, plant.presentation) or []
