"""The `heatledger` command. Each subcommand imports its heavy libraries only when it runs."""

import atexit
import gc
import io
import os
import sys
from typing import Annotated

import typer

from heatledger.api import HeatledgerError, InputError, __version__
from heatledger.cli.alerts import alerts
from heatledger.cli.check import check
from heatledger.cli.example import example
from heatledger.cli.explain import explain
from heatledger.cli.init import init
from heatledger.cli.network import network
from heatledger.cli.pinch import pinch
from heatledger.cli.read import read
from heatledger.cli.report import report
from heatledger.cli.run import run
from heatledger.cli.serve import serve
from heatledger.cli.sql import sql
from heatledger.cli.streams import streams
from heatledger.cli.study import study
from heatledger.cli.verify import verify
from heatledger.cli.withdraw import withdraw

_OBJECTS_BETWEEN_COLLECTIONS = 200_000  # at Python's default, a fifth of the time of imports goes on finding no garbage

app = typer.Typer(
    help="A monthly ledger of a plant's heat, computed from its own measurements.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

_ON_PLANTS = (run, serve, alerts, report, explain, sql, withdraw, verify, check, init)
for command in (*_ON_PLANTS, read, pinch, network, streams, study, example):
    app.command()(command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"heatledger {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    pass


def collect_garbage_rarely() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # spares the last collections, which only free memory that is about to go


def main() -> None:
    """Run the command, and turn the errors raised on purpose into a message and an exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a pipe on Windows would otherwise get a legacy code page
            stream.reconfigure(encoding="utf-8", errors="replace")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and idle threads spin
    collect_garbage_rarely()
    try:
        app()
    except HeatledgerError as error:
        print(error, file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except OSError as error:
        print(f"{error.filename}: {error.strerror}" if error.filename else error, file=sys.stderr)
        sys.exit(1)


if __name__ == "__main__":
    main()
