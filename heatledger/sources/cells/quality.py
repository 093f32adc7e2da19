"""A status column's words and codes, to a reading's status."""

import re

import numpy as np
from numpy.typing import NDArray

from heatledger.core.readings import column_key
from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Ints, Texts
from heatledger.sources.cells.numbers import is_blank
from heatledger.sources.cells.words import BAD_STATUS, GOOD_STATUS, words_in
from heatledger.sources.table import ParseError, trimmed

_OPC_GOOD = range(192, 220)  # OPC DA: the two high bits set, with any good substatus and limit


def means_good(cell: str) -> bool:
    words = words_in(cell)
    if not words:
        return bool(re.fullmatch(r"[0-9]{3}([.,]0*)?", cell)) and int(cell[:3]) in _OPC_GOOD
    return words[0] in GOOD_STATUS and BAD_STATUS.isdisjoint(words) and "no" not in words


def means_bad(cell: str) -> bool:
    return not BAD_STATUS.isdisjoint(words_in(cell))


class QualityReader:
    def __init__(self, good_status: tuple[str, ...] | None) -> None:
        self._good = None if good_status is None else {column_key(word) for word in good_status}
        self._seen: dict[str, int] = {}  # each status, and the line on which it first is
        self.notes: list[str] = []

    def read(self, column: str, cells: Texts, lines: Ints) -> NDArray[np.object_] | None:
        """The status of each row that is not good, and None for the others."""
        texts, codes = arrays.distinct(cells)
        faults: list[str | None] = []
        for code, raw in enumerate(texts):
            text = "" if is_blank(raw) else trimmed(raw)
            if text not in self._seen and len(self._seen) < 1000:
                self._seen[text] = int(lines[np.argmax(codes == code)])
            good = (not text or means_good(text)) if self._good is None else column_key(text) in self._good
            faults.append(None if good else text if words_in(text) else f"{column} {text or 'empty'}")
        return np.array(faults, object)[codes] if any(faults) else None

    def settled(self) -> bool:
        """After a whole pass: whether its statuses stand. Systems disagree on whether 0 or 1 is good."""
        unknown = [text for text in self._seen if text and not means_bad(text)]
        if self._good is not None or not unknown or any(map(means_good, unknown)):
            return True
        if "" in self._seen and all(map(words_in, unknown)):  # blank is good, and letters mark faults
            return True
        if len(self._seen) == 1 and unknown[0] in ("0", "1"):
            self._good = {unknown[0]}
            self.notes.append(f"Every status is {unknown[0]}, which was taken as good. If not, set `good_status`.")
            return False
        raise ParseError(
            f"the status column holds {', '.join(unknown[:6])}, and nothing says which means good. "
            f'Set `good_status` on this source, such as ["{unknown[0]}"].',
            self._seen[unknown[0]],
        )
