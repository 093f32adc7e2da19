"""A plant's published results: as tables, as reports, and traced to their sources."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING

from heatledger.api.plants import Place, choice, file_of, is_path, store_path
from heatledger.core.errors import InputError
from heatledger.core.presentation import UNIT_SYSTEMS, Presentation, language_codes

if TYPE_CHECKING:
    import pandas as pd
    from duckdb import DuckDBPyConnection

    from heatledger.plant.model import Plant
    from heatledger.reports.explanation.tree import Explanation


def open_query(
    plant: Plant | Place | Iterable[Plant | Place], query: str, store: Place | None = None
) -> AbstractContextManager[DuckDBPyConnection]:
    """Return a context in which the answer to a query can be fetched, row by row."""
    from heatledger.plant.stores import stores_by_name
    from heatledger.store import database

    if isinstance(plant, str | os.PathLike) or not isinstance(plant, Iterable):
        return database.query(store_path(plant, store), query)
    if store is not None:
        raise InputError("`store` goes with one plant. Each of several is read from the store that its file names.")
    return database.query_plants(stores_by_name(list(map(file_of, plant))), query)


def sql(plant: Plant | Place | Iterable[Plant | Place], query: str, *, store: Place | None = None) -> pd.DataFrame:
    """Return the answer to one read-only query on published results. With several plants, tables have `plant` too."""
    with open_query(plant, query, store) as answer:
        return answer.df()


def figures(
    plant: Plant | Place | Iterable[Plant | Place], period: str = "monthly", *, store: Place | None = None
) -> pd.DataFrame:
    """Return the table `daily`, `monthly` or `yearly`, with the columns period, name, value, unit and coverage."""
    if period not in ("daily", "monthly", "yearly"):
        raise InputError(f'no table of figures named "{period}". Choose from: daily, monthly, yearly.')
    order = "period, name" if not isinstance(plant, Iterable) or is_path(plant) else "plant, period, name"
    return sql(plant, f"SELECT * FROM {period} ORDER BY {order}", store=store)


def alerts(plant: Plant | Place, *, store: Place | None = None, only_open: bool = False) -> pd.DataFrame:
    """Return what `heatledger alerts` lists: the table `alerts`, oldest first."""
    return sql(plant, alerts_query(only_open), store=store)


def alerts_query(only_open: bool) -> str:
    return f"FROM alerts WHERE {'closed IS NULL' if only_open else 'true'} ORDER BY opened, rule"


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

    shown = presentation_of(Path(plant)) if isinstance(plant, str | os.PathLike) else plant.presentation
    shown = Presentation(
        shown.language if language is None else choice("`language`", language, language_codes()),
        shown.units if units is None else choice("`units`", units, UNIT_SYSTEMS),
    )
    return render_again(store_path(plant, store), shown, None if output is None else Path(output))


def explain(plant: Plant | Place, figure: str, month: str | int, *, store: Place | None = None) -> Explanation:
    """Do what `heatledger explain` does, for a month like "2024-03" or a year. Print it, or walk its `figure`."""
    from heatledger.reports.explanation import tracing

    place = None if store is None and is_path(plant) else store_path(plant, store)
    return tracing.explain(file_of(plant), figure, str(month), place)
