"""An exchanger's condition, day by day: UA, cleanliness, fouling and lost heat, with what moves each of them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from heatledger.assets.base.results import Assessment, History, Results
from heatledger.assets.exchanger.clean_reference import Days, Reference, learn_reference
from heatledger.assets.exchanger.days import FAULT_SIGMAS, Daily, DailySums
from heatledger.assets.exchanger.settings import CleanPeriod, CleanPoint, ExchangerSettings
from heatledger.assets.exchanger.windows import Sensors, State, Windows
from heatledger.core.messages import Amount, Message, percent, phrase
from heatledger.core.notes import Note
from heatledger.core.signals import PERTURBATION
from heatledger.core.sums import Sensitivities, Sums, sums_of
from heatledger.core.tables import WINDOWS
from heatledger.engine.arrays import Array
from heatledger.engine.timeseries.sampling import typical_load

LOW_LOAD = 0.15  # of the typical heat; below it, losses and sensor error swamp U
APPROACH_ERROR = 0.10  # of U, from the thermometers alone; beyond it the approach is too small to judge
NOTED_DRIFT = 0.03  # of the cleanliness, that a drifting sensor may account for
NOTED_DAYS = 14  # the latest, all of which must show it
SAMPLED_WINDOWS = 4  # of each day, on which the effect of a sensor's error is worked out


@dataclass(frozen=True)
class Condition(Assessment):
    exchanger: ExchangerSettings
    heat: Sums  # of all months, also those that are not published
    daily: Daily
    reference: Reference | None
    clean_resistance: float  # K/W at the reference flows, of the reference that `daily` has
    kelvins: float
    hours: float  # of steady running behind the reference


def condition_of(exchanger: ExchangerSettings, results: Results) -> Condition:
    return cast(Condition, results.assessments[exchanger.kind, exchanger.name])


def assess_fouling(exchanger: ExchangerSettings, history: History) -> Condition:
    windows, days = Windows.of(history.rows_of(WINDOWS, exchanger.name)), history.timeline.days
    sums, sensitivities = history.sums, history.sensitivities
    size = np.minimum(windows.hot_heat, windows.cold_heat)
    usual = windows.within(exchanger.clean) if isinstance(exchanger.clean, CleanPeriod) else size > 0
    usual = usual if usual.any() else size > 0
    windows = windows[size >= LOW_LOAD * typical_load(size[usual], windows.seconds[usual])]
    sensors = Sensors(history.site, exchanger, windows)
    state = sensors.state(windows)
    by_day = DailySums(exchanger, sensors, days, state)
    reference = learn_reference(sensors, exchanger.clean, state, by_day.sound)
    watched = (
        reference if reference is None or reference.corrects else learn_reference(sensors, None, state, by_day.sound)
    )
    found, sample = by_day.sums(state, reference, sums), _Sample(by_day, windows)
    daily = by_day.daily(
        state, watched, *sample.sensitivity(watched, exchanger.clean if watched is reference else None)
    )
    own_sensitivities = sample.sensitivities(reference, found, sums, sensitivities)
    noise = {kind: daily.noise * found[kind].ratio for kind in ("ua", "u", "cleanliness")}
    noise["fouling"] = daily.noise / found["u"].ratio
    learned_from = (
        np.isin(windows.day, reference.days)
        if reference and reference.days is not None
        else np.zeros(len(windows), bool)
    )
    hours = float(windows.seconds[learned_from].sum()) / 3600
    resistance = watched.model.resistance if watched else np.nan
    heat = sums_of(sums, f"{exchanger.name}.heat", len(days))
    return Condition(
        found, own_sensitivities, noise, exchanger, heat, daily, reference, resistance, sensors.kelvins, hours
    )


class _Sample:
    """A few windows of each day, through which the errors of the sensors and of the reference are followed."""

    def __init__(self, by_day: DailySums, windows: Windows) -> None:
        rank = np.arange(len(windows)) - np.searchsorted(windows.day, windows.day)
        count = np.bincount(by_day.position)[by_day.position] if len(windows) else rank
        # The chosen windows move on from day to day, so that they do not keep step with a daily cycle of load.
        chosen = (rank * SAMPLED_WINDOWS + by_day.position * 7) % np.maximum(count, 1) < SAMPLED_WINDOWS
        sample = replace(windows[chosen], seconds=(windows.seconds * np.maximum(count / SAMPLED_WINDOWS, 1))[chosen])
        self.by_day, self.sensors = by_day.on(chosen, sample), by_day.sensors
        self.plain = self.sensors.state(sample)
        tags = self.sensors.site.tags
        self.perturbed = {
            tag: self.sensors.state(self.sensors.perturbed(sample, tags[tag])) for tag in by_day.exchanger.tags
        }

    def _doubted(self, reference: Reference, clean: CleanPeriod | CleanPoint | None, doubt: Array) -> Reference | None:
        return learn_reference(self.sensors, clean, self.plain, self.by_day.sound, reference, PERTURBATION * doubt)

    def sensitivity(self, reference: Reference | None, clean: CleanPeriod | CleanPoint | None) -> tuple[Array, Array]:
        """Each day's doubt of the correction for flow, and what each sensor does to cleanliness per imbalance."""
        if reference is None:
            return np.zeros(len(self.by_day.days)), np.zeros((0, len(self.by_day.days)))
        by_day, plain = self.by_day, self.plain
        unmoved = by_day.cleanliness(plain, self._doubted(reference, clean, np.zeros(4)))
        moved = [by_day.cleanliness(plain, self._doubted(reference, clean, doubt)) for doubt in reference.doubts]
        doubt = np.linalg.norm(np.array(moved) / unmoved - 1, axis=0) / PERTURBATION
        cleanliness, imbalance = by_day.cleanliness(plain, reference), by_day.imbalance(plain)
        with np.errstate(all="ignore"):
            levers = [
                (by_day.cleanliness(state, reference) / cleanliness - 1) / (by_day.imbalance(state) - imbalance)
                for state in (self.perturbed.values() if by_day.exchanger.both_metered else ())
            ]
        return np.nan_to_num(doubt), np.reshape(levers, (-1, len(by_day.days)))

    def sensitivities(
        self,
        reference: Reference | None,
        found: Mapping[str, Sums],
        sums: Mapping[str, Sums],
        sensitivities: Sensitivities,
    ) -> Sensitivities:
        """A learned reference is learned anew with each sensor's error, which then largely cancels."""
        by_day, exchanger, result = self.by_day, self.by_day.exchanger, {}

        def with_sensor(state: State, own: Mapping[str, Sums]) -> dict[str, Sums]:
            learned = reference and learn_reference(self.sensors, exchanger.clean, state, by_day.sound, reference)
            moved = {name: sums[name] + shift for name, shift in own.items() if name in sums}
            return by_day.sums(state, learned, {**sums, **moved})

        def add(cause: str, plain: Mapping[str, Sums], moved: Mapping[str, Sums]) -> None:
            result[cause] = {kind: _change(found[kind], plain[kind], moved[kind], kind) for kind in moved}

        plain = with_sensor(self.plain, {})
        for tag, state in self.perturbed.items():
            add(tag, plain, with_sensor(state, sensitivities.get(tag, {})))
        if reference and reference.corrects and (unmoved := self._doubted(reference, exchanger.clean, np.zeros(4))):
            level = unmoved.model.with_resistance_added(PERTURBATION * reference.error * unmoved.model.resistance)
            others = [self._doubted(reference, exchanger.clean, doubt) for doubt in reference.doubts]
            plain = by_day.sums(self.plain, unmoved, sums)
            for number, other in enumerate([replace(unmoved, model=level), *others], 1):
                add(f"{exchanger.name}: the clean reference, {number}", plain, by_day.sums(self.plain, other, sums))
        return result


