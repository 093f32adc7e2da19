"""A plant file's `language` and `units`."""

from pathlib import Path

from heatledger.config.document import read_document
from heatledger.config.entries import Entry, ValidationErrors
from heatledger.core.errors import InputError
from heatledger.core.presentation import UNIT_SYSTEMS, Presentation, language_codes


def read_presentation(root: Entry) -> Presentation:
    return Presentation(
        root["language"].choice("language", language_codes()) or Presentation.language,
        root["units"].choice("system of units", UNIT_SYSTEMS) or Presentation.units,
    )


def presentation_of(plant_file: Path) -> Presentation:
    """Found without loading the rest of the file, which may need secrets from the environment."""
    root = Entry(read_document(plant_file), "", ValidationErrors(plant_file))
    if not root.is_mapping:
        raise InputError(f"{plant_file}:1: not a plant file. It should start with keys like `name:` and `timezone:`.")
    presentation = read_presentation(root)
    root.errors.raise_if_any()
    return presentation
