"""What a figure is: its name, unit and method, and what it is computed from."""

from dataclasses import dataclass
from datetime import date

from heatledger.core.formulas import Formula, names_in
from heatledger.core.quantities import Dimension, Unit


@dataclass(frozen=True)
class Link:
    """A row of the table `lineage`."""

    input: str
    role: str | None = None
    gives_value: bool = True
    gives_doubt: bool = True


@dataclass(frozen=True)
class Factor:
    """A row of the table `factors`."""

    factor: str
    value: float | None = None
    unit: str | None = None
    text: str | None = None
    first: date | None = None
    last: date | None = None


@dataclass(frozen=True)
class FigureSpec:
    """A named quantity per period. It has a `formula` if it derives from other figures."""

    name: str
    section: str  # the kind of asset that yields it; or kpi, comparison or baseline
    owner: str
    unit: Unit
    is_total: bool  # its days add up to its month
    method: str
    formula: Formula | None = None
    known_with: tuple[str, ...] = ()  # its year counts only the months in which these are known too
    rests_on: tuple[str, ...] = ()  # the figures that it comes from, if not by a formula
    tags: tuple[str, ...] = ()  # those whose readings enter it directly
    lineage: tuple[Link | Factor, ...] = ()  # of a figure that no asset yields

    @property
    def inputs(self) -> tuple[str, ...]:
        return tuple(names_in(self.formula)) if self.formula else self.rests_on

    @property
    def kind(self) -> str:
        """What follows its owner's name, such as heat. A KPI has none."""
        return self.name[len(self.owner) + 1 :]

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    @property
    def is_difference(self) -> bool | None:
        """Whether a temperature is a difference of two. None for a formula in K, which may give either."""
        if self.unit.offset or self.kind == "mean":
            return False
        return None if self.unit.text == "K" and self.formula and self.kind != "difference" else True


TEMPERATURE_SCALE = "temperature scale"  # the factor which says that a formula in degC or degF gives a difference


FORMULA_KINDS = ("", "actual", "reference", "expected")  # of figures whose meaning only their author knows
