import ht
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from heatledger.engine.exchangers.arrangements import Arrangement, effectiveness, mean_temperature_difference
from heatledger.engine.exchangers.sizing import Pattern, Side, rate, rate_by_ntu, size
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.properties.fluids import library_fluid, table_fluid

UNIT = table_fluid(1000.0)
PATTERNS = [*map(Pattern, Arrangement), Pattern(Arrangement.SHELL_AND_TUBE, 3)]


@pytest.mark.parametrize(
    ("arrangement", "expected"), [("counterflow", 0.920670), ("parallel", 0.588116), ("shell and tube", 0.683498)]
)
def test_effectiveness_at_ntu_5_is_the_published_one(arrangement, expected):
    duty = rate_by_ntu(Side(UNIT, 400.0, 0.7), Side(UNIT, 300.0, 1.0), 5, Pattern(Arrangement(arrangement)))
    assert (duty.effectiveness, duty.ntu, duty.capacity_ratio) == pytest.approx((expected, 5, 0.7), abs=1e-6)


@pytest.mark.parametrize("ntu", [0.1, 1.0, 4.0])
@pytest.mark.parametrize(
    ("pattern", "subtype"),
    list(
        zip(
            PATTERNS,
            ["counterflow", "parallel", "S&T", "crossflow", "crossflow, mixed Cmin", "crossflow, mixed Cmax", "S&T"],
            strict=True,
        )
    ),
)
def test_rating_agrees_with_ht(pattern, subtype, ntu):
    expected = ht.effectiveness_from_NTU(ntu, 0.6, subtype, n_shell_tube=pattern.shells)
    duty = rate(Side(UNIT, 400.0, 0.6), Side(UNIT, 300.0, 1.0), 600 * ntu, pattern)
    assert duty.heat == pytest.approx(expected * 600 * 100, rel=5e-5)


@settings(derandomize=True, deadline=None, max_examples=120)
@given(
    pattern=st.sampled_from(PATTERNS),
    fluids=st.sampled_from([("air", "water"), ("water", "water"), ("water", "air")]),
    flows=st.tuples(st.floats(0.05, 50), st.floats(0.05, 50)),
    cold_inlet=st.floats(280, 350),
    span=st.floats(2, 150),
    share=st.floats(0.01, 0.95),
)
def test_sizing_then_rating_returns_the_inputs(pattern, fluids, flows, cold_inlet, span, share):
    hot = Side(library_fluid(fluids[0]), cold_inlet + span, flows[0])
    cold = Side(library_fluid(fluids[1]), cold_inlet, flows[1])
    heat = share * min(hot.heat_to(cold.inlet), cold.heat_to(hot.inlet))
    try:
        sized = size(hot, cold, heat, pattern)
    except ImpossibleError:
        assume(share < 0.45)  # every arrangement reaches this much
        raise
    rated = rate(hot, cold, sized.ua, pattern)
    ends = rated.hot.inlet, rated.hot.outlet, rated.cold.inlet, rated.cold.outlet
    assert (rated.heat, ends[1], ends[3]) == pytest.approx((heat, sized.hot.outlet, sized.cold.outlet), rel=1e-7)
    for side in (rated.hot, rated.cold):
        assert side.flow * abs(side.fluid.enthalpy(side.outlet) - side.fluid.enthalpy(side.inlet)) == pytest.approx(
            heat
        )
    monitored = heat / mean_temperature_difference(*ends, pattern.arrangement, pattern.shells)
    assert monitored == pytest.approx(sized.ua, rel=1e-6 if span < 50 and share < 0.8 else 0.1)
    assert effectiveness(*ends) == pytest.approx(rated.effectiveness)


@pytest.mark.parametrize("pattern", PATTERNS)
def test_a_vast_area_takes_the_small_flow_to_the_other_inlet(pattern):
    duty = rate(Side(None, 400.0, latent_heat=2e6), Side(UNIT, 300.0, 1.0), 1e7, pattern)
    assert (duty.heat, duty.hot.flow) == pytest.approx((1e5, 0.05))


def test_rating_finds_the_flow_that_holds_an_outlet():
    duty = rate(Side(UNIT, 380.0, 1.0), Side(UNIT, 300.0, outlet=340.0), 1000.0, Pattern())
    assert duty.cold.flow == pytest.approx(1.0)  # balanced counterflow at an NTU of 1 is half effective


def test_temperatures_that_cross_inside_are_refused():
    peaked = table_fluid(([300.0, 330.0, 331.0], [9000.0, 9000.0, 500.0]))
    with pytest.raises(ImpossibleError, match="inside the exchanger"):
        size(Side(peaked, 400.0, 1.0), Side(UNIT, 300.0, 3.0), 250e3, Pattern())


def test_a_cp_that_jumps_gives_the_sum_of_its_two_zones():
    stepped = table_fluid(([330.0, 330.001], [5000.0, 1000.0]))
    hot, cold = Side(stepped, 400.0, 1.0), Side(UNIT, 300.0, 5.0)
    zones = 70e3 / ht.LMTD(400, 330, 310, 324) + 50e3 / 20
    assert size(hot, cold, 120e3, Pattern()).ua == pytest.approx(zones, rel=1e-3)
    assert rate(hot, cold, zones, Pattern()).heat == pytest.approx(120e3, rel=1e-3)


def test_water_is_not_heated_beyond_its_data():
    with pytest.raises(ImpossibleError, match="data end"):
        rate(Side(UNIT, 1100.0, 10.0), Side(library_fluid("water"), 300.0, 0.1), 5000.0, Pattern())
