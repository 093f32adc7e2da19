"""`heatledger serve`."""

import sys
from datetime import datetime
from pathlib import Path
from typing import Annotated

import typer

from heatledger import api


def serve(
    plant_files: Annotated[list[Path], typer.Argument(metavar="PLANT...", help="Plant files.", show_default=False)],
    port: Annotated[
        int, typer.Option(min=1, max=65535, help="Of the Prefect server and its UI, unless PREFECT_API_URL is set.")
    ] = 4200,
) -> None:
    """Run each plant's monthly report and daily watch on its schedule, until stopped."""
    api.serve(plant_files, port, [sys.executable, "-P", "-m", "heatledger.cli.app", "run"], _log)


def _log(text: str) -> None:
    print(f"{datetime.now():%Y-%m-%d %H:%M:%S} {text}", file=sys.stderr, flush=True)
