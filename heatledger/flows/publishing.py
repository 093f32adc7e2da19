"""The results into the store, in one swap."""

import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from heatledger.core import tables
from heatledger.core.notes import Note
from heatledger.core.tables.overview import HEAT_TOTALS, TOTAL_NAMES
from heatledger.flows.lineage import lineage_tables
from heatledger.ingest.exports import Ingested
from heatledger.plant.model import Plant
from heatledger.store.catalogue import Pieces
from heatledger.store.locking import tidy
from heatledger.store.manifest import Export, Manifest, write_manifest
from heatledger.store.parquet import PublishedTables, write_table
from heatledger.version import __version__


def describe(plant: Plant, exports: Sequence[Export], pieces: Pieces, notes: Sequence[Note]) -> dict[str, pa.Table]:
    """The tables that say what the figures are and where they come from."""
    levels = ["error", "warning", "note"]
    rows: dict[tables.Table, Any] = {
        tables.PLANT: [{"name": plant.name, "timezone": plant.timezone, "min_coverage": plant.min_coverage}],
        tables.FIGURES: [{**vars(figure), "unit": figure.unit.text} for figure in plant.figures.values()],
        tables.EXPORTS: map(_export_row, exports),
        tables.NOTES: map(asdict, sorted(dict.fromkeys(notes), key=lambda note: levels.index(note.level))),
        tables.ORIGINS: [
            {"part": piece.part, "source_column": piece.column, "tag": tag} for tag in pieces for piece in pieces[tag]
        ],
    }
    return {table.name: table.from_rows(found) for table, found in rows.items()} | lineage_tables(plant)


def _export_row(export: Export) -> dict[str, Any]:
    spans = export.spans.values()
    return {
        **vars(export),
        "readings": sum(part.rows for part in export.parts),
        "first": min((first for first, _ in spans), default=None),
        "last": max((last for _, last in spans), default=None),
        "broken_lines": export.summary["broken_count"],
        "read_as": "; ".join(f"{key}: {value}" for key, value in export.summary["detected"].items()),
    }


def publish(store: Path, old: Manifest, new: Manifest, results: Mapping[str, pa.Table], ingested: Ingested) -> Manifest:
    """Add this run to the history, and make its results the published state."""
    earlier = PublishedTables(store, old)
    runs = earlier[tables.RUNS].to_pylist()
    run = {"run": len(runs) + 1, "published": time.time_ns() // 1000, "version": __version__}
    run["plant_file"] = ingested.plant_file
    run["cause"] = "; ".join([*old.pending, *_causes(run, runs[-1] if runs else None, ingested.new)])
    if not run["cause"]:
        is_silent = earlier[tables.SILENCES] != results[tables.SILENCES.name]
        run["cause"] = "a source went silent" if is_silent else "run again"
    history = {
        tables.RUNS.name: tables.RUNS.from_rows([*runs, run]),
        tables.REVISIONS.name: _revise(earlier[tables.REVISIONS], _signed_values(results), len(runs) + 1),
    }
    paths = {name: write_table(store, "results", name, table) for name, table in {**results, **history}.items()}
    if tables.NOTICES.name in old.results:
        paths[tables.NOTICES.name] = old.results[tables.NOTICES.name]
    new = replace(new, results=paths, reached=old.reached)
    new = replace(new, retired=sorted(old.files() - new.files()))
    write_manifest(store, new)
    tidy(store, new)
    return new


def _causes(run: Mapping[str, Any], last: Mapping[str, Any] | None, files: Sequence[str]) -> Iterator[str]:
    if files:
        yield f"loaded {', '.join(files[:5])}" + (f" and {len(files) - 5} more" if len(files) > 5 else "")
    if last and last["plant_file"] not in ("", run["plant_file"]):
        yield "the plant file changed"
    if last and last["version"] not in ("", run["version"]):
        yield f"Heatledger {run['version']}"


def _signed_values(results: Mapping[str, pa.Table]) -> pa.Table:
    """The monthly figures, and the totals that a report opens with, which can change while no figure does."""
    monthly = results[tables.MONTHLY.name]
    taken = set(pc.unique(monthly["name"]).to_pylist())
    totals = (
        {**row, "period": row["month"], "name": name, "unit": "MWh"}
        for row in results[HEAT_TOTALS.name].to_pylist()
        if row["span"] == "month" and (name := TOTAL_NAMES[row["total"]]) not in taken
    )
    return tables.MONTHLY.join([monthly, tables.MONTHLY.from_rows(totals)])


def _revise(revisions: pa.Table, monthly: pa.Table, run: int) -> pa.Table:
    """Add the values that differ from their latest revision, and a NULL for each of a month that has gone."""
    names = pc.unique(pa.concat_arrays([table["name"].combine_chunks() for table in (revisions, monthly)]))
    known, from_end = np.unique(_keys(revisions, names)[::-1], return_index=True)
    latest, keys = revisions.take(len(revisions) - 1 - from_end), _keys(monthly, names)
    before = latest.take(pc.index_in(keys, pa.array(known)))  # a row of NULLs where there is none
    both_null = pc.and_(pc.is_null(before["value"]), pc.is_null(monthly["value"]))
    same_value = pc.coalesce(pc.equal(before["value"], monthly["value"]), both_null)
    same_unit = pc.fill_null(pc.equal(before["unit"], monthly["unit"]), True)
    changed = monthly.filter(pc.invert(pc.and_(same_value, same_unit)))
    gone = latest.filter(
        pc.and_(pc.is_valid(latest["value"]), pc.invert(pc.is_in(latest["period"], monthly["period"])))
    )
    rows = gone.select(["period", "name", "unit"]).to_pylist()
    return tables.REVISIONS.join(
        [
            revisions,
            changed.add_column(0, "run", pa.repeat(pa.scalar(run, pa.int64()), len(changed))),
            tables.REVISIONS.from_rows({"run": run, "coverage": 0.0, **row} for row in rows),
        ]
    )


def _keys(table: pa.Table, names: pa.Array) -> NDArray[np.int64]:
    """One number for each pair of a period and a name."""
    days = table["period"].cast(pa.int32()).to_numpy().astype(np.int64)
    return np.asarray(days * len(names) + pc.index_in(table["name"], names).to_numpy(), np.int64)
