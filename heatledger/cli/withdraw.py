"""`heatledger withdraw`."""

from typing import Annotated

import typer

from heatledger import api
from heatledger.cli.catching_up import catch_up
from heatledger.cli.options import PlantFile, Store


def withdraw(
    plant_file: PlantFile,
    export: Annotated[
        str, typer.Argument(metavar="FILE-or-HASH", help="The export's file, or six or more digits of its SHA-256.")
    ],
    store: Store = None,
    undo: Annotated[bool, typer.Option("--undo", help="Let a withdrawn export count again.")] = False,
) -> None:
    """Take an export that was loaded by mistake out of the results, and keep it out."""
    plant = api.load_plant(plant_file)
    store = (store or plant.store).resolve()
    print(*api.mark_withdrawn(plant, export, store, undo), sep="\n")
    catch_up(plant, store)
