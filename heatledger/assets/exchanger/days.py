"""An exchanger's steady windows, summed into days."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from heatledger.assets.exchanger.clean_reference import Days, Reference
from heatledger.assets.exchanger.settings import ExchangerSettings
from heatledger.assets.exchanger.windows import Sensors, State, Windows
from heatledger.assets.stream.state import without_noise
from heatledger.core.figure_set import Mask
from heatledger.core.sums import Sums
from heatledger.engine.arrays import Array
from heatledger.engine.exchangers.arrangements import effectiveness
from heatledger.engine.exchangers.rating import heat_ratio
from heatledger.engine.timeseries.scatter import scatter

FAULT_SIGMAS = 3.0  # a chi-square of 9 with one degree of freedom: sound sensors pass it 997 times in 1000
LEAST_IMBALANCE = 0.002  # that can be a fault, however exact the sensors are said to be
FULL_DAY = 0.25  # of the usual day's steady heat; a day with less is too short to be assessed alone
AMPLE_WINDOWS = 4  # that a day needs for its own scatter to be told
MOST_LEVER = 3.0  # of cleanliness per share of imbalance; beyond it, the balance says too little of a sensor


@dataclass(frozen=True)
class Daily:
    """One entry for each day of the timeline, NaN without steady running."""

    assessed: Mask  # it ran long enough, and its sensors agreed
    cleanliness: Array  # always corrected for flow
    rival: Array | None  # the same with no correction for the fluids' properties, where that may be right
    fouling: Array  # in K/W, the same
    noise: Array  # of UA, as a share
    imbalance_sigmas: Array
    imbalance_drift: Array  # since the reference, as a share of the heat
    drift_loss: Array  # the share of the cleanliness that is missing, at most, if one sensor caused that drift
    doubt: Array  # of the correction for flow and properties, as a share
    point: Array  # the four temperatures, UA and clean UA


class DailySums:
    """Turns windows into days. Which days have a sensor fault is settled once, from all windows."""

    def __init__(self, exchanger: ExchangerSettings, sensors: Sensors, days: Days, state: State) -> None:
        self.exchanger, self.sensors, self.days = exchanger, sensors, days
        self.position, self.seconds = (state.windows.day - days[0]).astype(np.intp), state.windows.seconds
        explained = np.maximum(state.sigma, LEAST_IMBALANCE / FAULT_SIGMAS * np.abs(state.heat))
        self.imbalance_sigmas = self._ratio(state.imbalance, explained).ratio
        self.faulty = np.abs(self.imbalance_sigmas) > FAULT_SIGMAS
        self.sound = ~self.faulty[self.position]

    def on(self, chosen: Mask, sample: Windows) -> DailySums:
        other = copy.copy(self)
        other.position, other.seconds, other.sound = self.position[chosen], sample.seconds, self.sound[chosen]
        return other

    def _ratio(self, top: Array, bottom: Array, measured: Array | None = None) -> Sums:
        known = np.isfinite(top) & np.isfinite(bottom)
        amount, weight = (
            np.bincount(self.position[known], (part * self.seconds)[known], len(self.days)).astype(float)
            for part in (top, bottom)
        )
        return Sums(amount, weight, weight if measured is None else measured)

    def _point(self, state: State) -> Array:
        """Each day's four temperatures, weighted by heat."""
        hot_in, hot_out, cold_in, cold_out = (
            self._ratio(t * state.heat, state.heat).ratio for t in state.windows.temperatures
        )
        streams = self.sensors.streams
        return np.array(
            [*without_noise(streams["hot"], hot_in, hot_out), *without_noise(streams["cold"], cold_in, cold_out)]
        )

    def sums(self, state: State, reference: Reference | None, plant_sums: Mapping[str, Sums]) -> dict[str, Sums]:
        exchanger, heat, difference = self.exchanger, state.heat, state.windows.difference
        nothing = Sums.nothing(len(self.days))
        total, hot, cold = (
            plant_sums.get(f"{exchanger.name}.{kind}", nothing) for kind in ("heat", "hot_side", "cold_side")
        )
        measured, area = hot.seconds, exchanger.area or np.nan
        clean = np.where(self.sound, reference(state), np.nan) if reference else heat * np.nan
        trusted = measured * ~self.faulty
        with np.errstate(divide="ignore"):
            most = heat / effectiveness(*state.windows.temperatures)
        sums = {
            "ua": self._ratio(heat, difference, measured),
            "effectiveness": self._ratio(heat, most, measured),
            "approach": self._ratio(heat * difference, heat, measured),
            "imbalance": self._ratio(state.imbalance, heat, measured),
            "cleanliness": self._ratio(heat * clean, difference, trusted),
            "fouling": self._ratio(difference - heat * clean, heat, trusted).scaled(area),
        }
        sums["u"] = sums["ua"].scaled(1 / area)
        sums["reconciled_heat"] = self._reconciled(state, plant_sums, hot, cold)

        # All of a day's heat is taken to fare as its steady part did. A day with no heat loses none.
        ratio = heat_ratio(self._point(state), 1 / sums["cleanliness"].ratio, exchanger.arrangement, exchanger.shells)
        is_idle = np.abs(total.amount) <= 0.02 * np.quantile(np.abs(total.amount), 0.98)
        sums["lost_heat"] = total.scaled(np.where(np.isnan(ratio) & is_idle & bool(reference), 0.0, ratio - 1))
        return sums

    def _reconciled(self, state: State, plant_sums: Mapping[str, Sums], hot: Sums, cold: Sums) -> Sums:
        """A side's own total carries its sensors' errors, so the sides are scaled as those totals are."""
        weight = np.nan_to_num(self._ratio(state.hot_weight * state.heat, state.heat).ratio, nan=0.5)
        own = [plant_sums.get(f"{name}.heat", hot) for name in (self.exchanger.hot, self.exchanger.cold)]
        sides = [
            np.where(whole.seconds == common.seconds, whole.amount, common.amount)
            for whole, common in zip(own, (hot, cold), strict=True)
        ]
        return Sums(weight * sides[0] + (1 - weight) * sides[1], hot.weight, hot.seconds)

    def cleanliness(self, state: State, reference: Reference | None) -> Array:
        return self._ratio(state.heat * (reference(state) if reference else np.nan), state.windows.difference).ratio

    def imbalance(self, state: State) -> Array:
        return self._ratio(state.imbalance, state.heat).ratio

    def daily(self, state: State, reference: Reference | None, doubt: Array, levers: Array) -> Daily:
        """`levers` has a row for each sensor: the share of cleanliness that it adds for each of imbalance."""
        heat, difference = state.heat, state.windows.difference
        clean = np.where(self.sound, reference(state), np.nan) if reference else heat * np.nan
        cleanliness, fouling = self._ratio(heat * clean, difference).ratio, self._ratio(difference - heat * clean, heat)
        ua, passed = self._ratio(heat, difference).ratio, self._ratio(heat, heat).weight
        is_full = passed >= FULL_DAY * np.median(passed[passed > 0]) if passed.any() else passed > 0

        # A deposit's share of the resistance moves with the load, and a lost share of U does not. Neither is noise.
        misfits = (
            heat * clean / difference / cleanliness[self.position] - 1,
            heat * (clean + fouling.ratio[self.position]) / difference - 1,
        )
        variance = np.minimum(*(self._ratio(misfit**2 * heat, heat).ratio for misfit in misfits))
        count = np.bincount(self.position, minlength=len(self.days))
        ample = variance[(count >= AMPLE_WINDOWS) & np.isfinite(variance)]
        variance = np.where(count >= AMPLE_WINDOWS, variance, np.median(ample) if len(ample) else 0.0)
        independent = np.clip(self._ratio(heat, np.ones_like(heat)).weight / 3600, 1, np.maximum(count, 1))

        imbalance = self.imbalance(state)
        known = np.flatnonzero(np.isfinite(imbalance) & ~self.faulty)
        at_reference = np.isin(self.days, reference.days) if reference and reference.days is not None else known[:30]
        usual = imbalance[at_reference][np.isfinite(imbalance[at_reference])]
        drift = imbalance - (np.median(usual) if len(usual) else 0.0)
        levers = np.where(np.abs(levers) <= MOST_LEVER, levers, 0.0)
        beyond_noise = np.sign(drift) * np.maximum(np.abs(drift) - scatter(imbalance[known]), 0)
        rival = reference.model.rival if reference else None
        return Daily(
            assessed=is_full & np.isfinite(cleanliness),
            cleanliness=cleanliness,
            rival=self.cleanliness(state, replace(reference, model=rival)) if reference and rival else None,
            fouling=fouling.ratio,
            noise=np.nan_to_num(np.sqrt(variance / independent)),
            imbalance_sigmas=np.where(is_full, self.imbalance_sigmas, np.nan),
            imbalance_drift=drift,
            drift_loss=np.nan_to_num(np.max(-levers * beyond_noise, axis=0, initial=0.0)),
            doubt=doubt,
            point=np.array([*self._point(state), ua, ua / cleanliness]),
        )
