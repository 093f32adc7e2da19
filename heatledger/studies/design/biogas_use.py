"""What becomes of a digester's biogas, in an engine or a boiler."""

from heatledger.engine.processes.digestion import fuel_charged_to_power
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.outcome import Outcome

BEST_ENGINE = 0.46  # electrical efficiency; the largest biogas engines stay under it
_EFFICIENCIES = ("electrical_efficiency", "heat_efficiency", "equivalent_efficiency")


def burn_biogas(file: Input, fuel: float, outcome: Outcome) -> float | None:
    """Add the results of burning `fuel` W, and return the useful heat in W if that is known."""
    if not (file["engine"] or file["boiler"]):
        return None
    if file.one_of("engine", "boiler") == "engine":
        share = _run_engine(file["engine"], fuel, outcome)
    else:
        file["boiler"].keys(required=("efficiency",))
        share, outcome.saving = file["boiler"]["efficiency"].fraction(zero=False), "heat"
    if share is None:
        return None
    outcome.add("heat", "Useful heat from the biogas", fuel * share, "kW")
    return fuel * share


def _run_engine(entry: Input, fuel: float, outcome: Outcome) -> float | None:
    entry.keys(*_EFFICIENCIES)
    electrical, heat, equivalent = (
        entry[key].fraction(zero=key == "heat_efficiency") if entry[key] else None for key in _EFFICIENCIES
    )
    if heat is not None and electrical and equivalent:
        entry.reject("any two of these efficiencies fix the third. Leave one out.")
    if heat is not None and electrical:
        equivalent = electrical / fuel_charged_to_power(heat)
    elif heat is not None and equivalent:
        electrical = equivalent * fuel_charged_to_power(heat)
    if not equivalent and not electrical:
        entry.reject("add `electrical_efficiency`")

    if electrical:
        if electrical + (heat or 0.0) > 1:
            entry.refuse("electricity and heat together would be more than the fuel holds")
        if equivalent and equivalent < electrical:
            entry.refuse("the equivalent efficiency credits heat, so it cannot be below the electrical one")
        if electrical > BEST_ENGINE:
            outcome.warn(
                f"An electrical efficiency of {100 * electrical:.3g} % is more than a biogas engine gives, usually 35 "
                "to 40 %. If it credits the engine's heat, give it as `equivalent_efficiency`."
            )
        outcome.add("power", "Electricity", fuel * electrical, "kW")
        outcome.add("electrical_efficiency", "Electrical efficiency", electrical, "%")
        outcome.headline, outcome.saving = (*outcome.headline, "power"), "power"
    if equivalent:
        outcome.add("equivalent_efficiency", "Equivalent electrical efficiency", equivalent, "%")
    if equivalent and entry["equivalent_efficiency"]:
        outcome.add("equivalent_power", "Fuel times the equivalent efficiency", fuel * equivalent, "kW")
        caution = "The equivalent efficiency credits the engine's heat, so `equivalent_power` is not electricity."
        if electrical:
            outcome.notes.append(caution)
        else:
            outcome.warn(f"{caution} Add `electrical_efficiency` or `heat_efficiency` to find that.")
    return heat
