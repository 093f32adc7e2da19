"""A stream's heat, from its `cp`, its `duty`, or its `flow` and `fluid`."""

from itertools import pairwise
from typing import NamedTuple

from heatledger.config.entries import Entry
from heatledger.config.stream_values import KILOWATT, KILOWATT_PER_KELVIN, SAME_TEMPERATURE, read_amount, read_side
from heatledger.core.quantities import CONDUCTANCE, MASS, NUMBER, PRESSURE, SPECIFIC_HEAT, TIME

DUTY_KEYS = ("cp", "cp_flow", "specific_heat", "duty", "flow", "fluid", "pressure", "supply_vapour", "target_vapour")
_ROUNDING = 0.01  # of a duty; by this much, two ways to give it may differ


class Stretch(NamedTuple):
    """In K and W. The duty keeps the sign with which it was written."""

    hot: bool
    supply: float
    target: float
    duty: float


def read_stretches(entry: Entry, supply: float, target: float, stated: bool | None) -> list[Stretch]:
    """One stretch of constant cp, or several for a fluid; none after a mistake."""
    before = len(entry.errors.found)
    duties = _duties(entry, abs(supply - target))
    if len(entry.errors.found) > before:
        return []
    if entry["fluid"] and (not duties or (entry["flow"] and entry["pressure"] and list(duties) == ["duty"])):
        stretches = _fluid(entry, supply, target, stated)
        duties = {"fluid": sum(stretch.duty for stretch in stretches), **duties}
        return stretches if stretches and _agree(entry, duties) else []
    if not duties:
        isothermal = abs(supply - target) < SAME_TEMPERATURE
        entry.fail("its supply equals its target, so give its `duty`" if isothermal else "give its `cp` or its `duty`")
        return []
    hot = read_side(entry, supply, target, stated)
    if hot is None or not _agree(entry, duties):
        return []
    return [Stretch(hot, supply, target, next(iter(duties.values())))]


def _duties(entry: Entry, span: float) -> dict[str, float]:
    """The duty by each way in which it is given, the most direct first."""
    duties = {}
    if (duty := read_amount(entry["duty"], KILOWATT)) is not None:
        duties["duty"] = duty
    for key in ("cp_flow", "cp", "specific_heat") if span >= SAME_TEMPERATURE else ():
        if (written := entry[key].quantity()) is None:
            continue
        if written.unit.dimension == SPECIFIC_HEAT or key == "specific_heat":
            if not entry["flow"] and not duties:
                entry[key].fail("this is a specific heat, so give the stream's `flow` too")
            elif entry["flow"] and (specific := entry[key].si(SPECIFIC_HEAT)) is not None:
                duties[f"flow × {key}"] = (_flow(entry) or 0.0) * specific * span
        elif key == "cp" and entry["flow"] and written.unit.dimension != CONDUCTANCE and not duties:
            entry[key].fail("beside a `flow`, this may be in kW/K or in kJ/kg/K. Write its unit.")
        elif (cp := read_amount(entry[key], KILOWATT_PER_KELVIN, "not negative")) is not None:
            duties[key] = cp * span
    return duties


def _flow(entry: Entry) -> float | None:
    if (flow := entry["flow"].si(MASS / TIME, positive=False)) is not None and flow < 0:
        entry["flow"].fail("a flow must be zero or more")
        return None
    return flow


def _agree(entry: Entry, duties: dict[str, float]) -> bool:
    (first, duty), *others = duties.items()
    for key, other in others:
        if abs(abs(duty) - abs(other)) > _ROUNDING * abs(duty):
            entry.fail(
                f"its {first} gives {abs(duty) / 1e3:g} kW, but its {key} gives {abs(other) / 1e3:g} kW. "
                "Check their units, or keep one."
            )
            return False
    return True


def _fluid(entry: Entry, supply: float, target: float, stated: bool | None) -> list[Stretch]:
    from heatledger.engine.pinch.segments import fluid_curve

    before = len(entry.errors.found)
    if not (entry["flow"] and entry["pressure"]):
        entry.fail("a `fluid` needs its `flow` and its `pressure`, such as 2 kg/s and 3 barg")
    name, flow, pressure = entry["fluid"].text(), _flow(entry), entry["pressure"].si(PRESSURE)
    fractions = [entry[key].si(NUMBER, positive=False) for key in ("supply_vapour", "target_vapour")]
    if any(fraction is not None and not 0 <= fraction <= 1 for fraction in fractions):
        entry.fail("a vapour fraction is from 0 to 1")
    if name is None or flow is None or pressure is None or len(entry.errors.found) > before:
        return []
    try:
        points = fluid_curve(name.strip(), pressure, supply, target, *fractions)
    except ValueError as error:
        entry.fail(f"{str(error).rstrip('.')}.")
        return []
    hot = points[0][0] > points[-1][0]
    if stated not in (None, hot):
        entry.fail(f"its type is {'hot' if stated else 'cold'}, but its fluid {'gives' if hot else 'takes'} heat")
        return []
    return [Stretch(hot, start[1], end[1], flow * abs(end[0] - start[0])) for start, end in pairwise(points)]
