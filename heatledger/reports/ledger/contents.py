"""Which reports a store has, and the sections of each."""

from collections.abc import Iterator
from datetime import date

from heatledger.reports.document.blocks import Document, Paragraph, Section, Text
from heatledger.reports.ledger import overview
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.sections import (
    alerts,
    assets,
    baselines,
    checks,
    comparisons,
    coverage,
    kpis,
    methods,
    notes,
    quality,
    sources,
)
from heatledger.version import __version__

INDEX = "index"
_WORKBOOK = "ledger.xlsx"
# A manager's matter first, and an engineer's later. Each gives None if it has nothing to show.
SECTIONS = (
    *overview.SECTIONS,
    notes.warnings,
    comparisons.build,
    kpis.build,
    baselines.build,
    *assets.sections(appendix=False),
    alerts.build,
    coverage.build,
    checks.build,
    quality.build,
    *assets.sections(appendix=True),
    notes.build,
    methods.build,
    sources.build,
)


def documents(data: ReportData) -> Iterator[tuple[str, Document]]:
    """Each with its file's stem: "index" for the latest year, "2023" for an earlier one, and "2024-03"."""
    say, years = data.say, _years(data)
    if not years:
        waiting = Section("empty", say("No readings yet"), [Paragraph([say("No export has given a figure so far.")])])
        sections = list(filter(None, [notes.errors(data), waiting, notes.warnings(data), notes.build(data)]))
        yield INDEX, Document(say.language, say("Heat ledger"), data.name, "", [], sections, _footer(data))
    for year, months in years.items():
        yield (
            _stem(years, year),
            _document(data, data.scope(months[-1], is_year=True), str(year), _calendar(data, year)),
        )
        for month in months:
            period = say.capital(say.month_name(month))
            yield f"{month:%Y-%m}", _document(data, data.scope(month), period, _month_links(data, month))


def _document(data: ReportData, scope: Scope, period: str, links: list[list[Text]]) -> Document:
    sections = list(filter(None, [notes.errors(data), *(build(data, scope) for build in SECTIONS)]))
    return Document(data.say.language, data.say("Heat ledger"), data.name, period, links, sections, _footer(data))


def _years(data: ReportData) -> dict[int, list[date]]:
    """The months that have a report, with the latest year first."""
    years = {year: list(filter(data.has_page, months)) for year, months in reversed(data.years.items())}
    return {year: months for year, months in years.items() if months}


def _stem(years: dict[int, list[date]], year: int) -> str:
    return INDEX if year == max(years) else str(year)


def _calendar(data: ReportData, shown: int) -> list[list[Text]]:
    years, say = _years(data), data.say
    rows = [
        [
            Text(str(year), strong=True, link="" if year == shown else f"{_stem(years, year)}.html"),
            *(Text(say.capital(say.month_short(month)), link=f"{month:%Y-%m}.html") for month in months),
        ]
        for year, months in years.items()
    ]
    return [*rows, [Text(say("Workbook"), link=_WORKBOOK)]]


def _month_links(data: ReportData, month: date) -> list[list[Text]]:
    """None leads to a later month, whose coming would then change this report."""
    say = data.say
    earlier = [each for each in data.months if each < month and data.has_page(each)][-1:]
    return [
        [
            Text(say("All months"), link=f"{INDEX}.html"),
            *(Text(say.capital(say.month_name(each)), link=f"{each:%Y-%m}.html") for each in earlier),
            Text("PDF", link=f"{month:%Y-%m}.pdf"),
            Text(say("Workbook"), link=_WORKBOOK),
        ]
    ]


def _footer(data: ReportData) -> list[str]:
    words = data.say(
        "Written by Heatledger {version}. Days, months and times are those of {zone}.",
        version=__version__,
        zone=data.timezone.key,
    )
    return [words]
