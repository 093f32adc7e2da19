"""Which figures a failed check marks: its subject, and all that rests on it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from heatledger.core.messages import Message, phrase
from heatledger.reports.ledger.figure import Figure

COVERAGE = "coverage"  # kinds of check
READINGS = "rejected readings"  # the one whose subject is a tag, and not a figure
_FINDINGS = {
    "approach": phrase("approach too small at {exchanger}"),
    "sensor fault": phrase("sensor fault at {exchanger}"),
}
_REPEATED = ("unequal gaps", "dew point")  # run again on the figures above, for the same cause

_Row = Mapping[str, Any]
_Failure = tuple[date, str, str]  # month, kind and words


def failed_by_figure(
    figures: Mapping[str, Figure], failures: Iterable[_Row], lineage: Iterable[_Row] = ()
) -> dict[str, dict[date, list[str]]]:
    """As messages, by figure and month. Coverage is not among them, since each figure has its own.

    `failures` are the failed rows of the table `checks`, and `lineage` all rows of `tables.lineage.LINEAGE`:
    `failed_by_figure(data.figures, data.failures, data.rows(LINEAGE))`. Without them a check marks only its subject.
    """
    checks: dict[tuple[bool, str], list[_Row]] = defaultdict(list)
    for row in failures:
        if row["kind"] != COVERAGE:
            checks[row["kind"] == READINGS, row["subject"]].append(row)
    inputs: dict[str, list[str]] = defaultdict(list)
    for link in lineage:
        if link["gives_doubt"]:
            inputs[link["name"]].append(link["input"])
    found: dict[str, list[_Failure]] = {}
    for name, figure in figures.items():  # each comes after those that it rests on
        rows = checks[False, name] + (checks[True, figure.owner] if figure.section == "tag" else [])
        own = [(row["month"], row["kind"], _finding(row, figure)) for row in rows]
        told = {(month, kind) for month, kind, _ in own if kind in _REPEATED}
        inherited = [each for other in inputs[name] for each in found.get(other, ()) if each[:2] not in told]
        found[name] = list(dict.fromkeys(own + inherited))
    return {name: _by_month(own) for name, own in found.items()}


def _finding(check: _Row, figure: Figure) -> str:
    if check["kind"] in _FINDINGS:
        return Message(_FINDINGS[check["kind"]], exchanger=figure.owner)
    return Message("{kind} check failed for {subject}", kind=Message(check["kind"]), subject=check["subject"])


def _by_month(failures: list[_Failure]) -> dict[date, list[str]]:
    months: dict[date, list[str]] = {}
    for month, _, words in failures:
        months.setdefault(month, []).append(words)
    return months
