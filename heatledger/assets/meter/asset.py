"""A meter, with its energy, primary energy, CO2 and cost."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Self

import numpy as np

from heatledger.assets.base.declarations import NOT_NEGATIVE, Display, FigureKind
from heatledger.assets.base.lineage import Parts
from heatledger.assets.base.month import Align, MonthSums
from heatledger.assets.base.prices import Price, Rate, per_energy, rate_factors
from heatledger.assets.base.results import Results, Terms
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.assets.base.steam import heat_of_steam, steam_parts
from heatledger.assets.base.totals import EnergyFlow
from heatledger.assets.meter.carriers import share_rows, used_flows
from heatledger.assets.meter.heat_value import read_heat_value, usual_heat_value
from heatledger.assets.meter.roles import bought_terms, meter_roles
from heatledger.assets.meter.settings import MeterSettings, read_meter
from heatledger.config.entries import Entry
from heatledger.core.figure_specs import FigureSpec, Link
from heatledger.core.messages import Message, phrase
from heatledger.core.periods import Month
from heatledger.core.sums import Sums
from heatledger.core.tables.overview import CARRIER_SHARES, CARRIERS
from heatledger.core.tables.table import Row, Table

_use = partial(FigureKind, is_use=True, shows_load=True)


@dataclass(frozen=True)
class Meter(MeterSettings):
    section = "meters"
    kind = "meter"
    read_order = 30
    other_keys = ("heat_value",)
    display = Display(
        phrase("Meters"), phrase("Meter"), layout="summary", rank=10, folded=phrase("Each meter by month")
    )
    figure_kinds: ClassVar = {
        "energy": _use(phrase("Energy"), "MWh", limits=(NOT_NEGATIVE,), headline=5, stand_in=1),
        "primary": _use(phrase("Primary energy"), "toe"),
        "co2": _use("CO₂", "t"),
        "cost": _use(phrase("Cost")),
    }

    @classmethod
    def read(cls, entry: Entry, scope: Scope) -> Self | None:
        return read_meter(cls, entry, scope.tags, scope.root[cls.section])

    @classmethod
    def read_section(cls, scope: Scope) -> dict[str, Self | None]:
        meters, entry = super().read_section(scope), scope.root["heat_value"]
        valid = {name: meter for name, meter in meters.items() if meter}
        scope.heat_value = read_heat_value(entry, meters) if entry else usual_heat_value(valid)
        return meters

    @property
    def tags(self) -> tuple[str, ...]:
        return self.tag, *(self.steam.tags if self.steam else ())

    def figures(self) -> Iterator[FigureSpec]:
        figure, results = partial(self.figure, tags=self.tags), dict(self.conversions)
        if self.has_energy:
            yield figure("energy", self._energy_method())
        if "primary" in results:
            yield figure("primary", Message("Use × the primary energy factor"))
        if "co2" in results:
            yield figure("co2", Message("Use × the emission factor"))
        if self.currency:
            yield figure("cost", Message("Use × the price of the day"), self.currency)

    def _energy_method(self) -> Message:
        if self.steam is None:
            return Message("As metered") if self.measures == "energy" else Message("Fuel × its lower heating value")
        if self.steam.feedwater is not None:
            return Message("Steam mass × its enthalpy above the feedwater")
        if self.steam.temperature:
            return Message("Steam mass × latent heat and superheat only, as no feedwater temperature is given")
        return Message("Steam mass × latent heat only, as no feedwater temperature is given")

    def lineage(self, figure: FigureSpec, site: Site) -> Parts:
        return self._leading_to(f"cost {self.currency}" if figure.kind == "cost" else figure.kind, site)

    def _leading_to(self, result: str, site: Site) -> Parts:
        """Return the conversions that give a quantity, back to the tag or to another figure of the meter."""
        if result == self.measures:
            total = f"{self.tag}.total"
            yield Link(total if total in site.figures else f"{self.tag}.mean", "metered")
        elif result == "energy" and self.steam:
            yield from self._leading_to("mass", site)
            yield from steam_parts(site, self.steam)
        else:
            rates = dict(self.conversions)[result]
            yield from rate_factors(rates)
            for per in dict.fromkeys(rate.per for rate in rates):
                yield from (
                    [Link(f"{self.name}.{per}", "use")] if per in ("energy", "primary") else self._leading_to(per, site)
                )

    def integrate(self, month: MonthSums) -> None:
        month.add(self.name, self.tags, self._sums)

    def _sums(self, align: Align) -> dict[str, Sums]:
        steps = align([self.tag])
        known = {self.measures: Sums.of(steps, steps[self.tag])}
        if self.steam:
            both = align(self.tags)
            heat = Sums.of(both, np.where(both[self.tag] == 0, 0.0, both[self.tag] * heat_of_steam(self.steam, both)))
            density = dict(self.conversions).get("mass")
            known["energy"] = _convert({self.measures: heat}, density, steps.month) if density else heat
        for result, rates in self.conversions:
            known["cost" if result.startswith("cost ") else result] = _convert(known, rates, steps.month)
        return {kind: known[kind] for kind in self.figure_kinds if kind in known}

    def price(self, figure: FigureSpec, results: Results) -> Price | None:
        if figure.kind != "energy":
            return None
        return Price(per_energy(self.name, "cost", results.sums, results.timeline), self.currency)

    def measurement(self, figure: FigureSpec, site: Site) -> str:
        return f"{self.tag}.total"

    @classmethod
    def add_heat_terms(cls, total: str, terms: Terms, site: Site) -> None:
        if total == "bought":
            terms[total] += bought_terms(site.of(cls), meter_roles(site))

    @classmethod
    def remaining_flows(cls, flows: Iterable[EnergyFlow], results: Results) -> Iterator[EnergyFlow]:
        return used_flows(flows, results, meter_roles(results.site))

    @classmethod
    def result_rows(cls, results: Results) -> dict[Table, Iterable[Row]]:
        roles = meter_roles(results.site)
        return {CARRIERS: map(vars, roles.values()), CARRIER_SHARES: share_rows(results, roles)}


def _convert(known: dict[str, Sums], rates: Sequence[Rate], month: Month) -> Sums:
    """Each day at the rate of that day. A day before the first rate is a gap."""
    days = month.days
    result = Sums.nothing(len(days))
    for rate in rates:
        since, converted = days >= np.datetime64(rate.start), known[rate.per].scaled(rate.value)
        result.amount[since], result.weight[since] = converted.amount[since], converted.weight[since]
        result.seconds[since] = converted.seconds[since]
    return result
