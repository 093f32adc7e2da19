"""`heatledger explain`, and the marks that follow the same lineage."""

import hashlib
import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import date
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import heatledger
from heatledger.core.tables import CHECKS, FIGURES
from heatledger.core.tables.lineage import LINEAGE
from heatledger.reports.explanation.period import find_period
from heatledger.reports.ledger.marks import failed_by_figure
from heatledger.store.parquet import PublishedTables

GAS = """
    tags:
      gas_meter: {unit: Nm3, kind: counter}
    constants: {floor: 200 m2, unused: 3 m}
    meters:
      gas:
        tag: gas_meter
        density: 0.8 kg/Nm3
        lhv: 45 MJ/kg
        primary: 1.077 toe/t
        emissions: 2684 kg/toe
        price: {2024-02-01: 0.40 EUR/kg, 2024-03-16: 0.55 EUR/kg, 2025-01-01: 0.6 EUR/kg}
    kpis:
      per_floor: {formula: gas.energy / floor, unit: kWh/m2}
"""
SITE = """
    tags:
      flow: {unit: kg/s, range: [0, 50]}
      hot_in: {unit: degC}
      hot_out: {unit: degC}
      cold_out: {unit: degC}
      stack: {unit: degC}
      fuel: {unit: kW}
      power: {unit: kW}
    fluids:
      oil: {cp: 2 kJ/kg/K}
    streams:
      warm: {type: hot, fluid: oil, flow: flow, inlet: hot_in, outlet: hot_out}
      cool: {type: cold, fluid: oil, inlet: 20 degC, outlet: cold_out}
    meters:
      gas: {tag: fuel, price: 50 EUR/MWh}
    exchangers:
      hx: {hot: warm, cold: cool, arrangement: counterflow, area: 10 m2, clean: {from: 2024-01-01, to: 2024-01-05},
           heat_value: {price: 4 EUR/GJ}}
    pinch:
      site: {dt_min: 10 K, streams: [warm, cool]}
    boilers:
      boiler:
        fuel: gas
        flue_gas: {fuel: {composition: {CH4: 100 %}}, temperature: stack, o2: 3 %, air_temperature: 20 degC}
    engines:
      engine: {fuel: gas, electricity: power}
    comparisons:
      recovery: {actual: hx.heat, reference: site.recoverable, unit: MWh}
"""


def log(column, *rows):
    return f"time,{column}\n" + "".join(
        f"{time}{'' if 'T' in time else 'T00:00'}:00Z,{value}\n" for time, value in rows
    )


def branches(branch):
    yield branch
    for each in branch.inputs:
        yield from branches(each)


def facts(explanation):
    return {(f.name, f.value, f.unit) for branch in branches(explanation.figure) for f in branch.factors}


def tags(explanation):
    return {branch.readings.tag for branch in branches(explanation.figure) if branch.readings}


def sources(ran, figure, month):
    return [(s.file, s.role, s.readings) for s in heatledger.explain(ran.file, figure, month).figure.readings.sources]


def command(*args):
    line = [sys.executable, "-m", "heatledger.cli.app", "explain", *map(str, args)]
    return subprocess.run(line, capture_output=True, encoding="utf-8", check=False)


@pytest.fixture
def gas(ledger):
    """100 Nm3 a day, read on 1 and 22 January, 11 March, and 10 and 20 April."""
    return ledger(
        GAS,
        a=log("gas_meter", ("2024-01-01", 0)),
        b=log("gas_meter", ("2024-01-22", 2100)),
        c=log("gas_meter", ("2024-03-11", 7000)),
        d=log("gas_meter", ("2024-04-10", 10000)),
        e=log("gas_meter", ("2024-04-20", 11000)),
    )


@pytest.fixture
def site(ledger, csv_of):
    hours = 240
    flow = [99 if hour % 20 == 10 else 2 for hour in range(hours)]
    steady = {"hot_in": 90, "hot_out": 60, "cold_out": 50, "stack": 180, "fuel": 500, "power": 200}
    return ledger(SITE, log=csv_of("2024-01-01", 60, flow=flow, **{k: [v] * hours for k, v in steady.items()}))


def test_cost_shows_the_prices_of_its_month_and_only_the_factors_that_it_uses(gas):
    march = heatledger.explain(gas.file, "gas.cost", "2024-03")
    assert march.figure.value == pytest.approx(80 * (15 * 0.40 + 16 * 0.55))
    assert [(f.value, f.unit, f.first, f.last) for f in march.figure.factors] == [
        (0.40, "EUR/kg", date(2024, 2, 1), date(2024, 3, 15)),
        (0.55, "EUR/kg", date(2024, 3, 16), date(2024, 12, 31)),
        (0.8, "kg/Nm3", None, None),
    ]
    co2 = heatledger.explain(gas.file, "gas.co2", "2024-03").figure
    assert [branch.name for branch in branches(co2)] == ["gas.co2", "gas.primary", "gas_meter.total"]


