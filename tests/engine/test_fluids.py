import os
import pickle
import subprocess
import sys

import numpy as np
import pytest

from heatledger.engine.properties.coolprop import load_coolprop
from heatledger.engine.properties.fluids import library_fluid, library_fluid_names, table_fluid

ZERO = 273.15
PROPERTIES = ("enthalpy", "density", "cp", "viscosity", "conductivity")


def heat(fluid, cooler, warmer):
    return float(fluid.enthalpy(ZERO + warmer) - fluid.enthalpy(ZERO + cooler))


def test_water_at_25_degrees_matches_the_iapws_tables():
    water = library_fluid("water", 101_325.0)
    found = [getattr(water, name)(298.15) for name in PROPERTIES[1:]]
    assert found == pytest.approx([997.05, 4181.3, 890.0e-6, 0.6065], rel=2e-4)
    assert not water.lacks
    assert water.normal_density is None


def test_water_enthalpy_matches_the_if97_check_value():
    assert library_fluid("water", 3e6).enthalpy(300.0) == pytest.approx(115_331.273, abs=20)


@pytest.mark.parametrize("pressure", [None, 101_325.0, 5e5])
def test_water_stays_liquid_above_100_degrees(pressure):
    assert heat(library_fluid("water", pressure), 90, 120) == pytest.approx(126_650, rel=1.2e-3 if pressure else 4e-4)


def test_water_hotter_than_its_pressure_allows_is_saturated_liquid():
    assert library_fluid("water").enthalpy(ZERO + 250) == pytest.approx(1085.8e3, rel=1e-4)
    assert library_fluid("water").density(ZERO + 250) == pytest.approx(798.9, rel=1e-4)


def test_air_is_a_gas_up_to_furnace_temperatures():
    air = library_fluid("air")
    assert air.normal_density == pytest.approx(1.293, abs=5e-4)
    assert air.valid_range[1] > ZERO + 1200
    # Keenan's ideal-gas tables: 300.19 kJ/kg at 300 K and 1635.97 at 1500 K.
    assert air.enthalpy(1500.0) - air.enthalpy(300.0) == pytest.approx(1335.78e3, rel=1e-3)


def test_steam_is_vapour_at_its_pressure():
    steam = library_fluid("steam", 1e6)
    assert steam.valid_range[0] == pytest.approx(ZERO + 179.88, abs=0.02)
    assert steam.enthalpy(ZERO + 300) == pytest.approx(3051.6e3, rel=1e-4)
    assert steam.normal_density == pytest.approx(18.015 / 22.414, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "pressure", "density"),
    [
        ("toluene", None, 867),
        ("AMMONIA", None, 0.716),
        ("Ammonia", 12e5, 610.5),
        ("co2", None, 1.839),
        ("CO2", 1e7, 856),
    ],
)
def test_a_pure_fluid_has_its_phase_at_room_temperature(name, pressure, density):
    fluid = library_fluid(name, pressure)
    assert fluid.density(293.15) == pytest.approx(density, rel=2e-3)
    assert (fluid.normal_density is None) == (density > 100)


@pytest.mark.parametrize(
    ("name", "exact_name"),
    [
        ("Water", "Water"),
        ("INCOMP::MEG-35%", "INCOMP::MEG-35%"),
        ("incomp::mpg[0.3]", "INCOMP::MPG[0.3]"),
        ("INCOMP::AEG-30 %", "INCOMP::AEG-30%"),  # by volume
        ("INCOMP::T66", "INCOMP::T66"),
    ],
)
def test_tables_agree_with_direct_calls(name, exact_name):
    t = np.random.default_rng(1).uniform(274, 373, 40)
    for method, key, tolerance in zip(PROPERTIES, "HDCVL", (1e-5, 1e-6, 1e-6, 2e-4, 1e-5), strict=True):
        direct = load_coolprop().PropsSI(key, "T", t, "P", 1e6, exact_name)
        assert getattr(library_fluid(name), method)(t) == pytest.approx(direct, rel=tolerance, abs=0.1 * (key == "H"))


@pytest.mark.parametrize("name", ["water", "INCOMP::MPG-40%", "INCOMP::T66", "air", "steam"])
def test_a_library_fluid_is_extended_a_little_and_no_further(name):
    fluid = library_fluid(name)
    low, high = fluid.valid_range
    assert fluid.enthalpy(high + 60) - fluid.enthalpy(high) == pytest.approx(60 * fluid.cp(high))
    assert fluid.enthalpy(low) - fluid.enthalpy(low - 25) == pytest.approx(25 * fluid.cp(low))
    for method in PROPERTIES[1:]:
        assert np.all(getattr(fluid, method)(np.linspace(low - 25, high + 60, 500)) > 0)
    for method in PROPERTIES:
        assert np.isnan(getattr(fluid, method)([low - 25.3, high + 60.3, -9999, 1e300, np.inf, -np.inf, np.nan])).all()


