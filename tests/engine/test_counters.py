import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatledger.engine.timeseries.counters import Event, count_rise


def count(total, hours=None, **options):
    hours = np.arange(len(total)) if hours is None else hours
    return count_rise(np.array(hours, float) * 3600, np.array(total, float), **options)


USE = {
    "an idle counter uses nothing": ([500, 500, 500], 0),
    "one reading shows no use": ([500], 0),
    "no reading shows no use": ([], 0),
    "a dip to zero adds nothing": ([396.5, 397.1, 0, 398, 399.5], 3),
    "a long dip adds nothing": ([500, 510, *[0] * 50, 1020, 1030], 530),
    "a dip to a stale value adds nothing": ([1000, 1010, 900, 900, 1040], 40),
    "a dip that wanders adds nothing": ([1000, 1010, 3, 13, 2, 1050, 1060], 60),
    "a dip of an idle counter adds nothing": ([500, 500, 0, 0, 500], 0),
    "a dip of a young counter adds nothing": ([0, 10, 20, 0, 40, 50], 50),
    "zeros before the meter is connected add nothing": ([0, 396.5, 397.1, 398, 399.5], 3),
    "weeks of zeros before it is connected add nothing": ([*[0] * 700, 50_000, 50_010, 50_020], 20),
    "a new meter counts from its zeros": ([0, 0, 0, 12, 22, 32], 32),
    "a first batch counts if later ones are as large": ([0, 100, 101, 102, 103, 104, 105, 205], 205),
    "a reset counts from zero": ([500, 510, 520, 3, 13, 23, 33], 53),
    "a reset counts though the old level is passed": ([20, 30, 40, 5, 15, 25, 35, 45, 55], 75),
    "a reset counts after an idle time": ([500, 510, 0, 0, 0, 10, 20], 30),
    "a dip after a reset adds nothing": ([500, 510, 10, 20, 30, 0, 50, 60], 70),
    "a small count between two resets is kept": ([0, 50, 0, 20, 0, 10, 30, 60], 130),
    "a spike adds nothing": ([10, 11, 9000, 13, 14], 4),
    "a spike of three readings adds nothing": ([10, 11, 12, 9000, 9000, 9000, 16, 17], 7),
    "a spike of an idle counter adds nothing": ([5000, 5000, 50_000, 5015, 5015], 15),
    "a spike after a reset adds nothing": ([500, 510, 10, 20, 9000, 40, 50], 60),
    "a mistyped hand reading adds nothing": ([100, 110, 120, 230, 140, 150], 50),
    "jitter adds nothing": ([500, 499.9, 500, 499.9, 500, 501, 500.9, 502], 2),
    "jitter at the end takes nothing away": ([500, 510, 520, 519.9], 20),
}


@pytest.mark.parametrize(("total", "use"), USE.values(), ids=USE)
def test_counted_use(total, use):
    assert count(total).rise.sum() == pytest.approx(use)


ROLLOVER = {
    "it wraps": ([99_980, 99_990, 4, 14], 34),
    "it wraps between its only two readings": ([99_990, 4], 14),
    "it wraps onto zero": ([99_980, 99_990, 0], 20),
    "it wraps again and again": ([n * 30_000 % 100_000 for n in range(21)], 600_000),
    "a dip near the top is no rollover": ([99_950, 99_960, 0, 99_980], 30),
    "a reset halfway is no rollover": ([50_000, 50_010, 3, 13], 23),
    "a reset far too early to wrap is no rollover": ([95_000, 95_010, 95_020, 3, 13], 33),
}


@pytest.mark.parametrize(("total", "use"), ROLLOVER.values(), ids=ROLLOVER)
def test_counted_use_with_a_rollover(total, use):
    assert count(total, rollover=100_000).rise.sum() == pytest.approx(use)


def test_mistyped_reading_does_not_move_use_between_months():
    found = count([1000, 1100, 1200, 1800, 1400, 1500, 1600, 1700, 1800, 1900], np.arange(10) * 730)
    assert found.rise.tolist() == [100, 100, 200, 100, 100, 100, 100, 100]


def test_zeros_at_the_end_are_not_measured_idleness():
    assert count([500, 510, 520, 0, 0, 0]).kept.tolist() == [0, 1, 2]


@pytest.mark.parametrize("after", [3, 30])
def test_reset_early_in_an_outage_counts_from_zero(after):
    total = [490, 500, 510, *(400 + 10 * np.arange(after))]
    assert count(total, [0, 1, 2, *(50 + np.arange(after))]).rise.sum() == 20 + total[-1]


def test_use_across_a_meter_exchange_is_unknown():
    found = count([500_000, 500_010, 3000, 3010])
    np.testing.assert_array_equal(found.rise, [10, np.nan, 10])
    assert found.events[2] == Event.STEP_BACK


def test_lasting_leap_is_counted_and_flagged():
    found = count([10, 11, 12, 13, 5013, 5014])
    assert (found.rise.sum(), found.events[4]) == (5004, Event.JUMP)


def test_daily_counter_with_one_batch_a_day_counts_every_batch():
    batches = [80, 70, 60, 50, 55, 90, 40, 40, 95]
    assert count([value for batch in batches for value in [0] * 10 + [batch] * 14]).rise.sum() == sum(batches)


def test_nightly_zero_of_a_running_counter_is_no_reset():
    total = 1000.0 + 10 * np.arange(240)
    total[12::24] = 0
    assert count(total).rise.sum() == 2390


def test_stated_resets_make_every_drop_one():
    assert count([0, 50, 0, 60], always_resets=True).rise.sum() == 110


@given(st.lists(st.lists(st.integers(5, 15), min_size=23, max_size=23), min_size=2, max_size=8))
def test_daily_resets_lose_nothing(days):
    assert count(np.concatenate([np.cumsum([0, *day]) for day in days])).rise.sum() == np.sum(days)


@given(
    st.lists(st.sampled_from(["none", "dip", "long dip", "spike", "reset"]), min_size=1, max_size=8),
    st.sampled_from([None, 5000]),
    st.integers(0, 2**32 - 1),
)
def test_total_is_the_true_use_whatever_befalls_the_counter(faults, rollover, seed):
    random = np.random.default_rng(seed)
    use = random.integers(5, 16, 100 * len(faults))
    total = 4000.0 + np.cumsum(use)
    places = 100 * np.arange(len(faults)) + random.integers(40, 60, len(faults))
    for fault, at in zip(faults, places, strict=True):
        # A reset just before or after the counter wraps cannot be told from the wrap.
        if fault == "reset" and (rollover is None or 400 < total[at - 1] % rollover < rollover - 400):
            total[at:] -= total[at - 1]
    total %= rollover or np.inf
    for fault, at in zip(faults, places, strict=True):
        if "dip" in fault and (np.diff(total[at - 1 : at + 21]) > 0).all():
            total[at : at + (20 if fault == "long dip" else 1)] = 0
        elif fault == "spike" and rollover is None:
            total[at] += 1e6
    assert count(total, rollover=rollover).rise.sum() == use[1:].sum()


@given(st.lists(st.sampled_from([0, 1, 2, 5, 40, 41, 99, 100, 900]), max_size=12), st.sampled_from([None, 1000]))
def test_use_is_never_negative(total, rollover):
    assert not (count(total, rollover=rollover).rise < 0).any()
