import math
import subprocess
import sys

from heatledger.flows.validator import judge

ROWS = [(0.0, 1.0, 2.0), (0.0, -1.0, math.inf), (0.0, 3.0, 2.0), (1.0, 1.0, 1.0)]


def test_every_failure_is_listed_however_many():
    assert judge(ROWS * 500) == {4 * n + m for n in range(500) for m in (1, 2)}
    assert judge._process is not None  # the second process answered, and this one did not stand in


def test_checks_are_still_judged_when_the_second_process_has_died():
    judge.prepare()
    judge._process.kill()
    assert judge(ROWS) == {1, 2}


def test_great_expectations_looks_up_no_host_and_opens_no_connection():
    script = """if True:
        import sys
        sys.addaudithook(lambda event, args: event in ("socket.connect", "socket.getaddrinfo") and print(event, args))
        from heatledger.transforms.accounting.expectations import outside_limits
        print(outside_limits([(0, 1, 0)]))"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("{0}\n", "")
