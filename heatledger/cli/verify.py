"""`heatledger verify`."""

from typing import Annotated

import typer

from heatledger import api
from heatledger.api import HeatledgerError, InputError
from heatledger.cli.catching_up import catch_up
from heatledger.cli.options import PlantFile, Store


def verify(
    plant_file: PlantFile,
    store: Store = None,
    repair: Annotated[
        bool, typer.Option("--repair", help="Mend the store, and compute all results again from its readings.")
    ] = False,
    accept_loss: Annotated[
        bool, typer.Option("--accept-loss", help="With --repair, give up damaged readings whose export is gone.")
    ] = False,
) -> None:
    """Look for damaged or missing files in the store, and say what each has cost."""
    if accept_loss and not repair:
        raise InputError("--accept-loss: it goes with --repair.")
    plant = api.load_plant(plant_file)
    store = (store or plant.store).resolve()
    verification = api.inspect_store(plant, store)
    if repair:
        for fault in verification.faults:
            print(fault)
        api.repair(plant, store, accept_loss)
        catch_up(plant, store)
        verification = api.inspect_store(plant, store)
    for line in [*verification.faults, *verification.notes]:
        print(line)
    if verification.faults:
        raise HeatledgerError(f"{store}: {len(verification.faults)} file(s) damaged or missing.")
    print(f"{store}: sound.")
