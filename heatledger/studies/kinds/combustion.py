"""Air and flue gas of a fuel."""

import numpy as np

from heatledger.core.quantities import MASS, NORMAL_VOLUME, TIME
from heatledger.engine.combustion.flue_gas import flue_gas_fluid
from heatledger.engine.properties.fluids import Fluid
from heatledger.studies.design.burning import (
    BURNING_KEYS,
    BURNING_METHOD,
    add_condensation,
    add_flows,
    add_gas,
    read_burning,
    read_fuel_flow,
    read_gas_temperature,
)
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.outcome import Chart, Column, Outcome

_REFERENCE = 298.15  # K, at which heating values are stated
_CURVE_POINTS = 120


def compute(file: Input) -> Outcome:
    file.keys(*BURNING_KEYS, "flue_gas_flow", "stack_temperature", "cooled_to", required=("fuel",))
    outcome = Outcome(headline=("excess_air", "flue_gas_per_fuel", "dew_point"))
    burning = read_burning(file, outcome)
    add_gas(outcome, burning)
    gas = flue_gas_fluid(burning.burnt.gas, burning.pressure)
    outcome.add("normal_density", "Normal density of the wet gas", gas.normal_density, "kg/Nm3")
    flow = None
    if file["fuel_flow"] or file["flue_gas_flow"]:
        if file.one_of("fuel_flow", "flue_gas_flow") == "fuel_flow":
            flow = read_fuel_flow(file, burning.fuel, outcome) * burning.gas_per_fuel
        else:
            given = file["flue_gas_flow"].measure(MASS / TIME, NORMAL_VOLUME / TIME)
            flow = given.si * (1.0 if given.unit.dimension == MASS / TIME else gas.normal_density or 1.0)
        add_flows(outcome, burning, flow / burning.gas_per_fuel)
    if not file["stack_temperature"]:
        if file["cooled_to"]:
            file["cooled_to"].reject("needs the `stack_temperature` from which the gas is cooled")
        outcome.notes.append("Give `stack_temperature` for the gas's heat capacity and other properties.")
        return outcome
    hot = read_gas_temperature(file["stack_temperature"])
    cold = read_gas_temperature(file["cooled_to"]) if file["cooled_to"] else hot
    _add_properties(outcome, gas, hot)
    add_condensation(outcome, burning, cold)
    if file["cooled_to"]:
        if cold >= hot:
            file["cooled_to"].refuse("the gas must be cooled to less than its `stack_temperature`")
        heat = float(gas.enthalpy(hot) - gas.enthalpy(cold))
        outcome.add("heat_share", "Heat from cooling, of the LHV", heat * burning.gas_per_fuel / burning.fuel.lhv, "%")
        if flow:
            outcome.add("heat", "Heat from cooling the gas", heat * flow, "kW")
            outcome.saving, outcome.headline = "heat", (*outcome.headline, "heat")
    if hot > _REFERENCE:
        _add_cooling_curve(outcome, gas, hot, burning.gas_per_fuel / burning.fuel.lhv)
    return outcome


def _add_properties(outcome: Outcome, gas: Fluid, temperature: float) -> None:
    outcome.add("cp", "Specific heat at the stack", float(gas.cp(temperature)), "kJ/kg/K")
    outcome.add("density", "Density at the stack", float(gas.density(temperature)), "kg/m3")
    outcome.add("viscosity", "Viscosity at the stack", float(gas.viscosity(temperature)), "mPa*s")
    outcome.add("conductivity", "Conductivity at the stack", float(gas.conductivity(temperature)), "W/m/K")


def _add_cooling_curve(outcome: Outcome, gas: Fluid, hot: float, gas_per_heat: float) -> None:
    kink = np.clip(gas.dew_point or hot, _REFERENCE, hot)
    temperatures = np.union1d(np.linspace(_REFERENCE, hot, _CURVE_POINTS), [kink])
    shares = (gas.enthalpy(hot) - gas.enthalpy(temperatures)) * gas_per_heat
    columns = [Column("temperature", "Gas cooled to", "degC"), Column("heat_share", "Heat, of the fuel's LHV", "%")]
    outcome.table("cooling", "Cooling curve", columns, zip(temperatures.tolist(), shares.tolist(), strict=True), False)
    outcome.charts.append(Chart("Heat from cooling the gas", "cooling", "temperature", ("heat_share",)))


KIND = Kind(
    "Air, flue gas, heating values and dew points of a gas, liquid or solid fuel",
    f"{BURNING_METHOD}\n\nBelow its dew point the gas stays saturated, and its heat includes that of the water that "
    "condenses. Viscosity and conductivity mix by Wilke and by Mason and Saxena.",
    compute,
)
