"""A store with a damaged or missing file: what `verify` says, what a run does, and what a repair brings back."""

import shutil

import pytest

from heatledger import HeatledgerError
from heatledger.store.manifest import read_manifest
from tests.faults.steam import FIRST, PLANT, contents, flip, said, totals


@pytest.fixture
def ran(ledger):
    return ledger(PLANT, first=FIRST).again(fix="month,steam\n2024-02,25\n")


def table(ran, name):
    return ran.summary.store / read_manifest(ran.summary.store).results[name]


def january(ran):
    return next(ran.summary.store.glob("readings/month=2024-01/*"))


def delete_exports(ran):
    for path in ran.file.parent.glob("*.csv"):
        path.unlink()


@pytest.mark.slow
def test_every_file_is_named_when_a_bit_of_it_flips_or_it_goes(ran, command):
    store = ran.summary.store
    assert command("verify", ran.file)[0] == 0
    for name in sorted({*read_manifest(store).files(), "manifest.json", "manifest.spare"}):
        content = (store / name).read_bytes()
        for state, harm in (("damaged", flip), ("missing", lambda path: path.unlink())):
            harm(store / name)
            status, words = command("verify", ran.file)
            assert (status, f"{name}: {state}." in words, ": 1 file(s)" in words) == (1, True, True)
        (store / name).write_bytes(content)


def test_no_flipped_bit_of_the_manifest_passes(ran):
    path = ran.summary.store / "manifest.json"
    size = path.stat().st_size
    for at in [*range(16), *range(16, size - 90, 97), *range(size - 90, size)]:
        for bit in (1, 2, 16, 32, 128):
            flip(path, at, bit)
            with pytest.raises(HeatledgerError, match="damaged"):
                read_manifest(ran.summary.store)
            flip(path, at, bit)


def test_all_results_are_rebuilt_from_the_readings_with_the_history_kept(ran, command):
    store, history = ran.summary.store, [ran.rows(f"from {name}") for name in ("runs", "revisions")]
    delete_exports(ran)
    shutil.rmtree(store / "work")
    for path in set(store.glob("results/*")) - {table(ran, name) for name in ("runs", "revisions", "silences")}:
        flip(path)
    (store / "manifest.json").unlink()
    assert command("run", ran.file, "--direct")[0] == 1
    assert command("verify", ran.file, "--repair")[0] == 0
    assert totals(ran) == [10, 25, 30]
    assert [ran.rows("from runs where run < 3"), ran.rows("from revisions")] == history


def test_damaged_readings_stop_a_run_and_are_read_again_from_their_export(ran, command):
    flip(january(ran))
    ran.file.with_name("first.csv").rename(ran.file.with_name("renamed.csv"))
    with pytest.raises(HeatledgerError, match=r"month=2024-01.*damaged.*heatledger verify"):
        ran.again(april="month,steam\n2024-04,40\n")
    assert "--repair reads renamed.csv again" in command("verify", ran.file)[1]
    assert command("verify", ran.file, "--repair")[0] == 0
    assert totals(ran) == [10, 25, 30, 40]


def test_damaged_samples_stop_a_run_that_needs_them(ledger, csv_of):
    ran = ledger("tags: {p: {unit: kW}}", log=csv_of("2024-01-01", 60, p=range(100)))
    flip(january(ran))
    ran.file.write_text(ran.file.read_text().replace("kW", "MW"))
    with pytest.raises(HeatledgerError, match=r"month=2024-01.*damaged"):
        ran.again()


def test_only_copy_of_readings_is_given_up_only_when_asked_and_returns_with_its_export(ran, command):
    flip(january(ran))
    delete_exports(ran)
    before = contents(ran.summary.store)
    status, words = command("verify", ran.file, "--repair")
    assert (status, "1 reading(s) of 2024-01 from first.csv, and is their only copy" in words) == (1, True)
    assert contents(ran.summary.store) == before
    assert command("verify", ran.file, "--repair", "--accept-loss")[0] == 0
    assert totals(ran) == [25, 30]
    assert "its readings of 2024-01 were lost" in said(ran.again())
    assert totals(ran.again(first=FIRST)) == [10, 25, 30]
    assert "lost" not in said(ran)


def test_export_that_comes_back_beside_others_is_something_new(ledger, command):
    ran = ledger(PLANT, first=FIRST, other="month,steam\n2024-04,40\n")
    flip(january(ran))
    (ran.file.parent / "first.csv").unlink()
    assert command("verify", ran.file, "--repair", "--accept-loss")[0] == 0
    assert totals(ran.again(first=FIRST)) == [10, 20, 30, 40]


