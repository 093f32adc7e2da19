"""The `hot` and `cold` sides of any study of an exchanger: what flows, and the limits on its outlet."""

from dataclasses import dataclass

from heatledger.core.quantities import ENERGY, MASS, PRESSURE, TEMPERATURE, TIME
from heatledger.engine.exchangers.sizing import Passage, Side, celsius
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.properties.phase_change import pure_name, saturation
from heatledger.studies.design.inputs import Input
from heatledger.studies.design.media import MEDIUM_KEYS, Medium, read_medium
from heatledger.studies.design.outcome import Outcome

_CHANGES = {"hot": "condensing", "cold": "boiling"}
_ROUNDING = 1e-6  # K
_MOST_GLIDE = 0.5  # K over which a blend may boil and still count as one temperature


@dataclass(frozen=True)
class Limit:
    """A floor or a ceiling on an outlet, in K."""

    entry: Input
    temperature: float
    floor: bool
    words: str

    def broken_by(self, outlet: float) -> bool:
        return (self.temperature - outlet if self.floor else outlet - self.temperature) > _ROUNDING


@dataclass(frozen=True)
class StatedSide:
    """A side as the file gives it. `heat` is in W, where the side fixes it."""

    entry: Input
    side: Side
    medium: Medium | None = None  # None: it changes phase
    heat: float | None = None
    limits: tuple[Limit, ...] = ()
    dew_point: float | None = None

    @property
    def heat_entry(self) -> Input:
        return self.entry["outlet" if self.medium else "flow"]

    @property
    def caps(self) -> list[tuple[float, Limit]]:
        """Each limit that more heat would break, with the heat in W at which it is met."""
        if self.side.flow is None:
            return []
        binding = [limit for limit in self.limits if limit.floor == (self.entry.name == "hot")]
        for limit in binding:
            if limit.broken_by(self.side.inlet) or abs(limit.temperature - self.side.inlet) < _ROUNDING:
                limit.entry.refuse(f"the inlet, {celsius(self.side.inlet)}, is already at or past {limit.words}")
        return [(self.side.heat_to(limit.temperature), limit) for limit in binding]

    def check(self, passage: Passage, outcome: Outcome) -> None:
        """Refuse an outlet beyond a limit, and warn where the fluid would not stay as it is modelled."""
        name = self.entry.name
        for limit in self.limits:
            if limit.broken_by(passage.outlet):
                way = "below" if limit.floor else "above"
                limit.entry.refuse(f"the {name} outlet would be {celsius(passage.outlet)}, {way} {limit.words}")
        if self.medium is None:
            return
        self.medium.check_phase(f"The {name} side", passage.inlet, passage.outlet, notes=outcome.notes)
        if (dew := self.medium.fluid.dew_point) is None or passage.outlet >= dew - _ROUNDING:
            outcome.warn(*self.medium.doubts(passage.inlet, passage.outlet))
        else:
            outcome.warn(
                f"The {name} outlet is below the dew point of {celsius(dew)}. The heat includes that of the "
                "water that condenses, but the films and U do not allow for a wet wall."
            )


def read_side(entry: Input, outcome: Outcome, *own_keys: str) -> StatedSide:
    """From `hot` or `cold`. `own_keys` are those that the kind reads there itself."""
    change = _CHANGES[entry.name]
    if entry[change]:
        entry.keys(change, "fluid", "latent_heat", "flow", *own_keys)
        return _read_changing(entry, entry[change], outcome)
    dew_keys = ("dew_point", "dew_margin") if entry.name == "hot" else ()
    limit_keys = "min_outlet", "max_outlet", *dew_keys
    entry.keys("flow", "outlet", change, *MEDIUM_KEYS, *limit_keys, *own_keys, required=("inlet",))
    medium, inlet = read_medium(entry), entry["inlet"].value(TEMPERATURE)
    outlet = entry["outlet"].value(TEMPERATURE) if entry["outlet"] else None
    if outlet is not None and (outlet >= inlet if entry.name == "hot" else outlet <= inlet):
        way = "below" if entry.name == "hot" else "above"
        entry["outlet"].refuse(f"the {entry.name} outlet must be {way} its inlet of {celsius(inlet)}")
    side = Side(medium.fluid, inlet, None, outlet)
    for key, temperature in (("inlet", inlet), ("outlet", outlet or inlet)):
        if (end := side.reach(temperature)) != temperature:
            entry[key].refuse(f"the data of {medium.name} end at {celsius(end)}")
    heat = None
    if entry["flow"]:
        side = Side(medium.fluid, inlet, medium.mass_flow(entry["flow"], inlet))
        heat = None if outlet is None else side.heat_to(outlet)
    elif outlet is None:
        entry.reject("add its `flow`, or an `outlet` from which the flow follows")
    dew_point = entry["dew_point"].value(TEMPERATURE) if entry["dew_point"] else medium.fluid.dew_point
    return StatedSide(entry, side, medium, heat, _read_limits(entry, dew_point), dew_point)


def _read_limits(entry: Input, dew_point: float | None) -> tuple[Limit, ...]:
    limits = []
    for key, word in (("min_outlet", "floor"), ("max_outlet", "ceiling")):
        if entry[key]:
            temperature = entry[key].value(TEMPERATURE)
            limits.append(Limit(entry[key], temperature, word == "floor", f"its {word} of {celsius(temperature)}"))
    if given := entry["dew_margin"] or entry["dew_point"]:
        if dew_point is None:
            given.reject("needs a dew point. Add `dew_point`, or describe the fluid as a flue gas.")
        margin = entry["dew_margin"].difference(default=0.0)
        words = f"the dew point of {celsius(dew_point)}" + (f" plus {margin:g} K" if margin else "")
        limits.append(Limit(given, dew_point + margin, True, words))
    return tuple(limits)


def _read_changing(entry: Input, at: Input, outcome: Outcome) -> StatedSide:
    given = at.measure(TEMPERATURE, PRESSURE)
    by_pressure = given.unit.dimension == PRESSURE
    if entry["latent_heat"] and not by_pressure:
        if entry["fluid"]:
            entry["fluid"].reject("has no effect beside a temperature and `latent_heat`. Leave one of the two out.")
        temperature, latent = given.si, 0.0
    else:
        name = pure_name(entry.need(entry["fluid"].text())) if entry["fluid"] else "Water"
        if name is None:
            entry["fluid"].reject("name a pure fluid, like water or R134a, or give a temperature and `latent_heat`")
        if not entry["fluid"]:
            outcome.notes.append(f"The {at.name} fluid is taken to be water.")
        try:
            state = saturation(name, pressure=given.si) if by_pressure else saturation(name, given.si)
        except ImpossibleError as error:
            at.refuse(str(error))
        if state.glide > _MOST_GLIDE:
            outcome.warn(f"{name} changes phase over {state.glide:.1f} K, but is taken at its bubble point throughout.")
        temperature, latent = state.temperature, state.latent_heat
    latent = entry["latent_heat"].value(ENERGY / MASS, default=latent)
    outcome.notes.append(f"The {entry.name} side enters and leaves saturated, and passes only its latent heat.")
    heat = entry["flow"].value(MASS / TIME) * latent if entry["flow"] else None
    return StatedSide(entry, Side(None, temperature, latent_heat=latent), heat=heat)
