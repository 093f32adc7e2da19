"""The whole plant at a glance: its heat summed with nothing counted twice, where it flows, and what to do."""

import pyarrow as pa

from heatledger.core.figure_set import Mask
from heatledger.core.tables import overview as tables
from heatledger.plant.model import Plant
from heatledger.transforms.accounting.overview.actions import action_rows
from heatledger.transforms.accounting.overview.flows import flow_rows
from heatledger.transforms.accounting.overview.purchases import bought_terms, meter_roles
from heatledger.transforms.accounting.overview.recovery import recoverable_terms, recovered_terms
from heatledger.transforms.accounting.overview.totals import change_rows, share_rows, step_rows, total_rows
from heatledger.transforms.accounting.results import Results


def overview_tables(plant: Plant, books: Results, shown: Mask) -> dict[str, pa.Table]:
    roles, studies = meter_roles(plant), recoverable_terms(plant)
    recovered = recovered_terms(plant, studies)
    terms = {"bought": bought_terms(plant, roles, recovered), "recovered": recovered, "recoverable": studies}
    by_month = {
        tables.CARRIER_SHARES: share_rows(plant, books, roles),
        tables.HEAT_TOTALS: total_rows(books, terms),
        tables.HEAT_CHANGES: change_rows(books, terms),
        tables.HEAT_STEPS: step_rows(plant, books),
        tables.HEAT_FLOWS: flow_rows(plant, books, roles, terms["bought"], recovered),
        tables.ACTIONS: action_rows(plant, books, recovered, studies),
    }
    months = set(books.ledger.timeline.month_starts[shown].tolist())
    rows = {table: [row for row in found if row["month"] in months] for table, found in by_month.items()}
    rows[tables.CARRIERS] = [vars(role) for role in roles.values()]
    rows[tables.HEAT_TERMS] = [{"total": total, **vars(term)} for total, own in terms.items() for term in own]
    return {table.name: table.from_rows(found) for table, found in rows.items()}
