"""The plant's own days and months, as spans of UTC microseconds."""

from __future__ import annotations

import functools
import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from heatledger.core.errors import InputError

Times = NDArray[np.int64]  # microseconds since 1970, UTC
SECOND = 1_000_000
HOUR = 3600 * SECOND
DAY = 24 * HOUR
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def to_time(moment: datetime) -> int:
    """An aware datetime as microseconds since 1970."""
    return (moment - _EPOCH) // timedelta(microseconds=1)


def to_local(time: int, timezone: str) -> datetime:
    return (_EPOCH + timedelta(microseconds=int(time))).astimezone(ZoneInfo(timezone))


def start_of(day: date, timezone: str) -> int:
    return to_time(datetime(day.year, day.month, day.day, tzinfo=ZoneInfo(timezone)))


@dataclass(frozen=True, order=True)
class Month:
    """A calendar month in a plant's time zone. It may have 743 or 745 hours."""

    first_day: date
    timezone: str

    @classmethod
    def parse(cls, text: str, timezone: str) -> Month:
        if not re.fullmatch(r"(19|20)[0-9]{2}-(0[1-9]|1[0-2])", text):
            raise InputError(f'"{text}" is not a month. Write it like 2024-01.')
        return cls(date.fromisoformat(f"{text}-01"), timezone)

    @classmethod
    def at(cls, time: int, timezone: str) -> Month:
        return cls(to_local(time, timezone).date().replace(day=1), timezone)

    def __str__(self) -> str:
        return f"{self.first_day:%Y-%m}"

    def __add__(self, months: int) -> Month:
        year, month = divmod(self.first_day.year * 12 + self.first_day.month - 1 + months, 12)
        return Month(date(year, month + 1, 1), self.timezone)

    @property
    def start(self) -> int:
        return start_of(self.first_day, self.timezone)

    @property
    def end(self) -> int:
        return (self + 1).start

    @property
    def days(self) -> NDArray[np.datetime64]:
        return np.arange(np.datetime64(self.first_day), np.datetime64((self + 1).first_day))

    @property
    def day_edges(self) -> Times:
        """The start of each day, and the end of the last."""
        return _day_edges(self)

    @property
    def day_seconds(self) -> NDArray[np.float64]:
        return np.diff(self.day_edges) / SECOND


@functools.cache
def _day_edges(month: Month) -> Times:
    return np.array([*(start_of(day, month.timezone) for day in month.days.tolist()), month.end], dtype=np.int64)


def months_between(first: Month, last: Month) -> list[Month]:
    """Both ends included."""
    count = (last.first_day.year - first.first_day.year) * 12 + last.first_day.month - first.first_day.month
    return [first + step for step in range(count + 1)]


def months_over(first: int, last: int, timezone: str) -> list[Month]:
    """The months that a span of time touches."""
    return months_between(Month.at(first, timezone), Month.at(last, timezone))
