"""The sections of all kinds of asset, laid out as each kind declares."""

from collections.abc import Callable, Iterator
from functools import partial

from heatledger.assets import kinds_as_shown
from heatledger.assets.base.asset import Asset
from heatledger.reports.document.blocks import Block, Folded, Heading, Section
from heatledger.reports.ledger.charts.months import bars, side_by_side
from heatledger.reports.ledger.charts.trends import trend
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.sections import exchangers, pinch, tags
from heatledger.reports.ledger.tabulation import MOST_COLUMNS, by_figure, by_month, by_owner, known, metered, section_of

Build = Callable[[ReportData, Scope], Section | None]
_OWN_VIEWS: dict[str, Build] = {"exchanger": exchangers.build, "pinch": pinch.build, "tag": tags.build}
_MOST_TABLES = 4  # assets of a summary whose own tables stand open
_MOST_ROWS = 16  # of a table that stands open


def sections(appendix: bool) -> Iterator[Build]:
    """Return what builds each section of the report's main part, or of its appendix."""
    shared: dict[str, list[type[Asset]]] = {}
    for kind in kinds_as_shown():
        if (kind.display.layout == "table") == appendix:
            shared.setdefault(kind.display.anchor or kind.section, []).append(kind)
    for anchor, own in shared.items():
        yield _OWN_VIEWS.get(own[0].kind) or partial(_build, anchor, own)


def _build(anchor: str, own: list[type[Asset]], data: ReportData, scope: Scope) -> Section | None:
    layouts = {"each": _each, "summary": _summary, "table": _table}
    blocks = [block for kind in own for block in layouts[kind.display.layout](data, scope, kind)]
    return section_of(anchor, data.say(own[0].display.heading or own[0].display.title), blocks)


def _each(data: ReportData, scope: Scope, kind: type[Asset]) -> list[Block]:
    blocks: list[Block] = []
    for name, own in data.owners(kind.kind).items():
        figures = sorted(own.values(), key=lambda figure: not figure.is_total)
        parts = (figures[start : start + MOST_COLUMNS] for start in range(0, len(figures), MOST_COLUMNS))
        if tables := [block for part in parts for block in by_month(data, scope, part)]:
            charts = [trend(data, scope, figure) for figure in own.values() if figure.declared.trend]
            if kind.display.bars and own.keys() >= set(kind.display.bars[1:]):
                title, shown, against = kind.display.bars
                charts.insert(0, bars(data, scope, data.say(title), own[shown], own[against]))
            blocks += [Heading(name), *side_by_side(charts), *tables]
    return blocks


def _summary(data: ReportData, scope: Scope, kind: type[Asset]) -> list[Block]:
    say, figures = data.say, known(data, scope.months, data.section(kind.kind))
    owners: dict[str, list[Figure]] = {}
    for figure in figures:
        owners.setdefault(figure.owner, []).append(figure)
    blocks = by_owner(data, scope, say(kind.display.noun), figures) if len(owners) > 1 else []
    tables: list[Block] = []
    charts = []
    for name, own in owners.items():
        charts.append(bars(data, scope, say("{name}: {figure}", name=name, figure=own[0].label), own[0]))
        tables += [Heading(name), *by_month(data, scope, [*metered(data, own[0]), *own])]
    if len(owners) > _MOST_TABLES:
        tables = [Folded(say(kind.display.folded or "By month"), tables, printed=False)]
    return [*blocks, *side_by_side(charts), *tables]


def _table(data: ReportData, scope: Scope, kind: type[Asset]) -> list[Block]:
    say, figures = data.say, data.section(kind.kind)
    blocks = by_owner(data, scope, say(kind.display.noun), figures)
    if blocks and kind.display.count and (count := len(data.owners(kind.kind))) > _MOST_ROWS:
        blocks = [Folded(say.plural(count, *kind.display.count), blocks)]
    if blocks and scope.is_year:
        blocks.append(Folded(say("By month"), [by_figure(data, scope, figures)], printed=False))
    return blocks
