"""The simulated example, against the truth in its README."""

import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

import heatledger

DATA = Path(__file__).parents[2] / "data" / "digester"
CLEANINGS = [date(2023, 6, 13), date(2023, 11, 21), date(2024, 7, 9)]


@pytest.fixture(scope="module")
def rows(example_run):
    plant = example_run("digester")
    return lambda query: heatledger.sql(plant, query).to_numpy().tolist()


def test_generator_writes_the_committed_data(tmp_path):
    subprocess.run([sys.executable, "-I", "-S", DATA / "simulate.py", tmp_path], check=True)  # with no packages
    written, committed = (
        {file.name: file.read_bytes() for file in folder.glob("*.csv")} for folder in (tmp_path, DATA)
    )
    assert len(written) == 2
    assert written == committed


def test_cleanings_are_found_on_their_days(rows):
    found = rows("select day::varchar, source from cleanings order by day")
    assert found == [[str(day), how] for day, how in zip(CLEANINGS, ["declared", "found", "found"], strict=True)]


def test_each_run_opens_one_alert_which_its_cleaning_closes(rows):
    alerts = rows("select rule, coalesce(closed::varchar, '') from alerts order by opened")
    assert [rule for rule, _ in alerts] == ["heater_dirty"] * 4
    for (_, closed), cleaned in zip(alerts, CLEANINGS, strict=False):
        assert 0 < (date.fromisoformat(closed) - cleaned).days <= 3
    assert not alerts[-1][1]


def test_growth_after_each_cleaning_is_the_simulated_one(rows):
    runs = rows("select asymptote, time_constant from fouling_runs where first > '2023-01-01'")
    assert runs == [pytest.approx([9e-4, 200], rel=0.15)] * 3


def test_engine_is_as_simulated_and_the_weather_explains_the_gas(rows):
    assert rows("select value from yearly where name = 'engine.efficiency'") == [pytest.approx([37], abs=0.1)] * 2
    assert rows("select r_squared > 0.9, doubts is null from baselines") == [[True, True]]
