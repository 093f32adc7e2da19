"""A tag's own figures: its mean, its total and its degree days."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Self

import numpy as np

from heatledger.assets.base.asset import Asset
from heatledger.assets.base.declarations import NOT_NEGATIVE, Display, FigureKind, Observation
from heatledger.assets.base.lineage import Parts, quantity
from heatledger.assets.base.month import Align, MonthSums
from heatledger.assets.base.results import Results
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.config.tags import is_rate
from heatledger.config.units import parse_unit
from heatledger.core.figure_set import Timeline
from heatledger.core.figure_specs import Factor, FigureSpec, Link
from heatledger.core.messages import Amount, Message, phrase
from heatledger.core.periods import DAY, SECOND, to_local
from heatledger.core.quantities import TIME, Unit
from heatledger.core.sums import Sums, sums_of
from heatledger.core.tables.rows import rounded
from heatledger.core.tags import Tag

_DEGREE_DAYS = {
    "heating": phrase("How far each day's mean lies below {base}, summed"),
    "cooling": phrase("How far each day's mean lies above {base}, summed"),
}


@dataclass(frozen=True)
class MeasuredTag(Asset):
    section = "tags"
    kind = "tag"
    read_order = 0
    display = Display(phrase("Tags"), layout="table", rank=70, detail=3)
    figure_kinds: ClassVar = {
        "mean": FigureKind(phrase("Mean"), is_total=False, headline=9),
        "total": FigureKind(phrase("Total"), shows_load=True, headline=9, stand_in=20),
        "heating_degree_days": FigureKind(phrase("Heating degree days"), shows_load=True),
        "cooling_degree_days": FigureKind(phrase("Cooling degree days"), shows_load=True),
    }

    tag: Tag

    @classmethod
    def read_section(cls, scope: Scope) -> dict[str, Self | None]:
        return {name: cls(name, tag) if tag else None for name, tag in scope.tags.items()}

    def figures(self) -> Iterator[FigureSpec]:
        tag, figure = self.tag, partial(self.figure, tags=(self.name,))
        if tag.kind == "counter":
            yield figure("total", Message("The counter's rise, spread evenly between readings"), tag.unit)
        elif tag.kind == "amount":
            yield figure("total", Message("The sum of the amounts, spread evenly between readings"), tag.unit)
        else:
            yield figure("mean", Message("Mean of the readings, weighted by time"), tag.unit)
            for season, base in tag.degree_days:
                method = Message(_DEGREE_DAYS[season], base=Amount(tag.unit.from_si(base), tag.unit.text))
                yield figure(f"{season}_degree_days", method, "degF*day" if tag.unit.scale < 1 else "K*day")
            if is_rate(tag.unit) and (unit := _total_unit(tag.unit)):
                yield figure("total", Message("The readings integrated over time"), unit)

    def integrate(self, month: MonthSums) -> None:
        kinds = [kind for kind in ("mean", "total") if f"{self.name}.{kind}" in month.site.figures]

        def sums(align: Align) -> dict[str, Sums]:
            steps = align([self.name])
            return dict.fromkeys(kinds, Sums.of(steps, steps[self.name]))

        month.add(self.name, [self.name], sums)

    def derive(self, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
        found = {}
        for season, base in self.tag.degree_days:
            mean = sums_of(sums, f"{self.name}.mean", len(timeline.days))
            beyond = np.maximum((base - mean.ratio) * (1 if season == "heating" else -1), 0)
            days = np.nan_to_num(beyond) * mean.seconds / timeline.day_seconds
            found[f"{season}_degree_days"] = Sums(days * DAY / SECOND, mean.seconds, mean.seconds)
        return found

    def observations(self, results: Results) -> Iterator[Observation]:
        if self.tag.kind != "sample":
            name = f"{self.name}.total"
            yield Observation(name, NOT_NEGATIVE, self.tag.unit.from_si(results.figures.series[name].monthly))

    def lineage(self, figure: FigureSpec, site: Site) -> Parts:
        tag = self.tag
        unit = tag.unit.text
        if figure.kind.endswith("degree_days"):
            base = dict(tag.degree_days)[figure.kind.partition("_")[0]]
            yield Factor("base", rounded(tag.unit.from_si(base)), unit)
            yield Link(f"{tag.name}.mean", "day by day")
            return
        if tag.accuracy.share:
            yield quantity("accuracy", tag.accuracy.share, "%")
        if tag.accuracy.fixed:
            yield Factor("accuracy", rounded(tag.accuracy.fixed / tag.unit.scale), unit)
        if tag.range:
            yield Factor("range", text=f"{tag.range[0]:g} to {tag.range[1]:g} {unit}")
        if tag.stamp_at_end:
            yield Factor("stamps", text="each ends its period, while the readings are counted by their stamps")
        if tag.hold:
            yield Factor("between readings", text="the last value is held")
        if tag.max_gap:
            yield quantity("longest gap bridged", tag.max_gap, "h")
        yield from (
            Factor(label, value, unit)
            for label, value in (("cut-off", tag.cutoff), ("rollover", tag.rollover))
            if value
        )
        for each in tag.adjustments:
            first, last = (to_local(time, site.timezone).date() for time in (each.start, each.end - 1))
            if each.change is None:
                yield Factor("exclusion", text=f"{each.when}: {each.reason}", first=first, last=last)
            else:
                factor, offset = each.change
                change = f"× {factor:.12g} {offset:+.12g}" if factor else f"set to {offset:.12g}"
                yield Factor("correction", text=f"{each.when}, {change} {unit}: {each.reason}", first=first, last=last)


def _total_unit(rate: Unit) -> Unit | None:
    dimension = rate.dimension * TIME
    if not dimension.powers:
        return parse_unit("pcs") if "/" in rate.text else None
    if example := dimension.example:
        return parse_unit(example)
    return parse_unit("kWh/m2") if dimension == parse_unit("kWh/m2").dimension else None
