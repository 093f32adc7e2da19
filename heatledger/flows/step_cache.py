"""Runs a step only if what it rests on has changed."""

import hashlib
from collections.abc import Iterable, Mapping
from pathlib import Path

import pyarrow as pa

from heatledger.core.runners import Call, Runner, call_all
from heatledger.store.manifest import Step
from heatledger.store.parquet import read_table
from heatledger.store.paths import all_exist
from heatledger.store.work import files_of, superseded_label
from heatledger.version import METHODS


def digest(*inputs: object) -> str:
    """Changes whenever one of the inputs does, or the program's methods."""
    return hashlib.sha256(repr((METHODS, *inputs)).encode(errors="replace")).hexdigest()


class StepCache:
    """The steps of this run, whether done now or kept from the last."""

    def __init__(self, store: Path, runner: Runner, earlier: Mapping[str, Step]) -> None:
        self.store, self.runner, self.earlier = store, runner, earlier
        self.done: dict[str, Step] = {}
        self.ran: list[str] = []

    def is_fresh(self, label: str, key: str) -> bool:
        step = self.earlier.get(label) or self.earlier.get(superseded_label(label))
        return bool(step and step.key == key and all_exist(self.store, step.files.values()))

    def run_all(self, calls: Iterable[tuple[str, Call]]) -> None:
        """Each call comes with its key, and returns the files that it left."""
        keyed = list(calls)
        due = [call for key, call in keyed if not self.is_fresh(call.label, key)]
        files = dict(zip((call.label for call in due), call_all(self.runner, due), strict=True))
        self.ran += files
        for key, (label, *_) in keyed:
            kept = self.earlier.get(label) or self.earlier.get(superseded_label(label))
            self.done[label] = kept if kept and label not in files else Step(key, files[label])

    def supersede(self, label: str) -> None:
        """A later step has done this one's work better. It is kept, so that it need not run again."""
        self.done[superseded_label(label)] = self.done.pop(label)

    def table(self, label: str, name: str) -> pa.Table:
        return read_table(self.store, self.done[label].files[name])

    def paths(self, name: str) -> list[str]:
        """One table of every step that left one."""
        return files_of(self.done, name)
