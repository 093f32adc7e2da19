"""What a series of cash flows is worth, as the results of a study."""

import itertools

from heatledger.engine.economics import finance
from heatledger.studies.design.inputs import YEAR
from heatledger.studies.design.outcome import Chart, Column, Outcome


def add_returns(outcome: Outcome, flows: finance.CashFlows, rate: float, currency: str) -> None:
    """NPV and IRR."""
    outcome.add("npv", "Net present value", finance.npv(flows, rate), currency)
    rates = finance.irrs(flows)
    outcome.add("irr", "Internal rate of return", rates[0] if len(rates) == 1 else None, "%")
    signs = [amount > 0 for _, amount in sorted(flows.items()) if amount]
    if not rates:
        cause = "no rate brings the NPV to zero" if len(set(signs)) > 1 else "the cash flows never change sign"
        outcome.warn(f"There is no IRR: {cause}.")
    elif len(rates) > 1:
        listed = ", ".join(f"{100 * each:.4g} %" for each in rates)
        outcome.warn(f"There are several IRRs ({listed}), and none is the project's return. Judge by the NPV.")
        columns = [Column("irr", "Rate", "%")]
        outcome.table("irrs", "Rates at which the NPV is zero", columns, [[each] for each in rates])
    elif signs[0] == signs[-1]:
        outcome.warn("The NPV only touches zero at the IRR, and has the same sign on both sides. Judge by the NPV.")
    elif signs[0]:
        outcome.warn("Money comes in first and goes out later, as with a loan: here a lower IRR is the better one.")


def add_recovery(outcome: Outcome, flows: finance.CashFlows, rate: float | None = None) -> None:
    """The simple payback, or with a rate the discounted one."""
    name, words = ("payback", "simple") if rate is None else ("discounted_payback", "discounted")
    total = "cumulative cash flow" if rate is None else "cumulative discounted cash flow"
    found = finance.paybacks(flows, rate or 0.0)
    outcome.add(name, f"{words.capitalize()} payback", None if found.lasting is None else found.lasting * YEAR, "year")
    if found.first is None:
        outcome.warn(f"There is no {words} payback: the {total} is still below zero in year {max(flows):g}.")
    elif found.first != found.lasting:
        then = f"There is no lasting {words} payback" if found.lasting is None else "The payback is its last recovery"
        outcome.warn(f"The {total} reaches zero after {found.first:.3g} years, but falls back below zero. {then}.")


def add_cash_flows(outcome: Outcome, flows: finance.CashFlows, rate: float, currency: str) -> None:
    """The table of flows and their running sums, and its chart."""
    years = sorted(flows)
    present = finance.discounted(flows, rate)
    plain, worth = [flows[year] for year in years], [present[year] for year in years]
    columns = [
        Column("year", "Year"),
        Column("cash_flow", "Cash flow", currency),
        Column("cumulative", "Cumulative", currency),
        Column("present_value", "Present value", currency),
        Column("cumulative_discounted", "Cumulative, discounted", currency),
    ]
    rows = zip(years, plain, itertools.accumulate(plain), worth, itertools.accumulate(worth), strict=True)
    outcome.table("cash_flows", "Cash flows", columns, rows)
    outcome.charts.append(Chart("Cumulative cash flow", "cash_flows", "year", ("cumulative", "cumulative_discounted")))
