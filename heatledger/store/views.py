"""The SQL behind each table that a client sees.

`readings` and `received` are unions with a branch for each month. A branch states the span of time that its files
hold, so DuckDB drops every branch that a query's own range of time rules out, and never opens its files.
"""

import glob
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property
from pathlib import Path, PurePosixPath
from zoneinfo import ZoneInfo

import duckdb

from heatledger.core.tables import ORIGINS, PLANT, QUALITY_FLAGS, READINGS, RECEIVED, Table
from heatledger.store.integrity import DamagedStore
from heatledger.store.manifest import Manifest, Part, Span
from heatledger.store.work import Files, cleaned_months, cleaned_totals

_PARTS = Table(
    "parts",
    "The files under readings/.",
    {name: RECEIVED.columns[name] for name in ("time", "source_column", "value", "status")},
)
# To learn a scan's columns DuckDB opens its first file, even in a branch that it then drops. So a blank one leads.
BLANKS = (_PARTS, QUALITY_FLAGS)
_FLAGGED = {  # the columns of a branch of `readings`
    **{name: READINGS.columns[name] for name in ("time", "tag", "value", "status")},
    **{name: QUALITY_FLAGS.columns[name] for name in ("part", "row")},
    "verdict": QUALITY_FLAGS.columns["status"],
    "corrected": QUALITY_FLAGS.columns["value"],
}
# DuckDB sizes a scan by its first file too, and holds the smaller side of a join in memory, which must not be the
# readings. It can be told their number. A client of version 1.0 cannot, so its blank is padded with rows of NULL,
# which no span of time lets through.
_MANY_READINGS = 100_000_000
_PADDING = 500_000  # rows
LOST = ": missing. Run `heatledger verify`"  # after a path, in the error of a query that needs the file
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def literal(value: str) -> str:
    return "'" + value.replace("'", "''") + "'"


def _nulls(table: Table) -> str:
    return "SELECT " + ", ".join(f'NULL::{kind} AS "{name}"' for name, (kind, _) in table.columns.items())


def no_rows(table: Table) -> str:
    return f"{_nulls(table)} LIMIT 0"


def failing(columns: Mapping[str, tuple[str, str]], message: str) -> str:
    """A query that has these columns, and fails as soon as a row of it is asked for."""
    row = ", ".join(f'"{name}" {kind}' for name, (kind, _) in columns.items())
    return f"SELECT unnest(error({literal(message)})::STRUCT({row})[], recursive := true)"


def write_blank(connection: duckdb.DuckDBPyConnection, table: Table, path: Path, padded: bool = False) -> None:
    rows = f"{_nulls(table)} FROM range({_PADDING if padded and table is _PARTS else 0})"
    connection.execute(f"COPY ({rows}) TO {literal(str(path))} (FORMAT parquet, USE_TMP_FILE false)")


