"""The runner with no orchestrator makes independent calls at once."""

import threading

import pytest

from heatledger.core.runners import Call, call_all
from heatledger.flows import direct


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(direct, "_cores", lambda: 2)


def test_calls_meet_each_other_and_results_and_progress_keep_their_order():
    meeting, heard = threading.Barrier(2, timeout=60), []

    def square(number):
        meeting.wait()
        return number**2

    calls = [Call(f"square {number}", square, (number,)) for number in range(6)]
    assert call_all(direct.DirectRunner(heard.append), calls) == [0, 1, 4, 9, 16, 25]
    assert heard == [call.label for call in calls]


@pytest.mark.parametrize("fault", [OSError, KeyboardInterrupt])
def test_fault_is_raised_only_when_no_call_is_still_running(fault):
    begun, failed, ended = threading.Event(), threading.Event(), []

    def fail():
        begun.wait(60)
        failed.set()
        raise fault

    def linger():
        begun.set()
        failed.wait(60)
        ended.append(sum(range(500_000)))

    with pytest.raises(fault):
        call_all(direct.DirectRunner(lambda label: None), [Call("fail", fail, ()), Call("linger", linger, ())])
    assert ended
