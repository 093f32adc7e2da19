"""What a run does about damage: it computes again what it can, and stops for what it cannot."""

import logging
from collections.abc import Iterable
from pathlib import Path

from heatledger.core.tables import NOTICES, REVISIONS, RUNS, SILENCES
from heatledger.store.integrity import DamagedStore, unsound
from heatledger.store.manifest import Manifest
from heatledger.store.paths import DAMAGED_FOLDER

HISTORY = (RUNS.name, REVISIONS.name, NOTICES.name, SILENCES.name)  # the results that no run can compute again


def require_record(store: Path, manifest: Manifest) -> None:
    """Readings are only counted here. They are hashed when they are read, so that a run's cost follows its work."""
    for path, state in unsound(store, (manifest.results[name] for name in HISTORY if name in manifest.results)).items():
        raise DamagedStore(store / path, state)
    for part in (part for export in manifest.exports for part in export.parts):
        if not (store / part.path).exists():
            raise DamagedStore(store / part.path, "missing")
    drop_damaged(store, (path for name, path in manifest.results.items() if name not in HISTORY))


def drop_damaged(store: Path, paths: Iterable[str]) -> None:
    """A run makes again whatever is missing."""
    for path, state in unsound(store, paths).items():
        if state == "damaged":
            logging.getLogger("heatledger").warning("Warning: %s is damaged, and is computed again.", store / path)
            (store / path).unlink()


def set_aside(store: Path, path: str) -> None:
    """Move a damaged file out of the way, and keep it."""
    (store / DAMAGED_FOLDER).mkdir(exist_ok=True)
    (store / path).replace(store / DAMAGED_FOLDER / f"{Path(path).name}.bad")
