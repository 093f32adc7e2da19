"""Finds what is damaged or missing in a store, and says what each fault costs. It writes nothing there."""

import json
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from heatledger.core.errors import InputError
from heatledger.ingest.source_files import Found, look_at_sources
from heatledger.plant.model import Plant
from heatledger.reports.cache import RECORD
from heatledger.store.atomic import sha256_of
from heatledger.store.database import unsound_database_files
from heatledger.store.integrity import DamagedStore, unsound
from heatledger.store.locking import has_lost_its_manifest, own_files
from heatledger.store.manifest import Export, Manifest, is_sealed, read_manifest
from heatledger.store.paths import DATABASE, MANIFEST, SPARE, path_in_store, reports_folder
from heatledger.store.recovery import HISTORY
from heatledger.upkeep.rendering import is_rendered

_MADE_AGAIN = "Nothing is lost: --repair makes it again."
_PDF_MARGIN = 1024  # bytes at each end within which readers look for its marks


@dataclass(frozen=True)
class Fault:
    path: str  # in the store
    state: str  # missing or damaged
    advice: str  # what is lost, and what to do
    needs_backup: bool = False  # readings that a repair cannot bring back

    def __str__(self) -> str:
        return f"{self.path}: {self.state}. {self.advice}"


@dataclass(frozen=True)
class Verification:
    manifest: Manifest | None  # the spare, if the manifest is at fault; None if both are
    faults: list[Fault]
    notes: list[str]  # on what is no fault
    files: list[Found]  # of the plant's sources, if any readings need them


def verify(plant: Plant, store: Path) -> Verification:
    manifest, faults = _manifests(store)
    named = manifest.files() if manifest else set()
    states = unsound(store, {*named, *own_files(store)})
    states = {path: state for path, state in states.items() if path in named or state == "damaged"}
    if manifest is None:
        faults += [Fault(path, state, "Restore it from a backup.") for path, state in states.items()]
        return Verification(None, faults, [], [])
    needs_exports = any(part.path in states for export in manifest.exports for part in export.parts)
    files = look_at_sources(plant, store, manifest.exports)[0] if needs_exports else []
    faults += [_fault(manifest, path, state, files) for path, state in states.items()]
    reports = list(_changed_reports(store))
    faults += [Fault(path, state, _MADE_AGAIN) for path, state in unsound_database_files(store).items()]
    faults += [each for each in reports if isinstance(each, Fault)]
    notes = [] if faults else list(_notes(plant, store, manifest))
    return Verification(manifest, faults, [*notes, *(each for each in reports if isinstance(each, str))], files)


def original_of(export: Export, files: Sequence[Found]) -> Found | None:
    """A file with the export's bytes that would be read in the same way, whatever its name now."""
    return next((f for f in files if (f.fingerprint.sha256, f.export.options) == (export.sha256, export.options)), None)


def _manifests(store: Path) -> tuple[Manifest | None, list[Fault]]:
    manifest, state = _read(store, MANIFEST)
    if state == "missing" and not has_lost_its_manifest(store):
        raise InputError(f"{store}: no store here. Run `heatledger run` first, or name the store with --store.")
    try:
        spare, spare_state = _read(store, SPARE)
    except InputError:
        if manifest is None:
            raise
        spare, spare_state = None, "damaged"  # in the very digit of its format
    if manifest:
        is_due = spare_state == "damaged" or (spare_state == "missing" and is_sealed(store))
        return manifest, [Fault(SPARE, spare_state, _MADE_AGAIN)] if is_due else []
    if spare:
        return spare, [Fault(MANIFEST, state, f"Nothing is lost: --repair takes its copy, {SPARE}.")]
    advice = (
        f"Its copy {SPARE} is {spare_state}, and nothing else says which readings count. Restore the store from a "
        "backup, or run the exports into a new store. Keep this one: its Parquet files can still be read."
    )
    return None, [Fault(MANIFEST, state, advice)]


def _read(store: Path, name: str) -> tuple[Manifest | None, str]:
    try:
        manifest = read_manifest(store, name)
    except DamagedStore:
        return None, "damaged"
    return manifest, "" if manifest else "missing"


def _fault(manifest: Manifest, path: str, state: str, files: Sequence[Found]) -> Fault:
    owners = [(export, part) for export in manifest.exports for part in export.parts if part.path == path]
    if owners:
        export, part = owners[-1]
        held = f"It held {part.rows} reading(s) of {part.month} from {export.file}"
        if found := next(filter(None, (original_of(each, files) for each, _ in owners)), None):
            return Fault(path, state, f"{held}. Nothing is lost: --repair reads {found.name} again.")
        way = " or put that export back, unchanged and under the same source keys," if export.kind == "file" else ""
        advice = (
            f"Restore this file from a backup,{way} then use --repair. --repair --accept-loss goes on without them."
        )
        return Fault(path, state, f"{held}, and is their only copy. {advice}", needs_backup=True)
    for name in HISTORY:
        if manifest.results.get(name) == path:
            advice = "Restore it from a backup, or --repair goes on from what an earlier run left of it, if anything."
            return Fault(path, state, f"It held the history in `{name}`, which cannot be computed again. {advice}")
    if path not in manifest.files():
        return Fault(path, state, "Nothing is lost: no result rests on it any more, and --repair removes it.")
    return Fault(path, state, "Nothing is lost: --repair computes it again from the stored readings.")


def _changed_reports(store: Path) -> Iterator[Fault | str]:
    """A fault for each, but only a note for one that a reader may have signed or written in."""
    folder = reports_folder(store)
    try:
        record = json.loads((folder / RECORD).read_bytes())
        written = {name: file["sha256"] for name, file in record["files"].items()} if record["state"] else {}
    except FileNotFoundError:
        return
    except (ValueError, LookupError, TypeError, AttributeError):
        yield Fault(path_in_store(store, folder / RECORD), "damaged", _MADE_AGAIN)
        return
    for name, sha256 in written.items():
        path = path_in_store(store, folder / name)
        try:
            is_as_written = sha256_of(folder / name) == sha256
        except FileNotFoundError:
            yield Fault(path, "missing", _MADE_AGAIN)
        except PermissionError:
            continue  # open in another program, on Windows
        else:
            if not is_as_written and _is_whole_document(folder / name):
                yield f"{path} has changed since it was written. Unless it was signed or edited, delete it and run."
            elif not is_as_written:
                yield Fault(path, "damaged", _MADE_AGAIN)


def _is_whole_document(path: Path) -> bool:
    """A workbook has a checksum for each of its parts. A PDF has none, only a mark at each end."""
    if path.suffix == ".pdf":
        content = path.read_bytes()
        return b"%PDF-" in content[:_PDF_MARGIN] and b"%%EOF" in content[-_PDF_MARGIN:]
    if path.suffix != ".xlsx":
        return False
    try:
        with zipfile.ZipFile(path) as book:
            return book.testzip() is None
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        return False


def _notes(plant: Plant, store: Path, manifest: Manifest) -> Iterator[str]:
    if manifest.pending:
        yield f"The results do not show this yet: {'; '.join(manifest.pending)}. The next run brings them up to date."
    elif not is_rendered(store, manifest, plant.presentation):
        yield f"The reports or {DATABASE} lag behind the results, or the store has moved. The next run renews them."
    if not is_sealed(store):
        yield f"{MANIFEST} has no checksum yet, so only its form was checked. The next run that publishes adds one."
