"""A boiler's `flue_gas`: the fuel's analysis, and the readings from which its losses follow."""

from heatledger.config.entries import Entry
from heatledger.config.fuels import FIRING_KEYS, read_firing, read_share
from heatledger.config.tags import Tags, read_input, read_value
from heatledger.config.units import looks_like_quantity
from heatledger.core.quantities import NUMBER, POWER, TEMPERATURE
from heatledger.core.tags import Input
from heatledger.plant.model import BURNER_OFF_O2, Stack
from heatledger.plant.streams import FLOWS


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
