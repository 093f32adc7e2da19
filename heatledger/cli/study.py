"""`heatledger study`."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from heatledger.cli.columns import print_columns, print_sheet
from heatledger.core.errors import InputError


def study(
    file: Annotated[Path | None, typer.Argument(metavar="FILE", help="A study file.", show_default=False)] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every result as JSON, with its unit.")] = False,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a page with the results, charts, inputs and method.")
    ] = None,
    list_kinds: Annotated[bool, typer.Option("--list", help="Show the kinds of study.")] = False,
) -> None:
    """Run a design study: an exchanger, a boiler, insulation, a cycle, an investment and more."""
    if list_kinds:
        return _print_kinds()
    if file is None:
        raise InputError("Name a study file, or see the kinds with: heatledger study --list")
    from heatledger.reports.standalone.study.text import sheets
    from heatledger.studies.design.sweep import run_study

    result = run_study(file)
    if html is not None:
        from heatledger.reports.standalone.study.page import write_study

        write_study(result, html)
    doubts = [f"Refused. {line}" for line in result.refusals] + [f"Warning: {line}" for line in result.warnings]
    if as_json:
        print(json.dumps(result.to_dict(), ensure_ascii=False, allow_nan=False))
        sys.stderr.writelines(f"{line}\n" for line in doubts)
        return
    print(f"{result.title}: {result.kind} study")
    for given in (given for given in result.inputs if given.origin and not result.axes):
        print(f"{given.place} is {given.text}, from {given.origin}")
    for at, sheet in enumerate(sheets(result)):
        print_sheet(sheet, titled=at > 0)
    if remarks := [*result.notes, *doubts, *([f"Wrote {html}"] if html else [])]:
        print("", *remarks, sep="\n")


def _print_kinds() -> None:
    from heatledger.studies.design.kind import kind_names, load_kind

    print_columns([("Kind", "Answers")], [(name, load_kind(name).summary) for name in kind_names()], (False, False))
    print("\nCopy out a starting file with: heatledger example KIND DIR")
