"""What a design says of its own search."""

import pytest

from heatledger.studies.network.design import Budget, design_network, design_task
from heatledger.studies.problem.file import read_problem


@pytest.mark.parametrize(("count", "is_unfinished"), [(2, False), (24, True)])
def test_a_search_that_ends_with_its_first_network_says_so(tmp_path, count, is_unfinished):
    ends = [(20 + 3.1 * n, 200 + 4.3 * n)[:: 1 if n % 2 else -1] for n in range(count)]
    rows = "".join(f"S{n},{supply:.1f},{target:.1f},{10 + n}\n" for n, (supply, target) in enumerate(ends))
    file = tmp_path / "streams.csv"
    file.write_text("name,supply,target,cp\n" + rows)
    design = design_network(design_task(file, read_problem(file, 10.0)), Budget(lambda: 0.0, iterations=0))
    assert any("The search ended early" in note for note in design.notes) == is_unfinished
