"""`heatledger run`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated
from uuid import UUID

import typer

from heatledger import api
from heatledger.api import InputError
from heatledger.cli.options import Store
from heatledger.cli.outcomes import print_outcomes
from heatledger.cli.summary import print_summary


def run(
    plant_files: Annotated[list[Path], typer.Argument(metavar="PLANT...", help="Plant files.", show_default=False)],
    store: Store = None,
    month: Annotated[str | None, typer.Option(metavar="YYYY-MM", help="Compute this month only.")] = None,
    direct: Annotated[bool, typer.Option("--direct", help="Run the same steps without Prefect.")] = False,
    monthly_notice: Annotated[
        bool, typer.Option("--monthly-notice", help="Also send the closed month's figures, once a month.")
    ] = False,
    dask: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Spread plants and months over this Dask scheduler's workers.")
    ] = None,
    flow_run: Annotated[UUID | None, typer.Option(hidden=True, help="The scheduled run that `serve` hands on.")] = None,
) -> None:
    """Ingest new readings, compute and check the figures, publish them, send notices and write the report."""
    if len(plant_files) > 1:
        if store is not None:
            raise InputError("--store goes with one plant only. Give each plant file its own `store`.")
        raise typer.Exit(_run_several(plant_files, month, direct, monthly_notice, dask))

    plant = api.load_plant(plant_files[0])
    if flow_run is None:
        with _progress(direct) as progress:
            summary = api.run(
                plant,
                store=store,
                month=month,
                direct=direct,
                monthly_notice=monthly_notice,
                dask=dask,
                progress=progress,
            )
    else:
        summary = api.run_scheduled(plant, store, month, monthly_notice, flow_run)
    print_summary(plant, summary)
    api.require_all_inputs(summary)


def _run_several(files: list[Path], month: str | None, direct: bool, monthly_notice: bool, dask: str | None) -> int:
    with _progress(direct) as progress:
        outcomes = api.run_plants(
            files,
            month=month,
            direct=direct,
            monthly_notice=monthly_notice,
            dask=dask,
            progress=lambda file, label: progress(f"{file}: {label}"),
        )
    print_outcomes(outcomes)
    return max(outcome.status for outcome in outcomes)


@contextmanager
def _progress(direct: bool) -> Iterator[Callable[[str], None]]:
    from rich.console import Console
    from rich.text import Text

    console = Console(stderr=True)
    with console.status("starting" if direct else "starting Prefect") as status:

        def show(label: str) -> None:
            if console.is_terminal:
                status.update(Text(label))
            else:
                sys.stderr.write(f"{label}\n")  # in one piece, since steps start in several threads

        yield show
