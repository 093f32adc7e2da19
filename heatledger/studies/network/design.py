"""Designs an exchanger network, verifies it, and sets it against its targets and today's exchangers."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path

from heatledger.core.errors import HeatledgerError, InputError
from heatledger.engine.constants import ZERO_CELSIUS
from heatledger.engine.networks.model import Branch, Network, Problem, Stage, Stream, Utility
from heatledger.engine.networks.verification import faults
from heatledger.engine.pinch.pooled import pooled_targets
from heatledger.studies.network.retrofit import Retrofit, Site, plan_retrofit
from heatledger.studies.network.retrofit_file import read_site
from heatledger.studies.problem.file import ProblemFile

_BEYOND = 10.0  # K, by which an assumed utility clears the approach that it needs
_SEARCH_SHARE = 0.5  # of the time, which the search keeps however long it took to start
_UNFINISHED = 2  # times the most units that a unit target can ask for; more are what the search started from
_ON_TARGET = 1e-6  # of the streams' loads


class Objective(StrEnum):
    COST = "cost"
    UNITS = "units"


# With segments. The fewest units start from a network whose units grow with the square of this count.
MOST_STREAMS = {Objective.COST: 200, Objective.UNITS: 60}


@dataclass(frozen=True)
class Budget:
    """A count of `iterations`, or else `seconds` on the clock `elapsed`, which may have started earlier."""

    elapsed: Callable[[], float]
    seconds: float = 60.0
    iterations: int | None = None
    seed: int = 0


@dataclass(frozen=True)
class DesignTask:
    """What is to be designed. `notes` say what was assumed."""

    file: Path
    name: str
    problem: Problem
    objective: Objective
    site: Site | None = None
    notes: tuple[str, ...] = ()
    currency: str | None = None


@dataclass(frozen=True)
class Design:
    """A verified network. The targets are in W, and the pinches are shifted temperatures in K, hottest first."""

    name: str
    objective: Objective
    problem: Problem
    network: Network
    hot_target: float
    cold_target: float
    pinches: tuple[float, ...]
    retrofit: Retrofit | None
    notes: tuple[str, ...]
    currency: str | None

    def use(self, utility: str) -> float:
        return sum(unit.duty for unit in self.network.units if utility in (unit.hot, unit.cold))

    def utility(self, hot: bool) -> float:
        return sum(self.use(utility.name) for utility in self.problem.utilities if utility.hot == hot)

    @property
    def area(self) -> float | None:
        areas = [self.problem.area(unit) for unit in self.network.units]
        return None if None in areas else sum(area or 0.0 for area in areas)

    @property
    def splits(self) -> list[tuple[str, Stage]]:
        return [(name, stage) for name, route in self.network.routes.items() for stage in route if len(stage) > 1]


def unit_name(index: int) -> str:
    return f"E{index + 1}"


def design_task(file: Path, given: ProblemFile, objective: Objective | None = None) -> DesignTask:
    """Raises InputError if the problem cannot be designed for the objective, which by default its costs decide."""
    problem, notes = given.problem, list(given.notes)
    objective = objective or (Objective.COST if problem.costs else Objective.UNITS)
    if not problem.streams:
        raise InputError(f"{file}: no stream has a duty, so there is nothing to design.")
    if len(problem.streams) > MOST_STREAMS[objective]:
        raise InputError(
            f"{file}: {len(problem.streams):,} streams are over the limit of {MOST_STREAMS[objective]} for the "
            f"objective `{objective}`. Design each area of the site by itself, or leave out the smallest streams."
        )
    if soft := _names([stream for stream in problem.streams if stream.soft]):
        raise InputError(
            f"{file}: {soft}: a network brings every stream to its target, so a target cannot be soft. Remove `soft`, "
            "and set the target to the temperature at which the stream is to leave."
        )
    if segmented := _names([stream for stream in problem.streams if stream.segment_of]):
        notes.append(f"Each segment of {segmented} has its own units; two in a row may be built as one.")
    if objective is Objective.COST:
        _require_costs(file, problem)
    elif not problem.utilities:
        hot, cold = _assumed_utilities(problem, given.dt_min / 2)
        problem = replace(problem, utilities=(hot, cold))
        notes.append(
            f"The problem has no utilities, so a hot one at {hot.supply - ZERO_CELSIUS:.1f} °C and a cold one at "
            f"{cold.supply - ZERO_CELSIUS:.1f} °C are assumed."
        )
    return DesignTask(
        file, given.name, problem, objective, read_site(given.root, problem), tuple(notes), given.currency
    )


def design_network(task: DesignTask, budget: Budget) -> Design:
    """Raises InputError if no network is found."""
    search = _least_cost if task.objective is Objective.COST else _fewest_units
    try:
        network = search(task.problem, budget)
    except ValueError as error:
        raise InputError(f"{task.file}: {error}") from error
    return appraise(task, network)


def appraise(task: DesignTask, network: Network) -> Design:
    """Raises HeatledgerError if the network does not work."""
    problem = task.problem
    if found := faults(problem, network):
        raise HeatledgerError(
            f"{task.file}: the network failed its verification, and is not shown. This is a fault of Heatledger's; "
            "another --seed may avoid it.\n" + "\n".join(f"  {fault}" for fault in found)
        )
    network = _numbered(problem, network)
    rows = [(s.supply, s.target, s.duty if s.hot else -s.duty, s.shift) for s in problem.streams]
    targets = pooled_targets(*zip(*rows, strict=True))
    design = Design(
        name=task.name,
        objective=task.objective,
        problem=problem,
        network=network,
        hot_target=targets.hot_utility,
        cold_target=targets.cold_utility,
        pinches=targets.pinches,
        retrofit=plan_retrofit(problem, network, task.site) if task.site else None,
        notes=task.notes,
        currency=task.currency,
    )
    return replace(design, notes=(*design.notes, *_doubts(design)))


def _doubts(design: Design) -> Iterator[str]:
    problem, units = design.problem, len(design.network.units)
    excess = design.utility(hot=True) - design.hot_target
    if problem.forbidden and excess > _ON_TARGET * sum(stream.duty for stream in problem.streams):
        yield "The targets take no account of the forbidden matches."
    regions = len(design.pinches) + max(len(problem.utilities) - 1, 1)  # each further utility can make a pinch
    if design.objective is Objective.UNITS and units > _UNFINISHED * regions * (len(problem.parts) - 1):
        yield (
            f"The search ended early: {units:,} units are far more than {len(problem.streams)} streams need. "
            "Give it more --seconds or --iterations, or design each area of the site by itself."
        )


def _names(streams: list[Stream]) -> str:
    return ", ".join(dict.fromkeys(stream.segment_of or stream.name for stream in streams))


def _require_costs(file: Path, problem: Problem) -> None:
    lacking = [] if problem.costs else ["`costs`"]
    if names := ", ".join(part.name for part in problem.parts.values() if not part.h):
        lacking.append(f"the film coefficient `h` of {names}")
    if not problem.utilities:
        lacking.append("`utilities`")
    if lacking:
        raise InputError(f"{file}: the least cost needs {' and '.join(lacking)}. Add that, or use --objective units.")


def _assumed_utilities(problem: Problem, shift: float) -> tuple[Utility, Utility]:
    def utility(name: str, hot: bool) -> Utility:
        way = 1 if hot else -1
        furthest = max(way * end + s.shift for s in problem.streams for end in (s.supply, s.target))
        temperature = max(way * (furthest + shift + _BEYOND), 1.0)
        while name in problem.parts:
            name += "'"
        return Utility(name, hot, temperature, temperature, shift)

    return utility("hot utility", True), utility("cold utility", False)


def _least_cost(problem: Problem, budget: Budget) -> Network:
    from heatledger.engine.networks.least_cost import least_cost_network, prepare

    if budget.iterations is not None:
        return least_cost_network(problem, moves=budget.iterations, seed=budget.seed)
    prepare(problem)
    start, seconds = _search_time(budget)
    return least_cost_network(problem, spent=lambda: (budget.elapsed() - start) / seconds, seed=budget.seed)


def _fewest_units(problem: Problem, budget: Budget) -> Network:
    from heatledger.engine.networks.fewest_units import fewest_units_network

    if budget.iterations is not None:
        return fewest_units_network(problem, iterations=budget.iterations, seed=budget.seed)
    fewest_units_network(problem, iterations=1)  # compiles the search
    end = sum(_search_time(budget))
    return fewest_units_network(problem, seconds_left=lambda: end - budget.elapsed(), seed=budget.seed)


def _search_time(budget: Budget) -> tuple[float, float]:
    """When the search starts, and how long it has."""
    start = budget.elapsed()
    return start, max(budget.seconds - start, _SEARCH_SHARE * budget.seconds)


def _numbered(problem: Problem, network: Network) -> Network:
    """The same with exchangers first, then heaters and then coolers, each from hot to cold."""

    def rank(index: int) -> tuple[bool, bool, float]:
        unit = network.units[index]
        is_cooler, is_heater = (isinstance(problem.parts[name], Utility) for name in (unit.cold, unit.hot))
        return is_cooler, is_heater, -round(unit.hot_in + unit.hot_out + unit.cold_in + unit.cold_out, 6)

    order = sorted(range(len(network.units)), key=rank)
    routes = {
        name: tuple(tuple(Branch(b.share, tuple(map(order.index, b.units))) for b in stage) for stage in route)
        for name, route in network.routes.items()
    }
    return Network(tuple(network.units[index] for index in order), routes)
