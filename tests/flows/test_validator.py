import subprocess
import sys

import numpy as np

from heatledger.flows.validator import validator
from heatledger.transforms.accounting.expectations import Suite

BETWEEN = {"type": "expect_column_values_to_be_between", "kwargs": {"column": "x", "min_value": 0, "max_value": 2}}
VALUES = [1.0, -1.0, 3.0, 2.0, np.nan]


def failed_rows(values):
    [[outcome]] = validator([Suite("test", [BETWEEN], {"x": np.array(values)})])
    return set(outcome.failed_rows)


def test_every_failure_is_listed_however_many():
    assert failed_rows(VALUES * 500) == {5 * n + m for n in range(500) for m in (1, 2)}
    assert validator._process is not None  # the second process answered, and this one did not stand in


def test_checks_are_still_evaluated_when_the_second_process_has_died():
    validator.prepare()
    validator._process.kill()
    assert failed_rows(VALUES) == {1, 2}


def test_great_expectations_looks_up_no_host_and_opens_no_connection():
    script = f"""if True:
        import sys
        sys.addaudithook(lambda event, args: event in ("socket.connect", "socket.getaddrinfo") and print(event, args))
        from heatledger.transforms.accounting.expectations import Suite, validate
        print(validate([Suite("test", [{BETWEEN}], dict(x=[3.0]))])[0][0].failed_rows)"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("[0]\n", "")
