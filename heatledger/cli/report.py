"""`heatledger report`."""

from pathlib import Path
from typing import Annotated

import typer

from heatledger import api
from heatledger.cli.options import PlantFile, Store


def report(
    plant_file: PlantFile,
    store: Store = None,
    language: Annotated[str | None, typer.Option(metavar="CODE", help="Such as pt, if not the plant file's.")] = None,
    units: Annotated[str | None, typer.Option(metavar="SI|US", help="The units, if not the plant file's.")] = None,
    output: Annotated[Path | None, typer.Option(metavar="DIR", help="Where to write, if not in the store.")] = None,
) -> None:
    """Write the pages, PDFs and workbook again from the store, without computing."""
    language = language if language is None else api.choice("--language", language, api.language_codes())
    units = units if units is None else api.choice("--units", units, api.UNIT_SYSTEMS)
    print(f"Report: {api.report(plant_file, store=store, language=language, units=units, output=output)}")
