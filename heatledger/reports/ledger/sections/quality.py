"""Readings that were rejected, replaced or flagged."""

from collections import defaultdict
from typing import Any

from heatledger.core.tables import QUALITY
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Column, Folded, Paragraph, Run, Section, Table
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import aside, own_months

_MOST_OPEN, _MOST_PRINTED = 12, 60  # rows


def build(data: ReportData, scope: Scope) -> Section | None:
    """A year has one row for each tag and reason, and its months' reports have theirs."""
    say = data.say
    groups: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
    totals: dict[str, int] = defaultdict(int)
    for month in own_months(scope):
        for row in data.rows_of(QUALITY, "month", month):
            if row["effect"] != "used":
                groups[row["tag"], row["effect"], row["reason"]].append(row)
                totals[row["effect"]] += row["readings"]
    if not groups:
        return None
    columns = [Column(label, words=True) for label in (say("Tag"), say("Effect"), say("Reason"))]
    columns += [Column(say("Readings")), *(Column(end, say("as received")) for end in (say("Lowest"), say("Highest")))]
    columns += [Column(say("First")), Column(say("Last"))]
    table = Table(columns, [_row(data, rows) for _, rows in sorted(groups.items())])
    counts = ", ".join(f"{say.stored(effect)}: {say.number(count)}" for effect, count in totals.items())
    reading = say(
        "A rejected reading is kept in the store and left out of the figures. A flagged one is suspect, and still used."
    )
    blocks: list[Block] = [Paragraph([f"{say.capital(counts)}."]), aside(reading)]
    blocks.append(Folded(say("By tag"), [table], len(groups) <= _MOST_PRINTED) if len(groups) > _MOST_OPEN else table)
    return Section("quality", say("Doubtful readings"), blocks)


def _row(data: ReportData, rows: list[Row]) -> list[Run]:
    say, first = data.say, rows[0]

    def given(column: str) -> list[Any]:
        return [row[column] for row in rows if row[column] is not None]

    return [
        first["tag"],
        say.stored(first["effect"]),
        say.stored(first["reason"]),
        say.number(sum(given("readings"))),
        say.reading(min(given("lowest"), default=None)),
        say.reading(max(given("highest"), default=None)),
        data.local(min(given("first"), default=None)),
        data.local(max(given("last"), default=None)),
    ]
