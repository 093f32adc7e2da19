"""The `baselines` of a plant file."""

from collections.abc import Callable, Iterator
from typing import Any

from heatledger.assets import figure_kind
from heatledger.assets.base.alerts import read_watch
from heatledger.config.entries import Entry
from heatledger.core.figure_specs import FigureSpec, Link
from heatledger.core.messages import Message
from heatledger.plant.model import Baseline

BASELINE_FIGURES = ("expected", "saving", "cusum")


def read_baseline(entry: Entry, figure_named: Callable[[Entry], FigureSpec | None]) -> Baseline | None:
    entry.expect("per", "better", "watch", required=["figure", "drivers", "from", "to"])
    figure = figure_named(entry["figure"])
    drivers = [figure_named(item) for item in entry["drivers"].items()]
    first, last = entry["from"].day(), entry["to"].day(last=True)
    daily = entry["per"].choice("period", ["month", "day"]) == "day"
    better: Any = entry["better"].choice("direction", ["lower", "higher"])
    watch = read_watch(entry)
    if entry["drivers"] and not drivers:
        entry["drivers"].fail("name at least one figure that the use depends on")
    if first and last and first > last:
        entry["to"].fail("lies before `from`")
    names = [driver.name for driver in drivers if driver]
    if figure and len({figure.name, *names}) <= len(names):
        entry["drivers"].fail("each driver must be another figure than the rest, and than `figure`")
    if figure is None or first is None or last is None or not names or len(names) < len(drivers):
        return None
    higher = better == "higher" if better else figure_kind(figure.section, figure.kind).higher_is_better
    return Baseline(entry.name, figure.name, tuple(names), first, last, daily, higher, watch)


def baseline_figures(baseline: Baseline, of: FigureSpec) -> Iterator[FigureSpec]:
    name, drivers = baseline.name, baseline.drivers
    regression = Message(
        "{figure} regressed on {drivers}, {first} to {last}",
        figure=of.name,
        drivers=", ".join(drivers),
        first=baseline.first,
        last=baseline.last,
    )
    fitted_to = Link(of.name, "fitted to; here only its coverage counts", gives_doubt=False)
    figures = {
        "expected": (regression, (*(Link(driver, "driver") for driver in drivers), fitted_to)),
        "saving": (Message("expected − actual"), (Link(f"{name}.expected", "expected"), Link(of.name, "actual"))),
        "cusum": (Message("The saving summed since the baseline's first period"), (Link(f"{name}.saving"),)),
    }
    for kind, (method, lineage) in figures.items():
        unit = of.unit if kind == "expected" else of.unit.as_difference()
        is_total, inputs = of.is_total and kind != "cusum", (of.name, *drivers)
        yield FigureSpec(f"{name}.{kind}", "baseline", name, unit, is_total, method, rests_on=inputs, lineage=lineage)
