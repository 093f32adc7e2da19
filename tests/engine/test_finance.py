import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatledger.engine.economics import finance
from heatledger.engine.economics.project import Asset, Project, Yearly
from heatledger.engine.limits import ImpossibleError

quick = settings(derandomize=True, max_examples=60, deadline=None)


@quick
@given(st.sets(st.integers(-8, 40), min_size=1, max_size=5), st.sampled_from([1.0, 0.5, 1 / 12]))
def test_every_rate_built_into_the_flows_is_found(tenths, step):
    growths = sorted(1 + each / 10 for each in tenths)
    flows = {n * step: amount for n, amount in enumerate(np.poly(growths))}
    assert [(1 + rate) ** step for rate in finance.irrs(flows) if rate > -0.999] == pytest.approx(
        [growth for growth in growths if growth ** (1 / step) > 0.001 and growth ** (1 / step) < 1e13], rel=1e-5
    )


def test_rates_close_together_are_told_apart():
    assert finance.irrs(dict(enumerate(np.poly([1.100, 1.101])))) == pytest.approx([0.100, 0.101])


def test_a_rate_at_which_the_npv_only_touches_zero_counts_once():
    assert finance.irrs({0: -100, 1: 220, 2: -121}) == pytest.approx([0.10])


@pytest.mark.parametrize("flows", [{0: 1, 1: 2}, {0: -1, 1: -2}, {0: -100, 1: 300, 2: -250}, {0: 0, 1: 0}, {}])
def test_some_flows_have_no_irr(flows):
    assert finance.irrs(flows) == []


@quick
@given(st.floats(-0.2, 0.5).map(lambda rate: round(rate, 4)), st.integers(1, 40))
def test_the_recovery_factor_repays_a_sum_at_its_rate(rate, life):
    flows = finance.level_flows(1.0, finance.capital_recovery_factor(rate, life), life)
    assert finance.npv(flows, rate) == pytest.approx(0, abs=1e-9)
    assert finance.irrs(flows) == pytest.approx([rate], abs=1e-9)
    assert finance.paybacks(flows, rate).lasting == pytest.approx(life)


@pytest.mark.parametrize(
    ("flows", "first", "lasting"),
    [
        ({0: -100, 1: 200, 2: -150, 3: 100}, 0.5, 2.5),
        ({0: -100, 1: 200, 2: -150}, 0.5, None),
        ({0: -100, 1: 20}, None, None),
        ({0: -100, 5: 200}, 4.5, 4.5),
        ({0: -100, 0.5: 200}, 0.25, 0.25),
        ({0: 10, 1: 20}, 0, 0),
    ],
)
def test_paybacks_by_hand(flows, first, lasting):
    assert finance.paybacks(flows) == finance.Payback(first, lasting)


def test_a_rate_of_minus_100_percent_is_refused():
    with pytest.raises(ImpossibleError, match="above -100"):
        finance.npv({0: -1, 1: 2}, -1)


@quick
@given(st.floats(0, 0.6), st.floats(0.5, 30), st.integers(1, 20), st.floats(0, 2000))
def test_a_project_that_is_sold_keeps_its_whole_profit_less_tax(tax, depreciation, life, sale):
    asset = Asset("plant", 1000, {0: 0.5, 0.5: 0.5}, depreciation)
    project = Project((asset,), (Yearly(300),), (Yearly(of_revenue=0.2),), life, tax, 70, sale, tax)
    assert sum(project.cash_flows().values()) == pytest.approx((240 * life + sale - 1000) * (1 - tax), abs=1e-6)
