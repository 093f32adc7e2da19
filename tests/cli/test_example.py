import re
import shutil
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from heatledger import examples
from heatledger.cli.example import example
from heatledger.core.errors import HeatledgerError, InputError

REPOSITORY = Path(__file__).parents[2]
NAMES = ["brewery", "coatings", "distillery", "paper-mill"]


def run(*arguments: str | Path) -> str:
    app = typer.Typer()
    app.command()(example)
    result = CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


def sources(plant: Path) -> list[Path]:
    return [plant.parent / path for path in re.findall(r"- path: (\S+)", plant.read_text(encoding="utf-8"))]


@pytest.fixture
def catalogue(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """A copy of configs/ and data/ that a test may change."""
    root = tmp_path / "catalogue"
    for folder in ("configs", "data"):
        shutil.copytree(REPOSITORY / folder, root / folder)
    monkeypatch.setattr(examples, "_ROOT", root)
    return root


@pytest.mark.parametrize(
    ("name", "credit"), [("brewery", "Cardoso"), ("coatings", "Évora"), ("paper-mill", "SOLID Solar Energy Systems")]
)
def test_a_copy_holds_its_own_data_and_credit(tmp_path: Path, name: str, credit: str) -> None:
    folder = tmp_path / "new" / "my plant"
    assert f'heatledger run "{folder / "plant.yaml"}"' in run(name, folder)
    [source] = sources(folder / "plant.yaml")
    assert sorted((folder / "data").iterdir()) == sorted([source, folder / "data" / "README.md"])
    assert credit in (folder / "data" / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["brewery", "coatings"])
def test_a_plant_file_in_the_repository_finds_its_data(name: str) -> None:
    [source] = sources(REPOSITORY / "configs" / name / "plant.yaml")
    assert source.is_file()


def test_no_name_lists_the_examples() -> None:
    assert set(NAMES) <= set(re.findall(r"^  (\S+)  +A ", run(), re.MULTILINE))


def test_the_folder_is_named_after_the_example_unless_given(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    run("brewery")
    assert (tmp_path / "brewery" / "plant.yaml").is_file()


@pytest.mark.parametrize("name", ["papermill", "../configs/paper-mill"])
def test_a_wrong_name_gets_a_guess_and_the_list(tmp_path: Path, name: str) -> None:
    with pytest.raises(InputError, match=r'(?s)Did you mean "paper-mill".*brewery.*coatings'):
        run(name, tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_new_folder_in_configs_is_an_example(catalogue: Path, tmp_path: Path) -> None:
    (catalogue / "configs" / "creamery").mkdir()
    (catalogue / "configs" / "creamery" / "plant.yaml").write_text("# A dairy.\nname: Dairy\n")
    assert re.search(r"creamery +A dairy\.", run())
    run("creamery", tmp_path / "dairy")
    assert (tmp_path / "dairy" / "plant.yaml").read_text() == "# A dairy.\nname: Dairy\n"


def test_copying_again_restores_what_is_missing_and_touches_nothing_else(tmp_path: Path) -> None:
    run("brewery", tmp_path)
    written = (tmp_path / "plant.yaml").stat().st_mtime_ns
    (tmp_path / "data" / "monthly.csv").unlink()
    run("brewery", tmp_path)
    assert (tmp_path / "data" / "monthly.csv").is_file()
    assert (tmp_path / "plant.yaml").stat().st_mtime_ns == written


@pytest.mark.parametrize("file", ["plant.yaml", "data/monthly.csv"])
def test_a_users_own_file_stops_the_copy_before_anything_is_written(tmp_path: Path, file: str) -> None:
    own = tmp_path / file
    own.parent.mkdir(exist_ok=True)
    own.write_bytes(b"f\xe1brica")
    with pytest.raises(InputError, match=re.escape(f"{own}: already there")):
        run("brewery", tmp_path)
    assert own.read_bytes() == b"f\xe1brica"
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [own]


def test_a_file_in_place_of_the_folder_is_explained(tmp_path: Path) -> None:
    (tmp_path / "notes").touch()
    with pytest.raises(InputError, match="notes: cannot write the example there"):
        run("brewery", tmp_path / "notes")


def test_a_missing_data_package_says_how_to_install_it(catalogue: Path, tmp_path: Path) -> None:
    listing = catalogue / "data" / "paper-mill" / "packaged.toml"
    listing.write_text(listing.read_text().replace('"sunpeek-exampledata"', '"absent-data"'))
    with pytest.raises(HeatledgerError, match=r"pip install absent-data==0\.2\.1"):
        run("paper-mill", tmp_path / "mill")
    assert not (tmp_path / "mill").exists()


def test_an_example_needs_no_plant_file_and_names_its_command(tmp_path: Path) -> None:
    printed = run("distillery", tmp_path)
    assert f"heatledger network {tmp_path / 'network.yaml'}" in printed
    assert "heatledger run" not in printed
    assert "streams: data/streams.csv" in (tmp_path / "network.yaml").read_text(encoding="utf-8")
    assert "Dias (2008)" in (tmp_path / "data" / "README.md").read_text(encoding="utf-8")


def test_the_brewery_comes_with_its_network_problem(tmp_path: Path) -> None:
    assert f"heatledger network {tmp_path / 'network.yaml'}" in run("brewery", tmp_path)
    assert (tmp_path / "network.yaml").is_file()
