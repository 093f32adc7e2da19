"""A run that is killed, or meets a full disk, at each of its changes to the store.

By default a spread of them is tried. HEATLEDGER_EVERY_FAULT=1 tries every one, which takes minutes.
"""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pytest

from heatledger import InputError
from heatledger.store.database import query
from heatledger.store.manifest import read_manifest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks, signals and mounts")
EVERY = bool(os.environ.get("HEATLEDGER_EVERY_FAULT"))
PLANT = "timezone: UTC\nsources: [path: '*.csv']\ntags: {steam: {unit: t, kind: amount, period: 1 month}}\n"
# A later run is the third, so that it also has files to delete.
EXPORTS = {"first": [10], "later": [10, 20, 30]}
STATE = "select (select sum(value) from monthly), (select sum(value) from readings), (select count(*) from runs)"
OLD, NEW = {"first": None, "later": (20, 20, 2)}, {"first": (10, 10, 1), "later": (30, 30, 3)}


@dataclass
class Scene:
    """A store just before a run, and what that run does when nothing disturbs it."""

    name: str
    plant: Path
    before: Path
    changes: list[str]
    outcome: object


@pytest.fixture(scope="module")
def forked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("warm")
    (folder / "plant.yaml").write_text(PLANT)
    (folder / "a.csv").write_text("month,steam\n2024-01,1\n")
    script = [sys.executable, "-P", str(Path(__file__).with_name("forks.py"))]
    with subprocess.Popen(script, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def send(plant, store, **fault):
            print(json.dumps({"plant": str(plant), "store": str(store), **fault}), file=process.stdin, flush=True)

        def run(plant, store, **fault):
            send(plant, store, **fault)
            return json.loads(process.stdout.readline())

        send(folder / "plant.yaml", folder / "store")
        yield run


@pytest.fixture(scope="module", params=EXPORTS)
def scene(request, forked, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    plant, store, before = folder / "plant.yaml", folder / "store", folder / "before"
    plant.write_text(PLANT)
    store.mkdir()
    for value in EXPORTS[request.param]:
        shutil.rmtree(before, ignore_errors=True)
        shutil.copytree(store, before)
        (folder / "a.csv").write_text(f"month,steam\n2024-01,{value}\n")
        ran = forked(plant, store)
        assert ran["status"] == 0, ran["said"]
    return Scene(request.param, plant, before, ran["changes"], outcome_of(store))


def fresh_store(scene):
    shutil.rmtree(store := scene.plant.with_name("store"))
    return shutil.copytree(scene.before, store)


def outcome_of(store):
    """Files are named after their content. Only the two tables that hold the clock's time may differ."""
    names = (path.relative_to(store).as_posix() for path in store.rglob("*") if path.is_file())
    manifest = read_manifest(store)
    results = {name: path for name, path in manifest.results.items() if name not in ("runs", "exports")}
    return sorted(re.sub(r"/(runs|exports)-\w+", r"/\1", name) for name in names), results, manifest.steps


def published(store):
    try:
        with query(store, STATE) as answer:
            return answer.fetchone()
    except InputError as error:
        assert "no results here yet" in str(error)
        return None


def in_database(store):
    if not (store / "ledger.duckdb").exists():
        return None
    with duckdb.connect(store / "ledger.duckdb", read_only=True) as client:
        return client.execute(STATE).fetchone()


def moments(changes, around):
    """Each change's number, or those of the changes that hold one of the words."""
    if EVERY:
        return range(1, len(changes) + 1)
    return sorted({next((n for n, change in enumerate(changes, 1) if word in change), 1) for word in around})


def assert_whole_and_then_finished(forked, scene, store, where):
    either = OLD[scene.name], NEW[scene.name]
    assert published(store) in either, where
    assert in_database(store) in either, where
    assert all(page.read_text("utf-8").rstrip().endswith("</html>") for page in store.glob("reports/*.html")), where
    ran = forked(scene.plant, store)
    assert ran["status"] == 0, (where, ran["said"])
    assert published(store) == in_database(store) == NEW[scene.name], where
    assert outcome_of(store) == scene.outcome, where


@pytest.mark.slow
def test_killed_run_leaves_old_or_new_and_the_next_finishes_with_no_litter(forked, scene):
    around = "rename /manifest.json", "rename /manifest.spare", "delete /re", "rename /ledger.duckdb"
    for moment in moments(scene.changes, around):
        store = fresh_store(scene)
        ran = forked(scene.plant, store, kill=moment)
        assert ran["status"] == -signal.SIGKILL
        assert_whole_and_then_finished(forked, scene, store, ran["changes"][-1])


def assert_told_of_the_disk(ran):
    assert ran["status"] == 1, ran["said"]
    assert "the disk is full" in ran["said"], ran["said"]
    assert "Traceback" not in ran["said"], ran["said"]


@pytest.mark.slow
def test_disk_that_fills_up_is_told_of_and_the_next_run_finishes(forked, scene):
    for moment in moments(scene.changes, ["rename /manifest.json", "rename /reports/index"]):
        if any(not change.startswith("delete") for change in scene.changes[moment - 1 :]):
            store = fresh_store(scene)
            ran = forked(scene.plant, store, full=moment)
            assert_told_of_the_disk(ran)
            assert not list(store.rglob("*.draft*"))
            assert_whole_and_then_finished(forked, scene, store, scene.changes[moment - 1])


def test_write_that_the_system_itself_refuses_is_told_of(forked, scene):
    """Small limits stop Arrow, and large ones the reports and DuckDB."""
    for largest in [0, 500, 2000, 3000, 5000, 10_000, 30_000, 100_000, 300_000, 10**6] if EVERY else [500, 10**6]:
        store = fresh_store(scene)
        assert_told_of_the_disk(forked(scene.plant, store, largest=largest))
        assert_whole_and_then_finished(forked, scene, store, largest)


@pytest.mark.skipif(not EVERY, reason="whole processes, with real PDFs")
@pytest.mark.parametrize("kilobytes", [4, 40, 120, 200, 300, 1000, 2000])
def test_real_file_system_that_is_too_small(tmp_path, kilobytes):
    if not shutil.which("unshare") or subprocess.run(["unshare", "-rm", "true"], check=False).returncode:
        pytest.skip("this machine allows no private mount")
    (tmp_path / "plant.yaml").write_text(PLANT)
    (tmp_path / "a.csv").write_text("month,steam\n2024-01,10\n")
    (tmp_path / "disk").mkdir()
    script = f"""
        command() {{ "$0" -m heatledger.cli.app "$@" plant.yaml --store disk/store; }}
        mount -t tmpfs -o size={kilobytes}k tmpfs disk || exit 77
        command run --direct; echo "ended with $?"
        mount -o remount,size=64m disk && command run --direct && command verify
    """
    whole = ["unshare", "-rm", "sh", "-c", script, sys.executable]
    ran = subprocess.run(whole, cwd=tmp_path, capture_output=True, text=True, check=False)
    if ran.returncode == 77:
        pytest.skip("this machine allows no private mount")
    assert (ran.returncode, ran.stdout.splitlines()[0]) == (0, "ended with 1"), ran.stderr
    assert "the disk is full" in ran.stderr
    assert "Traceback" not in ran.stderr
    assert re.search(r"2024-01 +10\.00", ran.stdout)
