import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatledger.engine.combustion.firing import Firing, burn
from heatledger.engine.combustion.flue_gas import flue_gas_fluid, mass_of
from heatledger.engine.combustion.fuels import analysed_fuel, gas_fuel
from heatledger.engine.properties.coolprop import load_coolprop


@pytest.mark.parametrize(
    ("gas", "gross", "net"),  # kJ/mol at 25 °C, from ISO 6976:1995
    [("CH4", 890.63, 802.60), ("C3H8", 2219.17, 2043.11), ("H2", 285.83, 241.81), ("H2S", 562.01, 517.99)],
)
def test_heating_values_of_gases(gas, gross, net):
    fuel = gas_fuel({gas: 1.0})
    molar_mass = fuel.normal_density * 0.022414
    assert [fuel.hhv * molar_mass / 1e3, fuel.lhv * molar_mass / 1e3] == pytest.approx([gross, net], rel=1e-3)


@given(
    hydrogen=st.floats(0.02, 0.14),
    oxygen=st.floats(0, 0.4),
    moisture=st.floats(0, 0.5),
    excess=st.floats(0.01, 3),
    co=st.floats(0, 0.005),
    wet=st.booleans(),
    humidity=st.floats(0, 0.03),
)
def test_mass_is_kept_and_a_reading_gives_its_air_back(hydrogen, oxygen, moisture, excess, co, wet, humidity):
    fuel = analysed_fuel({"C": 0.6, "H": hydrogen, "O": oxygen, "N": 0.01, "S": 0.02, "ash": 0.05}, moisture)
    firing = Firing(fuel, wet, humidity, unburnt=0.004)
    burnt = burn(firing, "excess_air", excess, co)
    assert mass_of(burnt.gas) + fuel.ash + 0.004 == pytest.approx(1 + burnt.air)
    assert firing.share("CO", excess, co) == pytest.approx(co)
    for gas in ("O2", "CO2"):
        assert burn(firing, gas.lower(), firing.share(gas, excess, co), co).excess_air == pytest.approx(excess)


@pytest.mark.parametrize("kelvins", [300.0, 500.0, 1000.0])
def test_a_mixture_like_air_has_airs_properties(kelvins):
    air = flue_gas_fluid({"N2": 0.7812, "O2": 0.2096, "Ar": 0.0092})
    for method, key in ((air.cp, "C"), (air.density, "D"), (air.viscosity, "V"), (air.conductivity, "L")):
        expected = load_coolprop().PropsSI(key, "T", kelvins, "P", 101325, "Air")
        assert method(kelvins) == pytest.approx(expected, rel=0.035 if key == "L" else 0.005)


def test_cooling_through_the_dew_point_agrees_with_humid_air():
    water = 0.1  # kg a kg of dry air
    gas = flue_gas_fluid({"N2": 0.7812, "O2": 0.2096, "Ar": 0.0092, "H2O": water / 0.62195})
    humid = load_coolprop().HAPropsSI
    left = humid("W", "T", 303.15, "P", 101325, "R", 1)
    heat = humid("H", "T", 393.15, "P", 101325, "W", water) - humid("H", "T", 303.15, "P", 101325, "R", 1)
    heat -= (water - left) * 125.7e3  # the condensate, at 30 °C
    assert (gas.enthalpy(393.15) - gas.enthalpy(303.15)) * (1 + water) == pytest.approx(heat, rel=0.005)
    assert gas.dew_point == pytest.approx(humid("D", "T", 393.15, "P", 101325, "W", water), abs=0.2)
    assert (np.diff(gas.enthalpy(np.linspace(230, 1900, 5000))) > 0).all()
    assert np.isnan([gas.enthalpy(np.nan), gas.density(np.nan), gas.cp(np.nan)]).all()
