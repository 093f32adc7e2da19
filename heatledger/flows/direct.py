"""A run's steps with no orchestrator."""

import os
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from heatledger.core.runners import Call
from heatledger.flows.threads import call_in_threads

T = TypeVar("T")

# Each holds a month or an export in memory, and more would mostly wait for Python's interpreter lock.
MOST_THREADS = 2


@dataclass(frozen=True)
class DirectRunner:
    progress: Callable[[str], None]

    def __call__(self, label: str, step: Callable[..., T], *args: Any) -> T:
        self.progress(label)
        return step(*args)

    def spread(self, calls: Sequence[Call]) -> list[Any]:
        """`progress` still hears the labels in order, and one at a time."""
        at_once = min(len(calls), _cores(), MOST_THREADS)
        if at_once < 2:
            return [self(call.label, call.step, *call.args) for call in calls]
        labels, turn = (call.label for call in calls), threading.Lock()

        def report_next(_: str) -> None:
            with turn:
                self.progress(next(labels))

        return call_in_threads(DirectRunner(report_next), calls, at_once)


def _cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
