"""Several sheets or members as one source. Equal column names mean one thing only where nothing speaks against it."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from heatledger.core.readings import ReadSummary, Sink, column_key
from heatledger.sources.cells import words
from heatledger.sources.containers.spool import Spool
from heatledger.sources.rows.odd_rows import SHOWN
from heatledger.sources.table import ParseError

_SERIAL = (  # words that, with a number, count sheets and do not name a thing
    "sheet|folha|planilha|plan|hoja|feuil|feuille|tabelle|blatt|table|page|part|data|dados|datos|donnees|daten|export|"
    "log|week|wk|kw|semana|semaine|q|fy|year|ano|annee|jahr|month|mes|mois|monat"
)
_PERIOD = r"(?<![0-9])(?:[0-9]{1,2}[-_. ]){0,2}(?:19[7-9][0-9]|20[0-9]{2})(?:[-_. t]?[0-9]{2}){0,5}(?![0-9])"


@dataclass(frozen=True)
class Piece:
    """A sheet or a member that was read."""

    name: str
    label: str  # its name without a file's ending
    spool: Spool
    summary: ReadSummary

    @property
    def is_long(self) -> bool:
        """Whether its columns bear the names of tags, and not of quantities that any meter may have."""
        return self.summary.detected.get("layout") == "long"


def subject(piece: Piece) -> str:
    """What its name says besides a period or a serial number: `Boiler 2` for `Boiler 2 March 2024`."""
    label = piece.label
    ends = np.array([time for span in piece.spool.spans.values() for time in span] or [0], "datetime64[us]")
    years = ends.astype("datetime64[Y]").astype(int) + 1970

    def unless_period(found: re.Match[str]) -> str:
        """`Meter 2001` is a meter, unless its readings are of about that year."""
        return found[0] if found[0].isdigit() and not years.min() - 1 <= int(found[0][:4]) <= years.max() + 1 else " "

    def unless_month(found: re.Match[str]) -> str:
        word = words.folded(found[1])
        ordinary = word in ("out", "set") and len(words.words_in(label)) > 1 and not re.search("[0-9]{2}", label)
        return " " if word in words.MONTHS and not ordinary else found[0]

    text = re.sub(r"([^\W\d_]+)(?:[-_.' ]*[0-9]{2}(?![0-9]))?", unless_month, label)
    text = re.sub(_PERIOD, unless_period, text, flags=re.I)
    text = re.sub(rf"(?<![^\W\d_])(?:{_SERIAL})[-_ ]*[0-9]*(?![^\W\d_])|\([0-9]+\)", " ", text, flags=re.I)
    text = " ".join(text.replace("_", " ").split()).strip(" -./")
    return "" if re.fullmatch("0?[0-9]|[0-9]{2}", text) else text


def join(pieces: list[Piece], kind: str, sink: Sink) -> ReadSummary:
    """`kind` is "sheet" or "member"."""
    names: dict[tuple[str, str], str] = {}  # by piece and column key
    notes: list[str] = []
    having: dict[str, list[Piece]] = defaultdict(list)
    for piece in pieces:
        for key in piece.spool.names:
            having[key].append(piece)
    for key, sharing in having.items():
        prefixes = _prefixes(sharing, key, kind, notes)
        for piece in sharing:
            names[piece.name, key] = f"{prefixes[piece.name]} {sharing[0].spool.names[key]}".strip()
        if len(set(prefixes.values())) > 1:
            notes.append(f"Columns of one name in {kind}s of different things have the {kind}'s name put before them.")
        if len(set(prefixes.values())) < len(sharing):
            notes.append(f"Columns of one name in {kind}s that continue each other were joined.")
    owners: dict[str, str] = {}
    for (_, key), name in names.items():
        if owners.setdefault(column_key(name), key) != key:
            raise ParseError(f'columns of two {kind}s would both be named "{name}". {_advice(kind)}')
    summary = _summary(pieces, names, kind, notes)
    for piece in pieces:
        for key in piece.spool.names:
            for readings in piece.spool.readings(key):
                sink.add(replace(readings, column=names[piece.name, key]))
    return summary


def _advice(kind: str) -> str:
    return "Set `sheet` on this source to those that hold the readings." if kind == "sheet" else "Unpack the archive."


def _prefixes(pieces: list[Piece], key: str, kind: str, notes: list[str]) -> dict[str, str]:
    """What to put before a column's name in each of the pieces that have it."""
    subjects = {piece.name: subject(piece) for piece in pieces}
    numbered = kind == "member" and len({re.sub("[0-9]", "", text) for text in subjects.values()}) == 1
    if (numbered or all(piece.is_long for piece in pieces)) and not _clash(pieces, key, notes):
        return dict.fromkeys(subjects, "")
    groups: dict[str, list[Piece]] = defaultdict(list)
    for piece in pieces:
        groups[column_key(subjects[piece.name])].append(piece)
    prefixes: dict[str, str] = {}
    for group in groups.values():
        if not (clash := _clash(group, key, notes)):
            prefixes |= {piece.name: subjects[group[0].name] if len(groups) > 1 else "" for piece in group}
            continue
        one, other = clash
        raise ParseError(
            f'the {kind}s "{one.name}" and "{other.name}" both have "{one.spool.names[key]}" for the same period, '
            f"with different readings. {_advice(kind)} Or name each after what it measures."
        )
    return prefixes


