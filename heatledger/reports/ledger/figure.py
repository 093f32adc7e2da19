"""A figure as the report names and prints it."""

from dataclasses import dataclass

from heatledger.core.messages import phrase
from heatledger.reports.language.words import Words

_LABELS = {
    "mean": phrase("Mean"),
    "total": phrase("Total"),
    "heating_degree_days": phrase("Heating degree days"),
    "cooling_degree_days": phrase("Cooling degree days"),
    "heat": phrase("Heat"),
    "mass": phrase("Mass"),
    "ua": "UA",
    "u": "U",
    "effectiveness": phrase("Effectiveness"),
    "approach": phrase("Approach"),
    "cleanliness": phrase("Cleanliness"),
    "fouling": phrase("Fouling"),
    "imbalance": phrase("Imbalance"),
    "reconciled_heat": phrase("Reconciled heat"),
    "lost_heat": phrase("Lost heat"),
    "lost_cost": phrase("Cost of lost heat"),
    "lost_co2": phrase("CO₂ of lost heat"),
    "energy": phrase("Energy"),
    "primary": phrase("Primary energy"),
    "co2": "CO₂",
    "cost": phrase("Cost"),
    "fuel": phrase("Fuel"),
    "electricity": phrase("Electricity"),
    "efficiency": phrase("Efficiency"),
    "total_efficiency": phrase("Total efficiency"),
    "efficiency_by_losses": phrase("Efficiency by losses"),
    "stack_loss": phrase("Stack loss"),
    "excess_air": phrase("Excess air"),
    "hot_utility": phrase("Hot utility"),
    "cold_utility": phrase("Cold utility"),
    "recoverable": phrase("Recoverable"),
    "recoverable_with_storage": phrase("Recoverable with storage"),
    "recovered": phrase("Recovered"),
    "gap": phrase("Gap"),
    "gap_timing": phrase("Timing"),
    "gap_fouling": phrase("Fouling"),
    "gap_structure": phrase("Structure"),
    "actual": phrase("Actual"),
    "reference": phrase("Reference"),
    "difference": phrase("Difference"),
    "percent": phrase("Percentage"),
    "expected": phrase("Expected"),
    "saving": phrase("Saving"),
    "cusum": "CUSUM",
}
SIGNED = ("difference", "percent", "imbalance", "saving", "cusum")
FORMULAS = ("", "actual", "reference", "expected")  # the kinds whose meaning only their author knows


@dataclass(frozen=True)
class Figure:
    """`kind` is what follows the owner in its name, such as heat; a KPI has none.

    `unit` and `label` are as the reader sees them; `method` is as stored, for `say.stored`. `decimals` suit its
    whole history.
    """

    name: str
    section: str
    owner: str
    kind: str
    unit: str
    is_total: bool
    method: str
    decimals: int
    label: str = ""

    @property
    def is_signed(self) -> bool:
        return self.kind in SIGNED


def is_difference(stored_unit: str, kind: str) -> bool | None:
    """Of a temperature. None for a formula in K, which may give either a difference or a level."""
    if stored_unit == "K" and kind in FORMULAS:
        return None
    return kind in SIGNED or (stored_unit == "K" and kind != "mean")


def label_of(say: Words, kind: str) -> str:
    return say(_LABELS[kind]) if kind in _LABELS else kind.replace("_", " ").capitalize()
