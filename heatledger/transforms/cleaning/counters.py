"""A counter as the signal of its rate: each rise spread evenly over the time between two readings."""

import numpy as np

from heatledger.core.periods import SECOND
from heatledger.core.signals import Signal
from heatledger.engine.timeseries.counters import Event, count_rise, impossible_rises
from heatledger.transforms.cleaning.screening import Screened

_IGNORED = {Event.DIP: "counter dip", Event.SPIKE: "counter spike"}
_FLAGGED = {
    Event.RESET: "counter reset",
    Event.ROLLOVER: "counter rollover",
    Event.STEP_BACK: "counter stepped back",
    Event.JUMP: "counter jump",
}


def counter_signal(screened: Screened) -> Signal:
    """Needs the tag's whole history, since only later readings tell a dip from a reset. Adds to the findings."""
    tag, index = screened.tag, np.flatnonzero(screened.good)
    time = screened.time[index]
    seconds = (time - time[:1]) / SECOND
    count = count_rise(seconds, screened.value[index], tag.rollover, tag.always_resets)
    rise, ends = count.rise * tag.unit.scale, count.kept[1:]
    impossible = impossible_rises(seconds[count.kept], rise, tag.max_rate)
    if "jump" in tag.reject:
        impossible |= count.events[ends] == Event.JUMP
    rise[impossible] = np.nan
    screened.reject("impossible jump", index[ends[impossible]])
    for event, reason in _IGNORED.items():
        screened.reject(reason, index[count.events == event])
    for event, reason in _FLAGGED.items():
        if event != Event.JUMP or tag.max_rate is None:
            screened.flag(reason, index[(count.events == event) & screened.good[index]])
    time = time[count.kept]
    rate = rise / (np.diff(time) / SECOND)
    return Signal(time, rate, rate).without(tag.exclusions) if len(rate) else Signal.empty()
