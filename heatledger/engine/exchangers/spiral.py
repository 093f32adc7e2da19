"""Spiral-plate exchangers with both streams in spiral counterflow."""

import math
from dataclasses import dataclass

import numpy as np
from fluids.friction import friction_factor
from scipy.optimize import brentq

from heatledger.engine.exchangers.films import Film, Properties, Surface, mean_properties
from heatledger.engine.exchangers.sizing import Duty, Passage
from heatledger.engine.limits import ImpossibleError, outside_range

_LEAST_CRITICAL_RE = 2300.0  # of a straight channel; curving only delays turbulence
_TRANSITION = 1.1  # of the critical Re; Nu is interpolated up to here, so that every duty has one length
_PLATES_NU, _PLATES_FRICTION = 7.54, 96.0  # Nu and f × Re of developed laminar flow between plates
_SHORTEST, _LONGEST = 1e-3, 1e4  # m of plate, between which a length is sought
_FOOT, _INCH, _PSI, _KLB_PER_HOUR = 0.3048, 0.0254, 6894.757, 0.12599788


@dataclass(frozen=True)
class Spiral:
    """Two plates wound about a core. Lengths are in m, and the plates' conductivity in W/m/K."""

    width: float
    thickness: float
    conductivity: float
    core: float
    hot_gap: float
    cold_gap: float
    hot: Surface
    cold: Surface
    studs: bool = False

    def area(self, length: float) -> float:
        """In m2, of both plates."""
        return 2 * self.width * length

    def diameter(self, length: float) -> float:
        """In m: ``D² = 1.28 L (both gaps + both plates) + core²``."""
        return math.sqrt(1.28 * length * (self.hot_gap + self.cold_gap + 2 * self.thickness) + self.core**2)

    def films(self, hot: Passage, cold: Passage, length: float) -> tuple[Film, Film]:
        return self._film(hot, self.hot, self.hot_gap, length), self._film(cold, self.cold, self.cold_gap, length)

    def u(self, hot: Passage, cold: Passage, length: float, clean: bool = False) -> float:
        """In W/m2/K."""
        films = sum(1 / film.coefficient for film in self.films(hot, cold, length))
        return 1 / (films + self.thickness / self.conductivity + (0 if clean else self.hot.fouling + self.cold.fouling))

    def length_for(self, duty: Duty) -> float:
        """The length in m that gives the duty's UA, with the films of the diameter that it winds to."""

        def spare(length: float) -> float:
            return self.u(duty.hot, duty.cold, length) * self.area(length) - duty.ua

        if not spare(_SHORTEST) < 0 < spare(_LONGEST):
            raise ImpossibleError(f"no plate from {_SHORTEST:g} to {_LONGEST:g} m long fits this duty")
        return float(brentq(spare, _SHORTEST, _LONGEST))

    def _film(self, passage: Passage, surface: Surface, gap: float, length: float) -> Film:
        fluid = mean_properties(passage)
        return surface.film_of(channel_film(self, fluid, passage.flow, gap, length) if fluid else None)


def channel_film(spiral: Spiral, fluid: Properties, flow: float, gap: float, length: float) -> Film:
    """For `flow` kg/s in a channel `gap` m across and `length` m long.

    Above ``Re = 20000 (De/D)^0.32``, ``St = 0.023 (1 + 3.5 De/D) Re^−0.2 Pr^−⅔``. Below it, Sieder and Tate's
    ``Nu = 1.86 (Re Pr De/L)^⅓``, and no less than between flat plates.

    Reference: Minton, Chem. Eng. 77 (4 May 1970) 103; Thakore and Bhatt, Introduction to Process Engineering and
    Design (2007).

    >>> spiral = Spiral(1.524, 0.003175, 14.5, 0.2032, 0.0254, 0.019, Surface(), Surface())
    >>> round(channel_film(spiral, Properties(1020.0, 4200.0, 9.7e-4, 0.356), 15.6, 0.019, 25.0).coefficient, -1)
    1540.0
    """
    hydraulic = 2 * gap * spiral.width / (gap + spiral.width)
    bend, flux = hydraulic / spiral.diameter(length), flow / (gap * spiral.width)
    reynolds, prandtl = 2 * flow / (spiral.width * fluid.viscosity), fluid.prandtl  # Minton's, of a wide channel
    critical = max(20_000 * bend**0.32, _LEAST_CRITICAL_RE)
    laminar = max(1.86 * (reynolds * prandtl * hydraulic / length) ** (1 / 3), _PLATES_NU)
    stanton = 0.023 * (1 + 3.5 * bend) * reynolds**-0.2 * prandtl ** (-2 / 3)
    turbulent = stanton * fluid.cp * flux * hydraulic / fluid.conductivity
    nusselt = float(np.interp(reynolds, (critical, _TRANSITION * critical), (laminar, turbulent)))
    doubts = outside_range("Minton's spiral film", "Pr", prandtl, 0.6, 160) if reynolds > critical else ()
    if critical / 2 < reynolds < _TRANSITION * critical:
        doubts += (f"Re {reynolds:.0f} is near the spiral's critical {critical:.0f}, where the film is uncertain.",)
    elif reynolds < critical:
        doubts += (
            f"At Re {reynolds:.0f} the flow is laminar. Sieder and Tate's film leaves out the swirl in a curved "
            "channel, so the real film may be much higher. Give the maker's as `film`.",
        )
    # No curved channel loses less than a straight, smooth one, though Thakore and Bhatt's form does in a narrow gap.
    straight = max(_PLATES_FRICTION / reynolds, friction_factor(reynolds) if reynolds > critical else 0.0)
    least = straight * length / hydraulic * flux**2 / (2 * fluid.density)
    drop = (_studded_drop if spiral.studs else _open_drop)(fluid, flow, gap, spiral.width, length)
    source = "Minton's" if spiral.studs else "Thakore and Bhatt's"
    drop_doubts = outside_range(f"{source} spiral pressure drop", "Re", reynolds, round(critical))
    if spiral.studs:
        drop_doubts += ("Minton's pressure drop with studs was checked against no published case. Ask the maker.",)
    coefficient = nusselt * fluid.conductivity / hydraulic
    return Film(coefficient, reynolds, flux / fluid.density, max(drop, least), doubts, drop_doubts)


def _open_drop(fluid: Properties, flow: float, gap: float, width: float, length: float) -> float:
    """Thakore and Bhatt's form in SI. At a gap of 19 mm it is about 1.2 times a straight, smooth channel's friction."""
    friction = 1.3 * (fluid.viscosity * width / flow) ** (1 / 3) / (gap + 0.0032)
    return float(0.0789 * length / fluid.density * (flow / (gap * width)) ** 2 * (friction + 1.5 + 16 / length))


def _studded_drop(fluid: Properties, flow: float, gap: float, width: float, length: float) -> float:
    """Minton's form in its own units, in which the 1.5 stands for 18 spacer studs a square foot."""
    flow, gap, width, length = flow / _KLB_PER_HOUR, gap / _INCH, width / _INCH, length / _FOOT
    friction = 1.3 * (1e3 * fluid.viscosity * width / flow) ** (1 / 3) / (gap + 0.125)
    return float(_PSI * length / fluid.density * (flow / (gap * width)) ** 2 * (friction + 1.5 + 16 / length))
