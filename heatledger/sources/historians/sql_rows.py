"""The rows of a query, long or wide, to readings."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from heatledger.core.periods import to_time
from heatledger.core.readings import Readings, column_key
from heatledger.sources.historians.faults import Fault
from heatledger.sources.historians.settings import EPOCH_MICROSECONDS, Sql
from heatledger.sources.historians.values import Collector
from heatledger.sources.historians.wall_clock import EPOCH, MICROSECOND, is_at_clock_change, to_utc


class RowReader:
    """Finds the named columns among those that the database gives, and gathers the tags' readings from its rows."""

    def __init__(self, settings: Sql, names: Sequence[str], tags: Sequence[str]) -> None:
        self._settings, self._names, named = settings, names, settings.columns
        self._zone, self._good = ZoneInfo(settings.timezone), set(map(column_key, settings.good_status))
        self.used: set[int] = set()
        self.time = self._find(named.time)
        self.tag = self._find(named.tag) if named.tag else None
        self._order = self._find(named.order) if named.order else None
        self._cells = {tag: self._cells_of(tag) for tag in tags}
        self._found = {tag: Collector(tag) for tag in tags}
        self._orders: dict[str, dict[int, Any]] = {tag: {} for tag in tags}
        self._is_local: bool | None = None
        # A database that ignores case answers in its own spelling. A query's rows may hold any tag, so none is guessed.
        self._spellings = {column_key(tag): tag for tag in tags} if settings.table else {}

    def _cells_of(self, tag: str) -> tuple[int, int | None]:
        named = self._settings.columns
        value = self._find(named.value) if named.value else self._find(tag, tag)
        if named.status and "*" in named.status:
            return value, self._find(named.status.replace("*", tag), tag)
        return value, self._find(named.status) if named.status else None

    def _find(self, name: str, tag: str | None = None) -> int:
        found = [n for n, own in enumerate(self._names) if own == name]
        found = found or [n for n, own in enumerate(self._names) if column_key(own) == column_key(name)]
        if len(found) != 1:
            count = "more than one" if found else "no"
            raise Fault(f'{count} column named "{name}". There are: {", ".join(self._names)}.', tag)
        self.used.add(found[0])
        return found[0]

    def add(self, rows: Iterable[Sequence[Any]]) -> None:
        for row in rows:
            tags = self._cells if self.tag is None else self._tag_named(_text(row[self.tag]))
            if not tags or row[self.time] is None:
                continue
            time, at_change = self._time(row[self.time])
            for tag in tags:
                value, status = self._cells[tag]
                fault = None if status is None else self._fault(row[status])
                if self.tag is None and row[value] is None and status is not None and row[status] is None:
                    continue  # a wide row that was written for other tags
                if self._found[tag].add(time, row[value], fault) and at_change and self._order is not None:
                    self._orders[tag][len(self._found[tag]) - 1] = row[self._order]

    def readings(self) -> list[Readings]:
        found = [collector.readings() for collector in self._found.values()]
        return [to_utc(own, self._zone, self._orders[own.column]) for own in found] if self._is_local else found

    def _tag_named(self, name: str) -> list[str]:
        tag = name if name in self._cells else self._spellings.get(column_key(name))
        return [] if tag is None else [tag]

    def _fault(self, cell: object) -> str | None:
        text = _text(cell)
        if column_key(text) in self._good:
            return None
        return text if text[:1].isalpha() and not isinstance(cell, bool) else f"status {text or 'empty'}"

    def _time(self, cell: Any) -> tuple[int, bool]:
        """Microseconds, on the wall clock if the cell has no offset; and whether `order` may be needed to place it."""
        if self._settings.epoch:
            return round(Decimal(cell) * EPOCH_MICROSECONDS[self._settings.epoch]), False
        moment = _moment(cell)
        is_local = moment.tzinfo is None
        if self._is_local not in (None, is_local):
            raise Fault("some times have an offset and some have none. Make them alike in a `query`.")
        self._is_local = is_local
        if not is_local:
            return to_time(moment), False
        return (moment - EPOCH) // MICROSECOND, self._order is not None and is_at_clock_change(moment, self._zone)


def _moment(cell: Any) -> datetime:
    if isinstance(cell, datetime):
        return cell
    if isinstance(cell, date):
        return datetime(cell.year, cell.month, cell.day)
    try:
        return datetime.fromisoformat(cell.strip())
    except (ValueError, AttributeError):
        raise Fault(f'"{cell}" is not a time like 2024-01-31 23:00. For a count since 1970, set `epoch`.') from None


def _text(cell: object) -> str:
    """A code reads the same whatever its column's type: 192.0 is 192, and true is 1."""
    if isinstance(cell, bool | float | Decimal) and float(cell).is_integer():
        return str(int(cell))
    return "" if cell is None else str(cell).strip()
