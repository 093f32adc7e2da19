"""What every study of an exchanger shares: the key that fixes its duty, and the results that describe that duty."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from heatledger.core.quantities import POWER
from heatledger.engine.exchangers.arrangements import Arrangement
from heatledger.engine.exchangers.sizing import Duty, Passage, Pattern, celsius, rate, size
from heatledger.engine.limits import ImpossibleError
from heatledger.studies.design.exchanger_sides import StatedSide, read_side
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.outcome import Chart, Column, Outcome

PATTERN_KEYS = ("arrangement", "shells", "correction_factor")
_MOST_SHELLS = 20
_LEAST_FACTOR = 0.75  # below it F falls steeply, and designers' usual rule is to add a shell
_CHART_STRIDE = 4  # of the profile's points


@dataclass(frozen=True)
class Service:
    """The two sides of a study file, and how they pass each other."""

    file: Input
    hot: StatedSide
    cold: StatedSide
    pattern: Pattern
    outcome: Outcome

    def fixed_by(self, *keys: str) -> Input | None:
        """The one entry that fixes the duty: a side's outlet, `heat`, or one of the file's `keys`."""
        given = [side.heat_entry for side in (self.hot, self.cold) if side.heat is not None]
        given += [self.file[key] for key in ("heat", *keys) if self.file[key]]
        if len(given) > 1:
            places = " and ".join(f"`{entry.place}`" for entry in given)
            given[-1].reject(f"{places} each fix the duty. Keep one, or leave out a `flow`, which then follows.")
        return given[0] if given else None

    def sized(self, *other_keys: str) -> Duty:
        """The duty that the file states, or else the most that its limits allow. `other_keys` are for the message."""
        if entry := self.fixed_by():
            return self.at_heat(self.hot.heat or self.cold.heat or entry.value(POWER), entry)
        if not (caps := self.hot.caps + self.cold.caps):
            keys = ", ".join(f"`{key}`" for key in ("heat", *other_keys))
            self.file.reject(f"nothing fixes the duty. Give one of: a side's `outlet` beside its `flow`, {keys}.")
        heat, limit = min(caps, key=lambda cap: cap[0])
        self.outcome.notes.append(f"The duty is the most that `{limit.entry.place}` allows.")
        return self.at_heat(heat, limit.entry)

    def at_heat(self, heat: float, blamed: Input) -> Duty:
        try:
            return size(self.hot.side, self.cold.side, heat, self.pattern)
        except ImpossibleError as error:
            blamed.refuse(str(error))

    def rated(self, ua: float | Callable[[Passage, Passage], float]) -> Duty:
        return rate(self.hot.side, self.cold.side, ua, self.pattern)

    def report(self, duty: Duty) -> None:
        """Check the duty against the sides' limits, and add its results and its chart."""
        outcome = self.outcome
        outcome.add("heat", "Heat", duty.heat, "kW")
        for stated, passage in ((self.hot, duty.hot), (self.cold, duty.cold)):
            stated.check(passage, outcome)
            name = stated.entry.name
            outcome.add(f"{name}_outlet", f"{name.title()} outlet", passage.outlet, "degC")
            outcome.add(f"{name}_flow", f"{name.title()} flow", passage.flow, "kg/s")
        if self.hot.dew_point is not None:
            outcome.add("dew_point", "Dew point of the hot side", self.hot.dew_point, "degC")
        outcome.add("effectiveness", "Effectiveness", duty.effectiveness, "%")
        outcome.add("ntu", "Transfer units, NTU", duty.ntu)
        outcome.add("capacity_ratio", "Ratio of heat capacity rates", duty.capacity_ratio)
        self._report_difference(duty)
        outcome.add("ua", "UA", duty.ua, "kW/K")
        self._chart(duty)
        outcome.saving = "heat"

    def report_clean(self, duty: Duty, ua: float | Callable[[Passage, Passage], float]) -> None:
        """Add what the exchanger passes when new, at its whole UA, which may break a limit that the design meets."""
        hot, cold = (
            replace(stated.side, flow=passage.flow, outlet=None) if stated.medium else stated.side
            for stated, passage in ((self.hot, duty.hot), (self.cold, duty.cold))
        )
        label = "Heat when clean, with the whole area"
        try:
            clean = rate(hot, cold, ua, self.pattern)
        except ImpossibleError as error:
            self.outcome.add("clean_heat", label, None, "kW")
            self.outcome.warn(f"When clean, and with its whole area, {error}.")
            return
        self.outcome.add("clean_heat", label, clean.heat, "kW")
        for stated, passage in ((self.hot, clean.hot), (self.cold, clean.cold)):
            for limit in stated.limits:
                if limit.broken_by(passage.outlet):
                    self.outcome.warn(
                        f"When clean, and with its whole area, the exchanger takes the {stated.entry.name} outlet to "
                        f"{celsius(passage.outlet)}, past {limit.words}. It needs a bypass or other control."
                    )

    def _report_difference(self, duty: Duty) -> None:
        outcome, pattern = self.outcome, self.pattern
        approach, curvature = float(pattern.gaps(duty.hot, duty.cold).min()), pattern.curvature(duty.hot, duty.cold)
        # Within a microkelvin of a closed end, the outlets no longer hold the digits that the log-mean needs.
        resolved = approach > 1e-6 and math.isfinite(duty.lmtd)
        factor = round(duty.heat / duty.ua * curvature / duty.lmtd, 8) if resolved else None
        outcome.add("lmtd", "LMTD of counterflow", duty.lmtd if resolved else None, "K")
        outcome.add("correction_factor", "Correction factor, F", factor)
        outcome.add("approach", "Closest approach", approach if resolved else 0.0, "K")
        if factor is None:
            outcome.notes.append("The two sides' temperatures meet, so there is no LMTD to give.")
            return
        if factor < _LEAST_FACTOR and self.pattern.arrangement is not Arrangement.PARALLEL:
            outcome.warn(f"F is below {_LEAST_FACTOR}: an arrangement nearer counterflow would need much less area.")
        if curvature == 1:
            return
        outcome.notes.append(
            f"A cp changes along the exchanger, so UA is summed in steps. It is {curvature:.3f} times the UA by "
            "F × LMTD, which monitoring would show."
        )
        if pattern.arrangement not in (Arrangement.COUNTERFLOW, Arrangement.PARALLEL):
            outcome.warn("F holds for a constant cp, and is used with one that changes. The result is approximate.")

    def _chart(self, duty: Duty) -> None:
        hot, cold = duty.hot.profile()[::_CHART_STRIDE], duty.cold.profile()[::_CHART_STRIDE]
        if self.pattern.arrangement is not Arrangement.PARALLEL:
            cold = cold[::-1]
        columns = [Column("heat", "Heat given up by the hot side", "kW")]
        columns += [Column("hot", "Hot side", "degC"), Column("cold", "Cold side", "degC")]
        rows = zip(np.linspace(0, duty.heat, hot.size).tolist(), hot.tolist(), cold.tolist(), strict=True)
        self.outcome.table("profile", "Temperatures against heat", columns, rows, listed=False)
        self.outcome.charts.append(
            Chart("Temperatures against heat", "profile", "heat", ("hot", "cold"), hot_first=True)
        )


def read_service(file: Input, pattern: Pattern, outcome: Outcome, *side_keys: str) -> Service:
    hot, cold = (read_side(file[name], outcome, *side_keys) for name in ("hot", "cold"))
    return Service(file, hot, cold, pattern, outcome)


def read_pattern(file: Input, default: Arrangement, outcome: Outcome) -> Pattern:
    """From the `PATTERN_KEYS`."""
    arrangement = Arrangement(file["arrangement"].word("arrangement", list(Arrangement), default))
    shells, stated = file["shells"].count(default=1), file["correction_factor"]
    if file["shells"] and (arrangement is not Arrangement.SHELL_AND_TUBE or shells > _MOST_SHELLS):
        file["shells"].reject(f"counts the shells in series, 1 to {_MOST_SHELLS}, of `arrangement: shell and tube`")
    if not file["arrangement"] and not stated:
        outcome.notes.append(f"The arrangement is taken to be {default}.")
    return Pattern(arrangement, shells, stated.fraction(zero=False) if stated else None)


def read_margin(file: Input) -> float:
    """The share of area that is built on top of what the duty needs."""
    return file["margin"].fraction(default=0.0, most=math.inf)
