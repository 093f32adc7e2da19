import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from urllib.parse import quote

import pyarrow.parquet as pq
import pytest

from heatledger import HeatledgerError, InputError
from heatledger.core.periods import HOUR, to_time
from tests.sources.historians.pi_server import BASIC, PASSWORD, START, item, pi_server


@pytest.fixture
def pi(monkeypatch):
    """A of 1 kWh an hour through 2024's first 40 days. `pi.at(hours)` sets the present."""
    monkeypatch.setenv("PI_PASSWORD", PASSWORD)
    monkeypatch.setattr("heatledger.sources.historians.faults.sleep", lambda seconds: None)
    with pi_server() as server:
        server.points["A"] = [item(hour, 1) for hour in range(960)]
        server.at = lambda hours: monkeypatch.setattr(
            "heatledger.ingest.fetch.now", lambda: to_time(START) + hours * HOUR
        )
        server.at(240)
        server.plant = (
            f"sources:\n- {{name: pi, pi: '{server.url}', server: PI1, from: 2024-01-01, overlap: 6 h, window: 2 d,\n"
            "   user: reader, password: '${PI_PASSWORD}'}\ntags:\n  A: {unit: kWh, kind: amount}\n"
        )
        yield server


def contents(store):
    return {path: path.read_bytes() for path in store.rglob("*") if path.is_file()}


def rewrite(ran, old, new):
    ran.file.write_text(ran.file.read_text().replace(old, new))
    return ran.again()


def messages(ran, level):
    return [note.message for note in ran.summary.notes if note.level == level]


def test_a_fetch_that_brings_nothing_changes_nothing(pi, ledger):
    pi.points["A"] = [
        *pi.points["A"][:100],
        item(100, {"Name": "Shutdown", "Value": 254, "IsSystem": True}, Good=False),
    ]
    ran = ledger(pi.plant)
    before = contents(ran.summary.store)
    pi.at(300)
    pi.asked.clear()
    assert not ran.again().summary.changed and contents(ran.summary.store) == before
    assert min(asked.get("startTime", "9") for asked in pi.asked) == "2024-01-04T21:59:59Z"
    assert ran.rows("select status from readings where status != 'good'") == [("Shutdown",)]


def test_late_corrected_and_deleted_values_in_the_overlap_win(pi, ledger):
    late = pi.points["A"].pop(238)
    ran = ledger(pi.plant)
    assert ran.value("A.total") == pytest.approx(239)
    pi.points["A"][235:237] = [item(235, 11), late]
    assert ran.again().value("A.total") == pytest.approx(249)
    assert ran.rows("select count(*), sum(value) from received where file like '%replaced'") == [(2, 2)]
    assert not messages(ran, "warning")


def test_daily_fetches_leave_one_export_a_month_and_the_future_waits(pi, ledger):
    pi.points["A"].append(item(24 * 365 * 50, 1))
    ran = ledger(pi.plant)
    for day in range(29, 36):
        pi.at(24 * day)
        ran.again()
    assert (ran.value("A.total"), ran.value("A.total", "2024-02-01")) == pytest.approx((744, 96))
    assert ran.rows("select file, readings from exports") == [("pi 2024-01", 744), ("pi 2024-02", 96)]
    assert ran.summary.loaded == ("pi 2024-02",) and not ran.summary.notes
    assert len(list(ran.summary.store.glob("readings/*/*"))) <= 3


def test_a_new_tag_and_an_earlier_start_are_back_filled_even_across_a_failure(pi, ledger):
    pi.points["B"] = pi.points["A"]
    ran = ledger(pi.plant.replace("2024-01-01", "2024-01-08"))
    pi.trouble = lambda asked: asked.get("startTime", "9") < "2024-01-04" and (503, {})
    assert rewrite(ran, "2024-01-08", "2024-01-01").value("A.total") == pytest.approx(144)
    pi.trouble = lambda asked: None
    rewrite(ran, "tags:", "tags:\n  B: {unit: kWh, kind: amount}")
    assert (ran.value("A.total"), ran.value("B.total")) == pytest.approx((240, 240))


