"""What an exchanger's figures rest on, and why one may be unknown."""

from collections.abc import Iterator

from heatledger.assets.base.lineage import Lookup, Parts, quantity
from heatledger.assets.base.prices import HeatValue, rate_factors
from heatledger.assets.base.site import Site
from heatledger.assets.exchanger.settings import CleanPeriod, CleanPoint, ExchangerSettings
from heatledger.assets.stream.lineage import FLOW_UNITS, temperatures
from heatledger.core.figure_specs import Factor, FigureSpec, Link
from heatledger.core.tables.exchangers import CLEAN_REFERENCES, CLEANINGS


def exchanger_parts(site: Site, exchanger: ExchangerSettings, figure: FigureSpec) -> Parts:
    name, kind = figure.owner, figure.kind
    if kind == "heat":
        side = exchanger.measuring_side
        yield Link(f"{side}.heat", "hot side" if side == exchanger.hot else "cold side")
    elif kind in ("u", "cleanliness", "fouling"):
        yield Link(f"{name}.ua", "in each window of steady running")
        if exchanger.area and kind != "cleanliness":
            yield quantity("area", exchanger.area, "m2")
        if kind != "u":
            yield from _clean_parts(exchanger)
        if kind == "fouling":
            yield Link(f"{name}.cleanliness", gives_value=False)
    elif kind == "lost_heat":
        yield Link(f"{name}.heat", "passed")
        yield Link(f"{name}.cleanliness", "day by day")
    elif kind in ("lost_cost", "lost_co2") and exchanger.heat_value:
        yield Link(f"{name}.lost_heat", "day by day")
        yield from _price_parts(exchanger.heat_value, kind.removeprefix("lost_"))
    else:
        yield Link(f"{exchanger.hot}.heat", "hot side")
        yield Link(f"{exchanger.cold}.heat", "cold side")
        yield Link(f"{name}.heat", gives_value=False)
    if kind in ("ua", "effectiveness", "approach", "lost_heat"):
        hot, cold = exchanger.streams(site)
        yield from temperatures(site, hot, "hot ")
        yield from temperatures(site, cold, "cold ")
    if kind in ("ua", "approach", "lost_heat"):
        shells = f", {exchanger.shells} shells" if exchanger.shells > 1 else ""
        yield Factor("arrangement", text=f"{exchanger.arrangement}{shells}")


def _clean_parts(exchanger: ExchangerSettings) -> Parts:
    clean = exchanger.clean
    if isinstance(clean, CleanPeriod):
        yield Factor("clean period", text=f"{clean.first} to {clean.last}")
    elif isinstance(clean, CleanPoint):
        if exchanger.area:
            yield quantity("stated clean U", clean.ua / exchanger.area, "W/m2/K")
        for side, rated in (("hot", clean.hot), ("cold", clean.cold)):
            if rated.flow is not None:
                yield quantity(f"rated {side} flow", rated.flow, FLOW_UNITS[rated.flow_is])
            if rated.temperature is not None:
                yield quantity(f"rated {side} temperature", rated.temperature, "degC")


def _price_parts(value: HeatValue, kind: str) -> Parts:
    yield quantity("efficiency of making up the heat", value.efficiency, "%")
    if value.meter:  # only their ratio counts, which a fault of the meter leaves as it is
        yield Factor(f"a day with no use of {value.meter}", text="takes the rate of the last day with some")
        yield Link(f"{value.meter}.{kind}", "over that meter's energy, day by day", gives_doubt=False)
        yield Link(f"{value.meter}.energy", "makes up the heat", gives_doubt=False)
    else:
        yield from rate_factors(value.price if kind == "cost" else value.emissions)


def learned_parts(name: str, rows_of: Lookup) -> Iterator[Factor]:
    """Return the clean reference and the cleanings, which a run finds."""
    for row in rows_of(CLEAN_REFERENCES, "exchanger", name):
        yield Factor("clean UA at the reference flows", row["ua"], "kW/K")
        yield Factor("clean reference", text=row["basis"])
        if row["first"]:
            yield Factor(
                "learned from", text=f"{row['first']} to {row['last']}, {row['hours']:.0f} h of steady running"
            )
        if row["exponent"] is not None:
            yield Factor("exponent of the Reynolds number", row["exponent"])
    for row in rows_of(CLEANINGS, "exchanger", name):
        yield Factor("cleaning", text=f"{row['day']}, {row['source']}", first=row["day"], last=row["day"])


def why_unknown(name: str, kind: str, rows_of: Lookup) -> str:
    if kind not in ("cleanliness", "fouling"):
        return "the exchanger never ran steadily, with all its tags measured and temperatures that fit its arrangement"
    if not rows_of(CLEAN_REFERENCES, "exchanger", name):
        return "it has no clean reference: it never ran steadily, with sound sensors, in a period to learn one from"
    return "on each day of steady running its two sides' heat differed by more than the sensors' accuracy explains"
