"""Runs the flow on toy pipelines in a process of its own, as Prefect's settings and threads are per process.

As a script: `toy_run.py REPORT PIPELINE...` runs each named pipeline in turn and writes what happened as JSON.
"""

import asyncio
import gc
import json
import os
import signal
import sqlite3
import subprocess
import sys
import threading
import urllib.request
import weakref
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from heatledger.cli.app import collect_garbage_rarely
from heatledger.core.errors import InputError

SECRET = "token-from-the-environment"
LOOPBACK = {"127.0.0.1", "localhost", "::1"}
MONTHS = [f"{2000 + index // 12}-{index % 12 + 1:02}" for index in range(120)]


@dataclass(frozen=True)
class Finished:
    stdout: str
    stderr: str
    outcomes: dict[str, Any]
    progress: dict[str, list[str]]
    hosts: set[str]
    threads: list[str]


def environment(home: Path, **settings: str) -> dict[str, str]:
    """A user's environment with nothing set for Prefect, proxies or telemetry, but for `settings`."""
    kept = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith("PREFECT_")
        and not name.lower().endswith("_proxy")
        and name not in {"CI", "DO_NOT_TRACK"}
    }
    return kept | {"PREFECT_HOME": str(home), "PREFECT_PROFILES_PATH": str(home / "profiles.toml")} | settings


def start(report: Path, env: dict[str, str], *pipelines: str) -> Callable[[], Finished]:
    """Start the script, and return the function that waits for it."""
    command = [sys.executable, __file__, str(report), *pipelines]
    process = subprocess.Popen(
        command, env=env, cwd=report.parent, text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )

    def wait() -> Finished:
        try:
            stdout, stderr = process.communicate(timeout=300)
        finally:
            process.kill()
        assert process.returncode == 0, stderr
        seen = json.loads(report.read_text())
        return Finished(stdout, stderr, seen["outcomes"], seen["progress"], set(seen["hosts"]), seen["threads"])

    return wait


def history(home: Path, query: str, *parameters: str) -> list[Any]:
    with closing(sqlite3.connect(home / "prefect.db")) as database:
        return database.execute(query, parameters).fetchall()


def task_runs(home: Path, pipeline: str) -> list[tuple[str, str, int]]:
    """The name, state and number of attempts of each recorded task run of a pipeline."""
    return history(
        home,
        """SELECT task.name, task.state_type, task.run_count
           FROM task_run task JOIN flow_run flow ON flow.id = task.flow_run_id
           WHERE flow.parameters LIKE ? ORDER BY task.start_time""",
        f'%"{pipeline}.yaml"%',
    )


def clean_month(plant: object, month: str) -> str:
    return month


def short(plant: Any, runner: Any) -> Any:
    return [runner(f"clean {month}", clean_month, plant, month) for month in MONTHS[:2]]


def decade(plant: Any, runner: Any) -> Any:
    return len([runner(f"clean {month}", clean_month, plant, month) for month in MONTHS])


def failing(*errors: BaseException) -> Callable[[Any, Any], Any]:
    remaining = list(errors)

    def read_export() -> str:
        if remaining:
            raise remaining.pop(0)
        return "read"

    return lambda plant, runner: runner("read {march}.csv", read_export)


class Table(list[int]):
    def __iter__(self) -> Any:
        raise AssertionError("the table was searched")


def large(plant: Any, runner: Any) -> Any:
    table = Table([1])
    same = runner("pass through", lambda given: given, table) is table
    alive = weakref.ref(table)
    del table
    gc.collect()
    return {"same": same, "freed": alive() is None, "thread": runner("where", lambda: threading.current_thread().name)}


def proxied(plant: Any, runner: Any) -> Any:
    return runner("look at the proxy", urllib.request.getproxies)


def anonymous(plant: Any, runner: Any) -> Any:
    import httpx
    from prefect.settings import get_current_settings

    return httpx.post(f"{get_current_settings().api.url}/flow_runs/filter").status_code


def server_stopped(plant: Any, runner: Any) -> Any:
    import psutil

    server = psutil.Process(int(os.environ["TOY_SERVER_PID"]))
    server.kill()
    while server.is_running() and server.status() != psutil.STATUS_ZOMBIE:
        threading.Event().wait(0.05)


PIPELINES: dict[str, Callable[[Any, Any], Any]] = {
    "short": short,
    "notebook": short,
    "decade": decade,
    "large": large,
    "proxied": proxied,
    "anonymous": anonymous,
    "server-stopped": server_stopped,
    "flaky": failing(OSError("the share is away"), TimeoutError("the share is slow")),
    "broken": failing(*[OSError("the share is away")] * 9),
    "bad-input": failing(InputError("march.csv:3: no such date")),
    "bug": failing(KeyError("flow")),
    "interrupted": lambda plant, runner: runner("wait", signal.raise_signal, signal.SIGINT),
    "terminated": lambda plant, runner: runner("wait", signal.raise_signal, signal.SIGTERM),
}


def main(report: str, *names: str) -> None:
    hosts: set[str] = set()

    def observe(event: str, args: tuple[Any, ...]) -> None:
        if event in {"socket.connect", "socket.sendto", "socket.sendmsg"} and isinstance(args[1], tuple):
            hosts.add(args[1][0])
        elif event in {"socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"} and args[0]:
            hosts.add(args[0].decode() if isinstance(args[0], bytes) else args[0])
        elif event == "import" and args[0] == "prefect":
            assert os.environ.get("DO_NOT_TRACK") == "1", "in a terminal, Prefect would have reported this import"

    sys.addaudithook(observe)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    from heatledger.flows.orchestration import monthly, server, tasks

    tasks.RETRY_DELAYS_S = (0.01, 0.02, 0.04)
    progress: dict[str, list[str]] = {name: [] for name in names}

    def run(name: str) -> Any:
        plant: Any = SimpleNamespace(name=name, file=Path(f"{name}.yaml"), notify=[SECRET])
        try:
            with server.prefect_server():
                return monthly.run_as_flow(
                    lambda runner: PIPELINES[name](plant, runner),
                    plant.file,
                    Path("toy.ledger"),
                    "2019-01",
                    progress[name].append,
                )
        except (Exception, KeyboardInterrupt, SystemExit) as error:
            return f"{type(error).__name__}: {error}"

    async def run_in_loop(name: str) -> Any:
        return run(name)

    outcomes = {name: asyncio.run(run_in_loop(name)) if name == "notebook" else run(name) for name in names}
    threads = [thread.name for thread in threading.enumerate()]
    Path(report).write_text(
        json.dumps({"outcomes": outcomes, "progress": progress, "hosts": sorted(hosts), "threads": threads})
    )


if __name__ == "__main__":
    collect_garbage_rarely()
    main(*sys.argv[1:])
