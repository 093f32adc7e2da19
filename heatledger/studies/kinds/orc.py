"""Power from waste heat by an organic Rankine cycle."""

import numpy as np

from heatledger.config.entries import suggestion
from heatledger.core.quantities import POWER, TEMPERATURE
from heatledger.engine.exchangers.sizing import celsius
from heatledger.engine.processes.cycles import (
    Cycle,
    HeatSource,
    WorkingFluid,
    most_heat,
    rankine_cycle,
    working_fluid,
    working_fluid_names,
)
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.media import MEDIUM_KEYS, read_medium
from heatledger.studies.design.outcome import Chart, Column, Outcome

USUAL_APPROACH = 10.0  # K
_ROUNDING = 1e-4  # a heat copied from an earlier result, to five figures, is not refused

_METHOD = """\
A subcritical Rankine cycle with no recuperator and no pressure drops, on CoolProp's equations of state. Saturated \
liquid leaves the condenser, and vapour enters the turbine saturated or with the given superheat. Pump and turbine \
have isentropic efficiencies. Net power is the turbine's work times the generator's efficiency, less the pump's work; \
efficiency is net power over the heat taken in. The vapour fraction is checked all along the expansion.

A source cools in counterflow with the working fluid, along its own enthalpy curve. The two are compared at 60 points \
in each of the preheater, the boiler and the superheater, since the closest may lie anywhere. The most heat is the \
largest that keeps the approach at every point and the source at or above its least outlet."""


def compute(file: Input) -> Outcome:
    file.keys(
        *("heat", "source", "superheat", "critical_margin", "generator_efficiency"),
        required=("fluid", "evaporation", "condensation", "pump_efficiency", "turbine_efficiency"),
    )
    if not (file["heat"] or file["source"]):
        file.reject("add `heat`, or a `source` to take it from")
    outcome = Outcome(
        headline=("efficiency", "power"), saving="power", not_heat=("power", "turbine_power", "pump_power")
    )
    fluid = _read_fluid(file["fluid"])
    evaporation = _read_evaporation(file, fluid, outcome)
    cycle = rankine_cycle(
        fluid,
        evaporation,
        file["condensation"].value(TEMPERATURE),
        file["pump_efficiency"].fraction(zero=False),
        file["turbine_efficiency"].fraction(zero=False),
        file["superheat"].difference(0.0),
    )
    net_work = cycle.turbine_work * file["generator_efficiency"].fraction(1.0, zero=False) - cycle.pump_work
    if net_work <= 0:
        file.refuse(f"with {fluid.name}, the pump takes more power than the turbine gives")
    if not file["generator_efficiency"]:
        outcome.notes.append("No `generator_efficiency` is given, so the power is at the shaft.")
    outcome.notes.append("The fans and pumps that cool the condenser are not taken off the power.")
    outcome.warn(*cycle.warnings)

    heat = _take_heat(file, fluid, cycle, outcome) if file["source"] else file["heat"].value(POWER)
    flow = heat / cycle.heat
    outcome.add("efficiency", "Net efficiency", net_work / cycle.heat, "%")
    outcome.add("power", "Net power", flow * net_work, "kW")
    outcome.add("heat", "Heat taken in", heat, "kW")
    outcome.add("evaporation", "Evaporation temperature", evaporation, "degC")
    _report_cycle(outcome, cycle, flow)
    outcome.results = {name: outcome.results[name] for name in outcome.headline} | outcome.results
    return outcome


def _read_fluid(entry: Input) -> WorkingFluid:
    name = entry.need(entry.text()).strip()
    return working_fluid(name) or entry.reject(
        f'no working fluid named "{name}". {suggestion(name, working_fluid_names(), most=6)}'
    )


def _read_evaporation(file: Input, fluid: WorkingFluid, outcome: Outcome) -> float:
    asked, critical = file["evaporation"].value(TEMPERATURE), fluid.critical_temperature
    if not file["critical_margin"]:
        if asked >= critical:
            file["evaporation"].refuse(
                f"{fluid.name} cannot evaporate at {celsius(asked)}: its critical temperature is {celsius(critical)}. "
                "Lower it, or add `critical_margin` to hold it under that."
            )
        return asked
    margin = file["critical_margin"].difference() or file["critical_margin"].reject("must be above zero")
    if asked > critical - margin:
        outcome.notes.append(
            f"{fluid.name} evaporates at {celsius(critical - margin)}, {margin:g} K under its critical temperature."
        )
    return min(asked, critical - margin)


