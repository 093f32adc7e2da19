"""A language file: its formats and its sentences, with English for whatever it lacks."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

import yaml

from heatledger.core.errors import InputError
from heatledger.core.presentation import LANGUAGES

# Both read every value as text. The one in C is in all of PyYAML's wheels, and many times quicker.
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PARTS = ("formats", "units", "sentences", "stored")
_DATE_FORMATS = ("month", "short month", "day", "day of month")
_DATE_FIELDS = {"day", "dd", "mm", "month", "short", "year"}


@dataclass(frozen=True)
class Language:
    formats: Mapping[str, str]
    units: Mapping[str, str]
    sentences: Mapping[str, str]
    stored: Mapping[str, str]  # every template of en.yaml, to its translation or else to itself


def fields_of(sentence: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(sentence) if name is not None}


@cache
def load_language(code: str) -> Language:
    file = LANGUAGES / f"{code}.yaml"
    parts = _read(file)
    if code == "en":
        return Language(parts["formats"], {}, {}, {template: template for template in parts["stored"]})
    english = load_language("en")
    formats, units, sentences, stored = (_entries(file, parts, part) for part in _PARTS)
    _check_formats(file, formats, english.formats)
    for original, translation in (*sentences.items(), *stored.items()):
        if _fields(file, translation) != _fields(file, original):
            raise InputError(f'{file}: "{translation}" must have the same {{fields}} as "{original}".')
    templates = {template: stored.get(template, template) for template in english.stored}
    return Language({**english.formats, **formats}, units, sentences, templates)


def _read(file: Path) -> dict[str, Any]:
    try:
        parts = yaml.load(file.read_text(encoding="utf-8"), _LOADER) or {}
    except (OSError, UnicodeDecodeError, yaml.YAMLError) as error:
        raise InputError(f"{file}: cannot be read as YAML in UTF-8: {' '.join(str(error).split())}") from None
    if not isinstance(parts, dict) or not set(parts) <= set(_PARTS):
        raise InputError(f"{file}: a language file has only the keys {', '.join(_PARTS)}.")
    return parts


def _entries(file: Path, parts: Mapping[str, Any], part: str) -> dict[str, str]:
    """An entry that is left empty is not translated yet."""
    entries = parts.get(part) or {}
    if not isinstance(entries, dict) or not all(isinstance(text, str) for text in entries.values()):
        raise InputError(f'{file}: {part}: write each entry as "English": "translation", in quotes.')
    return {key: text for key, text in entries.items() if text}


def _fields(file: Path, sentence: str) -> set[str]:
    try:
        return fields_of(sentence)
    except ValueError:
        raise InputError(f'{file}: "{sentence}" has a brace that is not paired.') from None


def _check_formats(file: Path, formats: Mapping[str, str], english: Mapping[str, str]) -> None:
    for key, text in formats.items():
        if key not in english:
            raise InputError(f'{file}: formats: no format named "{key}". Choose from: {", ".join(english)}.')
        known = _DATE_FIELDS if key in _DATE_FORMATS else fields_of(english[key])
        if unknown := _fields(file, text) - known:
            raise InputError(f"{file}: formats.{key}: no field named {{{min(unknown)}}}.")
        if key.endswith("months") and len(text.split()) != len(english[key].split()):
            raise InputError(f"{file}: formats.{key}: give twelve names, with spaces between them.")
    marks = {**english, **formats}
    if marks["decimal"] == marks["thousands"]:
        raise InputError(f"{file}: formats: `decimal` and `thousands` must differ.")
