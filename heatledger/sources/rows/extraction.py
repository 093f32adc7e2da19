"""A table's rows to readings.

Cells are read as they stream by, on the best guess so far. At the end of a pass each reader says whether the whole
file bears its guesses out; if not, the sink is emptied and the table is read again with what was learnt.
"""

from collections import Counter
from contextlib import closing
from dataclasses import replace
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from heatledger.core.readings import GOOD, Readings, ReadSummary, Sink, column_key
from heatledger.sources.cells import arrays, words
from heatledger.sources.cells.arrays import Ints, Mask, Texts
from heatledger.sources.cells.numbers import NumberReader, is_blank
from heatledger.sources.cells.quality import QualityReader
from heatledger.sources.dialects.dialect import Dialect
from heatledger.sources.dialects.outages import Outages
from heatledger.sources.dialects.vendors.pi import CUT_SHORT
from heatledger.sources.layouts.header import Header
from heatledger.sources.layouts.hidden_tags import HiddenTags
from heatledger.sources.layouts.joined_logs import Sections, headers_in, under_new_header
from heatledger.sources.layouts.later_rows import LaterRows
from heatledger.sources.layouts.layout import Group, Layout, Values, find_layout
from heatledger.sources.layouts.naming import Names
from heatledger.sources.options import ReadOptions
from heatledger.sources.rows.cut_line import looks_cut
from heatledger.sources.rows.odd_rows import Account, some_lines
from heatledger.sources.rows.row_widths import RowWidths
from heatledger.sources.table import Block, ParseError, ReadAgain, Table, trimmed
from heatledger.sources.times import stray_dates
from heatledger.sources.times.carried_dates import CarriedDates
from heatledger.sources.times.clock import Clock
from heatledger.sources.times.stamps import MINUTE, SECOND, StampReader, Stamps
from heatledger.sources.times.time_order import StepsBack, torn_dates

MOST_PASSES = 8  # each reader changes its mind at most twice


def read_table(table: Table, header: Header, dialect: Dialect, options: ReadOptions, sink: Sink) -> ReadSummary:
    layout = find_layout(header, table.head, options)
    extraction = _Extraction(table, layout, dialect, options, sink)
    reconsidered = False
    for _ in range(MOST_PASSES):
        if extraction.scan():
            if not reconsidered and extraction.later.rows:
                better = find_layout(header, table.head, options, extraction.later.rows)
                if reconsidered := _purposes(better) != _purposes(layout):
                    extraction = _Extraction(table, better, dialect, options, sink)
                    sink.restart()
                    continue
            if extraction.stands():
                return extraction.summary()
        sink.restart()
    raise ParseError(
        "its numbers or times are written in too many ways. Set `decimal` and `time_format` on this source."
    )


def _purposes(layout: Layout) -> list[object]:
    return [
        (g.times.parts, g.tag, g.unit, [(v.column, v.status, v.cell_unit) for v in g.values]) for g in layout.groups
    ]


