"""The ledger as an Excel workbook: real numbers and dates, and native charts."""

from pathlib import Path
from tempfile import TemporaryDirectory

from xlsxwriter import Workbook  # type: ignore[import-untyped]
from xlsxwriter.exceptions import FileCreateError  # type: ignore[import-untyped]

from heatledger.core.tables import RUNS
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.workbook.about import fill_about
from heatledger.reports.workbook.assets import add_assets
from heatledger.reports.workbook.baselines import add_baselines
from heatledger.reports.workbook.carriers import add_carriers
from heatledger.reports.workbook.comparisons import add_comparisons
from heatledger.reports.workbook.days import add_days
from heatledger.reports.workbook.findings import add_alerts, add_checks, add_quality
from heatledger.reports.workbook.overview import add_actions, add_overview
from heatledger.reports.workbook.periods import add_marks, add_periods
from heatledger.reports.workbook.record import add_methods, add_revisions, add_sources
from heatledger.reports.workbook.sheet import SheetList
from heatledger.store.atomic import replacing


def write_workbook(data: ReportData, path: Path) -> None:
    """The file appears whole or not at all. The same results give the same bytes."""
    with replacing(path) as draft, TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        workbook = Workbook(draft, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        created = {"created": runs[-1]["published"]} if (runs := data.rows(RUNS)) else {}
        workbook.set_properties({"title": data.say("Heat ledger"), "author": "Heatledger", **created})
        _fill(SheetList(workbook, data.say, data.name), data)
        try:
            workbook.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError, which callers know what to do with


def _fill(sheet_list: SheetList, data: ReportData) -> None:
    about = sheet_list.add(data.say("About"), data.say("Heat ledger"))
    for add in (add_overview, add_actions, add_carriers):
        add(sheet_list, data)
    values, spreads = add_periods(sheet_list, data)
    add_comparisons(sheet_list, data)
    add_assets(sheet_list, data, values, spreads)
    add_baselines(sheet_list, data, values, spreads)
    for add in (add_days, add_alerts, add_marks, add_checks, add_quality, add_revisions, add_methods, add_sources):
        add(sheet_list, data)
    for sheet in sheet_list.sheets[1:]:
        sheet.finish()
    fill_about(about, data)
    about.finish()
