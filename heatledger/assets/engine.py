"""Engines: fuel in, and electricity and heat out."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Self

from heatledger.assets.base.advice import MonthEnd
from heatledger.assets.base.alerts import Case, Rule, read_watch
from heatledger.assets.base.converter import NO_FUEL_BURNT, SERVICE, Converter, links, ratio_of, total_of
from heatledger.assets.base.declarations import RANGE, Display, FigureKind, Limit
from heatledger.assets.base.results import Results, Term, Terms
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.assets.meter.roles import meter_roles
from heatledger.config.entries import Entry
from heatledger.core.figure_set import Timeline
from heatledger.core.figure_specs import FigureSpec, Link
from heatledger.core.messages import Message, phrase
from heatledger.core.sums import Sums
from heatledger.core.tables.table import Row

_ratio = partial(FigureKind, unit="%", is_total=False, higher_is_better=True, load="amount", why_unknown=NO_FUEL_BURNT)
_POSSIBLE = Limit(RANGE, 0, 0.65, phrase("An electrical efficiency of {share} is impossible."))


@dataclass(frozen=True)
class Engine(Converter):
    section = "engines"
    kind = "engine"
    product = "electricity"
    read_order = 60
    display = Display(
        phrase("Engines"),
        anchor="converters",
        heading=phrase("Boilers and engines"),
        rank=21,
        bars=(phrase("Output against fuel"), "electricity", "fuel"),
    )
    figure_kinds: ClassVar = {
        "fuel": FigureKind(phrase("Fuel"), "MWh"),
        "electricity": FigureKind(phrase("Electricity"), "MWh", higher_is_better=True),
        "efficiency": _ratio(phrase("Efficiency"), limits=(_POSSIBLE,), trend=True, headline=4),
        "heat": FigureKind(phrase("Heat"), "MWh", higher_is_better=True),
        "total_efficiency": _ratio(phrase("Total efficiency")),
    }
    action_words: ClassVar = {"efficiency": SERVICE}

    @classmethod
    def read(cls, entry: Entry, scope: Scope) -> Self | None:
        entry.expect("heat", "watch", required=["fuel", "electricity"])
        fuel, electricity, heat = (scope.energies(entry[key]) for key in ("fuel", "electricity", "heat"))
        engine = cls(entry.name, fuel, electricity, heat, read_watch(entry))
        return engine if fuel and electricity and (heat or not entry["heat"]) else None

    def figures(self) -> Iterator[FigureSpec]:
        yield self.metered_figure("fuel", " + ".join(self.inputs))
        yield self.metered_figure("electricity", " + ".join(self.outputs))
        yield self.efficiency_figure()
        if self.recovered:
            yield self.metered_figure("heat", " + ".join(self.recovered))
            method = Message("Electricity and heat over the fuel, on the days on which both were measured")
            yield self.metered_figure("total_efficiency", method)

    def lineage(self, figure: FigureSpec, site: Site) -> list[Link]:
        every = links(electricity=self.outputs, heat=self.recovered, fuel=self.inputs)
        if figure.kind == "efficiency":
            return [link for link in every if link.role != "heat"]
        return [link for link in every if figure.kind in (link.role, "total_efficiency")]

    def derive(self, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
        fuel, electricity = total_of(self.inputs, sums, timeline), total_of(self.outputs, sums, timeline)
        found = {"fuel": fuel, "electricity": electricity, "efficiency": ratio_of(electricity, fuel, timeline)}
        if self.recovered:
            both = total_of([*self.outputs, *self.recovered], sums, timeline)
            found |= {
                "heat": total_of(self.recovered, sums, timeline),
                "total_efficiency": ratio_of(both, fuel, timeline),
            }
        return found

    def default_alerts(self, watched: set[str]) -> Iterator[Rule]:
        return self.drop_alert("efficiency", watched)

    def likely_cause(self, case: Case, moved_input: str, results: Results) -> str:
        return Message("Usual causes are leaner gas than its `lhv` says, worn ignition or valves, or a drifting meter.")

    def advise(self, end: MonthEnd) -> Iterator[Row]:
        return self.service_advice(end, ["efficiency"])

    @classmethod
    def add_heat_terms(cls, total: str, terms: Terms, site: Site) -> None:
        """Its fuel is not bought for heat, so the heat that it gives counts as bought in place of that."""
        if total != "bought":
            return
        roles = meter_roles(site)
        counted = {site.measurement(term.figure) for term in (*terms["recovered"], *terms[total]) if term.sign}
        for name, engine in site.of(cls).items():
            fuels = [roles[energy.owner] if (energy := site.metered_energy(each)) else None for each in engine.inputs]
            for_power = [bool(role and role.bought and role.heat is False) for role in fuels]
            if engine.recovered and any(for_power):
                if not counted.isdisjoint(map(site.measurement, engine.recovered)):
                    sign, reason = 0, "counted already"
                else:
                    sign, reason = (1, "engine heat") if all(for_power) else (0, "mixed fuel")
                terms[total].append(Term(name, f"{name}.heat", sign, reason))
