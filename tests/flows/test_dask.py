"""A real scheduler with worker processes, on loopback."""

import json
import pickle
import shutil
import socket
import subprocess
import time
from contextlib import ExitStack
from types import SimpleNamespace

import pytest

import heatledger
from heatledger import HeatledgerError, InputError
from heatledger.flows.fleet import worker
from heatledger.flows.fleet.packing import pack
from heatledger.store.database import query
from tests.flows.receivers import SECRET, web_hook
from tests.flows.toy_run import LOOPBACK, history
from tests.flows.watched import BIN, Watch

HOST = "127.0.0.1"
PLANT = """
tags: {flow: {unit: kg/s}, outlet: {unit: degC}, gas: {unit: m3, kind: counter}}
streams: {feed: {type: cold, fluid: water, flow: flow, inlet: 20 degC, outlet: outlet}}
alerts: {high: {watch: flow.mean, above: 0.5 kg/s}}
"""
HOURS = {"2024-01-01": 744, "2024-02-01": 696, "2024-03-01": 744}
TABLES = ("daily", "monthly", "yearly", "checks", "quality", "alerts", "readings")

# The first worker to finish writing a month's sums is killed, with half of that file on the disk.
DIE_ONCE = """
import os, signal, sys

def die(event, args):
    if event == "os.rename" and os.path.basename(args[1]).startswith("rollup-"):
        try:
            os.mkdir({flag!r})
        except FileExistsError:
            return
        os.truncate(args[0], os.path.getsize(args[0]) // 2)
        os.kill(os.getpid(), signal.SIGKILL)

sys.addaudithook(die)
"""


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    """A scheduler, and functions that start a worker and that start another scheduler."""
    folder = tmp_path_factory.mktemp("dask")
    watch = Watch(folder / "watch", DASK_TEMPORARY_DIRECTORY=str(folder))
    with ExitStack() as stack:

        def start(*words):
            local = ["--host", HOST, "--no-dashboard", "--dashboard-address", f"{HOST}:0"]
            process = subprocess.Popen([BIN / "dask", *words, *local], env=watch.env, stderr=subprocess.DEVNULL)
            stack.callback(process.wait)
            stack.callback(process.kill)
            return process

        def scheduler():
            file = tmp_path_factory.mktemp("scheduler") / "address.json"
            process = start("scheduler", "--port", "0", "--scheduler-file", file)
            wait_for(lambda: file.exists() and file.read_text().endswith("}"))
            return json.loads(file.read_text())["address"], process

        def add_worker(address, preload):
            script = tmp_path_factory.mktemp("worker") / "preload.py"
            script.write_text(preload)
            return start("worker", address, "--no-nanny", "--nthreads", "1", "--preload", script)

        yield SimpleNamespace(watch=watch, scheduler=scheduler, add_worker=add_worker)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def rows(store, table):
    with query(store, f"from {table} order by all") as answer:
        return answer.df()


@pytest.fixture
def plant(write_plant, csv_of):
    def write(seed, more=""):
        file, before = write_plant(PLANT + more), 0
        for start, hours in HOURS.items():
            steps = range(before, before := before + hours)
            columns = {"flow": [1 + n * seed % 7 for n in steps], "outlet": [50 + n % 11 for n in steps], "gas": steps}
            (file.parent / f"{start}.csv").write_text(csv_of(start, 60, **columns))
        return file

    return write


