"""A wrong date does not stretch a ledger, spread a counter, or cost the good readings."""

import pytest

from heatledger.core.errors import InputError

PLANT = "tags: {c: {unit: m3, kind: counter}, p: {unit: kW}}"
JANUARY = [("2024-01-01", "c.total", 23), ("2024-01-01", "p.total", pytest.approx(0.046))]  # 23 h at 1 m3/h and 2 kW


@pytest.fixture
def day(csv_of):
    return lambda start: csv_of(start, 60, c=range(100, 124), p=[2] * 24)


def totals(ran):
    return ran.rows("select period::text, name, value from monthly where name like '%.total' order by all")


@pytest.mark.parametrize("year", ["0001", "1970", "2091", "9999"])
def test_stray_row_changes_no_figure_and_is_warned_of(ledger, day, year):
    ran = ledger(PLANT, log=f"{day('2024-01-01')}{year}-01-01T00:00:00Z,110,2\n")
    assert totals(ran) == JANUARY
    assert any(note.level == "warning" and "line 26" in note.message for note in ran.summary.notes)


def test_stray_row_in_an_overwritten_log_does_not_withdraw_the_month_before(ledger, day):
    ran = ledger(PLANT, log=day("2024-01-01")).again(log=day("2024-02-01") + "1970-01-01T00:00:00Z,0,2\n")
    assert ran.value("p.total") == pytest.approx(0.046)


@pytest.mark.parametrize("year", [1970, 2091])
def test_export_decades_from_the_others_is_refused_until_it_is_corrected(ledger, day, year):
    ran = ledger(PLANT, log=day("2024-01-01"))
    with pytest.raises(InputError, match=rf"{year}-01 \(reset.csv\).*limit of 15 years"):
        ran.again(reset=day(f"{year}-01-02"))
    assert totals(ran) == JANUARY
    assert ran.again(reset=day("2024-02-01")).value("p.total", "2024-02-01") == pytest.approx(0.046)


def test_excluded_counter_readings_may_lie_decades_away(ledger, day):
    plant = "tags: {c: {unit: m3, kind: counter}}\nexclusions: [{from: 1970-01, to: 1970-01, reason: Clock reset}]"
    assert totals(ledger(plant, log=day("2024-01-01"), reset=day("1970-01-02"))) == JANUARY[:1]


@pytest.mark.parametrize("month", ["1970-01", "2023-10", "2024-05", "2091-01"])
def test_excluded_samples_do_not_stretch_the_ledger(ledger, day, month):
    plant = f"{PLANT}\nexclusions: [{{from: {month}, to: {month}, reason: Clock reset}}]"
    assert totals(ledger(plant, log=day("2024-01-01"), reset=day(f"{month}-02"))) == JANUARY


def test_ledger_with_excluded_decades_has_a_report(rendered_ledger, day):
    plant = f"{PLANT}\nexclusions: [{{from: 1970-01, to: 1970-01, reason: Clock reset}}]"
    ran = rendered_ledger(plant, log=day("2024-01-01"), reset=day("1970-01-02"))
    assert "Clock reset" in "".join(page.read_text("utf-8") for page in ran.summary.report.parent.glob("*.html"))


def test_month_keeps_the_time_before_its_excluded_samples(ledger):
    plant = """
        tags: {p: {unit: MW, max_gap: 12 h}}
        exclusions: [{from: "2024-02-01 06:00", to: 2024-02, reason: Fault}]
    """
    ran = ledger(plant, log="time,p\n2024-01-31 18:00,2\n2024-01-31 22:00,2\n2024-02-01 06:00,9\n")
    assert ran.value("p.total", "2024-02-01") == pytest.approx(6 * 2)


def test_reading_at_the_very_end_of_an_exclusion_still_meets_the_limit(ledger, day):
    plant = f"{PLANT}\nexclusions: [{{from: 1970-01, to: 1970-01, reason: Clock reset}}]"
    with pytest.raises(InputError, match="limit of 15 years"):
        ledger(plant, log=day("2024-01-01"), reset="time,c\n1970-02-01T00:00:00Z,1\n")


def test_more_than_fifty_years_are_refused(ledger):
    with pytest.raises(InputError, match=r"from 1971-01 \(log.csv\) to 2022-01 \(log.csv\).*limit of 50 years"):
        ledger(PLANT, log="time,c\n" + "".join(f"{year}-01-01,{year}\n" for year in range(1971, 2023)))
