"""Energy baselines: a linear regression on drivers, with the statistics that an auditor asks for."""

from dataclasses import dataclass

import numpy as np

from heatledger.engine.arrays import Array
from heatledger.engine.timeseries.scatter import lag_correlation, variance_inflation

SPARE_POINTS = 2  # beyond one for each coefficient
_COLLINEAR = 1e-6  # smallest singular value of the scaled drivers, over the largest


@dataclass(frozen=True)
class Regression:
    """`coefficients`, `errors` and `p_values` start with the intercept. CV(RMSE) and bias are shares of the mean."""

    coefficients: Array
    errors: Array
    p_values: Array
    covariance: Array
    r_squared: float
    cv_rmse: float
    bias: float
    model_p: float
    autocorrelation: float
    variance: float  # of one period about the line

    def __call__(self, drivers: Array) -> Array:
        return np.asarray(self.coefficients[0] + drivers @ self.coefficients[1:])

    def sigma_of_sum(self, periods: Array, driver_sums: Array) -> Array:
        """The standard deviation of the saving summed over so many periods, whose drivers have these sums.

        It has the line's own error and the periods' scatter, both widened for autocorrelation by n/n′ as in
        ASHRAE Guideline 14. The guideline's factor of 1.26 approximates this same expression.
        """
        rows = np.column_stack([periods, driver_sums])
        of_line = np.einsum("ij,jk,ik->i", rows, self.covariance, rows)
        return np.asarray(np.sqrt((of_line + periods * self.variance) * variance_inflation(self.autocorrelation)))


class TooFewPoints(ValueError):
    def __init__(self, needed: int, count: int) -> None:
        super().__init__(f"it needs {needed} periods with enough coverage, and has {count}")
        self.needed, self.count = needed, count


def regress(drivers: Array, use: Array) -> Regression:
    """Ordinary least squares of `use` on the columns of `drivers`. Raises ValueError if they cannot settle it.

    >>> regress(np.array([[1.0], [2], [3], [4]]), np.array([3.0, 5, 7, 9])).coefficients.round(6).tolist()
    [1.0, 2.0]
    """
    from scipy.special import fdtrc, stdtr

    count, terms = len(use), drivers.shape[1] + 1
    if count < terms + SPARE_POINTS:
        raise TooFewPoints(terms + SPARE_POINTS, count)
    design = np.column_stack([np.ones(count), drivers])
    scale = np.where(design.any(axis=0), np.linalg.norm(design, axis=0), 1.0)
    left, singular, right = np.linalg.svd(design / scale, full_matrices=False)
    if singular[-1] < _COLLINEAR * singular[0]:
        raise ValueError("a driver is constant over it, or follows from the others")
    coefficients = right.T @ (left.T @ use / singular) / scale
    residuals, freedom = use - design @ coefficients, count - terms
    unexplained, total = float(residuals @ residuals), float(((use - use.mean()) ** 2).sum())
    variance = unexplained / freedom
    covariance = variance * (right.T / singular**2) @ right / np.outer(scale, scale)
    errors = np.sqrt(np.diag(covariance))
    with np.errstate(all="ignore"):
        p_values = 2 * stdtr(freedom, -np.abs(coefficients / errors))
        model_p = fdtrc(terms - 1, freedom, np.divide(total - unexplained, (terms - 1) * variance))
        shares = np.array([unexplained, np.sqrt(variance), residuals.sum() / freedom]) / [
            total,
            abs(use.mean()),
            use.mean(),
        ]
    r_squared, cv_rmse, bias = 1 - float(shares[0]), float(shares[1]), float(shares[2])
    return Regression(
        coefficients,
        errors,
        p_values,
        covariance,
        r_squared,
        cv_rmse,
        bias,
        float(model_p),
        lag_correlation(residuals),
        variance,
    )
