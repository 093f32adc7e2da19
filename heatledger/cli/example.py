"""`heatledger example`."""

from pathlib import Path
from typing import Annotated

import typer

from heatledger import api


def example(
    name: Annotated[str | None, typer.Argument(metavar="NAME", help="Leave out to list the examples.")] = None,
    folder: Annotated[
        Path | None, typer.Argument(metavar="DIR", help="Where to write it. Default: a folder named NAME.")
    ] = None,
) -> None:
    """Copy out an example plant with its data and studies, or the starting file for a kind of study."""
    if name is None:
        typer.echo(f"The examples are:\n{api.describe_examples()}\nCopy one out with: heatledger example NAME DIR")
        return
    folder = folder or Path(name)
    api.copy_example(name, folder)
    typer.echo(f"The example is in {folder}. Run it with:")
    for file, command in api.example_files(name).items():
        path = str(folder / file)
        argument = f'"{path}"' if " " in path else path
        typer.echo(f"  heatledger {command} {argument}")
