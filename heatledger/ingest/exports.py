"""The first step: new exports into the store, each known by the hash of its content."""

import time
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from heatledger.core.errors import InputError
from heatledger.core.notes import Note
from heatledger.core.runners import Call, Runner, call_all
from heatledger.ingest.fingerprints import begins_with, has_changed
from heatledger.ingest.source_files import Found, left_out, look_at_sources, refusal, with_its_source
from heatledger.ingest.versions import filed_under, name_before_move, outdone_by
from heatledger.plant.model import Plant
from heatledger.plant.sources import FileSource
from heatledger.sources.files import read_file
from heatledger.store.manifest import Export, Manifest
from heatledger.store.parts import PartWriter
from heatledger.store.recovery import require_record


@dataclass
class Ingested:
    """The store's exports after this run, and what kept a file out."""

    exports: list[Export]
    seen: dict[str, str]
    plant_file: str = ""  # its hash
    new: list[str] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    outages: list[Note] = field(default_factory=list)  # those of the notes that tell of a historian that is down


def ingest(plant: Plant, store: Path, manifest: Manifest, runner: Runner) -> Ingested:
    """A file that cannot be read is noted as an error, and does not stop the others."""
    require_record(store, manifest)
    files, notes = look_at_sources(plant, store, manifest.exports)
    state = Ingested(list(manifest.exports), dict(manifest.seen), plant.sha256, notes=notes)
    _follow_names(files, plant, state)
    state.exports = [with_its_source(export, plant) for export in state.exports]
    state.notes += left_out(plant, state.exports, files)
    withdrawn = {export.sha256 for export in state.exports if export.withdrawn}
    stored = {_reading_of(export) for export in state.exports if not export.lost}
    due: dict[tuple[str, ...], Found] = {}
    for found in files:
        if found.fingerprint.sha256 not in withdrawn and _reading_of(found.export) not in stored:
            due.setdefault(_reading_of(found.export), found)
    calls = [Call(f"ingest {found.name}", read_export, (plant, store, found)) for found in due.values()]
    read = dict(zip((found.name for found in due.values()), call_all(runner, calls), strict=True))
    for found in files:
        if found.fingerprint.sha256 in withdrawn:
            state.seen[found.name] = found.fingerprint.sha256
            continue
        outcome = read.get(found.name)
        if outcome is None and _reading_of(found.export) not in stored:  # the copy of a file that could not be read
            outcome = runner(f"ingest {found.name}", read_export, plant, store, found)
        if isinstance(outcome, Note):
            state.notes.append(outcome)
        else:
            _add(found, outcome, state)
            stored.add(_reading_of(found.export))
    return state


def _reading_of(export: Export) -> tuple[str, ...]:
    return export.sha256, export.options, export.source


def _follow_names(files: list[Found], plant: Plant, state: Ingested) -> None:
    """A file's versions must stay its own, after a move or when it changes under a new name."""
    present = {found.fingerprint.sha256 for found in files}
    for found in files:
        if name := name_before_move(found, plant, state.seen):
            state.exports = [replace(e, file=found.name) if e.file == name else e for e in state.exports]
            state.seen[found.name] = state.seen.pop(name)
        if (before := state.seen.get(found.name)) and before not in present:
            stored = [e for e in state.exports if (e.sha256, e.source) == (before, found.source.name)]
            if stored and stored[-1].file != found.name:
                state.exports = filed_under(found.name, stored[-1], state.exports)


def _add(found: Found, read: Export | None, state: Ingested) -> None:
    """Give a file its place among the exports. `read` is None if the store holds its readings already."""
    name, sha256 = found.name, found.fingerprint.sha256
    changed = state.seen.get(name, sha256) != sha256
    state.seen[name] = sha256
    same = [e for e in state.exports if e.sha256 == sha256]
    known = next((e for e in same if _reading_of(e) == _reading_of(found.export)), None)
    if not (export := read or (known and changed and replace(known, file=name, outdone=None))):
        return
    state.new.append(name)
    # The same bytes under other settings are a better reading of the same export, and take its place.
    earlier = known or next((e for e in same if e.file == name or e.source == found.source.name), None)
    exports = state.exports
    last = next((e for e in reversed(exports) if e.file == name and not e.withdrawn), None)
    appended = bool(last and last.size and last is not earlier and begins_with(found.path, last.size, last.sha256))
    for old in (earlier, last if appended else None):
        if old and old.options != export.options:
            exports = outdone_by(export, state.exports.index(old), exports)
    if earlier is None:
        state.exports = [*exports, replace(export, appended=appended)]
        return
    place = state.exports.index(earlier)
    before, after = filed_under(name, exports[place], exports)[:place], exports[place + 1 :]
    if changed:
        state.exports = [*before, *after, replace(export, appended=appended)]
    else:  # nothing has arrived
        state.exports = [*before, replace(export, loaded=earlier.loaded, appended=earlier.appended), *after]


def read_export(plant: Plant, store: Path, found: Found) -> Export | Note:
    """The file's readings into the store, or why not."""
    outcome: Export | Note
    try:
        outcome = ingest_file(plant, store, found.source, found.path, found.export)
    except InputError as error:
        outcome = refusal(found.path, found.name, error)
    except Exception:
        if not has_changed(found.path, found.fingerprint):
            raise
        return _unsteady(found)
    return _unsteady(found) if has_changed(found.path, found.fingerprint) else outcome


def _unsteady(found: Found) -> Note:
    return Note("error", found.name, f"{found.name}: changed while it was being read. The next run reads it again.")


def ingest_file(plant: Plant, store: Path, source: FileSource, path: Path, export: Export) -> Export:
    """Fill in an export's readings."""
    writer = PartWriter(store, plant.timezone)
    try:
        summary = read_file(path, source.options, writer)
        return replace(export, loaded=time.time_ns() // 1000, parts=writer.close(), summary=asdict(summary))
    finally:
        writer.restart()
