"""A problem from Python's own objects, read by the rules of a file. A mistake's line is its row's number."""

import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from heatledger.config.document import Node
from heatledger.config.entries import Entry, ValidationErrors
from heatledger.studies.problem.file import NETWORK_KEYS, ProblemFile, check_dt_min, read_problem_entry


def problem_of(given: Any, dt_min: float | None) -> ProblemFile:
    """From a data frame, a list of mappings, or a mapping with the keys of a problem file."""
    check_dt_min(dt_min)
    document = given if isinstance(given, Mapping) else {"streams": given}
    return read_problem_entry(Entry(_node(document, 1), "", ValidationErrors(Path("streams"))), dt_min, NETWORK_KEYS)


def _node(value: Any, line: int) -> Node:
    if hasattr(value, "columns") and hasattr(value, "to_dict"):
        value = value.astype(object).where(value.notna(), None).to_dict("records")
    if isinstance(value, Mapping):
        return Node({str(key): _node(item, line) for key, item in value.items()}, line)
    if isinstance(value, Iterable) and not isinstance(value, str):
        return Node([_node(item, number) for number, item in enumerate(value, 1)], line)
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return Node(None, line)
    return Node(str(value).replace("${", "$${"), line)
