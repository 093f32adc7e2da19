from collections import defaultdict
from datetime import UTC, datetime
from types import SimpleNamespace

import pytest

import heatledger
from heatledger.core.periods import DAY, to_local, to_time
from heatledger.sources.historians.historian import connect
from heatledger.sources.historians.windows import Wanted, fetch_windows


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    """The pauses between tries, which are recorded and not made."""
    made = []
    monkeypatch.setattr("heatledger.sources.historians.faults.sleep", made.append)
    return made


@pytest.fixture
def fetched(write_plant):
    """Fetches columns from a source given as its keys. Gives (UTC time, value, status) by column, and the faults."""

    def fetch(keys, *columns, start="2024-01-01", days=3, window=DAY):
        plant = write_plant(f"timezone: Europe/Lisbon\nsources:\n- {{name: h, from: {start}, {keys}}}")
        first, rows = to_time(datetime.fromisoformat(start).replace(tzinfo=UTC)), defaultdict(list)

        def add(readings):
            for n, (time, value) in enumerate(zip(readings.time, readings.value.tolist(), strict=True)):
                status = "good" if readings.status is None else readings.status[n]
                rows[readings.column].append(
                    (f"{to_local(time, 'UTC'):%d %H:%M}", value if value == value else None, status)
                )

        with connect(heatledger.load_plant(plant).sources[0].settings) as historian:
            wanted = Wanted(columns, {}, first, first + days * DAY, DAY, window)
            return rows, fetch_windows(historian, wanted, SimpleNamespace(add=add)).faults

    return fetch
