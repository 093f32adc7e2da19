"""Mends a store's record, and leaves it so that the next run computes all results again."""

import logging
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import pyarrow.compute as pc

from heatledger.core.errors import HeatledgerError
from heatledger.core.messages import Message
from heatledger.core.notes import Note
from heatledger.core.tables import REVISIONS, RUNS
from heatledger.ingest.exports import read_export
from heatledger.ingest.source_files import Found
from heatledger.plant.model import Plant
from heatledger.store.integrity import unsound
from heatledger.store.locking import exclusive
from heatledger.store.manifest import Export, Manifest, write_manifest
from heatledger.store.parquet import PublishedTables
from heatledger.store.paths import MANIFEST, all_exist, full_path, is_report, is_result
from heatledger.store.publishing import write_result
from heatledger.store.recovery import HISTORY, set_aside
from heatledger.upkeep.verify import original_of, verify

_REBUILT = Message("the results were rebuilt")
_RUN_LOST = Message("the record of this run was lost, and its time is that of the repair")


def repair(plant: Plant, store: Path, accept_loss: bool = False) -> None:
    """Readings that cannot be read again are given up only with `accept_loss`."""
    with exclusive(store, logging.getLogger("heatledger").warning):
        verification = verify(plant, store)
        if (manifest := verification.manifest) is None:
            raise HeatledgerError(f"{store}: cannot be repaired without its manifest. Nothing was changed.")
        if not accept_loss and any(fault.needs_backup for fault in verification.faults):
            raise HeatledgerError(f"{store}: a repair would give up readings, as said above. Nothing was changed.")
        parts = {part.path for export in manifest.exports for part in export.parts}
        record = {*parts, *(manifest.results.get(name) for name in HISTORY)}
        for fault in (fault for fault in verification.faults if fault.state == "damaged"):
            if fault.path in record or is_report(fault.path):  # a report may have been signed
                set_aside(store, fault.path)
            elif fault.path != MANIFEST:
                full_path(store, fault.path).unlink()
        exports = [_read_again(plant, store, export, verification.files) for export in manifest.exports]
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
    if all_exist(store, (part.path for part in export.parts)) or not (found := original_of(export, files)):
        return export
    read = read_export(plant, store, found)
    if isinstance(read, Note):
        raise HeatledgerError(read.message)
    return replace(export, parts=read.parts, summary=read.summary, lost=[])


def _without_the_lost(store: Path, export: Export) -> Export:
    lost = [part for part in export.parts if not all_exist(store, [part.path])]
    months = sorted({*export.lost, *(part.month for part in lost)})
    return replace(export, parts=[part for part in export.parts if part not in lost], lost=months)


def _with_history(store: Path, manifest: Manifest) -> dict[str, str]:
    """A table of history that is gone gives way to its version of the run before, which lacks only the last rows."""
    results = dict(manifest.results)
    for name in HISTORY:
        if name in results and not all_exist(store, [results[name]]):
            earlier = [path for path in manifest.retired if is_result(path, name)]
            del results[name]
            if earlier and not unsound(store, earlier):
                results[name] = earlier[0]
    published = PublishedTables(store, replace(manifest, results=results))
    if lost := list(_lost_runs(published)):
        runs = RUNS.join([published[RUNS], RUNS.from_rows(lost)])
        results[RUNS.name] = write_result(store, RUNS.name, runs)
    return results


def _lost_runs(published: PublishedTables) -> Iterator[dict[str, object]]:
    """Revisions name their runs by number, so those numbers must not be given again."""
    last = pc.max(published[REVISIONS]["run"]).as_py() or 0
    for run in range(len(published[RUNS]) + 1, last + 1):
        yield {"run": run, "published": time.time_ns() // 1000, "version": "", "plant_file": "", "cause": _RUN_LOST}