@dataclass(frozen=True)
class Views:
    """Of one published state. `blanks` is the folder that holds a file for each of `BLANKS`, by its name."""

    connection: duckdb.DuckDBPyConnection
    store: Path
    manifest: Manifest
    blanks: Path
    padded: bool = False  # as those files were written

    def query_of(self, table: Table) -> str:
        """A table or a column that the store's release did not have yet reads as empty."""
        if table is READINGS:
            return self._readings()
        if table is RECEIVED:
            return self._received()
        if table.name not in self.manifest.results:
            return no_rows(table)
        return f"({no_rows(table)}) UNION ALL BY NAME SELECT * FROM {self._result(table)}"

    def _readings(self) -> str:
        current = set(self.manifest.current_parts)
        months = _by_month(part for export in self.manifest.exports for part in export.parts if part.path in current)
        if not months:
            return no_rows(READINGS)
        branches = []
        for paths, span in months:
            flags = self._flags_during(span)
            query = f"""
                SELECT r.time, o.tag, r.value, r.status, o.part, r.file_row_number AS "row",
                  v.status AS verdict, v.value AS corrected
                FROM {self._scan(_PARTS, paths, ", filename = true, file_row_number = true")} r
                JOIN origins o ON o.part = parse_filename(r.filename) AND o.source_column = r.source_column
                LEFT JOIN {self._scan(QUALITY_FLAGS, flags)} v
                  ON v.part = o.part AND v."row" = r.file_row_number AND v.tag = o.tag"""
            branches.append(self._branch(query, _FLAGGED, [*paths, *flags], span))
        return f"""
            WITH origins AS MATERIALIZED (FROM {self._result(ORIGINS)})
            SELECT r.time, r.tag, coalesce(r.corrected, v.value, r.value) AS value,
              coalesce(r.verdict, v.status, r.status) AS status,
              CASE WHEN coalesce(r.corrected, v.value) IS NOT NULL THEN r.value END AS original
            FROM ({" UNION ALL ".join(branches)}) r
            LEFT JOIN {self._scan(QUALITY_FLAGS, cleaned_totals(self.manifest.steps, QUALITY_FLAGS.name))} v
              ON v.part = r.part AND v."row" = r."row" AND v.tag = r.tag
            WHERE coalesce(r.verdict, v.status) IS DISTINCT FROM 'replaced'"""

    def _received(self) -> str:
        parts = [(part, export) for export in self.manifest.exports for part in export.parts]
        months = _by_month(part for part, _ in parts)
        if not months:
            return no_rows(RECEIVED)
        columns = {**_PARTS.columns, "filename": RECEIVED.columns["file"]}
        branches = (
            self._branch(f"FROM {self._scan(_PARTS, paths, ', filename = true')}", columns, paths, span)
            for paths, span in months
        )
        names = ((PurePosixPath(part.path).name, export.file, export.sha256) for part, export in parts)
        rows = ", ".join(f"({', '.join(map(literal, row))})" for row in names)
        return f"""
            SELECT r.time, r.source_column, r.value, r.status, e.file, e.sha256
            FROM ({" UNION ALL ".join(branches)}) r
            JOIN (VALUES {rows}) e(part, file, sha256) ON e.part = parse_filename(r.filename)"""

    def _branch(self, query: str, columns: Mapping[str, tuple[str, str]], paths: Sequence[str], span: Span) -> str:
        """A month that has lost a file fails the queries that need it, and no others."""
        if lost := next((path for path in paths if not (self.store / path).exists()), None):
            query = failing(columns, f"{self.store / lost}{LOST}")
        first, last = (f"TIMESTAMPTZ '{_moment(time).isoformat(' ')}'" for time in span)
        return f"SELECT * FROM ({query}) WHERE time >= {first} AND time <= {last}"

    @cached_property
    def _cleaned_months(self) -> dict[str, Files]:
        return cleaned_months(self.manifest.steps)

    def _flags_during(self, span: Span) -> list[str]:
        """The files of quality flags on samples in a span of time.

        A file of readings lies in two of the plant's months if the plant's time zone has changed since it was written.
        """
        first, last = (f"{_moment(time).astimezone(self._timezone):%Y-%m}" for time in span)
        return [files[QUALITY_FLAGS.name] for month, files in self._cleaned_months.items() if first <= month <= last]

    @cached_property
    def _timezone(self) -> ZoneInfo:
        [(name,)] = self.connection.execute(f"SELECT timezone FROM {self._result(PLANT)}").fetchall()
        return ZoneInfo(name)

    def _result(self, table: Table) -> str:
        if not (path := self.store / self.manifest.results[table.name]).exists():
            raise DamagedStore(path, "missing")
        return _parquet([path])

    def _scan(self, blank: Table, paths: Iterable[str], options: str = "") -> str:
        if blank is _PARTS and not self.padded:
            options += f", explicit_cardinality = {_MANY_READINGS}"
        return _parquet([self.blanks / blank.name, *(self.store / path for path in sorted(set(paths)))], options)


def _parquet(paths: Iterable[Path], options: str = "") -> str:
    files = ", ".join(literal(glob.escape(path.as_posix())) for path in paths)
    return f"read_parquet([{files}], hive_partitioning = false{options})"


def _moment(time: int) -> datetime:
    """Not by `periods`, whose NumPy would slow the start of `heatledger sql`."""
    return _EPOCH + timedelta(microseconds=time)


def _by_month(parts: Iterable[Part]) -> list[tuple[list[str], Span]]:
    """The files of each month's folder, and the time from their first reading to their last."""
    folders: dict[PurePosixPath, list[Part]] = {}
    for part in parts:
        if part.spans:
            folders.setdefault(PurePosixPath(part.path).parent, []).append(part)
    months = []
    for _, own in sorted(folders.items()):
        firsts, lasts = zip(*(span for part in own for span in part.spans.values()), strict=True)
        months.append(([part.path for part in own], (min(firsts), max(lasts))))
    return months
