"""A stream's flow and heat at every step."""

from dataclasses import dataclass

import numpy as np

from heatledger.assets.base.steam import Steam, heat_of_steam
from heatledger.assets.stream.settings import StreamSettings
from heatledger.config.fluids import properties_of
from heatledger.core.signals import AlignedSignals
from heatledger.engine.arrays import Array
from heatledger.engine.properties.steam import saturation_temperature

CONDENSING_WITHIN = 1.0  # K between inlet and outlet
LEAST_CHANGE = 0.1  # K; heat over a smaller temperature change says nothing about an unmetered flow


@dataclass(frozen=True)
class StreamState:
    """`heat` in W is what a hot stream gives up or a cold one gains, and negative where it goes the other way."""

    inlet: Array
    outlet: Array
    heat: Array
    mass_flow: Array | None


def stream_state(stream: StreamSettings, steps: AlignedSignals) -> StreamState:
    if stream.steam:
        return _steam_state(stream, stream.steam, steps)
    inlet, outlet = steps[stream.inlet], steps[stream.outlet]
    warm, cool = (inlet, outlet) if stream.hot else (outlet, inlet)
    fluid = properties_of(stream.fluid) if stream.fluid else None
    if stream.flow is None:
        heat = _lent_heat(stream, steps)
        if fluid is None:
            return StreamState(inlet, outlet, heat, None)
        change = np.where(np.abs(warm - cool) >= LEAST_CHANGE, fluid.enthalpy(warm) - fluid.enthalpy(cool), np.nan)
        inferred = np.where(heat == 0, 0.0, heat / change)
        return StreamState(inlet, outlet, heat, np.where(inferred >= 0, inferred, np.nan))
    flow = steps[stream.flow]
    if stream.flow_is == "duty":
        return StreamState(inlet, outlet, flow, None)
    if stream.flow_is == "cp" or fluid is None:
        return StreamState(inlet, outlet, flow * (warm - cool), None)
    if stream.flow_is == "volume":
        flow = np.where(flow == 0, 0.0, flow * fluid.density(outlet if stream.flow_at_outlet else inlet))
    elif stream.flow_is == "normal volume":
        flow = flow * (fluid.normal_density or np.nan)
    heat = np.where(flow == 0, 0.0, flow * (fluid.enthalpy(warm) - fluid.enthalpy(cool)))
    return StreamState(inlet, outlet, heat, flow)


def _lent_heat(stream: StreamSettings, steps: AlignedSignals) -> Array:
    lender = stream.lender
    return counted_heat(lender, stream_state(lender, steps)) if lender else steps[np.nan]


def _steam_state(stream: StreamSettings, steam: Steam, steps: AlignedSignals) -> StreamState:
    """All of its heat is taken to pass at the saturation temperature."""
    boiling, per_kg = saturation_temperature(steps[steam.pressure]), heat_of_steam(steam, steps)
    if stream.flow is not None and stream.flow_is == "mass":
        flow = steps[stream.flow]
        return StreamState(boiling, boiling, np.where(flow == 0, 0.0, flow * per_kg), flow)
    heat = _lent_heat(stream, steps) if stream.flow is None else steps[stream.flow]
    return StreamState(boiling, boiling, heat, np.maximum(heat, 0) / per_kg)


def counted_heat(stream: StreamSettings, state: StreamState) -> Array:
    """The heat as the ledger counts it."""
    return np.maximum(state.heat, 0) if stream.ignore_reverse else state.heat


def share_of_month(hours: float | None, steps: AlignedSignals) -> float:
    """Stated hours hold in every month, so 720 of them make this a little over 1 in February."""
    return 1.0 if hours is None else hours * 3600 / float(steps.month.day_seconds.sum())


def without_noise(stream: StreamSettings, inlet: Array, outlet: Array) -> tuple[Array, Array]:
    """Two thermometers on a side that condenses or boils may show it changing slightly the wrong way."""
    wrong = (outlet - inlet) * (1 if stream.hot else -1)
    is_noise = (wrong > 0) & (wrong < CONDENSING_WITHIN)
    if (stream.flow is not None and stream.flow_is != "duty") or not is_noise.any():
        return inlet, outlet
    middle = (inlet + outlet) / 2
    return np.where(is_noise, middle, inlet), np.where(is_noise, middle, outlet)
