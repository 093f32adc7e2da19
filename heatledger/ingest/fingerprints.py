"""What a file held when it was looked at, and whether it still does."""

import hashlib
import os
import time
from dataclasses import dataclass
from pathlib import Path

from heatledger.core.errors import InputError
from heatledger.store.atomic import Stamp, sha256_of, stamp_of

_SETTLED_NS = 5 * 10**9  # FAT keeps times to 2 s, so a file this fresh could change again and keep its stamp
_BLOCK_BYTES = 1 << 20


@dataclass(frozen=True)
class Fingerprint:
    sha256: str
    size: int
    stamp: Stamp | None  # None where it would not surely show a write


def fingerprint_of(path: Path) -> Fingerprint:
    stamp = stamp_of(path)
    is_telling = os.name == "posix" and stamp and time.time_ns() - max(stamp.changed, stamp.modified) > _SETTLED_NS
    try:
        return Fingerprint(sha256_of(path), stamp.size if stamp else 0, stamp if is_telling else None)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def has_changed(path: Path, before: Fingerprint) -> bool:
    """The stamp only spares a second hash within one run. The next run hashes the file, whatever its age."""
    if before.stamp and stamp_of(path) == before.stamp:
        return False
    try:
        return sha256_of(path) != before.sha256
    except OSError:
        return True


def begins_with(path: Path, size: int, sha256: str) -> bool:
    """Whether a file's first bytes have this hash."""
    digest = hashlib.sha256()
    try:
        with path.open("rb") as file:
            while block := file.read(min(_BLOCK_BYTES, size - file.tell())):
                digest.update(block)
    except OSError:
        return False
    return digest.hexdigest() == sha256
