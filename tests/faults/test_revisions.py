"""`revisions`, replayed up to any run, gives what that run published."""

from datetime import date

from hypothesis import given
from hypothesis import strategies as st

from heatledger.core.tables import MONTHLY, REVISIONS
from heatledger.store.revisions import add_revisions

MONTHS, NAMES = [date(1969, 12, 1), date(2024, 1, 1), date(2024, 2, 1)], ["a", "b"]
CELL = st.tuples(st.sampled_from([None, 0.0, 1.5]), st.sampled_from(["t", "kg"]))
RUN = st.dictionaries(st.sampled_from(MONTHS), st.tuples(CELL, CELL))


@given(st.lists(RUN, min_size=1, max_size=4))
def test_revisions_replay_to_each_runs_values_and_hold_no_row_that_says_nothing(runs):
    revisions, replayed = REVISIONS.empty(), {}
    for number, run in enumerate(runs, 1):
        cells = {(month, name): cell for month in run for name, cell in zip(NAMES, run[month], strict=True)}
        rows = ({"period": m, "name": name, "value": value, "unit": unit} for (m, name), (value, unit) in cells.items())
        known = len(revisions)
        revisions = add_revisions(revisions, MONTHLY.from_rows(rows), number)
        for row in revisions.slice(known).to_pylist():
            key, cell = (row["period"], row["name"]), (row["value"], row["unit"])
            assert (row["run"], replayed.get(key, (None, row["unit"])) != cell) == (number, True)
            replayed[key] = cell
        assert valued(replayed) == valued(cells)


def valued(cells):
    return {key: cell for key, cell in cells.items() if cell[0] is not None}
