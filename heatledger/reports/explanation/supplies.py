"""Which exports really supplied a tag's readings in a period, found in the stored readings themselves."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

import numpy as np
from numpy.typing import NDArray

from heatledger.core.periods import DAY, Times, to_local
from heatledger.core.readings import GOOD
from heatledger.core.tables import ORIGINS
from heatledger.engine.arrays import Array
from heatledger.reports.explanation.nodes import Supply
from heatledger.reports.explanation.period import Period
from heatledger.reports.explanation.published import Published, Row
from heatledger.reports.explanation.reach import Reach, placed
from heatledger.store.manifest import Export, Part, replaced_name
from heatledger.store.parts import PartReader
from heatledger.transforms.cleaning.screening import REPLACED

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class _Column:
    """One column of one part. Values are as received."""

    export: Export
    name: str
    time: Times
    value: Array
    stands: Mask  # no other reading has replaced it
    good: Mask


class Supplies:
    def __init__(self, published: Published, period: Period) -> None:
        self.published, self.period, self.reach = published, period, Reach(published, period)
        exports = [export for export in published.manifest.exports if not export.withdrawn]
        current = {replaced_name(export.file): export.file for export in exports if export.kind == "fetched"}
        self._versions: dict[str, list[Export]] = {}
        for export in exports:
            self._versions.setdefault(current.get(export.file, export.file), []).append(export)
        # Exports with the same readings in a month share its part. It is named after the last that still stands.
        ranked = sorted(exports, key=lambda export: self._versions.get(export.file, [None])[-1] is export)
        self._parts = {PurePosixPath(part.path).name: (export, part) for export in ranked for part in export.parts}

    def of(self, tag: Row) -> list[Supply]:
        first, last = self.reach.span(tag)
        origins = self.published.rows_of(ORIGINS, "tag", tag["tag"])
        current = {(row["part"], row["source_column"]) for row in origins}
        columns = [
            self._read(tag, *self._parts[row["part"]], row["source_column"])
            for row in origins
            if _is_near(self._parts[row["part"]][1], row["source_column"], first, last)
        ]
        earlier = {
            (part.path, column.name): (version, part)
            for column in columns
            for version in self._versions.get(column.export.file, [])
            for part in version.parts
            if _is_near(part, column.name, first, last) and (PurePosixPath(part.path).name, column.name) not in current
        }
        for (_, name), (version, part) in earlier.items():
            column = self._read(tag, version, part, name)
            columns.append(replace(column, stands=np.zeros_like(column.stands)))
        merged: dict[object, Supply] = {}
        for supply in (each for column in columns for each in self._supplied(tag, column, columns, first, last)):
            key = supply.file, supply.sha256, supply.column, supply.role
            merged[key] = (
                replace(supply, readings=supply.readings + merged[key].readings, time=None, value=None)
                if key in merged
                else supply
            )
        return sorted(merged.values(), key=lambda each: ("before", "readings", "after", "replaced").index(each.role))

    def _supplied(self, tag: Row, column: _Column, columns: list[_Column], first: int, last: int) -> Iterator[Supply]:
        timezone, origin = self.published.timezone, (column.export.file, column.export.sha256, column.name)
        time = placed(tag, column.time, timezone)
        start, end = self.period.months[0].start, self.period.months[-1].end
        counts = (time >= first) & (time <= last)
        if own := np.count_nonzero(counts & column.stands & (time >= start) & (time < end)):
            yield Supply(*origin, "readings", int(own))
        # The neighbour is the outermost reading. Any between it and the period's edge were rejected.
        is_used = column.good | (time == first) | (time == last)
        for index in np.flatnonzero(counts & column.stands & is_used & ((time < start) | (time >= end))):
            value = float(column.value[index])
            moment = to_local(column.time[index], timezone)
            yield Supply(
                *origin, "before" if time[index] < start else "after", 1, moment, None if np.isnan(value) else value
            )
        if (lost := counts & ~column.stands).any():
            for other in columns:
                lost &= ~_repeated(column, other)
            if lost.any():
                yield Supply(*origin, "replaced", int(np.count_nonzero(lost)))

    def _read(self, tag: Row, export: Export, part: Part, name: str) -> _Column:
        with closing(PartReader(self.published.store, part.path)) as reader:
            pieces = list(reader.read(name))
        row = np.concatenate([rows for _, rows in pieces])
        good = np.concatenate(
            [np.ones(len(rows), bool) if each.status is None else each.status == GOOD for each, rows in pieces]
        )
        path = PurePosixPath(part.path)
        flags = [each for each in self.reach.flags(tag, part.month) if each["part"] == path.name]
        good &= ~np.isin(row, [each["row"] for each in flags if each["status"] != GOOD])
        stands = ~np.isin(row, [each["row"] for each in flags if each["status"] == REPLACED])
        time, value = (
            np.concatenate([each.time for each, _ in pieces]),
            np.concatenate([each.value for each, _ in pieces]),
        )
        order = np.argsort(time, kind="stable")
        return _Column(export, name, time[order], value[order], stands[order], good[order])


def _is_near(part: Part, column: str, first: int, last: int) -> bool:
    """A day's margin, since a stamp may count a few hours from where it lies."""
    span = part.spans.get(column)
    return span is not None and span[0] <= last + DAY and span[1] >= first - DAY


def _repeated(column: _Column, other: _Column) -> Mask:
    """The readings that stand in the other column with the same time and value, and so were not really replaced."""
    if not other.stands.any():
        return np.zeros(len(column.time), bool)
    time, value = other.time[other.stands], other.value[other.stands]
    at = np.minimum(np.searchsorted(time, column.time), len(time) - 1)
    same = (value[at] == column.value) | (np.isnan(value[at]) & np.isnan(column.value))
    return np.asarray((time[at] == column.time) & same)
