"""What each column is for: the time, a tag's name, a value, a status or a unit."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from heatledger.core.readings import column_key
from heatledger.sources.cells import words
from heatledger.sources.cells.numbers import is_number
from heatledger.sources.cells.quality import means_bad, means_good
from heatledger.sources.layouts.header import Header
from heatledger.sources.layouts.sample import Sample
from heatledger.sources.options import ReadOptions
from heatledger.sources.table import ParseError, Row
from heatledger.sources.times.coarse_times import refuse_if_coarse
from heatledger.sources.times.time_columns import TimeColumns, find_times, is_written_once

SAMPLED_CELLS = 30_000


@dataclass(frozen=True)
class Values:
    """A column of values. In a long table, its name follows the tag's, and is empty if it is the only one."""

    name: str
    column: int
    status: int | None = None
    cell_unit: str | None = None  # written after the number in each cell
    labels: bool = False  # it holds names or codes, which might be tags


@dataclass(frozen=True)
class Group:
    """Columns that share a time."""

    times: TimeColumns
    values: tuple[Values, ...]
    tag: int | None = None
    unit: int | None = None
    place: int | None = None  # a site or a machine, whose name goes before the tag's

    @property
    def columns(self) -> set[int]:
        own = (
            self.tag,
            self.unit,
            self.place,
            *(index for values in self.values for index in (values.column, values.status)),
        )
        return {*self.times.columns, *(index for index in own if index is not None)}


@dataclass(frozen=True)
class Layout:
    header: Header
    groups: tuple[Group, ...]
    last_sampled_line: int = 0

    @property
    def kind(self) -> str:
        if self.groups[0].tag is not None:
            return "long"
        return "wide" if len(self.groups) == 1 else "wide, with a time beside each tag"


