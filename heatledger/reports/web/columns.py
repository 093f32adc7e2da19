"""How a table's columns are laid out."""

from typing import Literal, NamedTuple

from heatledger.reports.document.blocks import Table, Text

_LINE = 100  # characters of a table that fit across a wide screen or a printed page
_GAP = 3  # characters between columns
_SMALL = 0.82  # the size of small print, as in report.css
_WRAPPED = 14  # characters: the least that a column of words is given
_PROSE = 60  # characters, beyond which a cell needs a wide column to be read


class Layout(NamedTuple):
    """`small` is the room, in characters, for small print beside the column's numbers. With none it goes below."""

    kind: Literal["numbers", "words short", "words", "words prose"]
    small: int


def layouts_of(table: Table) -> list[Layout]:
    """Of all columns but the first. Small print goes beside the numbers only if the whole table then fits."""
    layouts, width = [], 0.0
    for number, column in enumerate(table.columns):
        cells = [row[number] for row in table.rows if number < len(row)]
        longest = max((len(cell if isinstance(cell, str) else cell.text) for cell in cells), default=0)
        if column.words or number == 0:
            layout = Layout("words prose" if longest > _PROSE else "words" if longest > _WRAPPED else "words short", 0)
            longest = min(longest, _WRAPPED)
        else:
            layout = Layout("numbers", max((len(cell.small) for cell in cells if isinstance(cell, Text)), default=0))
        width += max(longest, *map(len, column.label.split(" "))) + _SMALL * layout.small + _GAP
        layouts.append(layout)
    return [layout if width <= _LINE else layout._replace(small=0) for layout in layouts[1:]]
