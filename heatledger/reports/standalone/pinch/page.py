"""A pinch analysis as a file: a page, or its charts alone."""

from pathlib import Path

from heatledger.reports.document.blocks import Charts, Paragraph, Section
from heatledger.reports.language.words import Words
from heatledger.reports.standalone.output import PAGE_OR_PICTURE, check_destination, write_page, write_picture
from heatledger.reports.standalone.pinch.charts import charts
from heatledger.reports.standalone.pinch.text import findings, tables
from heatledger.reports.standalone.sheet import listed, section_of
from heatledger.reports.web.pictures import sheet_of
from heatledger.studies.pinch.result import PinchResult


def write_pinch(result: PinchResult, path: Path, say: Words) -> None:
    """The file's ending chooses its kind."""
    check_destination(path, *PAGE_OR_PICTURE)
    approach, drawn = f"ΔTmin {say.marked(f'{result.dt_min:g}')} K", charts(say, result)
    if path.suffix.lower() != ".html":
        return write_picture(path, sheet_of(f"{result.name}: {approach}", drawn), scale=2)
    energy, *others = tables(say, result, details=True)
    sections = [
        Section(
            "findings", "", [*listed(result.notes, "warning"), *(Paragraph([line]) for line in findings(say, result))]
        ),
        section_of(say, "energy", energy, Charts(drawn)),
        *(section_of(say, f"table-{number}", sheet) for number, sheet in enumerate(others, 2)),
    ]
    write_page(path, say, (say("Pinch analysis"), result.name, approach), sections)
