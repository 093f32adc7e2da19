"""How a plant wants its reports and notices written."""

from dataclasses import dataclass
from pathlib import Path

UNIT_SYSTEMS = ("SI", "US")
LANGUAGES = Path(__file__).parents[1] / "languages"  # a gettext catalogue each, named like pt.po


@dataclass(frozen=True)
class Presentation:
    """It changes no figure and no table."""

    language: str = "en"
    units: str = "SI"


def language_codes() -> list[str]:
    return sorted(["en", *(file.stem for file in LANGUAGES.glob("*.po"))])
