"""Which encoding a text file has, and its text."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

import numpy as np

from heatledger.sources.table import ParseError

CHUNK = 2**22
LONGEST_LINE = 2_000_000  # characters; DuckDB's reader takes as many bytes
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NULS = re.compile("\0+")
_AS_CP1252 = "heatledger-cp1252"


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_AS_CP1252, _as_cp1252)


@dataclass(frozen=True)
class Encoding:
    name: str
    errors: str = "replace"
    guessed: bool = False  # nothing in the file marks a code page
    line_feeds: int | None = None  # known when the whole file is valid UTF-8 that needs no tidying


def detect_encoding(path: Path, stated: str | None) -> Encoding:
    with path.open("rb") as file:
        start = file.read(4096)
    if stated:
        try:
            "".encode(stated)
            codecs.getincrementaldecoder(stated)().decode(start[:4])
        except (LookupError, UnicodeError):
            raise ParseError(f'cannot be read as "{stated}". Set `encoding` to one such as utf-8 or cp1252.') from None
        return Encoding(stated)
    for mark, name in _MARKS:
        if start.startswith(mark):
            return Encoding(name)
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 > 4 * min(even, odd):
        return Encoding("utf-16-le" if odd > even else "utf-16-be")
    return _eight_bit(path)


def _eight_bit(path: Path) -> Encoding:
    """UTF-8, cp1252, or a mixture, as when logs of two programs were joined."""
    valid = invalid = controls = False
    line_feeds = 0
    with path.open("rb") as file:
        while chunk := file.read(CHUNK // 16) + file.readline(CHUNK):
            line_feeds += int(np.count_nonzero(np.frombuffer(chunk, np.uint8) == 10))
            controls = controls or b"\0" in chunk or b"\x1a" in chunk
            if not chunk.isascii():
                text = chunk.decode("utf-8", "ignore")
                valid |= not text.isascii()
                invalid |= len(text.encode()) < len(chunk)
    if not invalid:
        return Encoding("utf-8", line_feeds=None if controls else line_feeds)
    return Encoding("utf-8", _AS_CP1252, guessed=True) if valid else Encoding("cp1252", guessed=True)


def read_text(path: Path, encoding: Encoding, size: int = CHUNK) -> Iterator[str]:
    """The text in pieces of whole lines, with any line end as a line feed."""
    with path.open(encoding=encoding.name, errors=encoding.errors) as file:
        line = 1
        while piece := file.read(size) + _rest_of_line(file):
            if _long_line(piece) is not None:
                piece = _NULS.sub("\0", piece)
            if (start := _long_line(piece)) is not None:
                raise ParseError(
                    f"this line is longer than the limit of {LONGEST_LINE:,} characters. Check that the file is a "
                    "table, with a line for each row.",
                    line + piece.count("\n", 0, start),
                )
            line += piece.count("\n")
            yield piece.replace("\ufeff", "").replace("\x1a", "")  # byte-order marks, and the end mark of DOS


def _rest_of_line(file: TextIO) -> str:
    """Or enough to show that it is too long. A run of NULs, which a logger may leave at any length, counts as one."""
    rest = ""
    while len(rest) <= LONGEST_LINE and not rest.endswith("\n") and (more := file.readline(LONGEST_LINE + 1)):
        rest = _NULS.sub("\0", rest + more)
    return rest


def _long_line(text: str) -> int | None:
    """Where the first line that is too long starts."""
    start = 0
    while len(text) - start > LONGEST_LINE:
        if (end := text.rfind("\n", start, start + LONGEST_LINE + 1)) < 0:
            return start
        start = end + 1
    return None
