"""Sinks that show readings to a person, and store nothing."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import IO

import numpy as np

from heatledger.core.readings import GOOD, Readings, ReadSummary
from heatledger.sources.cells.arrays import Floats, Ints

MOST_STATUSES = 50  # kept for a column; one of remarks has a different word in each row


@dataclass
class _Column:
    good: int = 0
    others: Counter[str] = field(default_factory=Counter)
    times: list[int] = field(default_factory=list)  # the first and the last of each piece
    values: list[float] = field(default_factory=list)  # the least and the greatest of each piece


class Overview:
    """The count, period and range of each column."""

    def __init__(self) -> None:
        self.columns: dict[str, _Column] = defaultdict(_Column)

    def add(self, readings: Readings) -> None:
        column = self.columns[readings.column]
        time, value = _good(readings)
        if len(time):
            column.good += len(time)
            column.times += [time.min(), time.max()]
            column.values += [value.min(), value.max()]
        if readings.status is not None:
            for status, count in Counter(readings.status[readings.status != GOOD]).items():
                known = status in column.others or len(column.others) < MOST_STATUSES
                column.others[status if known else "other text"] += count

    def restart(self) -> None:
        self.columns.clear()

    def lines(self, summary: ReadSummary) -> list[str]:
        rows = [["Column", "Unit", "Good", "Not good", "First (UTC)", "Last (UTC)", "Least", "Greatest"]]
        for name, column in self.columns.items():
            span = ["", "", "", ""]
            if column.good:
                times = _iso(np.array([min(column.times), max(column.times)]))
                span = [
                    *(time[:19].replace("T", " ") for time in times),
                    *(f"{pick(column.values):.10g}" for pick in (min, max)),
                ]
            rows.append([name, summary.units.get(name, ""), str(column.good), str(column.others.total()), *span])
        detected = [[f"  {key}", value] for key, value in summary.detected.items()]
        return [*_aligned(detected, ()), "", *_aligned(rows, (2, 3, 6, 7)), ""]


class CsvSpool:
    """Writes the good readings to a file, from which they can be shown once the source has no more doubts."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self.overview = Overview()
        self.restart()

    def add(self, readings: Readings) -> None:
        self.overview.add(readings)
        tag = readings.column
        if any(mark in tag for mark in ',"\r\n'):
            tag = '"' + tag.replace('"', '""') + '"'
        time, value = _good(readings)
        rows = zip(_iso(time), value.tolist(), strict=True)
        self._file.write("".join(f"{at},{tag},{repr(number).removesuffix('.0')}\n" for at, number in rows).encode())

    def restart(self) -> None:
        self.overview.restart()
        self._file.seek(0)
        self._file.truncate()
        self._file.write(b"time,tag,value\n")


def left_out(summary: ReadSummary, overview: Overview) -> list[str]:
    """All that was not read as a good reading, and why."""
    lines = list(summary.notes)
    for name, column in overview.columns.items():
        if column.others:
            statuses = ", ".join(f"{status[:60]} ({count})" for status, count in column.others.most_common(5))
            lines.append(f"Not good in {name}: {statuses}{', …' * (len(column.others) > 5)}")
    if summary.broken_count:
        lines.append(f"{summary.broken_count} broken line{'s' * (summary.broken_count > 1)} left out:")
        lines += [f"  line {broken.line}: {broken.cause}: {broken.text}" for broken in summary.broken]
    return ["".join(c if c.isprintable() else " " for c in line) for line in lines]


def _good(readings: Readings) -> tuple[Ints, Floats]:
    if readings.status is None:
        return readings.time, readings.value
    good = readings.status == GOOD
    return readings.time[good], readings.value[good]


def _iso(time: Ints) -> list[str]:
    texts = np.datetime_as_string(time.astype("datetime64[us]")).tolist()
    return [text.rstrip("0").rstrip(".") + "Z" for text in texts]


def _aligned(rows: list[list[str]], right: tuple[int, ...]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.rjust(widths[at]) if at in right else cell.ljust(widths[at]) for at, cell in enumerate(row)
        ).rstrip()
        for row in rows
    ]
