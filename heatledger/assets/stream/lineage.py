"""What a stream's figures rest on."""

from heatledger.assets.base.lineage import Parts, given, quantity
from heatledger.assets.base.site import Site
from heatledger.assets.base.steam import steam_parts
from heatledger.assets.stream.settings import StreamSettings
from heatledger.config.fluids import AnyFluid, FlueGas, LibraryFluid
from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import Factor, FigureSpec, Link
from heatledger.core.tables.rows import rounded

FLOW_UNITS = {"mass": "kg/s", "volume": "m3/h", "normal volume": "Nm3/h", "cp": "kW/K", "duty": "kW"}
_FLOW_ROLES = {"cp": "cp flow", "duty": "duty"}
_PROPERTY_UNITS = {"cp": "kJ/kg/K", "density": "kg/m3", "viscosity": "mPa*s", "conductivity": "W/m/K"}


def stream_parts(site: Site, stream: StreamSettings, figure: FigureSpec) -> Parts:
    if stream.lender:
        yield Link(f"{stream.lender.name}.heat", "the other side of its exchanger")
    role = _FLOW_ROLES.get(stream.flow_is, f"{stream.flow_is} flow")
    yield from given(site, role, stream.flow, FLOW_UNITS[stream.flow_is])
    yield from steam_parts(site, stream.steam) if stream.steam else temperatures(site, stream)
    if stream.fluid and stream.flow_is not in _FLOW_ROLES:
        yield from _fluid_parts(stream.fluid)
    if stream.flow is not None and stream.flow_is == "volume":
        yield Factor("density taken at", text="the outlet" if stream.flow_at_outlet else "the inlet")
    if stream.ignore_reverse and figure.kind == "heat":
        yield Factor("heat going the other way", text="counted as 0")
    if hours := stream.running_hours:
        yield Factor("running time a month", hours, "h")


def temperatures(site: Site, stream: StreamSettings, side: str = "") -> Parts:
    if stream.steam:
        yield from given(site, f"{side}steam pressure, absolute", stream.steam.pressure, "bar")
    else:
        yield from given(site, f"{side}inlet", stream.inlet, "degC")
        yield from given(site, f"{side}outlet", stream.outlet, "degC")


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
