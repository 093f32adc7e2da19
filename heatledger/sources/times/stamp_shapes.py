"""The ways to write a time.

A stamp's shape is its text with every digit turned to 0. A file of millions of stamps has a few shapes, so each
shape is parsed once, and says where the digits of each field lie in all stamps that have it.
"""

import re
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from heatledger.sources.cells.words import MONTHS, WEEKDAYS, folded
from heatledger.sources.table import ParseError, trimmed

ZEROED = bytes.maketrans(b"123456789", b"000000000")

_WORD = r"[^\W\d_](?:[^\W\d_]|[\u0300-\u036f])+"
_NAME = rf"(?P<name>{_WORD})\.?"
_GAP = r"(?:\s+del?\s+|[\s./,'_-]*)"
_YEAR = "(?P<year>0000|00)"
_DAY = r"(?P<day>00?)(?:st|nd|rd|th|er|º)?"
_DATES = (
    r"(?P<year>0000)(?P<mark>[-/._ ])(?P<month>00?)(?P=mark)(?P<day>00?)",
    rf"(?P<first>00?)(?P<mark>[-/.]) ?(?P<middle>00?)(?P=mark) ?{_YEAR}",
    rf"{_DAY}{_GAP}{_NAME}{_GAP}{_YEAR}",
    rf"{_NAME}{_GAP}{_DAY}[\s./,-]+{_YEAR}",
    rf"(?P<year>0000){_GAP}{_NAME}{_GAP}{_DAY}",
    r"(?P<year>0000)(?P<month>00)(?P<day>00)",
)
_MONTHS = (
    r"(?P<year>0000)(?:[-/]|\s?M)(?P<month>00?)",
    r"(?P<month>00?)[-/](?P<year>0000)",
    rf"{_NAME}{_GAP}{_YEAR}",
    rf"(?P<year>0000){_GAP}{_NAME}",
)
_LIKE_NUMBERS = (  # times only in a column that is known to hold times
    r"(?P<year>0000)\.?(?P<month>00)",
    r"(?P<month>00?)\.(?P<year>0000)",
    r"(?P<year>0000)",
    r"(?P<year>0000)(?P<month>00)(?P<day>00)(?P<hour>00)(?:(?P<minute>00)(?P<second>00)?)?",
)
_HALF = r"(?P<half>[ap])\.?\s?m\.?"
_OFFSET = r"(?P<sign>[-+−])(?P<offset_hour>00?)(?::?(?P<offset_minute>00))?"
_ZONE = rf"(?:\s*(?P<zone>z|[a-z]{{3,4}}))?(?:\s*{_OFFSET})?(?:\s+[a-z]{{3,4}}|\[[\w/+-]+\])??"
_SECONDS = r"(?P<second>00)(?:[.,](?P<fraction>0+)|:(?P<milli>000))?"
_CLOCKS = (
    rf"(?P<hour>00?)[:h](?P<minute>00)(?::{_SECONDS})?(?:\s*(?:{_HALF}|uhr|h))?",
    rf"(?P<hour>00?)(?P<tick>[.-])(?P<minute>00)(?:(?P=tick){_SECONDS})?(?:\s*(?:{_HALF}|uhr|h))?",
    rf"(?P<hour>00?)\s*(?:{_HALF}|uhr|h)",
    rf"(?P<hour>00)(?P<minute>00)(?:{_SECONDS})?",
)
_BETWEEN = r"(?:[T_:-]|,?\s+(?:(?:at|às|à|um|-)\s+)?)"
_CODES = {
    "Y": "(?P<year>0000)",
    "y": "(?P<year>00)",
    "m": "(?P<month>00?)",
    "d": "(?P<day>00?)",
    "j": "(?P<day>0{1,3})(?P<yearday>)",
    "H": "(?P<hour>00?)",
    "I": "(?P<hour>00?)",
    "M": "(?P<minute>00?)",
    "S": "(?P<second>00?)",
    "f": "(?P<fraction>0+)",
    "p": _HALF,
    "b": _NAME,
    "B": _NAME,
    "a": _WORD,
    "A": _WORD,
    "z": f"(?:(?P<zone>z)|{_OFFSET})",
    "Z": "(?P<zone>[a-z]{1,4})",
    "%": "%",
}
_WORDS = ("name", "half", "zone", "sign", "mark", "tick", "yearday")


@dataclass(frozen=True)
class Shape:
    """Where a stamp's fields lie. `first` and `middle` are day and month in an order that the stamp does not give."""

    digits: dict[str, tuple[int, int]]  # by field: from a byte up to a byte
    words: dict[str, str]  # without case or accents
    month: int | None  # when it is named

    @property
    def has_day(self) -> bool:
        return "day" in self.digits or "first" in self.digits

    @property
    def short_year(self) -> bool:
        start, stop = self.digits["year"]
        return stop - start == 2


