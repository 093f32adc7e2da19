import numpy as np
import pytest
from ht import effectiveness_from_NTU

from heatledger.engine.exchangers.arrangements import Arrangement
from heatledger.engine.exchangers.rating import heat_ratio

SUBTYPES = {"shell and tube": "S&T", "crossflow, hot mixed": "crossflow, mixed Cmin"}
SUBTYPES["crossflow, cold mixed"] = "crossflow, mixed Cmax"


@pytest.mark.parametrize("ua_ratio", [0.6, 1, 2.5])
@pytest.mark.parametrize("arrangement", Arrangement)
def test_heat_at_another_ua_follows_the_effectiveness(arrangement, ua_ratio):
    now, then = (
        effectiveness_from_NTU(ntu, 0.7, SUBTYPES.get(arrangement, arrangement)) for ntu in (1.2, 1.2 * ua_ratio)
    )
    ends = np.array([[400.0], [400 - 100 * now], [300], [300 + 70 * now]])
    assert heat_ratio(ends, np.array([ua_ratio]), arrangement) == pytest.approx(then / now, rel=1e-4)


def test_crossed_temperatures_have_no_rating():
    ends = np.array([[400.0], [290], [300], [350]])
    assert np.isnan(heat_ratio(ends, np.array([1.2]), Arrangement.COUNTERFLOW))
