"""A stream table's numbers, rewritten with a decimal point and with their units."""

import math
import re

import numpy as np

from heatledger.config.entries import ValidationErrors
from heatledger.sources.cells import arrays
from heatledger.sources.cells.numbers import NumberReader, is_blank, is_number
from heatledger.sources.options import ReadOptions
from heatledger.sources.table import ParseError, Row
from heatledger.studies.lists.header import Column
from heatledger.studies.lists.stream_header import TEXT_KEYS

_WITH_UNIT = re.compile(r"(.*?\d)\s*((?![eE][-+]?\d)(?:[^\W\d]|[°%℃℉]).*)")
_CONTROLS = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x1f\x7f-\x9f]")  # they would act on the terminal
_USUAL = re.compile(r"(?i)(?:[°º]|deg)? ?C|℃|kW|kW/(?:K|°C)|kW/\(?m[2²][ /·*.]?(?:K|°C)\)?")
_UNUSUAL = re.compile(r"(?i:[°º] ?F\b|\bdeg ?F\b|fahrenheit|kelvin|btu|kcal)|\bin K\b|[\[(]K[\])]|\b(?:M?W|[kMG]J)\b")
_BY_DEFAULT = ("supply", "target", "cp", "cp_flow", "duty", "h")  # where a bare number has a usual unit


def read_cells(
    columns: list[Column], rows: list[Row], titles: list[Row], separator: str, mistakes: ValidationErrors
) -> list[dict[str, str]]:
    """Each row's filled cells by their keys."""
    numeric = [column for column in columns if column.key and column.key not in TEXT_KEYS]
    parted = {column: [number_and_unit(row.cell(column.index)) for row in rows] for column in numeric}
    values = read_numbers({c.key or "": [number for number, _ in parted[c]] for c in numeric}, rows, separator)
    found: list[dict[str, str]] = [{} for _ in rows]
    for column in columns:
        for at, row in enumerate(rows):
            cell = row.cell(column.index)
            if column.key is None or not cell or (column.key != "name" and is_blank(cell)):
                continue
            if column.key in TEXT_KEYS:
                found[at][column.key] = clean_text(cell)
            elif math.isfinite(value := values[column.key][at]):
                found[at][column.key] = f"{value!r} {parted[column][at][1] or column.unit}".strip()
            else:
                mistakes.found.append((row.line, f'{column.header}: "{cell}" is not a number'))
    _refuse_unclear_units(found, rows, titles)
    return found


def clean_text(cell: str) -> str:
    """On one line, and with nothing that would be taken for a variable."""
    return " ".join(_CONTROLS.sub(" ", cell).split()).replace("${", "$${")


def number_and_unit(cell: str) -> tuple[str, str]:
    match = None if is_number(cell) else _WITH_UNIT.fullmatch(cell)
    return (match[1], match[2]) if match and is_number(match[1]) else (cell, "")


def read_numbers(cells: dict[str, list[str]], rows: list[Row], separator: str) -> dict[str, list[float]]:
    reader, lines = NumberReader(ReadOptions(), separator), np.array([row.line for row in rows], np.int64)
    try:
        while True:
            reader.begin()
            values = {key: reader.read(key, arrays.from_strings(texts), lines).value for key, texts in cells.items()}
            if reader.settled():
                return {key: value.tolist() for key, value in values.items()}
    except ParseError as refusal:
        cause = str(refusal).partition(" Set `decimal")[0]
        raise ParseError(f"{cause} Write it with no thousands mark, or with a fourth decimal.", refusal.line) from None


def _refuse_unclear_units(found: list[dict[str, str]], rows: list[Row], titles: list[Row]) -> None:
    """A bare number is not taken in its usual unit if a title, or a number like it, has another."""
    for keys in (_BY_DEFAULT[:2], *((key,) for key in _BY_DEFAULT[2:])):
        cells = [
            (row.line, key, *c[key].partition(" "))
            for row, c in zip(rows, found, strict=True)
            for key in keys
            if key in c
        ]
        bare = next(((line, key) for line, key, _, _, unit in cells if not unit), None)
        if bare is None:
            continue
        others = [unit for *_, unit in cells if unit and not _USUAL.fullmatch(unit)]
        others += [m[0] for row in titles for m in _UNUSUAL.finditer(" ".join(row.cells)) if _concerns(m[0], keys[0])]
        if others:
            raise ParseError(
                f'the {bare[1]} has no unit, and the table also speaks of "{others[0]}". '
                "Write each column's unit in its header, in brackets.",
                bare[0],
            )


def _concerns(word: str, key: str) -> bool:
    return (key == "supply") == (re.search(r"(?i)btu|kcal|W|J", word) is None)
