import numpy as np
import pytest
from scipy.optimize import minimize

from heatledger.engine.exchangers.reconciliation import Side, reconcile

TRUE = np.array([80.0, 50, 10, 20, 45, 12])  # each side's inlet, outlet and cp flow
SIGMAS = np.array([0.3, 0.5, 0.2, 0.1, 0.2, 0.12])


def reconciled(readings):
    a, b, c, d, e, f = np.atleast_2d(readings).T
    return reconcile(Side(a, b, c * (a - b), 0.3, 0.5, 0.02), Side(d, e, f * (e - d), 0.1, 0.2, 0.01))


def test_result_is_the_nearest_state_that_balances():
    read = TRUE + SIGMAS * [1, -1, 1, 0.5, -1, 0]
    balance = {"type": "eq", "fun": lambda x: x[2] * (x[0] - x[1]) - x[5] * (x[4] - x[3])}
    best = minimize(lambda x: (((x - read) / SIGMAS) ** 2).sum(), read, constraints=balance, tol=1e-10).x
    found = reconciled(read)
    ends = np.concatenate([found.hot_in, found.hot_out, found.cold_in, found.cold_out])
    assert ends == pytest.approx(best[[0, 1, 3, 4]], abs=0.02)
    assert found.heat == pytest.approx(best[5] * (best[4] - best[3]), rel=1e-3)


def test_sigma_is_the_spread_of_the_imbalance_of_sound_sensors():
    a, b, c, d, e, f = np.random.default_rng(1).normal(TRUE, SIGMAS, (20000, 6)).T
    assert reconciled(TRUE).sigma == pytest.approx(np.std(c * (a - b) - f * (e - d)), rel=0.02)
