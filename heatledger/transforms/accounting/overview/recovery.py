"""Which exchangers recover heat, and which pinch studies can be added up."""

from collections.abc import Iterable, Sequence

from heatledger.plant.model import Exchanger, Plant
from heatledger.transforms.accounting.overview.terms import Term, measurement

UTILITY = ("steam heater", "utility", "not recovery")  # the reasons of those whose heat saves nothing


def recoverable_terms(plant: Plant) -> list[Term]:
    """Of studies that share a stream, the one with the most streams counts."""
    taken: dict[str, str] = {}
    terms = {}
    for study in sorted(plant.pinch.values(), key=lambda each: (-len(each.streams), not each.recovered)):
        other = next((taken[name] for name in study.streams if name in taken), None)
        terms[study.name] = Term(study.name, f"{study.name}.recoverable", int(not other), other and "overlap", other)
        taken |= {} if other else dict.fromkeys(study.streams, study.name)
    return [terms[name] for name in plant.pinch]


def recovered_terms(plant: Plant, studies: Sequence[Term]) -> list[Term]:
    """What a study names as `recovered` stands in place of its exchangers."""
    metered = [plant.pinch[term.owner] for term in studies if term.sign and plant.pinch[term.owner].recovered]
    terms = [Term(plant.figures[name].owner, name) for study in metered for name in study.recovered]
    for name, exchanger in plant.exchangers.items():
        study = next((each.name for each in metered if name in each.exchangers), None)
        terms.append(Term(name, f"{name}.heat", 0, "metered", study) if study else _exchanger_term(plant, exchanger))
    seen: dict[str, str] = {}
    for number, term in enumerate(terms):
        exchanger_of = plant.exchangers.get(term.owner) if plant.figures[term.figure].section == "exchanger" else None
        sides = [f"{side}.heat" for side in (exchanger_of.hot, exchanger_of.cold)] if exchanger_of else [term.figure]
        same = (measurement(plant, name) for name in (term.figure, *(sides if metered else ())))
        if term.sign and (first := next((seen[name] for name in same if name in seen), None)):
            terms[number] = Term(term.owner, term.figure, 0, "same heat", first)
        elif term.sign:
            seen[measurement(plant, term.figure)] = term.owner
    return terms


def _exchanger_term(plant: Plant, exchanger: Exchanger) -> Term:
    name, figure = exchanger.name, f"{exchanger.name}.heat"
    if exchanger.recovery:
        return Term(name, figure)
    if reason := _why_utility(plant, exchanger):
        return Term(name, figure, 0, reason)
    others = [each for each in plant.exchangers.values() if each is not exchanger]
    feeders = [each for each in others if _is_loop(plant, each, exchanger)]
    if feeders and all(_why_utility(plant, each) for each in feeders):
        return Term(name, figure, 0, "utility")
    if after := next((each for each in others if _is_loop(plant, exchanger, each)), None):
        return Term(name, figure, 0, "loop", after.name)
    cold = plant.streams[exchanger.cold]
    for each in others:
        hot = plant.streams[each.hot]
        shares_tag = not {cold.flow, cold.outlet}.isdisjoint(v for v in (hot.flow, hot.inlet) if isinstance(v, str))
        if shares_tag and not _why_utility(plant, each):
            return Term(name, figure, 1, "may be a loop", each.name)
    return Term(name, figure)


def _why_utility(plant: Plant, exchanger: Exchanger) -> str | None:
    if exchanger.recovery is not None:
        return None if exchanger.recovery else "not recovery"
    if plant.streams[exchanger.hot].steam:
        return "steam heater"
    sides = {exchanger.hot, exchanger.cold}
    boilers = (each for each in plant.converters.values() if each.kind == "boiler")
    if _measure_any(plant, sides, (name for boiler in boilers for name in boiler.output)):
        return "utility"
    bought = (f"{name}.energy" for name, meter in plant.meters.items() if meter.bought and meter.has_energy)
    if _measure_any(plant, sides, bought):
        return "utility"
    # A study lists the process's streams, so one that serves them from outside is a utility, unless it is a loop's.
    outside = sides.difference(*(study.streams for study in plant.pinch.values()))
    others = plant.exchangers.values()
    if len(outside) != 1 or any(
        _is_loop(plant, exchanger, each) or _is_loop(plant, each, exchanger) for each in others
    ):
        return None
    return "utility"


def _measure_any(plant: Plant, streams: Iterable[str], figures: Iterable[str]) -> bool:
    own = {measurement(plant, f"{name}.heat") for name in streams}
    return any(measurement(plant, name) in own for name in figures)


def _is_loop(plant: Plant, first: Exchanger, second: Exchanger) -> bool:
    """Whether what the first one warms is what the second one cools, there and back."""
    warmed, cooled = plant.streams[first.cold], plant.streams[second.hot]
    is_measured = isinstance(warmed.inlet, str) and isinstance(warmed.outlet, str) and not warmed.steam
    return is_measured and (warmed.outlet, warmed.inlet) == (cooled.inlet, cooled.outlet)
