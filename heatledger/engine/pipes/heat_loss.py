"""Steady heat loss of pipes and walls to the air around them, bare or insulated. A cold surface loses less than 0."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import Literal

import ht
import numpy as np
from scipy.constants import g
from scipy.optimize import brentq

from heatledger.engine.limits import ImpossibleError, outside_range
from heatledger.engine.properties.fluids import Property, library_fluid

Shape = Literal["pipe", "wall", "roof", "floor"]  # a horizontal cylinder; a plate upright, facing up, facing down
_LEAST_TURBULENT_REYNOLDS = 10.0  # where Gnielinski's plate equation begins (VDI Heat Atlas, G4)
_SETTLED = 1e-7  # K
_MOST_ROUNDS = 100


@dataclass(frozen=True)
class Surroundings:
    """Air at 1 atm, and walls that radiate at its temperature."""

    temperature: float  # K
    wind: float = 0.0  # m/s, across a pipe or along a plate


@dataclass(frozen=True)
class Surface:
    shape: Shape
    size: float  # m: a pipe's outside diameter, a wall's height, or the area over the perimeter of a roof or floor
    area: float  # m2
    emissivity: float

    def grown(self, thickness: float) -> "Surface":
        """The outside of a layer on this surface."""
        if self.shape != "pipe":
            return self
        return replace(self, size=self.size + 2 * thickness, area=self.area * (1 + 2 * thickness / self.size))


@dataclass(frozen=True)
class Layer:
    """Insulation, or any other solid that the heat crosses."""

    thickness: float  # m
    conductivity: Property  # W/m/K: a constant, or rising temperatures in K and the values at them

    def mean_conductivity(self, one_face: float, other_face: float) -> float:
        """The integral of k dT over the layer, divided by its span: exact for steady conduction in any shape.

        >>> round(Layer(0.05, ([300.0, 500.0], [0.04, 0.06])).mean_conductivity(500.0, 400.0), 6)
        0.055
        """
        if not isinstance(self.conductivity, tuple):
            return self.conductivity
        knots, values = self.conductivity
        low, high = sorted((one_face, other_face))
        points = np.array([low, *(knot for knot in knots if low < knot < high), high])
        k = np.interp(points, knots, values)
        return float(np.trapezoid(k, points) / (high - low) if high - low > _SETTLED else k[0])


@dataclass(frozen=True)
class Loss:
    convection: float  # W
    radiation: float  # W
    surface_temperature: float  # K, of the outermost surface
    coefficient: float  # W/m2/K, of convection there
    warnings: tuple[str, ...]

    @property
    def heat(self) -> float:
        """In W."""
        return self.convection + self.radiation


def pipe(diameter: float, length: float, emissivity: float) -> Surface:
    """A horizontal pipe, by its outside diameter."""
    return Surface("pipe", diameter, math.pi * diameter * length, emissivity)


def surface_loss(surface: Surface, temperature: float, around: Surroundings) -> Loss:
    """Q = h A (T - Ta) + ε σ A (T⁴ - Ta⁴), for a surface whose temperature is known.

    Air's properties are taken at the film temperature. Free and forced convection are joined by Churchill's rule,
    Nu^n = Nu_free^n + Nu_forced^n, with n = 4 across a pipe and 3 along a plate.

    Reference: Incropera and DeWitt, Fundamentals of Heat and Mass Transfer, chapters 7 and 9.

    >>> round(surface_loss(Surface("pipe", 0.285, 0.753, 0.44), 544.2, Surroundings(298.0)).coefficient, 1)
    7.2
    """
    air, film, rise = library_fluid("air"), (temperature + around.temperature) / 2, temperature - around.temperature
    if not air.valid_range[0] <= film <= air.valid_range[1]:
        raise ImpossibleError(f"there are no data for air at {film:.0f} K, midway between the surface and the ambient")
    viscosity, conductivity = float(air.viscosity(film)), float(air.conductivity(film))
    kinematic, prandtl = viscosity / float(air.density(film)), viscosity * float(air.cp(film)) / conductivity
    grashof = g * abs(rise) / film * surface.size**3 / kinematic**2
    nusselt, warnings = _free(surface.shape, prandtl, grashof, rise > 0)
    if around.wind:
        forced, doubts = _forced(surface.shape, prandtl, around.wind * surface.size / kinematic)
        power = 4 if surface.shape == "pipe" else 3
        nusselt, warnings = (nusselt**power + forced**power) ** (1 / power), warnings + doubts
    coefficient = nusselt * conductivity / surface.size
    radiation = surface.area * float(ht.q_rad(surface.emissivity, temperature, around.temperature))
    return Loss(coefficient * surface.area * rise, radiation, temperature, coefficient, warnings if rise else ())


def heat_loss(
    surface: Surface,
    temperature: float,
    around: Surroundings,
    layers: Sequence[Layer] = (),
    inside: float = math.inf,
) -> Loss:
    """The loss through `layers`, from the inside out, that cover a surface with contents at `temperature`.

    `surface` has the bare size and area, and the emissivity of what is outermost. `inside` is the contents' film
    coefficient in W/m2/K, which matters only for a gas. The outer temperature is the one at which conduction,
    (T - Ts) / ΣR, equals `surface_loss`. R is ln(D2/D1) / (2π k L) around a pipe and s / (k A) on a plate.

    >>> lagged = heat_loss(pipe(0.1143, 1.0, 0.1), 453.15, Surroundings(293.15), [Layer(0.05, 0.045)])
    >>> round(lagged.heat), round(lagged.surface_temperature - 273.15)
    (63, 40)
    """
    layers = [layer for layer in layers if layer.thickness > 0]
    faces = list(accumulate((layer.thickness for layer in layers), Surface.grown, initial=surface))
    if temperature == around.temperature or (not layers and inside == math.inf):
        return surface_loss(faces[-1], temperature, around)
    film = 1 / (inside * surface.area)
    depths = [_depth_per_area(face, layer.thickness) for face, layer in zip(faces, layers, strict=False)]

    def profile(outer: float) -> tuple[float, list[float]]:
        """The heat conducted, and the temperature of each face."""
        temperatures = np.linspace(temperature, outer, len(faces)).tolist()
        for _ in range(_MOST_ROUNDS):
            spans = zip(depths, layers, pairwise(temperatures), strict=True)
            sums = list(accumulate((d / layer.mean_conductivity(*span) for d, layer, span in spans), initial=film))
            heat = (temperature - outer) / sums[-1]
            last, temperatures = temperatures, [temperature - heat * resistance for resistance in sums]
            if math.dist(last, temperatures) < _SETTLED:
                return heat, temperatures
        raise ImpossibleError("the layers' temperatures do not settle: a conductivity changes too abruptly")

    outer = brentq(
        lambda t: profile(t)[0] - surface_loss(faces[-1], t, around).heat, around.temperature, temperature, xtol=1e-9
    )
    loss = surface_loss(faces[-1], outer, around)
    doubts = [_beyond_table(layer, span) for layer, span in zip(layers, pairwise(profile(outer)[1]), strict=True)]
    return replace(loss, warnings=sum(doubts, loss.warnings))


def _depth_per_area(face: Surface, thickness: float) -> float:
    """A layer's resistance times its conductivity, in 1/m."""
    depth = face.size / 2 * math.log1p(2 * thickness / face.size) if face.shape == "pipe" else thickness
    return depth / face.area


