import re
import zipfile
from datetime import date, datetime
from xml.etree import ElementTree

import pyarrow as pa
import pyarrow.compute as pc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from heatledger.core import tables
from heatledger.core.presentation import Presentation
from heatledger.core.tables.overview import ACTIONS, HEAT_TERMS, HEAT_TOTALS
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.workbook import comparisons, days, record, sheet, write_workbook
from heatledger.reports.workbook.names import sheet_name

JANUARY, FEBRUARY, MARCH = (date(2024, month, 1) for month in (1, 2, 3))
MMBTU_PER_MWH = 3.412142  # NIST SP 811: 1 Btu is 1055.056 J


class Written:
    """A workbook as another library reads it, and its XML."""

    def __init__(self, results, folder, presentation=None):
        self.path = folder / "ledger.xlsx"
        write_workbook(ReportData(results, presentation), self.path)
        with CalamineWorkbook.from_path(self.path) as read:
            self.sheets = {name: read.get_sheet_by_name(name).to_python(False) for name in read.sheet_names}
        with zipfile.ZipFile(self.path) as archive:
            self.parts = {name: ElementTree.fromstring(archive.read(name)) for name in archive.namelist()}
        self.charts = [part for name, part in self.parts.items() if name.startswith("xl/charts/chart")]

    def cells(self, name):
        """By the row's first cell and the column's name: the value, and its place."""
        rows = self.sheets[name]
        top = next(at for at, row in enumerate(rows) if row[1])
        names = [header.split("\n")[0] for header in rows[top]]
        return {
            (row[0], names[column]): (row[column], at, column)
            for at, row in enumerate(rows[top + 1 :], top + 1)
            for column in range(1, len(names))
        }

    def value(self, name, row, column):
        return self.cells(name)[row, column][0]

    def format(self, name, row, column):
        _, at, place = self.cells(name)[row, column]
        letters = (chr(64 + place // 26) if place >= 26 else "") + chr(65 + place % 26)
        page = self.parts[f"xl/worksheets/sheet{list(self.sheets).index(name) + 1}.xml"]
        style = int(page.find(f".//{{*}}c[@r='{letters}{at + 1}']").get("s"))
        styles = self.parts["xl/styles.xml"]
        code = styles.find("{*}cellXfs")[style].get("numFmtId")
        return styles.find(f".//{{*}}numFmt[@numFmtId='{code}']").get("formatCode")

    def words(self, name):
        return " ".join(cell for row in self.sheets[name] for cell in row if isinstance(cell, str))


class Altered:
    """Results with some tables replaced."""

    def __init__(self, results, **replaced):
        self.results, self.replaced, self.manifest = results, replaced, results.manifest

    def __getitem__(self, table):
        return self.replaced[table.name] if table.name in self.replaced else self.results[table]


def renamed(results, old, new):
    """With an entry of the plant file under another name."""
    replaced = {}
    for table in (tables.FIGURES, tables.SUM_PARTS, tables.DAILY, tables.MONTHLY, tables.YEARLY):
        rows = results[table].to_pylist()
        for row in rows:
            row |= {
                key: new + row[key][len(old) :] for key in ("name", "owner", "part") if row.get(key, "").startswith(old)
            }
        replaced[table.name] = table.from_rows(rows)
    return Altered(results, **replaced)


@pytest.fixture(scope="module")
def small(results, tmp_path_factory):
    return Written(results, tmp_path_factory.mktemp("workbook"))


@pytest.fixture(scope="module")
def large(digester, tmp_path_factory):
    return Written(digester, tmp_path_factory.mktemp("workbook"))


def same(number):
    return "" if number is None else pytest.approx(number, rel=1e-15, abs=0)


def assert_charts_show_their_cells(written):
    for chart in written.charts:
        for reference in (*chart.findall(".//{*}numRef"), *chart.findall(".//{*}strRef")):
            name, _, span = reference.find("{*}f").text.rpartition("!")
            ends = re.findall(r"\$([A-Z]+)\$(\d+)", span)
            column = sum(26**at * (ord(letter) - 64) for at, letter in enumerate(reversed(ends[0][0]))) - 1
            rows = written.sheets[name.strip("'").replace("''", "'")][int(ends[0][1]) - 1 : int(ends[-1][1])]
            cells = {at: row[column] for at, row in enumerate(rows) if row[column] != ""}
            cached = {int(point.get("idx")): point[0].text for point in reference.findall(".//{*}pt")}
            assert cached.keys() == cells.keys()
            for at, cell in cells.items():
                cell = (cell - date(1899, 12, 30)).days if isinstance(cell, date) else cell
                assert (cached[at] if isinstance(cell, str) else same(float(cached[at]))) == cell
        assert chart.findall(".//{*}val//{*}pt")


@pytest.mark.slow
@pytest.mark.parametrize(("written", "store"), [("small", "results"), ("large", "digester")])
def test_every_number_is_the_stores_and_the_unknown_is_empty(written, store, request):
    written, store = request.getfixturevalue(written), request.getfixturevalue(store)
    coverage, uncertainty = written.cells("Coverage"), written.cells("Uncertainty")
    for name, table in (("Monthly", tables.MONTHLY), ("Yearly", tables.YEARLY)):
        values = written.cells(name)
        for row in store[table].to_pylist():
            key = row["period"].year if name == "Yearly" else row["period"], row["name"]
            assert values[key][0] == same(row["value"])
            assert coverage[key][0] == same(row["coverage"])
            assert uncertainty[key][0] == same(None if row["value"] is None else row["uncertainty"])
    daily = {key: value for key, (value, *_) in written.cells("Daily").items() if value != ""}
    stored = store[tables.DAILY].filter(pc.field("value").is_valid()).to_pylist()
    assert daily == {(row["period"], row["name"]): same(row["value"]) for row in stored}


def test_a_comparison_has_a_row_a_month_and_a_total_of_the_months_with_both_sides(small):
    name = "Comparison recovery"
    assert ["Month", "Actual\n[MWh]", "Reference\n[MWh]", "Difference\n[MWh]"] in [r[:4] for r in small.sheets[name]]
    # 2 kg/s warmed by 30 K at 4.18 kJ/kg/K, for 744 h
    assert small.value(name, JANUARY, "Actual") == pytest.approx(186.6, rel=1e-3)
    assert small.value(name, MARCH, "Difference") == ""
    for column in ("Actual", "Reference", "Difference"):
        both = small.value(name, JANUARY, column) + small.value(name, FEBRUARY, column)
        assert small.value(name, "Total 2024", column) == pytest.approx(both)


def test_the_parts_of_a_sum_have_no_total_that_covers_other_months(results, tmp_path):
    parts = [{"name": "recovery.actual", "part": part} for part in ("cold.heat", "steam.energy")]
    written = Written(Altered(results, sum_parts=tables.SUM_PARTS.from_rows(parts)), tmp_path)
    assert written.value("Comparison recovery", MARCH, "cold.heat") > 0
    assert written.value("Comparison recovery", "Total 2024", "cold.heat") == ""
    assert written.value("Comparison recovery", "Total 2024", "steam.energy") > 0
    assert_charts_show_their_cells(written)


def test_low_coverage_and_failed_checks_are_marked_wherever_the_figure_is(small):
    for name, column in (("Monthly", "hx.heat"), ("Coverage", "hx.heat"), ("Comparison recovery", "Actual")):
        marks = ["◆" in small.format(name, month, column) for month in (JANUARY, FEBRUARY, MARCH)]
        assert marks == [False, True, True]
    assert "◆" in small.format("Yearly", 2024, "hx.heat")
    assert ["◆" in small.format("Daily", date(2024, month, 2), "hx.heat") for month in (1, 2, 3)] == [0, 1, 0]
    reasons = {row[0]: row[-1] for row in small.sheets["Marks"] if row[1] == "hx.heat"}
    assert "heat balance" in reasons[FEBRUARY]
    assert "low coverage" in reasons[MARCH]
    assert any(text.text == "◆" for chart in small.charts for text in chart.findall(".//{*}dLbl//{*}t"))


@pytest.mark.parametrize(("uncertainty", "shown"), [(0.2, "#,##0.0"), (4.0, "#,##0"), (400.0, "#,##0")])
def test_digits_go_no_further_than_the_uncertainty(results, tmp_path, uncertainty, shown):
    monthly = results[tables.MONTHLY]
    monthly = monthly.set_column(5, "uncertainty", pa.repeat(uncertainty, monthly.num_rows))
    written = Written(Altered(results, monthly=monthly), tmp_path)
    assert written.format("Monthly", JANUARY, "hx.heat").split(";")[0] == shown


def test_charts_are_native_and_show_their_cells(small, large):
    assert len(small.charts) == 5  # the overview's, three of the comparison, and the exchanger's
    assert len(small.charts[1].findall(".//{*}barChart/{*}ser")) == 2
    assert any(chart.find(".//{*}errBars") is not None for chart in large.charts)
    assert_charts_show_their_cells(small)
    assert_charts_show_their_cells(large)


def test_alerts_and_cleanings_have_real_dates(large, digester, odd_name):
    alerts = digester[tables.ALERTS].to_pylist()
    assert odd_name in {alert["rule"] for alert in alerts}
    rows = [[row[0], row[3], row[4] or None] for row in large.sheets["Alerts"]]
    assert all([alert["rule"], alert["opened"], alert["closed"]] in rows for alert in alerts)
    cleanings = [[row["exchanger"], row["day"]] for row in digester[tables.CLEANINGS].to_pylist()]
    assert cleanings
    assert all(cleaning in [row[:2] for row in large.sheets["Exchangers"]] for cleaning in cleanings)


def test_a_users_text_stays_text(small, large, odd_name):
    assert ["Plant", odd_name] in small.sheets["About"]
    assert small.value("Monthly", JANUARY, odd_name) > 0
    for written in (small, large):
        pages = [part for name, part in written.parts.items() if name.startswith("xl/worksheets/sheet")]
        assert not any(page.findall(".//{*}f") for page in pages)
        assert not any(link.get("TargetMode") for part in written.parts.values() for link in part)


@pytest.mark.parametrize(
    "name", ["=1+1 <b>Água & Co</b>", "it's [a]/b:c*?!A1'", "<r>x</r>", "http://example.invalid/" + "😀" * 40, "{=A1}"]
)
@pytest.mark.parametrize("old", ["recovery", "hx"])
def test_any_name_survives_in_sheets_and_charts(results, tmp_path, old, name):
    written = Written(renamed(results, old, name), tmp_path)
    assert any(figure.startswith(f"{name}.") for _, figure in written.cells("Monthly"))
    assert len(written.charts) == 5
    assert_charts_show_their_cells(written)


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.text(max_size=40) | st.sampled_from(["History", "a" * 40, "A" * 40, "'", "😀" * 20]), max_size=8))
def test_sheet_names_keep_excels_rules(wanted):
    names = []
    for name in wanted:
        names.append(sheet_name(name, names))
    assert len({name.lower() for name in names} - {"history"}) == len(wanted)
    for name in names:
        assert 0 < len(name.encode("utf-16-le")) <= 62
        assert not re.search(r"[\[\]:*?/\\]|^'|'$", name)


