"""The Python twins of `read`, `init`, `check`, `network` and `alerts`, and the language of study pages."""

import re

import pandas as pd
import pytest

import heatledger
from heatledger import InputError
from heatledger.examples import copy_example

LOG = "Time;Flow [m3/h];NA\n01/02/2024 00:00;1,5;7\n01/02/2024 01:00;Bad;8\n01/02/2024 02:00;0,1;9\n"
PAIR = "dt_min: 10\nstreams:\n- {name: H, supply: 150, target: 50, cp: 10.5}\n- {name: C, supply: 40, target: 160, cp: 10.5}\n"  # noqa: E501


def test_the_released_names_are_all_there():
    released = "explain figures load_plant pinch pinch_targets report run run_plants sql study verify withdraw"
    for name in [*released.split(), "read", "init", "check", "network", "alerts"]:
        assert name in heatledger.__all__ and callable(getattr(heatledger, name))


def test_read_gives_the_good_readings_and_says_what_it_left_out(tmp_path):
    (tmp_path / "log.csv").write_text(LOG)
    frame = heatledger.read(tmp_path / "log.csv", timezone="Europe/Berlin", dayfirst=True, time_column="Time")
    flow = frame[frame.tag.str.startswith("Flow")]
    assert flow.value.tolist() == [1.5, 0.1]
    assert flow.time.tolist() == [pd.Timestamp("2024-01-31 23:00Z"), pd.Timestamp("2024-02-01 01:00Z")]
    assert frame[frame.tag == "NA"].value.tolist() == [7, 8, 9]
    assert any("Bad (1)" in note for note in frame.attrs["notes"])
    with pytest.raises(InputError, match='no source key "day_first"'):
        heatledger.read(tmp_path / "log.csv", day_first=True)


def test_init_drafts_a_plant_that_check_accepts_and_overwrites_none(tmp_path):
    (tmp_path / "log.csv").write_text(LOG)
    plant = heatledger.init(tmp_path / "log.csv", tmp_path / "plant.yaml", timezone="UTC", dayfirst=True)
    assert {"m3/h", "m3"} <= set(heatledger.check(plant).unit)
    with pytest.raises(InputError, match="already there"):
        heatledger.init([tmp_path / "log.csv"], plant)
    plant.write_text(plant.read_text("utf-8") + "\nboiler: {}\n", "utf-8")
    with pytest.raises(InputError, match='Did you mean "boilers"'):
        heatledger.check(plant)


def test_alerts_lists_them_oldest_first(ledger):
    days = "".join(f"2024-01-{day:02},{9 if 5 <= day < 10 or day > 20 else 4}\n" for day in range(1, 32))
    ran = ledger(
        "tags: {gas: {unit: MWh, kind: amount}}\nalerts: {high: {watch: gas.total, above: 5 MWh}}",
        data="day,gas\n" + days,
    )
    assert heatledger.alerts(ran.file).since.dt.day.tolist() == [5, 21]
    assert heatledger.alerts(ran.file, only_open=True).since.dt.day.tolist() == [21]


def test_network_gives_its_json_and_a_page_in_portuguese(tmp_path):
    (tmp_path / "pair.yaml").write_text(PAIR)
    found = heatledger.network(tmp_path / "pair.yaml", iterations=50, diagram=tmp_path / "grid.html", language="pt")
    assert (found["hot_utility"], found["cold_utility"]) == pytest.approx((210, 0))  # C is warmed from 140 °C on
    page = (tmp_path / "grid.html").read_text("utf-8")
    assert all(part in page for part in ('lang="pt"', "2 unidades, aquecimento 210 kW", ">140,0<"))
    with pytest.raises(InputError, match="Choose from: cost, units"):
        heatledger.network(tmp_path / "pair.yaml", objective="area")


def test_pages_of_studies_take_a_language_and_run_no_script(tmp_path):
    (tmp_path / "pair.yaml").write_text(PAIR)
    heatledger.pinch(tmp_path / "pair.yaml", plot=tmp_path / "pinch.html", language="pt")
    copy_example("investment", tmp_path)
    heatledger.study(tmp_path / "study.yaml", html=tmp_path / "study.html", language="pt")
    pinch, study = ((tmp_path / f"{name}.html").read_text("utf-8") for name in ("pinch", "study"))
    assert re.search(r"Recuperação</th><td>1\u202f050,0<", pinch)
    assert "Valor atual líquido" in study and "Net present value<" not in study
    assert "<script" not in pinch + study
    with pytest.raises(InputError, match='there is no "xx"'):
        heatledger.study(tmp_path / "study.yaml", language="xx")
