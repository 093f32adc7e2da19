import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatledger.engine.timeseries.alert_episodes import best_normal, episodes, normal_at_load, recent_normal


def noise(days, size, seed=1):
    return np.random.default_rng(seed).normal(0, size, days)


def days_of(found):
    return [(episode.opened, episode.closed) for episode in found]


def test_noise_near_a_limit_opens_nothing_and_closes_nothing():
    assert not episodes(87 + noise(3000, 1), lambda *_: 85, 0, 2)
    value = np.append(np.full(30, 95.0), np.full(1000, 83.5)) + noise(1030, 1)
    assert [episode.closed for episode in episodes(value, lambda *_: 85, 0, 2)] == [None]


def test_lone_bad_day_opens_nothing():
    value = 100 + noise(100, 0.5)
    value[[30, 60]] = 20
    assert not episodes(value, recent_normal(value), 0.05, 2)


def test_lasting_drop_stays_open_however_long_and_closes_on_recovery():
    value = np.repeat([200.0, 180, 200], [50, 400, 20]) + noise(470, 1)
    assert days_of(episodes(value, recent_normal(value), 0.05, 2)) == [(51, 451)]


def test_drop_is_a_share_of_the_normal_not_points():
    value = np.repeat([40.0, 37.5], 30)
    assert days_of(episodes(value, recent_normal(value), 0.05, 2)) == [(31, None)]
    assert not episodes(value, recent_normal(value), 0.07, 2)


def test_slow_decline_does_not_become_the_normal():
    value = np.linspace(1, 0.8, 1000) + noise(1000, 0.002)
    [episode] = episodes(value, best_normal(value, 1.0), 0.05, 2)
    assert episode.opened == pytest.approx(255, abs=25)


def test_part_load_is_no_drop_but_a_loss_at_any_load_is():
    load = 60 + 35 * np.cos(np.arange(900) * 2 * np.pi / 365) + noise(900, 5, seed=2)
    value = 0.9 - 4 / load + noise(900, 0.004)
    assert not episodes(value, normal_at_load(value, load), 0.05, 2)
    value[600:] *= 0.9
    assert days_of(episodes(value, normal_at_load(value, load), 0.05, 2)) == [(601, None)]


@given(st.lists(st.sampled_from([100.0, 99, 94, 90, 80]), min_size=8, max_size=60), st.integers(6, 60))
def test_later_days_never_change_what_an_earlier_watch_saw(values, cut):
    value = np.array(values)
    early, late = (episodes(part, recent_normal(part), 0.05, 2) for part in (value[:cut], value))
    seen = [(opened, closed if closed is not None and closed < cut else None) for opened, closed in days_of(late)]
    assert days_of(early) == [episode for episode in seen if episode[0] < cut]


def test_slow_decline_of_any_figure_opens_a_drop():
    value = np.append(np.full(90, 1000.0), 1000 - 0.9 * np.arange(400))
    [episode] = episodes(value, recent_normal(value), 0.1, 2)
    assert episode.opened == pytest.approx(90 + 111, abs=20)
