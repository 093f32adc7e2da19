"""Streams that are run together, with no heat of mixing and no change of phase."""

from collections.abc import Sequence
from dataclasses import dataclass

from heatledger.engine.properties.fluids import Fluid


@dataclass(frozen=True)
class Inflow:
    fluid: Fluid
    flow: float  # kg/s
    temperature: float  # K

    def heat_above(self, temperature: float) -> float:
        """What it gives, in W, in cooling to a temperature in K."""
        return self.flow * float(self.fluid.enthalpy(self.temperature) - self.fluid.enthalpy(temperature))


def mixed_temperature(inflows: Sequence[Inflow]) -> float:
    """The temperature in K at which ``Σ m (h(Tin) − h(T)) = 0``.

    >>> from heatledger.engine.properties.fluids import table_fluid
    >>> round(mixed_temperature([Inflow(table_fluid(4000.0), 1.0, 360.0), Inflow(table_fluid(2000.0), 1.0, 300.0)]), 6)
    340.0
    """
    from scipy.optimize import brentq

    temperatures = [inflow.temperature for inflow in inflows]
    coldest, hottest = min(temperatures), max(temperatures)
    if coldest == hottest:
        return coldest
    return float(brentq(lambda t: sum(inflow.heat_above(t) for inflow in inflows), coldest, hottest))
