"""Decides which of a tag's readings count. Only stated rules reject one, and each rejection keeps its reason."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from heatledger.core.periods import Times
from heatledger.core.quantities import TEMPERATURE
from heatledger.core.readings import GOOD, StoredReadings
from heatledger.core.tags import Tag
from heatledger.engine.arrays import Array, Index
from heatledger.transforms.cleaning.overlaps import covered_amounts, covered_samples, disputed_samples, is_regular

Mask = NDArray[np.bool_]

REPLACED = "replaced"
DIFFERS = "another export differs"
CORRECTED = "corrected"
# Numbers that loggers write in place of a reading. The second list would be ordinary values for other quantities.
SENTINELS = (-999.0, -999.9, -9999.0, -9999.9, -99999.0, -999999.0, -32767.0, -32768.0)
TEMPERATURE_SENTINELS = (888.8, -88.8, 999.9, 3276.7, -3276.8, 6553.5, 9999.0, 9999.9, 32767.0, 65535.0)
HUGE = 1e30  # controllers write the largest float for "no value"


@dataclass(frozen=True)
class Finding:
    """Readings that share a reason, and what became of them: rejected, replaced, corrected or only flagged."""

    reason: str
    effect: str
    index: Index
    stored: bool = False  # the store needs no flag: the status came with the reading, or it stays good


@dataclass
class Screened:
    """All readings of a tag in time order, with what was found. Values are in the tag's own unit."""

    tag: Tag
    time: Times
    value: Array
    parts: list[str]
    part: Index
    row: NDArray[np.int64]
    current: Mask  # not replaced, and not a duplicate
    good: Mask
    opens_gap: Mask
    received: Array  # the values before corrections
    findings: list[Finding] = field(default_factory=list)

    def good_readings(self) -> tuple[Times, Array]:
        return (self.time, self.value) if self.good.all() else (self.time[self.good], self.value[self.good])

    def reject(self, reason: str, which: Mask | Index, effect: str = "rejected", stored: bool = False) -> None:
        """Reject those of the given readings that are still good."""
        index = np.flatnonzero(which) if which.dtype == np.bool_ else which.astype(np.intp)
        if len(index := index[self.good[index]]):
            self.good[index] = False
            self.findings.append(Finding(reason, effect, index, stored))

    def flag(self, reason: str, index: Index) -> None:
        if len(index):
            self.findings.append(Finding(reason, "flagged", index))

    def suspect(self, reason: str, index: Index) -> None:
        """Flag, or reject if the tag asks."""
        (self.reject if reason in self.tag.reject else self.flag)(reason, index)


def screen(tag: Tag, pieces: Sequence[StoredReadings]) -> Screened:
    """Merge a tag's readings from all exports, oldest export first, and apply the rules that need no context."""
    screened, status = _merge(tag, pieces)
    corrected = _adjust(screened)
    value = screened.value
    if status is not None:
        bad = (status != GOOD) & ~corrected
        screened.opens_gap |= bad & screened.good
        words, which = np.unique(status[bad].astype(str), return_inverse=True)
        for word, index in zip(words.tolist(), _groups(np.flatnonzero(bad), which), strict=True):
            screened.reject(word, index, stored=True)
    screened.reject("sentinel", _is_sentinel(tag, value))
    if tag.range:
        screened.reject("out of range", (value < tag.range[0]) | (value > tag.range[1]))
    if tag.unit.dimension == TEMPERATURE:
        screened.reject("impossible", value < tag.unit.from_si(0.0))
    if tag.kind == "counter":
        screened.reject("impossible", (value < 0) | (value > (tag.rollover or np.inf)))
    if tag.cutoff and len(low_flow := np.flatnonzero(screened.good & (np.abs(value) < tag.cutoff) & (value != 0))):
        screened.value = value.copy()
        screened.value[low_flow] = 0.0
        screened.findings.append(Finding("below the cut-off", "counted as 0", low_flow, stored=True))
    return screened


def _adjust(screened: Screened) -> Mask:
    """Apply the engineer's exclusions and corrections. Returns the readings that were given a value outright."""
    given = np.zeros(len(screened.time), bool)
    for adjustment in screened.tag.adjustments:
        closes = screened.tag.stamp_at_end and adjustment.end - adjustment.start > 1
        first, end = np.searchsorted(screened.time, [adjustment.start, adjustment.end], "right" if closes else "left")
        index = np.arange(first, end)[screened.good[first:end]]
        if adjustment.change is None:
            screened.opens_gap[index] = True
            screened.reject(adjustment.status, index, "excluded")
            continue
        factor, offset = adjustment.change
        if factor:  # what is no reading does not become one by being scaled
            index = index[np.isfinite(screened.value[index]) & ~_is_sentinel(screened.tag, screened.value[index])]
        if len(index):
            screened.value = screened.value.copy()
            screened.value[index] = screened.value[index] * factor + offset if factor else offset
            given[index] |= not factor
            screened.findings.append(Finding(adjustment.status, CORRECTED, index))
    return given


