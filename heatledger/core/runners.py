"""Who calls the steps of a run: Prefect, a Dask cluster, or this process directly."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol, TypeVar, runtime_checkable

T = TypeVar("T")


class Call(NamedTuple):
    label: str
    step: Callable[..., Any]
    args: tuple[Any, ...]


class Runner(Protocol):
    """Calls a step, as a Prefect task or directly."""

    def __call__(self, label: str, step: Callable[..., T], *args: Any) -> T: ...


@runtime_checkable
class Spreader(Protocol):
    """A runner that can make several calls at once."""

    def spread(self, calls: Sequence[Call]) -> list[Any]: ...


def call_all(runner: Runner, calls: Sequence[Call]) -> list[Any]:
    """The results in order. The calls rest on none of each other, can be pickled, and do no harm if made twice."""
    if isinstance(runner, Spreader):
        return runner.spread(calls)
    return [runner(call.label, call.step, *call.args) for call in calls]
