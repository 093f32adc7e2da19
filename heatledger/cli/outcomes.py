"""What `heatledger run` prints when several plants are done."""

from __future__ import annotations

import sys
import traceback
from collections.abc import Sequence
from typing import TYPE_CHECKING

from heatledger.api import HeatledgerError
from heatledger.cli.columns import print_columns
from heatledger.cli.summary import print_summary, work_done

if TYPE_CHECKING:
    from heatledger.api.types import Outcome

_EXPECTED = (HeatledgerError, OSError)  # their message says enough, with no traceback


def print_outcomes(outcomes: Sequence[Outcome]) -> None:
    """Each plant's own summary and error, then a line for each plant."""
    for outcome in outcomes:
        if outcome.plant and outcome.summary:
            try:
                print_summary(outcome.plant, outcome.summary)
            except _EXPECTED as error:  # its store has gone since, which must not hide the others
                print(f"{outcome.file}: its results cannot be shown: {error}", file=sys.stderr)
            print(flush=True)
        if outcome.error:
            print(f"{outcome.file} {_ending(outcome)}:\n{_text_of(outcome.error)}\n", file=sys.stderr)
    rows = [(str(outcome.file), str(outcome.status), _line(outcome)) for outcome in outcomes]
    print_columns([("plant", "status", "outcome")], rows, [False, True, False])
    print(f"\n{sum(outcome.error is None for outcome in outcomes)} of {len(outcomes)} plants done.")


def _ending(outcome: Outcome) -> str:
    return "is incomplete" if outcome.summary else "failed"


def _line(outcome: Outcome) -> str:
    summary = outcome.summary
    if summary is None:
        cause = str(outcome.error) if isinstance(outcome.error, _EXPECTED) else repr(outcome.error)
        return "failed: " + cause.partition("\n")[0]
    if outcome.error:
        return f"incomplete: lacks {', '.join(note.subject for note in summary.notes if note.level == 'error')}"
    return work_done(summary)


def _text_of(error: Exception) -> str:
    if isinstance(error, _EXPECTED):
        return str(error)
    return "".join(traceback.format_exception(error)).rstrip()
