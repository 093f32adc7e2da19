"""How a plant's run ended."""

from dataclasses import dataclass, field
from pathlib import Path

from heatledger.core.errors import HeatledgerError, InputError
from heatledger.flows.pipeline import RunSummary
from heatledger.plant.model import Plant


@dataclass(frozen=True)
class Outcome:
    """It has both a `summary` and an `error` if results were published without one of their inputs."""

    file: Path
    plant: Plant | None = field(default=None, repr=False)  # None if its file has a mistake
    summary: RunSummary | None = None
    error: Exception | None = None

    @property
    def status(self) -> int:
        """The exit status of this plant run alone."""
        return 0 if self.error is None else 2 if isinstance(self.error, InputError) else 1


def lacking_input(summary: RunSummary) -> HeatledgerError | None:
    errors = [note for note in summary.notes if note.level == "error"]
    if not errors:
        return None
    kind = HeatledgerError if all(note in summary.outages for note in errors) else InputError
    return kind("\n".join(["The results lack this input:", *(note.message for note in errors)]))
