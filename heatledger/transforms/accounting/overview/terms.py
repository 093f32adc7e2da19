"""Figures that are summed into a total of the whole plant."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from heatledger.core.figure_set import Timeline
from heatledger.core.signals import PERTURBATION
from heatledger.engine.arrays import Array
from heatledger.plant.model import Plant
from heatledger.transforms.accounting.results import Results

Row = dict[str, Any]


@dataclass(frozen=True)
class Term:
    """A row of `heat_terms`."""

    owner: str
    figure: str
    sign: int = 1
    reason: str | None = None
    other: str | None = None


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


def rounded(value: float, digits: int = 12) -> float:
    return float(f"{value:.{digits}g}") + 0.0


def measurement(plant: Plant, name: str) -> str:
    """One name for all the figures that are the same measurement, such as a meter's energy and its tag's total."""
    figure = plant.figures[name]
    if figure.section == "meter":
        return f"{plant.meters[figure.owner].tag}.total"
    if figure.section == "exchanger":
        return measurement(plant, f"{plant.measuring_side(plant.exchangers[figure.owner])}.heat")
    if figure.section == "stream":
        stream = plant.streams[figure.owner]
        if stream.heat_from:
            return measurement(plant, f"{stream.heat_from}.heat")
        if isinstance(stream.flow, str) and (stream.flow_is == "duty" or stream.steam):
            return f"{stream.flow}.total"
    return name


def add_up(books: Results, terms: Sequence[Term], span: str = "month") -> Summed:
    """A part that is unknown lowers the coverage to 0. If it was to be taken off, the sum is unknown too."""
    ledger, timeline = books.ledger, books.ledger.timeline
    terms = [term for term in terms if term.sign]
    signs = np.array([[term.sign] for term in terms])
    parts = signs * np.array([ledger.series[term.figure].monthly for term in terms])
    known = np.isfinite(parts)
    known &= (known | (signs > 0)).all(axis=0)

    def spanned(monthly: Array) -> Array:
        return _within_years(monthly, timeline) if span == "year" else monthly

    def counted(monthly: Array) -> Array:
        return spanned(np.where(known, monthly, 0.0))

    seconds = counted(np.array([timeline.by_month(ledger.series[term.figure].day_seconds) for term in terms]))
    amounts = counted(parts)
    value = np.where(counted(np.ones(parts.shape)).any(axis=0), amounts.sum(axis=0), np.nan)
    variance, nothing = np.zeros(len(value)), np.zeros(len(timeline.days))
    for own in books.shifts.values():  # a sensor that two parts share moves both at once
        if any(term.figure in own for term in terms):
            moved = [timeline.by_month(own[term.figure].amount if term.figure in own else nothing) for term in terms]
            variance += (counted(signs * np.array(moved)).sum(axis=0) / PERTURBATION) ** 2
    is_sure = np.isfinite(value) & all(term.figure in books.sigmas for term in terms)
    rate = (amounts / np.where(seconds > 0, seconds, np.nan)).sum(axis=0)
    return Summed(value, seconds / spanned(timeline.month_seconds), np.where(is_sure, np.sqrt(variance), np.nan), rate)


def _within_years(monthly: Array, timeline: Timeline) -> Array:
    """Running sums that start again each January."""
    years = np.split(monthly, np.flatnonzero(np.diff(timeline.year_of_month)) + 1, axis=-1)
    return np.concatenate([year.cumsum(axis=-1) for year in years], axis=-1)
