import numpy as np
import pytest
from ht import turbulent_Dittus_Boelter

from heatledger.engine.exchangers.clean_resistance import Film, Running, fit_clean, fit_fouled

TUBES, BORE, AREA, WALL = 40, 0.02, 30.0, 3e-5  # m, m2, m2 K/W


def film(flow, viscosity):
    flow, viscosity = np.broadcast_arrays(np.atleast_1d(flow), viscosity)
    return Film(flow, viscosity, np.full(len(flow), 0.62), np.full(len(flow), 4180.0))


def resistance(*sides):
    def coefficient(side):
        reynolds = 4 * side.flow / TUBES / (np.pi * BORE * side.viscosity)
        prandtl = side.cp * side.viscosity / side.conductivity
        return turbulent_Dittus_Boelter(reynolds, prandtl, heating=False) * side.conductivity / BORE

    return (WALL + sum(1 / coefficient(side) for side in sides)) / AREA


def fit(hot, cold, measured):
    return fit_clean(Running(hot.logs(), cold.logs(), measured, np.ones(len(measured))))


@pytest.mark.parametrize(("noise", "tolerance"), [(0, 0.01), (0.02, 0.03)])
def test_clean_resistance_is_predicted_beyond_the_flows_it_was_learned_at(noise, tolerance):
    random = np.random.default_rng(1)
    hot, cold = (film(random.uniform(6, 12, 200), random.uniform(low, 1.5 * low, 200)) for low in (4e-4, 8e-4))
    model = fit(hot, cold, resistance(hot, cold) * random.normal(1, noise, 200))
    hot, cold = film([4.0, 15, 4], 5e-4), film([4.0, 15, 15], 1.4e-3)
    assert model(hot.logs(), cold.logs()) == pytest.approx(resistance(hot, cold), rel=tolerance)


@pytest.mark.parametrize("points", [1, 50])
def test_constant_flow_gives_the_measured_resistance_and_the_assumed_exponent(points):
    side = film(np.full(points, 8.0), 5e-4)
    model = fit(side, side, np.full(points, 2e-5))
    assert model(side.logs(), side.logs()) == pytest.approx(2e-5)
    assert model.exponent == pytest.approx(0.7)


def test_exchanger_whose_u_ignores_flow_is_not_corrected_for_it():
    random = np.random.default_rng(2)
    model = fit(film(random.uniform(5, 10, 100), 5e-4), film(random.uniform(5, 10, 100), 5e-4), np.full(100, 2e-5))
    assert model(film(3.0, 5e-4).logs(), film(3.0, 5e-4).logs()) == pytest.approx(2e-5, rel=0.005)


def test_noise_of_a_flow_meter_is_not_fitted_as_an_exponent():
    error = np.random.default_rng(3).normal(1, 0.01, 2000)
    side = film(8 * error, 5e-4)
    assert fit(side, side, 2e-5 / error).exponent == pytest.approx(0.7, abs=0.1)


def test_films_are_fitted_through_growing_fouling_and_a_cleaning():
    random, days = np.random.default_rng(4), np.arange(0, 60, 0.25)
    hot, cold = (film(random.uniform(6, 12, 240), 5e-4) for _ in range(2))
    measured = (resistance(hot, cold) + 2e-7 * (days % 31)) * random.normal(1, 0.002, 240)
    model = fit_fouled(Running(hot.logs(), cold.logs(), measured, np.ones(240)), days)
    ends = film([6.0, 12], 5e-4)
    assert np.ptp(model(ends.logs(), ends.logs())) == pytest.approx(np.ptp(resistance(ends, ends)), rel=0.02)
