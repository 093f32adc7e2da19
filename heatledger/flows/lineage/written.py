"""Quantities in the units in which the plant file writes them, which a loaded plant no longer knows."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from heatledger.config.document import Node, expand_variables, read_document
from heatledger.config.units import UnitError, parse_quantity
from heatledger.core.errors import InputError
from heatledger.core.quantities import Quantity


class Written:
    """The file may have changed since it was loaded, so it is believed only where it gives a value that was used."""

    def __init__(self, file: Path) -> None:
        self.file = file

    def keys(self, *place: str) -> list[str]:
        node = self._at(place)
        return list(node.value) if node and isinstance(node.value, dict) else []

    def quantity(self, place: Iterable[str], used: Iterable[float]) -> Quantity | None:
        """The first quantity at or below a place that has one of the given values in SI."""
        values, node = list(used), self._at(place)
        found = _quantities(node) if node else ()
        return next((each for each in found if any(math.isclose(each.si, value) for value in values)), None)

    def _at(self, place: Iterable[str]) -> Node | None:
        node = self._root
        for key in place:
            node = node.value.get(key) if node and isinstance(node.value, dict) else None
        return node

    @cached_property
    def _root(self) -> Node | None:
        try:
            return read_document(self.file)
        except InputError:
            return None


def _quantities(node: Node) -> Iterator[Quantity]:
    if isinstance(node.value, dict):
        for child in node.value.values():
            yield from _quantities(child)
    elif isinstance(node.value, str):
        with suppress(UnitError, KeyError):
            yield parse_quantity(expand_variables(node.value))
