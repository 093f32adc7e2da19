"""A plant, given as its file or as loaded, and its store."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeGuard

from heatledger.core.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from heatledger.plant.model import Plant

Place = str | os.PathLike[str]


def load_plant(path: Place) -> Plant:
    """Read and check a plant file. Raises InputError with one line for each mistake."""
    from heatledger.plant import load

    return load.load_plant(path)


def check(plant: Plant | Place) -> pd.DataFrame:
    """Do what `heatledger check` does: raise InputError with every mistake, or return the plant's figures."""
    import pandas as pd

    rows = [(figure.name, figure.unit.text, str(figure.method)) for figure in loaded(plant).figures.values()]
    return pd.DataFrame(rows, columns=["name", "unit", "method"])


def is_path(plant: object) -> TypeGuard[Place]:
    return isinstance(plant, str | os.PathLike)


def loaded(plant: Plant | Place) -> Plant:
    return load_plant(plant) if isinstance(plant, str | os.PathLike) else plant


def file_of(plant: Plant | Place) -> Path:
    return Path(plant) if isinstance(plant, str | os.PathLike) else plant.file


def store_path(plant: Plant | Place, store: Place | None) -> Path:
    """Return the store. A plant file is read only as far as that needs, so its other mistakes hide no results."""
    from heatledger.config.document import store_of

    if store is not None:
        return Path(store)
    return store_of(Path(plant)) if isinstance(plant, str | os.PathLike) else plant.store


def choice(option: str, given: str, known: Sequence[str]) -> str:
    """Return the known word that was given, in any case."""
    for name in known:
        if name.lower() == given.lower():
            return name
    raise InputError(f'{option}: there is no "{given}". Choose from: {", ".join(known)}.')
