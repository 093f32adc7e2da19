"""Keeps a store's reports and its database file up to date with the published results."""

import errno
import logging
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from heatledger.core.errors import HeatledgerError
from heatledger.core.notes import Note
from heatledger.core.presentation import Presentation
from heatledger.reports.cache import ReportCache, state_of
from heatledger.store.database_files import has_database, record_database
from heatledger.store.locking import exclusive
from heatledger.store.manifest import Manifest, published_manifest
from heatledger.store.parquet import PublishedTables
from heatledger.store.paths import DATABASE, database_file, report_index, reports_folder

_log = logging.getLogger("heatledger")


def is_rendered(store: Path, manifest: Manifest, presentation: Presentation) -> bool:
    return has_database(store, manifest) and _has_reports(store, manifest, presentation)


def _has_reports(store: Path, manifest: Manifest, presentation: Presentation) -> bool:
    return ReportCache(reports_folder(store)).shows(state_of(manifest, presentation))


def render(store: Path, manifest: Manifest, presentation: Presentation) -> list[Note]:
    """Write the reports and the database, and warn of each file that another program kept from being replaced.

    All can be rebuilt, so what this run leaves undone is finished by the next.
    """
    held = []
    with ThreadPoolExecutor(1) as beside:  # DuckDB needs no interpreter lock, and the reports use one core
        renewed = beside.submit(lambda: has_database(store, manifest) or _renew_database(store, manifest))
        if not _has_reports(store, manifest, presentation):
            from heatledger.reports.site import write_reports

            for path in write_reports(PublishedTables(store, manifest), reports_folder(store), presentation):
                held.append(Note("warning", path.name, f"{_held(path)} The next run tries again."))
    if not renewed.result():
        message = (
            f"{database_file(store)}: cannot be replaced while a SQL client has it open, so it is out of date. "
            "The results are published, and `heatledger sql` shows them. Close the client; the next run renews "
            "this copy."
        )
        held.append(Note("warning", DATABASE, message))
    return held


def _renew_database(store: Path, manifest: Manifest) -> bool:
    from heatledger.store.database import write_database

    try:
        write_database(store, manifest)
    except OSError as error:
        if not isinstance(error, PermissionError) and error.errno not in (errno.EBUSY, errno.ETXTBSY):
            raise  # those two are how a Windows share refuses when it is seen from Linux
        return False
    record_database(store, manifest)
    return True


def render_again(store: Path, presentation: Presentation, folder: Path | None = None) -> Path:
    """Write the reports of what a store has published, into its own folder or another. Returns the index."""
    from heatledger.reports.site import check_folder, write_reports

    published_manifest(store)  # before the lock, which would make a store where there is none
    own = reports_folder(store)
    folder = folder or own
    with exclusive(store, _log.warning):
        if folder.resolve() != own.resolve():
            check_folder(folder)
        held = write_reports(PublishedTables(store), folder, presentation)
    if held:
        raise HeatledgerError("\n".join([*map(_held, held), f"The other reports in {folder} are up to date."]))
    return folder / report_index(store).name


def _held(path: Path) -> str:
    return f"{path} is open in another program or read-only, so it was left as it was and is out of date. Close it."
