"""A boiler, with its efficiency by meters and by losses."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Self

import numpy as np

from heatledger.assets.base.advice import MonthEnd
from heatledger.assets.base.alerts import Case, Rule, read_watch
from heatledger.assets.base.converter import NO_FUEL_BURNT, SERVICE, Converter, links, ratio_of, total_of
from heatledger.assets.base.declarations import RANGE, Display, FigureKind, Limit, TagUse
from heatledger.assets.base.month import MonthSums
from heatledger.assets.base.results import Results, Term, Terms
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.assets.boiler.stack import Stack, read_stack, stack_methods, stack_parts, stack_sums
from heatledger.config.entries import Entry
from heatledger.core.figure_set import Timeline
from heatledger.core.figure_specs import Factor, FigureSpec, Link
from heatledger.core.messages import Message, joined, phrase
from heatledger.core.sums import Sums
from heatledger.core.tables.table import Row

_BY_METERS = Limit(RANGE, 0, 1.11, phrase("An efficiency of {share} is impossible. Check the meters."))
_BY_LOSSES = Limit(RANGE, 0, 1.2, phrase("An efficiency of {share} is impossible. Check the tags."))
_ratio = partial(FigureKind, unit="%", is_total=False, trend=True, load="weight", why_unknown=NO_FUEL_BURNT)
_efficiency = partial(_ratio, higher_is_better=True, headline=3)


@dataclass(frozen=True)
class Boiler(Converter):
    section = "boilers"
    kind = "boiler"
    product = "heat"
    read_order = 50
    display = Display(
        phrase("Boilers"),
        anchor="converters",
        heading=phrase("Boilers and engines"),
        rank=20,
        bars=(phrase("Output against fuel"), "heat", "fuel"),
    )
    figure_kinds: ClassVar = {
        "fuel": FigureKind(phrase("Fuel"), "MWh"),
        "heat": FigureKind(phrase("Heat"), "MWh", higher_is_better=True),
        "efficiency": _efficiency(phrase("Efficiency"), limits=(_BY_METERS,), load="amount"),
        "efficiency_by_losses": _efficiency(phrase("Efficiency by losses"), limits=(_BY_LOSSES,)),
        "stack_loss": _ratio(phrase("Stack loss")),
        "excess_air": _ratio(phrase("Excess air")),
    }
    action_words: ClassVar = {"efficiency": SERVICE}

    stack: Stack | None = None

    @classmethod
    def read(cls, entry: Entry, scope: Scope) -> Self | None:
        """With `flue_gas` it needs no meters. A fuel meter alone then prices its alerts."""
        output = "heat" if entry["heat"] and not entry["steam"] else "steam"
        needed = ["fuel", output] if not entry["flue_gas"] else ["fuel"] if entry[output] else []
        entry.expect(*(key for key in ("fuel", output) if key not in needed), "flue_gas", "watch", required=needed)
        fuel, heat = (scope.energies(entry[key]) for key in ("fuel", output))
        stack = read_stack(entry["flue_gas"], scope.tags) if entry["flue_gas"] else None
        boiler = cls(entry.name, fuel, heat, is_watched=read_watch(entry), stack=stack)
        parts = {"fuel": fuel, output: heat, "flue_gas": stack}
        is_valid = any(parts.values()) and all(part for key, part in parts.items() if entry[key] or key in needed)
        return boiler if is_valid else None

    def figures(self) -> Iterator[FigureSpec]:
        if self.inputs:
            yield self.metered_figure("fuel", " + ".join(self.inputs))
        if self.outputs:
            yield self.metered_figure("heat", " + ".join(self.outputs))
            yield self.efficiency_figure()
        if self.stack:
            yield from (self.figure(*each, tags=tuple(self.stack.tags)) for each in stack_methods(self.stack).items())

    def lineage(self, figure: FigureSpec, site: Site) -> Iterable[Link | Factor]:
        if self.stack and figure.tags:
            return stack_parts(site, self.stack, figure.kind)
        return [link for link in links(heat=self.outputs, fuel=self.inputs) if figure.kind in (link.role, "efficiency")]

    def tag_uses(self, site: Site) -> list[TagUse]:
        return (
            [TagUse(tag, self.stack.fuel_flow) for tag in self.stack.tags if tag != self.stack.fuel_flow]
            if self.stack
            else []
        )

    def integrate(self, month: MonthSums) -> None:
        if self.stack:
            month.add(self.name, self.stack.tags, partial(stack_sums, self.stack))

    def derive(self, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
        found = {"fuel": total_of(self.inputs, sums, timeline)} if self.inputs else {}
        if self.outputs:
            found["heat"] = total_of(self.outputs, sums, timeline)
            found["efficiency"] = ratio_of(found["heat"], found["fuel"], timeline)
        return found

    def default_alerts(self, watched: set[str]) -> Iterator[Rule]:
        return self.drop_alert("efficiency" if self.outputs else "efficiency_by_losses", watched)

    def likely_cause(self, case: Case, moved_input: str, results: Results) -> str:
        if case.figure.tags:
            hint = Message(
                "More O2 suggests the burner's setting, air leaking in or the analyser; a hotter stack, fouled tubes."
            )
            return joined(" ", [moved_input, hint])
        return Message(
            "Usual causes are too much excess air, fouled tubes, more blowdown, or a drifting steam or fuel meter."
        )

    def daily_losses(self, case: Case, results: Results) -> Mapping[str, float] | None:
        if case.figure.kind not in ("stack_loss", "excess_air"):
            return super().daily_losses(case, results)
        efficiency = results.figures.series[f"{self.name}.efficiency_by_losses"].daily
        before = efficiency[case.days_before][np.isfinite(efficiency[case.days_before])]
        wasted = 1 - case.mean(efficiency) / float(np.median(before)) if len(before) else np.nan
        return self.share_of_inputs(wasted, case, results)

    def advise(self, end: MonthEnd) -> Iterator[Row]:
        return self.service_advice(end, ["efficiency", "efficiency_by_losses"])

    @classmethod
    def add_heat_terms(cls, total: str, terms: Terms, site: Site) -> None:
        for name, boiler in site.of(cls).items() if total == "bought" else ():
            if not all(map(site.metered_energy, boiler.inputs)):
                terms[total].append(Term(name, f"{name}.fuel", 0, "no meter"))
