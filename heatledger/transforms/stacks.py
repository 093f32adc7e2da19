"""A boiler's efficiency by losses, from its stack's temperature and O2 at every step."""

from collections.abc import Callable, Sequence

import numpy as np

from heatledger.core.signals import AlignedSignals
from heatledger.core.sums import Sums
from heatledger.engine.combustion.firing import stack_loss, unburnt_loss
from heatledger.plant.model import BURNER_OFF_O2, Stack

MOST_O2 = 0.25  # no analyser in a duct reads more, so its tag has the wrong unit
LEAST_RISE = 5.0  # K over the air; with no fuel flow to ask, a colder stack is that of a boiler at rest


def stack_sums(stack: Stack, steps_of: Callable[[Sequence[str]], AlignedSignals]) -> dict[str, Sums]:
    """Means over the time of firing, weighted by the fuel's flow if there is one.

    Time with the burner off has no weight, but is covered. Readings that no flame can give are a gap.
    """
    steps, firing = steps_of(stack.tags), stack.firing
    o2, co, hot, air = (steps[value] for value in (stack.o2, stack.co, stack.temperature, stack.air_temperature))
    co = np.maximum(co, 0)  # an analyser's zero wanders
    if stack.fuel_flow:
        weight = np.maximum(steps[stack.fuel_flow], 0)
    else:
        weight = np.where((o2 <= MOST_O2) & ((o2 >= BURNER_OFF_O2) | (hot - air < LEAST_RISE)), 0.0, 1.0)
    with np.errstate(all="ignore"):
        excess = firing.excess_air("O2", np.where((o2 > 0) & (o2 < BURNER_OFF_O2), o2, np.nan), co)
        gas = firing.products(excess, co)
        loss = stack_loss(gas, hot, air) / firing.fuel.lhv
        efficiency = 1 - loss - unburnt_loss(firing, gas["CO"]) / firing.fuel.lhv - stack.shell_loss
    counted = (weight > 0) & np.isfinite(efficiency) & (gas["CO2"] >= 0)
    if stack.fuel_flow:  # an analyser that is off with the burner leaves no gap
        alone = steps_of([stack.fuel_flow])
        at_rest = alone.by_day(alone.seconds * (alone[stack.fuel_flow] <= 0))
        seconds = np.minimum(steps.by_day(steps.seconds * counted) + at_rest, alone.by_day(alone.seconds))
    else:
        seconds = steps.by_day(steps.seconds * (counted | (weight == 0)))
    weight = np.where(counted, weight * steps.seconds, 0.0)
    return {
        kind: Sums(steps.by_day(np.where(counted, values, 0.0) * weight), steps.by_day(weight), seconds)
        for kind, values in (("efficiency_by_losses", efficiency), ("stack_loss", loss), ("excess_air", excess))
    }
