"""What an exchanger's figures rest on. A clean reference that was learned is in the table `clean_references`."""

from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import FigureSpec
from heatledger.flows.lineage.measured import FLOW_UNITS, temperatures
from heatledger.flows.lineage.meters import dated
from heatledger.flows.lineage.parts import Factor, Link, Parts, quantity
from heatledger.flows.lineage.written import Written
from heatledger.plant.model import CleanPeriod, CleanPoint, Exchanger, HeatValue, Plant


def exchanger_parts(plant: Plant, figure: FigureSpec, written: Written) -> Parts:
    exchanger, name, kind = plant.exchangers[figure.owner], figure.owner, figure.kind
    if kind == "heat":
        side = plant.measuring_side(exchanger)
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
        yield from _worth_parts(name, exchanger.heat_value, kind.removeprefix("lost_"), written)
    else:
        yield Link(f"{exchanger.hot}.heat", "hot side")
        yield Link(f"{exchanger.cold}.heat", "cold side")
        yield Link(f"{name}.heat", gives_value=False)
    if kind in ("ua", "effectiveness", "approach", "lost_heat"):
        yield from temperatures(plant, plant.streams[exchanger.hot], "hot ")
        yield from temperatures(plant, plant.streams[exchanger.cold], "cold ")
    if kind in ("ua", "approach", "lost_heat"):
        shells = f", {exchanger.shells} shells" if exchanger.shells > 1 else ""
        yield Factor("arrangement", text=f"{exchanger.arrangement}{shells}")


def _clean_parts(exchanger: Exchanger) -> Parts:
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


def _worth_parts(exchanger: str, value: HeatValue, kind: str, written: Written) -> Parts:
    yield quantity("efficiency of making up the heat", value.efficiency, "%")
    if value.meter:  # only their ratio counts, which a fault of the meter leaves as it is
        yield Factor(f"a day with no use of {value.meter}", text="takes the rate of the last day with some")
        yield Link(f"{value.meter}.{kind}", "over that meter's energy, day by day", gives_doubt=False)
        yield Link(f"{value.meter}.energy", "makes up the heat", gives_doubt=False)
    else:
        rates, result = (value.price, f"cost {value.currency}") if kind == "cost" else (value.emissions, "co2")
        places = [("exchangers", exchanger, "heat_value"), ("heat_value",)]
        yield from dated(rates, result, written, places, parse_unit("MWh"))
