"""How a liquid cools, or warms, along a pipe."""

import math
from collections.abc import Sequence

from heatledger.engine.pipes.heat_loss import Layer, Surface, Surroundings, heat_loss
from heatledger.engine.processes.mixing import Inflow

_STEPS = 8
_AT_AMBIENT = 1e-6  # K


def outlet_temperature(
    inflow: Inflow, surface: Surface, around: Surroundings, layers: Sequence[Layer] = ()
) -> tuple[float, tuple[str, ...]]:
    """In K, with the correlations' warnings. The pipe's wall is at the liquid's temperature.

    Over each step, ``T − Ta`` shrinks by ``exp(−UA / (m cp))``, with UA and cp taken at the step's middle.

    >>> from heatledger.engine.properties.fluids import table_fluid
    >>> from heatledger.engine.pipes.heat_loss import pipe
    >>> water, lagging = Inflow(table_fluid(4200.0), 1.0, 453.15), [Layer(0.05, 0.045)]
    >>> round(453.15 - outlet_temperature(water, pipe(0.1143, 100.0, 0.1), Surroundings(293.15), lagging)[0], 1)
    1.5
    """
    warnings: list[str] = []

    def transfer_units(excess: float) -> float:
        if abs(excess) < _AT_AMBIENT:
            return 0.0
        loss = heat_loss(surface, around.temperature + excess, around, layers)
        warnings[:] = warnings or loss.warnings
        return loss.heat / excess / (inflow.flow * float(inflow.fluid.cp(around.temperature + excess))) / _STEPS

    excess = inflow.temperature - around.temperature
    for _ in range(_STEPS):
        excess *= math.exp(-transfer_units(excess * math.exp(-transfer_units(excess) / 2)))
    return around.temperature + excess, tuple(warnings)
