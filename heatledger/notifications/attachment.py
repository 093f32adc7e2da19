"""The PDF that goes with a monthly notice."""

from dataclasses import dataclass
from datetime import date

from heatledger.core.presentation import Presentation
from heatledger.store.parquet import PublishedTables


@dataclass(frozen=True)
class Attachment:
    name: str
    content: bytes


def pdf_of(month: date, results: PublishedTables, presentation: Presentation) -> Attachment | None:
    """None if the month has no report.

    It is set afresh, since a retry comes before a run's reports are written, and the file there may be out of date.
    """
    from heatledger.reports.ledger.contents import documents
    from heatledger.reports.ledger.report_data import ReportData
    from heatledger.reports.pdf import render_pdf

    data, wanted = ReportData(results, presentation), f"{month:%Y-%m}"
    if month not in data.months or not data.has_page(month):
        return None
    document = next(document for stem, document in documents(data) if stem == wanted)
    return Attachment(f"{wanted}.pdf", render_pdf(document))
