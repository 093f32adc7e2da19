import math

import ht
import numpy as np
import pytest
from scipy.special import gammainc

from heatledger.engine.exchangers.arrangements import Arrangement, effectiveness, log_mean, mean_temperature_difference

pytestmark = pytest.mark.filterwarnings("error")

EVERY_KIND = [*((arrangement, 1) for arrangement in Arrangement), (Arrangement.SHELL_AND_TUBE, 3)]


def temperatures(share, ratio, hot_is_smaller=True):
    """Of an exchanger with this effectiveness and ratio of heat capacity flows, between inlets 100 K apart."""
    fall, rise = (share, share * ratio) if hot_is_smaller else (share * ratio, share)
    return 400.0, 400 - 100 * fall, 300.0, 300 + 100 * rise


def ht_subtype(arrangement, hot_is_smaller):
    if arrangement.endswith(" mixed"):
        return "crossflow, mixed Cmin" if ("hot" in arrangement) == hot_is_smaller else "crossflow, mixed Cmax"
    return "S&T" if arrangement == "shell and tube" else arrangement.value


def test_log_mean_is_smooth_through_equal_ends():
    assert log_mean(10.0, [10.0, 10 + 1e-13, 10 + 2e-7]) == pytest.approx([10, 10, 10 + 1e-7], rel=1e-13)
    assert log_mean([math.e, 1], [1, math.e]) == pytest.approx(math.e - 1)


def test_log_mean_of_crossed_ends_is_nan():
    assert np.isnan(log_mean([0, -1, -2, 5, np.nan, 0], [5, 5, -2, -1, 5, 0])).all()


@pytest.mark.parametrize(("arrangement", "shells"), EVERY_KIND)
@pytest.mark.parametrize("hot_is_smaller", [True, False])
def test_ntu_comes_back_from_the_temperatures_that_ht_gives(arrangement, shells, hot_is_smaller):
    subtype = ht_subtype(arrangement, hot_is_smaller)
    for ntu in (0.02, 0.5, 2, 5):
        for ratio in (0.05, 0.3, 0.7, 0.999):
            share = ht.effectiveness_from_NTU(ntu, ratio, subtype, n_shell_tube=shells if shells > 1 else None)
            four = temperatures(share, ratio, hot_is_smaller)
            found = 100 * share / mean_temperature_difference(*four, arrangement, shells)
            assert found == pytest.approx(ntu, rel=5e-5 if arrangement == "crossflow" else 1e-9)
            assert effectiveness(*four) == pytest.approx(share)


@pytest.mark.parametrize(("ntu", "tolerance"), [(1, 2e-5), (10, 5e-5), (30, 2e-4), (300, 2e-3)])
def test_unmixed_crossflow_follows_the_exact_series(ntu, tolerance):
    n = np.arange(1, 700)
    for ratio in np.linspace(0.01 if ntu <= 10 else 0.7, 1, 23):
        share = np.sum(gammainc(n, ntu) * gammainc(n, ratio * ntu)) / (ratio * ntu)
        found = 100 * share / mean_temperature_difference(*temperatures(share, ratio), "crossflow")
        assert found == pytest.approx(ntu, rel=tolerance)


@pytest.mark.parametrize("shells", [1, 2, 4])
@pytest.mark.parametrize("four", [(130, 110, 15, 85), (100, 60, 20, 60)])
def test_shell_correction_matches_fakheri(four, shells):
    expected = ht.F_LMTD_Fakheri(*four, shells=shells) * ht.LMTD(*four)
    assert mean_temperature_difference(*four, "shell and tube", shells) == pytest.approx(expected)


@pytest.mark.parametrize(("arrangement", "shells"), EVERY_KIND)
def test_arrangement_does_not_matter_with_an_isothermal_side(arrangement, shells):
    found = mean_temperature_difference(
        400, [400, 400 + 1e-13, 320, 400], 300, [380, 380, 300, 300], arrangement, shells
    )
    assert found == pytest.approx([80 / math.log(5)] * 3 + [100])


@pytest.mark.parametrize(("arrangement", "shells"), EVERY_KIND)
def test_impossible_temperatures_give_nan(arrangement, shells):
    impossible = [
        (400, 290, 300, 320),  # the hot side leaves below the cold inlet
        (400, 380, 300, 410),
        (400, 405, 300, 320),  # the hot side warms
        (400, 380, 300, 295),
        (300, 290, 400, 410),  # the sides are swapped
        (300, 300, 300, 300),
        (400, np.nan, 300, 320),
    ]
    assert np.isnan(mean_temperature_difference(*np.transpose(impossible), arrangement, shells)).all()
    assert np.isnan(effectiveness(*np.transpose(impossible))).all()


@pytest.mark.parametrize(
    ("arrangement", "limit"),
    [
        ("counterflow", 1.0),
        ("parallel", 0.5),
        ("shell and tube", 2 - math.sqrt(2)),
        ("crossflow, hot mixed", 1 - 1 / math.e),
        ("crossflow, cold mixed", 1 - 1 / math.e),
        ("crossflow", 100 / 101),
    ],
)
def test_each_arrangement_ends_at_its_limit_for_balanced_streams(arrangement, limit):
    assert mean_temperature_difference(*temperatures(limit - 1e-4, 1), arrangement) > 0
    assert np.isnan(mean_temperature_difference(*temperatures(limit + 1e-4, 1), arrangement))


def test_an_end_that_is_zero_but_for_rounding_gives_nan():
    assert np.isnan(mean_temperature_difference(400, 300 + 1e-13, 300, 330, "counterflow"))


@pytest.mark.parametrize(("arrangement", "shells"), [("shell and tube", 0), ("shell and tube", 1.5), ("parallel", 2)])
def test_shells_that_make_no_sense_are_refused(arrangement, shells):
    with pytest.raises(ValueError, match="shells"):
        mean_temperature_difference(400, 380, 300, 320, arrangement, shells)
