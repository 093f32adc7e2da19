"""Makes several calls through one runner at once."""

import contextvars
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from heatledger.core.runners import Call, Runner


def call_in_threads(
    runner: Runner, calls: Sequence[Call], at_once: int, abandon: Callable[[], None] = lambda: None
) -> list[Any]:
    """The results in order. On Ctrl-C or SIGTERM, `abandon` may cut short the calls that have begun.

    Each thread has the caller's context, which tells Prefect a task's flow.
    """
    threads = ThreadPoolExecutor(at_once, "step")
    try:
        made = [
            threads.submit(contextvars.copy_context().run, runner, each.label, each.step, *each.args) for each in calls
        ]
        return [each.result() for each in made]
    except BaseException as error:
        if not isinstance(error, Exception):
            abandon()
        raise
    finally:
        threads.shutdown(cancel_futures=True)  # waits, so that nothing writes to a store whose lock has been given up