def test_formula_shows_its_own_constants(gas):
    kpi = heatledger.explain(gas.file, "per_floor", "2024-02").figure
    assert [(fact.name, fact.value, fact.unit) for fact in kpi.factors] == [("floor", 200, "m2")]
    assert (kpi.value, kpi.inputs[0].value) == pytest.approx((145, 29))  # 2900 Nm3 of 10 kWh


def test_counter_names_the_files_of_its_neighbours_and_no_others(gas):
    assert sources(gas, "gas_meter.total", "2024-02") == [("b.csv", "before", 1), ("c.csv", "after", 1)]
    files = heatledger.explain(gas.file, "gas.energy", "2024-03").files
    names = "b.csv", "c.csv", "d.csv"
    assert files == {hashlib.sha256((gas.file.parent / name).read_bytes()).hexdigest(): name for name in names}


def test_sample_names_a_neighbour_only_where_the_gap_is_bridged(ledger):
    ran = ledger(
        "tags: {t: {unit: degC, max_gap: 2 h}}",
        jan=log("t", ("2024-01-31T22:30", 1), ("2024-01-31T23:30", 2)),
        feb=log("t", ("2024-02-01T00:30", 3), ("2024-02-29T12:00", 4)),
        mar=log("t", ("2024-03-01T00:00", 5), ("2024-03-01T01:00", 6)),
    )
    assert sources(ran, "t.mean", "2024-02") == [("jan.csv", "before", 1), ("feb.csv", "readings", 2)]


@pytest.mark.parametrize(
    ("stamp", "zone", "expected"),
    [
        ("start", "UTC", ("b.csv", "readings", 1)),
        ("start", "America/New_York", ("b.csv", "readings", 1)),
        ("start", "Europe/Paris", ("b.csv", "readings", 1)),
        ("end", "UTC", ("c.csv", "after", 1)),
    ],
)
def test_monthly_amount_comes_from_one_row(ledger, stamp, zone, expected):
    files = {name: log("x", (f"2024-0{n}-01", n)) for n, name in enumerate("abcd", 1)}
    ran = ledger(f"timezone: {zone}\ntags: {{x: {{unit: t, kind: amount, stamp: {stamp}}}}}", **files)
    assert sources(ran, "x.total", "2024-02") == [expected]


@pytest.mark.parametrize("name", ["a", "b"])
def test_corrected_export_is_the_source_and_the_earlier_value_is_told(ledger, name):
    ran = ledger("tags: {x: {unit: t, kind: amount}}", a=log("x", ("2024-01-01", 10), ("2024-02-01", 20)))
    ran.again(**{name: log("x", ("2024-01-01", 10), ("2024-02-01", 25))})
    assert sources(ran, "x.total", "2024-02") == [(f"{name}.csv", "readings", 1), ("a.csv", "replaced", 1)]
    assert sources(ran, "x.total", "2024-01") == [(f"{name}.csv", "readings", 1)]
    told = heatledger.explain(ran.file, "x.total", "2024-02")
    assert list(told.files) == [hashlib.sha256((ran.file.parent / f"{name}.csv").read_bytes()).hexdigest()]
    assert [(each.value, each.run.run) for each in told.figure.revisions] == [(20, 1), (25, 2)]


def test_historian_is_a_source_and_no_secret_is_stored(ledger, tmp_path, monkeypatch):
    with closing(sqlite3.connect(tmp_path / "hunter2.db")) as database, database:
        database.execute("create table h (t text, tag text, v real)")
        database.executemany(
            "insert into h values (?, 'x', ?)", [("2024-01-01 00:00:00", 1), ("2024-01-01 01:00:00", 3)]
        )
    monkeypatch.setenv("DB", f"sqlite:///{tmp_path / 'hunter2.db'}")
    ran = ledger("""
        sources:
          - {name: pi, sql: "${DB}", table: h, columns: {time: t, tag: tag, value: v}, from: 2024-01-01, to: 2024-01-31}
        tags: {x: {unit: kW}}
    """)
    assert sources(ran, "x.mean", "2024-01") == [("pi 2024-01", "readings", 2)]
    for table in ("lineage", "factors", "tags"):
        assert "hunter2" not in str(ran.rows(f"from {table}"))


