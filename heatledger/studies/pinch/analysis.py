"""The pinch analysis of one problem, in an engineer's units."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from heatledger.core.errors import InputError
from heatledger.engine.networks.model import Problem, Stream
from heatledger.engine.pinch.cascade import shifted_ends
from heatledger.engine.pinch.curves import Curve
from heatledger.engine.pinch.table import (
    ProblemTable,
    exact_composite,
    problem_table,
    stream_columns,
    without_spare_heat,
)
from heatledger.studies.pinch.costs import celsius, cost_curve, kilowatts, placed, side
from heatledger.studies.pinch.result import Interval, Line, PinchPoint, PinchResult, Saving, StreamRow, UtilityRow
from heatledger.studies.problem.file import ProblemFile
from heatledger.studies.problem.streams import MOST_STREAMS


def analyse(file: ProblemFile) -> PinchResult:
    """Raises InputError if the utilities cannot do the job."""
    problem, half = file.problem, file.dt_min / 2
    if not 0 < len(problem.streams) <= MOST_STREAMS:
        raise InputError(f"{file.name}: give from 1 to {MOST_STREAMS} streams, not {len(problem.streams)}.")
    streams = without_spare_heat(problem.streams)
    table = problem_table(streams)
    hot, cold = (float(table.flow[0]), float(table.flow[-1])) if streams else (0.0, 0.0)
    # Where a soft stream is cut, no heat passes either; but a pinch is where the streams themselves allow none to.
    pinches = tuple(map(celsius, problem_table(problem.streams).pinches))
    notes = list(file.notes)
    targets = placed(file, hot, cold, notes)
    scan, optimum = cost_curve(file, notes) if targets.annual_cost is not None else ((), None)
    priced = any(utility.price for utility in problem.utilities)
    return PinchResult(
        name=file.name,
        dt_min=file.dt_min,
        hot_utility=kilowatts(hot),
        cold_utility=kilowatts(cold),
        recovery=max(kilowatts(table.cold.sum() - hot), 0.0),
        pinches=pinches,
        pinch_temperatures=tuple(PinchPoint(t, round(t + half, 6), round(t - half, 6)) for t in pinches),
        threshold=not (hot and cold),
        savings={"heating": _saving(problem, False, hot), "cooling": _saving(problem, True, cold)},
        utilities=tuple(
            UtilityRow(u.name, side(u.hot), celsius(u.supply), celsius(u.target), u.shift, kilowatts(duty), cost)
            for u, duty in zip(problem.utilities, targets.duties, strict=False)
            for cost in [u.price * duty if priced else None]
        ),
        units=targets.units,
        area=targets.area,
        currency=file.currency,
        utility_cost=targets.utility_cost if priced else None,
        capital_cost=targets.capital_cost,
        annual_cost=targets.annual_cost if priced else None,
        optimum=optimum,
        cost_curve=scan,
        streams=_stream_rows(problem.streams, streams),
        problem_table=_intervals(table),
        curves=_curves(streams, table, cold),
        notes=tuple(notes + _cautions(file, bool(pinches))),
    )


def _saving(problem: Problem, hot: bool, utility: float) -> Saving:
    needed = sum(stream.duty for stream in problem.streams if stream.hot == hot and not stream.soft)
    saved = max(kilowatts(needed - utility), 0.0)
    return Saving(kilowatts(needed), saved, round(1e5 * saved / needed, 6) if needed else None)


def _stream_rows(given: Sequence[Stream], used: Sequence[Stream]) -> tuple[StreamRow, ...]:
    cut, rows = {stream.name: stream for stream in used}, []
    for s in given:
        kept = cut.get(s.name) or replace(s, target=s.supply, duty=0.0)
        given_as = (s.name, side(s.hot), celsius(s.supply), celsius(s.target), kilowatts(s.duty), s.shift, s.soft)
        rows.append(StreamRow(*given_as, celsius(kept.target), kilowatts(s.duty - kept.duty)))
    return tuple(rows)


def _intervals(table: ProblemTable) -> tuple[Interval, ...]:
    bounds = list(map(celsius, table.temperature))
    heats = zip(table.hot, table.cold, table.hot - table.cold, table.flow[:-1], table.flow[1:], strict=True)
    return tuple(Interval(bounds[at], bounds[at + 1], *map(kilowatts, row)) for at, row in enumerate(heats))


def _curves(streams: Sequence[Stream], table: ProblemTable, cold_utility: float) -> dict[str, Line]:
    supply, target, duty, shift = stream_columns(streams)
    curves = {}
    for prefix, shifts in (("", np.zeros_like(shift)), ("shifted_", shift)):
        warmer, cooler = shifted_ends(supply, target, duty, shifts)
        for name, own, start in (("hot", duty > 0, 0.0), ("cold", duty < 0, cold_utility)):
            curves[prefix + name] = exact_composite(warmer[own], cooler[own], np.abs(duty[own]), start)
    curves["grand"] = Curve(table.temperature[::-1], table.flow[::-1])
    return {name: Line(tuple(map(celsius, c.temperature)), tuple(map(kilowatts, c.heat))) for name, c in curves.items()}


def _cautions(file: ProblemFile, pinched: bool) -> list[str]:
    notes = []
    if file.problem.forbidden:
        notes.append(
            "These targets allow every match. The forbidden ones may raise them, as `heatledger network` shows."
        )
    if pinched and any(stream.name in file.own_shift for stream in file.problem.streams):
        notes.append("A stream with its own `dt` meets the pinch that far from its shifted temperature.")
    return notes
