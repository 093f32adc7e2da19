"""What `heatledger run` prints when it is done."""

from __future__ import annotations

import math
import shutil
from typing import TYPE_CHECKING, Any

from heatledger import api
from heatledger.cli.columns import print_columns

if TYPE_CHECKING:
    from heatledger.api.runs import Standing
    from heatledger.api.types import Plant, RunSummary

_MONTHS = 13
_WARNINGS = 10


def print_summary(plant: Plant, summary: RunSummary) -> None:
    standing = api.standing(plant, summary.store)
    print(f"{plant.name}: {work_done(summary)}.\n")
    _print_months(plant, standing)
    if failed := standing.failed_checks:
        print(f"Failed data checks: {', '.join(f'{kind} {count}' for kind, count in failed.items())}. See the report.")
    warnings = [note.message for note in summary.notes if note.level == "warning"]
    for message in warnings[:_WARNINGS]:
        print(f"Warning: {message}")
    if len(warnings) > _WARNINGS:
        print(f"{len(warnings) - _WARNINGS} more warnings are in the report.")
    for alert in standing.open_alerts:
        print(f"Open alert {alert['rule']}: {alert['message']}")
    for notice in summary.notices:
        print(f"Sent to {notice.destination}: {notice.subject}")
    print(f"Report: {summary.report}")


def work_done(summary: RunSummary) -> str:
    done = f"{len(summary.loaded)} export(s) loaded, {len(summary.computed)} month(s) computed"
    return done if summary.changed else "nothing new"


def _print_months(plant: Plant, standing: Standing) -> None:
    """The latest months, in as many tables as the terminal's width asks for."""
    found = {(row["name"], row["period"]): row for row in standing.monthly}
    months = sorted({row["period"] for row in standing.monthly})[-_MONTHS:]
    first = ["", "", "month", *(f"{month:%Y-%m}" for month in months)]
    tables, room = [[first]], shutil.get_terminal_size((100, 24)).columns
    for figure in standing.headlines:
        cells = _cells([found[figure.name, month] for month in months], plant.min_coverage)
        column = [f"{figure.owner} ", f"{figure.kind} ", f"{figure.unit.text} ", *cells]
        if sum(max(map(len, each)) + 2 for each in [*tables[-1], column]) > room and len(tables[-1]) > 1:
            tables.append([first])
        tables[-1].append(column)
    for table in tables:
        lines = list(zip(*table, strict=True))
        print_columns(
            [line for line in lines[:3] if "".join(line).strip()], lines[3:], [False] + [True] * (len(table) - 1)
        )
        print()
    if any(cell.endswith("*") for table in tables for column in table for cell in column[3:]):
        print(f"* Less than {plant.min_coverage:.0%} of the month was measured.")


def _cells(rows: list[dict[str, Any]], min_coverage: float) -> list[str]:
    largest = max((abs(row["value"]) for row in rows if row["value"]), default=1.0)
    decimals = min(max(3 - math.floor(math.log10(largest)), 1), 9)
    return [
        "- " if row["value"] is None else f"{row['value']:.{decimals}f}{'*' if row['coverage'] < min_coverage else ' '}"
        for row in rows
    ]
