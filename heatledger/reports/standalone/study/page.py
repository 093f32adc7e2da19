"""A study as a page: its results, charts, inputs and method."""

import inspect
from dataclasses import replace
from pathlib import Path

from heatledger.reports.document.blocks import Charts, Column, Fact, Facts, Paragraph, Run, Section, Table, Text
from heatledger.reports.language.words import Words
from heatledger.reports.standalone.output import check_destination, write_page
from heatledger.reports.standalone.sheet import listed, quoted, section_of
from heatledger.reports.standalone.study.charts import charts
from heatledger.reports.standalone.study.text import cells, headline, sheets
from heatledger.studies.design.result import StudyResult


def write_study(result: StudyResult, path: Path, say: Words) -> None:
    check_destination(path, ".html")
    facts = [
        Fact(say(column.label), Text(_marked(say, value, *cells([value])), say.unit_name(column.unit)))
        for column in ([] if result.axes else headline(result))
        for value in result.values(column.name)
    ]
    first, *others = sheets(say, result)
    if result.axes and len(result.columns) > len(headline(result)):
        others += [replace(sheet, title=say("All results")) for sheet in sheets(say, result, everything=True)]
    sections = [
        Section(
            "headline",
            "",
            [*([Facts(facts)] if facts else []), *listed([*result.refusals, *result.warnings], "warning")],
        ),
        section_of(say, "results", first, *listed(result.notes, "aside"), Charts(charts(say, result))),
        *(section_of(say, f"table-{number}", sheet) for number, sheet in enumerate(others, 2)),
        Section("inputs", say("Inputs"), [_inputs(say, result)]),
        Section(
            "method",
            say("Method"),
            [Paragraph([quoted(part)]) for part in inspect.cleandoc(result.method).split("\n\n")],
        ),
    ]
    write_page(path, say, (say("{kind} study", kind=result.kind), result.title, ""), sections)


def _marked(say: Words, value: object, text: str) -> str:
    return say.marked(text) if isinstance(value, float) else text


def _inputs(say: Words, result: StudyResult) -> Table:
    rows: list[list[Run]] = []
    for given in result.inputs:
        origin = say("from {origin}", origin=given.origin) if given.origin else ""
        digest = f"SHA-256 {given.sha256}" if given.sha256 else ""
        rows.append([given.place, Text(given.text, f"{origin} {digest}".strip())])
    return Table([Column(say("Input"), words=True), Column(say("Value"), words=True)], rows)
