"""One run at a time in a store, and no files left behind that nothing names."""

import os
import shutil
import socket
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path

from filelock import FileLock, Timeout

from heatledger.core.errors import HeatledgerError, InputError
from heatledger.store.atomic import DRAFT
from heatledger.store.integrity import DamagedStore
from heatledger.store.manifest import Manifest, read_manifest, refuse_newer, renew_spare
from heatledger.store.paths import (
    DATABASE,
    MANIFEST,
    READINGS_FOLDER,
    RESULTS_FOLDER,
    SPARE,
    STAGING,
    WORK_FOLDER,
    month_folder,
    path_in_store,
)
from heatledger.store.space import lack_of_room

WAIT = 600  # seconds for another run to end
_LOCK = ".lock"
_HOLDER = ".holder"  # outlives a holder that dies, which tells the next one to clear up
_BEGUN = ".begun"  # a first run has not published yet, so the files here are no one's record
_DRAFT_NAME = "[0-9a-f]" * 32 + DRAFT
_OWN_FILE = "*-" + "[0-9a-f]" * 32 + ".parquet"


@contextmanager
def exclusive(store: Path, waiting: Callable[[str], None]) -> Iterator[None]:
    """Hold the store, and clear up after a holder that fails or has died."""
    refuse_newer(store)  # before the lock, which would write in it
    try:
        with _locked(store, waiting), _held(store):
            yield
    except Exception as error:
        if words := lack_of_room(error):
            raise HeatledgerError(
                f"{store}: the disk is full ({words}). Nothing is lost, but the results or their reports are not "
                "up to date. Make room, and run again."
            ) from None
        raise


@contextmanager
def _locked(store: Path, waiting: Callable[[str], None]) -> Iterator[None]:
    """The lock is the operating system's, so it ends with the process that holds it."""
    try:
        store.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        if lack_of_room(error):
            raise
        raise InputError(f"{store}: cannot be used as a store: {error.strerror}.") from None
    lock = FileLock(store / _LOCK)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        holder = "another run"
        with suppress(OSError):
            holder = (store / _HOLDER).read_text("utf-8", "replace") or holder
        waiting(f"{store} is in use by {holder}. Waiting for it to end.")
        try:
            lock.acquire(timeout=WAIT)
        except Timeout:
            raise HeatledgerError(f"{store}: still in use by {holder} after {WAIT // 60} minutes.") from None
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _held(store: Path) -> Iterator[None]:
    is_untidy = (store / _HOLDER).exists()
    try:
        if is_untidy:
            is_untidy = not _clear_up(store)
        since = datetime.now().strftime("%Y-%m-%d %H:%M")
        (store / _HOLDER).write_text(f"process {os.getpid()} on {socket.gethostname()}, since {since}", "utf-8")
        yield
    except BaseException:
        is_untidy = True
        raise
    finally:
        if not is_untidy or _clear_up(store):
            (store / _HOLDER).unlink(missing_ok=True)


def _clear_up(store: Path) -> bool:
    """Whether it could be done. It raises nothing, so as not to hide the failure that it follows."""
    try:
        _delete_drafts(store)
        if manifest := read_manifest(store):
            tidy(store, manifest)
            renew_spare(store)
        elif not has_lost_its_manifest(store):
            _delete_unnamed(store, set())
            (store / _BEGUN).unlink(missing_ok=True)
    except HeatledgerError:
        return True  # with no manifest to go by, all stays
    except OSError:
        return False
    return True


def own_files(store: Path) -> list[str]:
    """The Parquet files that lie in a store, whether or not its manifest names them."""
    folders = (store / name for name in (READINGS_FOLDER, WORK_FOLDER, RESULTS_FOLDER))
    return [path_in_store(store, path) for folder in folders for path in folder.rglob(_OWN_FILE)]


def has_lost_its_manifest(store: Path) -> bool:
    if (store / MANIFEST).exists():
        return False
    has_published = (store / SPARE).exists() or (store / DATABASE).exists()
    return has_published or (not (store / _BEGUN).exists() and bool(own_files(store)))


def refuse_orphans(store: Path) -> None:
    """A store that lost its manifest must not be tidied: its readings may be the only copy."""
    if has_lost_its_manifest(store):
        raise DamagedStore(store / MANIFEST, "missing")
    if not (store / MANIFEST).exists():
        (store / _BEGUN).touch()


def tidy(store: Path, manifest: Manifest) -> None:
    """Delete drafts, and the files that belong neither to the published state nor to the one before."""
    (store / _BEGUN).unlink(missing_ok=True)
    _delete_drafts(store)
    _delete_unnamed(store, {*manifest.files(), *manifest.retired})


def _delete_drafts(store: Path) -> None:
    shutil.rmtree(store / STAGING, ignore_errors=True)
    for path in list(store.rglob(f"{_DRAFT_NAME}*")):  # DuckDB adds endings of its own
        with suppress(OSError):
            shutil.rmtree(path) if path.is_dir() else path.unlink()


def _delete_unnamed(store: Path, named: set[str]) -> None:
    for path in set(own_files(store)) - named:
        with suppress(OSError):  # Windows keeps a file that a client has open; a later run takes it
            (store / path).unlink()
    for folder in (store / READINGS_FOLDER).glob(month_folder(store, "*").name):
        with suppress(OSError):  # only an empty one goes
            folder.rmdir()
