"""What a month's streams show besides their targets: their means, who crosses the pinch, and what a store would win."""

from collections.abc import Iterator

import numpy as np

from heatledger.assets.base.site import Site
from heatledger.assets.exchanger.asset import Exchanger
from heatledger.assets.pinch.settings import PinchSettings
from heatledger.assets.pinch.stream_duties import StreamDuties
from heatledger.core.signals import AlignedSignals
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Array, Index
from heatledger.engine.constants import JOULES_PER_MWH, ZERO_CELSIUS
from heatledger.engine.pinch.storage import Leftovers, best_temperatures, size_store
from heatledger.engine.properties.fluids import library_fluid
from heatledger.engine.timeseries.sampling import one_in_each_slice

STANDSTILL = 0.02  # of the month's mean load
WORTH_STORING = 0.001  # of the target with storage
STORE_STEPS = 3000  # that a store is run through: one in a quarter of an hour


def stream_rows(duties: StreamDuties, steps: AlignedSignals) -> Iterator[Row]:
    """Each stream's temperatures weighted by its heat, and its mean duty over the time in which anything ran."""
    size = np.abs(duties.mean_duty)
    load = size.sum(axis=1)
    seconds = steps.seconds[load > STANDSTILL * np.average(load, weights=steps.seconds)].sum()
    seconds *= duties.regimes[0][0] if len(duties.regimes) == 1 else 1
    for number, stream in enumerate(duties.streams):
        heat = size[:, number] * steps.seconds
        if heat.any():
            supply, target = (
                np.nan_to_num(end[:, number]) @ heat / heat.sum() for end in (duties.supply, duties.target)
            )
            yield {
                "name": stream.name,
                "type": "hot" if stream.hot else "cold",
                "supply": round(supply - ZERO_CELSIUS, 9),
                "target": round(target - ZERO_CELSIUS, 9),
                "duty": float(f"{heat.sum() / seconds / 1e3:.12g}"),
                "hours": seconds / 3600,
            }


def crossing_rows(
    site: Site, study: PinchSettings, duties: StreamDuties, steps: AlignedSignals, above: Array
) -> Iterator[Row]:
    """An exchanger with one side in the study is a heater or a cooler, and so is a stream in no exchanger.

    `above` is each stream's heat above the pinch, in J.
    """
    sides = {
        side: each for each in site.of(Exchanger).values() for side in (each.hot, each.cold) if side in study.streams
    }
    if not sides or study.recovered:
        return
    heat = steps.seconds @ np.abs(duties.mean_duty)
    place = {name: number for number, name in enumerate(study.streams)}
    for name, stream in zip(study.streams, duties.streams, strict=True):
        unit, own = sides.get(name), place[name]
        if unit and unit.name in study.exchangers and not stream.hot:
            hot = place[unit.hot]
            # By shares, so that a difference between the two sides' meters is not taken for a crossing.
            hot_above = above[hot] / heat[hot] * heat[own] if heat[hot] else 0.0
            kind, across = "exchanger", hot_above - above[own]
        elif unit and unit.name in study.exchangers:
            continue
        else:
            kind, across = ("cooler", above[own]) if stream.hot else ("heater", heat[own] - above[own])
        amounts = {"heat": heat[own] / JOULES_PER_MWH, "across": round(across / JOULES_PER_MWH, 9) + 0.0}
        yield {"unit": unit.name if unit else name, "kind": kind, **amounts}


def store_rows(
    study: PinchSettings, duties: StreamDuties, steps: AlignedSignals, direct: float, pooled: float, recovered: float
) -> Iterator[Row]:
    """`direct` and `pooled` are the month's recovery targets in J, without storage and with.

    No store is sized where the exchangers have `recovered` it all already, as by a closer approach.
    """
    if pooled - max(direct, recovered) <= WORTH_STORING * pooled:
        return
    chosen, seconds = _in_order(steps.seconds)
    streams = duties.supply[chosen], duties.target[chosen], duties.mean_duty[chosen], duties.shift
    cold, hot = study.store_temperatures or best_temperatures(*streams, seconds, study.dt_min / 2)
    (offered,), (wanted,) = Leftovers(*streams).rates(np.array([cold]), np.array([hot]), study.dt_min / 2)
    size = size_store(offered * seconds, wanted * seconds, study.store_share * (pooled - direct))
    water, ends = library_fluid("water"), np.array([cold, hot])
    per_volume = float(np.diff(water.enthalpy(ends))[0] * water.density(ends)[1])
    yield {
        "difference": (pooled - direct) / JOULES_PER_MWH,
        "share": 100 * study.store_share,
        "reachable": 100 * min(size.most / (pooled - direct), 1.0),
        "capacity": size.capacity / JOULES_PER_MWH,
        "volume": size.capacity / per_volume,
        **({"cold": round(cold - ZERO_CELSIUS, 6), "hot": round(hot - ZERO_CELSIUS, 6)} if size.most else {}),
    }


def _in_order(seconds: Array) -> tuple[Index, Array]:
    """All steps, or one from each equal slice of the measured time."""
    if len(seconds) <= STORE_STEPS:
        return np.arange(len(seconds)), seconds
    return one_in_each_slice(seconds, STORE_STEPS), np.full(STORE_STEPS, seconds.sum() / STORE_STEPS)
