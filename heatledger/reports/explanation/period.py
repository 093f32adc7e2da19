"""The month or the year that is asked for."""

import calendar
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from heatledger.core.errors import InputError
from heatledger.core.periods import Month


@dataclass(frozen=True)
class Period:
    """`months` are the published ones within it."""

    text: str
    months: tuple[Month, ...]

    @property
    def is_year(self) -> bool:
        return "-" not in self.text

    @property
    def first_day(self) -> date:
        first = self.months[0].first_day
        return first.replace(month=1) if self.is_year else first

    def holds(self, month: date) -> bool:
        return any(month == each.first_day for each in self.months)

    def overlaps(self, first: date | None, last: date | None) -> bool:
        start, end = self.months[0].first_day, (self.months[-1] + 1).first_day
        return (first is None or first < end) and (last is None or last >= start)


def find_period(text: str, published: Sequence[str], timezone: str) -> Period:
    """`published` are months like 2024-01, in order."""
    is_written_well = re.fullmatch(r"[0-9]{4}(-(0[1-9]|1[0-2]))?", text) is not None
    if is_written_well and (months := [Month.parse(month, timezone) for month in published if month.startswith(text)]):
        return Period(text, tuple(months))
    if not published:
        raise InputError("no month has been published yet. Run `heatledger run` first.")
    fault = f"no results for {text}" if is_written_well else f'"{text}" is no month or year, like 2024-01 or 2024'
    raise InputError(
        f'{fault}. Did you mean "{_guess(text, published)}"? Results run from {published[0]} to {published[-1]}.'
    )


def _guess(text: str, published: Sequence[str]) -> str:
    """The published period that is nearest to what the text seems to say."""
    found = re.search(r"(?:19|20)[0-9]{2}", text)
    year = int(found[0] if found else published[-1][:4])
    rest = text.replace(str(year), " ", 1).casefold()
    named = [number for number in range(1, 13) if calendar.month_abbr[number].casefold() in rest]
    numbers = [int(number) for number in re.findall(r"[0-9]{1,2}", rest)]
    beside_the_year = numbers[:1] if text.startswith(str(year)) else numbers[-1:]
    month = next(iter(named + beside_the_year), None)
    wanted = 12 * year + min(max(month, 1), 12) if month is not None else 12 * year + (6 if found else 12)
    nearest = min(published, key=lambda each: abs(12 * int(each[:4]) + int(each[5:]) - wanted))
    return nearest[:4] if found and month is None else nearest
