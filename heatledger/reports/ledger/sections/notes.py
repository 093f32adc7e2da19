"""What the run had to say of files and tags. Errors open a report, since any figure may suffer from them."""

import re
from collections import Counter
from typing import Literal

from heatledger.core.messages import Message
from heatledger.core.tables import NOTES, QUALITY
from heatledger.core.tables.lineage import LINEAGE
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Folded, Items, Paragraph, Run, Section, Text
from heatledger.reports.language.older_stores import as_message
from heatledger.reports.ledger.marks import COVERAGE
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import own_months, section_of

_KEY = re.compile(r"`([a-z_]+(?:: [^`]+)?)`")  # of the plant file, as messages quote it
_MOST_OPEN = 12  # warnings or notes; the rest are folded


def errors(data: ReportData) -> Section | None:
    items = _items(data, "error")
    return Section("errors", data.say("Errors"), [Items(items, "error")]) if items else None


def warnings(data: ReportData, scope: Scope | None = None) -> Section | None:
    blocks = _listed(data, _items(data, "warning", scope), "warning") + (_failures(data, scope) if scope else [])
    if scope and LINEAGE.name not in data.results.manifest.results:
        words = data.say(
            "An earlier version wrote this store, so a failed check marks its own figure but not those that rest on "
            "it, and the plant's totals may be missing. The next run completes the report."
        )
        blocks.insert(0, Paragraph([words], "warning"))
    return section_of("warnings", data.say("Warnings"), blocks)


def build(data: ReportData, scope: Scope | None = None) -> Section | None:
    return section_of("notes", data.say("Notes"), _listed(data, _items(data, "note", scope), "bullets"))


def _failures(data: ReportData, scope: Scope) -> list[Block]:
    """The checks are listed near the end, where a manager would not come upon them."""
    say, months = data.say, own_months(scope)
    counts = Counter(row["kind"] for row in data.failures if row["month"] in months)
    if not counts.keys() - {COVERAGE}:
        return []
    kinds = ", ".join(f"{say.stored(kind)} ({say.number(count)})" for kind, count in counts.items())
    return [Paragraph([Text(say("Failed data checks"), strong=True, link="#checks"), f": {kinds}."], "warning")]


def _as_of(data: ReportData, note: Row, scope: Scope) -> str:
    """A note counts a tag's doubtful readings to this day, and a report only to its own end. Empty if it had none."""
    message = as_message(note["message"])
    if message.values.keys() == {"tag", "count", "month"}:
        found = message.values["count"], str(message.values["month"])
        reasons: dict[str, list[Row]] = {}
        for row in data.rows_of(QUALITY, "tag", note["subject"]):
            if row["effect"] != "used":
                reasons.setdefault(row["reason"], []).append(row)
        counts = {
            sum(row["readings"] for row in rows if row["month"] <= scope.month)
            for rows in reasons.values()
            if (sum(row["readings"] for row in rows), f"{rows[0]['month']:%Y-%m}") == found
        }
        if len(counts) == 1:  # else it is unclear which readings are meant
            return Message(message.id, **message.values | {"count": max(counts)}) if max(counts) else ""
    return message


def _items(data: ReportData, level: str, scope: Scope | None = None) -> list[list[Run]]:
    items: list[list[Run]] = []
    for row in data.rows_of(NOTES, "level", level):
        if not (stored := _as_of(data, row, scope) if scope else row["message"]):
            continue
        subject, message = row["subject"], _KEY.sub(r"“\1”", data.say.stored(stored))
        # A message opens with its place, as "tags.flow: ", for a terminal that shows no subject.
        message = re.sub(rf"^(\w+\.)?{re.escape(subject or '')}: ", "", message)
        items.append([Text(subject, strong=True), ": ", message] if subject else [message])
    return items


def _listed(data: ReportData, items: list[list[Run]], style: Literal["warning", "bullets"]) -> list[Block]:
    blocks: list[Block] = [Items(items[:_MOST_OPEN], style)] if items else []
    if more := items[_MOST_OPEN:]:
        blocks.append(Folded(data.say("{n} more", n=data.say.number(len(more))), [Items(more, style)]))
    return blocks
