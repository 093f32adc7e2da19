"""Data checks on each month's rollups and results. Great Expectations judges them; a failure withholds nothing."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
import pyarrow as pa

from heatledger.config.fluids import FlueGas
from heatledger.core.figure_set import FigureSet
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.readings import GOOD
from heatledger.core.sums import Sums
from heatledger.core.tables import CHECKS
from heatledger.engine.arrays import Array
from heatledger.plant.model import Plant
from heatledger.transforms.accounting.results import Results
from heatledger.transforms.exchanger_days import FAULT_SIGMAS
from heatledger.transforms.exchangers import APPROACH_ERROR

IMBALANCE = 0.10  # of the heat: more than ordinary flow meters and thermometers explain
REJECTED = 0.02  # of a tag's readings in a month
BEYOND_TABLES = 0.05  # of a stream's heat
FAULTY_DAYS = 0.10  # of an exchanger's running days
UNEQUAL_COVERAGE = 0.02
_EDGE = 1e-9  # rounding must not fail a value that lies on its limit


@dataclass(frozen=True)
class _Rule:
    """`complaint` is a format for the observed value."""

    kind: str
    lowest: float
    highest: float
    complaint: str


_NOT_NEGATIVE = _Rule("range", 0, math.inf, "The total is negative. Check the sign, and the inlet and outlet tags.")
_RANGES = {
    ("stream", "heat"): _NOT_NEGATIVE,
    ("exchanger", "heat"): _NOT_NEGATIVE,
    ("boiler", "efficiency"): _Rule("range", 0, 1.11, "An efficiency of {:.0%} is impossible. Check the meters."),
    ("boiler", "efficiency_by_losses"): _Rule(
        "range", 0, 1.2, "An efficiency of {:.0%} is impossible. Check the tags."
    ),
    ("engine", "efficiency"): _Rule("range", 0, 0.65, "An electrical efficiency of {:.0%} is impossible."),
    ("meter", "energy"): _NOT_NEGATIVE,
    ("exchanger", "effectiveness"): _Rule("range", 0, 1, "An effectiveness of {:.0%} is impossible."),
    ("exchanger", "cleanliness"): _Rule("range", 0, 1.15, "U is {:.0%} of the clean U. Check the clean reference."),
}
_BALANCE = _Rule("heat balance", -IMBALANCE, IMBALANCE, "The hot side's heat is {:+.0%} off the cold side's.")
_UNITS = replace(_BALANCE, complaint="One side's heat is about 1000 times the other's. Check the units of the flows.")
_APPROACH = _Rule(
    "approach",
    0,
    APPROACH_ERROR,
    "The approach is too small to judge: the thermometers alone leave U uncertain by {:.0%}.",
)
_SENSORS = _Rule(
    "sensor fault", 0, FAULTY_DAYS, "On {:.0%} of its days the two sides differ by more than their accuracy."
)
_UNEQUAL = _Rule(
    "unequal gaps", 0, UNEQUAL_COVERAGE, "Its inputs' coverage differs by {:.1%} of the month, which skews it."
)
_REJECTS = _Rule("rejected readings", 0, REJECTED, "{:.1%} of the readings were rejected.")
_FLUID = _Rule("fluid range", 0, BEYOND_TABLES, "{:.0%} of the heat lies beyond the fluid's data, which was extended.")
_DEW = _Rule(
    "dew point",
    0,
    BEYOND_TABLES,
    "{:.0%} of the heat passed with flue gas below its dew point. The heat counts condensation down to saturated gas, "
    "but U and pinch targets take the gas to cool evenly.",
)
Judge = Callable[[Sequence[tuple[float, float, float]]], set[int]]  # as expectations.outside_limits
_Observation = tuple[date, str, _Rule, float]


def check_months(plant: Plant, books: Results, quality: pa.Table, shown: set[date], judge: Judge) -> pa.Table:
    ledger = books.ledger
    found = [*_of_figures(plant, ledger), *_of_rollups(plant, ledger, books.sums), *_of_readings(quality)]
    found += _of_conditions(books)
    found = sorted((o for o in found if o[0] in shown and not math.isnan(o[3])), key=lambda o: o[0])
    failed = judge([(rule.lowest - _EDGE, value, rule.highest + _EDGE) for _, _, rule, value in found])
    return CHECKS.from_rows(
        {
            "month": month,
            "subject": subject,
            "kind": rule.kind,
            "passed": number not in failed,
            "observed": value,
            "lowest": rule.lowest,
            "highest": rule.highest if math.isfinite(rule.highest) else None,
            "message": rule.complaint.format(value) if number in failed else None,
        }
        for number, (month, subject, rule, value) in enumerate(found)
    )


def _monthly(ledger: FigureSet, subject: str, rule: _Rule, values: Array) -> Iterator[_Observation]:
    for month, value in zip(ledger.timeline.months, values.tolist(), strict=True):
        yield month.first_day, subject, rule, value


def _of_figures(plant: Plant, ledger: FigureSet) -> Iterator[_Observation]:
    coverage = _Rule("coverage", plant.min_coverage, 1, "Only {:.1%} of the month was measured.")
    timeline = ledger.timeline
    for figure in plant.figures.values():
        series = ledger.series[figure.name]
        yield from _monthly(
            ledger, figure.name, coverage, timeline.by_month(series.day_seconds) / timeline.month_seconds
        )
        totals = [ledger.series[name] for name in figure.inputs if plant.figures[name].is_total]
        if figure.formula and len(totals) > 1 and figure.kind not in ("actual", "reference", "percent"):
            shares = [timeline.by_month(each.day_seconds) / timeline.month_seconds for each in totals]
            unequal = np.where(np.isnan(series.monthly), np.nan, np.ptp(shares, axis=0))
            for name in (figure.name, f"{figure.owner}.percent") if figure.section == "comparison" else (figure.name,):
                yield from _monthly(ledger, name, _UNEQUAL, unequal)
        if rule := _range_of(plant, figure):
            shown = figure.unit.from_si(series.monthly) if rule is _NOT_NEGATIVE else series.monthly
            yield from _monthly(ledger, figure.name, rule, shown)


def _range_of(plant: Plant, figure: FigureSpec) -> _Rule | None:
    if figure.section == "tag" and plant.tags[figure.owner].kind != "sample":
        return _NOT_NEGATIVE
    return _RANGES.get((figure.section, figure.kind))


def _of_rollups(plant: Plant, ledger: FigureSet, sums: Mapping[str, Sums]) -> Iterator[_Observation]:
    by_month = ledger.timeline.by_month
    for name, exchanger in plant.exchangers.items():
        metered = all(plant.streams[side].flow is not None for side in (exchanger.hot, exchanger.cold))
        if metered and f"{name}.hot_side" in sums:
            hot, cold = (by_month(sums[f"{name}.{side}_side"].amount) for side in ("hot", "cold"))
            imbalance = _share(hot - cold, np.maximum(np.abs(hot), np.abs(cold)))
            odd = np.abs(np.abs(imbalance) - 0.99875) < 0.00075  # a ratio between 500 and 2000
            yield from _monthly(ledger, f"{name}.heat", _BALANCE, np.where(odd, np.nan, imbalance))
            yield from _monthly(ledger, f"{name}.heat", _UNITS, np.where(odd, imbalance, np.nan))
    for name, stream in plant.streams.items():
        if beyond := sums.get(f"{name}.beyond_tables"):
            share, is_flue = _share(by_month(beyond.amount), by_month(beyond.weight)), isinstance(stream.fluid, FlueGas)
            yield from _monthly(ledger, f"{name}.heat", _DEW if is_flue else _FLUID, share)
            users = [f"{each.name}.heat" for each in plant.exchangers.values() if each.hot == name]
            users += [f"{each.name}.recoverable" for each in plant.pinch.values() if name in each.streams]
            for subject in users if is_flue else ():
                yield from _monthly(ledger, subject, _DEW, share)


def _of_conditions(books: Results) -> Iterator[_Observation]:
    ledger, by_month = books.ledger, books.ledger.timeline.by_month
    for name, condition in books.conditions.items():
        approach = ledger.series[f"{name}.approach"].monthly
        yield from _monthly(
            ledger, f"{name}.cleanliness", _APPROACH, _share(np.full_like(approach, condition.kelvins), approach)
        )
        if f"{name}.imbalance" in ledger.figures:
            sigmas = np.abs(condition.daily.imbalance_sigmas)
            faulty, judged = (by_month(days.astype(float)) for days in (sigmas > FAULT_SIGMAS, np.isfinite(sigmas)))
            yield from _monthly(ledger, f"{name}.heat", _SENSORS, _share(faulty, judged))


def _share(part: Array, whole: Array) -> Array:
    return part / np.where(whole > 0, whole, np.nan)


def _of_readings(quality: pa.Table) -> Iterator[_Observation]:
    counts: dict[tuple[date, str], list[int]] = {}
    for row in quality.select(["month", "tag", "reason", "effect", "readings"]).to_pylist():
        if row["reason"] == GOOD or row["effect"] == "rejected":
            counts.setdefault((row["month"], row["tag"]), [0, 0])[row["effect"] == "rejected"] += row["readings"]
    for (month, tag), (used, rejected) in counts.items():
        yield month, tag, _REJECTS, rejected / (used + rejected)
