"""A network problem and a network, in K, W, m² and money a year."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from heatledger.engine.exchangers.arrangements import log_mean


@dataclass(frozen=True)
class Stream:
    """A process stream of constant cp; it is isothermal if its supply is its target.

    `shift` is its share of the least approach, and `h` its film coefficient in W/m²K.
    """

    name: str
    hot: bool
    supply: float
    target: float
    duty: float
    shift: float
    h: float | None = None
    soft: bool = False  # it need not reach its target, like gas that may be vented
    segment_of: str | None = None  # the stream that it is a stretch of

    @property
    def slope(self) -> float:
        """The change of its temperature for each watt that it exchanges."""
        return (self.target - self.supply) / self.duty


@dataclass(frozen=True)
class Utility:
    """Any amount of heating or cooling, always from its supply to its target. `price` is per watt and year."""

    name: str
    hot: bool
    supply: float
    target: float
    shift: float
    h: float | None = None
    price: float = 0.0


@dataclass(frozen=True)
class CostLaw:
    """A unit's yearly cost."""

    fixed: float
    per_area: float
    exponent: float

    def __call__(self, area: float) -> float:
        return float(self.fixed + self.per_area * area**self.exponent)


@dataclass(frozen=True)
class Costs:
    exchanger: CostLaw
    heater: CostLaw
    cooler: CostLaw


@dataclass(frozen=True)
class Problem:
    """`forbidden` holds pairs of a hot and a cold name."""

    streams: tuple[Stream, ...]
    utilities: tuple[Utility, ...]
    costs: Costs | None = None
    forbidden: frozenset[tuple[str, str]] = field(default_factory=frozenset)

    @cached_property
    def parts(self) -> dict[str, Stream | Utility]:
        """By name, the streams first."""
        return {part.name: part for part in self.streams} | {part.name: part for part in self.utilities}

    def allows(self, hot: str, cold: str) -> bool:
        one, other = self.parts[hot], self.parts[cold]
        has_stream = isinstance(one, Stream) or isinstance(other, Stream)
        return one.hot and not other.hot and has_stream and (hot, cold) not in self.forbidden

    def area(self, unit: Unit) -> float | None:
        """In counterflow, by the exact log-mean. None where a film coefficient is not given."""
        hot, cold = self.parts[unit.hot].h, self.parts[unit.cold].h
        return unit.duty * (1 / hot + 1 / cold) / unit.log_mean if hot and cold else None

    def cost(self, unit: Unit) -> float | None:
        """A year's cost of the unit and of the utility that it uses. None without costs or film coefficients."""
        area, (hot, cold) = self.area(unit), (self.parts[unit.hot], self.parts[unit.cold])
        if self.costs is None or area is None:
            return None
        if isinstance(hot, Utility):
            return self.costs.heater(area) + unit.duty * hot.price
        if isinstance(cold, Utility):
            return self.costs.cooler(area) + unit.duty * cold.price
        return self.costs.exchanger(area)

    def annual_cost(self, network: Network) -> float | None:
        costs = [self.cost(unit) for unit in network.units]
        return None if None in costs else sum(cost or 0.0 for cost in costs)


@dataclass(frozen=True)
class Unit:
    """An exchanger, a heater or a cooler. On a split stream its temperatures are those of its own branch."""

    hot: str
    cold: str
    duty: float
    hot_in: float
    hot_out: float
    cold_in: float
    cold_out: float

    @property
    def log_mean(self) -> float:
        return float(log_mean(self.hot_in - self.cold_out, self.hot_out - self.cold_in))


@dataclass(frozen=True)
class Branch:
    """A share of a stream's flow, and the indices of the units that it meets, in order."""

    share: float
    units: tuple[int, ...]


Stage = tuple[Branch, ...]  # branches in parallel, which mix again at its end; just one where the stream is not split


@dataclass(frozen=True)
class Network:
    """`routes` has each process stream's stages, from its supply to its target."""

    units: tuple[Unit, ...]
    routes: dict[str, tuple[Stage, ...]]
