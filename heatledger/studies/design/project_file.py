"""The keys from which an investment study builds its cash flows."""

import math

from heatledger.core.quantities import NUMBER, TIME
from heatledger.engine.economics.project import Asset, Project, Yearly
from heatledger.studies.design.costs import PRICING, Purse, is_share, named_parts, read_rate, read_years
from heatledger.studies.design.inputs import YEAR, Input

PROJECT_KEYS = ("capital", "paid", "depreciation", "working_capital", "running_cost", "residual_value")
_ASSET_KEYS = ("cost", "paid", "depreciation")
_SHARES = ("of_revenue", "of_capital")
_SHARES_TOLERANCE = 1e-3  # so that three payments of 33.33 % are the whole


def read_project(file: Input, purse: Purse, notes: list[str]) -> Project:
    life = read_years(file["life"])
    if life != int(life):
        file["life"].reject("must be a whole number of years")
    equipment = purse.cost(file["equipment"])
    first = Asset("equipment", equipment, _paid(file["paid"], life) or {0.0: 1.0}, _period(file) or life)
    others = [_asset(part, first, purse, life) for part in named_parts(file["capital"])] if file["capital"] else []
    capital = equipment + sum(asset.cost for asset in others)
    tax = file["tax"].fraction(default=0.0)
    sale, sale_tax = _sale(file["residual_value"], purse, capital, tax)
    project = Project(
        assets=(first, *others),
        revenues=_yearly(file["revenue"], purse, ()),
        running_costs=_yearly(file["running_cost"], purse, _SHARES) if file["running_cost"] else (),
        life=int(life),
        tax=tax,
        working_capital=_sum_or_share(file["working_capital"], purse, capital) if file["working_capital"] else 0.0,
        sale=sale,
        sale_tax=sale_tax,
    )
    if not file["tax"]:
        notes.append("No `tax` is given, so the cash flows are before tax, and depreciation does not change them.")
    elif not file["depreciation"]:
        notes.append(f"Capital with no `depreciation` of its own is written off over the life of {life:g} years.")
    if any(account.tax < 0 for account in project.accounts()):
        notes.append("A year's loss gives a negative tax: it is set against the owner's other profit.")
    if sale is None:
        notes.append("No `residual_value` is given, so the last year has no sale and writes off no book value.")
    if project.working_capital:
        notes.append("Working capital is paid in year 0 and comes back in the last year.")
    return project


def by_year(entry: Input) -> dict[float, Input]:
    """The entries of a mapping whose keys are years from the start."""
    if entry and not entry.is_mapping:
        entry.reject("write `year: value` for each year, starting from year 0")
    years: dict[float, Input] = {}
    for part in named_parts(entry):
        year = read_years(part.key(), zero=True)
        if year in years:
            part.reject(f"year {year:g} is already given on line {years[year].node.line}. Keep one.")
        years[year] = part
    return years


def _sum_or_share(entry: Input, purse: Purse, whole: float) -> float:
    return whole * entry.value(zero=True) if is_share(entry) else purse.cost(entry)


def _asset(entry: Input, equipment: Asset, purse: Purse, life: float) -> Asset:
    """A further item of capital, which is paid and written off like the equipment unless it says otherwise."""
    if not any(entry[key] for key in _ASSET_KEYS):
        return Asset(entry.name, _factored(entry, purse, equipment.cost), equipment.paid, equipment.depreciation)
    entry.keys("paid", "depreciation", required=("cost",))
    paid, period = _paid(entry["paid"], life) or equipment.paid, _period(entry) or equipment.depreciation
    return Asset(entry.name, _factored(entry["cost"], purse, equipment.cost), paid, period)


def _factored(entry: Input, purse: Purse, equipment: float) -> float:
    if not entry.is_mapping and not entry.measure(zero=True).unit.text:
        entry.reject(f"write a share of the equipment's cost with %, or a sum with {purse.currency}")
    return _sum_or_share(entry, purse, equipment)


def _paid(entry: Input, life: float) -> dict[float, float]:
    if not entry:
        return {}
    shares = {year: part.fraction() for year, part in by_year(entry).items()}
    if not math.isclose(whole := sum(shares.values()), 1, abs_tol=_SHARES_TOLERANCE):
        entry.reject(f"the payments add up to {100 * whole:g} %, not 100 %")
    if max(shares) > life:
        entry.reject(f"year {max(shares):g} is after the project's life of {life:g} years")
    return {year: share / whole for year, share in shares.items()}


def _period(owner: Input) -> float | None:
    """The years of depreciation, from `8 year` or `12.5 %`."""
    entry = owner["depreciation"]
    if not entry:
        return None
    if not entry.measure().unit.text and entry.value() < 1:
        entry.reject("write the years, like 8 year, or the yearly rate with its percent sign")
    if entry.measure().unit.dimension == TIME**-1:
        return 1 / (entry.value(TIME**-1) * YEAR)
    return 1 / entry.fraction(zero=False) if is_share(entry) else read_years(entry)


def _sale(entry: Input, purse: Purse, capital: float, tax: float) -> tuple[float | None, float]:
    if not entry:
        return None, tax
    if entry.is_mapping:
        entry.keys("tax", required=("sale",))
        entry, tax = entry["sale"], entry["tax"].fraction(default=tax)
    return capital * entry.fraction() if is_share(entry) else purse.price(entry, NUMBER, signed=True), tax


def _yearly(entry: Input, purse: Purse, shares: tuple[str, ...]) -> tuple[Yearly, ...]:
    if not entry.is_mapping:
        if shares and is_share(entry):
            entry.reject("a share of what? Write {of_revenue: …} or {of_capital: …}.")
        return (Yearly(purse.yearly(entry)),)
    if not any(entry[key] for key in ("amount", "of", "growth", *PRICING, *_SHARES)):
        return tuple(each for part in named_parts(entry) for each in _yearly(part, purse, shares))
    entry.keys("amount", "of", "growth", *PRICING, *shares)
    key, growth = entry.one_of("amount", "of", *shares), read_rate(entry["growth"], default=0.0)
    if key == "of":
        return (Yearly(purse.use(entry, entry["hours"]), growth),)
    entry.keys(key, "growth")
    if key == "amount":
        return (Yearly(purse.yearly(entry[key]), growth),)
    return (Yearly(growth=growth, **{key: entry[key].fraction()}),)
