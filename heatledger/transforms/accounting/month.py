"""The costly work of one month: from signals to daily sums, steady windows and composite curves."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, partial

import numpy as np
import pyarrow as pa

from heatledger.config.fluids import properties_of
from heatledger.core.periods import Month
from heatledger.core.signals import AlignedSignals, Aligner, Signal
from heatledger.core.sums import Sensitivities, Sums, rollup_table
from heatledger.core.tables import WINDOWS, Table
from heatledger.core.tags import Tag
from heatledger.plant.model import Exchanger, Meter, PinchStudy, Plant, Stream
from heatledger.transforms.meters import meter_sums
from heatledger.transforms.pinch import MONTH_TABLES, pinch_shifts, pinch_sums
from heatledger.transforms.stacks import stack_sums
from heatledger.transforms.steady import steady_windows
from heatledger.transforms.streams import counted_heat, running_share, stream_state

_SIGNALS_KEPT = 128  # in memory at once, so that memory does not grow with the number of tags


StepsOf = Callable[[Sequence[str]], AlignedSignals]


def roll_up(plant: Plant, month: Month, signal_of: Callable[[str], Signal]) -> dict[str, pa.Table]:
    """The tables `rollup`, `windows` and those of pinch studies. It also sums what only checks use."""
    rollup = _Rollup(plant, month, signal_of)
    # What shares tags is summed together, while their signals are in memory.
    studies = [rollup.add_study(study) for study in plant.pinch.values()]
    for exchanger in plant.exchangers.values():
        rollup.add_exchanger(exchanger)
    for stream in plant.streams.values():
        rollup.add_stream(stream)
    for meter in plant.meters.values():
        tags = [meter.tag, *(meter.steam.tags if meter.steam else [])]
        rollup.add_tags(tags)
        rollup.add(meter.name, tags, partial(_meter_sums, meter), only_figures=True)
    for name, stack in plant.stacks.items():
        rollup.add_tags(stack.tags)
        rollup.add(name, stack.tags, partial(stack_sums, stack))
    rollup.add_tags(plant.tags)
    table = rollup_table(month, rollup.sums, rollup.shifts)
    found = {each.name: each.join(own[each] for own in studies if each in own) for each in MONTH_TABLES}
    return {"rollup": table, "windows": WINDOWS.join(rollup.windows[name] for name in plant.exchangers), **found}


class _Rollup:
    """Adds each tag, stream and exchanger once, however often it is asked to."""

    def __init__(self, plant: Plant, month: Month, signal_of: Callable[[str], Signal]) -> None:
        self.plant = plant
        # The caches must not refer to `self`: such a cycle would keep every month's signals until the next collection.
        kept, align = lru_cache(_SIGNALS_KEPT)(signal_of), Aligner(month)
        self.aligned = lru_cache(2)(lambda tags: align({tag: kept(tag) for tag in tags}))
        self.sums: dict[str, Sums] = {}
        self.shifts: Sensitivities = {}
        self.windows: dict[str, pa.Table] = {}
        self._tags: set[str] = set()
        self._streams: set[str] = set()

    def steps_of(self, tags: Sequence[str], perturbed: Tag | None = None) -> AlignedSignals:
        steps: AlignedSignals = self.aligned(tuple(tags))
        return steps.perturbed(perturbed) if perturbed else steps

    def steps_of_streams(self, names: Sequence[str]) -> AlignedSignals:
        return self.steps_of([tag for name in names for tag in self.plant.tags_of(self.plant.streams[name])])

    def add(
        self,
        owner: str,
        tags: Sequence[str],
        compute: Callable[[StepsOf], dict[str, Sums]],
        only_figures: bool = False,
        nudge: bool = True,
    ) -> None:
        """Compute an owner's sums, and again with each of its sensors perturbed."""
        found = {f"{owner}.{kind}": sums for kind, sums in compute(self.steps_of).items()}
        found = {name: sums for name, sums in found.items() if name in self.plant.figures or not only_figures}
        self.sums |= found
        for tag in tags if nudge else ():
            for kind, sums in compute(partial(self.steps_of, perturbed=self.plant.tags[tag])).items():
                if (name := f"{owner}.{kind}") in found:
                    self.shifts.setdefault(tag, {})[name] = found[name].shift_to(sums)

    def add_tags(self, tags: Iterable[str]) -> None:
        for tag in tags:
            if tag not in self._tags:
                self._tags.add(tag)
                self.add(tag, [tag], partial(_tag_sums, tag), only_figures=True)

    def add_stream(self, stream: Stream) -> None:
        if stream.name in self._streams:
            return
        self._streams.add(stream.name)
        tags = self.plant.tags_of(stream)
        self.add_tags(tags)
        self.add(stream.name, tags, partial(_stream_sums, self.plant, stream))
        self.add(stream.name, tags, partial(_fluid_sums, self.plant, stream), nudge=False)

    def add_exchanger(self, exchanger: Exchanger) -> None:
        plant, name = self.plant, exchanger.name
        if name in self.windows:
            return
        for side in (exchanger.hot, exchanger.cold):
            self.add_stream(plant.streams[side])
        steps = self.steps_of_streams([exchanger.hot, exchanger.cold])
        hot, cold = (stream_state(plant, plant.streams[side], steps) for side in (exchanger.hot, exchanger.cold))
        both = np.where(np.isnan(hot.heat + cold.heat), np.nan, 1.0)
        self.sums[f"{name}.hot_side"] = Sums.of(steps, hot.heat * both)
        self.sums[f"{name}.cold_side"] = Sums.of(steps, cold.heat * both)
        measuring = f"{plant.measuring_side(exchanger)}.heat"
        for sums in (self.sums, *self.shifts.values()):
            if measuring in sums:
                sums[f"{name}.heat"] = sums[measuring]
        self.windows[name] = steady_windows(plant, exchanger, steps, hot, cold)

    def add_study(self, study: PinchStudy) -> dict[Table, pa.Table]:
        for exchanger in self.plant.exchangers.values():
            if exchanger.hot in study.streams or exchanger.cold in study.streams:
                self.add_exchanger(exchanger)
        for name in study.streams:
            self.add_stream(self.plant.streams[name])
        steps = self.steps_of_streams(study.streams)
        found, tables = pinch_sums(self.plant, study, steps)
        self.sums |= {f"{study.name}.{kind}": sums for kind, sums in found.items()}
        for tag, shifts in pinch_shifts(self.plant, study, steps, found).items():
            self.shifts.setdefault(tag, {}).update({f"{study.name}.{kind}": sums for kind, sums in shifts.items()})
        return tables


