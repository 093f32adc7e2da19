"""An exchanger, as the rest of the program sees it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Self

import numpy as np

from heatledger.assets.base.advice import MonthEnd
from heatledger.assets.base.alerts import USUAL_DROP, Case, Periods, Rule, Watched
from heatledger.assets.base.declarations import Display, Observation
from heatledger.assets.base.lineage import Lookup, Parts
from heatledger.assets.base.month import MonthSums
from heatledger.assets.base.prices import Price, per_joule_of_heat
from heatledger.assets.base.results import History, Results, Terms
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.assets.exchanger.advice import ACTION_WORDS, advise
from heatledger.assets.exchanger.alerts import cause_of_alert, describe_sensor_fault, watch_condition
from heatledger.assets.exchanger.checks import observe
from heatledger.assets.exchanger.condition import (
    Condition,
    assess_fouling,
    condition_of,
    exchanger_notes,
    reference_row,
)
from heatledger.assets.exchanger.figures import FIGURE_KINDS, exchanger_figures
from heatledger.assets.exchanger.forecast import fouling_forecast
from heatledger.assets.exchanger.lineage import exchanger_parts, learned_parts, why_unknown
from heatledger.assets.exchanger.recovery import recovery_term, without_repeats
from heatledger.assets.exchanger.settings import CleanPeriod, ExchangerSettings, lend_heat, read_exchanger
from heatledger.assets.exchanger.steady import steady_windows
from heatledger.assets.stream.state import stream_state
from heatledger.config.entries import Entry
from heatledger.core.figure_set import Timeline
from heatledger.core.figure_specs import Factor, FigureSpec
from heatledger.core.messages import phrase
from heatledger.core.notes import Note
from heatledger.core.periods import Month
from heatledger.core.sums import Sums, sums_of
from heatledger.core.tables import CLEAN_REFERENCES, CLEANINGS, FORECASTS, FOULING_RUNS, WINDOWS
from heatledger.core.tables.table import Row, Table


@dataclass(frozen=True)
class Exchanger(ExchangerSettings):
    section = "exchangers"
    kind = "exchanger"
    read_order = 20
    display = Display(phrase("Exchangers"), rank=40, detail=1)
    figure_kinds = FIGURE_KINDS
    month_tables = (WINDOWS,)
    action_words = ACTION_WORDS

    @classmethod
    def read(cls, entry: Entry, scope: Scope) -> Self | None:
        return read_exchanger(cls, entry, scope)

    @classmethod
    def read_section(cls, scope: Scope) -> dict[str, Self | None]:
        lend_heat(scope.root[cls.section], scope)
        return super().read_section(scope)

    def figures(self) -> Iterator[FigureSpec]:
        return exchanger_figures(self)

    def lineage(self, figure: FigureSpec, site: Site) -> Parts:
        return exchanger_parts(site, self, figure)

    def integrate(self, month: MonthSums) -> None:
        streams = self.streams(month.site)
        month.include(streams)
        steps = month.align(self.tags)
        hot, cold = (stream_state(stream, steps) for stream in streams)
        both = np.where(np.isnan(hot.heat + cold.heat), np.nan, 1.0)
        month.sums[f"{self.name}.hot_side"] = Sums.of(steps, hot.heat * both)
        month.sums[f"{self.name}.cold_side"] = Sums.of(steps, cold.heat * both)
        for sums in (month.sums, *month.sensitivities.values()):
            if heat := sums.get(f"{self.measuring_side}.heat"):
                sums[f"{self.name}.heat"] = heat
        month.tables[WINDOWS].append(steady_windows(month.site, self, steps, hot, cold))

    def learns_from(self, month: Month) -> bool:
        if not isinstance(self.clean, CleanPeriod):
            return self.clean is None or self.clean.has_flows
        # A period with little swing of load takes its films from the days that follow.
        last = max(self.clean.last, self.clean.first + timedelta(days=365))
        return self.clean.first.replace(day=1) <= month.first_day <= last

    def assess(self, history: History) -> Condition:
        return assess_fouling(self, history)

    def derive(self, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
        if (value := self.heat_value) is None:
            return {}
        lost = sums_of(sums, f"{self.name}.lost_heat", len(timeline.days))
        kinds = [kind for kind, is_known in (("cost", value.currency), ("co2", value.has_co2)) if is_known]
        return {f"lost_{kind}": lost.scaled(per_joule_of_heat(value, kind, sums, timeline)) for kind in kinds}

    def notes(self, results: Results) -> Iterator[Note]:
        return exchanger_notes(condition_of(self, results), results.timeline.days)

    def observations(self, results: Results) -> Iterator[Observation]:
        return observe(self, results)

    @classmethod
    def result_rows(cls, results: Results) -> dict[Table, list[Row]]:
        rows: dict[Table, list[Row]] = {CLEAN_REFERENCES: [], CLEANINGS: [], FOULING_RUNS: [], FORECASTS: []}
        days = results.timeline.days
        for name, exchanger in results.site.of(cls).items():
            condition, price = condition_of(exchanger, results), results.heat_price(exchanger.heat_value)
            tariff = price.daily if price else np.full(len(days), np.nan)
            forecast = fouling_forecast(condition, days, tariff, results.sigmas[f"{name}.cleanliness"].daily)
            rows[CLEAN_REFERENCES] += filter(None, [reference_row(condition)])
            rows[CLEANINGS] += forecast.cleanings
            rows[FOULING_RUNS] += forecast.runs
            rows[FORECASTS] += forecast.forecasts
        return rows

    def default_alerts(self, watched: set[str]) -> Iterator[Rule]:
        name = self.name
        if self.is_watched and watched.isdisjoint(f"{name}.{kind}" for kind in ("cleanliness", "fouling", "u", "ua")):
            yield Rule(f"{name}.drop", f"{name}.cleanliness", "drop", USUAL_DROP, corrected=True)
        if self.is_watched and self.both_metered:
            yield Rule(f"{name}.sensor_fault", f"{name}.imbalance", "sensor fault", 0.0, per="day")

    def watch(self, rule: Rule, periods: Periods, results: Results) -> Watched | None:
        return watch_condition(rule, periods, condition_of(self, results))

    def describe_alert(self, case: Case) -> str | None:
        return describe_sensor_fault(self.name, case) if case.rule.kind == "sensor fault" else None

    def likely_cause(self, case: Case, moved_input: str, results: Results) -> str:
        return cause_of_alert(case, condition_of(self, results)) or moved_input

    def daily_losses(self, case: Case, results: Results) -> Mapping[str, float] | None:
        if case.rule.kind == "sensor fault":
            return {}
        lost = f"{self.name}.lost_heat"
        return None if case.figure.kind == "heat" else {lost: case.mean(results.figures.series[lost].daily)}

    def price(self, figure: FigureSpec, results: Results) -> Price | None:
        return results.heat_price(self.heat_value) if figure.kind.endswith("heat") else None

    def measurement(self, figure: FigureSpec, site: Site) -> str:
        return site.measurement(f"{self.measuring_side}.heat")

    @classmethod
    def add_heat_terms(cls, total: str, terms: Terms, site: Site) -> None:
        if total == "recovered":
            terms[total] += without_repeats(site, (recovery_term(site, each) for each in site.of(cls).values()))

    def advise(self, end: MonthEnd) -> Iterator[Row]:
        return advise(self, end)

    @classmethod
    def learned_factors(cls, name: str, kind: str, rows_of: Lookup) -> Iterable[Factor]:
        return learned_parts(name, rows_of) if kind in ("cleanliness", "fouling") else ()

    @classmethod
    def why_unknown(cls, name: str, kind: str, rows_of: Lookup) -> str:
        return why_unknown(name, kind, rows_of)
