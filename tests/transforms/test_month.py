"""What a month's rollup keeps in memory, and what it works out only once."""

import gc
import weakref

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import heatledger
from heatledger.core.periods import DAY, HOUR, Month
from heatledger.core.signals import Aligner, Signal
from heatledger.transforms.accounting import month as rollups

MONTH = Month.parse("2024-01", "UTC")


@st.composite
def signals(draw):
    """Of few kinds, so that one often has the times of the last, with other gaps or jumps."""
    time = MONTH.start + draw(st.sampled_from([HOUR, DAY // 2])) * np.arange(4)
    start = np.array(draw(st.lists(st.sampled_from([1.0, 2.0, np.nan]), min_size=3, max_size=3)))
    end = start if draw(st.booleans()) else np.where(np.isnan(start), np.nan, 1.0)
    return Signal(time, start, end)


@given(st.lists(signals(), min_size=2, max_size=6))
def test_each_signal_integrates_to_its_trapezoids_whatever_was_aligned_before(series):
    align = Aligner(MONTH)
    for signal in series:
        steps = align({"tag": signal})
        trapezoids = np.nansum((signal.start + signal.end) / 2 * np.diff(signal.time) / 1e6)
        assert steps["tag"] @ steps.seconds == trapezoids


def test_each_signal_is_read_once_and_freed_with_its_month(write_plant, monkeypatch):
    lines = ["tags:", *(f"  {end}{n}: {{unit: degC}}" for end in "io" for n in range(6)), "streams:"]
    lines += [f"  s{n}: {{type: {('hot', 'cold')[n % 2]}, duty: 30 kW, inlet: i{n}, outlet: o{n}}}" for n in range(6)]
    lines += ["pinch:", *(f"  p{n}: {{dt_min: 10 K, streams: [s{n}, s{n + 1}]}}" for n in (0, 2, 4))]
    plant, read = heatledger.load_plant(write_plant("\n".join(lines))), []

    def signal_of(tag):
        value = np.array([330.0 if (tag[0] == "i") == (int(tag[1]) % 2 == 0) else 300.0])
        signal = Signal(np.array([MONTH.start, MONTH.end]), value, value)
        read.append((tag, weakref.ref(signal)))
        return signal

    monkeypatch.setattr("heatledger.assets.base.month._SIGNALS_KEPT", 4)
    gc.disable()
    try:
        rollups.roll_up(plant, MONTH, signal_of)
        assert not any(signal() for _, signal in read)
    finally:
        gc.enable()
    assert sorted(tag for tag, _ in read) == sorted(plant.tags)
