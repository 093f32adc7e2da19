"""What calamine does not tell of an xlsx sheet, from its own XML."""

import re
import zipfile
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree

_ERROR = re.compile(rb'<(?:\w+:)?c\b([^>]*\bt="e"[^>]*)(?<!/)>.*?<(?:\w+:)?v>([^<]*)<', re.DOTALL)
_FILLED = re.compile(rb""" r=["']([A-Za-z]+)([0-9]{1,12})["'][^<>]*+(?<!/)>(?!</)""")
_ROW_WITHOUT_PLACES = re.compile(rb'row r="([0-9]{1,12})"[^<>]*+>\s*<(?:\w+:)?c\b(?![^<>]* r=)')
_PIECE = 2**22  # bytes searched at once

Place = tuple[int, int]  # row and column, from 0


def sheet_xml(path: Path, sheet: str) -> bytes:
    """Empty for a workbook of another kind."""
    if not zipfile.is_zipfile(path):
        return b""
    with zipfile.ZipFile(path) as package:
        if "xl/workbook.xml" not in package.namelist():
            return b""
        book, links = (
            ElementTree.fromstring(package.read(f"xl/{n}")) for n in ("workbook.xml", "_rels/workbook.xml.rels")
        )
        entry = {node.get("name"): node for node in book.iterfind(".//{*}sheet")}[sheet]
        link = {key.rpartition("}")[2]: value for key, value in entry.items()}["id"]
        target = {node.get("Id"): node.get("Target", "") for node in links}[link]
        return package.read(str(PurePosixPath("/xl") / target).lstrip("/"))


def formula_errors(xml: bytes) -> dict[Place, str]:
    """Such as #DIV/0!, which calamine gives as empty cells."""
    errors = {}
    for attributes, word in _ERROR.findall(xml) if b't="e"' in xml else ():
        if place := re.search(rb'\br="([A-Z]+)([0-9]{1,12})"', attributes):
            errors[int(place[2]) - 1, _column(place[1])] = word.decode(errors="replace")
    return errors


def far_corner(xml: bytes) -> Place:
    """The last row and the last column that hold anything. Cells that only have a format do not count."""
    row, column, start = max(map(int, _ROW_WITHOUT_PLACES.findall(xml)), default=1) - 1, 0, 0
    while start < len(xml):
        stop = xml.find(b"row>", start + _PIECE) + 1 or len(xml)
        if places := _FILLED.findall(xml, start, stop):
            row = max(row, max(map(int, {number for _, number in places})) - 1)
            column = max(column, *map(_column, {letters for letters, _ in places}))
        start = stop
    return row, column


def _column(letters: bytes) -> int:
    number: int = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:8].upper())))
    return number - 1
