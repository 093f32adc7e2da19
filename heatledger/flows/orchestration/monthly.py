"""The monthly run as a Prefect flow."""

import heatledger.flows.orchestration.offline  # noqa: F401

# isort: split
import re
import unicodedata
from collections.abc import Callable
from pathlib import Path
from uuid import UUID

from prefect import flow, get_client
from prefect.artifacts import create_table_artifact

from heatledger.core.runners import Runner
from heatledger.core.tables.figures import MONTHLY
from heatledger.flows.orchestration.deployments import FLOW
from heatledger.flows.orchestration.internals import run_scheduled
from heatledger.flows.orchestration.server import loss_explained
from heatledger.flows.orchestration.tasks import TaskRunner
from heatledger.flows.pipeline import RunSummary
from heatledger.store.parquet import PublishedTables
from heatledger.version import __version__

MOST_ARTIFACT_ROWS = 5000  # the server keeps a copy from every run, and its page shows all rows at once


def run_as_flow(
    pipeline: Callable[[Runner], RunSummary],
    plant_file: Path,
    store: Path,
    month: str | None,
    progress: Callable[[str], None],
    flow_run: UUID | None = None,
) -> RunSummary:
    """Run the pipeline as the flow `monthly-run`, calling `progress` with each step's label before its task.

    `flow_run` is one that the server has scheduled. The parameters that the server holds for it decide nothing.
    """
    summaries: list[RunSummary] = []

    def work() -> None:
        summaries.append(pipeline(TaskRunner(progress)))

    # Prefect records a flow's parameters, and the plant may hold secrets from the environment: it gets the path only.
    @flow(name=FLOW, version=__version__, retries=0, persist_result=False, log_prints=False)
    def monthly_run(plant_file: Path, store: Path, month: str | None) -> None:
        """Turn a plant's measurements into its published ledger."""
        work()

    with loss_explained():
        if flow_run is None:
            monthly_run(plant_file, store, month)
        else:
            with get_client(sync_client=True) as client:
                scheduled = client.read_flow_run(flow_run)
            scheduled.parameters = {"plant_file": plant_file, "store": store, "month": month}
            run_scheduled(monthly_run, scheduled)
    return summaries.pop()


def leave_artifact(plant: str, store: Path) -> None:
    """Give the flow run that is under way the table `monthly`, with its latest months first."""
    table = PublishedTables(store)[MONTHLY].sort_by([("period", "descending")])
    rows = [row | {"period": f"{row['period']:%Y-%m}"} for row in table.slice(0, MOST_ARTIFACT_ROWS).to_pylist()]
    cut = f" These are the latest {len(rows)} of its {len(table)} rows." if len(rows) < len(table) else ""
    letters = unicodedata.normalize("NFKD", plant.lower()).encode("ascii", "ignore").decode()
    key = "-".join(["monthly", *re.findall("[a-z0-9]+", letters)])
    create_table_artifact(rows, key, f"The table `monthly`, as published after this run.{cut}")