def test_us_units_convert_the_numbers_and_the_headers(results, small, tmp_path):
    us = Written(results, tmp_path, Presentation(units="US"))
    assert "hx.heat\n[MMBtu]" in us.words("Monthly")
    for name, period in (("Monthly", JANUARY), ("Daily", date(2024, 1, 2)), ("Uncertainty", JANUARY)):
        expected = small.value(name, period, "hx.heat") * MMBTU_PER_MWH
        assert us.value(name, period, "hx.heat") == pytest.approx(expected)
    assert us.value("Monthly", JANUARY, "hot_in.mean") == pytest.approx(176)  # 80 °C


def test_another_language_has_the_same_numbers(results, small, tmp_path):
    def numbers(written):
        return [cell for rows in written.sheets.values() for row in rows for cell in row if isinstance(cell, float)]

    assert numbers(Written(results, tmp_path, Presentation(language="pt"))) == numbers(small)


def test_a_revision_has_the_first_value_and_todays(results, tmp_path, monkeypatch):
    first = {"run": 1, "period": JANUARY, "name": "hx.heat", "value": 100.0, "unit": "MWh", "coverage": 0.5}
    rows = [first, first | {"run": 2, "value": 150.0}, first | {"run": 3, "value": 186.0, "coverage": 1.0}]
    rows += [first | {"period": MARCH}, first | {"period": MARCH, "run": 2, "value": None}, first | {"name": "hx.ua"}]
    revised = Altered(results, revisions=tables.REVISIONS.from_rows(rows))
    written = Written(revised, tmp_path)
    assert [row[:7] for row in written.sheets["Revisions"][3:]] == [
        [JANUARY, "hx.heat", 100, "MWh", 186, "MWh", 2],
        [MARCH, "hx.heat", 100, "MWh", "", "MWh", 1],
    ]
    assert ["◆" in written.format("Revisions", JANUARY, end) for end in ("First published", "Now")] == [True, False]
    monkeypatch.setattr(record, "MOST_REVISIONS", 1)
    assert "the latest 1 of 2 revisions" in Written(revised, tmp_path).words("About")


