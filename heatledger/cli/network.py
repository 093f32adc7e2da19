"""`heatledger network`."""

import json
import math
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from heatledger.cli.columns import print_sheet
from heatledger.cli.options import Store
from heatledger.core.errors import InputError

if TYPE_CHECKING:
    from heatledger.studies.network.design import Design

_DEFAULT_SECONDS = 60.0
_SECONDS_BETWEEN_LINES = 10


def network(
    problem: Annotated[Path, typer.Argument(metavar="PROBLEM", help="A problem file, a stream table or a plant file.")],
    objective: Annotated[
        Literal["cost", "units"] | None,
        typer.Option(
            help="The least yearly cost, or the least utilities with the fewest units. "
            "Default: cost if the file has costs."
        ),
    ] = None,
    seconds: Annotated[float | None, typer.Option(metavar="N", help="The time allowed. Default: 60.")] = None,
    iterations: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="A count of moves, which gives the same network anywhere.")
    ] = None,
    seed: Annotated[int, typer.Option(metavar="N", min=0, help="Another seed gives another search.")] = 0,
    diagram: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Write the grid diagram as .svg, .png or .html. May be repeated."),
    ] = None,
    dt_min: Annotated[float | None, typer.Option(metavar="K", help="The least approach, if not the file's.")] = None,
    store: Store = None,
    study: Annotated[str | None, typer.Option(metavar="NAME", help="Which pinch study of a plant file.")] = None,
    month: Annotated[str | None, typer.Option(metavar="YYYY-MM", help="Which month. Default: the latest.")] = None,
    json_output: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
) -> None:
    """Design an exchanger network, and plan its retrofit from today's exchangers."""
    started = time.monotonic()
    if seconds is not None and iterations is not None:
        raise InputError("Give --seconds or --iterations, not both.")
    if seconds is not None and not 0 < seconds < math.inf:
        raise InputError(f"--seconds must be a number above 0, not {seconds:g}.")

    from heatledger.reports.standalone.grid.diagram import write_diagram
    from heatledger.reports.standalone.output import PAGE_OR_PICTURE, check_destination
    from heatledger.studies.network.design import Budget, Objective, design_network, draw_up_brief
    from heatledger.studies.network.plain_data import as_json
    from heatledger.studies.problem.file import NETWORK_KEYS
    from heatledger.studies.problem.loading import load_problem

    for path in diagram or ():
        check_destination(path, *PAGE_OR_PICTURE)
    given = load_problem(problem, dt_min, extra_keys=NETWORK_KEYS, store=store, study=study, month=month)
    brief = draw_up_brief(problem, given, Objective(objective) if objective else None)
    budget = Budget(lambda: time.monotonic() - started, seconds or _DEFAULT_SECONDS, iterations, seed)
    aim = "the least yearly cost" if brief.objective is Objective.COST else "the fewest units"
    limit = f"{iterations:,} iterations" if iterations else f"{budget.seconds:g} s"
    with _progress(f"Searching for {aim}, for up to {limit}", budget.elapsed):
        design = design_network(brief, budget)
    for note in design.notes:
        print(note, file=sys.stderr)
    try:
        if json_output:
            print(json.dumps(as_json(design), indent=2, ensure_ascii=False))
        else:
            _print_tables(design)
    finally:  # a reader such as `head` may close the pipe
        for path in diagram or ():
            write_diagram(design, path)
            print(f"The grid diagram is in {path}.", file=sys.stderr)


@contextmanager
def _progress(task: str, elapsed: Callable[[], float]) -> Iterator[None]:
    done = Event()

    def tick() -> None:
        while not done.wait(_SECONDS_BETWEEN_LINES):
            print(f"  {elapsed():.0f} s", file=sys.stderr, flush=True)

    print(f"{task}…", file=sys.stderr, flush=True)
    ticker = Thread(target=tick, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        done.set()
        ticker.join()


def _print_tables(design: "Design") -> None:
    from heatledger.reports.standalone.grid.text import headline, tables

    print(f"{design.name}: {headline(design)}")
    for table in tables(design):
        print_sheet(table)
