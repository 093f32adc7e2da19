"""A store's reports taken together: written again from Python, from an older store, and with odd names."""

from dataclasses import replace
from datetime import date
from html.parser import HTMLParser

import pypdfium2 as pdfium
import pytest
from python_calamine import CalamineWorkbook

import heatledger
from heatledger.core.errors import InputError
from heatledger.core.periods import Month
from heatledger.core.tables import ALERTS
from heatledger.notifications.notice import about_month
from heatledger.plant.load import load_plant
from heatledger.reports.document.blocks import Charts, Facts, Table
from heatledger.reports.ledger.contents import documents
from heatledger.reports.ledger.report_data import ReportData
from heatledger.store.parquet import PublishedTables

JANUARY = date(2024, 1, 1)
NAME = "=1+1 <b>Água & Co</b>"
PLANT, TAG, NOTE = f"{NAME} works", f"{NAME} tag", f"{NAME} note"
EXCHANGER = """
tags: {out: {unit: degC}}
streams:
  h: {type: hot, cp_flow: 10 kW/K, inlet: 80 degC, outlet: 50 degC}
  c: {type: cold, cp_flow: 10 kW/K, inlet: 20 degC, outlet: out}
exchangers: {hx: {hot: h, cold: c, clean: {ua: 12 kW/K}}}  # its UA is 10 kW/K
"""


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.text = ""
        self.feed(path.read_text("utf-8"))

    def handle_data(self, data):
        self.text += data


def sections_of(results, stem):
    return {section.name: section for section in dict(documents(ReportData(results)))[stem].sections}


def test_odd_names_stay_text_in_all_that_python_writes_again(ledger, tmp_path):
    plant = f"""
        name: "{PLANT}"
        tags: {{"{TAG}": {{column: q, unit: MWh, kind: amount}}}}
        corrections: [{{tag: "{TAG}", at: 2024-01, value: 1500 MWh, reason: "{NOTE}"}}]
        """
    ran = ledger(plant, data="month,q\n2024-01,15\n")
    index = heatledger.report(ran.file, language="pt", units="US", output=tmp_path)
    assert index == tmp_path / "index.html"
    with CalamineWorkbook.from_path(tmp_path / "ledger.xlsx") as book:  # a formula would read as its result
        cells = str([book.get_sheet_by_name(name).to_python() for name in book.sheet_names])
    pages = pdfium.PdfDocument((tmp_path / "2024-01.pdf").read_bytes())
    pdf = " ".join(word for page in pages for word in page.get_textpage().get_text_range().split())
    for text in (Page(index).text, Page(tmp_path / "2024-01.html").text, pdf, cells):
        assert [name for name in (PLANT, TAG, NOTE) if name not in text] == []
    assert "Resumo de janeiro de 2024" in Page(index).text
    assert "5\u202f120" in Page(index).text  # 1500 MWh × 3.412 MMBtu/MWh, known to 2 %
    month = Month.at(1704153600 * 10**6, "UTC")
    notice = about_month(load_plant(ran.file), "hook", month, PublishedTables(ran.summary.store), tmp_path)
    assert PLANT in notice.subject
    assert TAG in notice.body
    with pytest.raises(InputError, match='no "xx"'):
        heatledger.report(ran.file, language="xx")


def test_a_store_with_no_lineage_says_that_its_marks_are_incomplete(results):
    tables = {name: path for name, path in results.manifest.results.items() if name != "lineage"}
    older = PublishedTables(results.store, replace(results.manifest, results=tables))
    assert "not those that rest on it" in sections_of(older, "2024-02")["warnings"].blocks[0].runs[0]
    assert "not those that rest on it" not in str(sections_of(results, "2024-02")["warnings"])


def test_a_forecast_with_another_reference_than_the_figures_says_so_and_is_not_drawn(ledger, csv_of):
    ran = ledger(EXCHANGER.replace("12 kW/K", "20 kW/K"), data=csv_of("2024-01-01", 60, out=[50] * 745))
    assert ran.value("hx.cleanliness") == pytest.approx(50)
    _, warning, facts, charts, *_ = sections_of(PublishedTables(ran.summary.store), "2024-01")["exchangers"].blocks
    assert "this forecast is against its own best days" in warning.runs[0]
    assert facts.facts[0].label == "Cleanliness, against its best days"
    assert facts.facts[2].value.text == "Already, by its figures"
    assert "Forecast" not in {marks.legend for marks in charts.charts[0].layers}


