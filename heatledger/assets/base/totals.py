"""Sums of figures for the whole plant, and its flows of energy."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from heatledger.assets.base.results import Results, Term
from heatledger.core.figure_set import Timeline
from heatledger.core.signals import PERTURBATION
from heatledger.core.tables.rows import rounded
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Array

Node = tuple[str, str]  # its kind, and its name in the plant file or nothing
SPANS = ("month", "year")


class EnergyFlow(NamedTuple):
    """A band of the Sankey diagram. A month in which it is not above zero has none."""

    source: Node
    target: Node
    joules: Array  # by month
    seconds: Array  # measured, by day
    figures: Sequence[str]  # that it comes from


class Summed(NamedTuple):
    """By month, in SI. `coverages` has a row for each part."""

    value: Array
    coverages: Array
    uncertainty: Array
    rate: Array  # each part over its own measured time

    def row(self, month: int, scale: float) -> Row:
        return {
            "value": rounded(round(self.value[month] / scale, 10)),
            "coverage": round(float(self.coverages[:, month].min()), 9),
            "uncertainty": rounded(self.uncertainty[month] / scale, 4),
        }


def add_up(results: Results, terms: Sequence[Term], span: str = "month") -> Summed:
    """A part that is unknown lowers the coverage to 0. If it was to be taken off, the sum is unknown too."""
    figures, timeline = results.figures, results.figures.timeline
    terms = [term for term in terms if term.sign]
    signs = np.array([[term.sign] for term in terms])
    parts = signs * np.array([figures.series[term.figure].monthly for term in terms])
    known = np.isfinite(parts)
    known &= (known | (signs > 0)).all(axis=0)

    def spanned(monthly: Array) -> Array:
        return _within_years(monthly, timeline) if span == "year" else monthly

    def counted(monthly: Array) -> Array:
        return spanned(np.where(known, monthly, 0.0))

    seconds = counted(np.array([timeline.by_month(figures.series[term.figure].day_seconds) for term in terms]))
    amounts = counted(parts)
    value = np.where(counted(np.ones(parts.shape)).any(axis=0), amounts.sum(axis=0), np.nan)
    variance, nothing = np.zeros(len(value)), np.zeros(len(timeline.days))
    for own in results.sensitivities.values():  # a sensor that two parts share moves both at once
        if any(term.figure in own for term in terms):
            moved = [timeline.by_month(own[term.figure].amount if term.figure in own else nothing) for term in terms]
            variance += (counted(signs * np.array(moved)).sum(axis=0) / PERTURBATION) ** 2
    is_sure = np.isfinite(value) & all(term.figure in results.sigmas for term in terms)
    rate = (amounts / np.where(seconds > 0, seconds, np.nan)).sum(axis=0)
    return Summed(value, seconds / spanned(timeline.month_seconds), np.where(is_sure, np.sqrt(variance), np.nan), rate)


def _within_years(monthly: Array, timeline: Timeline) -> Array:
    """Running sums that start again each January."""
    years = np.split(monthly, np.flatnonzero(np.diff(timeline.year_of_month)) + 1, axis=-1)
    return np.concatenate([year.cumsum(axis=-1) for year in years], axis=-1)
