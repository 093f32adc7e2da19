"""The alerts of all history: each rule's figure is made ready, watched, and its episodes put into words."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np
import pyarrow as pa

from heatledger.assets.base.alerts import DAYS_IN_A_ROW, Case, Periods, Rule, Watched
from heatledger.assets.base.results import Results
from heatledger.core.figure_set import FigureSet, Mask, Timeline
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.formulas import Operation
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Array
from heatledger.engine.timeseries.alert_episodes import (
    episodes,
    normal_at_load,
    recent_normal,
)
from heatledger.engine.timeseries.sampling import typical_total
from heatledger.plant.model import Plant
from heatledger.transforms.accounting.baselines import Fitted
from heatledger.transforms.accounting.diagnosis import describe

SHUTDOWN_BELOW = 0.25  # of the usual running day's total
COARSEST_DAILY = 2.0  # days between readings, beyond which a figure is watched by the month


def find_alerts(plant: Plant, results: Results, fits: Mapping[str, Fitted], quality: pa.Table) -> list[Row]:
    """Return the rows of the table `alerts`."""
    coarse, figures, rows = _coarse_tags(plant, quality), results.figures, []
    for rule in plant.rules.values():
        figure = plant.figures[rule.figure]
        if figure.section == "baseline" and figure.kind == "saving" and rule.kind == "drop":
            watched = _against_baseline(rule, figures, fits[figure.owner])
        else:
            daily = rule.per == "day" or (rule.per is None and not _is_monthly(plant, figure, coarse))
            periods, owner = _periods(plant, figure, figures, daily), plant.owner_of(figure)
            watched = (owner and owner.watch(rule, periods, results)) or _watch(plant, rule, periods)
        if figure.section == "baseline" and rule.kind == "drop":
            figure = plant.figures[plant.baselines[figure.owner].figure]
        rows += [describe(results, quality, case) for case in _cases(rule, figure, figures.timeline, watched)]
    return sorted(rows, key=lambda row: (row["opened"], row["rule"]))


def _cases(rule: Rule, figure: FigureSpec, timeline: Timeline, watched: Watched) -> Iterator[Case]:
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
            figure,
            timeline.days,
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


def _periods(plant: Plant, figure: FigureSpec, figures: FigureSet, daily: bool) -> Periods:
    if daily:
        covered = figures.series[figure.name].day_seconds >= plant.min_coverage * figures.timeline.day_seconds
    else:
        covered = figures.coverage(figure.name) >= plant.min_coverage
    return Periods(figures, daily, covered & ~_is_shut_down(plant, figure, figures, daily))


def _watch(plant: Plant, rule: Rule, periods: Periods) -> Watched:
    chosen = np.flatnonzero(periods.usable & np.isfinite(periods.values(rule.figure)))
    value = periods.values(rule.figure)[chosen]
    if not periods.daily:
        normal = recent_normal(value, 24, 3)
    elif (load := _load(plant, plant.figures[rule.figure], periods.figures, daily=True)) is None:
        normal = recent_normal(value)
    else:
        normal = normal_at_load(value, load[chosen])
    return Watched(*periods.ends(chosen), value, periods.episodes(rule, value, normal))


def _load(plant: Plant, figure: FigureSpec, figures: FigureSet, daily: bool) -> Array | None:
    """Return what a ratio of totals is per: what its asset declares, and for a KPI what stands below the line."""
    if side := plant.kind_of(figure).load:
        amount: Array = getattr(figures.sums[figure.name], side)
        return amount if daily else figures.timeline.by_month(amount)
    formula = figure.formula
    if isinstance(formula, Operation) and formula.sign == "/" and figures.is_total(formula.right):
        return np.abs(figures.evaluate(formula.right, daily))
    return None


def _is_shut_down(plant: Plant, figure: FigureSpec, figures: FigureSet, daily: bool) -> Mask:
    """A figure is idle when its load is, or else when all of the totals and flows that it belongs with are."""
    load = _load(plant, figure, figures, daily)
    names = {figure.name} if plant.kind_of(figure).shows_load else set()
    for tag in plant.tags_behind(figure) if load is None and not names else []:
        names |= {f"{tag}.total", *(use.load for use in plant.tag_uses[tag] if use.load)}
    series = [figures.series[name] for name in names if name in figures.series]
    loads = [load] if load is not None else [np.abs(each.daily if daily else each.monthly) for each in series]
    idle = [~(each >= SHUTDOWN_BELOW * typical_total(each)) | (each == 0) for each in loads]
    return (
        np.all(idle, axis=0)
        if idle
        else np.zeros(len(figures.timeline.days if daily else figures.timeline.months), bool)
    )


def _against_baseline(rule: Rule, figures: FigureSet, fitted: Fitted) -> Watched:
    """The periods after the baseline's own, but not those beyond its drivers' range."""
    baseline, fit = fitted.baseline, fitted.regression
    after = np.arange(len(fitted.in_fit)) > np.flatnonzero(fitted.in_fit).max(initial=0)
    periods = np.flatnonzero(after & (fitted.expected > 0) & ~fitted.outside)
    expected, saving = fitted.expected[periods], fitted.saving[periods]
    ends = Periods(figures, baseline.daily, after).ends(periods)
    if fit is None:
        return Watched(*ends, expected, [])
    value = 1 + saving / expected * (-1 if baseline.higher_is_better else 1)
    noise = fit.sigma_of_sum(np.ones(len(periods)), fitted.drivers[periods]) / expected
    found = episodes(value, lambda *_: 1.0, rule.limit, DAYS_IN_A_ROW if baseline.daily else 1, noise, from_normal=True)
    return Watched(*ends, expected - saving, found, expected)
