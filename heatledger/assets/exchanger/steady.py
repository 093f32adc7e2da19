"""An exchanger's steady running in one month, as the means of short windows.

Start-ups, stops and swings of load store heat in the metal and the fluids, and the four temperatures then say
little about U. Only windows free of them are kept.
"""

import numpy as np
import pyarrow as pa

from heatledger.assets.base.site import Site
from heatledger.assets.exchanger.settings import ExchangerSettings
from heatledger.assets.stream.state import StreamState, without_noise
from heatledger.core.periods import SECOND
from heatledger.core.signals import AlignedSignals
from heatledger.core.tables import WINDOWS
from heatledger.engine.arrays import Array
from heatledger.engine.exchangers.arrangements import mean_temperature_difference
from heatledger.engine.timeseries.sampling import typical_load

WINDOW = 900 * SECOND
WARM_UP = 600 * SECOND
IDLE_BELOW = 0.05  # of the month's typical heat
HEAT_SWING = 0.15  # most standard deviation of the heat in a window, over its mean
INLET_SWING = 0.05  # the same for an inlet temperature, over the difference between the inlets


def steady_windows(
    site: Site, exchanger: ExchangerSettings, steps: AlignedSignals, hot: StreamState, cold: StreamState
) -> pa.Table:
    streams = exchanger.streams(site)
    temperatures = (
        *without_noise(streams[0], hot.inlet, hot.outlet),
        *without_noise(streams[1], cold.inlet, cold.outlet),
    )
    difference = mean_temperature_difference(*temperatures, exchanger.arrangement, exchanger.shells)
    heat = np.minimum(hot.heat, cold.heat)
    running = (heat > 0) & (difference > 0)
    running &= heat > IDLE_BELOW * typical_load(heat[running], steps.seconds[running])
    if not running.any():
        return WINDOWS.empty()
    last_idle = np.maximum.accumulate(np.where(running, steps.time[0] - 2 * WARM_UP, steps.time))
    settled = running & (steps.time - last_idle > WARM_UP) & np.append(True, running[:-1])
    # The step that closes a day has the next day's first stamp, but belongs to this day's last window.
    clock = np.minimum(steps.time, steps.month.day_edges[steps.day + 1] - 1) - steps.month.start
    number = clock[settled] // WINDOW
    firsts = np.flatnonzero(np.diff(number, prepend=-1))  # the steps are in order of time
    weight, counts = steps.seconds[settled], np.diff(firsts, append=len(number))
    seconds = np.add.reduceat(weight, firsts)

    def mean(values: Array) -> Array:
        return np.asarray(np.add.reduceat(weight * values, firsts) / seconds)

    def swing(values: Array) -> Array:
        return np.sqrt(mean((values - np.repeat(mean(values), counts)) ** 2))

    columns = dict(zip(("hot_in", "hot_out", "cold_in", "cold_out"), temperatures, strict=True))
    columns |= {"hot_heat": hot.heat, "cold_heat": cold.heat, "difference": difference}
    columns |= {f"{'hot' if stream.hot else 'cold'}_flow": steps[stream.flow or 0.0] for stream in streams}
    columns = {name: values[settled] for name, values in columns.items()}
    means = {name: mean(values) for name, values in columns.items()}
    steady = swing(heat[settled]) <= HEAT_SWING * mean(heat[settled])
    for inlet in ("hot_in", "cold_in"):
        steady &= swing(columns[inlet]) <= INLET_SWING * (means["hot_in"] - means["cold_in"])
    time = steps.month.start + number[firsts[steady]] * WINDOW
    return WINDOWS.from_columns(
        exchanger=exchanger.name,
        time=time,
        day=steps.month.days[np.searchsorted(steps.month.day_edges, time, "right") - 1],
        seconds=seconds[steady],
        **{name: values[steady] for name, values in means.items()},
    )
