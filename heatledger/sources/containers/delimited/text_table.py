"""A delimited text file as a table."""

import re
from collections import Counter
from collections.abc import Generator, Iterator
from pathlib import Path

import numpy as np

from heatledger.sources.cells.numbers import is_number
from heatledger.sources.containers.delimited.bulk import Irregular, bulk_blocks
from heatledger.sources.containers.delimited.encoding import detect_encoding, read_text
from heatledger.sources.containers.delimited.lines import ALIGNED, SPACES, split_blocks
from heatledger.sources.containers.delimited.ruled import ruled_gaps, with_tabs
from heatledger.sources.options import ReadOptions
from heatledger.sources.table import HEAD_LINES, MOST_COLUMNS, Block, NoTable, ParseError, ReadAgain, Row
from heatledger.sources.times.stamp_shapes import is_clock, is_date

BULK_BYTES = 2**20  # a smaller file is read before DuckDB has started
_ROWS_COMPARED = 3
_WRAPPED = re.compile(r'^"((?:[^"\n]|"")*)"[,;]*$', re.MULTILINE)
_SEPARATORS = ("\t", ";", "|", ",")  # in order of preference
_NAMES = {"\t": "tab", SPACES: "space", ALIGNED: "spaces"}


class TextTable:
    def __init__(self, path: Path, options: ReadOptions) -> None:
        self._path = path
        self._encoding = detect_encoding(path, options.encoding)
        lines = self._first_lines(HEAD_LINES + max(options.header_row or 0, options.first_data_row or 0))
        if not "".join(lines).strip():
            raise NoTable("the file is empty.")
        declared = re.match(r'"?sep=(.)', lines[0], re.IGNORECASE)
        if declared:
            lines[0] = ""
        self._wrapped = _are_wrapped(lines)
        if self._wrapped:
            lines = list(map(_unwrapped, lines))
        self.separator = _stated(options.separator) or (declared[1] if declared else detect_separator(lines))
        self._gaps = [] if options.separator else ruled_gaps(lines)
        if self._gaps:
            lines, self.separator = [with_tabs(line, self._gaps) for line in lines], "\t"
        self.head = split_rows(lines, self.separator)
        self.detected = {"encoding": self._encoding.name, "separator": _NAMES.get(self.separator, self.separator)}
        if self._gaps:
            self.detected["separator"] = "fixed widths"
        self.notes = []
        if self._encoding.guessed:
            self.notes.append("Text that is not UTF-8 was read as cp1252. If names look wrong, set `encoding`.")
        self._large = path.stat().st_size >= BULK_BYTES and self.separator not in (SPACES, ALIGNED)
        self._regular = not self._wrapped and not self._gaps

    def blocks(self, first_line: int) -> Generator[Block]:
        widths = Counter(len(row.cells) for row in self.head if row.line >= first_line)
        width = widths.most_common(1)[0][0] if widths and self._large else 0
        last: Block | None = None
        if width and self._regular:
            try:
                for last in bulk_blocks(self._path, self._encoding, self.separator, first_line, width):
                    yield last
                return
            except Irregular:
                self._regular = False
        if last is None:
            yield from split_blocks(self._text(), self.separator, first_line, width)
            return
        # DuckDB's rows stand if its last is on the line where it should be. If not, it passed over some.
        # Equal rows prove nothing about lines, so the last few must differ.
        rows = last.rows(np.arange(max(len(last) - _ROWS_COMPARED, 0), len(last)))
        rest = split_blocks(self._text(), self.separator, rows[0].line, width)
        block = next(rest, None)
        again = block.rows(np.arange(min(len(rows), len(block)))) if block else []
        if block is None or again != rows or all(row.cells == rows[0].cells for row in rows):
            raise ReadAgain
        if len(block) > len(rows):
            yield block.part(len(rows), len(block))
        yield from rest

    def _text(self) -> Iterator[str]:
        pieces = read_text(self._path, self._encoding)
        pieces = map(_unwrapped, pieces) if self._wrapped else pieces
        return (with_tabs(piece, self._gaps) for piece in pieces) if self._gaps else pieces

    def _first_lines(self, count: int) -> list[str]:
        lines: list[str] = []
        for piece in read_text(self._path, self._encoding, 2**16):
            lines += piece.removesuffix("\n").split("\n")
            if len(lines) >= count:
                break
        return lines[:count]


def _are_wrapped(lines: list[str]) -> bool:
    """Whether whole lines are in quotes, as a spreadsheet saves a file that it opened with the wrong separator."""
    filled = [line for line in lines if line.strip()]
    inner = [found[1] for line in filled if (found := _WRAPPED.fullmatch(line))]
    divided = [text for text in inner if re.search("[0-9].*[,;|\t]|[,;|\t].*[0-9]", text) and not is_date(text)]
    return 2 * len(divided) > len(filled)


def _unwrapped(text: str) -> str:
    return _WRAPPED.sub(lambda found: found[1].replace('""', '"'), text)


def _stated(separator: str | None) -> str | None:
    if not separator:
        return None
    separator = {"\\t": "\t", **{name: mark for mark, name in _NAMES.items()}}.get(separator.lower(), separator)
    if separator != ALIGNED and (len(separator) != 1 or separator in '"\r\n\0'):
        raise ParseError(f'`separator` must be one character, or tab, space or spaces, not "{separator}".')
    return separator


def split_rows(lines: list[str], separator: str) -> list[Row]:
    blocks = split_blocks(["\n".join(lines) + "\n"], separator)
    return [row for block in blocks for row in block.rows(np.arange(len(block)))]


def detect_separator(lines: list[str]) -> str:
    """The one that leaves the most text in cells that are times or numbers."""
    sample = [line[: MOST_COLUMNS - 1] for line in lines if line.strip()]  # no separator makes these too wide
    sample = sample[:: len(sample) // 40 + 1]

    def understood(separator: str) -> int:
        rows = split_rows([line for line in sample if separator in line], separator)
        cells = (cell for row in rows if len(row.cells) > 1 for cell in row.cells[:50])
        return sum(len(cell) for cell in cells if is_number(cell) or is_date(cell) or is_clock(cell))

    scores = {separator: understood(separator) for separator in (*_SEPARATORS, ALIGNED, SPACES)}
    best = max(_SEPARATORS, key=scores.__getitem__)
    spaced = max((ALIGNED, SPACES), key=scores.__getitem__)
    having = sum(best in line for line in sample)
    # Between spaces, commas may be decimal marks; but then the header has none.
    decimal_commas = best == "," and having < len(sample) and 3 * scores[best] <= scores[spaced]
    decimal_commas &= 2 * sum(" " in line for line in sample) > len(sample)  # a title alone has no say
    if scores[spaced] > scores[best] and (2 * having <= len(sample) or decimal_commas):
        return ALIGNED if 2 * scores[ALIGNED] > scores[SPACES] else SPACES
    return best if scores[best] else max(_SEPARATORS, key="".join(sample).count)
