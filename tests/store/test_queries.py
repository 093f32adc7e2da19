"""Which files a query opens, and several plants in one query."""

import json
import shutil
from datetime import UTC, datetime, timedelta, timezone

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

import heatledger
from heatledger.cli.app import app
from heatledger.core.errors import HeatledgerError, InputError
from heatledger.plant.stores import stores_by_name
from heatledger.store.database import query, query_plants, write_database
from heatledger.store.manifest import read_manifest, write_manifest

PLANT = """
name: Mill
timezone: Australia/Brisbane
sources: [path: '*.csv']
tags:
  t: {unit: degC, range: [0, 100]}
  gas: {unit: kWh, kind: counter, range: [0, 1e6]}
"""
START = datetime(2024, 1, 20, tzinfo=UTC)
HOURS = 60 * 24
# Every seventh temperature and every hundredth count is out of range.
READINGS = [
    row
    for n in range(HOURS)
    for row in (
        (START + timedelta(hours=n), "gas", -5.0 if n % 100 == 50 else float(n), n % 100 != 50),
        (START + timedelta(hours=n), "t", 500.0 if n % 7 == 0 else 20.0 + n % 13, n % 7 != 0),
    )
]
ROWS = "select time, tag, value, status = 'good' from readings where {} order by time, tag"
FEBRUARY = datetime(2024, 1, 31, 14, tzinfo=UTC), datetime(2024, 2, 29, 14, tzinfo=UTC)  # Brisbane is at UTC+10
WAYS = [
    "time >= '2024-01-31 14:00' and time < '2024-02-29 14:00'",
    "time >= '2024-01-31T14:00:00Z' and time < '2024-02-29T14:00:00Z'",
    "time >= '2024-02-01 00:00:00+10' and time < '2024-03-01 00:00:00+10:00'",
    "time between '2024-02-01 00:00:00+10' and '2024-02-29 23:59:59+10'",
    "time >= timestamp '2024-01-31 14:00' and time < timestamp '2024-01-31 14:00' + interval 29 days",
    "time >= timestamp '2024-02-01' at time zone 'Australia/Brisbane' and '2024-02-29 14:00:00Z' > time",
]


def rows(store, sql):
    with query(store, sql) as answer:
        return answer.fetchall()


def client_rows(store, sql):
    with duckdb.connect(str(store / "ledger.duckdb"), read_only=True) as client:
        return client.execute(f"set timezone = 'UTC'; {sql}").fetchall()


def run(file):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("heatledger.flows.pipeline.render", lambda store, manifest, _: write_database(store, manifest))
        return heatledger.run(file, direct=True).store


@pytest.fixture(scope="module")
def mill(tmp_path_factory, csv_of):
    folder = tmp_path_factory.mktemp("mill")
    columns = {name: [value for _, tag, value, _ in READINGS if tag == name] for name in ("t", "gas")}
    (folder / "a.csv").write_text(csv_of("2024-01-20", 60, **columns))
    (folder / "plant.yaml").write_text(PLANT)
    run(folder / "plant.yaml")
    return folder


@pytest.fixture
def copy_of_mill(mill, tmp_path):
    def copy(name):
        store = shutil.copytree(mill, tmp_path / name) / "plant.ledger"
        write_database(store, read_manifest(store))
        return store

    return copy


def files_of_other_months(store):
    manifest = read_manifest(store)
    steps = (step for label, step in manifest.steps.items() if label in ("clean 2024-01", "clean 2024-03"))
    paths = [path for path in manifest.current_parts if "month=2024-02" not in path]
    paths += [step.files["verdicts"] for step in steps]
    assert len(paths) == 4
    return [store / path for path in paths]


@pytest.mark.parametrize(("ask", "harm"), [(rows, "damage"), (rows, "remove"), (client_rows, "damage")])
def test_one_tag_and_month_needs_no_other_months_file(copy_of_mill, ask, harm):
    store = copy_of_mill("mill")
    for path in files_of_other_months(store):
        path.unlink() if harm == "remove" else path.write_bytes(b"damaged")
    for tag in ("t", "gas"):
        expected = [row for row in READINGS if row[1] == tag and FEBRUARY[0] <= row[0] < FEBRUARY[1]]
        for way in WAYS:
            assert ask(store, ROWS.format(f"tag = '{tag}' and {way}")) == expected
    assert ask(store, f"select count(*) from received where {WAYS[0]}") == [(2 * 29 * 24,)]
    for needing in ("true", "time >= '2024-02-29' and time <= '2024-02-29 14:00'", "time < '2024-01-25' and value = 3"):
        with pytest.raises((HeatledgerError, duckdb.Error), match=r"\.parquet"):
            ask(store, ROWS.format(needing))


