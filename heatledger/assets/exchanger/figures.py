"""The figures that an exchanger yields."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from heatledger.assets.base.declarations import NOT_NEGATIVE, RANGE, FigureKind, Limit
from heatledger.assets.exchanger.settings import CleanPoint, ExchangerSettings
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.messages import Message, percent, phrase

_EFFECTIVENESS = Limit(RANGE, 0, 1, phrase("An effectiveness of {share} is impossible."))
_ratio = partial(FigureKind, unit="%", is_total=False, higher_is_better=True)
FIGURE_KINDS = {
    "heat": FigureKind(phrase("Heat"), "MWh", limits=(NOT_NEGATIVE,), higher_is_better=True, headline=2, daily_rank=1),
    "ua": _ratio("UA", unit="kW/K", daily_rank=1),
    "u": _ratio("U", unit="W/m2/K"),
    "effectiveness": _ratio(phrase("Effectiveness"), limits=(_EFFECTIVENESS, replace(_EFFECTIVENESS, per="day"))),
    "approach": FigureKind(phrase("Approach"), "K", is_total=False),
    "cleanliness": _ratio(
        phrase("Cleanliness"),
        limits=(Limit(RANGE, 0, 1.15, phrase("U is {share} of the clean U. Check the clean reference.")),),
        explains_others=True,
        headline=2,
        daily_rank=1,
    ),
    "fouling": FigureKind(phrase("Fouling"), "m2*K/W", is_total=False, daily_rank=2),
    "imbalance": FigureKind(phrase("Imbalance"), "%", is_total=False, signed=True),
    "reconciled_heat": FigureKind(phrase("Reconciled heat"), "MWh", higher_is_better=True),
    "lost_heat": FigureKind(phrase("Lost heat"), "MWh", daily_rank=2),
    "lost_cost": FigureKind(phrase("Cost of lost heat")),
    "lost_co2": FigureKind(phrase("CO₂ of lost heat"), "t"),
}
_LOST = {  # with no efficiency, with one, and with a meter
    "lost_cost": (
        phrase("Lost heat at the price of heat"),
        phrase("Lost heat at the price of heat, over an efficiency of {efficiency}"),
        phrase("Lost heat at the price of {meter}, over an efficiency of {efficiency}"),
    ),
    "lost_co2": (
        phrase("Lost heat at the emissions of heat"),
        phrase("Lost heat at the emissions of heat, over an efficiency of {efficiency}"),
        phrase("Lost heat at the emissions of {meter}, over an efficiency of {efficiency}"),
    ),
}


def exchanger_figures(exchanger: ExchangerSettings) -> Iterator[FigureSpec]:
    figure = partial(exchanger.figure, tags=exchanger.tags)
    yield figure("heat", Message("Heat that the cold side gains, or the hot side gives up"))
    ua = phrase("Heat over the mean temperature difference ({arrangement}), in steady running")
    yield figure("ua", Message(ua, arrangement=Message(exchanger.arrangement.value)))
    if exchanger.area:
        yield figure("u", Message("UA over the area, in steady running"))
    yield figure("effectiveness", Message("Heat over the most that the inlet temperatures allow, in steady running"))
    yield figure("approach", Message("The mean temperature difference, in steady running"))
    cleanliness = Message("U over the clean U at the same flows and fluid properties, in steady running")
    fouling = Message("1/U less the inverse of the clean U at the same flows and fluid properties, in steady running")
    if isinstance(exchanger.clean, CleanPoint) and not exchanger.clean.has_flows:
        cleanliness = Message("U over the stated clean U, in steady running")
        fouling = Message("1/U less the inverse of the stated clean U, in steady running")
    yield figure("cleanliness", cleanliness)
    if exchanger.area:
        yield figure("fouling", fouling)
    if exchanger.both_metered:
        imbalance = Message("The hot side's heat less the cold side's, over the reconciled heat, in steady running")
        yield figure("imbalance", imbalance)
        yield figure("reconciled_heat", Message("Both sides' heat, each weighted by its sensors' accuracy"))
    yield figure("lost_heat", Message("The further heat that it would pass if clean, with the same flows and inlets"))
    if value := exchanger.heat_value:
        form = 2 if value.meter else int(value.efficiency != 1)
        for kind, unit in (("lost_cost", value.currency), ("lost_co2", "t" if value.has_co2 else None)):
            if unit:
                method = Message(_LOST[kind][form], meter=value.meter or "", efficiency=percent(value.efficiency))
                yield figure(kind, method, unit)
