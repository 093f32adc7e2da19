"""What was worth doing at each month's end, ranked by what it is worth in a year."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from heatledger.core.quantities import ENERGY, Unit
from heatledger.core.tables import ALERTS, CLEANINGS, STORES
from heatledger.plant.model import Converter, HeatValue, Plant
from heatledger.transforms.accounting.overview.purchases import meter_of
from heatledger.transforms.accounting.overview.recovery import UTILITY
from heatledger.transforms.accounting.overview.stakes import MonthEnd, Price
from heatledger.transforms.accounting.overview.terms import Row, Term, rounded
from heatledger.transforms.accounting.results import Results
from heatledger.transforms.assets import per_energy, worth_of_heat
from heatledger.transforms.pinch_findings import JOULES_PER_MWH

LATELY = 7  # running days that tell an exchanger's present state
LEAST_SHARE = 0.01  # of the heat concerned; less is within what any plant's meters can tell
NEWLY_CLEANED = 90  # days within which no further cleaning is advised on an unknown cost; a choice, not a standard
SURE = 2.0  # standard deviations by which an exchanger must be below clean, or recovery below its target


def action_rows(plant: Plant, books: Results, recovered: Sequence[Term], studies: Sequence[Term]) -> Iterator[Row]:
    adviser = _Adviser(plant, books)
    utilities = {term.owner for term in recovered if term.reason in UTILITY}
    for number in range(len(books.ledger.timeline.months)):
        end = MonthEnd(books.ledger, number)
        found = [row for name in plant.exchangers for row in adviser.cleaning(end, name, name in utilities)]
        found += [row for term in studies if term.sign for row in adviser.gaps(end, term.owner)]
        found += adviser.alerted(end)
        found = [row for row in found if row.get("heat", 1) > 0]
        found.sort(key=_order)
        for _, ranked in groupby([*found, *adviser.readings(end)], lambda row: row.get("currency")):
            yield from ({"month": end.month, "rank": rank, **row} for rank, row in enumerate(ranked, 1))


def _order(row: Row) -> tuple[bool, str, float]:
    return (False, row["currency"], -row["money"]) if "currency" in row else (True, "", -row.get("heat", 0))


def _is_final_energy(unit: Unit) -> bool:
    """An audit's toe and kgoe are primary energy, which is no amount of heat."""
    return unit.dimension == ENERGY and not unit.text.endswith("oe")


