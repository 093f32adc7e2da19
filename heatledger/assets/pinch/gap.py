"""The gap between the target with storage and the heat really recovered, as timing, fouling and structure."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from heatledger.assets.base.results import Results, Term
from heatledger.assets.base.totals import add_up
from heatledger.assets.pinch.settings import PinchSettings
from heatledger.core.figure_set import Timeline
from heatledger.core.sums import Sums, common_seconds, sums_of
from heatledger.core.tables.rows import rounded
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Array
from heatledger.engine.constants import JOULES_PER_MWH


def gap_sums(study: PinchSettings, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
    """Fouling explains no more of a month than the streams could have recovered at once; structure is the rest."""

    def known(name: str) -> Sums:
        return sums_of(sums, name, len(timeline.days))

    direct, pooled = known(f"{study.name}.recoverable"), known(f"{study.name}.recoverable_with_storage")
    through = {name: known(f"{study.name}.through {name}") for name in study.exchangers}
    parts = [known(name) for name in study.recovered] or list(through.values())
    seconds = common_seconds([direct, *parts], timeline.day_seconds)
    recovered = np.sum([part.over(seconds) for part in parts], axis=0)

    lost = np.zeros(len(seconds))
    for name, passed in through.items():
        loss, heat = known(f"{name}.lost_heat"), known(f"{name}.heat")
        assessed = heat.amount * (loss.seconds > 0)
        lost += passed.over(seconds) * _monthly_ratio(loss.amount, assessed, timeline)
    missed = direct.over(seconds) - recovered
    fouling = (
        lost
        * np.clip(_monthly_ratio(missed, lost, timeline), 0, 1)
        * (timeline.by_month(lost) > 0)[timeline.month_of_day]
    )
    amounts = {
        "recovered": recovered,
        "gap": pooled.over(seconds) - recovered,
        "gap_timing": pooled.over(seconds) - direct.over(seconds),
        "gap_fouling": fouling,
        "gap_structure": missed - fouling,
    }
    return {kind: Sums(amount, seconds, seconds) for kind, amount in amounts.items()}


def _monthly_ratio(top: Array, bottom: Array, timeline: Timeline) -> Array:
    """On each day, its month's ratio; 0 where there is nothing below the line."""
    above, below = timeline.by_month(top), timeline.by_month(bottom)
    return np.asarray(np.divide(above, below, out=np.zeros_like(above), where=below != 0)[timeline.month_of_day])


def step_rows(studies: Iterable[str], results: Results) -> Iterator[Row]:
    """Return the rows of `heat_steps`, which lead from each month's target down to the heat recovered."""
    for name in (name for name in studies if f"{name}.gap" in results.site.figures):
        recovered = Term(name, f"{name}.recovered")
        steps = {"target": add_up(results, [recovered, Term(name, f"{name}.gap")])}
        for part in ("timing", "fouling", "structure"):
            steps[part] = add_up(results, [Term(name, f"{name}.gap_{part}", -1)])
        steps["recovered"] = add_up(results, [recovered])
        for number in np.flatnonzero(np.isfinite(steps["target"].value)).tolist():
            month, level = results.timeline.months[number].first_day, 0.0
            for step, summed in steps.items():
                row = summed.row(number, JOULES_PER_MWH)
                before = 0.0 if step == "recovered" else level
                level = rounded(before + row["value"])
                yield {"month": month, "pinch": name, "step": step, "before": before, "after": level, **row}
