"""One month's daily sums, as the assets add them from its signals."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, partial

import pyarrow as pa

from heatledger.assets.base.asset import Asset
from heatledger.assets.base.site import Site
from heatledger.core.periods import Month
from heatledger.core.signals import AlignedSignals, Aligner, Signal
from heatledger.core.sums import Sensitivities, Sums, named
from heatledger.core.tables.table import Table
from heatledger.core.tags import Tag

_SIGNALS_KEPT = 128  # in memory at once, so that memory does not grow with the number of tags

Align = Callable[[Sequence[str]], AlignedSignals]  # from tags to their values at common steps


class MonthSums:
    """Integrates each asset once. One that needs another's sums includes it first, so that they share signals."""

    def __init__(self, site: Site, month: Month, signal_of: Callable[[str], Signal]) -> None:
        self.site = site
        # The caches must not refer to `self`: such a cycle would keep every month's signals until the next collection.
        kept, align = lru_cache(_SIGNALS_KEPT)(signal_of), Aligner(month)
        self._aligned = lru_cache(2)(lambda tags: align({tag: kept(tag) for tag in tags}))
        self.sums: dict[str, Sums] = {}
        self.sensitivities: Sensitivities = {}
        self.tables: dict[Table, list[pa.Table]] = defaultdict(list)
        self._included: set[tuple[str, str]] = set()

    def include(self, assets: Iterable[Asset]) -> None:
        for asset in assets:
            if (asset.kind, asset.name) not in self._included:
                self._included.add((asset.kind, asset.name))
                asset.integrate(self)

    def align(self, tags: Sequence[str], perturbed: Tag | None = None) -> AlignedSignals:
        steps: AlignedSignals = self._aligned(tuple(tags))
        return steps.perturbed(perturbed) if perturbed else steps

    def add(self, name: str, tags: Sequence[str], compute: Callable[[Align], Mapping[str, Sums]]) -> None:
        """Add what `compute` returns by kind of figure, and how that moves with the error of each of the tags."""
        self.include(self.site.assets["tag"][tag] for tag in tags)
        found = compute(self.align)
        self.sums |= named(name, found)
        for tag in tags:
            moved = compute(partial(self.align, perturbed=self.site.tags[tag]))
            changes = {kind: sums.change_to(moved[kind]) for kind, sums in found.items()}
            self.sensitivities.setdefault(tag, {}).update(named(name, changes))
