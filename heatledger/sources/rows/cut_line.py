"""A file with no last line end may be whole, or may stop in the middle of a number."""

import re
from itertools import pairwise

import numpy as np

from heatledger.sources.cells.numbers import is_number
from heatledger.sources.table import Block
from heatledger.sources.times.stamp_shapes import is_date, zeroed

ROWS_THAT_SHOW_A_HABIT = 5


def looks_cut(block: Block, earlier: Block | None, tag: int | None) -> bool:
    """Whether the last cell of a file with no final line end is less than the cells above it say it should be."""
    index = int(block.widths[-1]) - 1
    rows = [
        row for part in (earlier, block) if part for row in part.rows(np.arange(max(len(part) - 200, 0), len(part)))
    ]
    *above, last = rows
    if tag is not None and tag != index:
        above = [row for row in above if row.cell(tag) == last.cell(tag)]
    cell = last.cell(index)
    others = [text for row in above if (text := row.cell(index))][-40:]
    if not cell or cell in others:
        return bool(not cell and len(others) == 40 and all(row.cell(index) for row in above) and tag is not None)
    if re.fullmatch(r"[-+]?[0-9][0-9.,]*(?:[.,]|[eE][-+]?)", cell) and not any(o[-1] == cell[-1] for o in others):
        return True
    if not is_number(cell):
        if is_date(cell):
            shapes = {zeroed(other) for other in others}
            return len(shapes) == 1 and zeroed(cell) not in shapes and shapes.pop().startswith(zeroed(cell))
        return len(others) >= ROWS_THAT_SHOW_A_HABIT and tag == index and any(o.startswith(cell) for o in others)
    numbers = [other for other in others if is_number(other)]
    places = {_places(number) for number in numbers}
    padded = any(number.endswith("0") for number in numbers) and len(numbers) >= 2
    if len(places) == 1 and (padded or len(set(numbers)) >= 30) and _places(cell) < min(places):
        return True
    if len(numbers) < ROWS_THAT_SHOW_A_HABIT or not cell.isdigit() or not int(cell):
        return False
    wholes = [int(whole) for number in numbers if (whole := re.split("[.,]", number)[0]).isdigit()] or [0]
    steady = max(wholes) < 2 * min(wholes) or all(a <= b for a, b in pairwise(wholes))
    return steady and 8 * int(cell) < wholes[-1] and len(cell) < len(str(wholes[-1]))


def _places(number: str) -> int:
    found = re.search("[.,]([0-9]*)$", number)
    return len(found[1]) if found else 0
