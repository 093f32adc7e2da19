"""Rates or sizes an exchanger of known U."""

from heatledger.core.quantities import AREA, COEFFICIENT, CONDUCTANCE
from heatledger.engine.exchangers.arrangements import Arrangement
from heatledger.engine.exchangers.sizing import Duty, heat_at_effectiveness, rate_by_ntu
from heatledger.studies.design.exchanger_duty import PATTERN_KEYS, Service, read_margin, read_pattern, read_service
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.outcome import Outcome

_SIZES = ("area", "ua", "ntu", "effectiveness")

_METHOD = """\
Each side's heat is its flow times its change of enthalpy, and the two are equal. The heat is also U × area × F ×
LMTD, with the LMTD of counterflow and the exact F of the arrangement (Bowman, Mueller and Nagle, 1940), as in the
ledger's monitoring. This is the same as the ε-NTU relations with each side's mean heat capacity. Sizing solves it for
the area, and rating for the heat.

Where a changing cp makes the LMTD wrong by more than 1 to 2 %, the difference is summed in 200 steps of heat.

Effectiveness is the larger temperature change over the difference of the inlets. NTU is UA over the smaller heat
capacity rate. A side that condenses or boils stays at one temperature.

Fouling adds to 1/U, and the margin adds to the area. The exchanger is then rated again, clean and with its whole
area, to see whether a new one breaks a limit on an outlet.
"""


def _compute(file: Input) -> Outcome:
    file.keys(*PATTERN_KEYS, "u", "fouling", "margin", "heat", *_SIZES, required=("hot", "cold"))
    outcome = Outcome()
    service = read_service(file, read_pattern(file, Arrangement.COUNTERFLOW, outcome), outcome)
    for key in ("area", "fouling", "margin"):
        if file[key] and not file["u"]:
            file[key].reject("needs the overall coefficient. Add `u`, like `u: 250 W/m2/K`.")
    clean_u = file["u"].value(COEFFICIENT, default=1.0)
    u = 1 / (1 / clean_u + file["fouling"].value(COEFFICIENT**-1, default=0.0, zero=True))
    built = 1 + read_margin(file)
    duty = _duty(service, u / built)
    service.report(duty)
    outcome.headline = ("heat", "area" if file["u"] else "ua", "effectiveness", "hot_outlet", "cold_outlet")
    if not file["u"]:
        outcome.notes.append("With no `u` there is no area, only UA.")
        return outcome
    outcome.add("u", "U, with any fouling", u, "W/m2/K")
    outcome.add("area", "Area that the duty needs", duty.ua / u, "m2")
    if file["margin"]:
        outcome.add("design_area", "Area with the margin", built * duty.ua / u, "m2")
        if file["area"]:
            outcome.notes.append("The stated area includes the margin, which is held back from the duty.")
    if file["margin"] or file["fouling"]:
        service.report_clean(duty, clean_u * built * duty.ua / u)
    return outcome


def _duty(service: Service, working_u: float) -> Duty:
    entry, hot, cold = service.fixed_by(*_SIZES), service.hot.side, service.cold.side
    if entry is None or entry.place not in _SIZES:
        return service.sized(*_SIZES)
    if entry.place == "area":
        return service.rated(working_u * entry.value(AREA))
    if entry.place == "ua":
        return service.rated(entry.value(CONDUCTANCE))
    if hot.outlet or cold.outlet or not (hot.flow or cold.flow):
        entry.reject("needs the flow of each side that keeps its phase, and one such side. Give `area` or `heat`.")
    if entry.place == "ntu":
        return rate_by_ntu(hot, cold, entry.value(), service.pattern)
    return service.at_heat(heat_at_effectiveness(hot, cold, entry.fraction(zero=False)), entry)


KIND = Kind("Rate or size an exchanger of known U, in any arrangement, within limits on its outlets", _METHOD, _compute)
