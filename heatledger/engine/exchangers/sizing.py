"""An exchanger's duty from its UA, and its UA from its duty, on the fluids' real enthalpies.

Both ways rest on the mean temperature difference that monitoring uses. That equals the ε-NTU relations with each
side's mean heat capacity between its inlet and its outlet. Where cp changes too much for that, as in a flue gas that
condenses, the difference is summed in steps of heat.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from heatledger.engine.arrays import Array
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.exchangers.arrangements import Arrangement, log_mean, mean_temperature_difference
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.properties.fluids import EXTENSION_ABOVE, EXTENSION_BELOW, Fluid

_STEPS = 200  # equal shares of the heat, along which the two sides' temperatures are compared
_BENT = (0.01, 0.02)  # error of the log-mean, over which the sum in steps takes over from it with no jump
_LEAST_SHARE = 1e-9  # of the most heat; at none, a flow that follows from the heat would be zero


@dataclass(frozen=True)
class Side:
    """A stream that enters at `inlet` K, with a `flow` in kg/s or else an `outlet` in K from which the flow follows.

    With no `fluid` it condenses or boils at `inlet`, and passes `latent_heat` J/kg.
    """

    fluid: Fluid | None
    inlet: float
    flow: float | None = None
    outlet: float | None = None
    latent_heat: float = math.nan

    def heat_to(self, temperature: float) -> float:
        """The heat in W that takes a known flow to a temperature, or as near it as the fluid's data reach."""
        if self.fluid is None or self.flow is None:
            return math.inf
        return self.flow * abs(float(self.fluid.enthalpy(self.reach(temperature)) - self.fluid.enthalpy(self.inlet)))

    def reach(self, temperature: float) -> float:
        """The nearest temperature at which the fluid has an enthalpy."""
        low, high = self.fluid.valid_range if self.fluid else (0.0, math.inf)
        return min(max(temperature, low - EXTENSION_BELOW), high + EXTENSION_ABOVE)

    def passing(self, heat: float, towards: float) -> "Passage":
        """After `heat` W, which must not take it beyond the temperature `towards`."""
        if self.fluid is None:
            return Passage(None, self.inlet, self.inlet, heat / self.latent_heat)
        if self.outlet is not None:
            change = abs(float(self.fluid.enthalpy(self.outlet) - self.fluid.enthalpy(self.inlet)))
            return Passage(self.fluid, self.inlet, self.outlet, heat / change)
        outlet = brentq(lambda t: self.heat_to(t) - heat, self.inlet, self.reach(towards))
        return Passage(self.fluid, self.inlet, outlet, self.flow or math.nan)


@dataclass(frozen=True)
class Passage:
    """A side with all known: temperatures in K and the flow in kg/s."""

    fluid: Fluid | None
    inlet: float
    outlet: float
    flow: float

    @property
    def change(self) -> float:
        return abs(self.outlet - self.inlet)

    def profile(self) -> Array:
        """Temperatures from inlet to outlet, at equal steps of heat."""
        if self.fluid is None or not self.change:
            return np.full(_STEPS + 1, self.inlet)
        points = np.linspace(self.inlet, self.outlet, 5 * _STEPS + 1)
        heat = np.abs(self.fluid.enthalpy(points) - self.fluid.enthalpy(self.inlet))
        return np.asarray(np.interp(np.linspace(0, heat[-1], _STEPS + 1), heat, points))


@dataclass(frozen=True)
class Pattern:
    """How the streams pass each other. A stated `factor` F on the counterflow LMTD replaces the arrangement's."""

    arrangement: Arrangement = Arrangement.COUNTERFLOW
    shells: int = 1
    factor: float | None = None

    def difference(self, hot: Passage, cold: Passage) -> float:
        """F × LMTD in K, and 0 where no area could give the temperatures."""
        ends = hot.inlet, hot.outlet, cold.inlet, cold.outlet
        own = float(mean_temperature_difference(*ends, self.arrangement, self.shells))
        if math.isnan(own):
            return 0.0
        if self.factor:
            own = self.factor * float(mean_temperature_difference(*ends, Arrangement.COUNTERFLOW))
        return own / self.curvature(hot, cold)

    def gaps(self, hot: Passage, cold: Passage) -> Array:
        """Hot less cold temperature in K, from the hot inlet on. All but parallel flow are laid out as counterflow."""
        return hot.profile() - cold.profile()[:: 1 if self.arrangement is Arrangement.PARALLEL else -1]

    def curvature(self, hot: Passage, cold: Passage) -> float:
        """The UA summed in steps over the UA by the log-mean: 1 unless cp changes much, infinite if the sides cross."""
        gaps = self.gaps(hot, cold)
        if gaps.min() <= 0:
            return math.inf
        ratio = float(np.mean(1 / log_mean(gaps[:-1], gaps[1:])) * log_mean(gaps[0], gaps[-1]))
        return 1 + (ratio - 1) * float(np.interp(abs(ratio - 1), _BENT, (0, 1)))


