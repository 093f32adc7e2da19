"""What passes through a dryer: the web, what evaporates from it, and the air."""

from dataclasses import dataclass, replace

from scipy.constants import gas_constant

from heatledger.config.entries import suggestion
from heatledger.config.units import parse_unit
from heatledger.core.quantities import (
    AREA,
    ENERGY,
    LENGTH,
    MASS,
    NORMAL_VOLUME,
    SPECIFIC_HEAT,
    TEMPERATURE,
    TIME,
    VOLUME,
)
from heatledger.engine.processes.drying import AIR_MOLAR_MASS, Air, humidity_ratio
from heatledger.engine.properties.fluids import ATMOSPHERE, NORMAL_TEMPERATURE
from heatledger.engine.properties.solvents import LIQUIDS, WATER, Liquid, OwnLiquid
from heatledger.studies.design.costs import named_parts
from heatledger.studies.design.inputs import Input

_OWN_KEYS = ("molar_mass", "boiling_point", "latent_heat", "cp", "vapour_cp")
_ALIASES = {"ipa": "isopropanol", "isopropyl alcohol": "isopropanol", "mek": "methyl ethyl ketone"}
_AIR_RANGE = (233.15, 1500.0)  # K; from the coldest humid air that has data, to well inside CoolProp's air


@dataclass(frozen=True)
class Web:
    """Or any other product."""

    dry_flow: float  # kg/s
    inlet: float  # K
    outlet: float  # K
    heat: float  # W, to warm it and the water that stays in it
    reaction: float  # W
    area_rate: float | None  # m2/s
    dried: float | None  # kg/s of water, if its moisture is given


def read_web(entry: Input) -> Web:
    entry.keys("flow", "speed", "width", "grammage", "reaction_heat", "moisture", required=("cp", "inlet", "outlet"))
    area_rate = None
    if entry["speed"] or entry["width"] or entry["grammage"]:
        area_rate = entry["speed"].value(LENGTH / TIME) * entry["width"].value(LENGTH)
    if entry.one_of("flow", "grammage") == "flow":
        flow = entry["flow"].value(MASS / TIME)
    else:
        flow = entry["grammage"].value(MASS / AREA) * entry.need(area_rate)
    inlet, outlet = entry["inlet"].value(TEMPERATURE), entry["outlet"].value(TEMPERATURE)
    heat, dried = flow * entry["cp"].value(SPECIFIC_HEAT) * (outlet - inlet), None
    if moisture := entry["moisture"]:
        moisture.keys(required=("inlet", "outlet", "basis"))
        wet = moisture["basis"].word("basis", ["wet", "dry"]) == "wet"
        before, after = (_water_ratio(moisture[end], wet) for end in ("inlet", "outlet"))
        if after > before:
            moisture["outlet"].refuse("the web leaves wetter than it enters")
        dried = flow * (before - after)
        if after:
            heat += flow * after * (WATER.liquid_enthalpy(outlet) - WATER.liquid_enthalpy(inlet))
    reaction = flow * entry["reaction_heat"].value(ENERGY / MASS, default=0.0, signed=True)
    return Web(flow, inlet, outlet, heat, reaction, area_rate, dried)


def _water_ratio(entry: Input, wet: bool) -> float:
    """In kg for each kg of dry solids."""
    share = entry.fraction() if wet or not entry.measure(zero=True).unit.text else entry.value(zero=True)
    if wet and share == 1:
        entry.refuse("a web that is all water has no solids")
    return share / (1 - share) if wet else share


