"""The keys that every study file may have, and one calculation of the file at one point of its sweep."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from heatledger.config.document import Node, read_document
from heatledger.config.entries import Entry, suggestion
from heatledger.core.errors import InputError
from heatledger.studies.design.inputs import Input, Reading
from heatledger.studies.design.kind import kind_names, load_kind
from heatledger.studies.design.measured import PlantLedger
from heatledger.studies.design.outcome import Outcome
from heatledger.studies.design.payback import add_payback
from heatledger.studies.design.ranges import expand_range, is_range

_SETTINGS = ("study", "title", "plant", "store", "together")


class StudyFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._root = Input(read_document(path), "", Reading(path))
        if not self._root["study"]:
            raise InputError(f"{path}: a study file starts with its kind, like `study: exchanger`. {_kinds()}")
        list(self._root.children())  # finds keys that are given twice
        for key in _SETTINGS:
            Entry(self._root[key].node, key, self._root.errors).text()  # none of these can vary
        typed = self._root["study"].need(self._root["study"].text())
        self.kind_name = typed.lower().replace("_", "-").replace(" ", "-")
        if self.kind_name not in kind_names():
            self._root["study"].reject(f'no kind of study named "{typed}". {suggestion(typed, kind_names(), most=40)}')
        self.kind = load_kind(self.kind_name)
        self.title = self._root["title"].text() or (path.resolve().parent.name if path.stem == "study" else path.stem)
        self.together = self._root["together"].flag()
        if self._root["store"] and not self._root["plant"]:
            self._root["store"].reject("goes with `plant`, which names the plant file")
        self.node = _without(_rewritten(self._root, lambda e: expand_range(e) if is_range(e) else None), *_SETTINGS)

    @cached_property
    def _ledger(self) -> PlantLedger:
        plant, store = self._root["plant"], self._root["store"]
        return PlantLedger(plant.path(), store.path() if store else None)

    def compute(self, reading: Reading) -> Outcome:
        file = Input(self.node, "", reading)
        doubts: list[str] = []

        def measured(entry: Input) -> Node | None:
            if not entry["figure"]:
                return None
            if not self._root["plant"]:
                entry.reject("a figure needs the key `plant` at the top of this file, like `plant: plant.yaml`")
            return self._ledger.look_up(entry, file["period"], doubts)

        resolved = _rewritten(file, measured)
        own = _without(resolved, "payback", *(["period"] if self._root["plant"] else []))
        outcome = self.kind.compute(Input(own, "", reading))
        if payback := Input(resolved, "", reading)["payback"]:
            add_payback(payback, outcome)
        reading.raise_if_any()
        outcome.warn(*doubts, *reading.doubts)
        outcome.notes += dict.fromkeys(reading.notes)
        return outcome

    def leaves(self) -> Iterator[Input]:
        """Each value of the file, in its order. A list of plain values counts as one, and so does a figure."""

        def walk(entry: Input) -> Iterator[Input]:
            if entry.is_mapping and not entry["figure"]:
                below = list(entry.children())
            elif isinstance(entry.node.value, list) and not all(isinstance(i.value, str) for i in entry.node.value):
                below = entry.items()
            else:
                below = []
                yield from [entry] if entry else []
            for child in below:
                yield from walk(child)

        return walk(Input(self.node, "", Reading(self.path)))


def _kinds() -> str:
    return f"Choose from: {', '.join(kind_names())}."


def _rewritten(entry: Input, rewrite: Callable[[Input], Node | None]) -> Node:
    """The tree with each mapping below the top replaced by what `rewrite` makes of it, if anything."""
    node = entry.node
    if isinstance(node.value, list):
        return replace(node, value=[_rewritten(item, rewrite) for item in entry.items()])
    if not isinstance(node.value, dict):
        return node
    if entry.place and (new := rewrite(entry)):
        return new
    return replace(node, value={key: _rewritten(entry[key], rewrite) for key in node.value})


def _without(node: Node, *keys: str) -> Node:
    assert isinstance(node.value, dict)
    return Node({key: value for key, value in node.value.items() if key not in keys}, node.line)
