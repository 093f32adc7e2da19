"""`heatledger pinch`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from heatledger import api
from heatledger.cli.columns import print_sheet
from heatledger.cli.options import Language, Store


def pinch(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A stream table, a problem file or a plant file.", show_default=False)
    ],
    dt_min: Annotated[float | None, typer.Option(metavar="K", help="The least approach, if not the file's.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print everything as JSON, in °C and kW.")] = False,
    details: Annotated[bool, typer.Option("--details", help="Also print the streams and the problem table.")] = False,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a page (.html), or the curves alone (.svg or .png).")
    ] = None,
    store: Store = None,
    study: Annotated[str | None, typer.Option(metavar="NAME", help="Which of a plant file's pinch studies.")] = None,
    month: Annotated[str | None, typer.Option(metavar="YYYY-MM", help="Which of a plant's months.")] = None,
    language: Language = "en",
) -> None:
    """Find the least heating and cooling that a set of streams needs, and what it costs."""
    result = api.pinch(file, dt_min, plot=plot, store=store, study=study, month=month, language=language)
    if as_json:
        print(json.dumps(asdict(result), ensure_ascii=False, allow_nan=False))
        return
    findings, tables = api.pinch_text(result, details)
    print(f"{result.name}: ΔTmin {result.dt_min:g} K", *findings, sep="\n")
    for table in tables:
        print_sheet(table)
    if result.notes:
        print("", *result.notes, sep="\n")
    if plot is not None:
        print(f"\nWrote {plot}")
