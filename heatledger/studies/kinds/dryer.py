"""Where the heat of a dryer or oven goes, and what returning part of its exhaust saves."""

from heatledger.core.quantities import LENGTH, POWER, TEMPERATURE, TIME
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.pipes.heat_loss import Surroundings, surface_loss
from heatledger.engine.processes import drying
from heatledger.engine.properties.solvents import WATER, Liquid, evaporation_heat
from heatledger.studies.design.dryer_streams import read_air, read_evaporated, read_web
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.outcome import Chart, Column, Outcome
from heatledger.studies.design.sheets import read_items
from heatledger.studies.design.surfaces import NAME_COLUMNS, PLATE_COLUMNS, read_plate, read_type
from heatledger.studies.lists.header import Layout

METHOD = """\
In a steady state, the heater supplies what the air, the web and the vapours carry out, less what they bring in, plus \
the heat of any reaction and the walls' loss. The gas is an ideal mixture at 1 atm. Air, water and most solvents take \
their enthalpies from CoolProp. A liquid enters at the web's temperature, and leaves as vapour at the exhaust's. \
Heat of sorption, fan work and a direct burner's own water are left out.

Each wall loses heat at its measured outside temperature, by convection (Churchill and Chu on a wall, Lloyd and Moran \
on a roof, the VDI Heat Atlas under a floor, Gnielinski in a wind) and by radiation to surroundings at the ambient.

Recirculation returns a share of the exhaust in place of as much fresh air. The dry air through the dryer, the \
exhaust's temperature and the evaporation stay the same, so that share of the air's heat is saved and the vapours \
grow richer. Whether the web still dries in the richer gas is not checked.

Solvents are added by Le Chatelier's rule. Their lower explosive limits fall by 0.0784 % for each K above 25 °C, as in \
NFPA 86, at the hottest of air and web. The result is the exhaust's mean: it is no safety assessment."""

_WALLS = Layout(PLATE_COLUMNS, NAME_COLUMNS)
_MOST_UNACCOUNTED = 0.10  # of the supplied heat; about what an audit's hand-held measurements can explain


def compute(file: Input) -> Outcome:
    file.keys(
        "evaporated", "walls", "ambient", "wind", "emissivity", "recirculation", "supplied", required=("air", "web")
    )
    outcome = Outcome(headline=("heat_demand",))
    web = read_web(file["web"])
    evaporated = read_evaporated(file["evaporated"], web, outcome.notes)
    air = read_air(file["air"], evaporated)
    heats = {liquid: flow * evaporation_heat(liquid, web.inlet, air.outlet) for liquid, flow in evaporated.items()}
    convection, radiation = _walls(file, outcome)
    terms = {
        "air_heat": ("Air", air.heat(air.outlet)),
        "web_heat": ("Web", web.heat),
        "reaction_heat": ("Reaction", web.reaction),
        "evaporation_heat": ("Evaporation", sum(heats.values())),
        "convection_loss": ("Walls, by convection", convection),
        "radiation_loss": ("Walls, by radiation", radiation),
    }
    demand = sum(heat for _, heat in terms.values())
    if demand <= 0:
        file.refuse(
            "the streams bring in more heat than they take out, so there is none to supply. "
            "Give the air's `inlet` before its heater."
        )
    outcome.add("heat_demand", "Heat demand", demand, "kW")
    for name, (label, heat) in terms.items():
        outcome.add(name, label, heat, "kW")
    columns = [Column("name", "Goes to"), Column("heat", "Heat", "kW"), Column("share", "Share", "%")]
    outcome.table("balance", "Heat balance", columns, [(label, q, q / demand) for label, q in terms.values() if q])
    outcome.charts.append(Chart("Where the heat goes", "balance", "name", ("heat",), "bar"))
    outcome.add("dry_air_flow", "Dry air", air.dry_flow, "kg/s")
    if evaporated:
        total = sum(evaporated.values())
        outcome.add("evaporation_rate", "Evaporated", total, "kg/h")
        outcome.add("specific_heat_use", "Heat for each kg evaporated", demand / total if total else None, "kJ/kg")
        outcome.add("efficiency", "Share of the heat that evaporates", sum(heats.values()) / demand, "%")
    if file["supplied"]:
        _add_unaccounted(outcome, file["supplied"].value(POWER), demand)
    hottest = max(air.outlet, web.inlet, web.outlet)
    _add_exhaust(outcome, _exhaust(file["air"], air, evaporated, 0.0), hottest, "exhaust", "The exhaust")
    if file["recirculation"]:
        _add_recirculation(outcome, file["recirculation"], air, evaporated, hottest, demand)
    return outcome


