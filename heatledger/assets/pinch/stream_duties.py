"""The heat that a pinch study's streams give or take at every step, and the targets that follow."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from heatledger.assets.base.site import Site
from heatledger.assets.pinch.settings import PinchSettings
from heatledger.assets.stream.asset import Stream
from heatledger.assets.stream.state import share_of_month, stream_state, without_noise
from heatledger.core.signals import AlignedSignals
from heatledger.engine.arrays import Array
from heatledger.engine.pinch.crossing import share_above_pinch
from heatledger.engine.pinch.targets import pinch_targets, problem_tables


def duty_of(stream: Stream, steps: AlignedSignals) -> tuple[Array, Array, Array]:
    """Supply, target and signed duty. A stream that goes the wrong way neither gives nor takes heat."""
    state, sign = stream_state(stream, steps), 1 if stream.hot else -1
    inlet, outlet = without_noise(stream, state.inlet, state.outlet)
    return inlet, outlet, sign * np.maximum(state.heat, 0) * (sign * (inlet - outlet) >= 0)


@dataclass(frozen=True)
class StreamDuties:
    """Arrays of (steps, streams), with no duty at a step at which any stream is unknown.

    Nothing says when constant streams with stated hours run, so they are taken to be on for their share of every
    step. `regimes` has the duties with them and without, each with its share of the time.
    """

    streams: list[Stream]
    supply: Array
    target: Array
    shift: Array
    regimes: list[tuple[float, Array]]
    unknown: NDArray[np.bool_]

    @classmethod
    def of(cls, site: Site, study: PinchSettings, steps: AlignedSignals, rows: Array | None = None) -> StreamDuties:
        """`rows`, if given, has the axes (supply, target or duty; stream; step)."""
        streams = study.members(site)
        if rows is None:
            rows = np.empty((3, len(streams), len(steps.time)))
            for number, stream in enumerate(streams):
                rows[:, number] = duty_of(stream, steps)
        supply, target, duty = rows.transpose(0, 2, 1)
        unknown = np.isnan(duty).any(axis=1)
        duty[unknown] = 0
        share, constant = share_of_month(study.hours_per_month, steps), [each.is_constant for each in streams]
        regimes = [(share if all(constant) else min(share, 1.0), duty)]
        if share < 1 and not all(constant):
            regimes.append((1 - share, np.where(constant, 0, duty)))
        shift = np.array([study.dt_min / 2 if stream.dt is None else stream.dt for stream in streams])
        return cls(streams, supply, target, shift, regimes, unknown)

    @cached_property
    def mean_duty(self) -> Array:
        share, duty = self.regimes[0]
        return duty if share == 1 else np.sum([share * duty for share, duty in self.regimes], axis=0)

    def solve(self, seconds: Array) -> tuple[Array, Array]:
        """Rows of hot utility, cold utility and recovery in W, and each stream's heat above the pinch in J.

        Soft streams call for no utility.
        """
        rates, above = np.zeros((3, len(self.unknown))), np.zeros(len(self.streams))
        for share, duty in self.regimes:
            own = np.zeros_like(rates)
            for steps, tables in problem_tables(self.supply, self.target, duty, self.shift):
                own[:, steps] = tables.targets()
                above += share * seconds[steps] @ (np.abs(tables.duty) * share_above_pinch(tables))
            for row, hot in enumerate((False, True)):
                if any(soft := [stream.soft and stream.hot == hot for stream in self.streams]):
                    firm = pinch_targets(self.supply, self.target, np.where(soft, 0, duty), self.shift)
                    own[row] = firm.cold_utility if hot else firm.hot_utility
            rates += share * own
        rates[:, self.unknown] = np.nan
        return rates, above
