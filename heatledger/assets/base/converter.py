"""What boilers, engines and heat pumps share: metered energy goes in, and a product comes out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

import numpy as np

from heatledger.assets.base.advice import MonthEnd
from heatledger.assets.base.alerts import USUAL_DROP, Case, Rule
from heatledger.assets.base.asset import NOT_INTEGRATED, Asset
from heatledger.assets.base.declarations import ActionWords, Conversion
from heatledger.assets.base.results import Results
from heatledger.assets.base.totals import EnergyFlow
from heatledger.core.figure_set import Timeline
from heatledger.core.figure_specs import FigureSpec, Link
from heatledger.core.messages import Message, phrase
from heatledger.core.sums import Sums, common_seconds, sums_of
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Array

NO_FUEL_BURNT = "it burnt no fuel, or gave no possible readings, in the time in which all its inputs were measured"
SERVICE = ActionWords(
    phrase("Service {name}"),
    phrase("At its normal efficiency it would need {share} less fuel. It burns {base} a year."),
    phrase("Service"),
)


@dataclass(frozen=True)
class Converter(Asset):
    """Its `inputs`, its `outputs` and the heat `recovered` beside them are each the sum of some figures."""

    product: ClassVar[str]  # heat, electricity or cooling
    rest_source: ClassVar[str] = "surplus"  # in the Sankey diagram, of output beyond the input
    flow_labels: ClassVar[Mapping[str, str]] = {"surplus": phrase("Beyond the fuel")}

    inputs: tuple[str, ...] = field(metadata=NOT_INTEGRATED)
    outputs: tuple[str, ...] = field(metadata=NOT_INTEGRATED)
    recovered: tuple[str, ...] = field(default=(), metadata=NOT_INTEGRATED)
    is_watched: bool = field(default=True, metadata=NOT_INTEGRATED)

    @property
    def conversion(self) -> Conversion:
        return Conversion(self.name, self.product, self.inputs, self.outputs, self.recovered)

    def metered_figure(self, kind: str, method: str) -> FigureSpec:
        return self.figure(kind, method, rests_on=(*self.inputs, *self.outputs, *self.recovered))

    def efficiency_figure(self) -> FigureSpec:
        sides = {"output": " + ".join(self.outputs), "fuel": " + ".join(self.inputs)}
        return self.metered_figure(
            "efficiency", Message("{output} over {fuel}, on the days on which both were measured", **sides)
        )

    def drop_alert(self, kind: str, watched: set[str]) -> Iterator[Rule]:
        if self.is_watched and f"{self.name}.{kind}" not in watched:
            yield Rule(f"{self.name}.drop", f"{self.name}.{kind}", "drop", USUAL_DROP)

    def daily_losses(self, case: Case, results: Results) -> Mapping[str, float] | None:
        if case.figure.is_total or not case.normal:
            return None
        return self.share_of_inputs(1 - case.value / case.normal, case, results)

    def share_of_inputs(self, share: float, case: Case, results: Results) -> dict[str, float]:
        """Return a share of what goes in on a day of an alert."""
        return {name: share * case.mean(results.figures.series[name].daily) for name in self.inputs}

    def service_advice(self, end: MonthEnd, kinds: Sequence[str]) -> Iterator[Row]:
        """Return the action for the latest open alert on a fall in one of these ratios. It saves some fuel."""
        alerts = [each for each in end.alerts_on(self.kind, self.name) if each.figure.kind in kinds and each.weight > 0]
        falls = [(each, each.normal) for each in alerts if each.rule.kind != "above" and each.normal]
        for alert, normal in falls[-1:] if self.inputs else ():
            share = 1 - alert.amount / alert.weight / alert.figure.unit.to_si(normal)
            fuel = end.results.site.metered_energy(self.inputs[0]) if len(self.inputs) == 1 else None
            saving = end.annual_saving(f"{self.name}.fuel", share, end.results.price(fuel))
            yield {"action": "efficiency", "subject": self.name, **saving}

    def energy_flows(self, results: Results) -> Iterator[EnergyFlow]:
        """Return its flows in the time in which all its meters were read.

        Input that does not come out again is a difference of meters, and is not called a loss.
        """
        if not self.outputs:
            return
        site, sums, timeline, node = results.site, results.figures.sums, results.timeline, (self.kind, self.name)
        names = (*self.inputs, *self.outputs, *self.recovered)
        seconds = common_seconds([sums[name] for name in names], timeline.day_seconds)

        def joules(*figures: str) -> Array:
            daily = sum((sums[name].over(seconds) for name in figures), np.zeros(len(seconds)))
            return np.maximum(timeline.by_month(daily), 0)

        for name in self.inputs:
            meter = (site.metered_energy(name) or site.figures[name]).owner
            yield EnergyFlow(("meter", meter), node, joules(name), seconds, [name])
        output, heat = joules(*self.outputs), joules(*self.recovered)
        rest = sum(joules(name) for name in self.inputs) - output - heat
        yield EnergyFlow((self.rest_source, self.name), node, -rest, seconds, names)
        yield EnergyFlow(node, (self.product, ""), output, seconds, self.outputs)
        yield EnergyFlow(node, ("heat", ""), heat, seconds, self.recovered)
        yield EnergyFlow(node, ("unaccounted", ""), rest, seconds, names)


def total_of(names: Sequence[str], sums: Mapping[str, Sums], timeline: Timeline) -> Sums:
    """Return the sum of several totals, over the days on which their gaps are alike."""
    parts = [sums_of(sums, name, len(timeline.days)) for name in names]
    seconds = common_seconds(parts, timeline.day_seconds)
    return Sums(np.sum([part.over(seconds) for part in parts], axis=0), seconds, seconds)


def ratio_of(top: Sums, bottom: Sums, timeline: Timeline) -> Sums:
    """Return one total over another, on the days on which both were measured."""
    seconds = common_seconds([top, bottom], timeline.day_seconds)
    return Sums(top.over(seconds), bottom.over(seconds), seconds)


def links(**sides: Sequence[str]) -> list[Link]:
    """Return the lineage of a figure whose inputs have these roles."""
    return [Link(name, role) for role, names in sides.items() for name in names]
