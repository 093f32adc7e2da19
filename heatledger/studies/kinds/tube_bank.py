"""Rates or sizes a bank of plain or finned tubes, or finds its fouling from a measured point."""

from heatledger.core.quantities import CONDUCTIVITY, LENGTH
from heatledger.engine.exchangers.arrangements import Arrangement
from heatledger.engine.exchangers.sizing import Duty, Passage
from heatledger.engine.exchangers.tube_banks import Bank, Fins, Transfer, transfer, with_length_for, with_rows_for
from heatledger.studies.design.exchanger_duty import PATTERN_KEYS, Service, read_margin, read_pattern, read_service
from heatledger.studies.design.exchanger_films import SURFACE_KEYS, read_surface, report_film
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.outcome import Outcome

_METHOD = """\
One stream runs inside round tubes and the other across them. U refers to the whole outside area, fins included, and
sums both films, the wall and any fouling. Properties are taken at each side's mean temperature, with no correction
for the wall's. Radiation is left out.

Inside, the film follows Hausen in laminar flow and Gnielinski (1995) above Re 2300. The pressure drop is that of a
smooth tube, plus 2.5 velocity heads a pass. Outside plain tubes, the film follows Žukauskas (1987) and the pressure
drop Gaddis and Gnielinski (1985). Outside finned tubes they follow Briggs and Young (1963) and ESDU 86022, with the
exact efficiency of an annular fin.

The heat is U × area × F × LMTD. With the whole geometry and no duty, the bank is rated. With a duty, the rows or the
length that is left out is solved for. With both, the duty is a measured point: it gives the real U, and the fouling
resistance is 1/U − 1/U clean. It takes up every error of the films and the readings, and any flow that bypasses the
bank.
"""


def _compute(file: Input) -> Outcome:
    file.keys(*PATTERN_KEYS, "fins", "banks", "heat", "margin", required=("hot", "cold", "inside", "tubes"))
    outcome = Outcome()
    service = read_service(file, read_pattern(file, Arrangement.CROSSFLOW, outcome), outcome, *SURFACE_KEYS)
    hot_inside = file["inside"].word("side", ["hot", "cold"]) == "hot"
    bank, tubes = _read_bank(service, hot_inside), file["tubes"]
    whole = bool(tubes["rows"] and tubes["length"])
    if whole and file["margin"]:
        file["margin"].reject("applies only to sizing. Leave out `tubes.rows` or `tubes.length`.")

    def transfer_of(bank: Bank, hot: Passage, cold: Passage) -> Transfer:
        return transfer(bank, hot, cold) if hot_inside else transfer(bank, cold, hot)

    measured = whole and service.fixed_by() is not None
    if whole and not measured:
        duty = service.rated(lambda hot, cold: transfer_of(bank, hot, cold).u * bank.area)
    else:
        duty = service.sized()
    if not whole:
        solve = with_rows_for if tubes["length"] else with_length_for
        sides = (duty.hot, duty.cold) if hot_inside else (duty.cold, duty.hot)
        bank = solve(duty.ua * (1 + read_margin(file)), bank, *sides)
    found = transfer_of(bank, duty.hot, duty.cold)
    service.report(duty)
    _report_bank(outcome, bank, found)
    films = (found.inside, found.outside) if hot_inside else (found.outside, found.inside)
    for side, film in zip((service.hot, service.cold), films, strict=True):
        report_film(outcome, side, film, film)
    if measured:
        _report_fouling(outcome, bank, found, duty)
    else:
        _report_design(outcome, bank, found, duty, sized=not whole)
    if not whole or measured or found.u != found.u_clean:
        service.report_clean(duty, lambda hot, cold: transfer_of(bank, hot, cold).u_clean * bank.area)
    if measured and (clean := outcome.results["clean_heat"].si) is not None:
        outcome.add("lost_heat", "Heat lost, at the same flows and inlets", max(clean - duty.heat, 0.0), "kW")
        outcome.saving = "lost_heat"
    return outcome


