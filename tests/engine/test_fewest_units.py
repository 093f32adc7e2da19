"""Networks at minimum utilities with the fewest units."""

from dataclasses import replace
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from heatledger.engine.networks.fewest_units import fewest_units_network
from heatledger.engine.networks.model import Network, Problem, Stream, Utility
from heatledger.engine.networks.units import transport
from heatledger.engine.networks.units.regions import divide_at_pinches
from heatledger.engine.networks.units.search import Search
from heatledger.engine.networks.units.second_search import with_fewer_units
from heatledger.engine.networks.verification import faults
from heatledger.engine.pinch.targets import pinch_targets

STEAM, WATER = Utility("steam", True, 700, 700, 5, price=2), Utility("water", False, 250, 260, 5)
TEACHING = Problem(  # Cardoso 2020: 960 kW of steam, 6 units
    (
        Stream("H1", True, 453, 353, 2000e3, 5),
        Stream("H2", True, 403, 313, 3600e3, 5),
        Stream("C1", False, 333, 373, 3200e3, 5),
        Stream("C2", False, 303, 393, 3240e3, 5),
    ),
    (STEAM, WATER),
)


def load(network: Network, name: str) -> float:
    return sum(unit.duty for unit in network.units if name in (unit.hot, unit.cold))


@st.composite
def problems(draw: st.DrawFn) -> Problem:
    streams = []
    for number in range(draw(st.integers(1, 8))):
        hot, low, span = draw(st.booleans()), 10 * draw(st.integers(30, 45)), 10 * draw(st.integers(0, 15))
        ends = (low + span, low) if hot else (low, low + span)
        streams.append(Stream(f"S{number}", hot, *ends, draw(st.floats(1e3, 1e7)), draw(st.sampled_from([2.5, 5, 10]))))
    return Problem(tuple(streams), (STEAM, WATER))


@pytest.mark.slow
@settings(max_examples=100, deadline=None, derandomize=True)
@given(problems(), st.sampled_from([0, 30_000]))
def test_every_network_verifies_and_meets_the_targets(problem: Problem, iterations: int) -> None:
    network = fewest_units_network(problem, iterations=iterations)
    rows = [(s.supply, s.target, s.duty if s.hot else -s.duty, s.shift) for s in problem.streams]
    targets = pinch_targets(*zip(*rows, strict=True))
    assert faults(problem, network) == []
    assert load(network, "steam") == pytest.approx(float(targets.hot_utility), abs=1.0)
    assert load(network, "water") == pytest.approx(float(targets.cold_utility), abs=1.0)


@settings(max_examples=100, deadline=None, derandomize=True)
@given(problems(), st.sampled_from([0, 30_000]), st.integers(0, 7))
def test_networks_verify_with_gliding_utilities_and_forbidden_matches(problem: Problem, moves: int, cold: int) -> None:
    gliding = Utility("oil", True, 520, 400, 5, price=1), Utility("feed", False, 320, 390, 5, price=-1)
    problem = Problem(problem.streams, (STEAM, WATER, *gliding), forbidden=frozenset({("S0", f"S{cold}")}))
    assert faults(problem, fewest_units_network(problem, iterations=moves)) == []


def test_the_teaching_problem_takes_six_units() -> None:
    network = fewest_units_network(TEACHING)
    assert (len(network.units), load(network, "steam")) == (6, pytest.approx(960e3))


def test_with_no_time_left_there_is_still_a_network() -> None:
    assert faults(TEACHING, fewest_units_network(TEACHING, seconds_left=lambda: 0.0)) == []


def test_a_utility_that_is_too_cold_is_named() -> None:
    with pytest.raises(ValueError, match="steam is too cold"):
        fewest_units_network(replace(TEACHING, utilities=(replace(STEAM, supply=320, target=320), WATER)))


def test_an_approach_of_zero_is_refused() -> None:
    with pytest.raises(ValueError, match="approach above 0"):
        fewest_units_network(replace(TEACHING, streams=tuple(replace(s, shift=0) for s in TEACHING.streams)))


