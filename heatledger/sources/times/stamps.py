"""Cells to times, as the file's clock showed them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np

from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Ints, Mask, Texts
from heatledger.sources.table import ParseError, trimmed
from heatledger.sources.times.day_order import DayOrder, day_number, full_year
from heatledger.sources.times.stamp_shapes import ZEROED, Shape, parse_shape, zeroed

SECOND = 1_000_000
MINUTE = 60 * SECOND
DAY = 86_400 * SECOND
_END = 47_482 * DAY  # 2100-01-01
_SERIAL_1970 = 25_569  # spreadsheets count days from 1899-12-30
_SERIALS = {"serial": 5, "serial millionths": 11}  # digits before the decimal mark
_EPOCHS = {"epoch s": 6, "epoch ms": 3, "epoch us": 0, "epoch ns": -3}  # powers of ten to a microsecond
_EPOCH_BY_DIGITS = {9: "epoch s", 10: "epoch s", 12: "epoch ms", 13: "epoch ms", 16: "epoch us", 19: "epoch ns"}
_ZONE_HOURS = {"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "cet": 1, "cest": 2, "mez": 1, "mesz": 2, "eet": 2}
_ZONE_HOURS |= {"eest": 3, "est": -5, "edt": -4, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7, "brt": -3}


@dataclass(frozen=True)
class Style:
    """What a column's stamps are like. A stamp that is much less than the others is the remains of a torn one."""

    time_format: str | None = None
    like_numbers: bool = False  # 202401, 20240115
    short_years: bool = True
    bare_months: bool = True

    def __str__(self) -> str:
        return self.time_format or "dates"


@dataclass(frozen=True)
class Stamps:
    time: Ints  # microseconds since 1970
    valid: Mask
    local: Mask  # True where the time is a wall clock's; False where it is UTC


def detect_style(cells: Sequence[str], time_format: str | None) -> Style | None:
    """None if most of the cells are not times."""
    if time_format:
        return Style(time_format)
    kinds = Counter(_kind(cell) for cell in cells if re.search("[0-9]", cell))
    known = Counter({kind: count for kind, count in kinds.items() if kind})
    if not known or 2 * known.total() < kinds.total():
        return None
    kind = known.most_common(1)[0][0]
    if kind not in ("text", "digits"):
        return Style(kind)
    shapes = [shape for cell in cells if (shape := parse_shape(zeroed(cell), None, kind == "digits"))]

    def usual(count: int) -> bool:
        return count > 2 or 2 * count >= len(shapes)

    short, bare = sum(shape.short_year for shape in shapes), sum(not shape.has_day for shape in shapes)
    return Style(None, kind == "digits", usual(short) or 2 * bare > len(shapes), usual(bare))


def _kind(cell: str) -> str | None:
    year, month, day = "(?:19[7-9][0-9]|20[0-9][0-9])", "(?:0[1-9]|1[0-2])", "(?:0[1-9]|[12][0-9]|3[01])"
    clock = "(?:[01][0-9]|2[0-4])(?:[0-5][0-9]){0,2}"
    if re.fullmatch(rf"{year}(?:\.?{month})?|(?:{month}|[1-9])\.{year}|{year}{month}{day}(?:{clock})?", cell):
        return "digits"
    if number := re.fullmatch("([0-9]+)(?:[.,][0-9]*)?", cell):
        if len(number[1]) == 5:
            return "serial" if _SERIAL_1970 <= int(number[1]) < _SERIAL_1970 + _END // DAY else None
        return _EPOCH_BY_DIGITS.get(len(number[1]))
    return "text" if parse_shape(zeroed(cell)) else None