def test_a_large_plant_is_told_which_days_and_comparisons_it_lacks(results, tmp_path, monkeypatch):
    monkeypatch.setattr(days, "MOST_FIGURES", 20)
    monkeypatch.setattr(days, "MOST_CELLS", 200)
    monkeypatch.setattr(comparisons, "MOST_SHEETS", 0)
    written = Written(results, tmp_path)
    daily = written.cells("Daily")
    assert len(daily) <= 200
    assert (date(2024, 3, 10), "hx.heat") in daily
    for name in ("About", "Daily"):
        assert f"daily rows for {len({figure for _, figure in daily})} of the" in written.words(name)
        assert "daily rows from" in written.words(name)
    assert "comparisons have a sheet" in written.words("About")


def test_excels_limits_are_never_passed_in_silence(results, small, tmp_path, monkeypatch):
    monkeypatch.setattr(sheet, "MOST_ROWS", 70)
    monkeypatch.setattr(sheet, "MOST_COLUMNS", 30)
    monkeypatch.setattr(days, "MOST_FIGURES", 29)
    notes = tables.NOTES.from_rows([{"level": "note", "message": "x" * 40_000}])
    written = Written(Altered(results, notes=notes), tmp_path)
    assert len(written.sheets["Daily"]) == 70
    assert "Daily is full" in written.sheets["Daily"][-1][0]
    assert "Daily is full" in written.words("About")
    assert "xxx… (cut short" in written.words("About")
    assert written.cells("Monthly").keys() | written.cells("Monthly (2)").keys() == small.cells("Monthly").keys()
    assert_charts_show_their_cells(written)


