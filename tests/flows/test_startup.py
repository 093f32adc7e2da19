"""What a run with nothing new leaves unloaded, and what it still notices."""

import os
import subprocess
import sys

import pytest

import heatledger
from heatledger.config.disk_cache import disk_cached
from heatledger.core.errors import InputError

HEAVY = {
    "CoolProp",
    "great_expectations",
    "prefect",
    "pandas",
    "pint",
    "scipy",
    "dask",
    "numba",
    "altair",
    "vl_convert",
    "reportlab",
    "xlsxwriter",
    "apprise",
    "duckdb",
}
PLANT = """
    timezone: Europe/Berlin
    tags:
      flow: {unit: t/h}
      hot: {unit: degC}
      made: {unit: t, kind: counter}
    fluids:
      flue: {fuel: {composition: {CH4: 100 %}}, o2: 3 %}
    streams:
      loop: {type: hot, fluid: "INCOMP::MEG-35%", flow: flow, inlet: hot, outlet: 20 degC}
      stack: {type: hot, fluid: flue, flow: flow, inlet: 180 degC, outlet: 120 degC}
    meters:
      steam: {tag: made, steam: {pressure: 4 barg, feedwater: "${FEEDWATER}"}}
    alerts:
      warm: {watch: hot.mean, above: 90 degC}
    notify: ["${HOOK}"]
"""
# The command, and then all that it has loaded. A process that it starts is listed as `subprocess.Popen`.
WATCHED = """
import atexit, sys
started = []
sys.addaudithook(lambda event, args: event == "subprocess.Popen" and started.append(event))
atexit.register(lambda: print("\\n", *started, *{name.partition(".")[0] for name in sys.modules}))
from heatledger.cli.app import main
main()
"""


def alone(*arguments):
    done = subprocess.run([sys.executable, "-c", WATCHED, *map(str, arguments)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    printed, _, loaded = done.stdout.rstrip().rpartition("\n")
    return printed, set(loaded.split())


def run_alone(plant):
    return alone("run", "--direct", plant)


@pytest.fixture
def plant(write_plant, csv_of, monkeypatch):
    monkeypatch.setenv("FEEDWATER", "80 degC")
    monkeypatch.setenv("HOOK", "json://127.0.0.1:9/hunter2")  # no notice is due, so nothing is sent there
    file = write_plant(PLANT)
    (file.parent / "a.csv").write_text(csv_of("2024-01-05", 60, flow=[10, 11, 12], hot=[60, 61, 62], made=[1, 2, 4]))
    return file


def test_nothing_new_loads_no_heavy_library_and_still_prints_the_summary(plant):
    first, _ = run_alone(plant)
    printed, loaded = run_alone(plant)
    assert loaded & {*HEAVY, "subprocess.Popen"} == set()
    assert printed.splitlines() == ["plant: nothing new.", *first.splitlines()[1:]]
    assert "2024-01" in printed

    for arguments in (["--help"], ["sql", plant, "select count(*) from readings"]):
        assert alone(*arguments)[1] & {*HEAVY, "numpy", "pyarrow"} <= {"duckdb"}


def test_changes_are_noticed_whatever_is_remembered(plant, monkeypatch):
    monkeypatch.setattr("heatledger.flows.pipeline.render", lambda *args: None)
    heatledger.run(plant, direct=True)
    assert not heatledger.run(plant, direct=True).changed

    export = plant.parent / "a.csv"
    before = export.stat()
    export.write_text(export.read_text().replace(",62,4", ",62,5"))
    os.utime(export, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert heatledger.run(plant, direct=True).loaded == ("a.csv",)

    monkeypatch.setenv("FEEDWATER", "90 degC")
    assert heatledger.run(plant, direct=True).computed == ("2024-01",)
    monkeypatch.setenv("FEEDWATER", "170 degC")
    with pytest.raises(InputError, match=r"water boils at 151\.9 °C"):  # steam tables, at 5.013 bar
        heatledger.run(plant, direct=True)


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    return tmp_path / "heatledger"


def test_an_answer_is_kept_for_its_own_question_until_it_is_damaged(cache):
    assert disk_cached("pint", ("unit", "kW"), lambda: 1000.0) == 1000
    assert disk_cached("pint", ("unit", "kW"), lambda: pytest.fail("asked again")) == 1000
    [file] = (cache / "answers").iterdir()
    assert disk_cached("pint", ("unit", "MW"), lambda: 1e6) == 1e6
    file.write_text(file.read_text().replace("\n1000.0", "\n7000.0"))
    assert disk_cached("pint", ("unit", "kW"), lambda: 1000.0) == 1000


def test_an_answer_does_not_outlive_its_librarys_version(cache, monkeypatch):
    assert disk_cached("pint", ("unit", "kW"), lambda: 1) == 1
    monkeypatch.setattr("heatledger.config.disk_cache._origin", lambda library: [library, "99"])
    assert disk_cached("pint", ("unit", "kW"), lambda: 2) == 2


def test_a_cache_that_cannot_be_written_costs_only_time(cache):
    cache.write_text("a file is in the way")
    assert [disk_cached("pint", ("unit", "kW"), lambda n=n: n) for n in (1, 2)] == [1, 2]


def test_the_cache_holds_nothing_of_a_notices_url(plant, cache):
    assert heatledger.load_plant(plant) == heatledger.load_plant(plant)
    kept = " ".join(file.read_text() for file in (cache / "answers").iterdir())
    assert "JSON" in kept
    assert "hunter2" not in kept