def test_glycol_is_valid_from_its_freezing_point():
    assert library_fluid("INCOMP::MEG-35%").valid_range == pytest.approx((ZERO - 19, ZERO + 100), abs=0.5)


def test_a_fluid_with_no_transport_data_gives_ones():
    fluid = library_fluid("MethylPalmitate")
    assert fluid.lacks >= {"viscosity", "conductivity"}
    np.testing.assert_array_equal(fluid.viscosity([350.0, np.nan]), [1.0, np.nan])


def test_lookups_keep_the_shape_of_long_and_strided_arrays():
    t = np.linspace(280, 360, 60_000).reshape(300, 200).T
    enthalpy = library_fluid("water").enthalpy(t)
    assert enthalpy.shape == t.shape
    assert np.all(np.diff(enthalpy.T.ravel()) > 0)


@pytest.mark.parametrize(
    ("name", "pressure", "message"),
    [
        ("INCOMP::MEG", None, "needs a concentration from 0 to 60 %"),
        ("INCOMP::MEG-80%", None, "needs a concentration"),
        ("INCOMP::MEG[35]", None, "needs a concentration"),
        ("INCOMP::T66-30%", None, "takes no concentration"),
        ("INCOMP::syrup", None, "No fluid named"),
        ("REFPROP::Water", None, "not supported"),
        ("Water&Ethanol", None, "No fluid named"),
        ("", None, "No fluid named"),
        ("water", 0.0, "above zero"),
        ("water", float("nan"), "above zero"),
        ("water", 1e12, "end at"),
    ],
)
def test_unusable_fluids_are_refused(name, pressure, message):
    with pytest.raises(ValueError, match=message):
        library_fluid(name, pressure)


def test_suggested_names_load():
    for name in library_fluid_names()[::12]:
        fluid = library_fluid(name)
        assert fluid.cp(np.mean(fluid.valid_range)) > 0


def test_fluids_can_be_sent_to_another_process():
    for fluid in (library_fluid("water"), table_fluid(4200.0)):
        assert pickle.loads(pickle.dumps(fluid)).enthalpy(300.0) == fluid.enthalpy(300.0)


def test_loading_from_threads_leaves_a_piped_stdout_and_the_environment_alone():
    script = """
import os
from concurrent.futures import ThreadPoolExecutor
from heatledger.engine.properties.fluids import library_fluid

def work(name):
    os.write(1, b"working\\n")
    library_fluid(name)

with ThreadPoolExecutor(3) as pool:
    list(pool.map(work, ["water", "air", "INCOMP::T66"]))
print(any(name.startswith("COOLPROP") for name in os.environ))
"""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("COOLPROP")}
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, env=environment, check=True)
    assert (done.stdout, done.stderr) == ("working\n" * 3 + "False\n", "")


def test_table_enthalpy_is_the_exact_integral_with_flat_ends():
    fluid = table_fluid(([ZERO + 60, ZERO + 20, ZERO + 100], [3000, 1000, 2000]))
    assert heat(fluid, 20, 40) == pytest.approx(20 * 1500)
    assert heat(fluid, 40, 80) == pytest.approx(20 * 2500 + 20 * 2750)
    assert heat(fluid, -200, 1000) == pytest.approx(220 * 1000 + 40 * 2000 + 40 * 2500 + 900 * 2000)


def test_a_constant_fluid_has_only_what_it_was_given():
    fluid = table_fluid(4200)
    assert heat(fluid, 10, 30) == pytest.approx(84_000)
    assert np.isnan(fluid.density(300.0))
    assert fluid.lacks >= {"viscosity", "conductivity"}
    assert (fluid.viscosity(300.0), fluid.conductivity(300.0)) == (1, 1)
    assert all(np.isnan(getattr(fluid, method)([np.nan])).all() for method in PROPERTIES)


def test_viscosity_alone_is_used():
    fluid = table_fluid(2000.0, viscosity=([300, 400], [0.03, 0.01]))
    assert not fluid.lacks >= {"viscosity", "conductivity"}
    assert (fluid.viscosity(350.0), fluid.conductivity(350.0)) == pytest.approx((0.02, 1))


@pytest.mark.parametrize("cp", [0.0, np.nan, ([], []), ([300, 310], [1]), ([300, 300], [1, 2]), ([-5, 20], [1, 2])])
def test_unusable_tables_are_refused(cp):
    with pytest.raises(ValueError, match="cp"):
        table_fluid(cp)
