"""A historian's values, of whatever type, to readings."""

import math
from array import array
from decimal import Decimal

import numpy as np

from heatledger.core.readings import GOOD, Readings

_LONGEST_STATE = 80


class Collector:
    """Gathers one column's readings compactly, in the order in which they come."""

    def __init__(self, column: str) -> None:
        self.column = column
        self._time, self._value = array("q"), array("d")
        self._faults: dict[int, str] = {}

    def __len__(self) -> int:
        return len(self._time)

    def add(self, time: int, value: object, fault: str | None = None) -> bool:
        """Whether it was a reading: an empty value with no fault is none. A word in place of a number is a fault."""
        number = math.nan
        if isinstance(value, float | int | Decimal):
            number = float(value)
        elif isinstance(value, str) and value.strip():
            try:
                number = float(value)
            except ValueError:
                word = value.strip()[:_LONGEST_STATE]
                fault = fault or (None if word == GOOD else word)
        elif fault is None and (value is None or isinstance(value, str)):
            return False
        if not math.isfinite(number):
            number, fault = math.nan, fault or "not a number"
        if fault is not None:
            self._faults[len(self._time)] = f"status {fault}" if fault == GOOD else fault
        self._time.append(time)
        self._value.append(number)
        return True

    def readings(self) -> Readings:
        status = None
        if self._faults:
            status = np.full(len(self._time), GOOD, object)
            status[list(self._faults)] = np.array(list(self._faults.values()), object)
        return Readings(self.column, np.array(self._time, np.int64), np.array(self._value, np.float64), status)
