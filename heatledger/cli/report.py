"""`heatledger report`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from heatledger.cli.options import PlantFile, Store
from heatledger.core.errors import InputError
from heatledger.core.presentation import UNIT_SYSTEMS, language_codes


def report(
    plant_file: PlantFile,
    store: Store = None,
    language: Annotated[str | None, typer.Option(metavar="CODE", help="Such as pt, if not the plant file's.")] = None,
    units: Annotated[str | None, typer.Option(metavar="SI|US", help="The units, if not the plant file's.")] = None,
    output: Annotated[Path | None, typer.Option(metavar="DIR", help="Where to write, if not in the store.")] = None,
) -> None:
    """Write the pages, PDFs and workbook again from the store, without computing."""
    from heatledger.config.document import store_of
    from heatledger.plant.presentation import presentation_of
    from heatledger.upkeep.rendering import render_again

    presentation = presentation_of(plant_file)
    if language is not None:
        presentation = replace(presentation, language=_choice("--language", language, language_codes()))
    if units is not None:
        presentation = replace(presentation, units=_choice("--units", units, list(UNIT_SYSTEMS)))
    print(f"Report: {render_again(store or store_of(plant_file), presentation, output)}")


def _choice(option: str, given: str, known: list[str]) -> str:
    for name in known:
        if name.lower() == given.lower():
            return name
    raise InputError(f'{option}: there is no "{given}". Choose from: {", ".join(known)}.')
