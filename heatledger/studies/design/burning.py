"""What the kinds `combustion` and `boiler` share: a fuel and its flue gas, read and reported."""

from dataclasses import dataclass

from heatledger.config.fluids import read_gas_pressure
from heatledger.config.fuels import FIRING_KEYS, MEASURES, read_firing, read_measure, read_share
from heatledger.core.quantities import DENSITY, MASS, NORMAL_VOLUME, POWER, TEMPERATURE, TIME, VOLUME
from heatledger.engine.combustion.firing import AIR_MOLAR_MASS, Burnt, Firing, Measure, burn
from heatledger.engine.combustion.flue_gas import (
    COLDEST,
    HOTTEST,
    acid_dew_point,
    condensed,
    dew_point,
    mass_of,
    moles_of,
)
from heatledger.engine.combustion.fuels import NORMAL_MOLAR_VOLUME, SPECIES, WATER_MOLAR_MASS, Fuel
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.limits import ImpossibleError, outside_range
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.outcome import Column, Outcome

_FLOW_KEYS = ("fuel_flow", "fuel_density")
BURNING_KEYS = (*MEASURES, "rely_on", "co", *FIRING_KEYS, "carbon_in_ash", "so3_share", "pressure", *_FLOW_KEYS)
BURNING_METHOD = (
    "Air and flue gas follow from a balance of each element. Dry air is 21 % O2, 78.07 % N2 and 0.93 % argon. Carbon "
    "burns to CO2 and the stated CO, and sulphur to SO2. Excess air counts from the air for complete combustion.\n\n"
    "A gas's heating values are at 25 °C, from enthalpies of formation. Unless one is stated, a solid's or liquid's "
    "are estimated by Channiwala and Parikh (Fuel 81, 2002). All gases are ideal, with CoolProp's heat capacities. "
    "The water dew point is by IAPWS-IF97, and that of sulphuric acid by Verhoff and Banchero (Chem. Eng. Prog. 70, "
    "1974)."
)
USUAL_SO3 = 0.02  # of the sulphur; furnaces convert about 1 to 5 %
READINGS_DIFFER = 0.005  # of the gas: more CO2 than the errors of two analysers explain
HEATING_VALUES_DIFFER = 0.05  # of the HHV: three times the mean error of the estimate for solids
_ACID_RANGE = (100.0, 200.0)  # °C; below it, the correlation parts from measurements


@dataclass(frozen=True)
class Burning:
    burnt: Burnt
    pressure: float
    dew_point: float | None
    acid_dew_point: float | None

    @property
    def fuel(self) -> Fuel:
        return self.burnt.firing.fuel

    @property
    def gas_per_fuel(self) -> float:
        return float(mass_of(self.burnt.gas))


def read_burning(file: Input, outcome: Outcome) -> Burning:
    """From `fuel` and the `BURNING_KEYS`. Adds what was assumed, and any doubts, to the outcome."""
    firing = file.need(read_firing(file))
    if file["carbon_in_ash"]:
        carbon = file["carbon_in_ash"].fraction(most=0.99)
        if not firing.fuel.ash:
            file["carbon_in_ash"].reject("this fuel has no ash")
        firing = Firing(firing.fuel, firing.wet, firing.humidity, firing.fuel.ash * carbon / (1 - carbon))
    burnt, pressure = _burn(file, firing, outcome), file.need(read_gas_pressure(file["pressure"]))
    if not file["air_humidity"]:
        outcome.notes.append("The air is taken as dry. Give `air_humidity` for a closer dew point.")
    _check_heating_value(file["fuel"], firing.fuel, outcome)
    acid = _acid_dew_point(file["so3_share"], burnt, pressure, outcome)
    return Burning(burnt, pressure, dew_point(burnt.gas, pressure), acid)


def read_gas_temperature(entry: Input) -> float:
    temperature = entry.value(TEMPERATURE)
    if not COLDEST <= temperature <= HOTTEST:
        entry.refuse(
            f"the gas's properties are known from {COLDEST - ZERO_CELSIUS:.0f} to {HOTTEST - ZERO_CELSIUS:.0f} °C"
        )
    return temperature


