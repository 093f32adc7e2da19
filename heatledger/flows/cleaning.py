"""The second step: stored readings through the plant's rules. Samples go month by month, totals tag by tag."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from heatledger.core.periods import Month, months_over
from heatledger.core.runners import Call
from heatledger.core.signals import Signal
from heatledger.core.tables import MONTH_SUMMARIES, QUALITY, QUALITY_FLAGS, RATES
from heatledger.core.tags import Tag
from heatledger.flows.step_cache import StepCache, digest
from heatledger.plant.model import Plant
from heatledger.store.catalogue import Piece, Pieces, ReadingsReader, pieces_by_month
from heatledger.store.parquet import read_table
from heatledger.store.publishing import write_work
from heatledger.store.work import clean_label, rates_by_month, rates_name, total_label
from heatledger.transforms.cleaning.amounts import amount_signal
from heatledger.transforms.cleaning.counters import counter_signal
from heatledger.transforms.cleaning.quality import quality_flags, quality_of
from heatledger.transforms.cleaning.samples import BoundaryReadings, MonthSummary, boundary_readings, summarise_month
from heatledger.transforms.cleaning.screening import Screened, screen
from heatledger.transforms.cleaning.suspicions import ODD_UNIT, Span, context_of, daily_levels, odd_days, suspect


@dataclass(frozen=True)
class SampleInputs:
    pieces: list[Piece]
    around: BoundaryReadings
    odd: list[Span]  # days in another unit, if the tag rejects those


@dataclass
class MonthInputs:
    """All that a month's figures rest on, by tag. Its text changes whenever one of its readings does."""

    samples: dict[str, SampleInputs] = field(default_factory=dict)
    totals: dict[str, str] = field(default_factory=dict)  # the file that holds the rate in this month


def clean(plant: Plant, pieces: Pieces, steps: StepCache) -> dict[Month, MonthInputs]:
    inputs: dict[Month, MonthInputs] = {}
    by_month = pieces_by_month({n: own for n, own in pieces.items() if plant.tags[n].kind == "sample"}, plant.timezone)
    contexts = {name: context_of(plant, name) for name in plant.tags}
    summaries: dict[str, dict[Month, MonthSummary]] = {}

    def run(again: bool, odd: dict[Month, dict[str, list[Span]]]) -> None:
        steps.run_all(
            (
                digest(month, days, [(plant.tags[name], contexts[name], own) for name, own in by_month[month].items()]),
                Call(clean_label(month, again), clean_month, (plant, steps.store, month, by_month[month], days)),
            )
            for month, days in odd.items()
        )
        for month in odd:
            for row in steps.table(clean_label(month, again), MONTH_SUMMARIES.name).to_pylist():
                summaries.setdefault(row["tag"], {})[month] = MonthSummary(*_tuples(json.loads(row["survey"])))

    run(False, {month: {} for month in by_month})
    # Only all months together show which days are in another unit. Their months are then cleaned a second time.
    odd: dict[Month, dict[str, list[Span]]] = {}
    for name, own_summaries in summaries.items():
        levels = {month: found.levels for month, found in own_summaries.items()}
        for month, days in odd_days(plant.tags[name], contexts[name], levels).items():
            odd.setdefault(month, {})[name] = days
    run(True, odd)
    for month in odd:
        steps.supersede(clean_label(month))
    for name, own_summaries in summaries.items():
        for month, around in boundary_readings(plant.tags[name], own_summaries).items():
            days = odd.get(month, {}).get(name, []) if ODD_UNIT in plant.tags[name].reject else []
            own_pieces = by_month.get(month, {}).get(name, [])
            inputs.setdefault(month, MonthInputs()).samples[name] = SampleInputs(own_pieces, around, days)
    for tag in plant.tags.values():
        if tag.kind != "sample" and pieces[tag.name]:
            label, key = total_label(tag.kind, tag.name), digest(tag, plant.timezone, pieces[tag.name])
            steps.run_all([(key, Call(label, clean_total, (tag, plant.timezone, steps.store, pieces[tag.name])))])
            for name, path in rates_by_month(steps.done[label].files).items():
                inputs.setdefault(Month.parse(name, plant.timezone), MonthInputs()).totals[tag.name] = path
    return dict(sorted(inputs.items()))


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


def cleaned_sample(
    plant: Plant, name: str, reader: ReadingsReader, month: Month, pieces: Pieces, odd: list[Span], flag: bool
) -> Screened:
    def screened(tag: str) -> Screened:
        return screen(plant.tags[tag], reader.read(pieces.get(tag, []), month))

    sample = screened(name)
    suspect(sample, lambda: [screened(flow) for flow in context_of(plant, name).flows], odd, flag)
    return sample


def clean_month(plant: Plant, store: Path, month: Month, pieces: Pieces, odd: dict[str, list[Span]]) -> dict[str, str]:
    flags, quality, summaries = [], [], []
    with ReadingsReader(store) as reader:
        for name in pieces:
            screened = cleaned_sample(plant, name, reader, month, pieces, odd.get(name, []), flag=True)
            flags.append(quality_flags(screened))
            quality.append(quality_of(screened, plant.timezone))
            if found := summarise_month(screened, daily_levels(screened, month)):
                summaries.append({"tag": name, "survey": json.dumps(list(vars(found).values()))})
    tables = {
        QUALITY_FLAGS: QUALITY_FLAGS.join(flags),
        QUALITY: QUALITY.join(quality),
        MONTH_SUMMARIES: MONTH_SUMMARIES.from_rows(summaries),
    }
    return write_work(store, {table.name: rows for table, rows in tables.items()})


def clean_total(tag: Tag, timezone: str, store: Path, pieces: list[Piece]) -> dict[str, str]:
    """Leaves the rate in one file a month, so that only the months in which it changed are computed again."""
    with ReadingsReader(store) as reader:
        screened = screen(tag, reader.read(pieces))
    signal = counter_signal(screened) if tag.kind == "counter" else amount_signal(screened, timezone)
    tables = {QUALITY_FLAGS.name: quality_flags(screened), QUALITY.name: quality_of(screened, timezone)}
    for month in months_over(signal.time[0], signal.time[-1], timezone) if len(signal.time) else []:
        rate = signal.during(month)
        if not np.isnan(rate.start).all():
            tables[rates_name(month)] = RATES.from_columns(time=rate.time, rate=np.append(rate.start, np.nan))
    return write_work(store, tables)


def read_rate(store: Path, path: str) -> Signal:
    table = read_table(store, path)
    rate = table["rate"].to_numpy()[:-1]
    return Signal(table["time"].to_numpy().view(np.int64), rate, rate)
