import math
from dataclasses import replace

import ht
import pytest
from fluids.geometry import AirCooledExchanger
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.engine.exchangers.films import Properties, Surface, tube_film
from heatledger.engine.exchangers.sizing import Passage, Pattern, Side, rate, size
from heatledger.engine.exchangers.spiral import Spiral, channel_film
from heatledger.engine.exchangers.tube_banks import Bank, Fins, conductance, outside_film, transfer, with_length_for
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.properties.fluids import library_fluid

AIR = Properties(1.217, 1007.0, 1.8036e-5, 0.0253)
WATER = Properties(1000.0, 4180.0, 1e-3, 0.6)
PLAIN = Bank(0.0164, 0.001, 50.0, 1.0, 8, 7, 0.0313, 0.0343)
FINNED = Bank(0.0254, 0.0034, 50.0, 3.0, 20, 4, 0.06033, 0.05207, fins=Fins(0.0572, 0.000406, 0.002309, 205.0))
SPIRAL = Spiral(1.0, 0.003, 15.0, 0.2, 0.0127, 0.0127, Surface(2e-4), Surface())


def test_plain_bank_gives_the_textbook_film_and_pressure_drop():
    """Incropera's staggered bank: air at 6 m/s, Nu 87.9 with a wall correction of 0.3 %, and 246 Pa from charts."""
    film = outside_film(PLAIN, AIR, 6 * AIR.density * PLAIN.face_area)
    assert (film.velocity, film.reynolds) == pytest.approx((12.6, 13_943), rel=2e-3)
    assert film.coefficient == pytest.approx(135.6, rel=0.02)
    assert film.pressure_drop == pytest.approx(246, rel=0.1)


def test_bank_in_line_agrees_with_ht():
    bank = replace(PLAIN, staggered=False, transverse_pitch=0.0328, longitudinal_pitch=0.0328)
    film = outside_film(bank, AIR, 2.0)
    nusselt = ht.Nu_Zukauskas_Bejan(film.reynolds, AIR.prandtl, 7, 0.0328, 0.0328)
    drop = ht.dP_Zukauskas(film.reynolds, 7, 0.0328, 0.0328, 0.0164, AIR.density, film.velocity)
    assert film.coefficient == pytest.approx(nusselt * AIR.conductivity / 0.0164)
    assert film.pressure_drop == pytest.approx(drop, rel=0.15)


def test_finned_bank_agrees_with_fluids_and_ht():
    peer = AirCooledExchanger(
        4, 4, 20, 3, 0.0254, 0.000406, pitch_normal=0.06033, pitch_parallel=0.05207, fin_height=0.0159,
        fin_interval=0.002309,
    )  # fmt: skip
    assert (FINNED.area, FINNED.face_area * FINNED.open_share) == pytest.approx((peer.A, peer.A_min))
    film = outside_film(FINNED, Properties(1.161, 1007.0, 1.85e-5, 0.0263), 21.56)
    thin_walled = replace(FINNED, conductivity=1e9, inside=Surface(film=1e12), outside=Surface(film=film.coefficient))
    changing = Passage(None, 300.0, 300.0, 1.0)
    # ht's example of Briggs and Young, on the bare area and with no heat through the fins' tips
    assert transfer(thin_walled, changing, changing).u * peer.A_increase == pytest.approx(1422.87, rel=0.01)


def test_plain_tube_sums_its_resistances():
    bank = replace(PLAIN, inside=Surface(2e-4, 3000.0), outside=Surface(4e-4, 100.0))
    changing, ratio = Passage(None, 300.0, 300.0, 1.0), 16.4 / 14.4
    expected = 1 / 100 + 4e-4 + 0.0082 * math.log(ratio) / 50 + ratio * (2e-4 + 1 / 3000)
    assert transfer(bank, changing, changing).u == pytest.approx(1 / expected)


def test_slow_flow_in_a_long_tube_is_graetz_and_poiseuille():
    film = tube_film(WATER, 1e-3, 0.01, 1000.0)
    assert film.coefficient == pytest.approx(3.66 * 0.6 / 0.01, rel=1e-3)
    assert film.pressure_drop == pytest.approx(128 * 1e-3 * 1000 * 1e-6 / (math.pi * 0.01**4), rel=1e-3)


def test_fast_flow_in_a_tube_is_near_dittus_and_boelter():
    film = tube_film(WATER, 0.3, 0.02, 3.0)
    assert film.coefficient == pytest.approx(0.023 * film.reynolds**0.8 * WATER.prandtl**0.4 * 30, rel=0.1)


def test_viscous_flow_in_a_spiral_loses_what_a_slit_does_and_warns():
    film = channel_film(SPIRAL, replace(WATER, viscosity=1.0), 1.0, 0.0127, 20.0)
    assert film.pressure_drop == pytest.approx(12 * 1.0 * 20 * 1e-3 / 0.0127**3, rel=0.03)
    assert "Thakore and Bhatt" in film.drop_doubts[0]


def test_a_narrow_spiral_loses_no_less_than_a_straight_smooth_channel():
    """Blasius, for water at 1 m/s in a gap of 5 mm."""
    film = channel_film(SPIRAL, WATER, 5.0, 0.005, 20.0)
    assert film.pressure_drop == pytest.approx(0.3164 / 10_000**0.25 * 20 / 0.01 * 500, rel=0.03)


def test_a_spiral_names_what_is_unsure_of_laminar_flow_and_of_studs():
    assert "laminar" in channel_film(SPIRAL, WATER, 0.3, 0.0127, 20.0).film_doubts[0]
    fast = channel_film(replace(SPIRAL, studs=True), WATER, 12.7, 0.0127, 20.0)
    assert not fast.film_doubts
    assert "no published case" in fast.drop_doubts[0]


def test_a_shallow_bank_loses_more_in_each_row():
    """Gaddis and Gnielinski add (1/rows − 1/10)/a² velocity heads a row, for the entry and the exit."""
    bank = replace(PLAIN, staggered=False, transverse_pitch=0.0328, longitudinal_pitch=0.0328)
    five, ten = (outside_film(replace(bank, rows=rows), AIR, 4.0) for rows in (5, 10))
    head = AIR.density * five.velocity**2 / 2
    assert (five.pressure_drop / 5 - ten.pressure_drop / 10) / head == pytest.approx(0.1 / 4, rel=1e-3)


def test_overlapping_fins_are_refused():
    with pytest.raises(ImpossibleError, match="fins overlap"):
        replace(FINNED, transverse_pitch=0.05)


@settings(derandomize=True, deadline=None, max_examples=25)
@given(flow=st.floats(0.3, 20), share=st.floats(0.1, 0.8))
def test_sizing_then_rating_a_geometry_returns_the_heat(flow, share):
    hot = Side(library_fluid("water"), 360.0, flow)
    for cold in (Side(library_fluid("water"), 290.0, 5.0), Side(library_fluid("air"), 290.0, 5.0)):
        duty = size(hot, cold, share * min(hot.heat_to(290.0), cold.heat_to(360.0)), Pattern())
        length, bank = SPIRAL.length_for(duty), with_length_for(duty.ua, FINNED, duty.hot, duty.cold)
        for ua in (
            lambda *sides, length=length: SPIRAL.u(*sides, length) * SPIRAL.area(length),
            lambda *sides, bank=bank: conductance(bank, *sides),
        ):
            assert rate(hot, cold, ua, Pattern()).heat == pytest.approx(duty.heat, rel=1e-6)
