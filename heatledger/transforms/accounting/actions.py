"""What was worth doing at each month's end, ranked by what it saves in a year."""

from collections.abc import Iterator
from functools import cache
from itertools import groupby

from heatledger.assets.base.advice import MonthEnd
from heatledger.assets.base.results import Results
from heatledger.core.quantities import ENERGY, Unit
from heatledger.core.tables.table import Row
from heatledger.plant.model import Baseline, Plant


def action_rows(plant: Plant, results: Results) -> Iterator[Row]:
    rows_of = cache(lambda table: results.tables[table.name].to_pylist())
    for number in range(len(results.timeline.months)):
        end = MonthEnd(results, number, plant.rules, rows_of)
        found = [row for asset in plant.all_assets() for row in asset.advise(end)]
        found += [row for baseline in plant.baselines.values() for row in _above_baseline(baseline, end)]
        found = sorted((row for row in found if row.get("heat", 1) > 0), key=_order)
        for _, ranked in groupby([*found, *_missing_readings(plant, end)], lambda row: row.get("currency")):
            yield from ({"month": end.month, "rank": rank, **row} for rank, row in enumerate(ranked, 1))


def _order(row: Row) -> tuple[bool, str, float]:
    return (False, row["currency"], -row["money"]) if "currency" in row else (True, "", -row.get("heat", 0))


def _is_final_energy(unit: Unit) -> bool:
    """An audit's toe and kgoe are primary energy, which is no amount of heat."""
    return unit.dimension == ENERGY and not unit.text.endswith("oe")


def _above_baseline(baseline: Baseline, end: MonthEnd) -> Iterator[Row]:
    results, of = end.results, end.figures.figures[baseline.figure]
    if not of.is_total or baseline.higher_is_better or not _is_final_energy(of.unit):
        return
    alerts = [each for each in end.alerts_on("baseline", baseline.name) if each.figure.kind == "saving"]
    for alert in [each for each in alerts if each.weight > 0][-1:]:
        used = float(end.figures.sums[f"{baseline.name}.expected"].amount[alert.days].sum()) - alert.amount
        price = results.price(results.site.metered_energy(of.name) or of) or results.heat_price(results.site.heat_value)
        if used > 0:
            yield {
                "action": "baseline",
                "subject": baseline.name,
                **end.annual_saving(of.name, -alert.amount / used, price),
            }


def _missing_readings(plant: Plant, end: MonthEnd) -> Iterator[Row]:
    """Compare with the best covered tag, so that a month which is not over yet calls for nothing."""
    samples = (name for name, tag in plant.tags.items() if tag.kind == "sample")
    coverages = {name: end.coverage(f"{name}.mean") for name in samples}
    enough = plant.min_coverage * max(coverages.values(), default=0)
    lacking = [name for name, coverage in coverages.items() if coverage < enough]
    if names := [name for name in lacking if end.figures.series[f"{name}.mean"].day_seconds[end.year].any()]:
        yield {"action": "readings", "subject": ", ".join(names), "coverage": min(coverages[n] for n in names)}
