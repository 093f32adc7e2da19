"""The `payback` key of any study: from a result to money a year, and from there to the years that repay its cost."""

from dataclasses import replace

from heatledger.core.quantities import POWER, Quantity
from heatledger.engine.economics import finance
from heatledger.studies.design.appraisal import add_cash_flows, add_recovery, add_returns
from heatledger.studies.design.costs import PRICING, Purse, is_yearly, named_parts, read_rate, read_years
from heatledger.studies.design.inputs import YEAR, Input
from heatledger.studies.design.outcome import Outcome

_PREFIX = "priced_"  # for a name that the kind of study has taken


def add_payback(entry: Input, outcome: Outcome) -> None:
    """Add the yearly saving, the investment and its payback; with `rate` and `life`, also NPV and IRR."""
    entry.keys("saving", *PRICING, "running_cost", "rate", "life", required=("investment",))
    purse, priced = Purse(outcome.results), Outcome()
    name, saved = _saving(entry["saving"], purse, outcome)
    if name in outcome.not_heat and entry["boiler_efficiency"]:
        entry["boiler_efficiency"].reject(f"turns heat into fuel, and `{name}` is not heat. Remove this key.")
    gross = purse.worth(entry, saved, entry["hours"])
    investment = purse.cost(entry["investment"])
    timed: list[bool] = []
    running = _running_cost(entry["running_cost"], purse, investment, entry["hours"], timed)
    if entry["hours"] and is_yearly(saved) and not any(timed):
        entry["hours"].reject(f"has no effect: `{name}` is already a year's amount. Remove this key.")
    if saved.unit.dimension == POWER and not (entry["boiler_efficiency"] or name in outcome.not_heat):
        priced.notes.append(f"The payback prices `{name}` as it is, with no boiler efficiency.")
    else:
        priced.notes.append(f"The payback prices `{name}`.")

    saving, yearly = gross - running, f"{purse.currency}/year"
    if entry["running_cost"]:
        priced.add("gross_saving", "Saving before running costs", gross / YEAR, yearly)
        priced.add("running_cost", "Running cost", running / YEAR, yearly)
    priced.add("yearly_saving", "Yearly saving", saving / YEAR, yearly)
    priced.add("investment", "Investment", investment, purse.currency)
    priced.add("payback", "Simple payback", investment / saving * YEAR if saving > 0 else None, "year")
    if saving <= 0:
        priced.warn("There is no payback: the yearly saving, less running costs, is not above zero.")
    if entry["rate"] or entry["life"]:
        rate, life = read_rate(entry["rate"]), read_years(entry["life"])
        flows = finance.level_flows(investment, saving, life)
        add_returns(priced, flows, rate, purse.currency)
        add_recovery(priced, flows, rate)
        add_cash_flows(priced, flows, rate, purse.currency)
        if 0 < saving * life < investment:
            priced.warn(f"The simple payback is longer than the life of {life:g} years.")
        priced.notes.append("The saving is the same each year, comes at the year's end, and is before tax.")
    priced.headline = tuple(name for name in ("yearly_saving", "payback", "npv") if name in priced.results)
    _merge(priced, outcome)


def _saving(entry: Input, purse: Purse, outcome: Outcome) -> tuple[str, Quantity]:
    if not entry and outcome.saving is None:
        entry.reject(f"is missing. Name the result to price: {', '.join(outcome.results)}.")
    name = entry.word("result", list(outcome.results), default=outcome.saving)
    return name, purse.result(entry, name)


def _running_cost(entry: Input, purse: Purse, investment: float, hours: Input, timed: list[bool]) -> float:
    """A year's cost. `timed` learns whether any part of it took the payback's own hours."""
    if not entry:
        return 0.0
    if not entry.is_mapping:
        return purse.upkeep(entry, investment)
    if not any(entry[key] for key in ("of", *PRICING)):
        return sum(_running_cost(part, purse, investment, hours, timed) for part in named_parts(entry))
    entry.keys(*PRICING, required=("of",))
    timed.append(not (entry["hours"] or is_yearly(purse.rate(entry["of"]))))
    return purse.use(entry, hours)


def _merge(priced: Outcome, outcome: Outcome) -> None:
    """Whether a name is taken does not depend on values, so every point of a sweep has the same results."""
    names = {
        name: _PREFIX + name if name in outcome.results or name in outcome.tables else name
        for name in (*priced.results, *priced.tables)
    }
    for name, result in priced.results.items():
        label = result.column.label + ("" if names[name] == name else ", as priced")
        outcome.results[names[name]] = replace(result, column=replace(result.column, name=names[name], label=label))
    for name, table in priced.tables.items():
        outcome.tables[names[name]] = replace(table, name=names[name])
    outcome.charts += [replace(chart, table=names[chart.table]) for chart in priced.charts]
    outcome.warn(*priced.warnings)
    outcome.notes += priced.notes
    outcome.notes += [
        f"`{name}` is the study's own result; that of `payback` is `{new}`."
        for name, new in names.items()
        if new != name
    ]
    outcome.headline = (*outcome.headline, *(names[name] for name in priced.headline))
