"""The figures of a plant file that derive from others: `kpis` and `comparisons`, whose units are checked, and
`baselines`.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from heatledger.config.entries import Entry, suggestion
from heatledger.config.formulas import FormulaError, parse_formula
from heatledger.config.units import UnitError, parse_quantity, parse_unit
from heatledger.core.figure_specs import Factor, FigureSpec, Link
from heatledger.core.formulas import Constant, Formula, Months, Name, Operation, names_in
from heatledger.core.messages import Message
from heatledger.core.quantities import NUMBER, TEMPERATURE, TIME, Dimension, Quantity, Unit
from heatledger.plant.baselines import BASELINE_FIGURES, baseline_figures, read_baseline
from heatledger.plant.model import Baseline

_COMPARISON_FIGURES = ("actual", "reference", "difference", "percent")
_TIMES_100 = re.compile(r"^\(*\s*100(\.0*)?\s*[*×]|[*×]\s*100(\.0*)?\s*(/|$)")
_MAX_CHAIN = 50  # KPIs that each use the next


@dataclass(frozen=True)
class _Term:
    """A checked formula and what it measures."""

    formula: Formula
    dimension: Dimension
    growth: int = 0  # 1 if it doubles with the period, like a total; 0 for a mean, a ratio or a constant
    level: float = 0  # 1 for a temperature or a pressure, 0 for a difference of two
    lineage: tuple[Link | Factor, ...] = ()

    @property
    def is_constant(self) -> bool:
        return self.growth == 0 and not names_in(self.formula)

    def each_month(self) -> _Term:
        return replace(self, formula=Operation("*", self.formula, Months(), is_total=True), growth=1)


class Derivation:
    """Adds the figures of KPIs and comparisons to `figures`, each after those that it uses.

    `faulty` are the entries with a mistake already reported, whose figures a formula may name without a second one.
    """

    def __init__(
        self, root: Entry, figures: dict[str, FigureSpec], constants: dict[str, Quantity | None], faulty: set[str]
    ) -> None:
        self.figures, self.constants, self.faulty = figures, constants, faulty
        self.terms: dict[str, _Term] = {}
        self.open: list[Entry] = []
        self.entries = {entry.name: entry for entry in root["kpis"].children()}
        for entry in root["comparisons"].children():
            self.entries |= {f"{entry.name}.{figure}": entry for figure in _COMPARISON_FIGURES}
        for entry in root["baselines"].children():
            self.entries |= {f"{entry.name}.{figure}": entry for figure in BASELINE_FIGURES}
        self.baselines: dict[str, Baseline] = {}
        self.done: set[str] = set()

    def run(self) -> None:
        for name, entry in self.entries.items():
            if name in self.constants or (name in self.figures and name not in self.terms):
                entry.fail(f'the name "{name}" is taken. Choose another.')
            elif name[:1].isdigit() and name.replace(".", "").isdigit():
                entry.fail("a name cannot be a number")
            self._define(name)

    def _define(self, name: str) -> None:
        entry = self.entries[name]
        if entry.place in self.done:
            return
        places = [other.place for other in self.open]
        if entry.place in places:
            circle = " → ".join(other.name for other in [*self.open[places.index(entry.place) :], entry])
            raise FormulaError(f"it refers to itself ({circle}). Write it from other figures")
        if len(self.open) > _MAX_CHAIN:
            raise FormulaError(f"more than {_MAX_CHAIN} KPIs each use the next")
        self.open.append(entry)
        section = entry.place.partition(".")[0]
        {"kpis": self._define_kpi, "comparisons": self._define_comparison, "baselines": self._define_baseline}[section](
            entry
        )
        self.open.pop()
        self.done.add(entry.place)

    def figure_named(self, entry: Entry) -> FigureSpec | None:
        """The one figure that a key names."""
        name = entry.text()
        if name is not None and name not in self.figures and name not in self.entries:
            self._report_unknown(entry, name, name, [*self.figures, *self.entries], "figure")
        elif name in self.entries:
            try:
                self._define(name)
            except FormulaError as error:
                entry.fail(f"{error}.")
        return self.figures.get(name or "")

    def _report_unknown(self, entry: Entry, name: str, text: str, known: list[str], what: str) -> None:
        if not any(
            name.startswith(f"{owner}.") or (owner in text and not owner.isidentifier()) for owner in self.faulty
        ):
            siblings = [other for other in known if other.rpartition(".")[0] in (name, name.rpartition(".")[0] or name)]
            entry.fail(f'no {what} named "{name}". {suggestion(name, siblings or known)}')

    def _define_baseline(self, entry: Entry) -> None:
        if baseline := read_baseline(entry, self.figure_named):
            self.baselines[entry.name] = baseline
            for figure in baseline_figures(baseline, self.figures[baseline.figure]):
                self.figures[figure.name] = figure
                self.terms[figure.name] = _term_of(figure)

    def _define_kpi(self, entry: Entry) -> None:
        entry.expect("unit", required=["formula"])
        term, unit = self._read(entry["formula"]), entry["unit"].unit()
        if term and not entry["unit"]:
            unit = parse_unit("1") if term.dimension == NUMBER else None
            if unit is None:
                entry.fail(f"add the key `unit`: the formula gives {term.dimension}")
        if unit and unit.text == "%" and _TIMES_100.search(str(entry["formula"].node.value)):
            entry["formula"].fail("the unit % multiplies by 100 already. Remove the 100 from the formula.")
        if term and unit:
            if term.growth == 1 and unit.text == "%":  # a total against a monthly budget
                term = replace(term, formula=Operation("/", term.formula, Months()), growth=0)
            self._add(entry, "kpi", entry.name, term, unit, _as_written(entry["formula"]))

    def _define_comparison(self, entry: Entry) -> None:
        entry.expect("unit", "percent_of", required=["actual", "reference"])
        actual, reference, unit = self._read(entry["actual"]), self._read(entry["reference"]), entry["unit"].unit()
        base = entry["percent_of"].choice("side", ["reference", "actual"]) or "reference"
        if actual is None or reference is None or (entry["unit"] and unit is None):
            return
        if actual.dimension != reference.dimension:
            entry["reference"].fail(
                f"is {reference.dimension}, but `actual` is {actual.dimension}. Compare like with like."
            )
            return
        if unit is None and isinstance(actual.formula, Name):
            unit = self.figures[actual.formula.name].unit
        if unit is None:
            entry.fail("add the key `unit`")
            return
        try:
            actual, reference = _match_growth(actual, reference)
        except FormulaError as error:
            entry["reference"].fail(str(error))
            return
        sides = {"actual": actual, "reference": reference}
        both = tuple(dict.fromkeys(names_in(actual.formula) + names_in(reference.formula)))
        for side, term in sides.items():
            if not self._add(entry, "comparison", f"{entry.name}.{side}", term, unit, _as_written(entry[side]), both):
                return
        difference = _resting_on(_combine("-", actual, reference), entry.name, "actual", "reference")
        self._add(entry, "comparison", f"{entry.name}.difference", difference, unit, Message("actual − reference"))
        whole = sides[base]
        if unit.offset and whole.level:  # a percentage of what the reader sees, not of kelvins
            whole = _combine("-", whole, _Term(Constant(unit.offset), unit.dimension))
        percent = _resting_on(_combine("/", difference, whole), entry.name, "difference", base)
        method = Message("difference over actual") if base == "actual" else Message("difference over reference")
        self._add(entry, "comparison", f"{entry.name}.percent", percent, parse_unit("%"), method)

    def _add(
        self,
        entry: Entry,
        section: str,
        name: str,
        term: _Term,
        unit: Unit,
        method: str,
        known_with: tuple[str, ...] = (),
    ) -> bool:
        if unit.dimension != term.dimension:
            hint = (
                f" Use a unit such as {term.dimension.example}." if term.dimension.example else " Change one of them."
            )
            entry["unit"].fail(f"{unit.text} is {unit.dimension}, but the formula gives {term.dimension}.{hint}")
            return False
        if unit.offset and abs(term.level) < 1e-9:
            unit = unit.as_difference()
        elif unit.offset and abs(term.level - 1) > 1e-9:
            entry["unit"].fail(
                f"the formula gives neither a value in {unit.text} nor a difference. Write steps in K or bar."
            )
            return False
        self.figures[name] = FigureSpec(
            name, section, entry.name, unit, term.growth == 1, method, term.formula, known_with, lineage=term.lineage
        )
        self.terms[name] = replace(term, formula=Name(name))
        return True

    def _read(self, entry: Entry) -> _Term | None:
        if (text := entry.text()) is None:
            return None
        known = [*self.figures, *self.constants, *self.entries]
        try:
            formula = parse_formula(text, known)
        except FormulaError as error:
            try:
                return _constant(parse_quantity(text))
            except UnitError:
                if not any(name in text for name in self.faulty):
                    entry.fail(f"cannot read the formula: {error}. A quantity with a unit goes under `constants`.")
                return None
        missing = [name for name in names_in(formula) if name not in known]
        for name in missing:
            self._report_unknown(entry, name, text, known, "figure or constant")
        if missing:
            return None
        try:
            # Not from within the check, where the depths of all the formulas of a chain would add up on the stack.
            for name in names_in(formula):
                if name in self.entries and name not in self.constants:
                    self._define(name)
            term = self._check(formula)
        except FormulaError as error:
            entry.fail(f"{error}.")
            return None
        used = {name: self.constants.get(name) for name in names_in(formula)}
        lineage = (Factor(name, each.number, each.unit.text) if each else Link(name) for name, each in used.items())
        return term and replace(term, lineage=tuple(lineage))

    def _check(self, formula: Formula) -> _Term | None:
        if isinstance(formula, Operation):
            left, right = self._check(formula.left), self._check(formula.right)
            return _combine(formula.sign, left, right) if left and right else None
        if not isinstance(formula, Name):
            return _Term(formula, NUMBER)
        if formula.name in self.constants:
            quantity = self.constants[formula.name]
            return _constant(quantity) if quantity else None
        if formula.name in self.entries:
            return self.terms.get(formula.name)
        return _term_of(self.figures[formula.name])


def _as_written(formula: Entry) -> Message:
    return Message("{formula}", formula=str(formula.node.value))


def _resting_on(term: _Term, owner: str, *kinds: str) -> _Term:
    return replace(term, lineage=tuple(Link(f"{owner}.{kind}") for kind in kinds))


def _term_of(figure: FigureSpec) -> _Term:
    is_level = figure.unit.offset != 0 or (figure.dimension == TEMPERATURE and figure.kind in ("mean", "expected"))
    return _Term(Name(figure.name), figure.dimension, int(figure.is_total), int(is_level))


def _constant(quantity: Quantity) -> _Term:
    term = _Term(Constant(quantity.si), quantity.unit.dimension, level=int(quantity.unit.offset != 0))
    return term.each_month() if term.dimension == TIME else term


def _match_growth(left: _Term, right: _Term) -> tuple[_Term, _Term]:
    """A constant beside a total is an amount a month."""
    if left.growth == 1 and right.is_constant:
        right = right.each_month()
    elif right.growth == 1 and left.is_constant:
        left = left.each_month()
    if left.growth != right.growth:
        raise FormulaError("it sets a total against a mean or a ratio, which has no meaning for both a day and a year")
    return left, right


def _combine(sign: str, left: _Term, right: _Term) -> _Term:
    if sign in "+-":
        if left.dimension != right.dimension:
            action = f"adds {right.dimension} to" if sign == "+" else f"subtracts {right.dimension} from"
            raise FormulaError(f"it {action} {left.dimension}. Convert one of them with a meter or a constant")
        left, right = _match_growth(left, right)
        dimension, growth = left.dimension, left.growth
        level = left.level + right.level if sign == "+" else left.level - right.level
    else:
        power = 1 if sign == "*" else -1
        dimension, growth = left.dimension * right.dimension**power, left.growth + power * right.growth
        level = left.level + power * right.level
        if isinstance(right.formula, Constant) and right.dimension == NUMBER:
            if sign == "/" and right.formula.value == 0:
                raise FormulaError("it divides by zero")
            level = left.level * right.formula.value**power
        elif isinstance(left.formula, Constant) and left.dimension == NUMBER and sign == "*":
            level = left.formula.value * right.level
    return _Term(Operation(sign, left.formula, right.formula, is_total=growth == 1), dimension, growth, level)
