"""Expected values are from Smith's Chemical Process Design and Integration, steam tables, or worked by hand."""

import json
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import heatledger
from heatledger import InputError, pinch
from heatledger.engine.pinch.segments import fluid_curve
from heatledger.engine.properties.coolprop import load_coolprop


def stream(name, supply, target, cp=None, **more):
    return {"name": name, "supply": supply, "target": target, "cp": cp, **more}


SMITH = [
    stream("C1", 20, 180, 200, h=0.6),
    stream("H1", 250, 40, 150, h=1),
    stream("C2", 140, 230, 300, h=0.8),
    stream("H2", 200, 80, 250, h=0.8),
]
STEAM = {"name": "steam", "supply": 240, "target": 239, "h": 3, "price": 120}
WATER = {"name": "water", "supply": 20, "target": 30, "h": 1, "price": 10}


def test_smiths_cascade_area_units_and_best_approach():
    costs = {"fixed": 40_000 * 0.2638, "per_area": 500 * 0.2638}  # paid off in 5 years at 10 %
    result = pinch({"streams": SMITH, "utilities": [STEAM, WATER], "costs": costs}, 10)
    assert [row.heat_out for row in result.problem_table] == approx([9000, 3000, 4000, 0, 14000, 12000, 10000])
    assert (result.pinch_temperatures[0].hot, result.pinch_temperatures[0].cold) == (150, 140)
    assert (result.area, result.units) == (approx(7410, abs=1), 7)
    assert result.annual_cost == approx(2.05e6, rel=1e-3)
    assert result.optimum.dt_min == approx(10, abs=0.5)
    assert result.savings["heating"].without_recovery == 59_000


def test_cheap_steam_is_used_as_far_as_it_goes_and_dear_oil_not_at_all():
    low = {"name": "low", "type": "hot", "supply": 180, "price": 60}
    oil = {"name": "oil", "supply": 330, "target": 280, "price": "30 EUR/MWh", "hours": 8000}
    result = pinch({"streams": SMITH, "utilities": [oil, STEAM, low, WATER]}, 10)
    assert [u.duty for u in result.utilities] == [0, approx(4500), approx(3000), approx(10_000)]


@pytest.mark.parametrize(
    ("utilities", "words"),
    [
        ([STEAM | {"supply": 200, "target": 199}, WATER], '"steam".* too cold for 4500 kW'),
        ([STEAM, WATER | {"supply": 130, "target": 131}], '"water".* too warm'),
        ([STEAM], "no cold utility for 10000 kW"),
        ([STEAM, WATER | {"price": "4 EUR/MWh"}], "needs `hours`"),
    ],
)
def test_utility_that_cannot_serve_is_named(utilities, words):
    with pytest.raises(InputError, match=words):
        pinch({"streams": SMITH, "utilities": utilities}, 10)


def test_soft_gas_is_vented_and_not_cooled():
    result = pinch([stream("gas", 200, 40, 1, soft=True), stream("water", 20, 70, 2)], 10)
    assert (result.hot_utility, result.cold_utility, result.recovery, result.pinches) == (0, 0, approx(100), ())
    assert (result.streams[0].outlet, result.streams[0].unused) == (approx(100), approx(60))


def test_segments_condense_at_one_temperature():
    vapour = {"name": "v", "supply": 120, "segments": [{"target": 100, "cp": 1}, {"target": 100, "duty": 500}]}
    result = pinch([vapour, stream("water", 20, 120, 5)], 10)
    assert (result.hot_utility, result.cold_utility, result.pinches) == (approx(130), approx(150), (95,))


def test_steam_gives_its_enthalpy_from_the_tables():
    steam = stream("s", 200, 80, fluid="water", flow="1 kg/s", pressure="1 bar")
    assert pinch([steam], 10).cold_utility == approx(2875.5 - 335.05, rel=2e-4)
    with pytest.raises(InputError, match="supply_vapour"):
        pinch([steam | {"supply": 100}], 10)
    condensed = steam | {"supply": 100, "target": 100, "supply_vapour": 1, "target_vapour": 0}
    assert pinch([condensed], 10).cold_utility == approx(2257.5, rel=2e-4)


@pytest.mark.parametrize("hot", [True, False])
@pytest.mark.parametrize(("fluid", "pressure"), [("Water", 1e5), ("CO2", 9e6), ("Ammonia", 15e5)])
def test_segments_lie_just_on_the_safe_side(fluid, pressure, hot):
    enthalpy, temperature = np.array(sorted(fluid_curve(fluid, pressure, *sorted((290, 420), reverse=hot)))).T
    between = np.linspace(enthalpy[0], enthalpy[-1], 150)
    real = load_coolprop().PropsSI("T", "H", between, "P", pressure, fluid)
    margin = (real - np.interp(between, enthalpy, temperature)) * (1 if hot else -1)
    assert margin.min() > -0.005 and margin.max() < 0.11


def test_many_cases_keep_what_is_missing_missing():
    found = heatledger.pinch_targets(
        [[200, 20], [np.nan, 20], [np.nan, 20]], [40, 180], cp=[[1, 2], [1, 2], [0, 2]], dt=5
    )
    assert found.hot_utility == approx([160, np.nan, 320], nan_ok=True)
    with pytest.raises(InputError, match="stream 1"):
        heatledger.pinch_targets([200, 20], [40, 180], duty=[160, 320], dt_min=10)


def test_names_stay_text_on_the_page(tmp_path):
    pinch([stream("<script>x</script>", 20, 80, 1)], 10, plot=tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text("utf-8")
    assert "<script>" not in page and page.count("<img") == 3


def test_command_prints_json_without_heavy_imports(tmp_path):
    (tmp_path / "s.csv").write_text("name,supply,target,cp\nwater,20,100,1\n")
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "heatledger.cli.app",
        "pinch",
        "s.csv",
        "--dt-min",
        "10",
        "--json",
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
    assert json.loads(done.stdout)["hot_utility"] == 80
    assert not {"prefect", "great_expectations", "altair"} & set(done.stderr.split())
