"""Runs a study file: once, or at every point that its lists and ranges span."""

import hashlib
import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from heatledger.config.document import Node
from heatledger.config.units import UnitError, parse_quantity
from heatledger.core.errors import InputError
from heatledger.engine.limits import ImpossibleError
from heatledger.studies.design.inputs import Measured, Reading, RefusalError
from heatledger.studies.design.outcome import Column, Outcome
from heatledger.studies.design.ranges import MAX_POINTS
from heatledger.studies.design.result import Axis, Given, Point, StudyResult
from heatledger.studies.design.study_file import StudyFile

Axes = dict[str, list[Node]]


@dataclass(frozen=True)
class _Pass:
    reading: Reading
    outcome: Outcome | None
    error: ImpossibleError | None = None


def run_study(path: Path) -> StudyResult:
    """An impossible point of a sweep is kept with its cause. If no point is possible, the study is refused."""
    file = StudyFile(path)
    axes, passes = _explore(file)
    if not any(done.outcome for done in passes):
        error = passes[0].error
        place = f"{path}:{error.line}" if isinstance(error, RefusalError) and error.place else f"{path}"
        lead = "no point of the sweep is possible. At the first: " if axes else ""
        raise InputError(f"{place}: {lead}{_cause(error)}")
    inputs = tuple(_inputs(file, passes))
    points = tuple(
        Point(tuple(done.reading.choices[place] for place in axes), done.outcome, _cause(done.error)) for done in passes
    )
    result = StudyResult(
        file.kind_name, file.title, file.kind.method, inputs, tuple(itertools.starmap(_axis, axes.items())), points
    )
    for name, column in result.columns.items():
        if any(name in each.results and each.results[name].column.unit != column.unit for each in result.outcomes):
            raise InputError(f"{path}: {name} has different units at different points. Run them as separate studies.")
    return result


def _explore(file: StudyFile) -> tuple[Axes, list[_Pass]]:
    """A list is known to be an axis only once the kind asks it for one value, which some points may never do."""
    axes: Axes = {}
    while True:
        passes = []
        for choices in _choices(file, axes):
            passes.append(_attempt(file, Reading(file.path, choices=choices)))
            if found := {place: items for place, items in passes[-1].reading.axes.items() if place not in axes}:
                axes = dict(sorted((axes | found).items(), key=lambda axis: axis[1][0].line))
                break
        else:
            return axes, passes


def _choices(file: StudyFile, axes: Axes) -> Iterator[dict[str, int]]:
    sizes = [len(items) for items in axes.values()]
    lists = ", ".join(f"{place} has {len(items)}" for place, items in axes.items())
    if file.together and len(set(sizes)) > 1:
        raise InputError(f"{file.path}: with `together`, every list needs the same number of items, but {lists}.")
    if (count := max(sizes, default=1) if file.together else math.prod(sizes)) > MAX_POINTS:
        raise InputError(f"{file.path}: a sweep has at most {MAX_POINTS} points, and this one has {count}: {lists}.")
    if file.together:
        return (dict.fromkeys(axes, at) for at in range(count))
    return (dict(zip(axes, point, strict=True)) for point in itertools.product(*map(range, sizes)))


def _attempt(file: StudyFile, reading: Reading) -> _Pass:
    try:
        return _Pass(reading, file.compute(reading))
    except (ImpossibleError, ArithmeticError) as error:
        reading.raise_if_any()
        known = error if isinstance(error, ImpossibleError) else None
        return _Pass(reading, None, known or ImpossibleError("these inputs are too large or too small to compute with"))


def _cause(error: ImpossibleError | None) -> str | None:
    if error is None:
        return None
    return f"{error.place}: {error}" if isinstance(error, RefusalError) and error.place else str(error)


def _axis(place: str, items: list[Node]) -> Axis:
    texts, name = tuple(str(item.value) for item in items), f"input.{place}"
    try:
        quantities = [parse_quantity(text) for text in texts]
    except UnitError:
        quantities = []
    if len({quantity.unit.text for quantity in quantities}) != 1 or place.endswith("period"):
        return Axis(Column(name, place), texts, texts)
    return Axis(Column(name, place, quantities[0].unit.text), texts, tuple(each.number for each in quantities))


def _inputs(file: StudyFile, passes: list[_Pass]) -> Iterator[Given]:
    """Also warns of each value that no point asked for."""
    asked = {place for done in passes for place in done.reading.read}
    files = dict.fromkeys(named for done in passes for named in done.reading.files.items())
    for leaf in file.leaves():
        value = leaf.node.value
        if isinstance(value, dict):
            used = (done.reading.read.get(leaf.place) for done in passes)
            figures = dict.fromkeys(node for node in used if isinstance(node, Measured))
            yield from (Given(leaf.place, str(node.value), node.origin) for node in figures)
        elif paths := [path for place, path in files if place == leaf.place]:
            yield from (Given(leaf.place, path.name, sha256=_digest(path)) for path in paths)
        else:
            yield Given(leaf.place, ", ".join(str(item.node.value) for item in leaf.items()))
        if not asked & {leaf.place, f"{leaf.place}[1]"}:
            for outcome in (done.outcome for done in passes if done.outcome):
                outcome.warn(f"`{leaf.place}`, on line {leaf.node.line}, has no effect on this study.")
    yield from itertools.starmap(Given, dict.fromkeys(row for done in passes for row in done.reading.rows.items()))


def _digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
