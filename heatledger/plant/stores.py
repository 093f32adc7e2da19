"""The names and stores of several plants, found without loading the rest of their files."""

import os
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from heatledger.config.document import expand_variables, read_document, store_of
from heatledger.core.errors import InputError


def stores_by_name(plant_files: Iterable[Path]) -> dict[str, Path]:
    """A file that is given twice counts once. Plants that share a name get their paths too: `Mill (north/a.yaml)`."""
    files = {file.resolve(): file for file in plant_files}
    owners: dict[Path, Path] = {}
    for file, given in files.items():
        store = store_of(given).resolve()
        if owners.setdefault(store, file) != file:
            other = files[owners[store]]
            raise InputError(
                f"{given}: its store is that of {other}, so every row would count twice. Give one of them."
            )
    names = {file: _name_of(given) for file, given in files.items()}
    while clashing := _clashing(names):  # again, should a plant's own name be one of those just made
        folder = _shared_folder(clashing)
        names |= {
            file: f"{names[file]} ({(file.relative_to(folder) if folder else file).as_posix()})" for file in clashing
        }
    return {names[file]: store for store, file in owners.items()}


def _name_of(plant_file: Path) -> str:
    root = read_document(plant_file).value
    node = root.get("name") if isinstance(root, dict) else None
    if node is None or not isinstance(node.value, str):
        return plant_file.resolve().stem
    try:
        return expand_variables(node.value) or plant_file.resolve().stem
    except KeyError as error:
        raise InputError(f"{plant_file}:{node.line}: name: the environment has no variable {error}") from None


def _clashing(names: dict[Path, str]) -> list[Path]:
    """The files that share one name, if any do."""
    shared = next((name for name, count in Counter(names.values()).items() if count > 1), None)
    return [file for file, name in names.items() if name == shared]


def _shared_folder(files: list[Path]) -> str | None:
    try:
        return os.path.commonpath([file.parent for file in files])
    except ValueError:  # they are on different drives
        return None
