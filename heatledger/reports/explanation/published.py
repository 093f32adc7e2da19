"""The store's tables, looked up by a name. Only the rows that are asked for become Python objects."""

from datetime import datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import pyarrow as pa

from heatledger.core.tables import PLANT, Table
from heatledger.store.manifest import published_manifest
from heatledger.store.parquet import read_table

Row = dict[str, Any]


class Published:
    """Each file is read and indexed once, however many figures and tags a tree asks it for."""

    def __init__(self, store: Path) -> None:
        self.store, self.manifest = store, published_manifest(store)
        self._indexed: dict[tuple[str, str], tuple[pa.Table, dict[str, list[int]]]] = {}
        self.plant = self.rows(PLANT)[0]
        self.timezone: str = self.plant["timezone"]

    def rows(self, table: Table) -> list[Row]:
        path = self.manifest.results.get(table.name)
        return list(read_table(self.store, path).to_pylist()) if path else []

    def rows_of(self, table: Table, column: str, name: str) -> list[Row]:
        path = self.manifest.results.get(table.name)
        return self.rows_in(path, column, name) if path else []

    def rows_in(self, path: str, column: str, name: str) -> list[Row]:
        """The rows of one Parquet file in which a column holds a name."""
        if (path, column) not in self._indexed:
            table = read_table(self.store, path)
            places: dict[str, list[int]] = {}
            for place, each in enumerate(table[column].to_pylist()):
                places.setdefault(each, []).append(place)
            self._indexed[path, column] = table, places
        table, places = self._indexed[path, column]
        return [row for first, count in _runs(places.get(name, [])) for row in table.slice(first, count).to_pylist()]

    def local(self, time: datetime) -> datetime:
        return time.astimezone(ZoneInfo(self.timezone))


def _runs(places: list[int]) -> list[list[int]]:
    """The start and the length of each run of consecutive numbers."""
    runs: list[list[int]] = []
    for place in places:
        if runs and sum(runs[-1]) == place:
            runs[-1][1] += 1
        else:
            runs.append([place, 1])
    return runs
