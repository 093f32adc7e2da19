"""Daily sums, from which a figure's day, month and year all follow."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from heatledger.core.periods import Month
from heatledger.core.signals import AlignedSignals
from heatledger.core.tables import ROLLUP
from heatledger.engine.arrays import Array

UNEQUAL_GAPS = 0.05  # of a day
T = TypeVar("T")
_PARTS = ("amount", "weight", "seconds")


@dataclass(frozen=True)
class Sums:
    """One entry a day, in SI. A total is the sum of `amount`; a mean or a ratio is that over the sum of `weight`."""

    amount: Array
    weight: Array
    seconds: Array  # measured

    @classmethod
    def of(cls, steps: AlignedSignals, values: Array) -> Sums:
        """Serves as the total of a rate and as the mean over time."""
        amount, seconds = steps.integrate(values)
        return cls(amount, seconds, seconds)

    @classmethod
    def nothing(cls, days: int) -> Sums:
        return cls(np.zeros(days), np.zeros(days), np.zeros(days))

    def scaled(self, factor: Array | float) -> Sums:
        """A day whose factor is unknown is a gap."""
        known = np.isfinite(factor)
        return Sums(self.amount * np.where(known, factor, 0), self.weight * known, self.seconds * known)

    def __add__(self, other: Sums) -> Sums:
        return Sums(self.amount + other.amount, self.weight + other.weight, self.seconds + other.seconds)

    def __sub__(self, other: Sums) -> Sums:
        return Sums(self.amount - other.amount, self.weight - other.weight, self.seconds - other.seconds)

    def change_to(self, other: Sums) -> Sums:
        """The change to other sums of the same figure, as a sensor's error makes it."""
        same_time = self.seconds == other.seconds  # a perturbation may push a reading off a table's edge
        return (other - self).scaled(np.where(same_time, 1.0, np.nan))

    def over(self, seconds: Array) -> Array:
        """A total's amounts, cut down to so much of each day."""
        return self.amount * np.divide(seconds, self.seconds, out=np.zeros_like(seconds), where=self.seconds > 0)

    @property
    def is_any(self) -> bool:
        return bool(self.amount.any() or self.weight.any())

    @property
    def ratio(self) -> Array:
        return np.asarray(self.amount / np.where(self.weight > 0, self.weight, np.nan))


# By a source of error, such as a tag: how each figure's sums move when it is perturbed.
Sensitivities = dict[str, dict[str, Sums]]


def common_seconds(totals: Sequence[Sums], day_seconds: Array) -> Array:
    """The time of each day for which several totals can be set side by side; none where their gaps differ much."""
    seconds = np.array([total.seconds for total in totals])
    return np.where(np.ptp(seconds, axis=0) <= UNEQUAL_GAPS * day_seconds, seconds.min(axis=0), 0.0)


def rollup_table(month: Month, sums: Mapping[str, Sums], sensitivities: Sensitivities) -> pa.Table:
    days = month.days
    rows = [(cause, name, each) for cause, own in [(None, sums), *sensitivities.items()] for name, each in own.items()]
    return ROLLUP.from_columns(
        day=np.tile(days, len(rows)),
        name=np.repeat(np.array([name for _, name, _ in rows], object), len(days)),
        cause=np.repeat(np.array([cause for cause, _, _ in rows], object), len(days)),
        **{key: np.concatenate([[], *(getattr(each, key) for *_, each in rows)]) for key in _PARTS},
    )


def sums_by_name(tables: Iterable[pa.Table], days: NDArray[np.datetime64]) -> tuple[dict[str, Sums], Sensitivities]:
    """Join months' rollups onto one run of days."""
    found: dict[str, Sums] = {}
    sensitivities: Sensitivities = {}
    for table in (table for table in tables if table.num_rows):
        position = (table["day"].to_numpy() - days[0]).astype(np.int64)
        first_day, length = int(position[0]), int(position[-1] - position[0]) + 1
        columns = [table[key].to_numpy().reshape(-1, length) for key in _PARTS]
        for number, row in enumerate(table.take(np.arange(0, table.num_rows, length)).to_pylist()):
            own = found if row.get("cause") is None else sensitivities.setdefault(row["cause"], {})
            sums = own.get(row["name"]) or own.setdefault(row["name"], Sums.nothing(len(days)))
            for key, column in zip(_PARTS, columns, strict=True):
                getattr(sums, key)[first_day : first_day + length] = column[number]
    return found, sensitivities


def named(owner: str, by_kind: Mapping[str, T]) -> dict[str, T]:
    """Return the same values under their figures' full names."""
    return {f"{owner}.{kind}": value for kind, value in by_kind.items()}


def sums_of(sums: Mapping[str, Sums], name: str, days: int) -> Sums:
    """Return a figure's sums, which are all gaps if no month has any."""
    return sums.get(name) or Sums.nothing(days)


def share_of(part: Array, whole: Array) -> Array:
    """Return part / whole, and NaN where the whole is not above zero."""
    return part / np.where(whole > 0, whole, np.nan)
