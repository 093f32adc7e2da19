import numpy as np
import pytest

from heatledger.engine.properties.coolprop import load_coolprop
from heatledger.engine.properties.steam import (
    latent_heat,
    saturated_liquid_enthalpy,
    saturation_pressure,
    saturation_temperature,
    steam_enthalpy,
)


def test_saturation_line_matches_the_if97_check_values():
    assert saturation_temperature([0.1e6, 1e6, 10e6]) == pytest.approx([372.755919, 453.035632, 584.149488], abs=1e-4)
    assert saturation_pressure([300, 500, 600]) == pytest.approx([3536.58941, 2.63889776e6, 12.3443146e6], rel=1e-6)


def test_superheated_steam_matches_the_if97_check_values():
    assert steam_enthalpy(3500.0, [300.0, 700.0]) == pytest.approx([2549.91145e3, 3335.68375e3], rel=2e-5)


def test_latent_heat_at_4_barg():
    assert latent_heat(501_325.0) == pytest.approx(2107.7e3, rel=2e-4)


def test_liquid_enthalpy_matches_steam_tables_down_to_zero_degrees():
    assert saturated_liquid_enthalpy([273.15, 373.15, 473.15]) == pytest.approx([-42, 419.10e3, 852.39e3], abs=10)


def test_steam_at_or_below_its_boiling_point_is_saturated():
    assert steam_enthalpy(1e6, [300.0, 453.0, 453.04]) == pytest.approx(2777.12e3, rel=1e-5)


def test_wet_steam_lacks_part_of_the_latent_heat():
    assert steam_enthalpy(1e6, dryness=[0, 0.9]) == pytest.approx([762.68e3, 762.68e3 + 0.9 * 2014.44e3], rel=1e-5)
    with pytest.raises(ValueError, match="between 0 and 1"):
        steam_enthalpy(1e6, dryness=95)


def test_superheat_table_agrees_with_direct_calls():
    random = np.random.default_rng(2)
    pressure = np.geomspace(700, 21e6, 2000)
    boiling = saturation_temperature(pressure)
    temperature = boiling + 0.01 + random.random(2000) ** 3 * (1073 - boiling)
    direct = load_coolprop().PropsSI("H", "T", temperature, "P", pressure, "IF97::Water")
    assert steam_enthalpy(pressure, temperature) == pytest.approx(direct, rel=2e-4)


@pytest.mark.filterwarnings("error")
def test_out_of_range_is_nan():
    pressures = [-1.0, 0.0, 100.0, 23e6, np.inf, np.nan]
    for function in (saturation_temperature, latent_heat, steam_enthalpy):
        assert np.isnan(function(pressures)).all()
    assert np.isnan(steam_enthalpy(pressures, 700.0)).all()
    assert np.isnan(steam_enthalpy(1e6, [np.nan, 1100.0, np.inf])).all()
    for function in (saturation_pressure, saturated_liquid_enthalpy):
        assert np.isnan(function([270.0, 650.0, np.nan])).all()
