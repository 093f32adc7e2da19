"""A problem's utilities and costs, with words for what cannot be done or known."""

from heatledger.config.stream_values import CELSIUS
from heatledger.core.errors import InputError
from heatledger.engine.networks.model import Stream, Utility
from heatledger.engine.pinch.capital import regions
from heatledger.engine.pinch.levels import Shortfall, UtilitiesFallShort, as_stream
from heatledger.engine.pinch.supertargets import SCANNED, Supertargets, cheapest, scan_dt_min, supertargets
from heatledger.engine.pinch.table import without_spare_heat
from heatledger.studies.pinch.result import CostPoint
from heatledger.studies.problem.file import ProblemFile

_BEYOND = 1.0  # K past every stream, for a utility that stands in for those not given


def celsius(kelvin: float) -> float:
    return round(CELSIUS.from_si(float(kelvin)), 6) + 0.0


def kilowatts(watts: float) -> float:
    return round(float(watts) / 1e3, 9) + 0.0


def side(hot: bool) -> str:
    return "hot" if hot else "cold"


def placed(file: ProblemFile, hot: float, cold: float, notes: list[str]) -> Supertargets:
    """`hot` and `cold` are the energy targets in W. With no utilities listed, only the units can be counted."""
    problem = file.problem
    if not problem.utilities and (hot or cold):
        if any(stream.h for stream in problem.streams):
            notes.append("The area target needs `utilities`, with their temperatures and `h`, in a problem file.")
        return Supertargets((), _units_with_ideal_utilities(file, hot, cold), None, 0.0, None)
    try:
        targets = supertargets(problem)
    except UtilitiesFallShort as error:
        raise InputError("\n".join(_explained(file, shortfall) for shortfall in error.shortfalls)) from None
    used = [(utility, duty) for utility, duty in zip(problem.utilities, targets.duties, strict=True) if duty]
    if (extra := sum(duty for utility, duty in used if utility.hot) - hot) > 1e-6 * sum(
        s.duty for s in problem.streams
    ):
        notes.append(
            f"The utilities give and take {kilowatts(extra):.6g} kW more than the targets, since a gliding one "
            "runs from its supply to its target whatever the streams need there."
        )
    parts: list[Stream | Utility] = [*problem.streams, *(utility for utility, _ in used)]
    lacking = [part.name for part in parts if not part.h]
    if targets.area is None and (problem.costs or len(lacking) < len(parts)):
        listed = ", ".join(lacking[:8]) + (", …" if len(lacking) > 8 else "")
        notes.append(
            f"The area target needs `h` for {listed}." if lacking else "The curves touch, so no area is enough."
        )
    return targets


def cost_curve(file: ProblemFile, notes: list[str]) -> tuple[tuple[CostPoint, ...], CostPoint | None]:
    """The yearly cost over ΔTmin, and its least."""
    problem = file.problem
    if not any(utility.price for utility in problem.utilities):
        notes.append("The yearly cost and the best ΔTmin need the utilities' `price`.")
        return (), None
    if all(stream.name in file.own_shift for stream in problem.streams):
        notes.append("Every stream has its own `dt`, so there is no ΔTmin to choose.")
        return (), None
    scan, points = scan_dt_min(problem, file.dt_min, file.own_shift), {}
    for dt_min, t in scan.items():
        duties = list(zip(problem.utilities, t.duties, strict=True))
        hot, cold = (kilowatts(sum(duty for u, duty in duties if u.hot == is_hot)) for is_hot in (True, False))
        costs = (t.utility_cost, t.capital_cost or 0.0, t.annual_cost or 0.0)
        points[dt_min] = CostPoint(dt_min, hot, cold, t.area or 0.0, t.units, *costs)
    best = cheapest(scan)
    if best <= SCANNED[0] or best >= SCANNED[1]:
        notes.append(f"The cost is least at the end of the range searched, {SCANNED[0]:g} to {SCANNED[1]:g} K.")
    elif best == max(scan):
        notes.append("The cost is least at the largest ΔTmin that the utilities allow.")
    return tuple(points.values()), points[best]


def _units_with_ideal_utilities(file: ProblemFile, hot: float, cold: float) -> int:
    streams = without_spare_heat(file.problem.streams)
    top = max(max(s.supply, s.target) + s.shift for s in streams) + _BEYOND
    bottom = min(min(s.supply, s.target) - s.shift for s in streams) - _BEYOND
    ideal = ((Utility("\0hot", True, top, top, 0.0), hot), (Utility("\0cold", False, bottom, bottom, 0.0), cold))
    return sum(len(region) - 1 for region in regions([*streams, *(as_stream(*pair) for pair in ideal if pair[1])]))


def _explained(file: ProblemFile, shortfall: Shortfall) -> str:
    hot, sign = shortfall.hot, 1 if shortfall.hot else -1
    own = [utility for utility in file.problem.utilities if utility.hot == hot]
    best = max(own, key=lambda utility: sign * utility.supply - utility.shift, default=None)
    place = f"{file.root.errors.file}:{_line(file, best)}" if file.root is not None else file.name
    needed = celsius(shortfall.temperature + sign * (best.shift if best else file.dt_min / 2))
    job = f"{kilowatts(shortfall.heat):.6g} kW of {'heating' if hot else 'cooling'}"
    remedy = f"Add a {side(hot)} utility at {needed:.6g} °C or {'above' if hot else 'below'}"
    if best is None:
        return f"{place}: there is no {side(hot)} utility for {job}. {remedy}."
    span = " to ".join(dict.fromkeys(f"{celsius(t):g}" for t in (best.supply, best.target)))
    fault = f'"{best.name}", at {span} °C, is too {"cold" if hot else "warm"} for {job}'
    return f"{place}: {fault}. {remedy}, or lower the approach."


def _line(file: ProblemFile, utility: Utility | None) -> int:
    assert file.root is not None
    listed = file.root["utilities"]
    return next((i for i in listed.items() if utility and i["name"].node.value == utility.name), listed).node.line
