"""Which columns hold the time, and how they join into one stamp."""

import re
from dataclasses import dataclass, field, replace

import pyarrow.compute as pc

from heatledger.sources.cells import arrays, words
from heatledger.sources.cells.arrays import Texts
from heatledger.sources.layouts.sample import Sample
from heatledger.sources.options import ReadOptions
from heatledger.sources.table import Block, ParseError
from heatledger.sources.times.stamp_shapes import is_clock, is_date, is_day
from heatledger.sources.times.stamps import Style, detect_style

_PERIOD = r"([0-9]:[0-9][0-9](?::[0-9][0-9])?)(\s*[-–]\s*[0-9].*:[0-9][0-9])\s*$"
_ZONE = r"(?:UTC|GMT)? ?[-+][0-9]{2}:?[0-9]{2}|(?:UTC|GMT)(?:[-+][0-9]{1,2})?|Z|[A-Z]{1,2}[SDE]T|MES?Z"
_SETTLE = "Set `time_column` on this source, and `time_format` if the times are written in an unusual way."


@dataclass(frozen=True)
class TimeColumns:
    parts: tuple[tuple[str, int], ...]  # the text that goes before each column's cell, and the column
    suffix: str = ""
    style: Style = field(default_factory=Style)
    utc_offset: int | None = None  # minutes, when the header gives it
    periods: bool = False  # written as 08:00-08:15, of which the start is read
    carried: tuple[int, ...] = ()  # columns that are written only where they change
    zoned: bool = False  # the last column holds the offset or the zone

    @property
    def columns(self) -> list[int]:
        return [index for _, index in self.parts]

    def cells(self, block: Block) -> Texts:
        cells = self._joined(block)
        return pc.replace_substring_regex(cells, _PERIOD, r"\1") if self.periods else cells

    def _joined(self, block: Block) -> Texts:
        cells = block.column(self.parts[0][1])
        if len(self.parts) == 1:
            return cells
        # A date beside a time of day is often written with a midnight of its own.
        cells = pc.utf8_trim_whitespace(cells)
        if len(self.parts) > 1 + self.zoned:
            cells = pc.replace_substring_regex(cells, r"[ T]0?0:00(:00(\.0+)?)?$", "")
        for before, index in self.parts[1:]:
            part = pc.utf8_trim_whitespace(block.column(index))
            cells = arrays.joined(cells, before, pc.utf8_lpad(part, 2, "0") if before == ":" else part)
        return arrays.joined(cells, self.suffix, arrays.from_nul_ended("\0" * len(block))) if self.suffix else cells


def find_times(sample: Sample, options: ReadOptions) -> list[TimeColumns]:
    """Each time that a row has, from left to right."""
    if options.time_column:
        columns = [sample.named(name, "time_column") for name in options.time_column]
        plain = TimeColumns(tuple((" ", index) for index in columns))
        in_parts = None if options.time_format else _from_parts(sample, columns)
        plain = replace(plain, zoned=len(columns) > 1 and _holds_zones(sample, columns[-1]))
        found = [in_parts if in_parts and len(in_parts.parts) == len(columns) else plain]
    else:
        found = [_with_zone(sample, times) for times in _dates(sample)] or _undated(sample, options)
    styled: list[TimeColumns] = []
    for times in found:
        *dates, last = times.columns
        times = replace(times, carried=tuple(index for index in dates if is_written_once(sample, index, last)))
        block = Block.from_rows([row for row in sample.rows if all(map(row.cell, times.carried))] or sample.rows)
        times = replace(times, periods=not times.zoned and _are_periods(times.cells(block).to_pylist()))
        cells = times.cells(block).to_pylist()
        style = detect_style(cells, options.time_format)
        if style is None and not styled:
            at = next((at for at, cell in enumerate(cells) if cell.strip()), 0)
            cause = "has no year" if words.folded(cells[at]).strip(". ") in words.MONTHS else "is not a date"
            raise ParseError(f'"{cells[at]}" {cause}. {_SETTLE}', sample.rows[at].line)
        if style:
            offset = None if options.time_format else _header_offset([sample.names[i] for i in times.columns])
            styled.append(replace(times, style=style, utc_offset=offset))
    return styled


