"""Prefect's API, served from a thread on a loopback port for the length of one run.

Prefect's own temporary server is a second process that imports everything again and drops what is still queued
when it stops. This one starts none of the background services, the usage heartbeat among them, and writes to the
same database, so `prefect server start` shows the history later. It relies on internals of Prefect 3.9.
"""

import heatledger.flows.orchestration.offline  # noqa: F401

# isort: split
import asyncio
import contextvars
import secrets
import socket
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager

import uvicorn
from alembic.util import CommandError
from filelock import FileLock
from prefect.context import SettingsContext, get_settings_context
from prefect.server.api.server import create_app
from prefect.server.database import provide_database_interface
from prefect.settings import get_current_settings, temporary_settings
from sqlalchemy.exc import SQLAlchemyError
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocket

from heatledger.core.errors import HeatledgerError
from heatledger.flows.orchestration.recorder import record_task_runs

MIGRATION_WAIT_S = 300.0
STOP_WAIT_S = 60

# Other users of a shared machine can reach a loopback port too.
_PASSWORD = f"heatledger:{secrets.token_urlsafe()}"


@contextmanager
def embedded_server() -> Iterator[None]:
    """Point Prefect at a server in this process, which has written all that it received when the block ends."""
    with (
        temporary_settings({"server.api.auth_string": _PASSWORD, "server.api.base_path": "/api"}),
        # asyncio turns Nagle's 40 ms delay off only where the protocol is named.
        socket.socket(socket.AF_INET, socket.SOCK_STREAM, socket.IPPROTO_TCP) as listener,
    ):
        listener.bind(("127.0.0.1", 0))
        listener.listen()
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/api"
        with _serving(listener), temporary_settings({"api.url": url, "api.auth_string": _PASSWORD}):
            yield


@contextmanager
def _serving(listener: socket.socket) -> Iterator[None]:
    config = uvicorn.Config(
        _application(), lifespan="off", log_config=None, access_log=False, timeout_graceful_shutdown=STOP_WAIT_S
    )
    server = uvicorn.Server(config)
    ready: Future[None] = Future()

    async def serve() -> None:
        try:
            config.load()
            await prepare_database()
        except Exception as error:
            ready.set_exception(error)
        else:
            ready.set_result(None)
            await server.serve([listener])
        finally:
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
    api = create_app(ephemeral=True)
    current = get_settings_context()

    async def application(scope: Scope, receive: Receive, send: Send) -> None:
        # uvicorn does not promise a request the context in which the server was started.
        with SettingsContext(profile=current.profile, settings=current.settings):
            if scope["type"] == "websocket" and scope["path"] == "/api/events/in":
                await record_task_runs(WebSocket(scope, receive, send))
            else:
                await api(scope, receive, send)

    return application


async def prepare_database() -> None:
    """Create or migrate the history's database, one process at a time."""
    home = get_current_settings().home
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
        with FileLock(home / "heatledger-migration.lock", timeout=MIGRATION_WAIT_S):
            await provide_database_interface().create_db()
    except (OSError, SQLAlchemyError, CommandError) as error:
        reason = str(error).partition("\n")[0].rstrip(".")
        raise HeatledgerError(
            f"Cannot keep Prefect's run history in {home}: {reason}. "
            "Set PREFECT_HOME to another folder, or run with --direct."
        ) from error


async def _close_database() -> None:
    engine = await provide_database_interface().engine()
    await engine.dispose()
