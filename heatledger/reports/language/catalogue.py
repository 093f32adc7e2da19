"""A language: its gettext catalogue, and what Babel knows of its numbers, months and plurals."""

from __future__ import annotations

import gettext
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import TYPE_CHECKING

from heatledger.core.errors import InputError
from heatledger.core.messages import phrase
from heatledger.core.presentation import LANGUAGES

if TYPE_CHECKING:
    from babel.messages import Catalog

# The order of a date's parts. A translation may use any of the DATE_FIELDS.
MONTH, SHORT_MONTH = phrase("{month} {year}"), phrase("{short} {year}")
DAY, DAY_OF_MONTH = phrase("{day} {short} {year}"), phrase("{day} {short}")
DATE_FIELDS = {"day", "dd", "mm", "month", "short", "year"}


@dataclass(frozen=True)
class Language:
    """What is not translated is not in it, and stays English."""

    sentences: Mapping[str, str]
    plurals: Mapping[str, Sequence[str]]  # by the English singular
    plural_form: Callable[[int], int]
    decimal_mark: str
    months: Sequence[str]
    short_months: Sequence[str]


def fields_of(sentence: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(sentence) if name is not None}


@cache
def load_language(code: str) -> Language:
    from babel import Locale, dates, numbers
    from babel.messages import Catalog

    catalogue = Catalog("en") if code == "en" else _read(LANGUAGES / f"{code}.po")
    locale = catalogue.locale or Locale("en")
    sentences, plurals = dict[str, str](), dict[str, Sequence[str]]()
    for entry in (entry for entry in catalogue if entry.id and entry.string and not entry.fuzzy):
        if isinstance(entry.id, str):
            sentences[entry.id] = _checked(code, str(entry.string), entry.id)
        elif all(entry.string or ()):
            plurals[entry.id[0]] = [_checked(code, form, *entry.id) for form in entry.string or ()]
    months, short = (dates.get_month_names(width, "stand-alone", locale) for width in ("wide", "abbreviated"))
    return Language(
        sentences,
        plurals,
        gettext.c2py(catalogue.plural_expr),
        numbers.get_decimal_symbol(locale),
        [months[number] for number in range(1, 13)],
        [short[number].rstrip(".") for number in range(1, 13)],
    )


def _read(file: Path) -> Catalog:
    from babel.messages.pofile import PoFileError, read_po

    try:
        with file.open("rb") as stream:
            catalogue = read_po(stream, abort_invalid=True)
    except (OSError, ValueError, LookupError, PoFileError) as error:
        raise InputError(f"{file}: cannot be read as a gettext catalogue in UTF-8: {error}") from None
    if catalogue.locale is None:
        raise InputError(f'{file}: its header needs a language that Babel knows, like "Language: pt_PT".')
    return catalogue


def _checked(code: str, translation: str, *english: str) -> str:
    file = LANGUAGES / f"{code}.po"
    try:
        fields = fields_of(translation)
    except ValueError:
        raise InputError(f'{file}: "{translation}" has a brace that is not paired.') from None
    if english[0] in (MONTH, SHORT_MONTH, DAY, DAY_OF_MONTH):
        if unknown := fields - DATE_FIELDS:
            raise InputError(f'{file}: "{translation}": a date has no field named {{{min(unknown)}}}.')
    elif fields not in map(fields_of, english):
        raise InputError(f'{file}: "{translation}" must have the same {{fields}} as "{english[-1]}".')
    return translation