class StampReader:
    def __init__(self, zone: ZoneInfo, dayfirst: bool | None) -> None:
        self.order = DayOrder(dayfirst)
        self._zone_minutes = {name: 60 * hours for name, hours in _ZONE_HOURS.items()}
        for month in (1, 7):  # CST and BST mean what they mean in the source's zone
            moment = datetime(2024, month, 15, tzinfo=zone)
            offset = (moment.utcoffset() or timedelta()) // timedelta(minutes=1)
            self._zone_minutes[(moment.tzname() or "").lower()] = offset
        self.begin()

    def begin(self) -> None:
        self.order.begin()
        self._short_months: dict[tuple[int, int], int] = {}  # the line of each month and two-digit year

    def settled(self) -> bool:
        months = self._short_months
        if len({year for _, year in months if year <= 31}) > len({month for month, _ in months}) + 1:
            raise ParseError(
                "the dates seem to be a month and a day with no year. Add the year to them; or, if they are a month "
                'and a year, set `time_format`, such as "%b-%y".',
                min(months.values()),
            )
        return self.order.settled()

    def read(self, cells: Texts, style: Style, lines: Ints, whole: Mask) -> Stamps:
        """Only the rows that are `whole` are read, so that a torn date proves nothing."""
        starts = arrays.run_starts(cells)
        if 2 * len(starts) > len(cells) or not whole.all():
            return self._read_each(cells, style, lines, whole)
        # A long table gives one time to many rows running.
        once = self._read_each(arrays.take(cells, starts), style, lines[starts], whole[starts])
        counts = np.diff(starts, append=len(cells))
        return Stamps(once.time.repeat(counts), once.valid.repeat(counts), once.local.repeat(counts))

    def _read_each(self, cells: Texts, style: Style, lines: Ints, whole: Mask) -> Stamps:
        stamps = Stamps(np.zeros(len(cells), np.int64), np.zeros(len(cells), bool), np.ones(len(cells), bool))
        offsets, data = arrays.to_bytes(cells)
        shapes, codes = arrays.distinct(arrays.from_bytes(offsets, data.tobytes().translate(ZEROED)))
        for text, all_rows in zip(shapes, arrays.groups(codes, len(shapes)), strict=True):
            size = len(text.encode())
            rows = all_rows if whole.all() else all_rows[whole[all_rows]]
            if not size or not len(rows) or size > 100:
                continue
            alike = data if len(rows) == len(cells) else arrays.to_bytes(arrays.take(cells, rows))[1]
            characters = alike.reshape(len(rows), size)
            if style.time_format in _SERIALS or style.time_format in _EPOCHS:
                found = _counted(characters, text, str(style.time_format))
            else:
                found = self._written(characters, text, style, lines[rows])
            if found:
                at = slice(None) if len(rows) == len(cells) else rows
                stamps.time[at], stamps.valid[at], stamps.local[at] = found
        return stamps

    def _written(
        self, characters: arrays.Bytes, text: str, style: Style, lines: Ints
    ) -> tuple[Ints, Mask, bool] | None:
        shape = parse_shape(text, style.time_format, style.like_numbers)
        if not shape or (shape.short_year and not style.short_years) or not (shape.has_day or style.bare_months):
            return None
        zone = shape.words.get("zone")
        if zone and zone not in self._zone_minutes and "sign" not in shape.words:
            return None
        field = {name: _number(characters, *span) for name, span in shape.digits.items() if name != "fraction"}
        days, valid = self._days(shape, field, lines, bool(style.time_format))
        hour, minute, second = (field.get(name, np.zeros(1, np.int64)) for name in ("hour", "minute", "second"))
        if "half" in shape.words:
            afternoon = shape.words["half"] == "p"
            valid &= hour <= (23 if afternoon else 12)
            hour = hour % 12 + 12 * afternoon
        seconds = (hour * 60 + minute) * 60 + second
        valid &= (minute < 60) & (second < 60) & (seconds <= 86_400)
        time = (days * 86_400 + seconds) * SECOND
        if "milli" in field:
            time += field["milli"] * 1000
        if "fraction" in shape.digits:
            time += _fraction(characters, *shape.digits["fraction"], 6)
        if "sign" in shape.words:
            offset = field["offset_hour"] * 60 + field.get("offset_minute", 0)
            valid &= offset <= 14 * 60
            time -= offset * (MINUTE if shape.words["sign"] == "+" else -MINUTE)
        elif zone:
            time -= self._zone_minutes[zone] * MINUTE
        return time, valid, not zone and "sign" not in shape.words

    def _days(self, shape: Shape, field: dict[str, Ints], lines: Ints, stated: bool) -> tuple[Ints, Mask]:
        year, ones = field["year"], np.ones(len(lines), np.int64)
        if "first" in field:
            mark = shape.words["mark"]
            month, day = self.order.resolve(field["first"], field["middle"], year, mark, shape.short_year, lines)
        else:
            month, day = field.get("month", ones * (shape.month or 1)), field.get("day", ones)
        if shape.month and shape.short_year and not shape.has_day and not stated:
            for number, line in zip(year.tolist(), lines.tolist(), strict=True):
                self._short_months.setdefault((shape.month, number), line)
        year = full_year(year) if shape.short_year else year
        if "yearday" in shape.words:
            start, valid = day_number(year, ones, ones)
            return start + day - 1, valid & (day >= 1) & (day <= 365 + (year % 4 == 0))
        return day_number(year, month, day)


def _counted(characters: arrays.Bytes, text: str, time_format: str) -> tuple[Ints, Mask, bool] | None:
    """Times that are a count from some day: of seconds or less in UTC, or of days on the wall clock."""
    found = re.fullmatch(" *(0{1,19})(?:[.,](0*))? *", text)
    if not found or not trimmed(text):
        return None
    start, stop = found.span(1)
    fraction = found.span(2) if found[2] else (0, 0)
    if time_format in _SERIALS:
        if stop - start != _SERIALS[time_format]:
            return None
        if stop - start > 5:
            stop, fraction = start + 5, (start + 5, stop)
        # A serial is a rounded binary fraction: 08:00 comes as .333333, which is 29 ms early.
        step = SECOND if fraction[1] - fraction[0] > 4 else MINUTE
        step = 1000 if fraction[1] - fraction[0] > 8 else step
        part = np.rint(_fraction(characters, *fraction, 12) * (DAY / step / 1e12)).astype(np.int64) * step
        time = (_number(characters, start, stop) - _SERIAL_1970) * DAY + part
        return time, (time >= 0) & (time < _END), True
    power = _EPOCHS[time_format]
    if not 15 <= stop - start + power <= 16:  # before 1973: a count that was cut short, or is of another unit
        return None
    time = _number(characters, start, stop + min(power, 0)) * 10 ** max(power, 0)
    if power > 0:
        time += _fraction(characters, *fraction, power)
    return time, time < _END, False


def _number(characters: arrays.Bytes, start: int, stop: int) -> Ints:
    number: Ints = np.zeros(len(characters), np.int16 if stop - start <= 4 else np.int64)
    for position in range(start, stop):
        number *= 10
        number += characters[:, position] & 15
    return number.astype(np.int64, copy=False)


def _fraction(characters: arrays.Bytes, start: int, stop: int, places: int) -> Ints:
    """The digits after a decimal mark, as a count of the last of so many places."""
    stop = min(stop, start + places)
    scale: int = 10 ** (places - (stop - start))
    return _number(characters, start, stop) * scale
