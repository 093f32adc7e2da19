"""The uncertainty of every figure, from the accuracy of the sensors behind it.

A sensor's error lasts, so it does not average out over a month. Each is followed to the figure by itself, which
keeps what cancels, such as a flow that stands on both sides of a ratio. The sensors' effects then add as squares.
"""

from collections.abc import Mapping

import numpy as np

from heatledger.core.figure_set import ByPeriod, FigureSet
from heatledger.core.signals import PERTURBATION
from heatledger.core.sums import Sensitivities
from heatledger.engine.arrays import Array


def uncertainties(figures: FigureSet, sensitivities: Sensitivities, noise: Mapping[str, Array]) -> dict[str, ByPeriod]:
    """One standard deviation, in SI. `noise` is each day's own random error of some ratios, which does average out."""
    plain = {name: figures.by_period(name) for name in figures.figures}
    variances: dict[str, list[Array]] = {}

    def add(name: str, squares: list[Array]) -> None:
        variances[name] = [
            a + np.nan_to_num(b) for a, b in zip(variances.get(name, [np.zeros(1)] * 3), squares, strict=True)
        ]

    for own in sensitivities.values():
        perturbed, moved = figures.perturbed(own)
        for name in moved:
            add(
                name,
                [
                    ((new - old) / PERTURBATION) ** 2
                    for new, old in zip(perturbed.by_period(name), plain[name], strict=True)
                ],
            )
    timeline = figures.timeline
    for name, daily in noise.items():
        if name in figures.figures:
            weight, every = figures.sums[name].weight, np.ones(len(timeline.months), bool)
            squares, weights = timeline.by_month(np.nan_to_num(daily * weight) ** 2), timeline.by_month(weight)
            with np.errstate(all="ignore"):
                yearly = timeline.by_year(squares, every) / timeline.by_year(weights, every) ** 2
                add(name, [daily**2, squares / weights**2, yearly])
    return {name: ByPeriod(*map(np.sqrt, found)) for name, found in variances.items()}
