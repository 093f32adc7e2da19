"""How thickly to cover an item: as the study says, or at the least cost a year."""

import math
from dataclasses import dataclass

from heatledger.config.entries import Entry
from heatledger.core.quantities import LENGTH, TEMPERATURE
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.economics.finance import capital_recovery_factor
from heatledger.engine.pipes.heat_loss import Layer, Loss
from heatledger.studies.design.costs import named_parts, read_rate, read_years
from heatledger.studies.design.inputs import YEAR, Input
from heatledger.studies.design.lagging import JACKET_EMISSIVITY, Item, MonthSummary

THICKNESSES = tuple(mm / 1000 for mm in (20, 30, 40, 50, 60, 70, 80, 100, 120, 140, 160, 180, 200, 250, 300))  # m
SAFE_TO_TOUCH = 333.15  # K; the 60 °C that is usual in specifications for personnel protection


@dataclass(frozen=True)
class Option:
    thickness: float  # m; 0 leaves the item as it is
    loss: Loss  # of one piece
    cost: float | None  # of all pieces


@dataclass(frozen=True)
class Economics:
    heat_price: float  # money for each J that is lost
    recovery: float  # the share of an investment that is charged to each year

    def yearly(self, item: Item, option: Option) -> tuple[float, float]:
        """Money a year: for lost heat, and for capital."""
        heat = abs(option.loss.heat) * item.count * item.entry["hours"].need(item.running) * YEAR
        return heat * self.heat_price, (option.cost or 0.0) * self.recovery


@dataclass(frozen=True)
class Plan:
    item: Item
    today: Option
    chosen: Option
    options: tuple[Option, ...] = ()  # those compared, if any were
    economic: Option | None = None

    @property
    def saving(self) -> float:
        """In W, of all pieces."""
        return (abs(self.today.loss.heat) - abs(self.chosen.loss.heat)) * self.item.count


def read_economics(file: Input, heat_price: float | None) -> Economics | None:
    if not (file["life"] or file["rate"]):
        return None
    recovery = capital_recovery_factor(read_rate(file["rate"]), read_years(file["life"]))
    return Economics(file["price"].need(heat_price), recovery)


def plan(item: Item, survey: MonthSummary, economics: Economics | None) -> Plan:
    entry, today = item.entry, Option(0.0, item.loss(), 0.0)
    stated = survey.find(entry, "thickness")
    thickness = stated.value(LENGTH, zero=True) if stated else None
    if thickness is None and economics is None:
        for key in ("material", "conductivity", "jacket_emissivity", "cost", "volume_cost"):
            if entry[key]:
                entry[key].reject("needs a `thickness`, or the study's `life` and `rate` to find the economic one")
        return Plan(item, today, today)
    if thickness == 0 and entry is not survey.file and entry["thickness"]:
        return Plan(item, today, today)
    insulant = survey.insulant(survey.find(entry, "material", "conductivity"))
    jacket = survey.emissivity(survey.find(entry, "jacket_emissivity"), JACKET_EMISSIVITY, "weathered cladding")
    volume_cost, cost, offers = survey.find(entry, "volume_cost"), survey.find(entry, "cost"), _offers(item, survey)

    def option(depth: float) -> Option:
        if not depth:
            return today
        price = next((price for offered, price in offers.items() if math.isclose(offered, depth)), cost)
        if offers and price is cost:
            stated.reject("is none of the thicknesses in `offers`")
        total = item.cost(depth, price, volume_cost, survey.purse) if price or volume_cost else None
        return Option(depth, item.loss(Layer(depth, insulant.conductivity), jacket), total)

    options: tuple[Option, ...] = ()
    best = None
    if economics and (offers or volume_cost or thickness is None):
        if not (offers or volume_cost):
            entry.reject("the economic thickness needs a cost that grows with it: `offers` or `volume_cost`")
        survey.used |= {"life", "rate"}
        options = (today, *map(option, sorted(offers) or THICKNESSES))
        best = _cheapest(item, options, economics, survey)
    chosen = best if thickness is None and best else option(thickness or 0.0)
    if chosen.thickness and not item.existing and item.temperature > insulant.hottest:
        survey.outcome.warn(
            f"{item.name}: the material serves only up to about {insulant.hottest - ZERO_CELSIUS:.0f} °C."
        )
    limit = survey.find(entry, "max_surface_temperature").value(TEMPERATURE, default=SAFE_TO_TOUCH)
    if chosen.thickness and chosen.loss.surface_temperature > limit:
        hot = chosen.loss.surface_temperature - ZERO_CELSIUS
        survey.outcome.warn(f"{item.name}: the jacket is at {hot:.0f} °C, above {limit - ZERO_CELSIUS:.4g} °C.")
    return Plan(item, today, chosen, options, best)


def _offers(item: Item, survey: MonthSummary) -> dict[float, Input]:
    """Prices by thickness, for an item that has no price of its own."""
    file = survey.file
    if not file["offers"] or (item.entry is not file and (item.entry["cost"] or item.entry["volume_cost"])):
        return {}
    for key in ("cost", "volume_cost"):
        if file[key]:
            file[key].reject("give this or `offers`, not both")
    survey.used.add("offers")
    parts = named_parts(file["offers"])
    offers = {part.need(Entry(part.key().node, part.place, part.errors).si(LENGTH)): part for part in parts}
    return offers if len(offers) == len(parts) else file["offers"].reject("has one thickness twice")


def _cheapest(item: Item, options: tuple[Option, ...], economics: Economics, survey: MonthSummary) -> Option:
    limit = survey.file["max_surface_temperature"]
    cool = [each for each in options if each.loss.surface_temperature <= limit.value(TEMPERATURE, default=math.inf)]
    if not cool:
        item.entry.refuse(f"no thickness up to {1000 * options[-1].thickness:g} mm keeps to `max_surface_temperature`")
    best = min(cool, key=lambda each: sum(economics.yearly(item, each)))
    if best is options[-1]:
        survey.outcome.warn(f"{item.name}: the thickest that was compared costs least, so a thicker one may be better.")
    return best
