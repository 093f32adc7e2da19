"""The streams of a problem, from a YAML list or from a table's rows."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from heatledger.config.entries import Entry
from heatledger.config.stream_values import SAME_TEMPERATURE, read_approach, read_film, read_temperature, read_type
from heatledger.engine.networks.model import Stream
from heatledger.studies.problem.duties import DUTY_KEYS, read_stretches

MOST_STREAMS = 3000  # and segments; the problem table of more takes hundreds of megabytes
_SHARED = ("type", "dt", "h", "soft")  # what a segment takes from its stream, unless it has its own
_YES = ("true", "yes", "y", "1", "x", "soft", "sim", "si", "sí", "oui", "ja", "wahr", "vrai", "verdadeiro", "verdadero")
_NO = ("false", "no", "n", "0", "hard", "não", "nao", "non", "nein", "falsch", "faux", "falso")


@dataclass
class StreamList:
    """Segments are named `wort (1)`, `wort (2)` and so on."""

    streams: list[Stream] = field(default_factory=list)
    own_shift: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Segment:
    stream: Stream  # its duty has the sign with which it was written
    own_shift: bool
    entry: Entry


def read_streams(items: Sequence[Entry], shift: float) -> StreamList:
    """Items of one name are the segments of one stream, if each starts where the one before it ends."""
    if len(items) > MOST_STREAMS:
        items[MOST_STREAMS].fail(f"{len(items):,} streams are over the limit of {MOST_STREAMS:,}. Study fewer at once.")
        return StreamList()
    by_name: dict[str, list[_Segment]] = {}
    for item in items:
        if item["segments"]:
            item.expect("segments", "target", *_SHARED, required=["name", "supply"])
        else:
            item.expect("segments", *_SHARED, *DUTY_KEYS, required=["name", "supply", "target"])
        if (name := item["name"].text()) is None:
            continue
        segments, earlier = _segments(item, name, shift), by_name.setdefault(name, [])
        if segments and earlier and not _continues(earlier[-1].stream, segments[0].stream):
            item.fail(
                f'the name "{name}" is already on line {earlier[-1].entry.node.line}. Rename one; or, for a segment '
                "of the same stream, start it where the one before it ends."
            )
        else:
            earlier += segments
    _check_signs([segment for segments in by_name.values() for segment in segments])
    found = StreamList()
    for name, segments in by_name.items():
        running = [segment for segment in segments if segment.stream.duty]
        if segments and not running:
            found.notes.append(f'"{name}" has no duty, and is left out.')
        for before, after in pairwise(running):
            if before.stream.soft and not after.stream.soft:
                after.entry.fail("it follows a soft segment, at which the stream may end, so it must be soft too")
        for number, segment in enumerate(running, 1):
            stream = replace(segment.stream, duty=abs(segment.stream.duty))
            if len(running) > 1:
                stream = replace(stream, name=f"{name} ({number})", segment_of=name)
                if stream.name in by_name:
                    segment.entry.fail(f'its segment would be named "{stream.name}", as another stream is. Rename one.')
            found.streams.append(stream)
            found.own_shift |= {stream.name} if segment.own_shift else set()
    return found


def _segments(item: Entry, name: str, shift: float) -> list[_Segment]:
    found: list[_Segment] = []
    supply = read_temperature(item["supply"])
    parts = item["segments"].items() or [item]
    ends = [read_temperature(part["target"]) for part in parts]
    for part, target in zip(parts, ends, strict=True):
        if part is not item:
            part.expect(*_SHARED, *DUTY_KEYS, required=["target"])
        kind, dt, h, soft = (part[key] if part[key] else item[key] for key in _SHARED)
        stated, own, film, is_soft = read_type(kind), read_approach(dt), read_film(h), _is_soft(soft)
        if supply is None or target is None:
            return []
        if stated is None and not found and ends[-1] is not None and abs(supply - ends[-1]) >= SAME_TEMPERATURE:
            stated = supply > ends[-1]
        for stretch in read_stretches(part, supply, target, found[0].stream.hot if found and not kind else stated):
            stream = Stream(name, *stretch, shift if own is None else own, film, is_soft)
            if found and stream.hot != found[0].stream.hot:
                part.fail("a stream's segments must all be hot or all be cold")
            found.append(_Segment(stream, own is not None, part))
        supply = target
    if item["segments"] and (last := read_temperature(item["target"])) and abs(last - (supply or 0)) > SAME_TEMPERATURE:
        item["target"].fail("this is not where its last segment ends")
    return found


def _continues(before: Stream, after: Stream) -> bool:
    repeated = (before.supply, before.target, before.duty) == (after.supply, after.target, after.duty)
    return before.hot == after.hot and abs(before.target - after.supply) < SAME_TEMPERATURE and not repeated


def _is_soft(entry: Entry) -> bool:
    word = (entry.text() or "no").strip().casefold()
    if word not in _YES + _NO:
        entry.fail(f'write yes or no, not "{entry.node.value}"')
    return word in _YES


def _check_signs(segments: list[_Segment]) -> None:
    """Books give either the hot or the cold streams' duties a minus. Any other minus is a mistake."""
    negative = [segment for segment in segments if segment.stream.duty < 0]
    if negative:
        side = negative[0].stream.hot
        written = [s.stream for s in segments if s.entry["duty"] and s.stream.duty]
        if any((stream.duty < 0) != (stream.hot == side) for stream in written):
            negative[0].entry["duty"].fail("give a minus to all hot duties, to all cold ones, or to none")
