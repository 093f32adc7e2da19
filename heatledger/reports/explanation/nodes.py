"""The nodes of an explanation's tree. Times are in the plant's own zone."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Literal


@dataclass(frozen=True)
class Fact:
    """A constant, a factor or a coefficient. `first` and `last` are the days on which it holds, if not always."""

    name: str
    value: float | None = None
    unit: str | None = None
    text: str | None = None
    first: date | None = None
    last: date | None = None


@dataclass(frozen=True)
class Check:
    month: date
    subject: str
    kind: str
    message: str


@dataclass(frozen=True)
class Count:
    """Readings that share what became of them, and why. `lowest` and `highest` are as received."""

    effect: str
    reason: str
    readings: int
    first: datetime
    last: datetime
    lowest: float | None
    highest: float | None


@dataclass(frozen=True)
class Supply:
    """What one export gave a tag. A reading beyond the period's edge comes with its `time` and `value`."""

    file: str
    sha256: str
    column: str
    role: Literal["readings", "before", "after", "replaced"]
    readings: int
    time: datetime | None = None
    value: float | None = None


@dataclass(frozen=True)
class TagReadings:
    tag: str
    kind: str
    unit: str
    counts: list[Count]
    sources: list[Supply]


@dataclass(frozen=True)
class Run:
    run: int
    published: datetime
    version: str
    plant_file: str
    cause: str


@dataclass(frozen=True)
class Revision:
    """A month's value as a run published it."""

    month: date
    value: float | None
    unit: str
    run: Run


@dataclass
class Branch:
    """A figure in the period. One that is `repeated` has its details where it first appears."""

    name: str
    role: str | None
    value: float | None
    unit: str
    coverage: float | None
    uncertainty: float | None
    method: str
    repeated: bool = False
    unknown_because: str | None = None
    notes: list[str] = field(default_factory=list)
    factors: list[Fact] = field(default_factory=list)
    failed_checks: list[Check] = field(default_factory=list)
    revisions: list[Revision] = field(default_factory=list)  # of the months that changed, oldest first
    readings: TagReadings | None = None
    inputs: list[Branch] = field(default_factory=list)
