import sqlite3
import time
from contextlib import closing
from datetime import date, timedelta

import pytest

import heatledger
from heatledger.core.periods import DAY, HOUR, start_of
from tests.flows.receivers import web_hook

ONE = "tags: {A: {unit: degC}}\nsources: [{name: logger, path: '*.csv'}]"
TWO = "tags: {A: {unit: degC}, B: {unit: degC}}\nsources: [path: 'a*.csv', path: 'b*.csv']"
FIRST = date(2024, 1, 1)


def day(number):
    return FIRST + timedelta(number)


@pytest.fixture
def clock(monkeypatch):
    """Sets the wall clock to noon of a day of 2024, from which it runs on."""
    real = time.time_ns

    def set_to(number):
        offset = (start_of(FIRST, "UTC") + number * DAY + 12 * HOUR) * 1000 - real()
        monkeypatch.setattr(time, "time_ns", lambda: real() + offset)

    return set_to


@pytest.fixture
def export(csv_of):
    return lambda tag, first, end: csv_of(str(day(first)), 360, **{tag: [60 + n % 7 for n in range(4 * (end - first))]})


def silences(ran):
    return ran.rows("select rule, opened, closed from alerts order by opened")


def test_old_years_a_file_each_open_nothing_now_or_later(ledger, export, clock):
    clock(900)
    ran = ledger(TWO, a=export("A", 0, 20), b=export("A", 366, 386))
    clock(1200)
    assert (ran.again().summary.changed, silences(ran)) == (False, [])


def test_a_source_that_falls_behind_the_others_opens_and_its_closed_alert_stays(ledger, export, clock):
    clock(900)
    ran = ledger(TWO, a=export("A", 0, 10), b=export("B", 0, 20))
    assert silences(ran) == [("a*.csv.silent", day(12), None)]
    assert not ran.again().summary.changed
    ran.again(a2=export("A", 10, 20)).again(b2=export("B", 20, 21))
    assert silences(ran) == [("a*.csv.silent", day(12), day(19))]


def test_excluded_dates_in_the_future_hide_no_silence(ledger, export, clock):
    clock(10)
    plant = f"{ONE}\nexclusions: [{{from: 2060-01, to: 2099-12, reason: Wrong clock}}]"
    ran = ledger(plant, a=export("A", 0, 10), wrong=export("A", 20_000, 20_001))
    clock(56)
    assert silences(ran.again()) == [("logger.silent", day(55), None)]


def test_monthly_files_beside_a_daily_source_are_not_silent(ledger, export, clock):
    clock(40)
    ran = ledger(TWO, a=export("A", 0, 31), b=export("B", 0, 40))
    clock(58)
    ran.again(b2=export("B", 40, 58))
    clock(62)
    assert silences(ran.again(a_old=export("A", -20, 0), b3=export("B", 58, 62))) == []


def test_the_clock_alone_opens_an_alert_once_and_tells_of_it(ledger, export, clock, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with web_hook() as hook:
        clock(10)
        ran = ledger(f"{ONE}\nnotify: {hook.url}", a=export("A", 0, 10))
        clock(54)
        assert not ran.again().summary.changed
        clock(56)
        assert (ran.again().summary.changed, ran.summary.computed) == (True, ())
        assert silences(ran) == [("logger.silent", day(55), None)]
        assert ran.rows("select cause from runs where run = 2") == [("a source went silent",)]
        clock(70)
        assert not ran.again().summary.changed
        ran.again(b=export("A", 10, 70))
        assert hook.take() == ["plant: alert logger.silent", "plant: logger.silent has recovered"]


def test_daily_files_are_missed_within_days(ledger, export, clock):
    clock(5)
    ran = ledger(ONE, a=export("A", 0, 5))
    for number in (6, 7, 8):
        clock(number)
        ran.again(a=export("A", 0, number))
    clock(11)
    assert silences(ran.again()) == []
    clock(13)
    assert silences(ran.again()) == [("logger.silent", day(12), None)]


def test_a_sheet_of_months_has_time_for_its_next_row(ledger, clock):
    clock(100)
    rows = "month,A\n2024-01,1\n2024-02,2\n2024-03,3\n"
    ran = ledger(ONE.replace("degC", "t, kind: amount"), a=rows)
    clock(140)
    assert silences(ran.again()) == []
    clock(150)
    assert len(silences(ran.again())) == 1


def test_silent_after_overrides_and_turns_off(ledger, export, clock):
    clock(10)
    ran = ledger(ONE.replace("name:", "silent_after: 5 d, name:"), a=export("A", 0, 10))
    clock(16)
    assert silences(ran.again()) == [("logger.silent", day(14), None)]
    ran.file.write_text(ran.file.read_text().replace("5 d", "off"))
    clock(90)
    assert silences(ran.again()) == [("logger.silent", day(14), day(90))]
    assert not ran.again().summary.changed


@pytest.mark.parametrize(("keys", "expected"), [("", [("db.silent", day(11), None)]), (", to: 2024-01-10", [])])
def test_a_historian_has_two_days_unless_it_was_to_end(ledger, clock, tmp_path, keys, expected):
    with closing(sqlite3.connect(tmp_path / "h.db")) as database, database:
        database.execute("create table log (t text, A real)")
        rows = [(f"{day(n // 4)} {n % 4 * 6:02}:00:00", 60.0 + n) for n in range(40)]
        database.executemany("insert into log values (?, ?)", rows)
    clock(10)
    source = f"name: db, sql: 'sqlite:///{tmp_path}/h.db', table: log, columns: {{time: t}}, from: 2024-01-01{keys}"
    ran = ledger(f"tags: {{A: {{unit: degC}}}}\nsources: [{{{source}}}]")
    clock(11)
    assert silences(ran.again()) == []
    clock(12)
    assert silences(ran.again()) == expected


def test_silent_after_needs_a_time(write_plant):
    with pytest.raises(heatledger.InputError, match=r"sources\[1\].silent_after: the number has no unit"):
        heatledger.load_plant(write_plant(ONE.replace("name:", "silent_after: 5, name:")))


def test_the_report_is_written_with_a_silent_source(rendered_ledger, export):
    assert rendered_ledger(TWO, a=export("A", 0, 10), b=export("B", 0, 20)).summary.report.exists()
