"""What an asset is given when it looks across months: first their sums, and then the plant's figures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import pyarrow as pa

from heatledger.assets.base.prices import HeatValue, Price, per_joule_of_heat
from heatledger.assets.base.site import Site
from heatledger.core.figure_set import ByPeriod, FigureSet, Timeline
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.notes import Note
from heatledger.core.sums import Sensitivities, Sums
from heatledger.core.tables.table import Table
from heatledger.engine.arrays import Array


@dataclass(frozen=True)
class Term:
    """A row of `heat_terms`: a figure that is added to a total of the plant, taken off it, or left out."""

    owner: str
    figure: str
    sign: int = 1
    reason: str | None = None
    other: str | None = None


Terms = dict[str, list[Term]]  # by total: recoverable, recovered and bought


@dataclass(frozen=True)
class History:
    """What `integrate` left of all months. `rows_of` gives one asset's rows of one of the `month_tables`."""

    site: Site
    timeline: Timeline
    sums: dict[str, Sums]
    sensitivities: Sensitivities
    rows_of: Callable[[Table, str], pa.Table]


@dataclass(frozen=True)
class Assessment:
    """Each is by kind of figure. A kind of asset extends it with what its other methods need."""

    sums: dict[str, Sums]
    sensitivities: Sensitivities
    noise: dict[str, Array]  # each day's random error


@dataclass(frozen=True)
class Results:
    """`sums` has also those that are no figure. `tables` and `notes` are filled as the run goes on."""

    site: Site
    figures: FigureSet
    sums: dict[str, Sums]
    sensitivities: Sensitivities
    sigmas: dict[str, ByPeriod]
    assessments: Mapping[tuple[str, str], Assessment]  # by kind of asset and name
    terms: Terms
    tables: dict[str, pa.Table] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)

    @property
    def timeline(self) -> Timeline:
        return self.figures.timeline

    def heat_price(self, value: HeatValue | None) -> Price | None:
        """Return what it costs to make up for a joule of heat."""
        if value and value not in self._heat_prices:
            self._heat_prices[value] = Price(per_joule_of_heat(value, "cost", self.sums, self.timeline), value.currency)
        return self._heat_prices[value] if value else None

    @cached_property
    def _heat_prices(self) -> dict[HeatValue, Price]:
        return {}

    def price(self, figure: FigureSpec | None) -> Price | None:
        """Return what a joule of a total costs, as its asset says."""
        owner = figure and self.site.owner_of(figure)
        return owner.price(figure, self) if owner and figure else None