@pytest.mark.slow
def test_a_fleet_loses_a_worker_and_a_plant_and_equals_a_local_run(dask, plant, tmp_path):
    address, _ = dask.scheduler()
    workers = [dask.add_worker(address, DIE_ONCE.format(flag=str(tmp_path / "died"))) for _ in range(2)]
    sound, failing = [plant(2, 'notify: ["${HOOK}"]'), plant(3)], plant(1)
    for export in failing.parent.glob("*.csv"):
        export.write_text("nothing to read")
    with web_hook() as hook:
        watch = Watch(tmp_path / "watch", HOOK=hook.url)  # which the workers' environment lacks
        ran = watch.run(BIN / "heatledger", "run", failing, *sound, "--dask", address)
    assert (ran.returncode, ran.stdout.splitlines()[-1:]) == (2, ["2 of 3 plants done."]), ran.stderr
    assert "Traceback" not in ran.stderr
    assert [process.poll() for process in workers].count(-9) == 1
    assert hook.got
    for file in sound:
        store = file.with_suffix(".ledger")
        assert not list(store.rglob("*.draft"))
        file.write_text(file.read_text().replace('notify: ["${HOOK}"]', ""))
        # In a process of its own: other tests load CoolProp here with other settings, which moves the last digit.
        local = tmp_path / file.parent.name
        subprocess.run([BIN / "heatledger", "run", file, "--direct", "--store", local], check=True, capture_output=True)
        assert [table for table in TABLES if not rows(store, table).equals(rows(local, table))] == []
        assert rows(store, "monthly")["value"].notna().any()
    months = "SELECT state_type, count(flow_run_id) FROM task_run WHERE name LIKE 'compute %' GROUP BY 1"
    assert history(watch.folder / "prefect", months) == [("COMPLETED", 6)]
    flows = "SELECT state_type, count(*) FROM flow_run GROUP BY 1 ORDER BY 1"
    assert history(watch.folder / "prefect", flows) == [("COMPLETED", 2), ("FAILED", 1)]
    assert len(watch.seen("connect")) == 3  # the scheduler, the notice, and one Prefect server for all
    assert "prefect" not in dask.watch.seen("import")
    for each in (watch, dask.watch):
        assert {host for host, _ in each.seen("connect")} | each.seen("look up") <= LOOPBACK


def test_no_worker_another_release_and_a_lost_scheduler_each_end_the_run(dask, plant, monkeypatch):
    from heatledger.flows.fleet import cluster

    address, scheduler = dask.scheduler()
    file = plant(1)
    monkeypatch.setattr(cluster, "LOOK_EVERY_S", 0.1)
    with monkeypatch.context() as patch, pytest.raises(HeatledgerError, match="has had no worker"):
        patch.setattr(cluster, "WORKER_WAIT_S", 0)
        heatledger.run(file, direct=True, dask=address)

    def join_late(label):
        if label == "ingest 2024-01-01.csv":
            joined.append(dask.add_worker(address, "import heatledger.version as v; v.__version__ = '0.0.1'"))

    joined = []
    for progress in (join_late, pytest.fail):  # the second time it is there before the first step
        with pytest.raises(HeatledgerError, match=r"has Heatledger 0\.0\.1 .* not "):
            heatledger.run(file, direct=True, dask=address, progress=progress)
    joined[0].kill()
    joined[0].wait()

    monkeypatch.setattr(cluster, "CONNECT_WAIT_S", 1)
    with pytest.raises(HeatledgerError, match="Lost the Dask scheduler"):
        heatledger.run(file, direct=True, dask=address, progress=lambda label: scheduler.kill())
    assert not (file.with_suffix(".ledger") / "manifest.json").exists()


def test_a_scheduler_that_is_not_there_and_an_address_that_is_none(plant, monkeypatch):
    monkeypatch.setattr("heatledger.flows.fleet.cluster.CONNECT_WAIT_S", 0.2)
    file = plant(1)
    with socket.socket() as deaf, pytest.raises(HeatledgerError, match="Cannot use the Dask scheduler at"):
        deaf.bind((HOST, 0))
        heatledger.run(file, dask=f"{HOST}:{deaf.getsockname()[1]}")
    for address in ("", HOST, f"http://{HOST}:1", f"tcp://{HOST}:port"):
        with pytest.raises(InputError, match="no address of a scheduler"):
            heatledger.run(file, dask=address)
    assert not file.with_suffix(".ledger").exists()


def test_a_worker_that_does_not_see_the_store_does_nothing(tmp_path):
    call = pickle.dumps((shutil.rmtree, [tmp_path]))
    with pytest.raises(HeatledgerError, match=f"does not see this machine's files in {tmp_path}"):
        worker.perform(worker.RELEASE, [str(tmp_path / "proof.draft")], call)
    assert tmp_path.exists()


def test_no_secret_is_sent_to_a_worker(write_plant, monkeypatch):
    monkeypatch.setenv("TOKEN", SECRET)
    source = f"{{name: pi, pi: 'http://{HOST}/api', server: S, user: u, password: '${{TOKEN}}', from: 2024-01-01}}"
    plant = heatledger.load_plant(write_plant(f"{PLANT}sources: [{source}]\nnotify: ['json://{HOST}/${{TOKEN}}']"))
    assert SECRET.encode() in pickle.dumps(plant)
    call, files = pack(len, [{"nested": [plant]}])
    assert SECRET.encode() not in call
    assert (pickle.loads(call)[1][0]["nested"][0].tags, files) == (plant.tags, [plant.file])
