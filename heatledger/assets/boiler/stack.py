"""A boiler's `flue_gas`: its efficiency by losses, from the stack's temperature and O2 at every step."""

from dataclasses import dataclass

import numpy as np

from heatledger.assets.base.lineage import Parts, given, quantity
from heatledger.assets.base.month import Align
from heatledger.assets.base.site import Site
from heatledger.assets.stream.settings import FLOWS
from heatledger.config.entries import Entry
from heatledger.config.fuels import FIRING_KEYS, read_firing, read_share
from heatledger.config.tags import Tags, read_input, read_value
from heatledger.config.units import looks_like_quantity
from heatledger.core.figure_specs import Factor
from heatledger.core.messages import Amount, Message, joined, phrase
from heatledger.core.quantities import NUMBER, POWER, TEMPERATURE
from heatledger.core.sums import Sums
from heatledger.core.tags import Input
from heatledger.engine.combustion.firing import Firing, stack_loss, unburnt_loss
from heatledger.engine.combustion.fuels import ATOMIC_MASS

BURNER_OFF_O2 = 0.18  # of the flue gas; even a gas turbine leaves less, so more is air passing through
MOST_O2 = 0.25  # no analyser in a duct reads more, so its tag has the wrong unit
LEAST_RISE = 5.0  # K over the air; with no fuel flow to ask, a colder stack is that of a boiler at rest
_LOSSES = {  # by whether it has CO, and whether it has a shell loss
    (False, False): phrase("100 % of the lower heating value less the stack loss, with no shell loss"),
    (True, False): phrase(
        "100 % of the lower heating value less the stack loss and that of the CO, with no shell loss"
    ),
    (False, True): phrase("100 % of the lower heating value less the stack loss, less {shell} for the shell"),
    (True, True): phrase(
        "100 % of the lower heating value less the stack loss and that of the CO, less {shell} for the shell"
    ),
}


@dataclass(frozen=True)
class Stack:
    """What a boiler's losses are worked out from."""

    firing: Firing
    temperature: Input
    o2: Input
    air_temperature: Input
    co: Input = 0.0
    fuel_flow: str | None = None
    shell_loss: float = 0.0

    @property
    def tags(self) -> list[str]:
        values = (self.temperature, self.o2, self.air_temperature, self.co, self.fuel_flow)
        return list(dict.fromkeys(value for value in values if isinstance(value, str)))


def read_stack(entry: Entry, tags: Tags) -> Stack | None:
    entry.expect(
        "co", "fuel_flow", "shell_loss", *FIRING_KEYS, required=["fuel", "temperature", "o2", "air_temperature"]
    )
    firing, shell = read_firing(entry), read_share(entry["shell_loss"], 0.0)
    hot, air = (read_value(entry[key], tags, TEMPERATURE) for key in ("temperature", "air_temperature"))
    o2, co = _read_reading(entry["o2"], tags), _read_reading(entry["co"], tags) if entry["co"] else 0.0
    flow = (read_input(entry["fuel_flow"], tags, *FLOWS, POWER) or [None])[0]
    for key, value in (("temperature", hot), ("fuel_flow", flow)):
        if isinstance(value, float):
            entry[key].fail("name a tag here. For a single set of readings, use the study `boiler`.")
    if isinstance(o2, float) and not 0 < o2 < BURNER_OFF_O2:
        entry["o2"].fail(
            f"a boiler that fires has between 0 and {100 * BURNER_OFF_O2:g} % O2 in its gas; air has 20.9 %"
        )
    if firing is None or hot is None or air is None or o2 is None or co is None or shell is None:
        return None
    return Stack(firing, hot, o2, air, co, flow if isinstance(flow, str) else None, shell)


def _read_reading(entry: Entry, tags: Tags) -> Input | None:
    text = entry.text() or ""
    return read_share(entry) if text not in tags and looks_like_quantity(text) else read_value(entry, tags, NUMBER)


def stack_methods(stack: Stack) -> dict[str, Message]:
    """Return the method of each kind of figure."""
    weight = Message("while firing, weighted by time")
    if stack.fuel_flow:
        weight = Message("while firing, weighted by {tag}", tag=stack.fuel_flow)
    methods = {
        "efficiency_by_losses": Message(
            _LOSSES[stack.co != 0, bool(stack.shell_loss)], shell=Amount(100 * stack.shell_loss, "%")
        ),
        "stack_loss": Message("The flue gas's heat above the air's temperature, over the lower heating value"),
        "excess_air": Message("Air beyond what the fuel needs, from the O2 in the wet gas")
        if stack.firing.wet
        else Message("Air beyond what the fuel needs, from the O2 in the dry gas"),
    }
    return {kind: joined("; ", [method, weight]) for kind, method in methods.items()}


def stack_sums(stack: Stack, align: Align) -> dict[str, Sums]:
    """Means over the time of firing, weighted by the fuel's flow if there is one.

    Time with the burner off has no weight, but is covered. Readings that no flame can give are a gap.
    """
    steps, firing = align(stack.tags), stack.firing
    o2, co, hot, air = (steps[value] for value in (stack.o2, stack.co, stack.temperature, stack.air_temperature))
    co = np.maximum(co, 0)  # an analyser's zero wanders
    if stack.fuel_flow:
        weight = np.maximum(steps[stack.fuel_flow], 0)
    else:
        weight = np.where((o2 <= MOST_O2) & ((o2 >= BURNER_OFF_O2) | (hot - air < LEAST_RISE)), 0.0, 1.0)
    with np.errstate(all="ignore"):
        excess = firing.excess_air("O2", np.where((o2 > 0) & (o2 < BURNER_OFF_O2), o2, np.nan), co)
        gas = firing.products(excess, co)
        loss = stack_loss(gas, hot, air) / firing.fuel.lhv
        efficiency = 1 - loss - unburnt_loss(firing, gas["CO"]) / firing.fuel.lhv - stack.shell_loss
    counted = (weight > 0) & np.isfinite(efficiency) & (gas["CO2"] >= 0)
    if stack.fuel_flow:  # an analyser that is off with the burner leaves no gap
        alone = align([stack.fuel_flow])
        at_rest = alone.by_day(alone.seconds * (alone[stack.fuel_flow] <= 0))
        seconds = np.minimum(steps.by_day(steps.seconds * counted) + at_rest, alone.by_day(alone.seconds))
    else:
        seconds = steps.by_day(steps.seconds * (counted | (weight == 0)))
    weight = np.where(counted, weight * steps.seconds, 0.0)
    return {
        kind: Sums(steps.by_day(np.where(counted, values, 0.0) * weight), steps.by_day(weight), seconds)
        for kind, values in (("efficiency_by_losses", efficiency), ("stack_loss", loss), ("excess_air", excess))
    }


def stack_parts(site: Site, stack: Stack, kind: str) -> Parts:
    firing, fuel = stack.firing, stack.firing.fuel
    yield from given(site, "flue gas temperature", stack.temperature, "degC")
    yield from given(site, "air temperature", stack.air_temperature, "degC")
    yield from given(site, f"O2 in the {'wet' if firing.wet else 'dry'} gas", stack.o2, "%")
    yield from given(site, "CO", stack.co or None, "ppm")
    yield from given(site, "fuel flow, as the weight", stack.fuel_flow, "kg/s")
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
