"""What an action is worth in a year, from what was known at a month's end."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from heatledger.core.figure_set import FigureSet
from heatledger.engine.arrays import Array
from heatledger.transforms.accounting.overview.terms import Row, rounded
from heatledger.transforms.pinch_findings import JOULES_PER_MWH

DAY = 86400.0  # s
YEAR = 365.25 * DAY


@dataclass(frozen=True)
class Price:
    daily: Array  # of a joule; NaN where unknown
    currency: str | None


@dataclass(frozen=True)
class MonthEnd:
    """The last day of one of the ledger's months, looking back."""

    ledger: FigureSet
    number: int

    @property
    def month(self) -> date:
        return self.ledger.timeline.months[self.number].first_day

    @cached_property
    def days(self) -> slice:
        return self._days_from(self.number)

    @cached_property
    def year(self) -> slice:
        """The days of the twelve months up to it."""
        return self._days_from(self.number - 11)

    @property
    def last_day(self) -> date:
        day: date = self.ledger.timeline.days[self.days.stop - 1].item()
        return day

    def _days_from(self, first: int) -> slice:
        return slice(*np.searchsorted(self.ledger.timeline.month_of_day, [first, self.number + 1]).tolist())

    def coverage(self, figure: str) -> float:
        seconds = self.ledger.series[figure].day_seconds[self.days].sum()
        return round(float(seconds / self.ledger.timeline.month_seconds[self.number]), 9)

    def stake(self, figure: str, share: float, price: Price | None, sigma: float = np.nan) -> Row:
        """A share of a figure's last twelve months, idle time included, scaled from the measured time to a year."""
        series = self.ledger.series[figure]  # which a KPI has too
        seconds = float(series.day_seconds[self.year].sum())
        base = float(np.nansum(series.daily[self.year])) / seconds * YEAR / JOULES_PER_MWH if seconds else np.nan
        amounts = {"share": 100 * share, "yearly_base": base, "days": seconds / DAY, "heat": share * base}
        row: Row = {"figure": figure, "coverage": self.coverage(figure), "uncertainty": rounded(sigma * base, 4)}
        if price and price.currency and np.isfinite(tariff := price.daily[self.days.stop - 1] * JOULES_PER_MWH):
            amounts |= {"price": tariff, "money": share * base * tariff}
            row["currency"] = price.currency
        return row | {key: rounded(value) for key, value in amounts.items()}
