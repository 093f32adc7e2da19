"""Heat pumps and chillers. All readings here are simulated."""

from datetime import date
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import heatledger
from heatledger import InputError
from heatledger.assets.base.alerts import Periods
from heatledger.assets.base.results import History
from heatledger.core.figure_set import FigureSet, Timeline
from heatledger.core.periods import Month
from heatledger.core.signals import Signal
from heatledger.core.sums import Sums, named, sums_by_name
from heatledger.transforms.accounting.derived_sums import derive_sums
from heatledger.transforms.accounting.month import roll_up

TAGS = "tags: {power: {unit: kW}, out: {unit: kW}, rod: {unit: kW}, cold: {unit: degC}, warm: {unit: degC}}\n"
PUMP = "electricity: power, heat: out, source: cold, sink: warm"
JANUARY = Month(date(2023, 1, 1), "UTC")


@pytest.fixture(scope="module")
def plant_of(tmp_path_factory):
    def load(keys, more=""):
        file = tmp_path_factory.mktemp("pump") / "plant.yaml"
        file.write_text(f"timezone: UTC\n{TAGS}{more}\nheat_pumps: {{hp: {{{keys}}}}}\n")
        return heatledger.load_plant(file)

    return load


def january(plant, **halves):
    """The month's figures, in their units, from each tag's value before noon and after it."""
    time = np.arange(JANUARY.start, JANUARY.end + 1, 12 * 3600 * 10**6)

    def signal_of(tag):
        value = plant.tags[tag].unit.to_si(np.resize(np.array(halves.get(tag, 0.0), float), len(time) - 1))
        return Signal(time, value, value)

    timeline = Timeline([JANUARY])
    history = History(
        plant, timeline, *sums_by_name([roll_up(plant, JANUARY, signal_of)["rollup"]], timeline.days), None
    )
    derive_sums(history)
    series = FigureSet(plant.figures, history.sums, timeline, None).series
    return {f.kind: f.unit.from_si(series[name].monthly[0]) for name, f in plant.figures.items() if f.owner == "hp"}


def test_carnots_work_is_summed_reading_by_reading(plant_of):
    """300 kW over 50 K needs 300 × 50 / 323.15 kW at least, and 100 kW over 20 K needs 100 × 20 / 303.15."""
    found = january(
        plant_of(f"{PUMP}, price: 200 EUR/MWh"), out=[300, 100], power=[100, 20], cold=[0, 10], warm=[50, 30]
    )
    assert found == pytest.approx(
        {
            "heat": 400 * 372 / 1000,
            "electricity": 120 * 372 / 1000,
            "cop": 400 / 120,
            "lift": (300 * 50 + 100 * 20) / 400,
            "carnot_share": 100 * (300 * 50 / 323.15 + 100 * 20 / 303.15) / 120,
            "cost": 200 * 120 * 372 / 1000,
            "heat_cost": 200 * 120 / 400,
        }
    )


def test_a_chiller_is_set_against_carnots_cop_for_cooling(plant_of):
    found = january(
        plant_of("electricity: power, cooling: out, source: 7 degC, sink: warm"), out=500, power=100, warm=35
    )
    assert (found["cooling"], found["cop"]) == pytest.approx((372, 5))
    assert found["carnot_share"] == pytest.approx(100 * 5 / (280.15 / 28))


def test_thermometers_at_rest_do_not_count_and_standby_does(plant_of):
    found = january(plant_of(PUMP), out=[300, 0], power=[95, 5], cold=[0, np.nan], warm=[50, 15])
    assert (found["cop"], found["lift"], found["carnot_share"]) == pytest.approx((3, 50, 100 * 3 * 50 / 323.15))


@pytest.mark.parametrize(
    ("within", "out", "power"),
    [("[]", 300, 100), ("heat", 350, 100), ("electricity", 300, 150), ("[heat, electricity]", 350, 150)],
)
def test_backup_heaters_are_counted_apart_wherever_the_meters_lie(plant_of, within, out, power):
    plant = plant_of(f"{PUMP}, backup: rod, backup_within: {within}, price: 100 EUR/MWh")
    found = january(plant, out=out, power=power, rod=50, cold=0, warm=50)
    wanted = {"cop": 3, "system_cop": 350 / 150, "backup": 37.2, "heat": 223.2, "heat_cost": 100 * 150 / 350}
    assert {kind: found[kind] for kind in wanted} == pytest.approx(wanted)
    assert found["carnot_share"] == pytest.approx(100 * 3 * 50 / 323.15)


