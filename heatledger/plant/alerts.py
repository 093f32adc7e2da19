"""The `alerts` of a plant file, and the watches that need no rule."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from heatledger.assets.base.alerts import USUAL_DROP, Rule
from heatledger.assets.base.asset import Asset
from heatledger.config.entries import Entry
from heatledger.config.tags import in_figure_unit
from heatledger.core.figure_specs import FigureSpec
from heatledger.plant.model import Baseline

_KINDS = ("above", "below", "drop")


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
        written = in_figure_unit(entry[given[0]], figure)
        limit = figure.unit.to_si(written) if figure and written is not None else None
    return Rule(entry.name, figure.name, given[0], limit, per) if figure and limit is not None else None


def default_rules(
    written: Mapping[str, Rule], assets: Iterable[Asset], baselines: Iterable[Baseline]
) -> dict[str, Rule]:
    """Return the rules that assets and baselines have, unless a written rule takes their place."""
    watched = {rule.figure for rule in written.values()}
    rules = [rule for asset in assets for rule in asset.default_alerts(watched)]
    for baseline in baselines:
        if baseline.watch and not watched & {f"{baseline.name}.saving", f"{baseline.name}.cusum"}:
            rules.append(Rule(f"{baseline.name}.drop", f"{baseline.name}.saving", "drop", USUAL_DROP))
    return {rule.name: rule for rule in rules if rule.name not in written}
