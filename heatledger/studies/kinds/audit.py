"""A year's energy in toe, CO2 and cost, and the class and targets that the law gives the plant for it."""

from heatledger.config.units import parse_unit
from heatledger.core.quantities import NUMBER, TIME
from heatledger.studies.design.audit_rules import SHIPPED_RULES, ConsumerClass, Rules, read_rules
from heatledger.studies.design.carriers import Use, read_use
from heatledger.studies.design.costs import Purse, named_parts
from heatledger.studies.design.inputs import YEAR, Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.outcome import Chart, Column, Outcome

_NEAR_THRESHOLD = 0.02  # of the threshold; our own choice, about the error of a billing meter

_METHOD = """\
Each carrier's yearly amount is turned into primary energy and greenhouse gas by the factors of the rules, through its
density and lower heating value where the units differ. The primary energy sets the class, and the class sets
the duties. In Portugal, only energy that was bought counts for the class. The rules are Portugal's SGCIE
(Decreto-Lei 71/2008, Despacho 17313/2008) unless the study names others.

Specific use is primary energy over production, and energy intensity is primary energy over gross value added. Both
count renewable fuel at the weight that the rules give it. Carbon intensity is emissions over all primary energy. A
target is today's indicator less the class's reduction, and the required saving is what that comes to if production
stays as it is."""


def compute(file: Input) -> Outcome:
    file.keys("rules", "production", "value_added", required=("energy",))
    if file["rules"] and not file["rules"].path().is_file():
        file["rules"].reject(f"there is no file {file['rules'].path()}")
    rules = read_rules(file["rules"].path() if file["rules"] else SHIPPED_RULES)
    purse, outcome = Purse(), Outcome(headline=("primary_energy", "emissions", "consumer_class"))
    uses = [read_use(entry, rules.carriers, purse, outcome) for entry in named_parts(file["energy"])]
    primary, emissions = sum(use.primary for use in uses), sum(use.emissions for use in uses)
    if not primary:
        file["energy"].refuse("the amounts add up to no energy")
    counted = sum(use.primary * (rules.renewable_weight if use.renewable else 1) for use in uses)
    classed = sum(use.primary for use in uses if use.bought is not False or not rules.bought_only)
    found = rules.class_of(classed)

    outcome.add("primary_energy", "Primary energy", primary, "toe/year")
    if classed != primary:
        outcome.add("bought_energy", "Of which bought, which sets the class", classed, "toe/year")
    outcome.add("emissions", "Emissions, as CO2e", emissions, "t/year")
    if costs := [use.cost for use in uses if use.cost is not None]:
        outcome.add("cost", "Cost", sum(costs), f"{purse.currency}/year")
        if unpriced := [use.name for use in uses if use.cost is None]:
            outcome.notes.append(f"The cost leaves out what has no price: {', '.join(unpriced)}.")
    _add_carriers(outcome, uses, purse.currency)
    _add_class(outcome, rules, found, classed, counted)
    unsure = [use for use in uses if rules.bought_only and use.renewable and use.bought is None]
    if (lower := rules.class_of(max(classed - sum(use.primary for use in unsure), 0.0))) != found:
        outcome.warn(
            f"Only bought energy sets the class. Without {', '.join(use.name for use in unsure)}, it would be "
            f'"{lower.name}". Add `bought: true` or `false`.'
        )
    indicators = [("carbon_intensity", emissions / primary, "kg/toe", found.carbon_reduction)]
    if file["production"]:
        made, unit = _production(file["production"])
        indicators.append(("specific_use", counted / made, f"kgoe/{unit}", found.reduction))
    if file["value_added"]:
        added = purse.yearly(file["value_added"]) or file["value_added"].reject("must be above zero")
        indicators.append(("energy_intensity", counted * YEAR / added, f"kgoe/{purse.currency}", found.reduction))
    for name, value, unit, reduction in indicators:
        label = name.replace("_", " ").capitalize()
        outcome.add(name, label, value, unit)
        outcome.add(f"{name}_target", f"{label}, at most", None if reduction is None else value * (1 - reduction), unit)
    if counted != primary:
        outcome.notes.append(f"Renewable fuel counts at {100 * rules.renewable_weight:g} % towards the reduction.")
    outcome.not_heat = tuple(outcome.results)
    return outcome


def _production(entry: Input) -> tuple[float, str]:
    """Its rate, and the unit that it is counted in."""
    unit = entry.measure().unit
    counted_in = unit.text.split("/")[0].split(" per ")[0].strip() or "unit"
    dimension = parse_unit(counted_in).dimension if counted_in != "1" else NUMBER
    if unit.dimension not in (dimension, dimension / TIME) or counted_in == "1":
        entry.reject("write a year's production with a single unit, such as 12000 t or 50000 pieces")
    return entry.per_year(dimension)[0], counted_in


def _add_class(outcome: Outcome, rules: Rules, found: ConsumerClass, primary: float, counted: float) -> None:
    outcome.add("consumer_class", "Class", found.name)
    outcome.add("reduction_target", "Required reduction", found.reduction, "%")
    saving = None if found.reduction is None else counted * found.reduction
    outcome.add("required_saving", "Required saving at today's production", saving, "toe/year")
    for name, label, years in (
        ("target_period", "Time to reach the targets", found.target_period),
        ("audit_interval", "Time between audits", found.audit_interval),
        ("required_payback", "Measures are required up to a payback of", found.required_payback),
    ):
        outcome.add(name, label, None if years is None else years * YEAR, "year")
    outcome.notes.append(f"The rules are {rules.name}. A duty or target with no value does not apply to this class.")
    outcome.notes += rules.notes
    for each in rules.classes[1:]:
        if abs(primary / each.at_least - 1) < _NEAR_THRESHOLD:
            outcome.warn(
                f'The total is within {100 * _NEAR_THRESHOLD:g} % of the threshold of "{each.name}", '
                "so a small error or a carrier left out could change the class."
            )


def _add_carriers(outcome: Outcome, uses: list[Use], currency: str) -> None:
    total = sum(use.primary for use in uses)
    columns = [
        Column("carrier", "Carrier"),
        Column("energy", "Final energy", "GJ/year"),
        Column("primary_energy", "Primary energy", "toe/year"),
        Column("share", "Share", "%"),
        Column("emissions", "CO2e", "t/year"),
        *([Column("cost", "Cost", f"{currency}/year")] if currency else []),
    ]
    rows = [(use.name, use.energy, use.primary, use.primary / total, use.emissions, use.cost) for use in uses]
    outcome.table("carriers", "By carrier", columns, [row[: len(columns)] for row in rows])
    outcome.charts.append(Chart("Primary energy by carrier", "carriers", "carrier", ("primary_energy",), mark="bar"))


KIND = Kind("Energy-audit totals, class and reduction targets, under Portugal's SGCIE or other rules", _METHOD, compute)
