"""Suspect samples: frozen, spiking, or in another unit. They are flagged, and rejected only if their tag asks."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from heatledger.core.periods import SECOND, Month, Times
from heatledger.core.quantities import TEMPERATURE
from heatledger.core.tags import Tag
from heatledger.engine.arrays import Index
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.timeseries.bad_readings import frozen_runs, is_off, spikes, thousandfold
from heatledger.plant.model import Plant
from heatledger.transforms.cleaning.screening import Mask, Screened

ODD_UNIT = "odd unit"
FROZEN_AFTER = 6 * 3600.0  # s
COLDEST_KELVIN = 150.0  # a tag in K that stays below this looks like °C
HOTTEST_WATER = 255.0  # °C; a water or glycol stream that stays above this looks like K
_LOAD_CHANGE = 40.0  # K that a real temperature may move besides a change of unit
_FINE_VALUES = 8  # distinct values in a day that tell a real signal from an idle sensor's last digit
_MOST_SWITCHES = 4  # a unit changes now and then, whereas a plant stops and starts all the time

Span = tuple[int, int]


@dataclass(frozen=True)
class Context:
    """What the rest of the plant says about a tag."""

    flows: tuple[str, ...] = ()  # of the streams in which it is a temperature, and the fuel of a stack that it reads
    in_water: bool = False


def context_of(plant: Plant, tag: str) -> Context:
    uses = plant.tag_uses[tag]
    flows = tuple(use.flow for use in uses if use.flow and plant.tags[use.flow].kind == "sample")
    return Context(flows, any(use.in_water for use in uses))


def suspect(screened: Screened, flows: Callable[[], Sequence[Screened]], odd: Sequence[Span], flag: bool) -> None:
    """Apply one month's suspicions. Without `flag`, only those that the tag asks to reject."""
    asked = screened.tag.reject
    if flag or "spike" in asked:
        good = np.flatnonzero(screened.good)
        screened.suspect("spike", good[spikes(screened.good_readings()[1])])
    if flag or "frozen" in asked:
        screened.suspect("frozen", _frozen(screened, flows))
    for start, end in odd:
        screened.suspect(ODD_UNIT, np.flatnonzero(screened.good & (screened.time >= start) & (screened.time < end)))


def _frozen(screened: Screened, flows: Callable[[], Sequence[Screened]]) -> Index:
    """A flow at zero is not frozen, and nor is a temperature while its stream stands still."""
    tag, good = screened.tag, np.flatnonzero(screened.good)
    if not len(good) or (tag.hold and not tag.frozen_after and "frozen" not in tag.reject):
        return good[:0]
    time, value = screened.good_readings()
    first, last = frozen_runs(time / SECOND, value, tag.frozen_after or FROZEN_AFTER)
    if len(first) and tag.unit.dimension != TEMPERATURE:
        running = ~is_off(value[first], value)
        first, last = first[running], last[running]
    streams = [flow for flow in flows() if flow.good.any()] if len(first) else []
    found = [good[:0]]
    for start, end in zip(first, last, strict=True):
        during = time[start : end + 1]
        flowing = np.any([_is_running(flow, during) for flow in streams] or [np.ones(len(during), bool)], axis=0)
        if np.diff(during)[flowing[1:] & flowing[:-1]].sum() >= (tag.frozen_after or FROZEN_AFTER) * SECOND:
            found.append(good[start + 1 : end + 1])  # the first of them was still true
    return np.concatenate(found)


def _is_running(flow: Screened, when: Times) -> Mask:
    time, value = flow.good_readings()
    return ~is_off(value[np.maximum(np.searchsorted(time, when, "right") - 1, 0)], value)


def daily_levels(screened: Screened, month: Month) -> tuple[float | None, ...]:
    """Each day's usual high value, by which a change of unit shows. None for a day that cannot tell."""
    (time, value), is_temperature = screened.good_readings(), screened.tag.unit.dimension == TEMPERATURE
    edges = np.searchsorted(time, month.day_edges)
    levels: list[float | None] = []
    for first, end in pairwise(edges.tolist()):
        day = np.sort(value[first : end : (end - first) // 48 | 1])
        if is_temperature:
            levels.append(float(day[len(day) // 2]) if len(day) else None)
        else:
            distinct = np.count_nonzero(day[1:] != day[:-1]) + 1
            tells = len(day) and (distinct >= min(_FINE_VALUES, len(day) / 2) or abs(day[len(day) // 2]) >= 1)
            levels.append(abs(float(day[len(day) * 3 // 4])) if tells else None)
    return tuple(levels)


def odd_days(tag: Tag, context: Context, levels: Mapping[Month, Sequence[float | None]]) -> dict[Month, list[Span]]:
    """The days, over a tag's whole record, on which it looks off by a factor of 1000 or by °C against K."""
    days = [(month, day) for month in levels for day in range(len(levels[month]))]
    level = np.array([levels[month][day] for month, day in days], float)
    known = np.flatnonzero(~np.isnan(level))
    if not len(known):
        return {}
    level = level[known]
    if tag.unit.dimension != TEMPERATURE:
        odd = thousandfold(level)
    elif not tag.unit.offset:
        odd = level * tag.unit.scale < COLDEST_KELVIN
    else:
        odd = np.abs(level - np.quantile(level, 0.5, method="lower") - ZERO_CELSIUS) < _LOAD_CHANGE
    if np.count_nonzero(np.diff(odd)) > _MOST_SWITCHES:
        odd[:] = False
    if context.in_water:
        odd |= tag.unit.to_si(level) > HOTTEST_WATER + ZERO_CELSIUS
    found: dict[Month, list[Span]] = {}
    for month, day in (days[index] for index in known[odd]):
        found.setdefault(month, []).append((int(month.day_edges[day]), int(month.day_edges[day + 1])))
    return found
