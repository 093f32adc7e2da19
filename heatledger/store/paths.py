"""Where each file lies in a store. Code outside this package calls these functions, and joins no path itself.

A path "in the store" is text with forward slashes, relative to the store's folder, as the manifest holds it.
"""

from collections.abc import Iterable
from pathlib import Path, PurePosixPath

MANIFEST = "manifest.json"
SPARE = "manifest.spare"  # a copy, since nothing else says which export a stored reading came from
DATABASE = "ledger.duckdb"
DATABASE_STAMP = ".rendered"  # says which published state, at which place, the database shows
BLANKS_FOLDER = ".blanks"  # the files without readings that the database's views start with
READINGS_FOLDER, WORK_FOLDER, RESULTS_FOLDER = "readings", "work", "results"
REPORT = Path("reports", "index.html")
STAGING = ".fetching"  # in the store, since a system's temporary folder may be held in memory
DAMAGED_FOLDER = "damaged"  # for damaged records and reports, which may still yield something to an expert


def reports_folder(store: Path) -> Path:
    return store / REPORT.parent


def report_index(store: Path) -> Path:
    return store / REPORT


def database_file(store: Path) -> Path:
    return store / DATABASE


def staging_folder(store: Path) -> Path:
    """Where a historian's readings wait until they are merged with the stored ones."""
    return store / STAGING


def has_manifest(store: Path) -> bool:
    return (store / MANIFEST).exists()


def full_path(store: Path, path: str) -> Path:
    return store / path


def path_in_store(store: Path, file: Path) -> str:
    return file.relative_to(store).as_posix()


def all_exist(store: Path, paths: Iterable[str]) -> bool:
    return all((store / path).exists() for path in paths)


def is_report(path: str) -> bool:
    return Path(path).parent == REPORT.parent


def is_result(path: str, table: str) -> bool:
    """Whether a path in the store is that of some version of a result table."""
    return path.startswith(f"{RESULTS_FOLDER}/{table}-")


def month_of(path: str) -> str:
    """The month of a file of readings, as YYYY-MM."""
    return PurePosixPath(path).parent.name.removeprefix("month=")


def month_folder(store: Path, month: object) -> Path:
    """The folder of a month's readings. With "*" it is a pattern for all of them."""
    return store / READINGS_FOLDER / f"month={month}"
