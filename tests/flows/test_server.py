"""Where a run's history goes: the embedded server, or a real one that the user names."""

import os
import select
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import httpx
import pytest

from tests.flows.receivers import free_port
from tests.flows.toy_run import LOOPBACK, environment, history, start, task_runs

SHORT = [("clean 2000-01", "COMPLETED", 1), ("clean 2000-02", "COMPLETED", 1)]


@pytest.fixture
def proxy() -> Iterator[socket.socket]:
    """A port that stands in for a proxy. It answers nothing, and shows whether anyone called."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener


def proxy_settings(proxy: socket.socket) -> dict[str, str]:
    url = f"http://127.0.0.1:{proxy.getsockname()[1]}"
    return {"HTTP_PROXY": url, "HTTPS_PROXY": url, "ALL_PROXY": url, "NO_PROXY": "historian.example"}


def was_called(proxy: socket.socket) -> bool:
    return bool(select.select([proxy], [], [], 0)[0])


@pytest.fixture
def server(tmp_path: Path) -> Iterator[tuple[str, int]]:
    """The address and process id of a real `prefect server start`."""
    port = free_port()
    url = f"http://127.0.0.1:{port}/api"
    command = [sys.executable, "-m", "prefect", "server", "start", "--host", "127.0.0.1", "--port", str(port)]
    env = environment(
        tmp_path / "server", DO_NOT_TRACK="1", PREFECT_SERVER_ANALYTICS_ENABLED="false", PREFECT_UI_ENABLED="false"
    )
    log = tmp_path / "server.log"
    with log.open("w") as output, subprocess.Popen(command, env=env, stdout=output, stderr=output) as process:
        try:
            deadline = time.monotonic() + 180
            with httpx.Client(trust_env=False) as client:
                while not is_up(client, url):
                    assert process.poll() is None and time.monotonic() < deadline, log.read_text()
                    time.sleep(0.2)
            yield url, process.pid
        finally:
            process.kill()


def is_up(client: httpx.Client, url: str) -> bool:
    try:
        return client.get(f"{url}/health").is_success
    except httpx.TransportError:
        return False


@pytest.mark.slow
def test_two_first_starts_at_once_share_one_history_and_skip_the_proxy(tmp_path: Path, proxy: socket.socket) -> None:
    home = tmp_path / "prefect"
    env = environment(home, **proxy_settings(proxy))
    waits = [start(tmp_path / f"{name}.json", env, "decade", "proxied") for name in "ab"]
    for ran in [wait() for wait in waits]:
        assert (ran.outcomes["decade"], ran.stdout, ran.stderr) == (120, "", "")
        assert ran.outcomes["proxied"]["https"] == env["HTTPS_PROXY"]
        assert ran.outcomes["proxied"]["no"].startswith("historian.example,")
    assert [state for _, state, _ in task_runs(home, "decade")] == ["COMPLETED"] * 240
    assert not was_called(proxy)


def test_a_named_server_gets_the_history_and_its_loss_is_explained(
    tmp_path: Path, server: tuple[str, int], proxy: socket.socket
) -> None:
    url, pid = server
    home = tmp_path / "client"
    env = environment(home, PREFECT_API_URL=url, **proxy_settings(proxy))
    ran = start(tmp_path / "report.json", env, "flaky", "short")()
    assert (ran.outcomes["flaky"], ran.stdout, ran.stderr) == ("read", "", "")
    assert ran.hosts <= LOOPBACK
    assert not was_called(proxy)
    assert not (home / "prefect.db").exists()
    deadline = time.monotonic() + 60  # a full server records in the background
    while task_runs(tmp_path / "server", "short") != SHORT and time.monotonic() < deadline:
        time.sleep(0.2)
    assert task_runs(tmp_path / "server", "short") == SHORT
    assert task_runs(tmp_path / "server", "flaky") == [("read {march}.csv", "COMPLETED", 3)]
    assert history(tmp_path / "server", "SELECT DISTINCT state_type FROM flow_run") == [("COMPLETED",)]

    env |= {"TOY_SERVER_PID": str(pid), "PREFECT_CLIENT_MAX_RETRIES": "0"}
    ran = start(tmp_path / "report.json", env, "server-stopped")()
    assert ran.outcomes["server-stopped"].startswith(f"HeatledgerError: Lost the Prefect server at {url}")
    assert "Traceback" not in ran.stderr, ran.stderr


def test_a_server_that_does_not_answer_is_named_without_its_password(tmp_path: Path) -> None:
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{closed.getsockname()[1]}/api"
        env = environment(tmp_path / "prefect", PREFECT_API_URL=f"http://ana:hunter2@{address}")
        ran = start(tmp_path / "report.json", env, "short")()
    assert ran.outcomes["short"].startswith(f"HeatledgerError: Cannot use the Prefect server at http://{address}: ")
    assert "hunter2" not in ran.outcomes["short"]
    assert (ran.progress["short"], ran.stderr) == ([], "")


def test_a_damaged_history_is_explained(tmp_path: Path) -> None:
    (tmp_path / "prefect.db").write_text("not a database" * 100)
    ran = start(tmp_path / "report.json", environment(tmp_path), "short")()
    assert ran.outcomes["short"].startswith(f"HeatledgerError: Cannot keep Prefect's run history in {tmp_path}: ")
    assert ran.stderr == ""


def test_proxy_settings_are_put_back(monkeypatch: pytest.MonkeyPatch, proxy: socket.socket) -> None:
    from heatledger.flows.orchestration.offline import loopback_without_proxy

    for name, value in proxy_settings(proxy).items():
        monkeypatch.setenv(name, value)
    before = dict(os.environ)
    with loopback_without_proxy():
        assert "127.0.0.1" in os.environ["no_proxy"].split(",")
    assert dict(os.environ) == before
