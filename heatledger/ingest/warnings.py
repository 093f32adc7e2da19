"""What the engineer should know about the exports and the readings behind the figures."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date

import pyarrow as pa

from heatledger.config.entries import suggestion
from heatledger.config.units import UnitError, parse_unit
from heatledger.core.notes import Note
from heatledger.core.periods import to_time
from heatledger.core.tags import Adjustment, Tag
from heatledger.ingest.date_span import refuse_far_dates
from heatledger.ingest.version_warnings import version_warnings
from heatledger.plant.model import Plant
from heatledger.store.catalogue import Pieces
from heatledger.store.manifest import Export

_STRAY_DAYS, _STRAY_SHARE = 730, 0.1
_WARNINGS = {
    "duplicate": "share a time with a different value in the same export. The last in the file counts.",
    "another export differs": "differ from a later export for the same time. The later export counts.",
    "exports overlap": "lie within the periods of a later export. Both count; exclude one if they say the same.",
    "exports disagree": "lie between a later export's and far from them. Both count; withdraw one if it is wrong.",
    "month-end stamps": "are dated on a month's last day and count for the next. If they close it, set `stamp: end`.",
    "period assumed": "have no neighbour to show their period. Set `period`, like `period: 1 month`.",
    "counter stepped back": "lie below the count before, by neither reset nor rollover. The rise there is a gap.",
    "counter reset": "are taken as a reset of the counter, and counted from 0.",
    "impossible jump": "rise faster than the counter can. The rise up to each is a gap.",
    "frozen": "repeat one value for hours. Check the sensor, or set `frozen_after` or `reject: [frozen]`.",
    "odd unit": "look off by a factor of 1000, or by °C against K. Check the unit, or add a correction.",
    "counter jump": "rise far faster than the counter usually does, and were counted.",
}


def export_warnings(plant: Plant, exports: Sequence[Export], pieces: Pieces) -> Iterator[Note]:
    """Raises InputError if their dates lie too far apart to make one ledger."""
    refuse_far_dates(plant, exports, pieces)
    if exports and not plant.timezone_given:
        yield Note("warning", "timezone", f"{plant.file.name} has no `timezone`, so its days and months are UTC's.")
    for export in {export.file: export for export in exports}.values():
        if count := export.summary["broken_count"]:
            shown = "; ".join(f"line {line['line']}: {line['cause']}" for line in export.summary["broken"][:3])
            yield Note("warning", export.file, f"{export.file}: {count} broken line(s) left out. {shown}")
        yield from (Note("note", export.file, f"{export.file}: {note}") for note in export.summary["notes"])
    yield from version_warnings(plant, exports, pieces)
    columns = {column for export in exports for part in export.parts for column in part.spans}
    for name, tag in plant.tags.items():
        if exports and not pieces[name]:
            hint = suggestion(tag.column, sorted(columns))
            yield Note("warning", name, f'tags.{name}: no export has readings in a column "{tag.column}". {hint}')
        for number, column in {(piece.export, piece.column): None for piece in pieces[name]}:
            written = exports[number].summary["units"].get(column)
            if written and _differs(written, tag.unit.text):
                message = f"tags.{name}: read as {tag.unit.text}, but {exports[number].file} says {written}."
                yield Note("warning", name, message)
                break


def _differs(written: str, declared: str) -> bool:
    """Brackets in a header may hold anything, so only a unit of the same kind is taken at its word."""
    try:
        one, other = parse_unit(written), parse_unit(declared)
    except UnitError:
        return False
    return one.dimension == other.dimension and abs(one.to_si(1.0) / other.to_si(1.0) - 1) > 1e-6


def quality_warnings(plant: Plant, quality: pa.Table) -> Iterator[Note]:
    yield from _remarks_on_adjustments(plant, quality)
    yield from _remarks_on_strays(quality)
    found: dict[tuple[str, str], list[int]] = {}
    first: dict[tuple[str, str], date] = {}
    for row in quality.select(["month", "tag", "reason", "effect", "readings"]).to_pylist():
        if row["reason"] in _WARNINGS and (row["effect"] == "flagged" or row["reason"] not in ("frozen", "odd unit")):
            found.setdefault((row["tag"], row["reason"]), []).append(row["readings"])
            first.setdefault((row["tag"], row["reason"]), row["month"])
    for (tag, reason), counts in found.items():
        since = f"the first in {first[tag, reason]:%Y-%m}"
        yield Note(
            "note" if reason == "counter reset" else "warning",
            tag,
            f"tags.{tag}: {sum(counts)} reading(s), {since}, {_WARNINGS[reason]}",
        )


def _remarks_on_strays(quality: pa.Table) -> Iterator[Note]:
    """A few readings years away from all others come from a clock that was reset, or a mistyped year."""
    counts: Counter[date] = Counter()
    for row in quality.select(["month", "effect", "readings"]).to_pylist():
        counts[row["month"]] += row["readings"] * (row["effect"] == "used")
    islands: list[list[date]] = []
    for month in sorted(+counts):
        if not islands or (month - islands[-1][-1]).days > _STRAY_DAYS:
            islands.append([])
        islands[-1].append(month)
    for months in islands:
        if (count := sum(counts[month] for month in months)) < _STRAY_SHARE * counts.total():
            message = f"{count} reading(s) of {months[0]:%Y-%m} lie years from all others. If the date is wrong, add"
            yield Note(
                "warning", "exclusions", f"{message} it to `exclusions`: a counter is spread over the time between."
            )


def _remarks_on_adjustments(plant: Plant, quality: pa.Table) -> Iterator[Note]:
    """Each exclusion and correction with its reason, and a warning for one that meets no reading."""
    found: dict[tuple[str, str], list[tuple[int, int]]] = {}
    for row in quality.select(["tag", "reason", "first", "last"]).to_pylist():
        found.setdefault((row["tag"], row["reason"]), []).append((to_time(row["first"]), to_time(row["last"])))
    tags: dict[Adjustment, list[Tag]] = {}
    for tag in plant.tags.values():
        for adjustment in tag.adjustments:
            tags.setdefault(adjustment, []).append(tag)
    for adjustment, own in tags.items():
        names = "All tags" if len(own) == len(plant.tags) > 1 else ", ".join(tag.name for tag in own)
        what = f"{names} {_change(adjustment, own[0])} {adjustment.when}"
        spans = [span for tag in own for span in found.get((tag.name, adjustment.status), [])]
        masks = adjustment.change is None and any(tag.kind != "amount" for tag in own)
        if masks or any(first <= adjustment.end and last >= adjustment.start for first, last in spans):
            yield Note("note", names, f"{what}: {adjustment.reason}")
        else:
            yield Note("warning", names, f"{what}: no reading has such a time in the plant's zone, so nothing changed.")


def _change(adjustment: Adjustment, tag: Tag) -> str:
    if adjustment.change is None:
        return "excluded"
    factor, offset = adjustment.change
    if not factor:
        return f"corrected to {offset:.10g} {tag.unit.text}"
    return f"corrected by {offset:+.10g} {tag.unit.text}" if factor == 1 else f"multiplied by {factor:.10g}"
