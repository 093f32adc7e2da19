"""Whether a store's Parquet files still hold the bytes that their names promise."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from pathlib import Path

from heatledger.core.errors import HeatledgerError
from heatledger.store.atomic import Stamp, fits_its_name, stamp_of

_HASHED_AT_ONCE = 4
_REMEMBERED = 4096  # files; every counter reads all of history, which one process should hash only once


class DamagedStore(HeatledgerError):
    """A file that the store needs is missing or has changed."""

    def __init__(self, path: Path | str, state: str = "missing or damaged") -> None:
        super().__init__(path, state)  # as they came, so that it can be pickled

    def __str__(self) -> str:
        return f"{self.args[0]}: {self.args[1]}. `heatledger verify` says what is lost and how to mend the store."


def state_of(path: Path) -> str | None:
    """What is wrong with a file, if anything."""
    try:
        return None if fits_its_name(path) else "damaged"
    except (FileNotFoundError, NotADirectoryError):
        return "missing"
    except PermissionError:
        raise  # says nothing of its content
    except OSError:
        return "damaged"


def unsound(store: Path, paths: Iterable[str]) -> dict[str, str]:
    """Those of the files that are "missing" or "damaged"."""
    paths = sorted(set(paths))
    with ThreadPoolExecutor(_HASHED_AT_ONCE) as pool:
        states = pool.map(state_of, (store / path for path in paths))
        return {path: state for path, state in zip(paths, states, strict=True) if state}


def require_sound(path: Path) -> None:
    """Parquet itself would read a flipped bit as another number."""
    _require_sound(path, stamp_of(path))


@lru_cache(_REMEMBERED)
def _require_sound(path: Path, stamp: Stamp | None) -> None:
    if state := state_of(path):
        raise DamagedStore(path, state)
