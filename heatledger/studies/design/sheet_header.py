"""Which key each column of a sheet holds, and in what unit."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from heatledger.sources.cells.numbers import is_number
from heatledger.sources.table import ParseError, Row
from heatledger.studies.stream_table.header import Column, header_splits, is_unit, plain, same_unit

_LEAST_KEYS = 2  # that a row must name to be a header, since a title may be one of the words


@dataclass(frozen=True)
class Layout:
    """The keys that an item may have, each with the other words that may head its column: `{"count": "qty no"}`.

    A word is matched without case, accents, spaces or punctuation, so "ratedpower" finds `Rated power (kW)`.
    """

    numbers: Mapping[str, str]
    texts: Mapping[str, str] = field(default_factory=dict)
    group: str | None = None  # a key of `texts` that a heading, or a merged cell, gives to the rows below

    @property
    def keys(self) -> tuple[str, ...]:
        return (*self.texts, *self.numbers)


class Headers:
    def __init__(self, layout: Layout, renamed: Mapping[str, str]) -> None:
        self.layout = layout
        self.renamed = {plain(header): name for header, name in renamed.items()}
        synonyms = {**layout.texts, **layout.numbers}
        self.words = {plain(word): key for key, words in synonyms.items() for word in words.split()}
        self.words |= {plain(key): key for key in synonyms}

    def is_header(self, row: Row) -> bool:
        keys = {self.understood(cell)[0] for cell in row.cells} - {None}
        return len(keys) >= _LEAST_KEYS and not any(map(is_number, row.cells))

    def understood(self, cell: str) -> tuple[str | None, str]:
        """The key, and what stands in the place of a unit."""
        splits = header_splits(cell)
        for name, unit in [(cell, splits[0][1]), *splits]:
            if (new := self.renamed.get(plain(name))) is not None:
                key, stated = self._known(new)
                return key, stated or unit
        return self._known(cell)

    def _known(self, cell: str) -> tuple[str | None, str]:
        for name, unit in header_splits(cell):
            key = self.words.get(plain(name))
            if key and (not unit or cell.endswith((")", "]")) or (key in self.layout.numbers and is_unit(unit))):
                return key, "" if unit == "-" else unit
        return None, ""

    def columns(self, row: Row, units: Row | None, ignored: set[str]) -> list[Column]:
        """Refuses two columns of one meaning, and a unit that is none."""
        columns: list[Column] = []
        for index, cell in enumerate(row.cells):
            key, unit = (None, "") if names_of(cell) & ignored else self.understood(cell)
            below = units.cell(index).strip("[](){} -") if units else ""
            if key in self.layout.numbers:
                if unit and below and not same_unit(unit, below):
                    raise ParseError(f'"{cell}" has the unit {below} below it. Keep one of the two.', row.line)
                unit = unit or below
                if not is_unit(unit):
                    advice = f'Correct it, or add `columns: {{"{cell}": {key} (its unit)}}` to the study.'
                    raise ParseError(f'column "{cell}": "{unit}" is not a unit. {advice}', row.line)
            if twin := next((column for column in columns if key and column.key == key), None):
                raise ParseError(f'"{twin.header}" and "{cell}" are both the {key}. List one under `ignore`.', row.line)
            columns.append(Column(index, " ".join(cell.split()), key, unit))
        return columns


def names_of(header: str) -> set[str]:
    """How a study may name a column: with its unit, or without."""
    return {plain(header), plain(header_splits(header)[0][0])}
