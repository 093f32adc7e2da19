from datetime import date
from itertools import pairwise

import pytest

import heatledger
from heatledger.core.presentation import Presentation
from heatledger.core.tables import FORECASTS
from heatledger.core.tables.overview import ACTIONS
from heatledger.reports.document.blocks import Charts, Items, Paragraph, Table
from heatledger.reports.ledger.overview import SECTIONS
from heatledger.reports.ledger.report_data import ReportData
from heatledger.store.parquet import PublishedTables

JANUARY = date(2024, 1, 1)
NAME = "=1+1 <b>Água & Co</b>"
PLANT = f"""
tags: {{q: {{unit: MW}}, e: {{unit: MW}}}}
meters:
  district: {{tag: q, heat: true, price: 50 EUR/MWh, carrier: "{NAME}"}}
  grid: {{tag: e, price: 100 EUR/MWh}}
"""


def sections(ran, month=JANUARY, **presentation):
    book = ReportData(PublishedTables(ran.summary.store), Presentation(**presentation))
    return {section.name: section for build in SECTIONS if (section := build(book, book.scope(month)))}


def words(section):
    lines = [block.runs for block in section.blocks if isinstance(block, Paragraph)]
    lines += [item for block in section.blocks if isinstance(block, Items) for item in block.items]
    return " ".join("".join(getattr(run, "text", run) for run in line) for line in lines).replace("\xa0", " ")


@pytest.fixture
def hours(csv_of):
    return lambda start, count, q=1: csv_of(start, 60, q=[q] * (count + 1), e=[3] * (count + 1))


def test_the_month_says_what_was_summed_and_what_is_left_open(ledger, hours):
    ran = ledger(PLANT, data=hours("2024-01-01", 744))
    found = sections(ran)
    assert "Counting only district, the plant bought 744 MWh of heat. No alert was open." in words(found["overview"])
    assert "Bought: district. Any fuel" in words(found["overview"])
    assert "Heat bought leaves out grid." in words(found["overview"])
    name, _, share, *_ = found["carriers"].blocks[0].rows[0]
    assert (name, share.text) == (NAME, "25.0")
    assert "bought 2\u202f540 MMBtu" in words(sections(ran, units="US")["overview"])
    assert sections(ran.again(later=hours("2024-02-01", 696))) == found


def test_filling_up_is_told_apart_from_a_change(ledger, hours):
    ran = ledger(PLANT, first=hours("2024-01-01", 240))
    assert sections(ran)["overview"].blocks[1].facts[0].value.doubt.startswith("low coverage")
    told = words(sections(ran.again(rest=hours("2024-01-11", 504)))["revisions"])
    assert "It filled up" in told
    assert "changed" not in told
    ran.file.write_text(ran.file.read_text("utf-8").replace("50 EUR", "60 EUR"), "utf-8")
    section = sections(ran.again())["revisions"]
    assert "1 figure changed. The cause: the plant file changed." in words(section)
    [[figure, before, after, unit]] = next(block for block in section.blocks if isinstance(block, Table)).rows
    assert (figure, before.text, after.text, unit) == ("district.cost", "37\u202f200", "44\u202f600", "EUR")


def test_a_total_that_changes_is_told_even_if_no_figure_does(ledger, hours):
    ran = ledger(PLANT, data=hours("2024-01-01", 744))
    ran.file.write_text(ran.file.read_text("utf-8").replace("tag: e,", "tag: e, heat: true,"), "utf-8")
    section = sections(ran.again())["revisions"]
    assert "The cause: the plant file changed." in words(section)
    [[figure, before, after, unit]] = next(block for block in section.blocks if isinstance(block, Table)).rows
    assert (figure, before.text, after.text, unit) == ("heat_bought", "744", "2\u202f980", "MWh")  # 1 MW, then 4
    told = heatledger.explain(ran.file, "heat_bought", "2024-01").figure.revisions
    assert [each.value for each in told] == pytest.approx([744, 4 * 744])


