"""`heatledger init`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from heatledger import api
from heatledger.cli.source_keys import with_source_keys


@with_source_keys
def init(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Exports of the plant.", show_default=False)],
    output: Annotated[Path, typer.Option("--output", "-o", help="The file to write; - prints it.")] = Path(
        "plant.yaml"
    ),
    timezone: Annotated[str | None, typer.Option(metavar="ZONE", help="The plant's; default: this computer's.")] = None,
    **keys: Any,
) -> None:
    """Draft a plant file from exports, with units and kinds guessed and each guess marked.

    An option that is a source key holds for all the files.
    """
    is_printed = str(output) == "-"
    draft = api.draft_plant_file(files, None if is_printed else output, timezone, keys)
    if is_printed:
        print(draft.text, end="")
    else:
        print(f"Wrote {output}. Check the lines marked GUESS, then: heatledger run {output}")
    api.require_all_files(draft, files)
