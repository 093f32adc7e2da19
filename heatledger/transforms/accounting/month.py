"""The costly work of one month: from signals to daily sums and the assets' own tables."""

from collections.abc import Callable

import pyarrow as pa

from heatledger.assets import kinds
from heatledger.assets.base.month import MonthSums
from heatledger.assets.base.site import Site
from heatledger.core.periods import Month
from heatledger.core.signals import Signal
from heatledger.core.sums import rollup_table
from heatledger.core.tables import ROLLUP
from heatledger.core.tables.table import Table


def month_tables() -> list[Table]:
    """Return the tables that assets fill month by month."""
    return [table for kind in kinds().values() for table in kind.month_tables]


def roll_up(site: Site, month: Month, signal_of: Callable[[str], Signal]) -> dict[str, pa.Table]:
    """Return the table `rollup` and the `month_tables`."""
    sums = MonthSums(site, month, signal_of)
    # An asset includes those that it rests on, so what shares tags is summed while their signals are in memory.
    for assets in reversed(site.assets.values()):
        sums.include(assets.values())
    tables = {table.name: table.join(sums.tables[table]) for table in month_tables()}
    return {ROLLUP.name: rollup_table(month, sums.sums, sums.sensitivities), **tables}
