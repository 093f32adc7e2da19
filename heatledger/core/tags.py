"""A tag: one measured quantity, and the rules by which its readings are taken."""

from dataclasses import dataclass
from typing import Literal

from heatledger.core.messages import Message
from heatledger.core.quantities import Unit

Input = str | float  # a tag's name, or a constant


@dataclass(frozen=True)
class Spacing:
    """A length of time, as calendar months or else as seconds."""

    months: int = 0
    seconds: float = 0.0


@dataclass(frozen=True)
class Adjustment:
    """The engineer's change to the readings from `start` to just before `end`, in microseconds."""

    start: int
    end: int
    times: tuple[str, ...]  # as written: its one time, or its first and its last
    reason: str
    change: tuple[float, float] | None = None  # a factor, and then an offset in the tag's unit; None excludes them

    @property
    def status(self) -> str:
        return Message("corrected: {reason}" if self.change else "excluded: {reason}", reason=self.reason)

    @property
    def when(self) -> str:
        return ("at {}" if len(self.times) == 1 else "from {} to {}").format(*self.times)


@dataclass(frozen=True)
class Accuracy:
    """One standard deviation of a sensor's lasting error: a share of the reading, or a fixed amount."""

    share: float = 0.0
    fixed: float = 0.0


@dataclass(frozen=True)
class Tag:
    """A measured quantity. `range`, `sentinels`, `cutoff` and `rollover` are in the tag's own unit."""

    name: str
    column: str
    unit: Unit
    kind: Literal["sample", "counter", "amount"] = "sample"
    source: str | None = None
    hold: bool = False
    max_gap: float | None = None
    range: tuple[float, float] | None = None
    sentinels: tuple[float, ...] | None = None  # None: the usual ones
    rollover: float | None = None
    always_resets: bool = False
    stamp_at_end: bool = False
    period: Spacing | None = None
    reject: tuple[str, ...] = ()  # the suspicions that reject a reading
    frozen_after: float | None = None
    cutoff: float | None = None
    max_rate: float | None = None
    adjustments: tuple[Adjustment, ...] = ()
    accuracy: Accuracy = Accuracy()
    degree_days: tuple[tuple[str, float], ...] = ()  # heating or cooling, each with its base temperature

    @property
    def exclusions(self) -> list[tuple[int, int]]:
        return [(each.start, each.end) for each in self.adjustments if each.change is None]

    def excludes(self, first: int, last: int) -> bool:
        """Whether one exclusion takes every stamp from the first to the last."""
        return any(
            start < first and last <= end if self.stamp_at_end and end - start > 1 else start <= first and last < end
            for start, end in self.exclusions
        )
