from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.core.errors import InputError
from heatledger.plant.load import load_plant
from heatledger.transforms.accounting.totals import heat_terms

GAS = "lhv: 36 MJ/Nm3"  # 10 kWh in each Nm3
WORKS = f"""
tags:
  main: {{unit: Nm3, kind: amount}}
  to_boiler: {{unit: Nm3, kind: amount}}
  to_engine: {{unit: Nm3, kind: amount}}
  made: {{unit: MWh, kind: amount}}
  power: {{unit: MWh, kind: amount}}
  jacket: {{unit: MWh, kind: amount}}
  grid: {{unit: MWh, kind: amount}}
  water: {{unit: m3, kind: amount}}
meters:
  boiler_gas: {{tag: to_boiler, {GAS}, part_of: gas}}
  gas: {{tag: main, {GAS}, price: 0.5 EUR/Nm3}}
  engine_gas: {{tag: to_engine, {GAS}, part_of: gas}}
  hot_water: {{tag: made, price: 60 EUR/MWh}}
  electricity: {{tag: grid, price: 100 EUR/MWh, heat: false}}
  mains_water: {{tag: water, price: 2 EUR/m3}}
boilers: {{boiler: {{fuel: boiler_gas, heat: hot_water}}}}
engines: {{engine: {{fuel: engine_gas, electricity: power, heat: jacket}}}}
"""
WORKS_HEAD = "month,main,to_boiler,to_engine,made,power,jacket,grid,water\n"


def total(ran, name, month="2024-01-01", span="month", column="value"):
    where = f"total = '{name}' and month = '{month}' and span = '{span}'"
    return ran.rows(f"select {column} from heat_totals where {where}")[0][0]


def flows(ran):
    ends = "if(source = '', source_kind, source), if(target = '', target_kind, target)"
    return {(source, target): value for source, target, value in ran.rows(f"select {ends}, value from heat_flows")}


def test_a_works_with_a_boiler_an_engine_and_sub_meters_counts_nothing_twice(ledger):
    ran = ledger(WORKS, data=WORKS_HEAD + "2024-01,100000,50000,30000,450,105,135,250,900\n")
    assert total(ran, "bought") == pytest.approx(1000 - 300 + 135)
    assert flows(ran) == pytest.approx(
        {
            ("boiler_gas", "boiler"): 500,
            ("boiler", "heat"): 450,
            ("boiler", "unaccounted"): 50,
            ("engine_gas", "engine"): 300,
            ("engine", "electricity"): 105,
            ("engine", "heat"): 135,
            ("engine", "unaccounted"): 60,
            ("gas", "used"): 200,
        }
    )
    shares = ran.rows("select quantity, carrier, value, share from carrier_shares where span = 'month'")
    assert {(quantity, carrier): (round(value), round(share, 2)) for quantity, carrier, value, share in shares} == {
        ("energy", "gas"): (1000, 80),
        ("energy", "electricity"): (250, 20),
        ("energy", None): (1250, 100),
        ("cost", "gas"): (50_000, 66.67),
        ("cost", "electricity"): (25_000, 33.33),
        ("cost", None): (75_000, 100),
    }


@settings(max_examples=6)
@given(st.lists(st.integers(1, 900), min_size=5, max_size=5))
def test_what_enters_a_converter_leaves_it(ledger, amounts):
    boiler, engine, made, power, jacket = amounts
    row = f"2024-01,200000,{boiler * 100},{engine * 100},{made},{power},{jacket},1,1\n"
    found = flows(ledger(WORKS, data=WORKS_HEAD + row))
    nodes = {"boiler": max(boiler, made), "engine": max(engine, power + jacket)}
    for node, through in nodes.items():
        assert sum(value for (_, target), value in found.items() if target == node) == pytest.approx(through)
        leaving = (value for (source, target), value in found.items() if source == node != target)
        assert sum(leaving) == pytest.approx(through)


def _terms(write_plant, text):
    terms = (term for own in heat_terms(load_plant(write_plant(text))).values() for term in own)
    return {term.owner: (term.sign, term.reason) for term in terms}


PRICED_GAS = f"gas: {{tag: a, {GAS}, price: 1 EUR/Nm3}}"
METERED = "tags: {a: {unit: Nm3, kind: amount}, b: {unit: Nm3, kind: amount}, e: {unit: MWh, kind: amount}, s: {unit: t, kind: amount}}\n"  # noqa: E501


