"""Readings as they pass from a source to the store, and what a source says about them."""

import unicodedata
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

GOOD = "good"


@dataclass(frozen=True)
class Readings:
    """Some readings of one column, in the order in which the source holds them.

    An empty cell is no reading and is left out. A reading is good, with a finite value, or has the source's own
    word for its state (`Bad Input`), with or without a value.
    """

    column: str
    time: NDArray[np.int64]  # microseconds since 1970, UTC
    value: NDArray[np.float64]  # NaN where the source gave no number
    status: NDArray[np.object_] | None = None  # None when all are good


@dataclass(frozen=True)
class StoredReadings:
    """Readings of one column as they come back from the store, with the place of each."""

    readings: Readings
    part: str  # the name of the Parquet file
    row: NDArray[np.int64]
    export: int  # a later export has a higher number
    withdrawn: tuple[tuple[int, int], ...] = ()  # spans of time that a later version of the same file covers


class Sink(Protocol):
    """Takes a source's readings piece by piece, so that no source need be held in memory whole."""

    def add(self, readings: Readings) -> None:
        """Take more readings. A column may come any number of times."""

    def restart(self) -> None:
        """Forget all that was added: the source has learnt better, and starts again."""


@dataclass(frozen=True)
class BrokenLine:
    """A line that gave no readings because it could not be understood."""

    line: int
    text: str
    cause: str


@dataclass(frozen=True)
class ReadSummary:
    """How a source was understood."""

    detected: dict[str, str] = field(default_factory=dict)  # for people: {"separator": ";", "decimal": ","}
    units: dict[str, str] = field(default_factory=dict)  # by column, as the header or a units row writes them
    aliases: dict[str, str] = field(default_factory=dict)  # another name in the header, to its column
    broken_count: int = 0
    broken: tuple[BrokenLine, ...] = ()  # the first few
    notes: tuple[str, ...] = ()  # what a careful user should know, such as rows that were left out


def column_key(name: str) -> str:
    """What two names share when they differ only in case, spacing or Unicode form."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().split())
