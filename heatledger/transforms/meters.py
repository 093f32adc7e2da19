"""A meter's energy, primary energy, CO2 and cost, day by day."""

from collections.abc import Callable, Sequence

import numpy as np

from heatledger.core.periods import Month
from heatledger.core.signals import AlignedSignals
from heatledger.core.sums import Sums
from heatledger.engine.arrays import Array
from heatledger.engine.properties.steam import latent_heat, saturated_liquid_enthalpy, steam_enthalpy
from heatledger.plant.model import Meter, Rate, Steam


def meter_sums(meter: Meter, steps_of: Callable[[Sequence[str]], AlignedSignals]) -> dict[str, Sums]:
    """By quantity: energy, mass, primary, co2, cost and whatever else the meter's conversions lead to."""
    steps = steps_of([meter.tag])
    known = {meter.measures: Sums.of(steps, steps[meter.tag])}
    conversions = list(meter.conversions)
    if meter.steam:
        heat = _steam_heat(meter.tag, meter.steam, steps_of)
        density = dict(conversions).get("mass")
        known["energy"] = _convert({meter.measures: heat}, density, steps.month) if density else heat
    for result, rates in conversions:
        known[result.partition(" ")[0] if result.startswith("cost ") else result] = _convert(known, rates, steps.month)
    return known


def _steam_heat(tag: str, steam: Steam, steps_of: Callable[[Sequence[str]], AlignedSignals]) -> Sums:
    steps = steps_of([tag, *steam.tags])
    return Sums.of(steps, np.where(steps[tag] == 0, 0.0, steps[tag] * heat_of_steam(steam, steps)))


def heat_of_steam(steam: Steam, steps: AlignedSignals) -> Array:
    """In J/kg, above the liquid."""
    pressure = steps[steam.pressure]
    enthalpy = steam_enthalpy(pressure, None if steam.temperature is None else steps[steam.temperature])
    if steam.feedwater is None:
        return enthalpy - steam_enthalpy(pressure) + latent_heat(pressure)
    return enthalpy - saturated_liquid_enthalpy(steps[steam.feedwater])


def _convert(known: dict[str, Sums], rates: Sequence[Rate], month: Month) -> Sums:
    """Each day at the rate of that day. A day before the first rate is a gap."""
    days = month.days
    result = Sums.nothing(len(days))
    for rate in rates:
        since, converted = days >= np.datetime64(rate.start), known[rate.per].scaled(rate.value)
        result.amount[since], result.weight[since] = converted.amount[since], converted.weight[since]
        result.seconds[since] = converted.seconds[since]
    return result
