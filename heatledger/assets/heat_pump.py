"""Heat pumps and chillers: electricity in, and heat or cooling out, set against Carnot between source and sink."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import ClassVar, Self

import numpy as np

from heatledger.assets.base.advice import LEAST_SHARE, MonthEnd
from heatledger.assets.base.alerts import Case, Periods, Rule, Watched, read_watch
from heatledger.assets.base.asset import NOT_INTEGRATED, Asset
from heatledger.assets.base.converter import Converter, links, ratio_of, total_of
from heatledger.assets.base.declarations import (
    NOT_NEGATIVE,
    RANGE,
    ActionWords,
    Conversion,
    Display,
    FigureKind,
    Limit,
    TagUse,
)
from heatledger.assets.base.lineage import Parts, given
from heatledger.assets.base.month import Align, MonthSums
from heatledger.assets.base.prices import Price, Rate, per_energy, rate_by_day, rate_factors, read_price
from heatledger.assets.base.results import Results, Term, Terms
from heatledger.assets.base.scope import Scope
from heatledger.assets.base.site import Site
from heatledger.assets.base.totals import EnergyFlow
from heatledger.assets.meter import Meter
from heatledger.assets.stream import Stream
from heatledger.assets.stream.state import stream_state
from heatledger.assets.tag import MeasuredTag
from heatledger.config.entries import Entry
from heatledger.config.tags import read_value
from heatledger.core.figure_set import Mask, Timeline
from heatledger.core.figure_specs import FigureSpec, Link
from heatledger.core.messages import Message, phrase
from heatledger.core.notes import Note
from heatledger.core.quantities import TEMPERATURE
from heatledger.core.signals import AlignedSignals
from heatledger.core.sums import Sums, common_seconds, share_of, sums_of
from heatledger.core.tables.table import Row
from heatledger.core.tags import Input
from heatledger.engine.arrays import Array, Index
from heatledger.engine.timeseries.alert_episodes import NORMAL_AFTER, Normal, recent_normal
from heatledger.engine.timeseries.sampling import typical_total

LIKE_LIFT = 0.15  # by which the lift of a period that is compared with may differ
LIKE_LOAD = 0.5  # likewise, of the natural logarithm of its output
NEIGHBOURS = 40  # the most such periods, nearest first
IDLE_BELOW = 0.1  # of a usual running day's output; standby then outweighs the machine's condition
STALLED_ABOVE = 0.25  # of a usual running day's electricity, with which a day that has no output is a failure
LONGEST_SPREAD = 7200.0  # s between a counter's readings; over more, it is unknown at what temperatures it ran
MOST_SPREAD = 0.1  # of a day's output, that may lie in such intervals
_MEMORY = 730  # periods

_POSSIBLE = Limit(
    RANGE, 0, 1, phrase("Its COP is {share} of Carnot's. Check the meters, and the source and sink tags.")
)
_UPWARDS = Limit(RANGE, 0, math.inf, phrase("Its sink is colder than its source. Check the source and sink tags."))
_energy = partial(FigureKind, unit="MWh", limits=(NOT_NEGATIVE,))
_ratio = partial(
    FigureKind,
    is_total=False,
    higher_is_better=True,
    why_unknown="it did not run in the time in which all its inputs were measured",
)


@dataclass(frozen=True)
class HeatPump(Converter):
    """A chiller has `cooling` as its output. Its source is then the chilled side, and its sink the condenser's."""

    section = "heat_pumps"
    kind = "heat_pump"
    product = "heat"
    rest_source = "source"
    read_order = 70
    display = Display(
        phrase("Heat pumps and chillers"), rank=22, bars=(phrase("Heat against electricity"), "heat", "electricity")
    )
    figure_kinds: ClassVar = {
        "heat": _energy(phrase("Heat"), higher_is_better=True),
        "cooling": _energy(phrase("Cooling"), higher_is_better=True),
        "electricity": _energy(phrase("Electricity")),
        "backup": _energy(phrase("Backup heaters")),
        "cost": FigureKind(phrase("Cost")),
        "cop": _ratio("COP", "1", load="weight", trend=True, headline=4),
        "system_cop": _ratio(phrase("COP with backup"), "1", load="weight"),
        "lift": _ratio(phrase("Lift"), "K", limits=(_UPWARDS,), higher_is_better=False),
        "carnot_share": _ratio(
            phrase("Share of Carnot"),
            "%",
            limits=(_POSSIBLE, replace(_POSSIBLE, per="day")),
            trend=True,
            headline=4,
        ),
        "heat_cost": _ratio(phrase("Cost of the heat made"), higher_is_better=False, load="weight"),
        "cooling_cost": _ratio(phrase("Cost of the cooling made"), higher_is_better=False, load="weight"),
    }
    flow_labels: ClassVar = {"source": phrase("From the source")}
    action_words: ClassVar = {
        "cop": ActionWords(
            phrase("Service {name}"),
            phrase(
                "At its normal COP for the same lift it would need {share} less electricity. It uses {base} a year."
            ),
            phrase("Service"),
        )
    }

    output: str = "heat"  # or cooling
    weights: tuple[str, ...] = ()  # the figures of its output, by which the lift is weighted reading by reading
    source: Input | None = None
    sink: Input | None = None
    backup: tuple[str, ...] = field(default=(), metadata=NOT_INTEGRATED)
    backup_within: tuple[str, ...] = field(default=(), metadata=NOT_INTEGRATED)  # its figures that count the backup too
    rates: tuple[Rate, ...] = field(default=(), metadata=NOT_INTEGRATED)  # of electricity, if not those of a meter
    priced_by: str | None = field(default=None, metadata=NOT_INTEGRATED)
    backup_priced_by: str | None = field(default=None, metadata=NOT_INTEGRATED)
    currency: str | None = field(default=None, metadata=NOT_INTEGRATED)

    @classmethod
    def read(cls, entry: Entry, scope: Scope) -> Self | None:
        output = "cooling" if entry["cooling"] and not entry["heat"] else "heat"
        ends = ["source", "sink"]
        needed = ["electricity", output, *(ends if entry["source"] or entry["sink"] else [])]
        optional = ["price", "watch", *ends, *(["backup", "backup_within"] if output == "heat" else [])]
        entry.expect(*(key for key in optional if key not in needed), required=needed)
        electricity, made, backup = (scope.energies(entry[key]) for key in ("electricity", output, "backup"))
        source, sink = (read_value(entry[key], scope.tags, TEMPERATURE) for key in ends)
        if source is not None and (
            source == sink or (isinstance(source, float) and isinstance(sink, float) and sink < source)
        ):
            entry["sink"].fail(
                "must be warmer than `source`: heat is lifted from the source to the sink, in a chiller too"
            )
        within = {item.choice("meter", ["electricity", "heat"]) for item in entry["backup_within"].items()}
        if within and not entry["backup"]:
            entry["backup_within"].fail("needs `backup`, the heaters' own electricity")
        rates, currency = read_price(entry["price"])
        meter = None if entry["price"] else _priced_meter(scope, electricity)
        heaters = _priced_meter(scope, backup) if meter else None
        if meter and heaters and heaters.currency != meter.currency:
            entry["backup"].fail(
                f"is priced in {heaters.currency}, and the heat pump in {meter.currency}. Give one `price`."
            )
        pump = cls(
            entry.name,
            electricity,
            made,
            is_watched=read_watch(entry),
            output=output,
            weights=made,
            source=source,
            sink=sink,
            backup=backup,
            backup_within=tuple(sorted(filter(None, within))),
            rates=rates,
            priced_by=meter.name if meter else None,
            backup_priced_by=heaters.name if heaters else None,
            currency=meter.currency if meter else currency,
        )
        return pump if electricity and made and (backup or not entry["backup"]) else None

    @property
    def has_lift(self) -> bool:
        return self.source is not None and self.sink is not None

    @property
    def tags(self) -> tuple[str, ...]:
        return tuple(end for end in (self.source, self.sink) if isinstance(end, str))

    def figures(self) -> Iterator[FigureSpec]:
        both = (*self.outputs, *self.inputs, *self.backup)
        for kind, names in ((self.output, self.outputs), ("electricity", self.inputs)):
            method, is_net = " + ".join(names), kind in self.backup_within
            net = Message("{metered}, less the backup heaters", metered=method)
            yield self.figure(kind, net if is_net else method, rests_on=names + self.backup * is_net)
        if self.backup:
            yield self.figure("backup", " + ".join(self.backup), rests_on=self.backup)
        yield self.figure(
            "cop", Message("Output over electricity, on the days on which both were measured"), rests_on=both
        )
        if self.backup:
            yield self.figure(
                "system_cop", Message("All heat over all electricity, with the backup heaters"), rests_on=both
            )
        if self.has_lift:
            yield self.figure(
                "lift", Message("Sink less source, weighted by the output"), tags=self.tags, rests_on=self.outputs
            )
            method = Message("The work that Carnot's cycle would need at each reading, over the electricity")
            yield self.figure("carnot_share", method, tags=self.tags, rests_on=both)
        if self.currency:
            yield self.figure(
                "cost", Message("All its electricity × the price of the day"), self.currency, rests_on=both
            )
            method = Message("The cost of all its electricity over all its output")
            yield self.figure(f"{self.output}_cost", method, f"{self.currency}/MWh", rests_on=both)

    def lineage(self, figure: FigureSpec, site: Site) -> Parts:
        def own(*kinds: str) -> list[Link]:
            return [Link(f"{self.name}.{kind}") for kind in kinds if kind != "backup" or self.backup]

        metered = {self.output: self.outputs, "electricity": self.inputs, "backup": self.backup}
        if figure.kind in metered:
            yield from links(metered=metered[figure.kind])
            yield from (Link(name, "backup, taken off") for name in self.backup if figure.kind in self.backup_within)
        elif figure.kind in ("lift", "carnot_share"):
            yield from own(self.output) if figure.kind == "lift" else own(self.output, "electricity")
            yield from given(site, "source", self.source, "degC")
            yield from given(site, "sink", self.sink, "degC")
        elif figure.kind == "cost":
            yield from own("electricity", "backup")
            yield from rate_factors(self.rates)
            for meter in filter(None, (self.priced_by, self.backup_priced_by)):
                for kind in ("cost", "energy"):
                    yield Link(f"{meter}.{kind}", "sets the price, day by day", gives_doubt=False)
        elif figure.kind == "cop":
            yield from own(self.output, "electricity")
        else:
            yield from own(self.output, "electricity" if figure.kind == "system_cop" else "cost", "backup")

    def tag_uses(self, site: Site) -> list[TagUse]:
        return [TagUse(tag, load=f"{self.name}.{self.output}") for tag in self.tags]

    def integrate(self, month: MonthSums) -> None:
        for name in self.weights if self.has_lift else ():
            measured = month.site.figures[month.site.measurement(name)]
            sums = partial(self._lift_sums, name, month.site.owner_of(measured), measured.tags)
            month.add(self.name, tuple(dict.fromkeys((*measured.tags, *self.tags))), sums)

    def _lift_sums(self, name: str, measured: Asset | None, tags: Sequence[str], align: Align) -> dict[str, Sums]:
        """Return the lift, and Carnot's work for each joule of output, as means weighted by one part of the output."""

        def output(steps: AlignedSignals) -> Array:
            if isinstance(measured, Stream):
                return np.maximum(stream_state(measured, steps).heat, 0)
            return np.maximum(steps[measured.name if isinstance(measured, MeasuredTag) else 1.0], 0)

        steps, alone = align(list(dict.fromkeys((*tags, *self.tags)))), align(tags)
        flow, source, sink = output(steps), steps[self.source or np.nan], steps[self.sink or np.nan]
        work = np.maximum(sink - source, 0) / (sink if self.output == "heat" else source)
        flow = np.where((flow > 0) & np.isfinite(work), flow, np.nan)
        weight, running = steps.integrate(flow)
        at_rest = alone.by_day(alone.seconds * (output(alone) == 0))  # a thermometer that is off with it leaves no gap
        seconds = np.minimum(running + at_rest, alone.by_day(alone.seconds))
        is_spread = np.zeros(len(seconds), bool)
        if self.tags and isinstance(measured, MeasuredTag) and measured.tag.kind != "sample":
            heat = np.nan_to_num(output(alone)) * alone.seconds  # each end of an interval stands for half of it
            is_spread = alone.by_day(heat * (alone.seconds > LONGEST_SPREAD / 2)) > MOST_SPREAD * alone.by_day(heat)
        means = {
            f"{kind} of {name}": Sums(steps.integrate(flow * values)[0], weight, seconds).scaled(
                np.where(is_spread, np.nan, 1)
            )
            for kind, values in (("lift", sink - source), ("work", work))
        }
        return means | {f"spread of {name}": Sums(is_spread * 1.0, seconds, seconds)}

    def derive(self, sums: Mapping[str, Sums], timeline: Timeline) -> dict[str, Sums]:
        made, used = total_of(self.outputs, sums, timeline), total_of(self.inputs, sums, timeline)
        found, all_made, all_used = {}, made, used
        if self.backup:  # a heater gives as much heat as it takes electricity
            found["backup"] = backup = total_of(self.backup, sums, timeline)
            made = _plus(made, backup, -1, timeline) if "heat" in self.backup_within else made
            used = _plus(used, backup, -1, timeline) if "electricity" in self.backup_within else used
            all_made, all_used = _plus(made, backup, 1, timeline), _plus(used, backup, 1, timeline)
            found["system_cop"] = ratio_of(all_made, all_used, timeline)
        found |= {self.output: made, "electricity": used, "cop": ratio_of(made, used, timeline)}
        if self.has_lift:
            lift, work = (self._times_output(kind, made, sums, timeline) for kind in ("lift", "work"))
            found |= {"lift": ratio_of(lift, made, timeline), "carnot_share": ratio_of(work, used, timeline)}
        if self.currency:
            cost = used.scaled(self._tariff("electricity", sums, timeline))
            if self.backup:
                cost = _plus(cost, found["backup"].scaled(self._tariff("backup", sums, timeline)), 1, timeline)
            found["cost"] = cost
            found[f"{self.output}_cost"] = ratio_of(cost, all_made, timeline)
        return found

    def _times_output(self, kind: str, made: Sums, sums: Mapping[str, Sums], timeline: Timeline) -> Sums:
        """Return each day's output times its mean lift or work. The parts of the output count by their size."""
        days = len(timeline.days)
        means = [sums_of(sums, f"{self.name}.{kind} of {name}", days) for name in self.weights]
        sizes = [
            np.maximum(sums_of(sums, name, days).amount, 0) * (mean.weight > 0)
            for name, mean in zip(self.weights, means, strict=True)
        ]
        weighted = np.sum([size * np.nan_to_num(mean.ratio) for size, mean in zip(sizes, means, strict=True)], axis=0)
        seconds = common_seconds([made, *means], timeline.day_seconds)
        return Sums(made.over(seconds) * np.nan_to_num(share_of(weighted, np.sum(sizes, axis=0))), seconds, seconds)

    def _tariff(self, kind: str, sums: Mapping[str, Sums], timeline: Timeline) -> Array:
        meter = (self.backup_priced_by if kind == "backup" else None) or self.priced_by
        return per_energy(meter, "cost", sums, timeline) if meter else rate_by_day(self.rates, timeline)

    def price(self, figure: FigureSpec, results: Results) -> Price | None:
        if figure.kind in ("electricity", "backup"):
            return Price(self._tariff(figure.kind, results.sums, results.timeline), self.currency)
        return super().price(figure, results)

    def notes(self, results: Results) -> Iterator[Note]:
        spread = (
            sums_of(results.sums, f"{self.name}.spread of {name}", len(results.timeline.days)) for name in self.weights
        )
        if days := int(np.any([each.amount > 0 for each in spread], axis=0).sum()):
            text = phrase(
                "{name}: on {days} day(s) its output was read less often than every two hours, so it is unknown at "
                "what temperatures it ran. Those days have no lift or share of Carnot, and are not watched for a drop."
            )
            yield Note("warning", self.name, Message(text, name=self.name, days=days))

    def default_alerts(self, watched: set[str]) -> Iterable[Rule]:
        """With no lift to compare at, the season alone would open an alert."""
        return self.drop_alert("carnot_share", watched) if self.has_lift and f"{self.name}.cop" not in watched else ()

    def watch(self, rule: Rule, periods: Periods, results: Results) -> Watched | None:
        """Compare the share of Carnot with that at like lift and load, since a real machine's moves with both."""
        if not self._compares_at_lift(rule, periods.figures.figures[rule.figure]):
            return None
        chosen, share, normal = self._running(periods, results.site)
        found = periods.episodes(rule, share, normal)
        sound, usual = np.ones(len(chosen), bool), share.copy()
        for episode in found:
            sound[episode.since : episode.closed] = False
            for now in range(episode.since, len(chosen) if episode.closed is None else episode.closed):
                usual[now] = np.nan_to_num(normal(now, sound), nan=episode.normal)
        shown = periods.values(rule.figure)[chosen]
        per_share = share_of(shown, share)  # Carnot's COP, or 1; with no output, as it usually is
        per_share = np.nan_to_num(per_share, nan=float(np.median(per_share[share > 0])) if (share > 0).any() else 0.0)
        return Watched(*periods.ends(chosen), shown, found, usual * per_share)

    def _compares_at_lift(self, rule: Rule, figure: FigureSpec) -> bool:
        return self.has_lift and rule.kind == "drop" and figure.kind in ("cop", "carnot_share")

    def _running(self, periods: Periods, site: Site) -> tuple[Index, Array, Normal]:
        """Return the periods in which it ran, their share of Carnot, and its normal.

        One in which it drew power and gave next to nothing has no lift to speak of, and is set against the latest.
        """
        kinds = "carnot_share", "lift", self.output, "electricity", "cop"
        share, lift, made, used, cop = (periods.values(f"{self.name}.{kind}") for kind in kinds)
        coverage = periods.figures.coverage(f"{self.name}.carnot_share", periods.daily)
        gives = made > IDLE_BELOW * typical_total(made)
        stalled = ~gives & (used > STALLED_ABOVE * typical_total(used)) & (cop < 1)
        chosen = np.flatnonzero(
            (coverage >= site.min_coverage) & (share <= 1) & (stalled | (gives & (share > 0) & (lift > 0)))
        )
        least, share, stalled = NORMAL_AFTER if periods.daily else 2, share[chosen], stalled[chosen]
        known = np.where(stalled, np.nan, [share, lift[chosen], made[chosen]])
        at_lift = normal_at_lift(known[0], known[1], known[2], least)
        latest = recent_normal(share, NEIGHBOURS, least)
        return chosen, share, lambda now, sound: (latest if stalled[now] else at_lift)(now, sound)

    def likely_cause(self, case: Case, moved_input: str, results: Results) -> str:
        if not self._compares_at_lift(case.rule, case.figure):
            return moved_input
        return Message(
            "It is compared at like lift, so the season does not explain it. Usual causes are lost refrigerant, a "
            "fouled or iced exchanger, a backup heater on the same meter, or a drifting sensor."
        )

    def daily_losses(self, case: Case, results: Results) -> Mapping[str, float] | None:
        if case.figure.kind not in ("cop", "carnot_share") or not case.normal:
            return None
        used = f"{self.name}.electricity"
        return {used: (1 - case.value / case.normal) * case.mean(results.figures.series[used].daily)}

    def advise(self, end: MonthEnd) -> Iterator[Row]:
        """Set this month's running days against those at like lift before the alert began."""
        alerts = end.alerts_on(self.kind, self.name)
        for alert in [each for each in alerts if self._compares_at_lift(each.rule, each.figure)][-1:]:
            days, share, normal = self._running(
                Periods(end.figures, True, np.ones(len(end.results.timeline.days), bool)), end.results.site
            )
            before, now = end.results.timeline.days[days] < alert.since, np.flatnonzero(np.isin(days, alert.days))
            wasted = 1 - share[now] / np.array([normal(int(each), before) for each in now])
            figure = end.figures.figures[f"{self.name}.electricity"]
            used = end.figures.series[figure.name].daily[days[now]] * np.isfinite(wasted)
            if used.sum() > 0 and (saved := float(np.nansum(wasted * used) / used.sum())) >= LEAST_SHARE:
                yield {
                    "action": "cop",
                    "subject": self.name,
                    **end.annual_saving(figure.name, saved, self.price(figure, end.results)),
                }

    @property
    def conversion(self) -> Conversion:
        return replace(super().conversion, product=self.output)

    def energy_flows(self, results: Results) -> Iterator[EnergyFlow]:
        """A chiller makes no heat that the plant uses, so it has none."""
        return super().energy_flows(results) if self.output == "heat" else iter(())

    @classmethod
    def add_heat_terms(cls, total: str, terms: Terms, site: Site) -> None:
        for name, pump in site.of(cls).items() if total == "bought" else ():
            if pump.output == "heat" and not all(map(site.metered_energy, pump.inputs)):
                terms[total].append(Term(name, f"{name}.electricity", 0, "no meter"))


