"""Keeps the versions of a file together, when it gets another name or its source other keys."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from heatledger.ingest.source_files import Found
from heatledger.plant.model import Plant
from heatledger.store.manifest import Export, Span
from heatledger.store.stretches import stretches_of


def name_before_move(found: Found, plant: Plant, seen: dict[str, str]) -> str | None:
    """A file outside the plant's folder may get another name by a move of either."""
    if found.name in seen:
        return None
    for name in (name for name in seen if Path(name).is_absolute() or name.startswith("../")):
        place = Path(os.path.normpath(plant.file.parent / name))
        is_same = place.name == found.path.name and seen[name] == found.fingerprint.sha256
        if place == found.path or (is_same and not place.exists()):
            return name
    return None


def filed_under(name: str, export: Export, exports: Sequence[Export]) -> list[Export]:
    """The export gets the name, as do the earlier versions that it overlaps: left behind, they would count again."""
    filed, spans = list(exports), [_whole_span(export)]
    for number in reversed(range(exports.index(export) + 1)):
        each, (first, last) = exports[number], _whole_span(exports[number])
        if each.file == export.file and any(a <= last and first <= b for a, b in spans):
            filed[number] = replace(each, file=name)
            spans.append((first, last))
    return filed


def _whole_span(export: Export) -> Span:
    times = [time for span in export.spans.values() for time in span]
    return min(times, default=0), max(times, default=0)


def outdone_by(new: Export, place: int, exports: Sequence[Export]) -> list[Export]:
    """`new` holds all the bytes of the export at this place, but is read under other keys, which may move its times.

    It would then cover neither that export nor the versions that it had replaced, and readings would count twice.
    """
    old = exports[place]
    stretches = {column: stretches_of(old, column) for column in old.spans}

    def is_covered(export: Export) -> bool:
        return (export.file, export.options) == (old.file, old.options) and all(
            any(a <= first and last <= b for a, b in stretches.get(column, []))
            for part in export.parts
            for column, (first, last) in part.spans.items()
        )

    count = place + 1
    return [*(replace(e, outdone=new.sha256) if is_covered(e) else e for e in exports[:count]), *exports[count:]]
