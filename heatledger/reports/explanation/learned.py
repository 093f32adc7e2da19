"""What a figure rests on that no plant file states: a clean reference, a baseline's coefficients."""

from collections.abc import Iterator

from heatledger.assets import kinds
from heatledger.core.tables import BASELINE_TERMS, BASELINES, MONTHLY
from heatledger.reports.explanation.nodes import Fact
from heatledger.reports.explanation.period import Period
from heatledger.reports.explanation.published import Published, Row


def learned_facts(published: Published, figure: Row, period: Period) -> Iterator[Fact]:
    owner = figure["owner"]
    asset = kinds().get(figure["section"])
    for each in asset.learned_factors(owner, figure["kind"], published.rows_of) if asset else ():
        if each.first is None or period.overlaps(each.first, each.last):
            yield Fact(each.factor, each.value, each.unit, each.text)
    match figure["section"], figure["kind"]:
        case "baseline", "expected":
            yield from _regression(published, owner)
        case "baseline", "cusum":
            rows = published.rows_of(MONTHLY, "name", figure["name"])
            for row in [row for row in rows if row["period"] < period.first_day and row["value"] is not None][-1:]:
                yield Fact(f"carried over from {row['period']:%Y-%m}", row["value"], row["unit"])


def _regression(published: Published, baseline: str) -> Iterator[Fact]:
    for term in published.rows_of(BASELINE_TERMS, "baseline", baseline):
        name = term["term"] if term["lowest"] is None else f"coefficient of {term['term']}"
        notes = [] if term["standard_error"] is None else [f"standard error {term['standard_error']:.3g}"]
        notes += [] if term["lowest"] is None else [f"fitted from {term['lowest']:.6g} to {term['highest']:.6g}"]
        yield Fact(name, term["coefficient"], term["unit"], "; ".join(notes) or None)
    for row in published.rows_of(BASELINES, "baseline", baseline):
        yield Fact("fitted to", text=f"{row['periods']} {row['per']}s from {row['first']} to {row['last']}")
        if row["r_squared"] is not None:
            yield Fact("R²", row["r_squared"])
        if row["cv_rmse"] is not None:
            yield Fact("CV(RMSE)", 100 * row["cv_rmse"], "%")
        if row["doubts"]:
            yield Fact("doubts about the fit", text=row["doubts"])
