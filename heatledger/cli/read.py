"""`heatledger read`: how a file is understood."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from heatledger import api
from heatledger.cli.source_keys import with_source_keys


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"


@with_source_keys
def read(
    file: Annotated[Path, typer.Argument(help="An export, a log, a workbook or an archive.", show_default=False)],
    timezone: Annotated[str, typer.Option(help="The zone of times that carry no offset.", metavar="ZONE")] = "UTC",
    output: Annotated[Format, typer.Option("--format", help="A summary, or every good reading.")] = Format.TABLE,
    **keys: Any,
) -> None:
    """Show how a file is understood. Each option has a source key of the same name in the plant file."""
    if output is Format.CSV:
        for note in api.copy_readings(file, timezone, keys, sys.stdout.buffer):
            print(note, file=sys.stderr)
    else:
        print(file, *api.describe_export(file, timezone, keys), sep="\n")
