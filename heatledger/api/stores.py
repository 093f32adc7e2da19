"""The upkeep of a store: verify, repair, withdraw."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from heatledger.api.plants import Place, loaded, store_path
from heatledger.api.runs import run

if TYPE_CHECKING:
    from heatledger.flows.pipeline import RunSummary
    from heatledger.plant.model import Plant
    from heatledger.upkeep.verify import Fault, Verification


def verify(plant: Plant | Place, *, store: Place | None = None) -> list[Fault]:
    """Return the store's damaged or missing files, each with `path`, `state` and `advice`. A sound store has none."""
    return inspect_store(loaded(plant), store).faults


def inspect_store(plant: Plant, store: Place | None) -> Verification:
    """Return the store's faults, and what else its user should know of it."""
    from heatledger.upkeep import verify as verifying

    return verifying.verify(plant, store_path(plant, store).resolve())


def repair(plant: Plant, store: Place | None, accept_loss: bool) -> None:
    """Mend the store. The next run computes its results again."""
    from heatledger.upkeep import repair as repairing

    repairing.repair(plant, store_path(plant, store).resolve(), accept_loss)


def withdraw(plant: Plant | Place, export: Place, *, store: Place | None = None, undo: bool = False) -> RunSummary:
    """Do what `heatledger withdraw` does, for an export's file or hash. Returns the summary of the run that follows."""
    mark_withdrawn(plant := loaded(plant), export, store, undo)
    return run(plant, store=store, direct=True)


def mark_withdrawn(plant: Plant, export: Place, store: Place | None, undo: bool) -> list[str]:
    """Withdraw an export, which the next run leaves out. Returns what was done, in words."""
    from heatledger.upkeep.withdraw import mark

    return mark(plant, store_path(plant, store).resolve(), os.fspath(export), undo)
