"""A calendar of the days that were measured, and which tags lack which days."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from heatledger.engine.arrays import Array
from heatledger.reports.document.axes import day_of, month_span
from heatledger.reports.document.blocks import Block, Charts, Column, Folded, Paragraph, Section, Table
from heatledger.reports.document.drawing import Axis, Chart, Marks
from heatledger.reports.language.words import Words
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import own_months
from heatledger.reports.palette import INK, PALE_BLUE, SKY, VERMILION

_WHOLE = 0.999  # of a day: the last reading of an export ends a moment before the day does
_MOST_ROWS = 15  # tags in a month's calendar, the worst first
_MOST_RUNS = 4  # spans of days that are named for one tag
_MOST_OPEN = 12  # rows of the table
_ROW_HEIGHT, _AXIS_HEIGHT = 19, 30  # CSS pixels
_LONGEST_LABEL = 22  # characters
_INSET = 0.07  # of a day's square, on each side
_Row = tuple[str, int, Array]  # its label, its first day, and each day's coverage


def build(data: ReportData, scope: Scope) -> Section | None:
    say, months = data.say, own_months(scope)
    start, end = month_span(months[0])[0], month_span(months[-1])[1]
    tags = {name: _shares(data, next(iter(own.values())), start, end) for name, own in data.owners("tag").items()}
    if not tags:
        return None
    lacking = sorted((name for name in tags if tags[name].min() < _WHOLE), key=lambda name: tags[name].mean())
    overall, least = np.mean(list(tags.values()), axis=0), np.min(list(tags.values()), axis=0)
    summary = say("Every tag was measured throughout.")
    if lacking:
        counts = {
            "n": say.number(len(lacking)),
            "all": say.number(len(tags)),
            "share": say.share(float(overall.mean())),
        }
        summary = say("The tags were measured for {share} of the time. Tags with gaps: {n} of {all}.", **counts)
    blocks: list[Block] = [Paragraph([summary])]
    if scope.is_year:
        spans = [(say.capital(say.month_short(month)), *month_span(month)) for month in months]
        rows = [(label, first, least[first - start : last - start]) for label, first, last in spans]
        blocks.append(Charts([_calendar(data, say("Coverage of each day's least measured tag"), rows, False)]))
    elif lacking:
        rows = [(name, start, tags[name]) for name in lacking[:_MOST_ROWS]]
        blocks.append(Charts([_calendar(data, say("Coverage by day, of the tags with the most gaps"), rows, True)]))
    if lacking:
        table = _table(say, {name: tags[name] for name in lacking}, start)
        blocks.append(Folded(say("Which tags lack which days"), [table]) if len(lacking) > _MOST_OPEN else table)
    return Section("coverage", say("Data coverage"), blocks)


def _shares(data: ReportData, figure: Figure, start: int, end: int) -> Array:
    days, shares = data.daily(figure).between(start, end), np.zeros(end - start)
    shares[days.day.astype(int) - start] = days.coverage
    return shares


def _calendar(data: ReportData, title: str, rows: Sequence[_Row], by_tag: bool) -> Chart:
    """Each class is darker than the one before, so that the calendar reads in grey too."""
    say, limit = data.say, data.say.share(data.min_coverage)
    classes = {
        PALE_BLUE: say("Whole"),
        SKY: say("At least {share}", share=limit),
        VERMILION: say("Below {share}", share=limit),
        INK: say("No readings") if by_tag else say("A tag had no readings"),
    }
    squares: dict[str, list[tuple[int, int, str]]] = defaultdict(list)
    for place, (label, first, shares) in enumerate(rows):
        for index, share in enumerate(shares.tolist()):
            partial = SKY if share >= data.min_coverage else VERMILION
            tip = f"{say.day_name(day_of(first + index))}: {say.share(share)}"
            colour = PALE_BLUE if share >= _WHOLE else partial if share else INK
            squares[colour].append((index, place, f"{label}, {tip}" if by_tag else tip))
    layers = []
    for colour, legend in classes.items():
        if own := squares[colour]:
            x, x2 = ([index + edge for index, _, _ in own] for edge in (_INSET, 1 - _INSET))
            y, y2 = ([place + edge for _, place, _ in own] for edge in (_INSET, 1 - _INSET))
            layers.append(Marks("box", colour, x, y, x2, y2, [tip for *_, tip in own], legend))
    days = max(len(shares) for *_, shares in rows)
    across = Axis(0, days, [(day - 0.5, str(day)) for day in (1, *range(5, days + 1, 5))])
    down = Axis(len(rows), 0, [(place + 0.5, _shortened(row[0])) for place, row in enumerate(rows)])
    return Chart(title, "", across, down, layers, _ROW_HEIGHT * len(rows) + _AXIS_HEIGHT, wide=True)


def _shortened(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…"


def _table(say: Words, tags: dict[str, Array], start: int) -> Table:
    """Tags that lack just the same, as those of one logger do, share a row."""
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for name, shares in tags.items():
        gaps = np.flatnonzero(shares < _WHOLE)
        counts = say.number(len(gaps)), say.number(int((shares == 0).sum()))
        alike[say.share(float(shares.mean())), *counts, _spans(say, gaps + start)].append(name)
    columns = [Column(say("Tag"), words=True), Column(say("Coverage")), Column(say("Days with gaps"))]
    columns += [Column(say("Days without readings")), Column(say("When"), words=True)]
    return Table(columns, [[", ".join(names), *cells] for cells, names in alike.items()])


def _spans(say: Words, days: NDArray[np.intp]) -> str:
    """The longest runs of days, in order."""
    runs = np.split(days, np.flatnonzero(np.diff(days) > 1) + 1)
    longest = sorted(sorted(runs, key=len, reverse=True)[:_MOST_RUNS], key=lambda run: run[0])
    ends = [(say.day_short(day_of(run[0])), say.day_short(day_of(run[-1]))) for run in longest]
    named = ", ".join(a if a == b else say("{first} to {last}", first=a, last=b) for a, b in ends)
    if more := len(runs) - len(longest):
        return say.plural(more, "{spans}, and {n} more gap", "{spans}, and {n} more gaps", spans=named)
    return named
