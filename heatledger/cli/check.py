"""`heatledger check`."""

from typing import Annotated

import typer

from heatledger import api
from heatledger.cli.options import PlantFile


def check(
    plant_file: PlantFile,
    figures: Annotated[bool, typer.Option("--figures", help="List the figures that the plant yields.")] = False,
) -> None:
    """Report every mistake in a plant file."""
    plant = api.load_plant(plant_file)
    print(f"{plant_file}: no mistakes. {len(plant.tags)} tags yield {len(plant.figures)} figures.")
    for figure in plant.figures.values() if figures else []:
        print(f"{figure.name} [{figure.unit.text}]: {figure.method}")
