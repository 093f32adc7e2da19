"""Which times to ask a historian for, window by window.

What a tag has stored is always one unbroken stretch: newer windows are fetched forwards from its end, and older ones
backwards from its start. So wherever a fetch stops, the stored readings alone say where the next one resumes.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from heatledger.core.readings import Readings, Sink
from heatledger.sources.historians.faults import Fault
from heatledger.sources.historians.historian import Historian

Span = tuple[int, int]  # UTC microseconds


@dataclass(frozen=True)
class Wanted:
    """Times in microseconds. `end` is the present at the latest, so a reading dated in the future waits for its day."""

    columns: Sequence[str]
    stored: Mapping[str, Span]  # each column's first and last stored reading
    start: int
    end: int
    overlap: int
    window: int

    def newer(self, column: str) -> Span:
        if column not in self.stored:
            return self.start, self.end
        first, last = self.stored[column]
        return max(min(last, self.end) - self.overlap, min(first, self.start)), self.end

    def older(self, column: str) -> Span:
        first = self.stored[column][0] if column in self.stored else self.start
        return self.start, min(first, self.newer(column)[0])


@dataclass
class Fetched:
    renewed: dict[str, Span] = field(default_factory=dict)  # the first and last reading that came going forwards
    faults: list[Fault] = field(default_factory=list)


def fetch_windows(historian: Historian, wanted: Wanted, sink: Sink) -> Fetched:
    """Only whole windows reach the sink. A fault of one column ends that column, and any other ends the fetch."""
    fetched = Fetched()
    groups = [wanted.columns] if historian.reads_many else [[column] for column in wanted.columns]
    for forwards, group in ((forwards, group) for forwards in (True, False) for group in groups):
        spans = {column: wanted.newer(column) if forwards else wanted.older(column) for column in group}
        for window in _windows(spans, wanted.window, forwards):
            for readings in _read(historian, window, fetched.faults):
                sink.add(readings)
                if forwards:
                    first, _ = fetched.renewed.get(readings.column, (int(readings.time.min()), 0))
                    fetched.renewed[readings.column] = first, int(readings.time.max())
            if any(fault.column is None for fault in fetched.faults):
                return fetched
    return fetched


def _windows(spans: Mapping[str, Span], length: int, forwards: bool) -> Iterator[dict[str, Span]]:
    """Each window as the part of it that each column wants."""
    starts = range(min(start for start, _ in spans.values()), max(end for _, end in spans.values()), length)
    for at in starts if forwards else reversed(starts):
        parts = {column: (max(start, at), min(end, at + length)) for column, (start, end) in spans.items()}
        yield {column: part for column, part in parts.items() if part[0] < part[1]}


def _read(historian: Historian, window: Mapping[str, Span], faults: list[Fault]) -> list[Readings]:
    while columns := [column for column in window if all(fault.column not in (column, None) for fault in faults)]:
        start, end = min(window[column][0] for column in columns), max(window[column][1] for column in columns)
        try:
            found = [_within(readings, window[readings.column]) for readings in historian.read(columns, start, end)]
            return [readings for readings in found if len(readings.time)]
        except Fault as fault:
            faults.append(fault)
        except Exception as error:  # let out, a library's own error would carry its secrets into a traceback
            faults.append(Fault(f"{type(error).__name__}: {error}", None if historian.reads_many else columns[0]))
    return []


def _within(readings: Readings, span: Span) -> Readings:
    inside = np.flatnonzero((readings.time >= span[0]) & (readings.time < span[1]))
    status = None if readings.status is None else readings.status[inside]
    return Readings(readings.column, readings.time[inside], readings.value[inside], status)
