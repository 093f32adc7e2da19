"""The `sources` of a plant file."""

import codecs
import functools
import types
import typing
import zoneinfo
from dataclasses import dataclass, field
from typing import Any

from heatledger.config.entries import Entry, suggestion
from heatledger.plant.historians import PROTOCOLS, HistorianSource, read_historian
from heatledger.plant.silence import read_silent_after
from heatledger.sources.options import ReadOptions


@dataclass(frozen=True)
class FileSource:
    """Exports found by a path, which may hold wildcards."""

    name: str  # "" unless the plant file gives one
    path: str  # as written, before ${NAME} is replaced
    pattern: str = field(repr=False)
    options: ReadOptions
    line: int
    silent_after: float | None = None  # in seconds; infinite for off


Source = FileSource | HistorianSource


def read_timezone(entry: Entry) -> str | None:
    if (name := entry.text()) is None:
        return None
    if name not in _timezones():
        entry.fail(f'no time zone named "{name}". {suggestion(name, _timezones(), most=3)}')
        return None
    return name


@functools.cache
def _timezones() -> list[str]:
    first = ["UTC", "Europe/Lisbon", "America/Chicago"]
    return first + sorted(zoneinfo.available_timezones() - {*first, "localtime"})


def read_sources(section: Entry, timezone: str) -> tuple[Source, ...]:
    """Every field of ReadOptions is a key of a file source."""
    kinds = typing.get_type_hints(ReadOptions)
    sources: list[Source] = []
    for entry in section.items():
        if not entry.is_mapping:
            entry.fail("write each source as `- path: exports/*.csv`")
            continue
        if protocol := next((key for key in PROTOCOLS if entry[key]), None):
            zone = read_timezone(entry["timezone"])
            sources.append(read_historian(entry, protocol, timezone, zone, alone=len(section.items()) == 1))
            _check_apart(entry, sources)
            continue
        entry.expect("name", "silent_after", *kinds, required=["path"])
        options = {key: _option(entry[key], kind) for key, kind in kinds.items() if entry[key]}
        options["timezone"] = read_timezone(entry["timezone"]) or timezone
        if encoding := options.get("encoding"):
            try:
                codecs.lookup(encoding)
            except (LookupError, ValueError):
                entry["encoding"].fail(f'no encoding named "{encoding}". Usual ones are utf-8, cp1252 and utf-16.')
        pattern, path = entry["path"].text() or "", str(entry["path"].node.value)
        name, silent_after = entry["name"].text() or "", read_silent_after(entry)
        sources.append(FileSource(name, path, pattern, ReadOptions(**options), entry.node.line, silent_after))
        _check_apart(entry, sources)
    return tuple(sources)


def _check_apart(entry: Entry, sources: list[Source]) -> None:
    """Files may share a name, but a historian's readings are stored under its own."""
    *earlier, new = sources
    for other in earlier:
        historians = [source for source in (new, other) if isinstance(source, HistorianSource)]
        if historians and new.name and new.name == other.name:
            entry["name"].fail(f"the source on line {other.line} has this name. Rename one.")
        if sum(source.default for source in historians) == 2:
            entry["default"].fail(f"the source on line {other.line} is the default already. Keep one.")


def _option(entry: Entry, kind: Any) -> Any:
    members = typing.get_args(kind) if typing.get_origin(kind) in (typing.Union, types.UnionType) else (kind,)
    if typing.get_origin(members[0]) is tuple:
        return tuple(item.text() or "" for item in entry.items())
    return entry.typed(members[0])
