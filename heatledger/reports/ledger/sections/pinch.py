"""Each pinch study's targets, why less was recovered, and its curves."""

from heatledger.core.messages import phrase
from heatledger.core.tables import CROSSINGS, STORES
from heatledger.reports.document.blocks import Block, Charts, Column, Folded, Heading, Run, Section, Table, Text
from heatledger.reports.language.digits import limited
from heatledger.reports.ledger.charts.curves import curves
from heatledger.reports.ledger.charts.months import bars, side_by_side
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import aside, by_month, month_head, own_months, section_of

_WORTH_NAMING = 0.01  # of a unit's heat
_KINDS = {"exchanger": phrase("exchanger"), "heater": phrase("heater"), "cooler": phrase("cooler")}


def build(data: ReportData, scope: Scope) -> Section | None:
    blocks = [block for name, own in data.owners("pinch").items() for block in _study(data, scope, name, own)]
    return section_of("pinch", data.say("Pinch targets"), blocks)


def _study(data: ReportData, scope: Scope, name: str, own: dict[str, Figure]) -> list[Block]:
    say, pooled = data.say, own["recoverable_with_storage"]
    gap = [figure for kind, figure in own.items() if kind == "recovered" or kind.startswith("gap")]
    if not (targets := by_month(data, scope, [figure for figure in own.values() if figure not in gap])):
        return []
    charts = [bars(data, scope, say("Target, without and with storage"), own["recoverable"], pooled)]
    if gap:
        charts.append(bars(data, scope, say("Recovered against the target"), own["recovered"], own["recoverable"]))
    blocks = [Heading(name), *side_by_side(charts), *targets]
    if table := by_month(data, scope, gap):
        blocks += [Heading(say("Why less was recovered"), 2), *table]
        if any((data.month(each, month).value or 0) < 0 for each in gap for month in scope.months):
            blocks.append(aside(say("A negative gap is heat won beyond what the study assumes.")))
    if drawn := next(filter(None, (curves(data, pooled, month) for month in reversed(own_months(scope)))), None):
        pooling = say("The curves pool all heat of a month, so they show the target with storage.")
        blocks += [Charts(drawn), aside(pooling)]
    return [*blocks, *_crossings(data, scope, pooled), *_stores(data, scope, pooled)]


def _crossings(data: ReportData, scope: Scope, pooled: Figure) -> list[Block]:
    say, unit = data.say, data.say.unit("MWh")
    rows: list[list[Run]] = []
    for month in own_months(scope):
        target = data.month(pooled, month)
        share = abs((target.uncertainty or 0) / target.value) if target.value else 0.0
        found = [row for row in data.rows_of(CROSSINGS, "month", month) if row["pinch"] == pooled.owner]
        for row in sorted(found, key=lambda row: -row["across"]):
            if row["across"] > _WORTH_NAMING * row["heat"]:
                across, heat = unit.convert(row["across"]), unit.convert(row["heat"])
                texts = (
                    limited(say, each, share * heat, say.decimals_for([heat]), False)[0] for each in (across, heat)
                )
                amounts = (Text(text, doubt=target.doubt) for text in texts)
                rows.append([month_head(data, scope, month), row["unit"], say(_KINDS[row["kind"]]), *amounts])
    columns = [Column(label, words=True) for label in (say("Month"), say("Name"), say("Kind"))]
    columns += [Column(say("Across the pinch"), unit.text), Column(say("All that it passes"), unit.text)]
    first = 0 if scope.is_year else 1
    table = Table(columns[first:], [row[first:] for row in rows])
    return [Folded(say("Heat across the pinch, the worst first"), [table], not scope.is_year)] if rows else []


def _stores(data: ReportData, scope: Scope, pooled: Figure) -> list[Block]:
    say = data.say
    shown = (
        ("difference", say("Timing gap"), say.unit("MWh")),
        ("reachable", say("Reachable"), say.unit("%")),
        ("share", say("Sized for"), say.unit("%")),
        ("capacity", say("Capacity"), say.unit("MWh")),
        ("volume", say("Volume"), say.unit("m3")),
        ("cold", say("Cold"), say.unit("degC")),
        ("hot", say("Hot"), say.unit("degC")),
    )
    rows: list[list[Run]] = []
    for row in data.rows_of(STORES, "pinch", pooled.owner):
        if row["month"] in own_months(scope):
            doubt = data.month(pooled, row["month"]).doubt
            values = [unit.convert(row[column]) for column, _, unit in shown]
            texts = (Text(say.significant(value, 2), doubt="" if value is None else doubt) for value in values)
            rows.append([month_head(data, scope, row["month"]), *texts])
    columns = [Column(say("Month"), words=True), *(Column(label, unit.text) for _, label, unit in shown)]
    reading = say(
        "Heat passes two approaches on its way through a store, so even an endless one reaches only part of the gap. "
        "A dash means that the share is out of reach."
    )
    return [Folded(say("A hot-water store"), [Table(columns, rows), aside(reading)])] if rows else []
