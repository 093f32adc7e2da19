"""The names and first cells of a table's columns, from which their purposes are judged."""

import difflib
import re
from collections import Counter
from dataclasses import dataclass, field

from heatledger.core.readings import column_key
from heatledger.sources.cells.numbers import is_blank, is_number
from heatledger.sources.cells.words import is_unit, split_unit
from heatledger.sources.table import ParseError, Row


@dataclass(frozen=True)
class Sample:
    names: list[str]
    rows: list[Row]
    _cells: dict[int, list[str]] = field(default_factory=dict)

    def cells(self, index: int) -> list[str]:
        if index not in self._cells:
            self._cells[index] = [cell for row in self.rows if not is_blank(cell := row.cell(index))]
        return self._cells[index]

    def is_numeric(self, index: int) -> bool:
        return any(is_number(row.cell(index)) for row in self.rows)

    def cell_unit(self, index: int) -> str | None:
        """The unit that most cells have after their number, as in `12,5 %`, unless the header gives another."""
        cells = self.cells(index)[:100]
        parts = (re.fullmatch(r"(.*?[0-9])\s*([^-+0-9\s.,'’].*)", cell) for cell in cells if not is_number(cell))
        units = Counter(found[2] for found in parts if found and is_number(found[1]) and is_unit(found[2]))
        for unit, count in units.most_common(1):
            if 2 * count > len(cells) and split_unit(self.names[index])[1] in (None, unit):
                return unit
        return None

    def named(self, name: str, key: str) -> int:
        """The column that a source key names."""
        positions = [f"column {index + 1}" for index in range(len(self.names))]
        for spellings in (self.names, [split_unit(own)[0] for own in self.names], positions):
            for index, spelling in enumerate(spellings):
                if column_key(spelling) == column_key(name):
                    return index
        close = difflib.get_close_matches(name, self.names, 1)
        hint = f'Did you mean "{close[0]}"?' if close else f"The columns are: {', '.join(self.names[:20])}."
        raise ParseError(f'`{key}`: no column is named "{name}". {hint}')
