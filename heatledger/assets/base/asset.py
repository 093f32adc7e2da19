"""The contract of an asset. A kind of asset overrides what applies to it, and no other code asks what kind it is."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, ClassVar, Self

from heatledger.assets.base.declarations import ActionWords, Conversion, Display, FigureKind, Observation, TagUse
from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import Factor, FigureSpec, Link
from heatledger.core.quantities import Unit

if TYPE_CHECKING:
    from heatledger.assets.base.advice import MonthEnd
    from heatledger.assets.base.alerts import Case, Periods, Rule, Watched
    from heatledger.assets.base.lineage import Lookup
    from heatledger.assets.base.month import MonthSums
    from heatledger.assets.base.prices import Price
    from heatledger.assets.base.results import Assessment, History, Results, Terms
    from heatledger.assets.base.scope import Scope
    from heatledger.assets.base.site import Site
    from heatledger.assets.base.totals import EnergyFlow
    from heatledger.config.entries import Entry
    from heatledger.core.figure_set import Timeline
    from heatledger.core.notes import Note
    from heatledger.core.periods import Month
    from heatledger.core.sums import Sums
    from heatledger.core.tables.table import Row, Table

# The metadata of a field that `integrate` does not read, so that a change to it computes no month again.
NOT_INTEGRATED = {"integrated": False}


@dataclass(frozen=True)
class Asset:
    """One entry of a plant file, checked and in SI. Its sums and figures are named `<name>.<kind of figure>`."""

    section: ClassVar[str]  # its key in the plant file, such as "boilers"
    kind: ClassVar[str]  # in the table `figures`, such as "boiler"
    display: ClassVar[Display]
    figure_kinds: ClassVar[Mapping[str, FigureKind]]
    read_order: ClassVar[int] = 100  # it can use the figures of kinds with a lower one
    other_keys: ClassVar[tuple[str, ...]] = ()  # of the plant file, that `read_section` reads too
    month_tables: ClassVar[tuple[Table, ...]] = ()  # that `integrate` adds rows to
    action_words: ClassVar[Mapping[str, ActionWords]] = {}  # by the actions that `advise` gives
    flow_labels: ClassVar[Mapping[str, str]] = {}  # of the sources in `energy_flows` that only this kind has

    name: str

    # The plant file

    @classmethod
    def read(cls, entry: Entry, scope: Scope) -> Self | None:
        """Return the asset, or None if its entry has a mistake, which is recorded with `entry.fail`."""
        return cls(entry.name)

    @classmethod
    def read_section(cls, scope: Scope) -> dict[str, Self | None]:
        """Return every asset of this kind by name."""
        return {entry.name: cls.read(entry, scope) for entry in scope.root[cls.section].children()}

    def figures(self) -> Iterable[FigureSpec]:
        """Return the figures that it yields, each after those that it rests on. `figure` makes one."""
        return ()

    def figure(self, kind: str, method: str, unit: str | Unit | None = None, **more: Any) -> FigureSpec:
        """Return one of the `figure_kinds`. `more` are its `tags`, and the figures that it `rests_on`."""
        declared = self.figure_kinds[kind]
        unit = unit if isinstance(unit, Unit) else parse_unit(unit or declared.unit)
        return FigureSpec(f"{self.name}.{kind}", self.kind, self.name, unit, declared.is_total, method, **more)

    def lineage(self, figure: FigureSpec, site: Site) -> Iterable[Link | Factor]:
        """Return the figures and the settings that a figure rests on directly."""
        return map(Link, (*figure.rests_on, *map(site.figure_of_tag, figure.tags)))

    def tag_uses(self, site: Site) -> Iterable[TagUse]:
        return ()

    # Each month's readings

    def integrate(self, month: MonthSums) -> None:
        """Add the daily sums that must be worked out reading by reading. They are cached under `cache_key`."""

    def cache_key(self) -> tuple[object, ...] | None:
        """Return every field that is not marked NOT_INTEGRATED, or None for a kind that integrates nothing."""
        if type(self).integrate is Asset.integrate:
            return None
        return self.kind, *(getattr(self, each.name) for each in fields(self) if each.metadata != NOT_INTEGRATED)

    @property
    def is_constant(self) -> bool:
        """Whether it has figures in a month without readings."""
        return False

    def learns_from(self, month: Month) -> bool:
        """Return whether the figures of other months depend on this one."""
        return False

    # Across months

    def assess(self, history: History) -> Assessment | None:
        """Return what must be learned from all months together, with its own sensitivities."""
        return None

    def derive(self, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
        """Return sums that follow from other daily sums, by kind of figure. It runs again for each sensor's error."""
        return {}

    def notes(self, results: Results) -> Iterable[Note]:
        return ()

    def observations(self, results: Results) -> Iterable[Observation]:
        """Return what is checked besides the `limits` of its figures."""
        return ()

    @classmethod
    def result_rows(cls, results: Results) -> Mapping[Table, Iterable[Row]]:
        """Return the rows of the tables that only this kind fills."""
        return {}

    # Alerts

    def default_alerts(self, watched: set[str]) -> Iterable[Rule]:
        """Return the rules that need not be written. `watched` are the figures that the written ones watch."""
        return ()

    def watch(self, rule: Rule, periods: Periods, results: Results) -> Watched | None:
        """Return the episodes of a rule on one of its figures, or None to have it watched like any figure."""
        return None

    def describe_alert(self, case: Case) -> str | None:
        """Return an alert's first sentence, or None for the usual one."""
        return None

    def likely_cause(self, case: Case, moved_input: str, results: Results) -> str | None:
        """Return an alert's cause in words. `moved_input` is a sentence on the input that moved most, or empty."""
        return moved_input

    def daily_losses(self, case: Case, results: Results) -> Mapping[str, float] | None:
        """Return how much of which totals a day of an alert wastes, in SI, or None for the usual estimate."""
        return None

    def price(self, figure: FigureSpec, results: Results) -> Price | None:
        """Return what a joule of one of its totals costs."""
        return results.heat_price(results.site.heat_value) if figure.kind.endswith("heat") else None

    # The whole plant

    def measurement(self, figure: FigureSpec, site: Site) -> str:
        """Return the name of the figure that was really measured, where this one only restates it."""
        return figure.name

    @property
    def conversion(self) -> Conversion | None:
        return None

    @property
    def recovered_heat(self) -> tuple[str, ...]:
        """The figures that it declares to be heat recovered on site."""
        return ()

    @classmethod
    def add_heat_terms(cls, total: str, terms: Terms, site: Site) -> None:
        """Add this kind's parts to `terms[total]`. The totals come in the order recoverable, recovered, bought."""

    def energy_flows(self, results: Results) -> Iterable[EnergyFlow]:
        """Return the bands into and out of it in the Sankey diagram."""
        return ()

    @classmethod
    def remaining_flows(cls, flows: Iterable[EnergyFlow], results: Results) -> Iterable[EnergyFlow]:
        """Return the bands for what the `energy_flows` of all assets leave over of this kind's energy."""
        return ()

    def advise(self, end: MonthEnd) -> Iterable[Row]:
        """Return the rows of `actions` at a month's end."""
        return ()

    # `explain`, which has the store alone

    @classmethod
    def learned_factors(cls, name: str, kind: str, rows_of: Lookup) -> Iterable[Factor]:
        """Return what a figure rests on that no plant file states. A factor with days is shown only in those."""
        return ()

    @classmethod
    def why_unknown(cls, name: str, kind: str, rows_of: Lookup) -> str:
        """Return why a figure has no value though its inputs have, or nothing."""
        return cls.figure_kinds[kind].why_unknown
