"""What the figures of tags and streams rest on."""

from heatledger.config.fluids import AnyFluid, FlueGas, LibraryFluid
from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.periods import Month, to_local
from heatledger.core.signals import align
from heatledger.flows.lineage.parts import Factor, Link, Parts, given, quantity, rounded
from heatledger.plant.model import Plant, Steam, Stream
from heatledger.transforms.meters import heat_of_steam

FLOW_UNITS = {"mass": "kg/s", "volume": "m3/h", "normal volume": "Nm3/h", "cp": "kW/K", "duty": "kW"}
_FLOW_ROLES = {"cp": "cp flow", "duty": "duty"}
_PROPERTY_UNITS = {"cp": "kJ/kg/K", "density": "kg/m3", "viscosity": "mPa*s", "conductivity": "W/m/K"}


def tag_parts(plant: Plant, figure: FigureSpec) -> Parts:
    tag = plant.tags[figure.owner]
    unit = tag.unit.text
    if figure.kind.endswith("degree_days"):
        base = dict(tag.degree_days)[figure.kind.partition("_")[0]]
        yield Factor("base", rounded(tag.unit.from_si(base)), unit)
        yield Link(f"{tag.name}.mean", "day by day")
        return
    if tag.accuracy.share:
        yield quantity("accuracy", tag.accuracy.share, "%")
    if tag.accuracy.fixed:
        yield Factor("accuracy", rounded(tag.accuracy.fixed / tag.unit.scale), unit)
    if tag.range:
        yield Factor("range", text=f"{tag.range[0]:g} to {tag.range[1]:g} {unit}")
    if tag.stamp_at_end:
        yield Factor("stamps", text="each ends its period, while the readings are counted by their stamps")
    if tag.hold:
        yield Factor("between readings", text="the last value is held")
    if tag.max_gap:
        yield quantity("longest gap bridged", tag.max_gap, "h")
    yield from (
        Factor(label, value, unit) for label, value in (("cut-off", tag.cutoff), ("rollover", tag.rollover)) if value
    )
    for each in tag.adjustments:
        first, last = (to_local(time, plant.timezone).date() for time in (each.start, each.end - 1))
        if each.change is None:
            yield Factor("exclusion", text=f"{each.when}: {each.reason}", first=first, last=last)
        else:
            factor, offset = each.change
            change = f"× {factor:.12g} {offset:+.12g}" if factor else f"set to {offset:.12g}"
            yield Factor("correction", text=f"{each.when}, {change} {unit}: {each.reason}", first=first, last=last)


def stream_parts(plant: Plant, figure: FigureSpec) -> Parts:
    stream = plant.streams[figure.owner]
    if stream.heat_from:
        yield Link(f"{stream.heat_from}.heat", "the other side of its exchanger")
    role = _FLOW_ROLES.get(stream.flow_is, f"{stream.flow_is} flow")
    yield from given(plant, role, stream.flow, FLOW_UNITS[stream.flow_is])
    yield from steam_parts(plant, stream.steam) if stream.steam else temperatures(plant, stream)
    if stream.fluid and stream.flow_is not in _FLOW_ROLES:
        yield from _fluid_parts(stream.fluid)
    if stream.flow is not None and stream.flow_is == "volume":
        yield Factor("density taken at", text="the outlet" if stream.flow_at_outlet else "the inlet")
    if stream.ignore_reverse and figure.kind == "heat":
        yield Factor("heat going the other way", text="counted as 0")
    if hours := stream.hours_per_month or plant.streams[stream.heat_from or stream.name].hours_per_month:
        yield Factor("running time a month", hours, "h")


def temperatures(plant: Plant, stream: Stream, side: str = "") -> Parts:
    if stream.steam:
        yield from given(plant, f"{side}steam pressure, absolute", stream.steam.pressure, "bar")
    else:
        yield from given(plant, f"{side}inlet", stream.inlet, "degC")
        yield from given(plant, f"{side}outlet", stream.outlet, "degC")


def steam_parts(plant: Plant, steam: Steam) -> Parts:
    yield from given(plant, "steam pressure, absolute", steam.pressure, "bar")
    yield from given(plant, "steam temperature", steam.temperature, "degC")
    yield from given(plant, "liquid temperature", steam.feedwater, "degC")
    if not steam.tags:
        any_time = align({}, Month.at(0, "UTC"))
        yield quantity("heat of the steam", float(heat_of_steam(steam, any_time).flat[0]), "kJ/kg")


def _fluid_parts(fluid: AnyFluid) -> Parts:
    if isinstance(fluid, LibraryFluid):
        yield Factor("fluid", text=f"{fluid.name}, with CoolProp's properties")
    elif isinstance(fluid, FlueGas):
        whole = sum(amount for _, amount in fluid.amounts)
        shares = ", ".join(f"{gas} {100 * amount / whole:.4g} %" for gas, amount in fluid.amounts if amount)
        yield Factor("fluid", text=f"flue gas of {shares} by volume")
    else:
        for name, unit in _PROPERTY_UNITS.items():
            value = getattr(fluid, name)
            if isinstance(value, tuple):
                celsius, own = parse_unit("degC"), parse_unit(unit)
                points = (
                    f"{own.from_si(y):g} at {rounded(celsius.from_si(x)):g} degC" for x, y in zip(*value, strict=True)
                )
                yield Factor(f"fluid's {name}", text=f"in {unit}: {', '.join(points)}")
            elif value is not None:
                yield quantity(f"fluid's {name}", value, unit)
        return
    if fluid.pressure:
        yield quantity("fluid's pressure, absolute", fluid.pressure, "bar")