def _beyond_table(layer: Layer, faces: tuple[float, float]) -> tuple[str, ...]:
    """Only the hot face is doubted: to hold the coldest value of a table overstates the loss, and slightly."""
    if not isinstance(layer.conductivity, tuple):
        return ()
    hottest = round(float(layer.conductivity[0][-1]), 2)
    return outside_range("The insulation's table of conductivity", "T in K", round(max(faces), 2), high=hottest)


def _free(shape: Shape, prandtl: float, grashof: float, hot: bool) -> tuple[float, tuple[str, ...]]:
    rayleigh = prandtl * grashof
    if shape == "pipe":
        doubts = outside_range("Churchill and Chu's horizontal cylinder", "Ra", rayleigh, high=1e12)
        return ht.Nu_horizontal_cylinder_Churchill_Chu(prandtl, grashof), doubts
    if shape == "wall":
        doubts = outside_range("Churchill and Chu's vertical plate", "Ra", rayleigh, high=1e12)
        return ht.Nu_vertical_plate_Churchill(prandtl, grashof), doubts
    if hot == (shape == "roof"):
        # The larger of the two, since ht's form jumps between them and a balance could fall in the gap.
        doubts = outside_range("Lloyd and Moran's horizontal plate", "Ra", rayleigh, 1e4, 1e11)
        return max(0.54 * rayleigh**0.25, 0.15 * rayleigh ** (1 / 3)), doubts
    doubts = outside_range("The VDI Heat Atlas's plate under stable air", "Ra", rayleigh, 3e3, 3e10)
    return ht.Nu_horizontal_plate_VDI(prandtl, grashof, buoyancy=False), doubts


def _forced(shape: Shape, prandtl: float, reynolds: float) -> tuple[float, tuple[str, ...]]:
    """Both numbers are on the surface's size."""
    if shape == "pipe":
        doubts = outside_range("Churchill and Bernstein's cylinder", "Re Pr", reynolds * prandtl, low=0.2)
        return ht.Nu_cylinder_Churchill_Bernstein(reynolds, prandtl), doubts
    run = 1 if shape == "wall" else 4  # the side of a square is four times its area over its perimeter
    reynolds *= run
    laminar = ht.Nu_horizontal_plate_laminar_Baehr(reynolds, prandtl)
    turbulent = reynolds > _LEAST_TURBULENT_REYNOLDS and ht.Nu_horizontal_plate_turbulent_Schlichting(reynolds, prandtl)
    doubts = outside_range("Gnielinski's plate in a stream", "Re", reynolds, _LEAST_TURBULENT_REYNOLDS, 1e7)
    return math.hypot(laminar, turbulent) / run, doubts
