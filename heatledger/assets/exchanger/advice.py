"""Whether to clean an exchanger, or to check its sensors first."""

from collections.abc import Iterator
from datetime import date

import numpy as np

from heatledger.assets.base.advice import LEAST_SHARE, SURE, MonthEnd
from heatledger.assets.base.declarations import ActionWords
from heatledger.assets.base.prices import Price
from heatledger.assets.exchanger.condition import condition_of
from heatledger.assets.exchanger.recovery import UTILITY
from heatledger.assets.exchanger.settings import ExchangerSettings
from heatledger.core.figure_set import FigureSet
from heatledger.core.messages import phrase
from heatledger.core.tables import CLEANINGS
from heatledger.core.tables.rows import rounded
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Index
from heatledger.engine.constants import JOULES_PER_MWH

LATELY = 7  # running days that tell an exchanger's present state
NEWLY_CLEANED = 90  # days within which no further cleaning is advised on an unknown cost; a choice, not a standard
ACTION_WORDS = {
    "clean": ActionWords(
        phrase("Clean {name}"),
        phrase("On its last running days it would have passed {share} more heat if clean. It passes {base} a year."),
        phrase("Clean"),
        phrase("A cleaning wins less than this, as the exchanger fouls again; its forecast has the best day."),
    ),
    "capacity": ActionWords(
        phrase("Clean {name}"),
        phrase(
            "It is past its fouling limit, and would pass {share} more heat if clean. It recovers no heat, so this "
            "wins capacity and no saving is counted."
        ),
        phrase("Clean, for capacity"),
    ),
    "sensor": ActionWords(
        phrase("Check the sensors of {name}"),
        phrase("Its two sides differ by {share}, and it passes {base} a year. This is heat in doubt, not a saving."),
        phrase("Check the sensors"),
    ),
}


def advise(exchanger: ExchangerSettings, end: MonthEnd) -> Iterator[Row]:
    """No cleaning is advised while its sensors disagree."""
    name, price = exchanger.name, end.results.heat_price(exchanger.heat_value)
    faults = [alert for alert in end.alerts_on(exchanger.kind, name) if alert.rule.kind == "sensor fault"]
    if not faults:
        yield from _cleaning(exchanger, end, price)
    elif faults[-1].weight > 0:
        in_doubt = end.annual_saving(f"{name}.heat", abs(faults[-1].amount / faults[-1].weight), price)
        yield {"action": "sensor", "subject": name, **in_doubt}


def _cleaning(exchanger: ExchangerSettings, end: MonthEnd, price: Price | None) -> Iterator[Row]:
    """Go by its last running days of the month, if they came after its last cleaning, and if a year repays it.

    A utility's exchanger saves no fuel by being clean, so it is named only once it is past its limit.
    """
    name, results = exchanger.name, end.results
    lost, heat = (end.figures.sums[f"{name}.{kind}"] for kind in ("lost_heat", "heat"))
    own = (row["day"] for row in end.rows_of(CLEANINGS) if row["exchanger"] == name and row["day"] <= end.last_day)
    cleaned, so_far = max(own, default=date.min), slice(end.days.stop)
    is_after = results.timeline.days[so_far] > np.datetime64(cleaned)
    run = np.flatnonzero(
        condition_of(exchanger, results).daily.assessed[so_far] & (lost.seconds[so_far] > 0) & is_after
    )
    days = run[run >= end.days.start][-LATELY:]
    if (passed := heat.amount[days].sum()) <= 0:
        return
    share, sigmas = float(lost.amount[days].sum() / passed), results.sigmas.get(f"{name}.lost_heat")
    sigma = float(sigmas.daily[days].sum() / passed) if sigmas else np.nan
    if share < max(LEAST_SHARE, SURE * np.nan_to_num(sigma)):
        return
    is_past, figure = _is_past_limit(exchanger, end.figures, days), f"{name}.heat"
    if any(term.owner == name and term.reason in UTILITY for term in results.terms["recovered"]):
        seen = {"figure": figure, "share": rounded(100 * share), "coverage": end.coverage(figure)}
        yield from [{"action": "capacity", "subject": name, **seen}] if is_past else []
        return
    saving, outlay = end.annual_saving(figure, share, price, sigma), exchanger.cleaning_cost
    is_early = (end.last_day - cleaned).days < NEWLY_CLEANED
    began_clean = lost.amount[run[:LATELY]].sum() < share / 2 * heat.amount[run[:LATELY]].sum()
    if began_clean and outlay and "price" in saving:
        # It would foul again as it just did, so a cleaning wins only what that run lost less than the present rate.
        won = share * heat.amount[run].sum() - lost.amount[run].sum()
        is_early = won / JOULES_PER_MWH * saving["price"] < outlay
    if (is_past or not is_early) and saving.get("money", np.inf) > (outlay or 0):
        yield {"action": "clean", "subject": name, "outlay": outlay, **saving}


def _is_past_limit(exchanger: ExchangerSettings, figures: FigureSet, days: Index) -> bool:
    """Go by the published figures, as the heat lost does."""
    if exchanger.most_fouling and exchanger.area:
        return bool(np.median(figures.series[f"{exchanger.name}.fouling"].daily[days]) >= exchanger.most_fouling)
    return bool(np.median(figures.series[f"{exchanger.name}.cleanliness"].daily[days]) <= exchanger.least_cleanliness)
