"""`heatledger network`."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread
from typing import Annotated, Literal

import typer

from heatledger import api
from heatledger.cli.columns import print_sheet
from heatledger.cli.options import Language, Store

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
    language: Language = "en",
) -> None:
    """Design an exchanger network, and plan its retrofit from today's exchangers."""
    search = api.Search(objective, seconds, iterations, seed)
    api.check_diagrams(diagram or (), language)
    design = api.design_network(
        problem, dt_min, search, store, study, month, lambda task: _progress(task, search.elapsed)
    )
    for note in design.notes:
        print(note, file=sys.stderr)
    try:
        if json_output:
            print(json.dumps(api.network_data(design), indent=2, ensure_ascii=False))
        else:
            headline, tables = api.network_text(design)
            print(f"{design.name}: {headline}")
            for table in tables:
                print_sheet(table)
    finally:  # a reader such as `head` may close the pipe
        for path in diagram or ():
            api.write_diagram(design, path, language)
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
