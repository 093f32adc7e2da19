"""The totals at the top of a report, which are no figures but sums of them."""

from collections.abc import Callable

from heatledger.core.errors import InputError
from heatledger.core.tables.overview import HEAT_TERMS, HEAT_TOTALS
from heatledger.reports.explanation.nodes import Branch
from heatledger.reports.explanation.period import Period
from heatledger.reports.explanation.published import Published, Row
from heatledger.reports.ledger.overview.terms import sentence_for


def total_branch(published: Published, name: str, period: Period, branch_of: Callable[[str, str], Branch]) -> Branch:
    """`branch_of` grows the tree of a figure, given its name and its role."""
    total = name.removeprefix("heat_")
    terms = published.rows_of(HEAT_TERMS, "total", total)
    notes = [note for term in terms if (note := sentence_for(term))]
    if not (summed := [term for term in terms if term["sign"]]):
        raise InputError(" ".join([f"nothing in this plant counts as {name}.", *notes]))
    place = period.months[-1].first_day, "year" if period.is_year else "month"
    rows = published.rows_of(HEAT_TOTALS, "total", total)
    row: Row = next((row for row in rows if (row["month"], row["span"]) == place), {})
    formula = " ".join(f"{'+' if term['sign'] > 0 else '−'} {term['figure']}" for term in summed).removeprefix("+ ")
    branch = Branch(name, None, row.get("value"), "MWh", row.get("coverage"), row.get("uncertainty"), formula)
    branch.inputs = [branch_of(term["figure"], "added" if term["sign"] > 0 else "taken off") for term in summed]
    unknown = ", ".join(each.name for each in branch.inputs if each.value is None)
    if unknown and branch.value is None:
        branch.unknown_because = f"it has no value of {unknown}"
    elif unknown:
        notes.append(f"This sum lacks {unknown}, with no value in the period.")
    if period.is_year:
        notes.append(f"Its coverage is a share of the {len(period.months)} month(s) published of this year.")
    branch.notes = notes
    return branch
