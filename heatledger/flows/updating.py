"""From the stored readings to published results: the part of a run that is left out when nothing is new."""

import logging
from contextlib import suppress

from heatledger.core.errors import HeatledgerError, InputError
from heatledger.core.periods import Month
from heatledger.core.tables import ALERTS, CHECKS, PLANT, QUALITY, SILENCES
from heatledger.core.tables.figures import TO_DATE
from heatledger.flows.cleaning import clean
from heatledger.flows.computing import compute_figures, compute_months
from heatledger.flows.publishing import describe
from heatledger.flows.step_cache import StepCache, digest
from heatledger.flows.validator import validator
from heatledger.ingest.exports import Ingested
from heatledger.ingest.silence import find_silences, with_silences
from heatledger.ingest.warnings import absence_notes, export_warnings, quality_warnings
from heatledger.plant.model import Plant
from heatledger.store.catalogue import find_pieces
from heatledger.store.integrity import DamagedStore
from heatledger.store.manifest import Manifest
from heatledger.store.parquet import PublishedTables, read_table
from heatledger.store.publishing import publish
from heatledger.store.recovery import drop_damaged
from heatledger.transforms.accounting.checks import check_months
from heatledger.transforms.accounting.to_date import to_date_table


def update(plant: Plant, old: Manifest, ingested: Ingested, steps: StepCache, only: Month | None, key: str) -> Manifest:
    store, runner, exports = steps.store, steps.runner, ingested.exports
    validator.prepare()
    _warn_of_another_plant(plant, PublishedTables(store, old))
    drop_damaged(store, (path for step in old.steps.values() for path in step.files.values()))
    counting = [export for export in exports if not export.withdrawn]
    pieces = find_pieces(plant, counting, {part.path for export in exports for part in export.parts} - old.files())
    notes = [*ingested.notes, *export_warnings(plant, counting, pieces), *absence_notes(exports)]
    is_empty = bool(plant.tags) and not any(pieces.values())
    is_emptied = is_empty and bool(old.months) and any(export.withdrawn or export.lost for export in exports)
    if is_empty and not (is_emptied and (old.pending or not old.current_parts)):
        causes = [note.message for note in notes if note.level != "note"]
        only_outages = ingested.outages and all(note in ingested.outages for note in notes if note.level == "error")
        raise (HeatledgerError if only_outages else InputError)(
            "\n".join(causes) or f"{plant.file}: no readings. Add a source, like `sources: [path: data.csv]`."
        )
    inputs = clean(plant, pieces, steps)
    published = [Month.parse(month, plant.timezone) for month in old.months]
    # With the last export withdrawn, its months stay without values: to stop here would leave its figures published.
    shown, stale = (published, []) if is_empty else compute_months(plant, inputs, steps, only, published)
    quality = QUALITY.join(read_table(store, path) for path in steps.paths(QUALITY.name))
    computed = runner("figures", compute_figures, plant, store, steps.done, shown, quality)
    checks = runner("check", check_months, plant, computed, quality, {month.first_day for month in shown}, validator)
    notes += [*stale, *computed.notes, *quality_warnings(plant, quality)]
    results = {**computed.tables, QUALITY.name: quality, CHECKS.name: checks, **describe(plant, exports, pieces, notes)}
    results[TO_DATE.name] = to_date_table(lambda table: results[table.name])
    results[SILENCES.name] = silences = find_silences(plant, exports, pieces, quality, PublishedTables(store, old))
    results[ALERTS.name] = with_silences(results[ALERTS.name], silences)
    new = Manifest(
        key=key if only is None else digest(key, only),
        exports=exports,
        seen=ingested.seen,
        steps=steps.done,
        months=[str(month) for month in shown],
        current_parts=sorted({piece.path for own in pieces.values() for piece in own}),
    )
    return runner("publish", publish, store, old, new, results, ingested.plant_file, ingested.new)


def _warn_of_another_plant(plant: Plant, published: PublishedTables) -> None:
    """Only its name tells one plant from another, and that may have been changed on purpose."""
    with suppress(DamagedStore):
        for name in set(published[PLANT]["name"].to_pylist()) - {plant.name}:
            logging.getLogger("heatledger").warning(
                'Warning: %s held the plant "%s", whose readings now count for "%s". If they are two plants, give each '
                "a store of its own, and withdraw from this one what this run loads.",
                *(published.store, name, plant.name),
            )
