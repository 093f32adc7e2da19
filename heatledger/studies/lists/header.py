"""Which key each column of a list holds, and in what unit, by the words of its header."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from heatledger.config.units import UnitError, parse_unit
from heatledger.sources.table import ParseError, Row

_BRACKETS = re.compile(r"(.*?)\s*[\[({](.*)[\])}]\s*\**")


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    key: str | None  # None for a column that is not read
    unit: str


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


class HeaderMatcher:
    """Matches header cells to the keys of a layout. `renamed` gives a key, and perhaps a unit, for a user's header."""

    def __init__(self, layout: Layout, renamed: Mapping[str, str] | None = None) -> None:
        self.layout = layout
        self._renamed = {plain(header): name for header, name in (renamed or {}).items()}
        synonyms = {**layout.texts, **layout.numbers}
        self._words = {plain(word): key for key, words in synonyms.items() for word in words.split()}
        self._words |= {plain(key): key for key in synonyms}

    def match(self, cell: str) -> tuple[str | None, str]:
        """The key of a header cell, or None, and what stands in the place of its unit."""
        splits = self._splits(cell)
        for name, unit in [(cell, splits[0][1]), *splits]:
            if (new := self._renamed.get(plain(name))) is not None:
                key, stated = self._match(new)
                return key, stated or unit
        return self._match(cell)

    def word_of(self, cell: str) -> str:
        """The known word that a cell starts with, whatever follows it. Empty if there is none."""
        return next((plain(name) for name, _ in self._splits(cell) if plain(name) in self._words), "")

    def key_named(self, cell: str) -> str | None:
        return self._words.get(self.word_of(cell))

    def names_of(self, cell: str) -> set[str]:
        """The ways in which a user may name a column: with its unit, or without."""
        return {plain(cell), plain(self._splits(cell)[0][0])}

    def columns(self, row: Row, units: Row | None, ignored: Collection[str] = ()) -> list[Column]:
        """A column for each cell of a header. `units` is the row below it, if that holds units."""
        columns = []
        for index, cell in enumerate(row.cells):
            key, unit = self.match(cell) if self.names_of(cell).isdisjoint(ignored) else (None, "")
            below = units.cell(index).strip("[](){} ") if units and key in self.layout.numbers else ""
            if below not in ("", "-"):
                if unit and not same_unit(unit, below):
                    raise ParseError(f'"{cell}" has the unit {below} below it. Keep one of the two.', row.line)
                unit = unit or below
            columns.append(Column(index, " ".join(cell.split()), key, unit))
        return columns

    def _match(self, cell: str) -> tuple[str | None, str]:
        for name, unit in self._splits(cell):
            if (key := self._words.get(plain(name))) is None:
                continue
            if not unit or _BRACKETS.fullmatch(" ".join(cell.split())):
                return key, "" if unit == "-" else unit
            if self._words.get(plain(unit)) == key:  # a symbol, as in `Supply Ts`
                return key, ""
            if key in self.layout.numbers and is_unit(unit):
                return key, unit
        return None, ""

    def _splits(self, cell: str) -> list[tuple[str, str]]:
        """The ways to part a header into a name and a unit: `T in [°C]`, `duty / kW`, `duty_kW`, or no unit at all."""
        cell = " ".join(cell.lstrip("#").split())
        if found := _BRACKETS.fullmatch(cell):
            inner = [(found[1][: m.start()], found[2]) for m in re.finditer(r"[ ,]", found[1])][::-1]
            return [(found[1], found[2].strip()), *(split for split in inner if self._is_symbol(found[1], split[0]))]
        cuts = [(cell[: m.start()], cell[m.end() :]) for m in re.finditer(r" in |\s*[,/_ ]\s*|(?=[°º])", cell)]
        return [(cell, ""), *cuts[::-1]]

    def _is_symbol(self, name: str, start: str) -> bool:
        """Whether the rest of a name only repeats its start, as in `Supply temperature Ts`."""
        return plain(start) in self._words and self._words.get(plain(name[len(start) :])) == self._words[plain(start)]


def refuse_twins(columns: Sequence[Column], row: Row, advice: str) -> None:
    """Raise ParseError if two columns hold the same key."""
    first: dict[str, Column] = {}
    for column in columns:
        if column.key and (twin := first.setdefault(column.key, column)) is not column:
            raise ParseError(f'"{twin.header}" and "{column.header}" are both the {column.key}. {advice}', row.line)


def plain(text: str) -> str:
    text = unicodedata.normalize("NFKD", re.sub("[Δ∆δ]", "d", text).replace("α", "alpha")).casefold()
    return re.sub(r"[\W_]", "", text)


def is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except UnitError:
        return False
    return True


def same_unit(one: str, other: str) -> bool:
    if not (is_unit(one) and is_unit(other)):
        return False
    a, b = parse_unit(one), parse_unit(other)
    return (a.scale, a.offset, a.dimension) == (b.scale, b.offset, b.dimension)