def _clash(pieces: list[Piece], key: str, notes: list[str]) -> tuple[Piece, Piece] | None:
    """Two pieces that tell different stories of one period."""
    for one, other in combinations(pieces, 2):
        spans = one.spool.spans[key], other.spool.spans[key]
        first, last = max(span[0] for span in spans), min(span[1] for span in spans)
        if first > last:
            continue
        (time, value), (other_time, other_value) = (piece.spool.numbers(key, first, last) for piece in (one, other))
        shared, here, there = np.intersect1d(time, other_time, return_indices=True)
        differ = not np.array_equal(value[here], other_value[there])
        if differ and first == last and all(start < end for start, end in spans):
            notes.append(f'"{one.name}" and "{other.name}" meet at one time, and differ there.')
        elif differ or (not len(shared) and first < last and not one.is_long):
            return one, other
    return None


def _summary(pieces: list[Piece], names: dict[tuple[str, str], str], kind: str, notes: list[str]) -> ReadSummary:
    detected: dict[str, dict[str, None]] = defaultdict(dict)
    units: dict[str, str] = {}
    meanings: dict[str, set[str]] = defaultdict(set)
    noted: dict[str, list[str]] = defaultdict(list)
    for piece in pieces:
        for key, text in piece.summary.detected.items():
            detected[key][text] = None
        for note in piece.summary.notes:
            noted[note].append(piece.name)
        for column, unit in piece.summary.units.items():
            name = names.get((piece.name, column_key(column)))
            if name and column_key(units.setdefault(name, unit)) != column_key(unit):
                raise ParseError(
                    f'"{name}" is in {unit} in "{piece.name}", but in {units[name]} before. {_advice(kind)}'
                )
        about = subject(piece)
        for alias, column in [*piece.summary.aliases.items(), *((own, own) for own in piece.spool.names.values())]:
            if name := names.get((piece.name, column_key(column))):
                meanings[alias].add(name)
                if about:
                    meanings[f"{about} {alias}"].add(name)
    columns = set(map(column_key, names.values()))
    aliases = {alias: min(own) for alias, own in meanings.items() if len(own) == 1 and column_key(alias) not in columns}
    several = len(pieces) > 1
    broken = [
        replace(line, cause=f'in "{piece.name}", {line.cause}') if several else line
        for piece in pieces
        for line in piece.summary.broken
    ]
    return ReadSummary(
        {f"{kind}s": ", ".join(p.name for p in pieces)} | {key: " | ".join(texts) for key, texts in detected.items()},
        units,
        aliases,
        sum(piece.summary.broken_count for piece in pieces),
        tuple(broken[:SHOWN]),
        (*dict.fromkeys(notes), *(f"{', '.join(own)}: {note}" if several else note for note, own in noted.items())),
    )
