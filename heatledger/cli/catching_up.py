"""The run that follows a command's change to a store."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

from heatledger import api
from heatledger.api import HeatledgerError
from heatledger.cli.summary import print_summary

if TYPE_CHECKING:
    from heatledger.api.types import Plant


def catch_up(plant: Plant, store: Path) -> None:
    """Another export that cannot be read is told of, but is no failure of the command."""
    try:
        summary = api.run(plant, store=store, direct=True)
    except HeatledgerError:
        print("The change is recorded, but the run after it failed. The next run finishes the job.", file=sys.stderr)
        raise
    print_summary(plant, summary)
    for note in summary.notes:
        if note.level == "error":
            print(f"The results lack this input: {note.message}", file=sys.stderr)
