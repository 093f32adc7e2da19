"""The share of each energy carrier, and the flows of the heat that meters count."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from heatledger.assets.base.results import Results, Term
from heatledger.assets.base.totals import SPANS, EnergyFlow, add_up
from heatledger.assets.meter.roles import Role, with_mains
from heatledger.core.tables.rows import rounded
from heatledger.core.tables.table import Row
from heatledger.engine.arrays import Array

_QUANTITIES = ("energy", "primary", "co2", "cost")


def share_rows(results: Results, roles: Mapping[str, Role]) -> Iterator[Row]:
    groups: dict[tuple[str, str], dict[str, list[Term]]] = {}
    for quantity in _QUANTITIES:
        for role in roles.values():
            if role.in_shares and (figure := results.site.figures.get(f"{role.meter}.{quantity}")):
                carriers = groups.setdefault((quantity, figure.unit.text), {})
                carriers.setdefault(role.carrier, []).append(Term(role.meter, figure.name))
    for (quantity, unit), carriers in groups.items():
        every = [term for own in carriers.values() for term in own]
        scale = results.site.figures[every[0].figure].unit.scale
        for span in SPANS:
            whole = add_up(results, every, span)
            parts = {carrier: add_up(results, own, span) for carrier, own in carriers.items()}
            is_shared = np.all([part.value >= 0 for part in parts.values()], axis=0) & (whole.value > 0)
            divisor = np.where(is_shared, whole.value, np.nan)
            for carrier, summed in (*parts.items(), (None, whole)):
                names = {"span": span, "quantity": quantity, "unit": unit, "carrier": carrier}
                for number, month in enumerate(results.timeline.months):
                    share = rounded(100 * summed.value[number] / divisor[number])
                    yield {"month": month.first_day, **names, "share": share, **summed.row(number, scale)}


def used_flows(flows: Iterable[EnergyFlow], results: Results, roles: Mapping[str, Role]) -> Iterator[EnergyFlow]:
    """Return what is left of each meter of heat, less all that other assets draw and all that is no heat."""
    timeline = results.timeline
    drawn: dict[str, Array] = defaultdict(lambda: np.zeros(len(timeline.months)))
    for flow in flows:
        if flow.source[0] == "meter" and (energy := results.site.metered_energy(flow.figures[0])):
            for role in with_mains(roles, energy.owner):
                drawn[role.meter] += flow.joules
    signs = {term.owner: term.sign for term in results.terms["bought"] if term.figure == f"{term.owner}.energy"}
    for name, role in roles.items():
        is_own_fuel = role.in_shares and role.heat and role.bought is False
        if signs[name] > 0 or is_own_fuel:
            parts = [name, *(other for other in roles if signs[other] < 0 and roles[other].part_of == name)]
            figures = [f"{part}.energy" for part in parts]
            sums = [results.figures.sums[figure] for figure in figures]
            whole, *off = (timeline.by_month(own.amount) - drawn[p] for own, p in zip(sums, parts, strict=True))
            seconds = np.min([each.seconds for each in sums], axis=0)
            yield EnergyFlow(("meter", name), ("used", ""), whole - sum(off), seconds, figures)
