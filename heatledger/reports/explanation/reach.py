"""How far beyond a period's edges the readings lie that its figures were worked out from."""

import json
from functools import cached_property

import numpy as np

from heatledger.core.periods import Month, Times, start_of
from heatledger.core.quantities import NUMBER, Unit
from heatledger.core.tables import MONTH_SUMMARIES, QUALITY_FLAGS
from heatledger.core.tags import Tag
from heatledger.reports.explanation.period import Period
from heatledger.reports.explanation.published import Published, Row
from heatledger.store.manifest import Span
from heatledger.store.parquet import read_table
from heatledger.store.work import cleaned_months, cleaned_total, rates_name
from heatledger.transforms.cleaning.samples import MonthSummary, boundary_readings


class Reach:
    """Reads the working tables that cleaning left."""

    def __init__(self, published: Published, period: Period) -> None:
        self.published, self.period = published, period

    def span(self, tag: Row) -> Span:
        """The first and the last time at which a reading of the tag counts for the period."""
        first, last = self.period.months[0], self.period.months[-1]
        if tag["kind"] == "sample":
            summaries = {
                month: _summary(row["survey"])
                for month, files in self._months.items()
                for row in self.published.rows_in(files[MONTH_SUMMARIES.name], "tag", tag["tag"])
            }
            around = boundary_readings(Tag(tag["tag"], "", Unit("", 1, 0, NUMBER), max_gap=tag["max_gap"]), summaries)
            before, after = (
                (around[first].before if first in around else None),
                around[last].after if last in around else None,
            )
            return before[0] if before else first.start, after[0] if after else last.end - 1
        start = min([first.start, *self._known_piece(tag, first, 0)])
        closing = self._known_piece(tag, last, -1)
        end = max([last.end, *closing])
        if tag["kind"] == "counter":
            return start, end if closing else end - 1
        return (start + 1, end) if tag["stamp_at_end"] else (start, end - 1)

    def flags(self, tag: Row, month: str) -> list[Row]:
        """Those on a tag's readings in a month, and for a counter or an amount in all others too."""
        is_sample = tag["kind"] == "sample"
        files = self._months.get(Month.parse(month, self.published.timezone), {}) if is_sample else self._of_total(tag)
        return self.published.rows_in(files[QUALITY_FLAGS.name], "tag", tag["tag"]) if files else []

    def _known_piece(self, tag: Row, month: Month, which: int) -> list[int]:
        """The ends of the first or the last piece of a total's rate in a month; none if that piece is a gap."""
        path = self._of_total(tag).get(rates_name(month))
        if path is None:
            return []
        table = read_table(self.published.store, path)
        piece = table.slice(0 if which == 0 else table.num_rows - 2, 2)
        return [time.value for time in piece["time"]] if piece["rate"][0].is_valid else []

    def _of_total(self, tag: Row) -> dict[str, str]:
        return cleaned_total(self.published.manifest.steps, tag["kind"], tag["tag"])

    @cached_property
    def _months(self) -> dict[Month, dict[str, str]]:
        months = cleaned_months(self.published.manifest.steps)
        return {Month.parse(month, self.published.timezone): files for month, files in months.items()}


def _summary(text: str) -> MonthSummary:
    first_stamp, last_stamp, spacings, first, last, _ = json.loads(text)
    return MonthSummary(first_stamp, last_stamp, tuple(map(tuple, spacings)), first, last, ())


def placed(tag: Row, stamps: Times, timezone: str) -> Times:
    """Where stamps count. Amounts that are dated by bare months in UTC stand for the plant's own months."""
    if tag["kind"] != "amount":
        return stamps
    months = stamps.view("datetime64[us]").astype("datetime64[M]")
    are_bare = (months == stamps.view("datetime64[us]")).all()
    return np.array([start_of(month, timezone) for month in months.tolist()], np.int64) if are_bare else stamps
