"""Running plants: now, or on their schedule."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from heatledger.api.plants import Place, file_of, is_path, loaded, store_path
from heatledger.core.errors import InputError

if TYPE_CHECKING:
    from uuid import UUID

    from heatledger.core.figure_specs import FigureSpec
    from heatledger.flows.fleet.outcomes import Outcome
    from heatledger.flows.pipeline import RunSummary
    from heatledger.plant.model import Plant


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

    plant = loaded(plant)
    if month is not None:
        Month.parse(month, plant.timezone)
    with open_session(direct, dask) as session:
        return session.run(plant, store_path(plant, store), month, progress or (lambda label: None), monthly_notice)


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

    if not isinstance(plants, Iterable) or is_path(plants):
        raise InputError("`run_plants` takes a list of plants. For one plant, use `run`.")
    given = [Path(each) if isinstance(each, str | os.PathLike) else each for each in plants]
    return run_each(given, month, direct, monthly_notice, dask, progress or (lambda file, label: None))


def run_scheduled(
    plant: Plant, store: Place | None, month: str | None, monthly_notice: bool, flow_run: UUID
) -> RunSummary:
    """Do a run that `serve` hands on, as the flow run that Prefect's server has scheduled."""
    from heatledger.flows.fleet.session import open_session

    with open_session(direct=False, dask=None) as session:
        return session.run(plant, store_path(plant, store), month, lambda label: None, monthly_notice, flow_run)


def serve(plant_files: Sequence[Path], port: int, run_command: list[str], log: Callable[[str], None]) -> None:
    """Run the plants on their schedules until stopped. Each run is a process of `run_command`."""
    from heatledger.flows.orchestration.serving import serve_plants

    serve_plants(plant_files, port, run_command, log)


def require_all_inputs(summary: RunSummary) -> None:
    """Raise if a run published its results without one of their inputs."""
    from heatledger.flows.fleet.outcomes import lacking_input

    if error := lacking_input(summary):
        raise error


class Standing(NamedTuple):
    """A plant after a run. `monthly` and `open_alerts` are rows of their tables."""

    headlines: list[FigureSpec]
    monthly: list[dict[str, Any]]
    failed_checks: Counter[str]  # by kind
    open_alerts: list[dict[str, Any]]


def standing(plant: Plant, store: Path) -> Standing:
    from heatledger.core.tables import ALERTS, CHECKS, MONTHLY
    from heatledger.plant.headlines import headlines
    from heatledger.store.parquet import PublishedTables

    results = PublishedTables(store)
    failed = Counter(row["kind"] for row in results[CHECKS].select(["kind", "passed"]).to_pylist() if not row["passed"])
    still_open = [row for row in results.rows(ALERTS) if row["closed"] is None]
    return Standing(headlines(plant), results.rows(MONTHLY), failed, still_open)


def send_test_notices(plant: Plant | Place) -> Iterator[tuple[str, str, str | None]]:
    """Send a notice to each destination. Yields its place in the plant file, its label, and what went wrong."""
    from heatledger.notifications.delivery import deliver
    from heatledger.notifications.notice import as_test

    file, plant = file_of(plant), loaded(plant)
    if not plant.notify:
        raise InputError(f'{file}: notices go nowhere. Add Apprise URLs, like `notify: ["${{MAIL_URL}}"]`.')
    for destination in plant.notify:
        yield destination.place, destination.label, deliver(destination, as_test(plant, destination.label))
