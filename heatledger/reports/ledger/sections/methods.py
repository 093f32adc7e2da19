"""How to read the figures, and how each is computed."""

from collections import defaultdict
from collections.abc import Iterator

from heatledger.assets import kinds_as_shown
from heatledger.core.messages import phrase
from heatledger.reports.document.blocks import MARK, Column, Folded, Paragraph, Run, Section, Table
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope

_SECTIONS = {
    "comparison": phrase("Comparisons"),
    "kpi": phrase("KPIs"),
    "baseline": phrase("Baselines"),
    **{kind.kind: kind.display.title for kind in kinds_as_shown()},
}
_MOST_NAMED = 3  # entries that share a method; if more do, and they are all, their section stands for them


def build(data: ReportData, _scope: Scope) -> Section | None:
    say = data.say
    reading = say(
        "Coverage is the share of a period that was measured; a total counts that time only and is never scaled up. "
        "{mark} marks a figure with coverage below {share} or a failed data check. ± gives the uncertainty as one "
        "standard deviation, and so does a chart's band; a figure has no more digits than that allows, so rounded "
        "parts may not add up to their total. A dash means that the figure is unknown.",
        mark=MARK,
        share=say.share(data.min_coverage),
    )
    columns = [Column(label, words=True) for label in (say("Of"), say("Figure"), say("Method"))]
    table = Table(columns, [row for section in _SECTIONS for row in _rows(data, section)])
    return Section(
        "methods", say("Methods"), [Paragraph([reading]), Folded(say("How each figure is computed"), [table])]
    )


def _rows(data: ReportData, section: str) -> Iterator[list[Run]]:
    say = data.say
    alike: dict[tuple[str, str], list[str]] = defaultdict(list)
    counts: dict[str, int] = defaultdict(int)
    for figure in data.section(section):
        alike[figure.label, figure.method].append(figure.owner)
        counts[figure.label] += 1
    for (label, method), owners in alike.items():
        is_all = section == "kpi" or _MOST_NAMED < len(owners) == counts[label]
        yield [say(_SECTIONS[section]) if is_all else ", ".join(owners), label, say.stored(method)]
