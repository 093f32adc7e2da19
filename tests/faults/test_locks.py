"""Real processes that want one store."""

import subprocess
import sys

from tests.faults.steam import FIRST, PLANT, totals

# A run that stops before its checks until it is given a line. Checks and reports are left out, for their time.
RUN = """
import sys, heatledger
from heatledger.flows import pipeline, validator
pipeline.render = validator._Validator.prepare = lambda *_: None
validator._Validator.__call__ = lambda _, suites: [[validator.Outcome(True, [])] * len(s.expectations) for s in suites]
def pause(label):
    if label == "check":
        print("holding", flush=True)
        input()
print(heatledger.run(sys.argv[1], direct=True, progress=pause).changed)
"""


def start(ran):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([sys.executable, "-c", RUN, ran.file], text=True, **pipes)


def test_runs_wait_for_the_holder_and_take_over_when_it_dies(ledger):
    ran = ledger(PLANT, first=FIRST)
    ran.file.with_name("april.csv").write_text("month,steam\n2024-04,40\n")
    with start(ran) as holder:
        assert holder.stdout.readline() == "holding\n"
        with start(ran) as second, start(ran) as third:
            told = [waiting.stderr.readline() for waiting in (second, third)]
            meanwhile = totals(ran)
            holder.kill()
            for waiting in (second, third):
                print(file=waiting.stdin, flush=True)
            changed = sorted(waiting.communicate()[0].split()[-1] for waiting in (second, third))
    assert all(f"in use by process {holder.pid} " in line for line in told)
    assert (meanwhile, changed, totals(ran)) == ([10, 20, 30], ["False", "True"], [10, 20, 30, 40])
    assert ran.rows("select count(*) from runs") == [(2,)]
    assert not (ran.summary.store / ".holder").exists()
