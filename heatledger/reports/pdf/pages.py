"""Fills pages with boxes, and writes the file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from io import BytesIO

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from heatledger.reports.document.blocks import Document
from heatledger.reports.palette import GREY
from heatledger.reports.pdf.blocks import set_document
from heatledger.reports.pdf.boxes import HEIGHT, MARGIN, PAGE_HEIGHT, PAGE_WIDTH, TOP, WIDTH, Box, Ink, Label, rule
from heatledger.reports.pdf.fonts import Style, font, width_of
from heatledger.reports.pdf.lines import shortened
from heatledger.reports.pdf.painter import Painter
from heatledger.reports.pdf.runs import Runs

_RUNNING = Style(8, GREY)
_MOST_EMPTY = 0.3  # of a page, for the sake of keeping a chart with its table
rl_config.useA85 = 0  # streams stay binary: as ASCII they are a quarter larger, and slow to write


@dataclass
class _Page:
    runs: Runs
    placed: list[tuple[float, Box]] = field(default_factory=list)  # each with its top
    doubts: list[str] = field(default_factory=list)
    used: float = 0

    def holds(self, boxes: Sequence[Box]) -> bool:
        height = sum(box.above + box.height for box in boxes) - (0 if self.placed else boxes[0].above)
        doubts = list({*self.doubts, *(doubt for box in boxes for doubt in box.doubts)})
        return self.used + height + self.runs.notes_height(doubts) <= HEIGHT

    def add(self, box: Box) -> None:
        top = self.used + box.above if self.placed else 0
        self.placed.append((top, box))
        self.used = top + box.height
        self.doubts += [doubt for doubt in dict.fromkeys(box.doubts) if doubt not in self.doubts]


def render_pdf(document: Document) -> bytes:
    """The same document always gives the same bytes."""
    runs, file = Runs(), BytesIO()
    pages = _paginate(set_document(document, runs), runs)
    canvas = Canvas(
        file,
        (PAGE_WIDTH, PAGE_HEIGHT),
        invariant=True,
        pageCompression=True,
        initialFontName=font(False).fontName,  # type: ignore[arg-type]  # or Helvetica is named, and not embedded
        lang=document.language,
    )
    _describe(canvas, document)
    painter = Painter(canvas)
    titles: list[str] = []  # of the section, and of its part
    for number, page in enumerate(pages, 1):
        opening = page.placed[0][1].bookmark if page.placed else None
        continued = titles[: opening[0]] if opening else titles
        painter.paint(_running(document, continued, number, len(pages)), MARGIN, 0)
        for top, box in page.placed:
            painter.paint(box.inks, MARGIN, TOP + top)
            if box.bookmark:
                (level, title), key = box.bookmark, f"{number}/{top}"
                titles[level:] = [title]
                canvas.bookmarkHorizontalAbsolute(key, PAGE_HEIGHT - TOP - top + 8)
                canvas.addOutlineEntry(" ".join(title.split()) or "…", key, level, closed=True)
        notes = runs.notes(page.doubts)
        painter.paint(notes.inks, MARGIN, TOP + HEIGHT - notes.height)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def _describe(canvas: Canvas, document: Document) -> None:
    canvas.setTitle(f"{document.title} · {document.period}")
    canvas.setSubject(document.kind)
    canvas.setAuthor("")
    canvas.setCreator("Heatledger")
    canvas.setDateFormatter(lambda *_: "")  # a file without the clock would claim to be of the year 2000
    canvas.setViewerPreference("DisplayDocTitle", "true")


def _running(document: Document, continued: Sequence[str], number: int, count: int) -> list[Ink]:
    """`continued` are the titles that the top of the page falls under, since a table has none of its own."""
    period, folio = shortened(document.period, _RUNNING, WIDTH / 3), f"{number} / {count}"
    if continued:
        period = f"{shortened(': '.join(continued), _RUNNING, WIDTH / 2.5)} · {period}"
    inks: list[Ink] = [
        Label(0, PAGE_HEIGHT - 30, shortened(document.kind, _RUNNING, WIDTH / 2), _RUNNING),
        Label(WIDTH - width_of(folio, _RUNNING), PAGE_HEIGHT - 30, folio, _RUNNING),
    ]
    if number > 1:  # the first has its title
        left = WIDTH - width_of(period, _RUNNING)
        plant = shortened(document.title, _RUNNING, left - 20)
        inks += [Label(0, 36, plant, _RUNNING), Label(left, 36, period, _RUNNING), rule(41)]
    return inks


def _paginate(boxes: Sequence[Box], runs: Runs) -> list[_Page]:
    pages = [_Page(runs)]

    def turn(first: Box) -> None:
        pages.append(_Page(runs))
        for box in first.head:
            pages[-1].add(box)

    for group in _groups(boxes):
        joint = next((number for number, box in enumerate(group[:-1], 1) if box.loose), 0)
        is_roomy = joint and pages[-1].used < HEIGHT * (1 - _MOST_EMPTY)
        if is_roomy and not pages[-1].holds(group) and pages[-1].holds(group[:joint]):
            for box in group[:joint]:
                pages[-1].add(box)
            del group[:joint]
        if pages[-1].holds(group):
            for box in group:
                pages[-1].add(box)
            continue
        # What no page can hold is split, and starts here if there is room for more than its heading.
        if pages[-1].used > HEIGHT / 2 or _Page(runs).holds([*group[0].head, *group]):
            turn(group[0])
        for box in group:
            if pages[-1].placed and not pages[-1].holds([box]):
                turn(box)
            pages[-1].add(box)
    return pages


def _groups(boxes: Sequence[Box]) -> Iterator[list[Box]]:
    """The boxes that are to stay together."""
    group = []
    for box in boxes:
        group.append(box)
        if not box.keep:
            yield group
            group = []
    if group:
        yield group
