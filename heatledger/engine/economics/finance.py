"""The time value of money. Times are in years, a rate is a fraction a year, and amounts are in any one currency.

The definitions are those of Brealey, Myers and Allen, Principles of Corporate Finance.
"""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from heatledger.engine.limits import ImpossibleError

CashFlows = Mapping[float, float]  # the amount by year; an outlay is negative
_WIDEST_LOG_RATE = 30.0  # ln(1 + rate) is searched to either side of 0: from all but -100 % to 1e15 %
_ROUNDING = 1e-12  # a sum is zero below this share of its terms


def discounted(flows: CashFlows, rate: float) -> dict[float, float]:
    """Each flow's worth in year 0: amount / (1 + rate)^year."""
    if rate <= -1:
        raise ImpossibleError("a discount rate must be above -100 %")
    try:
        return {year: amount * (1 + rate) ** -year for year, amount in flows.items()}
    except OverflowError:
        raise ImpossibleError(f"a discount rate of {100 * rate:g} % gives no finite present value") from None


def npv(flows: CashFlows, rate: float) -> float:
    """Net present value.

    >>> round(npv({0: -100, 1: 60, 2: 60}, 0.10), 2)
    4.13
    """
    return math.fsum(discounted(flows, rate).values())


def irrs(flows: CashFlows) -> list[float]:
    """Every rate at which the NPV is zero, lowest first.

    >>> [round(rate, 6) for rate in irrs({0: -1600, 1: 10000, 2: -10000})]
    [0.25, 4.0]
    """
    # In x = ln(1 + rate) the NPV is a sum of exponentials. Times exp(pivot x), with the pivot where the flows change
    # sign, its derivative is another such sum with one change fewer, whose roots part those of the first (Rolle).
    years = np.array(sorted(year for year, amount in flows.items() if amount), dtype=float)
    amounts = np.array([flows[year] for year in years], dtype=float)
    signs, sizes = np.sign(amounts), np.log(np.abs(amounts))
    sums = []
    while (changes := np.flatnonzero(signs[1:] != signs[:-1])).size:
        sums.append((signs, sizes))
        offsets = (years[changes[0]] + years[changes[0] + 1]) / 2 - years
        signs, sizes = signs * np.sign(offsets), sizes + np.log(np.abs(offsets))
    roots: list[float] = []
    for signs, sizes in reversed(sums):
        roots = _roots_between(roots, years, signs, sizes)
    return [math.expm1(root) if abs(root) > _ROUNDING else 0.0 for root in roots]


def _roots_between(
    turns: list[float], years: NDArray[np.float64], signs: NDArray[np.float64], sizes: NDArray[np.float64]
) -> list[float]:
    """The roots of Σ sign exp(size - year x), which has at most one between two turns."""
    from scipy.optimize import brentq

    def scaled(x: float) -> float:
        exponents = sizes - years * x
        return float(signs @ np.exp(exponents - exponents.max()))

    edges = [-_WIDEST_LOG_RATE, *turns, _WIDEST_LOG_RATE]
    side = {x: 0 if abs(scaled(x)) < _ROUNDING else np.sign(scaled(x)) for x in edges}
    crossings = [brentq(scaled, a, b, xtol=1e-14) for a, b in itertools.pairwise(edges) if side[a] * side[b] < 0]
    return sorted([*crossings, *(x for x in turns if not side[x])])


@dataclass(frozen=True)
class Payback:
    """When the running sum of the flows reaches zero from below. None: it does not."""

    first: float | None
    lasting: float | None  # from here on it stays at zero or above; 0 if it never was below


def paybacks(flows: CashFlows, rate: float = 0.0) -> Payback:
    """Simple payback, or with a rate the discounted one.

    An income counts as earned evenly since the flow before it, but over no more than a year.

    >>> paybacks({0: -100, 1: 40, 2: 40, 3: 40})
    Payback(first=2.5, lasting=2.5)
    """
    first: float | None = None
    lasting: float | None = 0.0
    total, turnover, before = 0.0, 0.0, -math.inf
    for year, amount in sorted(discounted(flows, rate).items()):
        total, turnover = total + amount, turnover + abs(amount)
        if total < -_ROUNDING * turnover:
            lasting = None
        elif lasting is None:
            lasting = year - min(year - before, 1.0) * max(total, 0.0) / amount
            first = lasting if first is None else first
        before = year
    return Payback(lasting if first is None else first, lasting)


def capital_recovery_factor(rate: float, years: float) -> float:
    """The share of a sum that repays it with interest in equal yearly payments: i / (1 - (1 + i)^-n).

    >>> round(capital_recovery_factor(0.10, 10), 5)
    0.16275
    """
    return rate / -math.expm1(-years * math.log1p(rate)) if rate else 1 / years


def wacc(debt_share: float, cost_of_debt: float, cost_of_equity: float, tax: float) -> float:
    """Weighted average cost of capital, with interest deducted from taxed profit.

    >>> round(wacc(0.4, 0.10, 0.25, 0.25), 6)
    0.18
    """
    return debt_share * cost_of_debt * (1 - tax) + (1 - debt_share) * cost_of_equity


def level_flows(investment: float, saving: float, life: float) -> dict[float, float]:
    """An outlay in year 0, and a yearly saving at the end of each year or last part of one.

    >>> level_flows(100, 40, 1.5)
    {0.0: -100, 1.0: 40.0, 1.5: 20.0}
    """
    ends = [*map(float, range(math.ceil(life))), life]
    return {0.0: -investment} | {end: saving * (end - start) for start, end in itertools.pairwise(ends)}
