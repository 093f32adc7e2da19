"""`heatledger streams`."""

import csv
import sys
from typing import Annotated

import typer

from heatledger.cli.options import PlantFile, Store
from heatledger.engine.constants import ZERO_CELSIUS

_HEADER = ("name", "type", "supply [degC]", "target [degC]", "duty [kW]", "dt [K]", "h [kW/m2/K]", "soft")


def streams(
    plant_file: PlantFile,
    month: Annotated[str | None, typer.Argument(metavar="[YYYY-MM]", help="Default: the latest.")] = None,
    study: Annotated[str | None, typer.Option(metavar="NAME", help="The pinch study, if there are several.")] = None,
    store: Store = None,
) -> None:
    """Print a month's mean streams as a CSV table for `pinch` and `network`."""
    from heatledger.studies.problem.loading import problem_of_plant

    found = problem_of_plant(plant_file, None, store, study, month)
    rows = [
        [
            stream.name,
            "hot" if stream.hot else "cold",
            *(
                f"{value:.9g}"
                for value in (stream.supply - ZERO_CELSIUS, stream.target - ZERO_CELSIUS, stream.duty / 1e3)
            ),
            f"{stream.shift:g}" if stream.name in found.own_shift else "",
            f"{stream.h / 1e3:.9g}" if stream.h else "",
            "yes" if stream.soft else "",
        ]
        for stream in found.problem.streams
    ]
    used = [number for number in range(len(_HEADER)) if any(row[number] for row in rows)]
    csv.writer(sys.stdout, lineterminator="\n").writerows([row[number] for number in used] for row in [_HEADER, *rows])
