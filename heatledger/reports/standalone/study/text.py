"""A study's results as tables of text, which the terminal and the page both show."""

import math
from collections.abc import Sequence

from heatledger.core.messages import phrase
from heatledger.reports.language.wording import DASH, number
from heatledger.reports.language.words import Words
from heatledger.reports.standalone.sheet import Sheet
from heatledger.studies.design.outcome import Cell, Column, Table
from heatledger.studies.design.result import StudyResult

_DIGITS = 4
_MOST_DECIMALS = 8
_HEADLINE = 4  # results of a sweep, if its kind names none
_NOISE = 1e-9  # of a column's largest value: what rounding leaves of 0


def headline(result: StudyResult) -> list[Column]:
    named = dict.fromkeys(name for outcome in result.outcomes for name in outcome.headline)
    return [result.columns[name] for name in named if name in result.columns] or [*result.columns.values()][:_HEADLINE]


def sweep_table(result: StudyResult, columns: Sequence[Column]) -> Table:
    cells = [[axis.values[point.choices[at]] for point in result.points] for at, axis in enumerate(result.axes)]
    cells += [result.values(column.name) for column in columns]
    return Table(
        "sweep", phrase("Results"), (*(axis.column for axis in result.axes), *columns), tuple(zip(*cells, strict=True))
    )


def sheets(say: Words, result: StudyResult, everything: bool = False) -> list[Sheet]:
    """Of a sweep, only the headline results unless `everything` is asked for."""
    if result.axes:
        table = sweep_table(result, list(result.columns.values()) if everything else headline(result))
        return [_sheet(say, table, exact=len(result.axes))]
    [outcome] = result.outcomes
    rows = [(say(r.column.label), *cells([r.value]), say.unit_name(r.column.unit)) for r in outcome.results.values()]
    listed = [_sheet(say, table) for table in outcome.tables.values() if table.listed and table.rows]
    return [Sheet(say("Results"), (say("Result"), say("Value"), say("Unit")), rows, (True, False, True)), *listed]


def cells(values: Sequence[Cell]) -> list[str]:
    """With one number of decimals, so that they line up, but none so few that a small value reads as 0."""
    largest = max((abs(value) for value in values if isinstance(value, float)), default=0.0)
    sizes = [abs(value) for value in values if isinstance(value, float) and abs(value) > _NOISE * largest]
    decimals = 0
    if not all(size.is_integer() for size in sizes):
        wanted = (_DIGITS - 1 - math.floor(math.log10(largest)), -math.floor(math.log10(min(sizes))))
        decimals = min(max(0, *wanted), _MOST_DECIMALS)
    return [number(value, decimals) if isinstance(value, float) else value or DASH for value in values]


def _sheet(say: Words, table: Table, exact: int = 0) -> Sheet:
    """The first `exact` columns are inputs, which keep the digits that they were given."""
    columns = list(zip(*table.rows, strict=True))
    texts = [[f"{v:.10g}" if isinstance(v, float) else str(v) for v in column] for column in columns[:exact]]
    texts += [cells(column) for column in columns[exact:]]
    units = [say.unit_name(column.unit) for column in table.columns]
    words = [not any(isinstance(value, float) for value in column) for column in columns]
    labels = [say(column.label) for column in table.columns]
    return Sheet(say(table.title), labels, list(zip(*texts, strict=True)), words, units=units if any(units) else ())
