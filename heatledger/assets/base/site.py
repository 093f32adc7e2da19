"""The assets of one plant with their tags and figures: all of a plant that an asset may look at."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar, cast

from heatledger.assets.base.asset import Asset
from heatledger.assets.base.declarations import Conversion, FigureKind, TagUse
from heatledger.assets.base.prices import HeatValue
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.tags import Tag

A = TypeVar("A", bound=Asset)
_UNDECLARED = FigureKind("")


@dataclass(frozen=True)
class Site:
    timezone: str
    tags: dict[str, Tag] = field(repr=False)
    assets: dict[str, dict[str, Asset]] = field(repr=False)  # by kind, in the order of reading, and by name
    figures: dict[str, FigureSpec] = field(repr=False)  # each after those it derives from
    heat_value: HeatValue | None = field(repr=False)
    min_coverage: float = field(repr=False)

    def of(self, kind: type[A]) -> dict[str, A]:
        """Return the assets of one kind by name."""
        return cast(dict[str, A], self.assets[kind.kind])

    def all_assets(self) -> Iterator[Asset]:
        return (asset for own in self.assets.values() for asset in own.values())

    def owner_of(self, figure: FigureSpec) -> Asset | None:
        """Return the asset that yields a figure; None for a KPI, a comparison or a baseline."""
        return self.assets.get(figure.section, {}).get(figure.owner)

    def kind_of(self, figure: FigureSpec) -> FigureKind:
        """Return what its asset declares about a figure, or the defaults if it has no asset."""
        owner = self.owner_of(figure)
        return owner.figure_kinds[figure.kind] if owner else _UNDECLARED

    def figure_of_tag(self, tag: str) -> str:
        return f"{tag}.{'mean' if self.tags[tag].kind == 'sample' else 'total'}"

    def tags_behind(self, figure: FigureSpec) -> list[str]:
        """Return the tags that a figure rests on, through any number of other figures."""
        tags: list[str] = []
        waiting, seen = [figure], {figure.name}
        for each in waiting:
            waiting += [self.figures[name] for name in each.inputs if name not in seen]
            seen.update(each.inputs)
            tags += each.tags
        return list(dict.fromkeys(tags))

    def measurement(self, name: str) -> str:
        """Return one name for figures that are the same measurement, like a meter's energy and its tag's total."""
        owner = self.owner_of(self.figures[name])
        return owner.measurement(self.figures[name], self) if owner else name

    def metered_energy(self, name: str) -> FigureSpec | None:
        """Return the figure of energy use that counts what a figure does, since a price goes with that."""
        figure = self.figures[name]
        if self.kind_of(figure).is_use:
            return self.figures.get(f"{figure.owner}.energy")
        return self._energy_uses.get(self.measurement(name))

    @cached_property
    def _energy_uses(self) -> dict[str, FigureSpec]:
        uses = [each for each in self.figures.values() if each.kind == "energy" and self.kind_of(each).is_use]
        return {self.measurement(each.name): each for each in reversed(uses)}

    @cached_property
    def conversions(self) -> list[Conversion]:
        return [conversion for asset in self.all_assets() if (conversion := asset.conversion)]

    @cached_property
    def tag_uses(self) -> dict[str, list[TagUse]]:
        """What the assets say about each tag."""
        found: dict[str, list[TagUse]] = {name: [] for name in self.tags}
        for use in (use for asset in self.all_assets() for use in asset.tag_uses(self)):
            found[use.tag].append(use)
        return found
