import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.engine.pipes.hydraulics import friction_factor, pipe_flow


@settings(derandomize=True, deadline=None, max_examples=50)
@given(reynolds=st.floats(4000, 1e8), roughness=st.floats(0, 0.05))
def test_turbulent_factor_solves_colebrook(reynolds, roughness):
    factor, warnings = friction_factor(reynolds, roughness)
    assert factor**-0.5 == pytest.approx(-2 * math.log10(roughness / 3.7 + 2.51 / reynolds / factor**0.5))
    assert not warnings


def test_laminar_flow_follows_hagen_poiseuille():
    expected = 128 * 0.2 * 30 * (0.5 / 880) / (math.pi * 0.04**4)
    assert pipe_flow(0.5, 880, 0.2, 0.04, 30).pressure_drop == pytest.approx(expected)


def test_transition_names_the_correlation():
    assert "Colebrook" in friction_factor(3000)[1][0]
