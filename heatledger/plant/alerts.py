"""The `alerts` of a plant file, and the watches that need no rule."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from heatledger.config.entries import Entry
from heatledger.config.tags import in_tag_unit
from heatledger.core.figure_specs import FigureSpec
from heatledger.plant.model import Baseline, Converter, Exchanger, Rule

USUAL_DROP = 0.05
_KINDS = ("above", "below", "drop")
_CONDITION = ("cleanliness", "fouling", "u", "ua")


def read_rule(entry: Entry, figure_named: Callable[[Entry], FigureSpec | None]) -> Rule | None:
    entry.expect(*_KINDS, "per", required=["watch"])
    figure = figure_named(entry["watch"])
    per: Any = entry["per"].choice("period", ["day", "month"])
    given: list[Any] = [kind for kind in _KINDS if entry[kind]]
    if len(given) != 1:
        entry.fail("give one of `above`, `below` and `drop`. For a band, write two rules.")
        return None
    if given == ["drop"]:
        limit = entry["drop"].number(positive=True)
        if limit and limit >= 1:
            entry["drop"].fail("give a share of the normal value below 100 %, like `drop: 5 %`")
    else:
        written = in_tag_unit(entry[given[0]], figure.unit if figure else None)
        limit = figure.unit.to_si(written) if figure and written is not None else None
    return Rule(entry.name, figure.name, given[0], limit, per) if figure and limit is not None else None


def usual_rules(
    written: Mapping[str, Rule],
    exchangers: Iterable[Exchanger],
    converters: Iterable[Converter],
    baselines: Iterable[Baseline],
) -> dict[str, Rule]:
    """A watch for a drop on every asset, unless a written rule watches its condition already."""
    watched = {rule.figure for rule in written.values()}
    rules = []
    for exchanger in (exchanger for exchanger in exchangers if exchanger.watch):
        name = exchanger.name
        if not watched & {f"{name}.{ending}" for ending in _CONDITION}:
            rules.append(Rule(f"{name}.drop", f"{name}.cleanliness", "drop", USUAL_DROP, corrected=True))
        rules.append(Rule(f"{name}.sensor_fault", f"{name}.imbalance", "sensor fault", 0.0))
    for converter in converters:
        figure = f"{converter.name}.{'efficiency' if converter.output else 'efficiency_by_losses'}"
        if converter.watch and figure not in watched:
            rules.append(Rule(f"{converter.name}.drop", figure, "drop", USUAL_DROP))
    for baseline in baselines:
        if baseline.watch and not watched & {f"{baseline.name}.saving", f"{baseline.name}.cusum"}:
            rules.append(Rule(f"{baseline.name}.drop", f"{baseline.name}.saving", "drop", USUAL_DROP))
    return {rule.name: rule for rule in rules if rule.name not in written}
