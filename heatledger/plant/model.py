"""A plant as its file describes it: checked, with every quantity in SI."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Literal

from heatledger.config.fluids import AnyFluid
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.presentation import Presentation
from heatledger.core.tags import Input, Tag
from heatledger.engine.combustion.firing import Firing
from heatledger.engine.exchangers.arrangements import Arrangement
from heatledger.engine.networks.model import Costs, Utility
from heatledger.plant.notify import Destination
from heatledger.plant.schedule import Schedule
from heatledger.plant.sources import Source

BURNER_OFF_O2 = 0.18  # of the flue gas; even a gas turbine leaves less, so more is air passing through


@dataclass(frozen=True)
class Steam:
    """`feedwater` is the temperature of the liquid, whether it is about to boil or has condensed."""

    pressure: Input
    feedwater: Input | None = None
    temperature: Input | None = None

    @property
    def tags(self) -> list[str]:
        return [value for value in (self.pressure, self.feedwater, self.temperature) if isinstance(value, str)]


@dataclass(frozen=True)
class Stream:
    """`flow_is` says what `flow` gives: a mass, volume or normal volume flow, a cp flow, or the duty itself."""

    name: str
    hot: bool
    inlet: Input
    outlet: Input
    fluid: AnyFluid | None = None
    flow: Input | None = None
    flow_is: Literal["mass", "volume", "normal volume", "cp", "duty"] = "mass"
    flow_at_outlet: bool = False
    ignore_reverse: bool = False
    heat_from: str | None = None  # the other side of its exchanger, when it has no flow of its own
    hours_per_month: float | None = None
    dt: float | None = None  # its own share of the approach in pinch studies
    steam: Steam | None = None  # then it condenses or boils, and `inlet` and `outlet` both hold its pressure
    soft: bool = False  # it calls for no utility, like gas that may be vented
    h: float | None = field(default=None, repr=False)

    @property
    def tags(self) -> list[str]:
        own = [value for value in (self.flow, self.inlet, self.outlet) if isinstance(value, str)]
        return own + (self.steam.tags if self.steam else [])


@dataclass(frozen=True)
class CleanPeriod:
    first: date
    last: date


@dataclass(frozen=True)
class RatedSide:
    """One side of a data sheet. Its flow is in kg/s, m3/s or Nm3/s, or in W/K for a stream with no fluid."""

    flow: float | None = None
    flow_is: str = "mass"
    temperature: float | None = None


@dataclass(frozen=True)
class CleanPoint:
    ua: float
    hot: RatedSide = RatedSide()
    cold: RatedSide = RatedSide()
    exponent: float | None = None

    @property
    def has_flows(self) -> bool:
        return self.hot.flow is not None or self.cold.flow is not None


@dataclass(frozen=True)
class HeatValue:
    """Lost heat costs what a meter's energy does, or the rates given here; either way over the efficiency."""

    meter: str | None
    efficiency: float
    currency: str | None
    has_co2: bool
    price: tuple[Rate, ...] = ()
    emissions: tuple[Rate, ...] = ()


@dataclass(frozen=True)
class Exchanger:
    name: str
    hot: str
    cold: str
    arrangement: Arrangement
    shells: int = 1
    area: float | None = None
    clean: CleanPeriod | CleanPoint | None = None
    cleanings: tuple[date, ...] = ()
    least_cleanliness: float = 0.8
    most_fouling: float | None = None  # in place of the least cleanliness
    cleaning_cost: float | None = None
    heat_value: HeatValue | None = None
    watch: bool = True
    recovery: bool | None = None  # whether its heat counts as recovered; None leaves that to be inferred


@dataclass(frozen=True)
class Stack:
    """What a boiler's losses are worked out from."""

    firing: Firing
    temperature: Input
    o2: Input
    air_temperature: Input
    co: Input = 0.0
    fuel_flow: str | None = None
    shell_loss: float = 0.0

    @property
    def tags(self) -> list[str]:
        values = (self.temperature, self.o2, self.air_temperature, self.co, self.fuel_flow)
        return list(dict.fromkeys(value for value in values if isinstance(value, str)))


@dataclass(frozen=True)
class Converter:
    """A boiler or an engine. Its fuel and its outputs are each the sum of some figures, or of none if unmetered."""

    name: str
    kind: Literal["boiler", "engine"]
    fuel: tuple[str, ...]
    output: tuple[str, ...]
    recovered: tuple[str, ...] = ()  # an engine's heat
    watch: bool = True
    stack: Stack | None = None


@dataclass(frozen=True)
class Baseline:
    name: str
    figure: str
    drivers: tuple[str, ...]
    first: date
    last: date
    daily: bool = False
    higher_is_better: bool = False
    watch: bool = True


@dataclass(frozen=True)
class Rule:
    """`limit` is in SI, or for a drop a share of the normal value."""

    name: str
    figure: str
    kind: Literal["above", "below", "drop", "sensor fault"]
    limit: float
    per: Literal["day", "month"] | None = None  # None: daily where the figure is
    corrected: bool = False  # an exchanger is judged at like flows, even if its stated clean U has none


