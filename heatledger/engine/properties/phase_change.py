"""Where a pure fluid boils, and the heat that it takes."""

from dataclasses import dataclass

from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.limits import ImpossibleError
from heatledger.engine.properties.coolprop import load_coolprop
from heatledger.engine.properties.fluids import library_fluid_names


@dataclass(frozen=True)
class Saturation:
    """In K, Pa (absolute) and J/kg. `glide` is the dew less the bubble temperature of a blend."""

    temperature: float
    pressure: float
    latent_heat: float
    glide: float


def pure_name(name: str) -> str | None:
    """CoolProp's name of a fluid that can boil, given in any letter case."""
    known = {each.lower(): each for each in library_fluid_names() if "::" not in each}
    return (known | {"water": "Water", "steam": "Water"}).get(name.strip().lower())


def critical_point(name: str) -> tuple[float, float]:
    """In K and Pa, of a fluid by its `pure_name`."""
    state = load_coolprop().AbstractState("HEOS", name)
    return state.T_critical(), state.p_critical()


def saturation(name: str, temperature: float | None = None, pressure: float | None = None) -> Saturation:
    """Of a fluid by its `pure_name`, at a temperature in K or else a pressure in Pa.

    >>> round(saturation("Water", pressure=501_325.0).latent_heat / 1000)
    2108
    """
    coolprop = load_coolprop()
    state = coolprop.AbstractState("HEOS", name)
    if temperature is not None and not state.Ttriple() <= temperature < state.T_critical():
        span = f"{state.Ttriple() - ZERO_CELSIUS:.1f} °C and its critical {state.T_critical() - ZERO_CELSIUS:.1f} °C"
        raise ImpossibleError(f"{name} boils only between {span}")
    if pressure is not None and not (least := state.keyed_output(coolprop.iP_triple)) <= pressure < state.p_critical():
        span = f"{least / 1e5:.3g} bar and its critical {state.p_critical() / 1e5:.4g} bar"
        raise ImpossibleError(f"{name} boils only between {span}")
    try:
        if pressure is None:
            state.update(coolprop.QT_INPUTS, 0.0, temperature)
            pressure = float(state.p())
        state.update(coolprop.PQ_INPUTS, pressure, 0.0)
        bubble, liquid = state.T(), state.hmass()
        state.update(coolprop.PQ_INPUTS, pressure, 1.0)
    except ValueError:
        raise ImpossibleError(f"CoolProp finds no boiling point of {name} here") from None
    return Saturation(temperature or bubble, pressure, state.hmass() - liquid, state.T() - bubble)
