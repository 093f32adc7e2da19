"""How a month's figures came to differ from those first published."""

from dataclasses import dataclass, field
from datetime import date

import pyarrow.compute as pc

from heatledger.core.tables import FIGURES, REVISIONS, RUNS
from heatledger.core.tables.overview import TOTAL_NAMES
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Column, Folded, Paragraph, Run, Section, Table, Text
from heatledger.reports.language.display_units import DisplayUnit
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.overview.amounts import HEAT, cell_of
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope

_MOST_OPEN = 6  # rows; a longer table is folded
_MOST_RUNS = 5  # that are told in full
_FILLING_RATE = 3.0  # new time may add at so many times the month's mean rate before more than filling is suspected


@dataclass
class _Revision:
    run: Row
    changed: list[tuple[Row, Row]] = field(default_factory=list)  # each figure before and after
    filled: bool = False
    added: int = 0  # figures that a new plant file or program made known


def build(data: ReportData, scope: Scope) -> Section | None:
    say, month = data.say, scope.month
    if len(data.rows(RUNS)) < 2:
        return None
    history = _history(data, month)
    changes, fills = [each for each in history if each.changed], [each for each in history[1:] if each.filled]
    additions = [each for each in history[1:] if each.added]
    blocks: list[Block] = []
    if changes or fills or additions:
        words = say("{month} was first published on {time}.", month=say.month_name(month), time=_when(data, history[0]))
        words = say.capital(words)
        if fills:
            words += " " + say("It filled up as more readings came, last on {time}.", time=_when(data, fills[-1]))
        if additions:
            words += " " + say.plural(
                sum(each.added for each in additions),
                "{n} figure that it lacked was added on {time}.",
                "{n} figures that it lacked were added, last on {time}.",
                time=_when(data, additions[-1]),
            )
        blocks.append(Paragraph([words]))
    if earlier := len(changes[:-_MOST_RUNS]):
        words = say.plural(
            earlier, "{n} earlier change is in the table revisions.", "{n} earlier changes are in the table revisions."
        )
        blocks.append(Paragraph([words], "aside"))
    for revision in changes[-_MOST_RUNS:]:
        blocks += _told(data, month, revision)
    others = [m for m in scope.months[:-1] if any(each.changed for each in _history(data, m))] if scope.is_year else []
    if others:
        words = say(
            "Figures of {months} changed after they were first published; their reports say how.",
            months=say.month_runs(others),
        )
        blocks.append(Paragraph([words], "warning"))
    title = say("Changed since first published") if changes or others else say("Publication")
    return Section("revisions", title, blocks) if blocks else None


def _when(data: ReportData, revision: _Revision) -> str:
    return data.local(revision.run["published"])


def _history(data: ReportData, month: date) -> list[_Revision]:
    table, runs = data.results[REVISIONS], {row["run"]: row for row in data.rows(RUNS)}
    latest: dict[str, Row] = {}
    found: dict[int, _Revision] = {}
    for row in table.filter(pc.field("period") == month).to_pylist():
        run, old = runs[row["run"]], latest.get(row["name"])
        revision, before = found.setdefault(row["run"], _Revision(run)), runs.get(row["run"] - 1, run)
        has_same_rules = all(run[key] == before[key] for key in ("plant_file", "version"))
        latest[row["name"]] = row
        if (figure := data.figures.get(row["name"])) is None:
            # A total follows its run's figures. Under the same rules, it changes or fills up as they do.
            is_total = row["name"] in TOTAL_NAMES.values() and (revision.changed or not has_same_rules)
            if is_total and old and _printed(data, month, old) != _printed(data, month, row):
                revision.changed.append((old, row))
        elif has_same_rules and (old is None or old["value"] is None or _is_filling(data, figure, old, row)):
            revision.filled = True
        elif old is None:
            revision.added += 1
        elif _printed(data, month, old) != _printed(data, month, row):
            revision.changed.append((old, row))
    return list(found.values())


def _is_filling(data: ReportData, figure: Figure, old: Row, new: Row) -> bool:
    """More of the month was measured, and that can account for the change."""
    gain = (new["coverage"] or 0) - (old["coverage"] or 0)
    if gain <= 0 or new["value"] is None:
        return False
    if (old["coverage"] or 0) < data.min_coverage or not figure.is_total or figure.is_signed:
        return True
    return bool(abs(new["value"] - old["value"]) <= _FILLING_RATE * gain * abs(new["value"]))


def _printed(data: ReportData, month: date, row: Row) -> tuple[Run, str]:
    """In its own unit, which the plant file may have changed since."""
    if (figure := data.figures.get(row["name"])) is None:
        total = cell_of(data, row)
        return Text(total.text, doubt=total.doubt), data.say.unit(HEAT).text
    is_same = row["unit"] == data.rows_of(FIGURES, "name", figure.name)[0]["unit"]
    unit = data.unit(figure) if is_same else DisplayUnit(data.say.unit_name(row["unit"] or ""))
    value = unit.convert(row["value"])
    decimals = data.decimals(figure, month) if is_same else data.say.decimals_for([value], unit.text)
    cell = data.cell(figure, (value, row["coverage"], unit.convert_spread(row["uncertainty"])), (), decimals)
    return Text(cell.text, doubt=cell.doubt), unit.text


def _told(data: ReportData, month: date, revision: _Revision) -> list[Block]:
    say, count = data.say, len(revision.changed)
    words = say.plural(
        count,
        "On {time}, {n} figure changed. The cause: {cause}.",
        "On {time}, {n} figures changed. The cause: {cause}.",
        time=_when(data, revision),
        cause=say.stored(revision.run["cause"]),
    )
    rows: list[list[Run]] = []
    for old, new in revision.changed:
        (before, old_unit), (after, unit) = _printed(data, month, old), _printed(data, month, new)
        rows.append([new["name"], before, after, unit if unit == old_unit else f"{old_unit} → {unit}"])
    columns = [Column(say("Figure"), words=True), Column(say("Before")), Column(say("After"))]
    table = Table([*columns, Column(say("Unit"), words=True)], rows)
    return [Paragraph([words], "warning"), table if count <= _MOST_OPEN else Folded(say("Before and after"), [table])]
