"""What stands behind the figures: their revisions, their methods, and the exports and runs that gave them."""

import pyarrow.compute as pc

from heatledger.core.tables import EXPORTS, REVISIONS, RUNS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Column
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.workbook.cells import Month, Number, Value
from heatledger.reports.workbook.numbers import display_unit, local, lone, shown_decimals
from heatledger.reports.workbook.periods import in_order
from heatledger.reports.workbook.sheet import SheetList, worded

MOST_REVISIONS = 3000  # 0.2 s of writing; a plant that runs daily revises every figure of every month
_KEPT = ("run", "value", "unit", "coverage", "uncertainty")


def add_revisions(sheet_list: SheetList, data: ReportData) -> None:
    """A row for each monthly value that changed: as first published, and as it is now. The latest changes first."""
    say = data.say
    with_unknowns = pc.ScalarAggregateOptions(skip_nulls=False)
    ends = [(column, end, with_unknowns) for column in _KEPT for end in ("first", "last")]
    history = data.results[REVISIONS].sort_by("run").group_by(["period", "name"], use_threads=False)
    changed = history.aggregate([*ends, ("run", "count")]).filter(pc.field("run_count") > 1)
    if not changed.num_rows:
        return
    changed = changed.sort_by([("run_last", "descending"), ("period", "descending"), ("name", "ascending")])
    sheet = sheet_list.add(say("Revisions"), say("Monthly figures that changed after they were first published"))
    if changed.num_rows > MOST_REVISIONS:
        counts = {"shown": say.number(MOST_REVISIONS), "all": say.number(changed.num_rows)}
        told = say("The workbook has the latest {shown} of {all} revisions. The table revisions has all.", **counts)
        sheet_list.omissions.append(told)
        sheet.note(told)
    columns = [
        *worded(say("Month"), say("Figure")),
        *(Column(say("First published")), *worded(say("Unit")), Column(say("Now")), *worded(say("Unit"))),
        *(Column(say("Changes")), *worded(say("Last changed"), say("Cause"))),
    ]
    runs = {row["run"]: row for row in data.rows(RUNS)}
    sheet.listing(columns, (_revision(data, row, runs) for row in changed.slice(0, MOST_REVISIONS).to_pylist()))


def add_methods(sheet_list: SheetList, data: ReportData) -> None:
    say = data.say
    rows: list[list[Value]] = [
        [one.name, one.label, one.unit, say("sum") if one.is_total else say("mean or ratio"), say.stored(one.method)]
        for one in in_order(data)
    ]
    if rows:
        columns = worded(say("Figure"), say("What it is"), say("Unit"), say("Over a period"), say("Method"))
        sheet_list.add(say("Methods"), say("How each figure is computed")).listing(columns, rows)


def add_sources(sheet_list: SheetList, data: ReportData) -> None:
    say = data.say
    exports: list[list[Value]] = [
        [
            *(row["file"], local(data, row["first"]), local(data, row["last"]), local(data, row["loaded"])),
            *(Number(row["readings"]), Number(row["broken_lines"]), say.stored(row["read_as"]), row["sha256"]),
        ]
        for row in data.rows(EXPORTS)
        if not row["withdrawn"]
    ]
    if exports:
        columns = worded(say("File"), say("First"), say("Last"), say("Loaded"))
        columns += [Column(say("Readings")), Column(say("Broken lines")), *worded(say("Read as"), "SHA-256")]
        sheet_list.add(say("Sources"), say("Exports that the figures come from")).listing(columns, exports)
    runs: list[list[Value]] = [
        [row["run"], local(data, row["published"]), row["version"], say.stored(row["cause"]), row["plant_file"]]
        for row in data.rows(RUNS)
    ]
    if runs:
        columns = worded(say("Run"), say("Published"), say("Version"), say("Cause"), say("Plant file (SHA-256)"))
        sheet_list.add(say("Runs"), say("Runs that changed the results")).listing(columns, runs)


def _revision(data: ReportData, row: Row, runs: dict[int, Row]) -> list[Value]:
    run = runs.get(row["run_last"], {})
    return [
        *(Month(row["period"]), row["name"], *_published(data, row, "first"), *_published(data, row, "last")),
        *(Number(row["run_count"] - 1), local(data, run.get("published")), data.say.stored(run.get("cause"))),
    ]


def _published(data: ReportData, row: Row, end: str) -> list[Value]:
    """A value and its unit. Only today's value can be marked for a check, since earlier checks are not kept."""
    figure, unit = data.figures.get(row["name"]), display_unit(data, row["name"], row[f"unit_{end}"])
    doubted = (row[f"coverage_{end}"] or 0) < data.min_coverage
    if figure and end == "last":
        doubted = doubted or bool(data.failed(figure).get(row["period"]))
    number = lone(unit.convert(row[f"value_{end}"]), unit.text, doubted)
    if figure and unit is data.unit(figure):
        number = number._replace(decimals=shown_decimals(figure, unit.convert_spread(row[f"uncertainty_{end}"])))
    return [number, unit.text]
