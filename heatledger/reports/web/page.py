"""A Document as one HTML page."""

from collections.abc import Iterable, Sequence
from functools import cache
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from heatledger.reports.document.blocks import MARK, Block, Charts, Document, Folded, Text
from heatledger.reports.language.words import Words
from heatledger.reports.web import vega
from heatledger.reports.web.columns import layouts_of
from heatledger.reports.web.pictures import picture_address
from heatledger.reports.web.plots import legend_of, plot_of
from heatledger.version import __version__

SCRIPT = "heatledger-charts.js"  # Vega, for the pages that do not carry it
OWN_MARK = b'<meta name="generator" content="Heatledger'
_LINK_ROWS = 4  # more would push the month's figures off a phone's first screen


def render_page(document: Document, say: Words, whole: bool = False, still: bool = False) -> str:
    """A `whole` page needs no other file. Any other needs SCRIPT beside it, if it has charts.

    A `still` page has its charts as images, and runs no script at all.
    """
    charted, (links, more_links) = has_charts(document) and not still, _links(document)
    return (
        _templates()
        .get_template("page.html")
        .render(
            document=document,
            charted=charted,
            still=still,
            vega=Markup(vega.script()) if charted and whole else None,
            links=links,
            more_links=more_links,
            more=say("Other years"),
            contents=say("Contents"),
            no_javascript=say("The charts need JavaScript. The tables hold every monthly figure."),
            no_script=say(
                "The charts cannot be drawn: the file {file} must be in the same folder as this page. "
                "The text and the tables are complete.",
                file=SCRIPT,
            ),
            not_drawn=say("This browser could not draw the chart."),
        )
    )


def _links(document: Document) -> tuple[list[Sequence[Text]], list[Sequence[Text]]]:
    """The rows that are shown, and those folded away. Of many, only this page's own and the last are shown."""
    rows = [row for row in document.links if row]
    is_many = len(rows) > _LINK_ROWS
    folded = [row for row in rows[:-1] if is_many and all(text.link for text in row)]
    return [row for row in rows if row not in folded], folded


def has_charts(document: Document) -> bool:
    return any(_holds_charts(section.blocks) for section in document.sections)


def _holds_charts(blocks: Iterable[Block]) -> bool:
    return any(
        _holds_charts(block.blocks) if isinstance(block, Folded) else isinstance(block, Charts) and bool(block.charts)
        for block in blocks
    )


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    templates.filters |= {
        "plot": plot_of,
        "legend": legend_of,
        "picture": picture_address,
        "layouts": layouts_of,
        "kind": lambda block: type(block).__name__,
    }
    templates.globals |= {"version": __version__, "asset": _asset, "MARK": MARK, "SCRIPT": SCRIPT}
    return templates


@cache
def _asset(name: str) -> Markup:
    return Markup((files(__package__) / "assets" / name).read_text("utf-8"))