def is_written_once(sample: Sample, date: int, marker: int) -> bool:
    """Whether a date is left out by habit, in rows that have a time of day or a name, and not by a tear."""
    cells = [row.cell(date).strip('"') for row in sample.rows if row.cell(marker)]
    written = [cell for cell in cells if cell]
    return bool(written) and 4 * len(written) <= 3 * len(cells) and 2 * len(set(written)) > len(written)


def _are_periods(cells: list[str]) -> bool:
    """Whether 08:00-09:00 is an hour, and not a time nine hours behind UTC. An offset does not follow the clock."""
    spans = {(found[1], found[2]) for cell in cells if (found := re.search(_PERIOD, cell))}
    ends = {end for _, end in spans}
    return len(ends) > 2 or any(not re.fullmatch(r" ?-[0-9]{2}:[03]0", end) for end in ends)


def _start(cell: str) -> str:
    return re.sub(_PERIOD, r"\1", cell)


def _mostly(cells: list[str], fit: list[bool]) -> bool:
    return bool(cells) and 2 * sum(fit) >= len(cells)


def _dates(sample: Sample) -> list[TimeColumns]:
    """Columns of dates, each with the columns that give its time of day."""
    dates, clocks = [], []
    for index, name in enumerate(sample.names):
        cells = [cell for cell in sample.cells(index) if re.search("[0-9]", cell)][:60]
        if 4 * len(cells) < min(len(sample.cells(index)), 60):  # words, and a few stray figures
            continue
        if _mostly(cells, [is_date(_start(cell)) for cell in cells]):
            dates.append(index)
        elif _mostly(cells, [is_clock(_start(cell)) for cell in cells]):
            if words.DURATION.isdisjoint(words.words_in(name)):
                clocks.append(index)
        elif words.term(name) in ("date", "data", "fecha", "datum") and detect_style(cells, None):
            dates.append(index)
    # Beside real dates, OUT_01 is a tag and not October 2001.
    sure = [i for i in dates if words.names_time(sample.names[i]) or any(is_day(_start(c)) for c in sample.cells(i))]
    dates = sure or dates
    found = []
    for index in dates:
        cells = [cell for cell in sample.cells(index) if is_date(_start(cell))]
        if any(re.search("[0-9][:h][0-9]", cell) and not re.search(r"\b0?0:00(:00(\.0+)?)?$", cell) for cell in cells):
            found.append(TimeColumns((("", index),)))
            continue
        before_next = min((other for other in dates if other > index), default=len(sample.names))
        clock = next((c for c in clocks if index < c < before_next), index - 1 if index - 1 in clocks else None)
        if clock is None:
            found.append(_with_hours(sample, index))
            continue
        clocks.remove(clock)
        halves = {cell.lower() for cell in sample.cells(clock + 1)}
        half = [(" ", clock + 1)] if halves and halves <= {"am", "pm"} else []
        found.append(TimeColumns((("", index), (" ", clock), *half)))
    return found


def _holds_zones(sample: Sample, index: int) -> bool:
    cells = sample.cells(index)
    return _mostly(cells, [bool(re.fullmatch(_ZONE, cell)) for cell in cells])


def _with_zone(sample: Sample, times: TimeColumns) -> TimeColumns:
    """The column after a time of day may give its offset."""
    index = max(times.columns) + 1
    if index >= len(sample.names) or words.term(sample.names[index]) not in words.ZONE or times.suffix:
        return times
    if not _holds_zones(sample, index) or not any(":" in cell for cell in sample.cells(index - 1)):
        return times
    return replace(times, parts=(*times.parts, (" ", index)), zoned=True)


