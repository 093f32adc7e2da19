"""Which stored readings belong to which tag."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from types import TracebackType

from heatledger.core.errors import InputError
from heatledger.core.periods import Month, months_over
from heatledger.core.readings import StoredReadings, column_key
from heatledger.core.tags import Tag
from heatledger.plant.historians import HistorianSource
from heatledger.plant.model import Plant
from heatledger.store.integrity import require_sound
from heatledger.store.manifest import Export, Span, is_superseded
from heatledger.store.parts import PartReader, select
from heatledger.store.paths import month_of
from heatledger.store.stretches import stretches_of

_OPEN_FILES = 64


@dataclass(frozen=True)
class Piece:
    """One column of one part. Its text stays the same for as long as its readings and their standing do."""

    path: str
    column: str
    span: Span
    withdrawn: tuple[Span, ...]
    export: int = field(repr=False)
    is_new: bool = field(default=False, repr=False)  # this run wrote the part, and has just hashed it

    @property
    def part(self) -> str:
        return PurePosixPath(self.path).name

    @property
    def month(self) -> str:
        return month_of(self.path)


Pieces = Mapping[str, Sequence[Piece]]  # by tag, oldest export first


def columns_of(tag: Tag, export: Export, columns: Mapping[str, list[str]], claimed: set[str]) -> list[str]:
    """The export's columns that hold a tag, the exact spelling last so that it wins. `columns` are by their key."""
    if tag.source is not None and tag.source != export.source:
        return []
    key = column_key(tag.column)
    found = [name for name in columns.get(key, []) if name == tag.column or name not in claimed]
    if not found:
        aliased = {name for alias, name in export.summary["aliases"].items() if column_key(alias) == key}
        found = sorted(name for name in aliased if name in columns.get(column_key(name), []))
        if len(found) > 1:
            raise InputError(
                f'{export.file}: "{tag.column}" could be the column "{found[0]}" or "{found[1]}". '
                f"Give the whole name as `column` of the tag {tag.name}."
            )
    return sorted(found, key=lambda name: name == tag.column)


def historians_of(plant: Plant) -> list[HistorianSource]:
    return [source for source in plant.sources if isinstance(source, HistorianSource)]


def _fetched_columns(tag: Tag, export: Export, historians: Sequence[HistorianSource]) -> list[str]:
    """A historian's readings count while the plant file still reads the tag from it, and in the same way."""
    serving = ((source.name, source.meaning) for source in historians if source.serves(tag.source))
    held = export.kind == "fetched" and any(tag.column in part.spans for part in export.parts)
    return [tag.column] if held and (export.source, export.options) in serving else []


def by_key(columns: Iterable[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for column in columns:
        found.setdefault(column_key(column), []).append(column)
    return found


def find_pieces(plant: Plant, exports: Sequence[Export], new: Container[str] = ()) -> dict[str, list[Piece]]:
    """A later version of a file withdraws the earlier ones' readings within the stretches of time that it covers.

    `new` are the parts that this run has written.
    """
    pieces: dict[str, dict[tuple[str, str], Piece]] = {name: {} for name in plant.tags}
    claimed = {tag.column for tag in plant.tags.values()}
    historians = historians_of(plant)
    covered: dict[tuple[str, str], list[Span]] = {}
    versions: dict[str, dict[int, dict[str, Span]]] = {}
    counting = [(number, export) for number, export in enumerate(exports) if not export.withdrawn]
    for number, export in counting:
        versions.setdefault(export.file, {})[number] = export.spans
    for number, export in reversed(counting):
        spans = versions[export.file][number]
        columns, has_earlier = by_key(spans), number > min(versions[export.file])
        parts = [] if is_superseded(number, exports) else export.parts[::-1]
        for tag in plant.tags.values():
            later = covered.setdefault((export.file, tag.name), [])
            if export.kind == "file":
                own = columns_of(tag, export, columns, claimed)
            else:
                own = _fetched_columns(tag, export, historians)
            if later and all(any(a <= spans[c][0] and spans[c][1] <= b for a, b in later) for c in own):
                continue
            for column, part in ((column, part) for column in own[::-1] for part in parts):
                if (span := part.spans.get(column)) is None:
                    continue
                cuts = tuple((max(a, span[0]), min(b, span[1])) for a, b in later if a <= span[1] and b >= span[0])
                if span not in cuts:
                    rank = _rank(number, column, span[0], versions[export.file], exports)
                    piece = Piece(part.path, column, span, cuts, rank, part.path in new)
                    pieces[tag.name].setdefault((part.path, column), piece)
            if has_earlier:
                later[:] = _merged([*later, *(stretch for column in own for stretch in stretches_of(export, column))])
    return {name: sorted(found.values(), key=lambda piece: -piece.export)[::-1] for name, found in pieces.items()}


def _rank(
    number: int, column: str, time: int, versions: Mapping[int, Mapping[str, Span]], exports: Sequence[Export]
) -> int:
    """A log that has only grown keeps its old rank for the old time, so it does not undo a correction made since."""
    own = versions[number][column]
    for earlier in sorted((each for each in versions if each < number), reverse=True):
        span = versions[earlier].get(column)
        if span is None or span[0] != own[0] or not time <= span[1] <= own[1]:
            break
        if span[1] == own[1] and not exports[number].appended:  # edited, and no mere end of a torn line
            break
        number, own = earlier, span
    return number


def _merged(spans: list[Span]) -> list[Span]:
    merged: list[Span] = []
    for first, last in sorted(spans):
        if merged and first <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(last, merged[-1][1])
        else:
            merged.append((first, last))
    return merged


def pieces_by_month(pieces: Pieces, timezone: str) -> dict[Month, dict[str, list[Piece]]]:
    found: dict[Month, dict[str, list[Piece]]] = {}
    months: dict[Span, list[Month]] = {}
    for tag, own in pieces.items():
        for piece in own:
            for month in months.get(piece.span) or months.setdefault(piece.span, months_over(*piece.span, timezone)):
                found.setdefault(month, {}).setdefault(tag, []).append(piece)
    return dict(sorted(found.items()))


class ReadingsReader:
    """Reads pieces, and keeps the files that it used last open."""

    def __init__(self, store: Path) -> None:
        self.store = store
        self._open: dict[str, PartReader] = {}

    def read(self, pieces: Iterable[Piece], month: Month | None = None) -> list[StoredReadings]:
        stored = []
        for piece in pieces:
            for readings, row in self._reader(piece).read(piece.column):
                if month and not month.start <= piece.span[0] <= piece.span[1] < month.end:
                    inside = (readings.time >= month.start) & (readings.time < month.end)
                    readings, row = select(readings, inside), row[inside]
                stored.append(StoredReadings(readings, piece.part, row, piece.export, piece.withdrawn))
        return stored

    def _reader(self, piece: Piece) -> PartReader:
        if (path := piece.path) not in self._open:
            if not piece.is_new:
                require_sound(self.store / path)
            if len(self._open) >= _OPEN_FILES:
                self._open.popitem()[1].close()
            self._open[path] = PartReader(self.store, path)
        return self._open[path]

    def __enter__(self) -> ReadingsReader:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        for reader in self._open.values():
            reader.close()
