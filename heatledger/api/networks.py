"""Exchanger networks and their retrofit."""

from __future__ import annotations

import math
import os
import time
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from heatledger.api.plants import Place, choice
from heatledger.api.studies import words_in
from heatledger.core.errors import InputError

if TYPE_CHECKING:
    from heatledger.reports.standalone.sheet import Sheet
    from heatledger.studies.network.design import Design

DEFAULT_SECONDS = 60.0


def network(
    problem: Place,
    dt_min: float | None = None,
    *,
    objective: Literal["cost", "units"] | None = None,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    diagram: Place | Iterable[Place] = (),
    store: Place | None = None,
    study: str | None = None,
    month: str | None = None,
    language: str = "en",
) -> dict[str, Any]:
    """Do what `heatledger network` does, and return what it prints with `--json`."""
    diagrams = [Path(diagram)] if isinstance(diagram, str | os.PathLike) else list(map(Path, diagram))
    search = Search(objective, seconds, iterations, seed)
    check_diagrams(diagrams, language)
    design = design_network(Path(problem), dt_min, search, None if store is None else Path(store), study, month)
    for path in diagrams:
        write_diagram(design, path, language)
    return network_data(design)


@dataclass(frozen=True)
class Search:
    """What a search aims at and how long it may take. Its clock starts when it is made."""

    objective: str | None
    seconds: float | None
    iterations: int | None
    seed: int
    started: float = field(default_factory=time.monotonic)

    def __post_init__(self) -> None:
        if self.seconds is not None and self.iterations is not None:
            raise InputError("Give --seconds or --iterations, not both.")
        if self.seconds is not None and not 0 < self.seconds < math.inf:
            raise InputError(f"--seconds must be a number above 0, not {self.seconds:g}.")
        if (self.iterations is not None and self.iterations < 1) or self.seed < 0:
            raise InputError("--iterations must be at least 1, and --seed at least 0.")

    def elapsed(self) -> float:
        return time.monotonic() - self.started


def check_diagrams(paths: Iterable[Path], language: str) -> None:
    """Refuse now what could not be written after the search."""
    from heatledger.reports.standalone.output import PAGE_OR_PICTURE, check_destination

    words_in(language)
    for path in paths:
        check_destination(path, *PAGE_OR_PICTURE)


def design_network(
    problem: Path,
    dt_min: float | None,
    search: Search,
    store: Path | None,
    study: str | None,
    month: str | None,
    during: Callable[[str], AbstractContextManager[object]] = nullcontext,
) -> Design:
    """Return a verified network. `during` gets the task in words, and gives a context for the time of the search."""
    from heatledger.studies.network import design
    from heatledger.studies.problem.file import NETWORK_KEYS
    from heatledger.studies.problem.loading import load_problem

    objective = design.Objective(choice("objective", search.objective, ["cost", "units"])) if search.objective else None
    given = load_problem(problem, dt_min, extra_keys=NETWORK_KEYS, store=store, study=study, month=month)
    task = design.design_task(problem, given, objective)
    budget = design.Budget(search.elapsed, search.seconds or DEFAULT_SECONDS, search.iterations, search.seed)
    aim = "the least yearly cost" if task.objective is design.Objective.COST else "the fewest units"
    limit = f"{search.iterations:,} iterations" if search.iterations else f"{budget.seconds:g} s"
    with during(f"Searching for {aim}, for up to {limit}"):
        return design.design_network(task, budget)


def network_data(design: Design) -> dict[str, Any]:
    from heatledger.studies.network.plain_data import as_json

    return as_json(design)


def network_text(design: Design) -> tuple[str, list[Sheet]]:
    """Return a network as a headline and tables."""
    from heatledger.reports.standalone.grid.text import headline, tables

    return headline(words_in("en"), design), tables(words_in("en"), design)


def write_diagram(design: Design, path: Path, language: str) -> None:
    from heatledger.reports.standalone.grid import diagram

    diagram.write_diagram(design, path, words_in(language))
