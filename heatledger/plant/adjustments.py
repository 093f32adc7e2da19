"""The `exclusions` and `corrections` of a plant file: the engineer's own changes to readings, each with a reason."""

import dataclasses
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from heatledger.config.entries import Entry
from heatledger.config.tags import Tags, in_tag_unit
from heatledger.core.periods import start_of, to_time
from heatledger.core.tags import Adjustment, Tag

_CHANGES = ("value", "factor", "offset")


def adjust_tags(root: Entry, tags: Tags, timezone: str) -> dict[str, Tag | None]:
    found: dict[str, list[Adjustment]] = {name: [] for name in tags}
    for entry in root["exclusions"].items():
        entry.expect("tags", required=["from", "to", "reason"])
        names = [item.choice("tag", tags) for item in entry["tags"].items()] if entry["tags"] else list(tags)
        if exclusion := _read_period(entry, timezone):
            for name in filter(None, names):
                found[name].append(exclusion)
    for entry in root["corrections"].items():
        entry.expect(*_CHANGES, required=["tag", *(["at"] if entry["at"] else ["from", "to"]), "reason"])
        tag = tags.get(entry["tag"].choice("tag", tags) or "")
        if correction := _read_correction(entry, tag, timezone):
            found[str(entry["tag"].text())].append(correction)
    return {name: tag and dataclasses.replace(tag, adjustments=tuple(found[name])) for name, tag in tags.items()}


def _read_period(entry: Entry, timezone: str) -> Adjustment | None:
    reason = entry["reason"].text()
    if entry["at"]:
        start = _read_time(entry["at"], timezone)
        end = None if start is None else start + 1
    else:
        start, end = _read_time(entry["from"], timezone), _read_time(entry["to"], timezone, closing=True)
    if start is None or end is None or reason is None:
        return None
    if end <= start:
        entry["to"].fail("must lie after `from`")
    times = tuple(str(entry[key].text()) for key in (["at"] if entry["at"] else ["from", "to"]))
    return Adjustment(start, end, times, reason)


def _read_correction(entry: Entry, tag: Tag | None, timezone: str) -> Adjustment | None:
    period, given = _read_period(entry, timezone), [key for key in _CHANGES if entry[key]]
    if len(given) != 1:
        entry.fail("give one of `value`, `factor` and `offset`")
        return None
    if tag is None or period is None:
        return None
    if given == ["value"]:
        change = 0.0, in_tag_unit(entry["value"], tag.unit)
    elif given == ["offset"]:
        change = 1.0, in_tag_unit(entry["offset"], tag.unit, difference=True)
    else:
        change = entry["factor"].number() or 0.0, 0.0
    return dataclasses.replace(period, change=(change[0], change[1] or 0.0))


def _read_time(entry: Entry, timezone: str, closing: bool = False) -> int | None:
    """In the plant's time. A day or a month that closes a period is included whole."""
    if (text := entry.text()) is None:
        return None
    if len(text) <= len("2024-01-31"):
        day = entry.day(last=closing)
        return None if day is None else start_of(day + timedelta(days=closing), timezone)
    try:
        moment = datetime.fromisoformat(text)
        return to_time(moment if moment.tzinfo else moment.replace(tzinfo=ZoneInfo(timezone)))
    except (ValueError, OverflowError):
        entry.fail(f'"{text}" is not a time. Write it like 2024-01-31 or 2024-01-31 08:00.')
        return None
