import pytest
from CoolProp.HumidAirProp import HAPropsSI
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from heatledger import InputError
from heatledger.engine.processes import drying
from heatledger.engine.properties.solvents import LIQUIDS, WATER, evaporation_heat

DRYER = """study: dryer
air: {dry_flow: 1 kg/s, inlet: 20 degC, outlet: 80 degC, humidity: 8 g/kg}
web: {flow: 0.1 kg/s, cp: 1.3 kJ/kg/K, inlet: 20 degC, outlet: 70 degC}
"""
WET = DRYER + "evaporated: {water: 0.04 kg/s}\n"


def test_first_oven_of_the_coatings_plant(study):
    result = study("configs/coatings/studies/first-oven.yaml")
    assert result["heat_demand"] == approx(26.572, rel=0.005)
    assert result["web_heat"] + result["reaction_heat"] == approx(6.86613, rel=1e-4)
    names = ("air_heat", "convection_loss", "radiation_loss")
    assert [result[name] for name in names] == approx([11.130, 6.948, 1.628], rel=0.03)


def test_recirculation_in_the_first_oven(study):
    assert study("configs/coatings/studies/recirculation.yaml")["recirculation_saving"] == approx(0.525, rel=0.005)


def test_starting_file_is_safe_and_pays_back(study):
    result = study("configs/dryer/study.yaml")
    assert result["evaporation_rate"] == approx(2400 * (0.22 * 0.06 + 0.014) + 15)
    assert result["yearly_saving"] == approx(0.3 * result["air_heat"] * 4 / 0.85 * 45)
    assert not result.warnings


@pytest.mark.parametrize("share", [0, 0.6])
def test_water_balance_agrees_with_real_humid_air(study, share):
    result, fresh = study(WET + f"recirculation: {share}\n"), 1 - share
    inlet, outlet = ("T", 293.15, "W", 0.008, "P", 101325), ("T", 353.15, "W", 0.008 + 0.04 / fresh, "P", 101325)
    demand = fresh * (HAPropsSI("H", *outlet) - HAPropsSI("H", *inlet)) - 0.04 * 83.9e3 + 6500
    assert result["recirculated_heat_demand"] == approx(demand / 1000, rel=0.003)
    assert result["recirculated_dew_point"] == approx(HAPropsSI("D", *outlet) - 273.15, abs=0.2)


def test_exhaust_flow_and_fresh_flow_give_the_same_air(study):
    moles = 1 / 0.0289655 + 0.048 / 0.018015
    for flow in ("flow: 1.008 kg/s", "exhaust_flow: 1.048 kg/s", f"exhaust_flow: {moles * 0.022414} Nm3/s"):
        assert study(WET.replace("dry_flow: 1 kg/s", flow))["dry_air_flow"] == approx(1, rel=1e-4)


def test_moisture_on_a_wet_basis(study):
    result = study(DRYER.replace("70 degC", "70 degC, moisture: {inlet: 50 %, outlet: 20 %, basis: wet}"))
    assert (result["evaporation_rate"], result["web_heat"]) == approx((270, 6.5 + 0.025 * 4.183 * 50), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "kilojoules_a_mole"),
    [
        ("toluene", 38.0),
        ("ethanol", 42.3),
        ("isopropanol", 45.4),
        ("ethyl acetate", 35.6),
        ("methyl ethyl ketone", 34.8),
    ],
)
def test_heat_of_evaporation_at_25_celsius(name, kilojoules_a_mole):
    liquid = LIQUIDS[name]
    assert evaporation_heat(liquid, 298.15, 298.15) * liquid.molar_mass / 1000 == approx(kilojoules_a_mole, rel=0.035)


def test_recirculation_brings_solvent_towards_its_explosive_limit(study):
    result = study(DRYER + "evaporated: {toluene: 5 g/s}\nrecirculation: 60 %\n")
    fraction = 5 / 92.14 / (400 / 28.966 + 3.2 / 18.015 + 5 / 92.14)
    assert result["recirculated_lel_share"] == approx(100 * fraction / 0.010 / (1 - 0.000784 * 55), rel=1e-3)
    assert [warning[:34] for warning in result.warnings] == ["The recirculated exhaust is at 40 "]


def test_exhaust_near_saturation_warns(study):
    assert "near saturation" in study(WET + "recirculation: 88 %\n").warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WET + "recirculation: 95 %\n", "of saturation with water"),
        (WET + "recirculation: 100 %\n", "no air carries"),
        (DRYER.replace("8 g/kg", "30 g/kg"), "cannot hold"),
        (DRYER.replace("inlet: 20 degC, outlet: 80", "inlet: 150 degC, outlet: 80"), "before its heater"),
        (DRYER + "evaporated: {tolune: 1 g/s}\n", 'Did you mean "toluene"'),
        (DRYER + "evaporated: {toluene: 1 g/m2}\n", "speed"),
        (DRYER + "ambient: 20 degC\n", "no effect"),
    ],
)
def test_bad_dryer_is_refused(study, text, message):
    with pytest.raises(InputError, match=message):
        study(text)


@settings(derandomize=True, max_examples=20, deadline=None)
@given(st.floats(0, 0.9), st.floats(0, 0.02), st.floats(380, 500))
def test_mixed_inlet_and_evaporation_make_up_the_exhaust(share, evaporated, outlet):
    air = drying.Air(1, 0.005, 290, outlet)
    stack = drying.exhaust(air, {WATER: evaporated}, share)
    mixed = drying.mixed_inlet(air, stack, share)
    assert mixed.humidity + evaporated == approx(stack.humidity)
    heater = drying.Air(1, mixed.humidity, mixed.temperature, outlet).heat(outlet)
    assert heater == approx((1 - share) * air.heat(outlet))


@pytest.mark.parametrize(
    ("oven", "printed"),
    [
        # Where the study takes the walls' coefficient for the roof, its own for a roof stands in: 4.98 W/m2/K.
        ("second", [18.422, 8.694, (3.67 * 38.76 + 4.98 * 50.4) * 22.6e-3, 2.304]),
        ("third", [25.263, 3.993, 28.353, 6.661]),
        ("solvent", [12.088, 0.588, (3.88 * 34.8 + 4.98 * 32.4) * 23.1e-3, 1.778]),
    ],
)
def test_other_ovens_of_the_coatings_plant(study, oven, printed):
    result = study(f"configs/coatings/studies/{oven}-oven.yaml")
    web = result["web_heat"] + result["reaction_heat"]
    assert [result["air_heat"], web, result["convection_loss"], result["radiation_loss"]] == approx(printed, rel=0.03)
