import json
from datetime import datetime, timedelta

import pytest
from ruamel.yaml import YAML

import heatledger
from heatledger.examples import copy_example, example_files, list_examples
from heatledger.store.parquet import PublishedTables

PLANT = """
name: NAME
timezone: UTC
sources: [path: readings.csv]
tags:
  flow: {unit: kg/s}
  feed_flow: {unit: kg/s}
  hot_in: {unit: degC, range: [0, 120]}
  steam_flow: {unit: t/h}
streams:
  hot: {type: hot, fluid: water, flow: flow, inlet: hot_in, outlet: 50 degC}
  cold: {type: cold, fluid: water, flow: feed_flow, inlet: 20 degC, outlet: 50 degC}
exchangers:
  hx: {hot: hot, cold: cold, arrangement: counterflow, area: 10 m2, clean: {u: 1000 W/m2/K}}
meters:
  steam: {tag: steam_flow, steam: {pressure: 4 barg}}
pinch:
  site: {dt_min: 10 K, streams: [hot, cold]}
kpis:
  NAME: {formula: steam.energy / cold.mass, unit: kWh/t}
comparisons:
  recovery: {actual: hx.heat, reference: steam.energy, unit: MWh}
"""


@pytest.fixture(scope="session")
def odd_name():
    return "=1+1 <b>Água & Co</b> </script>"


@pytest.fixture(scope="session")
def results(tmp_path_factory, odd_name):
    """January is sound, February's heat does not balance, and March has ten days and no steam."""
    folder = tmp_path_factory.mktemp("reported")
    lines = ["time,flow,feed_flow,hot_in,steam_flow"]
    for hour in range(70 * 24):
        time = datetime(2024, 1, 1) + timedelta(hours=hour)
        flow, steam = 3 if time.month == 2 else 2, "" if time > datetime(2024, 2, 29, 23) else 1
        lines.append(f"{time.isoformat()},{flow},2,{500 if hour == 100 else 80},{steam}")
    (folder / "readings.csv").write_text("\n".join(lines) + "\n", "utf-8")
    (folder / "plant.yaml").write_text(PLANT.replace("NAME", json.dumps(odd_name)), "utf-8")
    return PublishedTables(heatledger.run(folder / "plant.yaml", direct=True).store)


@pytest.fixture(scope="session")
def digester(tmp_path_factory, odd_name):
    """The example, with an oddly named alert and baseline, and a boiler too good to be true."""
    folder = tmp_path_factory.mktemp("digester")
    copy_example("digester", folder)
    plant = YAML().load(folder / "plant.yaml")
    plant["alerts"] = {odd_name: {"watch": "heater.cleanliness", "below": "80 %"}}
    span = {"figure": "gas.energy", "from": "2023-01", "to": "2023-12"}
    plant["baselines"] = {
        "gas_use": span | {"drivers": ["outdoor.heating_degree_days"]},
        odd_name: span | {"drivers": ["biogas.energy"], "watch": False},
        "short": span | {"drivers": ["biogas.energy"], "to": "2023-01"},
    }
    plant["boilers"] = {"boiler": {"fuel": "gas", "heat": "sludge", "watch": False}}
    YAML().dump(plant, folder / "plant.yaml")
    return PublishedTables(heatledger.run(folder / "plant.yaml", direct=True).store)


@pytest.fixture(
    scope="session", params=[each.name for each in list_examples() if "plant.yaml" in example_files(each.name)]
)
def example(request, example_results):
    """The results of each example that has a plant."""
    return example_results(request.param)
