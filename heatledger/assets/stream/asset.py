"""A stream, with its heat and its mass."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from heatledger.assets.base.declarations import NOT_NEGATIVE, Display, FigureKind, Limit, Observation, TagUse
from heatledger.assets.base.lineage import Parts
from heatledger.assets.base.month import Align, MonthSums
from heatledger.assets.base.results import Results
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.assets.stream.lineage import stream_parts
from heatledger.assets.stream.settings import StreamSettings, read_stream
from heatledger.assets.stream.state import counted_heat, share_of_month, stream_state
from heatledger.config.entries import Entry
from heatledger.config.fluids import FlueGas, LibraryFluid, properties_of
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.messages import Amount, Message, phrase, plural_phrase
from heatledger.core.sums import Sums, share_of

_METHODS = {
    "cp": Message("cp flow × temperature change, integrated over time"),
    "duty": Message("Its duty, integrated over time"),
}
_MOST_BEYOND_DATA = 0.05  # of a stream's heat
_FLUID_RANGE = Limit(
    phrase("fluid range"),
    0,
    _MOST_BEYOND_DATA,
    phrase("{share} of the heat lies beyond the fluid's data, which was extended."),
)
_DEW_POINT = Limit(
    phrase("dew point"),
    0,
    _MOST_BEYOND_DATA,
    phrase(
        "{share} of the heat passed with flue gas below its dew point. The heat counts condensation down to saturated "
        "gas, but U and pinch targets take the gas to cool evenly."
    ),
)


@dataclass(frozen=True)
class Stream(StreamSettings):
    section = "streams"
    kind = "stream"
    read_order = 10
    display = Display(
        phrase("Streams"),
        phrase("Stream"),
        layout="table",
        rank=60,
        detail=2,
        count=plural_phrase("{n} stream", "{n} streams"),
    )
    figure_kinds: ClassVar = {
        "heat": FigureKind(
            phrase("Heat"), "MWh", limits=(NOT_NEGATIVE,), shows_load=True, headline=8, stand_in=10, daily_rank=3
        ),
        "mass": FigureKind(phrase("Mass"), "t", shows_load=True),
    }

    @classmethod
    def read(cls, entry: Entry, scope: Scope) -> Self | None:
        return read_stream(cls, entry, scope.tags, scope.fluids)

    def figures(self) -> Iterator[FigureSpec]:
        method = _METHODS.get(self.flow_is) or Message("Mass flow × enthalpy change, integrated over time")
        mass = Message("Mass flow over time")
        if self.lender:
            method = Message("The heat of {stream}", stream=self.lender.name)
            mass = Message("The heat of {stream} over this stream's enthalpy change", stream=self.lender.name)
        if self.hours_per_month:
            method = Message("{method}, for {hours} hours a month", method=method, hours=Amount(self.hours_per_month))
        yield self.figure("heat", method, tags=self.tags)
        if (self.fluid or self.steam) and self.flow_is not in ("cp", "duty"):
            yield self.figure("mass", mass, tags=self.tags)

    def lineage(self, figure: FigureSpec, site: Site) -> Parts:
        return stream_parts(site, self, figure)

    def tag_uses(self, site: Site) -> Iterator[TagUse]:
        flow, name = (self.lender or self).flow, self.fluid.name.lower() if isinstance(self.fluid, LibraryFluid) else ""
        in_water = name == "water" or name.startswith(("incomp::meg", "incomp::mpg"))
        for tag in dict.fromkeys(self.own_tags):
            use = TagUse(tag, load=f"{self.name}.heat")
            is_end = tag in (self.inlet, self.outlet)
            yield use._replace(flow=flow if isinstance(flow, str) else None, in_water=in_water) if is_end else use

    @property
    def is_constant(self) -> bool:
        return not self.tags

    def integrate(self, month: MonthSums) -> None:
        month.add(self.name, self.tags, self._sums)
        if self.fluid:  # the share of its heat that lies beyond its fluid's data, or for a flue gas below its dew point
            steps = month.align(self.tags)
            state, (low, high) = stream_state(self, steps), properties_of(self.fluid).valid_range
            beyond = (np.minimum(state.inlet, state.outlet) < low) | (np.maximum(state.inlet, state.outlet) > high)
            size = np.nan_to_num(np.abs(state.heat)) * steps.seconds
            month.sums[f"{self.name}.beyond_tables"] = Sums(*map(steps.by_day, (size * beyond, size, steps.seconds)))

    def _sums(self, align: Align) -> dict[str, Sums]:
        steps = align(self.tags)
        state, share = stream_state(self, steps), share_of_month(self.running_hours, steps)
        sums = {"heat": Sums.of(steps, counted_heat(self, state)).scaled(share)}
        if state.mass_flow is not None:
            sums["mass"] = Sums.of(steps, state.mass_flow).scaled(share)
        return sums

    def observations(self, results: Results) -> Iterator[Observation]:
        return self._beyond_data(f"{self.name}.heat", results)

    def dew_point_check(self, figure: str, results: Results) -> Iterable[Observation]:
        """Return the check for a figure that takes this stream to cool evenly, if it is a flue gas."""
        return self._beyond_data(figure, results) if isinstance(self.fluid, FlueGas) else ()

    def _beyond_data(self, figure: str, results: Results) -> Iterator[Observation]:
        if beyond := results.sums.get(f"{self.name}.beyond_tables"):
            share = share_of(results.timeline.by_month(beyond.amount), results.timeline.by_month(beyond.weight))
            yield Observation(figure, _DEW_POINT if isinstance(self.fluid, FlueGas) else _FLUID_RANGE, share)

    def measurement(self, figure: FigureSpec, site: Site) -> str:
        if self.lender:
            return site.measurement(f"{self.lender.name}.heat")
        if isinstance(self.flow, str) and (self.flow_is == "duty" or self.steam):
            return f"{self.flow}.total"
        return figure.name
