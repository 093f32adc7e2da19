import errno
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from filelock import FileLock

from heatledger.cli.report import report
from heatledger.core.errors import HeatledgerError, InputError
from heatledger.core.presentation import Presentation
from heatledger.core.tables import NOTES
from heatledger.reports import site
from heatledger.reports.cache import RECORD, ReportCache
from heatledger.reports.document.blocks import Charts, Document, Section
from heatledger.reports.document.drawing import Axis, Chart, Marks
from heatledger.reports.palette import BLUE
from heatledger.reports.site import write_reports
from heatledger.reports.web import vega
from heatledger.reports.web.page import SCRIPT
from heatledger.store.manifest import write_manifest
from heatledger.store.parquet import PublishedTables

MONTHS = {f"2024-0{month}.{ending}" for month in (1, 2, 3) for ending in ("html", "pdf")}
FILES = {"index.html", "ledger.xlsx", SCRIPT, RECORD, *MONTHS}
COUNTER = "tags: {gas: {unit: kWh, kind: counter}}"
FIRST_TABLES = ("plant", "figures", "daily", "monthly", "yearly", "checks", "quality", "notes", "runs")


@pytest.fixture
def plant_file(results, tmp_path):
    """A copy of the plant file and its store, without the exports."""
    shutil.copytree(results.store, tmp_path / "plant.ledger")
    return Path(shutil.copy(results.store.parent / "plant.yaml", tmp_path))


@pytest.fixture
def gas(csv_of):
    return lambda start, days, first=0: csv_of(start, 24 * 60, gas=range(first, first + 10 * days + 1, 10))


def identities(folder):
    """They change when a file is replaced."""
    return {path.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in folder.iterdir()}


def replaced(folder, before):
    return {name for name, identity in identities(folder).items() if before.get(name) != identity} - {RECORD}


@contextmanager
def open_elsewhere(*names):
    """As Windows treats a file that Excel or a PDF reader has open."""

    def refusing(change, place):
        def refuse(*paths, **options):
            if Path(paths[place]).name in names:
                raise PermissionError(errno.EACCES, "The file is being used by another process")
            return change(*paths, **options)

        return refuse

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "replace", refusing(os.replace, 1))
        patch.setattr(os, "unlink", refusing(os.unlink, 0))
        yield


def test_run_writes_every_form_and_the_same_results_give_the_same_pages(results, tmp_path):
    folder = results.store / "reports"
    assert set(identities(folder)) == FILES
    assert write_reports(results, tmp_path) == []
    for page in folder.glob("*.html"):
        assert page.read_bytes() == (tmp_path / page.name).read_bytes()
        assert "<b>Água" not in page.read_text("utf-8")


def test_only_what_is_missing_or_damaged_is_set_again(plant_file, monkeypatch):
    folder = plant_file.with_suffix(".ledger") / "reports"
    report(plant_file)
    (folder / "2024-01.pdf").unlink()
    (folder / "2024-02.html").write_bytes(b"cut short")
    with (folder / "2024-03.pdf").open("ab") as file:
        file.write(b"a signature")
    before, periods, render_page = identities(folder), [], site.render_page
    monkeypatch.setattr(
        site, "render_page", lambda page, *rest: periods.append(page.period) or render_page(page, *rest)
    )
    report(plant_file)
    assert replaced(folder, before) == {"2024-01.pdf", "2024-02.html"}
    assert periods == ["February 2024"]


def test_another_program_sets_all_again(plant_file, monkeypatch):
    periods = []
    monkeypatch.setattr(site, "program", lambda: "another")
    monkeypatch.setattr(site, "render_page", lambda page, *rest: periods.append(page.period) or "")
    report(plant_file)
    assert len(periods) == 4


def test_change_in_the_middle_of_a_long_array_is_a_change():
    def document(y):
        chart = Chart("", "", Axis(0, 1), Axis(0, 1), [Marks("line", BLUE, np.zeros(5000), y)])
        return Document("en", "", "", "", [], [Section("", "", [Charts([chart])])], [])

    assert site._digest(document(np.zeros(5000))) != site._digest(document(np.eye(1, 5000, 2500)[0]))


def test_later_readings_leave_earlier_months_alone_and_a_lost_file_comes_back(rendered_ledger, gas):
    ran = rendered_ledger(COUNTER, first=gas("2024-01-01", 70))
    folder = ran.summary.report.parent
    before = identities(folder)
    ran.again(second=gas("2024-03-11", 30, first=700))
    assert {name for name in replaced(folder, before) if name.endswith(".pdf")} == {"2024-03.pdf", "2024-04.pdf"}
    before = identities(folder)
    (folder / "2024-01.pdf").unlink()
    ran.again()
    assert replaced(folder, before) == {"2024-01.pdf"}


def test_open_files_are_kept_and_named_and_the_next_run_renews_them(rendered_ledger, gas):
    ran = rendered_ledger(COUNTER, first=gas("2024-01-01", 10))
    folder, held = ran.summary.report.parent, {"ledger.xlsx", "2024-01.pdf"}
    before = identities(folder)
    with open_elsewhere(*held):
        ran.again(second=gas("2024-01-11", 10, first=100))
    assert replaced(folder, before) == {"index.html", "2024-01.html"}
    assert set(identities(folder)) == set(before)
    told = " ".join(note.message for note in ran.summary.notes)
    assert all(f"{folder / name} is open in another program" in told for name in held)
    before = identities(folder)
    ran.again()
    assert replaced(folder, before) == held


