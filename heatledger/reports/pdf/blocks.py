"""Sets each kind of block as boxes."""

from collections.abc import Sequence
from itertools import zip_longest
from math import ceil
from typing import assert_never

from heatledger.reports.document.blocks import (
    Block,
    Charts,
    Diagram,
    Document,
    Fact,
    Facts,
    Folded,
    Heading,
    Items,
    Paragraph,
    Run,
    Section,
    Signatures,
    Table,
)
from heatledger.reports.palette import BLUE, GREY, INK, ORANGE, VERMILION, WASH
from heatledger.reports.pdf.boxes import WIDTH, Box, Label, Shape, held, rectangle, rule
from heatledger.reports.pdf.charts import set_charts
from heatledger.reports.pdf.fonts import Style, width_of
from heatledger.reports.pdf.lines import LEADING, Line, longest_word, wrap, wrap_text
from heatledger.reports.pdf.runs import Runs
from heatledger.reports.pdf.tables import set_table

_BODY, _ASIDE = Style(9.5), Style(8.2, GREY)
_STYLES = {"lead": Style(11), "aside": _ASIDE}
_PANELS = {"warning": (ORANGE, "#fdf6e5"), "error": (VERMILION, "#fcefe6")}  # the bar's colour, and the ground's
_INSET, _GAP = 9.0, 7.0
_FACTS_ACROSS, _SIGNATURES_ACROSS = 5, 3


def set_document(document: Document, runs: Runs) -> list[Box]:
    boxes = [
        *_text(document.kind, Style(10.5, BLUE, bold=True)),
        *_text(document.title, Style(23, bold=True)),
        *_text(document.period, Style(14, GREY)),
    ]
    for section in document.sections:
        boxes += _section(section, runs)
    footer = [box for line in document.footer for box in _text(line, Style(7.5, GREY))]
    if footer:
        boxes[-1].keep = True  # small print alone makes no page
        boxes += held([Box(6, [rule(0)]), *footer], above=16)
    return boxes


def _section(section: Section, runs: Runs) -> list[Box]:
    title = _heading(section.title, Style(14, bold=True), above=20, level=0)
    boxes = [*title, Box(3, [rule(1.5, BLUE, 0.9)], keep=True), *_blocks(section.blocks, runs)]
    boxes[-1].keep = False
    return boxes


def _blocks(blocks: Sequence[Block], runs: Runs) -> list[Box]:
    boxes: list[Box] = []
    for before, block in zip((None, *blocks), blocks, strict=False):
        if boxes and _belongs_with(before, block):
            boxes[-1].keep = True
            boxes[-1].loose = isinstance(before, Charts) and isinstance(block, Table)
        boxes += _block(block, runs)
    return boxes


def _belongs_with(before: Block | None, block: Block) -> bool:
    """A table has no title, so it stays with its lead-in or chart. Notes and signatures stay with what they follow."""
    if isinstance(before, Charts) and isinstance(block, Table):
        return len(before.charts) <= 2
    if isinstance(before, Paragraph) and isinstance(block, Table | Charts):
        return before.style != "aside"
    if isinstance(before, Table | Charts | Facts) and isinstance(block, Paragraph | Items):
        return block.style == "aside"
    return isinstance(block, Signatures)


def _block(block: Block, runs: Runs) -> list[Box]:
    match block:
        case Heading(text, 1):
            return _heading(text, Style(11.5, bold=True), above=13, level=1)
        case Heading(text):
            return _heading(text, Style(9.8, bold=True), above=10)
        case Paragraph(words, style):
            return _passages([words], style, [""], runs)
        case Items(items, style):
            bullet = "" if style == "aside" or len(items) == 1 else "•"
            bullets = [f"{number + 1}." if style == "ranked" else bullet for number in range(len(items))]
            return _passages(items, style, bullets, runs)
        case Facts(facts):
            return _facts(facts, runs)
        case Table():
            return set_table(block, runs)
        case Charts(charts):
            return set_charts(charts)
        case Folded(summary, blocks, printed):
            inner = _blocks(blocks, runs) if printed else []
            return [*_heading(summary, Style(9, GREY, bold=True), above=9), *inner] if inner else []
        case Diagram():
            return []
        case Signatures(labels):
            return _signatures(labels)
        case _:
            assert_never(block)


