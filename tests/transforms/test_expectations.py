"""The suites that Great Expectations evaluates: those from the assets' declarations, and a plant's own."""

import json
from datetime import date, timedelta

import pytest

import heatledger
from heatledger import InputError
from heatledger.flows import updating

DAYS = [date(2024, 1, 1) + timedelta(day) for day in range(60)]
# 10 MWh a day, but 25 on 10 and 12 February: 310 in January, and 320 in February's 29 days.
DATA = "day,gas\n" + "".join(f"{day},{25 if day in (DAYS[40], DAYS[42]) else 10}\n" for day in DAYS)
PLANT = "tags: {gas: {unit: MWh, kind: amount}}\nmeters: {main: {tag: gas}}\nkpis: {twice: {formula: 2 * main.energy, unit: MWh}}\n"  # noqa: E501
OWN = "select month::text, subject, passed, observed, lowest, highest, message from checks where kind = 'expectation'"


def suite(*expectations):
    return json.dumps(
        {"name": "site", "expectations": [{"type": kind, "kwargs": kwargs} for kind, kwargs in expectations]}
    )


def with_suite(write_plant, text):
    file = write_plant(PLANT + "expectations: {site: {suite: site.json}}")
    (file.parent / "data.csv").write_text(DATA)
    (file.parent / "site.json").write_text(text, "utf-8-sig")  # as Notepad saves it
    return file


def own_checks(file):
    heatledger.run(file, direct=True)
    return heatledger.sql(file, OWN).astype(object).where(lambda frame: frame.notna(), None).values.tolist()


def test_the_named_suites_come_from_the_assets_declarations(ledger, monkeypatch):
    seen, validate = {}, updating.validator

    def record(suites):
        seen.update({each.name: [one["kwargs"]["column"] for one in each.expectations] for each in suites})
        return validate(suites)

    record.prepare = validate.prepare
    monkeypatch.setattr(updating, "validator", record)
    ledger(PLANT + "boilers: {b: {fuel: main, heat: gas}}", data=DATA)
    assert list(seen) == ["monthly", "daily"]
    assert [column.rpartition(" ")[0] for column in seen["monthly"]] == [
        "coverage",
        "range",
        "range",
        "rejected readings",
    ]


def test_a_range_by_month_and_by_day_goes_to_checks_and_the_report(rendered_ledger):
    ran = rendered_ledger(
        PLANT
        + "expectations:\n  budget: {figure: twice, max: 2232 GJ}\n  usual: {figure: main.energy, min: 5 MWh, max: 20 MWh, per: day}",  # noqa: E501
        data=DATA,
    )
    by_day = "On 2 day(s), first on 2024-02-10: A value of 25 MWh does not meet usual."
    assert ran.rows(OWN) == [
        ("2024-01-01", "twice", True, 620, None, 620, None),  # on its limit
        ("2024-01-01", "main.energy", True, None, 5, 20, None),
        ("2024-02-01", "twice", False, 640, None, 620, "A value of 640 MWh does not meet budget."),
        ("2024-02-01", "main.energy", False, 25, 5, 20, by_day),
    ]
    assert ran.value("twice", "2024-02-01") == 640
    page = (ran.summary.report.parent / "2024-02.html").read_text("utf-8")
    assert "first on 10 Feb 2024: A value of 25 MWh does not meet usual." in page
    assert "expectation check failed for main.energy" in page


def test_a_suite_file_is_evaluated_and_again_when_it_changes(write_plant):
    falls = "expect_column_values_to_be_decreasing", {"column": "gas.total"}
    mean = "expect_column_mean_to_be_between", {"column": "main.energy", "max_value": 300}
    file = with_suite(write_plant, suite(falls, mean))
    whole = "Its values as a whole do not meet site (expect_column_mean_to_be_between)."
    assert own_checks(file) == [
        ["2024-01-01", "gas.total", True, 310, None, None, None],
        ["2024-02-01", "gas.total", False, 320, None, None, "A value of 320 MWh does not meet site."],
        ["2024-02-01", "main.energy", False, 315, None, 300, whole],
    ]
    pair = "expect_column_pair_values_a_to_be_greater_than_b", {"column_A": "twice", "column_B": "gas.total"}
    (file.parent / "site.json").write_text(suite(pair, pair))
    assert [row[1:3] for row in own_checks(file)] == [["twice", True]] * 4


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{\n,", "site.json:2: not JSON"),
        ("[]", "site.json is no suite"),
        (suite(), "has no expectations"),
        (suite(("expect_column_to_exist", {"column": "main.enrgy"})), 'expectation 1: .* Did you mean "main.energy"'),
        (suite(("expect_column_to_exist", {"column": "twice", "row_condition": "twice > 0"})), "row_condition"),
        (
            suite(("expect_column_max_to_be_between", {"column": "twice", "min_value": {"$PARAMETER": "x"}})),
            "parameter",
        ),
        (suite(("expect_wonders", {"column": "twice"})), "expect_wonders cannot be evaluated"),
        (suite(("expect_column_values_to_be_between", {"column": "twice", "most": 1})), "cannot be evaluated: .*most"),
        (suite(("expect_column_values_to_be_between", {"column": "twice", "min_value": "a"})), "cannot be evaluated"),
    ],
)
def test_a_mistake_in_a_suite_is_named(write_plant, text, cause):
    with pytest.raises(InputError, match=rf"plant.yaml:\d+: expectations.site.*{cause}"):
        heatledger.run(with_suite(write_plant, text), direct=True)


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("{figure: twice}", "give `min`, `max` or both"),
        ("{figure: twice, min: 2 MWh, max: 1 MWh}", "lies below `min`"),
        ("{figure: twice, min: 2 kg}", "kg"),
        ("{figure: thrice, min: 2 MWh}", 'no figure named "thrice"'),
        ("{suite: gone.json}", "gone.json cannot be read"),
    ],
)
def test_a_mistake_in_an_expectation_is_named(write_plant, entry, cause):
    with pytest.raises(InputError, match=rf"expectations.e.*{cause}"):
        heatledger.load_plant(write_plant(f"{PLANT}expectations: {{e: {entry}}}"))


@pytest.mark.parametrize("limit", ["10 K", "10 degC", "18 degF"])
def test_a_limit_on_a_difference_of_temperatures_is_a_difference(write_plant, limit):
    text = f"""
        tags: {{t: {{unit: degC}}}}
        streams:
          h: {{type: hot, cp_flow: 1 kW/K, inlet: t, outlet: 50 degC}}
          c: {{type: cold, inlet: 20 degC, outlet: 40 degC}}
        exchangers: {{hx: {{hot: h, cold: c}}}}
        alerts: {{wide: {{watch: hx.approach, above: {limit}}}}}
        expectations: {{narrow: {{figure: hx.approach, max: {limit}}}}}"""
    plant = heatledger.load_plant(write_plant(text))
    [expectation] = plant.expectations["narrow"].expectations
    assert (plant.rules["wide"].limit, expectation["kwargs"]["max_value"]) == pytest.approx((10, 10))
