"""The figures that each tag, stream, exchanger, meter, pinch study, boiler and engine yields."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from heatledger.config.tags import is_rate
from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.quantities import TIME, Unit
from heatledger.core.tags import Tag
from heatledger.plant.model import CleanPoint, Converter, Exchanger, Meter, PinchStudy, Stack, Stream


def _figure(section: str, owner: str, figure: str, unit: str | Unit, method: str, total: bool = True) -> FigureSpec:
    unit = parse_unit(unit) if isinstance(unit, str) else unit
    return FigureSpec(f"{owner}.{figure}", section, owner, unit, total, method)


def tag_figures(tag: Tag) -> Iterator[FigureSpec]:
    if tag.kind != "sample":
        method = "The counter's rise" if tag.kind == "counter" else "The sum of the amounts"
        yield _figure("tag", tag.name, "total", tag.unit, f"{method}, spread evenly between readings")
        return
    yield _figure("tag", tag.name, "mean", tag.unit, "Mean of the readings, weighted by time", total=False)
    for season, base in tag.degree_days:
        side = "below" if season == "heating" else "above"
        method = f"How far each day's mean lies {side} {tag.unit.from_si(base):g} {tag.unit.text}, summed"
        degree = "degF" if tag.unit.scale < 1 else "K"
        yield _figure("tag", tag.name, f"{season}_degree_days", f"{degree}*day", method)
    if is_rate(tag.unit) and (unit := _total_unit(tag.unit)):
        yield _figure("tag", tag.name, "total", unit, "The readings integrated over time")


def _total_unit(rate: Unit) -> Unit | None:
    dimension = rate.dimension * TIME
    if not dimension.powers:
        return parse_unit("pcs") if "/" in rate.text else None
    if example := dimension.example:
        return parse_unit(example)
    return parse_unit("kWh/m2") if dimension == parse_unit("kWh/m2").dimension else None


def stream_figures(stream: Stream) -> Iterator[FigureSpec]:
    method = {"cp": "cp flow × temperature change", "duty": "Its duty"}.get(
        stream.flow_is, "Mass flow × enthalpy change"
    )
    method = f"The heat of {stream.heat_from}" if stream.heat_from else f"{method}, integrated over time"
    if stream.hours_per_month:
        method += f", for {stream.hours_per_month:g} hours a month"
    yield _figure("stream", stream.name, "heat", "MWh", method)
    if (stream.fluid or stream.steam) and stream.flow_is not in ("cp", "duty"):
        inferred = f"The heat of {stream.heat_from} over this stream's enthalpy change"
        yield _figure("stream", stream.name, "mass", "t", inferred if stream.heat_from else "Mass flow over time")


def exchanger_figures(exchanger: Exchanger, streams: Mapping[str, Stream | None]) -> Iterator[FigureSpec]:
    def steady(figure: str, unit: str, method: str) -> FigureSpec:
        return _figure("exchanger", exchanger.name, figure, unit, f"{method}, in steady running", total=False)

    yield _figure("exchanger", exchanger.name, "heat", "MWh", "Heat that the cold side gains, or the hot side gives up")
    yield steady("ua", "kW/K", f"Heat over the mean temperature difference ({exchanger.arrangement})")
    if exchanger.area:
        yield steady("u", "W/m2/K", "UA over the area")
    yield steady("effectiveness", "%", "Heat over the most that the inlet temperatures allow")
    yield steady("approach", "K", "The mean temperature difference")
    is_stated = isinstance(exchanger.clean, CleanPoint) and not exchanger.clean.has_flows
    clean = "the stated clean U" if is_stated else "the clean U at the same flows and fluid properties"
    yield steady("cleanliness", "%", f"U over {clean}")
    if exchanger.area:
        yield steady("fouling", "m2*K/W", f"1/U less the inverse of {clean}")
    if all(stream and stream.flow is not None for stream in (streams[exchanger.hot], streams[exchanger.cold])):
        yield steady("imbalance", "%", "The hot side's heat less the cold side's, over the reconciled heat")
        method = "Both sides' heat, each weighted by its sensors' accuracy"
        yield _figure("exchanger", exchanger.name, "reconciled_heat", "MWh", method)
    method = "The further heat that it would pass if clean, with the same flows and inlets"
    yield _figure("exchanger", exchanger.name, "lost_heat", "MWh", method)
    if value := exchanger.heat_value:
        made_up = f"of {value.meter}" if value.meter else "of heat"
        made_up += f", over an efficiency of {value.efficiency:.0%}" if value.efficiency != 1 or value.meter else ""
        if value.currency:
            yield _figure("exchanger", exchanger.name, "lost_cost", value.currency, f"Lost heat at the price {made_up}")
        if value.has_co2:
            yield _figure("exchanger", exchanger.name, "lost_co2", "t", f"Lost heat at the emissions {made_up}")


def converter_figures(converter: Converter) -> Iterator[FigureSpec]:
    fuel, output, recovered = (" + ".join(names) for names in (converter.fuel, converter.output, converter.recovered))
    together = "on the days on which both were measured"
    found = [("fuel", "MWh", fuel), ("heat" if converter.kind == "boiler" else "electricity", "MWh", output)]
    found.append(("efficiency", "%", f"{output} over {fuel}, {together}"))
    if recovered:
        found += [
            ("heat", "MWh", recovered),
            ("total_efficiency", "%", f"Electricity and heat over the fuel, {together}"),
        ]
    inputs = (*converter.fuel, *converter.output, *converter.recovered)
    for ending, unit, method in found if converter.output else found[:1] if converter.fuel else []:
        yield replace(_figure(converter.kind, converter.name, ending, unit, method, unit != "%"), rests_on=inputs)
    if converter.stack:
        yield from _stack_figures(converter.name, converter.stack)


def _stack_figures(boiler: str, stack: Stack) -> Iterator[FigureSpec]:
    mean = f"while firing, weighted by {stack.fuel_flow or 'time'}"
    losses = "the stack loss" if stack.co == 0 else "the stack loss and that of the CO"
    shell = f", less {100 * stack.shell_loss:g} % for the shell" if stack.shell_loss else ", with no shell loss"
    for figure, method in (
        ("efficiency_by_losses", f"100 % of the lower heating value less {losses}{shell}"),
        ("stack_loss", "The flue gas's heat above the air's temperature, over the lower heating value"),
        (
            "excess_air",
            f"Air beyond what the fuel needs, from the O2 in the {'wet' if stack.firing.wet else 'dry'} gas",
        ),
    ):
        yield _figure("boiler", boiler, figure, "%", f"{method}; {mean}", total=False)


def meter_figures(meter: Meter) -> Iterator[FigureSpec]:
    results = [result for result, _ in meter.conversions]
    if meter.steam:
        latent = "latent heat only, as no feedwater temperature is given"
        heat = latent if meter.steam.feedwater is None else "its enthalpy above the feedwater"
        heat = heat.replace("latent heat", "latent heat and superheat") if meter.steam.temperature else heat
        yield _figure("meter", meter.name, "energy", "MWh", f"Steam mass × {heat}")
    elif "energy" in (meter.measures, *results):
        method = "As metered" if meter.measures == "energy" else "Fuel × its lower heating value"
        yield _figure("meter", meter.name, "energy", "MWh", method)
    for result in results:
        if result == "primary":
            yield _figure("meter", meter.name, "primary", "toe", "Use × the primary energy factor")
        elif result == "co2":
            yield _figure("meter", meter.name, "co2", "t", "Use × the emission factor")
        elif result.startswith("cost "):
            yield _figure("meter", meter.name, "cost", result.removeprefix("cost "), "Use × the price of the day")


def pinch_figures(study: PinchStudy) -> Iterator[FigureSpec]:
    each_step = f"at a {study.dt_min:g} K approach, solved for every time step and summed"
    for figure, method in (
        ("hot_utility", f"Least heating {each_step}"),
        ("cold_utility", f"Least cooling {each_step}"),
        ("recoverable", f"Most recovery {each_step}"),
        ("recoverable_with_storage", "Most recovery if heat could be stored for any time within the month"),
    ):
        yield _figure("pinch", study.name, figure, "MWh", method)
    recovered = " + ".join(study.recovered) or f"Heat through {', '.join(study.exchangers)}"
    for figure, method in (
        ("recovered", recovered),
        ("gap", "The target with storage less the heat recovered. It is the sum of the next three."),
        ("gap_timing", "What only storage could recover, since the streams do not run together"),
        ("gap_fouling", "What the exchangers would add if clean, as far as the streams leave room"),
        (
            "gap_structure",
            "The rest: matches that are missing, small or across the pinch, less what closer approaches win",
        ),
    ):
        if study.exchangers or study.recovered:
            yield replace(_figure("pinch", study.name, figure, "MWh", method), rests_on=study.recovered)
