"""A pinch or network problem, from a YAML file or a stream table."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from heatledger.config.document import read_document
from heatledger.config.entries import Entry, ValidationErrors
from heatledger.config.stream_values import read_approach
from heatledger.config.utilities import read_costs, read_currency, read_utilities
from heatledger.core.errors import InputError
from heatledger.engine.networks.model import Problem, Stream, Utility
from heatledger.studies.problem.streams import StreamList, read_streams

_KEYS = ("dt_min", "name", "utilities", "costs", "forbidden", "currency", "sheet")
NETWORK_KEYS = ("existing", "retrofit")  # of no concern to the targets
_LARGEST_DT_MIN = 1000.0  # K


@dataclass(frozen=True)
class ProblemFile:
    """`own_shift` names the streams and utilities with a `dt` of their own. `notes` say what was left out.

    `root` is the YAML document, for a caller that reads more keys and then raises its mistakes.
    """

    problem: Problem
    dt_min: float
    own_shift: frozenset[str]
    name: str
    root: Entry | None = None
    currency: str | None = None
    notes: tuple[str, ...] = ()


def read_problem(path: Path, dt_min: float | None = None, extra_keys: Sequence[str] = ()) -> ProblemFile:
    """`dt_min`, in K, overrides the file's. Raises InputError with every mistake and its line."""
    check_dt_min(dt_min)
    if is_yaml(path):
        return read_problem_entry(Entry(read_document(path), "", ValidationErrors(path)), dt_min, extra_keys)
    listed = _table_streams(path, (dt_min or 0.0) / 2)
    if dt_min is None:
        raise InputError(f"{path}: a stream table needs the least approach. Give it in K, as in --dt-min 10.")
    problem = Problem(tuple(listed.streams), ())
    return ProblemFile(problem, dt_min, frozenset(listed.own_shift), path.stem, notes=tuple(listed.notes))


def read_problem_entry(root: Entry, dt_min: float | None = None, extra_keys: Sequence[str] = ()) -> ProblemFile:
    """The same for a document that has been parsed."""
    path = root.errors.file
    root.expect(*_KEYS, *extra_keys, required=["streams"])
    written = read_approach(root["dt_min"])
    if dt_min is None and root.is_mapping and not root["dt_min"]:
        root.fail("add the key `dt_min`, the least approach in K, or give --dt-min")
    dt_min = (written or 0.0) if dt_min is None else dt_min
    utilities, costs = read_utilities(root["utilities"], dt_min / 2), read_costs(root["costs"])
    name, currency = root["name"].text() or path.stem, read_currency(root)
    if isinstance(root["streams"].node.value, str):
        try:
            table = path.parent / Path(root["streams"].text() or "").expanduser()
            listed = _table_streams(table, dt_min / 2, root["sheet"].text())
        except InputError as error:
            root["streams"].fail(f"the table cannot be used:\n{error}")
            listed = StreamList()
    else:
        before = len(root.errors.found)
        listed = read_streams(root["streams"].items(), dt_min / 2)
        if root["streams"] and not listed.streams and len(root.errors.found) == before:
            root["streams"].fail("give at least one stream that has a duty")
    taken = {stream.name for stream in listed.streams} | {stream.segment_of for stream in listed.streams}
    for item in root["utilities"].items():
        if (utility := item["name"].text()) is not None and utility in taken:
            item.fail(f'a stream is named "{utility}" too. Rename one.')
        if utility is not None and item["dt"]:
            listed.own_shift.add(utility)
    forbidden = read_forbidden(root["forbidden"], [*listed.streams, *utilities]) if listed.streams else frozenset()
    root.errors.raise_if_any()
    problem = Problem(tuple(listed.streams), utilities, costs, forbidden)
    return ProblemFile(problem, dt_min, frozenset(listed.own_shift), name, root, currency, tuple(listed.notes))


def read_forbidden(entry: Entry, parts: Sequence[Stream | Utility]) -> frozenset[tuple[str, str]]:
    """Pairs of a hot and a cold name. Each item is `[one, other]` or `{hot: …, cold: …}`, of names or lists of them."""
    named: dict[str, list[Stream | Utility]] = {}
    for part in parts:
        named.setdefault((part.segment_of if isinstance(part, Stream) else None) or part.name, []).append(part)
    pairs: set[tuple[str, str]] = set()
    for item in entry.items():
        if item.is_mapping:
            item.expect(required=["hot", "cold"])
        sides = [item["hot"], item["cold"]] if item.is_mapping else item.items()
        if len(sides) != 2:
            item.fail("write a pair, like [milk, effluent], or two lists, like [[milk, cream], [effluent]]")
            continue
        one, other = (
            [part for name in side.items() for part in named.get(name.choice("stream or utility", named) or "", [])]
            for side in sides
        )
        found = {(a.name, b.name) if a.hot else (b.name, a.name) for a, b in product(one, other) if a.hot != b.hot}
        if one and other and not found:
            item.fail(f"these are all {'hot' if one[0].hot else 'cold'}, so they could not be matched anyway")
        pairs |= found
    return frozenset(pairs)


def check_dt_min(dt_min: float | None) -> None:
    if dt_min is not None and not (math.isfinite(dt_min) and 0 <= dt_min <= _LARGEST_DT_MIN):
        raise InputError(f"the least approach must be from 0 to {_LARGEST_DT_MIN:g} K, not {dt_min:g}.")


def is_yaml(path: Path) -> bool:
    """By its name, or else by a key `streams` at the start of a line."""
    if path.suffix.lower() in (".yaml", ".yml", ".json"):
        return True
    try:
        with path.open("rb") as file:
            return re.search(rb"(?m)^streams: *(?:[\[#\r\n]|\S+\.\w+\s*$)", file.read(2**16)) is not None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def _table_streams(path: Path, shift: float, sheet: str | None = None) -> StreamList:
    from heatledger.studies.lists.streams import read_stream_table

    mistakes = ValidationErrors(path)
    rows, notes = read_stream_table(mistakes, sheet)
    listed = read_streams(rows, shift)
    mistakes.raise_if_any()
    if not listed.streams:
        raise InputError(f"{path}: the table has no stream with a duty.")
    listed.notes[:0] = notes
    return listed
