"""A study's inputs that are figures of a plant's ledger: `{figure: FT1.mean, period: 2024-03}`."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path
from typing import Any

from heatledger.config.entries import suggestion
from heatledger.core.periods import HOUR, Month, start_of
from heatledger.core.tables import CHECKS, DAILY, FIGURES, MONTHLY, YEARLY, Table
from heatledger.plant.load import load_plant
from heatledger.plant.model import Plant
from heatledger.studies.design.inputs import Input, Measured

_TABLES = {"year": YEARLY, "month": MONTHLY, "day": DAILY}
_WHOLE = 0.9995  # a total with less coverage is short by enough to show


@dataclass(frozen=True)
class _Period:
    text: str
    kind: str
    first: date
    end: date


class PlantLedger:
    def __init__(self, plant_file: Path, store: Path | None) -> None:
        from heatledger.store.parquet import PublishedTables

        self.plant: Plant = load_plant(plant_file)
        self._results = PublishedTables(store or self.plant.store)

    @cached_property
    def _is_total(self) -> dict[str, bool]:
        return {row["name"]: row["is_total"] for row in self._results[FIGURES].to_pylist()}

    def _rows(self, table: Table, column: str, name: str) -> list[dict[str, Any]]:
        import pyarrow.compute as pc

        rows: list[dict[str, Any]] = self._results[table].filter(pc.field(column) == name).to_pylist()
        return rows

    def look_up(self, entry: Input, default_period: Input, warnings: list[str]) -> Measured:
        entry.keys("period", "rate", required=("figure",))
        name = entry.need(entry["figure"].text())
        if name not in self._is_total:
            entry["figure"].reject(f'the ledger has no figure "{name}". {suggestion(name, self._is_total)}')
        if not (entry["period"] or default_period):
            entry.reject("add `period`: a year, a month or a day, like 2024-03")
        period = _read_period(entry["period"] or default_period)
        rows = [row for row in self._rows(_TABLES[period.kind], "name", name) if row["value"] is not None]
        row = next((row for row in rows if row["period"] == period.first), None)
        if row is None or not row["coverage"]:
            known = sorted(str(row["period"])[: len(period.text)] for row in rows)
            hint = f" It has values between {known[0]} and {known[-1]}." if known else ""
            entry.refuse(f"the ledger has no value of {name} for {period.text}.{hint}")

        value, unit, summed = row["value"], "" if row["unit"] in (None, "1") else row["unit"], self._is_total[name]
        origin = f"{name} in {period.text} at {self.plant.name}, coverage {100 * row['coverage']:.4g} %"
        if entry["rate"].flag():
            if not summed:
                entry["rate"].reject(f"{name} is no total, so it has no rate")
            zone = self.plant.timezone
            hours = row["coverage"] * (start_of(period.end, zone) - start_of(period.first, zone)) / HOUR
            value, unit, summed, origin = (
                value / hours,
                f"{unit or 1}/h",
                False,
                f"{origin}, over {hours:.5g} measured hours",
            )
        if row["coverage"] < (_WHOLE if summed else self.plant.min_coverage):
            effect = "so this total is too low for the whole of it" if summed else "which may not stand for the rest"
            warnings.append(f"{name} was measured for {100 * row['coverage']:.4g} % of {period.text}, {effect}.")
        warnings += [
            f"{name} failed a data check in {check['month']:%Y-%m}: {check['message']}"
            for subject in dict.fromkeys((name, name.rpartition(".")[0]))
            for check in self._rows(CHECKS, "subject", subject)
            if not check["passed"] and check["kind"] != "coverage"
            if period.first.replace(day=1) <= check["month"] < period.end
        ]
        text, partial = f"{value:.10g} {unit}".strip(), row["coverage"] < self.plant.min_coverage
        return Measured(text, entry.node.line, (), origin, period.kind if summed else None, period.kind, partial)


def _read_period(entry: Input) -> _Period:
    text = entry.need(entry.text())
    if re.fullmatch(r"(19|20)\d\d", text):
        return _Period(text, "year", date(int(text), 1, 1), date(int(text) + 1, 1, 1))
    first = entry.need(entry.day())
    if len(text) == len("2024-01"):
        return _Period(text, "month", first, (Month(first, "UTC") + 1).first_day)
    return _Period(text, "day", first, first + timedelta(days=1))
