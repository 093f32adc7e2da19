"""Simple energy measures, ranked by their payback."""

import math
from dataclasses import dataclass, replace

from heatledger.core.quantities import POWER, Quantity
from heatledger.engine.economics import finance
from heatledger.studies.design.costs import (
    PRICING,
    Purse,
    boiler_efficiency,
    hours_of,
    is_yearly,
    named_parts,
    read_rate,
    read_years,
    yearly_amount,
)
from heatledger.studies.design.inputs import YEAR, Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.outcome import Cell, Chart, Column, Outcome

_METHOD = """\
A measure's saving is given, or is a share of the use before it, or the use before less the use after. A power or a
flow counts for its running hours. Heat is divided by the boiler's efficiency to give the fuel that is bought. The
yearly saving is that amount at its price, less the running cost, and the simple payback is the investment over it. An
old price is brought to today by the ratio of a cost index.

With a rate and a life, the net present value takes the same saving at the end of each year, before tax. Each measure
is judged alone, so the total is too high where two of them save the same energy."""


@dataclass(frozen=True)
class _Measure:
    name: str
    energy: float | None  # J a year, as bought; None for a saving of something else
    saving: float  # money a year
    investment: float
    npv: float | None

    @property
    def payback(self) -> float | None:
        return self.investment / self.saving * YEAR if self.saving > 0 else None


def compute(file: Input) -> Outcome:
    file.keys("price", "hours", "rate", "life", "max_payback", required=("measures",))
    purse, outcome = Purse(), Outcome(headline=("yearly_saving", "investment", "payback"), saving="yearly_saving")
    measures = [_measure(entry, file, purse) for entry in named_parts(file["measures"])]
    measures.sort(key=lambda each: (math.inf if each.payback is None else each.payback, -each.saving))
    for each in measures:
        if each.payback is None:
            outcome.warn(f"{each.name} has no payback: its saving, less running costs, is not above zero.")
    limit = read_years(file["max_payback"]) * YEAR if file["max_payback"] else None
    taken = [each for each in measures if limit is None or (each.payback is not None and each.payback <= limit)]
    if left := [each.name for each in measures if each not in taken]:
        outcome.notes.append(f"Left out of the totals, beyond `max_payback`: {', '.join(left)}.")
    if len(taken) > 1:
        outcome.notes.append("The totals add the measures up, as if none lessened another's saving.")
    if other := [each.name for each in taken if each.energy is None]:
        outcome.notes.append(f"Not given as energy, so not in the energy saved: {', '.join(other)}.")

    columns = [
        Column("energy_saving", "Energy saved", "MWh/year"),
        Column("yearly_saving", "Yearly saving", f"{purse.currency}/year"),
        Column("investment", "Investment", purse.currency),
        Column("payback", "Simple payback", "year"),
        *([Column("npv", "Net present value", purse.currency)] if file["rate"] else []),
    ]
    for column, cell in zip(columns, _cells(_total(taken, bool(file["rate"]))), strict=True):
        outcome.add(column.name, column.label, cell, column.unit)
    outcome.add("best_measure", "Quickest to pay back", None if measures[0].payback is None else measures[0].name)
    rows = [[each.name, *_cells(each)] for each in measures]
    outcome.table("measures", "Measures, quickest payback first", [Column("measure", "Measure"), *columns], rows)
    if len(measures) > 1:
        outcome.charts.append(Chart("Simple payback", "measures", "measure", ("payback",), mark="bar"))
        outcome.charts.append(Chart("Yearly saving", "measures", "measure", ("yearly_saving",), mark="bar"))
    outcome.not_heat = tuple(outcome.results)
    return outcome


def _measure(entry: Input, file: Input, purse: Purse) -> _Measure:
    entry.keys("saving", "before", "after", "reduction", *PRICING, "running_cost", "life", required=("investment",))
    saved = _saved(entry, purse)
    hours = hours_of(entry, saved, file["hours"])
    saving = purse.worth(entry, saved, hours, usual_price=file["price"])
    investment = purse.cost(entry["investment"])
    saving -= purse.upkeep(entry["running_cost"], investment) if entry["running_cost"] else 0.0
    energy = yearly_amount(saved, hours) / boiler_efficiency(entry) if saved.unit.dimension == POWER else None
    life, npv = entry["life"] or file["life"] or entry["life"], None
    if file["rate"] or life:
        npv = finance.npv(finance.level_flows(investment, saving, read_years(life)), read_rate(file["rate"]))
    return _Measure(entry.name, energy, saving, investment, npv)


def _saved(entry: Input, purse: Purse) -> Quantity:
    if entry.one_of("saving", "before") == "saving":
        for key in ("after", "reduction"):
            if entry[key]:
                entry[key].reject("goes with `before`, not with `saving`")
        return purse.rate(entry["saving"])
    before = purse.rate(entry["before"])
    if entry.one_of("after", "reduction") == "reduction":
        return replace(before, number=before.number * entry["reduction"].fraction())
    after = purse.rate(entry["after"])
    if (after.unit.dimension, is_yearly(after)) != (before.unit.dimension, is_yearly(before)):
        entry["after"].reject(f"must be of the same sort as `before`, which is in {before.unit.text}")
    return replace(before, number=before.unit.from_si(before.si - after.si))


def _total(measures: list[_Measure], discounted: bool) -> _Measure:
    energies = [each.energy for each in measures if each.energy is not None]
    return _Measure(
        name="",
        energy=sum(energies) if energies or not measures else None,
        saving=sum(each.saving for each in measures),
        investment=sum(each.investment for each in measures),
        npv=sum(each.npv or 0.0 for each in measures) if discounted else None,
    )


def _cells(measure: _Measure) -> list[Cell]:
    energy = None if measure.energy is None else measure.energy / YEAR
    cells: list[Cell] = [energy, measure.saving / YEAR, measure.investment, measure.payback]
    return cells if measure.npv is None else [*cells, measure.npv]


KIND = Kind("Simple measures, such as a lighting retrofit: saving, cost and payback, ranked", _METHOD, compute)
