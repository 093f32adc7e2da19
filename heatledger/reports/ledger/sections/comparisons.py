"""Each comparison: the parts that are summed, actual against reference, and their difference."""

from dataclasses import replace

from heatledger.reports.document.axes import day_of, value_axis
from heatledger.reports.document.blocks import Block, Heading, Section
from heatledger.reports.document.drawing import Chart, Marks
from heatledger.reports.ledger.charts.months import bars, points, side_by_side
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import MOST_COLUMNS, aside, by_month, formulas, metered, section_of
from heatledger.reports.ledger.to_date import to_date
from heatledger.reports.palette import GREY

_LONGEST_LABEL = 5  # characters that fit over a month's bar on a phone
_LABEL_ROOM = 0.12  # of the range of the bars


def build(data: ReportData, scope: Scope) -> Section | None:
    blocks = [block for name, own in data.owners("comparison").items() for block in _comparison(data, scope, name, own)]
    if blocks:
        blocks.append(aside(data.say("A total counts only the months in which both actual and reference are known.")))
    return section_of("comparisons", data.say("Comparisons"), blocks)


def _comparison(data: ReportData, scope: Scope, name: str, own: dict[str, Figure]) -> list[Block]:
    actual, reference = own["actual"], own["reference"]
    summed = _parts(data, actual)
    counts = metered(data, *data.parts(actual)) if len(data.parts(actual)) == 1 else []
    figures = [*counts, *summed, actual, *_parts(data, reference), reference, own["difference"], own["percent"]]
    if len(figures) > MOST_COLUMNS + 2:
        figures = list(own.values())
    counted = [month for month in scope.months if data.is_known(own["difference"], [month])]
    feet = {
        part.name: to_date(data, part, scope, name)
        for part in figures
        if part.section != "comparison" and data.is_known(part, set(scope.months) - set(counted))
    }
    if not (table := by_month(data, scope, figures, feet)):
        return []
    stacked = summed if all(part.unit == actual.unit for part in summed) else []
    against = bars(data, scope, data.say("Actual against reference"), actual, reference, stacked)
    charts = side_by_side([against, _difference(data, scope, own["difference"], own["percent"])])
    return [Heading(name), *charts, *table, formulas(data, (actual, reference, own["percent"]))]


def _parts(data: ReportData, side: Figure) -> list[Figure]:
    """The figures of which a side is the plain sum, each under its own name."""
    if len(parts := data.parts(side)) == 1:
        return []
    is_plain = len({part.owner for part in parts}) == len(parts)
    return [replace(part, label=part.owner if is_plain else part.name) for part in parts]


def _difference(data: ReportData, scope: Scope, difference: Figure, percent: Figure) -> Chart | None:
    """Each bar is labelled with its percentage, if the labels fit."""
    say = data.say
    if not (chart := bars(data, scope, difference.label, difference)):
        return None
    found = points(data, difference, scope.charted)
    shares = (data.month(percent, day_of(point.start), scope.month).value for point in found)
    labels = ["".join(say.percent(share, 0, signed=True).split()) for share in shares]
    if max(map(len, labels)) > _LONGEST_LABEL:
        return chart
    values = [0.0, *(point.value for point in found)]
    room = _LABEL_ROOM * (max(values) - min(values))
    layers = list(chart.layers)
    for is_up, offset in ((True, -10), (False, 11)):
        if own := [(point, label) for point, label in zip(found, labels, strict=True) if (point.value >= 0) == is_up]:
            x, y = [point.middle for point, _ in own], [point.value for point, _ in own]
            layers.append(Marks("text", GREY, x, y, texts=[label for _, label in own], size=9, offset=(0, offset)))
    y_axis = value_axis(say, (point.value + (room if point.value >= 0 else -room) for point in found))
    return replace(chart, y=y_axis, layers=layers)
