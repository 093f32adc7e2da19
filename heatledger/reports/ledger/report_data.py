"""The published figures, ready to print: each value with its digits, its coverage and the doubts about it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, datetime
from functools import cached_property
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from heatledger.assets import figure_kind
from heatledger.core.figure_specs import TEMPERATURE_SCALE
from heatledger.core.presentation import Presentation
from heatledger.core.tables import CHECKS, DAILY, FIGURES, MONTHLY, PLANT, REVISIONS, RUNS, YEARLY, Table
from heatledger.core.tables.figures import SUM_PARTS
from heatledger.core.tables.lineage import FACTORS, LINEAGE
from heatledger.core.tables.rows import rows_of
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Array
from heatledger.reports.document.blocks import MARK, Text
from heatledger.reports.language.digits import limited
from heatledger.reports.language.display_units import DisplayUnit
from heatledger.reports.language.wording import DASH
from heatledger.reports.language.words import Words
from heatledger.reports.ledger.figure import Figure, is_difference
from heatledger.reports.ledger.marks import COVERAGE, failed_by_figure
from heatledger.reports.ledger.older_results import table_of
from heatledger.reports.ledger.scope import Scope
from heatledger.store.parquet import PublishedTables

Measured = tuple[float | None, float | None, float | None]  # value, coverage and uncertainty
CHARTED_MONTHS = 13  # so that a month stands beside the same month of the year before
_UNKNOWN: Measured = None, None, None


class Cell(NamedTuple):
    """`value` and `uncertainty` are in the display unit; `text` and `spread` are the two in print.

    `doubt` says why the value is marked, and is empty if it is not. `coverage` is `share` in print.
    """

    value: float | None
    text: str
    coverage: str
    doubt: str
    uncertainty: float | None
    spread: str
    share: float | None = None

    def shown(self, source: str = "") -> Text:
        return Text(self.text, self.spread, self.doubt, source=source if self.value is not None else "")

    def amount(self, unit: str) -> str:
        """Such as "12.3 ±0.4 MWh"."""
        return " ".join(filter(None, (self.text, self.spread, unit)))


class Daily(NamedTuple):
    """A figure's known days in order, in its display unit. `day` counts from 1970; no uncertainty is 0."""

    day: Array
    value: Array
    coverage: Array
    uncertainty: Array

    def between(self, start: float, end: float) -> Daily:
        first, last = np.searchsorted(self.day, (start, end))
        return Daily(*(column[first:last] for column in self))


