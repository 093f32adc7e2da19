"""The charts of a pinch analysis."""

from collections.abc import Iterator

from heatledger.reports.document.axes import value_axis
from heatledger.reports.document.drawing import Chart, Marks
from heatledger.reports.language.words import Words
from heatledger.reports.palette import BLUE, GREY, INK, VERMILION
from heatledger.studies.pinch.result import PinchResult

_HEIGHT = 300


def charts(say: Words, result: PinchResult) -> list[Chart]:
    def curve(name: str, colour: str, legend: str) -> Marks:
        return Marks("line", colour, result.curves[name].heat, result.curves[name].temperature, legend=legend)

    def chart(title: str, layers: list[Marks], is_shifted: bool = True) -> Chart:
        x = value_axis(say, (x for marks in layers for x in marks.x), title=f"{say('Heat')}, kW", grid=False)
        y = value_axis(say, (y for marks in layers for y in marks.y), zero=False)
        for level in result.pinches if is_shifted else ():
            label = f"{say('Pinch')} {say.marked(f'{round(level, 2):g}')} °C"
            layers.append(Marks("rule", GREY, [x.low], [level], [x.high], [level], size=1, dashed=True))
            layers.append(Marks("text", GREY, [x.high], [level], texts=[label], align="right", offset=(0, -7)))
        return Chart(title, say("{unit}, shifted", unit="°C") if is_shifted else "°C", x, y, layers, _HEIGHT)

    hot, cold = (VERMILION, say("Hot streams")), (BLUE, say("Cold streams"))
    return [
        chart(say("Composite curves"), [curve("hot", *hot), curve("cold", *cold)], is_shifted=False),
        chart(say("Shifted composite curves"), [curve("shifted_hot", *hot), curve("shifted_cold", *cold)]),
        chart(say("Grand composite curve"), [curve("grand", INK, say("Net heat")), *_utilities(say, result)]),
        *_costs(say, result),
    ]


def _utilities(say: Words, result: PinchResult) -> Iterator[Marks]:
    """Return each side's utilities end to end, from the mildest outwards."""
    for side, sign, colour, legend in (
        ("hot", 1, VERMILION, say("Hot utility")),
        ("cold", -1, BLUE, say("Cold utility")),
    ):
        start = 0.0
        for u in sorted((u for u in result.utilities if u.type == side and u.duty), key=lambda u: sign * u.supply):
            near, far = u.target - sign * u.dt, u.supply - sign * u.dt
            yield Marks("line", colour, (start, start + u.duty), (near, far), legend=legend)
            yield Marks(
                "text", GREY, [start + u.duty / 2], [(near + far) / 2], texts=[u.name], align="left", offset=(5, -7)
            )
            start += u.duty


def _costs(say: Words, result: PinchResult) -> Iterator[Chart]:
    if (best := result.optimum) is None:
        return
    widest = 3 * max(best.dt_min, result.dt_min)
    shown = [p for p in result.cost_curve if p.dt_min <= widest and p.annual_cost <= 2 * best.annual_cost]
    x, least = [point.dt_min for point in shown], say("Least at {approach} K", approach=say.marked(f"{best.dt_min:g}"))
    layers = [
        Marks("line", INK, x, [point.annual_cost for point in shown], legend=say("Total")),
        Marks("line", VERMILION, x, [point.utility_cost for point in shown], legend=say("Utilities")),
        Marks("line", BLUE, x, [point.capital_cost for point in shown], legend=say("Capital")),
        Marks("point", INK, [best.dt_min], [best.annual_cost], size=8),
        Marks("text", INK, [best.dt_min], [best.annual_cost], texts=[least], align="left", offset=(0, -14)),
    ]
    axes = value_axis(say, x, title="ΔTmin, K", grid=False), value_axis(say, (y for marks in layers for y in marks.y))
    yield Chart(say("Yearly cost"), result.currency or "", *axes, layers, _HEIGHT)
