"""Mends a store's record, and leaves it so that the next run computes all results again."""

import logging
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import pyarrow.compute as pc

from heatledger.core.errors import HeatledgerError
from heatledger.core.notes import Note
from heatledger.core.tables import REVISIONS, RUNS
from heatledger.flows.rendering import REPORT
from heatledger.ingest.exports import read_export
from heatledger.ingest.source_files import Found
from heatledger.plant.model import Plant
from heatledger.store.integrity import unsound
from heatledger.store.locking import exclusive
from heatledger.store.manifest import MANIFEST, Export, Manifest, write_manifest
from heatledger.store.parquet import PublishedTables, write_table
from heatledger.store.recovery import HISTORY
from heatledger.upkeep.verify import original_of, verify

SET_ASIDE = "damaged"  # the folder for damaged records and reports, which may still yield something to an expert
_REBUILT = "the results were rebuilt"
_RUN_LOST = "the record of this run was lost, and its time is that of the repair"


def repair(plant: Plant, store: Path, accept_loss: bool = False) -> None:
    """Readings that cannot be read again are given up only with `accept_loss`."""
    with exclusive(store, logging.getLogger("heatledger").warning):
        verdict = verify(plant, store)
        if (manifest := verdict.manifest) is None:
            raise HeatledgerError(f"{store}: cannot be repaired without its manifest. Nothing was changed.")
        if not accept_loss and any(fault.needs_backup for fault in verdict.faults):
            raise HeatledgerError(f"{store}: a repair would give up readings, as said above. Nothing was changed.")
        parts = {part.path for export in manifest.exports for part in export.parts}
        record = {*parts, *(manifest.results.get(name) for name in HISTORY)}
        for fault in (fault for fault in verdict.faults if fault.state == "damaged"):
            if fault.path in record or Path(fault.path).parent == REPORT.parent:  # a report may have been signed
                (store / SET_ASIDE).mkdir(exist_ok=True)
                (store / fault.path).replace(store / SET_ASIDE / f"{Path(fault.path).name}.bad")
            elif fault.path != MANIFEST:
                (store / fault.path).unlink()
        exports = [_read_again(plant, store, export, verdict.files) for export in manifest.exports]
        exports = [_without_the_lost(store, export) for export in exports]
        kept = {part.path for export in exports for part in export.parts}
        mended = replace(
            manifest,
            key="",
            exports=exports,
            steps={label: replace(step, key="") for label, step in manifest.steps.items()},
            results=_with_history(store, manifest),
            current_parts=[path for path in manifest.current_parts if path in kept],
            pending=list(dict.fromkeys([*manifest.pending, _REBUILT])),
        )
        write_manifest(store, mended)


def _read_again(plant: Plant, store: Path, export: Export, files: Sequence[Found]) -> Export:
    if all((store / part.path).exists() for part in export.parts) or not (found := original_of(export, files)):
        return export
    read = read_export(plant, store, found)
    if isinstance(read, Note):
        raise HeatledgerError(read.message)
    return replace(export, parts=read.parts, summary=read.summary, lost=[])


def _without_the_lost(store: Path, export: Export) -> Export:
    lost = [part for part in export.parts if not (store / part.path).exists()]
    months = sorted({*export.lost, *(part.month for part in lost)})
    return replace(export, parts=[part for part in export.parts if part not in lost], lost=months)


def _with_history(store: Path, manifest: Manifest) -> dict[str, str]:
    """A table of history that is gone gives way to its version of the run before, which lacks only the last rows."""
    results = dict(manifest.results)
    for name in HISTORY:
        if name in results and not (store / results[name]).exists():
            earlier = [path for path in manifest.retired if path.startswith(f"results/{name}-")]
            del results[name]
            if earlier and not unsound(store, earlier):
                results[name] = earlier[0]
    published = PublishedTables(store, replace(manifest, results=results))
    if lost := list(_lost_runs(published)):
        runs = RUNS.join([published[RUNS], RUNS.from_rows(lost)])
        results[RUNS.name] = write_table(store, "results", RUNS.name, runs)
    return results


def _lost_runs(published: PublishedTables) -> Iterator[dict[str, object]]:
    """Revisions name their runs by number, so those numbers must not be given again."""
    last = pc.max(published[REVISIONS]["run"]).as_py() or 0
    for run in range(len(published[RUNS]) + 1, last + 1):
        yield {"run": run, "published": time.time_ns() // 1000, "version": "", "plant_file": "", "cause": _RUN_LOST}
