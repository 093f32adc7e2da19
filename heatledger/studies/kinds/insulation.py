"""Heat loss of pipes, valves, flanges and walls, and what insulating them saves."""

from collections import Counter
from dataclasses import replace

from heatledger.config.units import parse_unit
from heatledger.core.quantities import Quantity
from heatledger.studies.design.inputs import YEAR, Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.lagging import LAYOUT, OWN_KEYS, MonthSummary, read_item
from heatledger.studies.design.lagging_choice import Economics, Plan, plan, read_economics
from heatledger.studies.design.outcome import Cell, Chart, Column, Outcome
from heatledger.studies.design.sheets import read_items

METHOD = """\
A surface loses heat by convection to the air, and by radiation to surroundings at the air's temperature: \
Q = h A (Ts - Ta) + ε σ A (Ts⁴ - Ta⁴). Air's properties are CoolProp's, at 1 atm and the film temperature.

Free convection follows Churchill and Chu on a horizontal cylinder and on a wall, Lloyd and Moran above a hot plate, \
and the VDI Heat Atlas below one. Wind follows Churchill and Bernstein across a cylinder and Gnielinski along a plate. \
The two are joined as Nu⁴ on a cylinder and as Nu³ on a plate. A valve or flange is a cylinder of its own area.

Through insulation, the conductivity is integrated over each layer's temperatures, and the outer temperature is the \
one at which conduction equals the surface's loss. The metal wall, supports and joints are left out, and so is the \
inside film unless its coefficient is given.

Fuel saved is heat saved over the boiler's efficiency. The economic thickness has the least sum of a year's lost heat \
and a year's share of the investment, i / (1 - (1 + i)^-n), among the thicknesses compared and none at all."""

_STUDY_KEYS = ("items", "price", "boiler_efficiency", "lhv", "life", "rate", "offers", "max_surface_temperature")
_ALWAYS_READ = ("items", "price", "boiler_efficiency", "lhv", *OWN_KEYS)
_MOST_BARS = 20


def compute(file: Input) -> Outcome:
    outcome = Outcome(not_heat=("yearly_fuel_loss", "yearly_fuel_saving"))
    file.keys(*_STUDY_KEYS, *(key for key in LAYOUT.keys if not (file["items"] and key in OWN_KEYS)))
    survey = MonthSummary(file, outcome)
    entries = read_items(file["items"], LAYOUT, outcome) if file["items"] else [file]
    items = [read_item(entry, survey, number) for number, entry in enumerate(entries, 1)]
    # Bars of one name would be drawn as one, and a warning would not say which item it means.
    uses = Counter(item.name for item in items)
    items = [
        replace(item, name=f"{item.name} ({n})") if uses[item.name] > 1 else item for n, item in enumerate(items, 1)
    ]
    if any(entry["count"] for entry in entries) and not all(entry["count"] for entry in entries):
        outcome.notes.append("An item with no `count` is one piece.")
    if file["price"] or file["boiler_efficiency"] or any(item.running is not None for item in items):
        for item in items:
            item.entry["hours"].need(item.running)
    price = _heat_price(survey)
    economics = read_economics(file, price)
    plans = [plan(item, survey, economics) for item in items]
    for child in file.children():
        if child and child.name not in (*survey.used, *_ALWAYS_READ):
            child.reject("has no effect: no item needs it, or each has its own. Remove this key.")
    _check_direction(plans, survey)
    covered = bool(economics or file["thickness"] or any(entry["thickness"] for entry in entries))
    _add_losses(outcome, plans, covered, alone=not file["items"])
    if items[0].running is not None:
        _add_year(survey, plans, covered, price)
    if covered:
        _add_investment(survey, plans, price)
    if file["items"]:
        _add_items(survey, plans, covered, price)
    elif economics:
        _add_thicknesses(survey, plans[0], economics)
    for each in plans:
        outcome.warn(*(f"{each.item.name}: {text}" for text in each.today.loss.warnings + each.chosen.loss.warnings))
    wanted = ("heat_loss", "insulated_loss", "economic_thickness", "yearly_saving", "payback")
    outcome.headline = tuple(name for name in wanted if name in outcome.results)
    outcome.notes = list(dict.fromkeys(outcome.notes))
    return outcome