@pytest.mark.parametrize(
    ("meters", "expected"),
    [
        ("x: {tag: e, price: 90 EUR/MWh}", (0, "use open")),
        ("x: {tag: e, price: 90 EUR/MWh, heat: true}", (1, None)),
        (f"x: {{tag: b, {GAS}}}", (0, "origin open")),
        (f"x: {{tag: b, {GAS}, bought: false}}", (0, "own")),
        ("x: {tag: s, steam: {pressure: 4 barg}, price: 30 EUR/t}", (1, None)),
        ("x: {tag: s, steam: {pressure: 4 barg}}", (1, None)),
        (f"{PRICED_GAS}, x: {{tag: s, steam: {{pressure: 4 barg}}, price: 30 EUR/t}}", (0, "origin open")),
        (f"{PRICED_GAS}, x: {{tag: a, {GAS}, price: 2 EUR/Nm3}}", (0, "sub-meter")),
        (f"{PRICED_GAS}, x: {{tag: b, {GAS}, price: 1 EUR/Nm3}}", (1, "may overlap")),
        (
            "grid: {tag: e, price: 9 EUR/MWh, heat: false}, x: {tag: a, lhv: 1 MJ/Nm3, part_of: grid, heat: true}",
            (1, None),
        ),
    ],
)
def test_a_meter_is_heat_bought_only_if_that_is_certain(write_plant, meters, expected):
    assert _terms(write_plant, f"{METERED}meters: {{{meters}}}")["x"] == expected


@pytest.mark.parametrize(
    ("meters", "message"),
    [
        (f"{PRICED_GAS}, x: {{tag: b, {GAS}, part_of: gaz}}", r':2: meters.x.part_of: no meter named "gaz". Did you'),
        (f"x: {{tag: a, {GAS}, part_of: y}}, y: {{tag: b, {GAS}, part_of: x}}", "leads back to this meter"),
        ("x: {tag: s, price: 1 EUR/t, heat: true}", "nothing turns t into energy"),
    ],
)
def test_a_role_that_cannot_be_is_refused(write_plant, meters, message):
    with pytest.raises(InputError, match=message):
        load_plant(write_plant(f"{METERED}meters: {{{meters}}}"))


def test_utilities_loops_and_shared_streams_are_left_out(write_plant):
    found = _terms(
        write_plant,
        """
        tags: {go: {unit: degC}, back: {unit: degC}}
        streams:
          flue: {type: hot, cp_flow: 1 kW/K, inlet: 200 degC, outlet: 100 degC}
          loop_up: {type: cold, cp_flow: 5 kW/K, inlet: back, outlet: go}
          loop_down: {type: hot, cp_flow: 5 kW/K, inlet: go, outlet: back}
          feed: {type: cold, cp_flow: 5 kW/K, inlet: 20 degC, outlet: 40 degC}
          steam: {type: hot, steam: {pressure: 4 barg}, duty: 50 kW}
          wash: {type: cold, cp_flow: 1 kW/K, inlet: 20 degC, outlet: 70 degC}
          product: {type: hot, cp_flow: 1 kW/K, inlet: 60 degC, outlet: 30 degC}
          tower: {type: cold, cp_flow: 6 kW/K, inlet: 15 degC, outlet: 20 degC}
        exchangers:
          economiser: {hot: flue, cold: loop_up}
          preheater: {hot: loop_down, cold: feed}
          heater: {hot: steam, cold: wash}
          cooler: {hot: product, cold: tower}
        pinch:
          part: {dt_min: 5 K, streams: [flue, feed]}
          site: {dt_min: 5 K, streams: [flue, feed, wash, product]}
        """,
    )
    assert found == {
        "economiser": (0, "loop"),
        "preheater": (1, None),
        "heater": (0, "steam heater"),
        "cooler": (0, "utility"),
        "part": (0, "overlap"),
        "site": (1, None),
    }


def test_months_of_unequal_coverage_are_compared_by_the_hour(ledger, csv_of):
    plant = "tags: {q: {unit: MW, accuracy: 2 %}}\nmeters: {district: {tag: q, heat: true, bought: true}}"
    january, february = csv_of("2024-01-01", 60, q=[1] * 745), csv_of("2024-02-10", 60, q=[1.1] * 241)
    ran = ledger(plant, january=january, february=february)
    assert (total(ran, "bought"), total(ran, "bought", "2024-02-01")) == pytest.approx((744, 264), rel=0.01)
    assert total(ran, "bought", "2024-02-01", "year") == pytest.approx(1008, rel=0.01)
    assert total(ran, "bought", column="uncertainty") == pytest.approx(0.02 * 744, rel=1e-3)
    assert ran.rows("select against, basis, round(percent) from heat_changes") == [(date(2024, 1, 1), "rate", 10)]


