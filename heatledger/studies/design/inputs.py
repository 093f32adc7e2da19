"""The values of a study file, as a kind of study reads them.

A kind reads single values and knows nothing of sweeps or ledgers. Where it asks for one value and the file has a list,
the list becomes an axis of the sweep, and the kind is called again for each item.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import NoReturn, TypeVar

from heatledger.config.document import Node
from heatledger.config.entries import Entry, ValidationErrors
from heatledger.config.units import parse_unit
from heatledger.core.quantities import NUMBER, TEMPERATURE, TIME, Dimension, Quantity
from heatledger.engine.constants import HOUR
from heatledger.engine.limits import ImpossibleError

T = TypeVar("T")
YEAR = parse_unit("year").scale  # s. An amount a year is kept as a rate, and `year` in a unit undoes this exactly.
_HOURS_IN_LEAP_YEAR = 8784
_HOURS_IN_DAY = 24


@dataclass(frozen=True)
class Measured(Node):
    """A value that came from a plant's ledger."""

    origin: str = ""  # the figure, its period and coverage, in words
    total_of: str | None = None  # "day", "month" or "year", if it is a sum over one
    span: str = "year"  # the same, whether it is a sum or not
    partial: bool = False  # less of the period was measured than the plant's `min_coverage`


@dataclass
class Reading(ValidationErrors):
    """One pass through a study file, at one point of its sweep."""

    choices: dict[str, int] = field(default_factory=dict)  # which item to take, by the place of each list
    axes: dict[str, list[Node]] = field(default_factory=dict)  # the lists that were met in place of a value
    read: dict[str, Node] = field(default_factory=dict)  # each value that was asked for
    files: dict[str, Path] = field(default_factory=dict)  # the other files that were named, by place
    rows: dict[str, str] = field(default_factory=dict)  # each item of a sheet as it was read, by file and line
    doubts: list[str] = field(default_factory=list)  # about how a value was taken
    notes: list[str] = field(default_factory=list)


