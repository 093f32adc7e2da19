"""What is known so far while a plant file is read."""

from collections.abc import Mapping
from typing import Any, TypeVar

from heatledger.assets.base.asset import Asset
from heatledger.assets.base.prices import HeatValue
from heatledger.config.entries import Entry, suggestion
from heatledger.config.fluids import FlueGas, OwnFluid
from heatledger.config.tags import Tags
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.quantities import ENERGY

A = TypeVar("A", bound=Asset)
_ENERGIES = ("energy", "heat", "total")  # the figure that a meter, a stream or a tag stands for


class Scope:
    """An entry that is None has a mistake that is already reported. `faulty` has the names of all such entries."""

    def __init__(self, root: Entry, tags: Tags, fluids: Mapping[str, OwnFluid | FlueGas | None]) -> None:
        self.root, self.tags, self.fluids = root, tags, fluids
        self.figures: dict[str, FigureSpec] = {}
        self.faulty: set[str] = set()
        self.heat_value: HeatValue | None = None
        self._assets: dict[str, dict[str, Any]] = {}

    def of(self, kind: type[A]) -> dict[str, A | None]:
        """Return the entries of a kind by name. Its section is read when it is first asked for."""
        if kind.kind not in self._assets:
            self._assets[kind.kind] = found = kind.read_section(self)
            self.faulty |= {name for name, asset in found.items() if asset is None}
        return self._assets[kind.kind]

    def valid(self, kind: type[A]) -> dict[str, A]:
        """Return the entries of a kind that have no mistake."""
        return {name: asset for name, asset in self.of(kind).items() if asset is not None}

    def add(self, asset: Asset) -> None:
        """Add an asset's figures. An asset that is known already is replaced, as when another changes its settings."""
        self._assets[asset.kind][asset.name] = asset
        for figure in asset.figures():
            other = self.figures.get(figure.name, figure)
            if (other.section, other.owner) != (figure.section, figure.owner):
                entry = self.root[asset.section][asset.name]
                entry.fail(f'the {other.section} "{other.owner}" already yields {figure.name}. Rename one.')
            self.figures[figure.name] = figure

    def energies(self, entry: Entry) -> tuple[str, ...]:
        """Return the figures of energy of the meters, streams or tags that a key names. Empty if any has a mistake."""
        energies = {
            figure.owner: figure.name
            for ending in reversed(_ENERGIES if entry else ())
            for figure in self.figures.values()
            if figure.kind == ending and figure.dimension == ENERGY
        }
        found = []
        for item in entry.items():
            name = item.text() or ""
            if name in energies:
                found.append(energies[name])
            elif name and name not in self.faulty:
                hint = suggestion(name, energies)
                if any(figure.owner == name for figure in self.figures.values()):
                    hint = "Give it a meter with `lhv` or `steam`, and name that."
                item.fail(f'"{name}" is no meter, stream or tag that gives energy. {hint}')
        return tuple(found) if len(found) == len(entry.items()) else ()