def _walls(file: Input, outcome: Outcome) -> tuple[float, float]:
    """Convection and radiation, in W."""
    if not file["walls"]:
        for key in ("ambient", "wind", "emissivity"):
            if file[key]:
                file[key].reject("has no effect with no `walls`. Remove this key.")
        outcome.notes.append("No `walls` are given, so their loss is left out.")
        return 0.0, 0.0
    around = Surroundings(file["ambient"].value(TEMPERATURE), file["wind"].value(LENGTH / TIME, 0.0, zero=True))
    walls, rows = read_items(file["walls"], _WALLS, outcome), []
    if file["emissivity"] and all(wall["emissivity"] for wall in walls):
        file["emissivity"].reject("has no effect, since each wall has its own. Remove this key.")
    for number, wall in enumerate(walls, 1):
        kind, count = read_type(wall["type"], "wall"), wall["count"].count(default=1)
        plate = read_plate(wall, kind, (wall["emissivity"] or file["emissivity"]).fraction())
        loss = surface_loss(plate, wall["temperature"].value(TEMPERATURE), around)
        name = wall["name"].text() or f"{kind} {number}"
        outcome.warn(*(f"{name}: {warning}" for warning in loss.warnings))
        state = (name, plate.area * count, loss.surface_temperature, loss.coefficient)
        rows.append((*state, loss.convection * count, loss.radiation * count))
    columns = [
        Column("name", "Surface"),
        Column("area", "Area", "m2"),
        Column("temperature", "Temperature", "degC"),
        Column("coefficient", "Convection coefficient", "W/m2/K"),
        Column("convection", "Convection", "kW"),
        Column("radiation", "Radiation", "kW"),
    ]
    outcome.table("walls", "Walls", columns, rows)
    return sum(row[4] for row in rows), sum(row[5] for row in rows)


def _add_unaccounted(outcome: Outcome, supplied: float, demand: float) -> None:
    outcome.add("unaccounted_heat", "Supplied, less the demand", supplied - demand, "kW")
    if abs(supplied - demand) > _MOST_UNACCOUNTED * supplied:
        outcome.warn(
            f"The balance explains {100 * demand / supplied:.0f} % of the heat supplied. Check the air flow, and look "
            "for air that leaks in or out."
        )


def _exhaust(blamed: Input, air: drying.Air, evaporated: dict[Liquid, float], share: float) -> drying.Gas:
    try:
        return drying.exhaust(air, evaporated, share)
    except ImpossibleError as error:
        blamed.refuse(str(error))


def _add_exhaust(outcome: Outcome, gas: drying.Gas, hottest: float, prefix: str, what: str) -> None:
    label = what.removeprefix("The ").capitalize()
    outcome.add(f"{prefix}_humidity", f"{label}: water in dry air", gas.humidity, "g/kg")
    outcome.add(f"{prefix}_relative_humidity", f"{label}: relative humidity", gas.saturation(WATER), "%")
    outcome.add(f"{prefix}_dew_point", f"{label}: dew point", gas.dew_point, "degC")
    if gas.dew_point is None:
        outcome.notes.append(f"{what} has no dew point above freezing.")
    if solvents := [liquid for liquid in gas.vapours if liquid != WATER]:
        outcome.add(f"{prefix}_solvent", f"{label}: solvent by volume", sum(map(gas.mole_fraction, solvents)), "%")
        outcome.add(f"{prefix}_lel_share", f"{label}: share of the explosive limit", gas.share_of_lel(hottest), "%")
    outcome.warn(*drying.exhaust_warnings(gas, hottest, what))


def _add_recirculation(
    outcome: Outcome, entry: Input, air: drying.Air, evaporated: dict[Liquid, float], hottest: float, demand: float
) -> None:
    share = entry.fraction()
    if air.outlet < air.inlet:
        entry.refuse("the exhaust is colder than the fresh air, so returning it saves nothing")
    stack, saving = _exhaust(entry, air, evaporated, share), share * air.heat(air.outlet)
    if saving >= demand:
        entry.refuse("with so little fresh air the dryer needs cooling, not heat")
    mixed = drying.mixed_inlet(air, stack, share)
    outcome.add("recirculation_saving", "Heat saved by recirculation", saving, "kW")
    outcome.add("recirculated_heat_demand", "Heat demand with recirculation", demand - saving, "kW")
    outcome.add("mixed_inlet", "Air to the heater, mixed", mixed.temperature, "degC")
    _add_exhaust(outcome, stack, hottest, "recirculated", "The recirculated exhaust")
    if share and mixed.saturation(WATER) > 1:
        outcome.warn("Fresh air and returned exhaust mix beyond saturation: fog forms before the heater.")
    shown = "recirculated_lel_share" if "recirculated_lel_share" in outcome.results else "recirculated_dew_point"
    outcome.headline = ("recirculation_saving", "recirculated_heat_demand", shown)
    outcome.saving = "recirculation_saving"


KIND = Kind("Heat balance of a dryer or oven, and recirculation of its exhaust", METHOD, compute)
