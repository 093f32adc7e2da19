"""Warns where the store holds other readings than the files as they are now would give."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise

from heatledger.core.messages import Message, month_list
from heatledger.core.notes import Note
from heatledger.core.periods import to_local
from heatledger.core.tags import Tag
from heatledger.ingest.source_files import file_source_of, given_keys, options_of
from heatledger.plant.model import Plant
from heatledger.store.catalogue import Piece, Pieces
from heatledger.store.manifest import SHORT_HASH, Export, Span, is_superseded
from heatledger.store.stretches import stretches_of

_OWN_ZONE = "given by the file"  # what a reader says of `timezone` where the stamps carry their offsets
_NAMED = 5  # exports in one warning


def version_warnings(plant: Plant, exports: Sequence[Export], pieces: Pieces) -> Iterator[Note]:
    """Where a new version has no readings and an earlier one had: a deletion, or a wrong date?"""
    yield from _notes_on_keys(plant, exports, pieces)
    counts = Counter(export.file for export in exports)
    versions = [e for number, e in enumerate(exports) if counts[e.file] > 1 and not is_superseded(number, exports)]
    if not versions:
        return
    yield from _notes_on_ends(plant, exports, pieces)
    owners = {part.path: number for number, export in enumerate(versions) for part in export.parts}
    dropped: dict[str, set[str]] = {}
    for name, own in pieces.items():
        for file, month in _dropped_months(plant.tags[name], versions, own):
            dropped.setdefault(file, set()).add(month)
        for export, hole in _filled_holes(plant.tags[name], versions, owners, own):
            first, last = (to_local(time, plant.timezone).date() for time in hole)
            message = Message(
                "{file}: its version {hash} jumps from {first} to {last}. The readings of earlier versions in "
                "between still count. If a date is wrong, correct it and withdraw this version. If those readings "
                "should go, add their time to `exclusions`.",
                file=export.file,
                hash=export.sha256[:SHORT_HASH],
                first=first,
                last=last,
            )
            yield Note("warning", export.file, message)
    for file, months in dropped.items():
        message = Message(
            "{file}: a later version spans {months} but lacks readings that an earlier one had there, so those no "
            "longer count. If a wrong date stretches that version, correct it and withdraw the version. If they were "
            "deleted on purpose, add their time to `exclusions`.",
            file=file,
            months=month_list(*sorted(months)),
        )
        yield Note("warning", file, message)


def _notes_on_keys(plant: Plant, exports: Sequence[Export], pieces: Pieces) -> Iterator[Note]:
    """An export that is gone, or an earlier version, cannot be read again when its source's keys change."""
    standing = (exports[number] for number in sorted({piece.export for own in pieces.values() for piece in own}))
    names = [
        f"{e.file} ({e.sha256[:SHORT_HASH]})" for e in standing if e.kind == "file" and _is_read_otherwise(e, plant)
    ]
    if names:
        shown = ", ".join(names[:_NAMED]) + (f" (+{len(names) - _NAMED})" if len(names) > _NAMED else "")
        message = Message(
            "{files}: read under another `timezone` or other source keys, and not there to be read again. Those "
            "readings still count. If they were misread, put the exports back or withdraw them by their hashes.",
            files=shown,
        )
        yield Note("warning", "sources", message)


def _is_read_otherwise(export: Export, plant: Plant) -> bool:
    """Not for a key that only states what was detected."""
    source, used = file_source_of(export, plant), export.summary["detected"]
    if source is None or options_of(source) == export.options:
        return False
    return any(used.get(key, "").lower() not in (str(v).lower(), _OWN_ZONE) for key, v in given_keys(source).items())


def _notes_on_ends(plant: Plant, exports: Sequence[Export], pieces: Pieces) -> Iterator[Note]:
    """A file that is saved again without its first or last readings. A log that moves on ends later, and is not one."""
    latest = {export.file: export for export in exports if export.kind == "file"}
    spans = cache(lambda number: exports[number].spans)
    latest_spans = cache(lambda file: latest[file].spans)
    for name, own in pieces.items():
        for piece in own:
            export = exports[piece.export]
            if latest.get(export.file, export) is export or not (new := latest_spans(export.file).get(piece.column)):
                continue
            first, last = spans(piece.export)[piece.column]
            ends = [time for time in piece.span if not any(a <= time <= b for a, b in (new, *piece.withdrawn))]
            if first <= new[1] <= last and not all(plant.tags[name].excludes(time, time) for time in ends):
                message = Message(
                    "{file}: it no longer has the first or last readings of its version {hash}, which still count. "
                    "If they should not, withdraw that version by its hash, or add their time to `exclusions`.",
                    file=export.file,
                    hash=export.sha256[:SHORT_HASH],
                )
                yield Note("warning", export.file, message)


def _dropped_months(tag: Tag, versions: Sequence[Export], pieces: Sequence[Piece]) -> Iterator[tuple[str, str]]:
    """Each file and month in which the tag once had readings, and now has none."""
    columns, months = {piece.column for piece in pieces}, {piece.month for piece in pieces}
    for export in (export for export in versions if tag.source in (None, export.source)):
        for part in (part for part in export.parts if part.month not in months):
            if any(column in part.spans and not tag.excludes(*part.spans[column]) for column in columns):
                yield export.file, part.month


def _filled_holes(
    tag: Tag, versions: Sequence[Export], owners: Mapping[str, int], pieces: Sequence[Piece]
) -> Iterator[tuple[Export, Span]]:
    """The long holes of a version in which an earlier version's readings still count."""
    standing = [(owners[piece.path], piece) for piece in pieces if piece.path in owners]
    for number, column in dict.fromkeys((number, piece.column) for number, piece in standing):
        export = versions[number]
        for (_, first), (last, _) in pairwise(stretches_of(export, column)):
            earlier = (piece.span for each, piece in standing if each < number and versions[each].file == export.file)
            if any(a < last and b > first and not tag.excludes(max(a, first), min(b, last)) for a, b in earlier):
                yield export, (first, last)
