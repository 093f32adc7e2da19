"""A run under a Prefect whose internals differ from what Heatledger expects, and the artifact that a run leaves."""

import ast
import json
import subprocess
import sys
from pathlib import Path

import pytest

import heatledger
from heatledger.flows.orchestration import internals
from tests.flows.toy_run import environment, history

RUN = """if True:
    import heatledger, heatledger.flows.orchestration.offline
    from prefect.server.services import task_run_recorder
    del task_run_recorder.record_bulk_task_run_events
    heatledger.run("plant.yaml")"""


@pytest.mark.slow
def test_prefects_own_server_stands_in_and_keeps_the_run_with_its_monthly_table(write_plant, tmp_path):
    file = write_plant("name: Água & Co 2\ntags: {gas: {unit: MWh, kind: amount}}")
    (file.parent / "data.csv").write_text("month,gas\n2024-01,5\n2024-02,7\n")
    done = subprocess.run(
        [sys.executable, "-c", RUN], cwd=file.parent, env=environment(tmp_path), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert "record_bulk_task_run_events" in done.stderr
    assert "Its own temporary server is used" in done.stderr
    assert history(tmp_path, "SELECT state_type FROM flow_run") == [("COMPLETED",)]
    assert history(tmp_path, "SELECT state_type FROM task_run WHERE name = 'publish'") == [("COMPLETED",)]
    [(key, data)] = history(tmp_path, "SELECT key, data FROM artifact WHERE type = 'table' AND flow_run_id IS NOT NULL")
    assert key == "monthly-agua-co-2"
    rows = [(row["period"], row["name"], row["value"], row["unit"]) for row in json.loads(json.loads(data))]
    assert rows == [("2024-02", "gas.total", 7, "MWh"), ("2024-01", "gas.total", 5, "MWh")]


def test_a_changed_signature_counts_as_a_difference(monkeypatch):
    monkeypatch.setattr("prefect.flow_engine.run_flow", lambda flow, run: None)
    with pytest.raises(internals.InternalsDiffer, match="run_flow"):
        internals._internal.__wrapped__("run_flow")


def test_no_other_module_imports_prefects_internals():
    hidden = tuple({module for module, _ in internals._INTERNALS.values()} | {"prefect.server", "prefect._"})
    found = [
        (file.name, node.module)
        for file in Path(heatledger.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(hidden)
    ]
    assert found == []
