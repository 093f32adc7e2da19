"""A network's grid diagram as SVG, as PNG, or on a page with its tables."""

import re
from functools import partial
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from heatledger.reports.document.blocks import Diagram, Section
from heatledger.reports.language.words import Words
from heatledger.reports.standalone.grid.layout import Label, lay_out
from heatledger.reports.standalone.grid.text import headline, tables
from heatledger.reports.standalone.output import PAGE_OR_PICTURE, check_destination, write_page, write_picture
from heatledger.reports.standalone.sheet import listed, section_of
from heatledger.reports.web.pictures import as_xml
from heatledger.studies.network.design import Design
from heatledger.version import __version__

_PNG_SCALE = 1.5
_LEAST_SCALE = 0.75  # on a narrow page, below which its labels cannot be read


def write_diagram(design: Design, path: Path, say: Words) -> None:
    """Write it in the format that the path's ending names."""
    check_destination(path, *PAGE_OR_PICTURE)
    grid, loader = lay_out(design), PackageLoader(__package__, ".")
    templates = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    svg = as_xml(
        templates.get_template("grid.svg").render(
            design=design, grid=grid, shown=partial(_shown, say), words=_words(say, design)
        )
    )
    if path.suffix.lower() != ".html":
        return write_picture(path, svg, _PNG_SCALE)
    aim = say(
        "For the least yearly cost" if design.objective == "cost" else "For the least utilities with the fewest units"
    )
    sections = [
        Section("grid", "", [*listed(design.notes, "aside"), Diagram(svg, round(_LEAST_SCALE * grid.width))]),
        *(section_of(say, f"table-{number}", sheet) for number, sheet in enumerate(tables(say, design), 1)),
    ]
    footer = say(
        "Written by Heatledger {version}, which verified the network's balances, approaches and temperatures.",
        version=__version__,
    )
    write_page(path, say, (say("Exchanger network"), design.name, aim), sections, footer)


def _shown(say: Words, label: Label) -> str:
    if label.kind != "name" and re.fullmatch(r"[-<>\d.,%]+( °C)?", label.text):
        return say.marked(label.text)
    return say(label.text) if label.kind == "pinch" else label.text


def _words(say: Words, design: Design) -> dict[str, str]:
    return {
        "title": say("{name}: grid diagram", name=design.name),
        "headline": headline(say, design),
        "match": say("exchanger"),
        "heater": say("heater"),
        "cooler": say("cooler"),
        "across": say("a match with temperatures on both sides of a pinch"),
        "numbers": say(
            "Duties are in kW, in bold. Temperatures are in °C, after each unit and mixer. A percentage is a branch's "
            "share of the flow."
        ),
        "lines": say(
            "Hot streams run to the right and cold ones to the left. A link bends where its streams' orders, or the "
            "pinch, keep its ends apart."
        ),
    }