def test_the_limit_is_drawn_clear_of_the_edge_before_any_growth_is_fitted(ledger, csv_of):
    """Two days are too few for a fit."""
    ran = ledger(EXCHANGER, data=csv_of("2024-01-01", 15, out=[50] * 193))
    assert ran.rows("select fouling_limit, cleanliness from forecasts") == [("80 % clean", None)]
    blocks = sections_of(PublishedTables(ran.summary.store), "2024-01")["exchangers"].blocks
    assert not any(isinstance(block, Facts) for block in blocks)
    chart = next(block for block in blocks if isinstance(block, Charts)).charts[0]
    assert chart.y.low < next(marks.y[0] for marks in chart.layers if marks.legend == "Limit") == 80


TEMPERATURES = """
units: US
tags: {warm: {unit: degC}, cool: {unit: degC}}
constants: {step: 10 K}
kpis:
  rise: {formula: warm.mean - cool.mean, unit: degC}
  supply: {formula: warm.mean, unit: degC}
comparisons: {lift: {actual: rise, reference: step, unit: degC}}
alerts: {low: {watch: rise, below: 45 K}}
"""


def test_a_formula_for_a_difference_in_celsius_takes_no_offset_in_fahrenheit(ledger, csv_of, tmp_path):
    ran = ledger(TEMPERATURES, data=csv_of("2024-01-01", 60, warm=[60] * 745, cool=[20] * 745))
    results, plant = PublishedTables(ran.summary.store), load_plant(ran.file)
    book = ReportData(results, plant.presentation)
    expected = {"rise": 72, "supply": 140, "lift.actual": 72, "lift.reference": 18, "lift.difference": 54}
    assert {name: book.month(book.figures[name], JANUARY).value for name in expected} == pytest.approx(expected)
    [alert] = book.rows(ALERTS)
    assert book.alert_message(alert).startswith("rise is 72 °F, 9 °F below its limit of 81 °F")
    assert "rise: 72.0 °F" in about_month(plant, "hook", Month.parse("2024-01", "UTC"), results, tmp_path).body
    moved = "Of its inputs, rise moved most: from 40 degC to 30 degC."
    assert book.say.stored(moved, False) == moved.replace("degC", "°C")


def test_a_report_counts_doubtful_readings_no_further_than_its_month(ledger, csv_of):
    """January varies, and one value then lasts through February and ten days of March."""
    readings = [20 + hour % 5 for hour in range(744)] + [30] * (39 * 24)
    ran = ledger("tags: {t: {unit: degC}}", data=csv_of("2024-01-01", 60, t=readings))
    results = PublishedTables(ran.summary.store)
    assert "warnings" not in sections_of(results, "2024-01")
    for stem, count in (("2024-02", 29 * 24 - 1), ("index", 39 * 24 - 2)):  # a month's first repeats nothing
        assert f"{count} reading(s), the first in February" in str(sections_of(results, stem)["warnings"])


@pytest.fixture
def fuels(ledger):
    """February lacks the oil, and March's gas is negative. Nothing says whether the wood is bought."""
    plant = """
        tags:
          g: {unit: MWh, kind: amount}
          o: {unit: MWh, kind: amount, period: 1 month}
          w: {unit: t, kind: amount}
        constants: {budget: 100 MWh}
        meters:
          gas: {tag: g, heat: true, bought: true}
          oil: {tag: o, heat: true, bought: true}
          wood: {tag: w, lhv: 18 MJ/kg}
        comparisons: {use: {actual: oil.energy, reference: budget}}
        """
    return ledger(plant, data="month,g,o,w\n2024-01,123.456,20,1\n2024-02,50,,1\n2024-03,-5,30,1\n")


