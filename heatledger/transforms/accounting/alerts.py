"""The alerts of all history: each rule's figure is made ready, watched, and its episodes put into words."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa

from heatledger.core.figure_set import FigureSet, Mask
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.formulas import Operation
from heatledger.engine.arrays import Array
from heatledger.engine.timeseries.alert_episodes import (
    Episode,
    Normal,
    best_normal,
    episodes,
    normal_at_load,
    recent_normal,
)
from heatledger.plant.model import Plant, Rule
from heatledger.transforms.accounting.baselines import Fitted
from heatledger.transforms.accounting.diagnosis import Case, describe
from heatledger.transforms.cleaning.screening import Index
from heatledger.transforms.exchanger_days import FAULT_SIGMAS
from heatledger.transforms.exchangers import Condition
from heatledger.transforms.steady import typical

DAYS_IN_A_ROW = 2  # the fewest that open or close an alert
SHUTDOWN_BELOW = 0.25  # of the usual running day's total
COARSEST_DAILY = 2.0  # days between readings, beyond which a figure is watched by the month
_CONDITION = ("cleanliness", "fouling", "u", "ua", "effectiveness", "lost_heat", "lost_cost", "lost_co2")


@dataclass(frozen=True)
class Watched:
    """A rule's figure in the periods that can be judged, as indices of their first and last days."""

    first_day: Index
    last_day: Index
    shown: Array  # the figure itself
    found: list[Episode]
    normal: Array | None = None  # of what is shown, if the episodes' own is of something else


def find_alerts(
    plant: Plant, ledger: FigureSet, conditions: Mapping[str, Condition], fits: Mapping[str, Fitted], quality: pa.Table
) -> list[dict[str, Any]]:
    """Rows of the table `alerts`."""
    coarse, rows = _coarse_tags(plant, quality), []
    for rule in plant.rules.values():
        figure = plant.figures[rule.figure]
        condition = conditions.get(figure.owner) if figure.section == "exchanger" else None
        if rule.kind == "sensor fault" and condition:
            watched = _sensor_faults(ledger, condition)
        elif figure.section == "baseline" and figure.kind == "saving" and rule.kind == "drop":
            watched = _against_baseline(rule, ledger, fits[figure.owner])
        elif rule.per == "month" or (rule.per is None and _is_monthly(plant, figure, coarse)):
            watched = _by_month(plant, rule, ledger)
        else:
            watched = _by_day(plant, rule, ledger, condition)
        rows += [describe(plant, ledger, condition, quality, case) for case in _cases(rule, watched)]
    return sorted(rows, key=lambda row: (row["opened"], row["rule"]))


def _cases(rule: Rule, watched: Watched) -> Iterator[Case]:
    for episode in watched.found:
        end = len(watched.shown) if episode.closed is None else episode.recovering
        now = slice(max(end - 3, episode.since), end) if episode.closed is None else slice(episode.since, end)
        normal = (
            abs(episode.normal) if rule.kind == "sensor fault" else episode.normal * (-1 if rule.kind == "above" else 1)
        )
        earlier = slice(max(episode.since - 30, 0), episode.since)
        days = [
            np.concatenate([np.empty(0, int), *map(np.arange, watched.first_day[s], watched.last_day[s] + 1)])
            for s in (now, earlier)
        ]
        yield Case(
            rule,
            since=int(watched.first_day[episode.since]),
            opened=int(watched.last_day[episode.opened]),
            closed=None if episode.closed is None else int(watched.last_day[episode.closed]),
            value=float(np.mean(watched.shown[now])),
            normal=normal if watched.normal is None else float(np.mean(watched.normal[now])),
            days=days[0],
            days_before=days[1],
            onset=watched.shown[max(episode.since - 3, 0) : episode.since + 2],
            is_daily=bool((watched.first_day == watched.last_day).all()),
        )


def _coarse_tags(plant: Plant, quality: pa.Table) -> set[str]:
    """Those that are read too seldom for a day to have a value of its own."""
    spacings: dict[str, list[float]] = {}
    for row in quality.select(["tag", "effect", "readings", "first", "last"]).to_pylist():
        if row["effect"] == "used" and not plant.tags[row["tag"]].hold:
            days = (row["last"] - row["first"]).total_seconds() / 86400
            spacings.setdefault(row["tag"], []).append(days / (row["readings"] - 1) if row["readings"] > 1 else 30.0)
    return {tag for tag, found in spacings.items() if np.quantile(found, 0.5, method="lower") > COARSEST_DAILY}


def _is_monthly(plant: Plant, figure: FigureSpec, coarse: set[str]) -> bool:
    if figure.section == "baseline" and not plant.baselines[figure.owner].daily:
        return True
    if figure.section in ("kpi", "comparison"):
        return any(_is_monthly(plant, plant.figures[name], coarse) for name in figure.inputs)
    return bool(coarse & set(plant.tags_behind(figure)))


def _watch(rule: Rule, value: Array, least: int, normal: Normal, noise: Array | None = None) -> list[Episode]:
    if rule.kind == "drop":
        return episodes(value, normal, rule.limit, least, noise)
    sign = -1 if rule.kind == "above" else 1
    return episodes(sign * value, lambda *_: sign * rule.limit, 0.0, least, noise)


def _month_ends(ledger: FigureSet, months: Index) -> tuple[Index, Index]:
    month_of_day = ledger.timeline.month_of_day
    return np.searchsorted(month_of_day, months), np.searchsorted(month_of_day, months, "right") - 1


