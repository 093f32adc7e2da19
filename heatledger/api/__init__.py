"""Heatledger from Python: run a plant and get its results as pandas frames, find pinch targets, or run a study."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from heatledger.api.studies import Place, pinch, pinch_targets, study
from heatledger.core.errors import InputError
from heatledger.core.presentation import UNIT_SYSTEMS, Presentation, language_codes
from heatledger.plant.load import load_plant
from heatledger.plant.model import Plant

if TYPE_CHECKING:
    import pandas as pd

    from heatledger.flows.fleet.outcomes import Outcome
    from heatledger.flows.pipeline import RunSummary
    from heatledger.reports.explanation.tree import Explanation
    from heatledger.upkeep.verify import Fault

__all__ = [
    "explain",
    "figures",
    "load_plant",
    "pinch",
    "pinch_targets",
    "report",
    "run",
    "run_plants",
    "sql",
    "study",
    "verify",
    "withdraw",
]

Plants = Plant | Place | Iterable[Plant | Place]


def run(
    plant: Plant | Place,
    *,
    store: Place | None = None,
    month: str | None = None,
    direct: bool = False,
    monthly_notice: bool = False,
    dask: str | None = None,
    progress: Callable[[str], None] | None = None,
) -> RunSummary:
    """Do what `heatledger run` does. `progress` is called with the label of each step as it starts."""
    from heatledger.core.periods import Month
    from heatledger.flows.fleet.session import open_session

    plant = _loaded(plant)
    if month is not None:
        Month.parse(month, plant.timezone)
    with open_session(direct, dask) as session:
        return session.run(plant, _store(plant, store), month, progress or (lambda label: None), monthly_notice)


def run_plants(
    plants: Iterable[Plant | Place],
    *,
    month: str | None = None,
    direct: bool = False,
    monthly_notice: bool = False,
    dask: str | None = None,
    progress: Callable[[Path, str], None] | None = None,
) -> list[Outcome]:
    """Do what `heatledger run` does with several plants. A plant's failure is not raised: it is its outcome's `error`.

    `progress` is called with a plant's file and a step's label; with `dask`, from several threads.
    """
    from heatledger.flows.fleet.plants import run_each

    if isinstance(plants, Plant | str | os.PathLike):
        raise InputError("`run_plants` takes a list of plants. For one plant, use `run`.")
    given = [each if isinstance(each, Plant) else Path(each) for each in plants]
    return run_each(given, month, direct, monthly_notice, dask, progress or (lambda file, label: None))


def verify(plant: Plant | Place, *, store: Place | None = None) -> list[Fault]:
    """The store's damaged or missing files, each with `path`, `state` and `advice`. A sound store has none."""
    from heatledger.upkeep import verify as verifying

    plant = _loaded(plant)
    return verifying.verify(plant, _store(plant, store).resolve()).faults


def withdraw(plant: Plant | Place, export: Place, *, store: Place | None = None, undo: bool = False) -> RunSummary:
    """Do what `heatledger withdraw` does, for an export's file or hash. Returns the summary of the run that follows."""
    from heatledger.upkeep.withdraw import mark

    plant = _loaded(plant)
    mark(plant, _store(plant, store).resolve(), os.fspath(export), undo)
    return run(plant, store=store, direct=True)


def sql(plant: Plants, query: str, *, store: Place | None = None) -> pd.DataFrame:
    """The answer to one read-only query on published results. With a list of plants, each table has `plant` too."""
    from heatledger.plant.stores import stores_by_name
    from heatledger.store import database

    if isinstance(plant, Plant | str | os.PathLike):
        asked = database.query(_store(plant, store), query)
    elif store is not None:
        raise InputError("`store` goes with one plant. Each of several is read from the store that its file names.")
    else:
        files = [each.file if isinstance(each, Plant) else Path(each) for each in plant]
        asked = database.query_plants(stores_by_name(files), query)
    with asked as answer:
        return answer.df()


def figures(plant: Plants, period: str = "monthly", *, store: Place | None = None) -> pd.DataFrame:
    """The table `daily`, `monthly` or `yearly`, with the columns period, name, value, unit and coverage."""
    if period not in ("daily", "monthly", "yearly"):
        raise InputError(f'no table of figures named "{period}". Choose from: daily, monthly, yearly.')
    order = "period, name" if isinstance(plant, Plant | str | os.PathLike) else "plant, period, name"
    return sql(plant, f"SELECT * FROM {period} ORDER BY {order}", store=store)


def report(
    plant: Plant | Place,
    *,
    store: Place | None = None,
    language: str | None = None,
    units: str | None = None,
    output: Place | None = None,
) -> Path:
    """Do what `heatledger report` does, and return the path of the index page."""
    from heatledger.plant.presentation import presentation_of
    from heatledger.upkeep.rendering import render_again

    shown = plant.presentation if isinstance(plant, Plant) else presentation_of(Path(plant))
    for key, given, known in (("language", language, language_codes()), ("units", units, UNIT_SYSTEMS)):
        if given not in (None, *known):
            raise InputError(f'`{key}`: there is no "{given}". Choose from: {", ".join(known)}.')
    shown = Presentation(language or shown.language, units or shown.units)
    return render_again(_store(plant, store), shown, None if output is None else Path(output))


def explain(plant: Plant | Place, figure: str, month: str | int, *, store: Place | None = None) -> Explanation:
    """Do what `heatledger explain` does, for a month like "2024-03" or a year. Print it, or walk its `figure`."""
    from heatledger.reports.explanation import tracing

    if isinstance(plant, Plant):
        return tracing.explain(plant.file, figure, str(month), _store(plant, store))
    return tracing.explain(Path(plant), figure, str(month), None if store is None else Path(store))


def _loaded(plant: Plant | Place) -> Plant:
    return plant if isinstance(plant, Plant) else load_plant(plant)


def _store(plant: Plant | Place, store: Place | None) -> Path:
    from heatledger.config.document import store_of

    if store is not None:
        return Path(store)
    return plant.store if isinstance(plant, Plant) else store_of(Path(plant))