def _strips(lines: Sequence[Line], size: float, left: float = 0) -> list[Box]:
    return [Box(size * LEADING, line.at(left, size), doubts=line.doubts) for line in lines]


def _text(text: str, style: Style) -> list[Box]:
    return _strips(wrap_text(text, style, WIDTH), style.size)


def _heading(text: str, style: Style, above: float, level: int | None = None) -> list[Box]:
    boxes = held(_text(text, style) or [Box(0)], above)
    boxes[-1].keep = True
    if level is not None:
        boxes[0].bookmark = (level, text)
    return boxes


def _passages(passages: Sequence[Sequence[Run]], kind: str, bullets: Sequence[str], runs: Runs) -> list[Box]:
    style, inset = _STYLES.get(kind, _BODY), _INSET if kind in _PANELS else 0
    marker = Style(style.size, BLUE, bold=True) if kind == "ranked" else Style(style.size, GREY)
    indent = max((width_of(bullet, marker) + 6 for bullet in bullets if bullet), default=0)
    boxes: list[Box] = []
    for passage, bullet in zip(passages, bullets, strict=True):
        lines = wrap(runs.spans(passage, style), WIDTH - 2 * inset - indent)
        strips = held(_strips(lines, style.size, inset + indent), ends=2)
        if strips:
            strips[0].inks.insert(0, Label(inset, style.size, bullet, marker))
            strips[-1].height += 2
        boxes += strips
    if boxes and kind in _PANELS:
        boxes[-1].height += 3
        boxes = [Box(4, keep=True), *boxes]
        bar, ground = _PANELS[kind]
        for box in boxes:
            height = box.height + 0.3  # so that no seam shows between strips
            box.inks[:0] = [Shape(rectangle(0, 0, WIDTH, height), ground), Shape(rectangle(0, 0, 2.2, height), bar)]
    return held(boxes, above=5, ends=2)


def _facts(facts: Sequence[Fact], runs: Runs) -> list[Box]:
    if not facts:
        return []
    across = max(ceil(len(facts) / ceil(len(facts) / _FACTS_ACROSS)), 2)
    width, boxes = (WIDTH + _GAP) / across - _GAP, []
    for first in range(0, len(facts), across):
        cards = [_card(fact, width - 2 * _INSET, runs) for fact in facts[first : first + across]]
        row = [Box(_INSET - 2)]
        for part in zip(*cards, strict=True):  # labels, values and details each start level
            for lines in zip_longest(*part, fillvalue=Line()):
                size = max((span.style.size for line in lines for span in line.spans), default=0)
                inks = [ink for n, line in enumerate(lines) for ink in line.at(n * (width + _GAP) + _INSET, size)]
                row.append(Box(size * LEADING, inks, doubts=[doubt for line in lines for doubt in line.doubts]))
        row.append(Box(_INSET - 2))
        for box in row:
            grounds = (rectangle(n * (width + _GAP), 0, width, box.height + 0.3) for n in range(len(cards)))
            box.inks.insert(0, Shape(" ".join(grounds), WASH))
        boxes += held(row, above=_GAP)
    boxes[-1].height += 2
    return boxes


def _card(fact: Fact, width: float, runs: Runs) -> tuple[list[Line], list[Line], list[Line]]:
    for size in (17, 14, 11, 9):
        value = runs.spans([fact.value], Style(size, bold=True))
        if longest_word(value) <= width and len(wrap(value, width)) <= 2:
            break
    details = [line for detail in fact.details for line in wrap(runs.spans(detail, Style(7.8, GREY)), width)]
    return wrap_text(fact.label, Style(8.5, GREY, bold=True), width), wrap(value, width), details


def _signatures(labels: Sequence[str]) -> list[Box]:
    pitch, boxes = (WIDTH + 20) / max(min(len(labels), _SIGNATURES_ACROSS), 2), []
    for first in range(0, len(labels), _SIGNATURES_ACROSS):
        box = Box(0, above=6)
        for number, label in enumerate(labels[first : first + _SIGNATURES_ACROSS]):
            left, lines = number * pitch, wrap_text(label, _ASIDE, pitch - 20)
            box.inks.append(rule(36, INK, 0.5, left, left + pitch - 20))
            for row, line in enumerate(lines):
                box.inks += line.at(left, 46 + row * _ASIDE.size * LEADING)
            box.height = max(box.height, 40 + len(lines) * _ASIDE.size * LEADING)
        boxes.append(box)
    return held(boxes, above=6)
