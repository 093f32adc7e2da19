"""An investment's worth, from given cash flows or from its capital, revenue and costs."""

from collections.abc import Callable
from dataclasses import replace

from heatledger.engine.economics import finance
from heatledger.engine.economics.finance import CashFlows
from heatledger.engine.economics.project import Project, Yearly
from heatledger.studies.design.appraisal import add_cash_flows, add_recovery, add_returns
from heatledger.studies.design.costs import Purse, read_rate
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.kind import Kind
from heatledger.studies.design.outcome import Chart, Column, Outcome
from heatledger.studies.design.project_file import PROJECT_KEYS, by_year, read_project

_COMMON_KEYS = ("currency", "rate", "wacc", "tax", "sensitivity")
_SENSITIVITY = 0.2
_Variants = dict[str, Callable[[float], CashFlows]]  # the cash flows with one input multiplied by a factor

_METHOD = """\
The net present value is the sum of each cash flow over (1 + rate)^year. An internal rate of return is a rate at which
that sum is zero; all of them are found. A payback is the time from which the cumulative cash flow, plain or
discounted, stays at or above zero, with an income taken as earned evenly over the year before it. The profitability
index is 1 + NPV over the present value of the outlay. The WACC is the cost of equity and the cost of debt after tax,
weighted by their shares.

Built cash flows start from the equipment's cost, brought to today by the ratio of a cost index. Other capital is a
sum or a factor on that cost. Each item is written off in a straight line from year 1. A year's cash flow is revenue
less running cost less tax, and comes at the year's end; tax is charged on revenue less running cost less
depreciation. The last year gets back the working capital and the sale of the assets, less tax on its gain over their
book value. Financing is in the rate, not in the cash flows.

The sensitivity changes one input at a time by a share of its own value."""


def compute(file: Input) -> Outcome:
    file.keys(*_COMMON_KEYS, "cash_flows", "outlays", "equipment", "revenue", "life", *PROJECT_KEYS)
    purse, outcome, details = Purse(), Outcome(), Outcome()
    purse.declare(file["currency"])
    given = file.one_of("cash_flows", "equipment") == "cash_flows"
    flows, outlays, variants = (_given if given else _built)(file, purse, details)
    rate, currency = _rate(file, details), purse.currency

    add_returns(outcome, flows, rate, currency)
    add_recovery(outcome, flows)
    add_recovery(outcome, flows, rate)
    outlay = finance.npv(outlays, rate)
    index = 1 + finance.npv(flows, rate) / outlay if outlay else None
    outcome.add("profitability_index", "Profitability index", index)
    if index is None:
        outcome.notes.append("There is no profitability index, since there is no outlay at the start.")
    outcome.add("rate", "Discount rate" if file["rate"] else "Discount rate (WACC)", rate, "%")
    outcome.add("discounted_outlay", "Present value of the outlay", outlay, currency)
    add_cash_flows(outcome, flows, rate, currency)
    outcome.results |= details.results
    outcome.tables |= details.tables
    outcome.notes += details.notes
    _add_sensitivity(outcome, file["sensitivity"], flows, variants, rate, currency)
    outcome.headline = ("npv", "irr", "payback", "discounted_payback")
    return outcome


def _rate(file: Input, details: Outcome) -> float:
    if file.one_of("rate", "wacc") == "rate":
        return read_rate(file["rate"])
    entry = file["wacc"]
    entry.keys(required=("debt", "cost_of_debt", "cost_of_equity"))
    if not file["tax"]:
        details.notes.append("No `tax` is given, so the WACC takes the cost of debt in full.")
    costs = read_rate(entry["cost_of_debt"]), read_rate(entry["cost_of_equity"])
    return finance.wacc(entry["debt"].fraction(), *costs, file["tax"].fraction(default=0.0))


