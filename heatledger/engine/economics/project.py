"""A project's cash flows after tax, from its capital, revenue and costs. Times are in years."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Asset:
    name: str
    cost: float
    paid: Mapping[float, float]  # the share of the cost, by year
    depreciation: float  # years, in a straight line from year 1

    def book_value(self, year: float) -> float:
        """What is left to write off at a year's end.

        >>> Asset("pump", 1000, {0: 1}, 8).book_value(2)
        750.0
        """
        return self.cost * max(1 - year / self.depreciation, 0.0)


@dataclass(frozen=True)
class Yearly:
    """A revenue or a running cost: an amount, and shares of other sums."""

    amount: float = 0.0  # in year 1
    growth: float = 0.0
    of_revenue: float = 0.0
    of_capital: float = 0.0

    def in_year(self, year: int, revenue: float, capital: float) -> float:
        first = self.amount + self.of_revenue * revenue + self.of_capital * capital
        return first * (1 + self.growth) ** (year - 1)


@dataclass(frozen=True)
class Account:
    """One year of operation."""

    year: int
    revenue: float
    running_cost: float
    depreciation: float
    tax: float  # negative in a year of loss, which lowers the tax on the owner's other profit

    @property
    def cash_flow(self) -> float:
        return self.revenue - self.running_cost - self.tax


@dataclass(frozen=True)
class Project:
    assets: tuple[Asset, ...]
    revenues: tuple[Yearly, ...]
    running_costs: tuple[Yearly, ...]
    life: int
    tax: float = 0.0
    working_capital: float = 0.0  # put in at the start, and taken out at the end
    sale: float | None = None  # what the assets fetch at the end; None: they are left out of the last year
    sale_tax: float = 0.0

    @property
    def fixed_capital(self) -> float:
        return sum(asset.cost for asset in self.assets)

    def book_value(self, year: float) -> float:
        return sum(asset.book_value(year) for asset in self.assets)

    @property
    def residual_value(self) -> float:
        """The sale, less tax on its gain over the book value."""
        return 0.0 if self.sale is None else self.sale - self.sale_tax * (self.sale - self.book_value(self.life))

    def accounts(self) -> list[Account]:
        accounts = []
        for year in range(1, self.life + 1):
            revenue = sum(each.in_year(year, 0.0, 0.0) for each in self.revenues)
            cost = sum(each.in_year(year, revenue, self.fixed_capital) for each in self.running_costs)
            depreciation = self.book_value(year - 1) - self.book_value(year)
            accounts.append(Account(year, revenue, cost, depreciation, self.tax * (revenue - cost - depreciation)))
        return accounts

    def outlays(self) -> dict[float, float]:
        """The fixed and working capital that is paid, by year, as positive amounts."""
        outlays: dict[float, float] = defaultdict(float, {0.0: self.working_capital})
        for asset in self.assets:
            for year, share in asset.paid.items():
                outlays[year] += share * asset.cost
        return dict(outlays)

    def cash_flows(self) -> dict[float, float]:
        """The net flow by year.

        >>> Project((Asset("kit", 100, {0: 1}, 2),), (Yearly(90),), (Yearly(20),), life=2, tax=0.25).cash_flows()
        {0.0: -100.0, 1: 65.0, 2: 65.0}
        """
        flows: dict[float, float] = defaultdict(float, {year: -paid for year, paid in self.outlays().items()})
        for account in self.accounts():
            flows[account.year] += account.cash_flow
        flows[self.life] += self.working_capital + self.residual_value
        return dict(flows)