def _is_sentinel(tag: Tag, value: Array) -> Mask:
    usual = SENTINELS + (TEMPERATURE_SENTINELS if tag.unit.dimension == TEMPERATURE else ())
    low, high = np.fmin.reduce(value, initial=np.inf), np.fmax.reduce(value, initial=-np.inf)
    found = np.abs(value) >= HUGE if max(-low, high) >= HUGE else np.zeros(len(value), bool)
    for sentinel in usual if tag.sentinels is None else tag.sentinels:
        if low - 1 <= sentinel <= high + 1:  # a sentinel that passed through a 32-bit float is slightly off
            found |= np.abs(value - sentinel) <= abs(sentinel) * 1e-7
    return found


def _groups(index: Index, group: Index) -> list[Index]:
    order = np.argsort(group, kind="stable")
    return np.split(index[order], np.flatnonzero(np.diff(group[order])) + 1) if len(index) else []


def _merge(tag: Tag, pieces: Sequence[StoredReadings]) -> tuple[Screened, NDArray[np.object_] | None]:
    time = np.concatenate([np.empty(0, np.int64), *(piece.readings.time for piece in pieces)])
    value = np.concatenate([np.empty(0), *(piece.readings.value for piece in pieces)])
    row = np.concatenate([np.empty(0, np.int64), *(piece.row for piece in pieces)])
    part = np.repeat(np.arange(len(pieces)), [len(piece.row) for piece in pieces])
    status = None
    if any(piece.readings.status is not None for piece in pieces):
        status = np.concatenate(
            [np.full(len(p.row), GOOD, object) if p.readings.status is None else p.readings.status for p in pieces]
        )
    ordered = bool((time[1:] > time[:-1]).all())
    if not ordered:
        order = np.argsort(time, kind="stable")
        time, value, row, part = time[order], value[order], row[order], part[order]
        status = None if status is None else status[order]
    everything = np.ones(len(time), bool)
    screened = Screened(
        tag, time, value, [p.part for p in pieces], part, row, everything, everything, ~everything, value
    )
    if not ordered or any(piece.withdrawn for piece in pieces):
        _keep_the_latest(screened, pieces)
    screened.current = screened.good.copy()
    return screened, status


def _keep_the_latest(screened: Screened, pieces: Sequence[StoredReadings]) -> None:
    """Of readings at one time, the one from the latest export counts, and within an export the last in its file."""
    time, value = screened.time, screened.value
    export = np.array([piece.export for piece in pieces])[screened.part]
    latest = np.searchsorted(time, time, "right") - 1
    loses = latest != np.arange(len(time))
    same = (value == value[latest]) | (np.isnan(value) & np.isnan(value[latest]))
    screened.reject("repeat", loses & same, REPLACED)
    for number, piece in enumerate(pieces):
        for first, last in piece.withdrawn:
            screened.reject("new version", (screened.part == number) & (time >= first) & (time <= last), REPLACED)
    standing = screened.good | (loses & same & (export != export[latest]))
    differs = screened.good & loses & (export != export[latest])
    screened.reject(DIFFERS, differs, REPLACED)
    screened.reject("duplicate", loses)
    is_one_log = screened.tag.kind == "amount" and is_regular(time[~loses])
    for number in np.unique(export)[:0:-1] if screened.tag.kind != "counter" else ():
        own, earlier = np.flatnonzero(screened.good & (export == number)), np.flatnonzero(standing & (export < number))
        is_correction = bool((export[latest[differs]] == number).any())
        if not len(own) or not len(earlier):
            continue
        if screened.tag.kind == "amount" and (is_correction or not is_one_log):
            sides = (time[own], value[own]), (time[earlier], value[earlier])
            inside, is_sure = covered_amounts(screened.tag, *sides, is_correction)
            if is_sure:
                screened.reject(DIFFERS, earlier[inside], REPLACED)
            elif len(own) > 3:
                screened.flag("exports overlap", earlier[inside & screened.good[earlier]])
        elif is_correction:
            screened.reject(DIFFERS, earlier[covered_samples(screened.tag, time[own], time[earlier])], REPLACED)
        elif screened.tag.kind == "sample":
            own, earlier = (each[screened.good[each] & np.isfinite(value[each])] for each in (own, earlier))
            disputed = disputed_samples((time[own], value[own]), (time[earlier], value[earlier]))
            screened.flag("exports disagree", earlier[disputed])