def test_a_stream_gives_the_heat_and_the_main_meter_the_price(plant_of):
    more = """
streams: {loop: {type: cold, cp_flow: 10 kW/K, inlet: 20 degC, outlet: warm}}
meters: {grid: {tag: rod, price: 0.2 EUR/kWh}, own: {tag: power, part_of: grid}}"""
    found = january(
        plant_of("electricity: own, heat: loop, source: cold, sink: warm", more),
        power=50,
        rod=80,
        cold=0,
        warm=[50, 30],
    )
    assert (found["cop"], found["lift"], found["heat_cost"]) == pytest.approx((4, (300 * 50 + 100 * 30) / 400, 50))


@given(
    st.floats(0.2, 0.7),
    st.lists(st.tuples(st.floats(1, 900), st.floats(-20, 20), st.floats(30, 90)), min_size=2, max_size=2),
)
def test_a_machine_at_a_fixed_share_of_carnot_shows_that_share(plant_of, share, halves):
    out, cold, warm = map(np.array, zip(*halves, strict=True))
    found = january(plant_of(PUMP), out=out, power=out * (warm - cold) / (warm + 273.15) / share, cold=cold, warm=warm)
    assert found["carnot_share"] == pytest.approx(100 * share)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("electricity: power", "add the key `heat`"),
        ("electricity: power, heat: out, source: cold", "add the key `sink`"),
        ("electricity: power, heat: out, source: 35 degC, sink: 7 degC", "must be warmer than `source`"),
        ("electricity: cold, heat: out", "no meter, stream or tag that gives energy"),
        ("electricity: power, heat: out, cooling: rod", "cooling"),
        (f"{PUMP}, backup_within: heat", "needs `backup`"),
        (f"{PUMP}, price: 5 kg/MWh", "needs a currency"),
    ],
)
def test_a_mistake_is_named(plant_of, keys, cause):
    with pytest.raises(InputError, match=f"heat_pumps.hp.*{cause}"):
        plant_of(keys)


def test_without_temperatures_it_has_a_cop_and_no_alert_that_the_season_would_open(plant_of):
    plant = plant_of("electricity: power, heat: out")
    assert (list(january(plant, out=300, power=100)), plant.rules) == (["heat", "electricity", "cop"], {})


def alert_days(plant, seed, loss=0.0):
    """The days on which alerts open in two years from a random month, and the day on which the loss begins.

    The share of Carnot rises with the lift and falls at part load, and each day scatters by 1 %.
    """
    random = np.random.default_rng(seed)
    timeline = Timeline([JANUARY + int(first) + n for first in random.integers(12, size=1) for n in range(24)])
    season, weather = -np.cos((timeline.days - np.datetime64("2023-01-15")).astype(float) * 2 * np.pi / 365), [0.0]
    for step in random.normal(0, 2, len(season) - 1):
        weather.append(0.7 * weather[-1] + step)
    air = 10 + 10 * season + np.array(weather)
    sink, made = 45 - 0.5 * np.minimum(air, 20), np.maximum(18 - air, 0) * 20 + 60 * random.uniform(0.8, 1.2, len(air))
    lift, onset = np.maximum(sink - air, 6), int(random.integers(400, 690))
    share = 0.5 * (lift / 45) ** 0.35 * made / (made + 10) * random.normal(1, 0.01, len(air))
    share[onset:] *= 1 - loss
    work, seconds = made * lift / (sink + 273.15), timeline.day_seconds
    sums = {"heat": (made, seconds), "lift": (made * lift, made), "carnot_share": (work, work / share)}
    sums |= {"electricity": (work / share, seconds), "cop": (made, work / share)}
    figures = FigureSet(
        plant.figures, named("hp", {kind: Sums(*parts, seconds) for kind, parts in sums.items()}), timeline, None
    )
    periods = Periods(figures, True, np.ones(len(air), bool))
    watched = plant.heat_pumps["hp"].watch(plant.rules["hp.drop"], periods, SimpleNamespace(site=plant))
    return [int(watched.last_day[each.opened]) for each in watched.found], onset


@pytest.mark.parametrize("seeds", [5, pytest.param(100, marks=pytest.mark.slow)])
def test_the_season_opens_no_alert_and_a_loss_of_a_tenth_does_within_days(plant_of, seeds):
    plant = plant_of(PUMP)
    assert [seed for seed in range(seeds) if alert_days(plant, seed)[0]] == []
    delays = [
        min(days, default=9999) - onset for days, onset in (alert_days(plant, seed, 0.1) for seed in range(seeds))
    ]
    assert min(delays) >= 0
    assert np.mean(np.array(delays) <= 3) == 1


