"""The files that SQL clients open, and whether they are up to date. Telling that needs no DuckDB."""

import json
from contextlib import suppress
from pathlib import Path

from heatledger.store.atomic import replacing, sha256_of
from heatledger.store.manifest import Manifest
from heatledger.store.paths import BLANKS_FOLDER, DATABASE, DATABASE_STAMP
from heatledger.version import __version__


def _stamp(store: Path, manifest: Manifest) -> bytes:
    return json.dumps([str(store), __version__, manifest.results, _blanks(store)]).encode()


def _blanks(store: Path) -> dict[str, str]:
    return {path.name: sha256_of(path) for path in sorted((store / BLANKS_FOLDER).glob("*")) if not path.suffix}


def blank_states(store: Path) -> dict[str, str | None]:
    """For each of the blanks that the database was last written with, what is wrong with it, if anything."""
    with suppress(FileNotFoundError, ValueError, LookupError, TypeError, AttributeError):
        written, found = json.loads((store / DATABASE_STAMP).read_bytes())[-1], _blanks(store)
        return {
            name: "missing" if name not in found else "damaged" if found[name] != sha256 else None
            for name, sha256 in written.items()
        }
    return {}


def has_database(store: Path, manifest: Manifest) -> bool:
    present = all((store / name).exists() for name in (DATABASE_STAMP, DATABASE))
    return present and (store / DATABASE_STAMP).read_bytes() == _stamp(store, manifest)


def record_database(store: Path, manifest: Manifest) -> None:
    with replacing(store / DATABASE_STAMP) as draft:
        draft.write_bytes(_stamp(store, manifest))
