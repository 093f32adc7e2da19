"""The `expectations` of a plant file: the engineer's own data checks, in the terms of Great Expectations."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from heatledger.config.entries import Entry, suggestion
from heatledger.config.tags import in_figure_unit
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.tables.rows import rounded

_COLUMN_KEYS = ("column", "column_A", "column_B", "column_list")


@dataclass(frozen=True)
class Expectations:
    """One entry. Each of `expectations` has `type` and `kwargs`, with figures as columns, in their own units."""

    name: str
    place: str = field(repr=False)  # for a mistake that only Great Expectations can find
    daily: bool
    expectations: tuple[dict[str, Any], ...]


def figures_in(expectation: Mapping[str, Any]) -> list[Any]:
    named = (expectation["kwargs"][key] for key in _COLUMN_KEYS if key in expectation["kwargs"])
    return [name for each in named for name in (each if isinstance(each, list) else [each])]


def read_expectations(
    entry: Entry, file: Path, figures: Mapping[str, FigureSpec], figure_named: Callable[[Entry], FigureSpec | None]
) -> Expectations | None:
    if entry["suite"]:
        entry.expect("per", required=["suite"])
        found = _read_suite(entry["suite"], file.parent, figures)
    else:
        entry.expect("min", "max", "per", required=["figure"])
        found = _read_range(entry, figure_named(entry["figure"]))
    daily = entry["per"].choice("period", ["day", "month"]) == "day"
    return Expectations(entry.name, f"{file.name}:{entry.node.line}: {entry.place}", daily, found) if found else None


def _read_range(entry: Entry, figure: FigureSpec | None) -> tuple[dict[str, Any], ...]:
    lowest, highest = (in_figure_unit(entry[key], figure) for key in ("min", "max"))
    if not entry["min"] and not entry["max"]:
        entry.fail("give `min`, `max` or both; or name a `suite` file in place of `figure`")
    elif lowest is not None and highest is not None and lowest > highest:
        entry["max"].fail("lies below `min`")
    if figure is None:
        return ()
    limits = {
        key: rounded(value) for key, value in (("min_value", lowest), ("max_value", highest)) if value is not None
    }
    return ({"type": "expect_column_values_to_be_between", "kwargs": {"column": figure.name, **limits}},)


def _read_suite(entry: Entry, folder: Path, figures: Mapping[str, FigureSpec]) -> tuple[dict[str, Any], ...]:
    if (name := entry.text()) is None:
        return ()
    try:
        listed = json.loads((folder / Path(name).expanduser()).read_bytes())["expectations"]
        found: tuple[dict[str, Any], ...] = tuple(
            {"type": str(each.get("type") or each["expectation_type"]), "kwargs": dict(each["kwargs"])}
            for each in listed
        )
    except OSError as error:
        entry.fail(f"{name} cannot be read: {error.strerror}. Paths start at the plant file.")
        return ()
    except json.JSONDecodeError as error:
        entry.fail(f"{name}:{error.lineno}: not JSON: {error.msg}")
        return ()
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        entry.fail(f"{name} is no suite. It needs a list `expectations`, each with `type` and `kwargs`.")
        return ()
    if not found:
        entry.fail(f"{name} has no expectations")
    for number, each in enumerate(found, 1):
        if each["kwargs"].get("row_condition"):  # pandas would run it as code
            entry.fail(
                f"{name}: expectation {number} has a `row_condition`, which is not allowed. Define a KPI instead."
            )
        if "$PARAMETER" in json.dumps(each["kwargs"]):
            entry.fail(f"{name}: expectation {number} has a suite parameter. Write its value in its place.")
        for column in map(str, figures_in(each)):
            if column not in figures:
                entry.fail(f'{name}: expectation {number}: no figure named "{column}". {suggestion(column, figures)}')
    return found