def zeroed(cell: str) -> str:
    return cell.encode().translate(ZEROED).decode()


def is_date(cell: str) -> bool:
    """Whether a cell is written as a date and could not be a plain number."""
    return 5 <= len(cell) <= 80 and not cell.isdigit() and parse_shape(zeroed(cell)) is not None


def is_day(cell: str) -> bool:
    """Whether a cell is a date with a day in it, which no tag's name is like."""
    return is_date(cell) and (shape := parse_shape(zeroed(cell))) is not None and shape.has_day


def without_midnight(cell: str) -> str:
    """A day, as workbooks and databases write it with a time that says nothing."""
    return re.sub(r"[ T]0?0:00(:00(\.0+)?)?$", "", cell)


def is_clock(cell: str) -> bool:
    return bool(_clock().fullmatch(zeroed(cell)))


@lru_cache(maxsize=4096)
def parse_shape(shape: str, time_format: str | None = None, like_numbers: bool = False) -> Shape | None:
    text = trimmed(shape)
    if "00" not in text or len(text) > 80:
        return None
    start = shape.index(text)
    if time_format:
        return _first_fit((_stated(time_format),), shape, start, start + len(text))
    if like_numbers and (found := _first_fit(_compiled(_LIKE_NUMBERS), shape, start, start + len(text))):
        return found
    if re.fullmatch(r"[-+]?0{1,7}(?:[.,]0*)?|0{9,}(?:[.,]0*)?|0+[.,]0*", text):
        return None
    found = _first_fit(_usual(), shape, start, start + len(text))
    weekday = re.match(rf"({_WORD})(?:-feira)?\.?,?\s+", text)
    if not found and weekday and folded(weekday[1]) in WEEKDAYS:
        return _first_fit(_usual(), shape, start + weekday.end(), start + len(text))
    return found


def _first_fit(patterns: tuple[re.Pattern[str], ...], shape: str, start: int, stop: int) -> Shape | None:
    for pattern in patterns:
        found = pattern.fullmatch(shape, start, stop)
        if not found:
            continue
        parts = {name: text for name, text in found.groupdict().items() if text is not None}
        words = {name: folded(parts.pop(name)) for name in _WORDS if name in parts}
        if "name" in words and words["name"] not in MONTHS:
            continue
        starts = {name: len(shape[: found.start(name)].encode()) for name in parts}
        digits = {name: (starts[name], starts[name] + len(text)) for name, text in parts.items()}
        return Shape(digits, words, MONTHS.get(words.get("name", "")))
    return None


@lru_cache
def _compiled(patterns: tuple[str, ...]) -> tuple[re.Pattern[str], ...]:
    return tuple(re.compile(pattern, re.IGNORECASE) for pattern in patterns)


@lru_cache
def _usual() -> tuple[re.Pattern[str], ...]:
    date_first = (f"{date}{_BETWEEN}{clock}{_ZONE}" for clock in _CLOCKS for date in _DATES)
    clock_first = (rf"{_CLOCKS[0]},?\s+{date}" for date in _DATES[:3])
    unix = rf"{_NAME}\s+{_DAY}\s+{_CLOCKS[0]}{_ZONE}\s+(?P<year>0000)"
    return _compiled((*_DATES, *_MONTHS, *date_first, *clock_first, unix))


@lru_cache
def _clock() -> re.Pattern[str]:
    return re.compile(rf"00?[:h]00(?::00(?:[.,:]0+)?)?(?:\s*(?:{_HALF}|uhr|h))?{_ZONE}|00?\s*[ap]m|00\.00\.00", re.I)


@lru_cache
def _stated(time_format: str) -> re.Pattern[str]:
    """A pattern for shapes from strptime's codes."""
    pieces = re.findall(r"%.?|\s+|.", time_format.strip())
    codes = {piece[1:] for piece in pieces if piece[0] == "%"}
    if codes <= set(_CODES) and codes & {"Y", "y"}:
        parts = (_CODES[p[1:]] if p[0] == "%" else r"\s+" if p.isspace() else re.escape(zeroed(p)) for p in pieces)
        with suppress(re.error):  # a field given twice
            return re.compile("".join(parts), re.IGNORECASE)
    raise ParseError(
        f'cannot use `time_format: "{time_format}"`. Give a year and each other field at most once, with the codes '
        f"{' '.join('%' + code for code in _CODES)}; or one of: epoch s, epoch ms, epoch us, epoch ns, serial."
    )
