"""Pinch targets of one month, from what its streams did at every step."""

import numpy as np
import pyarrow as pa

from heatledger.assets.base.site import Site
from heatledger.assets.pinch.findings import crossing_rows, store_rows, stream_rows
from heatledger.assets.pinch.settings import PinchSettings
from heatledger.assets.pinch.stream_duties import StreamDuties, duty_of
from heatledger.core.signals import AlignedSignals
from heatledger.core.sums import Sensitivities, Sums
from heatledger.core.tables import CROSSINGS, CURVES, PINCH_STREAMS, STORES, Table
from heatledger.engine.constants import JOULES_PER_MWH, ZERO_CELSIUS
from heatledger.engine.pinch.pooled import Pooled, pooled_targets
from heatledger.engine.pinch.targets import pinch_targets

MONTH_TABLES = (CURVES, PINCH_STREAMS, CROSSINGS, STORES)
_TARGETS = ("hot_utility", "cold_utility", "recoverable")
_WITH_STORAGE = "recoverable_with_storage"
_SAMPLE = 100  # steps


def pinch_sums(
    site: Site, study: PinchSettings, steps: AlignedSignals
) -> tuple[dict[str, Sums], dict[Table, pa.Table]]:
    """The study's targets, and its rows of MONTH_TABLES."""
    duties = StreamDuties.of(site, study, steps)
    rates, above = duties.solve(steps.seconds)
    sums = {name: Sums.of(steps, rate) for name, rate in zip(_TARGETS, rates, strict=True)}
    if duties.unknown.all():
        return sums, {}
    pooled = pooled_targets(duties.supply, duties.target, duties.mean_duty * steps.seconds[:, None], duties.shift)
    seconds = sums["recoverable"].seconds
    sums[_WITH_STORAGE] = Sums(steps.by_day(pooled.recovery_by_case), seconds, seconds)
    for name, side in study.measuring_sides(site).items():
        sums[f"through {name}"] = Sums(
            steps.by_day(np.abs(duties.mean_duty[:, side]) * steps.seconds), seconds, seconds
        )
    direct, *through = (
        float(each.amount.sum()) for name, each in sums.items() if name == "recoverable" or name.startswith("through ")
    )
    rows = {
        PINCH_STREAMS: stream_rows(duties, steps),
        CROSSINGS: crossing_rows(site, study, duties, steps, above),
        STORES: store_rows(study, duties, steps, direct, pooled.recovery, sum(through)),
    }
    key = {"month": steps.month.first_day, "pinch": study.name}
    tables = {table: table.from_rows(key | row for row in found) for table, found in rows.items()}
    return sums, tables | {CURVES: _curves(study, steps, pooled)}


def pinch_sensitivities(
    site: Site, study: PinchSettings, steps: AlignedSignals, sums: dict[str, Sums]
) -> Sensitivities:
    """How each sensor's error moves the month's targets, judged from a sample of its steps."""
    tags, sample = list(steps.values), steps.thinned(_SAMPLE)
    if not tags or _WITH_STORAGE not in sums:
        return {}
    streams = study.members(site)
    plain = np.array([duty_of(stream, sample) for stream in streams]).transpose(1, 0, 2)
    rows = np.repeat(plain[:, :, None], len(tags) + 1, axis=2)  # a case for each tag, and last one for none
    for number, stream in enumerate(streams):
        for tag in stream.tags:
            rows[:, number, tags.index(tag)] = duty_of(stream, sample.perturbed(site.tags[tag]))
    rows[2] = np.where(np.isnan(rows[2]).any(axis=(0, 1)), 0, rows[2])
    duties, cases = StreamDuties.of(site, study, sample, rows.reshape(3, len(streams), -1)), len(tags) + 1
    heat = duties.mean_duty.reshape(cases, -1, len(streams)) * sample.seconds[:, None]
    supply, target, pooled = (each.reshape(cases, -1) for each in (duties.supply, duties.target, heat))
    rates, _ = duties.solve(np.tile(sample.seconds, cases))
    totals = dict(zip(_TARGETS, rates.reshape(3, cases, -1) @ sample.seconds, strict=True))
    totals[_WITH_STORAGE] = pinch_targets(supply, target, pooled, np.tile(duties.shift, len(sample.time))).recovery
    for name, side in study.measuring_sides(site).items():
        totals[f"through {name}"] = np.abs(heat[:, :, side]).sum(axis=1)
    changes: Sensitivities = {tag: {} for tag in tags}
    for name, total in totals.items():
        share = sums[name].amount if sums[name].amount.any() else sums[name].seconds
        for tag, change in zip(tags, total[:-1] - total[-1], strict=True):
            if change or name in _TARGETS:
                changes[tag][name] = Sums(change * share / share.sum(), 0 * share, 0 * share)
    return changes


def _curves(study: PinchSettings, steps: AlignedSignals, pooled: Pooled) -> pa.Table:
    curves = {"hot": pooled.hot_composite, "cold": pooled.cold_composite, "grand": pooled.grand_composite}
    points = {name: (curve.temperature, curve.heat) for name, curve in curves.items()}
    points["pinch"] = np.asarray(pooled.pinches, float), np.zeros(len(pooled.pinches))
    return CURVES.join(
        CURVES.from_columns(
            month=steps.month.first_day,
            pinch=study.name,
            curve=name,
            point=np.arange(len(heat)),
            temperature=temperature - ZERO_CELSIUS,
            heat=heat / JOULES_PER_MWH,
        )
        for name, (temperature, heat) in points.items()
    )
