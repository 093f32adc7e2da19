"""A pinch study, with its targets and its gap."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import ClassVar, Self

from heatledger.assets.base.advice import MonthEnd
from heatledger.assets.base.declarations import Display, FigureKind, Observation
from heatledger.assets.base.lineage import Parts
from heatledger.assets.base.month import MonthSums
from heatledger.assets.base.results import Results, Term, Terms
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.assets.exchanger.asset import Exchanger
from heatledger.assets.exchanger.recovery import recovery_term, without_repeats
from heatledger.assets.pinch.advice import ACTION_WORDS, close_gaps
from heatledger.assets.pinch.gap import gap_sums, step_rows
from heatledger.assets.pinch.settings import PinchSettings, mark_streams, read_pinch
from heatledger.assets.pinch.targets import MONTH_TABLES, pinch_sensitivities, pinch_sums
from heatledger.config.entries import Entry
from heatledger.core.figure_set import Timeline
from heatledger.core.figure_specs import Factor, FigureSpec, Link
from heatledger.core.messages import Amount, Message, phrase
from heatledger.core.sums import Sums, named
from heatledger.core.tables.overview import HEAT_STEPS
from heatledger.core.tables.table import Row, Table

_heat = partial(FigureKind, unit="MWh", shows_load=True)
_gap = partial(_heat, digits_like="recoverable_with_storage")
_TARGETS = {
    "hot_utility": phrase("Least heating at a {approach} approach, solved for every time step and summed"),
    "cold_utility": phrase("Least cooling at a {approach} approach, solved for every time step and summed"),
    "recoverable": phrase("Most recovery at a {approach} approach, solved for every time step and summed"),
    "recoverable_with_storage": phrase("Most recovery if heat could be stored for any time within the month"),
}
_GAPS = {  # each with its method, and the figures that it is from
    "gap": (
        Message("The target with storage less the heat recovered. It is the sum of the next three."),
        ("recoverable_with_storage", "recovered"),
    ),
    "gap_timing": (
        Message("What only storage could recover, since the streams do not run together"),
        ("recoverable_with_storage", "recoverable"),
    ),
    "gap_fouling": (
        Message("What the exchangers would add if clean, as far as the streams leave room"),
        ("recoverable", "recovered"),
    ),
    "gap_structure": (
        Message("The rest: matches that are missing, small or across the pinch, less what closer approaches win"),
        ("recoverable", "recovered", "gap_fouling"),
    ),
}


@dataclass(frozen=True)
class PinchStudy(PinchSettings):
    section = "pinch"
    kind = "pinch"
    read_order = 40
    display = Display(phrase("Pinch targets"), rank=50)
    figure_kinds: ClassVar = {
        "hot_utility": _heat(phrase("Hot utility")),
        "cold_utility": _heat(phrase("Cold utility")),
        "recoverable": _heat(phrase("Recoverable"), headline=7),
        "recoverable_with_storage": _heat(phrase("Recoverable with storage")),
        "recovered": _heat(phrase("Recovered")),
        "gap": _gap(phrase("Gap")),
        "gap_timing": _gap(phrase("Timing")),
        "gap_fouling": _gap(phrase("Fouling")),
        "gap_structure": _gap(phrase("Structure")),
    }
    month_tables = MONTH_TABLES
    action_words = ACTION_WORDS

    @classmethod
    def read(cls, entry: Entry, scope: Scope) -> Self | None:
        return read_pinch(cls, entry, scope)

    @classmethod
    def read_section(cls, scope: Scope) -> dict[str, Self | None]:
        studies = super().read_section(scope)
        for study in filter(None, studies.values()):
            mark_streams(study, scope)
        return studies

    def figures(self) -> Iterator[FigureSpec]:
        approach = Amount(self.dt_min, "K", is_difference=True)
        yield from (
            self.figure(kind, Message(text, approach=approach), tags=self.tags) for kind, text in _TARGETS.items()
        )
        if self.exchangers or self.recovered:
            figure = partial(self.figure, tags=self.tags, rests_on=self.recovered)
            through = Message("Heat through {exchangers}", exchangers=", ".join(self.exchangers))
            yield figure("recovered", " + ".join(self.recovered) or through)
            yield from (figure(kind, method) for kind, (method, _) in _GAPS.items())

    def lineage(self, figure: FigureSpec, site: Site) -> Parts:
        if figure.kind == "recovered":
            yield from map(Link, self.recovered or [f"{name}.heat" for name in self.exchangers])
        elif figure.kind in _GAPS:
            yield from (Link(f"{self.name}.{kind}") for kind in _GAPS[figure.kind][1])
            if figure.kind == "gap_fouling":
                yield from (Link(f"{name}.lost_heat") for name in self.exchangers)
        else:
            yield Factor("least approach", self.dt_min, "K")
            if self.hours_per_month:
                yield Factor("constant streams' running time a month", self.hours_per_month, "h")
            for stream in self.members(site):
                role = f"{'soft ' if stream.soft else ''}{'hot' if stream.hot else 'cold'} stream"
                yield Link(f"{stream.name}.heat", role)
                if stream.dt is not None:
                    yield Factor(f"share of the approach of {stream.name}", stream.dt, "K")

    def integrate(self, month: MonthSums) -> None:
        site, streams = month.site, set(self.streams)
        month.include(each for each in site.of(Exchanger).values() if streams & {each.hot, each.cold})
        month.include(self.members(site))
        steps = month.align(self.tags)
        sums, tables = pinch_sums(site, self, steps)
        month.sums |= named(self.name, sums)
        for tag, changes in pinch_sensitivities(site, self, steps, sums).items():
            month.sensitivities.setdefault(tag, {}).update(named(self.name, changes))
        for table, rows in tables.items():
            month.tables[table].append(rows)

    def derive(self, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
        return gap_sums(self, sums, timeline) if self.exchangers or self.recovered else {}

    def observations(self, results: Results) -> Iterator[Observation]:
        for stream in self.members(results.site):
            yield from stream.dew_point_check(f"{self.name}.recoverable", results)

    @classmethod
    def result_rows(cls, results: Results) -> dict[Table, Iterator[Row]]:
        return {HEAT_STEPS: step_rows(results.site.of(cls), results)}

    @property
    def recovered_heat(self) -> tuple[str, ...]:
        return self.recovered

    @classmethod
    def add_heat_terms(cls, total: str, terms: Terms, site: Site) -> None:
        studies = site.of(cls)
        if total == "recoverable":
            terms[total] += _recoverable_terms(studies)
        elif total == "recovered":
            counted = (studies[term.owner] for term in terms["recoverable"] if term.sign and term.owner in studies)
            if metered := [study for study in counted if study.recovered]:
                others = [term for term in terms[total] if site.figures[term.figure].section != Exchanger.kind]
                terms[total] = list(without_repeats(site, [*_metered_terms(site, metered), *others], True))

    def advise(self, end: MonthEnd) -> Iterable[Row]:
        is_counted = any(term.owner == self.name and term.sign for term in end.results.terms["recoverable"])
        return close_gaps(self.name, end) if is_counted else ()


def _recoverable_terms(studies: Mapping[str, PinchStudy]) -> list[Term]:
    """Of studies that share a stream, the one with the most streams counts."""
    taken: dict[str, str] = {}
    terms = {}
    for study in sorted(studies.values(), key=lambda each: (-len(each.streams), not each.recovered)):
        other = next((taken[name] for name in study.streams if name in taken), None)
        terms[study.name] = Term(study.name, f"{study.name}.recoverable", int(not other), other and "overlap", other)
        taken |= {} if other else dict.fromkeys(study.streams, study.name)
    return [terms[name] for name in studies]


def _metered_terms(site: Site, studies: Sequence[PinchStudy]) -> Iterator[Term]:
    """What a study names as `recovered` stands in place of its exchangers."""
    yield from (Term(site.figures[name].owner, name) for study in studies for name in study.recovered)
    for name, exchanger in site.of(Exchanger).items():
        study = next((each.name for each in studies if name in each.exchangers), None)
        yield Term(name, f"{name}.heat", 0, "metered", study) if study else recovery_term(site, exchanger)
