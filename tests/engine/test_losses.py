import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from heatledger.engine.limits import ImpossibleError
from heatledger.engine.pipes.heat_loss import Layer, Surface, Surroundings, heat_loss, pipe, surface_loss
from heatledger.engine.pipes.insulants import INSULANTS

ROOM = Surroundings(296.15)


def test_bare_pipe_in_a_breeze_agrees_with_measur():
    assert heat_loss(pipe(0.0254, 1, 0.8), 422.04, Surroundings(299.82, 0.894)).heat == approx(278.9, rel=0.01)


def test_steam_pipe_agrees_with_incropera_example_9_4():
    loss = surface_loss(pipe(0.1, 1, 0.85), 438.15, ROOM)
    assert (loss.convection, loss.radiation) == approx((325, 441), rel=0.02)


def test_firescreen_agrees_with_incropera_example_9_2():
    assert surface_loss(Surface("wall", 0.71, 0.71 * 1.02, 0), 505.15, ROOM).heat == approx(1060, rel=0.02)


def test_hot_roof_agrees_with_the_coatings_study_and_beats_a_floor():
    roof, floor = (
        surface_loss(Surface(shape, 0.75, 9, 0), 345.85, Surroundings(298.15)).coefficient
        for shape in ("roof", "floor")
    )
    assert roof == approx(6.17, rel=0.01)
    assert floor < roof / 2
    assert surface_loss(Surface("floor", 0.75, 9, 0), 276.15, ROOM).coefficient > floor * 2


def test_wind_along_a_wall_is_near_the_turbulent_plate():
    # 0.037 Re^0.8 Pr^(1/3) k / L, with air at 300 K.
    expected = 0.037 * (10 * 4 / 1.575e-5) ** 0.8 * 0.707 ** (1 / 3) * 0.0264 / 4
    assert surface_loss(Surface("wall", 4, 1, 0), 305, Surroundings(295, 10)).coefficient == approx(expected, rel=0.1)


def test_layers_and_film_conduct_in_series():
    loss = heat_loss(pipe(0.1, 2, 0.3), 500, ROOM, [Layer(0.02, 0.07), Layer(0.03, 0.04)], inside=25)
    resistance = 1 / (25 * math.pi * 0.2) + (math.log(1.4) / 0.07 + math.log(0.2 / 0.14) / 0.04) / (4 * math.pi)
    assert loss.heat == approx((500 - loss.surface_temperature) / resistance)


def test_conductivity_is_integrated_over_the_layer():
    loss = heat_loss(Surface("wall", 2, 1, 0.9), 700, ROOM, [Layer(0.1, ([300, 500, 700], [0.04, 0.04, 0.12]))])
    assert loss.heat == approx((0.04 * (500 - loss.surface_temperature) + 0.08 * 200) / 0.1)


def test_limits_are_named():
    assert "Churchill and Chu" in surface_loss(Surface("wall", 30, 1, 0.9), 400, ROOM).warnings[0]
    assert (
        "conductivity" in heat_loss(pipe(0.1, 1, 0.3), 600, ROOM, [Layer(0.05, ([300, 500], [0.04, 0.06]))]).warnings[0]
    )
    with pytest.raises(ImpossibleError, match="no data for air"):
        surface_loss(pipe(0.1, 1, 0.3), 9000, ROOM)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    st.sampled_from(["pipe", "wall", "roof", "floor"]),
    st.floats(0.02, 2),
    st.floats(200, 900),
    st.floats(0, 15),
    st.floats(0.01, 0.3),
    st.sampled_from(list(INSULANTS.values())),
)
def test_a_layer_cut_in_two_loses_the_same(shape, size, temperature, wind, thickness, insulant):
    state, k = (Surface(shape, size, 1, 0.5), temperature, Surroundings(290, wind)), insulant.conductivity
    whole = heat_loss(*state, [Layer(thickness, k)])
    assert heat_loss(*state, [Layer(thickness / 2, k)] * 2).heat == approx(whole.heat, rel=1e-5, abs=1e-6)
    assert min(290, temperature) <= whole.surface_temperature <= max(290, temperature)
