"""An exchanger's condition, day by day: UA, cleanliness, fouling and lost heat, with what moves each of them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from heatledger.core.notes import Note
from heatledger.core.signals import PERTURBATION
from heatledger.core.sums import Sensitivities, Sums
from heatledger.engine.arrays import Array
from heatledger.plant.model import CleanPeriod, CleanPoint, Exchanger, Plant
from heatledger.transforms.clean_reference import Days, Reference, learn_reference
from heatledger.transforms.exchanger_days import FAULT_SIGMAS as FAULT_SIGMAS
from heatledger.transforms.exchanger_days import Daily, Judge
from heatledger.transforms.steady import typical
from heatledger.transforms.windows import Sensors, State, Windows

LOW_LOAD = 0.15  # of the typical heat; below it, losses and sensor error swamp U
APPROACH_ERROR = 0.10  # of U, from the thermometers alone; beyond it the approach is too small to judge
NOTED_DRIFT = 0.03  # of the cleanliness, that a drifting sensor may account for
NOTED_DAYS = 14  # the latest, all of which must show it
SAMPLED_WINDOWS = 4  # of each day, on which the effect of a sensor's error is worked out


@dataclass(frozen=True)
class Condition:
    exchanger: Exchanger
    sums: dict[str, Sums]  # by kind of figure
    shifts: Sensitivities  # likewise
    noise: dict[str, Array]  # each day's random error of a figure
    daily: Daily
    reference: Reference | None
    clean_resistance: float  # K/W at the reference flows, of the reference that `daily` has
    kelvins: float
    hours: float  # of steady running behind the reference


def assess_fouling(
    plant: Plant, exchanger: Exchanger, windows: Windows, days: Days, sums: Mapping[str, Sums], shifts: Sensitivities
) -> Condition:
    """`sums` and `shifts` are the plant's, from its months' rollups."""
    size = np.minimum(windows.hot_heat, windows.cold_heat)
    usual = windows.within(exchanger.clean) if isinstance(exchanger.clean, CleanPeriod) else size > 0
    usual = usual if usual.any() else size > 0
    windows = windows[size >= LOW_LOAD * typical(size[usual], windows.seconds[usual])]
    sensors = Sensors(plant, exchanger, windows)
    state = sensors.state(windows)
    judge = Judge(exchanger, sensors, days, state)
    reference = learn_reference(sensors, exchanger.clean, state, judge.sound)
    watched = (
        reference if reference is None or reference.corrects else learn_reference(sensors, None, state, judge.sound)
    )
    found, sample = judge.sums(state, reference, sums), _Sample(judge, windows)
    daily = judge.daily(state, watched, *sample.sensitivity(watched, exchanger.clean if watched is reference else None))
    own_shifts = sample.shifts(reference, found, sums, shifts)
    noise = {kind: daily.noise * found[kind].ratio for kind in ("ua", "u", "cleanliness")}
    noise["fouling"] = daily.noise / found["u"].ratio
    learned_from = (
        np.isin(windows.day, reference.days)
        if reference and reference.days is not None
        else np.zeros(len(windows), bool)
    )
    hours = float(windows.seconds[learned_from].sum()) / 3600
    resistance = watched.model.resistance if watched else np.nan
    return Condition(exchanger, found, own_shifts, noise, daily, reference, resistance, sensors.kelvins, hours)


class _Sample:
    """A few windows of each day, through which the errors of the sensors and of the reference are followed."""

    def __init__(self, judge: Judge, windows: Windows) -> None:
        rank = np.arange(len(windows)) - np.searchsorted(windows.day, windows.day)
        count = np.bincount(judge.position)[judge.position] if len(windows) else rank
        # The chosen windows move on from day to day, so that they do not keep step with a daily cycle of load.
        chosen = (rank * SAMPLED_WINDOWS + judge.position * 7) % np.maximum(count, 1) < SAMPLED_WINDOWS
        sample = replace(windows[chosen], seconds=(windows.seconds * np.maximum(count / SAMPLED_WINDOWS, 1))[chosen])
        self.judge, self.sensors = judge.on(chosen, sample), judge.sensors
        self.plain = self.sensors.state(sample)
        tags = self.sensors.plant.tags
        self.perturbed = {
            tag: self.sensors.state(self.sensors.perturbed(sample, tags[tag])) for tag in self.sensors.tags
        }

    def _doubted(self, reference: Reference, clean: CleanPeriod | CleanPoint | None, doubt: Array) -> Reference | None:
        return learn_reference(self.sensors, clean, self.plain, self.judge.sound, reference, PERTURBATION * doubt)

    def sensitivity(self, reference: Reference | None, clean: CleanPeriod | CleanPoint | None) -> tuple[Array, Array]:
        """Each day's doubt of the correction for flow, and what each sensor does to cleanliness per imbalance."""
        if reference is None:
            return np.zeros(len(self.judge.days)), np.zeros((0, len(self.judge.days)))
        judge, plain = self.judge, self.plain
        unmoved = judge.cleanliness(plain, self._doubted(reference, clean, np.zeros(4)))
        moved = [judge.cleanliness(plain, self._doubted(reference, clean, doubt)) for doubt in reference.doubts]
        doubt = np.linalg.norm(np.array(moved) / unmoved - 1, axis=0) / PERTURBATION
        cleanliness, imbalance = judge.cleanliness(plain, reference), judge.imbalance(plain)
        with np.errstate(all="ignore"):
            levers = [
                (judge.cleanliness(state, reference) / cleanliness - 1) / (judge.imbalance(state) - imbalance)
                for state in (self.perturbed.values() if self.sensors.both_metered else ())
            ]
        return np.nan_to_num(doubt), np.reshape(levers, (-1, len(judge.days)))

    def shifts(
        self, reference: Reference | None, found: Mapping[str, Sums], sums: Mapping[str, Sums], shifts: Sensitivities
    ) -> Sensitivities:
        """A learned reference is learned anew with each sensor's error, which then largely cancels."""
        judge, exchanger, result = self.judge, self.judge.exchanger, {}

        def with_sensor(state: State, own: Mapping[str, Sums]) -> dict[str, Sums]:
            learned = reference and learn_reference(self.sensors, exchanger.clean, state, judge.sound, reference)
            moved = {name: sums[name] + shift for name, shift in own.items() if name in sums}
            return judge.sums(state, learned, {**sums, **moved})

        def add(cause: str, plain: Mapping[str, Sums], moved: Mapping[str, Sums]) -> None:
            result[cause] = {kind: _shift(found[kind], plain[kind], moved[kind], kind) for kind in moved}

        plain = with_sensor(self.plain, {})
        for tag, state in self.perturbed.items():
            add(tag, plain, with_sensor(state, shifts.get(tag, {})))
        if reference and reference.corrects and (unmoved := self._doubted(reference, exchanger.clean, np.zeros(4))):
            level = unmoved.model.with_resistance_added(PERTURBATION * reference.error * unmoved.model.resistance)
            others = [self._doubted(reference, exchanger.clean, doubt) for doubt in reference.doubts]
            plain = judge.sums(self.plain, unmoved, sums)
            for number, other in enumerate([replace(unmoved, model=level), *others], 1):
                add(f"{exchanger.name}: the clean reference, {number}", plain, judge.sums(self.plain, other, sums))
        return result


