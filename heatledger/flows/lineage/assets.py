"""What each kind of figure rests on: here those that are made of other assets' figures."""

from collections.abc import Iterator

from heatledger.config.formulas import FormulaError, parse_formula
from heatledger.config.units import parse_unit
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.formulas import Constant, Formula, Operation, names_in
from heatledger.core.quantities import TEMPERATURE
from heatledger.engine.combustion.fuels import ATOMIC_MASS
from heatledger.flows.lineage.exchangers import exchanger_parts
from heatledger.flows.lineage.measured import stream_parts, tag_parts
from heatledger.flows.lineage.meters import meter_parts
from heatledger.flows.lineage.parts import Factor, Link, Parts, given, quantity
from heatledger.flows.lineage.written import Written
from heatledger.plant.model import Plant, Stack
from heatledger.reports.ledger.figure import FORMULAS, SCALE

_GAPS = {
    "gap": ("recoverable_with_storage", "recovered"),
    "gap_timing": ("recoverable_with_storage", "recoverable"),
    "gap_fouling": ("recoverable", "recovered"),
    "gap_structure": ("recoverable", "recovered", "gap_fouling"),
}


def parts_of(plant: Plant, figure: FigureSpec, written: Written) -> Parts:
    yield from _own_parts(plant, figure, written)
    is_open = figure.kind in FORMULAS and figure.dimension == TEMPERATURE
    if is_open and parse_unit(figure.unit.text).offset and not figure.unit.offset:
        yield Factor(SCALE, text="a difference of two temperatures")


def _own_parts(plant: Plant, figure: FigureSpec, written: Written) -> Parts:
    match figure.section:
        case "tag":
            return tag_parts(plant, figure)
        case "stream":
            return stream_parts(plant, figure)
        case "exchanger":
            return exchanger_parts(plant, figure, written)
        case "meter":
            return meter_parts(plant, figure, written)
        case "pinch":
            return _pinch_parts(plant, figure)
        case "boiler" | "engine":
            return _converter_parts(plant, figure)
        case "baseline":
            return _baseline_parts(plant, figure)
    return _formula_parts(figure, written)


def _pinch_parts(plant: Plant, figure: FigureSpec) -> Parts:
    study = plant.pinch[figure.owner]
    if figure.kind == "recovered":
        yield from map(Link, study.recovered or [f"{name}.heat" for name in study.exchangers])
    elif figure.kind in _GAPS:
        yield from (Link(f"{study.name}.{kind}") for kind in _GAPS[figure.kind])
        if figure.kind == "gap_fouling":
            yield from (Link(f"{name}.lost_heat") for name in study.exchangers)
    else:
        yield Factor("least approach", study.dt_min, "K")
        if study.hours_per_month:
            yield Factor("constant streams' running time a month", study.hours_per_month, "h")
        for stream in (plant.streams[name] for name in study.streams):
            yield Link(
                f"{stream.name}.heat", f"{'soft ' if stream.soft else ''}{'hot' if stream.hot else 'cold'} stream"
            )
            if stream.dt is not None:
                yield Factor(f"share of the approach of {stream.name}", stream.dt, "K")


def _converter_parts(plant: Plant, figure: FigureSpec) -> Parts:
    converter = plant.converters[figure.owner]
    if figure.is_by_losses and converter.stack:
        yield from _stack_parts(plant, converter.stack, figure.kind)
        return
    output = "heat" if converter.kind == "boiler" else "electricity"
    sides = {"heat": converter.recovered} | {output: converter.output, "fuel": converter.fuel}
    roles = {"efficiency": (output, "fuel"), "total_efficiency": (output, "heat", "fuel")}
    for role in roles.get(figure.kind, (figure.kind,)):
        yield from (Link(name, role) for name in sides[role])


def _stack_parts(plant: Plant, stack: Stack, kind: str) -> Parts:
    firing, fuel = stack.firing, stack.firing.fuel
    yield from given(plant, "flue gas temperature", stack.temperature, "degC")
    yield from given(plant, "air temperature", stack.air_temperature, "degC")
    yield from given(plant, f"O2 in the {'wet' if firing.wet else 'dry'} gas", stack.o2, "%")
    yield from given(plant, "CO", stack.co or None, "ppm")
    yield from given(plant, "fuel flow, as the weight", stack.fuel_flow, "kg/s")
    atoms = {"C": fuel.carbon, "H": fuel.hydrogen, "O": fuel.oxygen, "N": fuel.nitrogen, "S": fuel.sulphur}
    shares = ", ".join(f"{atom} {100 * mol * ATOMIC_MASS[atom]:.4g} %" for atom, mol in atoms.items() if mol)
    yield Factor("fuel as fired", text=f"{shares} by mass")
    yield quantity("lower heating value", fuel.lhv, "MJ/kg")
    if firing.humidity:
        yield quantity("humidity of the air", firing.humidity, "g/kg")
    if firing.unburnt:
        yield quantity("unburnt carbon, of the fuel", firing.unburnt, "%")
    if kind == "efficiency_by_losses":
        yield quantity("shell loss", stack.shell_loss, "%")


def _baseline_parts(plant: Plant, figure: FigureSpec) -> Parts:
    baseline = plant.baselines[figure.owner]
    if figure.kind == "cusum":
        yield Link(f"{baseline.name}.saving")
    elif figure.kind == "saving":
        yield Link(f"{baseline.name}.expected", "expected")
        yield Link(baseline.figure, "actual")
    else:
        yield from (Link(name, "driver") for name in baseline.drivers)
        yield Link(baseline.figure, "fitted to; here only its coverage counts", gives_doubt=False)


def _formula_parts(figure: FigureSpec, written: Written) -> Parts:
    if figure.section == "comparison" and figure.kind in ("difference", "percent"):
        sides = ("actual", "reference") if figure.kind == "difference" else ("difference", figure.method.split()[-1])
        yield from (Link(f"{figure.owner}.{side}") for side in sides)
        return
    yield from map(Link, figure.inputs)
    if used := list(_constants_in(figure.formula)):
        try:
            names = names_in(parse_formula(figure.method, [*figure.inputs, *written.keys("constants")]))
        except FormulaError:  # a bare quantity, which the method shows
            return
        for name in (name for name in names if name not in figure.inputs):
            if found := written.quantity(("constants", name), used):
                yield Factor(name, found.number, found.unit.text)
            else:
                yield Factor(name, text="not recorded, since the plant file changed during the run")


def _constants_in(formula: Formula | None) -> Iterator[float]:
    if isinstance(formula, Operation):
        yield from _constants_in(formula.left)
        yield from _constants_in(formula.right)
    elif isinstance(formula, Constant):
        yield formula.value
