"""Checks and writes the file that a page or picture goes to."""

from collections.abc import Sequence
from pathlib import Path

from heatledger.core.errors import InputError
from heatledger.reports.document.blocks import Document, Section
from heatledger.reports.language.words import Words
from heatledger.reports.web.page import render_page
from heatledger.reports.web.pictures import as_xml
from heatledger.store.atomic import replacing
from heatledger.version import __version__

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


def write_page(
    path: Path, say: Words, heading: tuple[str, str, str], sections: Sequence[Section], footer: str = ""
) -> None:
    """Write a page that needs no other file and no script. `heading` is its kind, its title and a line below that."""
    lines = [footer or say("Written by Heatledger {version}.", version=__version__)]
    if say.language != "en":
        lines.append(say("A study's warnings, notes and method are in English."))
    document = Document(say.language, *heading, [], [section for section in sections if section.blocks], lines)
    write_file(path, as_xml(render_page(document, say, still=True)))


def write_picture(path: Path, svg: str, scale: float) -> None:
    """Write SVG or PNG, as the path's ending says."""
    import vl_convert

    write_file(path, vl_convert.svg_to_png(svg, scale=scale) if path.suffix.lower() == ".png" else svg)
