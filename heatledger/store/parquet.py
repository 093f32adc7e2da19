"""Tables to and from a store's Parquet files."""

from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from heatledger.core.tables import WINDOWS, Table
from heatledger.core.tables.rows import rows_of
from heatledger.store.atomic import draft_in, settle_by_content
from heatledger.store.integrity import DamagedStore
from heatledger.store.manifest import Manifest, published_manifest


def write_table(store: Path, folder: str, name: str, table: pa.Table) -> str:
    """Write a file that no reader sees until a manifest names it. Returns its path in the store."""
    draft = draft_in(store / folder)
    try:
        text = [field.name for field in table.schema if not pa.types.is_floating(field.type)]
        with pq.ParquetWriter(draft, table.schema, compression="zstd", use_dictionary=text) as writer:
            for batch in table.to_batches() if name == WINDOWS.name else [table]:  # see owned_rows.py
                if batch.num_rows:
                    writer.write(batch)
        return settle_by_content(draft, name, store)
    finally:
        draft.unlink(missing_ok=True)


def open_file(store: Path, path: str) -> pq.ParquetFile:
    try:
        return pq.ParquetFile(store / path)
    except (FileNotFoundError, pa.ArrowInvalid):
        raise DamagedStore(store / path) from None


def read_table(store: Path, path: str) -> pa.Table:
    with open_file(store, path) as file:
        return file.read(use_threads=False)


class PublishedTables:
    """The result tables of one published state."""

    def __init__(self, store: Path, manifest: Manifest | None = None) -> None:
        self.store, self.manifest = store, manifest or published_manifest(store)

    def __getitem__(self, table: Table) -> pa.Table:
        """A table or a column that the store's release did not have yet reads as empty."""
        path = self.manifest.results.get(table.name)
        if path is None:
            return table.empty()
        return table.join([read_table(self.store, path)])

    def rows(self, table: Table) -> list[dict[str, Any]]:
        return rows_of(self[table])
