"""Great Expectations in a second process, so that its slow import overlaps a run's own work.

The process answers one line of JSON with another, serves all runs of this one, and ends when its input closes.
"""

import atexit
import gc
import importlib.util
import json
import os
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from heatledger.transforms.accounting import expectations


class _Judge:
    def __init__(self) -> None:
        self._process: subprocess.Popen[str] | None = None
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
                    text=True,
                )

    def __call__(self, rows: Sequence[tuple[float, float, float]]) -> set[int]:
        """As `outside_limits`. If the process has failed, the work is done here, where its error can be seen."""
        with self._lock:
            self.prepare()
            process, self._process = self._process, None
            try:
                if process and process.stdin and process.stdout:
                    print(json.dumps(rows), file=process.stdin, flush=True)
                    failed = set(json.loads(process.stdout.readline()))
                    self._process, process = process, None
                    return failed
            except (OSError, ValueError):
                pass
            finally:
                _end(process)  # also when interrupted, since its next answer would be to this question
        return expectations.outside_limits(rows)

    def _stop(self) -> None:
        _end(self._process)


def _import_roots() -> list[str]:
    """Where this package lies, unless any Python of this environment finds it anyway."""
    root = Path(__file__).parents[2]
    return [] if root.name.endswith("-packages") else [str(root)]


def _end(process: subprocess.Popen[str] | None) -> None:
    if process:
        process.kill()
        with suppress(OSError, ValueError):
            process.communicate()


def _spare_imports() -> None:
    """What Great Expectations imports and these checks do not use: a third of its time. Only for the second process."""
    sys.modules["sqlalchemy"] = None  # type: ignore[assignment]  # optional to it, so this reads as not installed
    if (spec := importlib.util.find_spec("scipy.stats")) and spec.loader:
        spec.loader = importlib.util.LazyLoader(spec.loader)  # loads when it is first used, if ever
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        vars(sys.modules["scipy"])["stats"] = module


judge = _Judge()

if __name__ == "__main__":
    answers, sys.stdout = sys.stdout, sys.stderr
    gc.disable()  # the import makes many objects and frees few
    _spare_imports()
    expectations.outside_limits([(0.0, 0.0, 0.0)])  # loads it
    gc.freeze()
    gc.enable()
    for line in sys.stdin:
        print(json.dumps(sorted(expectations.outside_limits(json.loads(line)))), file=answers, flush=True)
