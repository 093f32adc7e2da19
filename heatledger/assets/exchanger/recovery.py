"""Which exchangers recover heat, and which only pass on a utility's."""

from collections.abc import Iterable, Iterator
from typing import cast

from heatledger.assets.base.results import Term
from heatledger.assets.base.site import Site
from heatledger.assets.exchanger.settings import ExchangerSettings
from heatledger.assets.meter.asset import Meter
from heatledger.assets.stream.asset import Stream

UTILITY = ("steam heater", "utility", "not recovery")  # the reasons of those whose heat saves nothing


def exchangers_of(site: Site) -> dict[str, ExchangerSettings]:
    return cast(dict[str, ExchangerSettings], site.assets["exchanger"])


def without_repeats(site: Site, terms: Iterable[Term], by_either_side: bool = False) -> Iterator[Term]:
    """Return the terms, with those left out that count the same measurement as an earlier one."""
    seen: dict[str, str] = {}
    for term in terms:
        owner, names = site.owner_of(site.figures[term.figure]), [term.figure]
        if by_either_side and isinstance(owner, ExchangerSettings):
            names += [f"{owner.hot}.heat", f"{owner.cold}.heat"]
        if term.sign and (first := next(filter(None, (seen.get(site.measurement(name)) for name in names)), None)):
            term = Term(term.owner, term.figure, 0, "same heat", first)
        elif term.sign:
            seen[site.measurement(term.figure)] = term.owner
        yield term


def recovery_term(site: Site, exchanger: ExchangerSettings) -> Term:
    name, figure = exchanger.name, f"{exchanger.name}.heat"
    if exchanger.recovery:
        return Term(name, figure)
    if reason := _why_utility(site, exchanger):
        return Term(name, figure, 0, reason)
    others = [each for each in exchangers_of(site).values() if each is not exchanger]
    feeders = [each for each in others if _is_loop(site, each, exchanger)]
    if feeders and all(_why_utility(site, each) for each in feeders):
        return Term(name, figure, 0, "utility")
    if after := next((each for each in others if _is_loop(site, exchanger, each)), None):
        return Term(name, figure, 0, "loop", after.name)
    cold = site.of(Stream)[exchanger.cold]
    for each in others:
        hot = site.of(Stream)[each.hot]
        shares_tag = not {cold.flow, cold.outlet}.isdisjoint(v for v in (hot.flow, hot.inlet) if isinstance(v, str))
        if shares_tag and not _why_utility(site, each):
            return Term(name, figure, 1, "may be a loop", each.name)
    return Term(name, figure)


def _why_utility(site: Site, exchanger: ExchangerSettings) -> str | None:
    if exchanger.recovery is not None:
        return None if exchanger.recovery else "not recovery"
    if site.of(Stream)[exchanger.hot].steam:
        return "steam heater"
    sides = {exchanger.hot, exchanger.cold}
    if _measure_any(
        site, sides, (name for each in site.conversions if each.product == "heat" for name in each.outputs)
    ):
        return "utility"
    bought = (f"{name}.energy" for name, meter in site.of(Meter).items() if meter.bought and meter.has_energy)
    if _measure_any(site, sides, bought):
        return "utility"
    # A study lists the process's streams, so one that serves them from outside is a utility, unless it is a loop's.
    outside = [stream for stream in exchanger.streams(site) if not stream.in_study]
    others = exchangers_of(site).values()
    if len(outside) != 1 or any(_is_loop(site, exchanger, each) or _is_loop(site, each, exchanger) for each in others):
        return None
    return "utility"


def _measure_any(site: Site, streams: Iterable[str], figures: Iterable[str]) -> bool:
    own = {site.measurement(f"{name}.heat") for name in streams}
    return any(site.measurement(name) in own for name in figures)


def _is_loop(site: Site, first: ExchangerSettings, second: ExchangerSettings) -> bool:
    """Whether what the first one warms is what the second one cools, there and back."""
    warmed, cooled = site.of(Stream)[first.cold], site.of(Stream)[second.hot]
    is_measured = isinstance(warmed.inlet, str) and isinstance(warmed.outlet, str) and not warmed.steam
    return is_measured and (warmed.outlet, warmed.inlet) == (cooled.inlet, cooled.outlet)
