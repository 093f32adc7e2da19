"""An anaerobic digester: the biogas that it makes, the heat that it needs, and the power from its gas."""

from dataclasses import dataclass

from heatledger.core.quantities import (
    AREA,
    COEFFICIENT,
    DENSITY,
    ENERGY,
    MASS,
    NORMAL_VOLUME,
    NUMBER,
    TEMPERATURE,
    TIME,
    VOLUME,
    Dimension,
)
from heatledger.engine.constants import DAY
from heatledger.engine.processes.digestion import CELL_OXYGEN_DEMAND, METHANE_LHV, USUAL_DECAY, USUAL_YIELD, digest
from heatledger.engine.properties.fluids import ROOM_TEMPERATURE
from heatledger.studies.design.biogas_use import burn_biogas
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.media import MEDIUM_KEYS, Medium, read_medium
from heatledger.studies.design.outcome import Chart, Column, Outcome

LHV_TOLERANCE = 0.1  # wider than the gap between gas at 0 and at 20 °C

_METHOD = """\
Methane follows Metcalf & Eddy's balance of a stirred digester with no recycle. The volatile solids destroyed, times \
their oxygen demand, give the demand removed, S. Cells grow at Px = Y S / (1 + kd t), where t is the retention time, \
and methane is 0.35 Nm³/kg × (S − 1.42 Px). The share destroyed is an input: it is not predicted. Measured biogas \
may stand in place of this balance.

The heat demand warms the feed to the digester's temperature and makes up U A ΔT through each surface. The heats of \
reaction and stirring, and the vapour in the gas, are left out.

Efficiencies are on the lower heating value. The equivalent electrical efficiency is E / (F − H/0.9): electricity over \
the fuel less what a boiler of 90 % would burn for the engine's useful heat. It rates cogeneration, and is always \
above the share of the fuel that becomes electricity."""


@dataclass(frozen=True)
class _Feed:
    medium: Medium
    flow: float  # kg/s
    temperature: float  # K
    solids: float | None  # kg/s

    @property
    def volume_flow(self) -> float:
        self.medium.require("density")
        return self.flow / float(self.medium.fluid.density(self.temperature))


def compute(file: Input) -> Outcome:
    file.keys("feed", "digestion", "biogas", "over", "methane", "lhv", "temperature", "surfaces", "engine", "boiler")
    outcome = Outcome(headline=("biogas", "fuel"), saving="fuel", not_heat=("fuel", "power", "equivalent_power"))
    measured = file.one_of("digestion", "biogas") == "biogas"
    heated = bool(file["temperature"] or file["surfaces"] or file["feed"]["temperature"] or (measured and file["feed"]))
    feed = _read_feed(file["feed"], heated, outcome) if heated or not measured else None
    if file["over"] and not measured:
        file["over"].reject("applies only to measured `biogas`")
    biogas, basis = (_balance(file, feed, outcome), NORMAL_VOLUME) if feed and not measured else _read_biogas(file)
    unit = "Nm3" if basis == NORMAL_VOLUME else "m3"
    outcome.add("biogas", "Biogas", biogas, f"{unit}/h")
    if file["methane"]:
        outcome.add("methane", "Methane", biogas * file["methane"].fraction(zero=False), f"{unit}/day")
    fuel = biogas * _heating_value(file, basis, outcome)
    outcome.add("fuel", "Energy in the biogas", fuel, "kW")
    heat = burn_biogas(file, fuel, outcome)
    if feed and heated:
        demand = _heat_demand(file, feed, outcome)
        if heat is not None:
            outcome.add("heat_surplus", "Heat left after the digester's own", heat - max(demand, 0.0), "kW")
            if heat < demand:
                outcome.warn(f"The biogas gives {(demand - heat) / 1e3:.1f} kW less heat than the digester needs.")
    return outcome


def _read_feed(entry: Input, heated: bool, outcome: Outcome) -> _Feed:
    entry.keys(*MEDIUM_KEYS, "flow", "solids", "dry_solids", "temperature")
    medium = read_medium(entry, "water")
    if not (entry["fluid"] or entry["cp"]):
        outcome.notes.append("The feed has water's density and specific heat.")
    temperature = entry["temperature"].value(TEMPERATURE, None if heated else ROOM_TEMPERATURE)
    medium.check_phase("The feed", temperature, notes=outcome.notes)
    outcome.warn(*medium.doubts(temperature))
    if entry["flow"] and entry["solids"] and entry["dry_solids"]:
        entry.reject("any two of `flow`, `solids` and `dry_solids` fix the third. Leave one out.")
    dry = entry["dry_solids"].value(MASS / TIME) if entry["dry_solids"] else None
    if not entry["solids"]:
        flow = medium.mass_flow(entry["flow"], temperature)
    else:
        if entry["solids"].measure(DENSITY, NUMBER).unit.dimension == DENSITY:
            medium.require("density")
            share = entry["solids"].value(DENSITY) / float(medium.fluid.density(temperature))
        else:
            share = entry["solids"].fraction(zero=False)
        flow = dry / share if dry else medium.mass_flow(entry["flow"], temperature)
        dry = flow * share
    if dry and dry >= flow:
        entry.refuse("the solids would weigh as much as the whole feed, or more")
    return _Feed(medium, flow, temperature, dry)


