"""All use of Prefect's internals, which any of its releases may change. Each is named in `_INTERNALS`.

They serve Prefect's API from a thread, on a loopback port, for the length of one run. Prefect's own temporary server
is a second process that imports everything again and drops what is still queued when it stops. This one starts none
of the background services, the usage heartbeat among them, and writes to the same database, so `prefect server start`
shows the history later.
"""

import heatledger.flows.orchestration.offline  # noqa: F401

# isort: split
import asyncio
import contextvars
import inspect
import logging
import pkgutil
import secrets
import socket
import threading
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any, cast

import prefect
import uvicorn
from alembic.util import CommandError
from filelock import FileLock
from prefect.context import SettingsContext, get_settings_context
from prefect.settings import get_current_settings, temporary_settings
from sqlalchemy.exc import OperationalError, SQLAlchemyError
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocket

from heatledger.core.errors import HeatledgerError

MIGRATION_WAIT_S = 300.0
STOP_WAIT_S = 60
DRAIN_TIMEOUT_S = 60.0
WRITE_EVERY_S = 2.0
BATCH_EVENTS = 200  # well inside SQLite's limit on a statement's parameters
LOCKED_DELAYS_S = (0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0)

# Where each is, and the arguments with which it is called.
_INTERNALS: dict[str, tuple[str, tuple[str, ...] | None]] = {
    "create_app": ("prefect.server.api.server", ("ephemeral", "final")),
    "provide_database_interface": ("prefect.server.database", ()),
    "Event": ("prefect.server.events.schemas.events", None),
    "Event.receive": ("prefect.server.events.schemas.events", ("self",)),
    "record_bulk_task_run_events": ("prefect.server.services.task_run_recorder", ("events",)),
    "accept_prefect_socket": ("prefect.server.utilities.subscriptions", ("websocket",)),
    "NORMAL_DISCONNECT_EXCEPTIONS": ("prefect.server.utilities.subscriptions", None),
    "EventsWorker.drain_all": ("prefect.events.worker", ("timeout",)),
    "APILogWorker.drain_all": ("prefect.logging.handlers", ("timeout",)),
    "PrefectConsoleHandler": ("prefect.logging.handlers", None),
    "run_flow": ("prefect.flow_engine", ("flow", "flow_run", "parameters")),
}

# Other users of a shared machine can reach a loopback port too.
PASSWORD = f"heatledger:{secrets.token_urlsafe()}"


class InternalsDiffer(HeatledgerError):
    def __init__(self, cause: object) -> None:
        super().__init__(f"Prefect {prefect.__version__} differs from what Heatledger expects ({cause}).")


@cache
def _internal(name: str) -> Any:
    module, arguments = _INTERNALS[name]
    try:
        found = pkgutil.resolve_name(f"{module}:{name}")
        if arguments is not None:
            inspect.signature(found).bind(**dict.fromkeys(arguments))
    except (ImportError, AttributeError, TypeError) as error:
        raise InternalsDiffer(f"{name}: {error}") from error
    return found


def send_history() -> None:
    """Wait until the task states and log lines that Prefect sends in the background have all gone."""
    # In a thread that runs an event loop, as a notebook's does, draining would return without waiting.
    with ThreadPoolExecutor(1) as thread:
        for name in ("EventsWorker.drain_all", "APILogWorker.drain_all"):
            with suppress(InternalsDiffer):  # Prefect then sends them when the process ends
                thread.submit(_internal(name), timeout=DRAIN_TIMEOUT_S).result()


def console_handlers() -> list[logging.Handler]:
    with suppress(InternalsDiffer):
        return [each for each in logging.getLogger().handlers if isinstance(each, _internal("PrefectConsoleHandler"))]
    return []


def run_scheduled(flow: Any, flow_run: Any) -> None:
    """Run a flow in this thread as a flow run that the server has scheduled."""
    _internal("run_flow")(flow=flow, flow_run=flow_run, parameters=flow_run.parameters)


def full_application() -> ASGIApp:
    """Return the server with its scheduler and its UI."""
    return cast(ASGIApp, _internal("create_app")(final=True))


