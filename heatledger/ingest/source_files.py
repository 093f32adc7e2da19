"""The files that a plant's sources match, and the source that a stored export belongs to."""

import glob
import hashlib
import os
import re
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from heatledger.core.errors import InputError
from heatledger.core.messages import Message
from heatledger.core.notes import Note
from heatledger.ingest.fingerprints import Fingerprint, fingerprint_of
from heatledger.plant.model import Plant
from heatledger.plant.sources import FileSource, Source
from heatledger.store.manifest import Export

_HASHED_AT_ONCE = 4


@dataclass(frozen=True)
class Found:
    """A file that a source matches, as it was when it was looked at."""

    source: FileSource
    path: Path
    name: str
    fingerprint: Fingerprint

    @property
    def export(self) -> Export:
        """Without its readings."""
        sha256, size, options = self.fingerprint.sha256, self.fingerprint.size, options_of(self.source)
        return Export(self.name, sha256, options, self.source.name, loaded=0, parts=[], summary={}, size=size)


def given_keys(source: FileSource) -> dict[str, object]:
    return {key: value for key, value in asdict(source.options).items() if value is not None}


def options_of(source: FileSource) -> str:
    """A digest of how its files are read."""
    return hashlib.sha256(repr(sorted(given_keys(source).items())).encode()).hexdigest()[:16]


def look_at_sources(plant: Plant, store: Path, exports: Sequence[Export]) -> tuple[list[Found], list[Note]]:
    """Every file of the plant's sources, in order, and notes on what is not to be had."""
    sources: dict[Path, FileSource] = {}
    notes = []
    for source in (source for source in plant.sources if isinstance(source, FileSource)):
        paths = _find(source, plant, store)
        if not paths:
            emptied = any(_covers(source, plant, export) for export in exports)
            message = Message(
                "{place}: no file matches {path}. Paths start at the plant file.",
                place=f"{plant.file.name}:{source.line}",
                path=source.path,
            )
            notes.append(Note("note" if emptied else "error", source.path, message))
        sources |= {path: source for path in paths if path not in sources}
    files = []
    with ThreadPoolExecutor(_HASHED_AT_ONCE) as pool:
        for path, hashing in [(path, pool.submit(fingerprint_of, path)) for path in sources]:
            name = _name(path, sources[path], plant)
            try:
                files.append(Found(sources[path], path, name, hashing.result()))
            except InputError as error:
                notes.append(refusal(path, name, error))
    return files, notes


def _find(source: FileSource, plant: Plant, store: Path) -> list[Path]:
    """In the order of their names, so that `march-fixed.csv` follows `march.csv`. A file's age decides nothing."""
    folder, pattern = plant.file.parent, str(Path(source.pattern).expanduser())
    if (folder / pattern).is_file():
        return [Path(os.path.normpath(folder / pattern))]
    pattern = f"{glob.escape(pattern)}/*" if (folder / pattern).is_dir() else pattern
    found = (Path(os.path.normpath(folder / name)) for name in glob.glob(pattern, root_dir=folder, recursive=True))  # noqa: PTH207
    files = [path for path in found if path.is_file() and not path.name.startswith("~$")]  # not Excel's lock files
    own = [path for path in files if path != plant.file and not path.is_relative_to(store)]
    return sorted(own, key=lambda path: (path.parent, path.stem, path.name))


def source_of(export: Export, plant: Plant) -> Source | None:
    """The source that an export belongs to today, even if the file itself is gone."""
    if export.source:
        return next((source for source in plant.sources if source.name == export.source), None)
    return file_source_of(export, plant)


def with_its_source(export: Export, plant: Plant) -> Export:
    """A source that gets a name, or another one, keeps its exports. Those that are gone could not be read again."""
    if export.kind != "file" or (export.source and source_of(export, plant)):
        return export
    source = file_source_of(export, plant)
    return replace(export, source=source.name) if source and source.name != export.source else export


def left_out(plant: Plant, exports: Sequence[Export], files: Sequence[Found]) -> Iterator[Note]:
    """Warns of a file that is still there and that the plant file no longer names. It may have been the wrong one."""
    names, hashes = {found.name for found in files}, {found.fingerprint.sha256 for found in files}
    for name, export in {e.file: e for e in exports if e.kind == "file" and not e.withdrawn}.items():
        is_found = name in names or export.sha256 in hashes
        if not is_found and os.path.isfile(plant.file.parent / name) and not file_source_of(export, plant):  # noqa: PTH113
            message = Message(
                "{file}: no source names it any more, but its readings still count. If they should not, use "
                "`heatledger withdraw`. If they should, name it in a source again or move it away.",
                file=name,
            )
            yield Note("warning", name, message)


def file_source_of(export: Export, plant: Plant) -> FileSource | None:
    """The first whose path matches the export's."""
    files = (source for source in plant.sources if isinstance(source, FileSource))
    return next((source for source in files if _covers(source, plant, export)), None)


def _covers(source: FileSource, plant: Plant, export: Export) -> bool:
    path = Path(os.path.normpath(plant.file.parent / export.file)).as_posix()
    pattern = Path(os.path.normpath(plant.file.parent / Path(source.pattern).expanduser())).as_posix()
    wildcards = {"**/": "(.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}
    parts = re.split(r"(\*\*/?|\*|\?|\[[^]/]+\])", pattern)
    regex = "".join(
        wildcards.get(part) or (f"(?:{re.escape(part)}|[^/])" if number % 2 else re.escape(part))
        for number, part in enumerate(parts)
    )
    return bool(re.fullmatch(f"{regex}(/[^/]+)?", path, re.IGNORECASE if os.name == "nt" else 0))


def _name(path: Path, source: FileSource, plant: Plant) -> str:
    """From the plant file's folder if the source is, so that a file keeps its name when both move."""
    folder = plant.file.parent
    is_near = path.is_relative_to(folder) or not Path(source.pattern).expanduser().is_absolute()
    name = Path(os.path.relpath(path, folder) if is_near else path).as_posix()
    return os.fsencode(name).decode(errors="backslashreplace")  # names that are not UTF-8 must stay apart


def refusal(path: Path, name: str, error: InputError) -> Note:
    return Note("error", name, str(error).replace(str(path), name))
