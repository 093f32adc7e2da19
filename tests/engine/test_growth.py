import numpy as np
import pytest

from heatledger.engine.exchangers.fouling_growth import best_cycle, find_cleanings, fit_growth

DAYS = np.arange(80.0)


def noisy(values, seed=1, sigma=0.005):
    return values + np.random.default_rng(seed).normal(0, sigma, len(values))


def test_one_low_day_is_no_cleaning():
    assert find_cleanings(noisy(np.where(DAYS == 40, 0, 0.3))) == []


def test_drop_that_another_measure_does_not_show_is_no_cleaning():
    fouling = noisy(np.where(DAYS < 40, 0.3, 0.1))
    assert find_cleanings(fouling, fouling) == [40]
    assert find_cleanings(fouling, np.full(80, 0.3)) == []


def test_wide_scatter_late_in_a_quiet_record_is_no_cleaning():
    for seed in range(20):
        assert find_cleanings(np.append(np.zeros(200), noisy(np.full(80, 0.09), seed, 0.02))) == []


def test_straight_growth_is_not_taken_for_a_curve():
    growth = fit_growth(DAYS, noisy(0.002 * DAYS), np.ones(80))
    assert (growth.rate, growth.time_constant) == (pytest.approx(0.002, rel=0.03), np.inf)


def test_level_above_the_asymptote_is_never_reached():
    growth = fit_growth(DAYS, noisy(0.3 * (1 - np.exp(-DAYS / 30))), np.ones(80))
    assert growth.day_of(0.15) == pytest.approx(30 * np.log(2), abs=1)
    assert growth.day_of(0.4) == np.inf


@pytest.mark.parametrize(
    ("fouling", "day"), [(0.002 * DAYS, 125), (0.3 * (1 - np.exp(-DAYS / 60)), 60 * np.log(6))], ids=["line", "curve"]
)
def test_range_holds_the_true_day_about_nine_times_in_ten(fouling, day):
    ranges = [fit_growth(DAYS, noisy(fouling, seed), np.ones(80)).range_of(0.25) for seed in range(100)]
    assert 82 <= sum(first <= day <= last for first, last in ranges) <= 99


def test_cleaning_never_pays_if_it_costs_more_than_it_can_save():
    """After a cleaning, a loss of 10 (1 − exp(−t / 20)) a day saves 200 in all."""
    assert best_cycle(lambda days: 10 * (1 - np.exp(-days / 20)), 210) == np.inf
    assert best_cycle(lambda days: 10 * (1 - np.exp(-days / 20)), 200 * (1 - 2 / np.e)) == 20
