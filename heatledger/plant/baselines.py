"""The `baselines` of a plant file."""

from collections.abc import Callable, Iterator
from typing import Any

from heatledger.config.entries import Entry
from heatledger.core.figure_specs import FigureSpec
from heatledger.plant.model import Baseline

BASELINE_FIGURES = ("expected", "saving", "cusum")
_GAINS = ("exchanger", "boiler", "engine")


def read_baseline(entry: Entry, figure_named: Callable[[Entry], FigureSpec | None]) -> Baseline | None:
    entry.expect("per", "better", "watch", required=["figure", "drivers", "from", "to"])
    figure = figure_named(entry["figure"])
    drivers = [figure_named(item) for item in entry["drivers"].items()]
    first, last = entry["from"].day(), entry["to"].day(last=True)
    daily = entry["per"].choice("period", ["month", "day"]) == "day"
    better: Any = entry["better"].choice("direction", ["lower", "higher"])
    watch = entry["watch"].typed(bool) is not False
    if entry["drivers"] and not drivers:
        entry["drivers"].fail("name at least one figure that the use depends on")
    if first and last and first > last:
        entry["to"].fail("lies before `from`")
    names = [driver.name for driver in drivers if driver]
    if figure and len({figure.name, *names}) <= len(names):
        entry["drivers"].fail("each driver must be another figure than the rest, and than `figure`")
    if figure is None or first is None or last is None or not names or len(names) < len(drivers):
        return None
    is_gain = figure.section in _GAINS and not figure.name.endswith(
        (".fuel", ".fouling", ".loss", ".stack_loss", ".excess_air")
    )
    higher = better == "higher" if better else is_gain
    return Baseline(entry.name, figure.name, tuple(names), first, last, daily, higher, watch)


def baseline_figures(baseline: Baseline, of: FigureSpec) -> Iterator[FigureSpec]:
    methods = {
        "expected": f"{of.name} regressed on {', '.join(baseline.drivers)}, {baseline.first} to {baseline.last}",
        "saving": "expected − actual",
        "cusum": "The saving summed since the baseline's first period",
    }
    for ending, method in methods.items():
        unit = of.unit if ending == "expected" else of.unit.as_difference()
        is_total, inputs = of.is_total and ending != "cusum", (of.name, *baseline.drivers)
        yield FigureSpec(
            f"{baseline.name}.{ending}", "baseline", baseline.name, unit, is_total, method, rests_on=inputs
        )
