"""What a Dask worker runs. It imports no Prefect, so a worker needs no Prefect server and reports to nobody."""

import pickle
import platform
import socket
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from heatledger.core.errors import HeatledgerError
from heatledger.version import METHODS, __version__

_LIBRARIES = ("CoolProp", "duckdb", "fluids", "ht", "numpy", "pint", "pyarrow", "scipy")  # those that shape a figure

# Taken at import, since a worker keeps its loaded code when the packages are upgraded under it.
RELEASE = {
    "Heatledger": f"{__version__} (methods {METHODS})",
    "Python": ".".join(platform.python_version_tuple()[:2]),
    **{name: version(name) for name in _LIBRARIES},
}


def require_release(wanted: dict[str, str]) -> None:
    if differing := [name for name in wanted if RELEASE.get(name) != wanted[name]]:
        found = "; ".join(f"{name} {RELEASE.get(name)}, not {wanted[name]}" for name in differing)
        raise HeatledgerError(
            f"A Dask worker on {socket.gethostname()} has {found}. "
            "Install the same versions on every machine, and start the workers again."
        )


def perform(release: dict[str, str], paths: Sequence[str], call: bytes) -> bytes:
    """The call and its result travel as bytes, so that only the same release ever unpacks them."""
    require_release(release)
    for path in map(Path, paths):
        if not path.exists():
            raise HeatledgerError(
                f"A Dask worker on {socket.gethostname()} does not see this machine's files in {path.parent}. "
                "Every worker needs the same stores and exports, under the same paths."
            )
    step, args = pickle.loads(call)
    return pickle.dumps(step(*args))
