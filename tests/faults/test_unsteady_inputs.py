"""Exports and plant files that change while a run reads them, or were cut off."""

import hashlib
import os

import pytest

import heatledger
from heatledger.ingest import exports as ingest
from heatledger.ingest import fingerprints
from tests.faults.steam import FIRST, PLANT, said, totals


def overwrite_unnoticed(path, text):
    """With the size and the time that it had."""
    before = path.stat()
    path.write_text(text)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.mark.parametrize("settled_ns", [0, 10**18], ids=["old file", "fresh file"])
@pytest.mark.parametrize("crashes", [False, True])
def test_export_that_changes_while_it_is_read_waits_for_the_next_run(ledger, monkeypatch, settled_ns, crashes):
    ran, read_file = ledger(PLANT, first=FIRST), ingest.read_file

    def read_and_change(path, *rest):
        summary = read_file(path, *rest)
        changed = path.stat().st_ctime_ns
        while path.stat().st_ctime_ns == changed:  # the file system's clock moves in steps
            overwrite_unnoticed(path, "month,steam\n2024-04,44\n")
        return [][0] if crashes else summary

    with monkeypatch.context() as patch:
        patch.setattr(fingerprints, "_SETTLED_NS", settled_ns)
        patch.setattr(ingest, "read_file", read_and_change)
        assert totals(ran.again(april="month,steam\n2024-04,40\n")) == [10, 20, 30]
    assert "april.csv: changed while it was being read" in said(ran)
    assert totals(ran.again()) == [10, 20, 30, 44]
    assert not said(ran)


@pytest.mark.parametrize("kept", ["2024-0", "2024-04,", "2024-04,41"])
def test_torn_last_line_is_told_of_and_mended_by_the_next_run_without_undoing_a_correction(ledger, kept):
    ran = ledger(PLANT, log=FIRST + kept, mend="month,steam\n2024-02,25\n")
    assert "log.csv" in said(ran) or totals(ran) == [10, 25, 30]
    assert totals(ran.again(log=FIRST + "2024-04,415\n")) == [10, 25, 30, 415]
    assert ran.rows("select count(*) from readings") == [(4,)]
    assert "log.csv" not in said(ran)


def test_age_of_a_file_decides_nothing(ledger):
    ran = ledger(PLANT, first=FIRST)
    path = ran.file.with_name("first.csv")
    os.utime(path, (0, 0))
    assert not ran.again().summary.changed
    overwrite_unnoticed(path, FIRST.replace(",20", ",21"))
    assert totals(ran.again()) == [10, 21, 30]


def test_plant_file_that_is_edited_during_a_run_is_recorded_as_it_was_used(ledger):
    ran = ledger(PLANT, first=FIRST)
    used = ran.file.read_bytes()
    ran.file.with_name("april.csv").write_text("month,steam\n2024-04,40\n")
    heatledger.run(ran.file, direct=True, progress=lambda _: ran.file.write_bytes(used.replace(b"t: t", b"t: kg")))
    assert ran.rows("select plant_file from runs where run = 2") == [(hashlib.sha256(used).hexdigest(),)]
    assert ran.again().rows("select cause from runs where run = 3") == [("the plant file changed",)]
