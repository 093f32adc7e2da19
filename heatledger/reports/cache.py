"""A folder of reports, with a record of what each file was made from, so that none is set again needlessly."""

import errno
import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from heatledger.core.presentation import LANGUAGES, Presentation
from heatledger.store.atomic import draft_in, replacing, settle, sha256_of
from heatledger.store.manifest import Manifest
from heatledger.version import __version__

RECORD = ".written.json"
_IN_USE = (errno.EACCES, errno.EPERM, errno.EBUSY, errno.ETXTBSY)  # on Windows, and on its shares seen from Linux
_ANNOTATED = (".pdf", ".xlsx")  # a reader may have signed these or written in them, which is no damage


@cache
def program() -> str:
    """Changes with the code, templates and words that make a report, even within one version."""
    digest = hashlib.sha256(__version__.encode())
    for folder in (Path(__file__).parent, LANGUAGES.with_name("assets"), LANGUAGES):
        for path in sorted(folder.rglob("*.*")):
            if path.suffix in (".py", ".html", ".css", ".js", ".po", ".txt"):
                digest.update(path.read_bytes())
    return digest.hexdigest()


def state_of(manifest: Manifest, presentation: Presentation) -> str:
    """A digest of all that a folder of reports shows."""
    shown = [program(), manifest.results, repr(presentation)]
    return hashlib.sha256(json.dumps(shown, sort_keys=True).encode()).hexdigest()


@dataclass
class _Written:
    key: str  # a digest of what it was made from; empty while that is in doubt
    sha256: str


class ReportCache:
    """`held` lists the files that another program kept from being replaced or removed."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.held: list[Path] = []
        self._wanted: set[str] = set()
        try:
            record = json.loads((folder / RECORD).read_bytes())
            self._state = str(record["state"])
            self._files = {name: _Written(**file) for name, file in record["files"].items()}
        except (FileNotFoundError, ValueError, LookupError, TypeError, AttributeError):
            self._state, self._files = "", {}

    def shows(self, state: str) -> bool:
        return self._state == state and all((self.folder / name).exists() for name in self._files)

    def put(self, name: str, key: str, write: Callable[[Path], object]) -> None:
        """Have `write` make the file, unless it is there and was made from the same."""
        self._wanted.add(name)
        path, before = self.folder / name, self._files.get(name)
        if before and before.key == key and path.exists() and (path.suffix in _ANNOTATED or self._is_as_written(path)):
            return
        if self._state or (before and before.key):  # a run that dies now must not leave the record vouching for it
            self._state = ""
            if before:
                before.key = ""
            self._save()
        draft = draft_in(self.folder)
        try:
            write(draft)
            written = _Written(key, sha256_of(draft))
            is_there = before is not None and before.sha256 == written.sha256 and self._is_as_written(path)
            if is_there or self._unless_held(path, lambda: settle(draft, path)):
                self._files[name] = written
        finally:
            draft.unlink(missing_ok=True)

    def finish(self, state: str, is_own: Callable[[Path], bool]) -> None:
        """Remove what was not put there this time, if it is as we wrote it or, unrecorded, `is_own`."""
        for path in sorted(self.folder.iterdir()):
            if path.name not in self._wanted and path.is_file():
                is_stale = self._is_as_written(path) if path.name in self._files else is_own(path)
                if is_stale:
                    self._unless_held(path, path.unlink)
        kept = self._wanted | {path.name for path in self.held}
        self._files = {name: file for name, file in self._files.items() if name in kept}
        self._state = "" if self.held else state
        self._save()

    def _is_as_written(self, path: Path) -> bool:
        try:
            return sha256_of(path) == self._files[path.name].sha256
        except FileNotFoundError:
            return False
        except OSError as error:
            if error.errno not in _IN_USE:
                raise
            return self._files[path.name].key != ""  # open elsewhere: trust the record

    def _unless_held(self, path: Path, change: Callable[[], None]) -> bool:
        try:
            change()
        except OSError as error:
            if error.errno not in _IN_USE:
                raise
            self.held.append(path)
            return False
        return True

    def _save(self) -> None:
        path = self.folder / RECORD
        files = {name: vars(file) for name, file in self._files.items()}
        content = json.dumps({"state": self._state, "files": files}, sort_keys=True).encode()
        if not path.exists() or path.read_bytes() != content:
            with replacing(path) as draft:
                draft.write_bytes(content)
