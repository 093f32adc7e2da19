"""The exchangers: all at a glance, and each one's fouling, cleanings and forecast."""

from collections.abc import Sequence

from heatledger.reports.ledger import fouling
from heatledger.reports.ledger.charts.drawing import Chart
from heatledger.reports.ledger.charts.fouling import condition, limited_kind
from heatledger.reports.ledger.charts.months import bars, side_by_side
from heatledger.reports.ledger.charts.trends import trend
from heatledger.reports.ledger.document import Block, Folded, Heading, Items, Run, Section, Text
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import by_month, by_owner, known, own_months, section_of

_FEW = 3  # exchangers, up to which each has a part of its own; more share tables, and have one chart each
_CROWDED_MONTHS = 6  # that a month's report then charts
# Side by side, all figures would fit no page.
_FOULING = ("heat", "cleanliness", "fouling", "lost_heat", "lost_cost", "lost_co2")
_Exchangers = dict[str, dict[str, Figure]]


def build(book: ReportData, scope: Scope) -> Section | None:
    exchangers = {
        name: own for name, own in book.owners("exchanger").items() if known(book, scope.months, own.values())
    }
    blocks = _many(book, scope, exchangers) if len(exchangers) > _FEW else _few(book, scope, exchangers)
    return section_of("exchangers", book.say("Exchangers"), blocks)


def _few(book: ReportData, scope: Scope, exchangers: _Exchangers) -> list[Block]:
    blocks: list[Block] = []
    for name, own in exchangers.items():
        forecast = fouling.current_forecast(book, scope, name)
        shown = [own[kind] for kind in ("cleanliness", "fouling") if kind in own]
        charts = [condition(book, scope, figure, scope.charted, figure.label) for figure in shown]
        blocks += [Heading(name), *(fouling.forecast(book, forecast) if forecast else ())]
        blocks += [*side_by_side(charts), *_cleanings(book, scope, [name])]
        blocks += by_month(book, scope, _split(book, scope, own)[0])
        blocks.append(Folded(book.say("Heat transfer of {name}", name=name), _transfer(book, scope, name, own)))
    return blocks


def _many(book: ReportData, scope: Scope, exchangers: _Exchangers) -> list[Block]:
    say = book.say
    split = {name: _split(book, scope, own) for name, own in exchangers.items()}
    blocks = by_owner(book, scope, say("Exchanger"), [figure for first, _ in split.values() for figure in first])
    if forecasts := [row for name in exchangers if (row := fouling.current_forecast(book, scope, name))]:
        blocks += fouling.forecast_table(book, forecasts)
    if cleanings := _cleanings(book, scope, list(exchangers)):
        blocks += [Heading(say("Cleanings")), *cleanings]
    if charts := side_by_side(
        _one_chart(book, scope, own[limited_kind(book, name)]) for name, own in exchangers.items()
    ):
        blocks += [Heading(say("Each exchanger against its limit")), *charts]
    if rest := by_owner(book, scope, say("Exchanger"), [figure for _, second in split.values() for figure in second]):
        blocks.append(Folded(say("Heat transfer"), rest))
    if not scope.is_year:
        return blocks + _references(book, list(exchangers))
    for name, own in exchangers.items():
        detail = [*by_month(book, scope, split[name][0]), *_transfer(book, scope, name, own, daily=False)]
        blocks.append(Folded(say("{name} by month", name=name), detail, printed=False))
    return blocks


def _one_chart(book: ReportData, scope: Scope, figure: Figure) -> Chart | None:
    months = scope.charted if scope.is_year else scope.charted[-_CROWDED_MONTHS:]
    return condition(book, scope, figure, months, book.say("{name}: {figure}", name=figure.owner, figure=figure.label))


def _references(book: ReportData, names: Sequence[str]) -> list[Block]:
    items: list[list[Run]] = [
        [Text(name, strong=True), ": ", *each.runs] for name in names for each in fouling.reference(book, name)
    ]
    return [Folded(book.say("Clean references"), [Items(items, "aside")], printed=False)] if items else []


def _split(book: ReportData, scope: Scope, own: dict[str, Figure]) -> tuple[list[Figure], list[Figure]]:
    """Its heat and what fouling costs; and the rest."""
    first = known(book, scope.months, (own[kind] for kind in _FOULING if kind in own))
    return first, known(book, scope.months, (figure for kind, figure in own.items() if kind not in _FOULING))


def _transfer(book: ReportData, scope: Scope, name: str, own: dict[str, Figure], daily: bool = True) -> list[Block]:
    shown = own["heat"], own.get("u") or own["ua"]
    charts = (trend(book, scope, figure) if daily else bars(book, scope, figure.label, figure) for figure in shown)
    table = by_month(book, scope, _split(book, scope, own)[1])
    return [*side_by_side(charts), *table, *fouling.reference(book, name), *fouling.growth(book, scope, name)]


def _cleanings(book: ReportData, scope: Scope, names: Sequence[str]) -> list[Block]:
    items: list[list[Run]] = []
    for name in names:
        head: list[Run] = [Text(name, strong=True), ": "] if names[1:] else []
        rows = fouling.cleanings_in(book, name, own_months(scope))
        items += [[*head, fouling.cleaning(book.say, row)] for row in rows]
    return [Items(items)] if items else []
