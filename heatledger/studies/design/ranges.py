"""A range in a study file, `{from: 150 degC, to: 210 degC, step: 10 K}`, as the list that it stands for."""

import math
import re

from heatledger.config.document import Node
from heatledger.core.periods import Month, months_between
from heatledger.studies.design.inputs import Input

MAX_POINTS = 2000
_DEFAULT_POINTS = 11
_MONTH = re.compile(r"(19|20)\d\d-(0[1-9]|1[0-2])")


def is_range(entry: Input) -> bool:
    return bool(entry["from"] and entry["to"])


def expand_range(entry: Input) -> Node:
    entry.keys("step", "points", required=("from", "to"))
    if listed := next((child for child in entry.children() if not isinstance(child.node.value, str)), None):
        listed.reject("expected a single value")
    ends = [entry.need(entry[end].text()) for end in ("from", "to")]
    if all(map(_MONTH.fullmatch, ends)):
        entry.keys(required=("from", "to"))
        texts = [str(month) for month in months_between(*(Month.parse(end, "UTC") for end in ends))]
    else:
        texts = _quantities(entry)
    return Node(
        [Node(text, entry.node.line) for text in texts or entry.reject("ends before it starts")], entry.node.line
    )


def _quantities(entry: Input) -> list[str]:
    first = entry["from"].measure(signed=True)
    unit, last = first.unit, entry["to"].measure(first.unit.dimension, signed=True)
    span = (last.number if last.unit == unit else unit.from_si(last.si)) - first.number
    if entry["step"] and entry["points"]:
        entry.reject("give only one of `step` and `points`")
    if entry["step"]:
        given = entry["step"].measure(unit.dimension, signed=True)
        if bool(given.unit.text) != bool(unit.text):
            entry["step"].reject("write it with a unit if the ends have one, and else without")
        step = math.copysign(given.number * given.unit.scale / unit.scale, span) or entry["step"].reject("cannot be 0")
        count = int(min(span / step + 1e-9, MAX_POINTS)) + 1
    else:
        count = entry["points"].count(_DEFAULT_POINTS, least=2)
        step = span / (count - 1)
    if count > MAX_POINTS:
        entry.reject(f"a range has at most {MAX_POINTS} points")
    numbers = (first.number + at * step for at in range(count))
    return [f"{number if abs(number) > 1e-9 * abs(step) else 0:.10g} {unit.text}".strip() for number in numbers]
