"""`heatledger alerts`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from heatledger.cli.options import PlantFile, Store
from heatledger.cli.sql import sql
from heatledger.core.errors import HeatledgerError, InputError


def alerts(
    plant_file: PlantFile,
    store: Store = None,
    form: Annotated[Literal["table", "csv", "json"], typer.Option("--format", help="How to print them.")] = "table",
    only_open: Annotated[bool, typer.Option("--open", help="Leave out those that have closed.")] = False,
    test: Annotated[bool, typer.Option("--test", help="Send a test notice to each destination instead.")] = False,
) -> None:
    """List a plant's alerts, oldest first, or test where its notices go."""
    which = f"FROM alerts WHERE {'closed IS NULL' if only_open else 'true'} ORDER BY opened, rule"
    if test:
        _test(plant_file, form)
    elif form == "table":
        _print_table(plant_file, store, which, "No alert is open." if only_open else "No alerts.")
    else:
        sql([plant_file], which, store, form)


def _print_table(plant_file: Path, store: Path | None, which: str, otherwise: str) -> None:
    from heatledger.cli.columns import print_columns
    from heatledger.config.document import store_of
    from heatledger.store import database

    columns = "rule, opened::VARCHAR, coalesce(closed::VARCHAR, 'open'), message"
    with database.query(store or store_of(plant_file), f"SELECT {columns} {which}") as answer:
        rows = answer.fetchall()
    if rows:
        print_columns([["rule", "opened", "closed", "message"]], rows, [False] * 4)
    else:
        print(otherwise)


def _test(plant_file: Path, form: str) -> None:
    import csv
    import json

    from heatledger.notifications.delivery import deliver
    from heatledger.notifications.notice import as_test
    from heatledger.plant.load import load_plant

    plant = load_plant(plant_file)
    if not plant.notify:
        raise InputError(f'{plant_file}: notices go nowhere. Add Apprise URLs, like `notify: ["${{MAIL_URL}}"]`.')
    names, rows = ("place", "destination", "problem"), []
    for destination in plant.notify:
        problem = deliver(destination, as_test(plant, destination.label))
        rows.append((destination.place, destination.label, problem))
        if form == "table":
            print(f"{destination.place} ({destination.label}): {f'failed: {problem}' if problem else 'delivered'}.")
    if form == "csv":
        csv.writer(sys.stdout, lineterminator="\n").writerows([names, *rows])
    elif form == "json":
        print(json.dumps([dict(zip(names, row, strict=True)) for row in rows]))
    if failed := sum(problem is not None for *_, problem in rows):
        raise HeatledgerError(f"{failed} of {len(rows)} test notice(s) were not delivered.")
