"""Columns of fixed width, which a query tool marks with dashes under their names."""

import re
from itertools import pairwise

_RULER = re.compile(r"-{2,}(?: +-{2,})+ *")
_FIRST_LINES = 20


def ruled_gaps(lines: list[str]) -> list[int]:
    """The places between the columns, if there is a ruler and the names above it keep to it."""
    for names, ruler in pairwise(lines[:_FIRST_LINES]):
        if _RULER.fullmatch(ruler):
            gaps = [found.end() - 1 for found in re.finditer(" +", ruler.rstrip())]
            return gaps if names.strip() and "\t" not in names and _keeps_to(names, gaps) else []
    return []


def with_tabs(text: str, gaps: list[int]) -> str:
    """A line that does not keep to the columns is left whole, and so counts as broken."""

    def parted(line: str) -> str:
        if _RULER.fullmatch(line) or re.fullmatch(r"\([0-9]+ rows?(\(s\))? affected\) *", line):
            return ""
        if not line.strip() or not _keeps_to(line, gaps):
            return line
        return "\t".join(line[start + 1 : stop].strip() for start, stop in zip([-1, *gaps], [*gaps, None], strict=True))

    return "\n".join(map(parted, text.split("\n")))


def _keeps_to(line: str, gaps: list[int]) -> bool:
    return len(line.rstrip()) > gaps[-1] and all(line[gap] == " " for gap in gaps)
