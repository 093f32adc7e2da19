"""Data checks on each month's results. Great Expectations evaluates them; a failure withholds nothing."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import date

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from heatledger.assets.base.declarations import RANGE, Limit, Observation
from heatledger.assets.base.results import Results
from heatledger.core.figure_set import FigureSet, Timeline
from heatledger.core.messages import Message, phrase
from heatledger.core.readings import GOOD
from heatledger.core.sums import share_of
from heatledger.core.tables import CHECKS
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Array
from heatledger.plant.model import Plant
from heatledger.transforms.accounting.expectations import Outcome, Suite
from heatledger.transforms.accounting.own_checks import OwnChecks

_UNEQUAL = Limit(
    phrase("unequal gaps"), 0, 0.02, phrase("Its inputs' coverage differs by {share} of the month, which skews it."), 1
)
_REJECTS = Limit(phrase("rejected readings"), 0, 0.02, phrase("{share} of the readings were rejected."), 1)
_SHARE_OF_DAY = Limit(RANGE, 0, 1, phrase("A coverage of {share} is impossible."), per="day")
_EDGE = 1e-9  # rounding must not fail a value that lies on its limit
Validate = Callable[[Sequence[Suite]], list[list[Outcome]]]


def check_months(plant: Plant, results: Results, quality: pa.Table, shown: set[date], validate: Validate) -> pa.Table:
    """Return the table `checks`, from the suites `monthly` and `daily` and those of the plant file."""
    timeline = results.timeline
    observed = [*_of_figures(plant, results.figures), *_of_readings(quality, timeline)]
    observed += [each for asset in plant.all_assets() for each in asset.observations(results)]
    monthly, daily = ([each for each in observed if each.limit.per == per] for per in ("month", "day"))
    built_in = [_Limits("monthly", monthly, timeline.month_starts), _Limits("daily", daily, timeline.days)]
    own = [OwnChecks(each, results.tables) for each in plant.expectations.values()]
    checks: list[_Limits | OwnChecks] = [*built_in, *own]
    outcomes = validate([each.suite() for each in checks])
    rows = (row for each, found in zip(checks, outcomes, strict=True) for row in each.rows(found))
    return CHECKS.from_rows(sorted((row for row in rows if row["month"] in shown), key=lambda row: row["month"]))


class _Limits:
    """A suite with one expectation for each limit, on a table with a row for each period and figure or tag."""

    def __init__(self, name: str, observed: Sequence[Observation], periods: NDArray[np.datetime64]) -> None:
        self.name, self.observed, self.periods = name, observed, periods
        self.limits = list(dict.fromkeys(each.limit for each in observed))
        subjects = dict.fromkeys(each.figure for each in observed)
        self.first_rows = {subject: number * len(periods) for number, subject in enumerate(subjects)}
        self.checked = {limit: np.full(len(subjects) * len(periods), np.nan) for limit in self.limits}
        for subject, limit, own in observed:
            rows = self.checked[limit][self.first_rows[subject] :][: len(own)]
            rows[:] = np.fmax(rows, own)  # of a study's several flue gases, the worst counts

    def suite(self) -> Suite:
        columns, expectations = {}, []
        for number, limit in enumerate(self.limits, 1):
            columns[column := f"{limit.kind} {number}"] = self.checked[limit]
            bounds = {"min_value": limit.lowest - _EDGE, "max_value": limit.highest + _EDGE}
            kwargs = {"column": column, **{key: value for key, value in bounds.items() if math.isfinite(value)}}
            expectations.append({"type": "expect_column_values_to_be_between", "kwargs": kwargs})
        return Suite(self.name, expectations, columns)

    def rows(self, outcomes: Sequence[Outcome]) -> Iterator[Row]:
        if error := next((each.error for each in outcomes if each.error), None):
            raise RuntimeError(f"Great Expectations could not evaluate the suite {self.name}: {error}")
        failed = {limit: set(each.failed_rows or ()) for limit, each in zip(self.limits, outcomes, strict=True)}
        periods = self.periods.tolist()
        for name, limit in dict.fromkeys((each.figure, each.limit) for each in self.observed):
            if limit.per == "day" and not failed[limit]:
                continue
            first, told = self.first_rows[name], set()
            for row, (period, value) in enumerate(
                zip(periods, self.checked[limit][first : first + len(periods)].tolist(), strict=True), first
            ):
                month, passed = period.replace(day=1), row not in failed[limit]
                if math.isnan(value) or month in told or (passed and limit.per == "day"):
                    continue
                told.add(month)
                message = None if passed else limit.message(value)
                if message and limit.per == "day":
                    message = Message("First on {day}: {finding}", day=period, finding=message)
                yield {
                    "month": month,
                    "subject": name,
                    "kind": limit.kind,
                    "passed": passed,
                    "observed": value,
                    "lowest": limit.lowest if math.isfinite(limit.lowest) else None,
                    "highest": limit.highest if math.isfinite(limit.highest) else None,
                    "message": message,
                }


def _of_figures(plant: Plant, figures: FigureSet) -> Iterator[Observation]:
    covered = Limit(phrase("coverage"), plant.min_coverage, 1, phrase("Only {share} of the month was measured."), 1)
    for figure in plant.figures.values():
        series = figures.series[figure.name]
        monthly = series.monthly
        yield Observation(figure.name, covered, figures.coverage(figure.name))
        totals = [name for name in figure.inputs if plant.figures[name].is_total]
        if figure.formula and len(totals) > 1 and figure.kind not in ("actual", "reference", "percent"):
            unequal = np.where(np.isnan(monthly), np.nan, np.ptp([figures.coverage(name) for name in totals], axis=0))
            for name in (figure.name, f"{figure.owner}.percent") if figure.section == "comparison" else (figure.name,):
                yield Observation(name, _UNEQUAL, unequal)
        for limit in plant.kind_of(figure).limits:
            values = series.daily if limit.per == "day" else monthly
            yield Observation(figure.name, limit, figure.unit.from_si(values) if figure.is_total else values)
        if not figure.inputs:  # the others have the least coverage of those that they rest on
            yield Observation(figure.name, _SHARE_OF_DAY, figures.coverage(figure.name, daily=True))


def _of_readings(quality: pa.Table, timeline: Timeline) -> Iterator[Observation]:
    places = {month: place for place, month in enumerate(timeline.month_starts.tolist())}
    counts: dict[str, Array] = defaultdict(lambda: np.zeros((2, len(places))))
    for row in quality.select(["month", "tag", "reason", "effect", "readings"]).to_pylist():
        if row["month"] in places and (row["reason"] == GOOD or row["effect"] == "rejected"):
            counts[row["tag"]][int(row["effect"] == "rejected"), places[row["month"]]] += row["readings"]
    for tag, (used, rejected) in counts.items():
        yield Observation(tag, _REJECTS, share_of(rejected, used + rejected))