@dataclass(frozen=True)
class Rate:
    """So much of one quantity per unit of another, from a date on."""

    start: date
    value: float
    per: str


@dataclass(frozen=True)
class Meter:
    """`conversions` lead, in order, from the quantity that the tag `measures` to all that follow from it."""

    name: str
    tag: str
    measures: str
    conversions: tuple[tuple[str, tuple[Rate, ...]], ...]
    steam: Steam | None = None
    # These say what it is summed with, and change no figure. None leaves it to be inferred.
    carrier: str | None = None
    bought: bool | None = None
    heat: bool | None = None
    part_of: str | None = None  # the meter that counts the same energy further up

    @property
    def is_fuel(self) -> bool:
        """Whether it has a heating value."""
        results = dict(self.conversions)
        from_energy = self.measures == "energy" and not results.keys().isdisjoint(("mass", "volume", "normal volume"))
        return from_energy or "energy" in results

    @property
    def has_energy(self) -> bool:
        return bool(self.steam) or "energy" in (self.measures, *dict(self.conversions))

    @property
    def currency(self) -> str | None:
        return next(
            (result.removeprefix("cost ") for result, _ in self.conversions if result.startswith("cost ")), None
        )


@dataclass(frozen=True)
class PinchStudy:
    name: str
    dt_min: float
    streams: tuple[str, ...]
    hours_per_month: float | None = None
    exchangers: tuple[str, ...] = ()  # between two of its streams
    recovered: tuple[str, ...] = ()  # figures that add up to the heat really recovered, in place of theirs
    store_share: float = 0.8
    store_temperatures: tuple[float, float] | None = None  # cold and hot
    # These serve `heatledger pinch` and `network`, and change no figure.
    utilities: tuple[Utility, ...] = field(default=(), repr=False)
    own_shift: frozenset[str] = field(default=frozenset(), repr=False)
    costs: Costs | None = field(default=None, repr=False)
    currency: str | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Plant:
    """A loaded plant file."""

    name: str
    file: Path
    sha256: str = field(repr=False)  # of the file as it was loaded
    timezone: str
    timezone_given: bool = field(repr=False)
    store: Path
    sources: tuple[Source, ...] = field(repr=False)
    tags: dict[str, Tag] = field(repr=False)
    streams: dict[str, Stream] = field(repr=False)
    exchangers: dict[str, Exchanger] = field(repr=False)
    meters: dict[str, Meter] = field(repr=False)
    pinch: dict[str, PinchStudy] = field(repr=False)
    figures: dict[str, FigureSpec] = field(repr=False)  # each after those it derives from
    converters: dict[str, Converter] = field(repr=False)
    baselines: dict[str, Baseline] = field(repr=False)
    rules: dict[str, Rule] = field(repr=False)
    heat_value: HeatValue | None = field(repr=False)
    notify: tuple[Destination, ...] = field(repr=False)
    schedule: Schedule = field(repr=False)
    presentation: Presentation = field(repr=False)
    min_coverage: float = field(default=0.9, repr=False)

    @property
    def stacks(self) -> dict[str, Stack]:
        return {name: converter.stack for name, converter in self.converters.items() if converter.stack}

    def tags_of(self, stream: Stream) -> list[str]:
        """The tags that a stream's heat rests on; none for a constant stream."""
        borrowed = self.tags_of(self.streams[stream.heat_from]) if stream.heat_from else []
        return list(dict.fromkeys(stream.tags + borrowed))

    def measuring_side(self, exchanger: Exchanger) -> str:
        """The stream whose heat is the exchanger's: the cold one, unless only the hot one is measured."""
        hot, cold = self.streams[exchanger.hot], self.streams[exchanger.cold]
        only_hot = cold.flow is None or (hot.flow is not None and self.tags_of(hot) and not self.tags_of(cold))
        return hot.name if only_hot else cold.name

    def tags_behind(self, figure: FigureSpec) -> list[str]:
        """The tags that a figure rests on, through any number of other figures."""
        tags: list[str] = []
        waiting, seen = [figure], {figure.name}
        for each in waiting:
            waiting += [self.figures[name] for name in each.inputs if name not in seen]
            seen.update(each.inputs)
            tags += self._own_tags(each)
        return list(dict.fromkeys(tags))

    def _own_tags(self, figure: FigureSpec) -> list[str]:
        owner = figure.owner
        if figure.section == "tag":
            return [owner]
        if figure.section == "meter":
            meter = self.meters[owner]
            return [meter.tag, *(meter.steam.tags if meter.steam else [])]
        if figure.is_by_losses:
            return self.stacks[owner].tags
        streams: tuple[str, ...] = (owner,) if figure.section == "stream" else ()
        if figure.section == "exchanger":
            streams = self.exchangers[owner].hot, self.exchangers[owner].cold
        elif figure.section == "pinch":
            streams = self.pinch[owner].streams
        return [tag for name in streams for tag in self.tags_of(self.streams[name])]