def test_sixteen_exchangers_have_room_for_their_names_and_bands_to_scale(ledger, csv_of):
    text = "tags: {q: {unit: kW}}\nstreams:\n"
    for n in range(1, 17):
        text += f"  h{n}: {{type: hot, inlet: 80 degC, outlet: 50 degC}}\n"
        text += f"  c{n}: {{type: cold, duty: {n**3} kW, inlet: 20 degC, outlet: 40 degC}}\n"
    text += "exchangers:\n" + "".join(f"  hx{n}: {{hot: h{n}, cold: c{n}}}\n" for n in range(1, 17))
    [chart] = sections(ledger(text, data=csv_of("2024-01-01", 60, q=[1] * 745)))["heat"].blocks[0].charts
    labels = [marks.y[0] for marks in chart.layers if marks.shape == "text" and marks.align == "left"]
    assert chart.least_width <= 350  # a phone
    assert min(below - above for above, below in pairwise(labels)) >= 15
    bands = [marks.y2[0] - marks.y[0] for marks in chart.layers if marks.shape == "band"]
    assert [band / bands[0] for band in bands] == pytest.approx([n**3 for n in range(1, 17)])


def test_a_lone_flow_is_not_drawn_and_a_whole_total_is_not_hedged(ledger, hours):
    found = sections(ledger(PLANT.replace("100 EUR/MWh", "100 EUR/MWh, heat: false"), data=hours("2024-01-01", 744)))
    assert words(found["overview"]).startswith("The plant bought 744 MWh of heat.")
    assert "heat" not in found


def test_a_plant_with_no_total_opens_with_what_it_has(ledger):
    ran = ledger("tags: {heat: {unit: MWh, kind: amount}}", data="month,heat\n2023-12,200\n2024-01,150\n")
    [fact] = sections(ran)["overview"].blocks[1].facts
    assert (fact.label, fact.value.text, fact.value.source) == ("heat: Total", "150", "heat.total@2024-01")
    assert "".join(getattr(run, "text", run) for run in fact.details[0]) == "Against 200 MWh in Dec 2023"


def test_the_waterfall_says_lost_or_won_and_that_no_fouling_is_measured(ledger):
    """100 kW could be recovered throughout, which is 74.4 MWh in January and 69.6 MWh in February."""
    plant = """
        tags: {got: {unit: MWh, kind: amount}}
        streams:
          waste: {type: hot, duty: 100 kW, inlet: 95 degC, outlet: 85 degC}
          wash: {type: cold, duty: 100 kW, inlet: 20 degC, outlet: 30 degC}
        pinch: {site: {dt_min: 5 K, streams: [waste, wash], recovered: [got]}}
        """
    ran = ledger(plant, data="month,got\n2024-01,50\n2024-02,80\n")
    for month, expected in (
        (JANUARY, ["74.4", "0.0", "0.0", "24.4\nlost", "50.0"]),
        (date(2024, 2, 1), ["69.6", "0.0", "0.0", "10.4\nwon", "80.0"]),
    ):
        [chart] = next(block for block in sections(ran, month)["heat"].blocks if isinstance(block, Charts)).charts
        assert [marks.texts[0] for marks in chart.layers if marks.shape == "text"] == expected
        assert "any fouling counts as structure" in chart.remark
    [(share, heat)] = ran.rows("select share, heat from actions where action = 'structure' and month = '2024-01-01'")
    assert (share, heat) == pytest.approx((100 * 24.4 / 74.4, 24.4 / 744 * 8766))
    # 73 MWh is 1.9 % short, which a meter of 2 % cannot tell from none.
    assert ledger(plant, data="month,got\n2024-01,73\n").rows("select action from actions") == []
    assert "Study new or larger exchangers for site: about 290 MWh a year." in words(sections(ran)["actions"])