def _given(file: Input, purse: Purse, details: Outcome) -> tuple[CashFlows, CashFlows, _Variants]:
    for key in ("revenue", "life", *PROJECT_KEYS, *(() if file["wacc"] else ("tax",))):
        if file[key]:
            file[key].reject("has no effect on given `cash_flows`. Remove this key, or build them from `equipment`.")
    flows = {year: purse.price(part, signed=True) for year, part in sorted(by_year(file["cash_flows"]).items())}
    if len(flows) < 2 or not any(flows.values()):
        file["cash_flows"].reject("needs two years or more, and an amount that is not zero")
    if file["outlays"]:
        outlays = {}
        for year, part in by_year(file["outlays"]).items():
            outlays[year] = abs(purse.price(part, signed=True))
            if year not in flows:
                part.reject(f"`cash_flows` has no year {year:g}. An outlay is a part of that year's cash flow.")
    else:
        first_income = min((year for year, amount in flows.items() if amount > 0), default=max(flows) + 1)
        outlays = {year: -amount for year, amount in flows.items() if year < first_income}
        details.notes.append(
            "The outlay is taken as the cash flows before the first income. If later ones hold capital, give `outlays`."
        )
    spent = {year: outlays.get(year, 0.0) for year in flows}
    variants: _Variants = {
        "outlay": lambda by: {year: amount - (by - 1) * spent[year] for year, amount in flows.items()},
        "income": lambda by: {year: by * (amount + spent[year]) - spent[year] for year, amount in flows.items()},
    }
    return flows, outlays, variants


def _built(file: Input, purse: Purse, details: Outcome) -> tuple[CashFlows, CashFlows, _Variants]:
    if file["outlays"]:
        file["outlays"].reject("goes with given `cash_flows`. Here, `paid` says when capital is paid.")
    project = read_project(file, purse, details.notes)
    _describe(project, details, purse.currency)

    def capital(by: float) -> CashFlows:
        return replace(project, assets=tuple(replace(a, cost=a.cost * by) for a in project.assets)).cash_flows()

    variants: _Variants = {
        "capital": capital,
        "revenue": lambda by: replace(project, revenues=_scaled(project.revenues, by)).cash_flows(),
        "running_cost": lambda by: replace(project, running_costs=_scaled(project.running_costs, by)).cash_flows(),
    }
    return project.cash_flows(), project.outlays(), variants


def _scaled(items: tuple[Yearly, ...], by: float) -> tuple[Yearly, ...]:
    return tuple(Yearly(each.amount * by, each.growth, each.of_revenue * by, each.of_capital * by) for each in items)


def _describe(project: Project, details: Outcome, currency: str) -> None:
    details.add("equipment_cost", "Equipment", project.assets[0].cost, currency)
    details.add("fixed_capital", "Fixed capital", project.fixed_capital, currency)
    details.add("working_capital", "Working capital", project.working_capital, currency)
    details.add("book_value", "Book value at the end", project.book_value(project.life), currency)
    details.add("residual_value", "Residual value after tax", project.residual_value, currency)
    columns = [
        Column("item", "Item"),
        Column("cost", "Cost", currency),
        Column("depreciation", "Written off in years"),
        Column("book_value", "Book value at the end", currency),
    ]
    assets = [(a.name, a.cost, a.depreciation, a.book_value(project.life)) for a in project.assets]
    details.table("capital", "Fixed capital", columns, assets)
    names = ("revenue", "running_cost", "depreciation", "tax", "cash_flow")
    columns = [Column("year", "Year"), *(Column(name, _label(name), currency) for name in names)]
    rows = [[getattr(account, column.name) for column in columns] for account in project.accounts()]
    details.table("operation", "Years of operation", columns, rows)


def _add_sensitivity(
    outcome: Outcome, entry: Input, flows: CashFlows, variants: _Variants, rate: float, currency: str
) -> None:
    span = entry.fraction(default=_SENSITIVITY, zero=False)
    rows = []
    for change in (-span, -span / 2, 0.0, span / 2, span):
        varied = [finance.npv(variant(1 + change), rate) for variant in variants.values()]
        changed_rate = rate * (1 + change)
        rows.append([change, *varied, finance.npv(flows, changed_rate) if changed_rate > -1 else None])
    names = (*variants, "discount_rate")
    columns = [Column("change", "Change", "%"), *(Column(name, _label(name), currency) for name in names)]
    outcome.table("sensitivity", "NPV when one input changes", columns, rows)
    outcome.charts.append(Chart("NPV when one input changes", "sensitivity", "change", names))


def _label(name: str) -> str:
    return name.replace("_", " ").capitalize()


KIND = Kind("NPV, IRR, paybacks and sensitivity, from cash flows or from capital, revenue and costs", _METHOD, compute)
