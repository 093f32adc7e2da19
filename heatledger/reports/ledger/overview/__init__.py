"""The first screens of a report: the month at a glance, what to do, and where the heat went."""

from collections.abc import Callable

from heatledger.reports.document.blocks import Section
from heatledger.reports.ledger.overview import actions, carriers, glance, heat, revisions
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope

SECTIONS: tuple[Callable[[ReportData, Scope], Section | None], ...] = (
    glance.build,
    actions.build,
    revisions.build,
    heat.build,
    carriers.build,
)
