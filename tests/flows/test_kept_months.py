"""Months kept from an earlier run give what a run from scratch gives, with an exchanger and a pinch study."""

from dataclasses import replace

import numpy as np
import pytest

from heatledger.core import tables
from heatledger.store.manifest import read_manifest, write_manifest
from heatledger.store.parquet import PublishedTables, read_table, write_table

PLANT = """
    tags: {hf: {unit: kg/s}, hi: {unit: degC}, ho: {unit: degC}, ci: {unit: degC}, co: {unit: degC}}
    heat_value: {price: 45 EUR/MWh}
    streams:
      hot: {type: hot, fluid: water, flow: hf, inlet: hi, outlet: ho}
      cold: {type: cold, fluid: water, inlet: ci, outlet: co}
    exchangers:
      x: {hot: hot, cold: cold, arrangement: counterflow, area: 60 m2, clean: CLEAN}
    pinch:
      site: {dt_min: 10 K, streams: [hot, cold]}
"""
HOURS = {"2024-01": 744, "2024-02": 696, "2024-03": 744}


@pytest.fixture(scope="module")
def exports(csv_of):
    noise, found = np.random.default_rng(1), {}
    for number, (month, hours) in enumerate(HOURS.items()):
        means = {"hf": 10, "hi": 90, "ho": 50 + number, "ci": 20, "co": 60 - number}
        columns = {tag: noise.normal(mean, 0.1, hours).round(2) for tag, mean in means.items()}
        found[month] = csv_of(f"{month}-01", 60, **columns)
    return found


def assert_same_results(ran, other):
    own, others = PublishedTables(ran.summary.store), PublishedTables(other.summary.store)
    for table in set(tables.RESULTS) - {tables.EXPORTS, tables.RUNS, tables.REVISIONS}:
        assert own[table].equals(others[table]), table.name


def test_one_more_month_equals_a_run_from_scratch(ledger, exports):
    plant = PLANT.replace("CLEAN", "{from: 2024-01-01, to: 2024-01-20}")
    ran = ledger(plant, **dict(list(exports.items())[:2])).again(**exports)
    assert ran.summary.computed == ("2024-02", "2024-03")
    assert 80 < ran.value("x.cleanliness", "2024-03-01") < 95
    assert_same_results(ran, ledger(plant, **exports))


@pytest.mark.parametrize(("table", "column"), [("windows", "hot_flow"), ("rollup", "weight"), ("windows", None)])
def test_named_month_computes_again_a_month_whose_tables_an_older_release_left(ledger, exports, table, column):
    ran = ledger(PLANT.replace("CLEAN", "{u: 1 kW/m2/K}"), **exports)
    store, before = ran.summary.store, ran.rows("from monthly")
    manifest = read_manifest(store)
    files = dict(manifest.steps["compute 2024-01"].files)
    path = files.pop(table)
    if column:
        files[table] = write_table(store, "work", table, read_table(store, path).drop_columns(column))
    steps = {label: replace(step, key="older") for label, step in manifest.steps.items()}
    steps["compute 2024-01"] = replace(steps["compute 2024-01"], files=files)
    write_manifest(store, replace(manifest, key="older", steps=steps))

    assert ran.again("2024-03").summary.computed == ("2024-01", "2024-03")
    assert [note.message for note in ran.summary.notes if note.subject == "--month"] == [
        "The figures of 2024-02 are out of date. Run without --month to compute them again."
    ]
    assert ran.rows("from monthly") == before


def test_named_month_warns_of_a_published_gap_that_has_readings_now(ledger, csv_of):
    january, february, march = (csv_of(f"2024-0{month}-10", 60, p=[1, 2]) for month in (1, 2, 3))
    ran = ledger("tags: {p: {unit: kW}}", a=january, c=march).again("2024-03", b=february)
    assert any("2024-02 are out of date" in note.message for note in ran.summary.notes)
    assert ran.again().value("p.mean", "2024-02-01") == 1.5
