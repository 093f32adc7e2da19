from dataclasses import dataclass, field
from datetime import datetime, timedelta

import pytest

from heatledger.core.readings import GOOD, ReadSummary
from heatledger.sources.containers.delimited import text_table
from heatledger.sources.files import read_file
from heatledger.sources.options import ReadOptions


@dataclass
class Collected:
    """A sink that keeps each column as (UTC time, value or status) pairs."""

    columns: dict = field(default_factory=dict)
    summary: ReadSummary = field(default_factory=ReadSummary)
    restarts: int = 0

    def add(self, readings):
        statuses = [GOOD] * len(readings.time) if readings.status is None else readings.status
        for time, value, status in zip(readings.time.tolist(), readings.value.tolist(), statuses, strict=True):
            stamp = (datetime(1970, 1, 1) + timedelta(microseconds=time)).isoformat(" ")
            self.columns.setdefault(readings.column, []).append((stamp, value if status == GOOD else status))

    def restart(self):
        self.columns.clear()
        self.restarts += 1

    @property
    def values(self):
        return {name: [value for _, value in rows] for name, rows in self.columns.items()}

    def times(self, column):
        return [time for time, _ in self.columns[column]]

    @property
    def broken_lines(self):
        return [broken.line for broken in self.summary.broken]

    @property
    def notes(self):
        return " ".join(self.summary.notes)


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Reads a text as a file. With `bulk`, it is treated as large, and so goes to DuckDB first."""
    folder = tmp_path_factory.mktemp("exports")

    def read(content, bulk=False, name="export.csv", **options):
        path = folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        collected = Collected()
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(text_table, "BULK_BYTES", 0 if bulk else 2**40)
            collected.summary = read_file(path, ReadOptions(**options), collected)
        return collected

    return read
