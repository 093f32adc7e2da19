"""Where a table's data starts, and what the rows above it call the columns."""

import re
from collections import Counter
from dataclasses import dataclass, field

from heatledger.core.readings import column_key
from heatledger.sources.cells import words
from heatledger.sources.cells.numbers import is_number
from heatledger.sources.options import ReadOptions
from heatledger.sources.table import NoTable, ParseError, Row
from heatledger.sources.times.stamp_shapes import is_clock, is_date, is_day

SAMPLED_COLUMNS = 60  # enough to tell a row of data from a row of names
_ANNOTATIONS = ("#group", "#datatype", "#default")  # InfluxDB writes these above the names


@dataclass(frozen=True)
class Header:
    names: list[str]  # by column; "" where there is none
    first_data_line: int
    row: Row | None = None  # the row of names as written
    others: list[Row] = field(default_factory=list)  # titles, units and further names
    units: dict[int, str] = field(default_factory=dict)  # by column, from a units row
    aliases: list[tuple[str, int]] = field(default_factory=list)
    explained: frozenset[int] = frozenset()  # columns that a dialect has a use for, and that are no tags

    @property
    def zone_title(self) -> Row | None:
        """A row above the data that names a time zone, which may be the data's or only the report's."""
        pattern = r"(?i)\b(?:utc|gmt|time ?zone|zeitzone|fuso hor|zona horaria|fuseau)"
        return next((row for row in self.others if re.search(pattern, " ".join(row.cells))), None)


def find_header(head: list[Row], options: ReadOptions) -> Header:
    rows = [row for row in head if any(row.cells)]
    for key in ("header_row", "first_data_row"):
        if (line := getattr(options, key)) and not 0 < line <= head[-1].line:
            raise ParseError(f"`{key}` is {line}, but the file has {head[-1].line} lines.")
    if options.header_row and options.first_data_row and options.first_data_row <= options.header_row:
        raise ParseError("`first_data_row` must come after `header_row`.")
    below = [row for row in rows if row.line >= (options.first_data_row or (options.header_row or 0) + 1)]
    anchor, start = _first_data(below)
    first_line = options.first_data_row or start.line
    above = [row for row in rows if row.line < first_line]
    data = [row for row in rows if row.line >= first_line]
    if not data:
        raise NoTable("there are no rows below the header.", first_line)
    width = Counter(len(row.cells) for row in data).most_common(1)[0][0]
    used = [index for index in range(width) if any(row.cell(index) for row in data)]
    if options.header_row == 0 or not above:
        return Header([f"column {index + 1}" for index in range(width)], first_line, others=above)
    if options.header_row:
        stack = [row for row in above if row.line >= options.header_row]
        if not stack or stack[0].line != options.header_row:
            raise ParseError("`header_row` points at an empty line.", options.header_row)
    else:
        stack = _header_rows(above, anchor, used) or _names_over_times(above[-1], start)
    if not stack:
        raise ParseError(
            "no row above this one names its columns. Set `header_row` to the line of the names, or to 0 if there "
            "are none; or set `separator`.",
            first_line,
        )
    return _from_rows(stack, above, anchor, used, options.first_data_row)


def _first_data(rows: list[Row]) -> tuple[int, Row]:
    """The column that best marks a row as data, by a date or else a number, and the first such row."""
    dated: dict[int, list[Row]] = {}
    numbered: dict[int, list[Row]] = {}
    with_number = set()
    for row in rows:
        for index, cell in enumerate(row.cells[:SAMPLED_COLUMNS]):
            if is_number(cell):
                numbered.setdefault(index, []).append(row)
                with_number.add(row.line)
            elif is_date(cell) or is_day(cell.partition(" ")[0]):
                dated.setdefault(index, []).append(row)
    if not dated and not numbered:
        raise NoTable("no row holds a time and a reading. If there are some, set `separator` or `first_data_row`.")
    most_numbers = max(map(len, numbered.values()), default=0)
    columns = dated if 3 * max(map(len, dated.values()), default=0) > most_numbers else numbered
    if columns is numbered and _dates_first_rows(dated, numbered):
        columns = dated
    most = max(map(len, columns.values()))
    anchor = min(index for index, found in columns.items() if 2 * len(found) > most)
    found = columns[anchor]
    width = Counter(len(row.cells) for row in reversed(found)).most_common(1)[0][0]
    # A title can hold a date too ("From;01.01.2024"), but then the names come after it.
    sure = next(
        (r for r in found if len(r.cells) == width and r.line in with_number and sum(map(bool, r.cells)) > 1), None
    )
    if columns is numbered and sure and not any(map(_is_data, sure.cells[:anchor])) and anchor:
        sure = next((r for r in found if len(r.cells) == width and not r.cells[0].endswith(":")), sure)
    lines = {row.line for row in found}
    names = [r.line for r in rows if sure and r.line < sure.line and r.line not in lines and _mostly_words(r, width)]
    return anchor, next(row for row in found if row.line > max(names, default=0))


