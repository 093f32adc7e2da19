"""Every figure by day, month and year, from the daily sums."""

from __future__ import annotations

import copy
import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from heatledger.core.figure_specs import FigureSpec
from heatledger.core.formulas import Constant, Formula, Months, Name, Operation, names_in
from heatledger.core.periods import SECOND, Month
from heatledger.core.sums import Sums
from heatledger.core.tables import DAILY, MONTHLY, YEARLY
from heatledger.engine.arrays import Array

Mask = NDArray[np.bool_]
_VALUE_DIGITS = 12  # so that 3601 t, spread over 31 days, adds up to 3601 again
_UNCERTAINTY_DIGITS = 4
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Timeline:
    """The days of a run of months, and the years that they lie in."""

    def __init__(self, months: Sequence[Month]) -> None:
        self.months = list(months)
        self.days = np.concatenate([month.days for month in months])
        self.day_seconds = np.concatenate([month.day_seconds for month in months])
        self.month_of_day = np.repeat(np.arange(len(months)), [len(month.days) for month in months])
        self.month_starts = np.array([month.first_day for month in months], "datetime64[D]")
        self.month_seconds = self.by_month(self.day_seconds)
        years, self.year_of_month = np.unique(self.month_starts.astype("datetime64[Y]"), return_inverse=True)
        self.year_starts = years.astype("datetime64[D]")
        januaries = [Month(day, months[0].timezone) for day in self.year_starts.tolist()]
        self.year_seconds = np.array([((january + 12).start - january.start) / SECOND for january in januaries])

    def by_month(self, daily: Array) -> Array:
        return np.bincount(self.month_of_day, daily).astype(np.float64)

    def by_year(self, monthly: Array, counted: Mask) -> Array:
        return np.bincount(self.year_of_month, np.where(counted, monthly, 0)).astype(np.float64)


@dataclass(frozen=True)
class Series:
    """A figure in SI. `usable` marks the months in which all that it rests on is known."""

    daily: Array
    monthly: Array
    day_seconds: Array  # measured
    usable: Mask


class ByPeriod(NamedTuple):
    daily: Array
    monthly: Array
    yearly: Array


