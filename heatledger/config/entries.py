"""Reads the keys of a YAML mapping and collects every mistake, so that one check reports them all."""

from __future__ import annotations

import difflib
import functools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, Self, TypeVar

from pydantic import TypeAdapter, ValidationError

from heatledger.config.document import Node, expand_variables
from heatledger.config.units import UnitError, parse_quantity, parse_unit
from heatledger.core.errors import InputError
from heatledger.core.messages import Message
from heatledger.core.quantities import NUMBER, Dimension, Quantity, Unit

T = TypeVar("T")
MAX_ENTRIES = 10_000  # in one section, such as `tags` or `streams`
_MAX_SUGGESTIONS = 50  # in one file; each compares a name with all others
_adapter: Any = functools.cache(TypeAdapter)


@dataclass
class ValidationErrors:
    """What is wrong with one file."""

    file: Path
    found: list[tuple[int, str]] = field(default_factory=list)

    def raise_if_any(self) -> None:
        if self.found:
            lines = sorted(dict.fromkeys(self.found), key=lambda mistake: mistake[0])
            raise InputError("\n".join(f"{self.file}:{line}: {message}" for line, message in lines))


def suggestion(name: str, known: Iterable[str], most: int = 14) -> str:
    """A sentence that offers the nearest known name, or else lists them."""
    by_case = {candidate.casefold(): candidate for candidate in known}
    wanted = name.casefold()
    transposed = [key for key in by_case if sorted(key) == sorted(wanted)]
    if close := transposed or difflib.get_close_matches(wanted, by_case, n=1):
        return Message('Did you mean "{name}"?', name=by_case[close[0]])
    if not by_case:
        return Message("None is defined.")
    return Message(
        "Choose from: {names}", names=", ".join(list(by_case.values())[:most]) + (", …" if len(by_case) > most else ".")
    )


