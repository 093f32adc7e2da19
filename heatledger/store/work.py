"""The labels under which a manifest holds a run's steps, and the working tables that each step left.

Labels are keys of store format 1, so their wording is fixed. No other module spells or reads one.
"""

import re
from collections.abc import Callable, Mapping
from typing import TypeVar

from heatledger.core.tables import MONTH_SUMMARIES, RATES
from heatledger.store.manifest import Step

T = TypeVar("T")
Files = dict[str, str]  # a step's paths in the store, by table

_MONTH = re.compile(r"\d{4}-\d\d")


def clean_label(month: object, again: bool = False) -> str:
    """The label of the step that cleans a month's samples, or with `again` of its second pass."""
    return f"clean {month} again" if again else f"clean {month}"


def total_label(kind: str, tag: str) -> str:
    """The label of the step that cleans all readings of a counter or an amount."""
    return f"clean {kind} {tag}"


def compute_label(month: object) -> str:
    return f"compute {month}"


def superseded_label(label: str) -> str:
    """The label under which a step is kept when a second pass has replaced its tables."""
    return f"{label} (superseded)"


def rates_name(month: object) -> str:
    """The name of the table with a counter's or an amount's rate in one month."""
    return f"{RATES.name}-{month}"


def cleaned_months(steps: Mapping[str, Step]) -> dict[str, Files]:
    """The tables of each month's cleaned samples, by YYYY-MM. Those of a second pass replace the first's."""
    found = _by_month(steps, clean_label) | _by_month(steps, lambda month: clean_label(month, again=True))
    return {month: step.files for month, step in sorted(found.items())}


def cleaned_total(steps: Mapping[str, Step], kind: str, tag: str) -> Files:
    """The tables of a cleaned counter or amount. Empty if it has no readings."""
    step = steps.get(total_label(kind, tag))
    return step.files if step else {}


def cleaned_totals(steps: Mapping[str, Step], table: str) -> list[str]:
    """The paths of one table of all cleaned counters and amounts."""
    return [s.files[table] for s in steps.values() if table in s.files and MONTH_SUMMARIES.name not in s.files]


def rates_by_month(files: Files) -> dict[str, str]:
    """The path of a cleaned total's rate in each month, by YYYY-MM."""
    return _by_month(files, rates_name)


def computed_months(steps: Mapping[str, Step]) -> dict[str, Files]:
    """The tables of each computed month, by YYYY-MM."""
    return {month: step.files for month, step in _by_month(steps, compute_label).items()}


def files_of(steps: Mapping[str, Step], table: str) -> list[str]:
    """The paths of one table of every step that left one, but for superseded steps."""
    superseded = set(map(superseded_label, map(clean_label, cleaned_months(steps))))
    return [step.files[table] for label, step in steps.items() if table in step.files and label not in superseded]


def _by_month(found: Mapping[str, T], key_of: Callable[[str], str]) -> dict[str, T]:
    """The entries whose key is `key_of` some month, by that month and in its order."""
    months = sorted({month for key in found for month in _MONTH.findall(key)})
    return {month: found[key] for month in months if (key := key_of(month)) in found}