def _shift(whole: Sums, plain: Sums, moved: Sums, kind: str) -> Sums:
    change = moved.amount - plain.amount if kind.endswith("heat") else (moved.ratio - plain.ratio) * whole.weight
    return Sums(np.nan_to_num(change), 0 * whole.weight, 0 * whole.weight)


def reference_row(condition: Condition) -> dict[str, Any] | None:
    if (reference := condition.reference) is None:
        return None
    row = {"exchanger": condition.exchanger.name, "basis": reference.basis, "ua": 1e-3 / reference.model.resistance}
    if isinstance(clean := condition.exchanger.clean, CleanPoint):
        row["ua"] = clean.ua / 1e3
    if reference.corrects:
        row["exponent"] = reference.model.exponent
    if reference.days is not None:
        row |= {"first": reference.days[0].item(), "last": reference.days[-1].item(), "hours": condition.hours}
    return row


def exchanger_notes(condition: Condition, days: Days) -> list[Note]:
    exchanger, name, notes = condition.exchanger, condition.exchanger.name, []
    faulty = days[np.abs(condition.daily.imbalance_sigmas) > FAULT_SIGMAS]
    if len(faulty) > 1:
        message = (
            f"{name}: sensor fault on {len(faulty)} days from {faulty[0]} to {faulty[-1]}. Its two sides' heat differs "
            "by more than their `accuracy` explains, so those days have no cleanliness or fouling."
        )
        notes.append(Note("warning", name, message))
    judged = np.flatnonzero(condition.daily.judged)[-NOTED_DAYS:]
    if len(judged) == NOTED_DAYS and (condition.daily.drift_loss[judged] > NOTED_DRIFT).all():
        drift, loss = (np.mean(each[judged]) for each in (condition.daily.imbalance_drift, condition.daily.drift_loss))
        message = (
            f"{name}: by {days[judged[-1]]} its heat balance had moved by {drift:+.1%} since its clean reference. "
            f"If a sensor has drifted, its cleanliness reads up to {loss:.0%} low. Check the sensors first."
        )
        notes.append(Note("warning", name, message))
    approach = condition.sums["approach"]
    if condition.kelvins * approach.weight.sum() > APPROACH_ERROR * approach.amount.sum():
        kelvins = approach.amount.sum() / approach.weight.sum()
        message = f"{name}: its approach of {kelvins:.1f} K is too small to judge with thermometers of this `accuracy`."
        notes.append(Note("warning", name, message))
    if not condition.sums["ua"].weight.any():
        cause = f"its temperatures never fit steady running as {exchanger.arrangement}"
        notes.append(Note("warning", name, f"{name} has no UA: {cause}. Check its tags and its arrangement."))
    elif condition.reference is None and isinstance(exchanger.clean, CleanPeriod):
        cause = "it never ran steadily, with sound sensors, in its clean period"
        notes.append(Note("warning", name, f"{name} has no cleanliness: {cause}."))
    elif condition.reference and not condition.reference.corrects:
        message = f"{name} is judged against a clean U with no flows, so its cleanliness moves with the load."
        notes.append(Note("note", name, message))
    return notes
