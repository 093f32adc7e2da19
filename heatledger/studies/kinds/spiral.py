"""Sizes or rates a spiral-plate exchanger from its geometry."""

from heatledger.core.quantities import CONDUCTIVITY, LENGTH
from heatledger.engine.exchangers.sizing import Pattern
from heatledger.engine.exchangers.spiral import Spiral
from heatledger.studies.design.exchanger_duty import Service, read_margin, read_service
from heatledger.studies.design.exchanger_films import SURFACE_KEYS, read_surface, report_film
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.outcome import Outcome

_METHOD = """\
Two plates are wound about a core, and the streams run between them in counterflow. The area is 2 × width × length,
and the outer diameter follows from D² = 1.28 × length × (both gaps + both plates) + core².

Films follow Minton (1970), with properties at each side's mean temperature and no correction for the wall's. Flow is
turbulent above Re = 20,000 (De/D)^0.32, where De is the channel's hydraulic diameter; there St = 0.023 (1 + 3.5 De/D)
Re^−0.2 Pr^−⅔. Below it, Sieder and Tate's laminar film is used. 1/U is the sum of both films, the plate and the
fouling. As the films depend on the diameter, the length is solved for until U × area × LMTD gives the heat.

The margin lengthens the plates. Diameter and pressure drops are those of the exchanger with its margin. The pressure
drop is Thakore and Bhatt's (2007) for open channels, or Minton's for channels with spacer studs. It is no less
than a straight, smooth channel's, and leaves out nozzles.
"""


def _compute(file: Input) -> Outcome:
    file.keys(
        "heat", "length", "margin", "studs", required=("hot", "cold", "width", "thickness", "conductivity", "core")
    )
    outcome = Outcome(headline=("heat", "u", "area", "length", "hot_pressure_drop", "cold_pressure_drop"))
    service = read_service(file, Pattern(), outcome, "gap", *SURFACE_KEYS)
    spiral, built = _read_spiral(service), 1 + read_margin(file)
    service.fixed_by("length")
    if file["length"]:
        working = file["length"].value(LENGTH) / built
        duty = service.rated(lambda hot, cold: spiral.u(hot, cold, working) * spiral.area(working))
        if file["margin"]:
            outcome.notes.append("The stated length includes the margin, which is held back from the duty.")
    else:
        duty = service.sized("length")
        working = spiral.length_for(duty)
    length, sides = built * working, (duty.hot, duty.cold)
    service.report(duty)
    outcome.add("u_clean", "U when clean", spiral.u(*sides, working, clean=True), "W/m2/K")
    outcome.add("u", "U, with any fouling", spiral.u(*sides, working), "W/m2/K")
    outcome.add("area", "Area that the duty needs", spiral.area(working), "m2")
    if file["margin"]:
        outcome.add("design_area", "Area with the margin", spiral.area(length), "m2")
    outcome.add("length", "Length of each plate, as built", length, "m")
    outcome.add("diameter", "Outer diameter, as built", spiral.diameter(length), "m")
    films = zip((service.hot, service.cold), spiral.films(*sides, working), spiral.films(*sides, length), strict=True)
    for side, film, as_built in films:
        report_film(outcome, side, film, as_built)
    if file["margin"] or file["hot"]["fouling"] or file["cold"]["fouling"]:
        service.report_clean(duty, lambda hot, cold: spiral.u(hot, cold, length, clean=True) * spiral.area(length))
    if not file["studs"]:
        outcome.notes.append("The channels are taken to be open. Spacer studs raise the pressure drop several times.")
    outcome.headline = tuple(name for name in outcome.headline if name in outcome.results)
    return outcome


def _read_spiral(service: Service) -> Spiral:
    file = service.file
    return Spiral(
        width=file["width"].value(LENGTH),
        thickness=file["thickness"].value(LENGTH),
        conductivity=file["conductivity"].value(CONDUCTIVITY),
        core=file["core"].value(LENGTH),
        hot_gap=file["hot"]["gap"].value(LENGTH),
        cold_gap=file["cold"]["gap"].value(LENGTH),
        hot=read_surface(service.hot),
        cold=read_surface(service.cold),
        studs=file["studs"].flag(),
    )


KIND = Kind("Size or rate a spiral-plate exchanger: films, U, area, diameter and pressure drops", _METHOD, _compute)
