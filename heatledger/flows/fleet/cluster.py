"""The connection to a Dask scheduler, and what may go wrong with it or its workers."""

import heatledger.flows.orchestration.offline  # noqa: F401

# isort: split
import asyncio
import logging
import pickle
import threading
import time
import uuid
from collections.abc import Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from pathlib import Path
from typing import Any

from distributed import KilledWorker
from distributed.comm.addressing import get_address_host_port
from prefect_dask.client import PrefectDaskClient

from heatledger.core.errors import HeatledgerError, InputError
from heatledger.flows.fleet import worker

CONNECT_WAIT_S = 10.0
WORKER_WAIT_S = 120.0  # with no worker at all; time for a nanny or a batch system to start one
LOOK_EVERY_S = 2.0
PLANTS_PER_THREAD = 2  # one keeps a worker's thread busy while the other is published
MOST_PLANTS = 32  # each holds a lock, a thread and its results in this process


class Cluster:
    def __init__(self, address: str, client: Any) -> None:
        self.address, self._client = address, client
        self.turn = threading.Lock()  # for the steps that stay in this process
        self._had_workers = time.monotonic()
        self._closed = False

    @property
    def plants_at_once(self) -> int:
        return min(PLANTS_PER_THREAD * max(self._threads(), 1), MOST_PLANTS)

    def call(self, label: str, call: bytes, paths: Sequence[Path]) -> Any:
        """Make a packed call on a worker that sees the paths. If that worker dies, Dask gives it to another."""
        packed = (worker.RELEASE, tuple(map(str, paths)), call)
        key = f"{label.split()[0]}-{uuid.uuid4().hex}"
        try:
            error, answer = self._await(self._client.submit(worker.perform, *packed, key=key))
        except HeatledgerError:
            raise
        except (Exception, CancelledError, asyncio.CancelledError) as lost:
            raise HeatledgerError(
                f'Lost the Dask scheduler at {self.address} during "{label}". Running again is safe.'
            ) from lost
        if isinstance(error, KilledWorker):
            raise HeatledgerError(f'Every Dask worker that tried "{label}" died. They may need more memory.')
        if error:
            raise error
        return pickle.loads(answer)

    def _await(self, future: Any) -> tuple[BaseException | None, bytes]:
        """Dask itself would wait for ever for a worker."""
        try:
            while not self._closed:
                with suppress(TimeoutError):
                    error = future.exception(LOOK_EVERY_S)
                    return error, b"" if error else future.result(LOOK_EVERY_S)
                if not self._threads() and time.monotonic() - self._had_workers > WORKER_WAIT_S:
                    raise HeatledgerError(
                        f"The Dask scheduler at {self.address} has had no worker for {WORKER_WAIT_S:.0f} s."
                    )
            raise HeatledgerError("The run was stopped.")
        finally:
            future.release()

    def _threads(self) -> int:
        if count := sum(self._client.nthreads().values()):
            self._had_workers = time.monotonic()
        return int(count)

    def require_same_release(self) -> None:
        """Before any plant starts. A worker that joins later is asked with each call."""
        for name, answer in self._client.run(worker.require_release, worker.RELEASE, on_error="return").items():
            if isinstance(answer, HeatledgerError):
                raise answer
            if isinstance(answer, ImportError):
                raise HeatledgerError(f"The Dask worker {name} lacks this version of Heatledger: {answer}.")
        try:
            self._client.run_on_scheduler(worker.require_release, {})  # it unpacks the name of what it hands on
        except ImportError as error:
            raise HeatledgerError(f"The Dask scheduler at {self.address} lacks Heatledger: {error}.") from None

    def close(self) -> None:
        self._closed = True
        self._client.close()


def connect(address: str) -> Cluster:
    try:
        host, _ = get_address_host_port(address)
    except (ValueError, NotImplementedError):
        host = ""
    if not host:
        raise InputError(f'--dask: "{address}" is no address of a scheduler. Write it like tcp://host:8786.')
    for name in ("distributed", "distributed.client"):
        logging.getLogger(name).setLevel(logging.CRITICAL)  # each failure that it logs is raised too
    try:
        client = PrefectDaskClient(address, timeout=CONNECT_WAIT_S, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, TypeError, RuntimeError) as error:  # the last two tell of TLS that is not set up
        raise HeatledgerError(
            f"Cannot use the Dask scheduler at {address}: {str(error).rstrip('.')}. Start it, or correct --dask."
        ) from None
    cluster = Cluster(address, client)
    try:
        cluster.require_same_release()
    except BaseException as error:
        cluster.close()
        if isinstance(error, OSError):
            raise HeatledgerError(f"Lost the Dask scheduler at {address} before any plant was run.") from error
        raise
    return cluster
