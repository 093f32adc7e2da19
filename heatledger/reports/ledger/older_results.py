"""Tables that a store lacks because an earlier release wrote it, made from those that it has."""

from collections.abc import Iterator

import pyarrow as pa

from heatledger.core.tables import FIGURES, SUM_PARTS, TO_DATE
from heatledger.core.tables.table import Row, Table
from heatledger.store.parquet import PublishedTables


def table_of(results: PublishedTables, table: Table) -> pa.Table:
    if table.name in results.manifest.results:
        return results[table]
    if table is TO_DATE:
        from heatledger.transforms.accounting.to_date import to_date_table

        return to_date_table(results.__getitem__)
    return SUM_PARTS.from_rows(_sum_parts(results.rows(FIGURES))) if table is SUM_PARTS else table.empty()


def _sum_parts(figures: list[Row]) -> Iterator[Row]:
    names = {row["name"] for row in figures}
    for row in figures:
        parts = [part.strip() for part in (row["method"] or "").split("+")]
        if row["section"] in ("kpi", "comparison") and names.issuperset(parts):
            yield from ({"name": row["name"], "part": part} for part in parts)
