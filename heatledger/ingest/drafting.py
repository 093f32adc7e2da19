"""Drafts a plant file from exports."""

import json
import os
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

import numpy as np

from heatledger.core.errors import InputError
from heatledger.core.periods import Times
from heatledger.core.readings import GOOD, Readings, column_key
from heatledger.engine.arrays import Array
from heatledger.ingest.guesses import Guess, guess_tag
from heatledger.sources.files import read_file
from heatledger.sources.options import ReadOptions

KEYS_AS_OPTIONS = "Each source key is an option of init too, such as --dayfirst or --year."
_ENOUGH = 50_000  # readings of a column in one file to judge it by
_NEXT_STEPS = """\
# This much gives each tag's monthly mean or total. For heat, cost and KPIs, say how the tags belong together:
#
# streams:
#   feed: {type: cold, fluid: water, flow: FLOW_TAG, inlet: INLET_TAG, outlet: OUTLET_TAG}
# meters:
#   gas: {tag: GAS_TAG, lhv: 37.9 MJ/Nm3, price: 0.55 EUR/Nm3}
# kpis:
#   gas_per_tonne: {formula: gas.energy / PRODUCT_TAG.total, unit: kWh/t}
"""


@dataclass(frozen=True)
class Draft:
    text: str
    refusals: tuple[str, ...]  # of the files that it leaves out


@dataclass
class _Column:
    name: str
    unit: str | None
    pieces: list[tuple[Times, Array]] = field(default_factory=list)


class _Sampler:
    """A sink that keeps the first good readings of each column."""

    def __init__(self) -> None:
        self.pieces: dict[str, list[tuple[Times, Array]]] = {}

    def add(self, readings: Readings) -> None:
        good = np.ones(len(readings.time), bool) if readings.status is None else readings.status == GOOD
        room = _ENOUGH - sum(len(time) for time, _ in self.pieces.get(readings.column, []))
        if room > 0 and good.any():
            kept = np.flatnonzero(good)[:room]
            self.pieces.setdefault(readings.column, []).append((readings.time[kept], readings.value[kept]))

    def restart(self) -> None:
        self.pieces.clear()


def draft_plant(files: Sequence[Path], folder: Path, options: ReadOptions, timezone_guessed: bool) -> Draft:
    """A plant file that runs as it is from `folder`. Columns of one name in several files are one tag."""
    columns: dict[str, _Column] = {}
    refusals: dict[Path, str] = {}
    for file in files:
        sampler = _Sampler()
        try:
            summary = read_file(file, options, sampler)
        except InputError as error:
            refusals[file] = str(error)
            continue
        if not sampler.pieces:
            refusals[file] = f"{file}: no column has a good reading."
        for name, pieces in sampler.pieces.items():
            columns.setdefault(column_key(name), _Column(name, summary.units.get(name))).pieces += pieces
    if not columns:
        raise InputError("\n".join([*refusals.values(), KEYS_AS_OPTIONS]))
    given = {key: value for key, value in asdict(options).items() if value is not None and key != "timezone"}
    lines = [
        "# Drafted by `heatledger init`. Check each line marked GUESS: a wrong unit or kind gives a wrong figure.",
        f"name: {_quoted(folder.resolve().name or 'Plant')}",
        f"timezone: {options.timezone}" + ("  # GUESS: this computer's zone" if timezone_guessed else ""),
        "",
        "sources:  # a pattern such as exports/*.csv picks up next month's file too",
    ]
    for file in files:
        if file in refusals:
            lines += [f"  # NOT READ: {_printable(refusals[file])}", f"  # - path: {_quoted(_path_from(folder, file))}"]
            continue
        lines.append(f"  - path: {_quoted(_path_from(folder, file))}")
        lines += [f"    {key}: {json.dumps(value, ensure_ascii=False)}" for key, value in given.items()]
    lines += ["", "tags:"]
    taken: set[str] = set()
    for column in columns.values():
        lines += _tag_lines(column, _guess(column), taken)
    return Draft("\n".join([*lines, "", _NEXT_STEPS]), tuple(refusals.values()))


def _guess(column: _Column) -> Guess:
    time, value = (np.concatenate(arrays) for arrays in zip(*column.pieces, strict=True))
    time, first = np.unique(time, return_index=True)
    return guess_tag(column.name, column.unit, time, value[first])


def _tag_lines(column: _Column, guess: Guess, taken: set[str]) -> list[str]:
    name = next(name for n in range(1, len(taken) + 2) if (name := guess.name + f"_{n}" * (n > 1)) not in taken)
    taken.add(name)
    keys = {"column": _quoted(column.name)} if column.name != name else {}
    keys |= {"unit": _quoted(guess.unit), "kind": guess.kind}
    if guess.max_gap_hours:
        keys |= {"between": "hold", "max_gap": f"{guess.max_gap_hours} h"}
    entry = ", ".join(f"{key}: {value}" for key, value in keys.items())
    return [f"  {_quoted(name)}: {{{entry}}}  # GUESS: {'; '.join(guess.reasons)}"]


def _path_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.resolve().as_posix()


def _quoted(text: str) -> str:
    if re.fullmatch(r"[^\W\d][\w./-]*", text) and text.lower() not in ("null", "true", "false"):
        return text
    return _printable(json.dumps(text.replace("${", "$${"), ensure_ascii=False))


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in text)
