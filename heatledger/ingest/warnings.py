"""What the engineer should know about the exports and the readings behind the figures."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date

import pyarrow as pa

from heatledger.config.entries import suggestion
from heatledger.config.units import UnitError, parse_unit
from heatledger.core.messages import Amount, Message, Moment, joined, month_list, phrase
from heatledger.core.notes import Note
from heatledger.core.periods import to_time
from heatledger.core.tags import Adjustment, Tag
from heatledger.ingest.date_span import refuse_far_dates
from heatledger.ingest.version_warnings import version_warnings
from heatledger.plant.model import Plant
from heatledger.store.catalogue import Pieces
from heatledger.store.manifest import SHORT_HASH, Export

_STRAY_DAYS, _STRAY_SHARE = 730, 0.1
_WARNINGS = {
    "duplicate": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, share a time with a different value in the same "
        "export. The last in the file counts."
    ),
    "another export differs": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, differ from a later export for the same time. The "
        "later export counts."
    ),
    "exports overlap": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, lie within the periods of a later export. Both "
        "count; exclude one if they say the same."
    ),
    "exports disagree": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, lie between a later export's and far from them. Both"
        " count; withdraw one if it is wrong."
    ),
    "month-end stamps": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, are dated on a month's last day and count for the "
        "next. If they close it, set `stamp: end`."
    ),
    "period assumed": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, have no neighbour to show their period. Set "
        "`period`, like `period: 1 month`."
    ),
    "counter stepped back": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, lie below the count before, by neither reset nor "
        "rollover. The rise there is a gap."
    ),
    "counter reset": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, are taken as a reset of the counter, and counted from 0."
    ),
    "impossible jump": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, rise faster than the counter can. The rise up to "
        "each is a gap."
    ),
    "frozen": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, repeat one value for hours. Check the sensor, or set"
        " `frozen_after` or `reject: [frozen]`."
    ),
    "odd unit": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, look off by a factor of 1000, or by °C against K. "
        "Check the unit, or add a correction."
    ),
    "counter jump": phrase(
        "tags.{tag}: {count} reading(s), the first in {month}, rise far faster than the counter usually does, and "
        "were counted."
    ),
}
_CHANGES = {  # of some tags, and of all
    "excluded": (phrase("{tags} excluded"), phrase("All tags excluded")),
    "value": (phrase("{tags} corrected to {value}"), phrase("All tags corrected to {value}")),
    "step": (phrase("{tags} corrected by {step}"), phrase("All tags corrected by {step}")),
    "factor": (phrase("{tags} multiplied by {factor}"), phrase("All tags multiplied by {factor}")),
}
_APPLIED = phrase("{change} at {time}: {reason}"), phrase("{change} from {first} to {last}: {reason}")
_NOT_APPLIED = (
    phrase("{change} at {time}: no reading has such a time in the plant's zone, so nothing changed."),
    phrase("{change} from {first} to {last}: no reading has such a time in the plant's zone, so nothing changed."),
)


def export_warnings(plant: Plant, exports: Sequence[Export], pieces: Pieces) -> Iterator[Note]:
    """Raises InputError if their dates lie too far apart to make one ledger."""
    refuse_far_dates(plant, exports, pieces)
    if exports and not plant.timezone_given:
        message = Message("{file} has no `timezone`, so its days and months are UTC's.", file=plant.file.name)
        yield Note("warning", "timezone", message)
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
            message = Message('tags.{tag}: no export has readings in a column "{column}".', tag=name, column=tag.column)
            yield Note("warning", name, joined(" ", [message, hint]))
        for number, column in {(piece.export, piece.column): None for piece in pieces[name]}:
            written = exports[number].summary["units"].get(column)
            if written and _differs(written, tag.unit.text):
                message = Message(
                    "tags.{tag}: read as {unit}, but {file} says {written}.",
                    tag=name,
                    unit=tag.unit.text,
                    file=exports[number].file,
                    written=written,
                )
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
    yield from _notes_on_adjustments(plant, quality)
    yield from _notes_on_strays(quality)
    found: dict[tuple[str, str], list[int]] = {}
    first: dict[tuple[str, str], date] = {}
    for row in quality.select(["month", "tag", "reason", "effect", "readings"]).to_pylist():
        if row["reason"] in _WARNINGS and (row["effect"] == "flagged" or row["reason"] not in ("frozen", "odd unit")):
            found.setdefault((row["tag"], row["reason"]), []).append(row["readings"])
            first.setdefault((row["tag"], row["reason"]), row["month"])
    for (tag, reason), counts in found.items():
        message = Message(_WARNINGS[reason], tag=tag, count=sum(counts), month=month_list(first[tag, reason]))
        yield Note("note" if reason == "counter reset" else "warning", tag, message)


def _notes_on_strays(quality: pa.Table) -> Iterator[Note]:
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
            text = phrase(
                "{count} reading(s) of {month} lie years from all others. If the date is wrong, add it to "
                "`exclusions`: a counter is spread over the time between."
            )
            yield Note("warning", "exclusions", Message(text, count=count, month=month_list(months[0])))


def _notes_on_adjustments(plant: Plant, quality: pa.Table) -> Iterator[Note]:
    """Each exclusion and correction with its reason, and a warning for one that meets no reading."""
    found: dict[tuple[str, str], list[tuple[int, int]]] = {}
    for row in quality.select(["tag", "reason", "first", "last"]).to_pylist():
        found.setdefault((row["tag"], row["reason"]), []).append((to_time(row["first"]), to_time(row["last"])))
    tags: dict[Adjustment, list[Tag]] = {}
    for tag in plant.tags.values():
        for adjustment in tag.adjustments:
            tags.setdefault(adjustment, []).append(tag)
    for adjustment, own in tags.items():
        is_all, is_span = len(own) == len(plant.tags) > 1, len(adjustment.times) > 1
        names = "All tags" if is_all else ", ".join(tag.name for tag in own)
        kind, amount = _change(adjustment, own[0].unit.text)
        change = Message(_CHANGES[kind][is_all], tags=names, **{kind: amount})
        times = dict(zip(("first", "last") if is_span else ("time",), map(Moment, adjustment.times), strict=True))
        spans = [span for tag in own for span in found.get((tag.name, adjustment.status), [])]
        masks = adjustment.change is None and any(tag.kind != "amount" for tag in own)
        if masks or any(first <= adjustment.end and last >= adjustment.start for first, last in spans):
            yield Note("note", names, Message(_APPLIED[is_span], change=change, reason=adjustment.reason, **times))
        else:
            yield Note("warning", names, Message(_NOT_APPLIED[is_span], change=change, **times))


def _change(adjustment: Adjustment, unit: str) -> tuple[str, Amount | str]:
    if adjustment.change is None:
        return "excluded", ""
    factor, offset = adjustment.change
    if not factor:
        return "value", Amount(offset, unit, ".10g")
    return ("step", Amount(offset, unit, "+.10g", True)) if factor == 1 else ("factor", Amount(factor, digits=".10g"))


def absence_notes(exports: Sequence[Export]) -> Iterator[Note]:
    for export in exports:
        if export.withdrawn:
            message = Message(
                "{file}: its version {hash} is withdrawn, and counts for nothing.",
                file=export.file,
                hash=export.sha256[:SHORT_HASH],
            )
            yield Note("note", export.file, message)
        elif export.lost:
            text = phrase("{file}: its readings of {months} were lost to a damaged file.")
            yield Note("warning", export.file, Message(text, file=export.file, months=month_list(*export.lost)))
