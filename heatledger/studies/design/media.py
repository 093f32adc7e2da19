"""What flows in a study: a fluid, and how much of it."""

from dataclasses import dataclass

from heatledger.config.fluids import (
    AnyFluid,
    FlueGas,
    LibraryFluid,
    find_fluid,
    properties_of,
    read_fluid,
    read_own_properties,
)
from heatledger.core.quantities import MASS, NORMAL_VOLUME, PRESSURE, TIME, VOLUME
from heatledger.engine.exchangers.sizing import celsius
from heatledger.engine.limits import ImpossibleError, outside_range
from heatledger.engine.properties.fluids import ATMOSPHERE, Fluid
from heatledger.engine.properties.phase_change import critical_point, pure_name, saturation
from heatledger.studies.design.inputs import Input

MEDIUM_KEYS = ("fluid", "pressure", "cp", "density", "viscosity", "conductivity")
_OWN_KEYS = MEDIUM_KEYS[2:]
_PHASE_SLACK = 0.1  # K; lets in water at 0 °C, and a saturation temperature as tables round it


@dataclass(frozen=True)
class Medium:
    """A fluid as the ledger models it, and the entry that describes it."""

    entry: Input
    name: str
    fluid: Fluid

    def require(self, *properties: str) -> None:
        if missing := [name for name in properties if name in self.fluid.lacks]:
            self.entry.reject(f"this study needs the fluid's {' and '.join(missing)}. Add it, or name a `fluid`.")

    def mass_flow(self, flow: Input, temperature: float) -> float:
        """In kg/s, from a flow of mass, of volume at that temperature, or of normal volume."""
        given = flow.measure(MASS / TIME, VOLUME / TIME, NORMAL_VOLUME / TIME)
        if given.unit.dimension == VOLUME / TIME:
            self.require("density")
            return given.si * float(self.fluid.density(temperature))
        if given.unit.dimension == MASS / TIME:
            return given.si
        return given.si * (self.fluid.normal_density or flow.reject("a flow in Nm3 needs a gas. Give a mass flow."))

    def doubts(self, *temperatures: float) -> tuple[str, ...]:
        """A warning for each temperature at which the fluid's data does not reach."""
        data, (low, high) = f"The data of {self.name}", self.fluid.valid_range
        return sum((outside_range(data, "T in K", t, round(low, 2), round(high, 2)) for t in temperatures), ())

    def check_phase(self, what: str, *temperatures: float, notes: list[str]) -> None:
        """Refuse a named pure fluid that would freeze, condense or boil, since its data have no latent heat."""
        named = not self.entry["cp"] and not self.entry["fluid"].is_mapping
        if (name := pure_name(self.name) if named else None) is None:
            return
        coldest, is_gas, least = min(temperatures), self.fluid.normal_density is not None, self.fluid.valid_range[0]
        if coldest < least - _PHASE_SLACK:
            change = "condenses" if is_gas else "freezes"
            self.entry.refuse(f"{self.name} would be at {celsius(coldest)}, and {change} at {celsius(least)}")
        if not is_gas:
            self._check_boiling(what, name, max(temperatures), notes)

    def _check_boiling(self, what: str, name: str, hottest: float, notes: list[str]) -> None:
        stated, (critical_temperature, critical_pressure) = self.entry["pressure"], critical_point(name)
        if hottest >= critical_temperature and stated.value(PRESSURE, default=0.0) < critical_pressure:
            self.entry.refuse(
                f"{self.name} would boil on its way to {celsius(hottest)}, which is above its critical temperature"
            )
        try:
            least, needed = (saturation(name, hottest - slack).pressure for slack in (_PHASE_SLACK, 0.0))
        except ImpossibleError:  # above the critical pressure nothing boils, and `doubts` tells where the data end
            return
        if stated.value(PRESSURE, default=ATMOSPHERE) >= least:
            return
        boils = f"{self.name} at {celsius(hottest)} boils below {needed / 1e5:.3g} bar absolute"
        if stated:
            stated.refuse(boils)
        notes.append(f"{what} is taken to stay liquid: {boils}.")


def read_medium(entry: Input, default: str | None = None) -> Medium:
    """From the `MEDIUM_KEYS` of an entry: `fluid` as a name or as a plant file's own fluid, or `cp` and its like."""
    own = [key for key in _OWN_KEYS if entry[key]]
    if entry["fluid"] and own:
        entry[own[0]].reject("give `fluid` or the fluid's own properties, not both")
    if own and not entry["cp"]:
        entry.reject("add the fluid's specific heat as `cp`")
    pressure = entry["pressure"].si(PRESSURE)
    described: AnyFluid
    if own or entry["fluid"].is_mapping:
        if pressure:
            entry["pressure"].reject("applies only to a fluid that is named")
        described = entry.need(read_own_properties(entry) if own else read_fluid(entry["fluid"]))
    elif entry["fluid"] or default is None:
        if not entry["fluid"]:
            entry.reject("add `fluid`, like `fluid: water`, or the specific heat as `cp`")
        described = entry.need(find_fluid(entry["fluid"], {}, pressure))
    else:
        described = LibraryFluid(default, pressure)
    unnamed = "the flue gas" if isinstance(described, FlueGas) else "the fluid"
    return Medium(entry, described.name if isinstance(described, LibraryFluid) else unnamed, properties_of(described))
