"""Tables of figures: with a row for each month, each figure, or each entry of the plant file."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date

from heatledger.core.tables.lineage import LINEAGE
from heatledger.reports.document.blocks import MARK, Block, Column, Folded, Items, Paragraph, Run, Section, Table, Text
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import Cell, ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.to_date import is_whole_year, to_date

MOST_COLUMNS = 6  # of figures with their uncertainties, across a sheet of A4
_MOST_FINDINGS = 6  # under one table; more are folded


def section_of(name: str, title: str, blocks: Sequence[Block]) -> Section | None:
    return Section(name, title, blocks) if blocks else None


def aside(text: str) -> Paragraph:
    return Paragraph([text], "aside")


def known(data: ReportData, months: Sequence[date], figures: Iterable[Figure]) -> list[Figure]:
    return [figure for figure in figures if data.is_known(figure, months)]


def own_months(scope: Scope) -> tuple[date, ...]:
    """Those that the report is about."""
    return scope.months if scope.is_year else (scope.month,)


def metered(data: ReportData, figure: Figure) -> list[Figure]:
    """What a meter counts, such as tonnes of steam, unless that is the figure itself. Empty for any other figure."""
    links = data.rows_of(LINEAGE, "name", figure.name) if figure.declared.is_use else []
    totals = (data.figures.get(link["input"]) for link in links if link["gives_value"])
    own = [total for total in totals if total and (total.section, total.kind) == ("tag", "total")]
    return [replace(total, label=total.owner) for total in own if total.unit != figure.unit]


def period_cell(data: ReportData, scope: Scope, figure: Figure) -> Cell:
    return data.year(figure, scope.month.year) if scope.is_year else data.month(figure, scope.month)


def period_text(data: ReportData, scope: Scope, figure: Figure) -> Text:
    return data.year_text(figure, scope.month.year) if scope.is_year else data.text(figure, scope.month)


def month_head(data: ReportData, scope: Scope, month: date) -> Text:
    is_linked = data.has_page(month) and (scope.is_year or month != scope.month)
    return Text(data.say.capital(data.say.month_short(month)), link=f"{month:%Y-%m}.html" if is_linked else "")


def by_month(
    data: ReportData, scope: Scope, figures: Sequence[Figure], feet: Mapping[str, Cell | None] | None = None
) -> list[Block]:
    """A row a month and one for the year. `feet` has the year's cell of any figure that needs its own."""
    if not known(data, scope.months, figures):
        return []
    say, year = data.say, scope.month.year
    rows: list[list[Run]] = [
        [month_head(data, scope, month), *(data.text(figure, month, scope.month) for figure in figures)]
        for month in scope.months
    ]
    cells = [_telling((figure, data.month(figure, month, scope.month)) for figure in figures) for month in scope.months]
    foot = [_foot(data, scope, figure, feet or {}) for figure in figures]
    has_foot = any(cell for cell, _ in foot) and (scope.is_year or len(scope.months) > 1)
    if has_foot:
        rows.append([say("Year") if is_whole_year(scope) else say("To date"), *(text for _, text in foot)])
        cells.append([cell for cell, _ in foot if cell and cell.value is not None])
    columns = [Column(str(year), words=True), *(Column(figure.label, figure.unit) for figure in figures)]
    current = None if scope.is_year else len(scope.months) - 1
    return [_with_coverage(data, columns, rows, cells, int(has_foot), current), *findings(data, scope.months, figures)]


def by_owner(data: ReportData, scope: Scope, head: str, figures: Sequence[Figure]) -> list[Block]:
    """The period's values, with a row for each entry and a column for each kind of figure."""
    if not known(data, own_months(scope), figures):
        return []
    kinds = list(dict.fromkeys((figure.label, figure.unit) for figure in figures))
    owners: dict[str, dict[tuple[str, str], Figure]] = {}
    for figure in figures:
        owners.setdefault(figure.owner, {})[figure.label, figure.unit] = figure
    rows: list[list[Run]] = [
        [owner, *(period_text(data, scope, own[kind]) if kind in own else "" for kind in kinds)]
        for owner, own in owners.items()
    ]
    cells = [_telling((figure, period_cell(data, scope, figure)) for figure in own.values()) for own in owners.values()]
    columns = [Column(head, words=True), *(Column(*kind) for kind in kinds)]
    return [_with_coverage(data, columns, rows, cells), *findings(data, own_months(scope), figures)]


def by_figure(data: ReportData, scope: Scope, figures: Sequence[Figure]) -> Table:
    """A year's months side by side, for figures too many to have a column each."""
    say = data.say
    months = (Column(say.capital(say.month_short(month))) for month in scope.months)
    columns = [Column(say("Figure"), words=True), *months, Column(say("Year")), Column(say("Coverage"))]
    rows: list[list[Run]] = [
        [
            Text(figure.name, figure.unit),
            *(data.text(figure, month, scope.month) for month in scope.months),
            data.year_text(figure, scope.month.year),
            data.year(figure, scope.month.year).coverage,
        ]
        for figure in figures
    ]
    return Table(columns, rows)


def findings(data: ReportData, months: Sequence[date], figures: Iterable[Figure]) -> list[Block]:
    """Each failed check that marks any of the figures in those months."""
    found: dict[str, set[date]] = {}
    for figure in figures:
        if failed := data.failed(figure):
            for month in months:
                for check in failed.get(month, ()):
                    found.setdefault(check, set()).add(month)
    say = data.say
    lines = [[f"{MARK} {say.capital(say.month_runs(own))}: {say.stored(check)}."] for check, own in found.items()]
    if len(lines) > _MOST_FINDINGS:
        return [Folded(say("Why figures are marked"), [Items(lines, "aside")], printed=False)]
    return [Items(lines, "aside")] if lines else []


def formulas(data: ReportData, figures: Iterable[Figure]) -> Items:
    return Items(
        [[Text(f"{each.label}:", strong=True), f" {data.say.stored(each.method)}"] for each in figures], "aside"
    )


def _foot(data: ReportData, scope: Scope, figure: Figure, feet: Mapping[str, Cell | None]) -> tuple[Cell | None, Run]:
    if figure.name not in feet and is_whole_year(scope):
        return data.year(figure, scope.month.year), data.year_text(figure, scope.month.year)
    cell = feet[figure.name] if figure.name in feet else to_date(data, figure, scope)
    return cell, cell.shown() if cell else ""


def _telling(cells: Iterable[tuple[Figure, Cell]]) -> list[Cell]:
    """Those whose coverage is the row's. A comparison with only a constant side known was not measured."""
    return [cell for figure, cell in cells if cell.value is not None or figure.kind == "difference"]


def _with_coverage(
    data: ReportData,
    columns: list[Column],
    rows: list[list[Run]],
    cells: list[list[Cell]],
    totals: int = 0,
    current: int | None = None,
) -> Table:
    """Where a row's figures differ in coverage, its last column gives the least."""
    say = data.say
    shares = [[cell.share or 0.0 for cell in row] for row in cells]
    differ = any(say.share(min(row)) != say.share(max(row)) for row in shares if row)
    rows = [[*row, say.share(min(own, default=None))] for row, own in zip(rows, shares, strict=True)]
    return Table([*columns, Column(say("Coverage"), say("the least") if differ else "")], rows, totals, current)
