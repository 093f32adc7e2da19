"""Arguments that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

PlantFile = Annotated[Path, typer.Argument(metavar="PLANT", help="The plant file.", show_default=False)]
Store = Annotated[Path | None, typer.Option(metavar="DIR", help="The store, if not the one that the plant file names.")]


Language = Annotated[str, typer.Option(metavar="CODE", help="The language of the page or picture, such as pt.")]