def _dates_first_rows(dated: dict[int, list[Row]], numbered: dict[int, list[Row]]) -> bool:
    """Whether the few dates stand beside a time of day and a number, as when only a day's first row has one."""
    lines = {row.line for rows in numbered.values() for row in rows}
    return any(row.line in lines and is_clock(row.cell(index + 1)) for index, rows in dated.items() for row in rows)


def _is_data(cell: str) -> bool:
    return is_number(cell) or is_day(cell) or is_clock(cell)


def _mostly_words(row: Row, width: int) -> bool:
    return sum(bool(cell) and not _is_data(cell) for cell in row.cells) > max(width // 2, 1)


def is_units(row: Row, anchor: int) -> bool:
    cells = [cell for index, cell in enumerate(row.cells) if cell and index != anchor]
    known = sum(words.is_unit(cell) or bool(re.fullmatch(r"\[.*\]|\(.*\)|-", cell)) for cell in cells)
    return bool(cells) and (2 * known >= len(cells) or words.term(row.cell(anchor)) in words.UNIT)


def _header_rows(above: list[Row], anchor: int, used: list[int]) -> list[Row]:
    """The row of names, and the rows between it and the data."""
    values = [index for index in used if index != anchor] or used

    def names_most(row: Row) -> bool:
        named = sum(bool(row.cell(index)) for index in values)
        if words.names_time(row.cell(anchor)) and not row.cell(anchor).endswith(":"):
            return named > 0 and not is_day(row.cell(values[0]))
        return 2 * named >= len(values) and not any(map(_is_data, row.cells)) and not is_date(row.cell(anchor))

    def alike(row: Row, lower: Row) -> bool:
        """Whether a row is as much a row of names as the one below it."""
        filled = [row.cell(index) for index in values if lower.cell(index)]
        label = row.cell(anchor)
        labelled = not label or words.names_time(label) or words.term(label) in words.TAG - {"name", "meter"}
        return labelled and all(filled) and len(set(filled)) == len(filled) and not any(row.cells[len(lower.cells) :])

    candidates = [row for row in above if names_most(row) and row.cells[0] not in _ANNOTATIONS]
    # "Period, Jan 2024, Mar 2024" is a title where names follow. On its own, OUT_01 is a name.
    spans = [row for row in candidates if all(is_date(cell) for cell in map(row.cell, values) if cell)]
    if any(
        row not in spans and (words.names_time(row.cell(anchor)) or not is_units(row, anchor)) for row in candidates
    ):
        candidates = [row for row in candidates if row not in spans or row is candidates[-1] or _are_codes(row, values)]
    if not candidates:
        numbered = [row for row in above if all(row.cell(index) for index in values) and not _is_data(row.cell(anchor))]
        return numbered[-1:] if numbered and not re.search("[0-9]", numbered[-1].cell(anchor)) else []
    names = [row for row in candidates if not is_units(row, anchor) and not _is_statistics(row, anchor)]
    timed = [row for row in candidates if words.names_time(row.cell(anchor))]
    if timed and (not names or names[-1].line < timed[0].line):  # names such as T and P pass for units
        names = timed[:1]
    chosen = (names or candidates[:1])[-1]
    labelled = [row for row in timed if row in names]
    if labelled and len(labelled[-1].cells) >= max(used) + 1:
        chosen = labelled[-1]
    for row in reversed([row for row in above if row.line < chosen.line]):
        if row not in candidates or chosen.line - row.line > 2 + "".join(row.cells).count("\n"):
            break
        joined = (
            chosen.line - row.line == 1 + "".join(row.cells).count("\n") and len(row.cells) >= len(chosen.cells) - 1
        )
        spanning = joined and not chosen.cell(anchor) and len(values) > 1 and row.cell(anchor)
        if row in names and (
            alike(row, chosen) or (spanning and not re.fullmatch("[0-9]+ ?[a-z]+", row.cell(values[0])))
        ):
            chosen = row
    return [row for row in above if row.line >= chosen.line]


def _are_codes(row: Row, values: list[int]) -> bool:
    return any(re.fullmatch(r"[^\W\d]+_?[0-9]{2}", row.cell(index)) for index in values)


def _names_over_times(row: Row, data: Row) -> list[Row]:
    """Each tag's name may stand over its times, with nothing over its values."""
    times = [index for index, cell in enumerate(data.cells) if is_day(cell)]
    return [row] if len(times) > 1 and times == [index for index, cell in enumerate(row.cells) if cell] else []


def _is_statistics(row: Row, anchor: int) -> bool:
    cells = [cell for index, cell in enumerate(row.cells) if cell and index != anchor]
    return bool(cells) and all(words.term(cell) in words.STATISTICS for cell in cells)


def _from_rows(stack: list[Row], above: list[Row], anchor: int, used: list[int], first_line: int | None) -> Header:
    row, *lower = stack
    if first_line is None:  # from the first row with a figure in it, it is data, though perhaps broken
        figures = [r for r in lower if any(map(_is_data, r.cells)) or r.cell(anchor)[:1].isdigit()]
        lower = [r for r in lower if not figures or r.line < figures[0].line]
        last = (lower or [row])[-1]
        first_line = last.line + 1 + "".join(last.cells).count("\n")
    units_row = next((r for r in lower if is_units(r, anchor)), None)
    units = {}
    for index, cell in enumerate(units_row.cells if units_row else ()):
        if unit := re.sub(r"^\[(.*)\]$|^\((.*)\)$", r"\1\2", cell).strip():
            units[index] = unit
    further = [r for r in lower if r is not units_row and not _is_statistics(r, anchor)]
    titles = [r for r in above if r.line < row.line]
    names = [re.sub(r"\s*\n\s*", " ", cell) for cell in row.cells]
    names[0] = names[0].lstrip("#; ") if names[0][:2] in ("# ", "#t", "#T", "#d", "#D") else names[0]
    names = _told_apart(names, titles[-1] if titles else None, further, units, used)
    described = [r for r in titles[-1:] if len(used) > 2 and all(map(r.cell, used)) and not any(map(_is_data, r.cells))]
    aliases = [(cell, index) for r in described + further for index, cell in enumerate(r.cells) if cell]
    return Header(names, first_line, row, [*titles, *lower], units, aliases)


def _told_apart(
    names: list[str], group: Row | None, further: list[Row], units: dict[int, str], used: list[int]
) -> list[str]:
    """Give equal or missing names what the header has to tell them apart, such as a merged cell above."""
    lower = further[0] if further else None
    if lower and any(not names[index] and lower.cell(index) for index in used if 0 < index < len(names)):
        group, names = Row(0, names), [lower.cell(index) or name for index, name in enumerate(names)]
        lower = None

    def clashing() -> list[int]:
        counts = Counter(map(column_key, names))
        return [
            i
            for i, name in enumerate(names)
            if name and counts[column_key(name)] > 1 and words.term(name) not in words.TIME | words.STATUS
        ]

    names = list(names)
    if group and sum(map(bool, group.cells)) > 1:
        for index in clashing():
            over = next((cell for cell in reversed(group.cells[: index + 1]) if cell), "")
            names[index] = (
                over if over and words.term(names[index]) in words.VALUE else f"{over} {names[index]}".strip()
            )
    for index in clashing() if lower else ():
        names[index] = f"{names[index]} {lower.cell(index) if lower else ''}".strip()
    for index in clashing():
        if index in units:
            names[index] = f"{names[index]} [{units[index]}]"
    return names
