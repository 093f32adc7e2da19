import numpy as np
import pytest
from scipy import stats

from heatledger.engine.timeseries.regression import regress


def test_one_driver_agrees_with_scipy():
    random = np.random.default_rng(3)
    x = random.uniform(1e5, 2e5, 12)
    y = 12 + 3e-4 * x + random.normal(0, 5, 12)
    fit, other = regress(x[:, None], y), stats.linregress(x, y)
    assert fit.coefficients == pytest.approx([other.intercept, other.slope])
    assert fit.errors == pytest.approx([other.intercept_stderr, other.stderr])
    assert (fit.r_squared, fit.model_p, fit.p_values[1]) == pytest.approx((other.rvalue**2, other.pvalue, other.pvalue))
    assert fit.cv_rmse == pytest.approx(np.sqrt(((y - other.intercept - other.slope * x) ** 2).sum() / 10) / y.mean())


@pytest.mark.parametrize("correlation", [0.0, 0.5])
def test_uncertainty_of_a_years_saving_matches_monte_carlo(correlation):
    random = np.random.default_rng(4)
    x = random.uniform(50, 150, 730)[:, None]
    savings, sigmas = [], []
    for _ in range(300):
        noise = random.normal(0, 5, 730)
        for day in range(1, 730):
            noise[day] += correlation * noise[day - 1]
        y = 20 + x[:, 0] + noise
        fit = regress(x[:365], y[:365])
        savings.append((fit(x[365:]) - y[365:]).sum())
        sigmas.append(fit.sigma_of_sum(np.array([365.0]), x[365:].sum(axis=0)[None])[0])
    assert np.mean(sigmas) == pytest.approx(np.std(savings), rel=0.12)


@pytest.mark.parametrize(
    ("drivers", "cause"),
    [([[1], [2], [3]], "needs 4"), ([[5]] * 6, "constant"), ([[n, 2 * n] for n in range(6)], "follows")],
)
def test_drivers_that_settle_nothing_are_refused(drivers, cause):
    with pytest.raises(ValueError, match=cause):
        regress(np.array(drivers, float), np.arange(len(drivers), dtype=float))
