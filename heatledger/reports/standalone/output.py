"""Checks and writes the file that a page or picture goes to."""

from pathlib import Path

from heatledger.core.errors import InputError
from heatledger.store.atomic import replacing

PAGE_OR_PICTURE = (".svg", ".png", ".html")


def check_destination(path: Path, *endings: str) -> None:
    """Refuse now what could not be written after the work."""
    if path.suffix.lower() not in endings:
        listed = " or ".join(filter(None, (", ".join(endings[:-1]), endings[-1])))
        raise InputError(f"{path}: name a file that ends in {listed}.")
    if path.is_dir():
        raise InputError(f"{path}: this is a folder. Name a file.")
    if not (nearest := next(folder for folder in path.absolute().parents if folder.exists())).is_dir():
        raise InputError(f"{path}: {nearest} is not a folder.")


def write_file(path: Path, content: str | bytes) -> None:
    try:
        with replacing(path) as draft:
            draft.write_bytes(content.encode() if isinstance(content, str) else content)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}.") from error
