import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.engine.limits import ImpossibleError
from heatledger.engine.processes.cycles import HeatSource, most_heat, rankine_cycle, working_fluid
from heatledger.engine.properties.coolprop import load_coolprop
from heatledger.engine.properties.fluids import table_fluid


def test_ideal_steam_cycle_matches_the_textbook():
    # Çengel and Boles: 3 MPa and 350 °C to 75 kPa gives 26.0 % and a vapour fraction of 0.886.
    cycle = rankine_cycle(working_fluid("water"), 507.0, 364.91, 1.0, 1.0, superheat=116.15)
    assert (cycle.turbine_work - cycle.pump_work) / cycle.heat == pytest.approx(0.260, abs=0.001)
    assert cycle.least_dryness == pytest.approx(0.886, abs=0.001)
    assert "wet" in cycle.warnings[0]


def test_mist_inside_the_turbine_is_found_though_the_exhaust_is_dry():
    cycle = rankine_cycle(working_fluid("isobutane"), 405.8, 313.15, 0.6, 0.9)
    assert cycle.turbine_outlet.temperature > 314
    assert cycle.least_dryness < 0.9


@settings(derandomize=True, deadline=None, max_examples=25)
@given(
    name=st.sampled_from(["Toluene", "R245fa", "R134a", "Ammonia", "SES36", "MM", "R407C"]),
    under_critical=st.floats(3, 35),
    superheat=st.sampled_from([0.0, 0.5, 20.0]),
    efficiency=st.floats(0.5, 1),
)
def test_no_cycle_beats_carnot_or_destroys_entropy(name, under_critical, superheat, efficiency):
    fluid = working_fluid(name)
    evaporation = fluid.critical_temperature - under_critical
    cycle = rankine_cycle(fluid, evaporation, 300.0, efficiency, efficiency, superheat)
    assert 1 - cycle.rejected / cycle.heat < 1 - 300.0 / (evaporation + superheat)
    assert cycle.turbine_outlet.entropy >= cycle.turbine_inlet.entropy - 0.01
    assert cycle.pump_outlet.entropy >= cycle.pump_inlet.entropy - 0.01


@pytest.mark.parametrize(("name", "evaporation", "inlet"), [("R245fa", 373.15, 423.15), ("IsoButane", 403.15, 433.15)])
def test_most_heat_just_keeps_the_approach_on_a_fine_grid(name, evaporation, inlet):
    cycle = rankine_cycle(working_fluid(name), evaporation, 308.15, 0.7, 0.8)
    heat = most_heat(cycle, HeatSource(table_fluid(4200.0), 5.0, inlet), 8.0, 0.0)
    share = np.linspace(0, 0.999, 600)
    enthalpies = cycle.pump_outlet.enthalpy + share * cycle.heat
    fluid = load_coolprop().PropsSI("T", "H", enthalpies, "P", cycle.turbine_inlet.pressure, name)
    assert np.min(inlet - (1 - share) * heat / (5.0 * 4200.0) - fluid) == pytest.approx(8.0, abs=0.05)


@pytest.mark.parametrize(
    ("evaporation", "condensation", "cause"),
    [(650, 300, "critical"), (350, 360, "condense below"), (400, 260, "freezes")],
)
def test_impossible_cycle_is_refused(evaporation, condensation, cause):
    with pytest.raises(ImpossibleError, match=cause):
        rankine_cycle(working_fluid("water"), evaporation, condensation, 0.7, 0.8)
