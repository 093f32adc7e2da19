from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from textwrap import dedent

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

import heatledger
from heatledger.cli.app import collect_garbage_rarely
from heatledger.examples import copy_example
from heatledger.store.database import query
from heatledger.store.parquet import PublishedTables
from heatledger.upkeep.rendering import render

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

collect_garbage_rarely()

LONGEST = ("test_serve.py", "test_server.py", "test_dask.py", "test_browser.py")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The longest files go first, so that no worker is left to end one alone. All simulations are slow."""
    for item in items:
        if item.path.parent.name == "simulation":
            item.add_marker(pytest.mark.slow)
    items.sort(key=lambda item: item.path.name not in LONGEST)


@dataclass
class Ran:
    file: Path
    summary: object

    def rows(self, sql):
        with query(self.summary.store, sql) as answer:
            return answer.fetchall()

    def _cell(self, column, name, period, table):
        [(cell,)] = self.rows(f"select {column} from {table} where name = $n${name}$n$ and period = '{period}'")
        return cell

    def value(self, name, period="2024-01-01", table="monthly"):
        return self._cell("value", name, period, table)

    def coverage(self, name, period="2024-01-01", table="monthly"):
        return self._cell("coverage", name, period, table)

    def again(self, month=None, **files):
        """Write more exports, and run on the same store."""
        for stem, text in files.items():
            (self.file.parent / f"{stem}.csv").write_text(dedent(text).lstrip("\n"), "utf-8")
        self.summary = heatledger.run(self.file, month=month, direct=True)
        return self


@pytest.fixture
def write_plant(tmp_path_factory):
    """Writes a plant file into a new folder. It reads the CSV files beside it, in UTC, unless it says otherwise."""

    def write(text):
        text = dedent(text).lstrip("\n")
        text += "" if "timezone:" in text else "\ntimezone: UTC"
        text += "" if "sources:" in text else "\nsources: [path: '*.csv']"
        file = tmp_path_factory.mktemp("plant") / "plant.yaml"
        file.write_text(text + "\n", "utf-8")
        return file

    return write


@pytest.fixture
def rendered_ledger(write_plant):
    """Runs a plant on exports given as text, by file stem."""
    return lambda text, month=None, **files: Ran(write_plant(text), None).again(month, **files)


@pytest.fixture
def ledger(rendered_ledger, monkeypatch):
    """The same without the report and the database, which take most of a small run's time."""
    monkeypatch.setattr("heatledger.flows.pipeline.render", lambda *args: None)
    return rendered_ledger


@pytest.fixture(scope="session")
def csv_of():
    """CSV text in UTC from a start, a step and columns of values. None is an empty cell."""

    def write(start, step_minutes, **columns):
        first = datetime.fromisoformat(start)
        rows = (
            [
                f"{first + timedelta(minutes=step_minutes * n):%Y-%m-%dT%H:%M:%SZ}",
                *("" if v is None else v for v in row),
            ]
            for n, row in enumerate(zip(*columns.values(), strict=True))
        )
        return "".join(",".join(map(str, row)) + "\n" for row in [["time", *columns], *rows])

    return write


@pytest.fixture(scope="session")
def example_run(tmp_path_factory, worker_id):
    """Gives an example's plant file once it has run. All workers share that run, so change nothing in it."""
    root = tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent

    def run(name):
        folder = root / f"example-{name}"
        with FileLock(root / f"example-{name}.lock"):
            if not (folder / "done").exists():
                with pytest.MonkeyPatch.context() as patch:  # also under the fixture `ledger`
                    patch.setattr("heatledger.flows.pipeline.render", render)
                    notes = heatledger.run(copy_example(name, folder), direct=True).notes
                assert not [note for note in notes if note.level == "error"]
                (folder / "done").touch()
        return folder / "plant.yaml"

    return run


@pytest.fixture(scope="session")
def example_results(example_run):
    return lambda name: PublishedTables(example_run(name).with_suffix(".ledger"))
