"""`heatledger sql`."""

import csv
import json
import math
import os
import sys
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from heatledger import api
from heatledger.api import InputError
from heatledger.cli.columns import print_columns
from heatledger.cli.options import Store

_TABLE_ROWS = 1000


def sql(
    plant_files: Annotated[
        list[Path],
        typer.Argument(metavar="PLANT", help="With several, each table has a `plant` column.", show_default=False),
    ],
    query: Annotated[str, typer.Argument(metavar="QUERY", help="One SELECT. Try: show tables", show_default=False)],
    store: Store = None,
    form: Annotated[Literal["table", "csv", "json"], typer.Option("--format", help="How to print it.")] = "table",
) -> None:
    """Run read-only SQL on the results of one plant or several."""
    if len(plant_files) > 1:
        if missing := next((file for file in plant_files if not os.path.isfile(file)), None):  # noqa: PTH113
            raise InputError(f"{missing}: no such plant file. The query comes last, in one pair of quotes.")
        if store:
            raise InputError("--store goes with one plant. Each of several is read from the store that its file names.")
    with api.open_query(plant_files if len(plant_files) > 1 else plant_files[0], query, store) as answer:
        names = _distinct([column[0] for column in answer.description])
        rows = ([_plain(value) for value in row] for some in iter(lambda: answer.fetchmany(4096), []) for row in some)
        {"table": _print_table, "csv": _print_csv, "json": _print_json}[form](names, rows)


def _distinct(names: list[str]) -> list[str]:
    return [f"{name}_{names[:n].count(name) + 1}" if name in names[:n] else name for n, name in enumerate(names)]


def _plain(value: Any) -> Any:
    if isinstance(value, datetime | date):
        return value.isoformat().replace("+00:00", "Z")
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return float(value) if isinstance(value, Decimal) else value


def _print_csv(names: list[str], rows: Iterator[list[Any]]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(names)
    writer.writerows([str(value).lower() if isinstance(value, bool) else value for value in row] for row in rows)


def _print_json(names: list[str], rows: Iterator[list[Any]]) -> None:
    sys.stdout.write("[")
    for number, row in enumerate(rows):
        text = json.dumps(dict(zip(names, row, strict=True)), default=str, ensure_ascii=False)
        sys.stdout.write(f"{',' if number else ''}\n{text}")
    print("\n]")


def _print_table(names: list[str], rows: Iterator[list[Any]]) -> None:
    shown = list(islice(rows, _TABLE_ROWS))
    numeric = [any(isinstance(row[n], int | float) for row in shown) for n in range(len(names))]
    cells = [["NULL" if v is None else f"{v:.10g}" if isinstance(v, float) else str(v) for v in row] for row in shown]
    print_columns([names], cells, numeric)
    if more := sum(1 for _ in rows):
        print(f"{more} more rows are not shown. Use --format csv for all of them.", file=sys.stderr)
