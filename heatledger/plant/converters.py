"""The `boilers` and `engines` of a plant file: fuel in, and heat or electricity out."""

from collections.abc import Mapping

from heatledger.config.entries import Entry, suggestion
from heatledger.config.tags import Tags
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.quantities import ENERGY
from heatledger.plant.model import Converter
from heatledger.plant.stacks import read_stack

_ENERGIES = ("energy", "heat", "total")  # the figure that a meter, a stream or a tag stands for


def read_boiler(entry: Entry, figures: Mapping[str, FigureSpec], unsure: set[str], tags: Tags) -> Converter | None:
    """With `flue_gas` it needs no meters. A fuel meter alone then prices its alerts."""
    output = "heat" if entry["heat"] and not entry["steam"] else "steam"
    needed = ["fuel", output] if not entry["flue_gas"] else ["fuel"] if entry[output] else []
    entry.expect(*(key for key in ("fuel", output) if key not in needed), "flue_gas", "watch", required=needed)
    fuel, heat = (read_energies(entry[key], figures, unsure) for key in ("fuel", output))
    stack = read_stack(entry["flue_gas"], tags) if entry["flue_gas"] else None
    watch = entry["watch"].typed(bool) is not False
    parts = {"fuel": fuel, output: heat, "flue_gas": stack}
    sound = any(parts.values()) and all(part for key, part in parts.items() if entry[key] or key in needed)
    return Converter(entry.name, "boiler", fuel, heat, watch=watch, stack=stack) if sound else None


def read_engine(entry: Entry, figures: Mapping[str, FigureSpec], unsure: set[str]) -> Converter | None:
    entry.expect("heat", "watch", required=["fuel", "electricity"])
    fuel, electricity, heat = (read_energies(entry[key], figures, unsure) for key in ("fuel", "electricity", "heat"))
    watch = entry["watch"].typed(bool) is not False
    sound = fuel and electricity and (heat or not entry["heat"])
    return Converter(entry.name, "engine", fuel, electricity, heat, watch) if sound else None


def read_energies(entry: Entry, figures: Mapping[str, FigureSpec], unsure: set[str]) -> tuple[str, ...]:
    """Empty if any has a mistake."""
    energies = {
        figure.owner: figure.name
        for ending in reversed(_ENERGIES)
        for figure in figures.values()
        if figure.name == f"{figure.owner}.{ending}" and figure.dimension == ENERGY
    }
    found = []
    for item in entry.items():
        name = item.text() or ""
        if name in energies:
            found.append(energies[name])
        elif name and name not in unsure:
            hint = suggestion(name, energies)
            if any(figure.owner == name for figure in figures.values()):
                hint = "Give it a meter with `lhv` or `steam`, and name that."
            item.fail(f'"{name}" is no meter, stream or tag that gives energy. {hint}')
    return tuple(found) if len(found) == len(entry.items()) else ()