@settings(max_examples=25)
@given(st.sampled_from([START, *FEBRUARY]), st.integers(-15, 15), st.integers(0, 800), st.integers(-12, 14))
def test_any_range_of_time_gives_all_its_rows(mill, edge, shift, hours, offset):
    first = (edge + timedelta(hours=shift)).astimezone(timezone(timedelta(hours=offset)))
    last = first + timedelta(hours=hours)
    expected = [row for row in READINGS if first <= row[0] <= last]
    assert rows(mill / "plant.ledger", ROWS.format(f"time between '{first}' and '{last}'")) == expected


def test_verdicts_are_found_after_the_time_zone_has_moved_the_months(copy_of_mill):
    file = copy_of_mill("mill").with_name("plant.yaml")
    file.write_text(PLANT.replace("Australia/Brisbane", "America/Denver"))
    store = run(file)
    assert rows(store, ROWS.format("true")) == client_rows(store, ROWS.format("true")) == READINGS


def test_tables_that_a_query_does_not_name_are_still_listed_and_described(mill):
    store = mill / "plant.ledger"
    for sql in (
        "show tables",
        "select table_name, column_name, data_type, column_comment from information_schema.columns order by all",
        "select name, column_names from (show all tables) order by all",
        "select column_name, column_type from (describe READINGS)",
        "select count(*) from query('from mon' || 'thly')",
        'select count(*) from main."Monthly"',
    ):
        assert rows(store, sql) == client_rows(store, sql) != []
    with pytest.raises(InputError, match='Did you mean "monthly"'):
        rows(store, "from montly")


def test_several_plants_stay_apart_whatever_their_names_and_ages(copy_of_mill):
    north, south, quoted = map(copy_of_mill, ("north", "south", "third"))
    quoted.with_name("plant.yaml").write_text(PLANT.replace("Mill", "O'Neill"))
    older = read_manifest(south)
    del older.results["yearly"]
    write_manifest(south, older)
    files = [store.with_name("plant.yaml") for store in (north, south, quoted, north)]
    names = ["Mill (north/plant.yaml)", "Mill (south/plant.yaml)", "O'Neill"]
    assert stores_by_name(files) == dict(zip(names, (north, south, quoted), strict=True))

    def ask(sql):
        done = CliRunner().invoke(app, ["sql", *map(str, files), sql, "--format", "json"], catch_exceptions=False)
        return [tuple(row.values()) for row in json.loads(done.stdout)]

    assert ask("select plant, count(*) from readings group by 1 order by 1") == [(name, 2 * HOURS) for name in names]
    assert ask("select distinct plant from yearly order by 1") == [(names[0],), (names[2],)]
    assert ask("select distinct column_name from information_schema.columns where ordinal_position = 1") == [("plant",)]
    for path in files_of_other_months(south):
        path.write_bytes(b"damaged")
    assert ask("select count(*) from readings where plant = 'O''Neill'") == [(2 * HOURS,)]
    assert ask(f"select count(*) from readings where tag = 't' and {WAYS[0]}") == [(3 * 29 * 24,)]


def test_a_store_is_never_counted_twice_or_left_out(mill, tmp_path):
    (tmp_path / "same.yaml").write_text(f"store: {mill / 'plant.ledger'}")
    with pytest.raises(InputError, match="count twice"):
        stores_by_name([mill / "plant.yaml", tmp_path / "same.yaml"])
    with pytest.raises(InputError, match="no results here yet"):
        query_plants({"Mill": mill / "plant.ledger", "New": tmp_path / "new.ledger"}, "from monthly").__enter__()
    arguments = ["sql", str(mill / "plant.yaml"), str(tmp_path / "same.yaml"), "from monthly", "--store", "x"]
    with pytest.raises(InputError, match="--store goes with one plant"):
        CliRunner().invoke(app, arguments, catch_exceptions=False)
