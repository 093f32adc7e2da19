import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatledger.config.units import UnitError, parse_quantity, parse_unit
from heatledger.core.quantities import ENERGY, MASS, money


@pytest.mark.parametrize(
    ("text", "si"),
    [
        ("3600 m3/h", 1),
        ("3600 m³/h", 1),
        ("3600 m^3/hr", 1),
        ("60 l/min", 1e-3),
        ("100 gpm", 6.30902e-3),
        ("20 °C", 293.15),
        ("20 ºC", 293.15),
        ("20 ℃", 293.15),
        ("20 Deg C", 293.15),
        ("20C", 293.15),
        ("212 degF", 373.15),
        ("-40 °F", 233.15),
        ("4 barg", 501_325),
        ("4 bar(g)", 501_325),
        ("4 bara", 400_000),
        ("100 psig", 790_801),
        ("2 t", 2000),
        ("10 cv", 7354.99),
        ("3.6 t/h", 1),
        ("10 hL", 1),
        ("1 toe", 41.868e9),
        ("1 tep", 41.868e9),
        ("1 MMBtu", 1.055056e9),
        ("1 KWH", 3.6e6),
        ("1000 kcal/h", 1163),
        ("4.18 kJ/kg/K", 4180),
        ("4.18 kJ/(kg·K)", 4180),
        ("4.18 kJ/kgK", 4180),
        ("4.18 kJ/kg.°C", 4180),
        ("1 Btu/lb/degF", 4186.8),
        ("3 kW/m2K", 3000),
        ("1 Btu/(h ft2 °F)", 5.678263),
        ("1e-4 m2*K/W", 1e-4),
        ("36 MJ/Nm3", 36e6),
        ("288.15 Sm3", 273.15),
        ("0.2 tCO2e/MWh", 200 / 3.6e9),
        ("85 %", 0.85),
        ("400 EUR/1000 Nm3", 0.4),
        ("2 k€", 2000),
        ("50 R$/t", 0.05),
    ],
)
def test_quantity_as_people_write_it(text, si):
    assert parse_quantity(text).si == pytest.approx(si, rel=2e-6)


def test_normal_and_actual_volumes_do_not_mix():
    assert parse_unit("Nm3").dimension == parse_unit("Nm³").dimension != parse_unit("m3").dimension


def test_each_currency_is_its_own_dimension():
    assert parse_unit("€/MWh").dimension == money("EUR") / ENERGY
    assert parse_unit("ZAR/t").dimension == money("ZAR") / MASS != parse_unit("USD/t").dimension


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("5 ton", "more than one meaning"),
        ("5 MBtu", "more than one meaning"),
        ("1,5 kW", "decimal point"),
        ("1 000 kW", "decimal point"),
        ("5 kWhh", 'Did you mean "kWh"'),
        ("1e999 m", "too large"),
        ("1 kJ/(kg/K)", "without brackets"),
    ],
)
def test_doubtful_quantity_is_refused(text, cause):
    with pytest.raises(UnitError, match=cause):
        parse_quantity(text)


@given(st.text("0123456789 ./*()^-°%µkMWhmtgKCNbarEU€³", max_size=14))
def test_any_text_is_a_unit_or_a_clear_refusal(text):
    with contextlib.suppress(UnitError):
        assert parse_unit(text).scale > 0
