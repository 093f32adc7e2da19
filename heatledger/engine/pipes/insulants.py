"""Typical insulating materials, for a study that has no data sheet. Products of one name differ by 20 % or more."""

from dataclasses import dataclass

from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.properties.fluids import Property


@dataclass(frozen=True)
class Insulant:
    conductivity: Property  # W/m/K
    hottest: float = float("inf")  # K, in service


def _typical(hottest: float, conductivities: dict[float, float]) -> Insulant:
    """From temperatures in °C."""
    temperatures = tuple(celsius + ZERO_CELSIUS for celsius in conductivities)
    return Insulant((temperatures, tuple(conductivities.values())), hottest + ZERO_CELSIUS)


INSULANTS = {
    "mineral wool": _typical(650, {0: 0.035, 50: 0.041, 100: 0.048, 200: 0.066, 300: 0.092, 400: 0.125, 650: 0.24}),
    "glass wool": _typical(450, {0: 0.032, 50: 0.037, 100: 0.044, 200: 0.064, 300: 0.094, 450: 0.16}),
    "calcium silicate": _typical(650, {0: 0.055, 100: 0.065, 200: 0.078, 300: 0.093, 400: 0.108, 650: 0.15}),
    "cellular glass": _typical(430, {-100: 0.028, 0: 0.040, 100: 0.058, 200: 0.082, 300: 0.112, 430: 0.16}),
    "ceramic fibre": _typical(1150, {0: 0.035, 200: 0.06, 400: 0.10, 600: 0.15, 800: 0.22, 1150: 0.38}),
    "polyurethane": _typical(120, {-100: 0.020, 0: 0.025, 50: 0.029, 120: 0.038}),
    "elastomer": _typical(105, {-50: 0.031, 0: 0.036, 40: 0.040, 105: 0.048}),
}
