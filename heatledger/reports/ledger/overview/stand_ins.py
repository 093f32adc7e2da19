"""Figures that open the report of a plant whose file gives no total of heat bought or recovered."""

from dataclasses import replace
from datetime import date

from heatledger.reports.document.blocks import Fact, Run, Text
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.overview.amounts import filled, slot
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.tabulation import known


def stand_ins(data: ReportData, month: date, most: int) -> list[Fact]:
    """What the plant file singles out, or else its streams' heat, or else its tags' totals."""
    ranks: dict[int, list[Figure]] = {}
    for figure in sorted(data.figures.values(), key=lambda figure: figure.declared.stand_in or 0):
        if figure.declared.stand_in:
            ranks.setdefault(figure.declared.stand_in // 10, []).append(figure)
    choices = []
    for _, own in sorted(ranks.items()):
        restated = [[figure] for figure in own]
        choices.append([figure for figure in own if data.parts(figure) not in restated])
    figures = next(filter(None, (known(data, [month], each) for each in choices)), list[Figure]())
    return [_fact(data, figure, month) for figure in figures[:most]]


def _fact(data: ReportData, figure: Figure, month: date) -> Fact:
    say, cell, details = data.say, data.month(figure, month), list[list[Run]]()
    if (cell.share or 0) < data.min_coverage:
        details.append([say("Measured for {share} of the month", share=cell.coverage)])
    for earlier in data.scope(month).charted[-2:-1]:
        if (then := data.month(figure, earlier, month)).value is not None:
            sentence = say("Against {heat} in {month}", heat=slot(0), month=say.month_and_year(earlier))
            details.append(filled(sentence, Text(f"{then.text} {figure.unit}".strip(), doubt=then.doubt)))
    label = figure.name if figure.section == "kpi" else say("{name}: {figure}", name=figure.owner, figure=figure.label)
    return Fact(label, replace(data.text(figure, month), small=f"{cell.spread} {figure.unit}".strip()), details)
