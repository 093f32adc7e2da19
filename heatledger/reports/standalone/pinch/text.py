"""A pinch analysis as tables of text, which the terminal and the page both show."""

import math

from heatledger.reports.language.wording import DASH
from heatledger.reports.language.words import Words
from heatledger.reports.standalone.sheet import Sheet
from heatledger.studies.pinch.result import PinchResult


def heat_decimals(result: PinchResult) -> int:
    """One decimal, or more where the streams are small."""
    return max(1, 3 - math.floor(math.log10(max(stream.duty for stream in result.streams) or 1.0)))


def findings(say: Words, result: PinchResult) -> list[str]:
    lines = [
        say(
            "Pinch at {shifted} °C shifted: {hot} °C for hot streams, {cold} °C for cold.",
            **{name: say.marked(_degrees(getattr(pinch, name))) for name in ("shifted", "hot", "cold")},
        )
        for pinch in result.pinch_temperatures
    ]
    if result.threshold:
        job = (
            say("heating")
            if result.cold_utility
            else say("cooling")
            if result.hot_utility
            else say("heating or cooling")
        )
        lines.append(
            say("No {job} is needed." if lines else "A threshold problem, with no pinch: no {job} is needed.", job=job)
        )
    lines.append(say("Fewest units at these targets: {units}.", units=result.units))
    if result.area is not None:
        lines[-1] += " " + say("Least area: {area} m².", area=say.marked(f"{result.area:,.1f}"))
    return lines


def tables(say: Words, result: PinchResult, details: bool) -> list[Sheet]:
    """With `details`, also the streams as they were read, and the problem table."""
    decimals, money = (
        heat_decimals(result),
        say.unit_name(f"{result.currency}/year") if result.currency else say("a year"),
    )
    sides = {"hot": say("hot"), "cold": say("cold")}

    def kw(value: float) -> str:
        return "0" if not value else f"{value:,.{decimals}f}" if abs(value) >= 10**-decimals else f"{value:.1g}"

    def amount(value: float | None) -> str:
        return DASH if value is None else f"{value:,.0f}"

    energy = [
        (label, kw(target), kw(s.without_recovery), kw(s.saved), DASH if s.percent is None else f"{s.percent:.1f}")
        for label, target, s in (
            (say("Hot utility"), result.hot_utility, result.savings["heating"]),
            (say("Cold utility"), result.cold_utility, result.savings["cooling"]),
        )
    ]
    found = [
        Sheet(
            say("Energy"),
            ("", f"{say('Target')} kW", f"{say('With no recovery')} kW", f"{say('Saved')} kW", f"{say('Saved')} %"),
            [*energy, (say("Recovery"), kw(result.recovery), "0", "", "")],
        ),
        Sheet(
            say("Soft streams"),
            (say("Stream"), f"{say('Target')} °C", f"{say('Ends at')} °C", f"{say('Not exchanged')} kW"),
            [(s.name, _degrees(s.target), _degrees(s.outlet), kw(s.unused)) for s in result.streams if s.soft],
        ),
        Sheet(
            say("Utilities"),
            (
                say("Utility"),
                say("Type"),
                f"{say('Supply')} °C",
                f"{say('Target')} °C",
                f"{say('Duty')} kW",
                f"{say('Cost')} {money}",
            ),
            [
                (u.name, sides[u.type], _degrees(u.supply), _degrees(u.target), kw(u.duty), amount(u.cost))
                for u in result.utilities
            ],
            words=2,
        ),
        Sheet(
            say("Cost"),
            (
                "",
                "ΔTmin K",
                f"{say('Area')} m²",
                say("Units"),
                f"{say('Utilities')} {money}",
                f"{say('Capital')} {money}",
                f"{say('Total')} {money}",
            ),
            [
                (label, f"{p.dt_min:g}", f"{p.area:,.1f}", str(p.units), *map(amount, costs))
                for label, p in ((say("As given"), result), (say("Least cost"), result.optimum))
                if p and p.capital_cost is not None
                for costs in [(p.utility_cost, p.capital_cost, p.annual_cost)]
            ],
        ),
    ]
    if details:
        streams = [
            (s.name, sides[s.type], _degrees(s.supply), _degrees(s.target), kw(s.duty), _degrees(s.dt))
            for s in result.streams
        ]
        intervals = [
            (_degrees(i.upper), _degrees(i.lower), *map(kw, (i.hot, i.cold, i.surplus, i.heat_in, i.heat_out)))
            for i in result.problem_table
        ]
        header = (
            f"{say('From')} °C",
            f"{say('To')} °C",
            f"{say('Hot')} kW",
            f"{say('Cold')} kW",
            f"{say('Surplus')} kW",
            f"{say('Heat in')} kW",
            f"{say('Heat out')} kW",
        )
        found += [
            Sheet(
                say("Streams"),
                (say("Stream"), say("Type"), f"{say('Supply')} °C", f"{say('Target')} °C", f"{say('Duty')} kW", "dt K"),
                streams,
                words=2,
            ),
            Sheet(say("Problem table, in shifted temperatures"), header, intervals, words=0),
        ]
    return [table for table in found if table.rows]


def _degrees(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"
