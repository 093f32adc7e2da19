"""Figures that follow from others' daily sums: degree days, boilers, engines, pinch gaps, the worth of lost heat."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from heatledger.core.figure_set import Timeline
from heatledger.core.periods import DAY, SECOND
from heatledger.core.sums import Sensitivities, Sums, common_seconds
from heatledger.core.tags import Tag
from heatledger.engine.arrays import Array
from heatledger.plant.model import Converter, HeatValue, Plant, Rate
from heatledger.transforms.pinch_gap import gap_sums

_Asset = Callable[[Mapping[str, Sums], Timeline], dict[str, Sums]]  # its sums, by kind of figure


def asset_sums(plant: Plant, sums: Mapping[str, Sums], shifts: Sensitivities, timeline: Timeline) -> dict[str, Sums]:
    """Adds to `shifts` what each cause does to them. An asset is worked out again only if what it reads has moved."""
    found: dict[str, Sums] = {}
    for owner, asset in _assets(plant):
        noted = _Noted(sums)
        plain = asset(noted, timeline)
        found |= {f"{owner}.{kind}": each for kind, each in plain.items()}
        for own in shifts.values():
            if moved := {name: sums[name] + own[name] for name in noted.read if name in own}:
                for kind, each in asset(noted.read | moved, timeline).items():
                    if (shift := plain[kind].shift_to(each)).is_any:
                        own[f"{owner}.{kind}"] = shift
    return found


class _Noted(Mapping[str, Sums]):
    """Sums that note which of them were read."""

    def __init__(self, sums: Mapping[str, Sums]) -> None:
        self._sums = sums
        self.read: dict[str, Sums] = {}

    def __getitem__(self, name: str) -> Sums:
        return self.read.setdefault(name, self._sums[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._sums)

    def __len__(self) -> int:
        return len(self._sums)


def _assets(plant: Plant) -> Iterator[tuple[str, _Asset]]:
    for name, tag in plant.tags.items():
        if tag.degree_days:
            yield name, partial(_degree_days, tag)
    for name, converter in plant.converters.items():
        yield name, partial(_converter_sums, converter)
    for name, study in plant.pinch.items():
        if study.exchangers or study.recovered:
            yield name, partial(gap_sums, study)
    for name, exchanger in plant.exchangers.items():
        for kind in ("cost", "co2"):
            if exchanger.heat_value and f"{name}.lost_{kind}" in plant.figures:
                yield name, partial(_lost_worth, name, exchanger.heat_value, kind)


def _degree_days(tag: Tag, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
    mean, found = sums.get(f"{tag.name}.mean") or Sums.nothing(len(timeline.days)), {}
    for season, base in tag.degree_days:
        beyond = np.maximum((base - mean.ratio) * (1 if season == "heating" else -1), 0)
        days = np.nan_to_num(beyond) * mean.seconds / timeline.day_seconds
        found[f"{season}_degree_days"] = Sums(days * DAY / SECOND, mean.seconds, mean.seconds)
    return found


def _lost_worth(
    name: str, value: HeatValue, kind: str, sums: Mapping[str, Sums], timeline: Timeline
) -> dict[str, Sums]:
    lost = sums.get(f"{name}.lost_heat") or Sums.nothing(len(timeline.days))
    return {f"lost_{kind}": lost.scaled(worth_of_heat(value, kind, sums, timeline))}


def _converter_sums(converter: Converter, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
    def together(names: Sequence[str]) -> Sums:
        """The sum of several totals, over the days on which their gaps are alike."""
        parts = [sums.get(name) or Sums.nothing(len(timeline.days)) for name in names]
        seconds = common_seconds(parts, timeline.day_seconds)
        return Sums(np.sum([part.over(seconds) for part in parts], axis=0), seconds, seconds)

    def efficiency(output: Sums) -> Sums:
        seconds = common_seconds([output, fuel], timeline.day_seconds)
        return Sums(output.over(seconds), fuel.over(seconds), seconds)

    if not converter.output:
        return {"fuel": together(converter.fuel)} if converter.fuel else {}
    fuel, output = together(converter.fuel), together(converter.output)
    found = {"fuel": fuel, "heat" if converter.kind == "boiler" else "electricity": output}
    found["efficiency"] = efficiency(output)
    if converter.recovered:
        found["heat"] = together(converter.recovered)
        found["total_efficiency"] = efficiency(together([*converter.output, *converter.recovered]))
    return found


def worth_of_heat(value: HeatValue, kind: str, sums: Mapping[str, Sums], timeline: Timeline) -> Array:
    """Each day's `cost` or `co2` of a joule of heat. NaN where it is unknown."""
    if value.meter is None:
        return _dated(value.price if kind == "cost" else value.emissions, timeline) / value.efficiency
    return per_energy(value.meter, kind, sums, timeline) / value.efficiency


def per_energy(meter: str, kind: str, sums: Mapping[str, Sums], timeline: Timeline) -> Array:
    """A meter's cost or CO2 per joule; NaN before its first dated factor.

    A day on which it counted nothing takes the last day on which it did, or else the first.
    """
    energy, other = (sums.get(f"{meter}.{each}") or Sums.nothing(len(timeline.days)) for each in ("energy", kind))
    counted = np.flatnonzero(energy.amount > 0)
    if not len(counted):
        return np.full(len(timeline.days), np.nan)
    latest = counted[np.maximum(np.searchsorted(counted, np.arange(len(timeline.days)), "right") - 1, 0)]
    return np.where(other.seconds[latest] > 0, other.over(energy.seconds)[latest] / energy.amount[latest], np.nan)


def _dated(rates: Sequence[Rate], timeline: Timeline) -> Array:
    values = np.full(len(timeline.days), np.nan)
    for rate in rates:
        values[timeline.days >= np.datetime64(rate.start)] = rate.value
    return values
