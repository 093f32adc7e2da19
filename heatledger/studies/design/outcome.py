"""What one calculation of a study found. Values go in as SI, and are kept in the unit that is shown."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from heatledger.config.units import parse_unit
from heatledger.engine.limits import ImpossibleError

Cell = float | str | None  # None: there is no such value, and a note says why


@dataclass(frozen=True)
class Column:
    """A result's name in JSON, its words for a reader, and its unit. "K" shows a temperature difference."""

    name: str
    label: str
    unit: str = ""

    def shown(self, si: Cell) -> Cell:
        if si is None or isinstance(si, str):
            return si
        if not math.isfinite(si):
            raise ImpossibleError(f"these inputs give no finite value for: {self.label}")
        return float(parse_unit(self.unit).from_si(float(si)))


@dataclass(frozen=True)
class Result:
    column: Column
    value: Cell

    @property
    def si(self) -> float | None:
        return parse_unit(self.column.unit).to_si(self.value) if isinstance(self.value, float) else None


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    listed: bool = True  # False: only a chart's points, which JSON gives and no page prints


@dataclass(frozen=True)
class Chart:
    """Columns of a table, drawn against another. Bars lie on their side, a row each, labelled by `x`."""

    title: str
    table: str
    x: str
    series: tuple[str, ...]  # all in one unit
    mark: Literal["line", "bar"] = "line"  # a line joins the rows in their order
    split: str | None = None  # a column of text that divides the rows into several lines
    hot_first: bool = False  # the series are a hot side and a cold one, and get those colours


@dataclass
class Outcome:
    results: dict[str, Result] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    charts: list[Chart] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # reasons to doubt a result
    notes: list[str] = field(default_factory=list)  # what was assumed, or why a result is missing
    headline: tuple[str, ...] = ()  # the few results that a sweep prints and draws
    saving: str | None = None  # the result that a `payback` prices, unless it names another
    not_heat: tuple[str, ...] = ()  # results that are electricity, work or fuel, which no boiler's efficiency divides

    def add(self, name: str, label: str, si: Cell, unit: str = "") -> None:
        column = Column(name, label, unit)
        self.results[name] = Result(column, column.shown(si))

    def table(
        self, name: str, title: str, columns: Sequence[Column], rows: Iterable[Sequence[Cell]], listed: bool = True
    ) -> None:
        shown = tuple(tuple(column.shown(cell) for column, cell in zip(columns, row, strict=True)) for row in rows)
        self.tables[name] = Table(name, title, tuple(columns), shown, listed)

    def warn(self, *warnings: str) -> None:
        self.warnings += [warning for warning in dict.fromkeys(warnings) if warning not in self.warnings]