def _with_hours(sample: Sample, date: int) -> TimeColumns:
    """A date with no column of clock times may still have one of hours."""
    parts = _parts(sample, list(range(date + 1, min(date + 4, len(sample.names)))))
    if "hour" in parts:
        return _clocked([("", date)], parts)
    name = sample.names[date + 1] if date + 1 < len(sample.names) else ""
    cells = sample.cells(date + 1)
    if cells and words.term(name) in ("time", "zeit", "uhrzeit", "hora", "heure", "hour") and name.isalpha():
        if all(re.fullmatch(r"[0-9]{4}|[0-9]{6}|[0-9]{1,2}\.[0-5][0-9](?: ?(?:Uhr|h))?", cell) for cell in cells):
            return TimeColumns((("", date), (" ", date + 1)))
        raise ParseError(f'"{cells[0]}" in column "{name}" is not a time of day. {_SETTLE}', sample.rows[0].line)
    return TimeColumns((("", date),))


def _parts(sample: Sample, columns: list[int]) -> dict[str, int]:
    """The columns that are named for a part of a time, and hold whole numbers or months."""
    parts: dict[str, int] = {}
    for index in columns:
        for part, names in words.TIME_PARTS.items():
            if words.term(sample.names[index]) in names or (part == "hour" and sample.names[index].lower() == "time"):
                cells = sample.cells(index)
                whole = [cell.isdigit() and (part != "hour" or len(cell) <= 2) for cell in cells]
                named = [part == "month" and words.folded(cell).strip(".") in words.MONTHS for cell in cells]
                if _mostly(cells, whole) or _mostly(cells, named):
                    parts.setdefault(part, index)
    return parts


def _from_parts(sample: Sample, columns: list[int]) -> TimeColumns | None:
    parts = _parts(sample, columns)
    if "year" not in parts or "month" not in parts:
        rest = [index for index in columns if index not in parts.values()]
        return _clocked([("", rest[0])], parts) if "hour" in parts and len(rest) == 1 else None
    if any(len(cell) == 2 and cell.isdigit() for cell in sample.cells(parts["year"])) and "day" in parts:
        date = [("", parts["day"]), (".", parts["month"]), (".", parts["year"])]
    else:
        date = [("-", parts[part]) for part in ("year", "month", "day") if part in parts]
    if "day" not in parts:
        return TimeColumns(tuple(date))
    for index in columns:
        if _mostly(cells := sample.cells(index), [is_clock(cell) for cell in cells]):
            return TimeColumns((*date, (" ", index)))
    return _clocked(date, parts)


def _clocked(date: list[tuple[str, int]], parts: dict[str, int]) -> TimeColumns:
    if "hour" not in parts:
        return TimeColumns(tuple(date))
    if parts.get("minute") != parts["hour"] + 1:  # elsewhere, "min" is a minimum
        return TimeColumns((*date, (" ", parts["hour"])), ":00")
    rest = [(":", parts[part]) for part in ("minute", "second") if part in parts]
    return TimeColumns((*date, (" ", parts["hour"]), *rest))


def _undated(sample: Sample, options: ReadOptions) -> list[TimeColumns]:
    """Times that look like numbers. Only a column's name tells them from readings."""
    everything = list(range(len(sample.names)))
    if {"year", "month"} <= set(_parts(sample, everything)) and (parts := _from_parts(sample, everything)):
        return [parts]
    named = [i for i, name in enumerate(sample.names) if words.names_time(name) or name.lower() == "t"]
    styles = {index: detect_style(sample.cells(index), options.time_format) for index in named}
    found = [index for index in named if styles[index]]
    if found:
        first = found[0]
        beside = [i for i in found if sample.names[i] == sample.names[first]]
        return [_with_hours(sample, index) for index in beside]
    style = detect_style(sample.cells(0), options.time_format)
    if named or options.time_format or (style and str(style).startswith("epoch")):
        return [TimeColumns((("", named[0] if named else 0),))]
    raise ParseError(f"no column holds times. {_SETTLE}", sample.rows[0].line)


def _header_offset(names: list[str]) -> int | None:
    found = re.search(
        r"(?<![a-z])(?:utc|gmt)(?![a-z])\s*(?:([-+−])\s*([0-9]{1,2})(?::?([0-9]{2}))?)?", " ".join(names).lower()
    )
    if not found:
        return None
    minutes = 60 * int(found[2] or 0) + int(found[3] or 0)
    return minutes if found[1] == "+" else -minutes
