"""The first sheet: whose figures these are, how to read them, and where to find what."""

from heatledger.core.tables import NOTES, RUNS
from heatledger.reports.document.blocks import MARK
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.workbook.cells import Link, Month, Number, Value
from heatledger.reports.workbook.numbers import local
from heatledger.reports.workbook.sheet import Sheet
from heatledger.version import __version__


def fill_about(sheet: Sheet, data: ReportData) -> None:
    """Last of all, when the other sheets and what they left out are known."""
    say, sheet_list = data.say, sheet.sheet_list
    levels = {"error": say("Error"), "warning": say("Warning")}
    notes: list[list[Value]] = [
        [levels.get(row["level"], say("Note")), ": ".join(filter(None, (row["subject"], say.stored(row["message"]))))]
        for row in data.rows(NOTES)
    ]
    parts: list[tuple[str, list[list[Value]]]] = [
        (say("These results"), _facts(data)),
        (say("Sheets"), [[Link(other.name), other.title] for other in sheet_list.sheets if other is not sheet]),
        (say("How to read it"), _key(data)),
        (say("Left out"), [[None, omission] for omission in sheet_list.omissions]),
        (say("Notes"), notes),
    ]
    for title, rows in parts:
        if rows:
            sheet.heading(title)
        for row in rows:
            sheet.row(row)
    sheet.worksheet.hide_gridlines(2)
    sheet.worksheet.ignore_errors({"number_stored_as_text": "A:B"})


def _facts(data: ReportData) -> list[list[Value]]:
    say = data.say
    facts: list[list[Value]] = [[say("Plant"), data.name]]
    if data.months:
        facts += [[say("First month"), Month(data.months[0])], [say("Last month"), Month(data.months[-1])]]
    facts += [[say("Time zone"), data.timezone.key], [say("Units"), data.presentation.units]]
    for run in data.rows(RUNS)[-1:]:
        facts += [
            [say("Run"), run["run"]],
            [say("Published"), local(data, run["published"])],
            [say("Computed by"), f"Heatledger {run['version']}"],
            [say("Plant file (SHA-256)"), run["plant_file"]],
        ]
    return [*facts, [say("Written by"), f"Heatledger {__version__}"]]


def _key(data: ReportData) -> list[list[Value]]:
    say = data.say
    marked = say(
        "An example of a marked value. {mark} means that less than {share} of the period was measured, or that a check "
        "failed. The cell is still a number, and a sum of your own does not carry the mark.",
        mark=MARK,
        share=say.share(data.min_coverage),
    )
    digits = say(
        "A cell holds the whole value, and shows the digits that its uncertainty allows, but at least whole units."
    )
    return [
        [Number(123.4, 1, doubted=True), marked],
        [say("Empty cell"), say("The value is unknown. It is not 0.")],
        [say("Digits"), digits],
        [say("Your changes"), say("Each run writes this file again. Work on a copy, or link to it.")],
    ]
