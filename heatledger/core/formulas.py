"""A formula over figures, as a tree. `config.formulas` parses it from text."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Constant:
    """A value in SI."""

    value: float


@dataclass(frozen=True)
class Name:
    """A figure; before the formula is checked, also a named constant."""

    name: str


@dataclass(frozen=True)
class Months:
    """The length of the period in months, which turns an amount a month into a total."""


@dataclass(frozen=True, repr=False)
class Operation:
    """`is_total` marks a result that adds up over time, so that its year is the sum of its months."""

    sign: str
    left: Formula
    right: Formula
    is_total: bool = False

    # A long sum is as deep as it is long. Python's own repr and pickle take three levels of the stack for each term.
    def __repr__(self) -> str:
        first, rest = self._unrolled()
        starts = "".join(f"Operation(sign={sign!r}, left=" for sign, _, _ in reversed(rest))
        return f"{starts}{first!r}" + "".join(f", right={right!r}, is_total={total})" for _, right, total in rest)

    def __reduce__(self) -> tuple[object, ...]:
        return _rolled, self._unrolled()

    def _unrolled(self) -> tuple[Formula, list[tuple[str, Formula, bool]]]:
        """The leftmost term, and what is done to it, in order."""
        first: Formula = self
        rest = []
        while isinstance(first, Operation):
            rest.append((first.sign, first.right, first.is_total))
            first = first.left
        return first, rest[::-1]


Formula = Constant | Name | Months | Operation


def _rolled(formula: Formula, rest: list[tuple[str, Formula, bool]]) -> Formula:
    for sign, right, is_total in rest:
        formula = Operation(sign, formula, right, is_total)
    return formula


def names_in(formula: Formula) -> list[str]:
    """The names that a formula uses, each once, from left to right."""
    names: dict[str, None] = {}
    waiting = [formula]
    while waiting:
        each = waiting.pop()
        if isinstance(each, Operation):
            waiting += each.right, each.left
        elif isinstance(each, Name):
            names[each.name] = None
    return list(names)


def summands(formula: Formula | None) -> list[str]:
    """Return the names that a formula adds up, if it does nothing else."""
    if isinstance(formula, Operation) and formula.sign == "+":
        left, right = summands(formula.left), summands(formula.right)
        return left + right if left and right else []
    return [formula.name] if isinstance(formula, Name) else []
