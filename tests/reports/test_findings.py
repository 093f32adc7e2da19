"""What the reports say of comparisons, fouling, baselines and coverage, held against the store and the sources."""

import re
from datetime import date
from decimal import Decimal

import pyarrow.compute as pc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.core.presentation import Presentation
from heatledger.core.tables import ALERTS, BASELINE_TERMS, CHECKS, CLEANINGS, DAILY, EXPORTS, FORECASTS, MONTHLY, YEARLY
from heatledger.reports.document.axes import day_number, value_axis
from heatledger.reports.document.blocks import Charts, Facts, Folded, Items, Paragraph, Signatures, Table, Text
from heatledger.reports.language.digits import limited
from heatledger.reports.language.words import Words
from heatledger.reports.ledger import fouling
from heatledger.reports.ledger.contents import documents
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.to_date import to_date
from heatledger.store.parquet import PublishedTables

SAY = Words(Presentation())


class Altered(PublishedTables):
    def __init__(self, results, tables):
        super().__init__(results.store, results.manifest)
        self.tables = tables

    def __getitem__(self, table):
        return self.tables[table] if table in self.tables else super().__getitem__(table)


def reports(results, **presentation):
    return dict(documents(ReportData(results, Presentation(**presentation))))


@pytest.fixture(scope="module")
def digested(digester):
    return reports(digester)


@pytest.fixture(scope="module")
def brewery(example_results):
    return example_results("brewery")


def unfolded(blocks):
    for block in blocks:
        yield from unfolded(block.blocks) if isinstance(block, Folded) else [block]


def blocks_of(document, name, kind=object):
    blocks = (block for section in document.sections if section.name == name for block in unfolded(section.blocks))
    return [block for block in blocks if isinstance(block, kind)]


def charts_of(document, name):
    return {chart.title: chart for block in blocks_of(document, name, Charts) for chart in block.charts}


def keyed(chart, legend):
    return [marks for marks in chart.layers if marks.legend == legend]


def plain(runs):
    return "".join(run.text if isinstance(run, Text) else run for run in runs)


def words(document, name):
    lines = []
    for block in blocks_of(document, name):
        lines += [block.runs] if isinstance(block, Paragraph) else []
        lines += block.items if isinstance(block, Items) else []
        lines += [[cell] for row in block.rows for cell in row] if isinstance(block, Table) else []
        for fact in block.facts if isinstance(block, Facts) else ():
            lines += [[fact.label], [fact.value], *fact.details]
    return " ".join(" ".join(map(plain, lines)).split())


def numbers(text):
    return [float(found.replace("−", "-")) for found in re.findall(r"−?\d+\.?\d*", text.replace("\u202f", ""))]


def day(when):
    return f"{when.day} {when:%b %Y}"


@pytest.mark.parametrize(
    ("value", "uncertainty", "printed"),
    [
        (1127.41, 17.0, ("1 127", "±17")),
        (2108.2, 42.2, ("2 110", "±40")),
        (52.634, 0.71, ("52.6", "±0.7")),
        (-3.2, 170.0, ("0", "±170")),
        (52.634, None, ("52.63", "")),
        (0.0, 1e-13, ("0.00", "")),
        (None, 1.0, ("–", "")),
    ],
)
def test_value_ends_at_the_digit_of_its_uncertainty(value, uncertainty, printed):
    assert tuple(text.replace("\u202f", " ") for text in limited(SAY, value, uncertainty, 2, False)) == printed


@settings(derandomize=True, max_examples=200)
@given(st.floats(-1e7, 1e7), st.floats(1e-4, 1e5))
def test_rounding_costs_little_of_the_uncertainty_and_leaves_it_two_digits(value, uncertainty):
    text, spread = limited(SAY, value, uncertainty, 7, False)
    assert abs(numbers(text)[0] - value) <= 0.17 * uncertainty
    assert len(Decimal(spread[1:].replace("\u202f", "")).normalize().as_tuple().digits) <= 2


@settings(derandomize=True, max_examples=200)
@given(st.lists(st.floats(-1e9, 1e9).map(lambda value: round(value, 7)), min_size=1, max_size=4), st.booleans())
def test_axis_holds_its_values_and_its_ticks_read_true(values, zero):
    axis = value_axis(SAY, values, zero)
    slack = 1e-8 * (axis.high - axis.low)
    assert axis.low - slack <= min(values) <= max(values) <= axis.high + slack
    assert 2 <= len(axis.ticks) <= 8
    assert [numbers(label)[0] for _, label in axis.ticks] == pytest.approx([place for place, _ in axis.ticks])