def _heat_price(survey: MonthSummary) -> float | None:
    """Money for each J of heat."""
    file = survey.file
    if not (file["price"] or file["lhv"]):
        return None
    if not file["boiler_efficiency"]:
        survey.outcome.notes.append("With no `boiler_efficiency`, `price` is taken as the price of heat.")
    return survey.purse.worth(file, Quantity(1.0, parse_unit("J/year")), file["hours"])


def _check_direction(plans: list[Plan], survey: MonthSummary) -> None:
    """Heat that is gained must not cancel heat that is lost, nor be priced as boiler fuel."""
    cold = [each.item for each in plans if each.today.loss.heat < 0]
    if cold and (survey.file["boiler_efficiency"] or any(each.today.loss.heat > 0 for each in plans)):
        cold[0].entry.refuse(
            f"{cold[0].name} is colder than the air, so it gains heat. Study cold items apart, with the price of "
            "cooling and no boiler efficiency."
        )
    if cold:
        survey.outcome.warn("A negative loss is heat gained. Condensation and frost, which add to it, are left out.")
    for each in plans:
        if each.saving < 0:
            survey.outcome.warn(f"{each.item.name}: this insulation raises the loss, by its larger or darker surface.")


def _add_losses(outcome: Outcome, plans: list[Plan], covered: bool, alone: bool) -> None:
    today = [(each.today.loss, each.item.count) for each in plans]
    outcome.add("heat_loss", "Heat loss today", sum(loss.heat * n for loss, n in today), "kW")
    outcome.add("convection_loss", "Of which convection", sum(loss.convection * n for loss, n in today), "kW")
    outcome.add("radiation_loss", "Of which radiation", sum(loss.radiation * n for loss, n in today), "kW")
    first = plans[0]
    length = first.item.piece.length if alone and first.item.piece.type == "pipe" else None
    if length:
        outcome.add("loss_per_length", "Heat loss today, by length", first.today.loss.heat / length, "W/m")
    if alone:
        outcome.add("convection_coefficient", "Convection coefficient today", first.today.loss.coefficient, "W/m2/K")
        outcome.add("surface_temperature", "Surface today", first.today.loss.surface_temperature, "degC")
    if not covered:
        return
    outcome.add("insulated_loss", "Heat loss, insulated", sum(p.chosen.loss.heat * p.item.count for p in plans), "kW")
    if length:
        outcome.add("insulated_loss_per_length", "Insulated, by length", first.chosen.loss.heat / length, "W/m")
    if alone:
        outcome.add("jacket_temperature", "Surface, insulated", first.chosen.loss.surface_temperature, "degC")
    outcome.add("heat_saving", "Heat saved", sum(each.saving for each in plans), "kW")
    outcome.saving = "heat_saving"


def _mean_saving(each: Plan) -> float:
    """In W, over the whole year."""
    return each.saving * (each.item.running or 0.0)


def _add_year(survey: MonthSummary, plans: list[Plan], covered: bool, price: float | None) -> None:
    outcome, money = survey.outcome, f"{survey.purse.currency}/year"
    efficiency = survey.file["boiler_efficiency"].fraction(default=1.0, zero=False, most=1.11)
    lost = sum(each.today.loss.heat * each.item.count * (each.item.running or 0.0) for each in plans)
    saved = sum(map(_mean_saving, plans))
    outcome.add("yearly_heat_loss", "Heat lost a year", lost, "MWh/year")
    if survey.file["boiler_efficiency"]:
        outcome.add("yearly_fuel_loss", "Fuel for that heat", lost / efficiency, "MWh/year")
    if price is not None:
        outcome.add("yearly_loss_cost", "Cost of that heat", abs(lost) * price, money)
    if not covered:
        return
    outcome.add("yearly_heat_saving", "Heat saved a year", saved, "MWh/year")
    outcome.saving = "yearly_heat_saving"
    if survey.file["boiler_efficiency"]:
        outcome.add("yearly_fuel_saving", "Fuel saved a year", saved / efficiency, "MWh/year")
    if price is not None:
        outcome.add("yearly_saving", "Yearly saving", saved * price, money)
        outcome.saving = "yearly_saving"