def test_damaged_results_are_never_shown_and_a_run_computes_them_again(ran, command):
    flip(table(ran, "monthly"))
    for path in ran.summary.store.glob("work/*"):
        flip(path)
    for arguments in (["sql", "from monthly"], ["report"], ["explain", "steam.total", "2024-01"]):
        status, words = command(arguments[0], ran.file, *arguments[1:])
        assert (status, "damaged" in words) == (1, True)
    assert totals(ran.again()) == [10, 25, 30]


def test_damaged_history_stops_a_run_and_a_repair_keeps_what_is_left_of_it(ran, command):
    revisions = ran.rows("from revisions")
    flip(table(ran, "runs"))
    with pytest.raises(HeatledgerError, match=r"runs-.*damaged"):
        ran.again(april="month,steam\n2024-04,40\n")
    assert command("verify", ran.file, "--repair")[0] == 0
    causes = [cause for (cause,) in ran.rows("select cause from runs order by run")]
    assert (causes[0], "was lost" in causes[1], "rebuilt" in causes[2]) == ("loaded first.csv", True, True)
    assert ran.rows("from revisions where run < 3") == revisions


def test_readings_outlive_the_loss_of_both_manifests(ran, command):
    for path in ran.summary.store.glob("manifest.*"):
        path.unlink()
    before = contents(ran.summary.store)
    for arguments in (["run", "--direct"], ["verify"], ["verify", "--repair"], ["withdraw", "fix.csv"]):
        assert command(arguments[0], ran.file, *arguments[1:])[0] == 1
    assert contents(ran.summary.store) == before


def test_damaged_database_and_reports_are_found_and_written_again(rendered_ledger, command):
    ran = rendered_ledger(PLANT, first="month,steam\n2024-01,10\n")
    store = ran.summary.store
    flip(store / "ledger.duckdb", 20_000)
    flip(store / "reports/index.html")
    (store / "reports/ledger.xlsx").unlink()
    words = command("verify", ran.file)[1]
    assert all(each in words for each in ("ledger.duckdb: damaged", "index.html: damaged", "ledger.xlsx: missing"))
    status, words = command("verify", ran.file, "--repair")
    assert (status, words.endswith("sound.\n"), "lag" in words) == (0, True, False)

    pdf = store / "reports/2024-01.pdf"
    pdf.write_bytes(pdf.read_bytes() + b"% signed\n%%EOF\n")
    status, words = command("verify", ran.file)
    assert (status, "2024-01.pdf has changed since it was written" in words) == (0, True)
    pdf.write_bytes(pdf.read_bytes()[:3000])
    flip(store / "reports/ledger.xlsx", 200)
    (store / ".blanks/parts").write_bytes(b"")
    words = command("verify", ran.file)[1]
    assert all(f"{each}: damaged" in words for each in ("2024-01.pdf", "ledger.xlsx", ".blanks/parts"))
    assert command("verify", ran.file, "--repair")[0] == 0
    assert (store / "damaged/2024-01.pdf.bad").exists()


def test_query_that_needs_a_missing_file_points_to_verify(ran, command):
    january(ran).unlink()
    table(ran, "monthly").unlink()
    for name in ("readings", "monthly"):
        status, words = command("sql", ran.file, f"from {name}")
        assert (status, ".parquet: missing. `heatledger verify` says" in words) == (1, True)


def test_withdrawing_from_a_mistyped_store_makes_none(ran, command, tmp_path):
    assert command("withdraw", ran.file, "fix.csv", "--store", tmp_path / "typo")[0] == 2
    assert not (tmp_path / "typo").exists()


def test_plant_moved_with_its_store_and_with_exports_outside_its_folder_knows_them_again(ledger, tmp_path, command):
    ran = ledger(PLANT, first=FIRST)
    for folder in ("plant", "data"):
        (tmp_path / "here" / folder).mkdir(parents=True)
    ran.file = tmp_path / "here/plant/plant.yaml"
    ran.file.write_text(f"{PLANT}\ntimezone: UTC\nsources: [path: ../data]")
    (tmp_path / "here/data/log.csv").write_text(FIRST)
    ran.again()
    ran.file = (tmp_path / "here").rename(tmp_path / "there") / "plant/plant.yaml"
    assert command("verify", ran.file)[0] == 0
    (tmp_path / "there/data/log.csv").write_text(FIRST.replace("2024-02,20\n", ""))
    assert totals(ran.again()) == [10, None, 30]
