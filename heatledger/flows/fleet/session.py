"""What all the plants of one command share: a Prefect server and a Dask cluster, each only if it is wanted."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING
from uuid import UUID

from heatledger.core.errors import InputError
from heatledger.core.runners import Runner
from heatledger.flows.direct import DirectRunner
from heatledger.flows.pipeline import RunSummary, run_pipeline
from heatledger.plant.model import Plant

if TYPE_CHECKING:
    from heatledger.flows.fleet.cluster import Cluster


@dataclass(frozen=True)
class Session:
    direct: bool
    cluster: Cluster | None

    def run(
        self,
        plant: Plant,
        store: Path,
        month: str | None,
        progress: Callable[[str], None],
        monthly: bool,
        flow_run: UUID | None = None,
    ) -> RunSummary:
        """`flow_run` is one that Prefect's server has scheduled."""

        def pipeline(runner: Runner) -> RunSummary:
            if self.cluster:
                from heatledger.flows.fleet.placement import ClusterRunner

                runner = ClusterRunner(self.cluster, store.resolve(), runner)
            return run_pipeline(plant, store, month, runner, monthly)

        if self.direct:
            return pipeline(DirectRunner(progress))
        from heatledger.flows.orchestration.monthly import leave_artifact, run_as_flow

        def recorded(runner: Runner) -> RunSummary:
            summary = pipeline(runner)
            leave_artifact(plant.name, summary.store)
            return summary

        return run_as_flow(recorded, plant.file, store, month, progress, flow_run)


@contextmanager
def open_session(direct: bool, dask: str | None) -> Iterator[Session]:
    with ExitStack() as stack:
        cluster = None if dask is None else stack.enter_context(closing(_cluster(dask)))
        if not direct:
            from heatledger.flows.orchestration.server import prefect_server

            stack.enter_context(prefect_server())
        yield Session(direct, cluster)


def _cluster(address: str) -> Cluster:
    try:
        from heatledger.flows.fleet.cluster import connect
    except ModuleNotFoundError as error:
        raise InputError('--dask needs the extra "dask". Install heatledger[dask].') from error
    return connect(address)