def read_evaporated(entry: Input, web: Web, notes: list[str]) -> dict[Liquid, float]:
    """In kg/s."""
    flows: dict[Liquid, float] = {} if web.dried is None else {WATER: web.dried}
    for part in named_parts(entry) if entry else ():
        liquid = _liquid(part, notes)
        if any(liquid.name == other.name for other in flows):
            part.reject(f"{liquid.name} is already given, here or as the web's `moisture`. Keep one.")
        amount = part["flow"] if part.is_mapping else part
        given = amount.measure(MASS / TIME, MASS / AREA, zero=True)
        if given.unit.dimension == MASS / TIME:
            flows[liquid] = given.si
        else:
            flows[liquid] = given.si * (web.area_rate or amount.reject("needs the web's `speed` and `width`"))
    return flows


def _liquid(part: Input, notes: list[str]) -> Liquid:
    name = part.name.casefold().replace("_", " ")
    known = LIQUIDS.get(_ALIASES.get(name, name))
    if part.is_mapping:
        part.keys(*(() if known is WATER else ("lel", *_OWN_KEYS)), required=("flow",))
    if any(part[key] for key in _OWN_KEYS):
        return OwnLiquid(
            part.name,
            part["molar_mass"].value(parse_unit("kg/mol").dimension),
            None if part["lel"].text() == "none" else part["lel"].fraction(zero=False),
            part["boiling_point"].value(TEMPERATURE),
            part["latent_heat"].value(ENERGY / MASS),
            part["cp"].value(SPECIFIC_HEAT),
            part["vapour_cp"].value(SPECIFIC_HEAT),
        )
    if known is None:
        own = ", ".join(("flow", *_OWN_KEYS, "lel"))
        part.reject(f'no liquid named "{part.name}". {suggestion(name, LIQUIDS)} For another, give its {own}.')
    if isinstance(known, OwnLiquid):
        notes.append(f"For {known.name}, typical constants are used: {known.latent_heat / 1000:g} kJ/kg at boiling.")
    if part["lel"]:
        return replace(known, lel=part["lel"].fraction(zero=False))
    if known.lel:
        notes.append(f"The explosive limit of {known.name} is taken as {100 * known.lel:g} %. Check its safety sheet.")
    return known


def read_air(entry: Input, evaporated: dict[Liquid, float]) -> Air:
    entry.keys("flow", "dry_flow", "exhaust_flow", "humidity", "relative_humidity", required=("inlet", "outlet"))
    inlet, outlet = _air_temperature(entry["inlet"]), _air_temperature(entry["outlet"])
    if entry.one_of("humidity", "relative_humidity") == "humidity":
        humidity = entry["humidity"].fraction()
        if WATER.vapour_pressure(inlet) < ATMOSPHERE and humidity > humidity_ratio(1.0, inlet):
            entry["humidity"].refuse("air at the inlet's temperature cannot hold this much water")
    else:
        humidity = humidity_ratio(entry["relative_humidity"].fraction(), inlet)
    key = entry.one_of("flow", "dry_flow", "exhaust_flow")
    if key == "dry_flow":
        return Air(entry[key].value(MASS / TIME), humidity, inlet, outlet)
    flow = entry[key].measure(MASS / TIME, VOLUME / TIME, NORMAL_VOLUME / TIME)
    vapours, temperature = (evaporated, outlet) if key == "exhaust_flow" else ({}, inlet)
    if flow.unit.dimension == MASS / TIME:
        dry = (flow.si - sum(vapours.values())) / (1 + humidity)
    else:
        temperature = temperature if flow.unit.dimension == VOLUME / TIME else NORMAL_TEMPERATURE
        moles = flow.si * ATMOSPHERE / (gas_constant * temperature) - sum(m / v.molar_mass for v, m in vapours.items())
        dry = moles / (1 / AIR_MOLAR_MASS + humidity / WATER.molar_mass)
    return Air(dry, humidity, inlet, outlet) if dry > 0 else entry[key].refuse("this is less than what evaporates")


def _air_temperature(entry: Input) -> float:
    temperature, (low, high) = entry.value(TEMPERATURE), _AIR_RANGE
    return temperature if low <= temperature <= high else entry.refuse(f"humid air has data from {low} to {high:g} K")
