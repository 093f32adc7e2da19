"""All that reaches across months, from their sums: conditions, figures, baselines, uncertainties and alerts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pyarrow as pa

from heatledger.core import tables
from heatledger.core.figure_set import ByPeriod, FigureSet, Mask, Timeline
from heatledger.core.figure_specs import FigureSpec
from heatledger.core.notes import Note
from heatledger.core.sums import Sensitivities, Sums
from heatledger.engine.arrays import Array
from heatledger.plant.model import Plant
from heatledger.transforms.accounting.alerts import find_alerts
from heatledger.transforms.accounting.baselines import (
    Fitted,
    baseline_notes,
    baseline_sums,
    baseline_uncertainties,
    fit_baseline,
    fit_rows,
)
from heatledger.transforms.accounting.uncertainty import uncertainties
from heatledger.transforms.assets import asset_sums, worth_of_heat
from heatledger.transforms.exchangers import Condition, assess_fouling, exchanger_notes, reference_row
from heatledger.transforms.outlook import look_ahead
from heatledger.transforms.windows import Windows

T = TypeVar("T")


@dataclass(frozen=True)
class Results:
    ledger: FigureSet
    sums: dict[str, Sums]
    conditions: dict[str, Condition]
    tables: dict[str, pa.Table]
    notes: list[Note]
    shifts: Sensitivities
    sigmas: dict[str, ByPeriod]


def close_books(
    plant: Plant,
    timeline: Timeline,
    shown: Mask,
    rollups: tuple[dict[str, Sums], Sensitivities],
    windows_of: Callable[[str], Windows],
    quality: pa.Table,
) -> Results:
    """Months that are not `shown` serve only to learn a clean reference from."""
    sums, shifts = rollups
    conditions = {
        name: assess_fouling(plant, each, windows_of(name), timeline.days, sums, shifts)
        for name, each in plant.exchangers.items()
    }
    noise: dict[str, Array] = {}
    for name, condition in conditions.items():
        sums |= _named(name, condition.sums)
        noise |= _named(name, condition.noise)
        for cause, own in condition.shifts.items():
            shifts.setdefault(cause, {}).update(_named(name, own))
    assets = asset_sums(plant, sums, shifts, timeline)
    is_shown = np.where(shown[timeline.month_of_day], 1, np.nan)
    sums = {name: each.scaled(is_shown) for name, each in (sums | assets).items()}

    fits: dict[str, Fitted] = {}

    def baseline_figure(figure: FigureSpec, ledger: FigureSet) -> Sums:
        baseline = plant.baselines[figure.owner]
        fitted = fits.get(baseline.name) or fits.setdefault(
            baseline.name, fit_baseline(baseline, ledger, plant.min_coverage)
        )
        return baseline_sums(fitted, ledger)[figure.kind]

    ledger = FigureSet(plant.figures, sums, timeline, baseline_figure)
    sigmas = uncertainties(ledger, shifts, noise)
    notes = [note for condition in conditions.values() for note in exchanger_notes(condition, timeline.days)]
    for fitted in fits.values():
        sigmas |= baseline_uncertainties(fitted, ledger)
        notes += baseline_notes(fitted, ledger)
    outlooks = []
    for name, condition in conditions.items():
        value, unknown = condition.exchanger.heat_value, np.full(len(timeline.days), np.nan)
        price = worth_of_heat(value, "cost", sums, timeline) if value else unknown
        sigma = sigmas[f"{name}.cleanliness"].daily
        outlooks.append(
            look_ahead(
                condition, timeline.days, rollups[0].get(f"{name}.heat", ledger.sums[f"{name}.heat"]), price, sigma
            )
        )
    described = [fit_rows(fitted, ledger) for fitted in fits.values()]
    rows = {
        tables.CLEAN_REFERENCES: [row for condition in conditions.values() if (row := reference_row(condition))],
        tables.CLEANINGS: [row for outlook in outlooks for row in outlook.cleanings],
        tables.FOULING_RUNS: [row for outlook in outlooks for row in outlook.runs],
        tables.FORECASTS: [row for outlook in outlooks for row in outlook.forecasts],
        tables.BASELINES: [row for row, _ in described],
        tables.BASELINE_TERMS: [row for _, terms in described for row in terms],
        tables.ALERTS: find_alerts(plant, ledger, conditions, fits, quality),
    }
    results = {table.name: table.from_rows(found) for table, found in rows.items()}
    return Results(ledger, sums, conditions, results | ledger.tables(shown, sigmas), notes, shifts, sigmas)


def _named(owner: str, by_kind: Mapping[str, T]) -> dict[str, T]:
    return {f"{owner}.{kind}": value for kind, value in by_kind.items()}
