"""An alert in words: what moved, since when, by how much, what it costs a day, and the likely cause."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from heatledger.core.figure_set import FigureSet
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.formulas import Name, Operation
from heatledger.core.quantities import ENERGY, TEMPERATURE, Unit, money
from heatledger.engine.arrays import Array
from heatledger.plant.model import Plant, Rule
from heatledger.transforms.assets import per_energy, worth_of_heat
from heatledger.transforms.cleaning.screening import Index
from heatledger.transforms.exchangers import Condition

SUDDEN = 0.03  # of the value, lost from one judged day to the next
MOVED_SIGMAS = 2.0  # by which an input must leave its earlier scatter to be named
_SUSPECT = ("frozen", "odd unit", "counter jump", "counter stepped back")
_USUAL_CAUSES = {
    "boiler": "Usual causes are too much excess air, fouled tubes, more blowdown, or a drifting steam or fuel meter.",
    "engine": "Usual causes are leaner gas than its `lhv` says, worn ignition or valves, or a drifting meter.",
    "baseline": "The drivers do not explain it: look for leaks, failed traps, lost recovery or plant left on.",
}
_STACK_CAUSES = "More O2 suggests the burner's setting, air leaking in or the analyser; a hotter stack, fouled tubes."


@dataclass(frozen=True)
class Case:
    """One alert. Days are indices of the timeline; values are in SI."""

    rule: Rule
    since: int
    opened: int
    closed: int | None
    value: float  # lately for an open alert, and throughout for a closed one
    normal: float  # or the rule's limit
    days: Index  # that the value is from
    days_before: Index
    onset: Array  # the values around its start
    is_daily: bool


def describe(
    plant: Plant, ledger: FigureSet, condition: Condition | None, quality: pa.Table, case: Case
) -> dict[str, Any]:
    """A row of the table `alerts`."""
    rule, figure, days = case.rule, plant.figures[case.rule.figure], ledger.timeline.days
    if figure.section == "baseline" and rule.kind == "drop":
        figure = plant.figures[plant.baselines[figure.owner].figure]
    cost, currency = _cost(plant, ledger, figure, case)
    cause = " ".join(
        filter(None, [_cause(plant, ledger, figure, condition, case), _suspects(plant, ledger, figure, quality, case)])
    )
    since, unit = days[case.since].item(), figure.unit
    period = "" if not figure.is_total else " a day" if case.is_daily else " a month"
    verb, when = ("is", f"since {since}") if case.closed is None else ("was", f"from {since} to {days[case.closed]}")
    if rule.kind == "sensor fault":
        what = f"The hot side's heat of {figure.owner} {verb} {case.value:+.1%} off the cold side's, {when}."
    else:
        against = "its limit" if rule.kind != "drop" else "its baseline" if figure.name != rule.figure else "its normal"
        gap = _amount(abs(case.value - case.normal), unit.as_difference()).replace(" %", " points")
        what = (
            f"{figure.name} {verb} {_amount(case.value, unit)}{period}, {gap} "
            f"{'above' if case.value > case.normal else 'below'} {against} of {_amount(case.normal, unit)}, "
            f"{when}."
        )
    costs = f"It {'costs' if case.closed is None else 'cost'} about {_digits(cost or 0)} {currency} a day."
    costs = "Its cost is unknown." if cost is None else costs
    costs += " Give `heat_value` for that in money." if currency == "MWh" else ""
    return {
        "rule": rule.name,
        "opened": days[case.opened].item(),
        "closed": None if case.closed is None else days[case.closed].item(),
        "since": since,
        "figure": figure.name,
        "value": unit.from_si(case.value),
        "normal": unit.from_si(case.normal),
        "unit": unit.text,
        "cost_per_day": cost,
        "cost_unit": currency,
        "cause": cause,
        "message": f"{what} {costs} {cause}",
    }


def _digits(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"


def _amount(si: float, unit: Unit) -> str:
    value = unit.from_si(si)
    return f"{value:.1f} %" if unit.text == "%" else f"{_digits(value)} {unit.text}".strip()


def _cost(plant: Plant, ledger: FigureSet, figure: FigureSpec, case: Case) -> tuple[float | None, str | None]:
    """A running day's loss in money; failing a price, in MWh."""
    if case.rule.kind == "sensor fault":
        return None, None

    def daily(values: Array) -> float:
        known = values[case.days][np.isfinite(values[case.days])]
        return float(known.mean()) if len(known) else np.nan

    change, exchanger = case.value - case.normal, plant.exchangers.get(figure.owner)
    per_day = 1.0 if case.is_daily else 12 / 365.25
    losses: list[tuple[FigureSpec, float]] = []  # so much of a total is lost or spent in vain each day
    if figure.section == "exchanger" and exchanger and figure.kind != "heat":
        lost = plant.figures[f"{figure.owner}.lost_heat"]
        losses = [(lost, daily(ledger.series[lost.name].daily))]
    elif figure.is_by_losses and figure.kind != "efficiency_by_losses":
        efficiency = ledger.series[f"{figure.owner}.efficiency_by_losses"].daily
        before = efficiency[case.days_before][np.isfinite(efficiency[case.days_before])]
        wasted = 1 - daily(efficiency) / float(np.median(before)) if len(before) else np.nan
        fuels = plant.converters[figure.owner].fuel
        losses = [(plant.figures[name], wasted * daily(ledger.series[name].daily)) for name in fuels]
    elif figure.section in ("boiler", "engine") and not figure.is_total and case.normal:
        fuels = plant.converters[figure.owner].fuel
        losses = [(plant.figures[name], -change / case.normal * daily(ledger.series[name].daily)) for name in fuels]
    elif figure.is_total:
        is_use = (
            figure.section == "meter"
            or figure.dimension.currency
            or case.rule.kind == "above"
            or figure.name != case.rule.figure
        )
        losses = (
            [(figure, (abs(change) if is_use else -change) * per_day)]
            if change > 0 or figure.section != "meter"
            else []
        )
    elif isinstance(formula := figure.formula, Operation) and formula.sign == "/" and isinstance(formula.left, Name):
        top = plant.figures[formula.left.name]
        if top.is_total and case.value:
            losses = [(top, abs(change / case.value) * daily(ledger.series[top.name].daily))]

    priced = [
        (amount * daily(price), currency)
        for total, amount in losses
        for price, currency in [_price(plant, ledger, total)]
    ]
    if (
        priced
        and len({currency for _, currency in priced}) == 1
        and np.isfinite(cost := sum(cost for cost, _ in priced))
    ):
        return max(cost, 0.0), priced[0][1]
    energy = sum(amount for _, amount in losses)
    if (
        losses
        and np.isfinite(energy)
        and all(total.dimension == ENERGY and total.unit.text != "toe" for total, _ in losses)
    ):
        return max(energy, 0.0) / 3.6e9, "MWh"
    return None, None


