"""Formulas over figures: `+ - * / ( )`, numbers, constants and figures. Parsed here, never passed to `eval`."""

from __future__ import annotations

import math
import re
from collections.abc import Collection

from heatledger.core.formulas import Constant, Formula, Name, Operation

MAX_LENGTH = 20_000  # characters
MAX_TOKENS = 600
MAX_NESTING = 40
_NUMBER = re.compile(r"(?:[0-9]++\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?(?![\w.])")
_WORD = re.compile(r"\w[\w.]*")
_SIGNS = {"+": "+", "-": "-", "−": "-", "*": "*", "×": "*", "·": "*", "/": "/", "÷": "/", "(": "(", ")": ")"}


class FormulaError(ValueError):
    """A formula that cannot be read or makes no sense, with the reason."""


def parse_formula(text: str, known: Collection[str] = ()) -> Formula:
    """Parse a formula. A known name is taken whole, even with signs or spaces in it, like `FT-101.total`."""
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"longer than {MAX_LENGTH:,} characters. Split it into several KPIs")
    tokens = _tokens(text, sorted((name for name in known if name and name in text), key=len, reverse=True))
    formula = _sum(tokens, 0)
    if tokens:
        raise FormulaError("a ) has no ( before it" if tokens[-1] == ")" else "a sign is missing between two terms")
    return formula


def _tokens(text: str, known: list[str]) -> list[str | Formula]:
    """The tokens, last first, so that the parser can pop them."""
    tokens: list[str | Formula] = []
    rest = text.strip()
    while rest:
        name = next((n for n in known if rest.startswith(n) and not re.match(r"[\w.]", rest[len(n) :])), None)
        if name is None and (number := _NUMBER.match(rest)):
            if not math.isfinite(float(number[0])):
                raise FormulaError(f"{number[0]} is too large")
            tokens.append(Constant(float(number[0])))
            used = number.end()
        elif name is not None or (word := _WORD.match(rest)):
            name = name if name is not None else word[0] if word else ""
            tokens.append(Name(name))
            used = len(name)
        elif rest[0] in _SIGNS:
            tokens.append(_SIGNS[rest[0]])
            used = 1
        else:
            raise FormulaError(f'"{rest[0]}" has no meaning here. Use + - * / ( ), numbers, constants and figures')
        if len(tokens) > MAX_TOKENS:
            raise FormulaError(f"longer than {MAX_TOKENS} terms and signs. Split it into several KPIs")
        rest = rest[used:].lstrip()
    return tokens[::-1]


def _sum(tokens: list[str | Formula], depth: int) -> Formula:
    formula = _product(tokens, depth)
    while tokens and tokens[-1] in ("+", "-"):
        formula = Operation(str(tokens.pop()), formula, _product(tokens, depth))
    return formula


def _product(tokens: list[str | Formula], depth: int) -> Formula:
    formula = _term(tokens, depth)
    while tokens and tokens[-1] in ("*", "/"):
        formula = Operation(str(tokens.pop()), formula, _term(tokens, depth))
    return formula


def _term(tokens: list[str | Formula], depth: int) -> Formula:
    if depth > MAX_NESTING:
        raise FormulaError(f"nested more than {MAX_NESTING} deep. Split it into several KPIs")
    if not tokens:
        raise FormulaError("it ends where a figure or number should follow")
    token = tokens.pop()
    if not isinstance(token, str):
        return token
    if token == "(":
        inner = _sum(tokens, depth + 1)
        if not tokens or tokens.pop() != ")":
            raise FormulaError("a ( is not closed, or a sign is missing inside it")
        return inner
    if token in "+-":
        return Operation("*", Constant(-1.0 if token == "-" else 1.0), _term(tokens, depth + 1))
    raise FormulaError(f'"{token}" stands where a figure or number should')
