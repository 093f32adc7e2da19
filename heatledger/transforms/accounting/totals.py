"""The whole plant's heat: summed with nothing counted twice, its changes, and where it flows."""

from collections.abc import Iterable, Iterator

import numpy as np

from heatledger.assets import kinds
from heatledger.assets.base.results import Results, Terms
from heatledger.assets.base.site import Site
from heatledger.assets.base.totals import SPANS, EnergyFlow, Summed, add_up
from heatledger.core.tables.overview import HEAT_CHANGES, HEAT_FLOWS, HEAT_TERMS, HEAT_TOTALS
from heatledger.core.tables.rows import rounded
from heatledger.core.tables.table import Row, Table
from heatledger.engine.constants import JOULES_PER_MWH

ALIKE_COVERAGE = 0.005  # of a month: it skews a change by no more than the half per cent that is rounded away
LEAST_COMPARED = 0.25  # of a month: about a week, so that working days and a weekend are both in it
NOTHING = 1000.0  # J in a month, which rounding alone can leave


def heat_terms(site: Site) -> Terms:
    terms: Terms = {"bought": [], "recovered": [], "recoverable": []}
    for total in reversed(terms):
        for kind in kinds().values():
            kind.add_heat_terms(total, terms, site)
    return terms


def overview_rows(results: Results) -> dict[Table, Iterable[Row]]:
    return {
        HEAT_TERMS: ({"total": total, **vars(term)} for total, own in results.terms.items() for term in own),
        HEAT_TOTALS: _total_rows(results),
        HEAT_CHANGES: _change_rows(results),
        HEAT_FLOWS: _flow_rows(results),
    }


def _total_rows(results: Results) -> Iterator[Row]:
    for total, own in results.terms.items():
        for span in SPANS if any(term.sign for term in own) else ():
            summed = add_up(results, own, span)
            for number, month in enumerate(results.timeline.months):
                yield {"month": month.first_day, "span": span, "total": total, **summed.row(number, JOULES_PER_MWH)}


def _change_rows(results: Results) -> Iterator[Row]:
    months = results.timeline.month_starts.tolist()
    for total, own in results.terms.items():
        if any(term.sign for term in own):
            summed = add_up(results, own)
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


def _flow_rows(results: Results) -> Iterator[Row]:
    site, timeline = results.site, results.timeline
    flows = [flow for asset in site.all_assets() for flow in asset.energy_flows(results)]
    flows += [flow for kind in kinds().values() for flow in kind.remaining_flows(flows, results)]
    drawn = {site.measurement(name) for each in site.conversions for name in each.recovered}
    for term in results.terms["recovered"]:
        if term.sign and site.measurement(term.figure) not in drawn:
            heat = results.figures.sums[term.figure]
            joules = timeline.by_month(heat.amount)
            flows.append(EnergyFlow(("recovery", term.owner), ("recovered", ""), joules, heat.seconds, [term.figure]))
    for source, target, joules, seconds, figures in flows:
        squares = (np.nan_to_num(results.sigmas[name].monthly) ** 2 for name in figures if name in results.sigmas)
        sigma = np.sqrt(sum(squares, np.zeros(len(joules)))) / JOULES_PER_MWH
        coverage = timeline.by_month(seconds) / timeline.month_seconds
        ends = dict(zip(("source_kind", "source", "target_kind", "target"), (*source, *target), strict=True))
        for number in np.flatnonzero(joules > NOTHING).tolist():
            amounts = {"value": rounded(joules[number] / JOULES_PER_MWH), "coverage": round(coverage[number], 9)}
            amounts["uncertainty"] = rounded(sigma[number], 4)
            yield {"month": timeline.months[number].first_day, **ends, **amounts}
