"""The plant's totals and their changes, the steps from a target to the heat recovered, and the carriers' shares."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from heatledger.plant.model import Plant
from heatledger.transforms.accounting.overview.purchases import Role
from heatledger.transforms.accounting.overview.terms import Row, Summed, Term, add_up, rounded
from heatledger.transforms.accounting.results import Results
from heatledger.transforms.pinch_findings import JOULES_PER_MWH

ALIKE_COVERAGE = 0.005  # of a month: it skews a change by no more than the half per cent that is rounded away
LEAST_COMPARED = 0.25  # of a month: about a week, so that working days and a weekend are both in it
SPANS = ("month", "year")
_QUANTITIES = ("energy", "primary", "co2", "cost")


def total_rows(books: Results, terms: Mapping[str, Sequence[Term]]) -> Iterator[Row]:
    for total, own in terms.items():
        for span in SPANS if any(term.sign for term in own) else ():
            summed = add_up(books, own, span)
            for number, month in enumerate(books.ledger.timeline.months):
                yield {"month": month.first_day, "span": span, "total": total, **summed.row(number, JOULES_PER_MWH)}


def change_rows(books: Results, terms: Mapping[str, Sequence[Term]]) -> Iterator[Row]:
    months = books.ledger.timeline.month_starts.tolist()
    for total, own in terms.items():
        if any(term.sign for term in own):
            summed = add_up(books, own)
            known = np.flatnonzero(np.isfinite(summed.value)).tolist()
            for now, then in ((now, now - back) for now in known for back in (1, 12) if now - back in known):
                yield {"month": months[now], "total": total, "against": months[then], **_change(summed, now, then)}


def _change(summed: Summed, now: int, then: int) -> Row:
    coverages = summed.coverages[:, [now, then]]
    if coverages.min() < LEAST_COMPARED:
        return {"basis": "none"}
    basis, values = ("total", summed.value) if np.ptp(coverages) <= ALIKE_COVERAGE else ("rate", summed.rate)
    percent = round(100 * float(values[now] / values[then] - 1), 9) + 0.0 if values[then] > 0 else None
    return {"basis": basis, "percent": percent}


def step_rows(plant: Plant, books: Results) -> Iterator[Row]:
    for name in (name for name in plant.pinch if f"{name}.gap" in plant.figures):
        recovered = Term(name, f"{name}.recovered")
        steps = {"target": add_up(books, [recovered, Term(name, f"{name}.gap")])}
        for part in ("timing", "fouling", "structure"):
            steps[part] = add_up(books, [Term(name, f"{name}.gap_{part}", -1)])
        steps["recovered"] = add_up(books, [recovered])
        for number in np.flatnonzero(np.isfinite(steps["target"].value)).tolist():
            month, level = books.ledger.timeline.months[number].first_day, 0.0
            for step, summed in steps.items():
                row = summed.row(number, JOULES_PER_MWH)
                before = 0.0 if step == "recovered" else level
                level = rounded(before + row["value"])
                yield {"month": month, "pinch": name, "step": step, "before": before, "after": level, **row}


def share_rows(plant: Plant, books: Results, roles: Mapping[str, Role]) -> Iterator[Row]:
    groups: dict[tuple[str, str], dict[str, list[Term]]] = {}
    for quantity in _QUANTITIES:
        for role in roles.values():
            if role.in_shares and (figure := plant.figures.get(f"{role.meter}.{quantity}")):
                carriers = groups.setdefault((quantity, figure.unit.text), {})
                carriers.setdefault(role.carrier, []).append(Term(role.meter, figure.name))
    for (quantity, unit), carriers in groups.items():
        every = [term for own in carriers.values() for term in own]
        scale = plant.figures[every[0].figure].unit.scale
        for span in SPANS:
            whole = add_up(books, every, span)
            parts = {carrier: add_up(books, own, span) for carrier, own in carriers.items()}
            is_shared = np.all([part.value >= 0 for part in parts.values()], axis=0) & (whole.value > 0)
            divisor = np.where(is_shared, whole.value, np.nan)
            for carrier, summed in (*parts.items(), (None, whole)):
                names = {"span": span, "quantity": quantity, "unit": unit, "carrier": carrier}
                for number, month in enumerate(books.ledger.timeline.months):
                    share = rounded(100 * summed.value[number] / divisor[number])
                    yield {"month": month.first_day, **names, "share": share, **summed.row(number, scale)}
