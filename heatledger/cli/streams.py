"""`heatledger streams`."""

import csv
import sys
from typing import Annotated

import typer

from heatledger import api
from heatledger.cli.options import PlantFile, Store


def streams(
    plant_file: PlantFile,
    month: Annotated[str | None, typer.Argument(metavar="[YYYY-MM]", help="Default: the latest.")] = None,
    study: Annotated[str | None, typer.Option(metavar="NAME", help="The pinch study, if there are several.")] = None,
    store: Store = None,
) -> None:
    """Print a month's mean streams as a CSV table for `pinch` and `network`."""
    rows = api.mean_streams(plant_file, month, study, store)
    used = [column for column in (rows[0] if rows else ()) if any(row[column] is not None for row in rows)]
    cells = ([f"{row[name]:.9g}" if isinstance(row[name], float) else row[name] for name in used] for row in rows)
    csv.writer(sys.stdout, lineterminator="\n").writerows([used, *cells])