def test_rejected_and_corrected_readings_come_with_their_reasons(ledger, csv_of):
    name = "=1+1 <b>Água & Co</b>"
    plant = f"""
        tags: {{"{name}": {{column: t, unit: degC, range: [0, 100]}}}}
        corrections: [{{tag: "{name}", at: "2024-01-01 02:00", value: 30, reason: misread}}]
    """
    ran = ledger(plant, log=csv_of("2024-01-01", 60, t=[20, 500, 3, 20]))
    text = str(heatledger.explain(ran.file, f"{name}.mean", "2024-01"))
    assert "1 reading rejected (out of range): 2024-01-01 01:00, received as 500 degC" in text
    assert "1 reading corrected (misread): 2024-01-01 02:00, received as 3 degC" in text
    assert "set to 30 degC" in text
    assert f"{name}.mean = " in text


def test_every_kind_of_figure_leads_to_its_own_tags(site):
    trees = {name: heatledger.explain(site.file, name, "2024-01") for (name,) in site.rows("select name from figures")}
    assert all(tags(tree) and str(tree) and tree.to_dict() for tree in trees.values())
    assert tags(trees["hx.heat"]) == {"flow", "hot_in", "hot_out"}
    assert tags(trees["site.gap_fouling"]) == tags(trees["hx.u"]) == {"flow", "hot_in", "hot_out", "cold_out"}
    assert tags(trees["boiler.stack_loss"]) == {"stack"}
    assert tags(trees["engine.electricity"]) == {"power"}
    assert tags(trees["engine.efficiency"]) == {"power", "fuel"}
    assert {("area", 10, "m2"), ("fluid's cp", 2, "kJ/kg/K"), ("inlet", 20, "degC")} <= facts(trees["hx.fouling"])
    assert ("price", 4, "EUR/GJ") in facts(trees["hx.lost_cost"])
    learned = {fact.name: fact for fact in trees["hx.cleanliness"].figure.factors}
    assert learned["clean UA at the reference flows"].value == pytest.approx(120 / 40, rel=1e-3)
    assert learned["learned from"].text.startswith("2024-01-01 to 2024-01-05")
    told = [each.name for each in branches(trees["recovery.percent"].figure) if not each.repeated]
    assert len(told) == len(set(told))


def test_failed_check_on_a_tag_marks_all_that_rests_on_it_and_nothing_else(site):
    results = PublishedTables(site.summary.store)
    figures = {row["name"]: SimpleNamespace(**row) for row in results[FIGURES].to_pylist()}
    failures = [row for row in results[CHECKS].to_pylist() if not row["passed"]]
    failed = failed_by_figure(figures, failures, results[LINEAGE].to_pylist())
    marked = {name for name, months in failed.items() if "rejected readings check failed for flow" in str(months)}
    owners = {"flow", "warm", "cool", "hx", "site", "recovery"}
    assert marked == {name for name in figures if name.partition(".")[0] in owners}


def test_baseline_shows_its_coefficients(ledger, csv_of):
    rows = "".join(f"2024-0{n}-01T00:00:00Z,{made},{5 + 2 * made}\n" for n, made in enumerate([3, 9, 4, 7, 5, 8], 1))
    ran = ledger(
        """
        tags: {made: {unit: t, kind: amount}, use: {unit: MWh, kind: amount}}
        baselines: {base: {figure: use.total, drivers: [made.total], from: 2024-02, to: 2024-06}}
        """,
        log="time,made,use\n" + rows,
    )
    expected = heatledger.explain(ran.file, "base.saving", "2024-03").figure.inputs[0]
    assert [fact.value for fact in expected.factors[:2]] == pytest.approx([5, 2])
    assert (
        "starts with the baseline's first"
        in heatledger.explain(ran.file, "base.cusum", "2024-01").figure.unknown_because
    )


def test_unknown_value_says_why(gas, ledger):
    assert heatledger.explain(gas.file, "gas.cost", "2024-01").figure.unknown_because == (
        "the first price holds only from 2024-02-01"
    )
    ran = ledger(
        """
        tags: {x: {unit: t, kind: amount, range: [0, 9]}, y: {unit: t, kind: amount}}
        kpis: {ratio: {formula: x.total / x.total}, more: {formula: y.total, unit: t}}
        """,
        log=log("x", ("2024-01-01", 0), ("2024-02-01", 99), ("2024-03-01", 1)),
    )

    def causes(name, month):
        told = branches(heatledger.explain(ran.file, name, month).figure)
        return [each.unknown_because for each in told if each.unknown_because]

    assert causes("ratio", "2024-01") == ["it divides by zero"]
    assert causes("ratio", "2024-02") == ["x.total is unknown", "no reading of x could be used (out of range)"]
    assert causes("more", "2024-01")[-1] == 'no source has given a column "y"'


