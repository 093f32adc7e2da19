"""The monthly run as a Prefect flow."""

import heatledger.flows.orchestration.offline  # noqa: F401

# isort: split
from collections.abc import Callable
from pathlib import Path
from uuid import UUID

from prefect import flow, get_client
from prefect.flow_engine import run_flow

from heatledger.core.runners import Runner
from heatledger.flows.orchestration.deployments import FLOW
from heatledger.flows.orchestration.server import loss_explained
from heatledger.flows.orchestration.tasks import TaskRunner
from heatledger.flows.pipeline import RunSummary
from heatledger.version import __version__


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
            run_flow(monthly_run, scheduled, scheduled.parameters)
    return summaries.pop()