class _Adviser:
    def __init__(self, plant: Plant, books: Results) -> None:
        self.plant, self.books, self.ledger = plant, books, books.ledger
        self.alerts, self.cleanings, self.stores = (
            books.tables[table.name].to_pylist() for table in (ALERTS, CLEANINGS, STORES)
        )
        self.prices = {name: self._of_heat(each.heat_value) for name, each in plant.exchangers.items()}
        self.usual_price = self._of_heat(plant.heat_value)

    def _of_heat(self, value: HeatValue | None) -> Price | None:
        if value is None:
            return None
        return Price(worth_of_heat(value, "cost", self.books.sums, self.ledger.timeline), value.currency)

    def _of_meter(self, name: str | None) -> Price | None:
        if name is None:
            return None
        return Price(per_energy(name, "cost", self.books.sums, self.ledger.timeline), self.plant.meters[name].currency)

    def cleaning(self, end: MonthEnd, name: str, is_utility: bool) -> Iterator[Row]:
        """By its last running days of the month, if they came after its last cleaning, and if a year repays it.

        A utility's exchanger saves no fuel by being clean, so it is named only once it is past its limit.
        """
        lost, heat = (self.ledger.sums[f"{name}.{kind}"] for kind in ("lost_heat", "heat"))
        own = (row["day"] for row in self.cleanings if row["exchanger"] == name and row["day"] <= end.last_day)
        cleaned, so_far = max(own, default=date.min), slice(end.days.stop)
        is_after = self.ledger.timeline.days[so_far] > np.datetime64(cleaned)
        run = np.flatnonzero(self.books.conditions[name].daily.judged[so_far] & (lost.seconds[so_far] > 0) & is_after)
        days = run[run >= end.days.start][-LATELY:]
        if (passed := heat.amount[days].sum()) <= 0 or self._is_open(f"{name}.sensor_fault", end):
            return
        share, sigmas = float(lost.amount[days].sum() / passed), self.books.sigmas.get(f"{name}.lost_heat")
        sigma = float(sigmas.daily[days].sum() / passed) if sigmas else np.nan
        if share < max(LEAST_SHARE, SURE * np.nan_to_num(sigma)):
            return
        is_past, figure = self._is_past_limit(name, days), f"{name}.heat"
        if is_utility:
            seen = {"figure": figure, "share": rounded(100 * share), "coverage": end.coverage(figure)}
            yield from [{"action": "capacity", "subject": name, **seen}] if is_past else []
            return
        stake, outlay = end.stake(figure, share, self.prices[name], sigma), self.plant.exchangers[name].cleaning_cost
        is_early = (end.last_day - cleaned).days < NEWLY_CLEANED
        began_clean = lost.amount[run[:LATELY]].sum() < share / 2 * heat.amount[run[:LATELY]].sum()
        if began_clean and outlay and "price" in stake:
            # It would foul again as it just did, so a cleaning wins only what that run lost less than the present rate.
            won = share * heat.amount[run].sum() - lost.amount[run].sum()
            is_early = won / JOULES_PER_MWH * stake["price"] < outlay
        if (is_past or not is_early) and stake.get("money", np.inf) > (outlay or 0):
            yield {"action": "clean", "subject": name, "outlay": outlay, **stake}

    def _is_past_limit(self, name: str, days: NDArray[np.intp]) -> bool:
        """By the published figures, as the heat lost is."""
        exchanger, series = self.plant.exchangers[name], self.ledger.series
        if exchanger.most_fouling and exchanger.area:
            return bool(np.median(series[f"{name}.fouling"].daily[days]) >= exchanger.most_fouling)
        return bool(np.median(series[f"{name}.cleanliness"].daily[days]) <= exchanger.least_cleanliness)

    def gaps(self, end: MonthEnd, name: str) -> Iterator[Row]:
        """A month in which the exchangers beat the target takes from what the others seem to leave."""
        target = f"{name}.recoverable_with_storage"
        whole = self.ledger.sums[target]
        if not end.coverage(target) or (possible := whole.amount[end.year].sum()) <= 0:
            return
        is_measured, first = f"{name}.gap" in self.plant.figures, self.ledger.timeline.days[end.year.start].item()

        def share_of(kind: str) -> float:
            part = self.ledger.sums[f"{name}.{kind}"]
            alongside = whole.over(part.seconds)[end.year].sum()
            return float(part.amount[end.year].sum() / alongside) if alongside > 0 else 0.0

        stores = [row for row in self.stores if row["pinch"] == name and first <= row["month"] <= end.month]
        won = sum(row["difference"] * min(row["share"], row["reachable"]) / 100 for row in stores)
        shares = {"storage": won * JOULES_PER_MWH / possible}
        if is_measured:
            shares = {"storage": min(shares["storage"], share_of("gap")), "structure": share_of("gap_structure")}
        volume = max((row["volume"] for row in stores if row["volume"]), default=None)
        sigmas = self.books.sigmas.get(f"{name}.gap_structure")
        doubt = float(np.nansum(sigmas.daily[end.year]) / possible) if sigmas else 0.0
        for action, share in shares.items():
            if share >= max(LEAST_SHARE, SURE * doubt if action == "structure" else 0):
                sized = {"volume": volume} if action == "storage" else {}
                yield {"action": action, "subject": name, **sized, **end.stake(target, share, self.usual_price)}

    def _is_open(self, rule: str, end: MonthEnd) -> bool:
        return any(alert["rule"] == rule for alert in self._open(end))

    def _open(self, end: MonthEnd) -> list[Row]:
        day = end.last_day
        return [alert for alert in self.alerts if alert["opened"] <= day < (alert["closed"] or date.max)]

    def alerted(self, end: MonthEnd) -> list[Row]:
        """One for each entry that has an open alert whose size can be told in heat."""
        found: dict[str, Row] = {}
        for alert in self._open(end):
            rule = self.plant.rules[alert["rule"]]
            figure = self.plant.figures[rule.figure]  # a baseline's alert names what was used, and its rule the saving
            days = np.arange(end.days.start, end.days.stop)
            days = days[self.ledger.timeline.days[days] >= np.datetime64(alert["since"])]
            sums, name = self.ledger.sums[figure.name], figure.owner
            amount, weight = float(sums.amount[days].sum()), float(sums.weight[days].sum())
            if weight <= 0:
                continue
            if rule.kind == "sensor fault":
                found[name] = {"action": "sensor", **end.stake(f"{name}.heat", abs(amount / weight), self.prices[name])}
            elif figure.kind.startswith("efficiency") and rule.kind != "above" and alert["normal"]:
                share = 1 - amount / weight / figure.unit.to_si(alert["normal"])
                if (converter := self.plant.converters[name]).fuel:
                    found[name] = {"action": "efficiency", **end.stake(f"{name}.fuel", share, self._of_fuel(converter))}
            elif figure.section == "baseline" and figure.kind == "saving" and _is_final_energy(figure.unit):
                of = self.plant.figures[self.plant.baselines[name].figure]
                used = float(self.ledger.sums[f"{name}.expected"].amount[days].sum()) - amount
                price = self._of_meter(meter_of(self.plant, of.name)) or self.usual_price
                if used > 0 and of.is_total and not self.plant.baselines[name].higher_is_better:
                    found[name] = {"action": "baseline", **end.stake(of.name, -amount / used, price)}
        return [{"subject": name, **row} for name, row in found.items()]

    def _of_fuel(self, converter: Converter) -> Price | None:
        return self._of_meter(meter_of(self.plant, converter.fuel[0]) if len(converter.fuel) == 1 else None)

    def readings(self, end: MonthEnd) -> Iterator[Row]:
        """Against the best covered tag, so that a month which is not over yet calls for nothing."""
        samples = (name for name, tag in self.plant.tags.items() if tag.kind == "sample")
        coverages = {name: end.coverage(f"{name}.mean") for name in samples}
        enough = self.plant.min_coverage * max(coverages.values(), default=0)
        lacking = [name for name, coverage in coverages.items() if coverage < enough]
        if names := [name for name in lacking if self.ledger.series[f"{name}.mean"].day_seconds[end.year].any()]:
            yield {"action": "readings", "subject": ", ".join(names), "coverage": min(coverages[n] for n in names)}
