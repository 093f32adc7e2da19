import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatledger.config.formulas import FormulaError, parse_formula
from heatledger.core.formulas import Constant, names_in


def worth(formula):
    if isinstance(formula, Constant):
        return formula.value
    left, right = worth(formula.left), worth(formula.right)
    return (
        left / right if formula.sign == "/" else {"+": left + right, "-": left - right, "*": left * right}[formula.sign]
    )


@pytest.mark.parametrize(
    ("text", "value"),
    [("2 + 3 * 4", 14), ("(2 + 3) * 4", 20), ("8 / 4 / 2", 1), ("8 - 4 - 2", 2), ("-2 * -3", 6), ("1e3 / .5", 2000)],
)
def test_signs_bind_as_in_arithmetic(text, value):
    assert worth(parse_formula(text)) == value


def test_known_name_is_taken_whole():
    known = ["FT-101.total", "FT.total", "água quente.energy"]
    assert names_in(parse_formula("FT-101.total-FT.total + água quente.energy", known)) == known


@pytest.mark.parametrize("text", ["", "a +", "(a", "a)", "a b", "a ** 2", "__import__('os')", "a[0]", "(" * 100 + "1"])
def test_what_is_no_formula_is_refused(text):
    with pytest.raises(FormulaError):
        parse_formula(text)


@given(st.text("ab.1e+-*/() ", max_size=20))
def test_any_text_is_a_formula_or_a_clear_refusal(text):
    with contextlib.suppress(FormulaError):
        assert all(name in text for name in names_in(parse_formula(text)))
