"""The clean resistance of an exchanger at any flows and fluid properties."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from heatledger.engine.arrays import Array
from heatledger.engine.timeseries.scatter import lag_correlation, variance_inflation

# What is assumed where the readings cannot tell, each as (value, standard deviation). The exponent of the Reynolds
# number is near 0.65 in plate packs and 0.8 in tubes.
EXPONENT = (0.7, 0.1)
HOT_SHARE = (0.5, 0.25)
WALL_SHARE = (0.05, 0.1)
PROPERTY_EFFECT = (1.0, 0.1)
NO_PROPERTY_EFFECT = (0.0, 0.02)
CONDENSING_SHARE = 0.2  # of the two films' resistance, on a side that condenses or boils
SPELL_DAYS = 7  # over which fouling is taken to follow a straight line while the films are fitted
_LEAST_SCATTER = 1e-4
_FLOW_NOISE = 0.03  # a flow that varies by a smaller share is taken as constant, with a noisy meter
_NOISE_SWING = 0.002  # of the clean resistance; points that move it by less may do so by their sensors' noise
_PLAIN_EVIDENCE = 9.0  # chi-square by which a U that ignores the properties must fit better: three standard deviations

# From the model's resistances over that at its reference point: each point's error as a share.
_Misfit = Callable[[Array], Array]


@dataclass(frozen=True)
class Film:
    """What sets one side's film coefficient, h ∝ Reⁿ Pr^⅓ k. Flow in kg/s, the properties in SI."""

    flow: Array
    viscosity: Array
    conductivity: Array
    cp: Array

    def logs(self) -> Array:
        """Rows ln(flow), ln(viscosity) and ln(Pr^⅓ k)."""
        prandtl = self.cp * self.viscosity / self.conductivity
        return np.log([self.flow, self.viscosity, np.cbrt(prandtl) * self.conductivity])


@dataclass(frozen=True)
class CleanModel:
    """1/UA when clean: a wall and two films, each film scaled from its share at the reference point."""

    resistance: float  # K/W at the reference point
    hot_reference: Array  # Film.logs() there
    cold_reference: Array
    exponent: float = EXPONENT[0]
    hot_share: float = HOT_SHARE[0]  # of the two films' resistance
    wall_share: float = WALL_SHARE[0]  # of the whole
    property_effect: float = PROPERTY_EFFECT[0]
    doubts: Array = field(default_factory=lambda: np.zeros((0, 4)))  # independent errors of `shape`, a row for each
    plain_evidence: float = 0.0  # chi-square by which a U that ignores the fluids' properties fitted better

    def __call__(self, hot: Array, cold: Array) -> Array:
        """Clean 1/UA in K/W for each side's Film.logs().

        >>> zero, doubled = np.zeros((3, 1)), np.array([[np.log(2)], [0], [0]])
        >>> CleanModel(1.0, zero, zero, exponent=0.8, wall_share=0)(doubled, doubled).round(4).tolist()
        [0.5743]
        """
        films = self.hot_share * self._film(hot - self.hot_reference)
        films += (1 - self.hot_share) * self._film(cold - self.cold_reference)
        return self.resistance * (self.wall_share + (1 - self.wall_share) * films)

    @property
    def shape(self) -> Array:
        return np.array([self.exponent, self.hot_share, self.wall_share, self.property_effect])

    @property
    def follows_properties(self) -> bool:
        return self.property_effect > 5 * NO_PROPERTY_EFFECT[1]

    @property
    def rival(self) -> CleanModel | None:
        """The same with no effect of the fluids' properties, if its fit could not rule that out."""
        is_open = self.follows_properties and self.plain_evidence > -_PLAIN_EVIDENCE
        return replace(self, property_effect=0.0) if is_open else None

    def with_shape(self, shape: Array) -> CleanModel:
        exponent, hot_share, wall_share, effect = shape.tolist()
        return replace(self, exponent=exponent, hot_share=hot_share, wall_share=wall_share, property_effect=effect)

    def doubt(self, running: Running) -> float:
        """The standard deviation that its fit leaves in the resistance at these points, as a share."""
        own = self(running.hot, running.cold)
        errors = [self.with_shape(self.shape + row)(running.hot, running.cold) / own - 1 for row in self.doubts]
        return float(np.sqrt(sum(np.average(error**2, weights=running.weight) for error in errors)))

    def with_resistance_added(self, extra: float) -> CleanModel:
        """The same films behind a wall with so many K/W more."""
        total = self.resistance + extra
        return replace(self, resistance=total, wall_share=(self.resistance * self.wall_share + extra) / total)

    def _film(self, change: Array) -> Array:
        flow, viscosity, transport = change
        properties = self.property_effect * (self.exponent * viscosity - transport)
        return np.asarray(np.exp(properties - self.exponent * flow))


@dataclass(frozen=True)
class Running:
    """Points of steady running: each side's Film.logs(), the measured 1/UA, and how much each point counts.

    They are in order of time, since neighbours that share their errors count for less.
    """

    hot: Array
    cold: Array
    resistance: Array
    weight: Array