def _is_costed(survey: MonthSummary, plans: list[Plan]) -> bool:
    owners = (survey.file, *(each.item.entry for each in plans))
    return any(owner[key] for owner in owners for key in ("cost", "volume_cost", "offers"))


def _add_investment(survey: MonthSummary, plans: list[Plan], price: float | None) -> None:
    if not _is_costed(survey, plans):
        return
    investment = sum(each.item.entry["cost"].need(each.chosen.cost) for each in plans)
    survey.outcome.add("investment", "Investment", investment, survey.purse.currency)
    if price is not None:
        saving = sum(map(_mean_saving, plans)) * price
        survey.outcome.add("payback", "Simple payback", investment / saving if saving > 0 else None, "year")
        if saving <= 0:
            survey.outcome.notes.append("There is no payback, since nothing is saved.")


def _add_items(survey: MonthSummary, plans: list[Plan], covered: bool, price: float | None) -> None:
    outcome, currency = survey.outcome, survey.purse.currency
    plans = sorted(plans, key=lambda each: -abs(each.today.loss.heat) * each.item.count)
    table: dict[Column, list[Cell]] = {
        Column("name", "Item"): [each.item.name for each in plans],
        Column("count", "Count"): [each.item.count for each in plans],
        Column("temperature", "Temperature", "degC"): [each.item.temperature for each in plans],
        Column("heat_loss", "Loss today", "kW"): [each.today.loss.heat * each.item.count for each in plans],
    }
    if covered:
        table[Column("thickness", "Thickness", "mm")] = [each.chosen.thickness for each in plans]
        if any(each.economic for each in plans):
            best: list[Cell] = [each.economic.thickness if each.economic else None for each in plans]
            table[Column("economic_thickness", "Economic", "mm")] = best
        table[Column("insulated_loss", "Insulated", "kW")] = [p.chosen.loss.heat * p.item.count for p in plans]
        table[Column("jacket_temperature", "Jacket", "degC")] = [p.chosen.loss.surface_temperature for p in plans]
    savings = [_mean_saving(each) * (price or 0.0) for each in plans]
    if covered and price is not None:
        table[Column("yearly_saving", "Saving", f"{currency}/year")] = [*savings]
    if "investment" in outcome.results:
        table[Column("investment", "Investment", currency)] = [each.chosen.cost for each in plans]
    if "payback" in outcome.results:
        pairs = zip(plans, savings, strict=True)
        table[Column("payback", "Payback", "year")] = [(p.chosen.cost or 0) / s if s > 0 else None for p, s in pairs]
    rows = list(zip(*table.values(), strict=True))
    outcome.table("items", "Items, by their loss", list(table), rows)
    outcome.table("largest", "The largest losses", list(table), rows[:_MOST_BARS], listed=False)
    series = ("heat_loss", "insulated_loss") if covered else ("heat_loss",)
    outcome.charts.append(Chart("The largest losses", "largest", "name", series, "bar"))


def _add_thicknesses(survey: MonthSummary, only: Plan, economics: Economics) -> None:
    outcome, money = survey.outcome, f"{survey.purse.currency}/year"
    outcome.add("economic_thickness", "Economic thickness", only.economic.thickness if only.economic else None, "mm")
    columns = [
        Column("thickness", "Thickness", "mm"),
        Column("heat_loss", "Loss", "kW"),
        Column("jacket_temperature", "Surface", "degC"),
        Column("investment", "Investment", survey.purse.currency),
        Column("heat_cost", "Lost heat", money),
        Column("capital_cost", "Capital", money),
        Column("total_cost", "Total", money),
    ]
    rows = []
    for option in only.options:
        heat, capital = (cost / YEAR for cost in economics.yearly(only.item, option))
        loss = option.loss
        state = (option.thickness, loss.heat * only.item.count, loss.surface_temperature, option.cost)
        rows.append((*state, heat, capital, heat + capital))
    outcome.table("thicknesses", "Thicknesses compared", columns, rows)
    # The bare item costs so much more that it would flatten the curves.
    outcome.table("cost_curve", "Cost a year", columns, rows[1:], listed=False)
    outcome.charts.append(Chart("Cost a year", "cost_curve", "thickness", ("heat_cost", "capital_cost", "total_cost")))


KIND = Kind("Heat loss of pipes, valves and walls; insulating them, and the economic thickness", METHOD, compute)
