"""The result tables that describe a run: the plant, its figures, its exports and its notes."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import pyarrow as pa

from heatledger.core import tables
from heatledger.core.notes import Note
from heatledger.plant.model import Plant
from heatledger.store.catalogue import Pieces
from heatledger.store.manifest import Export
from heatledger.transforms.accounting.lineage import lineage_tables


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
