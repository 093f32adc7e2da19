"""Sentences, numbers, dates and units as one plant's readers want them."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import date, datetime

from heatledger.core.presentation import Presentation
from heatledger.reports.language import wording
from heatledger.reports.language.display_units import DisplayUnit, in_us_units
from heatledger.reports.language.language_file import load_language
from heatledger.reports.language.stored import StoredSentences
from heatledger.reports.language.wording import DASH
from heatledger.store.parquet import PublishedTables


class Words:
    """Called with an English sentence and its fields, it gives that sentence in the plant's language.

    Fields are put in as they are, so numbers and dates go through the methods here first.
    """

    decimals_for = staticmethod(wording.decimals_for)

    def __init__(self, presentation: Presentation, published: PublishedTables | None = None) -> None:
        self.presentation, self.published = presentation, published
        self.language = presentation.language
        language = load_language(presentation.language)
        self._formats, self._sentences, self._units = language.formats, language.sentences, language.units
        self.decimal_mark, self.thousands_mark = self._formats["decimal"], self._formats["thousands"]
        self._months, self._short_months = self._formats["months"].split(), self._formats["short months"].split()
        self._marks = str.maketrans({".": self.decimal_mark, "\N{NARROW NO-BREAK SPACE}": self.thousands_mark})
        self._stored = {difference: StoredSentences(self, difference) for difference in (None, False, True)}

    def __call__(self, english: str, /, **fields: object) -> str:
        sentence = self._sentences.get(english, english)
        return sentence.format(**fields) if fields else sentence

    def plural(self, n: int, one: str, many: str, /, **fields: object) -> str:
        """The count is the field `n`."""
        return self(one if str(n) in self._formats["singular"].split() else many, **{"n": self.number(n), **fields})

    def stored(self, text: str | None, difference: bool | None = None) -> str:
        """A sentence that the store holds in English. One that is not known is given back as it is.

        For an alert's message, `difference` says whether its figure is one. Else a KPI in degC or K stays so.
        """
        return (self._stored[difference].translate(text) or text) if text else ""

    def unit(self, stored_unit: str, difference: bool = False) -> DisplayUnit:
        """With `difference`, a value in K or degC is a difference of temperatures."""
        unit = in_us_units(stored_unit, difference) if self.presentation.units == "US" else DisplayUnit(stored_unit)
        return replace(unit, text=self.unit_name(unit.text))

    def unit_name(self, unit: str) -> str:
        """As it is printed, and not converted: for a value that must stay in its own unit, such as electricity."""
        text = wording.unit_text(unit)
        return self._units.get(text) or re.sub(r"[^\W\d]+", lambda word: self._units.get(word[0], word[0]), text)

    def _local(self, digits: str) -> str:
        return digits.translate(self._marks)

    def number(self, value: float | None, decimals: int = 0, signed: bool = False) -> str:
        return self._local(wording.number(value, decimals, signed))

    def spread(self, uncertainty: float | None, decimals: int) -> str:
        return self._local(wording.spread(uncertainty, decimals))

    def significant(self, value: float | None, digits: int = 3) -> str:
        return self._local(wording.significant(value, digits))

    def percent(self, value: float | None, decimals: int = 1, signed: bool = False) -> str:
        """Of a value that is in per cent already."""
        digits = self.number(value, decimals, signed)
        return digits if digits == DASH else f"{digits}\N{NARROW NO-BREAK SPACE}%"

    def p_value(self, value: float | None) -> str:
        return self._local(wording.p_value(value))

    def reading(self, value: float | None) -> str:
        return self._local(wording.reading(value))

    def share(self, coverage: float | None) -> str:
        """Of a fraction, rounded down."""
        return wording.share(coverage).replace(".", self.decimal_mark)

    def _date(self, form: str, day: date) -> str:
        month, short = self._months[day.month - 1], self._short_months[day.month - 1]
        padded = {"dd": f"{day.day:02}", "mm": f"{day.month:02}"}
        return self._formats[form].format(day=day.day, month=month, short=short, year=day.year, **padded)

    def month_name(self, month: date) -> str:
        """Such as "March 2024", as it is written within a sentence: see `capital`."""
        return self._date("month", month)

    def month_alone(self, month: date) -> str:
        """Such as "March"."""
        return self._months[month.month - 1]

    def month_short(self, month: date) -> str:
        """Such as "Mar"."""
        return self._short_months[month.month - 1]

    def month_and_year(self, month: date) -> str:
        """Such as "Mar 2024"."""
        return self._date("short month", month)

    def day_name(self, day: date | None) -> str:
        return DASH if day is None else self._date("day", day)

    def day_short(self, day: date) -> str:
        """Such as "5 Mar"."""
        return self._date("day of month", day)

    def moment(self, time: datetime) -> str:
        return f"{self.day_name(time)} {time:%H:%M}"

    def month_runs(self, months: Iterable[date]) -> str:
        """Such as "Jan 2024 to Mar 2024, Jul 2024"."""
        runs: list[list[date]] = []
        for month in sorted(set(months)):
            if runs and wording.month_after(runs[-1][1]) == month:
                runs[-1][1] = month
            else:
                runs.append([month, month])
        ends = [(self.month_and_year(first), self.month_and_year(last)) for first, last in runs]
        return ", ".join(a if a == b else self._formats["span"].format(first=a, last=b) for a, b in ends)

    def listed(self, names: Iterable[str]) -> str:
        """Such as "a, b and c"."""
        *others, last = list(names) or [""]
        return self._formats["and"].format(others=", ".join(others), last=last) if others else last

    @staticmethod
    def capital(text: str) -> str:
        """For a month's name that opens a title or a cell: many languages write it in lower case elsewhere."""
        return text[:1].upper() + text[1:]
