"""Readings from a table or a query of any database that SQLAlchemy reaches."""

from collections.abc import Sequence
from contextlib import closing
from datetime import datetime, timedelta
from typing import Any

import sqlalchemy as sa

from heatledger.core.periods import start_of, to_local
from heatledger.core.readings import Readings
from heatledger.sources.historians.database import Database
from heatledger.sources.historians.faults import patiently
from heatledger.sources.historians.settings import EPOCH_MICROSECONDS, Sql
from heatledger.sources.historians.sql_rows import RowReader


class SqlHistorian:
    reads_many = True

    def __init__(self, settings: Sql) -> None:
        self._settings, self._database = settings, Database(settings)
        self.units: dict[str, str] = {}
        self._names: list[str] = []  # the table's columns

    def close(self) -> None:
        self._database.engine.dispose()

    def read(self, columns: Sequence[str], start: int, end: int) -> list[Readings]:
        return patiently(lambda: self._read(columns, start, end), self._settings.access.retries)

    def _read(self, tags: Sequence[str], start: int, end: int) -> list[Readings]:
        # Whole days, and one to spare on each side: a repeated hour or a query's daily sum is never cut in two, and no
        # row is missed by a database that compares times as text or in another zone.
        values = {"start": self._midnight(start, -1), "end": self._midnight(end, 2)}
        query: sa.Executable
        if self._settings.query:
            query = sa.text(self._settings.query)
        else:
            query = self._select(tags)
            values |= {f"tag{n}": tag for n, tag in enumerate(tags) if self._settings.columns.tag}
        with closing(self._database.batches(query, values)) as batches:
            reader = RowReader(self._settings, next(batches), tags)
            for rows in batches:
                reader.add(rows)
        return reader.readings()

    def _midnight(self, time: int, days_later: int) -> Any:
        settings = self._settings
        day = to_local(time, settings.timezone).date() + timedelta(days_later)
        if settings.epoch:
            return start_of(day, settings.timezone) // EPOCH_MICROSECONDS[settings.epoch]
        if self._database.engine.dialect.name == "sqlite":
            return day.isoformat()
        return datetime(day.year, day.month, day.day)

    def _select(self, tags: Sequence[str]) -> sa.Executable:
        schema, _, name = (self._settings.table or "").rpartition(".")
        table = sa.table(name, schema=schema or None)
        if not self._names:
            names, *_ = self._database.batches(sa.select(sa.text("*")).select_from(table).where(sa.text("1 = 0")), {})
            self._names = list(names)
        found = RowReader(self._settings, self._names, tags)
        columns: dict[int, sa.ColumnClause[Any]] = {n: sa.column(self._names[n]) for n in sorted(found.used)}
        time = columns[found.time]
        query = sa.select(*columns.values()).select_from(table)
        query = query.where(time >= sa.bindparam("start"), time < sa.bindparam("end"))
        if found.tag is not None:
            query = query.where(columns[found.tag].in_([sa.bindparam(f"tag{n}") for n in range(len(tags))]))
        return query
