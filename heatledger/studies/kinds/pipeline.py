"""A pumped line of liquid: its friction, the pump's head and power, and the heat that it loses."""

import math
from dataclasses import dataclass

from heatledger.core.quantities import CONDUCTIVITY, LENGTH, PRESSURE, TEMPERATURE, TIME
from heatledger.engine.exchangers.sizing import celsius
from heatledger.engine.pipes.cooling import outlet_temperature
from heatledger.engine.pipes.heat_loss import Layer, Surroundings, pipe
from heatledger.engine.pipes.hydraulics import (
    FITTINGS,
    GRAVITY,
    LAMINAR_REYNOLDS,
    STEEL_ROUGHNESS,
    PipeFlow,
    head,
    pipe_flow,
    pump_power,
)
from heatledger.engine.processes.mixing import Inflow
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.media import MEDIUM_KEYS, Medium, read_medium
from heatledger.studies.design.outcome import Cell, Chart, Column, Outcome

FASTEST_LIQUID = 3.0  # m/s; the usual design limit against erosion, noise and water hammer
_FLOW_KEYS = ("roughness", "fittings", "k", "equivalent_length", "equipment", "parallel")
_HEAT_KEYS = ("outside_diameter", "emissivity", "insulation")

_METHOD = """\
The pipes lie in series, and each may be several equal branches in parallel, whose loss counts once. Friction is by \
Darcy and Weisbach, with 64/Re in laminar flow and Colebrook's equation otherwise, for a Newtonian liquid at each \
pipe's mean temperature. Fittings lose K ρv²/2, with K from Munson, Young and Okiishi. The pump's head is the sum of \
friction, fittings, equipment, lift and the rise in pressure between the two ends. Its power is flow times pressure \
rise over efficiency. A margin raises only the head to specify.

With an ambient, heat is lost by convection (Churchill and Chu; in wind, Churchill and Bernstein) and radiation from \
a horizontal pipe, through any insulation. The wall is at the liquid's temperature, which is followed along the line."""


@dataclass(frozen=True)
class _Run:
    name: str
    flow: PipeFlow
    equipment: float  # Pa
    outlet: float  # K
    heat_loss: float  # W


def compute(file: Input) -> Outcome:
    file.keys(
        *MEDIUM_KEYS,
        *("lift", "pressure_rise", "pump_efficiency", "motor_efficiency", "margin", "ambient", "wind"),
        required=("flow", "temperature", "pipes"),
    )
    outcome = Outcome(headline=("head",), not_heat=("hydraulic_power", "power", "electric_power"))
    medium, inlet = read_medium(file, "water"), file["temperature"].value(TEMPERATURE)
    if medium.fluid.normal_density:
        file["fluid"].reject(f"{medium.name} is a gas, and this study is for liquids")
    medium.require("density", "viscosity")
    density = float(medium.fluid.density(inlet))
    if math.isnan(density):
        file["temperature"].refuse(f"the data of {medium.name} do not reach {celsius(inlet)}")
    flow, around = medium.mass_flow(file["flow"], inlet), None
    if file["ambient"]:
        around = Surroundings(file["ambient"].value(TEMPERATURE), file["wind"].value(LENGTH / TIME, 0.0, zero=True))
    elif file["wind"]:
        file["wind"].reject("has no effect without `ambient`")

    runs: list[_Run] = []
    for entry in list(file["pipes"].children()) or file["pipes"].reject("add a pipe"):
        runs.append(_follow(entry, medium, flow, runs[-1].outlet if runs else inlet, around, outcome))
    medium.check_phase("The line", inlet, runs[-1].outlet, notes=outcome.notes)
    _report_pump(file, runs, flow / density, density, outcome)
    if around:
        outcome.add("heat_loss", "Heat lost", sum(run.heat_loss for run in runs), "kW")
        outcome.add("outlet", "Temperature at the end", runs[-1].outlet, "degC")
        outcome.headline += ("heat_loss",)
    if smooth := [entry.name for entry in file["pipes"].children() if not entry["roughness"]]:
        outcome.notes.append(f"New steel's roughness, {1e3 * STEEL_ROUGHNESS:g} mm, is taken for {', '.join(smooth)}.")
    _tabulate(runs, around is not None, outcome)
    return outcome


def _follow(
    entry: Input, medium: Medium, flow: float, inlet: float, around: Surroundings | None, outcome: Outcome
) -> _Run:
    entry.keys(*_FLOW_KEYS, *_HEAT_KEYS, required=("length", "bore"))
    fluid, branch_flow = medium.fluid, flow / entry["parallel"].count(1)
    outlet = inlet
    if around:
        outlet = _cool(entry, Inflow(fluid, branch_flow, inlet), around, outcome)
    elif unused := [key for key in _HEAT_KEYS if entry[key]]:
        entry[unused[0]].reject("has no effect without `ambient`")
    if outlet < min(inlet, fluid.valid_range[0]) or math.isnan(outlet):
        entry.refuse(
            f"{medium.name} would cool below {celsius(fluid.valid_range[0])}, where it freezes or its data end"
        )
    mean = (inlet + outlet) / 2
    found = pipe_flow(
        branch_flow,
        float(fluid.density(mean)),
        float(fluid.viscosity(mean)),
        entry["bore"].value(LENGTH),
        entry["length"].value(LENGTH) + entry["equivalent_length"].value(LENGTH, 0.0, zero=True),
        entry["roughness"].value(LENGTH, STEEL_ROUGHNESS, zero=True),
        _loss_coefficient(entry),
    )
    outcome.warn(*medium.doubts(inlet, outlet), *(f"{entry.name}: {warning}" for warning in found.warnings))
    if found.velocity > FASTEST_LIQUID:
        outcome.warn(f"{entry.name}: {found.velocity:.3g} m/s is above the usual limit of {FASTEST_LIQUID:g} m/s.")
    if around and found.reynolds < LAMINAR_REYNOLDS:
        outcome.warn(f"{entry.name}: in laminar flow the wall lags the liquid, so the heat loss is overstated.")
    lost = Inflow(fluid, flow, inlet).heat_above(outlet)
    return _Run(entry.name, found, _pressure_difference(entry["equipment"]), outlet, lost)