def _by_month(plant: Plant, rule: Rule, ledger: FigureSet) -> Watched:
    series, timeline = ledger.series[rule.figure], ledger.timeline
    coverage = timeline.by_month(series.day_seconds) / timeline.month_seconds
    usable = np.isfinite(series.monthly) & (coverage >= plant.min_coverage)
    months = np.flatnonzero(usable & ~_is_shut_down(plant, plant.figures[rule.figure], ledger, daily=False))
    value = series.monthly[months]
    return Watched(*_month_ends(ledger, months), value, _watch(rule, value, 1, recent_normal(value, 24, 3)))


def _by_day(plant: Plant, rule: Rule, ledger: FigureSet, condition: Condition | None) -> Watched:
    figure, series = plant.figures[rule.figure], ledger.series[rule.figure]
    if condition and figure.kind in ("u", "ua") and rule.kind == "drop":  # its normal moves with the flows
        clean = _by_day(plant, replace(rule, figure=f"{figure.owner}.cleanliness", corrected=True), ledger, condition)
        measured = series.daily[clean.first_day]
        return replace(clean, shown=measured, normal=measured / clean.shown)
    shown = condition.daily.cleanliness if condition and rule.corrected else series.daily
    if condition and figure.kind in _CONDITION and not figure.is_total:
        usable = (
            condition.daily.judged
            if figure.kind in ("cleanliness", "fouling")
            else np.abs(condition.daily.imbalance_sigmas) <= FAULT_SIGMAS
        )
    else:
        usable = series.day_seconds >= plant.min_coverage * ledger.timeline.day_seconds
        usable &= ~_is_shut_down(plant, figure, ledger, daily=True)
    days = np.flatnonzero(usable & np.isfinite(shown))
    value, noise, load = shown[days], None, _load(figure, ledger, daily=True)
    normal = recent_normal(value) if load is None else normal_at_load(value, load[days])
    if condition and figure.kind == "cleanliness":
        noise = condition.daily.noise[days] * value
        if rule.kind == "drop":  # a drop must be more than one sensor's drift, or the correction for flow, explains
            normal = best_normal(value, 1.0 if condition.reference and condition.reference.days is not None else np.inf)
            if (rival := condition.daily.rival) is not None:  # and must not be the season's work alone
                rival, own = rival[days], best_normal(rival[days], np.inf)
                value = np.fmax(value, rival * [normal(n, usable) / own(n, usable) for n in range(len(days))])
            value = value * (1 + condition.daily.drift_loss[days] + condition.daily.doubt[days])
    return Watched(days, days, shown[days], _watch(rule, value, DAYS_IN_A_ROW, normal, noise))


def _load(figure: FigureSpec, ledger: FigureSet, daily: bool) -> Array | None:
    """What a ratio of totals is per: its output for an efficiency, and otherwise what stands below the line."""
    if figure.section in ("boiler", "engine") and not figure.is_total:
        sums = ledger.sums[figure.name]
        amount = sums.weight if figure.is_by_losses else sums.amount
        return amount if daily else ledger.timeline.by_month(amount)
    formula = figure.formula
    if isinstance(formula, Operation) and formula.sign == "/" and ledger.is_total(formula.right):
        return np.abs(ledger.evaluate(formula.right, daily))
    return None


def _is_shut_down(plant: Plant, figure: FigureSpec, ledger: FigureSet, daily: bool) -> Mask:
    """A figure is idle when its load is, or else when all of the totals and flows that it belongs with are."""
    load = _load(figure, ledger, daily)
    names = {figure.name} if figure.is_total and figure.section in ("tag", "stream", "meter", "pinch") else set()
    for tag in plant.tags_behind(figure) if load is None and not names else []:
        names |= {f"{tag}.total"} | {f"{s.name}.heat" for s in plant.streams.values() if tag in s.tags}
    series = [ledger.series[name] for name in names if name in ledger.series]
    loads = [load] if load is not None else [np.abs(each.daily if daily else each.monthly) for each in series]
    idle = [
        ~(each >= SHUTDOWN_BELOW * typical(each[each > 0], np.ones(int((each > 0).sum())))) | (each == 0)
        for each in loads
    ]
    return (
        np.all(idle, axis=0) if idle else np.zeros(len(ledger.timeline.days if daily else ledger.timeline.months), bool)
    )


def _sensor_faults(ledger: FigureSet, condition: Condition) -> Watched:
    days = np.flatnonzero(np.isfinite(condition.daily.imbalance_sigmas))
    found = episodes(-np.abs(condition.daily.imbalance_sigmas[days]), lambda *_: -FAULT_SIGMAS, 0.0, DAYS_IN_A_ROW)
    return Watched(
        days, days, ledger.series[f"{condition.exchanger.name}.imbalance"].daily[days], found, np.zeros(len(days))
    )


def _against_baseline(rule: Rule, ledger: FigureSet, fitted: Fitted) -> Watched:
    """The periods after the baseline's own, but not those beyond its drivers' range."""
    baseline, fit = fitted.baseline, fitted.regression
    after = np.arange(len(fitted.in_fit)) > np.flatnonzero(fitted.in_fit).max(initial=0)
    periods = np.flatnonzero(after & (fitted.expected > 0) & ~fitted.outside)
    expected, saving = fitted.expected[periods], fitted.saving[periods]
    ends = (periods, periods) if baseline.daily else _month_ends(ledger, periods)
    if fit is None:
        return Watched(*ends, expected, [])
    value = 1 + saving / expected * (-1 if baseline.higher_is_better else 1)
    noise = fit.sigma_of_sum(np.ones(len(periods)), fitted.drivers[periods]) / expected
    found = episodes(value, lambda *_: 1.0, rule.limit, DAYS_IN_A_ROW if baseline.daily else 1, noise, from_normal=True)
    return Watched(*ends, expected - saving, found, expected)
