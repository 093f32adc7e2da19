import pytest

from heatledger import InputError
from heatledger.engine.properties.coolprop import load_coolprop

CYCLE = """
study: orc
fluid: {fluid}
evaporation: {evaporation} degC
condensation: 40 degC
pump_efficiency: 60 %
turbine_efficiency: 90 %
"""
WATER = "source: {cp: 4.2 kJ/kg/K, flow: 10 kg/s, inlet: 150 degC, approach: 10 K}\n"


def cycle(more, fluid="R245fa", evaporation=100):
    return CYCLE.format(fluid=fluid, evaporation=evaporation) + more


def test_dairy_screening(study):
    result = study("configs/dairy/studies/orc.yaml")
    assert result["efficiency"] == pytest.approx([18.21, 16.31, 16.04, 15.13, 14.18, 13.19], rel=0.002)
    assert result["heat"] == pytest.approx([18.3 * 1.09 * 60] * 6)
    assert any("2 K under its critical" in note for note in result.notes)
    assert any("Toluene condenses under vacuum" in warning for warning in result.warnings)


def test_given_heat_and_generator(study):
    shaft = study(cycle("heat: 1200 kW", "toluene", 140))
    assert shaft["power"] == pytest.approx(218.517, rel=1e-4)
    assert shaft["power"] + shaft["condenser_heat"] == pytest.approx(1200)
    electric = study(cycle("heat: 1200 kW\ngenerator_efficiency: 95 %", "toluene", 140))
    assert shaft["power"] - electric["power"] == pytest.approx(0.05 * shaft["turbine_power"])


def test_pinch_at_the_start_of_boiling_sets_the_flow(study):
    liquid, vapour = (load_coolprop().PropsSI("H", "T", 373.15, "Q", quality, "R245fa") for quality in (0, 1))
    result = study(cycle(WATER))
    assert result["flow"] == pytest.approx(10 * 4200 * (150 - 110) / (vapour - liquid), rel=1e-4)
    assert (result["approach"], result["pinch"]) == pytest.approx((10, 100), abs=0.01)
    assert result["source_outlet"] == pytest.approx(150 - result["heat"] / 42)


def test_near_critical_the_pinch_is_inside_the_preheater(study):
    result = study(cycle(WATER.replace("150", "160"), "Isobutane", 130))
    assert 45 < result["pinch"] < 129
    assert result["approach"] == pytest.approx(10, abs=0.01)


def test_flue_gas_stops_at_its_dew_point_unless_asked(study):
    gas = "source:\n  fluid: {composition: {N2: 72 %, CO2: 9 %, H2O: 17 %, O2: 2 %}}\n  flow: 2 kg/s\n  inlet: 773 K\n"
    assert study(cycle(gas))["source_outlet"] == pytest.approx(56.9, abs=0.3)  # water boils at 17.2 kPa
    assert any("dew point" in warning for warning in study(cycle(gas + "  least_outlet: 53 degC")).warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (cycle("heat: 1 MW", "Isobutane", 140), "evaporation: .*critical temperature is 134.7"),
        (cycle(WATER + "heat: 3600 kW"), "temperatures cross"),
        (cycle(WATER + "heat: 2900 kW"), "R245fa. The most is .* approach of 10 K"),
        (cycle(WATER.replace("}", ", least_outlet: 130 degC}") + "heat: 900 kW"), "840 kW, set by .* least outlet"),
        (cycle(WATER + "superheat: 55 K"), "temperatures cross"),
        (cycle("heat: 1 MW", "Tolune"), 'Did you mean "Toluene"'),
        (cycle("heat: 1 MW\ngenerator_efficiency: 2 %"), "pump takes more"),
        (cycle(""), "add `heat`"),
    ],
)
def test_refusals(study, text, cause):
    with pytest.raises(InputError, match=cause):
        study(text)
