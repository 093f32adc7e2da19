"""Writes a run's tables into the store, and publishes them in one swap of the manifest."""

import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pyarrow as pa

from heatledger.core.messages import Message, joined
from heatledger.core.tables import NOTICES, REVISIONS, RUNS, SILENCES
from heatledger.store.locking import tidy
from heatledger.store.manifest import Manifest, write_manifest
from heatledger.store.parquet import PublishedTables, write_table
from heatledger.store.paths import RESULTS_FOLDER, WORK_FOLDER
from heatledger.store.revisions import add_revisions, tracked_values
from heatledger.version import __version__

_FILES_NAMED = 5  # in a run's cause


def write_work(store: Path, tables: Mapping[str, pa.Table]) -> dict[str, str]:
    """Write a step's working tables. Returns their paths in the store, by name."""
    return {name: write_table(store, WORK_FOLDER, name, table) for name, table in tables.items()}


def write_result(store: Path, name: str, table: pa.Table) -> str:
    """Write a result table, which no reader sees until a manifest names it. Returns its path in the store."""
    return write_table(store, RESULTS_FOLDER, name, table)


def publish(
    store: Path, old: Manifest, new: Manifest, results: Mapping[str, pa.Table], plant_hash: str, loaded: Sequence[str]
) -> Manifest:
    """Add this run to the history, and make its results the published state. `loaded` names its new exports."""
    earlier = PublishedTables(store, old)
    runs = earlier.rows(RUNS)
    run = {"run": len(runs) + 1, "published": time.time_ns() // 1000, "version": __version__, "plant_file": plant_hash}
    causes = [*old.pending, *_causes(run, runs[-1] if runs else None, loaded)]
    if not causes:
        is_silent = earlier[SILENCES] != results[SILENCES.name]
        causes = [Message("a source went silent") if is_silent else Message("run again")]
    history = {
        RUNS.name: RUNS.join([earlier[RUNS], RUNS.from_rows([{**run, "cause": joined("; ", causes)}])]),
        REVISIONS.name: add_revisions(earlier[REVISIONS], tracked_values(results), len(runs) + 1),
    }
    paths = {name: write_result(store, name, table) for name, table in {**results, **history}.items()}
    if NOTICES.name in old.results:
        paths[NOTICES.name] = old.results[NOTICES.name]
    new = replace(new, results=paths, reached=old.reached)
    new = replace(new, retired=sorted(old.files() - new.files()))
    write_manifest(store, new)
    tidy(store, new)
    return new


def _causes(run: Mapping[str, Any], last: Mapping[str, Any] | None, loaded: Sequence[str]) -> Iterator[Message]:
    files, more = ", ".join(loaded[:_FILES_NAMED]), len(loaded) - _FILES_NAMED
    if more > 0:
        yield Message("loaded {files} and {count} more", files=files, count=more)
    elif loaded:
        yield Message("loaded {files}", files=files)
    if last and last["plant_file"] not in ("", run["plant_file"]):
        yield Message("the plant file changed")
    if last and last["version"] not in ("", run["version"]):
        yield Message("Heatledger {version}", version=run["version"])