class _Extraction:
    def __init__(self, table: Table, layout: Layout, dialect: Dialect, options: ReadOptions, sink: Sink) -> None:
        try:
            self._zone = ZoneInfo(options.timezone)
        except (KeyError, ValueError, OSError):
            raise ParseError(f'there is no time zone "{options.timezone}". Give one such as Europe/Lisbon.') from None
        self._table, self._first_layout, self._sink = table, layout, sink
        self._dialect = dialect
        self._numbers = NumberReader(options, table.separator)
        self._stamps = StampReader(self._zone, options.dayfirst)
        self._quality = QualityReader(options.good_status)
        self._widths = RowWidths(layout, table.head)
        self._strays = stray_dates.StrayDates()
        self._clocks = [Clock(self._zone) for _ in layout.groups]

    def scan(self) -> bool:
        """One pass over the table, and whether it reached the end."""
        self.later = LaterRows(self._first_layout, self._table)
        self._outages = Outages()
        self._steps_back = StepsBack()
        self._carried = [CarriedDates() for _ in self._clocks]
        self._layout = self._first_layout
        self._account = Account(self._table.separator)
        self._names = Names(self._layout)
        self._notes: list[str] = []
        self._rows_read = 0
        self._local = False
        self._earlier: Block | None = None
        self._hidden_tags = HiddenTags()
        self._sections = Sections()
        self._numbers.begin()
        self._stamps.begin()
        self._widths.begin()
        self._strays.begin()
        for clock in self._clocks:
            clock.begin()
        try:
            with closing(self._table.blocks(self._layout.header.first_data_line)) as blocks:
                for block in blocks:
                    self._take(block)
        except ReadAgain:
            return False
        self._outages.give(self._sink)
        return True

    def stands(self) -> bool:
        """Whether the whole table bears out the guesses of the last pass."""
        if not (self._widths.settled() and self._stamps.settled() and self._strays.settled()):
            return False
        self._refuse_if_mostly_broken()
        self._hidden_tags.refuse_if_any()
        self._sections.refuse_overlap()
        return all([self._numbers.settled(), self._quality.settled(), *(clock.settled() for clock in self._clocks)])

    def _take(self, block: Block) -> None:
        """Part a block at each header in it."""
        start = 0
        for stop, resume, row in headers_in(block, self._first_layout.header, self._layout.groups[0].times.columns[0]):
            self._take_rows(block.part(start, stop))
            self._layout = under_new_header(self._layout, row)
            self._names.add_header(self._layout)
            self._sections.start(row, self._account.title)
            self._account.leave_out("repeated headers", row.line)
            start = resume
        self._take_rows(block.part(start, len(block)))

    def _take_rows(self, block: Block) -> None:
        if not len(block):
            return
        faults = self._widths.faults(block, self._layout)
        if block.unended and not any(mask[-1] for mask in faults.values()):
            if looks_cut(block, self._earlier, self._layout.groups[0].tag):
                faults["the file ends in the middle of this line"] = np.arange(len(block)) == len(block) - 1
            else:
                self._notes.append(f"Line {block.lines[-1]} has no line end. If the file was cut, so is its last cell.")
        whole = ~np.logical_or.reduce(list(faults.values()))
        timed = np.zeros(len(block), bool)
        for number in range(len(self._layout.groups)):
            timed |= self._take_group(block, number, whole, faults)
        if self._layout is self._first_layout:
            self.later.add(block, timed)
        self._rows_read += int(np.count_nonzero(timed))
        odd = np.flatnonzero(np.logical_or.reduce(list(faults.values())))
        anchor = self._layout.groups[0].times.columns[0]
        for at, row in zip(odd, block.rows(odd), strict=True):
            cause = next(cause for cause, mask in faults.items() if mask[at])
            if any(cell.lower() == CUT_SHORT for cell in row.cells):
                self._note_cut_short(row.line)
            elif not self._dialect.is_bookkeeping(row):
                self._account.classify(row, cause, self._layout.header, anchor, not timed[at])
        self._earlier = block

    def _note_cut_short(self, line: int) -> None:
        self._notes.append(
            f'The export was cut short: line {line} says "Resize to show all values", so later readings are missing. '
            "Resize the range in PI DataLink, and export it again."
        )

    def _take_group(self, block: Block, number: int, whole: Mask, faults: dict[str, Mask]) -> Mask:
        """Give the sink a group's readings, add to the faults, and tell which rows were read."""

        def fault(cause: str, mask: Mask) -> None:
            faults[cause] = faults.get(cause, False) | mask

        group, clock, carried = self._layout.groups[number], self._clocks[number], self._carried[number]
        if group.times.carried:
            marker = group.tag if len(group.times.parts) == 1 and group.tag is not None else group.times.columns[-1]
            block = carried.fill(block, group.times.carried, marker)
        cells = group.times.cells(block)
        stamps = self._stamps.read(cells, group.times.style, block.lines, whole)
        if (extra := self._dialect.microseconds(self._layout.header.names, block)) is not None:
            stamps = replace(stamps, time=stamps.time + extra * (stamps.time % SECOND == 0))
        untimed = whole & ~stamps.valid
        if len(self._layout.groups) > 1 and untimed.any():  # a shorter tag leaves its time and value empty
            untimed &= np.logical_or.reduce([arrays.filled(block.column(values.column)) for values in group.values])
        fault("it has no valid time from 1970 to 2099", untimed)
        if (offset := group.times.utc_offset) is not None:
            stamps = Stamps(stamps.time - stamps.local * offset * MINUTE, stamps.valid, np.zeros(len(block), bool))
        self._local |= bool((stamps.valid & stamps.local).any())
        tags: list[str] = []
        codes = None
        if group.tag is not None:
            names = block.column(group.tag)
            if group.place is not None:
                names = arrays.joined(block.column(group.place), " ", names)
            tags, codes = _labels(names)
            nameless = stamps.valid & np.array([not tag for tag in tags])[codes]
            if group.place is not None:
                nameless |= stamps.valid & ~arrays.filled(block.column(group.tag))
            fault("it names no tag", nameless)
            stamps = replace(stamps, valid=stamps.valid & ~nameless)
        doubts = {"its date is shorter than the others and out of order, as if torn": torn_dates(cells, stamps)}
        doubts[stray_dates.CAUSE] = self._strays.among(stamps)
        if group.times.carried:
            doubts["it has no date, and its time is before the one above"] = carried.lost(stamps, tags, codes)
        for cause, doubtful in doubts.items():
            if doubtful.any():
                fault(cause, doubtful)
                stamps = replace(stamps, valid=stamps.valid & ~doubtful)
        time, skipped = clock.to_utc(stamps, block.lines, tags, codes)
        if skipped.any():
            fault(f"clocks in {self._zone.key} skipped this time", skipped)
            self._notes.append(
                f"The file has times that clocks in {self._zone.key} skipped in spring, so its clock may not follow "
                "summer time. If so, its summer times are an hour off: set `timezone` to a fixed one, such as UTC or "
                "Etc/GMT-1 (which is UTC+1)."
            )
        read = stamps.valid & ~skipped
        rows = None if read.all() else np.flatnonzero(read)
        if read.any():
            self._emit(block, group, rows, time, tags, codes)
        return read

    def _emit(
        self, block: Block, group: Group, rows: Ints | None, time: Ints, tags: list[str], codes: Ints | None
    ) -> None:
        def column(index: int) -> Texts:
            return block.column(index) if rows is None else arrays.take(block.column(index), rows)

        lines, time = _some(block.lines, rows), _some(time, rows)
        if group.tag is None:
            self._sections.add(time)
        by_tag = [] if codes is None else arrays.groups(_some(codes, rows), len(tags))
        if codes is None:
            self._steps_back.add(group.times.parts[0][1], time, lines)
        for at, tag in enumerate(tags):
            if self._dialect.is_outage(tag):
                self._outages.add(tag, time[by_tag[at]])
                by_tag[at] = by_tag[at][:0]
            self._steps_back.add(tag, time[by_tag[at]], lines[by_tag[at]])
        coded = self._dialect.statuses(self._layout.header.names, column)
        if group.unit is not None:
            self._names.add_units(tags, by_tag, *_labels(column(group.unit)), lines)
        for values in group.values:
            cells = self._dialect.value_cells(column(values.column), self._layout.header.names, column)
            if values.labels:
                self._hidden_tags.add(values.name, cells, time)
            if values.cell_unit:
                cells = arrays.without_suffix(cells, values.cell_unit)
            numbers = self._numbers.read(values.name, cells, lines)
            present, status = numbers.present, numbers.word
            if status is not None and str(status[-1]).lower() == CUT_SHORT:
                self._note_cut_short(int(lines[-1]))
            stated = coded
            if values.status is not None:
                stated = self._quality.read(self._layout.header.names[values.status], column(values.status), lines)
            elif (word := self._dialect.missing) and present is not None:
                stated = np.where(arrays.matches(cells, rf"(?i)\s*{word}\s*"), word, np.full(len(cells), None))
            if stated is not None:
                status = stated if status is None else np.where(status.astype(bool), status, stated)
                if present is not None and (values.status is None or group.tag is not None or _own(values, group)):
                    present = present | stated.astype(bool)  # a bad status with no value still opens a gap
            if codes is None:
                kept = None if present is None else np.flatnonzero(present)
                self._add(values.name, time, numbers.value, status, kept)
            for tag, own in zip(tags, by_tag, strict=True):
                name = self._names.of_tag(tag, values, self._layout) if len(own) else ""
                self._add(name, time, numbers.value, status, own if present is None else own[present[own]])

    def _add(
        self, name: str, time: Ints, value: arrays.Floats, status: NDArray[np.object_] | None, rows: Ints | None
    ) -> None:
        if rows is not None and not len(rows):
            return
        value = _some(value, rows)
        if status is not None:
            status = _some(status, rows)
            bad = status.astype(bool)
            # The word "good" in place of a number is not a good reading.
            status = np.where(bad, np.where(status == GOOD, "text", status), GOOD) if bad.any() else None
        self._names.count(name, value)
        time = _some(time, rows)
        if self._dialect.outage:
            self._outages.add_column(name, time)
        self._sink.add(Readings(name, time, value, status))

    def _refuse_if_mostly_broken(self) -> None:
        account = self._account
        if account.broken and account.broken_count > 2 * self._rows_read:
            cause = Counter(broken.cause for broken in account.broken).most_common(1)[0][0]
            first = next(broken for broken in account.broken if broken.cause == cause)
            keys = "`time_column` and `time_format`" if "time" in cause else "`separator`, `decimal` and `header_row`"
            raise ParseError(
                f'cannot read "{first.text[:80]}": {cause}. {account.broken_count} of '
                f"{account.broken_count + self._rows_read} lines are broken. Check {keys} on this source.",
                first.line,
            )
        if not self._rows_read:
            raise ParseError("no row holds a time and a reading. Check `header_row` and `time_column` on this source.")

    def summary(self) -> ReadSummary:
        layout, order = self._first_layout, self._stamps.order
        header, group = layout.header, layout.groups[0]

        def name(index: int) -> str:
            return header.names[index] or f"column {index + 1}"

        roles = {"tag_column": group.tag, "unit_column": group.unit, "status_column": group.values[0].status}
        detected = {
            **({"dialect": self._dialect.name} if self._dialect.name else {}),
            **self._table.detected,
            "decimal": " and ".join(self._numbers.marks()) or ".",
            "header_row": str(header.row.line if header.row else 0),
            "first_data_row": str(header.first_data_line),
            "layout": layout.kind,
            "time_column": " + ".join(map(name, group.times.columns)),
            **({"time_format": group.times.style.time_format} if group.times.style.time_format else {}),
            **({"dayfirst": str(order.dayfirst).lower()} if order.used else {}),
            "timezone": self._zone.key if self._local else "given by the file",
            **{key: name(index) for key, index in roles.items() if index is not None},
        }
        notes = [*self._table.notes, *self._account.notes(), *self._quality.notes, *self._widths.notes(), *self._notes]
        notes += [*self._dialect.notes, *self._steps_back.notes()]
        if not header.row:
            notes.append("The file has no header, so its columns are named by their places.")
        if (offset := group.times.utc_offset) is not None:
            zone = f"UTC{offset / 60:+g}" if offset else "UTC"
            notes.append(f"Times were read as {zone}, as the header says. To use `timezone`, set `time_format` too.")
        if any(words.term(name(index)) == "hourending" for index in group.times.columns):
            notes.append("Each hour is stamped at its end. For amounts, set `stamp: end`.")
        if self._local and (title := header.zone_title):
            notes.append(
                f"Line {title.line} speaks of a time zone. Times were read in {self._zone.key}: check `timezone`."
            )
        used = {index for group in layout.groups for index in group.columns} | header.explained
        if unused := [text for index, text in enumerate(header.names) if text and index not in used]:
            notes.append(f"Columns not read: {', '.join(unused)}.")
        if len(self._numbers.marks()) > 1:
            notes.append("Some numbers have a decimal point and others a decimal comma. Each was read as written.")
        if unplaced := sorted({line for clock in self._clocks for line in clock.unplaced}):
            notes.append(f"Taken as the first pass of the hour that autumn repeats: {some_lines(unplaced)}.")
        notes += self._names.notes()
        broken, count = tuple(self._account.broken), self._account.broken_count
        return ReadSummary(
            detected, self._names.units, self._names.aliases(), count, broken, tuple(dict.fromkeys(notes))
        )


def _own(values: Values, group: Group) -> bool:
    return sum(other.status == values.status for other in group.values) == 1


def _some(array: NDArray[Any], rows: Ints | None) -> NDArray[Any]:
    return array if rows is None else array[rows]


def _labels(cells: Texts) -> tuple[list[str], Ints]:
    """The different texts, whatever their case and spacing, and which each cell holds."""
    texts, codes = arrays.distinct(cells)
    spellings: dict[str, str] = {}
    labels = ["" if is_blank(text) else trimmed(text) for text in texts]
    labels = [spellings.setdefault(column_key(label), label) for label in labels]
    if len(spellings) == len(labels):
        return labels, codes
    place = {label: code for code, label in enumerate(spellings.values())}
    return list(place), np.array([place[label] for label in labels])[codes]
