"""An exchanger's steady windows of all months, and what its sensors' errors do to them."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from heatledger.assets.base.site import Site
from heatledger.assets.exchanger.settings import CleanPeriod, ExchangerSettings
from heatledger.assets.stream.asset import Stream
from heatledger.assets.stream.state import CONDENSING_WITHIN, LEAST_CHANGE, without_noise
from heatledger.config.fluids import properties_of
from heatledger.config.tags import USUAL_KELVINS, USUAL_SHARE
from heatledger.core.signals import PERTURBATION
from heatledger.core.tags import Accuracy, Input, Tag
from heatledger.engine.arrays import Array
from heatledger.engine.exchangers.arrangements import mean_temperature_difference
from heatledger.engine.exchangers.clean_resistance import Film
from heatledger.engine.exchangers.reconciliation import Side, reconcile
from heatledger.engine.properties.steam import saturation_pressure, saturation_temperature

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Windows:
    """The columns of the windows table, for one exchanger."""

    day: NDArray[np.datetime64]
    seconds: Array
    hot_in: Array
    hot_out: Array
    cold_in: Array
    cold_out: Array
    hot_heat: Array
    cold_heat: Array
    hot_flow: Array
    cold_flow: Array
    difference: Array

    @classmethod
    def of(cls, table: pa.Table) -> Windows:
        return cls(*(table[column.name].to_numpy() for column in fields(cls)))

    def __getitem__(self, which: Mask) -> Windows:
        return Windows(*(getattr(self, column.name)[which] for column in fields(self)))

    def __len__(self) -> int:
        return len(self.day)

    @property
    def temperatures(self) -> tuple[Array, Array, Array, Array]:
        return self.hot_in, self.hot_out, self.cold_in, self.cold_out

    def within(self, period: CleanPeriod) -> Mask:
        return (self.day >= np.datetime64(period.first)) & (self.day <= np.datetime64(period.last))


@dataclass(frozen=True)
class State:
    """Windows after reconciliation, in which both sides have the same heat."""

    windows: Windows
    imbalance: Array  # W, the hot side's heat less the cold side's as measured
    sigma: Array  # W, what sound sensors explain of that
    hot_weight: Array  # of the hot side in the reconciled heat
    hot_film: Array
    cold_film: Array

    @property
    def heat(self) -> Array:
        return self.windows.cold_heat

    @property
    def resistance(self) -> Array:
        return self.windows.difference / self.heat


class Sensors:
    """The instruments around one exchanger."""

    def __init__(self, site: Site, exchanger: ExchangerSettings, windows: Windows) -> None:
        self.site, self.exchanger = site, exchanger
        self.streams = dict(zip(("hot", "cold"), exchanger.streams(site), strict=True))
        self.isothermal = {side: self._is_isothermal(side, windows) for side in self.streams}

    def _is_isothermal(self, side: str, windows: Windows) -> bool:
        stream, (inlet, outlet) = self.streams[side], _ends(windows, side)
        if stream.inlet == stream.outlet or not len(windows) or _follows_temperatures(stream):
            return stream.inlet == stream.outlet
        return bool(np.median(np.abs(inlet - outlet)) < CONDENSING_WITHIN / 2)

    def _accuracy(self, value: Input | None, usual: Accuracy) -> Accuracy:
        """A constant is weighed as an ordinary sensor would be."""
        return self.site.tags[value].accuracy if isinstance(value, str) else usual

    @property
    def kelvins(self) -> float:
        """The standard deviation of a mean temperature difference."""
        ends = [end for stream in self.streams.values() if not stream.steam for end in (stream.inlet, stream.outlet)]
        return float(np.linalg.norm([self._accuracy(end, Accuracy()).fixed for end in ends]) / 2)

    def perturbed(self, windows: Windows, tag: Tag) -> Windows:
        """What the windows would be if one sensor read high by PERTURBATION times its accuracy."""
        changes: dict[str, Array] = {}
        for side, stream in self.streams.items():
            inlet, outlet = _ends(windows, side)
            moved = [
                _moved(stream, end, tag) if value == tag.name else end
                for value, end in ((stream.inlet, inlet), (stream.outlet, outlet))
            ]
            heat = getattr(windows, f"{side}_heat")
            if _follows_temperatures(stream):
                heat = heat * (moved[0] - moved[1]) / (inlet - outlet)
            if stream.flow == tag.name:
                heat = heat * (1 + PERTURBATION * _share(tag.accuracy, getattr(windows, f"{side}_flow")))
            changes |= {f"{side}_in": moved[0], f"{side}_out": moved[1], f"{side}_heat": heat}
        for side, other in (("hot", "cold"), ("cold", "hot")):
            if self.streams[side].flow is None:
                changes[f"{side}_heat"] = changes[f"{other}_heat"]
        return self._with(windows, changes)

    def state(self, windows: Windows) -> State:
        imbalance, sigma, weight = windows.hot_heat - windows.cold_heat, np.zeros(len(windows)), np.zeros(len(windows))
        if self.exchanger.both_metered:
            hot, cold = self._side(windows, "hot"), self._side(windows, "cold")
            found = reconcile(hot, cold)
            names = ("hot_in", "hot_out", "cold_in", "cold_out")
            changes = {name: getattr(found, name) for name in names} | {"hot_heat": found.heat, "cold_heat": found.heat}
            windows, sigma = self._with(windows, changes), found.sigma
            weight = np.divide(cold.variance, sigma**2, out=weight + 0.5, where=sigma > 0)
        return State(windows, imbalance, sigma, weight, self._film(windows, "hot"), self._film(windows, "cold"))

    def _side(self, windows: Windows, side: str) -> Side:
        stream = self.streams[side]
        inlet, outlet = (
            self._accuracy(end, Accuracy(fixed=USUAL_KELVINS)).fixed * _follows_temperatures(stream)
            for end in (stream.inlet, stream.outlet)
        )
        flow = _share(self._accuracy(stream.flow, Accuracy(share=USUAL_SHARE)), getattr(windows, f"{side}_flow"))
        return Side(*_ends(windows, side), getattr(windows, f"{side}_heat"), inlet, outlet, flow)

    def _with(self, windows: Windows, changes: dict[str, Array]) -> Windows:
        """A window's difference is the mean of its steps', so it is scaled and not worked out afresh."""
        changed = replace(windows, **changes)  # type: ignore[arg-type]
        ratio = self._difference(changed) / self._difference(windows)
        return replace(changed, difference=windows.difference * np.where(ratio > 0, ratio, 1.0))

    def _difference(self, windows: Windows) -> Array:
        hot, cold = (without_noise(self.streams[side], *_ends(windows, side)) for side in ("hot", "cold"))
        return mean_temperature_difference(*hot, *cold, self.exchanger.arrangement, self.exchanger.shells)

    def _film(self, windows: Windows, side: str) -> Array:
        """Film.logs() of one side. A side that condenses or boils has a constant film."""
        if self.isothermal[side]:
            return np.zeros((3, len(windows)))
        inlet, outlet = _ends(windows, side)
        change, middle = np.abs(inlet - outlet), (inlet + outlet) / 2
        capacity = getattr(windows, f"{side}_heat") / np.where(change >= LEAST_CHANGE, change, np.nan)
        fluid = self.streams[side].fluid
        return film_logs(self.streams[side], capacity / properties_of(fluid).cp(middle) if fluid else capacity, middle)


def film_logs(stream: Stream, flow: Array, temperature: Array) -> Array:
    """`flow` is the mass flow, or the cp flow of a stream with no fluid."""
    flow, ones = np.where(flow > 0, flow, np.nan), np.ones_like(flow)
    if stream.fluid is None:
        return Film(flow, ones, ones, ones).logs()
    fluid = properties_of(stream.fluid)
    return Film(flow, fluid.viscosity(temperature), fluid.conductivity(temperature), fluid.cp(temperature)).logs()


def _ends(windows: Windows, side: str) -> tuple[Array, Array]:
    return getattr(windows, f"{side}_in"), getattr(windows, f"{side}_out")


def _follows_temperatures(stream: Stream) -> bool:
    return stream.flow is not None and stream.flow_is != "duty" and not stream.steam


def _share(accuracy: Accuracy, flow: Array) -> Array:
    return accuracy.share + np.divide(accuracy.fixed, np.abs(flow), out=np.zeros_like(flow), where=flow != 0)


def _moved(stream: Stream, temperature: Array, tag: Tag) -> Array:
    if not stream.steam:
        return temperature + PERTURBATION * tag.accuracy.fixed
    pressure = saturation_pressure(temperature)
    error = tag.accuracy.share * (pressure - tag.unit.offset) + tag.accuracy.fixed
    return temperature + saturation_temperature(pressure + PERTURBATION * error) - saturation_temperature(pressure)
