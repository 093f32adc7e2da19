"""`heatledger study`."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from heatledger import api
from heatledger.api import InputError
from heatledger.cli.columns import print_columns, print_sheet
from heatledger.cli.options import Language


def study(
    file: Annotated[Path | None, typer.Argument(metavar="FILE", help="A study file.", show_default=False)] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every result as JSON, with its unit.")] = False,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a page with the results, charts, inputs and method.")
    ] = None,
    list_kinds: Annotated[bool, typer.Option("--list", help="Show the kinds of study.")] = False,
    language: Language = "en",
) -> None:
    """Run a design study: an exchanger, a boiler, insulation, a cycle, an investment and more."""
    if list_kinds:
        return _print_kinds()
    if file is None:
        raise InputError("Name a study file, or see the kinds with: heatledger study --list")
    result = api.study(file, html=html, language=language)
    doubts = [f"Refused. {line}" for line in result.refusals] + [f"Warning: {line}" for line in result.warnings]
    if as_json:
        print(json.dumps(result.to_dict(), ensure_ascii=False, allow_nan=False))
        sys.stderr.writelines(f"{line}\n" for line in doubts)
        return
    print(f"{result.title}: {result.kind} study")
    for given in (given for given in result.inputs if given.origin and not result.axes):
        print(f"{given.place} is {given.text}, from {given.origin}")
    for at, sheet in enumerate(api.study_text(result)):
        print_sheet(sheet, titled=at > 0)
    if notes := [*result.notes, *doubts, *([f"Wrote {html}"] if html else [])]:
        print("", *notes, sep="\n")


def _print_kinds() -> None:
    print_columns([("Kind", "Answers")], list(api.study_kinds().items()), (False, False))
    print("\nCopy out a starting file with: heatledger example KIND DIR")
