"""What a report says, apart from how it is set. The page and the PDF both show one of these.

All text is plain, final and in the reader's language. Whoever sets it escapes it, and adds no word of its own.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from heatledger.reports.document.drawing import Chart

MARK = "◆"  # of low coverage or a failed check


@dataclass(frozen=True, slots=True)
class Text:
    """A run of words or one number. With a `doubt` it is shown with the MARK, which the doubt explains."""

    text: str
    small: str = ""  # small print that goes with it: an uncertainty, a coverage, a unit
    doubt: str = ""
    strong: bool = False
    link: str = ""  # another page or a section; a PDF drops it
    source: str = ""  # "<figure>@<2024, 2024-03 or 2024-03-15>", if it is that figure's value


Run = str | Text


@dataclass(frozen=True)
class Heading:
    text: str
    level: Literal[1, 2] = 1  # within a section


@dataclass(frozen=True)
class Paragraph:
    runs: Sequence[Run]
    style: Literal["body", "lead", "aside", "warning", "error"] = "body"


@dataclass(frozen=True)
class Items:
    items: Sequence[Sequence[Run]]
    style: Literal["bullets", "ranked", "aside", "warning", "error"] = "bullets"


@dataclass(frozen=True)
class Fact:
    label: str
    value: Text
    details: Sequence[Sequence[Run]] = ()  # lines of small print


@dataclass(frozen=True)
class Facts:
    """A few values that stand out, side by side."""

    facts: Sequence[Fact]


@dataclass(frozen=True)
class Column:
    label: str
    unit: str = ""
    words: bool = False  # set to the left and wrapped; numbers are set to the right and never broken


@dataclass(frozen=True)
class Table:
    """The first column names the rows."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Run]]
    totals: int = 0  # how many of the last rows are totals
    current: int | None = None  # the row of the month that is reported


@dataclass(frozen=True)
class Charts:
    """Side by side, as far as there is room."""

    charts: Sequence[Chart]


@dataclass(frozen=True)
class Folded:
    """Detail that a page keeps closed until it is asked for. Print and PDF show it if `printed`."""

    summary: str
    blocks: Sequence[Block]
    printed: bool = True


@dataclass(frozen=True)
class Signatures:
    """A line to sign on for each label, in print and PDF."""

    labels: Sequence[str]


@dataclass(frozen=True)
class Diagram:
    """A drawing that is no chart, as an SVG element in which all text is escaped. Only a page shows it."""

    svg: str
    least_width: int  # CSS pixels, below which it scrolls within its own frame


Block = Diagram | Heading | Paragraph | Items | Facts | Table | Charts | Folded | Signatures


@dataclass(frozen=True)
class Section:
    name: str  # its anchor
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Document:
    language: str  # such as "pt"
    kind: str  # such as "Heat ledger"
    title: str  # the plant
    period: str
    links: Sequence[Sequence[Text]]  # rows of links to other pages and files
    sections: Sequence[Section]
    footer: Sequence[str]
