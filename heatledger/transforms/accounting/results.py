"""All that reaches across months, from their sums: figures, baselines, uncertainties, alerts and advice."""

from collections.abc import Iterable, Mapping

import numpy as np
import pyarrow as pa

from heatledger.assets import kinds
from heatledger.assets.base.results import History, Results
from heatledger.core.figure_set import FigureSet, Mask
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.sums import Sums, named
from heatledger.core.tables import ALERTS, BASELINE_TERMS, BASELINES
from heatledger.core.tables.overview import ACTIONS
from heatledger.core.tables.table import Row, Table
from heatledger.engine.arrays import Array
from heatledger.plant.model import Plant
from heatledger.transforms.accounting.actions import action_rows
from heatledger.transforms.accounting.alerts import find_alerts
from heatledger.transforms.accounting.baselines import (
    Fitted,
    baseline_notes,
    baseline_sums,
    baseline_uncertainties,
    fit_baseline,
    fit_rows,
)
from heatledger.transforms.accounting.derived_sums import derive_sums
from heatledger.transforms.accounting.totals import heat_terms, overview_rows
from heatledger.transforms.accounting.uncertainty import uncertainties


def compute_results(
    plant: Plant, history: History, shown: Mask, quality: pa.Table, tables: dict[str, pa.Table]
) -> Results:
    """Months that are not `shown` serve only to learn from. `tables` are those that the shown months gave."""
    timeline, sensitivities = history.timeline, history.sensitivities
    assessments = {(asset.kind, asset.name): found for asset in plant.all_assets() if (found := asset.assess(history))}
    noise: dict[str, Array] = {}
    for (_, name), assessment in assessments.items():
        history.sums.update(named(name, assessment.sums))
        noise |= named(name, assessment.noise)
        for cause, own in assessment.sensitivities.items():
            sensitivities.setdefault(cause, {}).update(named(name, own))
    derive_sums(history)
    is_shown = np.where(shown[timeline.month_of_day], 1, np.nan)
    sums = {name: each.scaled(is_shown) for name, each in history.sums.items()}

    fits: dict[str, Fitted] = {}

    def baseline_figure(figure: FigureSpec, figures: FigureSet) -> Sums:
        if figure.owner not in fits:
            fits[figure.owner] = fit_baseline(plant.baselines[figure.owner], figures, plant.min_coverage)
        return baseline_sums(fits[figure.owner], figures)[figure.kind]

    figures = FigureSet(plant.figures, sums, timeline, baseline_figure)
    sigmas = uncertainties(figures, sensitivities, noise)
    results = Results(plant, figures, sums, sensitivities, sigmas, assessments, heat_terms(plant), tables)
    results.notes.extend(note for asset in plant.all_assets() for note in asset.notes(results))
    for fitted in fits.values():
        sigmas |= baseline_uncertainties(fitted, figures)
        results.notes.extend(baseline_notes(fitted, figures))
    months = set(timeline.month_starts[shown].tolist())

    def add(rows: Mapping[Table, Iterable[Row]]) -> None:
        for table, found in rows.items():
            tables[table.name] = table.from_rows(row for row in found if "month" not in row or row["month"] in months)

    for kind in kinds().values():
        add(kind.result_rows(results))
    described = [fit_rows(fitted, figures) for fitted in fits.values()]
    add({BASELINES: [row for row, _ in described], BASELINE_TERMS: [row for _, terms in described for row in terms]})
    add({ALERTS: find_alerts(plant, results, fits, quality), **overview_rows(results)})
    add({ACTIONS: action_rows(plant, results)})
    tables |= figures.tables(shown, sigmas)
    return results
