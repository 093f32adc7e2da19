"""What a figure is: its name, unit and method, and what it is computed from."""

from dataclasses import dataclass

from heatledger.core.formulas import Formula, names_in
from heatledger.core.quantities import Dimension, Unit


@dataclass(frozen=True)
class FigureSpec:
    """A named quantity per period. It has a `formula` if it derives from other figures."""

    name: str
    section: str  # tag, stream, exchanger, meter, pinch, boiler, engine, kpi, comparison or baseline
    owner: str
    unit: Unit
    is_total: bool  # its days add up to its month
    method: str
    formula: Formula | None = None
    known_with: tuple[str, ...] = ()  # its year counts only the months in which these are known too
    rests_on: tuple[str, ...] = ()  # the figures that it comes from, if not by a formula

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(names_in(self.formula)) if self.formula else self.rests_on

    @property
    def kind(self) -> str:
        """What follows its owner's name, such as heat. A KPI has none."""
        return self.name[len(self.owner) + 1 :]

    @property
    def is_by_losses(self) -> bool:
        """Whether it comes from a boiler's flue gas, and not from its meters."""
        return self.section == "boiler" and self.kind in ("efficiency_by_losses", "stack_loss", "excess_air")

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension
