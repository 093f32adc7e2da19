"""Great Expectations in a second process, so that its slow import overlaps a run's own work.

The process answers each pickled list of suites with their outcomes. It serves all runs of this one, and ends
when its input closes.
"""

import atexit
import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from heatledger.transforms.accounting.expectations import Outcome, Suite, validate


class _Validator:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.RLock()
        atexit.register(self._stop)

    def prepare(self) -> None:
        """Start loading. Returns at once."""
        with self._lock, suppress(OSError):
            if self._process is None:
                found = os.pathsep.join(filter(None, [os.environ.get("PYTHONPATH"), *_import_roots()]))
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env={**os.environ, "PYTHONPATH": found},
                )

    def __call__(self, suites: Sequence[Suite]) -> list[list[Outcome]]:
        """Do as `validate`. If the process has failed, the work is done here, where its error can be seen."""
        with self._lock:
            self.prepare()
            process, self._process = self._process, None
            try:
                if process and process.stdin and process.stdout:
                    pickle.dump(suites, process.stdin)
                    process.stdin.flush()
                    outcomes: list[list[Outcome]] = pickle.load(process.stdout)
                    self._process, process = process, None
                    return outcomes
            except (OSError, EOFError, pickle.UnpicklingError):
                pass
            finally:
                _end(process)  # also when interrupted, since its next answer would be to this question
        return validate(suites)

    def _stop(self) -> None:
        _end(self._process)


def _import_roots() -> list[str]:
    """Where this package lies, unless any Python of this environment finds it anyway."""
    root = Path(__file__).parents[2]
    return [] if root.name.endswith("-packages") else [str(root)]


def _end(process: subprocess.Popen[bytes] | None) -> None:
    if process:
        process.kill()
        with suppress(OSError, ValueError):
            process.communicate()


validator = _Validator()

if __name__ == "__main__":
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    gc.disable()  # the import makes many objects and frees few
    validate([Suite("loading", [{"type": "expect_column_to_exist", "kwargs": {"column": "value"}}], {"value": [0.0]})])
    gc.freeze()
    gc.enable()
    with suppress(EOFError):
        while True:
            pickle.dump(validate(pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
