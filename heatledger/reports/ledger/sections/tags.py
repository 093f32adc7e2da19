"""The mean or total of each tag."""

from collections.abc import Iterator

from heatledger.reports.document.blocks import Block, Column, Folded, Run, Section, Table
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import by_figure, findings, known, own_months, period_cell, period_text

_MOST_OPEN = 16  # rows


def build(data: ReportData, scope: Scope) -> Section | None:
    say, figures = data.say, data.section("tag")
    if not known(data, own_months(scope), figures):
        return None
    rows = [row for name, own in data.owners("tag").items() for row in _rows(data, scope, name, own)]
    columns = [Column(say("Tag"), words=True)]
    for label in (say("Mean"), say("Total")):
        columns += [Column(label), Column("", words=True)]
    columns.append(Column(say("Coverage")))
    used = [index for index in range(len(columns)) if any(row[index] for row in rows)]
    table = Table([columns[index] for index in used], [[row[index] for index in used] for row in rows])
    blocks: list[Block] = [table, *findings(data, own_months(scope), figures)]
    if len(rows) > _MOST_OPEN:
        blocks = [Folded(say.plural(len(data.owners("tag")), "{n} tag", "{n} tags"), blocks)]
    if scope.is_year:
        blocks.append(Folded(say("By month"), [by_figure(data, scope, figures)], printed=False))
    return Section("tags", say("Tags"), blocks)


def _rows(data: ReportData, scope: Scope, name: str, own: dict[str, Figure]) -> Iterator[list[Run]]:
    """One for its mean and total, and one for each further sum, such as degree days."""

    def row(head: str, mean: Figure | None, total: Figure | None) -> list[Run]:
        cells: list[Run] = [head]
        for figure in (mean, total):
            cells += [period_text(data, scope, figure), figure.unit] if figure else ["", ""]
        return [*cells, period_cell(data, scope, mean or total or own["total"]).coverage]

    yield row(name, own.get("mean"), own.get("total"))
    for kind, figure in own.items():
        if kind not in ("mean", "total"):
            yield row(data.say("{name}: {figure}", name=name, figure=figure.label), None, figure)