def _change(whole: Sums, plain: Sums, moved: Sums, kind: str) -> Sums:
    change = moved.amount - plain.amount if kind.endswith("heat") else (moved.ratio - plain.ratio) * whole.weight
    return Sums(np.nan_to_num(change), 0 * whole.weight, 0 * whole.weight)


def reference_row(condition: Condition) -> dict[str, Any] | None:
    if (reference := condition.reference) is None:
        return None
    row = {
        "exchanger": condition.exchanger.name,
        "basis": Message(reference.basis),
        "ua": 1e-3 / reference.model.resistance,
    }
    if isinstance(clean := condition.exchanger.clean, CleanPoint):
        row["ua"] = clean.ua / 1e3
    if reference.corrects:
        row["exponent"] = reference.model.exponent
    if reference.days is not None:
        row |= {"first": reference.days[0].item(), "last": reference.days[-1].item(), "hours": condition.hours}
    return row


def exchanger_notes(condition: Condition, days: Days) -> Iterator[Note]:
    exchanger, name, daily = condition.exchanger, condition.exchanger.name, condition.daily

    def warning(message: Message) -> Note:
        return Note("warning", name, message)

    faulty = days[np.abs(daily.imbalance_sigmas) > FAULT_SIGMAS].tolist()
    if len(faulty) > 1:
        text = phrase(
            "{name}: sensor fault on {days} days from {first} to {last}. Its two sides' heat differs by more than "
            "their `accuracy` explains, so those days have no cleanliness or fouling."
        )
        yield warning(Message(text, name=name, days=len(faulty), first=faulty[0], last=faulty[-1]))
    latest = np.flatnonzero(daily.assessed)[-NOTED_DAYS:]
    if len(latest) == NOTED_DAYS and (daily.drift_loss[latest] > NOTED_DRIFT).all():
        drift, loss = percent(daily.imbalance_drift[latest].mean(), 1, True), percent(daily.drift_loss[latest].mean())
        text = phrase(
            "{name}: by {day} its heat balance had moved by {drift} since its clean reference. If a sensor has "
            "drifted, its cleanliness reads up to {loss} low. Check the sensors first."
        )
        yield warning(Message(text, name=name, day=days[latest[-1]].item(), drift=drift, loss=loss))
    approach = condition.sums["approach"]
    if condition.kelvins * approach.weight.sum() > APPROACH_ERROR * approach.amount.sum():
        kelvins = Amount(float(approach.amount.sum() / approach.weight.sum()), "K", ".1f", is_difference=True)
        text = phrase("{name}: its approach of {approach} is too small to judge with thermometers of this `accuracy`.")
        yield warning(Message(text, name=name, approach=kelvins))
    if not condition.sums["ua"].weight.any():
        text = phrase(
            "{name} has no UA: its temperatures never fit steady running as {arrangement}. Check its tags and its "
            "arrangement."
        )
        yield warning(Message(text, name=name, arrangement=Message(exchanger.arrangement.value)))
    elif condition.reference is None and isinstance(exchanger.clean, CleanPeriod):
        text = phrase("{name} has no cleanliness: it never ran steadily, with sound sensors, in its clean period.")
        yield warning(Message(text, name=name))
    elif condition.reference and not condition.reference.corrects:
        text = phrase("{name} is judged against a clean U with no flows, so its cleanliness moves with the load.")
        yield Note("note", name, Message(text, name=name))
