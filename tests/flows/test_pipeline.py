"""What a run does again, what it leaves alone, and what a failure leaves behind."""

import json
import shutil

import duckdb
import pytest

import heatledger
from heatledger import HeatledgerError, InputError
from heatledger.store import locking as upkeep

PLANT = "tags: {power: {unit: kW, range: [0, 5000]}, gas: {unit: m3, kind: counter}}"
HOURS = {"2024-01-01": 744, "2024-02-01": 696, "2024-03-01": 744, "2024-04-01": 720}


@pytest.fixture
def month(csv_of):
    def export(start):
        before = sum(hours for day, hours in HOURS.items() if day < start)
        return csv_of(start, 60, power=[1000] * HOURS[start], gas=[before + n for n in range(HOURS[start])])

    return export


def snapshot(store):
    return {path: path.read_bytes() for path in store.rglob("*") if path.is_file()}


def test_running_again_changes_no_file(rendered_ledger, month):
    ran = rendered_ledger(PLANT, jan=month("2024-01-01"))
    before = snapshot(ran.summary.store)
    assert not ran.again().summary.changed
    assert snapshot(ran.summary.store) == before


def test_new_month_computes_it_and_its_neighbour_and_equals_a_run_from_scratch(ledger, month):
    exports = {f"m{start}": month(start) for start in HOURS}
    ran = ledger(PLANT, **dict(list(exports.items())[:3])).again(**exports)
    assert ran.summary.computed == ("2024-03", "2024-04")
    assert (ran.value("power.total", "2024-03-01"), ran.value("gas.total", "2024-03-01")) == (744, 744)
    scratch = ledger(PLANT, **exports)
    for table in ("daily", "monthly", "yearly", "checks", "quality", "readings"):
        assert ran.rows(f"from {table} order by all") == scratch.rows(f"from {table} order by all")


def test_new_kpi_computes_no_month_again_but_a_new_rule_does(ledger, month):
    ran = ledger(PLANT, jan=month("2024-01-01"))
    ran.file.write_text(ran.file.read_text() + "kpis: {ratio: {formula: power.total / gas.total, unit: kWh/m3}}")
    assert ran.again().summary.computed == ()
    assert ran.value("ratio") == pytest.approx(1000)
    ran.file.write_text(ran.file.read_text().replace("5000", "500"))
    assert ran.again().value("power.total") is None
    assert ran.rows("select status, count(*) from readings where tag = 'power' group by all") == [("out of range", 744)]


def test_named_month_alone_is_computed_and_the_rest_follow_later(ledger, month):
    ran = ledger(PLANT, month="2024-02", jan=month("2024-01-01"), feb=month("2024-02-01"))
    assert ran.rows("select distinct strftime(period, '%Y-%m') from monthly") == [("2024-02",)]
    assert ran.again().summary.computed == ("2024-01",)
    with pytest.raises(InputError, match="no readings in 2025-01"):
        ran.again(month="2025-01")


def test_months_left_out_of_date_by_a_named_month_are_warned_of(ledger, month):
    ran = ledger(PLANT, jan=month("2024-01-01"), feb=month("2024-02-01"))
    ran.file.write_text(ran.file.read_text().replace("kW", "MW"))
    assert any("2024-01 are out of date" in note.message for note in ran.again(month="2024-02").summary.notes)


@pytest.mark.parametrize("step", ["clean 2024-02", "compute 2024-02", "check", "publish"])
def test_run_that_stops_midway_leaves_the_old_results_and_the_next_finishes(ledger, month, step):
    ran = ledger(PLANT, jan=month("2024-01-01"))
    before = ran.rows("from monthly"), ran.rows("select count(*) from readings")
    (ran.file.parent / "feb.csv").write_text(month("2024-02-01"))

    def stop(label):
        if label == step:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        heatledger.run(ran.file, direct=True, progress=stop)
    assert (ran.rows("from monthly"), ran.rows("select count(*) from readings")) == before
    assert ran.again().value("power.total") == 744


def test_database_opens_in_a_client_with_comments_and_an_open_client_blocks_no_run(rendered_ledger, month):
    ran = rendered_ledger(PLANT, jan=month("2024-01-01"))
    path = str(ran.summary.store / "ledger.duckdb")
    with duckdb.connect(path) as client:
        assert client.sql("select count(*) from readings").fetchall() == [(2 * 744,)]
        assert ("monthly",) in client.sql("select table_name from duckdb_tables()").fetchall()
        for catalogue in ("duckdb_tables()", "duckdb_views()", "duckdb_columns()"):
            assert (
                client.sql(
                    f"from {catalogue} where database_name = 'ledger' and not internal and comment is null"
                ).fetchall()
                == []
            )
        ran.again(feb=month("2024-02-01"))
    with duckdb.connect(path, read_only=True) as client:
        assert client.sql("select count(distinct period) from monthly").fetchall() == [(2,)]


def test_moved_store_answers_at_once_and_its_database_follows_at_the_next_run(rendered_ledger, month, tmp_path):
    ran = rendered_ledger(PLANT, jan=month("2024-01-01"))
    store = shutil.move(ran.summary.store, tmp_path / "moved")
    assert heatledger.sql(ran.file, "select count(*) n from readings", store=store).n[0] == 2 * 744
    heatledger.run(ran.file, store=store, direct=True)
    with duckdb.connect(str(store / "ledger.duckdb"), read_only=True) as client:
        assert client.sql("select count(*) from readings").fetchall() == [(2 * 744,)]


def test_store_of_a_newer_format_is_refused_untouched(ledger, month):
    ran = ledger(PLANT, jan=month("2024-01-01"))
    manifest = ran.summary.store / "manifest.json"
    assert json.loads(manifest.read_text())["format"] == 1
    manifest.write_text(json.dumps({"format": 99}))
    with pytest.raises(InputError, match=r"format 99.*Upgrade"):
        ran.again()
    assert json.loads(manifest.read_text()) == {"format": 99}


def test_second_run_says_who_holds_the_store(ledger, month, monkeypatch):
    ran = ledger(PLANT, jan=month("2024-01-01"))
    monkeypatch.setattr(upkeep, "WAIT", 0)
    with upkeep.exclusive(ran.summary.store, print), pytest.raises(HeatledgerError, match=r"in use by process \d+"):
        ran.again()
