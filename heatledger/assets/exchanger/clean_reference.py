"""What an exchanger's U is judged against: a data sheet, a clean period, or its own best sustained running."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from heatledger.assets.exchanger.settings import CleanPeriod, CleanPoint, RatedSide
from heatledger.assets.exchanger.windows import Sensors, State, film_logs
from heatledger.assets.stream.asset import Stream
from heatledger.config.fluids import properties_of
from heatledger.core.figure_set import Mask
from heatledger.core.messages import phrase
from heatledger.engine.arrays import Array
from heatledger.engine.exchangers.clean_resistance import CleanModel, Running, fit_clean, fit_fouled, scaled_to
from heatledger.engine.exchangers.fouling_growth import GAIN_SIGMAS, SIDE_DAYS
from heatledger.engine.timeseries.scatter import lag_correlation, scatter, variance_inflation

Days = NDArray[np.datetime64]
SHAPE_DAYS = 120  # the first running days, from which the films are fitted; later data then leaves them alone
SHAPE_ERROR = 0.015  # of the clean U on those days, beyond which a clean period has not told the films
SUDDEN_LOSS = 0.06  # of the clean resistance, within two running days
CLOSE_END = 3.0  # K between the streams at one end, at which a window counts half: its thermometers' errors weigh more
SUSTAINED_DAYS = (3, 30)  # the best running must last longer the more the days scatter
SUSTAINED_ERROR = 0.003  # of the clean U, that the choice of those days may leave


@dataclass(frozen=True)
class Films:
    """How U moves with the flows, before its level is set: fitted to a clean period, or to days that may be fouled."""

    model: CleanModel
    days: Days  # the first running days
    when_clean: bool


@dataclass(frozen=True)
class Reference:
    """`days` are those that set its level, and `error` is the scatter that is left in that, as a share."""

    basis: str
    model: CleanModel
    films: Films | None = None
    days: Days | None = None
    error: float = 0.0
    corrects: bool = True

    def __call__(self, state: State) -> Array:
        """Clean 1/UA in each window."""
        if not self.corrects:
            return np.full(len(state.windows), self.model.resistance)
        return self.model(state.hot_film, state.cold_film)

    @property
    def doubts(self) -> list[Array]:
        return list(self.films.model.doubts) if self.films else []


def learn_reference(
    sensors: Sensors,
    clean: CleanPeriod | CleanPoint | None,
    state: State,
    sound: Mask,
    like: Reference | None = None,
    doubt: Array | None = None,
) -> Reference | None:
    """From the windows that are `sound`.

    With `like`, from the same days as that one and starting at its fit; with `doubt` too, its fit moved by that.
    """
    if isinstance(clean, CleanPoint) and not clean.has_flows:
        return Reference(phrase("stated"), CleanModel(1 / clean.ua, np.zeros((3, 1)), np.zeros((3, 1))), corrects=False)
    day, usable = state.windows.day, sound & np.isfinite(state.hot_film + state.cold_film).all(axis=0)
    known = usable & state.windows.within(clean) if isinstance(clean, CleanPeriod) else usable
    if not known.any():
        return None
    if like and like.films:
        films, early = like.films, usable & np.isin(day, like.films.days)
        if doubt is not None:
            model = films.model.with_shape(films.model.shape + doubt)
        elif films.when_clean:
            model = fit_clean(_running(state, known), films.model)
        else:
            model = fit_fouled(_running(state, early), _elapsed(day[early]), films.model)
        films = replace(films, model=model)
    else:
        early = usable & np.isin(day, np.unique(day[usable & (day >= day[known][0])])[:SHAPE_DAYS])
        films = _fit_films(state, early, known if isinstance(clean, CleanPeriod) else None)
    if isinstance(clean, CleanPoint):
        return Reference(phrase("data sheet"), _through_point(sensors, clean, films.model, state, early), films)

    if clean:
        basis, days = phrase("clean period"), np.unique(day[known])
    else:
        basis = phrase("best sustained running")
        days = like.days if like and like.days is not None else _best_days(state, usable, films.model)
    best = _running(state, usable & np.isin(day, days))
    if films.when_clean:
        model = scaled_to(films.model, best)
    else:
        extra = np.average(best.resistance - films.model(best.hot, best.cold), weights=best.weight)
        model = films.model.with_resistance_added(float(extra))
    return Reference(basis, model, films, days, _error(best, model))


def _fit_films(state: State, early: Mask, clean: Mask | None) -> Films:
    """A clean period gives the films, unless its load varied too little to tell them for the load that follows."""
    running, day = _running(state, early), state.windows.day
    days = np.unique(day[early])
    if clean is not None and not (early & ~clean).any():
        return Films(fit_clean(_running(state, clean)), days, when_clean=True)
    fouled = fit_fouled(running, _elapsed(day[early]))
    if (loss := _sudden_loss(*_daily_fouling(state, early, fouled))) is not None:
        return _fit_films(state, early & (day < loss), clean)
    if clean is not None:
        own = fit_clean(_running(state, clean), plain_evidence=fouled.plain_evidence)
        if own.doubt(running) <= max(SHAPE_ERROR, 2 * fouled.doubt(running)):
            return Films(own, days, when_clean=True)
    return Films(fouled, days, when_clean=False)


def _sudden_loss(days: Days, fouling: Array) -> np.datetime64 | None:
    """The day of the first lasting jump. What caused it, such as air or a blocked pass, may have changed the films."""
    least = max(SUDDEN_LOSS, GAIN_SIGMAS * scatter(fouling))
    for now in range(2 * SIDE_DAYS, len(days)):
        lasting = np.median(fouling[now : now + SIDE_DAYS]) - np.median(fouling[now - SIDE_DAYS : now])
        if min(fouling[now] - fouling[now - 2], lasting) > least and lasting < 2 * (fouling[now] - fouling[now - 2]):
            return np.datetime64(days[now - 1])
    return None


def _elapsed(day: Days) -> Array:
    return np.asarray(day - day[0], float)


def _running(state: State, which: Mask) -> Running:
    windows = state.windows[which]
    end = np.minimum(windows.hot_in - windows.cold_out, windows.hot_out - windows.cold_in).clip(1e-3)
    weight = state.heat[which] * windows.seconds / (1 + (CLOSE_END / end) ** 2)
    hot, cold = (film.compress(which, axis=1) for film in (state.hot_film, state.cold_film))  # keeps each row together
    return Running(hot, cold, state.resistance[which], weight)


def _error(running: Running, model: CleanModel) -> float:
    misfit = running.resistance / model(running.hot, running.cold) - 1
    independent = len(misfit) / variance_inflation(lag_correlation(misfit))
    return float(np.sqrt(np.average(misfit**2, weights=running.weight) / max(independent, 1)))


def _daily_fouling(state: State, usable: Mask, model: CleanModel) -> tuple[Days, Array]:
    """The days that ran long enough, and their fouling as a share of the clean resistance."""
    days, which = np.unique(state.windows.day[usable], return_inverse=True)
    weight = (state.heat * state.windows.seconds)[usable]
    extra = (state.resistance - model(state.hot_film, state.cold_film))[usable] / model.resistance
    heat = np.bincount(which, weight)
    daily = np.bincount(which, weight * extra) / heat
    full = heat >= np.median(heat) / 4
    return days[full], daily[full]


def _best_days(state: State, usable: Mask, model: CleanModel) -> Days:
    days, daily = _daily_fouling(state, usable, model)
    length = min(int(np.clip((scatter(daily) / SUSTAINED_ERROR) ** 2, *SUSTAINED_DAYS)), len(days))
    spans = sliding_window_view(daily, length)
    first = int(np.argmin(np.quantile(spans, 0.75, axis=1)))  # a level that nearly all of the days reach
    return np.asarray(days[first : first + length])


def _through_point(sensors: Sensors, point: CleanPoint, learned: CleanModel, state: State, early: Mask) -> CleanModel:
    """The learned films, or those of the stated exponent, at the level of the data sheet."""
    windows, weight = state.windows[early], (state.heat * state.windows.seconds)[early]
    logs = []
    for side, rated in (("hot", point.hot), ("cold", point.cold)):
        usual = np.average(getattr(windows, f"{side}_in") + getattr(windows, f"{side}_out"), weights=weight) / 2
        has_film = rated.flow is not None and not sensors.isothermal[side]
        temperature = np.array([rated.temperature or usual])
        stream = sensors.streams[side]
        logs.append(film_logs(stream, _flow(stream, rated, temperature), temperature) if has_film else np.zeros((3, 1)))
    if point.exponent is not None:
        hot_share = learned.hot_share if any(sensors.isothermal.values()) else CleanModel.hot_share
        return CleanModel(1 / point.ua, logs[0], logs[1], point.exponent, hot_share)
    missing = 1 / point.ua - float(learned(*logs)[0])
    wall = max(missing, -learned.resistance * learned.wall_share)  # fouling seen from the start is no part of the wall
    model = learned.with_resistance_added(wall)
    return replace(model, resistance=model.resistance / point.ua / float(model(*logs)[0]))


def _flow(stream: Stream, rated: RatedSide, temperature: Array) -> Array:
    flow = np.array([rated.flow], float)
    if stream.fluid is None or rated.flow_is == "mass":
        return flow
    fluid = properties_of(stream.fluid)
    return np.asarray(
        flow * (fluid.density(temperature) if rated.flow_is == "volume" else fluid.normal_density or np.nan)
    )
