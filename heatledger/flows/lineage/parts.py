"""The two things that a figure can rest on: another figure, and a value from the plant file."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from heatledger.config.units import parse_unit
from heatledger.core.tags import Input
from heatledger.plant.model import Plant

_DIGITS = 12  # more would show the rounding of the way to SI and back


@dataclass(frozen=True)
class Link:
    """A row of the table `lineage`."""

    input: str
    role: str | None = None
    gives_value: bool = True
    gives_doubt: bool = True


@dataclass(frozen=True)
class Factor:
    """A row of the table `factors`."""

    factor: str
    value: float | None = None
    unit: str | None = None
    text: str | None = None
    first: date | None = None
    last: date | None = None


Parts = Iterator[Link | Factor]


def rounded(value: float) -> float:
    return float(f"{value:.{_DIGITS}g}")


def quantity(label: str, si: float, unit: str) -> Factor:
    return Factor(label, rounded(parse_unit(unit).from_si(si)), unit)


def given(plant: Plant, role: str, value: Input | None, unit: str) -> Parts:
    """A key that takes a tag or a constant. `unit` is the one to show a constant in."""
    if isinstance(value, str):
        yield Link(f"{value}.{'mean' if plant.tags[value].kind == 'sample' else 'total'}", role)
    elif value is not None:
        yield quantity(role, value, unit)
