"""Sentences, numbers, dates and units as one plant's readers want them."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal

from heatledger.core.messages import Amount, Message, Moment, MonthList, Value, phrase
from heatledger.core.presentation import Presentation
from heatledger.reports.language import catalogue, wording
from heatledger.reports.language.catalogue import load_language
from heatledger.reports.language.display_units import DisplayUnit, in_us_units, is_temperature
from heatledger.reports.language.older_stores import as_message
from heatledger.reports.language.wording import DASH

_UNIT_WORDS = (
    phrase("% of the clean resistance"),
    *(phrase("day"), phrase("days"), phrase("month"), phrase("year"), phrase("per")),
    *(phrase("points"), phrase("pcs"), phrase("toe"), phrase("kgoe")),
)
_UNIT_WORD = re.compile(rf"(?<![^\W\d])(?:{'|'.join(_UNIT_WORDS)})(?![^\W\d])")


class Words:
    """Called with an English sentence and its fields, it gives that sentence in the plant's language.

    Fields are put in as they are, so numbers and dates go through the methods here first.
    """

    decimals_for = staticmethod(wording.decimals_for)

    thousands_mark = "\N{NARROW NO-BREAK SPACE}"  # as SI has it, in every language

    def __init__(self, presentation: Presentation) -> None:
        self.presentation, self.language = presentation, presentation.language
        self._language = language = load_language(presentation.language)
        self._sentences, self.decimal_mark = language.sentences, language.decimal_mark
        self._months, self._short_months = language.months, language.short_months

    def __call__(self, english: str, /, **fields: object) -> str:
        sentence = self._sentences.get(english, english)
        return sentence.format(**fields) if fields else sentence

    def plural(self, n: int, one: str, many: str, /, **fields: object) -> str:
        """The count is the field `n`."""
        forms = self._language.plurals.get(one)
        sentence = forms[min(self._language.plural_form(n), len(forms) - 1)] if forms else one if n == 1 else many
        return sentence.format(**{"n": self.number(n), **fields})

    def stored(self, text: str | None, difference: bool | None = None) -> str:
        """Return a message or a single term from the store in words. Text that is not known is given back as it is.

        `difference` serves older stores: it says whether the figure of an alert's message is one.
        """
        if text and not isinstance(text, Message) and text in self._sentences:
            return self._sentences[text]
        return self._value(as_message(text, difference)) if text else ""

    def _value(self, value: Value) -> str:
        match value:
            case Message():
                return self(value.id, **{name: self._value(each) for name, each in value.values.items()})
            case Amount():
                return self._amount(value)
            case MonthList(months):
                return self.month_runs(months) if len(months) > 1 else self.month_name(months[0])
            case Moment(text):
                with suppress(ValueError):
                    if len(text) == len("2024-03"):
                        return self.month_name(date.fromisoformat(f"{text}-01"))
                    return f"{self.day_name(date.fromisoformat(text[:10]))} {text[11:]}".strip()
            case date():
                return self.day_name(value)
            case int():
                return self.number(value)
        return str(value)

    def _amount(self, amount: Amount) -> str:
        written = f"{amount.value:{amount.digits}}"
        written, stored = (written[:-1], "%") if written.endswith("%") else (written, amount.unit)
        unit = self.unit(stored, bool(amount.is_difference))
        if amount.is_difference is None and is_temperature(stored):  # better in SI than 32 degrees out
            unit = DisplayUnit(self.unit_name(stored))
        if not math.isfinite(amount.value):
            return DASH
        if (unit.factor, unit.offset) != (1, 0):
            written = wording.rounded_like(unit.convert(float(written)), written, is_level=unit.offset != 0)
        digits = self.number(float(written), len(f"{Decimal(written):f}".partition(".")[2]), written.startswith("+"))
        return f"{digits}\N{NARROW NO-BREAK SPACE}%" if stored == "%" else f"{digits} {unit.text}".strip()

    def unit(self, stored_unit: str, difference: bool = False) -> DisplayUnit:
        """With `difference`, a value in K or degC is a difference of temperatures."""
        unit = in_us_units(stored_unit, difference) if self.presentation.units == "US" else DisplayUnit(stored_unit)
        return replace(unit, text=self.unit_name(unit.text))

    def unit_name(self, unit: str) -> str:
        """As it is printed, and not converted: for a value that must stay in its own unit, such as electricity."""
        text = wording.unit_text(unit)
        return _UNIT_WORD.sub(lambda word: self(word[0]), text)

    def _local(self, digits: str) -> str:
        return digits.replace(".", self.decimal_mark)

    def marked(self, digits: str) -> str:
        """Return a number that is already written as in English, with this language's marks."""
        return digits if self.decimal_mark == "." else self._local(digits.replace(",", self.thousands_mark))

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
        return self(form, day=day.day, month=month, short=short, year=day.year, **padded)

    def month_name(self, month: date) -> str:
        """Such as "March 2024", as it is written within a sentence: see `capital`."""
        return self._date(catalogue.MONTH, month)

    def month_alone(self, month: date) -> str:
        """Such as "March"."""
        return self._months[month.month - 1]

    def month_short(self, month: date) -> str:
        """Such as "Mar"."""
        return self._short_months[month.month - 1]

    def month_and_year(self, month: date) -> str:
        """Such as "Mar 2024"."""
        return self._date(catalogue.SHORT_MONTH, month)

    def day_name(self, day: date | None) -> str:
        return DASH if day is None else self._date(catalogue.DAY, day)

    def day_short(self, day: date) -> str:
        """Such as "5 Mar"."""
        return self._date(catalogue.DAY_OF_MONTH, day)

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
        return ", ".join(a if a == b else self(phrase("{first} to {last}"), first=a, last=b) for a, b in ends)

    def listed(self, names: Iterable[str]) -> str:
        """Such as "a, b and c"."""
        *others, last = list(names) or [""]
        return self(phrase("{others} and {last}"), others=", ".join(others), last=last) if others else last

    @staticmethod
    def capital(text: str) -> str:
        """For a month's name that opens a title or a cell: many languages write it in lower case elsewhere."""
        return text[:1].upper() + text[1:]