class FigureSet:
    """All figures of a plant on one timeline."""

    def __init__(
        self,
        figures: Mapping[str, FigureSpec],
        sums: Mapping[str, Sums],
        timeline: Timeline,
        baseline_sums: Callable[[FigureSpec, FigureSet], Sums],
    ) -> None:
        """`baseline_sums` is called when all that a baseline rests on is in the set."""
        self.figures, self.timeline = figures, timeline
        self.sums = {name: sums.get(name) or Sums.nothing(len(timeline.days)) for name in figures}
        self.series: dict[str, Series] = {}
        self._years: dict[tuple[str, bytes], Array] = {}
        for name, figure in figures.items():
            if figure.section == "baseline":
                self.sums[name] = baseline_sums(figure, self)
            self._enter(figure)

    def _enter(self, figure: FigureSpec) -> None:
        with np.errstate(all="ignore"):
            self.series[figure.name] = (
                self._derived(figure, figure.formula) if figure.formula else self._measured(figure)
            )

    def perturbed(self, changes: Mapping[str, Sums]) -> tuple[FigureSet, list[str]]:
        """A copy with some sums moved, and the figures that follow. Those resting on a baseline are left out."""
        other = copy.copy(self)
        other.sums, other.series, other._years = dict(self.sums), dict(self.series), {}
        moved: dict[str, None] = {}
        left_out: set[str] = set()
        for name, figure in self.figures.items():
            if figure.section == "baseline" or (figure.formula and left_out.intersection(figure.inputs)):
                left_out.add(name)
            elif name in changes or (figure.formula and not moved.keys().isdisjoint(figure.inputs)):
                other.sums[name] = self.sums[name] + changes[name] if name in changes else self.sums[name]
                other._enter(figure)
                moved[name] = None
        return other, list(moved)

    def by_period(self, name: str) -> ByPeriod:
        return ByPeriod(self.series[name].daily, self.series[name].monthly, self.yearly(self.figures[name])[0])

    def coverage(self, name: str, daily: bool = False) -> Array:
        """Return the share of each month, or of each day, in which a figure was measured."""
        seconds, timeline = self.series[name].day_seconds, self.timeline
        return seconds / timeline.day_seconds if daily else timeline.by_month(seconds) / timeline.month_seconds

    def is_total(self, formula: Formula) -> bool:
        if isinstance(formula, Name):
            return self.figures[formula.name].is_total
        return isinstance(formula, Operation) and formula.is_total

    def weight_of(self, figure: FigureSpec) -> Array | None:
        """What stands below the line of a ratio or a mean on each day. None for a total, or another formula."""
        formula = figure.formula
        if isinstance(formula, Operation) and formula.sign == "/" and self.is_total(formula.right):
            return np.nan_to_num(np.abs(self.evaluate(formula.right, daily=True)))
        return None if formula or figure.is_total else self.sums[figure.name].weight

    def _measured(self, figure: FigureSpec) -> Series:
        sums, timeline = self.sums[figure.name], self.timeline
        daily = _value(figure, sums.amount, sums.weight)
        monthly = _value(figure, timeline.by_month(sums.amount), timeline.by_month(sums.weight))
        if _is_running_sum(figure):
            monthly = _latest(daily, timeline.month_of_day)
        return Series(daily, monthly, sums.seconds, np.isfinite(monthly))

    def _derived(self, figure: FigureSpec, formula: Formula) -> Series:
        inputs = [self.series[name] for name in names_in(formula)]
        seconds = np.min([self.timeline.day_seconds, *(series.day_seconds for series in inputs)], axis=0)
        usable = np.all([np.ones(len(self.timeline.months), bool), *(series.usable for series in inputs)], axis=0)
        monthly = self.evaluate(formula, daily=False)
        if figure.is_total:  # a ratio's month with nothing below the line still adds to its year, but a total's cannot
            usable &= np.isfinite(monthly)
        return Series(self.evaluate(formula, daily=True), monthly, seconds, usable)

    def evaluate(self, formula: Formula, daily: bool) -> Array:
        timeline = self.timeline
        ones = np.ones(len(timeline.days if daily else timeline.months))
        if isinstance(formula, Operation):
            return _operate(formula.sign, self.evaluate(formula.left, daily), self.evaluate(formula.right, daily))
        if isinstance(formula, Name):
            return self.series[formula.name].daily if daily else self.series[formula.name].monthly
        if isinstance(formula, Months):
            return timeline.day_seconds / timeline.month_seconds[timeline.month_of_day] if daily else ones
        return ones * formula.value

    def _year(self, formula: Formula, counted: Mask) -> Array:
        """A total is the sum of its months; all else is worked out again from such sums."""
        by_year = self.timeline.by_year
        if isinstance(formula, Constant):
            return np.full(len(self.timeline.year_starts), formula.value)
        if isinstance(formula, Months) or (isinstance(formula, Operation) and formula.is_total):
            return by_year(self.evaluate(formula, daily=False), counted)
        if isinstance(formula, Operation):
            return _operate(formula.sign, self._year(formula.left, counted), self._year(formula.right, counted))
        key, figure = (formula.name, counted.tobytes()), self.figures[formula.name]
        if key not in self._years and figure.formula:
            self._enter_years(figure.name, counted)
        elif _is_running_sum(figure):
            return _latest(np.where(counted, self.series[figure.name].monthly, np.nan), self.timeline.year_of_month)
        elif key not in self._years:
            sums = self.sums[figure.name]
            amount, weight = (by_year(self.timeline.by_month(daily), counted) for daily in (sums.amount, sums.weight))
            self._years[key] = _value(figure, amount, weight)
        return self._years[key]

    def _enter_years(self, name: str, counted: Mask) -> None:
        """Of a derived figure, after those that it uses. A chain of KPIs may be too long for recursion."""
        waiting, months = [(name, False)], counted.tobytes()
        while waiting:
            name, is_ready = waiting.pop()
            formula = self.figures[name].formula
            if formula is None or (name, months) in self._years:
                continue
            if is_ready or (isinstance(formula, Operation) and formula.is_total):
                self._years[name, months] = self._year(formula, counted)
            else:
                waiting += [(name, True), *((each, False) for each in names_in(formula))]

    def yearly(self, figure: FigureSpec) -> tuple[Array, Array]:
        """Values and measured seconds, from the months in which all that the figure needs is known."""
        series, timeline = self.series[figure.name], self.timeline
        inputs = [series, *(self.series[name] for name in figure.known_with)]
        if figure.section == "comparison":
            inputs.append(self.series[f"{figure.owner}.difference"])
        counted = np.all([each.usable for each in inputs], axis=0)
        with np.errstate(all="ignore"):
            value = self._year(Name(figure.name), counted)
        any_counted = timeline.by_year(np.ones(len(counted)), counted) > 0
        return np.where(any_counted, value, np.nan), timeline.by_year(timeline.by_month(series.day_seconds), counted)

    def tables(self, shown: Mask, sigmas: Mapping[str, ByPeriod]) -> dict[str, pa.Table]:
        """`daily`, `monthly` and `yearly` in each figure's own unit, for the months that are shown."""
        timeline, figures = self.timeline, list(self.figures.values())
        values = [self.by_period(figure.name) for figure in figures]
        seconds = [
            ByPeriod(daily := self.series[f.name].day_seconds, timeline.by_month(daily), self.yearly(f)[1])
            for f in figures
        ]
        layouts = (
            (DAILY, timeline.days, timeline.day_seconds, shown[timeline.month_of_day]),
            (MONTHLY, timeline.month_starts, timeline.month_seconds, shown),
            (YEARLY, timeline.year_starts, timeline.year_seconds, timeline.by_year(np.ones(len(shown)), shown) > 0),
        )
        tables = {}
        for level, (table, periods, length, keep) in enumerate(layouts):
            own = [figure.unit.from_si(value[level][keep]) for figure, value in zip(figures, values, strict=True)]
            errors = [
                np.where(
                    np.isnan(value), np.nan, sigmas[f.name][level][keep] / f.unit.scale if f.name in sigmas else np.nan
                )
                for f, value in zip(figures, own, strict=True)
            ]
            tables[table.name] = table.from_columns(
                period=np.tile(periods[keep], len(figures)),
                name=np.repeat(np.array([figure.name for figure in figures], object), keep.sum()),
                value=_rounded(np.concatenate([[], *own]), _VALUE_DIGITS),
                unit=np.repeat(np.array([figure.unit.text for figure in figures], object), keep.sum()),
                coverage=np.concatenate([[], *(np.round(each[level] / length, 9)[keep] for each in seconds)]),
                uncertainty=_rounded(np.concatenate([[], *errors]), _UNCERTAINTY_DIGITS),
            )
        return tables


def _is_running_sum(figure: FigureSpec) -> bool:
    return figure.section == "baseline" and figure.kind == "cusum"


def _latest(values: Array, group: NDArray[np.intp]) -> Array:
    """The last known value of each group."""
    latest, known = np.full(group[-1] + 1, np.nan), np.flatnonzero(np.isfinite(values))
    lasts = known[np.append(np.diff(group[known]) > 0, True)] if len(known) else known
    latest[group[lasts]] = values[lasts]
    return latest


def _value(figure: FigureSpec, amount: Array, weight: Array) -> Array:
    return np.where(weight > 0, amount if figure.is_total else amount / weight, np.nan)


def _operate(sign: str, left: Array, right: Array) -> Array:
    result = _OPERATORS[sign](left, right)
    return np.where(np.isfinite(result), result, np.nan)


def _rounded(values: Array, digits: int) -> Array:
    with np.errstate(all="ignore"):
        scale = 10.0 ** np.clip(digits - 1 - np.floor(np.log10(np.abs(values))), 0, 22)
        return np.asarray(np.round(values * scale) / scale + 0.0)
