"""The manifest: the one file that says which Parquet files make up the published state of a store."""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, is_dataclass, replace
from pathlib import Path
from typing import Any, Literal

from heatledger.core.errors import InputError
from heatledger.core.messages import from_json, to_json
from heatledger.store.atomic import replacing
from heatledger.store.integrity import DamagedStore, unsound
from heatledger.store.paths import MANIFEST, SPARE, month_of

FORMAT = 1
SHORT_HASH = 12  # digits by which messages name an export
_SEAL = re.compile(rb', "checksum": "([0-9a-f]{64})"}\s*\Z')  # of all the bytes before it; early stores have none
_SEAL_BYTES = 128

Span = tuple[int, int]  # first and last time, in microseconds


@dataclass(frozen=True)
class Part:
    """One export's readings in one month."""

    path: str
    spans: dict[str, Span]  # by column
    rows: int

    @property
    def month(self) -> str:
        return month_of(self.path)


@dataclass(frozen=True)
class Export:
    """One version of a file, or a month of a historian: its readings, or those that it has since replaced."""

    file: str
    sha256: str
    options: str  # a digest of how it was read
    source: str
    loaded: int
    parts: list[Part]
    summary: dict[str, Any]  # the fields of its ReadSummary
    kind: Literal["file", "fetched", "replaced"] = "file"
    size: int | None = None  # in bytes
    appended: bool = False  # it begins with the very bytes of the file's version before it
    withdrawn: int | None = None  # when; its readings then count for no tag
    outdone: str | None = None  # the hash of a later version that replaces all of it, though read under other keys
    lost: list[str] = field(default_factory=list)  # the months whose parts were damaged, and given up

    @property
    def was_read(self) -> bool:
        """False for one that was withdrawn before any run had loaded it."""
        return bool(self.options)

    @property
    def spans(self) -> dict[str, Span]:
        return spans_of(self.parts)


def is_superseded(number: int, exports: Sequence[Export]) -> bool:
    """Whether the version that outdid one of the exports still counts. If it is withdrawn, this one comes back."""
    export = exports[number]
    return bool(export.outdone) and any(
        (later.sha256, later.file) == (export.outdone, export.file) and not later.withdrawn
        for later in exports[number + 1 :]
    )


def spans_of(parts: Iterable[Part]) -> dict[str, Span]:
    spans: dict[str, Span] = {}
    for part in parts:
        for column, (first, last) in part.spans.items():
            known = spans.get(column, (first, last))
            spans[column] = min(first, known[0]), max(last, known[1])
    return spans


@dataclass(frozen=True)
class Step:
    """The tables that a step of a run left, and a digest of what it made them from."""

    key: str
    files: dict[str, str]


@dataclass(frozen=True)
class Manifest:
    """All paths are relative to the store, so that it can move."""

    format: int = FORMAT
    key: str = ""  # a digest of all that the results were made from
    exports: list[Export] = field(default_factory=list)  # a later one wins over an earlier
    seen: dict[str, str] = field(default_factory=dict)  # each file's hash when it was last looked at
    steps: dict[str, Step] = field(default_factory=dict)
    months: list[str] = field(default_factory=list)
    results: dict[str, str] = field(default_factory=dict)
    current_parts: list[str] = field(default_factory=list)  # that the `readings` view needs
    reached: dict[str, dict[str, str]] = field(default_factory=dict)  # the last day looked at, by destination and rule
    retired: list[str] = field(default_factory=list)  # files of the state before, on which a reader may still be
    pending: list[str] = field(default_factory=list)  # what a command has changed that the results do not show yet

    def files(self) -> set[str]:
        parts = {part.path for export in self.exports for part in export.parts}
        return parts | {path for step in self.steps.values() for path in step.files.values()} | {*self.results.values()}


def read_manifest(store: Path, name: str = MANIFEST) -> Manifest | None:
    """None if there is none."""
    path = store / name
    try:
        content = path.read_bytes()
    except (FileNotFoundError, NotADirectoryError):
        return None
    seal = _SEAL.search(content, max(len(content) - _SEAL_BYTES, 0))
    is_intact = seal is None or hashlib.sha256(content[: seal.start()]).hexdigest() == seal[1].decode()
    try:
        data = json.loads(content)
        if data["format"] > FORMAT:
            doubt = "" if is_intact else f" If no later release has used it, {name} is damaged: delete it, and verify."
            raise InputError(
                f"{store}: this store has format {data['format']}, and this Heatledger reads up to {FORMAT}. "
                f"Upgrade Heatledger.{doubt}"
            )
        if not is_intact:
            raise DamagedStore(path, "damaged")
        if seal:
            del data["checksum"]
        data["pending"] = list(map(from_json, data.get("pending", ())))
        exports = [Export(**{**export, "parts": [_part(**p) for p in export["parts"]]}) for export in data["exports"]]
        return Manifest(**{**data, "exports": exports, "steps": {k: Step(**v) for k, v in data["steps"].items()}})
    except (ValueError, KeyError, TypeError, AttributeError):
        if seal and is_intact:
            raise InputError(f"{store}: a later release has written this store. Upgrade Heatledger.") from None
        raise DamagedStore(path, "damaged") from None


def is_sealed(store: Path) -> bool:
    """Whether the manifest has a checksum, and with it a spare."""
    return bool(_SEAL.search((store / MANIFEST).read_bytes()[-_SEAL_BYTES:]))


def refuse_newer(store: Path) -> None:
    """Looks no further than the first bytes, if they name this release's format."""
    own = f'{{"format": {FORMAT},'.encode()
    with suppress(OSError, DamagedStore), (store / MANIFEST).open("rb") as file:
        if file.read(len(own)) != own:
            read_manifest(store)


def _part(path: str, spans: dict[str, list[int]], rows: int) -> Part:
    return Part(path, {column: (first, last) for column, (first, last) in spans.items()}, rows)


def published_manifest(store: Path) -> Manifest:
    """For those who show results, which must not be damaged ones. A missing table is noticed where it is read."""
    manifest = read_manifest(store)
    if manifest is None and (store / SPARE).exists():
        raise DamagedStore(store / MANIFEST, "missing")
    if manifest is None or not manifest.results:
        raise InputError(f"{store}: no results here yet. Run `heatledger run` first, or name the store with --store.")
    for path, state in unsound(store, manifest.results.values()).items():
        if state == "damaged":
            raise DamagedStore(store / path, state)
    return manifest


def write_manifest(store: Path, manifest: Manifest) -> None:
    """Publish: readers see the old state until this one swap, and the new one after it."""
    manifest = replace(manifest, pending=list(map(to_json, manifest.pending)))
    text = json.dumps(manifest, default=lambda value: vars(value) if is_dataclass(value) else str(value))
    body = text.removesuffix("}").encode()
    content = body + f', "checksum": "{hashlib.sha256(body).hexdigest()}"}}'.encode()
    with replacing(store / SPARE) as spare, replacing(store / MANIFEST) as draft:  # the spare follows, and never leads
        spare.write_bytes(content)
        draft.write_bytes(content)


def renew_spare(store: Path) -> None:
    """After a run that died between the manifest and its spare."""
    content, path = (store / MANIFEST).read_bytes(), store / SPARE
    if is_sealed(store) and not (path.exists() and path.read_bytes() == content):
        with replacing(path) as draft:
            draft.write_bytes(content)


def replaced_name(file: str) -> str:
    """Return the name of the export that keeps those of a fetched month's readings that the historian has replaced."""
    return f"{file}, replaced"
