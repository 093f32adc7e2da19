"""Finds the examples, and copies one out with its data.

An example is a folder `configs/<name>` with any of `plant.yaml`, `network.yaml`, `study.yaml` and `studies/*.yaml`, and
the sheets that they read. The first line of its README.md, or else of the first of these, describes it. Measurements
and their credit are in `data/<name>`, where `packaged.toml` names any that come from another package.
"""

import filecmp
import shutil
import sys
import tomllib
from dataclasses import dataclass
from difflib import get_close_matches
from importlib import metadata
from pathlib import Path

from heatledger.core.errors import HeatledgerError, InputError

_COMMANDS = {"plant.yaml": "run", "network.yaml": "network", "study.yaml": "study", "studies/*.yaml": "study"}
PACKAGED_LIST = "packaged.toml"

_PACKAGE = Path(__file__).parent
# A wheel carries configs/ and data/ inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent


@dataclass(frozen=True)
class Example:
    name: str
    summary: str


def list_examples() -> list[Example]:
    """Every example, in order of name."""
    found = []
    for folder in sorted(_ROOT.glob("configs/*")):
        if files := example_files(folder.name):
            first = next(folder / file for file in ("README.md", *files) if (folder / file).is_file())
            found.append(Example(folder.name, first.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")))
    return found


def example_files(name: str) -> dict[str, str]:
    """The command that runs each file of an example, its main one first."""
    folder = _ROOT / "configs" / name
    return {
        file.relative_to(folder).as_posix(): command
        for pattern, command in _COMMANDS.items()
        for file in sorted(folder.glob(pattern))
    }


def describe_examples() -> str:
    """A line for each example: its name and what it is."""
    examples = list_examples()
    width = max((len(example.name) for example in examples), default=0)
    return "\n".join(f"  {example.name:<{width}}  {example.summary}" for example in examples)


def copy_example(name: str, folder: Path) -> Path:
    """Write an example's files into `folder` and its data into `folder/data`, and return its main file.

    Writes nothing if any of these files is there already with other content.
    """
    _require_example(name)
    files, origin = list(example_files(name)), _ROOT / "configs" / name
    wanted: dict[Path, Path | str] = {folder / "data" / file: source for file, source in _data_files(name).items()}
    for sheet in (*origin.glob("*"), *origin.glob("studies/*")):
        if sheet.is_file() and sheet.relative_to(origin).as_posix() not in files:
            wanted[folder / sheet.relative_to(origin)] = sheet
    for file in reversed(files):  # the main one last: it marks a whole copy
        text = (origin / file).read_text(encoding="utf-8")
        wanted[folder / file] = text.replace(f"../../data/{name}/", "data/")
    try:
        missing = {target: content for target, content in wanted.items() if not _holds(target, content)}
        if in_the_way := [str(target) for target in missing if target.exists() or target.is_symlink()]:
            raise InputError(
                f"{', '.join(in_the_way)}: already there, and not the same as the example's. "
                "Nothing was written. Choose another folder, or move what is in the way."
            )
        for target, content in missing.items():
            _write(target, content)
    except OSError as error:
        raise InputError(f"{folder}: cannot write the example there: {error.strerror or error}.") from error
    return folder / files[0]


def _require_example(name: str) -> None:
    names = [example.name for example in list_examples()]
    if name not in names:
        guess = "".join(f' Did you mean "{close}"?' for close in get_close_matches(name.lower(), names, n=1))
        raise InputError(f'There is no example named "{name}".{guess} The examples are:\n{describe_examples()}')


def _data_files(name: str) -> dict[Path, Path]:
    """Where each of an example's data files is now, by its path within the data folder."""
    data = _ROOT / "data" / name
    files = {file.relative_to(data): file for file in sorted(data.rglob("*")) if file.is_file()}
    if listing := files.pop(Path(PACKAGED_LIST), None):
        for file, origin in tomllib.loads(listing.read_text(encoding="utf-8")).items():
            files[Path(file)] = _packaged_file(name, **origin)
    return files


def _packaged_file(name: str, distribution: str, version: str, path: str) -> Path:
    for installed in metadata.distributions(name=distribution):
        if (file := Path(str(installed.locate_file(path)))).is_file():
            return file
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    raise HeatledgerError(
        f"The {name} example takes its data from the package {distribution} {version}, which is not installed. "
        f"Install it with\n  {python} -m pip install {distribution}=={version}\n"
        'or, in a clone of Heatledger, with\n  pip install ".[examples]"'
    )


def _holds(target: Path, content: Path | str) -> bool:
    if not target.is_file():
        return False
    if isinstance(content, str):
        return target.read_text(encoding="utf-8", errors="replace") == content
    return filecmp.cmp(target, content, shallow=False)


def _write(target: Path, content: Path | str) -> None:
    """Write whole or not at all, so that an interrupted copy is not later taken for the user's own file."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.partial")
    try:
        if isinstance(content, str):
            partial.write_text(content, encoding="utf-8")
        else:
            shutil.copyfile(content, partial)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
