"""A new version of a file loses no reading of the earlier ones in silence."""

import os
import sys

import pytest

import heatledger
from heatledger.core.presentation import Presentation
from heatledger.reports.language.words import Words

PLANT = "tags: {p: {unit: MW}}"


@pytest.fixture
def day(csv_of):
    return lambda start, power=2: csv_of(start, 60, p=[power] * 25)


def warnings(ran):
    """Each must also have its Portuguese."""
    found = [note.message for note in ran.summary.notes if note.level == "warning" and note.subject != "p"]
    assert not [message for message in found if Words(Presentation(language="pt")).stored(message) == message]
    return "\n".join(found)


@pytest.mark.parametrize("stray", ["2020-02-10", "2022-02-10", "2023-02-10"])
def test_mistyped_year_in_an_overwritten_log_keeps_the_months_between(ledger, day, stray):
    ran = ledger(PLANT, log=day("2024-01-10")).again(log=day("2024-02-10", 3) + f"{stray}T00:00:00Z,3\n")
    assert (ran.value("p.total"), ran.value("p.total", "2024-02-01")) == (48, 72)
    assert f"jumps from {stray} to 2024-02-10" in warnings(ran)
    assert ran.again(log=day("2024-03-10")).value("p.total") == 48


def test_mistyped_year_ahead_keeps_the_later_months_of_the_earlier_version(ledger, day):
    first = day("2024-01-10") + day("2024-03-10").partition("\n")[2]
    ran = ledger(PLANT, log=first).again(log=day("2024-01-10", 3) + "2027-01-10T00:00:00Z,3\n")
    assert (ran.value("p.total"), ran.value("p.total", "2024-03-01")) == (72, 48)


def test_mistyped_year_among_bills_keeps_the_earlier_bills(ledger):
    first = "month,steam\n" + "".join(f"2023-{month:02},10\n" for month in range(1, 13))
    ran = ledger("tags: {steam: {unit: t, kind: amount, period: 1 month}}", bills=first)
    ran.again(bills="month,steam\n2024-01,20\n2024-02,20\n2021-03,20\n")
    assert ran.value("steam.total", "2023-01-01", "yearly") == 120


def test_month_that_a_new_version_drops_is_warned_of_until_it_is_withdrawn(ledger, day):
    ran = ledger(PLANT, log=day("2024-01-10")).again(log=day("2024-02-10") + "2023-12-02T00:00:00Z,2\n")
    assert ran.value("p.total") is None
    assert "log.csv: a later version spans 2024-01 but lacks" in warnings(ran)
    ran.summary = heatledger.withdraw(ran.file, "log.csv")
    assert (ran.value("p.total"), warnings(ran)) == (48, "")


def test_month_deleted_on_purpose_and_excluded_is_not_warned_of(ledger, day):
    january, february, march = (day(f"2024-0{month}-10").partition("\n")[2] for month in (1, 2, 3))
    plant = PLANT + "\nexclusions: [{from: 2024-02, to: 2024-02, reason: Trial}]"
    ran = ledger(plant, log=f"time,p\n{january}{february}{march}").again(log=f"time,p\n{january}{march}")
    assert not warnings(ran)


def test_row_can_be_deleted_from_yearly_figures(ledger):
    log = "time,steam\n2021-01-01,10\n2022-01-01,20\n2023-01-01,30\n2024-01-01,40\n"
    ran = ledger("tags: {steam: {unit: t, kind: amount}}", log=log).again(log=log.replace("2022-01-01,20\n", ""))
    assert ran.rows("select value from readings order by time") == [(10,), (30,), (40,)]


def test_log_that_grows_over_a_long_shutdown_is_not_warned_of(ledger, day):
    log = day("2024-01-10")
    ran = ledger(PLANT, log=log).again(log=log + day("2024-11-10").partition("\n")[2])
    assert not warnings(ran)


@pytest.mark.skipif(sys.platform != "linux", reason="only there may a name hold any bytes")
def test_files_whose_names_differ_only_in_a_legacy_code_page_are_not_one_file(ledger, day):
    january, april = (os.fsdecode(name.encode("cp1251")) for name in ("январь", "апрель"))
    ran = ledger(PLANT, **{january: day("2024-01-10"), april: day("2024-04-10", 3)})
    assert (ran.value("p.total"), ran.value("p.total", "2024-04-01")) == (48, 72)