def _balance(file: Input, feed: _Feed, outcome: Outcome) -> float:
    """Biogas in Nm3/s."""
    entry = file["digestion"]
    entry.keys("volume", "retention", "oxygen_demand", "cell_yield", "decay", required=("volatile", "destroyed"))
    solids = feed.solids or file["feed"].reject("add `solids`, like 4 % or 40 g/L, or `dry_solids`, like 5 t/day")
    if entry.one_of("volume", "retention") == "volume":
        retention = entry["volume"].value(VOLUME) / feed.volume_flow
    else:
        retention = entry["retention"].value(TIME)
    volatile = solids * entry["volatile"].fraction(zero=False)
    destroyed = volatile * entry["destroyed"].fraction(zero=False)
    digestion = digest(
        destroyed * entry["oxygen_demand"].value(default=CELL_OXYGEN_DEMAND),
        retention,
        entry["cell_yield"].fraction(USUAL_YIELD),
        entry["decay"].value(NUMBER / TIME, USUAL_DECAY, zero=True),
    )
    usual = {
        "oxygen_demand": f"{CELL_OXYGEN_DEMAND:g} kg/kg",
        "cell_yield": f"{USUAL_YIELD:g}",
        "decay": f"{USUAL_DECAY * DAY:g}/day",
    }
    if assumed := [f"`{key}` {value}" for key, value in usual.items() if not entry[key]]:
        outcome.notes.append(f"Usual values for sewage sludge are assumed: {', '.join(assumed)}.")
    outcome.warn(*digestion.warnings)
    volume = retention * feed.volume_flow
    outcome.add("feed_flow", "Feed", feed.volume_flow, "m3/day")
    outcome.add("volume", "Volume of sludge in the digester", volume, "m3")
    outcome.add("retention", "Retention time", retention, "day")
    outcome.add("loading", "Volatile solids fed, for each m³", volatile / volume, "kg/m3/day")
    outcome.add("solids_destroyed", "Volatile solids destroyed", destroyed, "kg/day")
    outcome.add("cells_grown", "Cells grown", digestion.cells, "kg/day")
    if not file["methane"]:
        file.reject("add the biogas's share of methane, like `methane: 65 %`")
    return digestion.methane / file["methane"].fraction(zero=False)


def _read_biogas(file: Input) -> tuple[float, Dimension]:
    """Its flow, and whether that is of actual or of normal volume."""
    if unused := [key for key in ("solids", "dry_solids") if file["feed"][key] and file["feed"]["flow"]]:
        file["feed"][unused[0]].reject("has no effect when the `biogas` is measured. Remove it.")
    given = file["biogas"].measure(VOLUME, NORMAL_VOLUME, VOLUME / TIME, NORMAL_VOLUME / TIME)
    if given.unit.dimension not in (VOLUME, NORMAL_VOLUME):
        if file["over"]:
            file["over"].reject("applies only to an amount of biogas, and this is a flow")
        return given.si, given.unit.dimension * TIME
    if not file["over"]:
        file["biogas"].reject("is an amount. Add the time that it took, like `over: 30 day`, or give a flow.")
    return given.si / file["over"].value(TIME), given.unit.dimension


def _heating_value(file: Input, basis: Dimension, outcome: Outcome) -> float:
    """In J for each m3 or Nm3, whichever the biogas is in."""
    of_methane = METHANE_LHV * file["methane"].fraction(zero=False) if file["methane"] else None
    if not file["lhv"]:
        if of_methane is None:
            file.reject("add the biogas's `lhv`, or its share of `methane`")
        if basis == VOLUME:
            file["biogas"].reject("in m3 has no known temperature and pressure. Give it in Nm3, or add `lhv` in MJ/m3.")
        outcome.notes.append(f"The heating value is that of the methane, {of_methane / 1e6:.1f} MJ/Nm³ of biogas.")
        return of_methane
    given = file["lhv"].measure(ENERGY / VOLUME, ENERGY / NORMAL_VOLUME)
    if given.unit.dimension != ENERGY / basis:
        unit = "m3" if basis == VOLUME else "Nm3"
        file["lhv"].reject(f"the biogas is in {unit}, so give this in MJ/{unit}")
    if of_methane and abs(given.si / of_methane - 1) > LHV_TOLERANCE:
        outcome.warn(f"The `lhv` does not fit the share of methane, which gives {of_methane / 1e6:.1f} MJ/Nm³.")
    return given.si


def _heat_demand(file: Input, feed: _Feed, outcome: Outcome) -> float:
    inside, enthalpy = file["temperature"].value(TEMPERATURE), feed.medium.fluid.enthalpy
    warming = feed.flow * float(enthalpy(inside) - enthalpy(feed.temperature))
    losses = []
    for surface in file["surfaces"].children():
        surface.keys(required=("area", "u", "outside"))
        conductance = surface["area"].value(AREA) * surface["u"].value(COEFFICIENT)
        losses.append((surface.name, conductance * (inside - surface["outside"].value(TEMPERATURE))))
    file.errors.raise_if_any()
    if not losses:
        outcome.notes.append("No `surfaces` are given, so the heat demand leaves out walls, roof and floor.")
    lost = sum(loss for _, loss in losses)
    if warming + lost < 0:
        outcome.warn("The heat demand is negative: the digester needs cooling.")
    outcome.warn(*feed.medium.doubts(inside))
    outcome.add("feed_heat", "Heat to warm the feed", warming, "kW")
    outcome.add("surface_loss", "Heat lost through the surfaces", lost if losses else None, "kW")
    outcome.add("heat_demand", "Heat demand", warming + lost, "kW")
    outcome.headline += ("heat_demand",)
    columns = (Column("use", "Use"), Column("heat", "Heat", "kW"))
    outcome.table("demands", "Where the heat goes", columns, [("feed", warming), *losses])
    outcome.charts.append(Chart("Heat demand", "demands", "use", ("heat",), "bar"))
    return warming + lost


KIND = Kind("A digester's methane and heat demand, and the power and heat from its biogas", _METHOD, compute)
