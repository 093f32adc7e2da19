import subprocess
import sys

import pytest
import typer
from typer.testing import CliRunner

from heatledger.cli.read import read
from heatledger.core.errors import InputError

EXPORT = "Datum;Zähler, Ost [kWh]\n31.01.2024;1.234,5\n01.02.2024;Bad Input\n02.02.2024;7\nnonsense;8\n"


@pytest.fixture
def run(tmp_path):
    app = typer.Typer()
    app.command()(read)

    def run(text, *flags):
        (tmp_path / "export.csv").write_text(text, encoding="utf-8")
        return CliRunner().invoke(app, [str(tmp_path / "export.csv"), *flags], catch_exceptions=False)

    return run


def test_csv_holds_only_the_good_readings(run):
    result = run(EXPORT, "--timezone", "Europe/Berlin", "--format", "csv")
    assert result.stdout.splitlines() == [
        "time,tag,value",
        '2024-01-30T23:00:00Z,"Zähler, Ost [kWh]",1234.5',
        '2024-02-01T23:00:00Z,"Zähler, Ost [kWh]",7',
    ]
    assert "Bad Input (1)" in result.stderr
    assert "line 5" in result.stderr


def test_the_table_shows_what_was_detected_and_read(run):
    shown = " ".join(run(EXPORT).stdout.split())
    assert "separator ; decimal ," in shown
    assert "Zähler, Ost [kWh] kWh 2 1 2024-01-31 00:00:00 2024-02-02 00:00:00 7 1234.5" in shown


def test_flags_settle_what_is_refused(run):
    text = "date;steam\n01/02/2024;3.601\n"
    with pytest.raises(InputError, match="dayfirst"):
        run(text)
    result = run(text, "--monthfirst", "--decimal", ",", "--format", "csv")
    assert result.stdout.splitlines()[1] == "2024-01-02T00:00:00Z,steam,3601"


def test_no_heavy_library_is_imported(tmp_path):
    path = tmp_path / "large.csv"
    path.write_text("time,flow\n" + "2024-01-15 08:00,1.5\n" * 60_000 + "2024-01-15 09:00,Bad Input\n")
    script = (
        "import sys, pathlib, heatledger.cli.app, heatledger.cli.read as cli; cli.read(pathlib.Path(sys.argv[1])); "
        "print({'duckdb', 'pandas', 'prefect', 'great_expectations', 'CoolProp'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script, path], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines()[-1] == "{'duckdb'}"