def read_fuel_flow(file: Input, fuel: Fuel, outcome: Outcome) -> float:
    """In kg/s, from a mass flow, a volume flow with `fuel_density`, a gas's normal volume flow, or a power."""
    entry, kilograms = file["fuel_flow"], {MASS / TIME: 1.0, POWER: 1 / fuel.lhv}
    kilograms |= {NORMAL_VOLUME / TIME: fuel.normal_density} if fuel.normal_density else {}
    given = entry.measure(*kilograms, VOLUME / TIME)
    if given.unit.dimension == VOLUME / TIME:
        if not file["fuel_density"]:
            other = "Give a gas in Nm3/h, or add" if fuel.normal_density else "Add"
            entry.reject(f"is a volume flow. {other} `fuel_density`, at the meter's temperature and pressure.")
        return given.si * file["fuel_density"].value(DENSITY)
    if given.unit.dimension == POWER:
        outcome.notes.append(
            "`fuel_flow` is taken as a power on the LHV. Gas bills and American ratings use the HHV, "
            f"which is {100 * (fuel.hhv / fuel.lhv - 1):.1f} % higher."
        )
    return given.si * kilograms[given.unit.dimension]


def add_gas(outcome: Outcome, burning: Burning) -> None:
    """The fuel, its air and its flue gas, for a kilogram."""
    burnt, fuel, gas = burning.burnt, burning.fuel, burning.burnt.gas
    wet, dry, mass = float(moles_of(gas)), float(moles_of(gas, dry=True)), burning.gas_per_fuel
    dry_basis = Firing(fuel)
    outcome.add("excess_air", "Excess air", burnt.excess_air, "%")
    outcome.add("o2_dry", "O₂ in the dry gas", gas["O2"] / dry, "%")
    outcome.add("co2_dry", "CO₂ in the dry gas", gas["CO2"] / dry, "%")
    outcome.add("co2_max", "CO₂ in the dry gas with no excess air", dry_basis.share("CO2", 0.0), "%")
    for name, value in (("lhv", fuel.lhv), ("hhv", fuel.hhv)):
        outcome.add(name, f"{name.upper()} as fired", value, "MJ/kg")
        if fuel.normal_density:
            outcome.add(f"{name}_by_volume", f"{name.upper()} by volume", value * fuel.normal_density, "MJ/Nm3")
    outcome.add("stoichiometric_air", "Least dry air per fuel", dry_basis.least_air * AIR_MOLAR_MASS, "kg/kg")
    outcome.add("air_per_fuel", "Air per fuel", burnt.air, "kg/kg")
    outcome.add("flue_gas_per_fuel", "Flue gas per fuel", mass, "kg/kg")
    outcome.add("wet_gas_per_fuel", "Wet gas per fuel", wet * NORMAL_MOLAR_VOLUME, "Nm3/kg")
    outcome.add("dry_gas_per_fuel", "Dry gas per fuel", dry * NORMAL_MOLAR_VOLUME, "Nm3/kg")
    outcome.add("dew_point", "Water dew point", burning.dew_point, "degC")
    if burning.dew_point is None:
        outcome.notes.append("The gas is too dry for a dew point above 0 °C.")
    if fuel.sulphur:
        outcome.add("acid_dew_point", "Acid dew point", burning.acid_dew_point, "degC")
    columns = [Column("gas", "Gas"), Column("wet", "By volume, wet", "%"), Column("dry", "By volume, dry", "%")]
    rows = [
        (name, amount / wet, None if name == "H2O" else amount / dry, amount * SPECIES[name].molar_mass / mass)
        for name, amount in gas.items()
        if amount > 0
    ]
    outcome.table("composition", "Flue gas", [*columns, Column("mass", "By mass", "%")], rows)


def add_flows(outcome: Outcome, burning: Burning, fuel_flow: float) -> None:
    fuel, gas = burning.fuel, burning.burnt.gas
    outcome.add("fuel_flow", "Fuel flow", fuel_flow, "kg/s")
    if fuel.normal_density:
        outcome.add("fuel_volume_flow", "Fuel flow by volume", fuel_flow / fuel.normal_density, "Nm3/h")
    outcome.add("fuel_power", "Fuel power on the LHV", fuel_flow * fuel.lhv, "kW")
    outcome.not_heat += ("fuel_power",)
    outcome.add("air_flow", "Air flow", fuel_flow * burning.burnt.air, "kg/s")
    outcome.add("flue_gas_flow", "Flue gas flow", fuel_flow * burning.gas_per_fuel, "kg/s")
    volume = fuel_flow * float(moles_of(gas)) * NORMAL_MOLAR_VOLUME
    outcome.add("flue_gas_volume_flow", "Flue gas flow by volume, wet", volume, "Nm3/h")


