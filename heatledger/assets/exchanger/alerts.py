"""How an exchanger's condition is watched, and the likely cause of an alert on it."""

from dataclasses import replace

import numpy as np

from heatledger.assets.base.alerts import DAYS_IN_A_ROW, Case, Periods, Rule, Watched
from heatledger.assets.exchanger.condition import Condition
from heatledger.assets.exchanger.days import FAULT_SIGMAS
from heatledger.core.messages import Message, joined, percent, phrase
from heatledger.engine.timeseries.alert_episodes import best_normal, episodes, recent_normal

SUDDEN = 0.045  # of the value, lost from one assessed day to the next


def watch_condition(rule: Rule, periods: Periods, condition: Condition) -> Watched | None:
    """Return the episodes of a rule on the days on which the sensors agreed, or None if any day will do."""
    figure, daily = periods.figures.figures[rule.figure], condition.daily
    if rule.kind == "sensor fault":
        days = np.flatnonzero(np.isfinite(daily.imbalance_sigmas))
        found = episodes(-np.abs(daily.imbalance_sigmas[days]), lambda *_: -FAULT_SIGMAS, 0.0, DAYS_IN_A_ROW)
        return Watched(days, days, periods.values(rule.figure)[days], found, np.zeros(len(days)))
    if not periods.daily or figure.kind not in ("cleanliness", "fouling", "u", "ua", "effectiveness"):
        return None
    if figure.kind in ("u", "ua") and rule.kind == "drop":  # its normal moves with the flows
        clean = _watch_cleanliness(replace(rule, corrected=True), periods, condition)
        measured = periods.values(rule.figure)[clean.first_day]
        return replace(clean, shown=measured, normal=measured / clean.shown)
    if figure.kind == "cleanliness":
        return _watch_cleanliness(rule, periods, condition)
    usable = daily.assessed if figure.kind == "fouling" else np.abs(daily.imbalance_sigmas) <= FAULT_SIGMAS
    days = np.flatnonzero(usable & np.isfinite(periods.values(rule.figure)))
    value = periods.values(rule.figure)[days]
    return Watched(days, days, value, periods.episodes(rule, value, recent_normal(value)))


def _watch_cleanliness(rule: Rule, periods: Periods, condition: Condition) -> Watched:
    daily = condition.daily
    shown = daily.cleanliness if rule.corrected else periods.values(rule.figure)
    usable = daily.assessed
    days = np.flatnonzero(usable & np.isfinite(shown))
    value = shown[days]
    noise = daily.noise[days] * value
    normal = best_normal(value, 1.0 if condition.reference and condition.reference.days is not None else np.inf)
    if rule.kind == "drop":  # a drop must be more than one sensor's drift, or the correction for flow, explains
        if daily.rival is not None:  # and must not be the season's work alone
            rival, own = daily.rival[days], best_normal(daily.rival[days], np.inf)
            value = np.fmax(value, rival * [normal(n, usable) / own(n, usable) for n in range(len(days))])
        value = value * (1 + daily.drift_loss[days] + daily.doubt[days])
    return Watched(days, days, shown[days], periods.episodes(rule, value, normal, noise))


def describe_sensor_fault(name: str, case: Case) -> Message:
    text = phrase("The hot side's heat of {exchanger} was {share} off the cold side's, from {since} to {closed}.")
    if case.closed is None:
        text = phrase("The hot side's heat of {exchanger} is {share} off the cold side's, since {since}.")
    return Message(text, exchanger=name, share=percent(case.value, 1, signed=True), **case.span)


def cause_of_alert(case: Case, condition: Condition) -> Message | None:
    exchanger = condition.exchanger
    if case.rule.kind == "sensor fault":
        return Message(
            "That is more than the accuracy of {tags} explains: a sensor fault or a leak, not fouling. Until it ends, "
            "fouling is not judged.",
            tags=", ".join(exchanger.tags),
        )
    if case.figure.kind not in ("cleanliness", "fouling"):
        return None
    before = case.onset[:-2] if len(case.onset) > 2 else case.onset
    level = 1.0 if case.figure.kind == "cleanliness" else condition.clean_resistance * (exchanger.area or 1)
    cause = Message("It built up slowly, which suggests fouling.")
    if abs(case.onset[-1] - np.median(before)) / level > SUDDEN:
        cause = Message("It came suddenly, which suggests a blockage, an open bypass, or trapped air or condensate.")
    one_sided = Message("Only one side is metered, so a drifting sensor would look the same.")
    return cause if exchanger.both_metered else joined(" ", [cause, one_sided])
