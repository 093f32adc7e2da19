"""`heatledger alerts`."""

import csv
import json
import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from heatledger import api
from heatledger.api import HeatledgerError
from heatledger.cli.columns import print_columns
from heatledger.cli.options import PlantFile, Store
from heatledger.cli.sql import sql


def alerts(
    plant_file: PlantFile,
    store: Store = None,
    form: Annotated[Literal["table", "csv", "json"], typer.Option("--format", help="How to print them.")] = "table",
    only_open: Annotated[bool, typer.Option("--open", help="Leave out those that have closed.")] = False,
    test: Annotated[bool, typer.Option("--test", help="Send a test notice to each destination instead.")] = False,
) -> None:
    """List a plant's alerts, oldest first, or test where its notices go."""
    which = api.alerts_query(only_open)
    if test:
        _test(plant_file, form)
    elif form == "table":
        _print_table(plant_file, store, which, "No alert is open." if only_open else "No alerts.")
    else:
        sql([plant_file], which, store, form)


def _print_table(plant_file: Path, store: Path | None, which: str, otherwise: str) -> None:
    columns = "rule, opened::VARCHAR, coalesce(closed::VARCHAR, 'open'), message"
    with api.open_query(plant_file, f"SELECT {columns} {which}", store) as answer:
        rows = answer.fetchall()
    if rows:
        print_columns([["rule", "opened", "closed", "message"]], rows, [False] * 4)
    else:
        print(otherwise)


def _test(plant_file: Path, form: str) -> None:
    names, rows = ("place", "destination", "problem"), []
    for place, label, problem in api.send_test_notices(plant_file):
        rows.append((place, label, problem))
        if form == "table":
            print(f"{place} ({label}): {f'failed: {problem}' if problem else 'delivered'}.")
    if form == "csv":
        csv.writer(sys.stdout, lineterminator="\n").writerows([names, *rows])
    elif form == "json":
        print(json.dumps([dict(zip(names, row, strict=True)) for row in rows]))
    if failed := sum(problem is not None for *_, problem in rows):
        raise HeatledgerError(f"{failed} of {len(rows)} test notice(s) were not delivered.")
