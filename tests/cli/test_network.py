import json
import re
import subprocess
import sys
from dataclasses import replace
from math import log
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from heatledger.cli.network import network
from heatledger.core.errors import HeatledgerError, InputError
from heatledger.engine.networks import fewest_units, least_cost
from heatledger.examples import copy_example
from heatledger.studies.network.design import Budget, design_network, design_task
from heatledger.studies.problem.file import read_problem

ROOT = Path(__file__).parents[2]
ESCOBAR = ROOT / "benchmarks" / "networks" / "escobar-4.yaml"
# One match of 1000 kW, 50 K apart at both ends, needs 40 m² at U = 0.5 kW/m²K. Steam gives the other 200 kW.
PAIR = """
dt_min: 10
streams:
  - {name: H, supply: 170, target: 70, cp: 10, h: 1}
  - {name: C, supply: 20, target: 140, cp: 10, h: 1}
utilities:
  - {name: steam, type: hot, supply: 200, target: 200, h: 1, price: 100}
  - {name: water, type: cold, supply: 10, target: 15, h: 1, price: 10}
"""
TODAY = "existing: [{name: old, area: 25, hot: H, cold: C, duty: 700}]\n"
PRICES = "added_area: {fixed: 1000, per_area: 200}, new_unit: {fixed: 9000, per_area: 500}, repiping: 2000"


@pytest.fixture
def run(tmp_path):
    def run(problem, *options, name="problem.yaml"):
        if isinstance(problem, str):
            (tmp_path / name).write_text(problem, "utf-8")
            problem = tmp_path / name
        app = typer.Typer()
        app.command()(network)
        budget = () if {"--seconds", "--iterations"} & set(options) else ("--iterations", "20000")
        result = CliRunner().invoke(app, [str(problem), *map(str, options), *budget], catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return json.loads(result.stdout) if "--json" in options else result.output

    return run


def test_json_is_in_celsius_kilowatts_and_square_metres(run):
    result = run(PAIR, "--json")
    assert (result["objective"], result["annual_cost"], result["splits"]) == ("units", None, [])
    assert result["units"][0] == pytest.approx(
        {"name": "E1", "hot": "H", "cold": "C", "duty": 1000, "area": 40, "cost": None}
        | {"hot_in": 170, "hot_out": 70, "cold_in": 20, "cold_out": 120}
    )
    assert result["utilities"] == pytest.approx({"steam": 200, "water": 0})
    assert result["targets"] == pytest.approx({"hot_utility": 200, "cold_utility": 0})


@pytest.mark.slow
def test_costs_make_cost_the_objective_and_a_count_of_moves_repeats(run):
    result = run(ESCOBAR, "--json", "--iterations", "200000")
    assert result == run(ESCOBAR, "--json", "--iterations", "200000")
    assert result["annual_cost"] == pytest.approx(sum(unit["cost"] for unit in result["units"]))
    assert result["annual_cost"] == pytest.approx(352_479, rel=0.05)
    assert all(sum(branch["share"] for branch in split["branches"]) == pytest.approx(1) for split in result["splits"])


@pytest.mark.parametrize(("compiling", "end"), [(2, 10), (8, 13)])
def test_compiling_counts_as_time_but_leaves_the_search_half(monkeypatch, compiling, end):
    clock = [0.0]

    def search(problem, *, spent, seed):
        clock[0] = end
        assert spent() == pytest.approx(1)
        return fewest_units.fewest_units_network(problem, iterations=1)

    monkeypatch.setattr(least_cost, "prepare", lambda problem: clock.insert(0, compiling))
    monkeypatch.setattr(least_cost, "least_cost_network", search)
    design_network(design_task(ESCOBAR, read_problem(ESCOBAR)), Budget(lambda: clock[0], 10))


def test_a_stream_table_gets_utilities_beyond_its_temperatures(run):
    result = run("name,supply,target,cp\nH,170,30,10\nC,60,180,10\n", "--dt-min", 10, "--json", name="streams.csv")
    assert result["utilities"] == pytest.approx({"hot utility": 200, "cold utility": 400})
    assert "200.0 °C and a cold one at 10.0 °C are assumed" in result["notes"][0]
    assert result["area"] is None


def test_segments_get_their_own_units(run):
    stretches = "supply: 170, segments: [{target: 120, cp: 5}, {target: 120, duty: 750}]"
    result = run(PAIR.replace("supply: 170, target: 70, cp: 10", stretches), "--json")
    assert {unit["hot"] for unit in result["units"]} == {"H (1)", "H (2)", "steam"}
    assert "Each segment of H" in result["notes"][0]


def test_forbidden_matches_are_named_as_the_cause_of_a_missed_target(run):
    assert "no account of the forbidden" in run(PAIR + "forbidden: [[H, C]]")


def test_a_retrofit_agrees_with_a_hand_calculation(run):
    retrofit = run(f"{PAIR}{TODAY}retrofit: {{{PRICES}}}", "--json")["retrofit"]
    heater = 200 / (0.5 * 20 / log(80 / 60))
    investment, saving = (1000 + 200 * 15) + (9000 + 500 * heater), 300 * 100 + 300 * 10
    assert [each["existing"] for each in retrofit["assignments"]] == ["old", None]
    assert retrofit["utility_use"] == pytest.approx({"steam": 500, "water": 300})
    assert [retrofit[key] for key in ("added_area", "investment", "yearly_saving", "payback")] == pytest.approx(
        [15 + heater, investment, saving, investment / saving]
    )


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        (
            f"keep_heaters_and_coolers: true, {PRICES}",
            "Investment: 4,000.\nSaving on utilities: 33,000 a year.\nPayback: 0.12",
        ),
        ("utility_use: {steam: 0.2 MW, water: 0}", "no payback: the new network's utilities cost the same as"),
        ("utility_use: {steam: 150, water: 0}", "no payback: the new network's utilities cost 5,000 a year more"),
        ("keep_heaters_and_coolers: true", "Area to add: 15.00 m²"),
    ],
)
def test_a_retrofit_says_what_it_returns(run, keys, said):
    assert said in run(f"{PAIR}{TODAY}retrofit: {{{keys}}}")