class Entry:
    """One value of the file. A reader that meets a mistake records it and returns None."""

    def __init__(self, node: Node, place: str, errors: ValidationErrors, name: str = "") -> None:
        self.node, self.place, self.errors, self.name = node, place, errors, name

    def __bool__(self) -> bool:
        return self.node.value is not None

    def fail(self, message: str) -> None:
        self.errors.found.append((self.node.line, f"{self.place}: {message}" if self.place else message))

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.node.value, dict)

    def __getitem__(self, key: str) -> Self:
        """The value of a key; an entry that is false where the key is absent."""
        child = self.node.value.get(key) if isinstance(self.node.value, dict) else None
        place = f"{self.place}.{key}" if self.place else key
        return type(self)(child or Node(None, self.node.line), place, self.errors, key)

    def key(self) -> Self:
        """This entry's key, to be read as a value."""
        return type(self)(Node(self.name, self.node.line), self.place, self.errors)

    def children(self) -> Iterator[Self]:
        """The named entries of a mapping."""
        if not isinstance(self.node.value, dict):
            if self:
                self.fail("expected keys and values, like `name: value`")
            return
        if len(self.node.value) > MAX_ENTRIES:
            self.fail(f"{len(self.node.value):,} entries are over the limit of {MAX_ENTRIES:,}. Split the file.")
            self.errors.raise_if_any()
        for key, line in self.node.repeats:
            first = self.node.value[key].line
            Entry(Node(None, line), self[key].place, self.errors).fail(f"already given on line {first}. Keep one.")
        yield from (self[key] for key in self.node.value)

    def items(self) -> list[Self]:
        """The entries of a list. A lone value counts as a list of one."""
        if not isinstance(self.node.value, list):
            return [self] if self else []
        return [type(self)(item, f"{self.place}[{n}]", self.errors) for n, item in enumerate(self.node.value, 1)]

    def expect(self, *optional: str, required: Iterable[str] = ()) -> None:
        """Record each key that is unknown, and each required one that is missing."""
        known = [*required, *optional]
        offered = ""
        for child in self.children():
            if child.name not in known:
                hint = suggestion(child.name, known, most=40)
                if not child and (child.name[:1].isdigit() or " " in child.name):
                    hint = "Inside { }, a comma ends a value: use a decimal point, or put the value in quotes."
                child.fail(f'unknown key "{child.name}". {hint}')
                offered += hint if hint.startswith("Did") else ""
        for key in required:
            if not self[key] and f'"{key}"' not in offered and (self.is_mapping or not self):
                self.fail(f"add the key `{key}`")

    def text(self) -> str | None:
        value = self.node.value
        if not isinstance(value, str):
            if self:
                self.fail("expected a single value. If it holds brackets or colons, put it in quotes.")
            return None
        try:
            return expand_variables(value)
        except KeyError as error:
            self.fail(f"the environment has no variable {error.args[0]}. Set it, or write the value here.")
            return None

    def typed(self, kind: type[T]) -> T | None:
        """The value as a bool, int, literal or the like."""
        if (text := self.text()) is None:
            return None
        try:
            value: Any = _adapter(kind).validate_python(text)
        except ValidationError as error:
            self.fail(f'"{self.node.value}" does not fit: {error.errors()[0]["msg"].replace("Input", "it")}')
            return None
        return value  # type: ignore[no-any-return]

    def choice(self, what: str, known: Iterable[str]) -> str | None:
        text, names = self.text(), list(known)
        if text is not None and text not in names:
            hint = suggestion(text, names) if len(self.errors.found) < _MAX_SUGGESTIONS else ""
            self.fail(f'no {what} named "{self.node.value}". {hint}'.rstrip())
            return None
        return text

    def number(self, positive: bool = False) -> float | None:
        return self.si(NUMBER, positive=positive)

    def day(self, last: bool = False) -> date | None:
        """A date. A month stands for its first day, or with `last` for its last."""
        if (text := self.text()) is None:
            return None
        try:
            first = date.fromisoformat(f"{text}-01" if len(text) == len("2024-01") else text)
            if not 1900 <= first.year < 2200:
                raise ValueError(text)
            if len(text) != len("2024-01"):
                return first
            following = date(first.year + first.month // 12, first.month % 12 + 1, 1)
            return date.fromordinal(following.toordinal() - 1) if last else first
        except ValueError:
            self.fail(f'"{self.node.value}" is not a date. Write it like 2024-01-31.')
            return None

    def unit(self, *dimensions: Dimension) -> Unit | None:
        if (text := self.text()) is None:
            return None
        try:
            unit = parse_unit(text)
        except UnitError as error:
            self.fail(str(error))
            return None
        return unit if self.fits(unit, dimensions) else None

    def quantity(self, *dimensions: Dimension, positive: bool = False) -> Quantity | None:
        if (text := self.text()) is None:
            return None
        try:
            quantity = parse_quantity(text)
        except UnitError as error:
            self.fail(str(error))
            return None
        if not self.fits(quantity.unit, dimensions):
            return None
        if positive and quantity.si <= 0:
            self.fail(f"{text} must be above {'absolute ' if quantity.unit.offset else ''}zero")
            return None
        return quantity

    def si(self, dimension: Dimension, positive: bool = True) -> float | None:
        quantity = self.quantity(dimension, positive=positive)
        return None if quantity is None else quantity.si

    def fits(self, unit: Unit, dimensions: tuple[Dimension, ...], subject: str = "") -> bool:
        """Whether the unit has one of the dimensions; records the mistake if not. No dimensions: any fits."""
        if not dimensions or unit.dimension in dimensions:
            return True
        wanted = " or ".join(map(str, dimensions))
        examples = " or ".join(d.example for d in dimensions if d.example and d != NUMBER)
        found = f"{subject}{unit.text} is {unit.dimension}" if unit.text else "the number has no unit"
        self.fail(f"{found}, but this needs {wanted}." + (f" Use a unit such as {examples}." if examples else ""))
        return False
