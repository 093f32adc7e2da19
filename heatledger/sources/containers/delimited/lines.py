"""Lines split into cells one by one, so that a torn line spoils no other."""

import csv
import re
from collections.abc import Iterable, Iterator

import numpy as np

from heatledger.sources.cells import arrays
from heatledger.sources.containers.delimited.regular import regular_block
from heatledger.sources.table import Block, check_width
from heatledger.sources.times.stamp_shapes import is_date

SPACES = " "  # as a separator: a run of spaces
ALIGNED = "  "  # as a separator: a run of two or more, so that a name or a time may hold one
MOST_LINES_IN_A_CELL = 40
LONGEST_CELL = 1000  # characters; more is garbage or a remark, and is cut


def split_blocks(pieces: Iterable[str], separator: str, first_line: int = 1, width: int = 0) -> Iterator[Block]:
    """A block for each piece of text. Given the usual width, pieces that keep to it are split at once."""
    number = 1
    waiting: list[str] = []
    remaining = iter(pieces)
    piece = next(remaining, None)
    while piece is not None:
        following = next(remaining, None)
        if number + len(waiting) + (count := piece.count("\n")) < first_line:
            waiting, number, piece = [], number + len(waiting) + count, following
            continue
        if width > 1 and number >= first_line and piece.endswith("\n"):
            regular = regular_block("\n".join([*waiting, piece]), separator, width, number)
            if regular is not None:
                yield regular
                waiting, number, piece = [], number + len(regular), following
                continue
        lines = waiting + _without_nuls(piece).removesuffix("\n").split("\n")
        start = min(max(first_line - number, 0), len(lines))
        # A quoted cell may run on into the next piece, so the last lines wait for it.
        stop = len(lines) if following is None else max(start, len(lines) - MOST_LINES_IN_A_CELL)
        unended = following is None and not piece.endswith("\n")
        block, used = _split(lines, start, stop, number, separator, unended)
        if len(block):
            yield block
        waiting, number, piece = lines[used:], number + used, following


def _without_nuls(text: str) -> str:
    """A logger that loses power leaves NULs. They are padding before a line or after a name, else damage."""
    if "\0" not in text:
        return text
    text = re.sub(r'(?m)((?:^|[,;\t|"])[^\W\d][\w.]*)\x00+(?=[,;\t|"])', r"\1", text)  # such as FT1
    return re.sub("\0+", "\ufffd", re.sub(r'(?m)^\x00+|(?<=[^\W\d])\x00+(?=[,;\t|"])', "", text))


def _split(lines: list[str], at: int, stop: int, number: int, separator: str, unended: bool) -> tuple[Block, int]:
    if separator in (SPACES, ALIGNED):
        lines = [re.sub(f" {{{len(separator)},}}", "\t" if separator == ALIGNED else " ", x.strip()) for x in lines]
        separator = "\t" if separator == ALIGNED else " "
    if max(map(len, lines), default=0) > LONGEST_CELL:
        lines = [_with_cells_cut(line, separator) if len(line) > LONGEST_CELL else line for line in lines]
    mark = re.escape(separator)
    simply_quoted = re.compile(f'(?:"[^"{mark}]*"|[^"{mark}]*)(?:{mark}(?:"[^"{mark}]*"|[^"{mark}]*))*').fullmatch
    records, numbers, torn = [], [], []
    while at < stop:
        line, used = lines[at], 1
        if '"' not in line:
            records.append(line.replace(separator, "\0"))
        elif simply_quoted(line):
            records.append(line.replace('"', "").replace(separator, "\0"))
        else:
            cells, used = _quoted_record(lines[at : at + MOST_LINES_IN_A_CELL], separator)
            if cells is None:
                torn.append(len(records))
            records.append("\0".join(line.split(separator) if cells is None else cells))
        numbers.append(number + at)
        at += used
    is_torn = np.zeros(len(records), bool)
    is_torn[torn] = True
    widths = np.array([record.count("\0") + 1 for record in records], np.int64)
    if records:
        check_width(int(widths.max()), numbers[widths.argmax()])
    flat = arrays.from_nul_ended("\0".join([*records, "", ""]))
    return Block.from_cells(np.array(numbers, np.int64), widths, is_torn, flat, unended), at


def _with_cells_cut(line: str, separator: str) -> str:
    """The middle goes, so that quotes still close. The dots keep what is left from passing for a number."""
    half = LONGEST_CELL // 2
    return separator.join(c if len(c) <= LONGEST_CELL else f"{c[:half]}…{c[-half:]}" for c in line.split(separator))


def _quoted_record(lines: list[str], separator: str) -> tuple[list[str] | None, int]:
    """The cells of the record that starts these lines, or None if it is torn, and how many lines it takes."""
    padding = f'(?<=") +(?={re.escape(separator)}|$)'

    def tidied() -> Iterator[str]:
        for count, line in enumerate(lines):
            if count and any(is_date(cell.strip('" ')) for cell in line.split(separator)[:3]):
                return  # a row of its own: the quote before it was never closed
            yield (line if separator == " " else re.sub(padding, "", line)) + "\n"

    reader = csv.reader(tidied(), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        return next(reader), reader.line_num
    except csv.Error:
        return None, 1
