"""An alert in words: what moved, since when, by how much, what it costs a day, and the likely cause."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from heatledger.assets.base.alerts import Case
from heatledger.assets.base.results import Results
from heatledger.assets.base.site import Site
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.formulas import Name, Operation
from heatledger.core.messages import Amount, Message, joined, phrase
from heatledger.core.quantities import ENERGY, TEMPERATURE, money
from heatledger.core.tables.table import Row
from heatledger.engine.constants import JOULES_PER_MWH

MOVED_SIGMAS = 2.0  # by which an input must leave its earlier scatter to be named
_SUSPECT = {
    "frozen": phrase("{tag} (frozen)"),
    "odd unit": phrase("{tag} (odd unit)"),
    "counter jump": phrase("{tag} (counter jump)"),
    "counter stepped back": phrase("{tag} (counter stepped back)"),
}
_WHAT = {  # by the period that a total is of: while it is open, and once it has closed
    "": (
        phrase("{figure} is {value}, {gap} {against} of {normal}, since {since}."),
        phrase("{figure} was {value}, {gap} {against} of {normal}, from {since} to {closed}."),
    ),
    "day": (
        phrase("{figure} is {value} a day, {gap} {against} of {normal}, since {since}."),
        phrase("{figure} was {value} a day, {gap} {against} of {normal}, from {since} to {closed}."),
    ),
    "month": (
        phrase("{figure} is {value} a month, {gap} {against} of {normal}, since {since}."),
        phrase("{figure} was {value} a month, {gap} {against} of {normal}, from {since} to {closed}."),
    ),
}
_LIMIT = Message("below its limit"), Message("above its limit")
_BASELINE = Message("below its baseline"), Message("above its baseline")
_NORMAL = Message("below its normal"), Message("above its normal")


def describe(results: Results, quality: pa.Table, case: Case) -> Row:
    """Return a row of the table `alerts`."""
    figure, unit, owner = case.figure, case.figure.unit, results.site.owner_of(case.figure)
    losses = _losses(results, case)
    cost, currency = _cost(results, case, losses)
    cause = joined(" ", [_cause(results, case), _suspects(results.site, quality, case)])
    costs = Message("Its cost is unknown.")
    if cost is not None:
        text = phrase("It costs about {cost} a day.") if case.closed is None else phrase("It cost about {cost} a day.")
        costs = Message(text, cost=_rounded(cost, currency or "", True))
    hint = Message("A `price` for that energy gives it in money.") if currency == "MWh" else None
    if hint and all(total.kind.endswith("heat") for total, _ in losses):
        hint = Message("Give `heat_value` for that in money.")
    return {
        "rule": case.rule.name,
        "opened": case.dates[case.opened].item(),
        **case.span,
        "figure": figure.name,
        "value": unit.from_si(case.value),
        "normal": unit.from_si(case.normal),
        "unit": unit.text,
        "cost_per_day": cost,
        "cost_unit": currency,
        "cause": cause,
        "message": joined(" ", [(owner and owner.describe_alert(case)) or _what(case), costs, hint, cause]),
    }


def _what(case: Case) -> Message:
    rule, figure = case.rule, case.figure
    against = _LIMIT if rule.kind != "drop" else _BASELINE if figure.name != rule.figure else _NORMAL
    gap = _rounded(
        abs(case.value - case.normal) / figure.unit.scale, figure.unit.text, figure.is_difference is not None or None
    )
    period = "" if not figure.is_total else "day" if case.is_daily else "month"
    return Message(
        _WHAT[period][case.closed is not None],
        figure=figure.name,
        value=_amount(case.value, figure),
        gap=replace(gap, unit="points") if gap.unit == "%" else gap,
        against=against[case.value > case.normal],
        normal=_amount(case.normal, figure),
        **case.span,
    )


def _amount(si: float, figure: FigureSpec) -> Amount:
    return _rounded(figure.unit.from_si(si), figure.unit.text, figure.is_difference)


def _rounded(value: float, unit: str, is_difference: bool | None) -> Amount:
    return Amount(float(value), unit, ".1f" if unit == "%" else ".0f" if abs(value) >= 100 else ".3g", is_difference)


def _losses(results: Results, case: Case) -> list[tuple[FigureSpec, float]]:
    owner = results.site.owner_of(case.figure)
    declared = owner.daily_losses(case, results) if owner else None
    found = _usual_losses(results, case) if declared is None else declared
    return [(results.site.figures[name], amount) for name, amount in found.items()]


def _cost(results: Results, case: Case, losses: list[tuple[FigureSpec, float]]) -> tuple[float | None, str | None]:
    """Return a running day's loss in money; failing a price, in MWh."""
    if not losses:
        return None, None
    prices = [_price(results, total, case) for total, _ in losses]
    cost = sum(amount * price for (_, amount), (price, _) in zip(losses, prices, strict=True))
    if len({currency for _, currency in prices}) == 1 and np.isfinite(cost):
        return max(cost, 0.0), prices[0][1]
    energy = sum(amount for _, amount in losses)
    if np.isfinite(energy) and all(total.dimension == ENERGY and total.unit.text != "toe" for total, _ in losses):
        return max(energy, 0.0) / JOULES_PER_MWH, "MWh"
    return None, None