@pytest.mark.parametrize(
    ("problem", "options", "message"),
    [
        (PAIR, ["--objective", "cost"], "problem.yaml: the least cost needs `costs`"),
        (PAIR, ["--seconds", "1", "--iterations", "1"], "not both"),
        (PAIR, ["--seconds", "nan"], "above 0"),
        (PAIR, ["--diagram", "grid.jpg"], "ends in .svg, .png or .html"),
        (PAIR.replace("supply: 200, target: 200", "supply: 25, target: 25"), [], "problem.yaml: No network can heat C"),
        (PAIR.replace("name: H,", "name: H, soft: true,"), [], "H: a network brings every stream to its target"),
        (PAIR + TODAY.replace("hot: H", "hot: C"), [], ':9: existing[1].hot: no hot stream or utility named "C"'),
        (PAIR + TODAY.replace("700", "1100"), [], "the duties on H add up to 1100 kW"),
        (PAIR + TODAY.replace("25", "-25"), [], "area: must not be negative"),
        (PAIR + TODAY.replace("25", "25, max_area: 20"), [], "below the unit's area"),
        (PAIR + "existing: [{name: a, area: 1}, {name: a, area: 2}]", [], "used twice"),
        (PAIR.replace("10, h: 1}", "10}") + TODAY, [], "Give the film coefficient `h` of H, C"),
        (PAIR + TODAY + "retrofit: {repiping: 5}", [], "add the price `new_unit`"),
        (PAIR + TODAY + "retrofit: {utility_use: {steam: 5}}", [], "add today's use of water"),
        (PAIR + "retrofit: {keep_heaters_and_coolers: true}", [], "List them under `existing`"),
    ],
    ids=lambda value: value[-20:] if isinstance(value, str) else "",
)
def test_wrong_input_is_explained(run, problem, options, message):
    with pytest.raises(InputError, match=re.escape(message)):
        run(problem, *options)


def test_a_faulty_network_is_neither_shown_nor_blamed_on_the_user(run, monkeypatch, tmp_path):
    def faulty(problem, real=fewest_units.fewest_units_network, **budget):
        found = real(problem, **budget)
        return replace(found, units=tuple(replace(unit, duty=unit.duty * 0.9) for unit in found.units))

    monkeypatch.setattr(fewest_units, "fewest_units_network", faulty)
    with pytest.raises(HeatledgerError, match="do not add up") as caught:
        run(PAIR, "--diagram", tmp_path / "grid.svg")
    assert not isinstance(caught.value, InputError)
    assert not (tmp_path / "grid.svg").exists()


def test_the_brewery_reaches_its_target_with_the_exchangers_that_it_has(run, tmp_path):
    file = copy_example("brewery", tmp_path).with_name("network.yaml")
    result = run(file, "--json")
    assert (result["hot_utility"], result["cold_utility"]) == pytest.approx((1603, 31.2))
    retrofit = result["retrofit"]
    assert len(retrofit["unused"]) + sum(bool(each["existing"]) for each in retrofit["assignments"]) == 16
    assert sum(map(float, re.findall(r" area: ([\d.]+)", file.read_text("utf-8")))) == pytest.approx(1050.96)
    assert retrofit["payback"] is None
    assert run(file.with_name("plant.yaml"), "--json")["hot_utility"] == pytest.approx(1603)


def test_the_distillery_reaches_the_published_targets(run, tmp_path):
    result = run(copy_example("distillery", tmp_path), "--json")
    assert (result["hot_utility"], result["cold_utility"], *result["pinches"]) == pytest.approx((15560, 13500, 81))


def test_the_command_loads_no_orchestrator_and_prints_only_json():
    script = (
        "import atexit, sys; from heatledger.cli.app import main;"
        "atexit.register(lambda: print({'prefect', 'great_expectations'} & set(sys.modules), file=sys.stderr)); main()"
    )
    arguments = ["network", ROOT / "configs/brewery/network.yaml", "--seconds", "2", "--json"]
    done = subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True, encoding="utf-8", check=True)
    assert json.loads(done.stdout)["units"]
    assert done.stderr.endswith("set()\n")
