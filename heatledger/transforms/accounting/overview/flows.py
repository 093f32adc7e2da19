"""A month's heat as flows from meters and exchangers, through boilers and engines, to what it becomes.

Fuel that does not come out again as metered heat or electricity is a difference of meters, and is not called a loss.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from heatledger.core.figure_set import FigureSet
from heatledger.core.sums import common_seconds
from heatledger.engine.arrays import Array
from heatledger.plant.model import Converter, Plant
from heatledger.transforms.accounting.overview.purchases import Role, lineage, meter_of
from heatledger.transforms.accounting.overview.terms import Row, Term, measurement, rounded
from heatledger.transforms.accounting.results import Results
from heatledger.transforms.pinch_findings import JOULES_PER_MWH

NOTHING = 1000.0  # J in a month, which rounding alone can leave
Node = tuple[str, str]  # its kind and its name
_Flow = tuple[Node, Node, Array, Array, Sequence[str]]  # with joules by month, measured seconds by day, and figures


def flow_rows(
    plant: Plant, books: Results, roles: Mapping[str, Role], bought: Sequence[Term], recovered: Sequence[Term]
) -> Iterator[Row]:
    ledger, timeline = books.ledger, books.ledger.timeline
    flows: list[_Flow] = []
    burnt: dict[str, Array] = defaultdict(lambda: np.zeros(len(timeline.months)))
    drawn: set[str] = set()
    for converter in (each for each in plant.converters.values() if each.output):
        own = list(_through(plant, ledger, converter))
        drawn.update(measurement(plant, name) for name in converter.recovered)
        for figure, (_, _, joules, *_) in zip(converter.fuel, own, strict=False):
            for role in lineage(roles, meter_of(plant, figure)):
                burnt[role.meter] += joules
        flows += own

    # What is left of each meter of heat, once all that is drawn elsewhere or is no heat has been taken off.
    signs = {term.owner: term.sign for term in bought if term.figure == f"{term.owner}.energy"}
    for name, role in roles.items():
        is_own_fuel = role.in_shares and role.heat and role.bought is False
        if signs[name] > 0 or is_own_fuel:
            parts = [name, *(other for other in roles if signs[other] < 0 and roles[other].part_of == name)]
            sums = [ledger.sums[f"{part}.energy"] for part in parts]
            whole, *off = (timeline.by_month(own.amount) - burnt[p] for own, p in zip(sums, parts, strict=True))
            seconds = np.min([each.seconds for each in sums], axis=0)
            flows.append((("meter", name), ("used", ""), whole - sum(off), seconds, [f"{p}.energy" for p in parts]))
    for term in recovered:
        if term.sign and measurement(plant, term.figure) not in drawn:
            heat = ledger.sums[term.figure]
            joules = timeline.by_month(heat.amount)
            flows.append((("recovery", term.owner), ("recovered", ""), joules, heat.seconds, [term.figure]))

    for source, target, joules, seconds, figures in flows:
        squares = (np.nan_to_num(books.sigmas[name].monthly) ** 2 for name in figures if name in books.sigmas)
        sigma = np.sqrt(sum(squares, np.zeros(len(joules)))) / JOULES_PER_MWH
        coverage = timeline.by_month(seconds) / timeline.month_seconds
        ends = dict(zip(("source_kind", "source", "target_kind", "target"), (*source, *target), strict=True))
        for number in np.flatnonzero(joules > NOTHING).tolist():
            amounts = {"value": rounded(joules[number] / JOULES_PER_MWH), "coverage": round(coverage[number], 9)}
            amounts["uncertainty"] = rounded(sigma[number], 4)
            yield {"month": timeline.months[number].first_day, **ends, **amounts}


def _through(plant: Plant, ledger: FigureSet, converter: Converter) -> Iterator[_Flow]:
    """Its fuels first, over the time in which all its meters were read."""
    timeline, node = ledger.timeline, (converter.kind, converter.name)
    names = (*converter.fuel, *converter.output, *converter.recovered)
    seconds = common_seconds([ledger.sums[name] for name in names], timeline.day_seconds)

    def joules(*figures: str) -> Array:
        daily = sum((ledger.sums[name].over(seconds) for name in figures), np.zeros(len(seconds)))
        return np.maximum(timeline.by_month(daily), 0)

    for name in converter.fuel:
        yield ("meter", meter_of(plant, name) or plant.figures[name].owner), node, joules(name), seconds, [name]
    output, heat = joules(*converter.output), joules(*converter.recovered)
    rest = sum(joules(name) for name in converter.fuel) - output - heat
    yield ("surplus", converter.name), node, -rest, seconds, names
    yield node, ("heat" if converter.kind == "boiler" else "electricity", ""), output, seconds, converter.output
    yield node, ("heat", ""), heat, seconds, converter.recovered
    yield node, ("unaccounted", ""), rest, seconds, names
