"""What a run has to tell the reader of its results."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Note:
    """An error is input that could not be used, a warning something that may make a figure wrong."""

    level: Literal["error", "warning", "note"]
    subject: str
    message: str