def _read_bank(service: Service, hot_inside: bool) -> Bank:
    file, tubes = service.file, service.file["tubes"]
    required = "diameter", "wall", "conductivity", "transverse_pitch", "longitudinal_pitch"
    tubes.keys("layout", "per_row", "count", "rows", "length", "passes", required=required)
    if not tubes["rows"] and not tubes["length"]:
        tubes.reject("give `rows` or `length` to size the other, or both to rate the bank")
    if tubes.one_of("per_row", "count") == "count" and not tubes["rows"]:
        tubes["count"].reject("needs `rows`. To size the rows, give `per_row`.")
    rows, passes = tubes["rows"].count(default=1), tubes["passes"].count(default=1)
    count = tubes["count"].count(least=rows) if tubes["count"] else rows * tubes["per_row"].count()
    if tubes["rows"] and passes > count:
        tubes["passes"].refuse(f"{count} tubes cannot make {passes} passes")
    for key, default in (("layout", "staggered"), ("passes", "in one pass")):
        if not tubes[key]:
            service.outcome.notes.append(f"The tubes are taken to be {default}.")
    hot, cold = read_surface(service.hot), read_surface(service.cold)
    return Bank(
        diameter=tubes["diameter"].value(LENGTH),
        wall=tubes["wall"].value(LENGTH),
        conductivity=tubes["conductivity"].value(CONDUCTIVITY),
        length=tubes["length"].value(LENGTH, default=1.0),
        per_row=count / rows,
        rows=rows,
        transverse_pitch=tubes["transverse_pitch"].value(LENGTH),
        longitudinal_pitch=tubes["longitudinal_pitch"].value(LENGTH),
        staggered=tubes["layout"].word("layout", ["staggered", "in line"], "staggered") == "staggered",
        passes=passes,
        banks=file["banks"].count(default=1),
        fins=_read_fins(file["fins"]) if file["fins"] else None,
        inside=hot if hot_inside else cold,
        outside=cold if hot_inside else hot,
    )


def _read_fins(entry: Input) -> Fins:
    entry.keys(required=("diameter", "thickness", "pitch", "conductivity"))
    diameter, thickness, pitch = (entry[key].value(LENGTH) for key in ("diameter", "thickness", "pitch"))
    return Fins(diameter, thickness, pitch, entry["conductivity"].value(CONDUCTIVITY))


def _report_bank(outcome: Outcome, bank: Bank, found: Transfer) -> None:
    outcome.add("rows", "Rows", bank.rows)
    outcome.add("tubes", "Tubes in all", round(bank.tubes))
    outcome.add("length", "Length of a tube", bank.length, "m")
    outcome.add("area", "Outside area, as built", bank.area, "m2")
    outcome.add("inside_area", "Inside area", bank.inside_area, "m2")
    if bank.fins:
        outcome.add("fin_efficiency", "Fin efficiency", found.fin_efficiency, "%")
    outcome.add("u_clean", "U when clean", found.u_clean, "W/m2/K")


def _report_design(outcome: Outcome, bank: Bank, found: Transfer, duty: Duty, sized: bool) -> None:
    outcome.add("u", "U, with any fouling", found.u, "W/m2/K")
    if sized:
        outcome.add("margin", "UA above what the duty needs", round(found.u * bank.area / duty.ua - 1, 9), "%")
    drops = (name for name in ("hot_pressure_drop", "cold_pressure_drop") if name in outcome.results)
    outcome.headline = ("heat", "u", "area", *drops)


def _report_fouling(outcome: Outcome, bank: Bank, found: Transfer, duty: Duty) -> None:
    u = duty.ua / bank.area
    fouling = 1 / u - 1 / found.u_clean
    outcome.add("u", "U, as measured", u, "W/m2/K")
    outcome.add("cleanliness", "Cleanliness", u / found.u_clean, "%")
    outcome.add("fouling", "Fouling resistance, on the outside area", fouling, "m2*K/W")
    inside = fouling * bank.inside_area / bank.area
    outcome.add("inside_fouling", "The same, if it all lies inside the tubes", inside, "m2*K/W")
    outcome.notes.append("The geometry is whole, so the duty is taken as a measured point.")
    if u > found.u_clean * (1 + 1e-6):
        outcome.warn("The measured U is above the clean U. Doubt the readings or the films, not the fouling.")
    elif u < found.u < found.u_clean:
        outcome.warn(f"The fouling is above the stated allowance of {1 / found.u - 1 / found.u_clean:.3g} m2*K/W.")
    outcome.headline = ("heat", "u", "u_clean", "cleanliness", "fouling")


KIND = Kind("Rate or size a plain or finned tube bank, or find its fouling from a measured point", _METHOD, _compute)