def test_a_fetch_that_fails_midway_publishes_whole_windows_and_resumes(pi, ledger):
    pi.trouble = lambda asked: asked.get("startTime", "") > "2024-01-06" and (503, {})
    ran = ledger(pi.plant)
    assert ran.value("A.total") == pytest.approx(96)
    assert [note.level for note in ran.summary.outages] == ["error"]
    pi.trouble = lambda asked: None
    assert ran.again().rows("select count(*), count(distinct time) from received") == [(240, 240)]
    assert not ran.summary.notes


def test_an_unknown_tag_and_a_dead_historian_stop_nothing_else(pi, ledger):
    dead = "sources:\n- {name: db, sql: 'sqlite:///absent.db', table: h, columns: {time: at}, from: 2024-01-01}"
    text = pi.plant.replace("sources:", dead).replace("name: pi,", "name: pi, default: true,")
    ran = ledger(text.replace("tags:", "tags:\n  X: {unit: kW}\n  D: {unit: kW, source: db}"))
    assert ran.value("A.total") == pytest.approx(240)
    assert [note.subject for note in ran.summary.notes if note.level == "error"] == ["db", "X"]
    assert [note.subject for note in ran.summary.outages] == ["db"]
    assert not ran.again().summary.changed


def test_an_outage_is_no_input_error_even_with_nothing_stored(pi, ledger):
    pi.trouble = lambda asked: (503, {})
    with pytest.raises(HeatledgerError, match="503") as error:
        ledger(pi.plant)
    assert not isinstance(error.value, InputError)


def test_a_file_wins_over_a_historian_and_its_unit_is_checked(pi, ledger):
    pi.unit = "MWh"
    text = pi.plant.replace("sources:", "sources:\n- path: '*.csv'").replace("name: pi,", "name: pi, default: true,")
    ran = ledger(text, fix="time,A\n2024-01-10T22:00:00Z,5\n2024-01-10T23:00:00Z,5\n")
    pi.at(250)
    assert ran.again().value("A.total") == pytest.approx(258)
    assert any("says MWh" in message for message in messages(ran, "warning"))


def test_a_corrected_time_zone_takes_the_place_of_the_old_reading(ledger, tmp_path):
    with closing(sqlite3.connect(tmp_path / "h.db")) as db:
        db.executescript(
            "create table h (at, A); insert into h values ('2024-03-31 02:00', 1), ('2024-03-31 05:00', 2)"
        )
    source = f"name: db, sql: 'sqlite:///{tmp_path}/h.db', table: h, columns: {{time: at}}, from: 2024-03, to: 2024-03"
    ran = ledger(f"timezone: UTC\nsources: [{{{source}, timezone: Europe/Berlin}}]\ntags: {{A: {{unit: kW}}}}")
    assert any("spring skips" in message for message in messages(ran, "warning"))
    rewrite(ran, "Europe/Berlin", "UTC")
    assert ran.rows("select hour(time), value, status from readings order by 1") == [(2, 1, "good"), (5, 2, "good")]
    assert not messages(ran, "warning")


@pytest.mark.slow
def test_an_outage_ends_with_status_1_and_no_secret_is_left_anywhere(pi, write_plant, tmp_path):
    echo = {"Errors": [f"cannot serve {PASSWORD} ({quote(PASSWORD, safe='')}, {BASIC})"]}
    pi.trouble = lambda asked: asked.get("startTime", "") > "2024-01-06" and (503, echo)
    file = write_plant(pi.plant.replace("name: pi,", "name: pi, retries: 0,"))
    environment = {**os.environ, "PREFECT_HOME": str(tmp_path), "PREFECT_LOGGING_EXTRA_LOGGERS": "httpx,httpcore"}
    environment.pop("PREFECT_API_URL", None)
    command = [sys.executable, "-c", "from heatledger.cli.app import main; main()", "run", file]
    done = subprocess.run(command, env=environment, capture_output=True, timeout=180)
    assert done.returncode == 1 and b"cannot serve ***" in done.stderr and b"Traceback" not in done.stderr
    store, history = contents(file.with_suffix(".ledger")), contents(tmp_path)
    assert b"fetch pi" in b"".join(history.values())
    assert b"cannot serve" in store[file.with_suffix(".ledger") / "reports" / "index.html"]
    tables = [str(pq.read_table(path).to_pylist()).encode() for path in store if path.suffix == ".parquet"]
    for text in [done.stdout, done.stderr, *store.values(), *history.values(), *tables]:
        assert b"s3cr" not in text and BASIC.encode() not in text
