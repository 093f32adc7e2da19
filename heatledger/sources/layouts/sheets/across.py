"""Months, years or dates across the columns, turned into a row for each reading."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

from heatledger.core.readings import column_key
from heatledger.sources.cells import words
from heatledger.sources.cells.numbers import is_blank, is_number
from heatledger.sources.layouts.sheets.years import YearHints, is_year, month_of, years_in
from heatledger.sources.rows.odd_rows import some_lines
from heatledger.sources.table import ParseError, Row
from heatledger.sources.times.stamp_shapes import is_clock, is_date, is_day, without_midnight

NAMES = ["time", "tag", "value", "unit"]
FIGURE = "value"  # the tag of a table whose rows are years, days or months


def period_columns(row: Row) -> list[int]:
    """The columns that a row names by a period, if it is such a header."""
    filled = [index for index, cell in enumerate(row.cells) if cell]
    found = [index for index in filled if month_of(row.cells[index]) or is_date(row.cells[index])]
    if len(found) < 2:
        found = [index for index in filled if is_year(row.cells[index])] if not found else []
        if {int(row.cells[b]) - int(row.cells[a]) for a, b in pairwise(found)} not in ({1}, {-1}):
            return []
    others = [index for index in filled if index not in found]
    if any(is_number(row.cells[i]) and not is_year(row.cells[i]) for i in others):
        return []
    if found[0] == 0 and not (others and month_of(row.cells[0])):  # a row of data starts with its date
        return []
    between = [i for i in others if found[0] < i < found[-1]]
    return found if 2 * len(between) < len(found) and len({row.cells[i] for i in found}) > 1 else []


def runs_across(head: list[Row]) -> bool:
    """Whether a header of periods comes before any figure, and has figures but no dates below it."""
    rows = [row for row in head if any(row.cells)]
    for at, row in enumerate(rows[:40]):
        if columns := period_columns(row):
            below = [other for other in rows[at + 1 : at + 30] if not period_columns(other)]
            figures = [other for other in below if any(is_number(other.cell(index)) for index in columns)]
            dated = sum(any(map(is_day, other.cells)) for other in figures)
            if figures and (_are_tags(row, columns, figures) or _is_title(row, columns, below, figures)):
                return False
            if figures and 2 * dated < len(figures):
                return not any(is_date(other.cell(0)) for other in figures if is_day(row.cells[columns[0]]))
        elif sum(is_number(cell) and not is_year(cell) for cell in row.cells) > 1:
            return False
    return False


def _is_title(row: Row, columns: list[int], below: list[Row], figures: list[Row]) -> bool:
    """`From, Jan 2024, Mar 2024` says what a table covers, if that has names and months of its own."""
    named = any(other.line < figures[0].line and all(map(other.cell, columns)) for other in below)
    dated = sum(bool(month_of(other.cell(0))) or is_date(other.cell(0)) for other in figures)
    return named and 2 * dated > len(figures) and not is_year(row.cells[columns[0]])


def _are_tags(header: Row, columns: list[int], figures: list[Row]) -> bool:
    """Beside a column of times, `Set`, `OUT_01` and `2001` name tags, and not September, October or a year."""
    timed = [index for index, name in enumerate(header.cells) if index not in columns and words.names_time(name)]
    if timed and all(words.words_in(header.cells[index]) in (("set",), ("out",)) for index in columns):
        return True
    cells = [row.cell(index) for index in timed for row in figures]
    return any(is_date(cell) or re.fullmatch(r"[0-9]{5,}([.,][0-9]*)?", cell) for cell in cells) and not any(
        words.term(header.cells[index]) in words.TIME_PARTS["year"] for index in timed
    )


@dataclass
class _Section:
    """A header of periods, with the rows above it that hold no figures and the rows below it."""

    header: Row
    columns: list[int]
    titles: list[Row]
    rows: list[Row] = field(default_factory=list)


@dataclass(frozen=True)
class _Cell:
    line: int
    time: str
    label: str
    heading: str  # above it; part of its name only where labels clash
    value: str
    unit: str


def turned(rows: list[Row], hints: YearHints) -> tuple[list[Row], list[str]]:
    """A long table under NAMES, and notes on what was left out."""
    sections = _sections(rows)
    notes: list[str] = []
    cells = [cell for section in sections for cell in _cells(section, hints, notes)]
    seen: dict[tuple[str, str], set[int]] = defaultdict(set)
    for cell in cells:
        seen[column_key(cell.label), cell.time].add(cell.line)
    clashing = {label for (label, _), lines in seen.items() if len(lines) > 1}
    long, lines = [Row(sections[0].header.line, list(NAMES))], dict[tuple[str, str], int]()
    for cell in cells:
        tag = f"{cell.heading} {cell.label}".strip() if column_key(cell.label) in clashing else cell.label
        if (column_key(tag), cell.time) in lines:
            raise ParseError(
                f'"{tag}" has a second figure for {cell.time}, after that on line {lines[column_key(tag), cell.time]}. '
                "Give each row a name of its own, and each column a period of its own.",
                cell.line,
            )
        lines[column_key(tag), cell.time] = cell.line
        long.append(Row(cell.line, [cell.time, tag, cell.value, cell.unit]))
    return long, notes


def _sections(rows: list[Row]) -> list[_Section]:
    sections: list[_Section] = []
    waiting: list[Row] = []
    for row, following in zip(rows, [*rows[1:], Row(0, [])], strict=True):
        columns = period_columns(row)
        if columns and is_year(row.cells[columns[0]]) and sections and row.cell(0) != sections[0].header.cell(0):
            columns = []  # figures that happen to look like years
        over_months = all(is_year(cell) for cell in row.cells if is_number(cell)) and period_columns(following)
        if columns and not (over_months and is_year(row.cells[columns[0]])):
            sections.append(_Section(row, columns, waiting))
            waiting = []
        elif sections and not over_months and any(is_number(row.cell(index)) for index in sections[-1].columns):
            sections[-1].rows += [*waiting, row]
            waiting = []
        else:
            waiting.append(row)
    sections[-1].rows += waiting
    return sections


def _periods(section: _Section, hints: YearHints, year: str | None) -> dict[int, str]:
    """The time of each column, as text."""
    header, columns = section.header, section.columns
    months = {index: month for index in columns if (month := month_of(header.cells[index]))}
    if not months:
        return {i: f"{header.cells[i]}-01" if is_year(header.cells[i]) else header.cells[i] for i in columns}
    if len(months) < len(columns):
        raise ParseError("some months here have a year and others have none. Write them all alike.", header.line)
    above = section.titles[-1] if section.titles else Row(0, [])
    over = {index: cell for index, cell in enumerate(above.cells) if is_year(cell) and index >= columns[0]}
    if len(over) > 1 and columns[0] in over and not year:  # each merged over its months
        years = [int(over[max(start for start in over if start <= index)]) for index in months]
    else:
        titles = [Row(0, [year])] if year else [*section.titles, Row(0, header.cells[: columns[0]])]
        years = (YearHints(None, "") if year else hints).years(list(months.values()), titles, header.line)
    return {index: f"{number}-{month:02}" for (index, month), number in zip(months.items(), years, strict=True)}


def _cells(section: _Section, hints: YearHints, notes: list[str]) -> list[_Cell]:
    header, columns, rows = section.header, section.columns, section.rows
    owners = {index: index for index in columns}
    kinds = Row(0, [])  # as in a row of "plan" and "actual" under each month
    if rows and not rows[0].cell(0) and all(words.words_in(rows[0].cell(index)) for index in columns):
        kinds, *rows = rows
        for index in range(columns[0], len(kinds.cells)):
            if kinds.cells[index] and not header.cell(index) and index - 1 in owners:
                owners[index] = owners[index - 1]
    totals = [row for row in rows if any(is_total(cell) for cell in row.cells[: columns[0]])]
    figures = [row for row in rows if row not in totals and not all(is_blank(row.cell(index)) for index in owners)]
    roles = _roles(section, figures)
    labels = [index for index in range(columns[0]) if index not in roles.values() and _filled(figures, index)]
    if not labels:  # the names may be on the right
        after = [index for index in range(max(owners) + 1, len(header.cells)) if index not in roles.values()]
        labels = [i for i in after if len(own := _filled(figures, i)) == len(figures) and not any(map(is_number, own))][
            :1
        ]
    if totals:
        notes.append(f"Left out as totals or other summaries: {some_lines([row.line for row in totals])}.")
    used = {*owners, *labels, *roles.values()}
    if unread := [i for i in range(max(len(row.cells) for row in [header, *rows])) if i not in used]:
        names = [header.cell(index) or f"column {index + 1}" for index in unread if _filled(figures, index)]
        notes += [f"Columns not read: {', '.join(names)}."] * bool(names)
    title = " ".join(cell for row in section.titles[-1:] for cell in row.cells if cell and not is_year(cell))
    cells, heading, above, lines = [], title, dict[int, str](), {row.line for row in figures}
    for row in rows:
        if row.line not in lines:
            heading = heading if row in totals else " ".join(filter(None, row.cells))
            continue
        merged = [*labels[:-1], *labels[-1:] * bool(roles.keys() - {"unit"}), *[roles.get("year", -1)]]
        above = {i: row.cell(i) or (above.get(i, "") if i in merged else "") for i in [*labels, *roles.values()]}
        parts = {role: above[index] for role, index in roles.items()}
        periods = _periods(section, hints, parts.get("year"))
        label = " ".join(filter(None, (above[index] for index in labels))) if labels else FIGURE
        for index, owner in sorted(owners.items()):
            if not is_blank(row.cell(index)):
                kind = kinds.cell(index)
                unit = kind if words.is_unit(kind.strip("[]()")) else ""
                name = label if unit or not label else f"{label} {kind}".strip()
                time = _time(periods[owner], parts)
                cells.append(_Cell(row.line, time, name, heading, row.cell(index), parts.get("unit") or unit))
    return cells


def _time(period: str, own: dict[str, str]) -> str:
    if "clock" in own:
        return f"{without_midnight(period)} {_start(own['clock'])}"
    if "month" in own:
        return f"{period[:4]}-{month_of(own['month']) or own['month']}"
    return f"{period}-{own['day']}" if "day" in own else period


def _start(clock: str) -> str:
    """Of 08:00-08:15."""
    return re.split("[-–]", clock)[0].strip()


def _filled(rows: list[Row], index: int) -> list[str]:
    return [row.cell(index) for row in rows if row.cell(index)]


def is_total(cell: str) -> bool:
    """`Total gas` is a name, which an engineer may well want; `Total` alone is not."""
    parts = words.words_in(words.split_unit(cell)[0])
    return bool(parts) and set(parts) <= words.SUMMARY | {"grand", "geral", "general"}


def _roles(section: _Section, figures: list[Row]) -> dict[str, int]:
    """The columns that hold a part of the time, or the unit."""
    roles: dict[str, int] = {}
    header, first = section.header, section.header.cells[section.columns[0]]
    for index in (index for index in range(len(header.cells)) if index not in section.columns):
        cells, name = _filled(figures, index), words.term(header.cells[index])
        if not cells:
            continue
        if name in words.UNIT or (0 < index < section.columns[0] and all(map(words.is_unit, cells))):
            roles.setdefault("unit", index)
        elif index > section.columns[0]:
            continue
        elif is_day(first) and 2 * sum(is_clock(_start(cell)) for cell in cells) > len(cells):
            roles.setdefault("clock", index)
        elif month_of(first) and all(years_in([cell]) and not re.search("[a-zA-Z]{3}", cell) for cell in cells):
            roles.setdefault("year", index)
        elif is_year(first) and (
            name in words.TIME_PARTS["month"] or 2 * sum(map(bool, map(month_of, cells))) > len(cells)
        ):
            roles.setdefault("month", index)
        elif name in words.TIME_PARTS["day"] and not is_day(first) and all(cell.isdigit() for cell in cells):
            roles.setdefault("day", index)
    return roles