def _loss_coefficient(entry: Input) -> float:
    entry["fittings"].keys(*FITTINGS)
    listed = sum(FITTINGS[fitting.name] * fitting.count(least=0) for fitting in entry["fittings"].children())
    return listed + entry["k"].value(default=0.0, zero=True)


def _pressure_difference(entry: Input, signed: bool = False) -> float:
    """In Pa, so that 2 barg is 2 bar more than an open tank."""
    if not entry:
        return 0.0
    given = entry.measure(PRESSURE, signed=True)
    return given.number * given.unit.scale if signed or given.number >= 0 else entry.reject("cannot be negative")


def _cool(entry: Input, inflow: Inflow, around: Surroundings, outcome: Outcome) -> float:
    diameter = entry["outside_diameter"].value(LENGTH)
    if diameter < entry["bore"].value(LENGTH):
        entry["outside_diameter"].refuse("is less than the bore")
    layers = []
    if insulation := entry["insulation"]:
        insulation.keys(required=("thickness", "conductivity"))
        thickness = insulation["thickness"].value(LENGTH, zero=True)
        layers.append(Layer(thickness, insulation["conductivity"].value(CONDUCTIVITY)))
    surface = pipe(diameter, entry["length"].value(LENGTH), entry["emissivity"].fraction())
    outlet, warnings = outlet_temperature(inflow, surface, around, layers)
    outcome.warn(*(f"{entry.name}: {warning}" for warning in warnings))
    return outlet


def _report_pump(file: Input, runs: list[_Run], volume_flow: float, density: float, outcome: Outcome) -> None:
    lift = file["lift"].value(LENGTH, 0.0, signed=True)
    if not file["lift"]:
        outcome.notes.append("No `lift` is given, so both ends are at one level.")
    parts = (
        ("friction_head", "Friction in the pipes", sum(run.flow.friction for run in runs)),
        ("fittings_head", "Fittings", sum(run.flow.fittings for run in runs)),
        ("equipment_head", "Equipment", sum(run.equipment for run in runs)),
        (
            "static_head",
            "Lift and pressure",
            density * GRAVITY * lift + _pressure_difference(file["pressure_rise"], True),
        ),
    )
    needed = sum(pressure for *_, pressure in parts)
    if needed < 0:
        outcome.notes.append(f"No pump is needed: the line has {-head(needed, density):.3g} m of head to spare.")
    rise = max(needed, 0.0)
    outcome.add("head", "Pump's head", head(rise, density), "m")
    if file["margin"]:
        outcome.add("design_head", "Head with the margin", head(rise, density) * (1 + file["margin"].fraction()), "m")
    outcome.add("pump_pressure", "Pressure rise across the pump", rise, "bar")
    outcome.add("hydraulic_power", "Power given to the liquid", pump_power(volume_flow, rise), "kW")
    if file["pump_efficiency"] or file["motor_efficiency"]:
        shaft = pump_power(volume_flow, rise, file["pump_efficiency"].fraction(zero=False))
        outcome.add("power", "Power at the pump's shaft", shaft, "kW")
        outcome.headline += ("power",)
        if file["motor_efficiency"]:
            outcome.add("electric_power", "Electricity", shaft / file["motor_efficiency"].fraction(zero=False), "kW")
    for name, label, pressure in parts:
        outcome.add(name, label, head(pressure, density), "m")
    outcome.add("volume_flow", "Flow", volume_flow, "m3/h")
    outcome.add("velocity", "Highest velocity", max(run.flow.velocity for run in runs), "m/s")
    rows = [(label, head(pressure, density)) for _, label, pressure in parts]
    outcome.table("heads", "The head", (Column("part", "Part"), Column("head", "Head", "m")), rows, listed=False)
    outcome.charts.append(Chart("What makes up the head", "heads", "part", ("head",), "bar"))


def _tabulate(runs: list[_Run], with_heat: bool, outcome: Outcome) -> None:
    columns = [
        Column("pipe", "Pipe"),
        Column("velocity", "Velocity", "m/s"),
        Column("reynolds", "Re"),
        Column("friction_factor", "Darcy's f"),
        Column("pressure_drop", "Pressure drop", "kPa"),
    ]
    if with_heat:
        columns += [Column("heat_loss", "Heat lost", "kW"), Column("outlet", "Outlet", "degC")]
    rows: list[tuple[Cell, ...]] = []
    for run in runs:
        flow, heat = run.flow, [run.heat_loss, run.outlet] if with_heat else []
        drop = flow.pressure_drop + run.equipment
        rows.append((run.name, flow.velocity, flow.reynolds, flow.friction_factor, drop, *heat))
    outcome.table("pipes", "The pipes", columns, rows)


KIND = Kind("A pumped line of liquid: friction, pump head and power, and heat loss", _METHOD, compute)
