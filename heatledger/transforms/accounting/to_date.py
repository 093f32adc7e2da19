"""Totals from the start of each year to the end of each month.

They are sums of the published months, so that they agree with those to the last digit, and so that they can be worked
out for a store whose release did not publish them.
"""

import calendar
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from datetime import date
from itertools import groupby

import pyarrow as pa
import pyarrow.compute as pc

from heatledger.core.tables import FIGURES, MONTHLY, TO_DATE
from heatledger.core.tables.lineage import LINEAGE
from heatledger.core.tables.rows import rounded
from heatledger.core.tables.table import Row, Table

Months = dict[date, Row]


def to_date_table(tables: Callable[[Table], pa.Table]) -> pa.Table:
    figures = {row["name"]: row for row in tables(FIGURES).to_pylist()}
    totals: dict[str, Months] = {name: {} for name, row in figures.items() if row["is_total"]}
    for row in tables(MONTHLY).filter(pc.field("name").isin(pa.array(list(totals), pa.string()))).to_pylist():
        totals[row["name"]][row["period"]] = row
    inputs: dict[str, list[str]] = defaultdict(list)
    for link in tables(LINEAGE).to_pylist():
        inputs[link["name"]].append(link["input"])
    rows: list[Row] = []
    for name, figure in figures.items():
        owner = figure["owner"]
        if figure["section"] != "comparison" and name in totals:
            rows += _running(totals[name], totals[name], adds_uncertainty=figure["section"] != "baseline")
        elif figure["section"] == "comparison" and name == f"{owner}.difference" and name in totals:
            rows += _comparison(owner, totals, inputs)
    return TO_DATE.from_rows(rows)


def _comparison(name: str, totals: Mapping[str, Months], inputs: Mapping[str, list[str]]) -> Iterator[Row]:
    """Sum its sides, and the totals that those rest on, over the months in which both sides are known."""
    counted, sides = totals[f"{name}.difference"], [f"{name}.{kind}" for kind in ("actual", "reference", "difference")]
    own = {side: list(_running(totals[side], counted)) for side in sides}
    yield from (row for rows in own.values() for row in rows)
    for base in inputs[f"{name}.percent"][1:]:
        for gap, whole in zip(own[f"{name}.difference"], own[base], strict=True):
            if whole["value"] and gap["value"] is not None:
                share = rounded(100 * gap["value"] / whole["value"])
                yield gap | {"name": f"{name}.percent", "value": share, "unit": "%", "uncertainty": None}
    parts = [part for side in sides[:2] for part in inputs[side]]
    for part in dict.fromkeys([*parts, *(each for one in parts for each in inputs[one])]):
        yield from (row | {"comparison": name} for row in _running(totals.get(part, {}), counted))


def _running(months: Months, counted: Months, adds_uncertainty: bool = True) -> Iterator[Row]:
    """A sensor errs the same way in every month, so uncertainties add in full. A baseline's scatter does not."""
    for _, year in groupby(sorted(months), lambda month: month.year):
        value, uncertainty, measured, days = None, 0.0, 0.0, 0
        for month in year:
            row, length = months[month], calendar.monthrange(month.year, month.month)[1]
            days += length
            if row["value"] is not None and counted[month]["value"] is not None:
                value = (value or 0) + row["value"]
                uncertainty, measured = uncertainty + (row["uncertainty"] or 0), measured + row["coverage"] * length
            spread = rounded(uncertainty) if adds_uncertainty and uncertainty else None
            yield row | {"value": value, "coverage": rounded(measured / days), "uncertainty": spread}
