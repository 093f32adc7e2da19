"""Whether 01/02/24 starts with the day, the month or the year, judged from all the dates of a file."""

from calendar import month_name

import numpy as np

from heatledger.sources.cells.arrays import Ints, Mask
from heatledger.sources.table import ParseError

_SETTLE = "Set `dayfirst: true` or `false` on this source."


def full_year(year: Ints) -> Ints:
    return np.where(year < 70, year + 2000, year + 1900)


_MONTH_STARTS = np.arange("1970-01", "2100-02", dtype="datetime64[M]").astype("datetime64[D]").astype(np.int64)


def day_number(year: Ints, month: Ints, day: Ints) -> tuple[Ints, Mask]:
    """Days since 1970, and which dates exist and lie in 1970..2099."""
    valid = (year >= 1970) & (year <= 2099) & (month >= 1) & (month <= 12) & (day >= 1)
    index = np.where(valid, (year - 1970) * 12 + month - 1, 0)
    days = _MONTH_STARTS[index] + day - 1
    return days, valid & (days < _MONTH_STARTS[index + 1])


class DayOrder:
    """Keeps what it has learnt from one pass over a file to the next. An example is a line, two numbers, a year."""

    def __init__(self, dayfirst: bool | None) -> None:
        self._stated = dayfirst
        self._proofs: dict[bool, tuple[int, str]] = {}
        self.begin()

    def begin(self) -> None:
        self._doubt: tuple[int, str, int, int] | None = None  # a line, its date, and the date's first two numbers
        self._assumed: set[bool] = set()
        self._dotted = True
        self._short: dict[tuple[int, int, int], tuple[int, str]] = {}  # dates with two-digit years
        self.used = False

    @property
    def dayfirst(self) -> bool:
        return self._stated if self._stated is not None else set(self._proofs) != {False}

    def resolve(self, first: Ints, middle: Ints, year: Ints, mark: str, short: bool, lines: Ints) -> tuple[Ints, Ints]:
        """The months and the days, in the order that seems right so far."""

        def example(row: int) -> tuple[int, str]:
            return int(lines[row]), f"{first[row]:02}{mark}{middle[row]:02}{mark}{year[row]:02}"

        years = full_year(year) if short else year
        fits = {True: day_number(years, middle, first)[1], False: day_number(years, first, middle)[1]}
        for dayfirst in fits:
            for row in np.flatnonzero(fits[dayfirst] & ~fits[not dayfirst])[:1]:
                self._proofs.setdefault(dayfirst, example(row))
        for row in np.flatnonzero(fits[True] & fits[False] & (first != middle))[:1]:
            self._doubt = self._doubt or (*example(row), int(first[row]), int(middle[row]))
        if short:
            for row in np.unique((first * 100 + middle) * 100 + year, return_index=True)[1]:
                self._short.setdefault((int(first[row]), int(middle[row]), int(year[row])), example(row))
        self._dotted &= mark == "."
        self._assumed.add(self.dayfirst)
        self.used = True
        return (middle, first) if self.dayfirst else (first, middle)

    def settled(self) -> bool:
        """After a whole pass: whether its dates stand. Refuses a file that leaves them in doubt."""
        if self._stated is not None:
            if against := self._proofs.get(not self._stated):
                stated = str(self._stated).lower()
                raise ParseError(f"{against[1]} is no date with `dayfirst: {stated}`. Change or remove it.", against[0])
            return True
        self._refuse_year_first()
        if len(self._proofs) == 2:
            (line, day), (other_line, month) = self._proofs[True], self._proofs[False]
            raise ParseError(
                f"{day} has the day first, but {month} on line {other_line} has the month first. Export the file "
                "again with one order, or set `time_format` to read only the lines of one.",
                line,
            )
        if self._doubt and not self._proofs and not self._dotted:  # no country writes month.day.year
            line, text, a, b = self._doubt
            raise ParseError(
                f"{text} could be {a} {month_name[b]} or {b} {month_name[a]}: no date in the file tells day from "
                f"month. {_SETTLE}",
                line,
            )
        return self._assumed <= {self.dayfirst}

    def _refuse_year_first(self) -> None:
        """24-01-15 may be 2024. In a real series the day changes more often than the year."""
        if not self._short:
            return
        first, middle, last = np.array(list(self._short)).T
        if not day_number(full_year(first), middle, last)[1].all():
            return
        line, text = min(self._short.values())
        lead = len(set(last)) - len(set(first))
        if lead > 0 or (lead == 0 and not self._dotted and (len(first) > 1 or "-" in text) and (first != last).any()):
            form = text[2].join(("%y", "%m", "%d"))
            raise ParseError(
                f"{text} could start with the day, the month or the year. {_SETTLE} If the year comes first, set "
                f'`time_format`, such as "{form} %H:%M".',
                line,
            )
