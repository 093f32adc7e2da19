"""A plant as its file describes it: checked, with every quantity in SI."""

from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from heatledger.assets import kinds
from heatledger.assets.base.alerts import Rule
from heatledger.assets.base.asset import Asset
from heatledger.assets.base.site import Site
from heatledger.core.presentation import Presentation
from heatledger.plant.expectations import Expectations
from heatledger.plant.notify import Destination
from heatledger.plant.schedule import Schedule
from heatledger.plant.sources import Source


@dataclass(frozen=True)
class Baseline:
    name: str
    figure: str
    drivers: tuple[str, ...]
    first: date
    last: date
    daily: bool = False
    higher_is_better: bool = False
    watch: bool = True


@dataclass(frozen=True)
class Plant(Site):
    """A loaded plant file. Each section of assets is an attribute too, such as `exchangers`."""

    name: str
    file: Path
    sha256: str = field(repr=False)  # of the file as it was loaded
    timezone_given: bool = field(repr=False)
    store: Path
    sources: tuple[Source, ...] = field(repr=False)
    baselines: dict[str, Baseline] = field(repr=False)
    rules: dict[str, Rule] = field(repr=False)
    expectations: dict[str, Expectations] = field(repr=False)
    notify: tuple[Destination, ...] = field(repr=False)
    schedule: Schedule = field(repr=False)
    presentation: Presentation = field(repr=False)

    if not TYPE_CHECKING:  # or mypy would allow any attribute

        def __getattr__(self, section: str) -> dict[str, Asset]:
            for kind in kinds().values():
                if kind.section == section:
                    return self.of(kind)
            raise AttributeError(f"'Plant' object has no attribute {section!r}")
