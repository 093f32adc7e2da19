"""What an action is worth in a year, from what was known at a month's end."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np

from heatledger.assets.base.alerts import Rule
from heatledger.assets.base.prices import Price
from heatledger.assets.base.results import Results
from heatledger.core.figure_set import FigureSet
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.tables import ALERTS
from heatledger.core.tables.rows import rounded
from heatledger.core.tables.table import Row, Table
from heatledger.engine.arrays import Index
from heatledger.engine.constants import DAY, JOULES_PER_MWH

LEAST_SHARE = 0.01  # of the heat concerned; less is within what any plant's meters can tell
SURE = 2.0  # standard deviations by which a loss must exceed zero for an action to rest on it
YEAR = 365.25 * DAY


class OpenAlert(NamedTuple):
    """An alert that was open at a month's end. `amount` and `weight` are its figure's sums over `days`."""

    rule: Rule
    figure: FigureSpec  # the rule's
    normal: float | None  # in the unit of the table `alerts`
    since: np.datetime64
    days: Index  # of that month, since it began
    amount: float
    weight: float


@dataclass(frozen=True)
class MonthEnd:
    """The last day of one of the timeline's months, looking back."""

    results: Results
    number: int
    rules: Mapping[str, Rule]
    rows_of: Callable[[Table], list[Row]]  # of this run's results

    @property
    def figures(self) -> FigureSet:
        return self.results.figures

    @property
    def month(self) -> date:
        return self.figures.timeline.months[self.number].first_day

    @cached_property
    def days(self) -> slice:
        return self._days_from(self.number)

    @cached_property
    def year(self) -> slice:
        """The days of the twelve months up to it."""
        return self._days_from(self.number - 11)

    @property
    def last_day(self) -> date:
        day: date = self.figures.timeline.days[self.days.stop - 1].item()
        return day

    def _days_from(self, first: int) -> slice:
        return slice(*np.searchsorted(self.figures.timeline.month_of_day, [first, self.number + 1]).tolist())

    def coverage(self, figure: str) -> float:
        seconds = self.figures.series[figure].day_seconds[self.days].sum()
        return round(float(seconds / self.figures.timeline.month_seconds[self.number]), 9)

    def annual_saving(self, figure: str, share: float, price: Price | None, sigma: float = np.nan) -> Row:
        """Return an action's columns for a share of a total's last twelve months, idle time included.

        They are scaled from the measured time to a year.
        """
        series = self.figures.series[figure]  # which a KPI has too
        seconds = float(series.day_seconds[self.year].sum())
        base = float(np.nansum(series.daily[self.year])) / seconds * YEAR / JOULES_PER_MWH if seconds else np.nan
        amounts = {"share": 100 * share, "yearly_base": base, "days": seconds / DAY, "heat": share * base}
        row: Row = {"figure": figure, "coverage": self.coverage(figure), "uncertainty": rounded(sigma * base, 4)}
        if price and price.currency and np.isfinite(tariff := price.daily[self.days.stop - 1] * JOULES_PER_MWH):
            amounts |= {"price": tariff, "money": share * base * tariff}
            row["currency"] = price.currency
        return row | {key: rounded(value) for key, value in amounts.items()}

    def alerts_on(self, section: str, name: str) -> list[OpenAlert]:
        """Return the open alerts on the figures of one entry of the plant file, oldest first."""
        return self._open_alerts.get((section, name), [])

    @cached_property
    def _open_alerts(self) -> dict[tuple[str, str], list[OpenAlert]]:
        found: dict[tuple[str, str], list[OpenAlert]] = {}
        for row in self.rows_of(ALERTS):
            if row["opened"] <= self.last_day < (row["closed"] or date.max):
                rule, days = self.rules[row["rule"]], np.arange(self.days.start, self.days.stop)
                figure, sums = self.figures.figures[rule.figure], self.figures.sums[rule.figure]
                since = np.datetime64(row["since"])
                days = days[self.figures.timeline.days[days] >= since]
                amount, weight = float(sums.amount[days].sum()), float(sums.weight[days].sum())
                alert = OpenAlert(rule, figure, row["normal"], since, days, amount, weight)
                found.setdefault((figure.section, figure.owner), []).append(alert)
        return found