def _tag_sums(tag: str, steps_of: StepsOf) -> dict[str, Sums]:
    steps = steps_of([tag])
    return dict.fromkeys(("mean", "total"), Sums.of(steps, steps[tag]))


def _meter_sums(meter: Meter, steps_of: StepsOf) -> dict[str, Sums]:
    found = meter_sums(meter, steps_of)
    return {kind: found[kind] for kind in ("energy", "primary", "co2", "cost") if kind in found}


def _stream_sums(plant: Plant, stream: Stream, steps_of: StepsOf) -> dict[str, Sums]:
    steps = steps_of(plant.tags_of(stream))
    state, share = stream_state(plant, stream, steps), running_share(plant, stream, steps)
    sums = {"heat": Sums.of(steps, counted_heat(stream, state)).scaled(share)}
    if state.mass_flow is not None:
        sums["mass"] = Sums.of(steps, state.mass_flow).scaled(share)
    return sums


def _fluid_sums(plant: Plant, stream: Stream, steps_of: StepsOf) -> dict[str, Sums]:
    """The share of a stream's heat that lies beyond its fluid's data, or for a flue gas below its dew point."""
    if stream.fluid is None:
        return {}
    steps = steps_of(plant.tags_of(stream))
    state, (low, high) = stream_state(plant, stream, steps), properties_of(stream.fluid).valid_range
    beyond = (np.minimum(state.inlet, state.outlet) < low) | (np.maximum(state.inlet, state.outlet) > high)
    size = np.nan_to_num(np.abs(state.heat)) * steps.seconds
    return {"beyond_tables": Sums(steps.by_day(size * beyond), steps.by_day(size), steps.by_day(steps.seconds))}
