"""Cells to numbers. The decimal mark is taken from the cells that prove it, anywhere in the file."""

import re
import unicodedata
from dataclasses import dataclass, field

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Floats, Ints, Mask, Texts
from heatledger.sources.options import ReadOptions
from heatledger.sources.table import ParseError, trimmed

_OTHER = {".": ",", ",": "."}
_SPACERS = " '’\xa0\u202f\u2009"
_EITHER = r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}"  # 1,234: a little over one, or over a thousand
_PROSE = r"[A-Za-z][ -~\pL]{3,}[!-~\pL]"  # trimmed, and neither a number nor as short as the words for a blank
_BLANKS = frozenset(["", "-", "--", "---", "–", "—", "nan", "-nan", "null", "none", "na", "n/a", "n.a.", "\\n"])


def _pattern(decimal: str, thousands: str) -> str:
    plain = f"[+-]?(?:[0-9]+(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)(?:[eE][+-]?[0-9]+)?"
    if not thousands:
        return plain
    group = "[" + re.sub(r"([\]\\^])", r"\\\1", thousands) + "]"
    return f"{plain}|[+-]?[1-9][0-9]{{0,2}}(?:{group}[0-9]{{3}})+(?:[{decimal}][0-9]*)?"


_ANY_NUMBER = re.compile("|".join(_pattern(mark, _OTHER[mark] + _SPACERS) for mark in _OTHER))


def _respelt(cell: str) -> str:
    """Without padding, wide digits, or an accountant's ways to write a minus."""
    if not cell.isascii():
        cell = re.sub("[\uff01-\uff5e]+", lambda wide: unicodedata.normalize("NFKC", wide[0]), cell)
        cell = cell.replace("−", "-").replace("–", "-")
    cell = trimmed(cell)
    if cell[-1:] in (")", "-") and (negative := re.fullmatch(r"\(([0-9][^()]*)\)|([0-9].*)-", cell)):
        return "-" + (negative[1] or negative[2])
    return cell


def is_number(cell: str) -> bool:
    return bool(_ANY_NUMBER.fullmatch(_respelt(cell)))


def is_blank(cell: str) -> bool:
    return trimmed(cell).lower() in _BLANKS


@dataclass(frozen=True)
class Numbers:
    value: Floats  # NaN where the cell holds no number
    present: Mask | None = None  # False where the cell is blank; None when no cell is
    word: NDArray[np.object_] | None = None  # the cell's text where it is no finite number, else None


@dataclass
class _Evidence:
    """What one column shows. An example is a line and a cell."""

    proofs: dict[str, tuple[int, str]] = field(default_factory=dict)  # by decimal mark
    doubts: dict[str, tuple[int, str]] = field(default_factory=dict)  # by the mark in the cell
    assumed: set[str] = field(default_factory=set)  # the marks with which doubtful cells may have been read
    unchecked: bool = False  # some cells were read with no look for doubtful ones


