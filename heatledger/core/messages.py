"""Messages: an identifier with values, which is put into the reader's language and units when it is shown."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any, Self


def phrase(english: str) -> str:
    """Returns its argument. It marks a literal for the catalogues that is translated where it is shown."""
    return english


def plural_phrase(one: str, many: str) -> tuple[str, str]:
    """Returns its arguments. It marks the singular and the plural of a phrase whose count is the field `n`."""
    return one, many


@dataclass(frozen=True)
class Amount:
    """A number with its unit, which a report may convert. `digits` is a format spec, such as ".1f" or "+.0%".

    `is_difference` says whether a temperature is a difference of two. With None, a temperature is never converted.
    """

    value: float
    unit: str = ""
    digits: str = "g"
    is_difference: bool | None = False

    def __str__(self) -> str:
        return f"{self.value:{self.digits}} {'' if self.unit == '1' else self.unit}".strip()


def percent(share: float, decimals: int = 0, signed: bool = False) -> Amount:
    """A fraction as a value of a message that is shown in per cent."""
    return Amount(float(share), digits=f"{'+' if signed else ''}.{decimals}%")


@dataclass(frozen=True)
class MonthList:
    """Calendar months, each given by its first day."""

    months: tuple[date, ...]

    def __str__(self) -> str:
        return ", ".join(f"{month:%Y-%m}" for month in self.months)


def month_list(*months: object) -> MonthList:
    """From dates, or from anything whose text starts like 2024-03."""
    return MonthList(tuple(date.fromisoformat(f"{str(month)[:7]}-01") for month in months))


@dataclass(frozen=True)
class Moment:
    """A month, a day or a time as the plant file writes it, such as 2024-03 or 2024-03-05 08:00."""

    text: str

    def __str__(self) -> str:
        return self.text


Value = str | int | date | Amount | MonthList | Moment


class Message(str):
    """English text that keeps the identifier and the values from which it was made.

    As in gettext, the identifier is the English template. A plain `str` among the values is the user's own text, and
    is never translated; a `Message` among them is.

    >>> message = Message("Only {share} of the month was measured.", share=percent(0.5, 1))
    >>> str(message), message.id
    ('Only 50.0% of the month was measured.', 'Only {share} of the month was measured.')
    """

    id: str
    values: dict[str, Value]

    def __new__(cls, id: str, /, **values: Value) -> Self:
        message = super().__new__(cls, id.format(**values))
        message.id, message.values = id, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.id,), self.values


def joined(separator: str, parts: Iterable[str | None]) -> Message:
    """One message made of several, each of which is translated by itself. Empty parts are left out."""
    values = {f"part{number}": part for number, part in enumerate(filter(None, parts))}
    return Message(separator.join(f"{{{name}}}" for name in values), **values)


def to_json(value: Value) -> Any:
    """A message or one of its values as plain data, from which `from_json` makes it again."""
    if isinstance(value, Message):
        return {"id": value.id, "values": {name: to_json(each) for name, each in value.values.items()}}
    if isinstance(value, MonthList):
        return {"months": [month.isoformat() for month in value.months]}
    if isinstance(value, date):
        return {"day": value.isoformat()}
    return vars(value) if isinstance(value, Amount | Moment) else value


def from_json(data: Any) -> Any:
    if not isinstance(data, dict):
        return data
    if "id" in data:
        return Message(data["id"], **{name: from_json(each) for name, each in data["values"].items()})
    if "months" in data:
        return month_list(*data["months"])
    if "text" in data:
        return Moment(data["text"])
    return date.fromisoformat(data["day"]) if "day" in data else Amount(**data)
