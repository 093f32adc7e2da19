"""The films of an exchanger that is studied from its geometry."""

from heatledger.config.units import ATMOSPHERE
from heatledger.core.quantities import COEFFICIENT, PRESSURE
from heatledger.engine.exchangers.films import Film, Surface
from heatledger.studies.design.exchanger_sides import StatedSide
from heatledger.studies.design.outcome import Outcome

SURFACE_KEYS = ("fouling", "film")
_MOST_GAS_DROP = 0.1  # of the absolute pressure, up to which one density describes a gas (Crane TP-410)


def read_surface(side: StatedSide) -> Surface:
    entry = side.entry
    if side.medium is not None:
        side.medium.require("density", "viscosity", *(() if entry["film"] else ("conductivity",)))
    elif not entry["film"]:
        entry.reject("add `film`, like `film: 8000 W/m2/K`: no correlation here covers a change of phase")
    film = entry["film"].value(COEFFICIENT) if entry["film"] else None
    return Surface(entry["fouling"].value(COEFFICIENT**-1, default=0.0, zero=True), film)


def report_film(outcome: Outcome, side: StatedSide, film: Film, built: Film) -> None:
    """`film` is that of the area which the duty needs, and `built` that of the exchanger with its margin."""
    name = side.entry.name
    outcome.add(f"{name}_film", f"{name.title()} film coefficient", film.coefficient, "W/m2/K")
    if built.pressure_drop is not None:
        outcome.add(f"{name}_reynolds", f"{name.title()} Reynolds number", built.reynolds)
        outcome.add(f"{name}_velocity", f"{name.title()} velocity", built.velocity, "m/s")
        outcome.add(f"{name}_pressure_drop", f"{name.title()} pressure drop", built.pressure_drop, "kPa")
        is_gas = side.medium is not None and side.medium.fluid.normal_density is not None
        if is_gas and built.pressure_drop > _MOST_GAS_DROP * side.entry["pressure"].value(PRESSURE, ATMOSPHERE):
            outcome.warn(f"The {name} gas loses over a tenth of its pressure, so its pressure drop is only a guide.")
    outcome.warn(*(f"{name.title()} side: {doubt}" for doubt in (*film.film_doubts, *built.drop_doubts)))
