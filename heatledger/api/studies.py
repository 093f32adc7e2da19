"""One-off studies from Python: pinch targets and design studies."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heatledger.api.plants import Place, choice
from heatledger.core.errors import InputError
from heatledger.core.presentation import Presentation, language_codes

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import ArrayLike

    from heatledger.engine.pinch import Targets
    from heatledger.reports.language.words import Words
    from heatledger.reports.standalone.sheet import Sheet
    from heatledger.studies.design.result import StudyResult
    from heatledger.studies.pinch.result import PinchResult


def pinch(
    streams: Place | pd.DataFrame | Iterable[Mapping[str, Any]] | Mapping[str, Any],
    dt_min: float | None = None,
    *,
    plot: Place | None = None,
    store: Place | None = None,
    study: str | None = None,
    month: str | None = None,
    language: str = "en",
) -> PinchResult:
    """Do what `heatledger pinch` does, for a file, a table's rows, or a mapping with the keys of a problem file.

    >>> gas = {"name": "gas", "supply": 200, "target": 40, "cp": 1}
    >>> pinch([gas, {"name": "water", "supply": 20, "target": 180, "cp": 2}], dt_min=10).hot_utility
    160.0
    """
    from heatledger.reports.standalone.output import PAGE_OR_PICTURE, check_destination
    from heatledger.reports.standalone.pinch.page import write_pinch
    from heatledger.studies.pinch.analysis import analyse
    from heatledger.studies.problem.file import NETWORK_KEYS
    from heatledger.studies.problem.loading import load_problem
    from heatledger.studies.problem.objects import problem_of

    say = words_in(language)
    if plot is not None:
        check_destination(Path(plot), *PAGE_OR_PICTURE)
    if isinstance(streams, str | os.PathLike):
        place = None if store is None else Path(store)
        file = load_problem(Path(streams), dt_min, extra_keys=NETWORK_KEYS, store=place, study=study, month=month)
    elif (store, study, month) != (None, None, None):
        raise InputError("`store`, `study` and `month` go only with a plant file.")
    else:
        file = problem_of(streams, dt_min)
    result = analyse(file)
    if plot is not None:
        write_pinch(result, Path(plot), say)
    return result


def pinch_targets(
    supply: ArrayLike,
    target: ArrayLike,
    *,
    cp: ArrayLike | None = None,
    duty: ArrayLike | None = None,
    dt_min: ArrayLike | None = None,
    dt: ArrayLike | None = None,
) -> Targets:
    """Return the hot utility, cold utility and recovery of many cases, in kW. Arrays broadcast to (cases, streams).

    Temperatures are in °C. Give `cp` in kW/K, or `duty` in kW, which is positive for a hot stream and negative for a
    cold one; 0 is off. Give `dt_min` in K, one or one for each case, or `dt`, each stream's share of the approach.
    A case is NaN if a stream that is not off has a missing or impossible number.

    >>> pinch_targets([200, 20], [40, 180], cp=[1, 1], dt_min=[20, 30]).hot_utility.round(6).tolist()
    [0.0, 10.0]
    """
    import numpy as np

    from heatledger.studies.pinch.cases import case_targets

    if (dt_min is None) == (dt is None):
        raise InputError("give either `dt_min`, or each stream's share of the approach as `dt`.")
    shift = np.asarray(dt_min, dtype=np.float64)[..., None] / 2 if dt is None else dt
    return case_targets(supply, target, cp, duty, shift)


def study(file: Place, *, html: Place | None = None, language: str = "en") -> StudyResult:
    """Do what `heatledger study` does. `result["heat"]` is a value, and `result.to_dict()` all with their units."""
    from heatledger.studies.design.sweep import run_study

    say, result = words_in(language), run_study(Path(file))
    if html is not None:
        from heatledger.reports.standalone.study.page import write_study

        write_study(result, Path(html), say)
    return result


def pinch_text(result: PinchResult, details: bool) -> tuple[list[str], list[Sheet]]:
    """Return a pinch analysis as sentences and tables."""
    from heatledger.reports.standalone.pinch.text import findings, tables

    return findings(words_in("en"), result), tables(words_in("en"), result, details)


def study_text(result: StudyResult) -> list[Sheet]:
    from heatledger.reports.standalone.study.text import sheets

    return sheets(words_in("en"), result)


def study_kinds() -> dict[str, str]:
    """Return what each kind of study answers."""
    from heatledger.studies.design.kind import kind_names, load_kind

    return {name: load_kind(name).summary for name in kind_names()}


def mean_streams(plant_file: Path, month: str | None, study: str | None, store: Path | None) -> list[dict[str, Any]]:
    """Return a month's mean streams as the rows of a stream table, in °C, kW, K and kW/m2/K."""
    from heatledger.engine.constants import ZERO_CELSIUS
    from heatledger.studies.problem.loading import problem_of_plant

    found = problem_of_plant(plant_file, None, store, study, month)
    return [
        {
            "name": stream.name,
            "type": "hot" if stream.hot else "cold",
            "supply [degC]": stream.supply - ZERO_CELSIUS,
            "target [degC]": stream.target - ZERO_CELSIUS,
            "duty [kW]": stream.duty / 1e3,
            "dt [K]": stream.shift if stream.name in found.own_shift else None,
            "h [kW/m2/K]": stream.h / 1e3 if stream.h else None,
            "soft": "yes" if stream.soft else None,
        }
        for stream in found.problem.streams
    ]


def words_in(language: str) -> Words:
    from heatledger.reports.language.words import Words

    return Words(Presentation(choice("language", language, language_codes())))