@pytest.mark.slow
def test_every_cell_gives_the_stores_value(digester, digested):
    stored = {f"{row['name']}@{row['period']:%Y-%m}": row for row in digester[MONTHLY].to_pylist()}
    stored |= {f"{row['name']}@{row['period']:%Y}": row for row in digester[YEARLY].to_pylist()}
    shown = set()
    for stem in ("index", "2024-05"):
        tables = [t for section in digested[stem].sections for t in blocks_of(digested[stem], section.name, Table)]
        for cell in (cell for table in tables for row in table.rows for cell in row):
            if isinstance(cell, Text) and cell.source in stored:
                row = stored[cell.source]
                slack = max(0.5001 * 10 ** -len(cell.text.partition(".")[2]), 0.17 * (row["uncertainty"] or 0))
                assert numbers(cell.text)[0] == pytest.approx(row["value"], abs=slack)
                shown.add((stem, cell.source))
    may = {source for source, row in stored.items() if source.endswith("@2024-05") and row["value"] is not None}
    assert {source for stem, source in shown if stem == "2024-05"} >= may


def test_comparisons_are_laid_out_as_the_brewerys_thesis_has_them(brewery):
    """February of its Tables 5.1 and 5.2, and the sums of January and February."""
    recovery, steam = blocks_of(reports(brewery)["2019-02"], "comparisons", Table)
    assert [column.label for column in recovery.columns[1:4]] == ["recovered_lines", "recovered_general", "Actual"]
    february, total = ([numbers(cell.text)[0] for cell in row[1:-1]] for row in recovery.rows[1:])
    assert february == [567, 190, 757, 1018.2, -261, -34.4]
    assert total == pytest.approx([1286, 598.85, 1884.85, 2036.4, -151.54, -8.04], rel=0.01)
    assert (steam.columns[1].unit, steam.columns[2].unit) == ("t", "MWh")
    assert [numbers(cell.text)[0] for cell in steam.rows[1][1:3]] == pytest.approx([4743, 2776.8], abs=5)


def test_sum_to_date_ends_at_the_stores_year(results):
    book = ReportData(results)
    for name in ("hx.heat", "steam.energy", "recovery.actual", "recovery.difference", "recovery.percent"):
        figure = book.figures[name]
        assert to_date(book, figure, book.scope(book.months[-1])).value == pytest.approx(book.year(figure, 2024).value)
    assert to_date(book, book.figures["hx.cleanliness"], book.scope(book.months[-1])) is None


def test_later_months_leave_a_months_report_as_it_was(brewery):
    march = date(2019, 3, 1)
    cut = {table: brewery[table].filter(pc.field("period") < date(2019, 4, 1)) for table in (DAILY, MONTHLY)}
    cut |= {YEARLY: YEARLY.empty(), CHECKS: brewery[CHECKS].filter(pc.field("month") <= march)}
    assert reports(Altered(brewery, cut))["2019-03"] == reports(brewery)["2019-03"]


def test_month_has_its_own_alerts_and_cleanings_and_ends_with_lines_to_sign(digester, digested):
    june = digested["2023-06"]
    assert "Jun 2023" in words(june, "alerts")
    assert "2024" not in words(june, "alerts")
    assert "Cleaned on 13 Jun 2023" in words(june, "exchangers")
    assert not blocks_of(digested["2023-01"], "alerts")
    assert [section.name for section in june.sections[-2:]] == ["methods", "sources"]
    assert isinstance(june.sections[-1].blocks[-1], Signatures)
    assert all(row["sha256"] in words(june, "sources") for row in digester[EXPORTS].to_pylist())


def test_years_have_every_alert_and_cleaning(digester, digested):
    alerts, exchangers = (
        words(digested["2023"], name) + words(digested["index"], name) for name in ("alerts", "exchangers")
    )
    assert all(day(row["opened"]) in alerts for row in digester[ALERTS].to_pylist())
    assert all(f"Cleaned on {day(row['day'])}" in exchangers for row in digester[CLEANINGS].to_pylist())


def test_forecast_is_told_and_drawn_only_where_it_is_current(digester, digested):
    [forecast] = digester[FORECASTS].to_pylist()
    text = words(digested["index"], "exchangers")
    assert f"m²·K/W {day(forecast['limit_day'])} 90 % range: {day(forecast['earliest'])} to" in text
    assert f"Best day to clean {day(forecast['best_cleaning'])}" in text
    loss = numbers(text.partition("Heat lost a day")[2])[:2]
    assert loss == pytest.approx([forecast["lost_heat"], forecast["lost_cost"]], rel=0.05)
    drawn = [stem for stem, each in digested.items() if keyed(charts_of(each, "exchangers")["Fouling"], "Forecast")]
    assert drawn == ["index", "2024-12"]


def test_forecast_goes_on_from_the_last_days_and_away_from_the_limit_that_they_passed(digester, digested):
    [forecast] = digester[FORECASTS].to_pylist()
    charts = charts_of(digested["2024-12"], "exchangers")
    [ahead], [limit], [days] = (keyed(charts["Fouling"], legend) for legend in ("Forecast", "Limit", "Day"))
    assert ahead.x[0] == pytest.approx(day_number(forecast["as_of"]), abs=1)
    assert ahead.y[0] == pytest.approx(sum(days.y[-5:]) / 5, rel=0.05)
    assert limit.y[0] == 0.0005 < ahead.y[0] < ahead.y[-1]
    assert keyed(charts["Fouling"], "Uncertainty")
    assert keyed(charts["Fouling"], "Cleaning")
    assert keyed(charts["Cleanliness"], "Forecast")[0].y[0] == pytest.approx(forecast["cleanliness"], abs=0.01)