def normal_at_lift(share: Array, lift: Array, load: Array, least: int) -> Normal:
    """Return the normal share of Carnot: a plane through the earlier sound periods of like lift and load.

    A season that moves on meets its neighbours all on one side, so their median would lag behind it.
    """
    place, value = np.column_stack([np.log(lift) / LIKE_LIFT, np.log(load) / LIKE_LOAD]), np.log(share)

    def normal(now: int, sound: Mask) -> float:
        earlier = np.flatnonzero(sound[:now])[-_MEMORY:]
        distance = np.abs(place[earlier] - place[now]).max(axis=1)
        nearest = np.argsort(distance, kind="stable")[:NEIGHBOURS]
        like = earlier[nearest[distance[nearest] <= 1]]
        if len(like) < least:
            return np.nan
        offsets = place[like] - place[now]
        centred = offsets - offsets.mean(axis=0)
        # The small ridge leaves a slope at zero where the neighbours hardly differ in that respect.
        slopes = np.linalg.solve(centred.T @ centred + 0.05 * np.eye(2), centred.T @ (value[like] - value[like].mean()))
        return float(np.exp(np.median(value[like] - offsets @ slopes)))

    return normal


def _plus(total: Sums, other: Sums, sign: int, timeline: Timeline) -> Sums:
    seconds = common_seconds([total, other], timeline.day_seconds)
    return Sums(total.over(seconds) + sign * other.over(seconds), seconds, seconds)


def _priced_meter(scope: Scope, electricity: Sequence[str]) -> Meter | None:
    """Return the one meter that prices all of this electricity: its own, or a main that it is part of."""
    meters, found = scope.valid(Meter), set()
    for name in electricity:
        own = [
            each for each in meters.values() if name in (f"{each.name}.energy", f"{each.tag}.total") and each.has_energy
        ]
        meter = max(own, key=lambda each: bool(each.currency), default=None)
        for _ in meters:
            if meter and not meter.currency:
                meter = meters.get(meter.part_of or "")
        found.add(meter if meter and meter.currency else None)
    return found.pop() if len(found) == 1 else None
