"""The data checks on an exchanger that are no plain range of a figure."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from heatledger.assets.base.declarations import Limit, Observation
from heatledger.assets.base.results import Results
from heatledger.assets.exchanger.condition import APPROACH_ERROR, condition_of
from heatledger.assets.exchanger.days import FAULT_SIGMAS
from heatledger.assets.exchanger.settings import ExchangerSettings
from heatledger.core.messages import phrase
from heatledger.core.sums import share_of

MOST_IMBALANCE = 0.10  # of the heat: more than ordinary flow meters and thermometers explain
MOST_FAULTY_DAYS = 0.10  # of its running days
_BALANCE = Limit(
    phrase("heat balance"),
    -MOST_IMBALANCE,
    MOST_IMBALANCE,
    phrase("The hot side's heat is {share} off the cold side's."),
    signed=True,
)
_UNITS = replace(
    _BALANCE, complaint=phrase("One side's heat is about 1000 times the other's. Check the units of the flows.")
)
_APPROACH = Limit(
    phrase("approach"),
    0,
    APPROACH_ERROR,
    phrase("The approach is too small to judge: the thermometers alone leave U uncertain by {share}."),
)
_SENSORS = Limit(
    phrase("sensor fault"),
    0,
    MOST_FAULTY_DAYS,
    phrase("On {share} of its days the two sides differ by more than their accuracy."),
)


def observe(exchanger: ExchangerSettings, results: Results) -> Iterator[Observation]:
    name, by_month, condition = exchanger.name, results.timeline.by_month, condition_of(exchanger, results)
    if exchanger.both_metered and f"{name}.hot_side" in results.sums:
        hot, cold = (by_month(results.sums[f"{name}.{side}_side"].amount) for side in ("hot", "cold"))
        imbalance = share_of(hot - cold, np.maximum(np.abs(hot), np.abs(cold)))
        odd = np.abs(np.abs(imbalance) - 0.99875) < 0.00075  # a ratio between 500 and 2000
        yield Observation(f"{name}.heat", _BALANCE, np.where(odd, np.nan, imbalance))
        yield Observation(f"{name}.heat", _UNITS, np.where(odd, imbalance, np.nan))
    yield from exchanger.streams(results.site)[0].dew_point_check(f"{name}.heat", results)
    approach = results.figures.series[f"{name}.approach"].monthly
    yield Observation(f"{name}.cleanliness", _APPROACH, share_of(np.full_like(approach, condition.kelvins), approach))
    if exchanger.both_metered:
        sigmas = np.abs(condition.daily.imbalance_sigmas)
        faulty, assessed = (by_month(days.astype(float)) for days in (sigmas > FAULT_SIGMAS, np.isfinite(sigmas)))
        yield Observation(f"{name}.heat", _SENSORS, share_of(faulty, assessed))
