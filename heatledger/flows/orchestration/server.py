"""Gives a flow a Prefect server: the one that `PREFECT_API_URL` names, or else one inside this process."""

from heatledger.flows.orchestration.offline import NO_TELEMETRY, loopback_without_proxy

# isort: split
import gc
import logging
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import httpx
from prefect import get_client
from prefect.events.worker import EventsWorker
from prefect.logging.handlers import APILogWorker, PrefectConsoleHandler
from prefect.settings import get_current_settings, temporary_settings

from heatledger.core.errors import HeatledgerError

ANSWER_TIMEOUT_S = 10.0
DRAIN_TIMEOUT_S = 60.0

# A run's own log is in its history, and its error reaches the caller. The two workers only count their queues aloud.
_KEPT_OFF_THE_CONSOLE = ("prefect.flow_runs", "prefect.task_runs", "prefect.engine", "EventsWorker", "APILogWorker")


@contextmanager
def prefect_server() -> Iterator[None]:
    """Flows called inside this block have a server, print nothing, and are fully recorded when it ends."""
    with ExitStack() as stack:
        stack.enter_context(_orderly_termination())
        stack.enter_context(loopback_without_proxy())
        stack.enter_context(temporary_settings(NO_TELEMETRY))
        stack.enter_context(_quiet_console())
        if url := get_current_settings().api.url:
            require_answer(url)
        else:
            with _collector_paused():
                from heatledger.flows.orchestration.embedded import embedded_server

                stack.enter_context(embedded_server())
        stack.callback(_send_history)
        yield


def require_answer(url: str) -> None:
    try:
        with (
            temporary_settings({"client.max_retries": 0}),
            get_client({"timeout": ANSWER_TIMEOUT_S}, sync_client=True) as client,
        ):
            client.read_flows(limit=1)  # unlike the health check, this needs the right path and credentials
    except (httpx.HTTPError, httpx.InvalidURL, RuntimeError, ValueError) as error:
        raise HeatledgerError(
            f"Cannot use the Prefect server at {without_password(url)}: {reason_of(error)}. Start it, or correct "
            "PREFECT_API_URL (it ends in /api). With that setting unset, or with --direct, no server is needed."
        ) from error


@contextmanager
def loss_explained() -> Iterator[None]:
    url = get_current_settings().api.url or ""
    try:
        yield
    except (httpx.TransportError, httpx.HTTPStatusError) as error:
        if not without_password(str(error.request.url)).startswith(without_password(url)):
            raise
        raise HeatledgerError(
            f"Lost the Prefect server at {without_password(url)} during the run: {reason_of(error)}. "
            "Running again is safe."
        ) from error


def reason_of(error: BaseException) -> str:
    if isinstance(error, RuntimeError) and error.__cause__:
        return reason_of(error.__cause__)
    if isinstance(error, httpx.HTTPStatusError):
        return f"it answered {error.response.status_code} {error.response.reason_phrase}"
    return str(error).rstrip(".") or type(error).__name__


def without_password(url: str) -> str:
    scheme, slashes, rest = url.partition("//")
    return scheme + slashes + rest.rpartition("@")[2] if slashes else url.rpartition("@")[2]


def _send_history() -> None:
    """Wait until the task states and log lines that Prefect sends in the background have all gone."""
    # In a thread that runs an event loop, as a notebook's does, draining would return without waiting.
    with ThreadPoolExecutor(1) as thread:
        for worker in (EventsWorker, APILogWorker):
            thread.submit(worker.drain_all, DRAIN_TIMEOUT_S).result()


@contextmanager
def _orderly_termination() -> Iterator[None]:
    """Make SIGTERM, which a service manager sends, unwind the run. By default it would drop unsent history."""
    if threading.current_thread() is not threading.main_thread() or signal.getsignal(signal.SIGTERM) != signal.SIG_DFL:
        yield
        return
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


@contextmanager
def _quiet_console() -> Iterator[None]:
    """Let Prefect's console show only trouble with Prefect itself, or everything under `PREFECT_DEBUG_MODE`."""
    show_all = get_current_settings().debug_mode

    def is_shown(record: logging.LogRecord) -> bool:
        return show_all or (record.levelno >= logging.WARNING and not record.name.startswith(_KEPT_OFF_THE_CONSOLE))

    consoles = [handler for handler in logging.getLogger().handlers if isinstance(handler, PrefectConsoleHandler)]
    with ExitStack() as stack:
        for console in consoles:
            console.addFilter(is_shown)
            stack.callback(console.removeFilter, is_shown)
        yield


@contextmanager
def _collector_paused() -> Iterator[None]:
    """The server's start makes many objects and frees few, so searching them for garbage is wasted time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