def test_a_loss_is_priced_advised_on_drawn_and_explained(rendered_ledger, csv_of):
    """From February it needs 125 kW in place of 100, which wastes 600 kWh a day: a fifth of its electricity."""
    hours = 60 * 24 + 1
    power = [100 if hour < 31 * 24 else 125 for hour in range(hours)]
    ran = rendered_ledger(
        f"language: pt\n{TAGS}meters: {{grid: {{tag: power, price: 0.2 EUR/kWh}}}}\nheat_pumps: {{hp: {{{PUMP}}}}}",
        data=csv_of(
            "2024-01-01", 60, power=power, out=[300] * hours, rod=[0] * hours, cold=[0] * hours, warm=[50] * hours
        ),
    )
    assert ran.rows("select rule, since::text, cost_per_day from alerts") == [
        ("hp.drop", "2024-02-01", pytest.approx(120, rel=1e-3))
    ]
    assert ran.rows("select action, share from actions") == [("cop", pytest.approx(20, rel=1e-3))]
    flows = ran.rows("select source_kind, target_kind, value from heat_flows where month = '2024-02-01'")
    assert flows == [
        ("meter", "heat_pump", 87),
        ("source", "heat_pump", pytest.approx(121.8)),
        ("heat_pump", "heat", 208.8),
    ]
    page = ran.summary.report.with_name("2024-02.html").read_text("utf-8")
    assert all(part in page for part in ("Bombas de calor e chillers", "Fração de Carnot", "Da fonte"))
    tree = str(heatledger.explain(ran.file, "hp.carnot_share", "2024-02"))
    assert all(f"{tag}." in tree for tag in ("power", "out", "cold", "warm"))


def test_backup_heaters_have_their_own_meters_price(plant_of):
    meters = "meters: {a: {tag: power, price: 100 EUR/MWh}, b: {tag: rod, price: 300 EUR/MWh}}"
    found = january(plant_of(f"{PUMP}, backup: b", meters), out=300, power=100, rod=50, cold=0, warm=50)
    assert found["heat_cost"] == pytest.approx((100 * 100 + 50 * 300) / 350)


def test_a_rule_on_the_cop_takes_the_place_of_the_default(plant_of):
    assert list(plant_of(PUMP, "alerts: {own: {watch: hp.cop, drop: 10 %}}").rules) == ["own"]


def test_power_with_no_heat_opens_alerts_and_standby_opens_and_fails_nothing(ledger, csv_of):
    """Both stop making heat after January. One then draws 1 kW, and the other its full 100."""
    hours, january = 60 * 24 + 1, 31 * 24
    out, power = ([running] * january + [after] * (hours - january) for running, after in ((300, 0), (100, 1)))
    ran = ledger(
        f"{TAGS}heat_pumps: {{resting: {{{PUMP}}}, broken: {{{PUMP.replace('power', 'rod')}}}}}",
        data=csv_of("2024-01-01", 60, power=power, out=out, rod=[100] * hours, cold=[0] * hours, warm=[50] * hours),
    )
    assert ran.rows("select rule, since::text, cost_per_day from alerts") == [
        ("broken.drop", "2024-02-01", pytest.approx(2.4))
    ]
    assert ran.rows("select subject, action from actions") == [("broken", "cop")]
    assert ran.rows("select subject from checks where not passed and month = '2024-02-01'") == []


@pytest.mark.parametrize(("minutes", "lift"), [(60, 40), (1440, None)])
def test_heat_that_is_read_once_a_day_gives_no_lift_of_an_on_off_machine(ledger, csv_of, minutes, lift):
    """It runs from midnight to noon over 40 K, and cools down to 15 K at rest."""
    on = [hour % 24 < 12 for hour in range(31 * 24 + 1)]
    heat = [100 * each for each in on[:-1]] if minutes == 60 else [1200] * 31
    ran = ledger(
        "tags: {power: {unit: kW, between: hold}, out: {unit: kWh, kind: amount}, warm: {unit: degC, between: hold}}\n"
        "heat_pumps: {hp: {electricity: power, heat: out, source: 5 degC, sink: warm}}",
        log=csv_of("2024-01-01", 60, power=[25 * each for each in on], warm=[45 if each else 20 for each in on]),
        meter=csv_of("2024-01-01", minutes, out=heat),
    )
    assert (ran.value("hp.cop"), ran.value("hp.lift")) == pytest.approx((4, lift))
    assert any("less often than every two hours" in note.message for note in ran.summary.notes) == (lift is None)
