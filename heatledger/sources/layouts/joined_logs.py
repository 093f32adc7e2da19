"""Headers in the middle of a table, where logs were joined. The columns below each may be in another order."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from heatledger.core.readings import column_key
from heatledger.sources.cells import arrays, words
from heatledger.sources.cells.arrays import Ints
from heatledger.sources.cells.numbers import is_number
from heatledger.sources.layouts.header import Header
from heatledger.sources.layouts.layout import Group, Layout, Values
from heatledger.sources.rows.odd_rows import is_summary, keys_of
from heatledger.sources.table import Block, ParseError, Row
from heatledger.sources.times.stamp_shapes import is_day

_FIGURES = r"\s*[-+]?[0-9][-+0-9.,:/ TZeE]*|.*[0-9]:[0-9][0-9].*"


class Sections:
    """Tables under different titles may be different years of one thing, but not the same months of two."""

    def __init__(self) -> None:
        self._spans: dict[str, tuple[int, int, int]] = {}  # by title: its line, the first time and the last
        self._title = Row(0, [])

    def start(self, header: Row, title: Row | None) -> None:
        if title and header.line - title.line <= 3:
            self._title = title

    def add(self, time: Ints) -> None:
        title, first, last = "".join(self._title.cells), int(time.min()), int(time.max())
        line, earliest, latest = self._spans.get(title, (self._title.line, first, last))
        self._spans[title] = line, min(first, earliest), max(last, latest)

    def refuse_overlap(self) -> None:
        for (_, (_, first, last)), (title, (line, start, end)) in combinations(self._spans.items(), 2):
            if 2 * (min(last, end) - max(first, start)) >= max(last - first, end - start):
                raise ParseError(
                    f'the table under "{title}" covers the same times as one above it, so their columns may be of '
                    "different things. Save each table as a file of its own.",
                    line,
                )


def headers_in(block: Block, header: Header, time_column: int) -> list[tuple[int, int, Row]]:
    """Each header, after the row at which the log before it stops and the row at which its own starts."""
    offsets, data = arrays.to_bytes(block.column(time_column))
    first = data[np.minimum(offsets[:-1], len(data) - 1)] if len(data) else np.zeros(len(block), np.uint8)
    suspects = np.flatnonzero((first < ord("0")) | (first > ord("9")) | (offsets[1:] == offsets[:-1]))
    if len(suspects) > 100:  # times that start with a word, or a short column beside long ones
        for index in range(min(int(block.widths.max()), 8)):
            suspects = suspects[~arrays.matches(arrays.take(block.column(index), suspects), _FIGURES)]
    rows = zip(suspects.tolist(), block.rows(suspects), strict=True)
    found = {
        at: (at, at + 1, row)
        for at, row in rows
        if _is_header(row, header) and not _is_torn(row, header, block.widths[at + 1 : at + 4])
    }
    long = np.flatnonzero(block.widths > max(len(header.names), np.median(block.widths[:: len(block) // 99 + 1])))
    for at, row in zip(long.tolist(), block.rows(long), strict=True):
        if at not in found and (glued := _glued_header(row, header)):
            found[at] = (at + 1, at + 1, glued)
    return [found[at] for at in sorted(found)]


def _is_header(row: Row, header: Header) -> bool:
    """Whether a row among the data names columns, as where two logs were joined."""
    keys = keys_of(row)
    if header.row and keys == keys_of(header.row):
        return True
    if len(keys) < 2 or any(is_number(cell) or is_day(cell) for cell in row.cells) or row.cells[0].startswith("#"):
        return False
    if any(2 * len(keys & keys_of(other)) > len(keys) for other in header.others) or is_summary(row):
        return False
    if 2 * len(keys & set(map(column_key, header.names))) >= len(keys):
        return True
    names = [cell for cell in row.cells if cell and words.term(cell) not in words.TIME]
    units = all(len(name) > 1 and words.is_unit(name.strip("[]()")) for name in names)
    return len(names) < sum(map(bool, row.cells)) and not units


def _is_torn(row: Row, header: Header, widths_below: Ints) -> bool:
    """Whether a row is the start or the end of the first header, above rows that are still of full width."""
    cells, whole = row.cells, header.row.cells if header.row else []
    part = cells[:-1] == whole[: len(cells) - 1] or cells[1:] == whole[len(whole) - len(cells) + 1 :]
    return part and len(cells) < len(whole) <= widths_below.max(initial=0)


def _glued_header(row: Row, header: Header) -> Row | None:
    """The header at the end of a line, as when the log before it had no last line end."""
    last = max((at for at, cell in enumerate(row.cells) if is_number(cell) or is_day(cell)), default=-1)
    for at in range(last + 1, len(row.cells) - 1):
        starts = [name for name in header.names if name and row.cells[at].lower().endswith(name.lower())]
        if starts and _is_header(found := Row(row.line, [max(starts, key=len), *row.cells[at + 1 :]]), header):
            return found
    return None


def under_new_header(layout: Layout, row: Row) -> Layout:
    """The layout after the header of a joined log, whose columns may be others or in another order."""
    old = layout.header.row.cells if layout.header.row else layout.header.names
    was, now = ([column_key(name) for name in names] for names in (old, row.cells))
    if "\0".join(was).rstrip("\0") == "\0".join(now).rstrip("\0"):
        return layout
    refusal = ParseError(
        "a second header starts here, and its columns cannot be matched. Split the file here.", row.line
    )
    if len(layout.groups) > 1 or any(len(set(keys) - {""}) < sum(map(bool, keys)) for keys in (was, now)):
        raise refusal
    (group,) = layout.groups
    moved = {index: now.index(key) for index, key in enumerate(was) if key and key in now}
    for index in group.times.columns:
        if (
            index < min(len(old), len(row.cells))
            and index not in moved
            and index not in moved.values()
            and (old[index].endswith(row.cell(index)) or words.names_time(row.cell(index)))
        ):
            moved[index] = index
    needed = group.columns - (set() if group.tag is not None else {values.column for values in group.values})
    if not needed <= set(moved):
        raise refusal
    values = [
        replace(v, column=moved[v.column], status=None if v.status is None else moved[v.status])
        for v in group.values
        if v.column in moved
    ]
    if group.tag is None:
        values += [Values(name, i) for i, name in enumerate(row.cells) if name and i not in moved.values()]
    explained = frozenset(moved[index] for index in layout.header.explained if index in moved)
    times = replace(group.times, parts=tuple((before, moved[index]) for before, index in group.times.parts))
    times = replace(times, carried=tuple(moved[index] for index in times.carried))
    tag, unit, place = (None if index is None else moved[index] for index in (group.tag, group.unit, group.place))
    units = {moved[index]: text for index, text in layout.header.units.items() if index in moved}
    header = replace(layout.header, names=row.cells, row=row, units=units, aliases=[], explained=explained)
    return Layout(header, (Group(times, tuple(values), tag, unit, place),))