@pytest.mark.parametrize("figure", ["district.energy", "in_gj"])
def test_use_above_a_baseline_is_an_action_and_last_year_is_compared(ledger, figure):
    """Use is 100 + 2 MWh a tonne in 2023. January 2024 takes 500 where 400 are expected, and 120 a year before."""
    plant = """
        tags: {used: {unit: MWh, kind: amount}, made: {unit: t, kind: amount}}
        meters: {district: {tag: used, heat: true, price: 50 EUR/MWh}}
        heat_value: {price: 50 EUR/MWh}
        kpis: {in_gj: {formula: district.energy, unit: GJ}}
        baselines: {use: {figure: FIGURE, drivers: [made.total], from: 2023-01, to: 2023-12}}
        """.replace("FIGURE", figure)
    made = [10 + 20 * number for number in range(12)]
    used = [100 + 2 * each + error for each, error in zip(made, [0, 1, -1, -1, 1, 0] * 2, strict=True)]
    rows = [f"2023-{number + 1:02},{used[number]},{made[number]}" for number in range(12)]
    ran = ledger(plant, data="\n".join(["month,used,made", *rows, "2024-01,500,150\n"]))
    yearly = (sum(used[1:]) + 500) * 365.25 / 365
    found = ran.rows("select share, heat, money from actions where action = 'baseline'")
    assert found == [pytest.approx((20, 0.2 * yearly, 10 * yearly), rel=1e-3)]
    changes = ran.rows("select against, percent from heat_changes where month = '2024-01-01' order by against")
    assert changes == [
        (date(2023, 1, 1), pytest.approx(100 * (500 / 120 - 1))),
        (date(2023, 12, 1), pytest.approx(100 * (500 / 560 - 1))),
    ]
    assert "Find why use is above the baseline use: about 45\u202f000 EUR" in words(sections(ran)["actions"])


def test_a_tag_that_stops_is_to_be_restored_but_not_a_month_that_is_not_over(ledger, csv_of):
    ran = ledger(PLANT, data=csv_of("2024-01-01", 60, q=[1] * 745, e=[3] * 187 + [None] * 558))
    assert ran.rows("select action, subject, round(coverage, 2) from actions") == [("readings", "e", 0.25)]
    assert "Restore the readings of e. The least coverage was 25" in words(sections(ran)["actions"])
    assert "actions" not in sections(ledger(PLANT, data=csv_of("2024-01-01", 60, q=[1] * 187, e=[3] * 187)))


@pytest.mark.parametrize(("clean", "is_named"), [(14, True), (7.5, False)])
def test_a_steam_heater_past_its_limit_is_cleaned_for_capacity_with_no_saving(ledger, csv_of, clean, is_named):
    """Steam at 100 °C warms 10 kW/K from 20 to 60 °C, so UA is 10 ln 2 = 6.9 kW/K. At 14, it would pass 51 % more."""
    plant = f"""
        tags: {{out: {{unit: degC}}}}
        streams:
          steam: {{type: hot, steam: {{pressure: 0 barg}}}}
          wash: {{type: cold, cp_flow: 10 kW/K, inlet: 20 degC, outlet: out}}
        heat_value: {{price: 40 EUR/MWh}}
        exchangers: {{heater: {{hot: steam, cold: wash, clean: {{ua: {clean} kW/K}}}}}}
        """
    ran = ledger(plant, data=csv_of("2024-01-01", 60, out=[60] * 745))
    assert (
        ran.rows("select action, round(share), heat, money from actions") == [("capacity", 51, None, None)] * is_named
    )
    assert not is_named or "Clean heater. It is past its fouling limit" in words(sections(ran)["actions"])


def test_cleaning_is_advised_from_the_month_of_the_forecasts_best_day_and_not_just_after_one(example_results):
    """The digester was last cleaned in July 2024, and is losing 3 % by the end of that month."""
    results = example_results("digester")
    [forecast] = results[FORECASTS].to_pylist()
    months = [row["month"] for row in results[ACTIONS].to_pylist() if row["action"] == "clean"]
    assert min(month for month in months if month >= date(2024, 7, 1)) == forecast["best_cleaning"].replace(day=1)
