"""Friction, head and pump power of a liquid in a full round pipe."""

import math
from dataclasses import dataclass

from fluids.friction import Clamond

from heatledger.engine.limits import ImpossibleError, outside_range

GRAVITY = 9.80665  # m/s2
LAMINAR_REYNOLDS = 2040.0  # turbulence lasts from here: Avila et al., Science 333 (2011) 192
TURBULENT_REYNOLDS = 4000.0  # where Colebrook's equation starts on the Moody chart
STEEL_ROUGHNESS = 45e-6  # m; new commercial steel on the Moody chart
_ROUGHEST = 0.05  # of the bore; the Moody chart's last curve

# Loss coefficients, with valves fully open: Munson, Young and Okiishi, Fundamentals of Fluid Mechanics, chapter 8.
FITTINGS = {
    "entry": 0.5,
    "exit": 1.0,
    "flanged elbow": 0.3,
    "threaded elbow": 1.5,
    "long flanged elbow": 0.2,
    "long threaded elbow": 0.7,
    "flanged tee run": 0.2,
    "threaded tee run": 0.9,
    "flanged tee branch": 1.0,
    "threaded tee branch": 2.0,
    "union": 0.08,
    "ball valve": 0.05,
    "gate valve": 0.15,
    "check valve": 2.0,
    "globe valve": 10.0,
}


@dataclass(frozen=True)
class PipeFlow:
    velocity: float  # m/s
    reynolds: float
    friction_factor: float  # Darcy's
    friction: float  # Pa, lost along the straight pipe
    fittings: float  # Pa, lost in bends, valves, entry and exit
    warnings: tuple[str, ...]

    @property
    def pressure_drop(self) -> float:
        return self.friction + self.fittings


def friction_factor(reynolds: float, relative_roughness: float = 0.0) -> tuple[float, tuple[str, ...]]:
    """Darcy's factor and its warnings: 64/Re in laminar flow, else ``1/√f = −2 log(ε/3.7D + 2.51/(Re √f))``.

    Reference: Colebrook, J. Inst. Civ. Eng. 11 (1939) 133.

    >>> round(friction_factor(1e5, 1e-4)[0], 5)
    0.01851
    """
    if reynolds < LAMINAR_REYNOLDS:
        return 64 / reynolds, ()
    if relative_roughness >= 0.5:
        raise ImpossibleError("the wall's roughness would close the pipe")
    name = "Colebrook's equation"
    warnings = outside_range(name, "Re", reynolds, TURBULENT_REYNOLDS, 1e8)
    warnings += outside_range(name, "roughness over bore", relative_roughness, high=_ROUGHEST)
    return float(Clamond(reynolds, relative_roughness)), warnings


def pipe_flow(
    mass_flow: float,
    density: float,
    viscosity: float,
    bore: float,
    length: float,
    roughness: float = STEEL_ROUGHNESS,
    loss_coefficient: float = 0.0,
) -> PipeFlow:
    """Darcy-Weisbach, ``Δp = (f L/D + ΣK) ρv²/2``, from kg/s, kg/m3, Pa·s and m. `loss_coefficient` is ΣK.

    >>> round(pipe_flow(0.1, 900.0, 0.1, 0.05, 10.0).friction, 1)  # Hagen-Poiseuille: 128 μLQ/(πD⁴)
    724.3
    """
    velocity = mass_flow / density / (math.pi * bore**2 / 4)
    reynolds = density * velocity * bore / viscosity
    factor, warnings = friction_factor(reynolds, roughness / bore)
    dynamic = density * velocity**2 / 2
    return PipeFlow(velocity, reynolds, factor, factor * length / bore * dynamic, loss_coefficient * dynamic, warnings)


def head(pressure: float, density: float) -> float:
    """The height in m of a column of the liquid that gives a pressure in Pa.

    >>> round(head(1e5, 1000.0), 2)
    10.2
    """
    return pressure / (density * GRAVITY)


def pump_power(volume_flow: float, pressure_rise: float, efficiency: float = 1.0) -> float:
    """``Q Δp / η`` in W, from m3/s and Pa.

    >>> round(pump_power(0.01, 2e5, 0.8))
    2500
    """
    return volume_flow * pressure_rise / efficiency