BILLS = "tags: {steam: {unit: t, kind: amount, period: 1 day}}"
WRONG, MENDED = {1: 1, 2: 100, 3: 1, 4: 1}, {1: 1, 3: 1, 4: 1}


def bills(days, month=1):
    return "time,steam\n" + "".join(f"2024-{month:02}-{day:02} 06:00,{value}\n" for day, value in days.items())


def edit(ran, old, new):
    ran.file.write_text(ran.file.read_text().replace(old, new))
    return ran


def rename(ran, old, new):
    ran.file.with_name(f"{old}.csv").rename(ran.file.with_name(f"{new}.csv"))
    return ran


def test_row_deleted_from_a_renamed_export_no_longer_counts(ledger):
    ran = rename(ledger(BILLS, a=bills(WRONG)), "a", "b").again()
    assert not ran.summary.changed
    assert ran.again(b=bills(MENDED)).value("steam.total") == pytest.approx(3)


def test_rotation_of_logs_brings_no_deleted_row_back(ledger):
    ran = ledger(BILLS, log=bills(WRONG, 2), log1=bills({1: 7})).again(log=bills(MENDED, 2))
    rename(rename(ran, "log1", "log2"), "log", "log1").again(log=bills({1: 5}, 3))
    assert [ran.value("steam.total", f"2024-0{month}-01") for month in (1, 2, 3)] == pytest.approx([7, 3, 5])


def test_replaced_version_stays_replaced_when_the_time_zone_changes_until_the_later_is_withdrawn(ledger):
    ran = ledger(BILLS, a=bills(WRONG)).again(a=bills(MENDED))
    edit(ran, "path: '*.csv'", "{path: '*.csv', timezone: America/Bogota}").again()
    assert (ran.value("steam.total"), warnings(ran)) == (pytest.approx(3), "")
    ran.summary = heatledger.withdraw(ran.file, "a.csv")
    assert ran.value("steam.total") == pytest.approx(103)
    assert "read under another `timezone`" in warnings(ran)


def test_log_that_grows_as_its_date_order_is_put_right_counts_once(ledger):
    log = "time,steam\n01/01/2024,1\n02/01/2024,100\n"
    ran = ledger(BILLS + "\nsources: [{path: '*.csv', dayfirst: false}]", log=log)
    edit(ran, "false", "true").again(log=log + "03/01/2024,1\n")
    assert (ran.value("steam.total", table="yearly"), warnings(ran)) == (pytest.approx(102), "")


def test_deleted_export_follows_its_source_s_name_and_is_warned_of_when_its_keys_change(ledger):
    ran = ledger(BILLS, a=bills(MENDED))
    ran.file.with_name("a.csv").unlink()
    edit(edit(ran, "path: '*.csv'", "{path: '*.csv', name: x, decimal: .}"), "unit: t", "unit: t, source: x").again()
    assert (ran.value("steam.total"), warnings(ran)) == (pytest.approx(3), "")
    assert "read under another `timezone`" in warnings(edit(ran, "decimal: .", "timezone: Asia/Tokyo").again())


def test_file_that_the_plant_no_longer_names_is_warned_of_and_a_mistyped_folder_is_an_error(ledger):
    ran = edit(ledger(BILLS, a=bills(MENDED), b=bills(WRONG, 2)), "*.csv", "a.csv").again()
    assert warnings(ran).startswith("b.csv: no source names it any more")
    assert edit(ran, "a.csv", "typo/*.csv").again().summary.notes[0].level == "error"


@pytest.mark.parametrize(("days", "is_warned"), [((1, 2, 3), True), ((2, 3, 4), True), ((3, 4, 5), False)])
def test_first_or_last_row_that_is_deleted_is_warned_of_but_not_a_log_that_moves_on(ledger, days, is_warned):
    ran = ledger(BILLS, a=bills(dict.fromkeys((1, 2, 3, 4), 1))).again(a=bills(dict.fromkeys(days, 1)))
    assert ("no longer has the first or last readings" in warnings(ran)) == is_warned


def test_store_that_held_a_plant_of_another_name_is_warned_of(ledger, caplog):
    edit(ledger(BILLS + "\nname: North", a=bills(MENDED)), "North", "South").again()
    assert 'held the plant "North"' in caplog.text
