"""How a plant wants its reports and notices written."""

from dataclasses import dataclass
from pathlib import Path

UNIT_SYSTEMS = ("SI", "US")
LANGUAGES = Path(__file__).parents[1] / "languages"  # a file each, named like pt.yaml


@dataclass(frozen=True)
class Presentation:
    """It changes no figure and no table."""

    language: str = "en"
    units: str = "SI"


def language_codes() -> list[str]:
    return sorted(file.stem for file in LANGUAGES.glob("*.yaml"))