def test_year_says_which_months_it_leaves_out(gas):
    year = heatledger.explain(gas.file, "gas.cost", 2024).figure
    assert year.inputs[0].value == pytest.approx(11000)
    assert "leaves out 2024-01," in year.notes[0]


def test_command_tells_what_was_published_after_the_plant_file_and_the_exports_are_gone(gas):
    gas.file.write_text(gas.file.read_text("utf-8").replace("0.40", "0.99") + "broken: [", "utf-8")
    for export in gas.file.parent.glob("*.csv"):
        export.unlink()
    text = command(gas.file, "gas.cost", "2024-02").stdout
    assert "The plant file has changed" in text
    assert "gas.cost = 928 " in text
    assert "price: 0.4 EUR/kg" in text
    gas.file.unlink()
    told = json.loads(command(gas.file, "gas.cost", "2024-02", "--store", gas.summary.store, "--json").stdout)
    assert (told["plant_file"], told["figure"]["value"]) == ("missing", pytest.approx(928))
    wrong = command(gas.file, "gas.cots", "2024-02")
    assert (wrong.returncode, wrong.stdout) == (2, "")
    assert 'Did you mean "gas.cost"?' in wrong.stderr


PUBLISHED = ["2023-12", "2024-01", "2024-02", "2024-03"]


@pytest.mark.parametrize(
    ("text", "guess"),
    [
        ("2024-2", "2024-02"),
        ("15/02/2024", "2024-02"),
        ("2024-01-03", "2024-01"),
        ("Feb 2024", "2024-02"),
        ("2025-01", "2024-03"),
        ("2019", "2023"),
    ],
)
def test_wrong_month_gets_a_guess(text, guess):
    with pytest.raises(heatledger.InputError, match=f'Did you mean "{guess}"'):
        find_period(text, PUBLISHED, "UTC")


@given(st.text("0123456789-/ mar", max_size=10))
def test_any_text_is_a_published_period_or_gets_one_as_its_guess(text):
    try:
        told = find_period(text, PUBLISHED, "UTC").text
    except heatledger.InputError as error:
        told = str(error).rpartition('mean "')[2].partition('"')[0]
    assert told in (*PUBLISHED, "2023", "2024")


def test_factors_used_backwards_tables_and_steam_are_told_as_given(ledger, csv_of, monkeypatch):
    monkeypatch.setenv("PRICE", "0.5 EUR/kg")
    ran = ledger(
        """
        tags: {bill: {unit: kWh, kind: amount}, made: {unit: pcs, kind: amount}, t: {unit: degC}, f: {unit: t/h}}
        fluids:
          brine: {cp: {unit: kJ/kg/K, table: {20: 3.73, 60: 3.87}}}
        streams:
          feed: {type: cold, fluid: brine, flow: f, inlet: 10 degC, outlet: t}
          vapour: {type: hot, flow: f, steam: {pressure: 1.01325 bar}}
        meters:
          gas: {tag: bill, lhv: 38 MJ/Nm3, density: 0.8 kg/Nm3, price: "${PRICE}"}
          parts: {tag: made, price: 2 EUR/pcs}
        """,
        log=csv_of("2024-01-01", 60, bill=[1, 1], made=[1, 1], t=[40, 40], f=[1, 1]),
    )

    def told(name):
        return heatledger.explain(ran.file, name, "2024-01")

    gas = {("price", 0.5, "EUR/kg"), ("density", 0.8, "kg/Nm3"), ("lower heating value", 38, "MJ/Nm3")}
    assert gas <= facts(told("gas.cost"))
    assert ("price", 2, "EUR/pcs") in facts(told("parts.cost"))
    assert "3.73 at 20 degC, 3.87 at 60 degC" in str(told("feed.heat"))
    steam = {fact.name: fact.value for fact in told("vapour.heat").figure.factors}
    assert steam["heat of the steam"] == pytest.approx(2256.5, abs=0.5)  # steam tables, at 100 °C


def test_price_edited_after_loading_is_not_told_as_the_one_used(gas):
    gas.file.write_text(gas.file.read_text("utf-8").replace("0.40", "0.30"), "utf-8")
    plant = heatledger.load_plant(gas.file)
    gas.file.write_text(gas.file.read_text("utf-8").replace("0.30", "0.99"), "utf-8")
    heatledger.run(plant, direct=True)
    assert ("price", 0.3, "EUR/kg") in facts(heatledger.explain(plant, "gas.cost", "2024-02"))
