"""The most likely true state of an exchanger whose two sides are both metered and disagree."""

from dataclasses import dataclass

import numpy as np

from heatledger.engine.arrays import Array


@dataclass(frozen=True)
class Side:
    """One side as measured. The `sigma` are standard deviations: of its temperatures in K, of its flow as a share.

    A heat that does not follow from the temperatures, such as a steam flow's, has both temperature sigmas 0.
    """

    inlet: Array
    outlet: Array
    heat: Array
    inlet_sigma: float
    outlet_sigma: float
    flow_sigma: Array | float

    @property
    def slope(self) -> Array:
        """The change of the heat with the inlet temperature, in W/K."""
        change = self.inlet - self.outlet
        return np.asarray(np.divide(self.heat, change, out=np.zeros_like(change), where=change != 0))

    @property
    def variance(self) -> Array:
        return (self.heat * self.flow_sigma) ** 2 + self.slope**2 * (self.inlet_sigma**2 + self.outlet_sigma**2)


@dataclass(frozen=True)
class Reconciled:
    """`sigma` is the standard deviation of the hot side's heat less the cold side's, if all sensors are sound."""

    hot_in: Array
    hot_out: Array
    cold_in: Array
    cold_out: Array
    heat: Array
    sigma: Array


def reconcile(hot: Side, cold: Side) -> Reconciled:
    """Weighted least squares under the heat balance: each reading moves in proportion to its variance.

    >>> hot = Side(np.array([80.0]), np.array([60.0]), np.array([110.0]), 0, 0, 2 / 110)
    >>> cold = Side(np.array([20.0]), np.array([40.0]), np.array([100.0]), 0, 0, 1 / 100)
    >>> reconcile(hot, cold).heat.round(6).tolist()
    [102.0]
    """
    variance = hot.variance + cold.variance
    pull = np.divide(hot.heat - cold.heat, variance, out=np.zeros_like(variance), where=variance > 0)
    return Reconciled(
        hot.inlet - pull * hot.slope * hot.inlet_sigma**2,
        hot.outlet + pull * hot.slope * hot.outlet_sigma**2,
        cold.inlet + pull * cold.slope * cold.inlet_sigma**2,
        cold.outlet - pull * cold.slope * cold.outlet_sigma**2,
        np.where(variance > 0, hot.heat - pull * hot.variance, (hot.heat + cold.heat) / 2),
        np.sqrt(variance),
    )