def test_cleanings_are_ranked_within_each_currency_and_the_gap_is_walked(ledger, csv_of):
    """Balanced counterflow at 10 kW/K and NTU 1 passes 1/2 of 600 kW; clean, at NTU 2, it would pass 2/3."""
    prices = {"a": "10 EUR/MWh", "b": "30 EUR/MWh", "c": "99 USD/MWh", "d": None}
    text = "tags: {out: {unit: degC}}\nstreams:\n"
    for name in prices:
        text += f"  {name}_hot: {{type: hot, cp_flow: 10 kW/K, inlet: 80 degC, outlet: 50 degC}}\n"
        text += f"  {name}_cold: {{type: cold, cp_flow: 10 kW/K, inlet: 20 degC, outlet: out}}\n"
    text += "pinch: {pair: {dt_min: 5 K, streams: [a_hot, a_cold]}}\nexchangers:\n"
    for name, price in prices.items():
        value = f", heat_value: {{price: {price}}}" if price else ""
        text += f"  {name}: {{hot: {name}_hot, cold: {name}_cold, clean: {{ua: 20 kW/K}}{value}}}\n"
    ran = ledger(text, data=csv_of("2024-01-01", 15, out=[50] * (744 * 4 + 1)))
    yearly = 0.1 * 8766
    assert ran.rows("select currency, rank, subject, heat, money from actions where action = 'clean'") == [
        ("EUR", 1, "b", pytest.approx(yearly), pytest.approx(30 * yearly)),
        ("EUR", 2, "a", pytest.approx(yearly), pytest.approx(10 * yearly)),
        ("USD", 1, "c", pytest.approx(yearly), pytest.approx(99 * yearly)),
        (None, 1, "d", pytest.approx(yearly), None),
    ]
    assert total(ran, "recovered") == pytest.approx(4 * 0.3 * 744)
    steps = dict(ran.rows("select step, after from heat_steps"))
    assert (steps["target"], steps["structure"], steps["recovered"]) == pytest.approx([0.3 * 744] * 3)


def test_lost_heat_has_no_worth_before_its_meters_first_price(ledger, csv_of):
    """The exchanger above, which loses 100 kW. The meter counts nothing in February's last day."""
    plant = """
        tags: {out: {unit: degC}, fuel: {unit: MW, between: hold}}
        streams:
          h: {type: hot, cp_flow: 10 kW/K, inlet: 80 degC, outlet: 50 degC}
          c: {type: cold, cp_flow: 10 kW/K, inlet: 20 degC, outlet: out}
        exchangers: {hx: {hot: h, cold: c, clean: {ua: 20 kW/K}}}
        meters: {gas: {tag: fuel, price: {2024-02-01: 50 EUR/MWh}}}
        heat_value: {meter: gas}
        """
    steps = (744 + 696) * 4 + 1
    ran = ledger(plant, data=csv_of("2024-01-01", 15, out=[50] * steps, fuel=[1] * (steps - 97) + [0] * 97))
    costs = ran.rows("select value from monthly where name = 'hx.lost_cost' order by period")
    assert costs == [(None,), (pytest.approx(0.1 * 696 * 50),)]
    assert [_action(ran, "clean", month)[0][2] for month in ("2024-01-01", "2024-02-01")] == [
        None,
        pytest.approx(0.1 * 8766 * 50),
    ]


def _action(ran, action, month):
    return ran.rows(f"select share, heat, money from actions where action = '{action}' and month = '{month}'")


def test_a_store_is_worth_its_share_of_what_timing_loses(ledger, csv_of):
    """100 kW are offered for half of each day and wanted for the other half."""
    plant = """
        tags: {offer: {unit: kW, between: hold}, need: {unit: kW, between: hold}}
        streams:
          waste: {type: hot, duty: offer, inlet: 95 degC, outlet: 85 degC}
          wash: {type: cold, duty: need, inlet: 20 degC, outlet: 30 degC}
        heat_value: {price: 40 EUR/MWh}
        pinch: {site: {dt_min: 5 K, streams: [waste, wash]}}
        """
    offer = [100 * (hour % 24 < 12) for hour in range(745)]
    ran = ledger(plant, data=csv_of("2024-01-01", 60, offer=offer, need=[100 - each for each in offer]))
    yearly = 0.8 * 0.05 * 8766
    assert _action(ran, "storage", "2024-01-01") == [pytest.approx((80, yearly, 40 * yearly), rel=1e-3)]


def test_open_alerts_give_actions_only_from_their_month_on(ledger, csv_of):
    """In February a boiler falls from 90 % to 72 %, and one side of an exchanger reads 30 % high."""
    plant = """
        tags: {fuel: {unit: MW}, made: {unit: MW}, given: {unit: kW}, taken: {unit: kW}}
        streams:
          h: {type: hot, duty: given, inlet: 80 degC, outlet: 50 degC}
          c: {type: cold, duty: taken, inlet: 20 degC, outlet: 50 degC}
        exchangers: {hx: {hot: h, cold: c}}
        meters: {gas: {tag: fuel, price: 30 EUR/MWh}}
        boilers: {boiler: {fuel: gas, heat: made}}
        """
    january, february = 744 * 4, 696 * 4 + 1
    steady = {"made": [0.9] * (january + february), "taken": [100] * (january + february)}
    moved = {"fuel": [1] * january + [1.25] * february, "given": [100] * january + [130] * february}
    ran = ledger(plant, data=csv_of("2024-01-01", 15, **steady, **moved))
    assert ran.rows("select * from actions where month = '2024-01-01'") == []
    saved = 0.2 * (744 + 1.25 * 696) / 1440 * 8766
    assert _action(ran, "efficiency", "2024-02-01") == [pytest.approx((20, saved, 30 * saved), rel=0.01)]
    [(share, heat, money)] = _action(ran, "sensor", "2024-02-01")
    assert 30 / 130 <= share / 100 <= 30 / 100
    assert (heat, money) == (pytest.approx(share / 100 * 876.6), None)