class Input(Entry):
    """An entry of a study file. The readers added here return a value or stop, so a kind never handles None.

    A reader with no `default` needs the key. Test `if entry["key"]:` for an input that may be left out.
    """

    errors: Reading

    @property
    def chosen(self) -> Node:
        """The value, or this point's item of a list."""
        node = self.node
        if isinstance(node.value, list) and node.value and all(isinstance(item.value, str) for item in node.value):
            self.errors.axes[self.place] = node.value
            return node.value[self.errors.choices.get(self.place, 0)]
        return node

    def text(self) -> str | None:
        if self:
            self.errors.read[self.place] = self.chosen
        return Entry(self.chosen, self.place, self.errors).text()

    def keys(self, *optional: str, required: tuple[str, ...] = ()) -> None:
        """Stop at unknown or missing keys."""
        self.expect(*optional, required=required)
        self.errors.raise_if_any()

    def reject(self, message: str) -> NoReturn:
        """The file is wrong here, whatever the other inputs are."""
        self.fail(message)
        self.errors.raise_if_any()
        raise AssertionError

    def refuse(self, cause: str) -> NoReturn:
        """The design is impossible. In a sweep, the other points go on."""
        raise RefusalError(cause, self.node.line, self.place)

    def need(self, value: T | None) -> T:
        """What one of `Entry`'s readers returned, which is None after a mistake or for an absent key."""
        self.errors.raise_if_any()
        return self.reject("is missing. Add this key.") if value is None else value

    def one_of(self, *keys: str) -> str:
        """Which of the keys is given."""
        given = [key for key in keys if self[key]]
        if len(given) != 1:
            self.reject(f"give {'only' if given else 'exactly'} one of {', '.join(f'`{k}`' for k in given or keys)}")
        return given[0]

    def measure(self, *dimensions: Dimension, zero: bool = False, signed: bool = False) -> Quantity:
        """A quantity of any of the dimensions: above zero, unless `zero` or `signed` allows more."""
        quantity = self.need(self.quantity(*dimensions, positive=not (zero or signed)))
        if quantity.si < 0 and not signed:
            self.reject("cannot be negative")
        return quantity

    def value(
        self, dimension: Dimension = NUMBER, default: float | None = None, zero: bool = False, signed: bool = False
    ) -> float:
        """In SI. Read a temperature difference with `difference`."""
        if default is not None and not self:
            return default
        return self.measure(dimension, zero=zero, signed=signed).si

    def difference(self, default: float | None = None) -> float:
        """A temperature difference in K, whether written in K, degC or degF."""
        if default is not None and not self:
            return default
        quantity = self.measure(TEMPERATURE, signed=True)
        return quantity.number * quantity.unit.scale if quantity.number >= 0 else self.reject("cannot be negative")

    def fraction(self, default: float | None = None, zero: bool = True, most: float = 1.0) -> float:
        """From `85 %` or 0.85."""
        if default is not None and not self:
            return default
        quantity = self.measure(NUMBER, zero=zero)
        if quantity.si > 1 and not quantity.unit.text:
            self.reject(f"write {quantity.number:g} % with its percent sign")
        if quantity.si > most:
            self.reject(f"cannot be above {100 * most:g} %")
        return quantity.si

    def count(self, default: int | None = None, least: int = 1) -> int:
        number = self.value(default=default, zero=True)
        if number != int(number) or number < least:
            self.reject(f"must be a whole number, {least} or more")
        return int(number)

    def flag(self, default: bool = False) -> bool:
        return self.need(self.typed(bool)) if self else default

    def word(self, what: str, known: list[str], default: str | None = None) -> str:
        return default if default is not None and not self else self.need(self.choice(what, known))

    def per_year(self, *dimensions: Dimension, signed: bool = False) -> tuple[float, Dimension]:
        """A year's amount, written as `120 MWh` or as a rate like `10 MWh/month`: its mean rate in SI, and of what."""
        quantity = self.measure(*dimensions, *(each / TIME for each in dimensions), zero=True, signed=signed)
        if quantity.unit.dimension in dimensions:
            self.need_whole_year()
            return quantity.si / YEAR, quantity.unit.dimension
        if isinstance(node := self.chosen, Measured):
            self.doubt_short_span(node)
        elif not quantity.unit.text.endswith(("year", "yr", "/y", "/a", "month")):
            self.errors.notes.append(f"`{self.place}` is taken to hold at {node.value} all year, with no stops.")
        return quantity.si, quantity.unit.dimension * TIME

    def need_whole_year(self) -> None:
        """Stop at an amount that a ledger found for a month, a day or a part of a year."""
        if not isinstance(node := self.chosen, Measured):
            return
        other = ", or add `rate: true`" if node.total_of else ""
        if node.span != "year":
            self.reject(f"this needs a year's amount, not a {node.span}'s. Name a year{other}.")
        if node.partial:
            self.refuse(f"this needs a whole year's amount, but is {node.origin}. Name a full year{other}.")

    def doubt_short_span(self, node: Measured) -> None:
        if node.span != "year":
            self.errors.doubts.append(f"`{self.place}` is one {node.span}'s rate, and is taken for the whole year.")

    def running_share(self, default: float | None = None) -> float:
        """The share of a year that something runs, from its hours a year: `8000 h`, `8000` or `16 h/day`."""
        if default is not None and not self:
            return default
        quantity = self.measure(TIME, NUMBER, zero=True)
        if quantity.unit.dimension == TIME:
            share = self.per_year(TIME)[0]
        elif quantity.unit.text:
            share = quantity.si
        else:
            self.need_whole_year()
            share = quantity.si * HOUR / YEAR
        if share * YEAR > _HOURS_IN_LEAP_YEAR * HOUR:
            self.reject(f"no year has {share * YEAR / HOUR:g} hours")
        no_period = quantity.unit.dimension == TIME or not quantity.unit.text
        if no_period and 0 < round(share * YEAR / HOUR, 6) <= _HOURS_IN_DAY and not isinstance(self.chosen, Measured):
            self.errors.doubts.append(
                f"{_HOURS_IN_DAY} `hours` or fewer are taken as a whole year's. Write h/day if they are a day's, "
                "or else h/year."
            )
        return share

    def path(self) -> Path:
        """Another file, relative to the study's."""
        path = self.errors.file.parent / Path(self.need(self.text())).expanduser()
        self.errors.files[self.place] = path
        return path


class RefusalError(ImpossibleError):
    """An impossible design, and the input that is most to blame."""

    def __init__(self, cause: str, line: int, place: str) -> None:
        super().__init__(cause)
        self.line, self.place = line, place
