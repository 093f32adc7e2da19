"""An exchanger's cleanings, how its fouling grew between them, and what lies ahead."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date, timedelta
from itertools import pairwise
from typing import Any

import numpy as np

from heatledger.assets.exchanger.clean_reference import Days
from heatledger.assets.exchanger.condition import Condition
from heatledger.assets.exchanger.settings import ExchangerSettings
from heatledger.core.messages import Amount, Message, joined, phrase
from heatledger.engine.arrays import Array
from heatledger.engine.constants import JOULES_PER_MWH
from heatledger.engine.exchangers.fouling_growth import (
    FIT_DAYS,
    HORIZON,
    SIDE_DAYS,
    Growth,
    best_cycle,
    find_cleanings,
    fit_growth,
)
from heatledger.engine.exchangers.rating import heat_ratio

SAME_CLEANING = 5  # days within which a cleaning that is found is one that was declared
RECENT_DAYS = 60  # whose use and operating point the forecast assumes


@dataclass
class Forecast:
    """Rows of the tables `cleanings`, `fouling_runs` and `forecasts`."""

    cleanings: list[dict[str, Any]] = field(default_factory=list)
    runs: list[dict[str, Any]] = field(default_factory=list)
    forecasts: list[dict[str, Any]] = field(default_factory=list)


def fouling_forecast(condition: Condition, days: Days, price: Array, sigma: Array) -> Forecast:
    """`price` is each day's cost of a joule of lost heat, and `sigma` each day's uncertainty of the cleanliness."""
    exchanger, daily, found = condition.exchanger, condition.daily, Forecast()
    assessed = np.flatnonzero(daily.assessed)
    day, fouling = days[assessed], daily.fouling[assessed] / condition.clean_resistance
    # A change of load moves one of fouling and cleanliness only, and a mended sensor moves the heat balance too.
    others = [1 / (daily.cleanliness * factor)[assessed] - 1 for factor in (1, 1 + daily.drift_loss)]
    cleanings = _cleanings(day, find_cleanings(fouling, *others), exchanger.cleanings)
    splits = np.searchsorted(day, np.array(list(cleanings), "datetime64[D]")).tolist()
    for (when, source), split in zip(cleanings.items(), splits, strict=True):
        before, after = (
            daily.cleanliness[assessed[side]] for side in (slice(max(split - 3, 0), split), slice(split, split + 3))
        )
        sides = {
            name: 100 * float(np.median(side)) if len(side) else None
            for name, side in (("before", before), ("after", after))
        }
        found.cleanings.append({"exchanger": exchanger.name, "day": when, "source": source, **sides})

    latest = None
    starts = [day[0].item() if len(day) else date.min, *cleanings]
    for start, (first, end) in zip(starts, pairwise([0, *splits, len(day)]), strict=True):
        first += first < end and start in cleanings and day[first] == start  # that day may be part dirty, part clean
        latest = None
        if end - first >= FIT_DAYS:
            elapsed = (day[first:end] - np.datetime64(start)).astype(float)
            latest = start, fit_growth(elapsed, fouling[first:end], condition.sums["ua"].amount[assessed[first:end]])
            found.runs.append(_run_row(condition, *latest, day[end - 1].item(), end - first))
    if len(day):
        row = {"exchanger": exchanger.name, "as_of": day[-1].item(), "last_cleaned": max(cleanings, default=None)}
        row["fouling_limit"] = _written_limit(exchanger)
        recent = slice(max(assessed[-1] + 1 - RECENT_DAYS, 0), assessed[-1] + 1)
        ahead = _forecast(condition, *latest, days[recent], recent, price, sigma) if latest else {}
        found.forecasts.append(
            {**row, "remark": Message("Fewer than {days} running days since it was cleaned.", days=FIT_DAYS), **ahead}
        )
    return found


def _written_limit(exchanger: ExchangerSettings) -> str:
    if exchanger.most_fouling and exchanger.area:
        return Message("{resistance}", resistance=Amount(exchanger.most_fouling, "m2*K/W"))
    return Message("{share} clean", share=Amount(100 * exchanger.least_cleanliness, "%"))


def _cleanings(day: Days, splits: list[int], declared: tuple[date, ...]) -> dict[date, str]:
    """A cleaning during a stop is dated to the middle of the stop."""
    found = dict.fromkeys(declared, phrase("declared"))
    margin = timedelta(days=SAME_CLEANING)
    for split in splits:
        dirty, clean = day[split - 1].item(), day[split].item()
        if not any(dirty - margin <= when <= clean + margin for when in declared):
            found[clean - timedelta(days=(clean - dirty).days // 2)] = phrase("found")
    return dict(sorted(found.items()))


def _run_row(condition: Condition, start: date, growth: Growth, last: date, count: int) -> dict[str, Any]:
    is_curved, area = np.isfinite(growth.time_constant), condition.exchanger.area
    scale = condition.clean_resistance * area if area else 100.0
    return {
        "exchanger": condition.exchanger.name,
        "first": start,
        "last": last,
        "days": count,
        "model": phrase("asymptotic") if is_curved else phrase("linear"),
        "unit": "m2*K/W" if area else phrase("% of the clean resistance"),
        "start": growth.start * scale,
        "rate": growth.rate * scale,
        "asymptote": (growth.start + growth.rate * growth.time_constant) * scale if is_curved else None,
        "time_constant": growth.time_constant if is_curved else None,
        "scatter": growth.scatter * scale,
    }


def _forecast(
    condition: Condition, start: date, growth: Growth, days: Days, recent: slice, price: Array, sigma: Array
) -> dict[str, Any]:
    exchanger, daily, heat = condition.exchanger, condition.daily, condition.heat
    assessed = daily.assessed[recent]
    *temperatures, ua, clean_ua = np.average(
        daily.point[:, recent][:, assessed], axis=1, weights=heat.amount[recent][assessed].clip(1e-9)
    )
    scale = condition.clean_resistance * clean_ua  # from fouling at the reference flows to that at the recent ones
    today = float((days[-1] - np.datetime64(start)).astype(float))
    if exchanger.most_fouling and exchanger.area:
        limit = exchanger.most_fouling / exchanger.area / condition.clean_resistance
    else:
        limit = (1 / exchanger.least_cleanliness - 1) / scale
    last_sigma = np.nan_to_num(
        np.median(sigma[recent][assessed][-SIDE_DAYS:] / daily.cleanliness[recent][assessed][-SIDE_DAYS:] ** 2)
    )

    def dated(elapsed: float) -> date | None:
        return start + timedelta(days=round(elapsed)) if elapsed < today + HORIZON else None

    def lost(fouling: Array) -> Array:
        """Joules a day, with the recent use."""
        ratios = clean_ua / ua / (1 + scale * np.append(0.0, np.maximum(fouling, 0)))
        passed = heat_ratio(np.array(temperatures)[:, None], ratios, exchanger.arrangement, exchanger.shells)
        return np.asarray((passed[0] - passed[1:]) * heat.amount[recent].sum() / heat.seconds[recent].sum() * 86400)

    reached, (earliest, latest) = growth.day_of(limit), growth.range_of(limit, float(last_sigma) / scale)
    now, tariff = float(lost(growth(np.array([today])))[0]), float(price[recent][-1])
    row: dict[str, Any] = {
        "cleanliness": 100 / (1 + scale * float(growth(np.array([today]))[0])),
        "limit_day": dated(reached),
        "earliest": dated(earliest),
        "latest": dated(latest),
        "lost_heat": now / JOULES_PER_MWH,
        "lost_cost": now * tariff,
        "currency": exchanger.heat_value.currency if exchanger.heat_value else None,
    }
    sentences = [Message("At this growth it does not reach its limit.")] if row["limit_day"] is None else []
    sentences += [Message("It is past its limit.")] if reached <= today else []
    if exchanger.cleaning_cost is None or np.isnan(tariff):
        sentences.append(Message("Give `cleaning_cost` and `heat_value` for the best day to clean."))
    else:
        cycle = best_cycle(lambda elapsed: lost(growth(elapsed)) * tariff, exchanger.cleaning_cost)
        row["best_cleaning"] = dated(cycle)
        sentences += [Message("Cleaning does not pay for itself in heat.")] if np.isinf(cycle) else []
        sentences += [Message("Cleaning pays now.")] if cycle <= today else []
    return row | {"remark": joined(" ", sentences) or None}
