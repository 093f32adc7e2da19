"""The exchangers: all at a glance, and each one's fouling, cleanings and forecast."""

from collections.abc import Sequence

from heatledger.reports.document.blocks import Block, Folded, Heading, Items, Run, Section, Text
from heatledger.reports.document.drawing import Chart
from heatledger.reports.ledger import fouling
from heatledger.reports.ledger.charts.fouling import condition, limited_kind
from heatledger.reports.ledger.charts.months import bars, side_by_side
from heatledger.reports.ledger.charts.trends import trend
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import by_month, by_owner, known, own_months, section_of

_FEW = 3  # exchangers, up to which each has a part of its own; more share tables, and have one chart each
_CROWDED_MONTHS = 6  # that a month's report then charts
# Side by side, all figures would fit no page.
_FOULING = ("heat", "cleanliness", "fouling", "lost_heat", "lost_cost", "lost_co2")
_Exchangers = dict[str, dict[str, Figure]]


def build(data: ReportData, scope: Scope) -> Section | None:
    exchangers = {
        name: own for name, own in data.owners("exchanger").items() if known(data, scope.months, own.values())
    }
    blocks = _many(data, scope, exchangers) if len(exchangers) > _FEW else _few(data, scope, exchangers)
    return section_of("exchangers", data.say("Exchangers"), blocks)


def _few(data: ReportData, scope: Scope, exchangers: _Exchangers) -> list[Block]:
    blocks: list[Block] = []
    for name, own in exchangers.items():
        forecast = fouling.current_forecast(data, scope, name)
        shown = [own[kind] for kind in ("cleanliness", "fouling") if kind in own]
        charts = [condition(data, scope, figure, scope.charted, figure.label) for figure in shown]
        blocks += [Heading(name), *(fouling.forecast(data, forecast) if forecast else ())]
        blocks += [*side_by_side(charts), *_cleanings(data, scope, [name])]
        blocks += by_month(data, scope, _split(data, scope, own)[0])
        blocks.append(Folded(data.say("Heat transfer of {name}", name=name), _transfer(data, scope, name, own)))
    return blocks


def _many(data: ReportData, scope: Scope, exchangers: _Exchangers) -> list[Block]:
    say = data.say
    split = {name: _split(data, scope, own) for name, own in exchangers.items()}
    blocks = by_owner(data, scope, say("Exchanger"), [figure for first, _ in split.values() for figure in first])
    if forecasts := [row for name in exchangers if (row := fouling.current_forecast(data, scope, name))]:
        blocks += fouling.forecast_table(data, forecasts)
    if cleanings := _cleanings(data, scope, list(exchangers)):
        blocks += [Heading(say("Cleanings")), *cleanings]
    if charts := side_by_side(
        _one_chart(data, scope, own[limited_kind(data, name)]) for name, own in exchangers.items()
    ):
        blocks += [Heading(say("Each exchanger against its limit")), *charts]
    if rest := by_owner(data, scope, say("Exchanger"), [figure for _, second in split.values() for figure in second]):
        blocks.append(Folded(say("Heat transfer"), rest))
    if not scope.is_year:
        return blocks + _references(data, list(exchangers))
    for name, own in exchangers.items():
        detail = [*by_month(data, scope, split[name][0]), *_transfer(data, scope, name, own, daily=False)]
        blocks.append(Folded(say("{name} by month", name=name), detail, printed=False))
    return blocks


def _one_chart(data: ReportData, scope: Scope, figure: Figure) -> Chart | None:
    months = scope.charted if scope.is_year else scope.charted[-_CROWDED_MONTHS:]
    return condition(data, scope, figure, months, data.say("{name}: {figure}", name=figure.owner, figure=figure.label))


def _references(data: ReportData, names: Sequence[str]) -> list[Block]:
    items: list[list[Run]] = [
        [Text(name, strong=True), ": ", *each.runs] for name in names for each in fouling.reference(data, name)
    ]
    return [Folded(data.say("Clean references"), [Items(items, "aside")], printed=False)] if items else []


def _split(data: ReportData, scope: Scope, own: dict[str, Figure]) -> tuple[list[Figure], list[Figure]]:
    """Its heat and what fouling costs; and the rest."""
    first = known(data, scope.months, (own[kind] for kind in _FOULING if kind in own))
    return first, known(data, scope.months, (figure for kind, figure in own.items() if kind not in _FOULING))


def _transfer(data: ReportData, scope: Scope, name: str, own: dict[str, Figure], daily: bool = True) -> list[Block]:
    shown = own["heat"], own.get("u") or own["ua"]
    charts = (trend(data, scope, figure) if daily else bars(data, scope, figure.label, figure) for figure in shown)
    table = by_month(data, scope, _split(data, scope, own)[1])
    return [*side_by_side(charts), *table, *fouling.reference(data, name), *fouling.growth(data, scope, name)]


def _cleanings(data: ReportData, scope: Scope, names: Sequence[str]) -> list[Block]:
    items: list[list[Run]] = []
    for name in names:
        head: list[Run] = [Text(name, strong=True), ": "] if names[1:] else []
        rows = fouling.cleanings_in(data, name, own_months(scope))
        items += [[*head, fouling.cleaning(data.say, row)] for row in rows]
    return [Items(items)] if items else []
