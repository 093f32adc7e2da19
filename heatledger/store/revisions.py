"""The table `revisions`: each monthly value as it was first published, and again whenever a run changed it."""

from collections.abc import Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from heatledger.core.tables import MONTHLY, REVISIONS
from heatledger.core.tables.overview import HEAT_TOTALS, TOTAL_NAMES


def tracked_values(results: Mapping[str, pa.Table]) -> pa.Table:
    """The monthly figures, and the totals that a report opens with, which can change while no figure does."""
    monthly = results[MONTHLY.name]
    taken = set(pc.unique(monthly["name"]).to_pylist())
    totals = (
        {**row, "period": row["month"], "name": name, "unit": "MWh"}
        for row in results[HEAT_TOTALS.name].to_pylist()
        if row["span"] == "month" and (name := TOTAL_NAMES[row["total"]]) not in taken
    )
    return MONTHLY.join([monthly, MONTHLY.from_rows(totals)])


def add_revisions(revisions: pa.Table, monthly: pa.Table, run: int) -> pa.Table:
    """Add the values that differ from their latest revision, and a NULL for each of a month that has gone."""
    names = pc.unique(pa.concat_arrays([table["name"].combine_chunks() for table in (revisions, monthly)]))
    known, from_end = np.unique(_keys(revisions, names)[::-1], return_index=True)
    latest, keys = revisions.take(len(revisions) - 1 - from_end), _keys(monthly, names)
    before = latest.take(pc.index_in(keys, pa.array(known)))  # a row of NULLs where there is none
    both_null = pc.and_(pc.is_null(before["value"]), pc.is_null(monthly["value"]))
    same_value = pc.coalesce(pc.equal(before["value"], monthly["value"]), both_null)
    same_unit = pc.fill_null(pc.equal(before["unit"], monthly["unit"]), True)
    changed = monthly.filter(pc.invert(pc.and_(same_value, same_unit)))
    gone = latest.filter(
        pc.and_(pc.is_valid(latest["value"]), pc.invert(pc.is_in(latest["period"], monthly["period"])))
    )
    rows = gone.select(["period", "name", "unit"]).to_pylist()
    return REVISIONS.join(
        [
            revisions,
            changed.add_column(0, "run", pa.repeat(pa.scalar(run, pa.int64()), len(changed))),
            REVISIONS.from_rows({"run": run, "coverage": 0.0, **row} for row in rows),
        ]
    )


def _keys(table: pa.Table, names: pa.Array) -> NDArray[np.int64]:
    """One number for each pair of a period and a name."""
    days = table["period"].cast(pa.int32()).to_numpy().astype(np.int64)
    return np.asarray(days * len(names) + pc.index_in(table["name"], names).to_numpy(), np.int64)