@dataclass(frozen=True)
class Duty:
    """An exchanger at work: `heat` in W and `ua` in W/K."""

    heat: float
    ua: float
    hot: Passage
    cold: Passage

    @property
    def effectiveness(self) -> float:
        return max(self.hot.change, self.cold.change) / (self.hot.inlet - self.cold.inlet)

    @property
    def ntu(self) -> float:
        return self.ua * max(self.hot.change, self.cold.change) / self.heat

    @property
    def capacity_ratio(self) -> float:
        smaller, larger = sorted((self.hot.change, self.cold.change))
        return smaller / larger if larger else 0.0

    @property
    def lmtd(self) -> float:
        """Of counterflow, in K. NaN where an end has closed to within rounding."""
        ends = self.hot.inlet, self.hot.outlet, self.cold.inlet, self.cold.outlet
        return float(mean_temperature_difference(*ends, Arrangement.COUNTERFLOW))


def size(hot: Side, cold: Side, heat: float, pattern: Pattern) -> Duty:
    """The exchanger that passes `heat` W: ``UA = heat / (F × LMTD)``.

    >>> from heatledger.engine.properties.fluids import table_fluid
    >>> water = table_fluid(4000.0)
    >>> round(size(Side(water, 380.0, 1.0), Side(water, 300.0, 1.0), 160e3, Pattern()).ua)
    4000
    """
    most = _most_heat(hot, cold)
    if heat >= most:
        name, side, other = ("hot", hot, cold) if hot.heat_to(cold.inlet) == most else ("cold", cold, hot)
        _require_data(name, side, other.inlet)
        raise ImpossibleError(
            f"the temperatures cross: {heat / 1e3:.5g} kW would take the {name} outlet to or past the other side's "
            f"inlet of {celsius(other.inlet)}, which it reaches at {most / 1e3:.5g} kW"
        )
    passages = _passages(hot, cold, heat)
    if not (difference := pattern.difference(*passages)):
        raise ImpossibleError(_why_unreachable(*passages, pattern))
    return Duty(heat, heat / difference, *passages)


def rate(hot: Side, cold: Side, ua: float | Callable[[Passage, Passage], float], pattern: Pattern) -> Duty:
    """What an exchanger passes with a UA in W/K, which may depend on its flows and temperatures.

    >>> from heatledger.engine.properties.fluids import table_fluid
    >>> water = table_fluid(4000.0)
    >>> round(rate(Side(water, 380.0, 1.0), Side(water, 300.0, 1.0), 4000.0, Pattern()).heat)
    160000
    """
    ua_at = ua if callable(ua) else lambda *_: ua

    def surplus(heat: float) -> float:
        passages = _passages(hot, cold, heat)
        return ua_at(*passages) * pattern.difference(*passages) - heat

    most = _most_heat(hot, cold)
    if most == math.inf:  # no outlet moves, so nothing but the UA bounds the heat
        most = next((10.0**power for power in range(13) if surplus(10.0**power) < 0), math.inf)
        if most == math.inf:
            raise ImpossibleError("no flow is large enough to hold both outlets where they are. State a flow.")
    if surplus(_LEAST_SHARE * most) <= 0:
        passages = _passages(hot, cold, _LEAST_SHARE * most)
        reachable = pattern.difference(*passages)
        cause = "the exchanger is too small for any flow" if reachable else _why_unreachable(*passages, pattern)
        raise ImpossibleError(cause)
    if surplus(most) > 0:
        _require_data("hot", hot, cold.inlet)
        _require_data("cold", cold, hot.inlet)
    heat = brentq(surplus, _LEAST_SHARE * most, most, xtol=1e-14 * most, maxiter=300)
    passages = _passages(hot, cold, heat)
    return Duty(heat, ua_at(*passages), *passages)