def fit_clean(running: Running, start: CleanModel | None = None, plain_evidence: float = 0.0) -> CleanModel:
    """Fit the model to an exchanger that is clean throughout.

    A parameter that the points do not pin down, such as the exponent at constant flow, stays at its assumed value.
    With `start`, the fit begins there and keeps its choice on the fluids' properties; without,
    `plain_evidence` from other points counts towards that choice.
    """
    weight = running.weight / running.weight.sum()

    def misfit(relative: Array) -> Array:
        error = np.log(running.resistance / relative)
        return np.asarray(error - error @ weight)

    model = _fit_shape(running, misfit, start, np.zeros(len(weight), np.intp), plain_evidence)
    return scaled_to(model, running)


def scaled_to(model: CleanModel, clean: Running) -> CleanModel:
    """The same shape at the level of these points."""
    ratio = clean.resistance @ clean.weight / (model(clean.hot, clean.cold) @ clean.weight)
    return replace(model, resistance=model.resistance * float(ratio))


def fit_fouled(running: Running, days: Array, start: CleanModel | None = None) -> CleanModel:
    """Fit the films to an exchanger that may be fouled, along an unknown straight line in each spell of `days`.

    Its level is only that of the cleanest points; `with_resistance_added` moves it.
    """
    first_guess = running.resistance / _assumed(running)(running.hot, running.cold)
    level = start.resistance if start else float(np.quantile(first_guess, 0.05))
    spell = np.unique((days - days[0]) // SPELL_DAYS, return_inverse=True)[1]
    weight = running.weight * (level / running.resistance) ** 2
    weight /= np.bincount(spell, weight)[spell]
    elapsed = days - np.bincount(spell, weight * days)[spell]
    spread = np.bincount(spell, weight * elapsed**2) + 1e-9

    def misfit(relative: Array) -> Array:
        fouling = running.resistance - level * relative
        mean, slope = np.bincount(spell, weight * fouling), np.bincount(spell, weight * fouling * elapsed) / spread
        return np.asarray((fouling - mean[spell] - slope[spell] * elapsed) / running.resistance)

    return replace(_fit_shape(running, misfit, start, spell), resistance=level)


def _assumed(running: Running) -> CleanModel:
    weight = running.weight / running.weight.sum()
    hot_share = HOT_SHARE[0]
    if not running.hot.any() or not running.cold.any():
        hot_share = 1 - CONDENSING_SHARE if running.hot.any() else CONDENSING_SHARE
    return CleanModel(1.0, (running.hot @ weight)[:, None], (running.cold @ weight)[:, None], hot_share=hot_share)


def _without_noise(film: Array, weight: Array, spell: NDArray[np.intp]) -> Array:
    """A flow meter's noise moves the measured UA with it, and would be fitted as an exponent of 1."""
    usual = (np.bincount(spell, weight * film[0]) / np.bincount(spell, weight))[spell]
    return film if (film[0] - usual) ** 2 @ weight > _FLOW_NOISE**2 else np.vstack([usual, film[1:]])


def _fit_shape(
    running: Running, misfit: _Misfit, start: CleanModel | None, spell: NDArray[np.intp], evidence: float = 0.0
) -> CleanModel:
    """U follows the fluids' properties as the film equation says, unless the points clearly show that it does not."""
    from scipy.optimize import least_squares

    usual, weight = _assumed(running), running.weight / running.weight.sum()
    hot, cold = (_without_noise(film, weight, spell) for film in (running.hot, running.cold))

    def errors(shape: Array) -> Array:
        return misfit(usual.with_shape(shape)(hot, cold))

    def fit(shape: Array, scale: Array, properties: tuple[float, float]) -> tuple[float, CleanModel]:
        prior = np.append(usual.shape[:3], properties[0])
        spread = np.array([EXPONENT[1], HOT_SHARE[1], WALL_SHARE[1], properties[1]])
        found = least_squares(
            lambda shape: np.concatenate([errors(shape) * scale, (shape - prior) / spread]),
            shape,
            bounds=([0, 0, 0, -0.5], [1, 1, 0.9, 1.5]),
            ftol=1e-6 if start is None else 1e-10,
        )
        doubts = np.linalg.inv(np.linalg.cholesky(found.jac.T @ found.jac))
        return 2 * found.cost, replace(usual.with_shape(found.x), doubts=doubts)

    swing = (misfit(usual(hot, cold)) - misfit(np.ones_like(weight))) ** 2 @ weight
    real = swing**2 / (swing**2 + _NOISE_SWING**4)

    def scale_at(shape: Array) -> Array:
        """A spell that fits worse than most, as one with a cleaning does, counts for less."""
        error = errors(shape)
        variance = np.bincount(spell, weight * error**2) / np.bincount(spell, weight)
        variance = np.maximum(variance, max(float(np.median(variance)), _LEAST_SCATTER**2))[spell]
        independent = len(error) / variance_inflation(lag_correlation(error * np.sqrt(weight / variance)))
        return np.asarray(np.sqrt(weight * real * independent / variance))

    if start:
        properties = PROPERTY_EFFECT if start.follows_properties else NO_PROPERTY_EFFECT
        return fit(start.shape, scale_at(start.shape), properties)[1]
    shape = usual.shape
    for _ in range(2):
        shape = fit(shape, scale_at(shape), (PROPERTY_EFFECT[0], 1.0))[1].shape
    scale = scale_at(shape)
    (cost, full), (plain_cost, plain) = (fit(shape, scale, each) for each in (PROPERTY_EFFECT, NO_PROPERTY_EFFECT))
    evidence += cost - plain_cost
    return replace(plain if evidence > _PLAIN_EVIDENCE else full, plain_evidence=evidence)