def find_layout(header: Header, head: list[Row], options: ReadOptions, later: Sequence[Row] = ()) -> Layout:
    """From the first rows, and any later ones that show something new."""
    rows = [row for row in head if row.line >= header.first_data_line and any(row.cells)]
    # The rows under a repeated header may have their columns in another order.
    known = {column_key(name) for name in header.names if words.names_time(name)}
    again = next((at for at, row in enumerate(rows) if at and known & set(map(column_key, row.cells[:60]))), None)
    rows = rows[:again][: max(SAMPLED_CELLS // len(header.names), 20)]
    last_line = rows[-1].line
    rows += sorted({row.line: row for row in later}.values())
    # Two lines torn and glued together put a date among the readings.
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0]
    full = max(usual, len(header.names))
    sample = Sample(header.names, [row for row in rows if len(row.cells) <= full and len(row.cells) > 1] or rows)
    times = find_times(sample, options)
    free = [index for index in range(len(header.names)) if all(index not in found.columns for found in times)]
    free = [index for index in free if index not in header.explained]
    long = None if options.layout == "wide" else _long(sample, _best(sample, times), free, options)
    if options.layout == "long" and not long:
        raise ParseError("no column seems to hold the tags' names. Set `tag_column` and `value_column` on this source.")
    groups = (long,) if long else _wide(sample, times, free, options)
    if not groups:
        raise ParseError("there is a time but no column of readings. If there is one, set `separator`.", rows[0].line)
    first = groups[0]
    if not (options.time_column or options.layout or any(values.labels for values in first.values)):
        refuse_if_coarse(sample, first.times, [index for index in (first.tag, first.place) if index is not None])
    return Layout(header, groups, last_line)


def _best(sample: Sample, times: list[TimeColumns]) -> TimeColumns:
    """Of several times for one row, the first; or one in UTC, which knows no clock change.

    One that many rows share, such as the day of the export, yields to one that tells them apart.
    """
    if len(times) > 1:
        counts = [len({tuple(map(row.cell, found.columns)) for row in sample.rows}) for found in times]
        times = [found for found, count in zip(times, counts, strict=True) if 2 * count > max(counts)]
    return next((found for found in times if found.utc_offset == 0), times[0])


def _called(sample: Sample, columns: list[int], terms: frozenset[str]) -> list[int]:
    return [index for index in columns if words.term(sample.names[index]) in terms]


def _long(sample: Sample, times: TimeColumns, free: list[int], options: ReadOptions) -> Group | None:
    def stated(key: str) -> list[int]:
        return [sample.named(name, key)] if (name := getattr(options, key)) else []

    tags, values, statuses = stated("tag_column"), stated("value_column"), stated("status_column")
    told = bool(tags) or options.layout == "long"
    free = [index for index in free if index not in tags + values + statuses]
    values = values or _called(sample, free, words.VALUE)[:1]
    opc = _called(sample, free, frozenset(["opcquality"]))
    detect_status = options.status_column is None
    if not values and not any(sample.is_numeric(index) for index in free if words.term(sample.names[index]) != "state"):
        values = _called(sample, free, frozenset(["state"]))  # as home automation calls the value
        free = [index for index in free if index not in values]
    if detect_status:
        statuses = opc or _called(sample, free, words.QUALITY) or _called(sample, free, words.STATUS)
    units = _called(sample, free, words.UNIT)
    free = [index for index in free if index not in values + statuses + units]
    texts = [index for index in free if _is_labels(sample, index)]
    if detect_status and not statuses:
        statuses = [index for index in texts if _is_quality(sample.cells(index))]
    if not units:
        units = [i for i in texts[1:] if i not in statuses and all(map(words.is_unit, sample.cells(i)))]
    texts = [index for index in texts if index not in statuses + units]
    numeric = [index for index in free if index not in texts and (sample.is_numeric(index) or sample.cell_unit(index))]
    named = sorted(_called(sample, free, words.TAG), key=lambda index: index not in texts)
    if not values:  # a column of numbers called "Meter" is a meter's readings
        named = [i for i in named if i in texts or words.term(sample.names[i]) in ("tagid", "tagindex", "sensorid")]
    if len(times.parts) == 1 and any(is_written_once(sample, times.columns[0], i) for i in (tags or named + texts)[:1]):
        times = replace(times, carried=(times.columns[0],))
    parting = [index for index in named + texts if _parts_equal_times(sample, times, index)]
    if not tags:
        lone = [i for i in texts[:1] if len(texts) == 1 == len(values or numeric) and i < (values or numeric)[0]]
        lone = [i for i in lone if values or sample.names[i].startswith("column ")]
        sure = [i for i in named if values or words.term(sample.names[i]).startswith("tag")]
        tags = parting or sure or lone or ((named or texts) if told else [])
    if not tags:
        return None
    place = None
    if not options.tag_column:
        if not parting and _repeats(sample, times, tags[0]):
            others = [i for i in texts if i != tags[0] and _repeats(sample, times, tags[0], i) == 0]
            if others and not _parts_equal_names(sample, times, tags[0]):
                raise ParseError(
                    f'rows with one time and one "{sample.names[tags[0]]}" differ in "{sample.names[others[0]]}", so '
                    "no one column names a tag. Export each apart, or set `tag_column` on this source."
                )
            place = others[0] if others else None
        elif tags[0] not in named and (proper := [i for i in named if words.term(sample.names[i]).startswith("tag")]):
            place, tags = tags[0], proper
    values = values or [index for index in numeric if index != tags[0]]
    if not values:
        raise ParseError("no column seems to hold the values. Set `value_column` on this source.")
    status = statuses[0] if statuses else None
    columns = tuple(Values(sample.names[i] if len(values) > 1 else "", i, status) for i in values)
    return Group(times, columns, tags[0], units[0] if units and len(values) == 1 else None, place)


def _is_labels(sample: Sample, index: int) -> bool:
    cells = sample.cells(index)
    return (
        len(cells) > 0.6 * len(sample.rows)
        and 2 * sum(map(is_number, cells)) < len(cells)
        and not sample.cell_unit(index)
    )


def _is_quality(cells: list[str]) -> bool:
    """Words such as Good and Bad. A tag that shows only `Bad Input` is still a tag."""
    known = sum(means_good(cell) or means_bad(cell) for cell in cells if not is_number(cell))
    return 2 * known > len(cells) and any(map(means_good, cells))


def _repeats(sample: Sample, times: TimeColumns, *others: int) -> int:
    keys, above = [], dict[int, str]()
    for row in sample.rows:
        above |= {index: row.cell(index) for index in times.carried if row.cell(index)}
        keys.append(tuple(above.get(index) or row.cell(index) for index in (*times.columns, *others)))
    return len(keys) - len(set(keys))


def _parts_equal_times(sample: Sample, times: TimeColumns, index: int) -> bool:
    """Whether rows often have the same time, and this column tells them apart."""
    repeats = _repeats(sample, times)
    return 4 * repeats >= len(sample.rows) and 2 * _repeats(sample, times, index) < repeats


def _parts_equal_names(sample: Sample, times: TimeColumns, tag: int) -> bool:
    """Whether a name comes twice at one time by habit, as with two sites, and not by a correction."""
    return 4 * _repeats(sample, times, tag) >= len(sample.rows)


def _wide(sample: Sample, times: list[TimeColumns], free: list[int], options: ReadOptions) -> tuple[Group, ...]:
    free = [index for index in free if sample.names[index] or sample.cells(index)]
    starts = [min(found.columns) for found in times]
    ends = [*starts[1:], len(sample.names)]
    owned = [
        (found, [i for i in free if start < i < end]) for found, start, end in zip(times, starts, ends, strict=True)
    ]
    owned = [(found, own) for found, own in owned if own]
    if len(owned) < 2:
        before = [[i for i in free if start < i < end] for start, end in zip([-1, *starts], starts, strict=False)]
        paired = len(times) > 1 and all(len(own) == len(before[0]) > 0 for own in before)
        owned = list(zip(times, before, strict=True)) if paired else [(_best(sample, times), free)]
    elif free[0] < starts[0] or not _named_alike(sample, owned):
        names = ", ".join(f'"{sample.names[start]}"' for start in starts[:4])
        raise ParseError(f"several columns hold times ({names}). Set `time_column` to the one that dates the rows.")
    groups = [Group(found, _values(sample, found, own, len(owned) > 1, options)) for found, own in owned]
    counts = Counter(column_key(values.name) for group in groups for values in group.values)

    def unique(values: Values) -> Values:
        clashes = counts[column_key(values.name)] > 1
        return replace(values, name=f"{values.name} (column {values.column + 1})") if clashes else values

    return tuple(replace(group, values=tuple(map(unique, group.values))) for group in groups if group.values)


def _named_alike(sample: Sample, owned: list[tuple[TimeColumns, list[int]]]) -> bool:
    """Whether the times are named as the times of the columns beside them, and not as dates of something else."""
    names = [(sample.names[found.columns[0]], sample.names[own[0]]) for found, own in owned]
    if all(not value or words.term(value) in words.VALUE for _, value in names):
        return True
    if all(_stem(time) and _stem(time) == _stem(value) for time, value in names):
        return True
    if len({re.sub(r"[\W\d_]", "", time.replace(value, "").lower()) for time, value in names if time}) <= 1:
        return True
    return all(words.term(time) in words.TIME for time, _ in names) and len({len(own) for _, own in owned}) == 1


def _stem(name: str) -> str:
    """The tag in `FT1 Time` and `FT1 Value`."""
    found = re.fullmatch(r"(.+)[ _.](\w+)", name)
    return found[1] if found and words.term(found[2]) in words.TIME | words.VALUE else ""


def _values(
    sample: Sample, times: TimeColumns, own: list[int], paired: bool, options: ReadOptions
) -> tuple[Values, ...]:
    stated = sample.named(options.status_column, "status_column") if options.status_column else None
    only = sample.named(options.value_column, "value_column") if options.value_column else None
    found: list[Values] = []
    for index in own:
        name = sample.names[index]
        if index == stated or (only not in (None, index) and not found):
            continue
        if options.status_column is None and found and _is_status_of(sample, index, found[-1]):
            found[-1] = replace(found[-1], status=index)
        elif only in (None, index):
            over_time = sample.names[times.columns[0]]
            if paired and (not name or words.term(name) in words.VALUE) and words.term(over_time) not in words.TIME:
                name = over_time
            elif paired and _stem(name) and _stem(name) == _stem(over_time):
                name = _stem(name)
            coded = words.words_in(name)[-1:] in (("id",), ("no",), ("nr",), ("code",))
            labels = options.layout is None and (coded or _is_labels(sample, index))
            found.append(Values(name or f"column {index + 1}", index, stated, sample.cell_unit(index), labels))
    # One quality column after several values speaks for the whole row.
    last = found[-1].status if found else None
    if (
        last is not None
        and words.term(sample.names[last]) in words.STATUS
        and sum(v.status is not None for v in found) == 1
    ):
        found = [replace(values, status=last) for values in found]
    return tuple(found)


def _is_status_of(sample: Sample, index: int, values: Values) -> bool:
    """`FT1 quality` after `FT1`. A pump's `status` of 0 or 1, or a steam `quality` of 0.97, is a reading."""
    name, cells = sample.names[index], sample.cells(index)
    parts = words.words_in(name)
    if re.fullmatch("sts_?[0-9]+", name.lower()):  # as FactoryTalk numbers them
        return True
    if values.status is not None or not (words.term(name) in words.STATUS or (parts and parts[-1] in words.STATUS)):
        return False
    own = re.sub(f"(?:{'|'.join(words.STATUS)})$", "", words.term(name))
    if own and not words.term(values.name).startswith(own):
        return False
    if words.term(values.name) in words.VALUE:
        return True
    if not cells:
        return words.term(name).endswith(tuple(words.QUALITY))
    if all(cell.isdigit() for cell in cells):
        return (words.term(name).endswith(tuple(words.QUALITY)) and set(cells) <= {"0", "1"}) or (
            "192" in cells and len(set(cells)) < 6
        )
    if len(cells) < len(sample.rows) / 2 and any(map(means_bad, cells)):  # written only when something is wrong
        return True
    return 2 * sum(means_good(cell) or means_bad(cell) for cell in cells if not is_number(cell)) > len(cells)
