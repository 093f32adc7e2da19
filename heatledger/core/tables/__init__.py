"""Every table of the store: its columns, their types and what they mean. SQL clients see these texts as comments."""

from heatledger.core.tables.alerts import ALERTS, NOTICES
from heatledger.core.tables.baselines import BASELINE_TERMS, BASELINES
from heatledger.core.tables.exchangers import CLEAN_REFERENCES, CLEANINGS, FORECASTS, FOULING_RUNS
from heatledger.core.tables.figures import CHECKS, DAILY, FIGURES, MONTHLY, QUALITY, SUM_PARTS, TO_DATE, YEARLY
from heatledger.core.tables.lineage import LINEAGE_TABLES
from heatledger.core.tables.overview import OVERVIEW_TABLES
from heatledger.core.tables.pinch import CROSSINGS, CURVES, PINCH_STREAMS, STORES
from heatledger.core.tables.records import EXPORTS, NOTES, PLANT, READINGS, RECEIVED, REVISIONS, RUNS
from heatledger.core.tables.table import Table
from heatledger.core.tables.working import MONTH_SUMMARIES, ORIGINS, QUALITY_FLAGS, RATES, ROLLUP, SILENCES, WINDOWS

__all__ = [
    "ALERTS",
    "BASELINES",
    "BASELINE_TERMS",
    "CHECKS",
    "CLEANINGS",
    "CLEAN_REFERENCES",
    "CROSSINGS",
    "CURVES",
    "DAILY",
    "EXPORTS",
    "FIGURES",
    "FORECASTS",
    "FOULING_RUNS",
    "MONTHLY",
    "MONTH_SUMMARIES",
    "NOTES",
    "NOTICES",
    "ORIGINS",
    "PINCH_STREAMS",
    "PLANT",
    "QUALITY",
    "QUALITY_FLAGS",
    "RATES",
    "READINGS",
    "RECEIVED",
    "RESULTS",
    "REVISIONS",
    "ROLLUP",
    "RUNS",
    "SILENCES",
    "STORES",
    "SUM_PARTS",
    "TO_DATE",
    "WINDOWS",
    "YEARLY",
    "Table",
]

RESULTS = (
    DAILY,
    MONTHLY,
    YEARLY,
    TO_DATE,
    FIGURES,
    SUM_PARTS,
    CHECKS,
    QUALITY,
    CURVES,
    PINCH_STREAMS,
    CROSSINGS,
    STORES,
    CLEAN_REFERENCES,
    CLEANINGS,
    FOULING_RUNS,
    FORECASTS,
    BASELINES,
    BASELINE_TERMS,
    ALERTS,
    NOTICES,
    EXPORTS,
    NOTES,
    PLANT,
    RUNS,
    REVISIONS,
    *OVERVIEW_TABLES,
    *LINEAGE_TABLES,
)