def _take_heat(file: Input, fluid: WorkingFluid, cycle: Cycle, outcome: Outcome) -> float:
    """The heat that is asked for, if the source can give it, or else the most that it can give."""
    entry = file["source"]
    entry.keys(*MEDIUM_KEYS, "least_outlet", "approach", required=("flow", "inlet"))
    medium, inlet = read_medium(entry), entry["inlet"].value(TEMPERATURE)
    medium.check_phase("The source", inlet, notes=outcome.notes)
    source = HeatSource(medium.fluid, medium.mass_flow(entry["flow"], inlet), inlet)
    approach = entry["approach"].difference(USUAL_APPROACH)
    if not entry["approach"]:
        outcome.notes.append(f"The source's least `approach` is taken as {USUAL_APPROACH:g} K.")
    # Only a flue gas's enthalpy follows condensation, and it is cooled that far only if the file asks.
    stated, dew_point = entry["least_outlet"].value(TEMPERATURE, 0.0), medium.fluid.dew_point or 0.0
    changes_phase = 0.0 if stated and dew_point else medium.fluid.valid_range[0]
    floor = max(stated, changes_phase)
    most = most_heat(cycle, source, approach, floor)
    at_floor = most >= float(source.heat_above(max(floor, cycle.pump_outlet.temperature))) * (1 - _ROUNDING)
    if pinched := not at_floor or floor < cycle.pump_outlet.temperature + approach:
        limit = f"the approach of {approach:g} K"
    elif stated >= changes_phase:
        limit = f"the source's least outlet of {celsius(floor)}"
    else:
        limit = f"the source's change of phase at {celsius(floor)}, whose latent heat is not counted"

    heat = file["heat"].value(POWER, most)
    if heat > most * (1 + _ROUNDING):
        crossed = pinched and heat > most_heat(cycle, source, 0.0, changes_phase)
        file["heat"].refuse(
            f"the source cannot give {heat / 1e3:.5g} kW to {fluid.name}"
            f"{': the temperatures cross in the evaporator' if crossed else ''}. "
            f"The most is {most / 1e3:.5g} kW, set by {limit}."
        )
    if not file["heat"]:
        outcome.notes.append(f"The heat is the most that the source can give, set by {limit}.")

    cooling = source.temperature_after(heat * cycle.share_to_come, max(floor, cycle.pump_outlet.temperature))
    differences = cooling - cycle.heating_temperature
    closest = int(np.argmin(differences))
    outcome.warn(*medium.doubts(inlet))
    if cooling[0] < dew_point * (1 - _ROUNDING):
        outcome.warn(f"The source cools below its dew point of {celsius(dew_point)}, and its condensate corrodes.")
    outcome.add("most_heat", "Most heat available", most, "kW")
    outcome.add("source_outlet", "Source's outlet", cooling[0], "degC")
    outcome.add("approach", "Closest approach", differences[closest], "K")
    outcome.add("pinch", "Fluid at the pinch", cycle.heating_temperature[closest], "degC")
    columns = (
        Column("heat", "Heat gained", "kW"),
        Column("source", "Source", "degC"),
        Column("working_fluid", "Working fluid", "degC"),
    )
    rows = zip(heat * (1 - cycle.share_to_come), cooling, cycle.heating_temperature, strict=True)
    outcome.table("evaporator", "Along the evaporator", columns, rows, listed=False)
    outcome.charts.append(
        Chart("Temperatures along the evaporator", "evaporator", "heat", ("source", "working_fluid"), hot_first=True)
    )
    return heat


def _report_cycle(outcome: Outcome, cycle: Cycle, flow: float) -> None:
    inlet, exhaust = cycle.turbine_inlet, cycle.turbine_outlet
    outcome.add("turbine_power", "Turbine, at the shaft", flow * cycle.turbine_work, "kW")
    outcome.add("pump_power", "Pump, at the shaft", flow * cycle.pump_work, "kW")
    outcome.add("condenser_heat", "Heat rejected", flow * cycle.rejected, "kW")
    outcome.add("flow", "Flow of working fluid", flow, "kg/s")
    outcome.add("evaporation_pressure", "Evaporation pressure, absolute", inlet.pressure, "bar")
    outcome.add("condensation_pressure", "Condensation pressure, absolute", exhaust.pressure, "bar")
    outcome.add("volume_ratio", "Volume ratio across the turbine", inlet.density / exhaust.density)
    outcome.add("least_dryness", "Least vapour fraction in the turbine", cycle.least_dryness, "%")
    carnot = 1 - cycle.pump_inlet.temperature / inlet.temperature
    outcome.add("carnot_efficiency", "Carnot's efficiency", carnot, "%")
    states = {
        "Pump inlet": cycle.pump_inlet,
        "Pump outlet": cycle.pump_outlet,
        "Turbine inlet": inlet,
        "Turbine outlet": exhaust,
    }
    columns = (
        Column("point", "Point"),
        Column("temperature", "Temperature", "degC"),
        Column("pressure", "Absolute pressure", "bar"),
        Column("enthalpy", "Enthalpy", "kJ/kg"),
        Column("entropy", "Entropy", "kJ/kg/K"),
    )
    rows = [(name, s.temperature, s.pressure, s.enthalpy, s.entropy) for name, s in states.items()]
    outcome.table("states", "States of the working fluid", columns, rows)


KIND = Kind("Power from waste heat by an organic Rankine cycle, for one fluid or a list", _METHOD, compute)
