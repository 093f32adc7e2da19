"""Methane from an anaerobic digester's solids, and the efficiencies of burning it."""

from dataclasses import dataclass

from heatledger.engine.constants import DAY
from heatledger.engine.limits import ImpossibleError, outside_range

METHANE_PER_OXYGEN = 0.35  # Nm3 for each kg of oxygen demand: 22.414 L of CH4 take 64 g of O2
CELL_OXYGEN_DEMAND = 1.42  # kg/kg: 160 g of O2 burn 113 g of C5H7NO2
METHANE_LHV = 35.8e6  # J/Nm3: 802.3 kJ/mol
USUAL_YIELD = 0.06  # kg of cells for each kg of oxygen demand; Metcalf & Eddy's value for sludge
USUAL_DECAY = 0.03 / DAY  # 1/s; from the same source
SHORTEST_RETENTION = 10.0  # days; the usual least design value at 35 °C, a margin over the methanogens' washout
REFERENCE_BOILER = 0.9  # the efficiency at which the equivalent electrical efficiency credits heat


@dataclass(frozen=True)
class Digestion:
    cells: float  # kg/s grown
    methane: float  # Nm3/s
    warnings: tuple[str, ...]


def digest(
    oxygen_demand: float, retention: float, cell_yield: float = USUAL_YIELD, decay: float = USUAL_DECAY
) -> Digestion:
    """A stirred digester with no recycle, from the oxygen demand that it removes in kg/s and its retention in s.

    ``Px = Y S / (1 + kd θ)`` and ``CH4 = 0.35 (S − 1.42 Px)``.

    Reference: Metcalf & Eddy, Wastewater Engineering, 3rd ed. (1991), as given by Caetano (ISEP, 2011).

    >>> round(digest(2110.5 / DAY, 4 * DAY).methane * DAY, 1)
    682.5
    """
    cells = cell_yield * oxygen_demand / (1 + decay * retention)
    if CELL_OXYGEN_DEMAND * cells >= oxygen_demand:
        raise ImpossibleError("at this cell yield, the cells would take all that is digested and leave no methane")
    model = "Metcalf & Eddy's balance of a stirred digester"
    warnings = outside_range(model, "retention in days", retention / DAY, low=SHORTEST_RETENTION)
    return Digestion(cells, METHANE_PER_OXYGEN * (oxygen_demand - CELL_OXYGEN_DEMAND * cells), warnings)


def fuel_charged_to_power(heat_efficiency: float) -> float:
    """The share of an engine's fuel that is left after what a boiler would burn for its heat: ``1 − ηheat/0.9``.

    The equivalent electrical efficiency is the electrical efficiency over this share.

    >>> round(0.3 / fuel_charged_to_power(0.45), 2)
    0.6
    """
    if heat_efficiency >= REFERENCE_BOILER:
        raise ImpossibleError("an engine cannot recover as much of its fuel as heat as a boiler does")
    return 1 - heat_efficiency / REFERENCE_BOILER
