"""A network design as tables and sentences, which the terminal and the page both show."""

from math import floor, log10

from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.reports.language.wording import DASH
from heatledger.reports.language.words import Words
from heatledger.reports.standalone.sheet import Sheet
from heatledger.studies.network.design import Design, unit_name
from heatledger.studies.network.retrofit import Retrofit


def significant(value: float) -> str:
    """Four figures, but no more than three decimals, and every whole digit."""
    decimals = min(max(3 - floor(log10(abs(value))), 0), 3) if value else 0
    text = f"{value:z,.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def kilowatts(watts: float) -> str:
    return significant(watts / 1e3)


def celsius(kelvins: float) -> str:
    return f"{kelvins - ZERO_CELSIUS:z.1f}"


def percent(share: float) -> str:
    return "<1%" if share < 0.01 else ">99%" if share > 0.99 else f"{share:.0%}"


def headline(say: Words, design: Design) -> str:
    count, cost = len(design.network.units), design.problem.annual_cost(design.network)
    parts = [
        say.plural(count, "{n} unit", "{n} units"),
        say("heating {duty} kW", duty=say.marked(kilowatts(design.utility(hot=True)))),
        say("cooling {duty} kW", duty=say.marked(kilowatts(design.utility(hot=False)))),
    ]
    parts += [] if design.area is None else [say("area {area} m²", area=say.marked(significant(design.area)))]
    return ", ".join(
        parts + ([] if cost is None else [say("cost {money} a year", money=_money(say, cost, design.currency))])
    )


def tables(say: Words, design: Design) -> list[Sheet]:
    found = [_units(say, design), _splits(say, design), _utilities(say, design)]
    found += [_retrofit(say, design.retrofit, design.currency)] if design.retrofit else []
    return [table for table in found if table.rows or table.notes]


def _units(say: Words, design: Design) -> Sheet:
    headers = [
        say("Unit"),
        say("Hot"),
        say("Cold"),
        f"{say('Duty')} kW",
        f"{say('Hot in')} °C",
        say("out °C"),
        f"{say('Cold in')} °C",
        say("out °C"),
        f"{say('Area')} m²",
        say("Cost a year"),
    ]
    rows = []
    for index, unit in enumerate(design.network.units):
        area, cost = design.problem.area(unit), design.problem.cost(unit)
        temperatures = map(celsius, (unit.hot_in, unit.hot_out, unit.cold_in, unit.cold_out))
        sizes = [DASH if area is None else significant(area), _amount(cost)]
        rows.append([unit_name(index), unit.hot, unit.cold, kilowatts(unit.duty), *temperatures, *sizes])
    while all(row[len(headers) - 1] == DASH for row in rows):
        headers.pop()
    return Sheet(say("Units"), headers, [row[: len(headers)] for row in rows], 3)


def _splits(say: Words, design: Design) -> Sheet:
    rows = [
        [
            stream if branch is stage[0] else "",
            ", ".join(map(unit_name, branch.units)) or say("bypass"),
            f"{branch.share:.1%}",
        ]
        for stream, stage in design.splits
        for branch in stage
    ]
    return Sheet(say("Splits"), [say("Stream"), say("Branch through"), say("Share of flow")], rows, 2)


def _utilities(say: Words, design: Design) -> Sheet:
    rows = []
    for hot, total, target in (
        (True, say("All heating"), design.hot_target),
        (False, say("All cooling"), design.cold_target),
    ):
        names = [utility.name for utility in design.problem.utilities if utility.hot == hot]
        rows += [[name, kilowatts(design.use(name)), ""] for name in names if len(names) > 1]
        rows.append([names[0] if len(names) == 1 else total, kilowatts(design.utility(hot)), kilowatts(target)])
    pinches = ", ".join(say.marked(celsius(pinch)) for pinch in design.pinches)
    note = (
        say("Pinch at {levels} {unit}, shifted.", levels=pinches, unit="°C") if pinches else say("There is no pinch.")
    )
    return Sheet(say("Utilities"), [say("Utility"), f"{say('Used')} kW", f"{say('Target')} kW"], rows, 1, (note,))


def _retrofit(say: Words, retrofit: Retrofit, currency: str | None) -> Sheet:
    prices = retrofit.site.prices
    headers = [
        say("Unit"),
        say("Exchanger"),
        f"{say('Needs')} m²",
        f"{say('Has')} m²",
        f"{say('Add')} m²",
        f"{say('Spare')} m²",
        say("Sides repiped"),
        say("Cost"),
    ]
    rows = []
    for index, placed in retrofit.placements.items():
        old = placed.existing
        areas = (placed.service.area, old.area if old else 0.0, placed.added_area, placed.spare_area)
        row = [unit_name(index), old.name if old else say("(new)"), *(f"{area:,.2f}" for area in areas)]
        rows.append([*row, str(placed.sides_repiped), *([_amount(placed.cost(prices))] if prices else [])])
    notes = [say("Area to add: {area} m².", area=say.marked(f"{retrofit.added_area:,.2f}"))]
    if retrofit.unused:
        notes.append(say("Left over: {names}.", names=", ".join(unit.name for unit in retrofit.unused)))
    if retrofit.site.keeps_heaters_and_coolers:
        notes.append(say("Today's heaters and coolers are taken to be enough, and are not checked."))
    return Sheet(
        say("Retrofit"), headers if prices else headers[:-1], rows, 2, (*notes, *_returns(say, retrofit, currency))
    )


def _returns(say: Words, retrofit: Retrofit, currency: str | None) -> list[str]:
    investment, saving = retrofit.investment, retrofit.yearly_saving
    lines = [
        say("The investment is unknown: give the prices `added_area` and `new_unit` under `retrofit`.")
        if investment is None
        else say("Investment: {money}.", money=_money(say, investment, currency))
    ]
    if retrofit.site.utility_use is None:
        return [*lines, say("The saving is unknown: give today's `utility_use` under `retrofit`.")]
    if saving is None:
        return [*lines, say("The saving is unknown: give each utility its `price`.")]
    if saving == 0:
        return [*lines, say("There is no payback: the new network's utilities cost the same as today's.")]
    money = _money(say, abs(saving), currency)
    if saving < 0:
        return [
            *lines,
            say("There is no payback: the new network's utilities cost {money} a year more than today's.", money=money),
        ]
    lines.append(say("Saving on utilities: {money} a year.", money=money))
    return (
        lines
        if retrofit.payback is None
        else [*lines, say("Payback: {years} years.", years=say.marked(f"{retrofit.payback:.2f}"))]
    )


def _amount(amount: float | None) -> str:
    return DASH if amount is None else f"{amount:z,.0f}"


def _money(say: Words, amount: float, currency: str | None) -> str:
    return f"{say.marked(_amount(amount))} {currency or ''}".rstrip()