def _usual_losses(results: Results, case: Case) -> dict[str, float]:
    """Return how much of a total is lost or spent in vain each day, for a total or a ratio of totals."""
    figure, formula, change = case.figure, case.figure.formula, case.value - case.normal
    if figure.is_total:
        is_metered = results.site.kind_of(figure).is_use
        is_use = is_metered or figure.dimension.currency or case.rule.kind == "above" or figure.name != case.rule.figure
        per_day = 1.0 if case.is_daily else 12 / 365.25
        return {figure.name: (abs(change) if is_use else -change) * per_day} if change > 0 or not is_metered else {}
    if isinstance(formula, Operation) and formula.sign == "/" and isinstance(formula.left, Name):
        top = formula.left.name
        if results.site.figures[top].is_total and case.value:
            return {top: abs(change / case.value) * case.mean(results.figures.series[top].daily)}
    return {}


def _price(results: Results, total: FigureSpec, case: Case) -> tuple[float, str | None]:
    """Return what one SI unit of a total cost during an alert."""
    if (currency := total.dimension.currency) and total.dimension == money(currency):
        return 1.0, currency
    price = results.price(total)
    return (case.mean(price.daily), price.currency) if price and price.currency else (np.nan, None)


def _cause(results: Results, case: Case) -> str:
    if results.site.figures[case.rule.figure].section == "baseline":
        return Message("The drivers do not explain it: look for leaks, failed traps, lost recovery or plant left on.")
    owner, moved = results.site.owner_of(case.figure), _moved_most(results, case)
    return (owner.likely_cause(case, moved, results) if owner else moved) or Message(
        "No input stands out as the cause."
    )


def _moved_most(results: Results, case: Case) -> str:
    """Name the input that has left its earlier level furthest, beside its own scatter."""
    site, figure, owner = results.site, case.figure, results.site.owner_of(case.figure)
    names = [site.figure_of_tag(tag) for tag in site.tags_behind(figure)]
    names += [each.name for each in owner.figures() if site.kind_of(each).explains_others] if owner else []
    moves = []
    for name in (name for name in names if name != figure.name):
        daily = results.figures.series[name].daily
        before, now = (daily[days][np.isfinite(daily[days])] for days in (case.days_before, case.days))
        if len(before) > 2 and len(now):
            least = 0.3 if site.figures[name].dimension == TEMPERATURE else 0.01 * abs(before.mean())
            size = abs(now.mean() - before.mean()) / max(before.std(), least, 1e-300)
            moves.append((size, name, before.mean(), now.mean()))
    size, name, was, became = max(moves, default=(0.0, "", 0.0, 0.0))
    if size < MOVED_SIGMAS:
        return ""
    moved, text = site.figures[name], phrase("Of its inputs, {figure} moved most: from {was} to {became}.")
    if moved.is_total:
        text = phrase("Of its inputs, {figure} moved most: from {was} to {became} a day.")
    return Message(text, figure=name, was=_amount(was, moved), became=_amount(became, moved))


def _suspects(site: Site, quality: pa.Table, case: Case) -> str:
    tags, first, last = site.tags_behind(case.figure), case.dates[case.since].item(), case.dates[case.opened].item()
    found = dict.fromkeys(
        Message(_SUSPECT[row["reason"]], tag=row["tag"])
        for row in quality.filter(pc.is_in(quality["reason"], pa.array(list(_SUSPECT)))).to_pylist()
        if row["tag"] in tags
        and row["effect"] == "flagged"
        and row["first"].date() <= last
        and row["last"].date() >= first
    )
    return Message("Suspect readings came from {tags}: check that first.", tags=joined(", ", found)) if found else ""
