"""An export that was loaded by mistake out of the results, and back in."""

import logging
import os
import re
import time
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path

from heatledger.config.entries import suggestion
from heatledger.core.errors import InputError
from heatledger.core.messages import Message
from heatledger.core.readings import ReadSummary
from heatledger.ingest.source_files import Found, look_at_sources
from heatledger.plant.model import Plant
from heatledger.store.locking import exclusive, refuse_orphans
from heatledger.store.manifest import SHORT_HASH, Export, Manifest, read_manifest, write_manifest

_HASH = re.compile(r"[0-9a-f]{6,64}")


def mark(plant: Plant, store: Path, which: str, undo: bool = False) -> list[str]:
    """Note in the manifest that an export is withdrawn, or is no more, for the next run to act on.

    Returns what to tell the user.
    """
    if store != plant.store.resolve() and not store.is_dir():  # mistyped, which would leave the export in the real one
        raise InputError(f"{store}: no store here. Run `heatledger run` first, or name the store with --store.")
    with exclusive(store, logging.getLogger("heatledger").warning):
        refuse_orphans(store)
        manifest = read_manifest(store) or Manifest()
        files, _ = look_at_sources(plant, store, manifest.exports)
        export = _choose(plant, which, manifest.exports, files, undo)
        if bool(export.withdrawn) != undo:
            return [f"{_label(export)} is {'not withdrawn' if undo else 'withdrawn already'}."]
        changed = _restored(manifest, export) if undo else _withdrawn(manifest, export)
        cause = Message("restored {files}" if undo else "withdrew {files}", files=export.file)
        write_manifest(store, replace(changed, key="", pending=[*manifest.pending, cause]))
    if undo:
        return [f"Restored {_label(export)}."]
    others = [each for each in changed.exports if each.file == export.file and not each.withdrawn]
    return [
        f"Withdrew {_label(export)}.",
        *(f"Its version {each.sha256[:SHORT_HASH]} still counts." for each in others),
    ]


def _label(export: Export) -> str:
    return f"{export.file} ({export.sha256[:SHORT_HASH]})"


def _withdrawn(manifest: Manifest, export: Export) -> Manifest:
    now = time.time_ns() // 1000
    exports = manifest.exports if export.was_read else [*manifest.exports, replace(export, loaded=now)]
    return replace(manifest, exports=[replace(e, withdrawn=now) if e.sha256 == export.sha256 else e for e in exports])


def _restored(manifest: Manifest, export: Export) -> Manifest:
    """It gets its old place in the order. One that was never read is forgotten, and so is new to the next run."""
    kept = [each for each in manifest.exports if each.was_read or each.sha256 != export.sha256]
    return replace(manifest, exports=[replace(e, withdrawn=None) if e.sha256 == export.sha256 else e for e in kept])


def _choose(plant: Plant, which: str, exports: Sequence[Export], files: Sequence[Found], undo: bool) -> Export:
    """A name means the file as it is now; failing that, its last version, or with `undo` the last one withdrawn."""
    stored = {export.sha256: export for export in exports}
    unread = [replace(found.export, options="", summary=asdict(ReadSummary())) for found in files]
    known = [*exports, *(export for export in unread if export.sha256 not in stored)]
    name = _name_meant(plant, which, {export.file for export in [*exports, *unread]})
    if name is None:
        return _by_hash(plant, which, known)
    versions = [export for export in exports if export.file == name]
    if any(export.kind != "file" for export in versions):
        raise _fetched(name)
    if undo and (withdrawn := [export for export in versions if export.withdrawn]):
        return max(withdrawn, key=lambda export: export.withdrawn or 0)
    present = next((export for export in unread if export.file == name), None)
    if present is None or present.sha256 in stored:
        return stored[present.sha256] if present else versions[-1]
    if not undo and (loaded := [export for export in versions if not export.withdrawn]):
        raise InputError(
            f"{name} has changed since it was loaded. Name the version to withdraw by its hash: "
            f"{present.sha256[:SHORT_HASH]} for the file as it is now, {loaded[-1].sha256[:SHORT_HASH]} for the one "
            "loaded last."
        )
    return present


def _name_meant(plant: Plant, which: str, names: set[str]) -> str | None:
    """As the table `exports` has it, as a path from here, or by its last part alone."""
    if which in names:
        return which
    given = os.path.realpath(which)
    found = [name for name in sorted(names) if os.path.realpath(plant.file.parent / name) == given]
    found = found[:1] or [name for name in sorted(names) if Path(name).name == which]
    if len(found) > 1:
        raise InputError(f'"{which}" could be {" or ".join(found)}. Give the whole path.')
    return found[0] if found else None


def _by_hash(plant: Plant, which: str, known: Sequence[Export]) -> Export:
    start = which.lower()
    found = {e.sha256: e for e in reversed(known) if _HASH.fullmatch(start) and e.sha256.startswith(start)}
    if not found:
        hint = suggestion(which, sorted({export.file for export in known})) if known else ""
        raise InputError(f'{plant.file}: no export has the name or hash "{which}". {hint}'.strip())
    if len(found) > 1:
        raise InputError(f'"{which}" could be {" or ".join(map(_label, found.values()))}. Give more of the hash.')
    [export] = found.values()
    if export.kind != "file":
        raise _fetched(export.file)
    return export


def _fetched(name: str) -> InputError:
    return InputError(f"{name} comes from a historian, which would send it again. Add its time to `exclusions`.")
