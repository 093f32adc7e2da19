"""Data checks on each month's results. Great Expectations evaluates them; a failure withholds nothing."""

import math
from collections.abc import Callable, Iterator, Sequence
from datetime import date

import numpy as np
import pyarrow as pa

from heatledger.assets.base.declarations import Limit, Observation
from heatledger.assets.base.results import Results
from heatledger.core.figure_set import FigureSet
from heatledger.core.messages import phrase
from heatledger.core.readings import GOOD
from heatledger.core.tables import CHECKS
from heatledger.engine.arrays import Array
from heatledger.plant.model import Plant

_UNEQUAL = Limit(
    phrase("unequal gaps"), 0, 0.02, phrase("Its inputs' coverage differs by {share} of the month, which skews it."), 1
)
_REJECTS = Limit(phrase("rejected readings"), 0, 0.02, phrase("{share} of the readings were rejected."), 1)
_EDGE = 1e-9  # rounding must not fail a value that lies on its limit
Validate = Callable[[Sequence[tuple[float, float, float]]], set[int]]  # as expectations.outside_limits


def check_months(plant: Plant, results: Results, quality: pa.Table, shown: set[date], validate: Validate) -> pa.Table:
    months = results.timeline.month_starts.tolist()
    observed = [
        *_of_figures(plant, results.figures),
        *(each for asset in plant.all_assets() for each in asset.observations(results)),
    ]
    found = [
        (month, name, limit, value)
        for name, limit, values in observed
        for month, value in zip(months, values.tolist(), strict=True)
    ]
    found += _of_readings(quality)
    found = sorted((o for o in found if o[0] in shown and not math.isnan(o[3])), key=lambda o: o[0])
    failed = validate([(limit.lowest - _EDGE, value, limit.highest + _EDGE) for _, _, limit, value in found])
    return CHECKS.from_rows(
        {
            "month": month,
            "subject": subject,
            "kind": limit.kind,
            "passed": number not in failed,
            "observed": value,
            "lowest": limit.lowest,
            "highest": limit.highest if math.isfinite(limit.highest) else None,
            "message": limit.message(value) if number in failed else None,
        }
        for number, (month, subject, limit, value) in enumerate(found)
    )


def _of_figures(plant: Plant, figures: FigureSet) -> Iterator[Observation]:
    covered = Limit(phrase("coverage"), plant.min_coverage, 1, phrase("Only {share} of the month was measured."), 1)

    def coverage(name: str) -> Array:
        return figures.timeline.by_month(figures.series[name].day_seconds) / figures.timeline.month_seconds

    for figure in plant.figures.values():
        monthly = figures.series[figure.name].monthly
        yield Observation(figure.name, covered, coverage(figure.name))
        totals = [name for name in figure.inputs if plant.figures[name].is_total]
        if figure.formula and len(totals) > 1 and figure.kind not in ("actual", "reference", "percent"):
            unequal = np.where(np.isnan(monthly), np.nan, np.ptp([coverage(name) for name in totals], axis=0))
            for name in (figure.name, f"{figure.owner}.percent") if figure.section == "comparison" else (figure.name,):
                yield Observation(name, _UNEQUAL, unequal)
        for limit in plant.kind_of(figure).limits:
            yield Observation(figure.name, limit, figure.unit.from_si(monthly) if figure.is_total else monthly)


def _of_readings(quality: pa.Table) -> Iterator[tuple[date, str, Limit, float]]:
    counts: dict[tuple[date, str], list[int]] = {}
    for row in quality.select(["month", "tag", "reason", "effect", "readings"]).to_pylist():
        if row["reason"] == GOOD or row["effect"] == "rejected":
            counts.setdefault((row["month"], row["tag"]), [0, 0])[row["effect"] == "rejected"] += row["readings"]
    for (month, tag), (used, rejected) in counts.items():
        yield month, tag, _REJECTS, rejected / (used + rejected)