def test_what_a_month_lacks_is_said_beside_its_total_and_in_its_coverage(fuels):
    february = sections_of(PublishedTables(fuels.summary.store), "2024-02")
    [fact] = february["overview"].blocks[1].facts
    assert (fact.value.text, fact.details[0]) == ("50.0", ["Without oil and wood"])
    assert "Measured for" not in str(fact)
    table = next(block for block in february["comparisons"].blocks if isinstance(block, Table))
    assert [row[-1] for row in table.rows[:2]] == ["100\u202f%", "0\u202f%"]
    [chart] = february["carriers"].blocks[1].charts
    assert chart.layers[-1].y == pytest.approx([55])  # the mark, on 50 MWh of gas and a tonne of wood


def test_a_change_on_an_idle_month_is_given_as_its_amount(ledger):
    plant = "tags: {q: {unit: MWh, kind: amount}}\nmeters: {m: {tag: q, heat: true, bought: true}}"
    ran = ledger(plant, data="month,q\n2024-01,0.01\n2024-02,500\n")
    [fact] = sections_of(PublishedTables(ran.summary.store), "2024-02")["overview"].blocks[1].facts
    assert fact.details[0][0] == "Against "


def test_a_target_that_was_measured_for_less_time_is_not_said_to_be_beaten(ledger, csv_of):
    plant = EXCHANGER.replace("degC}}", "degC}, hot: {unit: degC}}").replace("80 degC", "hot")
    data = csv_of("2024-01-01", 60, out=[50] * 745, hot=[80] * 240 + [None] * 505)
    ran = ledger(plant + "pinch: {site: {dt_min: 10 K, streams: [h, c]}}", data=data)
    overview = sections_of(PublishedTables(ran.summary.store), "2024-01")["overview"]
    recovered, target = (float(fact.value.text) for fact in overview.blocks[1].facts)
    assert (recovered, target) == pytest.approx((0.3 * 744, 0.3 * 239), abs=0.6)
    assert "Recovery can pass" not in str(overview)


def test_explain_traces_the_totals_at_the_top_of_a_report(fuels):
    january, february, year = (heatledger.explain(fuels.file, "heat_bought", m) for m in ("2024-01", "2024-02", "2024"))
    assert [each.figure.value for each in (january, february, year)] == pytest.approx([143.456, 50, 218.456])
    assert january.figure.method == "gas.energy + oil.energy"
    assert "Heat bought leaves out wood." in str(january)
    assert list(january.files.values()) == ["data.csv"]
    assert "This sum lacks oil.energy" in str(february)
    with pytest.raises(InputError, match="nothing in this plant counts as heat_recovered"):
        heatledger.explain(fuels.file, "heat_recovered", "2024-01")
    with pytest.raises(InputError, match="heat_bought"):
        heatledger.explain(fuels.file, "Heat bought", "2024-01")


def test_the_monthly_notice_has_the_reports_digits_and_failed_checks(fuels, tmp_path):
    plant, results = load_plant(fuels.file), PublishedTables(fuels.summary.store)
    january, march = (about_month(plant, "hook", Month.parse(f"2024-0{n}", "UTC"), results, tmp_path) for n in (1, 3))
    assert "gas.energy: 123.5 MWh\n" in january.body  # ±2.5
    assert "gas.energy: −5.0 MWh (range check failed for gas.energy" in march.body


def test_a_figure_that_a_new_plant_file_makes_known_is_told(fuels):
    fuels.file.write_text(fuels.file.read_text("utf-8").replace("tag: g,", "tag: g, price: 9 EUR/MWh,"), "utf-8")
    told = sections_of(PublishedTables(fuels.again().summary.store), "2024-01")["revisions"]
    assert "1 figure that it lacked was added" in str(told)


def test_a_cusum_has_no_more_digits_than_its_savings(ledger):
    """The fit is 10 000 MWh plus 1000 a tonne, with residuals of 1234.5 whose signs are + − − + twice over."""
    rows = "".join(f"2024-0{n},{10000 + 1000 * n + (1234.5 if n % 4 < 2 else -1234.5)},{n}\n" for n in range(1, 9))
    plant = """
        tags: {q: {unit: MWh, kind: amount}, made: {unit: t, kind: amount}}
        baselines: {b: {figure: q.total, drivers: [made.total], from: 2024-01, to: 2024-08}}
        """
    book = ReportData(PublishedTables(ledger(plant, data=f"month,q,made\n{rows}").summary.store))
    assert book.month(book.figures["b.cusum"], JANUARY).text == "−1\u202f200"