def test_a_problem_that_needs_splits_takes_twelve_units_at_most() -> None:
    rows = [(390, 60, 200), (160, 40, 185), (355, 60, 137), (70, 355, 210), (60, 210, 140), (220, 370, 176)]
    streams = tuple(
        Stream(f"S{n}", supply > target, supply + 273, target + 273, 1e3 * cp * abs(supply - target), 5)
        for n, (supply, target, cp) in enumerate([*rows, (250, 285, 290)])
    )
    network = fewest_units_network(Problem(streams, (STEAM, WATER)), iterations=3_000_000)
    assert len(network.units) <= 12
    assert load(network, "steam") == pytest.approx(15_775e3)


@pytest.mark.slow
def test_distillery_takes_the_published_15_units_of_which_one_spans_the_pinch():
    rows = [(130, 28, 270), (28, 24, 1360), (112, 35, 350), (78, 35, 210), (107, 50, 180)]
    rows += [(30, 70, 520), (76, 105, 700), (96, 130, 270), (28, 82, 420), (111, 137, 320)]
    streams = tuple(
        Stream(f"S{n}", a > b, a + 273, b + 273, 1e3 * cp * abs(a - b), 5) for n, (a, b, cp) in enumerate(rows)
    )
    problem = Problem(streams, (STEAM, WATER))
    first = fewest_units_network(problem, iterations=2_000_000)
    network = with_fewer_units(problem, first, 15, lambda moves: moves, np.array([2**40 + 1], np.uint64))
    assert not faults(problem, network)
    assert (len(network.units), load(network, "steam")) == (15, pytest.approx(15_560e3))


def scattered(count: int) -> Problem:
    """Streams with no two temperatures alike, which makes the most intervals."""
    random = np.random.default_rng(count)
    streams = []
    for number in range(count):
        low, span, duty = map(float, random.uniform((300, 20, 1e5), (500, 180, 5e6)))
        ends = (low + span, low) if number % 2 else (low, low + span)
        streams.append(Stream(f"S{number}", bool(number % 2), *ends, duty, 5))
    return Problem(tuple(streams), (STEAM, WATER))


def test_sixty_streams_meet_their_targets_with_a_small_linear_program(monkeypatch: pytest.MonkeyPatch) -> None:
    def small(costs, **rest):
        assert len(costs) < 20_000  # a lane for each pair of cells would be some hundreds of thousands
        return linprog(costs, **rest)

    monkeypatch.setattr(transport, "linprog", small)
    problem = scattered(60)
    network = fewest_units_network(problem, seconds_left=lambda: 0.0)
    rows = [(s.supply, s.target, s.duty if s.hot else -s.duty, s.shift) for s in problem.streams]
    assert faults(problem, network) == []
    assert load(network, "steam") == pytest.approx(float(pinch_targets(*zip(*rows, strict=True)).hot_utility), rel=1e-6)


def test_a_large_search_looks_at_its_budget_every_few_hundred_moves() -> None:
    problem, asked = scattered(60), []
    region = max(divide_at_pinches(transport.least_utility_transfers(problem)), key=lambda each: len(each.transfers))
    search = Search(problem, region, 0)
    search.runs = 5  # a full run, from the first network
    search.run(lambda moves: asked.append(moves) or 0)
    assert asked[0] < 1000


@settings(max_examples=100, deadline=None, derandomize=True)
@given(problems(), st.booleans(), st.sets(st.tuples(st.integers(0, 7), st.integers(0, 7)), max_size=8))
def test_cascades_need_the_same_utility_as_lanes(problem: Problem, glides: bool, apart: set[tuple[int, int]]) -> None:
    gliding = Utility("oil", True, 520, 400, 5, price=1), Utility("feed", False, 320, 390, 5, price=-1)
    forbidden = frozenset((f"S{hot}", f"S{cold}") for hot, cold in apart)
    problem = Problem(problem.streams, (STEAM, WATER, *(gliding if glides else ())), forbidden=forbidden)
    by_lanes = fewest_units_network(problem, iterations=0)
    with mock.patch.object(transport, "_MOST_LANES", 0):
        by_cascades = fewest_units_network(problem, iterations=0)
    assert faults(problem, by_cascades) == []
    for utility in problem.utilities:
        assert load(by_cascades, utility.name) == pytest.approx(load(by_lanes, utility.name), abs=1.0)