class ReportData:
    """What the sections of a report read. Figures come in display units; `rows` are as stored."""

    def __init__(self, results: PublishedTables, presentation: Presentation | None = None) -> None:
        self.results = results
        self.presentation = presentation or Presentation()
        self.say = Words(self.presentation)
        self._rows: dict[Table, list[Row]] = {}
        self._groups: dict[tuple[Table, str], dict[Any, list[Row]]] = {}
        plant = next(iter(self.rows(PLANT)), {})
        self.name: str = plant.get("name") or self.say("Plant")
        self.timezone = ZoneInfo(plant.get("timezone") or "UTC")
        self.min_coverage: float = plant.get("min_coverage") or 0.0
        self._differences = {row["name"] for row in self.rows_of(FACTORS, "factor", TEMPERATURE_SCALE)}
        self._units = {row["name"]: self._unit(row) for row in self.rows(FIGURES)}
        self._monthly, self._yearly = self._by_name(results[MONTHLY]), self._by_name(results[YEARLY])
        self.months = sorted({month for series in self._monthly.values() for month in series})
        self.years = {
            year: [month for month in self.months if month.year == year]
            for year in sorted({month.year for month in self.months})
        }
        self.figures = {row["name"]: self._figure(row) for row in self.rows(FIGURES)}
        self.checks = results[CHECKS]
        self.failures: list[Row] = rows_of(self.checks.filter(pc.invert(self.checks["passed"])))
        self._failed = failed_by_figure(self.figures, self.failures, self.rows(LINEAGE))
        self._cells: dict[tuple[str, date, int], Cell] = {}
        self._decimals: dict[tuple[str, date], int] = {}
        self._days: dict[str, Daily] = {}
        self._charted: dict[date, tuple[date, ...]] = {}

    def rows(self, table: Table) -> list[Row]:
        if table not in self._rows:
            self._rows[table] = rows_of(table_of(self.results, table))
        return self._rows[table]

    def rows_of(self, table: Table, column: str, value: object) -> list[Row]:
        if (table, column) not in self._groups:
            groups = self._groups[table, column] = {}
            for row in self.rows(table):
                groups.setdefault(row[column], []).append(row)
        return list(self._groups[table, column].get(value, ()))

    def parts(self, figure: Figure) -> list[Figure]:
        """Return the figures of which a formula is the plain sum. One that only restates a figure has that one."""
        return [self.figures[row["part"]] for row in self.rows_of(SUM_PARTS, "name", figure.name)]

    def section(self, section: str) -> list[Figure]:
        return [figure for figure in self.figures.values() if figure.section == section]

    def owners(self, section: str) -> dict[str, dict[str, Figure]]:
        """The figures of each entry of one section of the plant file, by kind."""
        found: dict[str, dict[str, Figure]] = {}
        for figure in self.section(section):
            found.setdefault(figure.owner, {})[figure.kind] = figure
        return found

    def scope(self, month: date, is_year: bool = False) -> Scope:
        months = tuple(each for each in self.years[month.year] if each <= month)
        return Scope(month, is_year, months, self._months_to(month))

    def unit(self, figure: Figure) -> DisplayUnit:
        """What turns the figure's stored values, as other tables hold them, into those that are shown."""
        return self._units[figure.name]

    def decimals(self, figure: Figure, month: date) -> int:
        """The most that a report of that month gives the figure. Later months have no say in it."""
        key = _digits_like(figure.name, figure.section, figure.owner, figure.kind), month
        if key not in self._decimals:
            series = self._monthly[key[0]]
            values = (series.get(each, _UNKNOWN)[0] for each in self._months_to(month))
            self._decimals[key] = self.say.decimals_for(values, figure.unit)
        return self._decimals[key]

    def month(self, figure: Figure, month: date, reported: date | None = None) -> Cell:
        """`reported` is the month of the report that shows it, so that a column's digits agree."""
        key = figure.name, month, self.decimals(figure, reported or month)
        if key not in self._cells:
            measured = self._monthly[figure.name].get(month, _UNKNOWN)
            cell = self.cell(figure, measured, self.failed(figure).get(month, ()), key[2])
            if figure.kind == "cusum" and not cell.spread:  # as while the baseline's period lasts
                scatter = self._monthly[f"{figure.owner}.saving"].get(month, _UNKNOWN)[2]
                cell = cell._replace(text=limited(self.say, cell.value, scatter, key[2], figure.is_signed)[0])
            self._cells[key] = cell
        return self._cells[key]

    def year(self, figure: Figure, year: int) -> Cell:
        failed = [check for month, checks in self.failed(figure).items() if month.year == year for check in checks]
        measured = self._yearly[figure.name].get(date(year, 1, 1), _UNKNOWN)
        return self.cell(figure, measured, failed, self.decimals(figure, self.years.get(year, [date(year, 12, 1)])[-1]))

    def cell(self, figure: Figure, measured: Measured, failed: Iterable[str], decimals: int) -> Cell:
        """Any value of the figure, in its display unit, with no more digits than its uncertainty allows."""
        value, coverage, uncertainty = measured
        share = self.say.share(coverage)
        doubts = [self.say.stored(check) for check in dict.fromkeys(failed)]
        if value is not None and (coverage or 0) < self.min_coverage:
            doubts.insert(0, self.say("low coverage ({share})", share=share))
        text, spread = limited(self.say, value, uncertainty, decimals, figure.is_signed)
        return Cell(value, text, share, "; ".join(doubts), uncertainty, spread, coverage)

    def text(self, figure: Figure, month: date, reported: date | None = None) -> Text:
        """The number alone, with its uncertainty as small print. One of ±30 or more ends in zeros."""
        return self.month(figure, month, reported).shown(f"{figure.name}@{month.isoformat()[:7]}")

    def year_text(self, figure: Figure, year: int) -> Text:
        return self.year(figure, year).shown(f"{figure.name}@{year}")

    def tip(self, label: str, period: str, cell: Cell, unit: str) -> str:
        """A chart's words for one value."""
        tip = f"{label}, {period}: {cell.amount(unit)}" if label else f"{period}: {cell.amount(unit)}"
        if cell.doubt:
            return f"{tip} {MARK} {cell.doubt}"
        return tip if (cell.share or 0) >= 1 else self.say("{value}, coverage {share}", value=tip, share=cell.coverage)

    def is_known(self, figure: Figure, months: Iterable[date] | None = None) -> bool:
        """In any month, or in any of these."""
        series = self._monthly[figure.name]
        return any(series.get(month, _UNKNOWN)[0] is not None for month in (series if months is None else months))

    def days(self, figure: Figure) -> pa.Table:
        """The days on which the figure is known, with `value` and `uncertainty` in its display unit."""
        table, rows = self._daily
        table = table.take(rows[figure.name].values) if figure.name in rows else table.slice(0, 0)
        unit = self.unit(figure)
        if (unit.factor, unit.offset) == (1, 0):
            return table
        value = pc.add(pc.multiply(table["value"], unit.factor), unit.offset)
        table = table.set_column(table.column_names.index("value"), "value", value)
        spread = pc.multiply(table["uncertainty"], unit.factor)
        return table.set_column(table.column_names.index("uncertainty"), "uncertainty", spread)

    def daily(self, figure: Figure) -> Daily:
        """The same as arrays."""
        if figure.name not in self._days:
            table = self.days(figure).sort_by("period")
            columns = table["period"].cast(pa.int32()), table["value"], table["coverage"], table["uncertainty"]
            self._days[figure.name] = Daily(*(np.nan_to_num(np.array(each.to_pylist(), float)) for each in columns))
        return self._days[figure.name]

    def failed(self, figure: Figure) -> dict[date, list[str]]:
        """By month, the failed checks of the figure and of those that it rests on. Coverage is not among them."""
        return self._failed[figure.name]

    def has_page(self, month: date) -> bool:
        return month in self._months_with_data

    def is_latest(self, month: date) -> bool:
        """Whether no later month has a report."""
        return month >= max(self._months_with_data, default=month)

    def run_of(self, months: Iterable[date]) -> Row | None:
        """The last run that changed any figure of those months."""
        number = max((self._last_runs.get(month, 0) for month in months), default=0)
        return next(iter(self.rows_of(RUNS, "run", number) or self.rows(RUNS)[:1]), None)

    def local(self, time: datetime | None) -> str:
        return DASH if time is None else self.say.moment(time.astimezone(self.timezone))

    def _months_to(self, last: date) -> tuple[date, ...]:
        if last not in self._charted:
            ages = ((month, (last.year - month.year) * 12 + last.month - month.month) for month in self.months)
            self._charted[last] = tuple(month for month, age in ages if 0 <= age < CHARTED_MONTHS)
        return self._charted[last]

    @cached_property
    def _months_with_data(self) -> set[date]:
        known = {
            month for series in self._monthly.values() for month, (value, *_) in series.items() if value is not None
        }
        return known | {row["month"] for row in self.failures if row["kind"] != COVERAGE}

    @cached_property
    def _last_runs(self) -> dict[date, int]:
        last = self.results[REVISIONS].group_by("period", use_threads=False).aggregate([("run", "max")])
        return dict(zip(last["period"].to_pylist(), last["run_max"].to_pylist(), strict=True))

    @cached_property
    def _daily(self) -> tuple[pa.Table, dict[str, Any]]:
        table = self.results[DAILY]
        table = table.filter(pc.is_finite(table["value"])).combine_chunks()
        numbered = pa.table({"name": table["name"], "row": pa.arange(0, table.num_rows)})
        groups = numbered.group_by("name", use_threads=False).aggregate([("row", "list")])
        return table, dict(zip(groups["name"].to_pylist(), groups["row_list"], strict=True))

    def _unit(self, row: Row) -> DisplayUnit:
        unit = row["unit"] or ""
        difference = row["name"] in self._differences or is_difference(unit, _kind(row))
        return DisplayUnit(unit) if difference is None else self.say.unit(unit, difference)

    def alert_message(self, alert: Row) -> str:
        figure = self.figures.get(alert["figure"])
        difference = is_difference(alert["unit"] or "", figure.kind) if figure else None
        return self.say.stored(alert["message"], alert["figure"] in self._differences or difference)

    def _figure(self, row: Row) -> Figure:
        name, section, owner, kind = row["name"], row["section"], row["owner"], _kind(row)
        unit, series = self._units[name].text, self._monthly[_digits_like(name, section, owner, kind)]
        decimals = self.say.decimals_for((value for value, *_ in series.values()), unit)
        label = self.say(figure_kind(section, kind).label) or name
        return Figure(name, section, owner, kind, unit, row["is_total"], row["method"] or "", decimals, label)

    def _by_name(self, table: pa.Table) -> dict[str, dict[date, Measured]]:
        found: dict[str, dict[date, Measured]] = defaultdict(dict)
        columns = (table[column].to_pylist() for column in ("name", "period", "value", "coverage", "uncertainty"))
        for name, period, value, coverage, uncertainty in zip(*columns, strict=True):
            if unit := self._units.get(name):
                found[name][period] = unit.convert(value), coverage, unit.convert_spread(uncertainty)
        return found


def _kind(row: Row) -> str:
    return str(row["name"].removeprefix(row["owner"]).removeprefix("."))


def _digits_like(name: str, section: str, owner: str, kind: str) -> str:
    return f"{owner}.{other}" if (other := figure_kind(section, kind).digits_like) else name