class NumberReader:
    """Keeps what it has learnt from one pass over a file to the next."""

    def __init__(self, options: ReadOptions, separator: str) -> None:
        if options.thousands and (len(options.thousands) > 1 or options.thousands == options.decimal):
            raise ParseError("`thousands` must be one character, and not the decimal mark.")
        self._stated = options.decimal or _OTHER.get(options.thousands or "")
        self._thousands = options.thousands
        self._comma_separated = separator == ","
        self._columns: dict[str, _Evidence] = {}

    def begin(self) -> None:
        for evidence in self._columns.values():
            evidence.assumed, evidence.unchecked = set(), False

    def read(self, column: str, cells: Texts, lines: Ints) -> Numbers:
        evidence = self._columns.setdefault(column, _Evidence())
        present = arrays.filled(cells)
        if present.all():
            return self._read_filled(evidence, cells, lines)
        rows = np.flatnonzero(present)
        offsets, data = arrays.to_bytes(cells)
        found = self._read_filled(evidence, arrays.from_bytes(np.append(offsets[rows], offsets[-1]), data), lines[rows])
        value, word = np.full(len(cells), np.nan), None
        value[rows] = found.value
        if found.present is not None:
            present[rows] = found.present
        if found.word is not None:
            word = np.full(len(cells), None, object)
            word[rows] = found.word
        return Numbers(value, present, word)

    def settled(self) -> bool:
        """After a whole pass: whether its numbers stand. Refuses a file that leaves one in doubt."""
        stands = True
        for evidence in self._columns.values():
            mark = self._mark(evidence)
            if mark is None and evidence.doubts:
                raise self._ambiguous(evidence)
            if mark is None:
                stands &= not evidence.unchecked
            elif evidence.doubts or evidence.unchecked:
                stands &= evidence.assumed <= {mark}
        return stands

    def marks(self) -> list[str]:
        return sorted(self._proven() or {mark for e in self._columns.values() if (mark := self._mark(e))})

    def _proven(self) -> set[str]:
        return {mark for evidence in self._columns.values() for mark in evidence.proofs}

    def _mark(self, evidence: _Evidence) -> str | None:
        """The mark that settles a column's doubtful cells: its own, or else the whole file's."""
        if self._stated:
            return self._stated
        marks = set(evidence.proofs) or self._proven()
        if self._comma_separated and not evidence.proofs and set(evidence.doubts) == {"."} and marks != {","}:
            return "."
        return marks.pop() if len(marks) == 1 else None

    def _ambiguous(self, evidence: _Evidence) -> ParseError:
        line, cell = min(evidence.doubts.values())
        whole, fraction = re.split("[.,]", cell)
        return ParseError(
            f"{cell} could be {whole}{fraction} or a little over {whole}, and the file's other numbers do not settle "
            'its decimal mark. Set `decimal: "."` or `decimal: ","` on this source.',
            line,
        )

    def _grouping(self, mark: str) -> str:
        if self._thousands is None:
            return _OTHER[mark] + _SPACERS
        return _SPACERS if self._thousands.isspace() else self._thousands.replace(mark, "")

    def _read_filled(self, evidence: _Evidence, cells: Texts, lines: Ints) -> Numbers:
        if self._stated or len(evidence.proofs) == 1:
            evidence.unchecked = True
        else:
            self._weigh(evidence, cells, lines)
            evidence.unchecked |= len(evidence.proofs) == 1
        mark = self._mark(evidence) or "."
        if evidence.unchecked or evidence.doubts:
            evidence.assumed.add(mark)
        value = _plain(cells, mark)
        if value is None:
            value = self._fitting(cells, mark)
        finite = np.isfinite(value)
        if finite.all():
            return Numbers(value)
        rows = np.flatnonzero(~finite)
        texts, codes = arrays.distinct(arrays.take(cells, rows))
        firsts = rows[
            np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))
        ]  # codes count up as they appear
        numbers, filled = np.full(len(texts), np.nan), np.ones(len(texts), bool)
        found = np.array(texts, object)
        for code in np.flatnonzero(~arrays.matches(arrays.take(cells, firsts), _PROSE)).tolist():
            numbers[code], found[code] = self._read_one(evidence, texts[code], mark, int(lines[firsts[code]]))
            filled[code] = not is_blank(texts[code])
        value, present, word = value.copy(), np.ones(len(cells), bool), None
        value[rows] = numbers[codes]
        present[rows] = filled[codes]
        if any(found):
            word = np.full(len(cells), None, object)
            word[rows] = found[codes]
        return Numbers(value, present, word)

    def _weigh(self, evidence: _Evidence, cells: Texts, lines: Ints) -> None:
        """Look for cells that prove a mark, and for cells that need one. The first few nearly always prove it."""
        _, data = arrays.to_bytes(cells)
        marks = [mark for mark in _OTHER if (data == ord(mark)).any()]
        for stop in (64, len(cells)) if marks else ():
            some = pc.utf8_trim_whitespace(cells.slice(0, stop))
            fits = {mark: arrays.matches(some, _pattern(mark, self._grouping(mark))) for mark in _OTHER}
            for mark in _OTHER:
                for row in np.flatnonzero(fits[mark] & ~fits[_OTHER[mark]])[:1]:
                    evidence.proofs.setdefault(mark, (int(lines[row]), some[row].as_py()))
            for mark in marks:
                doubtful = fits["."] & fits[","] & arrays.matches(some, _EITHER.replace(".,", mark))
                for row in np.flatnonzero(doubtful)[:1]:
                    evidence.doubts.setdefault(mark, (int(lines[row]), some[row].as_py()))
            if len(evidence.proofs) == 1:
                return

    def _fitting(self, cells: Texts, mark: str) -> Floats:
        """The numbers that are spelt with this mark, and NaN for the other cells."""
        grouping = self._grouping(mark)
        cells = pc.utf8_trim_whitespace(cells)
        rows = np.flatnonzero(arrays.matches(cells, _pattern(mark, grouping)))
        numbers = arrays.take(cells, rows)
        data = arrays.to_bytes(numbers)[1].tobytes()
        for spacer in grouping:
            if spacer.encode() in data:
                numbers = pc.replace_substring(numbers, spacer, "")
        value = np.full(len(cells), np.nan)
        value[rows] = _plain(numbers, mark)
        return value

    def _read_one(self, evidence: _Evidence, text: str, mark: str, line: int) -> tuple[float, str | None]:
        """An unusual cell's number, or its word."""
        if is_blank(text):
            return np.nan, None
        cell, values = _respelt(text), {}
        for candidate in _OTHER:
            if re.fullmatch(_pattern(candidate, self._grouping(candidate)), cell):
                digits = "".join(c for c in cell if c not in self._grouping(candidate))
                values[candidate] = float(digits.replace(candidate, "."))
        if self._stated and values and self._stated not in values:
            raise ParseError(f'{cell} does not have the decimal mark "{mark}". Change or remove `decimal`.', line)
        if len(values) == 1:
            (mark,) = values
            evidence.proofs.setdefault(mark, (line, cell))
        elif values and values["."] != values[","]:
            evidence.doubts.setdefault("." if "." in cell else ",", (line, cell))
            evidence.assumed.add(mark)
        if not values or not np.isfinite(values[mark]):
            return np.nan, trimmed(text)
        return values[mark], None


def _plain(cells: Texts, mark: str) -> Floats | None:
    """All cells as numbers, if each is one with no mark but this."""
    if mark == ",":
        offsets, data = arrays.to_bytes(cells)
        cells = arrays.from_bytes(offsets, data.tobytes().translate(bytes.maketrans(b",.", b".,")))
    try:
        arrays.to_floats(cells.slice(0, 16))  # Arrow is slow to fail on many cells
        return arrays.to_floats(cells)
    except ValueError:
        return None
