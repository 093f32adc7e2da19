"""`heatledger pinch`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from heatledger.cli.columns import print_sheet
from heatledger.cli.options import Store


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
) -> None:
    """Find the least heating and cooling that a set of streams needs, and what it costs."""
    from heatledger.reports.standalone.output import PAGE_OR_PICTURE, check_destination
    from heatledger.reports.standalone.pinch.page import write_pinch
    from heatledger.reports.standalone.pinch.text import findings, tables
    from heatledger.studies.pinch.analysis import analyse
    from heatledger.studies.problem.file import NETWORK_KEYS
    from heatledger.studies.problem.loading import load_problem

    if plot is not None:
        check_destination(plot, *PAGE_OR_PICTURE)
    result = analyse(load_problem(file, dt_min, extra_keys=NETWORK_KEYS, store=store, study=study, month=month))
    if plot is not None:
        write_pinch(result, plot)
    if as_json:
        print(json.dumps(asdict(result), ensure_ascii=False, allow_nan=False))
        return
    print(f"{result.name}: ΔTmin {result.dt_min:g} K", *findings(result), sep="\n")
    for table in tables(result, details):
        print_sheet(table)
    if result.notes:
        print("", *result.notes, sep="\n")
    if plot is not None:
        print(f"\nWrote {plot}")