def add_condensation(outcome: Outcome, burning: Burning, temperature: float) -> None:
    """What condenses from the gas at its temperature."""
    if water := float(condensed(burning.burnt.gas, temperature, burning.pressure)) * WATER_MOLAR_MASS:
        outcome.warn(
            "The gas is below its dew point. It is taken to be saturated, and the latent heat of the rest of its water "
            "to be given up. If it was cooled by air leaking in, that heat was not recovered."
        )
    outcome.add("condensate_per_fuel", "Condensate per fuel", water, "kg/kg")
    if burning.acid_dew_point and temperature < burning.acid_dew_point:
        outcome.warn("The gas is below its acid dew point: sulphuric acid condenses, and corrodes steel.")


def _burn(file: Input, firing: Firing, outcome: Outcome) -> Burnt:
    co = file.need(read_share(file["co"], 0.0))
    given = {measure: file.need(read_measure(file, measure)) for measure in MEASURES if file[measure]}
    both = set(given) == {"o2", "co2"}
    if len(given) != 1 and not both:
        file.reject("give `o2` or `co2`, or both of them, or else `excess_air`")
    if file["rely_on"] and not both:
        file["rely_on"].reject("applies only where both `o2` and `co2` are given")
    if file["basis"] and "excess_air" in given and not file["co"]:
        file["basis"].reject("applies only to a reading of `o2`, `co2` or `co`")
    if not file["basis"] and ("excess_air" not in given or co):
        outcome.notes.append("The readings are taken as shares of the dry gas. For a probe in the duct: `basis: wet`.")
    found: dict[Measure, Burnt] = {}
    for measure, value in given.items():
        try:
            found[measure] = burn(firing, measure, value, co)
        except ImpossibleError as error:
            file[measure].refuse(str(error))
    if not both:
        return next(iter(found.values()))
    by_o2, by_co2 = found["o2"], found["co2"]
    chosen = by_co2 if file["rely_on"].word("reading", ["o2", "co2"], "o2") == "co2" else by_o2
    outcome.notes.append(
        f"The O2 gives an excess air of {100 * by_o2.excess_air:.1f} % and the CO2 {100 * by_co2.excess_air:.1f} %. "
        f"That of the {'O2' if chosen is by_o2 else 'CO2'} is used; `rely_on` chooses."
    )
    if abs((expected := firing.share("CO2", by_o2.excess_air, co)) - given["co2"]) > READINGS_DIFFER:
        outcome.warn(
            f"The readings disagree: {100 * given['o2']:g} % O2 goes with "
            f"{100 * expected:.1f} % CO2 from this fuel, not {100 * given['co2']:g} %. Check the analyser and the fuel."
        )
    return chosen


def _check_heating_value(entry: Input, fuel: Fuel, outcome: Outcome) -> None:
    outcome.warn(*fuel.doubts)
    if abs(fuel.lhv - fuel.analysis_lhv) > HEATING_VALUES_DIFFER * fuel.hhv:
        outcome.warn(
            f"The stated heating value is used. It makes the LHV {fuel.lhv / 1e6:.4g} MJ/kg as fired, but the analysis "
            f"gives {fuel.analysis_lhv / 1e6:.4g}. Check that both are of the same fuel."
        )
    if entry["ultimate"] and not entry["lhv"] and not entry["hhv"]:
        outcome.notes.append("The heating values are estimated from the analysis. State a measured `lhv` or `hhv`.")


def _acid_dew_point(entry: Input, burnt: Burnt, pressure: float, outcome: Outcome) -> float | None:
    gas = burnt.gas
    if not gas["SO2"]:
        return entry.reject("this fuel has no sulphur") if entry else None
    share, per_mol = entry.fraction(USUAL_SO3, zero=False), pressure / float(moles_of(gas))
    if not gas["H2O"]:
        outcome.notes.append("A gas with no water has no acid dew point.")
        return None
    if not entry:
        outcome.notes.append(f"The acid dew point takes {100 * share:g} % of the sulphur as SO3; see `so3_share`.")
    found = acid_dew_point(gas["H2O"] * per_mol, share * gas["SO2"] * per_mol)
    outcome.warn(*outside_range("Verhoff and Banchero", "an acid dew point in °C", found - ZERO_CELSIUS, *_ACID_RANGE))
    return found