def rate_by_ntu(hot: Side, cold: Side, ntu: float, pattern: Pattern) -> Duty:
    """As `rate`, with ``UA = NTU × Cmin``, where a side's C is the heat over its change of temperature."""
    return rate(hot, cold, lambda *passages: ntu * min(map(_capacity, passages)), pattern)


def heat_at_effectiveness(hot: Side, cold: Side, effectiveness: float) -> float:
    """In W: where the first of two known flows has changed by that share of the difference of the inlets."""
    _most_heat(hot, cold)
    change = effectiveness * (hot.inlet - cold.inlet)
    _require_data("hot", hot, hot.inlet - change, unless=cold.heat_to(cold.inlet + change))
    _require_data("cold", cold, cold.inlet + change, unless=hot.heat_to(hot.inlet - change))
    return min(hot.heat_to(hot.inlet - change), cold.heat_to(cold.inlet + change))


def celsius(kelvin: float) -> str:
    """A temperature, for a message."""
    return f"{kelvin - ZERO_CELSIUS:.1f} °C"


def _capacity(passage: Passage) -> float:
    if passage.fluid is None:
        return math.inf
    if passage.change < 1e-3:  # K; below this, the difference of enthalpies loses its digits
        return passage.flow * float(passage.fluid.cp(passage.inlet))
    gain = passage.fluid.enthalpy(passage.outlet) - passage.fluid.enthalpy(passage.inlet)
    return passage.flow * abs(float(gain)) / passage.change


def _passages(hot: Side, cold: Side, heat: float) -> tuple[Passage, Passage]:
    return hot.passing(heat, cold.inlet), cold.passing(heat, hot.inlet)


def _most_heat(hot: Side, cold: Side) -> float:
    if hot.inlet <= cold.inlet:
        raise ImpossibleError(
            f"the temperatures cross: the hot inlet, {celsius(hot.inlet)}, is not above the cold inlet, "
            f"{celsius(cold.inlet)}"
        )
    for name, side, sign in (("hot", hot, -1), ("cold", cold, 1)):
        _require_data(name, side, side.inlet)
        if side.outlet is not None:
            _require_data(name, side, side.outlet)
            if sign * (side.outlet - side.inlet) <= 0:
                raise ImpossibleError(f"the {name} outlet must be {'above' if sign > 0 else 'below'} its inlet")
    return min(hot.heat_to(cold.inlet), cold.heat_to(hot.inlet))


def _require_data(name: str, side: Side, temperature: float, unless: float = math.inf) -> None:
    """Refuse a temperature beyond the fluid's data, `unless` less heat than that takes is all that is needed."""
    if (end := side.reach(temperature)) != temperature and not unless < side.heat_to(temperature) < math.inf:
        raise ImpossibleError(f"the {name} side would pass {celsius(end)}, where its fluid's data end")


def _why_unreachable(hot: Passage, cold: Passage, pattern: Pattern) -> str:
    outlets = f"outlets of {celsius(hot.outlet)} (hot) and {celsius(cold.outlet)} (cold)"
    if (gaps := Pattern().gaps(hot, cold)).min() <= 0 < min(gaps[0], gaps[-1]):
        return f"the temperatures cross by {-gaps.min():.2g} K inside the exchanger, as a fluid's cp changes along it"
    if not Pattern().difference(hot, cold):
        return f"the temperatures cross: {outlets} leave no approach to the other side's inlet"
    remedy = "Counterflow could."
    if pattern.arrangement is Arrangement.SHELL_AND_TUBE:
        enough = (n for n in range(pattern.shells + 1, 21) if Pattern(pattern.arrangement, n).difference(hot, cold))
        remedy = next((f"It takes at least {n} shells in series." for n in enough), remedy)
    return f'the temperatures cross too far: no area of "{pattern.arrangement}" gives {outlets}. {remedy}'
