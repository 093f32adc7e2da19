"""The third step: each month's costly sums, and from all of them the figures."""

from pathlib import Path

import numpy as np
import pyarrow as pa

from heatledger.assets.base.results import History, Results
from heatledger.core.errors import InputError
from heatledger.core.figure_set import Timeline
from heatledger.core.messages import Message, month_list, phrase
from heatledger.core.notes import Note
from heatledger.core.periods import Month, months_between
from heatledger.core.runners import Call
from heatledger.core.signals import Signal
from heatledger.core.sums import sums_by_name
from heatledger.core.tables import RESULTS, ROLLUP
from heatledger.core.tags import Tag
from heatledger.flows.cleaning import MonthInputs, SampleInputs, cleaned_sample, read_rate
from heatledger.flows.step_cache import StepCache, digest
from heatledger.plant.model import Plant
from heatledger.store.catalogue import ReadingsReader
from heatledger.store.manifest import Step
from heatledger.store.owned_rows import OwnedRows
from heatledger.store.parquet import open_file, read_table
from heatledger.store.paths import all_exist
from heatledger.store.publishing import write_work
from heatledger.store.work import compute_label, computed_months
from heatledger.transforms.accounting.month import month_tables, roll_up
from heatledger.transforms.accounting.results import compute_results
from heatledger.transforms.cleaning.samples import sample_signal


def compute_months(
    plant: Plant, inputs: dict[Month, MonthInputs], steps: StepCache, only: Month | None, published: list[Month]
) -> tuple[list[Month], list[Note]]:
    """Bring the months' sums up to date. Returns the months to publish.

    With `only`, other months stay as they were, but for those that a clean reference or baseline is learned from,
    and those whose working tables can no longer be used.
    """
    measured = [month for month, own in inputs.items() if _is_measured(plant, month, own)] or list(inputs)
    if not measured and (plant.tags or only is None):
        cause = "no tag has a good reading" if plant.tags else "it has no tags, so name a month with --month"
        raise InputError(f"{plant.file}: nothing to compute: {cause}.")
    months = months_between(measured[0], measured[-1]) if measured else []
    if only and months and only not in months:
        raise InputError(f"{plant.file}: no readings in {only}. They run from {months[0]} to {months[-1]}.")
    shown = months if only is None else sorted({only, *published})
    spans = [(each.first.replace(day=1), each.last) for each in plant.baselines.values()]
    fitted = {month for month in months for first, last in spans if first <= month.first_day <= last}
    shown = sorted({*shown, *fitted})  # a baseline is fitted to published figures
    assets = digest([asset.cache_key() for asset in plant.all_assets()])
    has_constants = any(asset.is_constant for asset in plant.all_assets())
    stale, calls = [], []
    for month in sorted({*months, *shown}):
        label, key = compute_label(month), digest(month, assets, inputs.get(month))
        is_due = (
            only in (None, month) or month in fitted or any(asset.learns_from(month) for asset in plant.all_assets())
        )
        if is_due or (label in steps.earlier and not _can_be_kept(steps.store, steps.earlier[label])):
            if month in inputs or has_constants:
                own = inputs.get(month, MonthInputs())
                calls.append((key, Call(label, compute_month, (plant, steps.store, month, own))))
        elif label in steps.earlier:
            steps.done[label] = steps.earlier[label]
            stale += [] if steps.is_fresh(label, key) or month not in shown else [str(month)]
        elif month in inputs and month in shown:  # it was published as a gap, and has readings now
            stale.append(str(month))
    steps.run_all(calls)
    text = phrase("The figures of {months} are out of date. Run without --month to compute them again.")
    return shown, [Note("warning", "--month", Message(text, months=month_list(*stale)))] if stale else []


def _can_be_kept(store: Path, step: Step) -> bool:
    """Whether a month's working tables are all there, with the columns that this release gives them."""
    for table in (ROLLUP, *month_tables()):
        path = step.files.get(table.name)
        if path is None or not all_exist(store, [path]):
            return False
        with open_file(store, path) as file:
            if file.schema_arrow != table.schema:
                return False
    return True


def _is_measured(plant: Plant, month: Month, inputs: MonthInputs) -> bool:
    return bool(inputs.totals) or any(_has_span(plant.tags[name], month, own) for name, own in inputs.samples.items())


def _has_span(tag: Tag, month: Month, inputs: SampleInputs) -> bool:
    """False for a month that has nothing but the reading that closes the month before, or excluded ones."""
    spans = [piece.span for piece in inputs.pieces if piece.span[1] > month.start]
    if inputs.around.before and spans:  # the month before is carried on to the first of them
        spans.append((month.start, month.start))
    return bool(inputs.around.after) or not all(tag.excludes(*span) for span in spans)


def compute_month(plant: Plant, store: Path, month: Month, inputs: MonthInputs) -> dict[str, str]:
    pieces = {name: own.pieces for name, own in inputs.samples.items()}
    with ReadingsReader(store) as reader:

        def signal_of(name: str) -> Signal:
            if name in inputs.samples:
                own = inputs.samples[name]
                return sample_signal(cleaned_sample(plant, name, reader, month, pieces, own.odd, False), own.around)
            return read_rate(store, inputs.totals[name]) if name in inputs.totals else Signal.empty()

        return write_work(store, roll_up(plant, month, signal_of))


def compute_figures(plant: Plant, store: Path, done: dict[str, Step], shown: list[Month], quality: pa.Table) -> Results:
    """All that reaches across months. It is done again in every run."""
    files = {Month.parse(month, plant.timezone): own for month, own in computed_months(done).items()}
    timeline = Timeline(months_between(min([*files, *shown]), max([*files, *shown])))
    rollups = sums_by_name((read_table(store, own[ROLLUP.name]) for own in files.values()), timeline.days)
    owned = {
        table: OwnedRows(store, [own[table.name] for own in files.values()])
        for table in month_tables()
        if table not in RESULTS
    }
    history = History(plant, timeline, *rollups, lambda table, name: table.join(owned[table](name)))
    tables = {
        table.name: table.join(read_table(store, files[month][table.name]) for month in shown if month in files)
        for table in month_tables()
        if table in RESULTS
    }
    is_shown = np.isin(timeline.month_starts, np.array([month.first_day for month in shown], "datetime64[D]"))
    return compute_results(plant, history, is_shown, quality, tables)
