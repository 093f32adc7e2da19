"""Runs a step of the pipeline as a Prefect task, and tries it again when its failure may pass."""

import heatledger.flows.orchestration.offline  # noqa: F401

# isort: split
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, TypeVar

from prefect import Task
from prefect.cache_policies import NO_CACHE
from prefect.client.schemas.objects import State, TaskRun

from heatledger.core.errors import HeatledgerError
from heatledger.core.runners import Call
from heatledger.flows.direct import DirectRunner
from heatledger.flows.orchestration.retries import RETRY_DELAYS_S, may_pass

T = TypeVar("T")


@dataclass(frozen=True)
class TaskRunner:
    progress: Callable[[str], None]

    def __call__(self, label: str, step: Callable[..., T], *args: Any) -> T:
        self.progress(label)
        return run_as_task(label, step, *args)

    def spread(self, calls: Sequence[Call]) -> list[Any]:
        """As many at once as without Prefect."""
        tasks = [Call(label, run_as_task, (label, step, *args)) for label, step, args in calls]
        return DirectRunner(self.progress).spread(tasks)


def run_as_task(label: str, step: Callable[..., T], *args: Any) -> T:
    """Return `step(*args)`, run in this thread as a task named after the function, in a task run named `label`."""
    results: list[T] = []
    call = _Call(label, lambda: results.append(step(*args)))
    try:
        _task(_name_of(step))(call)
    except Exception as error:
        if may_pass(error):
            raise HeatledgerError(f'The step "{label}" failed {len(RETRY_DELAYS_S) + 1} times: {error}') from error
        raise
    finally:
        call.work = None  # Prefect holds a task's argument for a while, and this one holds a month of readings
    return results.pop()


class _Call:
    """A plain class, since Prefect would search a dataclass or a collection for futures, item by item."""

    def __init__(self, label: str, work: Callable[[], None]) -> None:
        self.label = label
        self.work: Callable[[], None] | None = work


def _perform(call: _Call) -> None:
    assert call.work is not None
    call.work()


def _should_retry(task: Task[..., Any], task_run: TaskRun, state: State[Any]) -> bool:
    return may_pass(state.data)


def _name_of(step: Callable[..., Any]) -> str:
    return _name_of(step.func) if isinstance(step, partial) else getattr(step, "__name__", type(step).__name__)


@cache
def _task(name: str) -> Task[[_Call], None]:
    return Task(
        _perform,
        name=name,
        task_run_name="{call.label}",
        cache_policy=NO_CACHE,
        persist_result=False,
        log_prints=False,
        retries=len(RETRY_DELAYS_S),
        retry_delay_seconds=list(RETRY_DELAYS_S),
        retry_condition_fn=_should_retry,
    )