def test_only_our_own_stale_files_go(results, tmp_path):
    shelf = ReportCache(tmp_path)
    for name in ("2019-01.pdf", "2019-02.pdf", "2019-03.pdf"):
        shelf.put(name, "key", lambda path: path.write_bytes(b"ours"))
    shelf.finish("state", lambda path: False)
    page = (results.store / "reports/2024-01.html").read_bytes()
    theirs = {"2019-02.pdf": b"signed since", "2019-02.html": b"theirs", "2018-01.pdf": b"theirs", "kept.html": page}
    for name, content in (theirs | {"2019-01.html": page}).items():
        (tmp_path / name).write_bytes(content)
    with open_elsewhere("2019-03.pdf"):
        assert write_reports(results, tmp_path) == [tmp_path / "2019-03.pdf"]
    assert write_reports(results, tmp_path) == []
    assert set(identities(tmp_path)) == FILES | set(theirs)


def test_run_that_dies_does_not_leave_a_file_taken_for_current(tmp_path):
    def put(key):
        shelf = ReportCache(tmp_path)
        shelf.put("a.pdf", key, lambda path: path.write_text(key))
        return shelf

    put("en").finish("en", lambda path: False)
    put("pt")
    assert not ReportCache(tmp_path).shows("en")
    put("en")
    assert (tmp_path / "a.pdf").read_text() == "en"


@pytest.mark.parametrize("record", ["", "[]", '{"state": 1, "files": {"a": 2}}'])
def test_damaged_record_vouches_for_nothing(tmp_path, record):
    (tmp_path / RECORD).write_text(record)
    assert not ReportCache(tmp_path).shows("1")


def test_command_needs_no_exports_or_secrets_and_leaves_the_store_alone(plant_file, tmp_path):
    plant_file.write_text(plant_file.read_text("utf-8") + 'notify: ["${NOT_SET_ANYWHERE}"]\n', "utf-8")
    store, output = plant_file.with_suffix(".ledger").rename(tmp_path / "moved"), tmp_path / "out/pt"
    before = identities(store / "reports"), (store / "manifest.json").read_bytes()
    options = ["--store", store, "--language", "pt", "--units", "US", "--output", output]
    command = [Path(sys.executable).with_name("heatledger"), "report", plant_file, *options]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert done.stdout == f"Report: {output / 'index.html'}\n"
    assert set(identities(output)) == FILES
    page = (output / "2024-01.html").read_text("utf-8")
    assert '<html lang="pt">' in page and "MMBtu" in page
    assert before == (identities(store / "reports"), (store / "manifest.json").read_bytes())


def test_next_run_puts_back_the_plant_files_language(rendered_ledger, gas):
    ran = rendered_ledger(COUNTER, first=gas("2024-01-01", 10))
    report(ran.file, language="pt")
    assert '<html lang="pt">' in ran.summary.report.read_text("utf-8")
    assert '<html lang="en">' in ran.again().summary.report.read_text("utf-8")


def test_command_renders_a_store_that_lacks_the_later_tables(plant_file):
    store = plant_file.with_suffix(".ledger")
    manifest = PublishedTables(store).manifest
    for name in set(manifest.results) - set(FIRST_TABLES):
        del manifest.results[name]
    write_manifest(store, manifest)
    shutil.rmtree(store / "reports")
    report(plant_file)
    assert set(identities(store / "reports")) == FILES
    assert 'data-source="hx.heat@2024-01"' in (store / "reports/index.html").read_text("utf-8")


def test_command_waits_for_the_stores_lock(plant_file, monkeypatch):
    monkeypatch.setattr("heatledger.store.locking.WAIT", 0)
    with FileLock(plant_file.with_suffix(".ledger") / ".lock"), pytest.raises(HeatledgerError, match="still in use"):
        report(plant_file)


def test_command_fails_on_an_open_file_after_writing_the_rest(plant_file):
    with open_elsewhere("ledger.xlsx"), pytest.raises(HeatledgerError, match=r"ledger\.xlsx is open in another"):
        report(plant_file, units="US")
    assert "MMBtu" in (plant_file.with_suffix(".ledger") / "reports/2024-03.html").read_text("utf-8")


def test_command_refuses_wrong_input_and_writes_nothing(plant_file, tmp_path):
    (tmp_path / "index.html").write_text("someone's own")
    for options, message in (
        ({"language": "xx"}, '--language: there is no "xx". Choose from: en, pt'),
        ({"units": "metric"}, "Choose from: SI, US"),
        ({"store": tmp_path / "none"}, "no results here yet"),
        ({"output": plant_file}, "cannot be used as a folder"),
        ({"output": tmp_path}, r"index\.html: already there"),
    ):
        with pytest.raises(InputError, match=message):
            report(plant_file, **options)
    assert set(identities(tmp_path)) == {"index.html", "plant.yaml", "plant.ledger"}


def test_store_without_figures_shows_its_errors(results, tmp_path):
    class OnlyNotes(PublishedTables):
        def __getitem__(self, table):
            note = {"level": "error", "subject": "march.csv", "message": "cannot be read"}
            return NOTES.from_rows([note]) if table is NOTES else table.empty()

    write_reports(OnlyNotes(results.store, results.manifest), tmp_path, Presentation())
    assert "cannot be read" in (tmp_path / "index.html").read_text("utf-8")


def test_damaged_copy_of_the_chart_library_is_made_again(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setattr("vl_convert.javascript_bundle", lambda **options: "whole")
    vega.script.__wrapped__()
    [kept] = (tmp_path / "heatledger").iterdir()
    kept.write_bytes(kept.read_bytes()[:-2])
    assert vega.script.__wrapped__() == "whole"
