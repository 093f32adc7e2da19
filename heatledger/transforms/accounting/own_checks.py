"""The plant file's own expectations: the table that they see, and their outcomes as rows of `checks`."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import groupby

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from heatledger.core.errors import InputError
from heatledger.core.messages import Amount, Message, phrase
from heatledger.core.tables import DAILY, MONTHLY
from heatledger.core.tables.table import Row
from heatledger.plant.expectations import Expectations, figures_in
from heatledger.transforms.accounting.expectations import Outcome, Suite

KIND = phrase("expectation")


class OwnChecks:
    """Its table has a row for each period, and a column for each figure that it names, with the published values."""

    def __init__(self, entry: Expectations, tables: Mapping[str, pa.Table]) -> None:
        self.entry, table = entry, tables[(DAILY if entry.daily else MONTHLY).name]
        self.periods: list[date] = sorted(pc.unique(table["period"]).to_pylist())
        names = dict.fromkeys(name for each in entry.expectations for name in figures_in(each))
        own = {name: table.filter(pc.field("name") == name).sort_by("period") for name in names}
        self.columns = {name: rows["value"].to_numpy() for name, rows in own.items()}
        self.units = {name: rows["unit"][0].as_py() for name, rows in own.items()}

    def suite(self) -> Suite:
        return Suite(self.entry.name, self.entry.expectations, self.columns or {"period": self.periods})

    def rows(self, outcomes: Sequence[Outcome]) -> Iterator[Row]:
        """Return a row a month for each expectation; for one about a whole column, a row in the last month."""
        for expectation, outcome in zip(self.entry.expectations, outcomes, strict=True):
            if outcome.error:
                raise InputError(f"{self.entry.place}: {expectation['type']} cannot be evaluated: {outcome.error}")
            subject, kwargs = next(iter(figures_in(expectation)), self.entry.name), expectation["kwargs"]
            limits = {"lowest": kwargs.get("min_value"), "highest": kwargs.get("max_value")}
            row: Row = {"subject": subject, "kind": KIND} | {
                k: v for k, v in limits.items() if isinstance(v, int | float)
            }
            if outcome.failed_rows is not None and subject in self.columns:
                yield from (row | each for each in self._by_month(subject, set(outcome.failed_rows)))
                continue
            message = Message(
                "Its values as a whole do not meet {name} ({type}).", name=self.entry.name, type=expectation["type"]
            )
            row |= {
                "passed": outcome.passed,
                "observed": outcome.observed,
                "message": None if outcome.passed else message,
            }
            yield {"month": self.periods[-1].replace(day=1), **row}

    def _by_month(self, figure: str, failed: set[int]) -> Iterator[Row]:
        values = self.columns[figure]
        checked = [row for row in range(len(values)) if row in failed or not np.isnan(values[row])]
        for month, group in groupby(checked, lambda row: self.periods[row].replace(day=1)):
            rows = list(group)
            if not (bad := [row for row in rows if row in failed]):
                yield {"month": month, "passed": True, "observed": None if self.entry.daily else float(values[rows[0]])}
                continue
            value = float(values[bad[0]])
            amount = Amount(value, self.units[figure], ".6g", is_difference=None)
            message = Message("A value of {value} does not meet {name}.", value=amount, name=self.entry.name)
            if np.isnan(value):
                message = Message("An unknown value does not meet {name}.", name=self.entry.name)
            if self.entry.daily:
                text = phrase("On {count} day(s), first on {day}: {finding}")
                message = Message(text, count=len(bad), day=self.periods[bad[0]], finding=message)
            yield {"month": month, "passed": False, "observed": value, "message": message}
