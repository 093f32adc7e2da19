"""Messages: an identifier with values, which is put into the reader's language and units when it is shown."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any, Self


def phrase(english: str) -> str:
    """Returns its argument. It marks a literal for the catalogues that is translated where it is shown."""
    return english


@dataclass(frozen=True)
class Amount:
    """A number with its unit, which a report may convert. `digits` is a format spec, such as ".1f".

    `is_difference` says whether a temperature is a difference of two. With None, it is never converted.
    """

    value: float
    unit: str
    digits: str = "g"
    is_difference: bool | None = False

    def __str__(self) -> str:
        return f"{self.value:{self.digits}} {self.unit}".strip()


@dataclass(frozen=True)
class MonthList:
    """Calendar months, each given by its first day."""

    months: tuple[date, ...]

    def __str__(self) -> str:
        return ", ".join(f"{month:%Y-%m}" for month in self.months)


Value = str | int | float | date | Amount | MonthList


class Message(str):
    """English text that keeps the identifier and the values from which it was made.

    As in gettext, the identifier is the English template. A number takes a format spec there, and so does a date
    that stands for its month: `{month:%Y-%m}`. A plain `str` among the values is the user's own text, and is never
    translated; a `Message` among them is.

    >>> message = Message("Only {share:.1%} of the month was measured.", share=0.5)
    >>> str(message), message.values
    ('Only 50.0% of the month was measured.', {'share': 0.5})
    """

    id: str
    values: dict[str, Value]

    def __new__(cls, id: str, /, **values: Value) -> Self:
        message = super().__new__(cls, id.format(**values))
        message.id, message.values = id, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.id,), self.values


def joined(separator: str, parts: Iterable[str]) -> Message:
    """One message made of several, each of which is translated by itself. Empty parts are left out."""
    values = {f"part{number}": part for number, part in enumerate(filter(None, parts))}
    return Message(separator.join(f"{{{name}}}" for name in values), **values)
