"""A full Prefect server on loopback, with its scheduler and UI, in a process of its own.

The process ends when its input closes, so it does not outlive its parent even if that is killed.
"""

import heatledger.flows.orchestration.offline  # noqa: F401

# isort: split
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import httpx
from prefect.settings import get_current_settings

from heatledger.core.errors import HeatledgerError

START_WAIT_S = 300
STOP_WAIT_S = 15
_HOST = "127.0.0.1"


@contextmanager
def standalone_server(port: int) -> Iterator[tuple[str, Callable[[], None]]]:
    """Yield its address, and a function that raises once it has ended."""
    try:
        socket.create_server((_HOST, port)).close()
    except OSError as error:
        raise HeatledgerError(
            f"Cannot serve on port {port}: {os.strerror(error.errno or 0)}. Choose another with --port, or set "
            "PREFECT_API_URL to use a Prefect server that is running."
        ) from None
    home, address = get_current_settings().home, f"http://{_HOST}:{port}"
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    log = home / "heatledger-server.log"
    settings = {
        "PREFECT_API_URL": f"{address}/api",
        "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
        "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
        "PREFECT_SERVER_UI_API_URL": "/api",  # which also holds through a tunnel
        "PREFECT_SERVER_UI_STATIC_DIRECTORY": str(home / "ui"),  # a service cannot write to its installation
        "PREFECT_SERVER_API_CORS_ALLOWED_ORIGINS": address,  # or any web page could use the API
    }
    with log.open("wb") as output:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(port)],
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=output,
            env={**os.environ, **settings},
        )

    def check() -> None:
        if process.poll() is not None:
            raise HeatledgerError(f"The Prefect server has stopped. Its log is {log}.")

    try:
        deadline = time.monotonic() + START_WAIT_S
        with httpx.Client(trust_env=False) as client:
            while not _answers(client, address):
                check()
                if time.monotonic() > deadline:
                    raise HeatledgerError(f"The Prefect server did not start in {START_WAIT_S} s. Its log is {log}.")
                time.sleep(0.2)
        yield address, check
    finally:
        try:
            process.communicate(timeout=STOP_WAIT_S)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def _answers(client: httpx.Client, address: str) -> bool:
    try:
        return client.get(f"{address}/api/health").is_success
    except httpx.TransportError:
        return False


def _serve(port: int) -> None:
    import asyncio
    import gc

    for number in (signal.SIGINT, signal.SIGTERM):  # sent to a whole group, they must leave time to record a run's end
        signal.signal(number, signal.SIG_IGN)
    gc.disable()  # the imports make many objects and free few
    import uvicorn

    from heatledger.flows.orchestration.internals import full_application, prepare_database

    application = full_application()
    gc.freeze()
    gc.enable()
    server = uvicorn.Server(uvicorn.Config(application, _HOST, port, log_level="warning", timeout_graceful_shutdown=5))

    async def run() -> None:
        await prepare_database()
        await server.serve()

    def stop_with_input() -> None:
        os.read(sys.stdin.fileno(), 1)
        server.should_exit = True
        time.sleep(STOP_WAIT_S)
        os._exit(1)

    threading.Thread(target=stop_with_input, daemon=True).start()
    thread = threading.Thread(target=asyncio.run, args=(run(),))  # in the main one, uvicorn would take the signals
    thread.start()
    thread.join()


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
