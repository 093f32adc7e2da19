"""Which steps of a run go to a Dask worker.

A worker gets the costly steps, which leave only files that are named after their content and that no reader sees
before a manifest names them. So a step that is cut short, done twice or done too late harms nothing. The process
that holds the store's lock keeps all that needs a secret or changes what is published. It also does all the waiting:
no call on a worker waits for another, so one worker is enough for any number of plants.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar

from heatledger.core.runners import Call, Runner
from heatledger.flows.fleet.cluster import Cluster
from heatledger.flows.fleet.packing import pack
from heatledger.flows.threads import call_in_threads
from heatledger.store.atomic import draft_in

T = TypeVar("T")

CALLS_AT_ONCE = 24  # of one plant: two years of months
_SENT_SINGLY = ("ingest", "figures")  # by a label's first word; calls that are spread all go


@dataclass(frozen=True)
class ClusterRunner:
    """`runner` announces, records and repeats each step in this process, wherever its work is done."""

    cluster: Cluster
    store: Path
    runner: Runner

    def __call__(self, label: str, step: Callable[..., T], *args: Any) -> T:
        placed = self._on_worker(label, step) if label.split()[0] in _SENT_SINGLY else self._here(step)
        return self.runner(label, placed, *args)

    def spread(self, calls: Sequence[Call]) -> list[Any]:
        placed = [call._replace(step=self._on_worker(call.label, call.step)) for call in calls]
        return call_in_threads(self.runner, placed, CALLS_AT_ONCE, self.cluster.close)

    def _here(self, step: Callable[..., T]) -> Callable[..., T]:
        @wraps(step)
        def in_turn(*args: Any) -> T:
            with self.cluster.turn:  # notices and reports change settings of the whole process
                return step(*args)

        return in_turn

    def _on_worker(self, label: str, step: Callable[..., T]) -> Callable[..., T]:
        @wraps(step)
        def sent(*args: Any) -> Any:
            # A new file tells this store from a copy of it, and a call of this run from one of a run that has ended.
            proof = draft_in(self.store)
            proof.touch()
            try:
                call, files = pack(step, args)
                return self.cluster.call(label, call, [proof, *files])
            finally:
                proof.unlink(missing_ok=True)

        return sent
