"""A rule, the periods in which its figure is watched, and the alerts that it gives."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from heatledger.config.entries import Entry
from heatledger.core.figure_set import FigureSet, Mask
from heatledger.core.figure_specs import FigureSpec
from heatledger.engine.arrays import Array, Index
from heatledger.engine.timeseries.alert_episodes import Episode, Normal, episodes

USUAL_DROP = 0.05
DAYS_IN_A_ROW = 2  # the fewest that open or close an alert


@dataclass(frozen=True)
class Rule:
    """`limit` is in SI, or for a drop a share of the normal value."""

    name: str
    figure: str
    kind: Literal["above", "below", "drop", "sensor fault"]
    limit: float
    per: Literal["day", "month"] | None = None  # None: daily where the figure is
    corrected: bool = False  # it is compared at like conditions, even where the published figure is not


@dataclass(frozen=True)
class Watched:
    """A rule's figure in the periods that can be assessed, as indices of their first and last days."""

    first_day: Index
    last_day: Index
    shown: Array  # the figure itself
    found: list[Episode]
    normal: Array | None = None  # of what is shown, if the episodes' own is of something else


@dataclass(frozen=True)
class Periods:
    """The days or the months of the timeline. In the `usable` ones, a rule's figure was measured and not idle."""

    figures: FigureSet
    daily: bool
    usable: Mask

    def values(self, name: str) -> Array:
        series = self.figures.series[name]
        return series.daily if self.daily else series.monthly

    def ends(self, chosen: Index) -> tuple[Index, Index]:
        """Return the first and the last day of each chosen period."""
        if self.daily:
            return chosen, chosen
        month_of_day = self.figures.timeline.month_of_day
        return np.searchsorted(month_of_day, chosen), np.searchsorted(month_of_day, chosen, "right") - 1

    def episodes(self, rule: Rule, value: Array, normal: Normal, noise: Array | None = None) -> list[Episode]:
        """Return the times in which a value breaks the rule. `normal` serves only a rule on a drop."""
        least = DAYS_IN_A_ROW if self.daily else 1
        if rule.kind == "drop":
            return episodes(value, normal, rule.limit, least, noise)
        sign = -1 if rule.kind == "above" else 1
        return episodes(sign * value, lambda *_: sign * rule.limit, 0.0, least, noise)


@dataclass(frozen=True)
class Case:
    """One alert. Days are indices of the timeline; values are in SI."""

    rule: Rule
    figure: FigureSpec  # the rule's; for a baseline, the figure that it explains
    dates: NDArray[np.datetime64]  # of the timeline
    since: int
    opened: int
    closed: int | None
    value: float  # lately for an open alert, and throughout for a closed one
    normal: float  # or the rule's limit
    days: Index  # that the value is from
    days_before: Index
    onset: Array  # the values around its start
    is_daily: bool

    def mean(self, daily: Array) -> float:
        """Return the mean of a daily series over the days that the alert's value is from."""
        known = daily[self.days][np.isfinite(daily[self.days])]
        return float(known.mean()) if len(known) else np.nan

    @property
    def span(self) -> dict[str, date]:
        """The values `since` and, once it has closed, `closed`, for a message."""
        days = {"since": self.since, "closed": self.closed}
        return {name: self.dates[day].item() for name, day in days.items() if day is not None}


def read_watch(entry: Entry) -> bool:
    """Return whether an entry of the plant file keeps its default alerts."""
    return entry["watch"].typed(bool) is not False
