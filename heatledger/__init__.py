"""Heatledger: a monthly ledger of a plant's heat. The names here are its whole public Python API."""

import importlib
from typing import TYPE_CHECKING, Any

from heatledger.core.errors import HeatledgerError, InputError
from heatledger.version import __version__

if TYPE_CHECKING:
    from heatledger.api import (
        alerts,
        check,
        explain,
        figures,
        init,
        load_plant,
        network,
        pinch,
        pinch_targets,
        read,
        report,
        run,
        run_plants,
        sql,
        study,
        verify,
        withdraw,
    )

__all__ = [
    "HeatledgerError",
    "InputError",
    "__version__",
    "alerts",
    "check",
    "explain",
    "figures",
    "init",
    "load_plant",
    "network",
    "pinch",
    "pinch_targets",
    "read",
    "report",
    "run",
    "run_plants",
    "sql",
    "study",
    "verify",
    "withdraw",
]


def __getattr__(name: str) -> Any:
    """Import on first use, so that a command that needs little starts quickly."""
    if name in __all__:
        return getattr(importlib.import_module("heatledger.api"), name)
    raise AttributeError(f"module 'heatledger' has no attribute {name!r}")
