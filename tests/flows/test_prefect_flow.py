"""The flow and its tasks, run one after another in one process on the embedded server."""

import json
from pathlib import Path

import duckdb
import pytest

from heatledger.core.errors import HeatledgerError
from heatledger.flows.orchestration.retries import may_pass
from tests.flows.toy_run import LOOPBACK, MONTHS, SECRET, Finished, environment, history, start, task_runs

PIPELINES = (
    "short",
    "flaky",
    "broken",
    "bad-input",
    "bug",
    "interrupted",
    "terminated",
    "large",
    "anonymous",
    "notebook",
    "decade",
)


@pytest.fixture(scope="module")
def home(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return tmp_path_factory.mktemp("prefect")


@pytest.fixture(scope="module", autouse=True)
def ran(home: Path, tmp_path_factory: pytest.TempPathFactory) -> Finished:
    return start(tmp_path_factory.mktemp("run") / "report.json", environment(home), *PIPELINES)()


def test_each_step_is_announced_and_its_result_comes_back(ran: Finished) -> None:
    assert ran.progress["short"] == ["clean 2000-01", "clean 2000-02"]
    assert ran.outcomes["short"] == ["2000-01", "2000-02"]


def test_history_is_complete_when_the_process_ends(home: Path) -> None:
    assert task_runs(home, "decade") == [(f"clean {month}", "COMPLETED", 1) for month in MONTHS]
    finished = history(home, "SELECT count(*) FROM log WHERE message LIKE 'Finished in state%'")
    assert finished == history(home, "SELECT (SELECT count(*) FROM task_run) + (SELECT count(*) FROM flow_run)")


def test_each_flow_run_is_recorded_with_how_it_ended(home: Path) -> None:
    assert history(home, "SELECT name FROM flow") == [("monthly-run",)]
    states = [state for (state,) in history(home, "SELECT state_type FROM flow_run ORDER BY created")]
    assert states == ["COMPLETED"] * 2 + ["FAILED"] * 3 + ["CRASHED"] * 2 + ["COMPLETED"] * 4


def test_only_paths_and_the_month_are_recorded(home: Path) -> None:
    [(parameters,)] = history(home, "SELECT parameters FROM flow_run ORDER BY created LIMIT 1")
    assert json.loads(parameters) == {"plant_file": "short.yaml", "store": "toy.ledger", "month": "2019-01"}
    assert not [file for file in home.rglob("*") if file.is_file() and SECRET.encode() in file.read_bytes()]


def test_no_result_is_stored_but_the_error_of_a_failed_run(home: Path) -> None:
    [(failed,)] = history(home, "SELECT count(*) FROM flow_run WHERE state_type = 'FAILED'")
    assert len(list(home.glob("storage/*"))) <= failed


def test_a_passing_failure_is_tried_again(ran: Finished, home: Path) -> None:
    assert ran.outcomes["flaky"] == "read"
    assert task_runs(home, "flaky") == [("read {march}.csv", "COMPLETED", 3)]


def test_a_failure_that_does_not_pass_ends_in_a_message(ran: Finished, home: Path) -> None:
    assert ran.outcomes["broken"] == 'HeatledgerError: The step "read {march}.csv" failed 4 times: the share is away'
    assert task_runs(home, "broken") == [("read {march}.csv", "FAILED", 4)]


@pytest.mark.parametrize(
    ("pipeline", "error"), [("bad-input", "InputError: march.csv:3: no such date"), ("bug", "KeyError: 'flow'")]
)
def test_other_errors_reach_the_caller_at_once_and_unchanged(
    ran: Finished, home: Path, pipeline: str, error: str
) -> None:
    assert ran.outcomes[pipeline] == error
    assert task_runs(home, pipeline) == [("read {march}.csv", "FAILED", 1)]


@pytest.mark.parametrize(
    ("pipeline", "ending"), [("interrupted", "KeyboardInterrupt: "), ("terminated", "SystemExit: 143")]
)
def test_a_signal_stops_the_run_and_is_recorded(ran: Finished, home: Path, pipeline: str, ending: str) -> None:
    assert ran.outcomes[pipeline] == ending
    assert task_runs(home, pipeline) == [("wait", "CRASHED", 1)]


def test_a_step_runs_in_the_calling_thread_and_its_tables_are_not_searched_copied_or_kept(ran: Finished) -> None:
    assert ran.outcomes["large"] == {"same": True, "freed": True, "thread": "MainThread"}


def test_a_run_works_inside_a_running_event_loop(ran: Finished, home: Path) -> None:
    assert ran.outcomes["notebook"] == ["2000-01", "2000-02"]
    assert task_runs(home, "notebook") == [("clean 2000-01", "COMPLETED", 1), ("clean 2000-02", "COMPLETED", 1)]


def test_nothing_is_printed(ran: Finished) -> None:
    assert (ran.stdout, ran.stderr) == ("", "")


def test_no_connection_or_name_lookup_leaves_loopback(ran: Finished) -> None:
    assert ran.hosts and ran.hosts <= LOOPBACK


def test_the_embedded_server_wants_a_password_and_ends_with_the_run(ran: Finished) -> None:
    assert ran.outcomes["anonymous"] == 401
    assert "prefect-server" not in ran.threads


@pytest.mark.parametrize(
    ("error", "passes"),
    [
        (PermissionError("open in a spreadsheet"), True),
        (ConnectionResetError(), True),
        (duckdb.IOException("could not read"), True),
        (duckdb.BinderException("no such column"), False),
        (IsADirectoryError(), False),
        (HeatledgerError("the store is newer"), False),
        (ZeroDivisionError(), False),
    ],
)
def test_only_failures_of_files_and_networks_may_pass(error: Exception, passes: bool) -> None:
    assert may_pass(error) is passes
