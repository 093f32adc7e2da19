"""A boiler's efficiency by its losses."""

from heatledger.core.quantities import NUMBER, POWER, PRESSURE, TEMPERATURE
from heatledger.engine.combustion.firing import blowdown_share, stack_loss, unburnt_loss
from heatledger.engine.combustion.fuels import Fuel
from heatledger.engine.limits import ImpossibleError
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

_MOST_LOAD = 1.5  # of the rating


def compute(file: Input) -> Outcome:
    required = ("fuel", "stack_temperature", "air_temperature")
    file.keys(*BURNING_KEYS, "heat_output", "shell_loss", "load", "blowdown", required=required)
    outcome = Outcome(headline=("efficiency", "efficiency_hhv", "stack_loss", "excess_air"))
    burning = read_burning(file, outcome)
    fuel, burnt = burning.fuel, burning.burnt
    hot, air = (read_gas_temperature(file[key]) for key in required[1:])
    if hot < air:
        outcome.warn("The stack is colder than the air. Check that the two temperatures are not swapped.")
    stack = float(stack_loss(burnt.gas, hot, air, burning.pressure)) / fuel.lhv
    unburnt = float(unburnt_loss(burnt.firing, burnt.gas["CO"])) / fuel.lhv
    blown = _read_blowdown(file["blowdown"], outcome)
    shell, shell_power = _read_shell(file, outcome)
    if (left := 1 - stack - unburnt - shell) <= 0:
        file["stack_temperature"].refuse("the losses would take all of the fuel's heat: no flame is so hot in this air")
    if power := _read_power(file, burning.fuel, left, blown, shell_power, outcome):
        shell, left = shell + shell_power / power, left - shell_power / power
    if left <= 0:
        file["shell_loss"].refuse("the shell would lose more heat than the fuel leaves in the boiler")

    efficiency, on_hhv = left * (1 - blown), fuel.lhv / fuel.hhv
    outcome.add("efficiency", "Efficiency on the LHV", efficiency, "%")
    outcome.add("efficiency_hhv", "Efficiency on the HHV", efficiency * on_hhv, "%")
    losses = {"stack": stack, "unburnt": unburnt, "shell": shell, "blowdown": left * blown}
    for name, share in losses.items():
        outcome.add(f"{name}_loss", f"{name.capitalize()} loss, of the LHV", share, "%")
    _add_losses(outcome, losses, on_hhv)
    if power:
        outcome.add("heat_output", "Useful heat", power * efficiency, "kW")
        outcome.add("stack_heat", "Heat lost up the stack", power * stack, "kW")
        add_flows(outcome, burning, power / fuel.lhv)
    add_gas(outcome, burning)
    add_condensation(outcome, burning, hot)
    return outcome


def _read_shell(file: Input, outcome: Outcome) -> tuple[float, float]:
    """A share of the fuel's heat, and a power in W. One of them is zero."""
    entry = file["shell_loss"]
    is_power = bool(entry) and entry.measure(NUMBER, POWER, zero=True).unit.dimension == POWER
    if file["load"] and (is_power or not entry):
        file["load"].reject("applies only to a `shell_loss` given as a share of the fuel at full load")
    if not entry:
        outcome.notes.append("No `shell_loss` is counted. It is commonly 0.5 to 2 % at full load.")
    if is_power:
        return 0.0, entry.value(POWER, zero=True)
    return entry.fraction(0.0) / file["load"].fraction(1.0, zero=False, most=_MOST_LOAD), 0.0


def _read_power(
    file: Input, fuel: Fuel, left: float, blown: float, shell_power: float, outcome: Outcome
) -> float | None:
    """Of the fuel, on its LHV. `left` is the share of it that the gas gives up, less the shell's share."""
    if not file["fuel_flow"] and not file["heat_output"]:
        return file["shell_loss"].reject("a power needs `fuel_flow` or `heat_output`") if shell_power else None
    if file.one_of("fuel_flow", "heat_output") == "fuel_flow":
        return read_fuel_flow(file, fuel, outcome) * fuel.lhv
    if file["heat_output"].measure(POWER).unit.text.lower() == "hp":
        file["heat_output"].reject("hp is 0.746 kW, but a boiler horsepower is 9.81 kW. Write it in kW or MMBtu/h.")
    return (file["heat_output"].value(POWER) / (1 - blown) + shell_power) / left


def _read_blowdown(entry: Input, outcome: Outcome) -> float:
    if not entry:
        outcome.notes.append("No `blowdown` is counted.")
        return 0.0
    entry.keys(required=("rate", "pressure", "feedwater"))
    rate, pressure = entry["rate"].fraction(most=0.99), entry["pressure"].value(PRESSURE)
    feedwater = entry["feedwater"].value(TEMPERATURE)
    try:
        return blowdown_share(rate, pressure, feedwater)
    except ImpossibleError as error:
        entry.refuse(str(error))


def _add_losses(outcome: Outcome, losses: dict[str, float], on_hhv: float) -> None:
    """On the HHV, the latent heat of all the fuel's water is a further loss up the stack."""
    rows = [
        (name.capitalize(), share, share * on_hhv + (name == "stack") * (1 - on_hhv)) for name, share in losses.items()
    ]
    columns = [Column("loss", "Loss"), Column("lhv", "Of the LHV", "%"), Column("hhv", "Of the HHV", "%")]
    outcome.table("losses", "Losses", columns, rows)
    outcome.charts.append(Chart("Losses", "losses", "loss", ("lhv", "hhv"), "bar"))


KIND = Kind(
    "A boiler's efficiency by its losses, from a flue-gas analysis",
    "Efficiency is 100 % less the losses. The stack loss is the gas's enthalpy above the temperature of the air, at "
    "which the fuel enters too. Below the dew point the gas leaves saturated, and the latent heat of its condensate is "
    "credited, so that the efficiency on the LHV may pass 100 %. The unburnt loss is the heating value of the CO and "
    "of the carbon in the ash. The shell loses the same power at any load. Blowdown leaves as boiling water, beside "
    f"dry saturated steam. The ash's own heat and the power of fans are left out.\n\n{BURNING_METHOD}",
    compute,
)