@contextmanager
def embedded_server() -> Iterator[None]:
    """Point Prefect at a server in this process, which has written all that it received when the block ends.

    Raises InternalsDiffer before the block if this release of Prefect does not allow it.
    """
    with (
        temporary_settings({"server.api.auth_string": PASSWORD, "server.api.base_path": "/api"}),
        # asyncio turns Nagle's 40 ms delay off only where the protocol is named.
        socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP) as listener,
    ):
        listener.bind(("127.0.0.1", 0))
        listener.listen()
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/api"
        with _serving(listener), temporary_settings({"api.url": url, "api.auth_string": PASSWORD}):
            yield


@contextmanager
def _serving(listener: socket.socket) -> Iterator[None]:
    for name in _INTERNALS:
        _internal(name)
    config = uvicorn.Config(
        _application(), lifespan="off", log_config=None, access_log=False, timeout_graceful_shutdown=STOP_WAIT_S
    )
    server = uvicorn.Server(config)
    ready: Future[None] = Future()

    async def serve() -> None:
        try:
            config.load()
            await prepare_database()
        except (AttributeError, TypeError) as error:
            ready.set_exception(InternalsDiffer(error))
        except Exception as error:
            ready.set_exception(error)
        else:
            ready.set_result(None)
            await server.serve([listener])
        finally:
            with suppress(AttributeError):
                await _close_database()

    context = contextvars.copy_context()
    thread = threading.Thread(target=context.run, args=(asyncio.run, serve()), name="prefect-server", daemon=True)
    thread.start()
    try:
        ready.result()
        yield
    finally:
        server.should_exit = True
        thread.join()


def _application() -> ASGIApp:
    api = _internal("create_app")(ephemeral=True)
    current = get_settings_context()

    async def application(scope: Scope, receive: Receive, send: Send) -> None:
        # uvicorn does not promise a request the context in which the server was started.
        with SettingsContext(profile=current.profile, settings=current.settings):
            if scope["type"] == "websocket" and scope["path"] == "/api/events/in":
                await _record_task_runs(WebSocket(scope, receive, send))
            else:
                await api(scope, receive, send)

    return application


async def prepare_database() -> None:
    """Create or migrate the history's database, one process at a time."""
    home = get_current_settings().home
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
        with FileLock(home / "heatledger-migration.lock", timeout=MIGRATION_WAIT_S):
            await _internal("provide_database_interface")().create_db()
    except (OSError, SQLAlchemyError, CommandError) as error:
        reason = str(error).partition("\n")[0].rstrip(".")
        raise HeatledgerError(
            f"Cannot keep Prefect's run history in {home}: {reason}. "
            "Set PREFECT_HOME to another folder, or run with --direct."
        ) from error


async def _close_database() -> None:
    engine = await _internal("provide_database_interface")().engine()
    await engine.dispose()


async def _record_task_runs(websocket: WebSocket) -> None:
    """Record the task states that arrive on one connection, and return when it is closed and all are written.

    A full server passes them through a message broker that cannot be asked whether it has finished. Here the
    connection's own handler writes them, and a server that stops waits for its handlers, so none is lost.
    """
    if not await _internal("accept_prefect_socket")(websocket):
        return
    waiting: list[Any] = []
    reading = asyncio.create_task(_read(websocket, waiting))
    while waiting or not reading.done():
        await asyncio.wait([reading], timeout=WRITE_EVERY_S)
        while batch := waiting[:BATCH_EVENTS]:
            del waiting[: len(batch)]
            await _write(batch)
    reading.result()


async def _read(websocket: WebSocket, waiting: list[Any]) -> None:
    with suppress(*_internal("NORMAL_DISCONNECT_EXCEPTIONS")):
        async for text in websocket.iter_text():
            event = _internal("Event").model_validate_json(text)
            if event.event.startswith("prefect.task-run."):
                waiting.append(event.receive())


async def _write(batch: list[Any]) -> None:
    record = _internal("record_bulk_task_run_events")
    # SQLite refuses at once, without waiting, a transaction that another run has overtaken.
    for delay in LOCKED_DELAYS_S:
        with suppress(OperationalError):
            await record(batch)
            return
        await asyncio.sleep(delay)
    await record(batch)
