"""A baseline's expected use, saving and CUSUM, and what its fit is worth."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from heatledger.core.figure_set import ByPeriod, FigureSet, Mask
from heatledger.core.messages import Amount, Message, joined, month_list, percent, phrase
from heatledger.core.notes import Note
from heatledger.core.sums import Sums
from heatledger.engine.arrays import Array
from heatledger.engine.timeseries.regression import Regression, TooFewPoints, regress
from heatledger.plant.model import Baseline

# The limits of the US Department of Energy's VERIFI, and ASHRAE Guideline 14's for scatter.
LEAST_R_SQUARED = 0.5
MOST_MODEL_P = 0.1
MOST_DRIVER_P = 0.2
MOST_CV_RMSE = 0.25
RANGE_MARGIN = 0.1  # of a driver's span in the baseline, by which a later period may lie beyond it


@dataclass(frozen=True)
class Fitted:
    """One entry a period: a month, or a day. `regression` is None if the fit failed, and `failure` says why."""

    baseline: Baseline
    regression: Regression | None
    failure: str
    period_of_day: NDArray[np.intp]
    drivers: Array
    in_fit: Mask
    outside: Mask  # of the drivers' range
    expected: Array
    saving: Array
    seconds: Array  # of each day that counts


def fit_baseline(baseline: Baseline, figures: FigureSet, min_coverage: float) -> Fitted:
    """Totals are scaled up to their whole period for the fit, and the expected use down to the time measured.

    So a gap is no saving, however short.
    """
    timeline, names = figures.timeline, (baseline.figure, *baseline.drivers)
    period = np.arange(len(timeline.days)) if baseline.daily else timeline.month_of_day
    starts = timeline.days if baseline.daily else timeline.month_starts
    series = [figures.series[name] for name in names]
    value = np.array([each.daily if baseline.daily else each.monthly for each in series])
    coverage = np.array([np.bincount(period, each.day_seconds) for each in series]) / np.bincount(
        period, timeline.day_seconds
    )
    usable = (np.isfinite(value) & (coverage >= min_coverage - 1e-9) & (coverage > 0)).all(axis=0)
    share = np.where(np.array([[figures.figures[name].is_total] for name in names]) & usable, coverage, 1.0)
    use, drivers = value[0] / share[0], (value[1:] / share[1:]).T
    first = baseline.first if baseline.daily else baseline.first.replace(day=1)
    in_fit = usable & (starts >= np.datetime64(first)) & (starts <= np.datetime64(baseline.last))
    seconds = np.min([each.day_seconds for each in series], axis=0)
    try:
        regression = regress(drivers[in_fit], use[in_fit])
    except ValueError as error:
        unknown = np.full(len(starts), np.nan)
        failure = Message("a driver is constant over it, or follows from the others")
        if isinstance(error, TooFewPoints):
            text = phrase("it needs {needed} periods with enough coverage, and has {count}")
            failure = Message(text, needed=error.needed, count=error.count)
        return Fitted(baseline, None, failure, period, drivers, in_fit, usable & False, unknown, unknown, seconds)
    low, high = drivers[in_fit].min(axis=0), drivers[in_fit].max(axis=0)
    margin = RANGE_MARGIN * (high - low)
    outside = usable & ((drivers < low - margin) | (drivers > high + margin)).any(axis=1)
    expected = np.where(usable, regression(drivers) * share[0], np.nan)
    return Fitted(baseline, regression, "", period, drivers, in_fit, outside, expected, expected - value[0], seconds)


def _since_start(fitted: Fitted) -> Mask:
    return np.isfinite(fitted.saving) & (np.cumsum(fitted.in_fit) > 0)


def baseline_sums(fitted: Fitted, figures: FigureSet) -> dict[str, Sums]:
    """A ratio's periods are weighted as the ratio weights them, so that its year's saving is expected − actual too."""
    period, figure = fitted.period_of_day, figures.figures[fitted.baseline.figure]
    counted = np.where(np.isfinite(fitted.saving)[period], fitted.seconds, 0.0)
    share = counted / np.maximum(np.bincount(period, counted), 1e-300)[period]
    below = figures.weight_of(figure)
    weight = counted if below is None else np.bincount(period, below)[period] * share
    sums = {
        kind: Sums(np.nan_to_num(values)[period] * (share if figure.is_total else weight), weight, fitted.seconds)
        for kind, values in (("expected", fitted.expected), ("saving", fitted.saving))
    }
    running = _since_start(fitted)
    cusum = np.cumsum(np.where(running, fitted.saving, 0.0)[period] * share)
    known = (running[period] & (counted > 0)).astype(float)
    return sums | {"cusum": Sums(cusum * known, known, fitted.seconds)}


def baseline_uncertainties(fitted: Fitted, figures: FigureSet) -> dict[str, ByPeriod]:
    regression, timeline, name = fitted.regression, figures.timeline, fitted.baseline.name
    if regression is None:
        return {}
    period, known = fitted.period_of_day, np.isfinite(fitted.saving)
    first_days = np.searchsorted(period, np.arange(len(known)))
    month_of = timeline.month_of_day[first_days]
    groups = month_of, timeline.year_of_month[month_of]
    terms = np.where(known[:, None], np.column_stack([np.ones(len(known)), fitted.drivers]), 0.0)

    def of_group(group: NDArray[np.intp]) -> Array:
        sums = np.column_stack([np.bincount(group, column) for column in terms.T]).astype(float)
        sigma = regression.sigma_of_sum(sums[:, 0], sums[:, 1:])
        in_fit = np.bincount(group, fitted.in_fit)
        sigma[(in_fit == fitted.in_fit.sum()) & (in_fit == sums[:, 0])] = np.nan  # its own span saves 0 by construction
        return sigma if figures.figures[fitted.baseline.figure].is_total else sigma / np.maximum(sums[:, 0], 1)

    unknown = np.full(len(timeline.days), np.nan)
    saving = ByPeriod(of_group(period) if fitted.baseline.daily else unknown, *map(of_group, groups))
    # Over the baseline's own periods the savings add up to 0 by construction, so only later ones widen the CUSUM.
    later = np.cumsum(terms * (_since_start(fitted) & ~fitted.in_fit)[:, None], axis=0)
    running = np.where(later[:, 0] > 0, regression.sigma_of_sum(later[:, 0], later[:, 1:]), np.nan)
    lasts = (running[np.searchsorted(group, np.arange(group[-1] + 1), "right") - 1] for group in groups)
    cusum = ByPeriod(running if fitted.baseline.daily else unknown, *lasts)
    return {f"{name}.expected": saving, f"{name}.saving": saving, f"{name}.cusum": cusum}


def fit_rows(fitted: Fitted, figures: FigureSet) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """The row of `baselines`, and those of `baseline_terms` in the figures' own units."""
    baseline, fit = fitted.baseline, fitted.regression
    row: dict[str, Any] = {
        "baseline": baseline.name,
        "figure": baseline.figure,
        "first": baseline.first,
        "last": baseline.last,
    }
    row |= {"per": "day" if baseline.daily else "month", "periods": int(fitted.in_fit.sum())}
    row |= {"doubts": joined("; ", _doubts(fitted)) or None}
    if fit is None:
        return row, []
    row |= {key: getattr(fit, key) for key in ("r_squared", "cv_rmse", "bias", "model_p", "autocorrelation")}
    unit, units = figures.figures[baseline.figure].unit, [figures.figures[name].unit for name in baseline.drivers]
    # The intercept is where each driver reads 0 in its own unit, such as at 0 °C.
    to_own = np.diag([1.0, *(each.scale for each in units)]) / unit.scale
    to_own[0, 1:] = [each.offset / unit.scale for each in units]
    values = to_own @ fit.coefficients - np.eye(len(to_own))[0] * unit.offset / unit.scale
    errors = np.sqrt(np.diag(to_own @ fit.covariance @ to_own.T))
    terms: list[dict[str, Any]] = [{"term": "intercept", "unit": unit.text}]
    for name, own, column in zip(baseline.drivers, units, fitted.drivers[fitted.in_fit].T, strict=True):
        lowest, highest = (float(own.from_si(end)) for end in (column.min(), column.max()))
        terms.append(
            {
                "term": name,
                "unit": f"{unit.text} per {own.text}",
                "p_value": float(fit.p_values[len(terms)]),
                "lowest": lowest,
                "highest": highest,
            }
        )
    return row, [
        {"baseline": baseline.name, **term, "coefficient": float(value), "standard_error": float(error)}
        for term, value, error in zip(terms, values, errors, strict=True)
    ]