def test_headers_stay_in_view_and_are_printed_on_every_page(small):
    assert all(small.parts[f"xl/worksheets/sheet{n}.xml"].find(".//{*}pageSetup") is not None for n in (1, 2))
    number = list(small.sheets).index("Monthly") + 1
    pane = small.parts[f"xl/worksheets/sheet{number}.xml"].find(".//{*}pane")
    assert (pane.get("state"), pane.get("topLeftCell")) == ("frozen", "B5")
    assert "Monthly!$A:$A,Monthly!$4:$4" in [name.text for name in small.parts["xl/workbook.xml"].iter()]


def test_times_are_the_plants_own(results, tmp_path):
    plant = tables.PLANT.from_rows([{"name": "Tokyo", "timezone": "Asia/Tokyo", "min_coverage": 0.9}])
    assert Written(Altered(results, plant=plant), tmp_path).value("Sources", "readings.csv", "First") == datetime(
        2024, 1, 1, 9
    )


def test_a_store_with_no_figures_has_only_the_first_sheet(results, tmp_path):
    assert list(Written(Altered(results, **{t.name: t.empty() for t in tables.RESULTS}), tmp_path).sheets) == ["About"]


def test_the_same_results_give_the_same_bytes(results, small, tmp_path):
    assert Written(results, tmp_path).path.read_bytes() == small.path.read_bytes()


def test_the_overview_and_the_carriers_are_the_stores(large, digester):
    for row in digester[HEAT_TOTALS].to_pylist():
        if row["value"] is not None and (row["span"] == "month" or row["month"].month == 12):
            period = row["month"] if row["span"] == "month" else f"Total {row['month'].year}"
            assert large.value("Overview", period, f"Heat {row['total']}") == same(row["value"])
    years = [row for row in large.sheets["Carriers"] if row[:3] == [2024, "", "Energy"]]
    assert sum(row[6] for row in years) == pytest.approx(100)


def test_a_total_is_marked_when_a_check_of_its_part_fails(small):
    marks = ["◆" in small.format("Overview", month, "Heat recovered") for month in (JANUARY, FEBRUARY, MARCH)]
    assert marks == [False, True, True]


def test_the_latest_actions_come_first_with_their_money_and_marks(results, tmp_path, odd_name):
    clean = {"month": JANUARY, "rank": 1, "action": "clean", "subject": odd_name, "figure": "hx.heat", "coverage": 1.0}
    clean |= {"heat": 12.5, "price": 40.0, "money": 500.0, "currency": "EUR"}
    sensor = clean | {"month": FEBRUARY, "action": "sensor", "price": None, "money": None, "currency": None}
    written = Written(Altered(results, actions=ACTIONS.from_rows([clean, sensor])), tmp_path)
    assert [row[:8] for row in written.sheets["Actions"][-2:]] == [
        [FEBRUARY, 1, "Check the sensors", odd_name, "", "", "", 12.5],
        [JANUARY, 1, "Clean", odd_name, 500, "", "EUR", 12.5],
    ]
    assert ["◆" in written.format("Actions", month, "Heat a year") for month in (JANUARY, FEBRUARY)] == [False, True]


def test_the_overview_says_what_its_totals_leave_out(results, tmp_path):
    terms = HEAT_TERMS.from_rows([{"total": "bought", "owner": "district", "sign": 0, "reason": "use open"}])
    assert "leaves out district" in Written(Altered(results, heat_terms=terms), tmp_path).words("Overview")
