"""Sums that assets derive from other daily sums, and how each source of error moves those."""

from collections.abc import Iterator, Mapping

from heatledger.assets.base.results import History
from heatledger.core.sums import Sums, named


def derive_sums(history: History) -> None:
    """Add them to the history. For a source of error, an asset is worked out again only if what it reads has moved."""
    sums, timeline = history.sums, history.timeline
    for asset in history.site.all_assets():
        noted = _Noted(sums)
        plain = asset.derive(noted, timeline)
        for own in history.sensitivities.values() if noted.read else ():
            if moved := {name: sums[name] + own[name] for name in noted.read if name in own}:
                for kind, each in asset.derive(noted.read | moved, timeline).items():
                    if (change := plain[kind].change_to(each)).is_any:
                        own[f"{asset.name}.{kind}"] = change
        sums |= named(asset.name, plain)


class _Noted(Mapping[str, Sums]):
    """Sums that note which of them were read."""

    def __init__(self, sums: Mapping[str, Sums]) -> None:
        self._sums = sums
        self.read: dict[str, Sums] = {}

    def __getitem__(self, name: str) -> Sums:
        return self.read.setdefault(name, self._sums[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._sums)

    def __len__(self) -> int:
        return len(self._sums)