def _doubts(fitted: Fitted) -> Iterator[str]:
    if (fit := fitted.regression) is None:
        yield fitted.failure
        return
    if not fit.r_squared >= LEAST_R_SQUARED:
        yield Message(
            "R² is {value}, below {limit}", value=Amount(fit.r_squared, digits=".2f"), limit=Amount(LEAST_R_SQUARED)
        )
    if fit.model_p > MOST_MODEL_P:
        value = Amount(fit.model_p, digits=".2f")
        yield Message("the model's p-value is {value}, above {limit}", value=value, limit=Amount(MOST_MODEL_P))
    if fit.cv_rmse > MOST_CV_RMSE:
        yield Message("CV(RMSE) is {value}, above {limit}", value=percent(fit.cv_rmse), limit=percent(MOST_CV_RMSE))
    for driver, p_value in zip(fitted.baseline.drivers, fit.p_values[1:], strict=True):
        if p_value > MOST_DRIVER_P and len(fitted.baseline.drivers) > 1:
            yield Message("{driver} explains little (p = {value})", driver=driver, value=Amount(p_value, digits=".2f"))


def baseline_notes(fitted: Fitted, figures: FigureSet) -> Iterator[Note]:
    name, timeline = fitted.baseline.name, figures.timeline
    if doubts := joined("; ", _doubts(fitted)):
        text = phrase("The baseline {name} cannot be fitted: {doubts}.")
        if fitted.regression:
            text = phrase("The baseline {name} is a poor fit, so its savings are doubtful: {doubts}.")
        yield Note("warning", name, Message(text, name=name, doubts=doubts))
    if fitted.outside.any():
        months = timeline.month_starts[np.unique(timeline.month_of_day[fitted.outside[fitted.period_of_day]])]
        text = phrase(
            "The baseline {name} is extrapolated in {months}: a driver lies outside the range that it was fitted on."
        )
        yield Note("warning", name, Message(text, name=name, months=month_list(*months[-12:])))
