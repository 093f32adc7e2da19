"""The outcome of the data checks, grouped so that many failures of one kind do not bury another."""

from collections import defaultdict
from datetime import date

import pyarrow as pa
import pyarrow.compute as pc

from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Column, Folded, Heading, Items, Paragraph, Section, Table, Text
from heatledger.reports.ledger.marks import COVERAGE
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import month_head, own_months

_MOST_OPEN = 12  # failures of one kind that stand open
_MOST_PRINTED = 60  # names of figures that lack coverage; each is marked where it stands in any case


def build(data: ReportData, scope: Scope) -> Section | None:
    say, months = data.say, own_months(scope)
    if not (count := pc.sum(pc.is_in(data.checks["month"], pa.array(months, pa.date32()))).as_py()):
        return None
    by_kind: dict[str, list[Row]] = defaultdict(list)
    for row in data.failures:
        if row["month"] in months:
            by_kind[row["kind"]].append(row)
    failed = sum(map(len, by_kind.values()))
    outcome = say(
        "{passed} passed and {failed} failed. A failed check marks a figure and withholds nothing.",
        passed=say.number(count - failed),
        failed=say.number(failed),
    )
    blocks: list[Block] = [Paragraph([outcome if failed else say("All {n} passed.", n=say.number(count))])]
    uncovered = by_kind.pop(COVERAGE, [])
    for kind, rows in sorted(by_kind.items(), key=lambda item: len(item[1])):
        title = say("{kind}: {n} failed", kind=say.capital(say.stored(kind)), n=say.number(len(rows)))
        table = _failures(data, scope, rows)
        blocks += [Folded(title, [table])] if len(rows) > _MOST_OPEN else [Heading(title, 2), table]
    return Section("checks", say("Data checks"), [*blocks, *_gaps(data, uncovered)])


def _failures(data: ReportData, scope: Scope, rows: list[Row]) -> Table:
    say = data.say
    columns = [Column(label, words=True) for label in (say("Figure or tag"), say("Month"), say("Finding"))]
    rows = sorted(rows, key=lambda row: (row["subject"], row["month"]))
    return Table(
        columns, [[row["subject"], month_head(data, scope, row["month"]), say.stored(row["message"])] for row in rows]
    )


def _gaps(data: ReportData, uncovered: list[Row]) -> list[Block]:
    """The figures that lack coverage in the same months stand together."""
    say = data.say
    months: dict[str, list[date]] = defaultdict(list)
    for row in uncovered:
        months[row["subject"]].append(row["month"])
    gaps: dict[str, list[str]] = defaultdict(list)
    for subject, own in months.items():
        gaps[say.capital(say.month_runs(own))].append(subject)
    title = say("Coverage below {share}: {n} failed", share=say.share(data.min_coverage), n=say.number(len(uncovered)))
    items = Items([[Text(f"{when}:", strong=True), f" {', '.join(names)}"] for when, names in gaps.items()], "aside")
    return [Folded(title, [items], len(months) <= _MOST_PRINTED)] if gaps else []
