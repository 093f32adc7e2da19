"""Runs of text in type. Paper has no tooltips, so each doubt gets a letter and a note at the foot of the page."""

from collections.abc import Sequence
from string import ascii_lowercase

from heatledger.reports.document.blocks import MARK, Run, Text
from heatledger.reports.palette import GREY
from heatledger.reports.pdf.boxes import WIDTH, Box, rule
from heatledger.reports.pdf.fonts import NO_BREAK, Style, settable
from heatledger.reports.pdf.lines import LEADING, Line, Span, wrap_text

DOUBTFUL = "#a84700"  # the palette's vermilion, dark enough for small type
_NOTE = Style(7, GREY)
_NOTE_INDENT, _NOTE_GAP = 17.0, 14.0


class Runs:
    """One document's."""

    def __init__(self) -> None:
        self._letters: dict[str, str] = {}
        self._notes: dict[str, list[Line]] = {}

    def spans(self, runs: Sequence[Run], style: Style) -> list[Span]:
        found = []
        for run in runs:
            value, mark, small = self.parts(run, style)
            found += [*value, *mark, *following(small)]
        return found

    def parts(self, run: Run, style: Style) -> tuple[list[Span], list[Span], list[Span]]:
        """Its words or number, its mark and its small print."""
        if not isinstance(run, Text):
            return [Span(settable(run), style)], [], []
        value = Span(settable(run.text), style._replace(bold=True) if run.strong else style)
        small = [Span(settable(run.small), Style(min(style.size * 0.85, 8.5), GREY))] if run.small else []
        return [value], self._mark(run.doubt, min(style.size, 11)) if run.doubt else [], small

    def notes_height(self, doubts: Sequence[str]) -> float:
        lines = sum(len(self._notes[doubt]) for doubt in doubts)
        return 14 + (lines + 1) // 2 * _NOTE.size * LEADING if lines else 0

    def notes(self, doubts: Sequence[str]) -> Box:
        """In two columns."""
        ordered = sorted(doubts, key=lambda doubt: (len(self._letters[doubt]), self._letters[doubt]))
        lines = [(doubt, number, line) for doubt in ordered for number, line in enumerate(self._notes[doubt])]
        box = Box(self.notes_height(doubts), [rule(9, right=WIDTH / 5)] if lines else [])
        for place, (doubt, number, line) in enumerate(lines):
            column, row = divmod(place, (len(lines) + 1) // 2)
            x, y = column * (WIDTH + _NOTE_GAP) / 2, 12 + (row + 1) * _NOTE.size * LEADING
            if number == 0:
                box.inks += Line([Span(MARK + self._letters[doubt], Style(_NOTE.size, DOUBTFUL))]).at(x, y)
            box.inks += line.at(x + _NOTE_INDENT, y)
        return box

    def _mark(self, doubt: str, size: float) -> list[Span]:
        if doubt not in self._letters:
            self._letters[doubt] = _letters(len(self._letters))
            self._notes[doubt] = wrap_text(doubt, _NOTE, (WIDTH - _NOTE_GAP) / 2 - _NOTE_INDENT)
        return [Span(NO_BREAK + MARK + self._letters[doubt], Style(size * 0.75, DOUBTFUL, rise=size * 0.12), doubt)]


def following(small: Sequence[Span]) -> list[Span]:
    """Small print after its number. Any that starts with a digit stands off, lest it be read as more of the number."""
    return [span._replace(text=("   " if span.text[:1].isdigit() else " ") + span.text) for span in small]


def _letters(number: int) -> str:
    """a to z, then aa, ab and so on."""
    before, last = divmod(number, len(ascii_lowercase))
    return (_letters(before - 1) if before else "") + ascii_lowercase[last]
