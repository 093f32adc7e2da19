"""Waste streams collected into one, and what their heat is worth."""

import math

from heatledger.core.quantities import MASS, NUMBER, TEMPERATURE, TIME, VOLUME
from heatledger.engine.exchangers.sizing import celsius
from heatledger.engine.processes.mixing import Inflow, mixed_temperature
from heatledger.engine.properties.fluids import ATMOSPHERE
from heatledger.engine.properties.steam import saturation_temperature
from heatledger.studies.design.heat_cost import read_boiler_cost, read_heat_price
from heatledger.studies.design.inputs import YEAR, Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.media import MEDIUM_KEYS, Medium, read_medium
from heatledger.studies.design.outcome import Cell, Chart, Column, Outcome

_METHOD = """\
The mixture's temperature closes an enthalpy balance, on each stream's own fluid, with no heat of mixing, change of \
phase or loss on the way. Batches count as an even flow over the running hours, as they would behind a tank.

A stream's heat is what it gives in cooling to the reference temperature. Its worth is that heat over the running \
hours, at the cost of boiler heat. That cost is given, or is the fuel bills over the heat that the steam gained from \
feedwater (IAPWS-IF97), so the boiler's losses are in it."""


def compute(file: Input) -> Outcome:
    file.keys("hours", "heat_cost", "boiler", "tank", required=("streams", "reference"))
    outcome = Outcome(headline=("temperature", "flow", "heat"), saving="energy")
    reference = file["reference"].value(TEMPERATURE)
    running = file["hours"].running_share(1.0) or file["hours"].reject("must be above zero")
    entries = list(file["streams"].children()) or file["streams"].reject("add a stream")
    media, inflows = zip(*(_read_stream(entry, running, outcome) for entry in entries), strict=True)
    if len({medium.fluid.normal_density is None for medium in media if medium.fluid.valid_range[0]}) > 1:
        file["streams"].refuse("a gas mixed with a liquid condenses or evaporates, which this study does not count")
    for entry, medium, inflow in zip(entries, media, inflows, strict=True):
        _check_phase(entry, medium, (reference, *(each.temperature for each in inflows)), outcome)
        medium.check_phase(entry.name, inflow.temperature, notes=outcome.notes)
        outcome.warn(*medium.doubts(inflow.temperature, reference))
        if inflow.temperature < reference:
            outcome.warn(f"{entry.name} is colder than the reference, so it takes heat from the rest.")
    flow, temperature = sum(inflow.flow for inflow in inflows), mixed_temperature(inflows)
    if all(medium.name.lower() == "water" for medium in media) and temperature > saturation_temperature(ATMOSPHERE):
        outcome.warn(f"At {celsius(temperature)} the mixture stays liquid only under pressure. An open tank flashes.")

    heats = [inflow.heat_above(reference) for inflow in inflows]
    outcome.add("temperature", "Temperature of the mixture", temperature, "degC")
    outcome.add("flow", "Flow of the mixture", flow, "kg/s")
    outcome.add("heat", "Heat above the reference", sum(heats), "kW")
    outcome.add("energy", "Heat in a year", sum(heats) * running, "MWh/year")
    if not file["hours"]:
        outcome.notes.append("No `hours` are given, so the streams run all year.")
    if file["tank"]:
        for medium in media:
            medium.require("density")
        volume_flow = sum(inflow.flow / float(inflow.fluid.density(temperature)) for inflow in inflows)
        outcome.add("filling_time", "Time to fill the tank", file["tank"].value(VOLUME) / volume_flow, "h")

    columns = [
        Column("stream", "Stream"),
        Column("flow", "Flow", "kg/s"),
        Column("temperature", "Temperature", "degC"),
        Column("heat", "Heat", "kW"),
    ]
    rows: list[list[Cell]] = [
        [entry.name, inflow.flow, inflow.temperature, heat]
        for entry, inflow, heat in zip(entries, inflows, heats, strict=True)
    ]
    if file["heat_cost"] or file["boiler"]:
        given = file.one_of("heat_cost", "boiler")
        cost, currency = read_boiler_cost(file[given]) if given == "boiler" else read_heat_price(file[given])
        outcome.add("heat_cost", "Cost of boiler heat", cost, f"{currency}/MWh")
        outcome.add("worth", "Worth of the heat", sum(heats) * running * cost, f"{currency}/year")
        outcome.headline, outcome.saving = (*outcome.headline, "worth"), "worth"
        outcome.notes.append("The worth counts all heat above the reference. An exchanger recovers only part of it.")
        columns.append(Column("worth", "Worth", f"{currency}/year"))
        rows = [[*row, heat * running * cost] for row, heat in zip(rows, heats, strict=True)]
    outcome.table("streams", "The streams", columns, rows)
    outcome.charts.append(Chart("Heat above the reference", "streams", "stream", ("heat",), "bar"))
    return outcome


def _read_stream(entry: Input, running: float, outcome: Outcome) -> tuple[Medium, Inflow]:
    entry.keys(*MEDIUM_KEYS, "flow", "batch", "batches", required=("temperature",))
    medium, temperature = read_medium(entry, "water"), entry["temperature"].value(TEMPERATURE)
    if entry.one_of("flow", "batch") == "flow":
        if entry["batches"]:
            entry["batches"].reject("goes with `batch`, not with `flow`")
        return medium, Inflow(medium.fluid, medium.mass_flow(entry["flow"], temperature), temperature)
    batch = entry["batch"].measure(MASS, VOLUME)
    mass = batch.si
    if batch.unit.dimension == VOLUME:
        medium.require("density")
        mass *= float(medium.fluid.density(temperature))
    often = entry["batches"].measure(NUMBER / TIME, NUMBER)
    if often.unit.dimension == NUMBER:
        entry["batches"].reject(f"say how often, like {often.number:g}/day or {often.number:g}/year")
    outcome.notes.append(f"{entry.name}: {often.si * YEAR:.0f} batches a year are spread over the running hours.")
    return medium, Inflow(medium.fluid, mass * often.si / running, temperature)


def _check_phase(entry: Input, medium: Medium, temperatures: tuple[float, ...], outcome: Outcome) -> None:
    """Refuse a fluid that cannot be followed over all the temperatures that it may meet."""
    fluid = medium.fluid
    if fluid.normal_density and not fluid.dew_point and min(temperatures) < (condenses := fluid.valid_range[0]):
        entry.refuse(f"{medium.name} condenses at {celsius(condenses)}, and this study counts no latent heat")
    if fluid.dew_point and min(temperatures) < fluid.dew_point:
        outcome.warn(
            f"Below its dew point of {celsius(fluid.dew_point)}, {entry.name} is taken to condense as it would alone."
        )
    for temperature in temperatures:
        if math.isnan(fluid.enthalpy(temperature)):
            entry.refuse(f"the data of {medium.name} do not reach {celsius(temperature)}")


KIND = Kind("Waste streams mixed into one, and their worth at the cost of boiler heat", _METHOD, compute)