def test_forecast_of_a_short_run_is_its_remark_alone(results):
    row = dict.fromkeys(FORECASTS.columns) | {"exchanger": "hx", "as_of": date(2024, 1, 5), "remark": "Too few days."}
    [paragraph] = fouling.forecast(ReportData(results), row)
    assert plain(paragraph.runs).endswith("Too few days.")


def test_baselines_give_their_equation_or_their_doubts(digester, digested):
    text = words(digested["index"], "baselines")
    stored = [row["coefficient"] for row in digester[BASELINE_TERMS].to_pylist() if row["baseline"] == "gas_use"]
    assert numbers(text.partition("gas.energy =")[2])[:2] == pytest.approx(stored, rel=1e-4)
    assert "MWh per K·day" in text
    assert (text.count("savings are doubtful"), text.count("cannot be fitted")) == (1, 1)
    assert keyed(charts_of(digested["index"], "baselines")["CUSUM of the saving"], "Baseline period")


def test_equation_in_us_units_is_in_those_of_its_table(digester):
    """A MWh is 3.41214 MMBtu, and a kelvin 1.8 °F."""
    intercept, slope = (row["coefficient"] for row in digester[BASELINE_TERMS].to_pylist()[:2])
    text = words(reports(digester, units="US")["index"], "baselines")
    expected = [intercept * 3.41214, slope * 3.41214 / 1.8]
    assert numbers(text.partition("gas.energy =")[2])[:2] == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("subject", "kind", "finding"),
    [("hx.cleanliness", "approach", "approach too small"), ("hx.heat", "sensor fault", "sensor fault")],
)
def test_small_approach_and_sensor_fault_mark_cleanliness_and_fouling(results, subject, kind, finding):
    check = {"month": date(2024, 1, 1), "subject": subject, "kind": kind, "passed": False}
    book = ReportData(Altered(results, {CHECKS: CHECKS.from_rows([check])}))
    for figure in (book.figures["hx.cleanliness"], book.figures["hx.fouling"]):
        assert [book.text(figure, month).doubt for month in book.months[:2]] == [f"{finding} at hx", ""]
    january = dict(documents(book))["2024-01"]
    assert f"Jan 2024: {finding} at hx." in words(january, "exchangers")
    assert f"Failed data checks: {kind} (1)" in words(january, "warnings")
    assert not keyed(charts_of(january, "exchangers")["Fouling"], "Day")
    assert keyed(charts_of(january, "exchangers")["Fouling"], "Low coverage or failed check")


def test_short_month_is_marked_in_its_chart_and_shown_in_the_calendar(results):
    """The readings end with 10 March, and the steam with February."""
    march = reports(results)["2024-03"]
    [flagged] = keyed(charts_of(march, "pinch")["Target, without and with storage"], "Low coverage or failed check")
    assert any("Mar 2024" in tip and "low coverage" in tip for tip in flagged.texts)
    [calendar] = charts_of(march, "coverage").values()
    assert calendar.y.ticks[0][1] == "steam_flow"
    assert len(keyed(calendar, "No readings")[0].x) == 31 + 3 * 21
    [table] = blocks_of(march, "coverage", Table)
    assert list(table.rows[0][2:]) == ["31", "31", "1 Mar to 31 Mar"]


def test_sections_with_nothing_to_show_stay_out(results, odd_name):
    found = reports(results)
    assert not {"baselines", "converters"} & {section.name for section in found["index"].sections}
    assert all(section.blocks for document in found.values() for section in document.sections)
    assert found["index"].title == blocks_of(found["index"], "kpis", Table)[0].columns[1].label == odd_name


def test_many_exchangers_share_tables_and_have_one_chart_each(digester, monkeypatch):
    monkeypatch.setattr("heatledger.reports.ledger.sections.exchangers._FEW", 0)
    december = reports(digester)["2024-12"]
    assert list(charts_of(december, "exchangers")) == ["heater: Fouling"]
    assert [[row[0] for row in table.rows] for table in blocks_of(december, "exchangers", Table)] == [["heater"]] * 3


def test_a_formula_in_kelvin_stays_so_in_us_units_since_it_may_be_a_level(ledger, csv_of):
    plant = "tags: {t: {unit: degC}}\nkpis: {level: {formula: t.mean, unit: K}}"
    book = ReportData(
        PublishedTables(ledger(plant, log=csv_of("2024-01-01", 60, t=[100] * 9)).summary.store),
        Presentation(units="US"),
    )
    shown = {name: (book.month(each, date(2024, 1, 1)).value, each.unit) for name, each in book.figures.items()}
    assert shown == {"t.mean": (pytest.approx(212), "°F"), "level": (pytest.approx(373.15), "K")}