def _price(plant: Plant, ledger: FigureSet, total: FigureSpec) -> tuple[Array, str | None]:
    """What one SI unit of a total costs on each day."""
    ones, currency = np.ones(len(ledger.timeline.days)), total.dimension.currency
    if currency and total.dimension == money(currency):
        return ones, currency
    if total.section == "meter" and total.kind == "energy" and (currency := plant.meters[total.owner].currency):
        return per_energy(total.owner, "cost", ledger.sums, ledger.timeline), currency
    value = plant.exchangers[total.owner].heat_value if total.section == "exchanger" else plant.heat_value
    if value and value.currency and total.kind.endswith("heat"):
        return worth_of_heat(value, "cost", ledger.sums, ledger.timeline), value.currency
    return ones * np.nan, None


def _cause(plant: Plant, ledger: FigureSet, figure: FigureSpec, condition: Condition | None, case: Case) -> str:
    if case.rule.kind == "sensor fault":
        tags = ", ".join(plant.tags_behind(figure))
        return (
            f"That is more than the accuracy of {tags} explains: a sensor fault or a leak, not fouling. "
            "Until it ends, fouling is not judged."
        )
    if condition and figure.kind in ("cleanliness", "fouling"):
        before = case.onset[:-2] if len(case.onset) > 2 else case.onset
        level = 1.0 if figure.kind == "cleanliness" else condition.clean_resistance * (condition.exchanger.area or 1)
        if abs(case.onset[-1] - np.median(before)) / level > SUDDEN * 1.5:
            cause = "It came suddenly, which suggests a blockage, an open bypass, or trapped air or condensate."
        else:
            cause = "It built up slowly, which suggests fouling."
        one_sided = f"{figure.owner}.imbalance" not in plant.figures
        return cause + (" Only one side is metered, so a drifting sensor would look the same." if one_sided else "")
    if figure.is_by_losses:
        return f"{_moved_most(plant, ledger, figure, case)} {_STACK_CAUSES}".strip()
    section = plant.figures[case.rule.figure].section
    moved = _moved_most(plant, ledger, figure, case) if section not in _USUAL_CAUSES else ""
    return _USUAL_CAUSES.get(section) or moved or "No input stands out as the cause."


def _moved_most(plant: Plant, ledger: FigureSet, figure: FigureSpec, case: Case) -> str:
    """The input that has left its earlier level furthest, beside its own scatter."""
    names = [f"{tag}.{'mean' if plant.tags[tag].kind == 'sample' else 'total'}" for tag in plant.tags_behind(figure)]
    names += [f"{figure.owner}.cleanliness"] if figure.section == "exchanger" else []
    moves = []
    for name in (name for name in names if name != figure.name):
        before, now = (
            values[np.isfinite(values)]
            for values in (ledger.series[name].daily[d] for d in (case.days_before, case.days))
        )
        if len(before) > 2 and len(now):
            least = 0.3 if plant.figures[name].dimension == TEMPERATURE else 0.01 * abs(before.mean())
            moves.append(
                (abs(now.mean() - before.mean()) / max(before.std(), least, 1e-300), name, before.mean(), now.mean())
            )
    size, name, was, became = max(moves, default=(0.0, "", 0.0, 0.0))
    if size < MOVED_SIGMAS:
        return ""
    unit, period = plant.figures[name].unit, " a day" if plant.figures[name].is_total else ""
    return f"Of its inputs, {name} moved most: from {_amount(was, unit)} to {_amount(became, unit)}{period}."


def _suspects(plant: Plant, ledger: FigureSet, figure: FigureSpec, quality: pa.Table, case: Case) -> str:
    tags, (first, last) = (
        plant.tags_behind(figure),
        (ledger.timeline.days[day].item() for day in (case.since, case.opened)),
    )
    found = {
        f"{row['tag']} ({row['reason']})": None
        for row in quality.filter(pc.is_in(quality["reason"], pa.array(_SUSPECT))).to_pylist()
        if row["tag"] in tags
        and row["effect"] == "flagged"
        and row["first"].date() <= last
        and row["last"].date() >= first
    }
    return f"Suspect readings came from {', '.join(found)}: check that first." if found else ""
