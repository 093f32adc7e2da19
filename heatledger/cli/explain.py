"""`heatledger explain`."""

import json
from typing import Annotated

import typer

from heatledger import api
from heatledger.cli.options import PlantFile, Store


def explain(
    plant_file: PlantFile,
    figure: Annotated[
        str, typer.Argument(metavar="FIGURE", help="Like steam.energy, or heat_bought.", show_default=False)
    ],
    month: Annotated[str, typer.Argument(metavar="MONTH", help="Like 2024-03, or a year.", show_default=False)],
    store: Store = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print it as JSON.")] = False,
) -> None:
    """Trace a published number to its method, inputs, factors, readings and source files."""
    explanation = api.explain(plant_file, figure, month, store=store)
    print(json.dumps(explanation.to_dict(), indent=2, ensure_ascii=False) if as_json else explanation)
