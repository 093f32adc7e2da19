"""Film coefficients and friction inside tubes, and what every film correlation needs of a fluid."""

import math
from dataclasses import dataclass

import numpy as np
from fluids.friction import friction_factor
from ht.conv_internal import laminar_entry_thermal_Hausen, turbulent_Gnielinski

from heatledger.engine.exchangers.sizing import Passage
from heatledger.engine.limits import ImpossibleError, outside_range

_LAMINAR_RE, _TURBULENT_RE = 2300.0, 1e4  # Gnielinski's bounds of the transition
_TURN_LOSS = 2.5  # velocity heads a pass, for entry, exit and the turn (Frank's value)


@dataclass(frozen=True)
class Properties:
    """In SI, at the mean of a side's inlet and outlet."""

    density: float
    cp: float
    viscosity: float
    conductivity: float

    @property
    def prandtl(self) -> float:
        return self.cp * self.viscosity / self.conductivity


@dataclass(frozen=True)
class Film:
    """One side of a wall: its coefficient in W/m2/K, its velocity in m/s and its pressure drop in Pa.

    All but the coefficient are None where the side changes phase.
    """

    coefficient: float
    reynolds: float | None = None
    velocity: float | None = None
    pressure_drop: float | None = None
    film_doubts: tuple[str, ...] = ()
    drop_doubts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Surface:
    """What is stated of one side: its `fouling` in m2·K/W, and a `film` in W/m2/K that replaces the correlation's."""

    fouling: float = 0.0
    film: float | None = None

    def film_of(self, found: Film | None) -> Film:
        """The correlation's film, if there is one, with the stated coefficient, if there is one."""
        if found is None:
            if self.film is None:
                raise ImpossibleError("a side that changes phase needs a stated film coefficient")
            return Film(self.film)
        if self.film is None:
            return found
        return Film(self.film, found.reynolds, found.velocity, found.pressure_drop, (), found.drop_doubts)


def mean_properties(passage: Passage) -> Properties | None:
    """None for a side that changes phase."""
    fluid, mean = passage.fluid, (passage.inlet + passage.outlet) / 2
    if fluid is None:
        return None
    return Properties(*(float(of(mean)) for of in (fluid.density, fluid.cp, fluid.viscosity, fluid.conductivity)))


def tube_film(fluid: Properties, flow: float, bore: float, length: float, passes: int = 1) -> Film:
    """For `flow` kg/s in one smooth tube of `bore` m, through `passes` lengths of `length` m.

    Laminar flow follows Hausen and turbulent flow Gnielinski. Between Re 2300 and 10,000, Nu is interpolated.

    Reference: Gnielinski, Forsch. Ingenieurwes. 61 (1995) 240.

    >>> round(tube_film(Properties(1000.0, 4180.0, 1e-3, 0.6), 0.5, 0.02, 3.0).coefficient, -2)
    6600.0
    """
    velocity = flow / (fluid.density * math.pi * bore**2 / 4)
    reynolds, prandtl = fluid.density * velocity * bore / fluid.viscosity, fluid.prandtl
    slow, fast = min(reynolds, _LAMINAR_RE), max(reynolds, _TURBULENT_RE)
    laminar = laminar_entry_thermal_Hausen(slow, prandtl, length, bore)
    turbulent = turbulent_Gnielinski(fast, prandtl, friction_factor(fast))
    nusselt = float(np.interp(reynolds, (_LAMINAR_RE, _TURBULENT_RE), (laminar, turbulent)))
    doubts: tuple[str, ...] = ()
    if reynolds > _LAMINAR_RE:
        doubts = outside_range("Gnielinski", "Re", reynolds, high=5e6)
        doubts += outside_range("Gnielinski", "Pr", prandtl, 0.5, 2000)
    heads = passes * (friction_factor(reynolds) * length / bore + _TURN_LOSS)
    return Film(
        nusselt * fluid.conductivity / bore, reynolds, velocity, heads * fluid.density * velocity**2 / 2, doubts
    )
