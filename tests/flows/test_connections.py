"""A run talks to its configured sources and notices, to its own Prefect server on loopback, and to nothing else."""

import socket
import sys

import pytest

from tests.flows.receivers import web_hook
from tests.flows.watched import BIN, Watch, can_trace
from tests.sources.historians.pi_server import PASSWORD, item, pi_server

HOST = "127.0.0.1"
PLANT = """
sources:
  - path: '*.csv'
  - {{name: pi, pi: '{pi}', server: PI1, user: reader, password: "${{PI_PASSWORD}}", from: 2024-01-01, to: 2024-02-01}}
tags: {{power: {{unit: kW, source: pi}}, flow: {{unit: kg/s}}}}
streams: {{feed: {{type: cold, fluid: water, flow: flow, inlet: 20 degC, outlet: 60 degC}}}}
alerts: {{high: {{watch: power.mean, above: 5 kW}}}}
notify: [{{url: "${{HOOK}}", attach_pdf: true}}]
"""


@pytest.mark.slow
@pytest.mark.parametrize("direct", [True, False], ids=["direct", "prefect"])
def test_a_run_reaches_only_what_is_configured(write_plant, csv_of, tmp_path, direct):
    with pi_server() as pi, web_hook() as hook:
        pi.points["power"] = [item(hour, 10) for hour in range(745)]
        plant = write_plant(PLANT.format(pi=pi.url))
        (plant.parent / "flow.csv").write_text(csv_of("2024-01-01", 60, flow=[1] * 745))
        watch = Watch(tmp_path / "watch", PI_PASSWORD=PASSWORD, HOOK=hook.url)
        ran = watch.run(BIN / "heatledger", "run", plant, "--monthly-notice", *["--direct"] * direct, traced=True)
    assert ran.returncode == 0, ran.stderr
    assert hook.got
    assert "great_expectations" in watch.seen("import")
    assert watch.seen("look up") <= {HOST}
    configured = {(HOST, pi.server_port), (HOST, hook.server_port)}
    for reached in [watch.seen("connect"), *([watch.traced()] if can_trace() else [])]:
        assert configured <= reached
        assert [host for host, _ in reached - configured] == ([] if direct else [HOST])


def test_the_watch_sees_a_child_process_connect_and_look_up(tmp_path):
    with socket.create_server((HOST, 0)) as listener:
        address = listener.getsockname()
        child = f"import socket; socket.create_connection({address})"
        watch = Watch(tmp_path / "watch")
        watch.run(sys.executable, "-c", f"import subprocess, sys; subprocess.run([sys.executable, '-c', {child!r}])")
    assert (watch.seen("connect"), watch.seen("look up")) == ({address}, {HOST})


@pytest.mark.skipif(not can_trace(), reason="strace is missing, or may not trace here")
def test_the_trace_sees_a_connection_that_python_does_not_make(tmp_path):
    with socket.create_server((HOST, 0)) as listener:
        address = listener.getsockname()
        watch = Watch(tmp_path / "watch")
        watch.run("bash", "-c", f"(exec 3<>/dev/tcp/{HOST}/{address[1]})", traced=True)
    assert (watch.seen("connect"), watch.traced()) == (set(), {address})
