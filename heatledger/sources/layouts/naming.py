"""The units and other names of a table's columns, gathered as it is read."""

from collections import defaultdict

import numpy as np

from heatledger.core.readings import column_key
from heatledger.sources.cells.arrays import Floats, Ints
from heatledger.sources.cells.words import split_unit
from heatledger.sources.layouts.layout import Layout, Values
from heatledger.sources.table import ParseError


class Names:
    def __init__(self, layout: Layout) -> None:
        self.units: dict[str, str] = {}
        self._columns: dict[str, str] = {}  # by key: the first spelling
        self._aliases: dict[str, set[str]] = defaultdict(set)
        self._has_number: dict[str, bool] = {}
        self.add_header(layout)

    def add_header(self, layout: Layout) -> None:
        names = {v.column: v.name for group in layout.groups if group.tag is None for v in group.values}
        for index, name in names.items():
            self._add(name, layout.header.units.get(index))
        for values in (values for group in layout.groups for values in group.values):
            if values.cell_unit:
                self.units[values.name] = values.cell_unit
        for alias, index in layout.header.aliases:
            if index in names:
                self._aliases[alias].add(names[index])

    def of_tag(self, tag: str, values: Values, layout: Layout) -> str:
        """The column to which a long table's tag and values go."""
        name = f"{tag} {values.name}".strip()
        if (known := self._columns.get(column_key(name))) is not None:
            return known
        header = layout.header
        self._add(name, header.units.get(values.column) or split_unit(header.names[values.column])[1])
        return name

    def add_units(self, tags: list[str], by_tag: list[Ints], units: list[str], codes: Ints, lines: Ints) -> None:
        """From a long table's column of units."""
        for tag, rows in zip(tags, by_tag, strict=True):
            for code in np.flatnonzero(np.bincount(codes[rows])):
                if not (unit := units[code]):
                    continue
                known = self.units.setdefault(self._columns.get(column_key(tag), tag), unit)
                if column_key(known) != column_key(unit):
                    raise ParseError(
                        f'"{tag}" is in {unit} here and in {known} elsewhere. Export it in one unit.',
                        int(lines[rows[np.argmax(codes[rows] == code)]]),
                    )

    def count(self, name: str, value: Floats) -> None:
        if not self._has_number.get(name):
            self._has_number[name] = not np.isnan(value).all()

    def aliases(self) -> dict[str, str]:
        """Those that can mean only one column."""
        meanings: dict[str, set[str]] = defaultdict(set)
        for alias, names in self._aliases.items():
            meanings[column_key(alias)] |= names
        single = {key for key, names in meanings.items() if len(names) == 1 and key not in self._columns}
        return {alias: min(names) for alias, names in self._aliases.items() if column_key(alias) in single}

    def notes(self) -> list[str]:
        texts = [name for name, has_number in self._has_number.items() if not has_number]
        return [f"Columns with text and no number: {', '.join(texts[:20])}."] if texts else []

    def _add(self, name: str, unit: str | None) -> None:
        self._columns.setdefault(column_key(name), name)
        bare, own = split_unit(name)
        if own is not None and bare:
            self._aliases[bare].add(name)
        if unit := unit or own:
            self.units.setdefault(name, unit)
