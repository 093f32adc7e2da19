"""Runs several plants. One plant's failure is its outcome, and stops no other."""

import contextvars
import traceback
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from heatledger.core.errors import InputError
from heatledger.core.periods import Month
from heatledger.flows.fleet.outcomes import Outcome, lacking_input
from heatledger.flows.fleet.session import Session, open_session
from heatledger.plant.load import load_plant
from heatledger.plant.model import Plant


def run_each(
    given: Iterable[Plant | Path],
    month: str | None,
    direct: bool,
    monthly: bool,
    dask: str | None,
    progress: Callable[[Path, str], None],
) -> list[Outcome]:
    """The outcomes in the order given. A file that is named twice is run once."""
    if month is not None:
        Month.parse(month, "UTC")
    distinct = {(each.file if isinstance(each, Plant) else each.resolve()): each for each in given}
    loaded = [_load(each) for each in distinct.values()]
    _refuse_shared_stores(loaded)
    if not any(each.plant for each in loaded):
        return loaded
    with ExitStack() as stack:
        session = stack.enter_context(open_session(direct, dask))
        run = partial(_run, session, month, monthly, progress)
        if session.cluster is None:
            return [run(each) for each in loaded]
        threads = ThreadPoolExecutor(session.cluster.plants_at_once, "plant")
        stack.callback(threads.shutdown)
        stack.callback(session.cluster.close)  # after Ctrl-C, this ends the plants that wait for a worker
        stack.callback(threads.shutdown, wait=False, cancel_futures=True)
        running = [threads.submit(contextvars.copy_context().run, run, each) for each in loaded]
        return [each.result() for each in running]


def _load(given: Plant | Path) -> Outcome:
    if isinstance(given, Plant):
        return Outcome(given.file, given)
    try:
        return Outcome(given, load_plant(given))
    except Exception as error:
        return Outcome(given, error=error)


def _refuse_shared_stores(loaded: Sequence[Outcome]) -> None:
    users: dict[Path, list[str]] = {}
    for each in loaded:
        if each.plant:
            users.setdefault(each.plant.store.resolve(), []).append(str(each.file))
    shared = [f"{' and '.join(files)} have the same store, {store}." for store, files in users.items() if files[1:]]
    if shared:
        raise InputError("\n".join([*shared, "Give each plant its own `store`. No plant was run."]))


def _run(
    session: Session, month: str | None, monthly: bool, progress: Callable[[Path, str], None], loaded: Outcome
) -> Outcome:
    if (plant := loaded.plant) is None:
        return loaded
    try:
        summary = session.run(plant, plant.store, month, partial(progress, loaded.file), monthly)
    except Exception as error:
        traceback.clear_frames(error.__traceback__)  # or each failure would keep a month of readings in memory
        return Outcome(loaded.file, plant, error=error)
    return Outcome(loaded.file, plant, summary, lacking_input(summary))
