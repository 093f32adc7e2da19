"""Makes messages of the English text in stores that were written before messages had identifiers.

Each text is matched against the templates in older_stores.txt. A field there is `{name}`, which is kept as it is, or
`{name:kind}`, which is read as a value. A text is recognised whole or not at all.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache
from pathlib import Path
from string import Formatter

from heatledger.core.messages import Amount, Message, Moment, Value, joined, month_list

_NUMBER = r"[-+]?\d+(?:\.\d+)?(?:e[-+]\d{1,3})?"
_MONTH = r"\d{4}-(?:0[1-9]|1[0-2])"
_DATE = rf"{_MONTH}(?:-\d\d(?:[ T]\d\d:\d\d(?::\d\d)?(?:Z|[-+]\d\d:\d\d)?)?)?"
_QUANTITY = rf"{_NUMBER}(?: [^,:]+?)?"
_PATTERNS = {
    "": ".+?",
    "text": ".+",  # a user's own sentences
    "number": _NUMBER,
    "percent": rf"{_NUMBER} ?%",
    "date": _DATE,
    "months": rf"{_MONTH}(?:, {_MONTH})*",
    "level": _QUANTITY,  # a temperature here is no difference
    "difference": _QUANTITY,
    "value": _QUANTITY,  # of the figure in the field `figure`
    "input": _QUANTITY,  # of that figure, where the message is about another
    "change": _QUANTITY,  # of that figure
    "resistance": rf"{_NUMBER} m2\*K/W",
    "against": r"(?:above|below) its \w+",  # a template of its own
    "part": ".+?",  # any template
    "parts": ".+?",  # several, with commas between them
}
_LEVELS, _DIFFERENCES = (".mean",), (".approach", ".difference", ".saving", ".cusum")
_MOST_JOINTS = 40  # in a text that is worth taking apart


@dataclass(frozen=True)
class _Template:
    id: str
    words: tuple[str, ...]  # between its fields
    kinds: Mapping[str, str]
    pattern: str


@cache
def templates() -> list[_Template]:
    """Those with the most words of their own come first, as they leave the least to a field."""
    found, lines = [], Path(__file__).with_suffix(".txt").read_text("utf-8").splitlines()
    for english in (line for line in lines if not line.startswith("#")):
        pieces = list(Formatter().parse(english))
        kinds = {name: kind or "" for _, name, kind, _ in pieces if name}
        pattern = "".join(
            re.escape(words) + (f"(?P<{name}>{_PATTERNS[kinds[name]]})" if name else "") for words, name, _, _ in pieces
        )
        if english.endswith("}") and not pieces[-1][2]:  # a name at the end must not swallow the sentences after it
            pattern = pattern.removesuffix(".+?)") + r"(?:(?![.;] ).)+)"
        found.append(_Template(re.sub(r":\w+}", "}", english), tuple(piece[0] for piece in pieces), kinds, pattern))
    return sorted(found, key=lambda template: -sum(map(len, template.words)))


def as_message(text: str, difference: bool | None = None) -> Message:
    """Return a stored text as a message, which has only that text if it is not known.

    `difference` says whether the figure that it is about is one, if its name does not.
    """
    if isinstance(text, Message):
        return text
    return _recognise(text, difference) or Message("{text}", text=text)


@lru_cache(4096)
def _recognise(text: str, difference: bool | None, joints: str = r"(?<=\.) |; ") -> Message | None:
    """Return one template's sentence, or several in a row."""
    found = list(re.finditer(joints, text))
    for joint in found if len(found) <= _MOST_JOINTS else []:
        first = _one(text[: joint.start()], difference)
        if first and (rest := _recognise(text[joint.end() :], difference, joints)):
            return joined(joint[0], [first, rest])
    return _one(text, difference)


def _one(text: str, difference: bool | None) -> Message | None:
    for template in templates():
        if all(words in text for words in template.words) and (
            match := re.fullmatch(template.pattern, text, re.DOTALL)
        ):
            figure = match.groupdict().get("figure", "")
            fields = {name: _field(kind, match[name], figure, difference) for name, kind in template.kinds.items()}
            if None not in fields.values():
                return Message(template.id, **{name: value for name, value in fields.items() if value is not None})
    return None


def _field(kind: str, text: str, figure: str, difference: bool | None) -> Value | None:
    match kind:
        case "" | "text":
            return text
        case "date":
            return Moment(text)
        case "months":
            return month_list(*text.split(", "))
        case "part" | "against":
            return _recognise(text, difference)
        case "parts":
            return _recognise(text, difference, ", ")
        case "number" if text.isdigit():
            return int(text)
    number, _, unit = (text.rstrip(" %") + " %" if kind == "percent" else text).partition(" ")
    digits = f"{'+' if number.startswith('+') else ''}.{len(f'{Decimal(number):f}'.partition('.')[2])}f"
    return Amount(float(number), unit, digits, _is_difference(kind, figure, difference))


def _is_difference(kind: str, figure: str, difference: bool | None) -> bool | None:
    if kind not in ("value", "input", "change"):
        return kind == "difference"
    if figure.endswith(_LEVELS + _DIFFERENCES):
        return kind == "change" or figure.endswith(_DIFFERENCES)
    return None if difference is None or kind == "input" else kind == "change" or difference
