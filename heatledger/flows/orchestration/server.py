"""Gives a flow a Prefect server: the one that `PREFECT_API_URL` names, or else one inside this process."""

from heatledger.flows.orchestration.offline import NO_TELEMETRY, loopback_without_proxy

# isort: split
import gc
import logging
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import httpx
from prefect import get_client
from prefect.settings import get_current_settings, temporary_settings

from heatledger.core.errors import HeatledgerError
from heatledger.flows.orchestration.internals import (
    PASSWORD,
    InternalsDiffer,
    console_handlers,
    embedded_server,
    send_history,
)

ANSWER_TIMEOUT_S = 10.0
TEMPORARY_START_S = 300
TEMPORARY_FLUSH_S = 6.0  # Prefect's own server writes task runs every 5 s, and drops those still waiting at its end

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
            try:
                with _collector_paused():
                    stack.enter_context(embedded_server())
            except InternalsDiffer as error:
                logging.getLogger("heatledger").warning(
                    "Warning: %s Its own temporary server is used, which is slower.", error
                )
                stack.enter_context(_temporary_server())
        stack.callback(send_history)
        yield


@contextmanager
def _temporary_server() -> Iterator[None]:
    """Let Prefect start its own server when a flow needs one. It ends with this process."""
    settings: dict[Any, Any] = {
        "server.ephemeral.enabled": True,
        "server.ephemeral.startup_timeout_seconds": TEMPORARY_START_S,
    }
    with temporary_settings(settings | {"server.api.auth_string": PASSWORD, "api.auth_string": PASSWORD}):
        yield
        time.sleep(TEMPORARY_FLUSH_S)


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

    with ExitStack() as stack:
        for console in console_handlers():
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
